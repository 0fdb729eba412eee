//! What one request or round of checks sees: a snapshot, in the protocol's terms.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use cbl_analysis::{Analysis, Place, Unit};
use cbl_project::ProjectError;
use cbl_syntax::TextSize;
use rustc_hash::FxHashMap;
use tower_lsp::lsp_types::{Location, TextDocumentPositionParams, Url};

use crate::capabilities::ClientAbilities;
use crate::document::{Documents, file_path};
use crate::text::Text;

/// An edit waits until every view is dropped, so a view lives for one job.
pub(crate) struct View {
    pub(crate) analysis: Analysis,
    pub(crate) client: ClientAbilities,
    pub(crate) documents: Documents,
    files: RefCell<FxHashMap<PathBuf, File>>,
}

/// A file, open or not.
#[derive(Clone)]
pub(crate) struct File {
    pub(crate) uri: Arc<Url>,
    pub(crate) text: Arc<Text>,
}

/// The place that a request asks about.
pub(crate) struct Cursor {
    pub(crate) unit: Unit,
    pub(crate) path: PathBuf,
    pub(crate) offset: TextSize,
    pub(crate) text: Arc<Text>,
}

impl View {
    pub(crate) fn new(analysis: Analysis, client: ClientAbilities, documents: Documents) -> Self {
        Self { analysis, client, documents, files: RefCell::default() }
    }

    pub(crate) fn path(&self, uri: &Url) -> Option<PathBuf> {
        self.documents.named(uri).map(|open| open.path.clone()).or_else(|| file_path(uri))
    }

    pub(crate) fn file(&self, path: &Path) -> Option<File> {
        if let Some(file) = self.files.borrow().get(path) {
            return Some(file.clone());
        }
        let (uri, text) = match self.documents.at(path) {
            Some(open) => (open.uri.clone(), open.text.clone()),
            None => {
                let text = Text::new(self.analysis.text(path)?, self.client.encoding);
                (Url::from_file_path(path).ok()?, Arc::new(text))
            }
        };
        let file = File { uri: Arc::new(uri), text };
        self.files.borrow_mut().insert(path.to_owned(), file.clone());
        Some(file)
    }

    /// The program that a file is read as part of, or else the file alone.
    pub(crate) fn unit(&self, path: &Path) -> Result<Unit, ProjectError> {
        let mut open: Vec<_> = self.documents.iter().map(|open| open.path.clone()).collect();
        // In a fixed order, so that a book does not change programs as the user moves about.
        open.sort();
        self.analysis.unit_for(path, &open)
    }

    pub(crate) fn cursor(&self, at: &TextDocumentPositionParams) -> Option<Cursor> {
        let path = self.path(&at.text_document.uri)?;
        let (unit, text) = (self.unit(&path).ok()?, self.file(&path)?.text);
        Some(Cursor { unit, offset: text.offset(at.position), path, text })
    }

    pub(crate) fn location(&self, place: &Place) -> Option<Location> {
        let file = self.file(&place.path)?;
        Some(Location::new(Url::clone(&file.uri), file.text.range(place.range)))
    }
}
