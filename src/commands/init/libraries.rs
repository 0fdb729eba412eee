//! Chooses the folders and decks to name as libraries.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use cbl::output::{counted, relative_path};
use cbl_project::{Library, absolute, is_book_path, is_program_path};

use super::Key;
use super::trial::Trial;

/// A longer list would help no reader, and the books are found without it.
const MOST_LISTED: usize = 20;

/// The search of a workspace takes a file with a COBOL extension for what that says.
fn must_be_named(library: &Library) -> bool {
    library.is_deck && (is_book_path(&library.path) || is_program_path(&library.path))
}

pub(super) fn decks_to_name(found: &[Library]) -> impl Iterator<Item = PathBuf> {
    let shared = shared_names(found);
    let decks = found.iter().filter(|library| must_be_named(library));
    decks.filter(move |deck| !shared.contains_key(&*deck.path)).map(|deck| deck.path.clone())
}

/// For each place with a book whose name occurs elsewhere too, one such name. A library outranks
/// the nearest book, so to name such a place could change what a program copies.
fn shared_names(found: &[Library]) -> BTreeMap<&Path, &str> {
    let mut homes = BTreeMap::<&str, BTreeSet<&Path>>::new();
    for library in found {
        for (name, _) in &library.books {
            homes.entry(name).or_default().insert(&library.path);
        }
    }
    let mut shared = BTreeMap::new();
    for library in found {
        if let Some((name, _)) = library.books.iter().find(|(name, _)| homes[&**name].len() > 1) {
            shared.insert(library.path.as_path(), name.as_str());
            // A folder that is a library brings its decks along.
            let folder = library.path.parent().filter(|_| library.is_deck);
            shared.extend(folder.map(|folder| (folder, name.as_str())));
        }
    }
    shared
}

pub(super) fn key(folder: &Path, found: &[Library], given: &[PathBuf], trial: &Trial) -> Key {
    let purpose =
        "Folders and librarian decks to search first. Any book under this folder is found.";
    let mut key = Key::new("libraries", purpose, r#"["books"]"#);
    let given: Vec<_> = given.iter().map(|library| absolute(library)).collect();
    let mut listed: Vec<_> = given.iter().map(|library| relative_path(library, folder)).collect();
    for name in &listed {
        key.note(format!("{name}: given on the command line."));
    }

    let (shared, copied) = (shared_names(found), trial.copied_files());
    // Notes and card data can look like books, so a folder needs one that certainly is.
    let has_books = |library: &Library| {
        let mut files = library.books.iter().map(|(_, book)| book.path.as_path());
        library.is_deck || files.any(|file| is_book_path(file) || copied.contains(file))
    };
    let is_new = |library: &Library| library.path != folder && !given.contains(&library.path);
    let mut unmentioned = 0;
    for (index, library) in found.iter().filter(|it| is_new(it) && has_books(it)).enumerate() {
        let name = relative_path(&library.path, folder);
        if index >= MOST_LISTED && !must_be_named(library) {
            unmentioned += 1;
        } else if let Some(book) = shared.get(&*library.path) {
            key.note(format!("{name}: left out, since another place has a book {book} too."));
        } else {
            let kind = if library.is_deck { "a librarian deck" } else { "a folder" };
            key.note(format!("{name}: {kind} of {}.", counted(library.books.len(), "book")));
            listed.push(name);
        }
    }
    if unmentioned > 0 {
        key.note(format!("Books are also in {}.", counted(unmentioned, "other place")));
    }
    let lacking = trial.verdicts().filter(|verdict| verdict.lacks_a_book).count();
    if lacking > 0 {
        let programs = counted(lacking, "program");
        key.note(format!("Books are missing for {programs}: add the library that has them."));
    }
    if !listed.is_empty() {
        key.set(listed);
    }
    key
}
