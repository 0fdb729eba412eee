//! Fetches a book's text, or words why it cannot be had.

use std::ops::Range;

use cbl_project::{Miss, member_range};

use crate::database::{Db, File, Root, SearchKey};

/// A book, as a range of whole cards in a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct BookText {
    pub(crate) file: File,
    pub(crate) range: Range<usize>,
}

pub(super) enum Unavailable {
    /// Where it was looked for, worded to follow "was not found".
    Missing(String),
    Unreadable(String),
}

pub(super) fn fetch(
    db: &dyn Db,
    root: Root,
    name: &str,
    library: Option<String>,
) -> Result<BookText, Unavailable> {
    let search = db.search(SearchKey { root, name: name.to_owned(), library });
    let found = search.outcome(db).as_ref().map_err(|miss| Unavailable::Missing(places(miss)))?;
    let text = found
        .file
        .contents(db)
        .as_ref()
        .map_err(|error| Unavailable::Unreadable(error.cause.clone()))?;
    let range = match &found.member {
        None => 0..text.len(),
        Some(member) => member_range(text, member).ok_or_else(|| {
            Unavailable::Missing(format!(" in {}.", found.file.path(db).display()))
        })?,
    };
    Ok(BookText { file: found.file, range })
}

fn places(miss: &Miss) -> String {
    let folders: Vec<_> = miss.looked_in.iter().map(|path| path.display().to_string()).collect();
    let looked =
        if folders.is_empty() { String::new() } else { format!(" in {}", folders.join(", ")) };
    match &miss.similar {
        Some(similar) => format!("{looked}. Did you mean {similar}?"),
        None => format!("{looked}. Name its library with -I, or in cbl.toml."),
    }
}
