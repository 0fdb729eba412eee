//! Answers for editors and reports, as plain data.

mod annotated_source;
mod cross_reference;
mod expanded_source;
mod hover;
mod layout;
mod navigation;
mod numbering;
mod outline;
mod source_cards;

pub use self::annotated_source::{AnnotatedSource, NameDefinition, NameUse};
pub use self::cross_reference::{CrossReference, CrossReferenceRow};
pub use self::hover::Hover;
pub use self::layout::LayoutRow;
pub use self::navigation::{Access, Jump, Occurrence};
pub use self::outline::{OutlineEntry, OutlineKind};
pub use self::source_cards::{CardOrigin, DateEntry, SourceCard, VerbUse};
