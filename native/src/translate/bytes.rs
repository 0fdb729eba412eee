//! Moves and comparisons of bytes whose number is known.

use cbl_machine::module::{Address, Area, Register};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I8X16, I64};
use cranelift_codegen::ir::{InstBuilder, Type, Value};

use super::Translator;
use super::memory::{Checked, UNALIGNED};

/// The longest move or comparison that is written out. The library does better on longer ones.
pub(super) const LONGEST_MOVE: usize = 256;
const LONGEST_COMPARISON: usize = 64;

/// The bytes in one of the host's vector registers.
pub(super) const VECTOR: usize = 16;

/// Covers a length with pieces of one size, of which the last may overlap the one before.
fn pieces(length: usize, widest: usize) -> (Type, Vec<i32>) {
    let size = (1 << length.max(1).ilog2()).min(widest);
    let kind =
        if size == VECTOR { I8X16 } else { Type::int_with_byte_size(size as u16).unwrap_or(I8) };
    (kind, (0..length).step_by(size).map(|offset| offset.min(length - size) as i32).collect())
}

impl Translator<'_> {
    /// A move between areas that overlap is the interpreter's, which goes a byte at a time.
    pub(super) fn copy(&mut self, to: Area, from: Address) -> Option<()> {
        let length = self.facts.known_length(to, LONGEST_MOVE)?;
        let (source, target) = (self.checked(from, length), self.checked(to.address, length));
        match source.start.zip(target.start) {
            _ if length == 1 => {}
            Some((source, target)) if source.abs_diff(target) < length => return None,
            Some(_) => {}
            None => {
                let overlaps = self.overlap(target, source);
                self.bail_out_if(overlaps);
            }
        }
        let (kind, offsets) = pieces(length, VECTOR);
        for offset in offsets {
            let word = self.builder.ins().load(kind, UNALIGNED, source.pointer, offset);
            self.store_word(word, target.pointer, offset);
        }
        self.overwrite(target);
        Some(())
    }

    /// For a few bytes, all of which are read before any is written.
    pub(super) fn copy_short(&mut self, target: Value, source: Value, length: usize) {
        let (kind, offsets) = pieces(length, VECTOR);
        let read = |&offset: &i32| self.builder.ins().load(kind, UNALIGNED, source, offset);
        let words: Vec<_> = offsets.iter().map(read).collect();
        words
            .into_iter()
            .zip(offsets)
            .for_each(|(word, offset)| self.store_word(word, target, offset));
    }

    pub(super) fn fill(&mut self, to: Area, byte: u8) -> Option<()> {
        let length = self.facts.known_length(to, LONGEST_MOVE)?;
        let target = self.checked(to.address, length);
        self.fill_checked(target, byte);
        self.overwrite(target);
        Some(())
    }

    pub(super) fn fill_checked(&mut self, target: Checked, byte: u8) {
        let (kind, offsets) = pieces(target.length, VECTOR);
        let word = if kind == I8X16 {
            self.vector([byte; VECTOR])
        } else {
            let bytes = u64::from_ne_bytes([byte; 8]) >> (64 - kind.bits());
            self.builder.ins().iconst(kind, bytes as i64)
        };
        offsets.into_iter().for_each(|offset| self.store_word(word, target.pointer, offset));
    }

    pub(super) fn vector(&mut self, bytes: [u8; VECTOR]) -> Value {
        let lanes = self.builder.func.dfg.constants.insert(bytes[..].into());
        self.builder.ins().vconst(I8X16, lanes)
    }

    /// Characters are in the order of the big-endian words that they make.
    pub(super) fn compare(&mut self, to: Register, left: Area, right: Area) -> Option<()> {
        let length = self
            .facts
            .known_length(left, LONGEST_COMPARISON)
            .filter(|_| left.length == right.length)?;
        let areas = [left, right].map(|area| self.checked(area.address, length).pointer);
        let (done, (kind, offsets)) = (self.builder.create_block(), pieces(length, 8));
        let [left, right] = [(); 2].map(|()| self.builder.append_block_param(done, I64));
        for (place, &offset) in offsets.iter().enumerate() {
            let words = areas.map(|pointer| self.load_big_endian(kind, pointer, offset, false));
            if place + 1 == offsets.len() {
                self.builder.ins().jump(done, &words.map(Into::into));
            } else {
                let differ = self.builder.ins().icmp(IntCC::NotEqual, words[0], words[1]);
                let next = self.builder.create_block();
                self.builder.ins().brif(differ, done, &words.map(Into::into), next, &[]);
                self.builder.switch_to_block(next);
            }
        }
        self.builder.switch_to_block(done);
        let is_greater = self.builder.ins().icmp(IntCC::UnsignedGreaterThan, left, right);
        let is_less = self.builder.ins().icmp(IntCC::UnsignedLessThan, left, right);
        let order = self.builder.ins().isub(is_greater, is_less);
        let order = self.builder.ins().sextend(I64, order);
        self.write(to, order);
        Some(())
    }
}
