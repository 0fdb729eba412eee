//! Settings, compiler options and the search for books.
//!
//! This is the only crate below the programs that touches the file system.

mod basis;
mod configuration;
mod contents;
mod deck;
mod error;
mod file_names;
mod file_system;
mod memory_files;
mod options;
mod paths;
mod programs;
mod project;
mod search;
mod settings;
mod shelf;
mod survey;

pub use basis::BasisCard;
pub use cbl_codepage::{Decoded, Encoding, SourceFormat};
pub use deck::member_range;
pub use error::ProjectError;
pub use file_names::{is_book_path, is_program_path};
pub use file_system::{Disk, Entry, FILE_SIZE_LIMIT, FileKind, FileSystem};
pub use memory_files::MemoryFiles;
pub use options::{
    CompilerOptions, Delimiter, FipsLevel, Flag, ListerOptions, OptionCard, ProcedureColumns,
    Spacing, SymbolicDump, SyntaxCheck, Truncation,
};
pub use paths::absolute;
pub use project::{CONFIGURATION_FILE, Project};
pub use search::{Book, Miss};
pub use settings::{Overrides, Settings};
