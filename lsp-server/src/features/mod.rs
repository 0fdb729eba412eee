//! One file for each feature. Each turns the analysis's plain data into the protocol's types.

pub(crate) mod definition;
pub(crate) mod diagnostics;
pub(crate) mod formatting;
pub(crate) mod hover;
pub(crate) mod outline;
pub(crate) mod references;
