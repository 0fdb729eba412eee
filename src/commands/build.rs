//! `cbl build`.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use cbl::files;
use cbl::output::Outcome;

use super::compile::{Compilation, read_phase};

#[derive(clap::Args)]
pub(crate) struct Build {
    /// The phase to write
    #[arg(short, long, value_name = "PHASE")]
    output: PathBuf,

    #[command(flatten)]
    compilation: Compilation,
}

impl Build {
    pub(super) fn run(self) -> Result<Outcome> {
        let (path, existing) = (&self.output, self.output.canonicalize().ok());
        let is_input = self.compilation.files().iter().any(|it| it.canonicalize().ok() == existing);
        let is_source = existing.is_some() && is_input && matches!(read_phase(path), Ok(None));
        ensure!(!is_source, "{}: the phase would replace its own source", path.display());
        let written = self.compilation.link(|phase, _| {
            files::write(path, &phase.to_bytes())
                .with_context(|| format!("cannot write {}", path.display()))
        })?;
        Ok(written.map_or(Outcome::Findings, |()| Outcome::Fine))
    }
}
