//! The listings of small programs.

#[cfg(unix)]
mod browser;
mod compiler;
mod damaged;
mod deck;
mod fixture;
mod html;
mod links;
mod lister;
