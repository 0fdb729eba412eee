//! The rules of a data description entry.

use cbl_messages::data as say;
use cbl_syntax::ast::{DataClause, DataEntry, View};

use super::PieceCheck;

pub(super) fn check(check: &mut PieceCheck<'_, '_>) {
    for entry in check.view.root().children::<DataEntry<'_>>() {
        let mut values = entry.clauses().filter(|clause| matches!(clause, DataClause::Value(_)));
        if let Some(second) = values.nth(1).filter(|_| !entry.node().has_mistake()) {
            check.report(second.span(), say::repeated_clause("VALUE"));
        }
    }
}
