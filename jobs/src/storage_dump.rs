//! Storage as OPTION DUMP prints it.

use cbl_machine::BOTTOM;
use cbl_runtime::Charset;

/// A run of equal lines is shown once.
pub(crate) fn dump(storage: &[u8], charset: Charset) -> Vec<String> {
    const WIDTH: usize = 32;
    let mut lines = vec!["STORAGE DUMP".to_owned()];
    let (mut previous, mut is_folded) = (&[][..], false);
    for (row, address) in storage.chunks(WIDTH).zip((BOTTOM..).step_by(WIDTH)) {
        let is_same = std::mem::replace(&mut previous, row) == row;
        if !is_same {
            let word =
                |word: &[u8]| word.iter().map(|byte| format!("{byte:02X}")).collect::<String>();
            let words: Vec<_> = row.chunks(4).map(word).collect();
            let shown =
                |&byte: &u8| Some(charset.character(byte)).filter(|it| (' '..='~').contains(it));
            let text: String = row.iter().map(|byte| shown(byte).unwrap_or('.')).collect();
            lines.push(format!("{address:08X}  {:71}  {text}", words.join(" ")));
        } else if !is_folded {
            lines.push(format!("{address:08X}  --SAME--"));
        }
        is_folded = is_same;
    }
    lines
}
