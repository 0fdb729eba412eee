//! Workflow commands that GitHub Actions shows as annotations.

use std::fmt::Write;

use cbl::output::{printable, shown_path, with_slashes};

use super::{Entry, Weight};

pub(super) fn render(entries: &[Entry], errors: &[&str]) -> String {
    let mut text = String::new();
    for entry in entries {
        let command = match Weight::from(entry.message.severity) {
            Weight::Error => "error",
            Weight::Warning => "warning",
            Weight::Hint => "notice",
        };
        let file = property(&with_slashes(shown_path(&entry.at.path)));
        let (start, end) = (entry.at.start, entry.at.end);
        let _ = write!(text, "::{command} title={},file={file}", entry.label());
        let _ = write!(text, ",line={},endLine={}", start.line, end.line);
        // GitHub takes columns only within one line.
        if start.line == end.line {
            let _ = write!(text, ",col={},endColumn={}", start.column, end.column);
        }
        // The job's log shows only this part, so it repeats the place.
        let mut lines = vec![format!("{}: {} {}", entry.at, entry.label(), entry.message.text)];
        lines.extend(entry.notes.iter().map(|(spot, label)| format!("{spot}: {label}")));
        let lines: Vec<_> = lines.iter().map(|line| data(line)).collect();
        let _ = writeln!(text, "::{}", lines.join("%0A"));
    }
    for error in errors {
        let _ = writeln!(text, "::error title=cbl::{}", data(error));
    }
    text
}

fn data(text: &str) -> String {
    printable(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")).into_owned()
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
