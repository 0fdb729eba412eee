//! What an operation can change, so that the history need not search for it.

use std::ops::Range;

use cbl_machine::module::{
    Address, Area, Callee, Field, KeyedVerb, Module, Op, Register, SortStep, Verb,
};
use cbl_machine::{BOTTOM, OVERLAY_ROUTINE};

pub(super) enum Effect {
    Nothing,
    Register(Register),
    Registers(Register, Register),
    /// A part of the machine's storage.
    Storage(Range<usize>),
    /// Which program is running, or a switch. A register may be set too.
    Control(Option<Register>),
    /// The return from a program, with the RETURN-CODE that it passes.
    Return,
    /// Anything in storage or in the cells. `written` counts as written even if it stays the same.
    Any {
        written: Range<usize>,
        reach: Reach,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// Storage and the module's registers.
    Inside,
    /// It changes something that cannot be put back, such as the position of a file.
    Outside,
    /// It puts programs back in their first state, which closes their files.
    EveryModule,
}

/// Where some addresses lie in the machine's storage. They may lie past its end.
pub(crate) fn storage_range(address: i64, length: usize) -> Option<Range<usize>> {
    let start = usize::try_from(address.checked_sub(BOTTOM)?).ok()?;
    Some(start..start.checked_add(length)?)
}

pub(crate) fn address_in(registers: &[i64], address: Address) -> i64 {
    registers[address.base.0 as usize].wrapping_add(address.offset.into())
}

pub(crate) fn length_in(registers: &[i64], area: Area) -> usize {
    usize::try_from(registers[area.length.0 as usize]).unwrap_or(0)
}

/// The overlay routine puts the programs of its phase back in their first state.
fn may_load_overlay<'s>(
    callee: &Callee,
    module: &Module,
    bytes: impl Fn(Area) -> Option<&'s [u8]>,
) -> bool {
    match *callee {
        Callee::Own(_) => false,
        Callee::External(reference) => {
            module.references[reference as usize].name.eq_ignore_ascii_case(OVERLAY_ROUTINE)
        }
        Callee::Named { name, .. } => bytes(name).is_some_and(|name| {
            module.charset.decode(name).trim().eq_ignore_ascii_case(OVERLAY_ROUTINE)
        }),
    }
}

impl Effect {
    /// An operation that is not listed may do anything, which is slower but never wrong.
    pub(super) fn of(op: &Op, module: &Module, registers: &[i64], storage: &[u8]) -> Self {
        let range = |address, length| {
            storage_range(address_in(registers, address), length).unwrap_or_default()
        };
        let area = |area: Area| range(area.address, length_in(registers, area));
        let field = |field: Field| range(field.address, field.format.size());
        let outside = |written| Self::Any { written, reach: Reach::Outside };
        match *op {
            Op::Set { to, .. }
            | Op::Add { to, .. }
            | Op::Subtract { to, .. }
            | Op::Multiply { to, .. }
            | Op::Divide { to, .. }
            | Op::Truncate { to, .. }
            | Op::Round { to, .. }
            | Op::Load { to, .. }
            | Op::LoadDigits { to, .. }
            | Op::LoadCount { to, .. }
            | Op::LoadByte { to, .. }
            | Op::ReadNotation { to, .. }
            | Op::Narrow { to, .. }
            | Op::CompareDecimals { to, .. }
            | Op::LoadFloat { to, .. }
            | Op::Float { to, .. }
            | Op::CalculateFloat { to, failed: None, .. }
            | Op::Calculate { failed: Some(to), .. }
            | Op::CompareFloats { to, .. }
            | Op::CompareText { to, .. }
            | Op::CompareRepeated { to, .. }
            | Op::TestNumeric { to, .. }
            | Op::TestClass { to, .. }
            | Op::SetLabel { to, .. }
            | Op::Parameter { to, .. }
            | Op::TestSwitch { to, .. } => Self::Register(to),
            Op::CalculateFloat { to, failed: Some(failed), .. } => Self::Registers(to, failed),
            Op::Perform { exit, saved, .. } => Self::Registers(exit, saved),

            Op::Store { to, .. } | Op::MoveDecimal { to, .. } => Self::Storage(field(to)),
            Op::WriteNotation { to, .. }
            | Op::StoreFloat { to, .. }
            | Op::Copy { to, .. }
            | Op::Fill { to, .. }
            | Op::Repeat { to, .. }
            | Op::MoveText { to, .. }
            | Op::EditText { to, .. }
            | Op::Clock { to, .. } => Self::Storage(area(to)),

            Op::CheckRange { .. }
            | Op::Widen { .. }
            | Op::Calculate { .. }
            | Op::Fix { .. }
            | Op::Jump(_)
            | Op::Branch { .. }
            | Op::Select { .. }
            | Op::JumpVia(_)
            | Op::StopRun
            | Op::Notice(_)
            | Op::Abend(_)
            | Op::Display { .. } => Self::Nothing,

            Op::Call(ref call)
                if may_load_overlay(&call.callee, module, |it| storage.get(area(it))) =>
            {
                Self::Any { written: 0..0, reach: Reach::EveryModule }
            }
            Op::Call(ref call) => Self::Control(call.missing),
            Op::SetSwitch { .. } => Self::Control(None),
            Op::Return | Op::ExitProgram if module.programs.iter().all(|it| !it.is_initial) => {
                Self::Return
            }
            Op::Return | Op::ExitProgram | Op::Cancel(_) => {
                Self::Any { written: 0..0, reach: Reach::EveryModule }
            }

            Op::Text(_) | Op::Function(_) => Self::Any { written: 0..0, reach: Reach::Inside },
            Op::Accept { to, .. } => outside(area(to)),
            Op::File(ref file) => outside(match file.verb {
                Verb::Read { area: to, .. } | Verb::Keyed(KeyedVerb::Read { area: to, .. }) => {
                    area(to)
                }
                _ => 0..0,
            }),
            Op::Sort(ref sort) => outside(match sort.step {
                SortStep::Return { area: to, .. } => area(to),
                _ => 0..0,
            }),
            _ => outside(0..0),
        }
    }
}
