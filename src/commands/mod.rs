//! The commands, one in each file.

mod check;
mod date;
mod expand;
mod explain;
mod fips;
mod init;
mod layout;
mod list;
mod lister;
mod lsp;
mod source;
mod xref;

use cbl::output::Outcome;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Give the compiler's messages for files and folders
    Check(check::Check),
    /// Flag what a level of FIPS 21 does not allow
    Fips(fips::Fips),
    /// Explain one message, or list them all
    Explain(explain::Explain),
    /// Print the source after BASIS and COPY
    Expand(expand::Expand),
    /// Print the offsets and sizes of the items in a program or a book
    Layout(layout::Layout),
    /// Print the cross-reference of a program
    Xref(xref::Xref),
    /// Print the compiler's listing
    List(list::List),
    /// Print the Lister's cross-referenced listing, as text or a web page
    Lister(lister::Lister),
    /// Write a cbl.toml
    Init(init::Init),
    /// Run the language server on standard input and output
    Lsp(lsp::Lsp),
}

impl Command {
    pub(crate) fn run(self) -> anyhow::Result<Outcome> {
        match self {
            Self::Check(command) => command.run(),
            Self::Fips(command) => command.run(),
            Self::Explain(command) => command.run(),
            Self::Expand(command) => command.run(),
            Self::Layout(command) => command.run(),
            Self::Xref(command) => command.run(),
            Self::List(command) => command.run(),
            Self::Lister(command) => command.run(),
            Self::Init(command) => command.run(),
            Self::Lsp(command) => command.run(),
        }
    }
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum TableFormat {
    #[default]
    Text,
    Json,
}
