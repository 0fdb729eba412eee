//! The smallest edits that turn the source cards into the new ones.

use std::ops::Range;

use cbl_syntax::card::lines;

/// Replaces a range of bytes. Edits in a list ascend, and neither overlap nor touch.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub range: Range<usize>,
    pub text: String,
}

/// The text after the edits that were made for it.
pub fn apply(text: &str, edits: &[Edit]) -> String {
    let (mut result, mut copied) = (String::with_capacity(text.len()), 0);
    for edit in edits {
        result.push_str(&text[copied..edit.range.start]);
        result.push_str(&edit.text);
        copied = edit.range.end;
    }
    result + &text[copied..]
}

/// For a new text whose lines are the old ones, changed in place.
pub(crate) fn edits_by_line(old: &str, new: &str) -> Vec<Edit> {
    let count = lines(old).count();
    let paired = if lines(new).count() == count { count } else { 0 };
    edits(old, new, &(0..paired).map(Some).collect::<Vec<_>>())
}

/// `origins` says of each line of `new` which line of `old` it is, if any.
pub(crate) fn edits(old: &str, new: &str, origins: &[Option<usize>]) -> Vec<Edit> {
    let old_starts: Vec<_> = lines(old).map(|(line, _)| line.start).collect();
    let pairs = lines(new)
        .zip(origins)
        .filter_map(|((line, _), origin)| Some((*old_starts.get((*origin)?)?, line.start)));
    let mut edits: Vec<Edit> = Vec::new();
    let (mut old_start, mut new_start) = (0, 0);
    for (old_end, new_end) in pairs.chain([(old.len(), new.len())]) {
        let (before, after) = (&old[old_start..old_end], &new[new_start..new_end]);
        if before != after {
            let (head, tail) = common_ends(before, after);
            let (range, text) =
                (old_start + head..old_end - tail, &after[head..after.len() - tail]);
            match edits.last_mut() {
                Some(last) if last.range.end == range.start => {
                    last.range.end = range.end;
                    last.text.push_str(text);
                }
                _ => edits.push(Edit { range, text: text.to_owned() }),
            }
        }
        (old_start, new_start) = (old_end, new_end);
    }
    edits
}

/// The bytes that two texts share at the start and at the end. Neither cuts a character or CR LF.
fn common_ends(before: &str, after: &str) -> (usize, usize) {
    let can_cut = |at: usize| {
        before.is_char_boundary(at)
            && !(before[..at].ends_with('\r') && before[at..].starts_with('\n'))
    };
    let head = before.bytes().zip(after.bytes()).take_while(|(a, b)| a == b).count();
    let head = (0..=head).rev().find(|&at| can_cut(at)).unwrap_or(0);
    let rests = before[head..].bytes().rev().zip(after[head..].bytes().rev());
    let tail = rests.take_while(|(a, b)| a == b).count();
    (head, (0..=tail).rev().find(|&tail| can_cut(before.len() - tail)).unwrap_or(0))
}
