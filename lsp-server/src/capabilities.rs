//! What the client can do, and what the server offers it.

use tower_lsp::lsp_types::*;

use crate::features::code_actions;
use crate::text::PositionEncoding;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ClientAbilities {
    pub(crate) encoding: PositionEncoding,
    pub(crate) definition_links: bool,
    pub(crate) markdown_hover: bool,
    pub(crate) nested_outline: bool,
    pub(crate) shows_progress: bool,
    pub(crate) refreshes_lenses: bool,
    pub(crate) snippets: bool,
    pub(crate) inserts_as_is: bool,
    pub(crate) label_offsets: bool,
    pub(crate) refreshes_tokens: bool,
    pub(crate) refreshes_hints: bool,
    pub(crate) watches_files: bool,
    pub(crate) watches_any_folder: bool,
    pub(crate) gives_configuration: bool,
    pub(crate) versioned_edits: bool,
    pub(crate) creates_files: bool,
    pub(crate) code_actions: code_actions::Abilities,
}

impl ClientAbilities {
    pub(crate) fn new(client: ClientCapabilities) -> Self {
        let encodings = client.general.and_then(|general| general.position_encodings);
        let reads_utf8 = encodings.is_some_and(|all| all.contains(&PositionEncodingKind::UTF8));
        let document = client.text_document.unwrap_or_default();
        let hover_formats = document.hover.and_then(|hover| hover.content_format);
        let completion = document.completion.and_then(|it| it.completion_item).unwrap_or_default();
        let insert_modes = completion.insert_text_mode_support.unwrap_or_default().value_set;
        let signature = document.signature_help.and_then(|it| it.signature_information);
        let operand = signature.and_then(|it| it.parameter_information);
        let outline = document.document_symbol.unwrap_or_default();
        let workspace = client.workspace.unwrap_or_default();
        let watching = workspace.did_change_watched_files.unwrap_or_default();
        let editing = workspace.workspace_edit.unwrap_or_default();
        let operations = editing.resource_operations.unwrap_or_default();
        Self {
            encoding: if reads_utf8 { PositionEncoding::Utf8 } else { PositionEncoding::Utf16 },
            definition_links: document.definition.and_then(|it| it.link_support) == Some(true),
            markdown_hover: hover_formats.is_some_and(|all| all.contains(&MarkupKind::Markdown)),
            nested_outline: outline.hierarchical_document_symbol_support == Some(true),
            shows_progress: client.window.and_then(|it| it.work_done_progress) == Some(true),
            refreshes_lenses: workspace.code_lens.and_then(|it| it.refresh_support) == Some(true),
            refreshes_tokens: workspace.semantic_tokens.and_then(|it| it.refresh_support)
                == Some(true),
            refreshes_hints: workspace.inlay_hint.and_then(|it| it.refresh_support) == Some(true),
            snippets: completion.snippet_support == Some(true),
            inserts_as_is: insert_modes.contains(&InsertTextMode::AS_IS),
            label_offsets: operand.and_then(|it| it.label_offset_support) == Some(true),
            watches_files: watching.dynamic_registration == Some(true),
            watches_any_folder: watching.relative_pattern_support == Some(true),
            gives_configuration: workspace.configuration == Some(true),
            versioned_edits: editing.document_changes == Some(true),
            creates_files: operations.contains(&ResourceOperationKind::Create),
            code_actions: code_actions::Abilities::new(document.code_action.as_ref()),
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
    let semantic_tokens = SemanticTokensOptions {
        legend: crate::features::semantic_tokens::legend(),
        range: Some(true),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..SemanticTokensOptions::default()
    };
    ServerCapabilities {
        position_encoding: Some(match client.encoding {
            PositionEncoding::Utf8 => PositionEncodingKind::UTF8,
            PositionEncoding::Utf16 => PositionEncodingKind::UTF16,
        }),
        text_document_sync: Some(TextDocumentSyncCapability::Options(sync)),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        workspace_symbol_provider: Some(OneOf::Left(true)),
        call_hierarchy_provider: Some(CallHierarchyServerCapability::Simple(true)),
        document_link_provider: Some(DocumentLinkOptions {
            resolve_provider: None,
            work_done_progress_options: WorkDoneProgressOptions::default(),
        }),
        code_lens_provider: Some(CodeLensOptions { resolve_provider: Some(true) }),
        rename_provider: Some(OneOf::Right(RenameOptions {
            prepare_provider: Some(true),
            work_done_progress_options: WorkDoneProgressOptions::default(),
        })),
        hover_provider: Some(HoverProviderCapability::Simple(true)),
        completion_provider: Some(CompletionOptions::default()),
        signature_help_provider: Some(SignatureHelpOptions {
            trigger_characters: Some(vec![" ".to_owned()]),
            retrigger_characters: Some(vec![".".to_owned()]),
            ..SignatureHelpOptions::default()
        }),
        semantic_tokens_provider: Some(semantic_tokens.into()),
        folding_range_provider: Some(FoldingRangeProviderCapability::Simple(true)),
        selection_range_provider: Some(SelectionRangeProviderCapability::Simple(true)),
        inlay_hint_provider: Some(OneOf::Left(true)),
        document_symbol_provider: Some(OneOf::Left(true)),
        code_action_provider: Some(code_actions::offered()),
        document_formatting_provider: Some(OneOf::Left(true)),
        document_range_formatting_provider: Some(OneOf::Left(true)),
        workspace: Some(WorkspaceServerCapabilities {
            workspace_folders: Some(folders),
            file_operations: None,
        }),
        ..ServerCapabilities::default()
    }
}
