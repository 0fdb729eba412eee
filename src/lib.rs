//! What the programs `cbl` and `cblfmt` share. It is no interface for other crates.

#![doc(hidden)]

pub mod files;
pub mod options;
pub mod output;
