//! The protocol's methods. Handlers interleave at any await, so each queues its event before one.

use std::sync::mpsc::{Receiver, Sender};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::thread;

use cbl_project::Overrides;
use cbl_syntax::STACK_SIZE;
use serde_json::Value;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;
use tower_lsp::{Client, LanguageServer};

use crate::capabilities::{ClientAbilities, offered};
use crate::document::file_path;
use crate::editor::{Editor, Event, Introduction, folder_paths};
use crate::features::{definition, formatting, hover, outline, references};
use crate::outbox::Outbox;
use crate::request::answer;
use crate::{configuration, watching};

pub(crate) struct Handlers {
    client: Client,
    defaults: Overrides,
    abilities: OnceLock<ClientAbilities>,
    events: Sender<Event>,
    /// Until `initialize` hands it to the editor's thread.
    queue: Mutex<Option<Receiver<Event>>>,
}

impl Handlers {
    pub(crate) fn new(
        client: Client,
        defaults: Overrides,
        events: Sender<Event>,
        queue: Receiver<Event>,
    ) -> Self {
        let queue = Mutex::new(Some(queue));
        Self { client, defaults, abilities: OnceLock::new(), events, queue }
    }

    pub(crate) async fn malformed(&self, error: Error) -> Result<()> {
        Err(error)
    }

    fn send(&self, event: Event) {
        // It fails only while the server ends.
        let _ = self.events.send(event);
    }

    /// In a task of its own, since tower-lsp panics if a handler that awaits the client is dropped.
    fn ask_for_settings(&self) {
        let (client, events) = (self.client.clone(), self.events.clone());
        let section = Some(configuration::SECTION.to_owned());
        tokio::spawn(async move {
            let answer = client.configuration(vec![ConfigurationItem { scope_uri: None, section }]);
            if let Some(settings) = answer.await.ok().and_then(|mut all| all.pop()) {
                let _ = events.send(Event::Configured(settings));
            }
        });
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Handlers {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let queue = self.queue.lock().unwrap_or_else(PoisonError::into_inner).take();
        let queue = queue.ok_or_else(Error::invalid_request)?;
        let client = *self.abilities.get_or_init(|| ClientAbilities::new(params.capabilities));
        let mut folders = folder_paths(&params.workspace_folders.unwrap_or_default());
        if folders.is_empty() {
            folders.extend(params.root_uri.as_ref().and_then(file_path));
        }
        let options = params.initialization_options.unwrap_or_default();
        let introduction =
            Introduction { client, folders, defaults: self.defaults.clone(), options };
        let editor =
            Editor::new(introduction, Outbox::new(self.client.clone()), self.events.clone());
        let started = thread::Builder::new().stack_size(STACK_SIZE).spawn(|| editor.run(queue));
        started.map_err(|_| Error::internal_error())?;
        let version = Some(env!("CARGO_PKG_VERSION").to_owned());
        let server_info = Some(ServerInfo { name: "cbl".to_owned(), version });
        Ok(InitializeResult { capabilities: offered(client), server_info })
    }

    async fn initialized(&self, _: InitializedParams) {
        self.send(Event::Initialized);
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.send(Event::Opened(params.text_document));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.send(Event::Changed(params));
    }

    async fn did_save(&self, _: DidSaveTextDocumentParams) {
        self.send(Event::DiskChanged);
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.send(Event::Closed(params.text_document.uri));
    }

    async fn did_change_watched_files(&self, params: DidChangeWatchedFilesParams) {
        let mut paths = params.changes.iter().filter_map(|change| file_path(&change.uri));
        if paths.any(|path| watching::matters(&path)) {
            self.send(Event::DiskChanged);
        }
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        self.send(Event::FoldersChanged(params.event));
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        let can_ask = self.abilities.get().is_some_and(|client| client.gives_configuration);
        match params.settings {
            Value::Null if can_ask => self.ask_for_settings(),
            settings => self.send(Event::Configured(settings)),
        }
    }

    async fn goto_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        let at = params.text_document_position_params;
        let uri = at.text_document.uri.clone();
        answer(&self.events, uri, move |view| definition::find(view, &at)).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let uri = params.text_document_position.text_document.uri.clone();
        answer(&self.events, uri, move |view| references::find(view, &params)).await
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let at = params.text_document_position_params;
        let uri = at.text_document.uri.clone();
        answer(&self.events, uri, move |view| hover::describe(view, &at)).await
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        let uri = params.text_document.uri;
        answer(&self.events, uri.clone(), move |view| outline::symbols(view, &uri)).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        let uri = params.text_document.uri;
        let work =
            answer(&self.events, uri.clone(), move |view| formatting::edits(view, &uri, None));
        formatting::reply(&self.client, work.await?).await
    }

    async fn range_formatting(
        &self,
        params: DocumentRangeFormattingParams,
    ) -> Result<Option<Vec<TextEdit>>> {
        let (uri, range) = (params.text_document.uri, Some(params.range));
        let work =
            answer(&self.events, uri.clone(), move |view| formatting::edits(view, &uri, range));
        formatting::reply(&self.client, work.await?).await
    }
}
