//! The one file that a command such as `cbl expand` works on.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Result, anyhow};
use cbl::options::CommonOptions;
use cbl::output::{Outcome, print, remark, wants_colour};
use cbl_analysis::{Analysis, Unit, Workspace};
use cbl_messages::{Severity, leaves_source_incomplete};
use cbl_project::absolute;

use crate::batch::describe;
use crate::report::{self, Entry};

#[derive(clap::Args)]
pub(super) struct Source {
    /// A program or a book
    file: PathBuf,

    #[command(flatten)]
    options: CommonOptions,
}

impl Source {
    pub(super) fn open(&self) -> Result<(Analysis, Unit)> {
        let workspace = Workspace::new(Arc::new(self.options.project(&[])));
        let analysis = workspace.snapshot();
        let unit =
            analysis.unit(&absolute(&self.file)).map_err(|error| anyhow!(describe(error)))?;
        analysis.prime(unit);
        Ok((analysis, unit))
    }

    /// Prints what `render` makes of the file, and then the file's errors on standard error.
    pub(super) fn show(self, render: impl FnOnce(&Analysis, Unit) -> String) -> Result<Outcome> {
        let (analysis, unit) = self.open()?;
        print(&render(&analysis, unit))?;

        let mut errors = analysis.findings(unit);
        errors.retain(|finding| finding.message.severity >= Severity::E);
        if !errors.is_empty() {
            let entries = Entry::all(&analysis, unit, &errors);
            remark(report::human(&entries, wants_colour(&io::stderr())).trim_end());
        }
        let is_incomplete = errors.iter().any(|error| leaves_source_incomplete(&error.message));
        Ok(if is_incomplete { Outcome::Findings } else { Outcome::Fine })
    }
}
