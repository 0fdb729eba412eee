//! `cbl xref`.

use std::fmt::Write;

use cbl::output::{Outcome, json_array, printable};
use cbl_analysis::{CrossReference, CrossReferenceRow};
use cbl_codepage::collate;
use serde::Serialize;

use super::TableFormat;
use super::source::Source;

/// The listing has the name in column 2, its card in 35, and references from 46 in steps of 7.
const NAME_WIDTH: usize = 32;
const DEFINITION_WIDTH: usize = 11;
const REFERENCES_ON_A_LINE: usize = 11;

#[derive(clap::Args)]
pub(crate) struct Xref {
    /// List the names as they are defined (XREF), not in EBCDIC order (SXREF)
    #[arg(long)]
    source_order: bool,

    /// How to print the table
    #[arg(long, value_enum, default_value_t)]
    format: TableFormat,

    #[command(flatten)]
    source: Source,
}

impl Xref {
    pub(super) fn run(self) -> anyhow::Result<Outcome> {
        self.source.show(|analysis, unit| {
            let CrossReference { mut data, mut procedures } = analysis.cross_reference(unit);
            if !self.source_order {
                for rows in [&mut data, &mut procedures] {
                    rows.sort_by(|left, right| collate(&left.name, &right.name));
                }
            }
            match self.format {
                TableFormat::Text => format!(
                    "{:46}CROSS-REFERENCE DICTIONARY\n\n{}\n{}",
                    "",
                    text("DATA NAMES", &data),
                    text("PROCEDURE NAMES", &procedures),
                ),
                TableFormat::Json => {
                    format!(
                        "{{\"data\": {}, \"procedures\": {}}}\n",
                        json(&data),
                        json(&procedures)
                    )
                }
            }
        })
    }
}

fn json(rows: &[CrossReferenceRow]) -> String {
    #[derive(Serialize)]
    struct Name<'a> {
        name: &'a str,
        defined: u32,
        references: &'a [u32],
    }
    json_array(rows.iter().map(|row| Name {
        name: &row.name,
        defined: row.defined,
        references: &row.references,
    }))
}

fn text(heading: &str, rows: &[CrossReferenceRow]) -> String {
    let mut text = String::new();
    let mut line = |name: &str, defined: &str, references: &str| {
        let line = format!(" {name:NAME_WIDTH$} {defined:DEFINITION_WIDTH$}{references}");
        let _ = writeln!(text, "{}", line.trim_end());
    };
    let cards = |cards: &[u32]| cards.iter().map(|card| format!("{card:06} ")).collect::<String>();
    line(heading, "DEFN", "REFERENCE");
    line("", "", "");
    for row in rows {
        let mut references = row.references.chunks(REFERENCES_ON_A_LINE).map(cards);
        line(&printable(&row.name), &cards(&[row.defined]), &references.next().unwrap_or_default());
        references.for_each(|more| line("", "", &more));
    }
    text
}
