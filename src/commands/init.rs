//! `cbl init`.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use cbl::options::CommonOptions;
use cbl::output::{Outcome, printable, remark, shown_path};
use cbl_project::{CONFIGURATION_FILE, absolute};
use toml::Value;

use crate::baseline::relative_path;
use crate::batch::describe;

#[derive(clap::Args)]
pub(crate) struct Init {
    /// The folder to write it in
    #[arg(default_value = ".")]
    folder: PathBuf,

    #[command(flatten)]
    options: CommonOptions,
}

impl Init {
    pub(super) fn run(self) -> Result<Outcome> {
        let folder = absolute(&self.folder);
        let path = folder.join(CONFIGURATION_FILE);
        let shown = shown_path(&path).display();
        if !folder.is_dir() {
            bail!("{}: there is no such folder", self.folder.display());
        }
        // Refuses a wrong library or option now, not at every later command.
        self.options.project(&[]).settings_for(&path).map_err(|error| anyhow!(describe(error)))?;
        match cbl::files::create(&path, self.contents(&folder).as_bytes()) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                bail!("{shown} exists already")
            }
            written => written.with_context(|| format!("cannot write {shown}"))?,
        };
        remark(printable(&format!("Wrote {shown}.")));
        Ok(Outcome::Fine)
    }

    /// The options that were given, and the other keys as comments.
    fn contents(&self, folder: &Path) -> String {
        let CommonOptions { dialect, libraries, cbl, encoding } = &self.options;
        let list = |items: Vec<String>| (!items.is_empty()).then(|| Value::from(items));
        let libraries = libraries.iter().map(|library| relative_path(&absolute(library), folder));
        let keys = [
            (
                "The language: dosvs, osvs or cobol85.",
                "dialect",
                Some(dialect.unwrap_or_default().to_string().into()),
                "",
            ),
            (
                "Folders and librarian decks to search first. Any book under this folder is found.",
                "libraries",
                list(libraries.collect()),
                r#"["books"]"#,
            ),
            (
                "Compiler options, as on a CBL card.",
                "options",
                list(cbl.clone()),
                r#""APOST,NOSEQ""#,
            ),
            (
                "The encoding of the source files, where detection fails.",
                "encoding",
                encoding.map(|encoding| encoding.to_string().into()),
                r#""cp037""#,
            ),
            ("Flag what lies above this FIPS level, A to D.", "fips-level", None, r#""B""#),
            (
                "Messages to switch off; `cbl explain` lists them.",
                "disable",
                None,
                r#"["ILA9103I"]"#,
            ),
        ];
        let paragraphs = keys.map(|(purpose, key, value, example)| match value {
            Some(value) => format!("# {purpose}\n{key} = {value}\n"),
            None => format!("# {purpose}\n# {key} = {example}\n"),
        });
        paragraphs.join("\n")
    }
}
