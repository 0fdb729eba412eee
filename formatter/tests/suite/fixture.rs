//! Cards for tests.

use cbl_syntax::{Context, Dialect};

pub(crate) fn context() -> Context {
    Context::new(Dialect::default())
}

/// `|` stands for the blanks up to column 73.
pub(crate) fn deck(lines: &[&str]) -> String {
    let card = |line: &&str| match line.split_once('|') {
        Some((card, identification)) => format!("{card:72}{identification}\n"),
        None => format!("{line}\n"),
    };
    lines.iter().map(card).collect()
}
