//! The format for people: each finding with its cards, in the style of rustc.

use annotate_snippets::{AnnotationKind, Element, Level, Origin, Renderer, Snippet};
use cbl::output::printable;

use super::Weight;
use super::entry::{Entry, Spot};

pub(crate) fn render(entries: &[Entry], colour: bool) -> String {
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    entries.iter().map(|entry| render_one(&renderer, entry) + "\n\n").collect()
}

fn render_one(renderer: &Renderer, entry: &Entry) -> String {
    let level = match Weight::from(entry.message.severity) {
        Weight::Error => Level::ERROR,
        Weight::Warning => Level::WARNING,
        Weight::Hint => Level::HELP.with_name("advice"),
    };
    let title = level.primary_title(printable(&entry.message.text)).id(entry.label());
    let mut groups = vec![title.element(quotation(&entry.at))];
    for (spot, label) in &entry.notes {
        groups.push(Level::NOTE.secondary_title(printable(label)).element(quotation(spot)));
    }
    renderer.render(&groups)
}

fn quotation(spot: &Spot) -> Element<'_> {
    let file = printable(&spot.file()).into_owned();
    match &spot.excerpt {
        Some((lines, span)) => Snippet::source(lines)
            .path(file)
            .line_start(spot.start.line)
            .annotation(AnnotationKind::Primary.span(span.clone()))
            .into(),
        None => Origin::path(file).line(spot.start.line).char_column(spot.start.column).into(),
    }
}
