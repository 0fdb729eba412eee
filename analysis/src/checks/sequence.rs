//! The SEQ option: sequence numbers rise from card to card.

use cbl_messages::{Message, cards as say};
use cbl_syntax::{SequenceRun, SourceId, TextRange};

use crate::expansion::Spot;
use crate::symbols::ProgramId;
use crate::view::FileView;

/// The compiler gave one message with a count. An update deck's own numbers mean nothing.
pub(crate) fn out_of_sequence(view: &FileView<'_>) -> Option<(usize, Spot, Message)> {
    if !view.symbols[ProgramId::default()].options.seq || view.deck.basis.is_some() {
        return None;
    }
    // Each program of a batch has its own numbers.
    let programs = view.symbols.programs().filter(|(_, program)| program.container.is_none());
    let first_pieces: Vec<_> = programs
        .filter_map(|(_, program)| Some(view.symbols.piece_of(program.declaration?).0))
        .collect();
    let mut run = SequenceRun::default();
    for piece in view.piece_numbers() {
        if first_pieces
            .iter()
            .skip(1)
            .any(|first| (first.saturating_sub(2)..=*first).contains(&piece))
        {
            run.restart();
        }
        run.append(&view.expansion(piece).sequence, view.pieces.starts[piece]);
    }
    let card = run.first_error?;
    let piece = view.piece_at(card);
    let width = view.deck.text[usize::from(card)..]
        .bytes()
        .take(6)
        .take_while(|byte| matches!(byte, b' ' | b'0'..=b'9'))
        .count();
    let range = TextRange::at(card - view.pieces.starts[piece], (width as u32).into());
    let count =
        if run.errors == 1 { "1 card is".to_owned() } else { format!("{} cards are", run.errors) };
    Some((piece, Spot { source: SourceId::default(), range }, say::out_of_sequence(count)))
}
