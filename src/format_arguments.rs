//! The command line of `cblfmt`, from which `cbl` also makes its manual page and completions.

use std::path::PathBuf;

use clap::Parser;

use crate::options::CommonOptions;

/// Lays out COBOL programs and books, in place or from standard input to standard output.
#[derive(Debug, Parser)]
#[command(
    name = "cblfmt",
    version,
    after_help = "Exit codes: 0 fine; 1 a file was refused, or would change under --check or \
                  --diff; 2 wrong usage, or a file could not be read or written."
)]
pub struct FormatArguments {
    /// Files and folders; with none, or with '-', standard input
    #[arg(value_name = "PATH")]
    pub paths: Vec<PathBuf>,

    /// Write nothing, and list the files that would change
    #[arg(long)]
    pub check: bool,

    /// Write nothing, and show the changes as a unified diff
    #[arg(long)]
    pub diff: bool,

    /// Number the cards in columns 1-6 as the Lister did
    #[arg(long)]
    pub renumber: bool,

    /// Also format a file that an update deck names as its BASIS
    #[arg(long)]
    pub force: bool,

    /// The file that standard input stands for, whose settings apply
    #[arg(long, value_name = "FILE")]
    pub stdin_path: Option<PathBuf>,

    /// Print no summary, and no notes on lines that were left as they are
    #[arg(short, long)]
    pub quiet: bool,

    #[command(flatten)]
    pub common: CommonOptions,
}

impl FormatArguments {
    pub fn only_looks(&self) -> bool {
        self.check || self.diff
    }
}
