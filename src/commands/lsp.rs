//! `cbl lsp`.

use anyhow::Context;
use cbl::options::CommonOptions;
use cbl::output::Outcome;
use cbl_lsp_server::Ending;

#[derive(clap::Args)]
pub(crate) struct Lsp {
    /// Accepted for the editors that pass it; there is no other transport
    #[arg(long)]
    stdio: bool,

    #[command(flatten)]
    options: CommonOptions,
}

impl Lsp {
    pub(super) fn run(self) -> anyhow::Result<Outcome> {
        // Huge pages speed up a short command, but would double the memory that a server keeps.
        #[cfg(target_os = "linux")]
        let _ = rustix::thread::disable_transparent_huge_pages(true);
        let ending = cbl_lsp_server::serve(self.options.overrides());
        Ok(match ending.context("the language server lost its client")? {
            Ending::AfterShutdown => Outcome::Fine,
            // The protocol asks for exit code 1.
            Ending::Abrupt => Outcome::Findings,
        })
    }
}
