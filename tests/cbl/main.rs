//! Drives the `cbl` program as a user or an editor would.

mod baseline;
mod check;
mod commands;
mod diagnostics;
mod editor;
mod fips;
mod folder;
mod formats;
mod formatting;
mod listings;
mod navigation;
mod protocol;
