//! Binary, packed and zoned numbers: their loads, stores and moves.

use cbl_machine::module::{Field, Register};
use cbl_runtime::{Format, MAX_DIGITS};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I64};
use cranelift_codegen::ir::{InstBuilder, Type, Value};

use super::memory::{Checked, UNALIGNED};
use super::{Facts, Translator};
use crate::routines::{BAD_DATA, conversions};

/// The host's word for a binary item, if it has one of that size.
fn word_of(format: Format) -> Option<Type> {
    match format {
        Format::Binary { bytes: size @ (2 | 4 | 8), .. } => Type::int_with_byte_size(size.into()),
        _ => None,
    }
}

/// How far the sign lies from the low end of a decimal item's last byte, in bits.
fn sign_place(format: Format) -> i64 {
    if matches!(format, Format::Packed { .. }) { 0 } else { 4 }
}

impl Facts<'_> {
    /// Whether native code loads and stores this format.
    pub(super) fn converts(&self, format: Format) -> bool {
        word_of(format).is_some() || conversions(format, self.module.charset).is_some()
    }
}

impl Translator<'_> {
    pub(super) fn load(&mut self, to: Register, from: Field, checks_sign: bool) -> Option<()> {
        let value = self.value_of(from, checks_sign)?;
        self.write(to, value);
        Some(())
    }

    pub(super) fn value_of(
        &mut self,
        Field { address, format }: Field,
        checks_sign: bool,
    ) -> Option<Value> {
        self.facts.converts(format).then_some(())?;
        let bytes = self.checked(address, format.size());
        if let Some(value) = self.recall(bytes, format) {
            return Some(value);
        }
        let value = match word_of(format) {
            Some(kind) => self.load_big_endian(kind, bytes.pointer, 0, format.is_signed()),
            None => {
                let routines = conversions(format, self.facts.module.charset)?;
                let routine = if checks_sign { routines.load } else { routines.load_digits };
                let value = self.call(routine, &[bytes.pointer]);
                let is_bad = self.test(IntCC::Equal, value, BAD_DATA);
                self.bail_out_if(is_bad);
                value
            }
        };
        if checks_sign {
            self.remember(bytes, format, value, false);
        }
        Some(value)
    }

    pub(super) fn store(&mut self, Field { address, format }: Field, from: Register) -> Option<()> {
        self.facts.converts(format).then_some(())?;
        let (bytes, value) = (self.checked(address, format.size()), self.read(from));
        self.store_value(bytes, format, value)
    }

    fn store_value(&mut self, bytes: Checked, format: Format, value: Value) -> Option<()> {
        let kept = match word_of(format) {
            Some(kind) => {
                let is_signed = format.is_signed();
                let value = if is_signed { value } else { self.builder.ins().iabs(value) };
                let word =
                    if kind == I64 { value } else { self.builder.ins().ireduce(kind, value) };
                let swapped = self.builder.ins().bswap(word);
                self.store_word(swapped, bytes.pointer, 0);
                self.widened(kind, word, is_signed)
            }
            None => {
                let routines = conversions(format, self.facts.module.charset)?;
                self.call(routines.store, &[bytes.pointer, value]);
                value
            }
        };
        self.overwrite(bytes);
        self.remember(bytes, format, kept, word_of(format).is_none());
        Some(())
    }

    /// Valid data moves as its value does. Between zoned items the zones move too, so that is the
    /// interpreter's.
    pub(super) fn move_decimal(&mut self, to: Field, from: Field, shift: i8) -> Option<()> {
        let digits = match (from.format, to.format) {
            (Format::Packed { .. }, Format::Packed { .. } | Format::Zoned { .. }) => {
                from.format.size() * 2 - 1
            }
            (Format::Zoned { .. }, Format::Packed { .. }) => from.format.size(),
            _ => return None,
        };
        let fits = digits as i64 + i64::from(shift.max(0)) <= MAX_DIGITS.into();
        let factor = 10_i64.checked_pow(shift.unsigned_abs().into())?;
        (fits && self.facts.converts(from.format) && self.facts.converts(to.format))
            .then_some(())?;
        let (source, target) = (
            self.checked(from.address, from.format.size()),
            self.checked(to.address, to.format.size()),
        );
        let (value, factor) = (self.value_of(from, true)?, self.constant(factor));
        let mut value = match shift {
            ..0 => self.builder.ins().sdiv(value, factor),
            _ => self.builder.ins().imul(value, factor),
        };
        if !from.format.is_signed() {
            value = self.builder.ins().iabs(value);
        }
        let keeps_sign = from.format.is_signed() && to.format.is_signed();
        let sign = keeps_sign.then(|| self.last_byte(source));
        self.store_value(target, to.format, value)?;
        if let Some(byte) = sign {
            self.copy_sign(byte, from.format, target, to.format);
        }
        Some(())
    }

    fn last_byte(&mut self, bytes: Checked) -> Value {
        self.builder.ins().load(I8, UNALIGNED, bytes.pointer, bytes.length as i32 - 1)
    }

    /// A store writes C or D, but a move keeps any code, and the minus of a zero.
    fn copy_sign(&mut self, byte: Value, from: Format, target: Checked, to: Format) {
        let turn = self.constant(sign_place(from) ^ sign_place(to));
        let (signed, stored) = (self.builder.ins().rotl(byte, turn), self.last_byte(target));
        let mask = self.builder.ins().iconst(I8, 0xF << sign_place(to));
        let merged = self.builder.ins().bitselect(mask, signed, stored);
        self.store_word(merged, target.pointer, target.length as i32 - 1);
    }
}
