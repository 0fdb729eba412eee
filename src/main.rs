//! The `cbl` program: reads the command line and starts a command.

mod baseline;
mod batch;
mod commands;
mod report;

use std::process::ExitCode;
use std::thread;

use cbl::output::{Outcome, complain};
use cbl_syntax::STACK_SIZE;
use clap::Parser;

use crate::commands::Command;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// A language server and tools for IBM DOS/VS COBOL
#[derive(Parser)]
#[command(name = "cbl", version)]
#[command(
    after_help = "Exit codes: 0 fine, 1 findings, 2 wrong usage or unreadable input, 3 abnormal end of a run"
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

fn main() -> ExitCode {
    let outcome = run(Arguments::parse().command).unwrap_or_else(|error| {
        complain(error);
        Outcome::BadInput
    });
    outcome.into()
}

/// Deeply nested source needs more stack than a thread has by default.
fn run(command: Command) -> anyhow::Result<Outcome> {
    rayon::ThreadPoolBuilder::new().stack_size(STACK_SIZE).build_global()?;
    let worker = thread::Builder::new().stack_size(STACK_SIZE).spawn(|| command.run())?;
    worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
