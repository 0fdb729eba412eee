//! `cbl file unload`.

use std::fs::File;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use cbl::output::{counted, remark};
use cbl_datasets::{OpenMode, is_keyed_file};
use cbl_keyed::{KeyedFile, Locator, Organization};

use super::sequential::{Records, parts};
use super::{NUMBER_LENGTH, open_input, read};

#[derive(clap::Args)]
pub(crate) struct Unload {
    /// A keyed file
    file: PathBuf,

    /// Where the records go: PATH, text:PATH, a tape image, or - for lines on standard output
    #[arg(long, value_name = "FILE")]
    to: String,

    /// Put each record of a relative file after its number, in four bytes
    #[arg(long)]
    numbered: bool,

    /// The keyed file's password
    #[arg(long)]
    password: Option<String>,

    /// Replace the sequential file if it exists
    #[arg(long)]
    replace: bool,
}

impl Unload {
    pub(super) fn run(self) -> Result<()> {
        let file = open_input(&self.file, self.password.as_deref())?;
        let (mark, name) = parts(&self.to);
        let target = Path::new(name).canonicalize().or_else(|_| std::path::absolute(name))?;
        let count = if name == "-" || (target.exists() && !target.is_file()) {
            self.copy(file, &self.to)?
        } else if is_keyed_file(&target) {
            bail!("{name} is a keyed file, and is not replaced by a sequential one");
        } else if target.exists() && !self.replace {
            bail!("{name} exists; --replace puts a new file in its place");
        } else {
            let cannot = || format!("cannot write {name}");
            let new_file = |path: &Path| File::create_new(path);
            let folder = target.parent().unwrap_or(&target);
            let draft = cbl::files::draft(|| tempfile::Builder::new().make_in(folder, new_file));
            let draft = draft.with_context(cannot)?;
            if let Ok(old) = target.metadata() {
                draft.as_file().set_permissions(old.permissions()).with_context(cannot)?;
            }
            let draft_name = draft.path().display().to_string();
            let count = (self.copy(file, &format!("{mark}{draft_name}")))
                .map_err(|error| anyhow!(format!("{error:#}").replace(&draft_name, name)))?;
            // Windows flushes only a file that is open for writing.
            let written = File::options().write(true).open(draft.path());
            written.and_then(|file| file.sync_all()).with_context(cannot)?;
            draft.persist(&target).with_context(cannot)?;
            count
        };
        remark(format_args!("{} unloaded", counted(count, "record")));
        Ok(())
    }

    fn copy(&self, mut file: KeyedFile, place: &str) -> Result<usize> {
        let definition = file.catalog_entry().definition;
        let prefix = match definition.organization {
            Organization::Relative if self.numbered => NUMBER_LENGTH,
            _ if self.numbered => bail!("--numbered is only for a relative file"),
            Organization::Direct { identifier_length, .. } => NUMBER_LENGTH + identifier_length,
            _ => 0,
        };
        let (longest, varies) = (definition.longest, definition.shortest < definition.longest);
        let mut records = Records::open(
            (place, None),
            OpenMode::Output,
            prefix + longest,
            varies,
            definition.code,
        )?;
        let (mut count, mut record) = (0, Vec::new());
        while read(&mut file, &self.file)? {
            record.clear();
            match file.locator() {
                Locator::Number(number) if prefix > 0 => {
                    let number = u32::try_from(number).context("a number needs over four bytes")?;
                    record.extend(number.to_be_bytes());
                }
                Locator::Key(key) if prefix > 0 => record.extend_from_slice(key),
                _ => {}
            }
            record.extend_from_slice(file.record());
            records.write(&record)?;
            count += 1;
        }
        records.close()?;
        Ok(count)
    }
}
