//! Numbers about the operands of statements.

pub(crate) const ROWS: &[(u16, &str)] = &[
    (3025, "A key that SEARCH ALL cannot use is reported once, at its OCCURS clause, as ILA9208I."),
    (4075, "No source shows which phrases refused NEXT SENTENCE, and later compilers took it after AT END and INVALID KEY."),
    (4084, "No source shows which parentheses were doubted, and the old compilers took them inside abbreviated conditions."),
];
