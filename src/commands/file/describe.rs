//! `cbl file describe`.

use std::path::PathBuf;

use anyhow::Result;
use cbl::output::print;
use cbl_keyed::{FORMAT_VERSION, KeyField, Organization};

#[derive(clap::Args)]
pub(crate) struct Describe {
    /// A keyed file
    file: PathBuf,
}

impl Describe {
    pub(super) fn run(self) -> Result<()> {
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
        let lengths = match (definition.shortest, definition.longest) {
            (shortest, longest) if shortest == longest => longest.to_string(),
            (shortest, longest) => format!("{shortest} to {longest}"),
        };
        rows.extend([("record length", lengths), ("records", entry.records.to_string())]);
        rows.extend(definition.capacity.map(|capacity| ("capacity", capacity.to_string())));
        rows.push(("character code", definition.code_name().to_owned()));
        match (&definition.read_password, &definition.update_password) {
            (Some(_), _) => rows.push(("password", "to read or update".to_owned())),
            (None, Some(_)) => rows.push(("password", "to update".to_owned())),
            (None, None) => {}
        }
        rows.push(("format version", FORMAT_VERSION.to_string()));
        print(&rows.iter().map(|(name, value)| format!("{name:<19}{value}\n")).collect::<String>())
    }
}
