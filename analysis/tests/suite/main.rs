//! The tests of analysis, in one program so that they are linked once.

mod advice;
mod cards;
mod catalogue;
mod copy;
mod data_description;
mod files;
mod fips;
mod fips_elements;
mod fixture;
mod flow;
mod incremental;
mod names;
mod navigation;
mod payroll;
mod quirks;
mod recovery;
mod reports;
mod statements;
mod switches;
