//! IBM's sample program must get what the real compiler printed for it.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use cbl_syntax::Dialect;
use serde_json::Value;

use crate::program::Cbl;
use crate::{Case, formatting};

const PROGRAM: &str = "TESTRUN.cbl";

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
