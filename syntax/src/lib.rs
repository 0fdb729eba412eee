//! Cards, tokens, the grammar and the lossless tree of IBM COBOL. Nothing here touches a file.

mod dialect;
pub mod picture;

pub use dialect::{Dialect, LanguageLevel};
