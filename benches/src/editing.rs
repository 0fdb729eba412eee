//! Types into a real server, and times each edit until the program's diagnostics arrive.

use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use cbl_lsp_client::{Client, range, uri};
use serde_json::json;

use crate::{PROGRAM, median};

/// For each kind of edit. Each place gets two edits: one makes an error, and one mends it.
const PLACES: usize = 20;

pub(crate) struct Editing {
    pub(crate) opening: Duration,
    pub(crate) paragraph: Duration,
    pub(crate) data: Duration,
    pub(crate) book: Duration,
    /// Known only where there is a `/proc`.
    pub(crate) peak_mib: Option<f64>,
}

/// The line and column at which a data name starts.
type Place = (usize, usize);

struct Typist {
    client: Client,
    program: String,
    version: i32,
}

pub(crate) fn measure(cbl: &Path, folder: &Path) -> Result<Editing> {
    let text = fs::read_to_string(folder.join(PROGRAM))?;
    let (data, procedure) =
        text.split_once("PROCEDURE DIVISION").context("no Procedure Division")?;
    let book_path = first_book(folder)?;
    let (book, book_text) = (uri(&book_path), fs::read_to_string(&book_path)?);

    let client = Client::start(cbl, json!({"capabilities": {}, "rootUri": uri(folder)}));
    let mut typist = Typist { client, program: uri(&folder.join(PROGRAM)), version: 1 };
    let program = typist.program.clone();
    let start = Instant::now();
    typist.client.open(&program, &text);
    ensure!(!typist.sees_error(), "the program has errors before any edit");
    let opening = start.elapsed();

    let paragraph = typist.time(&program, &spread(names_after(&text, " TO ").collect()))?;
    let data = typist.time(&program, &used_items(data, procedure))?;
    typist.client.open(&book, &book_text);
    typist.client.diagnostics(&book, Some(1));
    let book = typist.time(&book, &used_items(&book_text, procedure))?;
    Ok(Editing { opening, paragraph, data, book, peak_mib: peak_mib(typist.client.process_id()) })
}

impl Typist {
    /// The median time of misspelling a name and of mending it.
    fn time(&mut self, file: &str, places: &[Place]) -> Result<Duration> {
        ensure!(!places.is_empty(), "{file} has no name to edit");
        let mut times = Vec::new();
        for &(line, column) in places.iter().cycle().take(PLACES) {
            for (deleted, inserted) in [(0, "Q"), (1, "")] {
                self.version += 1;
                let start = Instant::now();
                self.client.edit(
                    file,
                    self.version,
                    range(line, column, column + deleted),
                    inserted,
                );
                let is_right = self.sees_error() == (deleted == 0);
                times.push(start.elapsed());
                ensure!(is_right, "wrong diagnostics after an edit of {file}:{}", line + 1);
            }
        }
        Ok(median(times))
    }

    fn sees_error(&mut self) -> bool {
        self.client.diagnostics(&self.program, None).iter().any(|found| found["severity"] == 1)
    }
}

fn first_book(folder: &Path) -> Result<std::path::PathBuf> {
    let files = fs::read_dir(folder)?.flatten().map(|entry| entry.path());
    files.filter(|file| file.extension().is_some_and(|it| it == "cpy")).min().context("no book")
}

/// Each word that follows `marker` in a line, with its place.
fn names_after<'a>(text: &'a str, marker: &'a str) -> impl Iterator<Item = (Place, &'a str)> {
    text.lines().enumerate().filter_map(move |(number, line)| {
        let rest = line.split_once(marker)?.1.trim_start();
        Some(((number, line.len() - rest.len()), rest.split([' ', '.']).next()?))
    })
}

/// Level 05 items that the procedures use, so that renaming one makes an error.
fn used_items(data: &str, procedure: &str) -> Vec<Place> {
    let words: std::collections::HashSet<_> = procedure.split([' ', '.']).collect();
    spread(names_after(data, " 05 ").filter(|(_, name)| words.contains(name)).collect())
}

fn spread(names: Vec<(Place, &str)>) -> Vec<Place> {
    names.iter().step_by(names.len().div_ceil(PLACES).max(1)).map(|&(place, _)| place).collect()
}

fn peak_mib(process: u32) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kib: f64 = status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()?;
    Some(kib / 1024.0)
}
