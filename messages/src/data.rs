//! Messages about a data description entry: its level and its clauses.

use crate::Example;

const fn data(text: &'static str) -> Example {
    Example::new().working_storage(text)
}

messages! {
    /// Each clause may be written once in an entry.
    1016 E Ikf repeated_clause(clause) = "This entry has more than one {clause} clause. Keep one of them.",
    data("77  N PIC 9 VALUE 1[[ VALUE 2|]].");
}
