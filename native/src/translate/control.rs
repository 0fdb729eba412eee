//! Labels, branches, and the ways out to the interpreter.

use cbl_machine::module::{Comparison, Field, Label, Op, Register};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, BlockArg, InstBuilder, MemFlagsData, Value, types};
use cranelift_frontend::{FunctionBuilder, Switch};
use rustc_hash::FxHashMap;

use super::{Facts, Translator};

/// The two ways into the code at a label.
#[derive(Clone)]
struct Entry {
    /// Loads the wanted items, and goes on to `warm`.
    cold: Block,
    /// Takes their values.
    warm: Block,
    wanted: Vec<Field>,
}

/// How control can move within the region.
pub(super) struct Plan {
    /// For each operation that control can reach other than from the one before.
    entries: Vec<Option<Entry>>,
    /// Every loop passes one of these operations.
    is_loop_head: Vec<bool>,
    /// No temporary register is alive at these operations.
    is_clean: Vec<bool>,
    /// The labels that the region's operations put in each cell.
    contents: FxHashMap<Register, Vec<Label>>,
}

impl Facts<'_> {
    /// The operation that a label stands at.
    pub(super) fn place(&self, label: Label) -> usize {
        self.module.labels[label.0 as usize] as usize
    }
}

impl Plan {
    pub(super) fn new(facts: &Facts<'_>, builder: &mut FunctionBuilder<'_>) -> Self {
        let (module, count) = (facts.module, facts.module.code.len());
        let compiled =
            || module.code.iter().enumerate().filter(|&(operation, _)| facts.region[operation]);
        let mut contents: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (_, op) in compiled() {
            if let Op::Perform { exit: cell, resume: label, .. }
            | Op::SetLabel { to: cell, label } = *op
            {
                contents.entry(cell).or_default().push(label);
            }
        }
        let (mut is_entry, mut backward) = (vec![false; count + 1], Vec::new());
        module.entries.iter().for_each(|entry| is_entry[facts.place(entry.label)] = true);
        for (operation, op) in compiled() {
            let targets = match op {
                Op::Jump(target) | Op::Branch { target, .. } | Op::Perform { target, .. } => {
                    std::slice::from_ref(target)
                }
                Op::Select { targets, .. } => targets,
                Op::JumpVia(cell) => contents.get(cell).map_or(&[][..], Vec::as_slice),
                _ => &[],
            };
            for target in targets.iter().map(|&label| facts.place(label)) {
                is_entry[target] = true;
                backward.extend((target <= operation).then_some((operation, target)));
            }
            is_entry[operation] |= operation == 0 || !facts.region[operation - 1];
            is_entry[operation + 1] |= matches!(op, Op::Call(_) | Op::Jump(_) | Op::Perform { .. });
        }
        let is_loop_head = loop_heads(&module.code, &is_entry, &backward);
        let has_block = |operation: usize| is_entry[operation] && facts.region[operation];
        let mut entry = |operation| {
            let wanted = facts.wanted_at(operation);
            let cold = builder.create_block();
            let warm = if wanted.is_empty() { cold } else { builder.create_block() };
            wanted.iter().for_each(|_| _ = builder.append_block_param(warm, types::I64));
            Entry { cold, warm, wanted }
        };
        let entries = (0..count).map(|it| has_block(it).then(|| entry(it))).collect();
        Self { entries, is_loop_head, is_clean: clean_operations(facts), contents }
    }

    pub(super) fn blocks(&self) -> impl Iterator<Item = (usize, Block)> {
        (0..self.entries.len())
            .filter_map(|operation| Some((operation, self.entry(operation)?.cold)))
    }

    fn entry(&self, operation: usize) -> Option<&Entry> {
        self.entries.get(operation)?.as_ref()
    }
}

/// The target of each backward transfer, but for one that control reaches straight from the target of
/// a backward return, as in the loop of a PERFORM.
fn loop_heads(code: &[Op], is_entry: &[bool], backward: &[(usize, usize)]) -> Vec<bool> {
    let is_return = |from: usize| matches!(code[from], Op::JumpVia(_));
    let mut is_head = vec![false; is_entry.len()];
    backward.iter().filter(|it| is_return(it.0)).for_each(|&(_, to)| is_head[to] = true);
    let mut is_passed = false;
    let follow = |(&is_entry, &is_head): (&bool, &bool)| {
        is_passed = if is_entry { is_head } else { is_passed };
        is_passed
    };
    let is_behind_head: Vec<_> = is_entry.iter().zip(&is_head).map(follow).collect();
    backward.iter().filter(|it| !is_behind_head[it.0]).for_each(|&(_, to)| is_head[to] = true);
    is_head
}

fn clean_operations(facts: &Facts<'_>) -> Vec<bool> {
    let module = facts.module;
    let mut is_clean = vec![false; module.code.len() + 1];
    let starts = module.symbols.statements.iter().filter(|it| !it.is_continuation);
    starts.for_each(|statement| is_clean[statement.start as usize] = true);
    for (operation, op) in module.code.iter().enumerate().rev() {
        is_clean[operation] |= match *op {
            Op::Perform { .. } | Op::JumpVia(_) => true,
            Op::Jump(label) => is_clean[facts.place(label)],
            _ => false,
        };
    }
    is_clean
}

fn condition(comparison: Comparison) -> IntCC {
    match comparison {
        Comparison::Equal => IntCC::Equal,
        Comparison::NotEqual => IntCC::NotEqual,
        Comparison::Less => IntCC::SignedLessThan,
        Comparison::NotLess => IntCC::SignedGreaterThanOrEqual,
        Comparison::Greater => IntCC::SignedGreaterThan,
        Comparison::NotGreater => IntCC::SignedLessThanOrEqual,
    }
}

impl Translator<'_> {
    /// Comes to an operation from the one before it.
    pub(super) fn arrive_at(&mut self, operation: usize) {
        self.operation = operation;
        if self.plan.is_clean[operation] {
            self.drop_registers();
        }
        let entry = self.plan.entry(operation).cloned();
        if self.is_open && (entry.is_some() || self.facts.region.get(operation) != Some(&true)) {
            self.go_to(operation);
            self.is_open = false;
        }
        let Some(entry) = entry else { return };
        self.builder.switch_to_block(entry.cold);
        self.is_open = true;
        self.forget();
        if !entry.wanted.is_empty() {
            self.enter_warm(&entry);
            self.builder.switch_to_block(entry.warm);
            self.forget();
            let values = self.builder.block_params(entry.warm).to_vec();
            for (Field { address, format }, value) in entry.wanted.into_iter().zip(values) {
                let bytes = self.checked(address, format.size());
                self.remember(bytes, format, value, false);
            }
        }
        if self.plan.is_loop_head[operation] {
            let cancelled = self.builder.ins().atomic_load(
                types::I8,
                MemFlagsData::trusted(),
                self.given.cancel,
            );
            self.bail_out_if(cancelled);
        }
    }

    /// Ends the current block with a transfer to an operation, compiled or not.
    fn go_to(&mut self, operation: usize) {
        if !self.plan.is_clean[operation] {
            self.write_back();
        }
        match self.plan.entry(operation).cloned() {
            Some(entry) if self.has_any_for(&entry) => {
                // The current operation is done, so a load that fails is the next one's.
                let current = std::mem::replace(&mut self.operation, operation);
                self.enter_warm(&entry);
                self.operation = current;
            }
            Some(entry) => _ = self.builder.ins().jump(entry.cold, &[]),
            None => self.return_at(operation),
        }
    }

    fn has_any_for(&self, entry: &Entry) -> bool {
        entry.wanted.iter().any(|&field| self.knows(field))
    }

    fn enter_warm(&mut self, entry: &Entry) {
        let value = |&field| self.value_of(field, true).expect("only such items are wanted").into();
        let values: Vec<BlockArg> = entry.wanted.iter().map(value).collect();
        self.builder.ins().jump(entry.warm, &values);
    }

    fn return_at(&mut self, operation: usize) {
        let operation = self.constant(operation as i64);
        self.builder.ins().return_(&[operation]);
    }

    fn bail_out(&mut self) {
        self.write_back();
        self.return_at(self.operation);
    }

    /// Leaves the current operation, which must have had no effect yet, to the interpreter.
    pub(super) fn bail_out_if(&mut self, condition: Value) {
        let (exit, next) = (self.builder.create_block(), self.builder.create_block());
        self.builder.ins().brif(condition, exit, &[], next, &[]);
        self.builder.set_cold_block(exit);
        self.builder.switch_to_block(exit);
        self.bail_out();
        self.builder.switch_to_block(next);
    }

    /// A block that leads to a label. One that is new has its operation noted, for [`Self::pave`].
    fn way_to(&mut self, label: Label, unpaved: &mut Vec<(Block, usize)>) -> Block {
        let operation = self.facts.place(label);
        let is_written = self.plan.is_clean[operation] || !self.has_unwritten();
        match self.plan.entry(operation) {
            Some(entry) if is_written && !self.has_any_for(entry) => entry.cold,
            compiled => {
                let block = self.builder.create_block();
                if compiled.is_none() {
                    self.builder.set_cold_block(block);
                }
                unpaved.push((block, operation));
                block
            }
        }
    }

    /// Fills the blocks that [`Self::way_to`] made, and goes on in `next`.
    fn pave(&mut self, unpaved: Vec<(Block, usize)>, next: Block) {
        for (block, operation) in unpaved {
            self.builder.switch_to_block(block);
            // What a side path learns does not hold on the others.
            let numbers = self.numbers.clone();
            self.go_to(operation);
            self.numbers = numbers;
        }
        self.builder.switch_to_block(next);
    }

    pub(super) fn jump(&mut self, target: Label) {
        self.go_to(self.facts.place(target));
        self.is_open = false;
    }

    pub(super) fn branch(
        &mut self,
        left: Register,
        comparison: Comparison,
        right: Register,
        target: Label,
    ) {
        let (left, right, mut unpaved) = (self.read(left), self.read(right), Vec::new());
        let holds = self.builder.ins().icmp(condition(comparison), left, right);
        let (taken, next) = (self.way_to(target, &mut unpaved), self.builder.create_block());
        self.builder.ins().brif(holds, taken, &[], next, &[]);
        self.pave(unpaved, next);
    }

    pub(super) fn select(&mut self, position: Register, targets: &[Label]) {
        let (position, mut table, mut unpaved) = (self.read(position), Switch::new(), Vec::new());
        for (&target, number) in targets.iter().zip(1..) {
            table.set_entry(number, self.way_to(target, &mut unpaved));
        }
        let next = self.builder.create_block();
        table.emit(&mut self.builder, position, next);
        self.pave(unpaved, next);
    }

    /// A label that only the interpreter has put in the cell is for the interpreter to follow.
    pub(super) fn jump_via(&mut self, cell: Register) {
        let (value, mut table, mut unpaved) = (self.read(cell), Switch::new(), Vec::new());
        let mut labels = self.plan.contents.get(&cell).cloned().unwrap_or_default();
        labels.sort_by_key(|label| label.0);
        labels.dedup();
        for label in labels {
            table.set_entry(label.value() as u128, self.way_to(label, &mut unpaved));
        }
        let other = self.builder.create_block();
        if self.facts.region.get(self.operation + 1) != Some(&true) {
            self.builder.set_cold_block(other);
        }
        table.emit(&mut self.builder, value, other);
        self.pave(unpaved, other);
        self.bail_out_if(value);
    }
}
