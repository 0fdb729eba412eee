//! Findings as the command line reports them, in each of its formats.

mod entry;
mod github;
mod human;
mod json;
mod sarif;

use std::fmt::Write;

use cbl::output::{counted, printable};
use cbl_messages::Severity;

pub(crate) use entry::{Entry, Sources};
pub(crate) use human::render as human;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// With the source and the related places
    #[default]
    Human,
    /// One line for each finding
    Concise,
    /// A JSON array
    Json,
    /// SARIF 2.1.0, for code scanning
    Sarif,
    /// Annotations for GitHub Actions
    Github,
}

impl Format {
    /// `errors` are the reasons why other files could not be read.
    pub(crate) fn render(self, entries: &[Entry], errors: &[&str], colour: bool) -> String {
        match self {
            Self::Human => human::render(entries, colour),
            Self::Concise => concise(entries),
            Self::Json => json::render(entries),
            Self::Sarif => sarif::render(entries, errors),
            Self::Github => github::render(entries, errors),
        }
    }
}

/// The three levels that other tools know.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Weight {
    Error,
    Warning,
    Hint,
}

impl From<Severity> for Weight {
    fn from(severity: Severity) -> Self {
        match severity {
            Severity::E | Severity::D => Self::Error,
            Severity::C | Severity::W => Self::Warning,
            Severity::H => Self::Hint,
        }
    }
}

fn concise(entries: &[Entry]) -> String {
    let mut text = String::new();
    for entry in entries {
        let line = format!("{}: {} {}", entry.at, entry.label(), entry.message.text);
        let _ = writeln!(text, "{}", printable(&line));
    }
    text
}

/// `3 messages (1 E, 2 W)`, or `no messages`.
pub(crate) fn tally(entries: &[Entry]) -> String {
    if entries.is_empty() {
        return "no messages".to_owned();
    }
    let counts =
        [Severity::D, Severity::E, Severity::C, Severity::W, Severity::H].map(|severity| {
            let count = entries.iter().filter(|entry| entry.message.severity == severity).count();
            (count > 0).then(|| format!("{count} {severity}"))
        });
    let counts: Vec<_> = counts.into_iter().flatten().collect();
    format!("{} ({})", counted(entries.len(), "message"), counts.join(", "))
}
