//! The listings of small programs.

mod compiler;
mod deck;
mod fixture;
mod lister;
