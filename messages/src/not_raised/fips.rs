//! The numbers of the FIPS flagger that are not raised.

pub(crate) const ROWS: &[(u16, &str)] = &[
    (8001, "The Guide gives it to an element above the level, but IBM's own listing uses 8003 for those, and so does cbl."),
    (8004, "It says that nothing was flagged, which is no finding: `cbl fips` says so in its summary, and exits with 0."),
];
