//! The three forms in which PRINT shows a record.

use std::fmt::Write;

use cbl_runtime::Charset;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    Character,
    Hex,
    Dump,
}

const LINE_WIDTH: usize = 120;
const DUMPED_BYTES: usize = 32;

fn characters(bytes: &[u8], charset: Charset) -> String {
    let shown = |it: char| if it == ' ' || it.is_ascii_graphic() { it } else { '.' };
    bytes.iter().map(|&byte| shown(charset.character(byte))).collect()
}

fn digits(bytes: &[u8]) -> String {
    bytes.iter().fold(String::new(), |mut text, byte| {
        _ = write!(text, "{byte:02X}");
        text
    })
}

impl Style {
    pub(super) fn key(self, key: &[u8], charset: Charset) -> String {
        if self == Self::Character { characters(key, charset) } else { digits(key) }
    }

    pub(super) fn lines(self, record: &[u8], charset: Charset) -> Vec<String> {
        let dumped = |(row, bytes): (usize, &[u8])| {
            let words: Vec<_> = bytes.chunks(4).map(digits).collect();
            let (offset, text) = (row * DUMPED_BYTES, characters(bytes, charset));
            format!("{offset:06X}  {:71}  *{text}*", words.join(" "))
        };
        match self {
            Self::Character => {
                record.chunks(LINE_WIDTH).map(|it| characters(it, charset)).collect()
            }
            Self::Hex => record.chunks(LINE_WIDTH / 2).map(digits).collect(),
            Self::Dump => record.chunks(DUMPED_BYTES).enumerate().map(dumped).collect(),
        }
    }
}
