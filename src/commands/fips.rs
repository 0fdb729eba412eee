//! `cbl fips`: the FIPS flagger alone.

use anyhow::Result;
use cbl::output::Outcome;
use cbl_analysis::{Analysis, Finding, FipsReport, Unit};
use cbl_messages::Severity;
use cbl_project::FipsLevel;

use super::check::{Review, Threshold};
use crate::report::Entry;

#[derive(clap::Args)]
pub(crate) struct Fips {
    /// The level that the programs must keep to, from A (low) to D (full); it overrides LVL
    #[arg(long, value_name = "A|B|C|D")]
    level: FipsLevel,

    #[command(flatten)]
    review: Review,
}

impl Fips {
    pub(super) fn run(self) -> Result<Outcome> {
        self.review.run(&examine, Threshold::From(Severity::W), Some(self.level))
    }
}

/// The flags, and the first reason why the unit could not be read whole.
fn examine(analysis: &Analysis, unit: Unit) -> Vec<Finding> {
    let FipsReport { mut flags, unread } = analysis.fips(unit);
    flags.extend(unread.into_iter().take(1));
    flags
}

/// Takes out what is no flag, and words each as a reason to doubt the result.
pub(super) fn take_unread(entries: &mut Vec<Entry>) -> Vec<String> {
    let reason = |Entry { at, message, .. }| {
        format!("{at}: not read whole, so flags may be missing: {} {}", message.code, message.text)
    };
    entries.extract_if(.., |entry| !entry.message.is_fips_flag()).map(reason).collect()
}
