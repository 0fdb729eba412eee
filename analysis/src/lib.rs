//! COPY and BASIS, names, layout, the program model and every check, as incremental queries.
//!
//! A [`Workspace`] takes the changes. An [`Analysis`] is a snapshot of it that answers questions.

mod analysis;
mod checks;
mod database;
mod declaration;
mod expansion;
mod finding;
mod flow;
mod ide;
pub mod intermediate;
mod lower;
pub mod model;
mod parallel;
mod switch;
pub mod symbols;
mod view;
mod workspace;

pub use analysis::{Analysis, Cancelled, Canceller, Unit};
pub use checks::fips::{FipsReport, fips_table};
pub use declaration::{
    AccessMode, Description, FileControl, FileDescription, KeyRole, Labels, Occurs, Organization,
    QualifiedName, SignPosition, SpecialKind, Translator, Usage,
};
pub use declaration::{
    DeviceClass, DeviceKind, NameForm, OrganizationField, SystemName, TrackAddressing,
};
pub use finding::{Finding, MAX_FINDINGS, Place};
pub use ide::{
    Access, CrossReference, CrossReferenceRow, Hover, Jump, LayoutRow, Occurrence, OutlineEntry,
    OutlineKind,
};
pub use ide::{
    AnnotatedSource, CardOrigin, DateEntry, NameDefinition, NameUse, SourceCard, VerbUse,
};
pub use workspace::{QueryLog, Workspace};
