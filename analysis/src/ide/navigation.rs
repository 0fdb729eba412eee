//! From a place in a file to what it names, and to every other place that names the same.

use std::path::Path;

use cbl_syntax::{TextRange, TextSize};

use crate::declaration::declarations;
use crate::expansion::{BookText, Spot};
use crate::symbols::{DeclarationId, Symbol};
use crate::view::{FileView, Site};
use crate::{Analysis, Place, Unit};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Jump {
    /// The word that the jump starts from.
    pub origin: TextRange,
    pub targets: Vec<Place>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Definition,
    Read,
    Write,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Occurrence {
    pub place: Place,
    pub access: Access,
}

/// What a word of a file names. A word in a book that is copied twice names two symbols.
pub(super) enum Subject<'db> {
    Symbols(Vec<Symbol>),
    Book(&'db BookText),
}

fn touches(range: TextRange, spot: Spot) -> bool {
    range.contains_inclusive(spot.range.start())
}

impl<'db> FileView<'db> {
    pub(super) fn subject_at(
        &self,
        file: crate::database::File,
        offset: TextSize,
    ) -> Option<(TextRange, Subject<'db>)> {
        if let Some(basis) = self.deck.basis.as_ref().filter(|basis| {
            file == self.root.file(self.db) && basis.name.contains_inclusive(offset)
        }) {
            return Some((basis.name, Subject::Book(basis.book.as_ref()?)));
        }
        let (mut origin, mut symbols) = (None, Vec::new());
        for (piece, spot) in self.spots_at(file, offset) {
            let expansion = self.expansion(piece);
            let range_in_file = |range| self.file_range(piece, Spot { range, ..spot }).1;
            let mut copies =
                expansion.inclusions.iter().filter(|copy| copy.statement.source == spot.source);
            if let Some(copy) = copies.find(|copy| touches(copy.name, spot)) {
                return Some((range_in_file(copy.name), Subject::Book(copy.book.as_ref()?)));
            }
            // A word after BY stands for each token that it became.
            let substituted = expansion.substitutions.iter().filter(|(written, _)| {
                written.source == spot.source && touches(written.range, spot)
            });
            let places = substituted.map(|&(written, replaced)| (Some(written.range), replaced));
            for (written, place) in places.chain([(None, spot)]) {
                let tokens =
                    expansion.tokens.list().iter().filter(|token| {
                        token.source == place.source && touches(token.range, place)
                    });
                for token in tokens.filter(|token| written.is_none() || token.range == place.range)
                {
                    if let Some(symbol) = self
                        .symbol_at(Site { piece, span: token.span })
                        .filter(|symbol| !symbols.contains(symbol))
                    {
                        origin.get_or_insert(range_in_file(written.unwrap_or(token.range)));
                        symbols.push(symbol);
                    }
                }
            }
        }
        Some((origin?, Subject::Symbols(symbols)))
    }

    fn symbol_at(&self, site: Site) -> Option<Symbol> {
        let references = &self.model(site.piece).references;
        if let Some(reference) = references.iter().find(|it| it.span == site.span && !it.is_implied)
        {
            return Some(reference.target);
        }
        let index = declarations(self.db, self.piece(site.piece))
            .spans
            .iter()
            .position(|&span| span == site.span)?;
        let symbol = self.symbols
            [DeclarationId::from_index(self.symbols.piece_starts[site.piece].index() + index)]
        .symbol?;
        Some(symbol).filter(|&symbol| !self.symbols.name(symbol).is_empty())
    }

    fn book_place(&self, book: &BookText) -> Place {
        self.place_in(book.file, TextRange::empty(TextSize::new(book.range.start as u32)))
    }
}

impl Analysis {
    /// The definition of the name at an offset, or the book that a COPY or BASIS names there.
    pub fn definition(&self, unit: Unit, path: &Path, offset: TextSize) -> Option<Jump> {
        let view = self.view(unit);
        let (origin, subject) = view.subject_at(self.file(path), offset)?;
        let mut targets: Vec<_> = match subject {
            Subject::Book(book) => vec![view.book_place(book)],
            Subject::Symbols(symbols) => symbols
                .into_iter()
                .filter_map(|symbol| Some(view.place(view.definition_site(symbol)?)))
                .collect(),
        };
        targets.dedup();
        (!targets.is_empty()).then_some(Jump { origin, targets })
    }

    /// Each place in the unit and its books that names the same thing as the word at an offset.
    pub fn references(&self, unit: Unit, path: &Path, offset: TextSize) -> Vec<Occurrence> {
        let view = self.view(unit);
        let mut found = Vec::new();
        match view.subject_at(self.file(path), offset) {
            None => {}
            Some((_, Subject::Book(book))) => {
                for piece in view.piece_numbers() {
                    let copies = view
                        .expansion(piece)
                        .inclusions
                        .iter()
                        .filter(|copy| copy.book.as_ref() == Some(book));
                    found.extend(copies.map(|copy| {
                        (
                            view.place_of_spot(piece, Spot { range: copy.name, ..copy.statement }),
                            Access::Read,
                        )
                    }));
                }
            }
            Some((_, Subject::Symbols(symbols))) => {
                let definitions = symbols.iter().filter_map(|&symbol| view.definition_site(symbol));
                found.extend(definitions.map(|site| (view.place(site), Access::Definition)));
                for piece in view.piece_numbers() {
                    let uses = view
                        .model(piece)
                        .references
                        .iter()
                        .filter(|it| !it.is_implied && symbols.contains(&it.target));
                    found.extend(uses.map(|it| {
                        let access =
                            if it.usage.changes_target() { Access::Write } else { Access::Read };
                        (view.place(Site { piece, span: it.span }), access)
                    }));
                }
            }
        }
        let mut seen = rustc_hash::FxHashSet::default();
        found.retain(|(place, _)| seen.insert(place.clone()));
        found.into_iter().map(|(place, access)| Occurrence { place, access }).collect()
    }
}
