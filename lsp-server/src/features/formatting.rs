//! Formats a document or a range, with the smallest edits.

use cbl_formatter::{Reason, format, format_lines};
use tower_lsp::Client;
use tower_lsp::jsonrpc;
use tower_lsp::lsp_types::{MessageType, Range, TextEdit, Url};

use crate::request::refusal;
use crate::view::View;

pub(crate) struct Formatting {
    edits: Vec<TextEdit>,
    /// What was left as it is, and why.
    note: Option<String>,
}

/// The edits, or the reason for a refusal. The client's tab size means nothing on a card.
pub(crate) fn edits(view: &View, uri: &Url, range: Option<Range>) -> Result<Formatting, String> {
    let path = view.path(uri).ok_or("the document is not open")?;
    let text = view.file(&path).ok_or("the document cannot be read")?.text;
    let project = view.analysis.project();
    let settings = project.settings_for(&path).map_err(|error| error.to_string())?;
    let (source, context) = (&*text.content, settings.context());
    let formatted = match range {
        Some(range) => format_lines(source, context, &settings.format, lines(range)),
        None => format(source, context, &settings.format),
    };
    let formatted = formatted.map_err(|refusal| refusal.to_string())?;
    if formatted.text != source
        && let Some(card) = project.basis_card_naming(&path, &settings, None)
    {
        return Err(format!(
            "{}:{} names this file as its BASIS, and INSERT and DELETE cards address its cards \
             by number. Run cblfmt --force to format it all the same",
            card.deck.display(),
            card.line,
        ));
    }
    // Whoever marked a region off needs no reminder at each save.
    let mut skipped = formatted.skipped.iter().filter(|it| it.reason != Reason::MarkedOff);
    let note = skipped.next().map(|first| {
        let others = match skipped.count() {
            0 => String::new(),
            count => format!(" (and {count} more)"),
        };
        format!("Line {}{others} was left as it is: {}", first.line, first.reason)
    });
    let edits = formatted.edits(source).into_iter().map(|edit| text.edit(edit));
    Ok(Formatting { edits: edits.collect(), note })
}

/// The reply to the request. A note goes to the user beside it.
pub(crate) async fn reply(
    client: &Client,
    outcome: Result<Formatting, String>,
) -> jsonrpc::Result<Option<Vec<TextEdit>>> {
    let Formatting { edits, note } =
        outcome.map_err(|reason| refusal(format!("Not formatted: {reason}")))?;
    if let Some(note) = note {
        client.show_message(MessageType::INFO, note).await;
    }
    Ok(Some(edits))
}

/// A selection that ends at the start of a line leaves that line out.
fn lines(range: Range) -> std::ops::Range<usize> {
    let (start, end) = (range.start.min(range.end), range.start.max(range.end));
    let holds_last_line = end.character > 0 || end.line == start.line;
    start.line as usize..end.line as usize + usize::from(holds_last_line)
}
