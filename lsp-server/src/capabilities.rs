//! What the client can do, and what the server offers it.

use tower_lsp::lsp_types::*;

use crate::text::PositionEncoding;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ClientAbilities {
    pub(crate) encoding: PositionEncoding,
    pub(crate) definition_links: bool,
    pub(crate) markdown_hover: bool,
    pub(crate) nested_outline: bool,
    pub(crate) watches_files: bool,
    pub(crate) watches_any_folder: bool,
    pub(crate) gives_configuration: bool,
}

impl ClientAbilities {
    pub(crate) fn new(client: ClientCapabilities) -> Self {
        let encodings = client.general.and_then(|general| general.position_encodings);
        let reads_utf8 = encodings.is_some_and(|all| all.contains(&PositionEncodingKind::UTF8));
        let document = client.text_document.unwrap_or_default();
        let hover_formats = document.hover.and_then(|hover| hover.content_format);
        let outline = document.document_symbol.unwrap_or_default();
        let workspace = client.workspace.unwrap_or_default();
        let watching = workspace.did_change_watched_files.unwrap_or_default();
        Self {
            encoding: if reads_utf8 { PositionEncoding::Utf8 } else { PositionEncoding::Utf16 },
            definition_links: document.definition.and_then(|it| it.link_support) == Some(true),
            markdown_hover: hover_formats.is_some_and(|all| all.contains(&MarkupKind::Markdown)),
            nested_outline: outline.hierarchical_document_symbol_support == Some(true),
            watches_files: watching.dynamic_registration == Some(true),
            watches_any_folder: watching.relative_pattern_support == Some(true),
            gives_configuration: workspace.configuration == Some(true),
        }
    }
}

pub(crate) fn offered(client: ClientAbilities) -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        save: Some(TextDocumentSyncSaveOptions::Supported(true)),
        ..TextDocumentSyncOptions::default()
    };
    let folders = WorkspaceFoldersServerCapabilities {
        supported: Some(true),
        change_notifications: Some(OneOf::Left(true)),
    };
    ServerCapabilities {
        position_encoding: Some(match client.encoding {
            PositionEncoding::Utf8 => PositionEncodingKind::UTF8,
            PositionEncoding::Utf16 => PositionEncodingKind::UTF16,
        }),
        text_document_sync: Some(TextDocumentSyncCapability::Options(sync)),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        hover_provider: Some(HoverProviderCapability::Simple(true)),
        document_symbol_provider: Some(OneOf::Left(true)),
        document_formatting_provider: Some(OneOf::Left(true)),
        document_range_formatting_provider: Some(OneOf::Left(true)),
        workspace: Some(WorkspaceServerCapabilities {
            workspace_folders: Some(folders),
            file_operations: None,
        }),
        ..ServerCapabilities::default()
    }
}
