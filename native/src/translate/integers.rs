//! Arithmetic in registers.

use cbl_machine::module::Register;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value, types::I64};
use cranelift_frontend::FunctionBuilder;

use super::Translator;

impl Translator<'_> {
    pub(super) fn combine(
        &mut self,
        to: Register,
        left: Register,
        right: Register,
        instruction: impl FnOnce(&mut FunctionBuilder<'_>, Value, Value) -> Value,
    ) {
        let (left, right) = (self.read(left), self.read(right));
        let result = instruction(&mut self.builder, left, right);
        self.write(to, result);
    }

    pub(super) fn test(&mut self, condition: IntCC, value: Value, constant: i64) -> Value {
        let constant = self.constant(constant);
        self.builder.ins().icmp(condition, value, constant)
    }

    pub(super) fn plus(&mut self, value: Value, constant: i64) -> Value {
        let constant = self.constant(constant);
        self.builder.ins().iadd(value, constant)
    }

    /// The host traps on a divisor of 0, and may on one of -1.
    pub(super) fn divide(&mut self, to: Register, left: Register, right: Register) {
        if self.facts.known(right).is_none_or(|divisor| divisor <= 0) {
            let divisor = self.read(right);
            let shifted = self.plus(divisor, 1);
            let may_trap = self.test(IntCC::UnsignedLessThan, shifted, 2);
            self.bail_out_if(may_trap);
        }
        self.combine(to, left, right, |it, left, right| it.ins().sdiv(left, right));
    }

    /// The remainder by a positive limit, which is worked out only if the value reaches it.
    pub(super) fn truncated(&mut self, value: Value, limit: i64) -> Value {
        let shifted = self.plus(value, limit - 1);
        let fits = self.test(IntCC::UnsignedLessThanOrEqual, shifted, (limit - 1).wrapping_mul(2));
        let (cut, done) = (self.builder.create_block(), self.builder.create_block());
        let result = self.builder.append_block_param(done, I64);
        self.builder.ins().brif(fits, done, &[value.into()], cut, &[]);
        self.builder.set_cold_block(cut);
        self.builder.switch_to_block(cut);
        let limit = self.constant(limit);
        let remainder = self.builder.ins().srem(value, limit);
        self.builder.ins().jump(done, &[remainder.into()]);
        self.builder.switch_to_block(done);
        result
    }

    pub(super) fn round(&mut self, to: Register, from: Register, divisor: i64) {
        let value = self.read(from);
        let is_negative = self.test(IntCC::SignedLessThan, value, 0);
        let (down, up) = (self.plus(value, -(divisor / 2)), self.plus(value, divisor / 2));
        let (biased, divisor) =
            (self.builder.ins().select(is_negative, down, up), self.constant(divisor));
        let result = self.builder.ins().sdiv(biased, divisor);
        self.write(to, result);
    }

    pub(super) fn check_range(&mut self, value: Register, least: Register, most: Register) {
        let (value, least, most) = (self.read(value), self.read(least), self.read(most));
        let is_below = self.builder.ins().icmp(IntCC::SignedLessThan, value, least);
        let is_above = self.builder.ins().icmp(IntCC::SignedGreaterThan, value, most);
        let is_outside = self.builder.ins().bor(is_below, is_above);
        self.bail_out_if(is_outside);
    }
}
