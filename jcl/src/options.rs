//! The operands of the OPTION statement.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JobOption {
    Log(bool),
    Dump(bool),
    Link(bool),
    Deck(bool),
    List(bool),
    Listx(bool),
    Sym(bool),
    Xref(bool),
    Sxref,
    Errs(bool),
    Catal,
    StdLabel,
    ParStd,
    UsrLabel,
    /// It is for another language, or for hardware.
    Foreign,
}

const FOREIGN: [&str; 10] =
    ["48C", "60C", "ALIGN", "EDECK", "RLD", "MINSYS", "ACANCEL", "FASTTR", "TERM", "JCANCEL"];

impl JobOption {
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (word, is_on) = text.strip_prefix("NO").map_or((text, true), |word| (word, false));
        Some(match (word, is_on) {
            ("LOG", _) => Self::Log(is_on),
            ("DUMP", _) | ("PARTDUMP", true) => Self::Dump(is_on),
            ("LINK", _) => Self::Link(is_on),
            ("DECK", _) => Self::Deck(is_on),
            ("LIST", _) => Self::List(is_on),
            ("LISTX", _) => Self::Listx(is_on),
            ("SYM", _) => Self::Sym(is_on),
            ("XREF", _) => Self::Xref(is_on),
            ("ERRS", _) => Self::Errs(is_on),
            ("SXREF", true) => Self::Sxref,
            ("CATAL", true) => Self::Catal,
            ("STDLABEL", true) => Self::StdLabel,
            ("PARSTD", true) => Self::ParStd,
            ("USRLABEL", true) => Self::UsrLabel,
            _ if FOREIGN.contains(&word) => Self::Foreign,
            _ if text.starts_with("SYSPARM=") || text.starts_with("SUBLIB=") => Self::Foreign,
            _ => return None,
        })
    }
}
