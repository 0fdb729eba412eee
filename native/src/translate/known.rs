//! The values of numeric items, kept in the host's registers to spare converting them again.
//!
//! Storage is always up to date too, so forgetting a value is never wrong.

use cbl_machine::module::{Area, Field, Op};
use cbl_runtime::Format;
use cranelift_codegen::ir::{InstBuilder, Value};

use super::memory::Checked;
use super::{Facts, Translator};

/// How many items' values are kept, and how many pass a label. More would crowd the host's registers.
const MOST_KNOWN: usize = 6;
const MOST_CARRIED: usize = 3;

/// How many operations after a label are searched for loads.
const LOOK_AHEAD: usize = 16;

/// A numeric item at a fixed address.
#[derive(Clone, Copy)]
pub(super) struct KnownNumber {
    start: usize,
    format: Format,
    value: Value,
    /// It is the value that was stored, of which the item may have kept only the low digits.
    is_uncut: bool,
    /// A later store to a varying address, which seldom is the item's.
    hazard: Option<Checked>,
}

fn are_apart(one: usize, length: usize, other: usize, other_length: usize) -> bool {
    one + length <= other || other + other_length <= one
}

impl Facts<'_> {
    /// The items that the code at a label loads straight away. A jump there hands their values over.
    pub(super) fn wanted_at(&self, operation: usize) -> Vec<Field> {
        let (mut wanted, mut stored) = (Vec::new(), Vec::new());
        let next = |&operation: &usize| match self.module.code.get(operation)? {
            Op::Jump(target) | Op::Perform { target, .. } => Some(self.place(*target)),
            _ => Some(operation + 1),
        };
        let path = std::iter::successors(Some(operation), next).take(LOOK_AHEAD);
        let compiled = path.take_while(|&it| self.region.get(it) == Some(&true));
        for op in compiled.map(|it| &self.module.code[it]) {
            match *op {
                Op::Load { from, .. } => {
                    let size = from.format.size();
                    let Some(start) = self.fixed_start(from.address, size) else { continue };
                    let is_old =
                        stored.iter().all(|&(at, length)| are_apart(at, length, start, size));
                    if is_old && self.converts(from.format) && !wanted.contains(&from) {
                        wanted.push(from);
                    }
                }
                Op::Store { to, .. } => match self.fixed_start(to.address, to.format.size()) {
                    Some(start) => stored.push((start, to.format.size())),
                    None => break,
                },
                Op::Set { .. }
                | Op::Add { .. }
                | Op::Subtract { .. }
                | Op::Multiply { .. }
                | Op::Truncate { .. }
                | Op::LoadByte { .. }
                | Op::Jump(_)
                | Op::Perform { .. } => {}
                _ => break,
            }
            if wanted.len() == MOST_CARRIED {
                break;
            }
        }
        wanted
    }
}

impl Translator<'_> {
    /// Forgets the values of the items that a store may change, or notes that it may have.
    pub(super) fn overwrite(&mut self, bytes: Checked) {
        self.numbers.retain_mut(|number| match bytes.start {
            Some(start) => are_apart(number.start, number.format.size(), start, bytes.length),
            None => number.hazard.replace(bytes).is_none(),
        });
    }

    /// For an operation that the interpreter does, and so checks.
    pub(super) fn overwrite_area(&mut self, area: Area) {
        let length = self.facts.known_length(area, usize::MAX);
        match length.filter(|&length| self.facts.fixed_start(area.address, length).is_some()) {
            Some(length) => {
                let bytes = self.checked(area.address, length);
                self.overwrite(bytes);
            }
            None => self.numbers.clear(),
        }
    }

    pub(super) fn remember(
        &mut self,
        bytes: Checked,
        format: Format,
        value: Value,
        is_uncut: bool,
    ) {
        let Some(start) = bytes.start else { return };
        self.numbers.retain(|number| number.start != start);
        if self.numbers.len() == MOST_KNOWN {
            self.numbers.remove(0);
        }
        self.numbers.push(KnownNumber { start, format, value, is_uncut, hazard: None });
    }

    fn number_at(&self, start: Option<usize>, format: Format) -> Option<KnownNumber> {
        self.numbers.iter().copied().find(|it| Some(it.start) == start && it.format == format)
    }

    pub(super) fn knows(&self, Field { address, format }: Field) -> bool {
        self.number_at(self.facts.fixed_start(address, format.size()), format).is_some()
    }

    /// The current operation must have had no effect yet.
    pub(super) fn recall(&mut self, bytes: Checked, format: Format) -> Option<Value> {
        let KnownNumber { mut value, is_uncut, hazard, .. } =
            self.number_at(bytes.start, format)?;
        if let Some(hazard) = hazard {
            let is_stale = self.overlap(hazard, bytes);
            self.bail_out_if(is_stale);
        }
        if let (true, Format::Packed { digits, .. } | Format::Zoned { digits, .. }) =
            (is_uncut, format)
        {
            value = self.truncated(value, 10_i64.pow(digits.into()));
            if !format.is_signed() {
                value = self.builder.ins().iabs(value);
            }
        }
        self.remember(bytes, format, value, false);
        Some(value)
    }
}
