//! Turns changes to files into the protocol's edit, by way of the card-aware writer.

use std::path::Path;

use cbl_formatter::{Edit, Refusal};
use cbl_syntax::Context;
use tower_lsp::lsp_types::{
    CreateFile, DocumentChangeOperation, DocumentChanges, OneOf,
    OptionalVersionedTextDocumentIdentifier, Range, ResourceOp, TextDocumentEdit, TextEdit, Url,
    WorkspaceEdit,
};

use crate::document::file_uri;
use crate::view::View;

/// An edit of any number of files, open or not. Name each file once. An error is a reason that
/// can be shown to the user, and the whole edit is then to be dropped.
pub(crate) struct Edits<'a> {
    view: &'a View,
    files: Vec<FileEdit>,
}

struct FileEdit {
    document: OptionalVersionedTextDocumentIdentifier,
    is_new: bool,
    edits: Vec<TextEdit>,
}

impl<'a> Edits<'a> {
    pub(crate) fn new(view: &'a View) -> Self {
        Self { view, files: Vec::new() }
    }

    /// Takes the edits that the formatter makes of a file's text.
    pub(crate) fn write(
        &mut self,
        path: &Path,
        writer: impl FnOnce(&str, Context) -> Result<Vec<Edit>, Refusal>,
    ) -> Result<(), String> {
        let text = self.view.file(path).ok_or_else(|| unreadable(path))?.text;
        let settings = self.view.analysis.project().settings_for(path);
        let context = settings.map_err(|error| error.to_string())?.context();
        let edits = writer(&text.content, context)
            .map_err(|refusal| format!("{} cannot be changed: {refusal}", path.display()))?;
        self.edit(path, edits)
    }

    /// Takes edits that the formatter has made already.
    pub(crate) fn edit(&mut self, path: &Path, edits: Vec<Edit>) -> Result<(), String> {
        let file = self.view.file(path).ok_or_else(|| unreadable(path))?;
        let version = self.view.documents.at(path).map(|open| open.version);
        let uri = Url::clone(&file.uri);
        self.files.push(FileEdit {
            document: OptionalVersionedTextDocumentIdentifier { uri, version },
            is_new: false,
            edits: edits.into_iter().map(|edit| file.text.edit(edit)).collect(),
        });
        Ok(())
    }

    /// Makes a file of finished cards. The client fails the edit if the file exists by then.
    pub(crate) fn create(&mut self, path: &Path, text: String) -> Result<(), String> {
        if !self.view.client.creates_files {
            return Err("this editor cannot create a file as part of an edit".to_owned());
        }
        let uri =
            file_uri(path).ok_or_else(|| format!("{} is no absolute path", path.display()))?;
        self.files.push(FileEdit {
            document: OptionalVersionedTextDocumentIdentifier { uri, version: None },
            is_new: true,
            edits: vec![TextEdit::new(Range::default(), text)],
        });
        Ok(())
    }

    /// A client that takes versions with an edit refuses it once the document has changed.
    pub(crate) fn finish(self) -> WorkspaceEdit {
        let creates = self.files.iter().any(|file| file.is_new);
        let files = self.files.into_iter().filter(|file| !file.edits.is_empty());
        if !creates && !self.view.client.versioned_edits {
            return WorkspaceEdit::new(files.map(|it| (it.document.uri, it.edits)).collect());
        }
        let changes = match creates {
            true => DocumentChanges::Operations(files.flat_map(FileEdit::operations).collect()),
            false => DocumentChanges::Edits(files.map(FileEdit::into_document_edit).collect()),
        };
        WorkspaceEdit { document_changes: Some(changes), ..WorkspaceEdit::default() }
    }
}

impl FileEdit {
    fn into_document_edit(self) -> TextDocumentEdit {
        let edits = self.edits.into_iter().map(OneOf::Left).collect();
        TextDocumentEdit { text_document: self.document, edits }
    }

    fn operations(self) -> impl Iterator<Item = DocumentChangeOperation> {
        let creation = self.is_new.then(|| {
            let uri = self.document.uri.clone();
            ResourceOp::Create(CreateFile { uri, options: None, annotation_id: None })
        });
        let edit = DocumentChangeOperation::Edit(self.into_document_edit());
        creation.map(DocumentChangeOperation::Op).into_iter().chain([edit])
    }
}

fn unreadable(path: &Path) -> String {
    format!("{} cannot be read", path.display())
}
