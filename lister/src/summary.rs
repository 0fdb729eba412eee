//! The references within and between the divisions, sections and files, counted by letter.

use std::collections::BTreeMap;

use cbl_messages::Tag;
use cbl_syntax::Kind;

use crate::document::Document;
use crate::indicator::Indicator;

#[derive(Debug, Default)]
pub(crate) struct Counts(BTreeMap<Indicator, usize>);

impl Counts {
    fn add(&mut self, indicator: Indicator) {
        *self.0.entry(indicator).or_default() += 1;
    }

    /// Such as `U 3, C 1`.
    fn text(&self) -> String {
        let counts = self.0.iter().map(|(it, count)| format!("{} {count}", it.letter()));
        counts.collect::<Vec<_>>().join(", ")
    }
}

/// A division or section header, or an FD, SD, RD or CD, with all up to the next.
#[derive(Debug, Default)]
pub(crate) struct Entry {
    pub(crate) statement: u32,
    pub(crate) title: String,
    intra: Counts,
    /// Both by the other entry's place in the summary.
    from: BTreeMap<usize, Counts>,
    to: BTreeMap<usize, Counts>,
}

/// One line under an entry.
pub(crate) struct Traffic<'s> {
    /// INTRA, FROM or TO.
    pub(crate) direction: &'static str,
    pub(crate) other: Option<&'s Entry>,
    pub(crate) counts: String,
}

pub(crate) struct Summary {
    pub(crate) entries: Vec<Entry>,
    pub(crate) undefined: usize,
    pub(crate) malformed: usize,
}

impl Summary {
    pub(crate) fn new(document: &Document<'_>) -> Self {
        let tokens = document.tokens();
        let opens_entry = |&&start: &&usize| {
            matches!(tokens.kind(start), Kind::Fd | Kind::Sd | Kind::Rd | Kind::Cd)
                || matches!(tokens.kind(start + 1), Kind::Division | Kind::Section)
        };
        let entry = |&start: &usize| Entry {
            statement: document.statement_of(start),
            title: document.spelled(start..start + 2),
            ..Entry::default()
        };
        let mut entries: Vec<_> = document.starts.iter().filter(opens_entry).map(entry).collect();
        for definition in &document.definitions {
            for mark in &definition.marks {
                let [user, owner] = [mark.statement, definition.statement].map(|number| {
                    entries.partition_point(|it| it.statement <= number).checked_sub(1)
                });
                let (Some(user), Some(owner)) = (user, owner) else { continue };
                if user == owner {
                    entries[owner].intra.add(mark.indicator);
                } else {
                    entries[owner].from.entry(user).or_default().add(mark.indicator);
                    entries[user].to.entry(owner).or_default().add(mark.indicator);
                }
            }
        }
        let count = |tag| document.messages().filter(|(_, message)| message.has(tag)).count();
        Self { entries, undefined: count(Tag::UndefinedName), malformed: count(Tag::MalformedWord) }
    }

    pub(crate) fn traffic(&self, entry: &Entry) -> Vec<Traffic<'_>> {
        let mut lines = Vec::new();
        if !entry.intra.0.is_empty() {
            lines.push(Traffic { direction: "INTRA", other: None, counts: entry.intra.text() });
        }
        for (direction, others) in [("FROM", &entry.from), ("TO", &entry.to)] {
            lines.extend(others.iter().map(|(&other, counts)| Traffic {
                direction,
                other: Some(&self.entries[other]),
                counts: counts.text(),
            }));
        }
        lines
    }
}
