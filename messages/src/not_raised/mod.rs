//! The compilers' numbers that cbl never raises, each with its reason.

use crate::Code;

macro_rules! families {
    ($($family:ident,)*) => {
        $(mod $family;)*
        static FAMILIES: &[&[(u16, &str)]] = &[$($family::ROWS),*];
    };
}

families! {
    compiler,
    files,
    fips,
    statements,
    data,
}

/// Each number and its reason, in order.
pub fn not_raised() -> Vec<(Code, &'static str)> {
    let rows = FAMILIES.iter().copied().flatten();
    let mut all: Vec<_> = rows.map(|&(number, reason)| (Code(number), reason)).collect();
    all.sort_unstable();
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_listed_once_and_only_if_it_is_not_declared() {
        let all = not_raised();
        assert!(all.windows(2).all(|pair| pair[0].0 != pair[1].0));
        for (code, _) in all {
            assert!(crate::declaration(code).is_none(), "{code} is both raised and not");
        }
    }
}
