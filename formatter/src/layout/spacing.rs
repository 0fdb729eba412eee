//! Decides which tokens touch, and opens the seams of statements that need several lines.

use cbl_syntax::{Flags, Kind, Tokens};

use super::Role;
use super::marks::{Gap, Mark};
use crate::deck::width;

pub(super) fn settle(tokens: &Tokens, marks: &mut [Mark], line_width: usize) {
    for index in 1..marks.len() {
        if !marks[index].opens_line() && touches(tokens, marks, index) {
            marks[index].gap = Gap::Nothing;
        }
    }
    let mut first = 0;
    for statement in marks.chunk_by_mut(|_, next| next.role == Role::Overflow) {
        if statement.iter().any(|mark| mark.gap == Gap::Seam) {
            let widths = statement.iter().zip(first..).map(|(mark, token)| {
                width(tokens.spelling(token)) + usize::from(mark.gap != Gap::Nothing)
            });
            let fits = usize::from(statement[0].indent) + widths.sum::<usize>() - 1 <= line_width;
            for mark in statement.iter_mut().filter(|mark| mark.gap == Gap::Seam) {
                mark.gap = if fits { Gap::Blank } else { Gap::LineEnd };
            }
        }
        first += statement.len();
    }
}

/// Blanks come and go only beside punctuation. Elsewhere REPLACING may join touching tokens.
fn touches(tokens: &Tokens, marks: &[Mark], index: usize) -> bool {
    use Kind::*;
    let did_touch = |index: usize| {
        tokens.list().get(index).is_some_and(|token| token.flags.has(Flags::ATTACHED))
            && !marks[index].opens_line()
    };
    // In a book read alone, `1,5` may be one number with a decimal comma.
    let clings = |index: usize| {
        did_touch(index + 1)
            && (tokens.kind(index) == Period
                || matches!(tokens.kind(index + 1), Numeral | Period | Separator | RightParen))
    };
    let is_operand = |kind: Kind| kind.is_word() || matches!(kind, Numeral | QuotedText);
    match (tokens.kind(index - 1), tokens.kind(index)) {
        (Separator, _) => clings(index - 1),
        (_, Period | Separator) if clings(index) => did_touch(index),
        (PictureText, Period | Separator) => true,
        (left, Period | Separator | RightParen) if is_operand(left) || left == RightParen => true,
        (LeftParen, right) if is_operand(right) || right == LeftParen => true,
        _ => did_touch(index),
    }
}
