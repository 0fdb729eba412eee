//! Numbers about files and declaratives that cbl never raises.

pub(crate) const ROWS: &[(u16, &str)] = &[
    (1051, "A USE sentence that lacks an operand draws ILA1032I, like its other syntax mistakes."),
    (4099, "A declarative returns at the end of its section, so it needs no closing EXIT."),
    (4116, "NSTD-REELS outside DOS is reported as a register of another dialect."),
];
