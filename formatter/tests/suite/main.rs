//! The formatter's tests, as one program.

mod cards;
mod fixture;
mod layout;
mod properties;
mod writer;
