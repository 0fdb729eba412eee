//! Storage: the check of each address, and words read from it and written to it.

use cbl_machine::BOTTOM;
use cbl_machine::module::{Address, Area, Register};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I64};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Type, Value};

use super::{Facts, Translator};

pub(super) const UNALIGNED: MemFlagsData = MemFlagsData::new().with_notrap();

/// Bytes that are known to lie in storage.
#[derive(Clone, Copy)]
pub(super) struct Checked {
    pub(super) pointer: Value,
    pub(super) length: usize,
    /// From the start of storage, if that does not vary.
    pub(super) start: Option<usize>,
}

impl Facts<'_> {
    /// Where some bytes lie in storage, if that does not vary and they do lie in it.
    pub(super) fn fixed_start(&self, address: Address, length: usize) -> Option<usize> {
        let offset = i64::from(address.offset) - BOTTOM;
        let start = usize::try_from(self.known(address.base)?.checked_add(offset)?).ok()?;
        (start.saturating_add(length) <= self.storage_length).then_some(start)
    }

    pub(super) fn known_length(&self, area: Area, longest: usize) -> Option<usize> {
        let length = usize::try_from(self.known(area.length)?).ok()?;
        (1..=longest).contains(&length).then_some(length)
    }
}

impl Translator<'_> {
    /// Every access to storage goes through here.
    pub(super) fn checked(&mut self, address: Address, length: usize) -> Checked {
        if let start @ Some(offset) = self.facts.fixed_start(address, length) {
            return Checked {
                pointer: self.plus(self.given.storage, offset as i64),
                length,
                start,
            };
        }
        let offset = i64::from(address.offset) - BOTTOM;
        // Storage is never shorter than the longest length here, so the subtraction cannot wrap.
        assert!(length <= self.facts.storage_length);
        let base = self.read(address.base);
        let (start, last) =
            (self.plus(base, offset), self.plus(self.given.storage_length, -(length as i64)));
        let is_outside = self.builder.ins().icmp(IntCC::UnsignedGreaterThan, start, last);
        self.bail_out_if(is_outside);
        Checked { pointer: self.builder.ins().iadd(self.given.storage, start), length, start: None }
    }

    /// Whether two stretches share a byte, as the code runs.
    pub(super) fn overlap(&mut self, one: Checked, other: Checked) -> Value {
        let distance = self.builder.ins().isub(one.pointer, other.pointer);
        let shifted = self.plus(distance, one.length as i64 - 1);
        self.test(IntCC::UnsignedLessThan, shifted, (one.length + other.length - 1) as i64)
    }

    pub(super) fn load_big_endian(
        &mut self,
        kind: Type,
        pointer: Value,
        offset: i32,
        is_signed: bool,
    ) -> Value {
        let word = self.builder.ins().load(kind, UNALIGNED, pointer, offset);
        let word = if kind == I8 { word } else { self.builder.ins().bswap(word) };
        self.widened(kind, word, is_signed)
    }

    pub(super) fn widened(&mut self, kind: Type, word: Value, is_signed: bool) -> Value {
        match (kind, is_signed) {
            (I64, _) => word,
            (_, true) => self.builder.ins().sextend(I64, word),
            (_, false) => self.builder.ins().uextend(I64, word),
        }
    }

    pub(super) fn store_word(&mut self, word: Value, pointer: Value, offset: i32) {
        self.builder.ins().store(UNALIGNED, word, pointer, offset);
    }

    pub(super) fn load_byte(&mut self, to: Register, from: Address) {
        let pointer = self.checked(from, 1).pointer;
        let byte = self.load_big_endian(I8, pointer, 0, false);
        self.write(to, byte);
    }
}
