//! The cross-reference dictionary (XREF and SXREF).

use cbl_analysis::{CrossReference, CrossReferenceRow};
use cbl_codepage::collate;

use crate::printer::{Printer, in_columns, printable};

const CARDS_ON_A_LINE: usize = 11;

/// Puts the names in EBCDIC order, as SXREF does.
pub fn sort_names(table: &mut CrossReference) {
    for rows in [&mut table.data, &mut table.procedures] {
        rows.sort_by(|left, right| collate(&left.name, &right.name));
    }
}

/// The listing's table, without its pages.
pub fn cross_reference_text(table: &CrossReference) -> String {
    let mut lines = vec![title()];
    for (heading, rows) in parts(table) {
        lines.extend([String::new(), caption(heading), String::new()]);
        lines.extend(rows.iter().flat_map(row_lines));
    }
    lines.iter().flat_map(|line| line.chars().map(printable).chain(['\n'])).collect()
}

pub(super) fn print(printer: &mut Printer, table: &CrossReference) {
    for (heading, rows) in parts(table) {
        printer.part(vec![title(), String::new(), caption(heading), String::new()]);
        rows.iter().flat_map(row_lines).for_each(|line| printer.line(&line));
    }
}

fn parts(table: &CrossReference) -> [(&'static str, &[CrossReferenceRow]); 2] {
    [("DATA NAMES", &table.data), ("PROCEDURE NAMES", &table.procedures)]
}

fn title() -> String {
    in_columns(&[(47, "CROSS-REFERENCE DICTIONARY")])
}

fn caption(heading: &str) -> String {
    table_line(heading, "DEFN", "REFERENCE")
}

fn row_lines(row: &CrossReferenceRow) -> Vec<String> {
    card_lines(&row.name, &format!("{:06}", row.defined), &row.references)
}

pub(super) fn table_line(name: &str, figure: &str, cards: &str) -> String {
    in_columns(&[(2, name), (35, figure), (46, cards)])
}

/// A name and a figure, then as many lines as its cards need.
pub(super) fn card_lines(name: &str, figure: &str, cards: &[u32]) -> Vec<String> {
    let mut runs = cards
        .chunks(CARDS_ON_A_LINE)
        .map(|run| run.iter().map(|card| format!("{card:06}")).collect::<Vec<_>>().join(" "));
    let first = table_line(name, figure, &runs.next().unwrap_or_default());
    std::iter::once(first).chain(runs.map(|run| table_line("", "", &run))).collect()
}
