//! From operations to Cranelift's instructions: one function for a module, with a table of entries.

mod bytes;
mod control;
mod integers;
mod known;
mod memory;
mod numbers;
mod registers;
mod scanning;
mod text;

use cbl_machine::module::{Module, Op};
use cranelift_codegen::ir::{AbiParam, Block, Function, InstBuilder, Signature, Value, types::I64};
use cranelift_codegen::isa::TargetFrontendConfig;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext, Switch};

use self::control::Plan;
use self::known::KnownNumber;
use self::registers::Held;
use crate::bridge::{INTERPRETED, interpret_one};

/// What the code may take for granted.
pub(crate) struct Facts<'f> {
    pub(crate) module: &'f Module,
    /// For each operation, whether it is compiled.
    pub(crate) region: &'f [bool],
    /// As they are now, which for constants and located registers is as they stay.
    pub(crate) registers: &'f [i64],
    pub(crate) storage_length: usize,
}

/// The function's parameters.
#[derive(Clone, Copy)]
struct Parameters {
    visit: Value,
    storage: Value,
    storage_length: Value,
    registers: Value,
    cancel: Value,
}

struct Translator<'t> {
    builder: FunctionBuilder<'t>,
    target: TargetFrontendConfig,
    facts: &'t Facts<'t>,
    plan: Plan,
    given: Parameters,
    /// Returns [`INTERPRETED`].
    leave: Block,
    operation: usize,
    /// Whether control can reach the next instruction from the last.
    is_open: bool,
    /// What is known, without reading memory, on the straight path since the last label.
    held: Vec<Held>,
    numbers: Vec<KnownNumber>,
}

/// Every parameter and the result is a 64-bit word.
pub(crate) fn signature(target: TargetFrontendConfig, parameters: usize) -> Signature {
    let mut signature = Signature::new(target.default_call_conv);
    signature.params = vec![AbiParam::new(I64); parameters];
    signature.returns.push(AbiParam::new(I64));
    signature
}

/// Gives, for each operation, the number of its entry.
pub(crate) fn translate(
    function: &mut Function,
    target: TargetFrontendConfig,
    facts: &Facts<'_>,
) -> Vec<Option<u32>> {
    let mut context = FunctionBuilderContext::new();
    let mut builder = FunctionBuilder::new(function, &mut context);
    let (start, leave) = (builder.create_block(), builder.create_block());
    builder.append_block_params_for_function_params(start);
    builder.switch_to_block(start);
    let &[visit, storage, storage_length, registers, cancel, entry] = builder.block_params(start)
    else {
        unreachable!("the signature has these parameters");
    };
    let plan = Plan::new(facts, &mut builder);
    let (mut table, mut entries) = (Switch::new(), vec![None; facts.region.len()]);
    for ((operation, block), number) in plan.blocks().zip(0..) {
        table.set_entry(number.into(), block);
        entries[operation] = Some(number);
    }
    table.emit(&mut builder, entry, leave);
    builder.switch_to_block(leave);
    let interpreted = builder.ins().iconst(I64, INTERPRETED);
    builder.ins().return_(&[interpreted]);

    let given = Parameters { visit, storage, storage_length, registers, cancel };
    let (held, numbers) = (Vec::new(), Vec::new());
    let mut translator = Translator {
        builder,
        target,
        facts,
        plan,
        given,
        leave,
        operation: 0,
        is_open: false,
        held,
        numbers,
    };
    for (operation, op) in facts.module.code.iter().enumerate() {
        translator.arrive_at(operation);
        if translator.is_open && translator.inline(op).is_none() {
            translator.hand_over(op);
        }
    }
    translator.arrive_at(facts.module.code.len());
    translator.builder.seal_all_blocks();
    translator.builder.finalize(target);
    entries
}

impl Translator<'_> {
    /// `None`, before any effect, for an operation that the interpreter is to do.
    fn inline(&mut self, op: &Op) -> Option<()> {
        match *op {
            Op::Set { to, from } => {
                let value = self.read(from);
                self.write(to, value);
            }
            Op::Add { to, left, right } => {
                self.combine(to, left, right, |it, a, b| it.ins().iadd(a, b))
            }
            Op::Subtract { to, left, right } => {
                self.combine(to, left, right, |it, a, b| it.ins().isub(a, b))
            }
            Op::Multiply { to, left, right } => {
                self.combine(to, left, right, |it, a, b| it.ins().imul(a, b))
            }
            Op::Divide { to, left, right, .. } => self.divide(to, left, right),
            Op::Truncate { to, from, limit: limit @ 1.. } => {
                let value = self.read(from);
                let value = self.truncated(value, limit);
                self.write(to, value);
            }
            Op::Round { to, from, divisor: divisor @ 1.. } => self.round(to, from, divisor),
            Op::CheckRange { value, least, most } => self.check_range(value, least, most),

            Op::Load { to, from } => self.load(to, from, true)?,
            Op::LoadDigits { to, from } => self.load(to, from, false)?,
            Op::LoadByte { to, from } => self.load_byte(to, from),
            Op::Store { to, from } => self.store(to, from)?,
            Op::MoveDecimal { to, from, shift } => self.move_decimal(to, from, shift)?,
            Op::Text(ref op) => self.text(op)?,
            Op::Copy { to, from } => self.copy(to, from)?,
            Op::Fill { to, byte } => self.fill(to, byte)?,
            Op::CompareText { to, left, right, collation: None } => {
                self.compare(to, left, right)?
            }

            Op::Jump(target) => self.jump(target),
            Op::Branch { left, comparison, right, target } => {
                self.branch(left, comparison, right, target)
            }
            Op::Select { position, ref targets } => self.select(position, targets),
            Op::Perform { target, exit, saved, resume } => {
                let old = self.read(exit);
                self.write(saved, old);
                self.write_constant(exit, resume.value());
                self.jump(target);
            }
            Op::JumpVia(cell) => self.jump_via(cell),
            Op::SetLabel { to, label } => self.write_constant(to, label.value()),
            _ => return None,
        }
        Some(())
    }

    /// Has the interpreter do the current operation, which may read and write any register.
    fn hand_over(&mut self, op: &Op) {
        self.write_back();
        self.drop_registers();
        match *op {
            Op::Widen { .. }
            | Op::Narrow { .. }
            | Op::Calculate { .. }
            | Op::CompareDecimals { .. }
            | Op::CompareText { .. }
            | Op::CompareRepeated { .. }
            | Op::TestNumeric { .. }
            | Op::TestClass { .. } => {}
            Op::WriteNotation { to, .. } | Op::MoveText { to, .. } | Op::EditText { to, .. } => {
                self.overwrite_area(to);
            }
            _ => self.forget(),
        }
        let operation = self.constant(self.operation as i64);
        let leaves = self.call(interpret_one as *const () as usize, &[self.given.visit, operation]);
        let next = self.builder.create_block();
        self.builder.ins().brif(leaves, self.leave, &[], next, &[]);
        self.builder.switch_to_block(next);
    }

    /// Calls a routine. The result of one that has none is not to be used.
    fn call(&mut self, routine: usize, arguments: &[Value]) -> Value {
        let signature = self.builder.import_signature(signature(self.target, arguments.len()));
        let callee = self.constant(routine as i64);
        let call = self.builder.ins().call_indirect(signature, callee, arguments);
        self.builder.inst_results(call)[0]
    }

    fn constant(&mut self, value: i64) -> Value {
        self.builder.ins().iconst(I64, value)
    }
}
