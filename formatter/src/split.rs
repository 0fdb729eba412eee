//! Cuts a word or literal that no line can hold into pieces for continuation cards.

use std::ops::Range;

use crate::AREA_B;

/// The least room in which it is worth starting a literal that must be continued.
pub(crate) const LEAST_ROOM: usize = 10;

/// One line's share. Every piece but the last ends at the right margin.
pub(crate) struct Piece {
    /// Where it starts, with its reopening quote, from the left margin.
    pub(crate) offset: usize,
    pub(crate) reopens: Option<char>,
    pub(crate) bytes: Range<usize>,
}

/// Cuts `text`, which starts at offset `first` and goes on at offset `rest` of later lines.
pub(crate) fn split(text: &str, first: usize, rest: usize, width: usize) -> Vec<Piece> {
    // Each character, with the quote of the literal that is open before it.
    let mut open = None;
    let mut places = Vec::new();
    for (byte, character) in text.char_indices() {
        places.push((byte, character, open));
        open = quote_after(open, character);
    }
    let is_quote = |at: usize| matches!(places[at].1, '\'' | '"');
    // Compilers disagree on a quote beside the joint, so none stands there if that can be helped.
    let is_clean = |at: &usize| !is_quote(at - 1) && !is_quote(*at);
    let is_legal = |at: &usize| places[*at].2.is_some() || is_clean(at);
    let last_start = width - LEAST_ROOM;
    let (mut pieces, mut start, mut offset) = (Vec::new(), 0, first);
    if first + places.len() > width {
        offset = first.min(last_start);
    }
    while let Some(&(byte, _, reopens)) = places.get(start) {
        let full = start + width - offset - usize::from(reopens.is_some());
        if full >= places.len() {
            pieces.push(Piece { offset, reopens, bytes: byte..text.len() });
            break;
        }
        let cuts = || (full - LEAST_ROOM / 2..=full).rev();
        let cut = (cuts().find(|at| places[*at].2.is_some() && is_clean(at)))
            .or_else(|| cuts().find(is_legal))
            .unwrap_or(full);
        pieces.push(Piece { offset: offset + full - cut, reopens, bytes: byte..places[cut].0 });
        (start, offset) = (cut, rest.clamp(AREA_B, last_start));
    }
    pieces
}

/// The quote of the literal that is open after `character`.
pub(crate) fn quote_after(open: Option<char>, character: char) -> Option<char> {
    match open {
        None if matches!(character, '\'' | '"') => Some(character),
        Some(quote) if quote == character => None,
        _ => open,
    }
}
