//! The owner of the database: edits and changes on disk come in here.

use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use cbl_project::Project;
use salsa::Setter;

use crate::Analysis;
use crate::database::{Contents, Database, File, KnownFile};

/// A change waits until every snapshot is dropped, and cancels the work that they are doing.
pub struct Workspace {
    db: Database,
}

/// The names of the queries that have run, for tests of what an edit costs.
#[derive(Clone, Default)]
pub struct QueryLog(Arc<Mutex<Vec<String>>>);

impl QueryLog {
    pub fn take(&self) -> Vec<String> {
        std::mem::take(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

impl Workspace {
    pub fn new(project: Arc<Project>) -> Self {
        Self { db: Database::new(project, None) }
    }

    #[doc(hidden)]
    pub fn logged(project: Arc<Project>, log: QueryLog) -> Self {
        let observer = move |event: salsa::Event| {
            if let salsa::EventKind::WillExecute { database_key } = event.kind {
                let key = format!("{database_key:?}");
                let name = key.split('(').next().unwrap_or_default().to_owned();
                log.0.lock().unwrap_or_else(PoisonError::into_inner).push(name);
            }
        };
        Self { db: Database::new(project, Some(Box::new(observer))) }
    }

    pub fn snapshot(&self) -> Analysis {
        Analysis { db: self.db.clone() }
    }

    /// Takes new folders or settings.
    pub fn set_project(&mut self, project: Arc<Project>) {
        self.db.project = project;
        self.refresh();
    }

    /// Puts an editor's buffer in place of the file on disk.
    pub fn set_text(&mut self, path: &Path, text: Arc<str>) {
        let file = {
            let mut registry = self.db.registry();
            let known = registry.files.entry(path.to_owned()).or_insert_with(|| KnownFile {
                file: File::new(&self.db, path.into(), Ok(text.clone())),
                reader: path.to_owned(),
                is_open: true,
            });
            known.is_open = true;
            let file = known.file;
            registry.has_had_buffers = true;
            file
        };
        self.set_contents(file, Ok(text));
    }

    /// Goes back to the file on disk.
    pub fn close(&mut self, path: &Path) {
        let closed = self.db.registry().files.get_mut(path).map(|known| {
            known.is_open = false;
            (known.file, known.reader.clone())
        });
        if let Some((file, reader)) = closed {
            self.set_contents(file, self.db.read(path, &reader));
        }
    }

    /// Reads settings and files again, and looks for each book again, after the disk changed.
    pub fn refresh(&mut self) {
        // A snapshot that is still at work could add inputs that this pass would miss.
        salsa::Database::trigger_cancellation(&mut self.db);
        self.db.project.forget();
        self.db.registry().users.clear();
        self.db.registry().callees.clear();
        let roots = self.db.registry().roots.clone();
        for (path, root) in roots {
            let (settings, error) = self.db.settings_for(&path);
            if *root.settings(&self.db) != settings || *root.settings_error(&self.db) != error {
                root.set_settings(&mut self.db).to(settings);
                root.set_settings_error(&mut self.db).to(error);
            }
        }
        let on_disk: Vec<_> = {
            let registry = self.db.registry();
            let closed = registry.files.iter().filter(|(_, known)| !known.is_open);
            closed.map(|(path, known)| (path.clone(), known.file, known.reader.clone())).collect()
        };
        for (path, file, reader) in on_disk {
            self.set_contents(file, self.db.read(&path, &reader));
        }
        let searches = self.db.registry().searches.clone();
        for (key, search) in searches {
            let outcome = self.db.find_book(&key);
            if *search.outcome(&self.db) != outcome {
                _ = search.set_outcome(&mut self.db).to(outcome);
            }
        }
    }

    fn set_contents(&mut self, file: File, contents: Contents) {
        // Setting an input to an equal value would still rerun its readers.
        if *file.contents(&self.db) != contents {
            _ = file.set_contents(&mut self.db).to(contents);
        }
    }
}
