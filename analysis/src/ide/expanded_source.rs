//! The program after BASIS, COPY and REPLACE, on legal cards.
//!
//! A card that nothing changed is kept as it is. The others are punched again from their tokens.

use cbl_syntax::card::CardKind;
use cbl_syntax::{Column, Flags, Kind, SourceId, Token, Tokens};
use rustc_hash::FxHashMap;

use super::numbering::{ReadCard, read_cards};
use crate::expansion::Spot;
use crate::view::FileView;
use crate::{Analysis, Unit};

const WIDTH: usize = Column::LAST.0 as usize;
const AREA_B: usize = Column::AREA_B.0 as usize - 1;

impl Analysis {
    pub fn expand(&self, unit: Unit) -> String {
        let view = self.view(unit);
        let mut punch = Punch::default();
        view.piece_numbers().for_each(|piece| expand_piece(&view, piece, &mut punch));
        punch.text
    }
}

fn expand_piece(view: &FileView<'_>, piece: usize, punch: &mut Punch) {
    let expansion = view.expansion(piece);
    let mut cards = Vec::new();
    read_cards(view, piece, &mut |card| cards.push(card));
    let index = CardIndex::new(&cards);
    let mut changed = vec![false; cards.len()];
    for spot in &expansion.rewritten {
        index.holding(*spot).iter().for_each(|&card| changed[card] = true);
    }
    let tokens = &expansion.tokens;
    let card_of = |token: &Token| index.first_at(token.source, token.range.start().into());
    let mut rest = tokens.list().iter().peekable();
    for (number, read) in cards.iter().enumerate() {
        if changed[number] {
            punch.sequence = read.card.sequence(read.text).to_owned();
        } else {
            punch.end_card();
            punch.text.push_str(&read.text[read.card.start..read.card.end]);
            punch.text.push('\n');
        }
        // What follows a COPY on its card comes after the last card of the book.
        while let Some(token) = rest.next_if(|token| card_of(token) <= number) {
            if changed[card_of(token)] {
                punch.token(tokens, token);
            }
        }
    }
    punch.end_card();
}

/// The cards of each source that hold code, by their place in reading order.
struct CardIndex<'c, 't> {
    cards: &'c [ReadCard<'t>],
    by_source: FxHashMap<SourceId, Vec<usize>>,
}

impl<'c, 't> CardIndex<'c, 't> {
    fn new(cards: &'c [ReadCard<'t>]) -> Self {
        let mut by_source: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (number, read) in cards.iter().enumerate() {
            if !matches!(read.card.kind, CardKind::Comment | CardKind::Blank | CardKind::Spacing) {
                by_source.entry(read.source).or_default().push(number);
            }
        }
        Self { cards, by_source }
    }

    fn of(&self, source: SourceId) -> &[usize] {
        self.by_source.get(&source).map_or(&[], Vec::as_slice)
    }

    fn position(&self, source: SourceId, offset: usize) -> usize {
        self.of(source)
            .partition_point(|&card| self.cards[card].base + self.cards[card].card.next <= offset)
    }

    fn first_at(&self, source: SourceId, offset: usize) -> usize {
        self.of(source).get(self.position(source, offset)).copied().unwrap_or(0)
    }

    /// The cards that hold a spot. A card and its continuations count as one.
    fn holding(&self, spot: Spot) -> &[usize] {
        let own = self.of(spot.source);
        let continues = |position: usize| {
            own.get(position)
                .is_some_and(|&card| self.cards[card].card.kind == CardKind::Continuation)
        };
        let mut first = self.position(spot.source, spot.range.start().into());
        let mut end =
            self.position(spot.source, usize::from(spot.range.end()).saturating_sub(1)) + 1;
        while first > 0 && continues(first) {
            first -= 1;
        }
        while continues(end) {
            end += 1;
        }
        own.get(first..end).unwrap_or(&[])
    }
}

#[derive(Default)]
struct Punch {
    text: String,
    card: Vec<char>,
    /// Columns 1 to 6 for the next card.
    sequence: String,
}

impl Punch {
    fn end_card(&mut self) {
        if !self.card.is_empty() {
            self.text.extend(self.card.drain(..));
            self.text.push('\n');
        }
    }

    fn start_card(&mut self, indicator: char, indent: usize) {
        self.end_card();
        self.card
            .extend(std::mem::take(&mut self.sequence).chars().filter(|c| !c.is_control()).take(6));
        self.card.resize(6, ' ');
        self.card.push(indicator);
        self.card.resize(indent.max(7), ' ');
    }

    fn token(&mut self, tokens: &Tokens, token: &Token) {
        let spelling: Vec<char> = tokens.text(token.span).chars().collect();
        let gap = usize::from(!token.flags.has(Flags::ATTACHED));
        let indicator = if token.flags.has(Flags::ON_DEBUGGING_LINE) { 'D' } else { ' ' };
        if self.card.is_empty() || token.flags.has(Flags::FIRST_ON_CARD) {
            let written = if token.flags.has(Flags::FIRST_ON_CARD) {
                usize::from(token.column.0).saturating_sub(1)
            } else {
                0
            };
            let fits = written >= 7 && written + spelling.len() <= WIDTH;
            self.start_card(indicator, if fits { written } else { AREA_B });
        } else if self.card.len() + gap + spelling.len() <= WIDTH {
            self.card.resize(self.card.len() + gap, ' ');
        } else {
            self.start_card(if gap == 0 { '-' } else { indicator }, AREA_B);
        }
        let quote = spelling
            .iter()
            .copied()
            .find(|c| matches!(c, '\'' | '"'))
            .filter(|_| token.kind == Kind::QuotedText);
        for character in spelling {
            if self.card.len() == WIDTH {
                self.start_card('-', AREA_B);
                self.card.extend(quote);
            }
            self.card.push(character);
        }
    }
}
