//! What a name stands for, in a few lines.

use std::fmt::Write;
use std::path::Path;

use cbl_syntax::{Kind, TextRange, TextSize};

use super::navigation::Subject;
use crate::symbols::{ItemId, ItemKind, Storage, Symbol, Symbols};
use crate::view::FileView;
use crate::{Analysis, Unit};

/// How much of a book or an entry is shown.
const MAX_LINES: usize = 20;
const MAX_WORDS: usize = 60;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    pub range: TextRange,
    /// COBOL text.
    pub code: String,
    /// Plain sentences.
    pub facts: Vec<String>,
}

impl Analysis {
    pub fn hover(&self, unit: Unit, path: &Path, offset: TextSize) -> Option<Hover> {
        let view = self.view(unit);
        let (range, subject) = view.subject_at(self.file(path), offset)?;
        let (code, facts) = match subject {
            Subject::Book(book) => {
                let text = &book.file.text(&self.db)[book.range.clone()];
                let lines = cbl_syntax::card::lines(text)
                    .take(MAX_LINES)
                    .map(|(line, _)| text[line].chars().take(72).collect::<String>());
                (
                    lines.collect::<Vec<_>>().join("\n"),
                    vec![format!("Book {}", book.file.path(&self.db).display())],
                )
            }
            Subject::Symbols(symbols) => {
                let symbol = *symbols.first()?;
                (entry_text(&view, symbol), facts(view.symbols, symbol))
            }
        };
        Some(Hover { range, code, facts })
    }
}

/// The entry or header that defines a symbol, after any replacing, on one line.
fn entry_text(view: &FileView<'_>, symbol: Symbol) -> String {
    let Some(site) = view.definition_site(symbol) else {
        let picture = if let Symbol::Item(id) = symbol {
            view.symbols[id].description.picture_text.as_deref()
        } else {
            None
        };
        let name = view.symbols.name(symbol);
        return picture.map_or(name.to_owned(), |picture| format!("{name} PIC {picture}"));
    };
    let tokens = &view.expansion(site.piece).tokens;
    let name = tokens.index_at(site.span.start());
    let first = tokens.list()[..name]
        .iter()
        .rposition(|token| matches!(token.kind, Kind::Period | Kind::CommentText));
    let first = if matches!(symbol, Symbol::Procedure(_)) {
        name
    } else {
        first.map_or(0, |period| period + 1)
    };
    let mut text = String::new();
    for (count, token) in tokens.list()[first..].iter().enumerate() {
        let gap = if count == 0 || token.flags.has(cbl_syntax::Flags::ATTACHED) { "" } else { " " };
        let _ = write!(
            text,
            "{gap}{}",
            if count == MAX_WORDS { "..." } else { tokens.text(token.span) }
        );
        if token.kind == Kind::Period || count == MAX_WORDS {
            break;
        }
    }
    text
}

pub(super) fn facts(symbols: &Symbols, symbol: Symbol) -> Vec<String> {
    match symbol {
        Symbol::Item(id) => item_facts(symbols, id),
        _ => vec![summary(symbols, symbol)],
    }
}

fn summary(symbols: &Symbols, symbol: Symbol) -> String {
    let mut text = format!("{} is {}", symbols.name(symbol), symbols.describe(symbol));
    let above: Vec<_> = symbols
        .qualifiers(symbol)
        .map(|above| symbols.name(above))
        .filter(|name| !name.is_empty())
        .collect();
    if !above.is_empty() {
        let _ = write!(text, " in {}", above.join(" in "));
    }
    text + "."
}

fn bytes(count: u64) -> String {
    if count == 1 { "1 byte".to_owned() } else { format!("{count} bytes") }
}

fn item_facts(symbols: &Symbols, id: ItemId) -> Vec<String> {
    let item = &symbols[id];
    let mut facts = vec![summary(symbols, Symbol::Item(id))];
    if matches!(item.kind, ItemKind::Condition | ItemKind::Index) {
        return facts;
    }
    let usage = if item.is_group_like() {
        "Group".to_owned()
    } else {
        format!("Usage {}", item.usage.keyword())
    };
    facts.push(match &item.picture {
        Some(picture) => format!("{usage}: {}.", picture.describe()),
        None => format!("{usage}."),
    });
    let at_most = if item.is_variable { "at most " } else { "" };
    facts.push(match item.storage {
        Storage::Register if item.parent.is_none() => format!("Size {}.", bytes(item.size)),
        _ => format!(
            "Offset {} (hex {:X}), size {at_most}{}.",
            item.offset,
            item.offset,
            bytes(item.size)
        ),
    });
    if let Some(count) = item.occurrences() {
        facts.push(format!("Occurs {count} times, {} in all.", bytes(item.extent())));
    }
    if item.slack > 0 {
        facts.push(format!("SYNCHRONIZED puts {} of slack before it.", bytes(item.slack)));
    }
    facts
}
