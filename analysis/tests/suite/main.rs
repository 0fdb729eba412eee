//! The tests of analysis, in one program so that they are linked once.

mod catalogue;
mod copy;
mod fixture;
