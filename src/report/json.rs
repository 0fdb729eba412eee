//! The format for scripts.

use std::borrow::Cow;

use cbl::output::json_array;
use serde::Serialize;

use super::Entry;

#[derive(Serialize)]
struct Row<'a> {
    file: Cow<'a, str>,
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
    card: u32,
    code: String,
    severity: String,
    message: &'a str,
}

pub(super) fn render(entries: &[Entry]) -> String {
    let rows = entries.iter().map(|Entry { message, card, at, .. }| Row {
        file: at.file(),
        line: at.start.line,
        column: at.start.column,
        end_line: at.end.line,
        end_column: at.end.column,
        card: *card,
        code: message.code.to_string(),
        severity: message.severity.to_string(),
        message: &message.text,
    });
    json_array(rows) + "\n"
}
