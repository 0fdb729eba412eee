//! `cbl file describe`.

use std::path::{Path, PathBuf};

use anyhow::Result;
use cbl::output::print;
use cbl_datasets::{TapeMap, is_keyed_file};
use cbl_keyed::{FORMAT_VERSION, KeyField, Organization};

#[derive(clap::Args)]
pub(crate) struct Describe {
    /// A keyed file, or a tape image
    file: PathBuf,
}

type Rows = Vec<(String, String)>;

fn lengths(shortest: usize, longest: usize) -> String {
    if shortest == longest { longest.to_string() } else { format!("{shortest} to {longest}") }
}

fn tape(path: &Path) -> Result<Rows> {
    let TapeMap { volume, files } = TapeMap::of(path)?;
    let mut rows = vec![("volume".to_owned(), volume.unwrap_or_else(|| "no labels".to_owned()))];
    for (file, position) in files.into_iter().zip(1..) {
        let name = file.name.map_or(String::new(), |name| format!("'{name}', "));
        let lengths = lengths(file.shortest_block, file.longest_block);
        let blocks = match file.blocks {
            0 => "empty".to_owned(),
            1 => format!("1 block of {lengths} bytes"),
            count => format!("{count} blocks of {lengths} bytes"),
        };
        rows.push((format!("position {position}"), name + &blocks));
    }
    Ok(rows)
}

impl Describe {
    pub(super) fn run(self) -> Result<()> {
        let rows = match self.file.to_str().map(super::sequential::parts) {
            Some(("tape:", path)) if !is_keyed_file(&self.file) => tape(Path::new(path))?,
            _ => self.keyed()?,
        };
        print(&rows.iter().map(|(name, value)| format!("{name:<19}{value}\n")).collect::<String>())
    }

    fn keyed(&self) -> Result<Rows> {
        let entry = cbl_keyed::describe(&self.file).map_err(super::refusal(&self.file))?;
        let definition = &entry.definition;
        let place = |key: KeyField| format!("offset {}, length {}", key.offset, key.length);
        let mut rows = vec![("organization", definition.organization.name().to_owned())];
        match &definition.organization {
            Organization::Indexed { key, alternates } => {
                rows.push(("key", place(*key)));
                rows.extend(alternates.iter().map(|key| {
                    let duplicates = if key.allows_duplicates { ", with duplicates" } else { "" };
                    ("alternate key", place(key.field) + duplicates)
                }));
            }
            Organization::Direct { disk, identifier_length } => {
                rows.push(("device", disk.device().to_owned()));
                rows.push(("identifier length", identifier_length.to_string()));
            }
            Organization::EntrySequenced | Organization::Relative => {}
        }
        let lengths = lengths(definition.shortest, definition.longest);
        rows.extend([("record length", lengths), ("records", entry.records.to_string())]);
        rows.extend(definition.capacity.map(|capacity| ("capacity", capacity.to_string())));
        rows.push(("character code", definition.code_name().to_owned()));
        match (&definition.read_password, &definition.update_password) {
            (Some(_), _) => rows.push(("password", "to read or update".to_owned())),
            (None, Some(_)) => rows.push(("password", "to update".to_owned())),
            (None, None) => {}
        }
        rows.push(("format version", FORMAT_VERSION.to_string()));
        Ok(rows.into_iter().map(|(name, value)| (name.to_owned(), value)).collect())
    }
}
