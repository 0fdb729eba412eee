//! Answers for editors and reports, as plain data.

mod cross_reference;
mod expanded_source;
mod hover;
mod layout;
mod navigation;
mod numbering;
mod outline;

pub use self::cross_reference::{CrossReference, CrossReferenceRow};
pub use self::hover::Hover;
pub use self::layout::LayoutRow;
pub use self::navigation::{Access, Jump, Occurrence};
pub use self::outline::{OutlineEntry, OutlineKind};
