//! The Static Analysis Results Interchange Format, version 2.1.0.

use std::collections::BTreeSet;
use std::path::Path;

use cbl::output::shown_path;
use cbl_messages::{Declaration, Severity};
use cbl_project::uri_of_path;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};
use serde_json::{Value, json};

use super::Weight;
use super::entry::{Entry, Spot};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_');

pub(super) fn render(entries: &[Entry], errors: &[&str]) -> String {
    let codes: BTreeSet<_> = entries.iter().map(|entry| entry.message.code).collect();
    let rules: Vec<_> = codes.into_iter().filter_map(cbl_messages::declaration).collect();
    let notification = |error: &&str| json!({"level": "error", "message": message(error)});
    let log = json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {
                "name": "cbl",
                "version": env!("CARGO_PKG_VERSION"),
                "rules": Value::from_iter(rules.iter().copied().map(rule)),
            }},
            "invocations": [{
                "executionSuccessful": errors.is_empty(),
                "toolExecutionNotifications": Value::from_iter(errors.iter().map(notification)),
            }],
            "columnKind": "unicodeCodePoints",
            "newlineSequences": ["\r\n", "\n", "\r"],
            "results": Value::from_iter(entries.iter().map(|entry| result(entry, &rules))),
        }],
    });
    format!("{log:#}\n")
}

fn rule(declared: &Declaration) -> Value {
    let explanation = message(&declared.explanation());
    json!({
        "id": declared.code.to_string(),
        "name": declared.name,
        "shortDescription": message(&declared.name.replace('_', " ")),
        "fullDescription": explanation,
        "help": explanation,
        "defaultConfiguration": {"level": level(declared.severity)},
    })
}

fn result(entry: &Entry, rules: &[&Declaration]) -> Value {
    let related = entry.notes.iter().enumerate().map(|(id, (spot, label))| {
        json!({"id": id, "physicalLocation": location(spot), "message": message(label)})
    });
    let rule = rules.iter().position(|rule| rule.code == entry.message.code);
    json!({
        "ruleId": entry.message.code.to_string(),
        "ruleIndex": rule.map_or(-1, |index| index as i64),
        "level": level(entry.message.severity),
        "message": message(&entry.message.text),
        "locations": [{"physicalLocation": location(&entry.at)}],
        "relatedLocations": Value::from_iter(related),
        "properties": {"card": entry.card, "severity": entry.message.severity.to_string()},
    })
}

fn location(spot: &Spot) -> Value {
    json!({
        "artifactLocation": {"uri": uri(shown_path(&spot.path))},
        "region": {
            "startLine": spot.start.line,
            "startColumn": spot.start.column,
            "endLine": spot.end.line,
            "endColumn": spot.end.column,
        },
    })
}

fn uri(path: &Path) -> String {
    uri_of_path(path).unwrap_or_else(|| {
        let steps = path.iter().map(|step| percent_encode(step.as_encoded_bytes(), ESCAPED));
        steps.map(|step| step.to_string()).collect::<Vec<_>>().join("/")
    })
}

/// Even in plain text, SARIF reads `{0}` as a placeholder and `[text](target)` as a link.
fn message(text: &str) -> Value {
    let mut text = text.replace('{', "{{").replace('}', "}}");
    if text.contains("](") {
        text = text.replace('\\', "\\\\").replace('[', "\\[").replace(']', "\\]");
    }
    json!({"text": text})
}

fn level(severity: Severity) -> &'static str {
    match Weight::from(severity) {
        Weight::Error => "error",
        Weight::Warning => "warning",
        Weight::Hint => "note",
    }
}
