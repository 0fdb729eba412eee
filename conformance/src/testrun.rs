//! IBM's sample program must get what the real compiler printed for it.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use cbl_syntax::Dialect;
use serde_json::{Value, json};

use crate::listing::Listing;
use crate::program::Cbl;
use crate::{Case, formatting};

const PROGRAM: &str = "TESTRUN.cbl";

/// The definition and usage of each row of the Guide's glossary, which expected.json lacks.
const GLOSSARY: &str = ",DTFMT 0CL20,GROUP 20C,DISP ,DTFMT 0CL20,GROUP 20C,DISP \
    0CL56,GROUP 1H,COMP 26C,DISP 1C,DISP 1H,COMP 26C,DISP 1C,DISP \
    0CL20,GROUP 1C,DISP 1C,DISP 4C,DISP-NM 1C,DISP 3C,DISP 1C,DISP 2C,DISP 7C,DISP";

pub(crate) fn cases<'a>(folder: &Path, cbl: &'a Cbl) -> Result<Vec<Case<'a>>> {
    let path = folder.join("expected.json");
    let text = fs::read(&path).with_context(|| path.display().to_string())?;
    let expected = serde_json::from_slice::<Value>(&text)?["TESTRUN"].take();
    let case = |name: &str, check: fn(&Path, &Cbl, &Value) -> Result<()>| {
        let (folder, expected) = (folder.to_owned(), expected.clone());
        Case::new(format!("testrun {name}"), move || check(&folder, cbl, &expected))
    };
    Ok(vec![
        case("xref", cross_reference),
        case("layout", layout),
        case("list glossary", listed_glossary),
        case("list sxref", listed_cross_reference),
        case("list messages", listed_messages),
        case("check", |folder, cbl, _| cbl.accepts(folder, &[PROGRAM])),
        case("format", |folder, cbl, _| {
            formatting::check(cbl, &folder.join(PROGRAM), folder, Dialect::default())
        }),
    ])
}

fn cross_reference(folder: &Path, cbl: &Cbl, expected: &Value) -> Result<()> {
    let (found, _) = cbl.json(folder, &["xref", PROGRAM])?;
    for part in ["data", "procedures"] {
        let [found, expected] = [&found, &expected["xref"]].map(|table| rows(&table[part]));
        agree(found, expected, &["name", "defined", "references"])?;
    }
    Ok(())
}

/// The expected table leaves out FILLER.
fn layout(folder: &Path, cbl: &Cbl, expected: &Value) -> Result<()> {
    let (found, _) = cbl.json(folder, &["layout", PROGRAM])?;
    let named: Vec<_> =
        rows(&found).iter().filter(|row| row["name"] != "FILLER").cloned().collect();
    agree(&named, rows(&expected["layout"]), &["name", "offset", "size"])
}

fn listing(folder: &Path, cbl: &Cbl) -> Result<Listing> {
    Ok(Listing(cbl.text(folder, &["list", PROGRAM])?))
}

fn listed_glossary(folder: &Path, cbl: &Cbl, _: &Value) -> Result<()> {
    let pairs = GLOSSARY.split_whitespace().filter_map(|row| row.split_once(','));
    let expected: Vec<_> = pairs
        .map(|(definition, usage)| json!({"definition": definition, "usage": usage}))
        .collect();
    agree(&listing(folder, cbl)?.glossary(), &expected, &["definition", "usage"])
}

fn listed_cross_reference(folder: &Path, cbl: &Cbl, expected: &Value) -> Result<()> {
    let listing = listing(folder, cbl)?;
    for (caption, part) in [("DATA NAMES", "data"), ("PROCEDURE NAMES", "procedures")] {
        let keys = ["name", "defined", "references"];
        agree(&listing.cross_reference(caption), rows(&expected["xref"][part]), &keys)?;
    }
    Ok(())
}

fn listed_messages(folder: &Path, cbl: &Cbl, expected: &Value) -> Result<()> {
    let listing = listing(folder, cbl)?;
    let messages = listing.messages("ERROR MESSAGE");
    agree(&messages, rows(&expected["messages"]), &["card", "code", "severity"])?;
    agree(&listing.messages("FIPS FLAGS"), rows(&expected["fips_level_a"]), &["card", "code"])
}

fn rows(table: &Value) -> &[Value] {
    table.as_array().map_or(&[], Vec::as_slice)
}

fn agree(found: &[Value], expected: &[Value], keys: &[&str]) -> Result<()> {
    ensure!(!expected.is_empty(), "expected.json has no such table");
    for (found, expected) in found.iter().zip(expected) {
        ensure!(keys.iter().all(|key| found[key] == expected[key]), "{found}, not {expected}");
    }
    ensure!(found.len() == expected.len(), "{} rows, not {}", found.len(), expected.len());
    Ok(())
}
