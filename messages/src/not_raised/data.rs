//! Numbers for rules of the data description entry that the 1974 language lifted.

pub(crate) const ROWS: &[(u16, &str)] = &[
    (2098, "The 1974 language lets a table have indexes although the table round it has none."),
    (2108, "The 1974 language lets a table have keys and no index."),
];
