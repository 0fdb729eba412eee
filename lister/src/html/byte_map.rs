//! A record's bytes: a strip to scale, and under it a box for each field.

use std::collections::VecDeque;
use std::fmt::{self, Write};

use cbl_analysis::Usage;
use cbl_analysis::symbols::{Item, ItemId, ItemKind, Storage, Symbol};

use super::escape::Escaped;
use crate::document::Document;

/// Bytes of the record. Those that no item describes are slack.
struct Stretch {
    item: Option<ItemId>,
    offset: u64,
    length: u64,
}

/// The record has the first lane. Each redefinition, and one element of each table of groups, has
/// another. A report group has lines and columns, and no map.
pub(super) fn write(page: &mut String, document: &Document<'_>, record: ItemId) -> fmt::Result {
    let symbols = document.symbols;
    let total = symbols[record].size;
    if total == 0 || symbols[record].storage == Storage::Report {
        return Ok(());
    }
    page.push_str("<figure>");
    let mut lanes = VecDeque::from([record]);
    while let Some(id) = lanes.pop_front() {
        let item = &symbols[id];
        let mut stretches = Vec::new();
        divide(document, id, &mut stretches, &mut lanes);
        write_caption(page, document, id)?;
        page.push_str("<div class=\"strip\">");
        write_scale(page, "none", item.offset, total)?;
        for stretch in &stretches {
            write_scale(page, class(stretch.item.map(|it| &symbols[it])), stretch.length, total)?;
        }
        page.push_str("</div><div class=\"fields\">");
        stretches.iter().try_for_each(|stretch| write_box(page, document, stretch, id))?;
        page.push_str("</div>");
    }
    writeln!(page, "</figure>")
}

/// The fields of one occurrence of an item, with the slack between and after them.
fn divide(
    document: &Document<'_>,
    id: ItemId,
    stretches: &mut Vec<Stretch>,
    lanes: &mut VecDeque<ItemId>,
) {
    let symbols = document.symbols;
    let item = &symbols[id];
    if item.children.is_empty() {
        return stretches.push(Stretch { item: Some(id), offset: item.offset, length: item.size });
    }
    let mut end = item.offset;
    let fill = |stretches: &mut Vec<Stretch>, from: u64, to: u64| {
        stretches.extend((to > from).then(|| Stretch {
            item: None,
            offset: from,
            length: to - from,
        }));
    };
    for &child in &item.children {
        let field = &symbols[child];
        if field.redefines.is_some() {
            lanes.push_back(child);
            continue;
        }
        fill(stretches, end, field.offset);
        if field.occurrences().is_some() {
            stretches.push(Stretch {
                item: Some(child),
                offset: field.offset,
                length: field.extent(),
            });
            lanes.extend((field.kind == ItemKind::Group).then_some(child));
        } else {
            divide(document, child, stretches, lanes);
        }
        end = field.offset.saturating_add(field.extent());
    }
    fill(stretches, end, item.offset.saturating_add(item.size));
}

fn bytes(count: u64) -> String {
    format!("{count} byte{}", if count == 1 { "" } else { "s" })
}

fn write_caption(page: &mut String, document: &Document<'_>, id: ItemId) -> fmt::Result {
    let item = &document.symbols[id];
    let at_most = if item.is_variable { "at most " } else { "" };
    write!(
        page,
        "<div class=\"lane\"><b>{}</b> {at_most}{}",
        Escaped(item.name()),
        bytes(item.size)
    )?;
    if let Some(count) = item.occurrences() {
        write!(page, ", the first of {count}")?;
    }
    if let Some(other) = item.redefines {
        write!(page, ", redefines {}", Escaped(document.symbols[other].name()))?;
    }
    write!(page, "</div>")
}

fn class(item: Option<&Item>) -> &'static str {
    let Some(item) = item else { return "slack" };
    match item.usage {
        _ if item.description.name.is_none() => "filler",
        _ if item.kind == ItemKind::Group => "group",
        Usage::Packed => "packed",
        Usage::Display | Usage::Sterling if item.is_numeric() => "zoned",
        Usage::Display | Usage::Sterling => "text",
        _ => "binary",
    }
}

fn write_scale(page: &mut String, class: &str, length: u64, total: u64) -> fmt::Result {
    let percent = length as f64 * 100.0 / total as f64;
    if length == 0 {
        Ok(())
    } else {
        write!(page, "<i class=\"{class}\" style=\"width:{percent:.2}%\"></i>")
    }
}

fn write_box(
    page: &mut String,
    document: &Document<'_>,
    stretch: &Stretch,
    lane: ItemId,
) -> fmt::Result {
    let item = stretch.item.map(|id| &document.symbols[id]);
    page.push_str("<a");
    if let Some(index) = stretch.item.and_then(|id| document.index_of(Symbol::Item(id))) {
        write!(page, " href=\"#d{index}\"")?;
    }
    let (name, first) = (Escaped(item.map_or("slack", Item::name)), stretch.offset);
    write!(
        page,
        " class=\"{}\" style=\"--bytes:{}\"><b>{name}</b>{first}",
        class(item),
        stretch.length.min(999)
    )?;
    if stretch.length > 1 {
        write!(page, "–{}", first.saturating_add(stretch.length - 1))?;
    }
    let Some(item) = item else { return write!(page, "</a>") };
    if let Some(picture) = &item.description.picture_text {
        write!(page, " · {}", Escaped(picture))?;
    }
    if item.usage != Usage::Display {
        write!(page, " {}", item.usage.keyword())?;
    }
    if let Some(count) = item.occurrences().filter(|_| stretch.item != Some(lane)) {
        write!(page, " × {count}")?;
    }
    write!(page, "</a>")
}
