//! The Lister's layout on legal cards, and the one writer of edits. Nothing here touches a file.
//!
//! [`format`] runs three steps: [`layout`] turns the tree into lines, `punch` turns lines into
//! cards, and `proof` reads the cards again. [`write_changes`] sends other edits through `punch`.

mod deck;
mod edit;
mod format;
pub mod layout;
mod options;
mod proof;
mod punch;
mod renumber;
mod split;
mod writer;

pub use edit::{Edit, apply};
pub use format::{Formatted, Reason, Refusal, Skipped, format, format_lines};
pub use options::Options;
pub use renumber::{renumber, renumber_as};
pub use writer::{Change, write_changes};

/// Columns 8 to 72.
pub const CARD_WIDTH: usize = 65;

/// How far column 12 is from column 8.
const AREA_B: usize = 4;
