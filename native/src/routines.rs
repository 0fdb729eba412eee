//! The library's routines as native code calls them. A conversion has a copy for each format, so
//! that nothing about the format is decided as it runs.
//!
//! Native code has checked that the bytes lie in storage, and holds no other borrow of them.

use cbl_runtime::{Charset, Format, Sign};

/// What a load gives for bad data. Native code then has the interpreter load it again.
pub(crate) const BAD_DATA: i64 = i64::MIN;

/// The addresses of a format's routines.
#[derive(Clone, Copy)]
pub(crate) struct Conversions {
    pub(crate) load: usize,
    pub(crate) load_digits: usize,
    pub(crate) store: usize,
}

const fn format_of(is_packed: bool, digits: u8, is_signed: bool) -> Format {
    match (is_packed, is_signed) {
        (true, _) => Format::Packed { digits, is_signed },
        (false, true) => Format::Zoned { digits, sign: Sign::Trailing },
        (false, false) => Format::Zoned { digits, sign: Sign::Unsigned },
    }
}

extern "C" fn load<const PACKED: bool, const SIZE: usize, const CHECKS_SIGN: bool>(
    bytes: &[u8; SIZE],
) -> i64 {
    let format = const { format_of(PACKED, if PACKED { SIZE * 2 - 1 } else { SIZE } as u8, true) };
    let charset = Charset::default();
    let value =
        if CHECKS_SIGN { format.load(bytes, charset) } else { format.load_digits(bytes, charset) };
    value.unwrap_or(BAD_DATA)
}

extern "C" fn store<const PACKED: bool, const SIZE: usize, const DIGITS: u8, const SIGNED: bool>(
    bytes: &mut [u8; SIZE],
    value: i64,
) {
    const { format_of(PACKED, DIGITS, SIGNED) }.store(bytes, value, Charset::default());
}

fn conversions_for<const PACKED: bool, const SIZE: usize, const DIGITS: u8>(
    is_signed: bool,
) -> Conversions {
    let store = match is_signed {
        true => store::<PACKED, SIZE, DIGITS, true> as *const (),
        false => store::<PACKED, SIZE, DIGITS, false> as *const (),
    };
    Conversions {
        load: load::<PACKED, SIZE, true> as *const () as usize,
        load_digits: load::<PACKED, SIZE, false> as *const () as usize,
        store: store as usize,
    }
}

/// `None` for the rarer formats, which the interpreter converts.
pub(crate) fn conversions(format: Format, charset: Charset) -> Option<Conversions> {
    let (is_packed, digits) = match format {
        Format::Packed { digits, .. } => (true, digits),
        Format::Zoned { digits, sign: Sign::Unsigned | Sign::Trailing }
            if charset != Charset::Ascii =>
        {
            (false, digits)
        }
        _ => return None,
    };
    macro_rules! by_digits {
        ($($digits:literal)*) => {
            match (is_packed, digits) {
                $((true, $digits) => conversions_for::<true, { $digits / 2 + 1 }, $digits>(format.is_signed()),)*
                $((false, $digits) => conversions_for::<false, $digits, $digits>(format.is_signed()),)*
                _ => return None,
            }
        };
    }
    Some(by_digits!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18))
}
