//! The inputs of every query: files, the settings of a program, and where its books were found.
//!
//! Inputs are made on first use, through the `Project`. No query reads a file itself.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use cbl_project::{Miss, Project, ProjectError, Settings};
use rustc_hash::FxHashMap;

use crate::flow::{Signatures, signatures_in};

/// With more programs of one name than this, none is taken to be the one that is called.
const MAX_NAMESAKES: usize = 4;

pub(crate) type Contents = Result<Arc<str>, ProjectError>;

#[salsa::input(debug)]
pub(crate) struct File {
    pub(crate) path: Arc<Path>,
    pub(crate) contents: Contents,
}

impl File {
    /// The text, which is empty if the file cannot be read.
    pub(crate) fn text(self, db: &dyn Db) -> &str {
        self.contents(db).as_deref().unwrap_or("")
    }
}

/// A file that is analysed from its top: a program, an update deck, or a book alone.
#[salsa::input(debug)]
pub(crate) struct Root {
    #[returns(copy)]
    pub(crate) file: File,
    pub(crate) settings: Arc<Settings>,
    pub(crate) settings_error: Option<ProjectError>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FoundBook {
    pub(crate) file: File,
    /// The book's name, when the file is a librarian deck.
    pub(crate) member: Option<String>,
}

#[salsa::input(debug)]
pub(crate) struct Search {
    pub(crate) outcome: Result<FoundBook, Miss>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SearchKey {
    pub(crate) root: Root,
    pub(crate) name: String,
    pub(crate) library: Option<String>,
}

#[salsa::db]
pub(crate) trait Db: salsa::Database {
    fn search(&self, key: SearchKey) -> Search;

    /// The signatures in each other file that may hold a program that `caller` calls.
    fn callees(&self, caller: Root, name: &str) -> Vec<Arc<Signatures>>;
}

pub(crate) struct KnownFile {
    pub(crate) file: File,
    /// The program whose settings say how the file is encoded.
    pub(crate) reader: PathBuf,
    pub(crate) is_open: bool,
}

#[derive(Default)]
pub(crate) struct Registry {
    pub(crate) files: FxHashMap<PathBuf, KnownFile>,
    pub(crate) roots: FxHashMap<PathBuf, Root>,
    pub(crate) searches: FxHashMap<SearchKey, Search>,
    /// The generation of symbols with which each large root was last resolved in parallel.
    pub(crate) primed: FxHashMap<Root, u64>,
    /// For each book opened alone, the programs on disk that mention its name.
    pub(crate) users: FxHashMap<PathBuf, Arc<[PathBuf]>>,
    /// Some text has come from an editor, and not from the disk.
    pub(crate) has_had_buffers: bool,
    /// For each caller and called name, the files that may hold that program.
    pub(crate) callees: FxHashMap<(Root, String), Arc<[PathBuf]>>,
}

#[salsa::db]
#[derive(Clone)]
pub(crate) struct Database {
    storage: salsa::Storage<Self>,
    pub(crate) project: Arc<Project>,
    registry: Arc<Mutex<Registry>>,
}

#[salsa::db]
impl salsa::Database for Database {}

#[salsa::db]
impl Db for Database {
    fn search(&self, key: SearchKey) -> Search {
        if let Some(&search) = self.registry().searches.get(&key) {
            return search;
        }
        let search = Search::new(self, self.find_book(&key));
        *self.registry().searches.entry(key).or_insert(search)
    }

    fn callees(&self, caller: Root, name: &str) -> Vec<Arc<Signatures>> {
        // This is no input, so that a change on disk need not wait for the workspace to be read.
        salsa::Database::report_untracked_read(self);
        let has_buffers = self.registry().has_had_buffers;
        let signatures = |path: &PathBuf| {
            let analyse = || signatures_in(self, self.root(path)).clone();
            // What follows from the disk alone serves every database of the project.
            if has_buffers { analyse() } else { self.project.remember(path, analyse) }
        };
        self.likely_callees(caller, name).iter().map(signatures).collect()
    }
}

type Observer = Box<dyn Fn(salsa::Event) + Send + Sync>;

impl Database {
    pub(crate) fn new(project: Arc<Project>, observer: Option<Observer>) -> Self {
        Self { storage: salsa::Storage::new(observer), project, registry: Arc::default() }
    }

    pub(crate) fn registry(&self) -> MutexGuard<'_, Registry> {
        self.registry.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn read(&self, path: &Path, reader: &Path) -> Contents {
        let settings = self.project.settings_for(reader).unwrap_or_default();
        self.project.read(path, &settings).map(|decoded| decoded.text.into())
    }

    pub(crate) fn file(&self, path: &Path, reader: &Path) -> File {
        if let Some(known) = self.registry().files.get(path) {
            return known.file;
        }
        let file = File::new(self, path.into(), self.read(path, reader));
        let known = KnownFile { file, reader: reader.to_owned(), is_open: false };
        self.registry().files.entry(path.to_owned()).or_insert(known).file
    }

    pub(crate) fn settings_for(&self, path: &Path) -> (Arc<Settings>, Option<ProjectError>) {
        match self.project.settings_for(path) {
            Ok(settings) => (settings, None),
            Err(error) => (Arc::default(), Some(error)),
        }
    }

    pub(crate) fn root(&self, path: &Path) -> Root {
        if let Some(&root) = self.registry().roots.get(path) {
            return root;
        }
        let (settings, error) = self.settings_for(path);
        let root = Root::new(self, self.file(path, path), settings, error);
        *self.registry().roots.entry(path.to_owned()).or_insert(root)
    }

    /// The programs in the workspace that mention a book's name, nearest first.
    pub(crate) fn likely_users(&self, book: &Path) -> Arc<[PathBuf]> {
        if let Some(users) = self.registry().users.get(book) {
            return users.clone();
        }
        let file_name = book.file_name().unwrap_or_default().to_string_lossy().to_ascii_uppercase();
        let name =
            file_name.strip_prefix("C.").unwrap_or(&file_name).split('.').next().unwrap_or("");
        let home = self.settings_for(book).0.home.clone();
        let folders = self.project.roots().iter().chain(&home);
        let mut users: Vec<_> = folders
            .flat_map(|folder| self.project.sources_under(folder).unwrap_or_default())
            .collect();
        users.sort_by_cached_key(|path| {
            let shared = path.components().zip(book.components()).take_while(|(a, b)| a == b);
            (std::cmp::Reverse(shared.count()), path.clone())
        });
        users.dedup();
        users.retain(|path| {
            salsa::Database::unwind_if_revision_cancelled(self);
            let mentions = |text: Arc<str>| text.to_ascii_uppercase().contains(name);
            path != book
                && !cbl_project::is_book_path(path)
                && self.read(path, path).is_ok_and(mentions)
        });
        self.registry().users.entry(book.to_owned()).or_insert(users.into()).clone()
    }

    fn likely_callees(&self, caller: Root, name: &str) -> Arc<[PathBuf]> {
        let key = (caller, name.to_owned());
        if let Some(paths) = self.registry().callees.get(&key) {
            return paths.clone();
        }
        let (path, settings) = (caller.file(self).path(self), caller.settings(self));
        let mut paths = self.project.find_programs(path, settings, name);
        if paths.len() > MAX_NAMESAKES {
            paths.clear();
        }
        self.registry().callees.entry(key).or_insert(paths.into()).clone()
    }

    pub(crate) fn find_book(&self, key: &SearchKey) -> Result<FoundBook, Miss> {
        let program = key.root.file(self).path(self);
        let settings = key.root.settings(self);
        let book = self.project.find_book(program, settings, &key.name, key.library.as_deref())?;
        Ok(FoundBook { file: self.file(&book.path, program), member: book.member })
    }
}
