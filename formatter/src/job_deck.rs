//! Applies the formatter and the writer to each COBOL source in a job deck, and to no other card.

use std::ops::Range;

use cbl_jcl::{AnyDeck, CobolSource, family};
use cbl_syntax::card::lines;

use crate::{Change, Edit, Formatted, Refusal, Skipped};

/// There are none in a text that is no job deck.
pub(crate) fn sources(text: &str) -> Vec<CobolSource> {
    family(text).map(|family| AnyDeck::read(text, family).sources(text)).unwrap_or_default()
}

impl Refusal {
    fn within(self, source: &CobolSource) -> Self {
        let above = source.cards.start;
        match self {
            Self::MeaningWouldChange { line } => Self::MeaningWouldChange { line: line + above },
            Self::NoRoom { line } => Self::NoRoom { line: line + above },
            Self::TooManyStatements | Self::BadRange => self,
        }
    }
}

/// `format` takes a source's text, and those of its lines that are among `only`.
pub(crate) fn format_each(
    text: &str,
    sources: &[CobolSource],
    only: Option<Range<usize>>,
    format: impl Fn(&str, Option<Range<usize>>) -> Result<Formatted, Refusal>,
) -> Result<Formatted, Refusal> {
    let mut whole = Formatted { text: String::new(), skipped: Vec::new(), origins: Vec::new() };
    let (mut offset, mut line) = (0, 0);
    for source in sources {
        let Range { start: above, end } = source.cards;
        if only.as_ref().is_some_and(|only| only.end <= above || only.start >= end) {
            continue;
        }
        let own = only.as_ref().map(|only| only.start.saturating_sub(above)..only.end - above);
        let part = format(&text[source.range.clone()], own).map_err(|it| it.within(source))?;
        whole.text.extend([&text[offset..source.range.start], &part.text]);
        whole.origins.extend((line..above).map(Some));
        whole.origins.extend(part.origins.into_iter().map(|origin| Some(origin? + above)));
        whole.skipped.extend(part.skipped.into_iter().map(|it| Skipped {
            line: it.line + above,
            last_line: it.last_line + above,
            ..it
        }));
        (offset, line) = (source.range.end, end);
    }
    whole.text.push_str(&text[offset..]);
    whole.origins.extend((line..).take(lines(&text[offset..]).count()).map(Some));
    Ok(whole)
}

pub(crate) fn rewrite_each(
    text: &str,
    rewrite: impl Fn(&str) -> Result<String, Refusal>,
) -> Result<String, Refusal> {
    let sources = sources(text);
    if sources.is_empty() {
        return rewrite(text);
    }
    let (mut whole, mut offset) = (String::new(), 0);
    for source in &sources {
        let part = rewrite(&text[source.range.clone()]).map_err(|it| it.within(source))?;
        whole.extend([&text[offset..source.range.start], &part]);
        offset = source.range.end;
    }
    Ok(whole + &text[offset..])
}

/// Each source is written alone, so that no new card takes its margins from job control.
pub(crate) fn write_each(
    text: &str,
    changes: &[Change],
    write: impl Fn(&str, &[Change]) -> Result<Vec<Edit>, Refusal>,
) -> Result<Vec<Edit>, Refusal> {
    let sources = sources(text);
    if sources.is_empty() {
        return write(text, changes);
    }
    let (mut inside, mut outside) = (vec![Vec::new(); sources.len()], Vec::new());
    for change in changes {
        let holds = |(index, source)| Some((index, counted_from(source, change)?));
        match sources.iter().enumerate().find_map(holds) {
            Some((index, change)) => inside[index].push(change),
            None => outside.push(change.clone()),
        }
    }
    let mut edits = if outside.is_empty() { Vec::new() } else { write(text, &outside)? };
    for (source, changes) in sources.iter().zip(inside).filter(|(_, it)| !it.is_empty()) {
        let (start, own) = (source.range.start, &text[source.range.clone()]);
        for Edit { range, text } in write(own, &changes).map_err(|it| it.within(source))? {
            edits.push(Edit { range: range.start + start..range.end + start, text });
        }
    }
    edits.sort_by_key(|edit| edit.range.start);
    match edits.windows(2).any(|pair| pair[0].range.end > pair[1].range.start) {
        true => Err(Refusal::BadRange),
        false => Ok(edits),
    }
}

/// The change as one of the source alone, if it lies there.
fn counted_from(source: &CobolSource, change: &Change) -> Option<Change> {
    let within = |range: &Range<usize>| {
        let start = source.range.start;
        (range.end <= source.range.end).then_some(())?;
        Some(range.start.checked_sub(start)?..range.end.checked_sub(start)?)
    };
    Some(match change {
        Change::Replace { range, text } => {
            Change::Replace { range: within(range)?, text: text.clone() }
        }
        Change::SetCards { range, cards } => {
            Change::SetCards { range: within(range)?, cards: cards.clone() }
        }
        Change::InsertCards { before_line, text } => {
            (*before_line <= source.cards.end).then_some(())?;
            let before_line = before_line.checked_sub(source.cards.start)?;
            Change::InsertCards { before_line, text: text.clone() }
        }
    })
}
