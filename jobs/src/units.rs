//! The system's devices, and which of them each logical unit is assigned to.

use std::collections::BTreeMap;

use cbl_jcl::{Address, Assgn, DeviceClass, ListIo, Scope, Target, Unit};

use crate::Failure;

pub(crate) const READER: Address = Address(0x00C);
pub(crate) const PUNCH: Address = Address(0x00D);
pub(crate) const PRINTER: Address = Address(0x00E);
const CONSOLE: Address = Address(0x01F);
const SYSTEM_DISK: Address = Address(0x190);
pub(crate) const WORK_DISK: Address = Address(0x192);

/// An address tells its device, by the conventions that installations shared.
pub(crate) fn class_of(address: Address) -> Option<DeviceClass> {
    Some(match (address.0 >> 8, address.0 & 0xFF, address.0 & 0xF) {
        (0, 0x1F | 0x09, _) => DeviceClass::Console,
        (0, 0x12, _) | (0, _, 0xC) => DeviceClass::Reader,
        (0, 0x13, _) | (0, _, 0xD) => DeviceClass::Punch,
        (0, 0x02, _) | (0, _, 0xE | 0xF) => DeviceClass::Printer,
        (1..=6, 0x80..=0x8F, _) => DeviceClass::Tape,
        // A diskette unit serves as a disk.
        (1..=6, _, _) | (0, 0x60..=0x67, _) => DeviceClass::Disk,
        _ => return None,
    })
}

/// The devices that LISTIO shows, and that an assignment to a class chooses among.
fn usual_devices() -> impl Iterator<Item = Address> {
    let unit_record = [READER, PUNCH, PRINTER, CONSOLE];
    let drives = [0x190..=0x193, 0x130..=0x133, 0x280..=0x287, 0x180..=0x187];
    unit_record.into_iter().chain(drives.into_iter().flatten().map(Address))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Assigned {
    Device(Address),
    Unassigned,
    Ignored,
}

pub(crate) struct Units {
    permanent: BTreeMap<Unit, Assigned>,
    temporary: BTreeMap<Unit, Assigned>,
    /// The tape drives that take a unit's further reels.
    alternates: BTreeMap<Unit, Vec<Address>>,
}

impl Default for Units {
    fn default() -> Self {
        let standard = [
            (Unit::Rdr, READER),
            (Unit::Ipt, READER),
            (Unit::Pch, PUNCH),
            (Unit::Lst, PRINTER),
            (Unit::Log, CONSOLE),
            (Unit::Lnk, WORK_DISK),
            (Unit::Res, SYSTEM_DISK),
            (Unit::Rec, SYSTEM_DISK),
            (Unit::Cat, SYSTEM_DISK),
        ];
        let permanent = standard.map(|(unit, address)| (unit, Assigned::Device(address))).into();
        Self { permanent, temporary: BTreeMap::new(), alternates: BTreeMap::new() }
    }
}

impl Units {
    /// `None` for a unit that no card has named, which goes to whatever device its file needs.
    pub(crate) fn get(&self, unit: Unit) -> Option<Assigned> {
        self.temporary.get(&unit).or(self.permanent.get(&unit)).copied()
    }

    pub(crate) fn address(&self, unit: Unit) -> Option<Address> {
        match self.get(unit)? {
            Assigned::Device(address) => Some(address),
            Assigned::Unassigned | Assigned::Ignored => None,
        }
    }

    pub(crate) fn alternates(&self, unit: Unit) -> &[Address] {
        self.alternates.get(&unit).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn assign(&mut self, assgn: &Assgn) -> Result<(), Failure> {
        let (unit, assigned) = (assgn.unit.value, self.resolve(&assgn.target.value)?);
        if assgn.is_alternate {
            let is_tape = |it: &Address| class_of(*it) == Some(DeviceClass::Tape);
            let Assigned::Device(address) = assigned else {
                return Err(Failure::new("ALT needs the address of a tape drive"));
            };
            if !is_tape(&address) || !self.address(unit).is_some_and(|it| is_tape(&it)) {
                return Err(Failure::new(format!("ALT needs a tape drive, and {unit} on another")));
            }
            self.alternates.entry(unit).or_default().push(address);
            return Ok(());
        }
        self.set(unit, assigned, assgn.is_permanent)
    }

    pub(crate) fn set(
        &mut self,
        unit: Unit,
        assigned: Assigned,
        is_permanent: bool,
    ) -> Result<(), Failure> {
        for unit in unit.members() {
            check_suits(unit, assigned)?;
            self.alternates.remove(&unit);
            self.temporary.remove(&unit);
            if is_permanent { &mut self.permanent } else { &mut self.temporary }
                .insert(unit, assigned);
        }
        Ok(())
    }

    pub(crate) fn is_permanent(&self, unit: Unit) -> bool {
        unit.members().iter().all(|unit| !self.temporary.contains_key(unit))
    }

    pub(crate) fn resolve(&self, target: &Target) -> Result<Assigned, Failure> {
        let choose = |candidates: Vec<Address>| {
            let is_free = |it: &&Address| {
                class_of(**it) != Some(DeviceClass::Tape) || self.on(**it).is_empty()
            };
            let chosen = candidates.iter().find(is_free).copied();
            chosen.map(Assigned::Device).ok_or_else(|| Failure::new("no such device is free"))
        };
        match target {
            Target::Address(address) if class_of(*address).is_none() => {
                Err(Failure::new(format!("the system has no device at the address {address}")))
            }
            Target::Address(address) => Ok(Assigned::Device(*address)),
            Target::List(list) => {
                choose(list.iter().copied().filter(|it| class_of(*it).is_some()).collect())
            }
            Target::Class(DeviceClass::Disk) => Ok(Assigned::Device(WORK_DISK)),
            Target::Class(class) => {
                choose(usual_devices().filter(|it| class_of(*it) == Some(*class)).collect())
            }
            Target::Unit(unit) => {
                let assigned = self.get(unit.members()[0]);
                assigned.ok_or_else(|| Failure::new(format!("{unit} is not assigned")))
            }
            Target::Unassigned | Target::Alternate => Ok(Assigned::Unassigned),
            Target::Ignored => Ok(Assigned::Ignored),
        }
    }

    pub(crate) fn reset(&mut self, scope: Scope) {
        self.temporary.retain(|&unit, _| !scope.covers(unit));
        self.alternates.retain(|&unit, _| !scope.covers(unit));
    }

    fn all(&self) -> BTreeMap<Unit, Assigned> {
        self.permanent.iter().chain(&self.temporary).map(|(unit, it)| (*unit, *it)).collect()
    }

    fn on(&self, address: Address) -> Vec<Unit> {
        let units = self.all().into_iter();
        units.filter(|(_, it)| *it == Assigned::Device(address)).map(|(unit, _)| unit).collect()
    }

    /// The lines that LISTIO prints.
    pub(crate) fn listing(&self, request: ListIo) -> Vec<String> {
        let device = |address: Address| {
            format!(
                "{address}  {}",
                class_of(address).map_or("none", DeviceClass::name).to_uppercase()
            )
        };
        let of_unit = |(unit, assigned): (Unit, Assigned)| match assigned {
            Assigned::Device(address) => {
                let kind = if self.is_permanent(unit) { "PERM" } else { "TEMP" };
                format!("  {unit}  {:14}{kind}", device(address))
            }
            Assigned::Unassigned => format!("  {unit}  UA"),
            Assigned::Ignored => format!("  {unit}  IGN"),
        };
        let of_device = |address: Address| {
            let units: Vec<_> = self.on(address).iter().map(Unit::to_string).collect();
            format!("  {:14}{}", device(address), units.join(" "))
        };
        let mut devices: Vec<_> = usual_devices().collect();
        devices.extend(self.all().into_keys().filter_map(|unit| self.address(unit)));
        devices.sort();
        devices.dedup();
        let lines: Vec<_> = match request {
            ListIo::Units(scope) => {
                self.all().into_iter().filter(|it| scope.covers(it.0)).map(of_unit).collect()
            }
            ListIo::Devices => devices.into_iter().map(of_device).collect(),
            ListIo::Device(address) => vec![of_device(address)],
            ListIo::Free => {
                devices.into_iter().filter(|it| self.on(*it).is_empty()).map(of_device).collect()
            }
            ListIo::Foreground | ListIo::Down => Vec::new(),
        };
        if lines.is_empty() { vec!["  NONE".to_owned()] } else { lines }
    }
}

fn check_suits(unit: Unit, assigned: Assigned) -> Result<(), Failure> {
    use DeviceClass::{Console, Disk, Printer, Punch, Reader, Tape};
    let suitable: &[DeviceClass] = match unit {
        Unit::Res | Unit::Vis => return Err(Failure::new(format!("{unit} cannot be assigned"))),
        Unit::Rdr | Unit::Ipt if assigned == Assigned::Ignored => {
            return Err(Failure::new(format!("{unit} cannot be assigned IGN")));
        }
        Unit::Programmer(_) => return Ok(()),
        Unit::Rdr | Unit::Ipt => &[Reader, Tape, Disk],
        Unit::Pch => &[Punch, Tape, Disk],
        Unit::Lst => &[Printer, Tape, Disk],
        Unit::Log => &[Console, Printer],
        _ => &[Disk],
    };
    let Assigned::Device(address) = assigned else { return Ok(()) };
    match class_of(address).filter(|class| !suitable.contains(class)) {
        Some(class) => {
            Err(Failure::new(format!("{unit} cannot be on {address}, which is a {}", class.name())))
        }
        None => Ok(()),
    }
}
