//! Ordered maps of bytes in a host file, changed in a bounded cache and committed together.
//!
//! As in VSAM, the unit of transfer is an interval of many entries, and a sparse index names the
//! least key that each may hold. So a verb costs two binary searches, and the database is visited
//! only to fetch an interval or to commit.

mod backend;
mod disk;
mod host;
mod interval;

use std::ops::Bound;
use std::path::Path;

use disk::{Disk, fault};
pub use host::FORMAT_VERSION;
pub(crate) use host::Share;
use interval::{Interval, head};

use crate::Fault;

pub(crate) type Entry<'s> = (&'s [u8], &'s [u8]);

struct Slot {
    /// No key in the interval is less. The first slot's is empty.
    bound: Box<[u8]>,
    head: u64,
    interval: Option<Box<Interval>>,
    is_changed: bool,
}

impl Slot {
    /// An interval that is given is new, and one that is not is on disk.
    fn new(bound: Box<[u8]>, interval: Option<Interval>) -> Self {
        let is_changed = interval.is_some();
        Self { head: head(&bound), bound, interval: interval.map(Box::new), is_changed }
    }
}

struct Index {
    slots: Vec<Slot>,
    /// The bounds of intervals that were emptied since the last commit.
    removed: Vec<Box<[u8]>>,
    /// The slot last used, which is usually the next one wanted.
    recent: usize,
}

impl Index {
    fn empty() -> Self {
        let slot = Slot::new(Box::default(), Some(Interval::default()));
        Self { slots: vec![slot], removed: Vec::new(), recent: 0 }
    }

    fn slot_of(&mut self, key: &[u8]) -> usize {
        let head = head(key);
        let is_past = |slot: &Slot| slot.head < head || (slot.head == head && *slot.bound <= *key);
        let holds = self.slots.get(self.recent).is_some_and(is_past)
            && !self.slots.get(self.recent + 1).is_some_and(is_past);
        if !holds {
            self.recent = self.slots.partition_point(is_past) - 1;
        }
        self.recent
    }
}

#[derive(Default)]
pub(crate) struct Store {
    /// Absent for an optional file that is not there.
    disk: Option<Disk>,
    indexes: Vec<Index>,
    /// About how much memory the intervals take.
    memory: usize,
    is_changed: bool,
}

impl Store {
    /// The store and its catalog entry, which says how many indexes to [`Self::attach`].
    pub(crate) fn open(path: &Path, share: Share) -> Result<(Self, String), Fault> {
        let mut disk = Disk::open(path, share)?;
        let entry = disk.catalog_entry()?;
        Ok((Self { disk: Some(disk), ..Self::default() }, entry))
    }

    /// An empty store, which takes the place of any file at `path` when it is closed.
    pub(crate) fn create(path: &Path) -> Result<Self, Fault> {
        Ok(Self { disk: Some(Disk::create(path)?), ..Self::default() })
    }

    pub(crate) fn attach(&mut self, count: usize) -> Result<(), Fault> {
        for index in 0..count {
            let bounds = self.disk.as_mut().ok_or(Fault::Missing)?.bounds(index)?;
            if bounds.first().is_none_or(|first| !first.is_empty()) {
                return Err(Fault::Damaged);
            }
            let slots = bounds.into_iter().map(|bound| Slot::new(bound, None)).collect();
            self.indexes.push(Index { slots, removed: Vec::new(), recent: 0 });
        }
        Ok(())
    }

    /// Adds empty indexes until there are `count`.
    pub(crate) fn extend_to(&mut self, count: usize) {
        while self.indexes.len() < count {
            self.indexes.push(Index::empty());
            self.is_changed = true;
        }
    }

    fn interval(&mut self, index: usize, slot: usize) -> Result<&mut Interval, Fault> {
        let Slot { bound, interval, .. } = &mut self.indexes[index].slots[slot];
        match interval {
            Some(interval) => Ok(interval),
            None => {
                let disk = self.disk.as_mut().ok_or(Fault::Missing)?;
                let fetched = disk.read(index, bound, Interval::decode)?;
                self.memory += fetched.memory();
                Ok(interval.insert(Box::new(fetched)))
            }
        }
    }

    pub(crate) fn get(&mut self, index: usize, key: &[u8]) -> Result<Option<&[u8]>, Fault> {
        let slot = self.indexes[index].slot_of(key);
        let interval = self.interval(index, slot)?;
        Ok(interval.search(key).ok().map(|found| interval.entry(found).1))
    }

    /// The first entry from a bound on.
    pub(crate) fn first(
        &mut self,
        index: usize,
        from: Bound<&[u8]>,
    ) -> Result<Option<Entry<'_>>, Fault> {
        let (key, skips) = match from {
            Bound::Included(key) => (key, false),
            Bound::Excluded(key) => (key, true),
            Bound::Unbounded => (&[][..], false),
        };
        let mut slot = self.indexes[index].slot_of(key);
        let found = self.interval(index, slot)?.search(key);
        let mut place = found.map_or_else(|place| place, |place| place + usize::from(skips));
        while place >= self.interval(index, slot)?.len() {
            (slot, place) = (slot + 1, 0);
            if slot == self.indexes[index].slots.len() {
                return Ok(None);
            }
        }
        Ok(Some(self.interval(index, slot)?.entry(place)))
    }

    pub(crate) fn last_key(&mut self, index: usize) -> Result<Option<&[u8]>, Fault> {
        // Only the first interval can be empty.
        let interval = self.interval(index, self.indexes[index].slots.len() - 1)?;
        Ok(interval.len().checked_sub(1).map(|last| interval.key(last)))
    }

    pub(crate) fn put(&mut self, index: usize, key: &[u8], value: &[u8]) -> Result<(), Fault> {
        let slot = self.indexes[index].slot_of(key);
        let is_last = slot + 1 == self.indexes[index].slots.len();
        let interval = self.interval(index, slot)?;
        let before = interval.memory();
        let found = interval.search(key);
        match found {
            Ok(place) => interval.replace(place, key, value),
            Err(place) => interval.insert(place, key, value),
        }
        let count = interval.len();
        // Loading in order leaves each interval full.
        let cut = if is_last && found == Err(count - 1) { count - 1 } else { count / 2 };
        let rest = (interval.size() > interval::SIZE && cut > 0).then(|| interval.split_off(cut));
        let after = interval.memory() + rest.as_ref().map_or(0, Interval::memory);
        self.memory = (self.memory + after).saturating_sub(before);
        self.is_changed = true;
        let slots = &mut self.indexes[index].slots;
        slots[slot].is_changed = true;
        if let Some(rest) = rest {
            slots.insert(slot + 1, Slot::new(rest.key(0).into(), Some(rest)));
        }
        Ok(())
    }

    pub(crate) fn remove(&mut self, index: usize, key: &[u8]) -> Result<(), Fault> {
        let slot = self.indexes[index].slot_of(key);
        let interval = self.interval(index, slot)?;
        let Ok(place) = interval.search(key) else { return Ok(()) };
        interval.remove(place);
        let is_empty = interval.len() == 0;
        let Index { slots, removed, .. } = &mut self.indexes[index];
        slots[slot].is_changed = true;
        if is_empty && slot > 0 {
            removed.push(slots.remove(slot).bound);
        }
        self.is_changed = true;
        Ok(())
    }

    pub(crate) fn is_at(&self, path: &Path) -> bool {
        self.disk.as_ref().is_some_and(|disk| disk.host.is_at(path))
    }

    pub(crate) fn is_writable(&self) -> bool {
        self.disk.as_ref().is_some_and(|disk| disk.host.share == Share::Update)
    }

    /// Lets go of a reader's lock for some work, and takes it again if that fails.
    pub(crate) fn unlocked<T>(&self, work: impl FnOnce() -> Result<T, Fault>) -> Result<T, Fault> {
        let file = &self.disk.as_ref().ok_or(Fault::Missing)?.host.file;
        _ = file.unlock();
        work().inspect_err(|_| _ = file.try_lock_shared())
    }

    /// The host file as of the last commit. A new one gets its name.
    pub(crate) fn contents(&mut self) -> Result<Vec<u8>, Fault> {
        self.disk.as_mut().ok_or(Fault::Missing)?.contents()
    }

    pub(crate) fn memory(&self) -> usize {
        self.memory
    }

    /// Stores all changes with this catalog entry, or none of them.
    pub(crate) fn commit(&mut self, entry: &str) -> Result<(), Fault> {
        // A reader must not commit even the empty indexes that it added.
        let is_due = self.is_changed && self.is_writable();
        let Some(disk) = self.disk.as_mut().filter(|_| is_due) else { return Ok(()) };
        disk.commit(entry, |changes| {
            let mut bytes = Vec::new();
            for (number, index) in self.indexes.iter().enumerate() {
                let mut table = changes.table(number)?;
                for bound in &index.removed {
                    table.remove(&**bound).map_err(fault)?;
                }
                for slot in index.slots.iter().filter(|slot| slot.is_changed) {
                    bytes.clear();
                    slot.interval.iter().for_each(|interval| interval.encode(&mut bytes));
                    table.insert(&*slot.bound, &*bytes).map_err(fault)?;
                }
            }
            Ok(())
        })?;
        for index in &mut self.indexes {
            index.removed.clear();
            index.slots.iter_mut().for_each(|slot| slot.is_changed = false);
        }
        self.is_changed = false;
        Ok(())
    }

    /// Frees the intervals that can be fetched again.
    pub(crate) fn evict(&mut self) {
        if self.disk.is_some() {
            let slots = self.indexes.iter_mut().flat_map(|index| &mut index.slots);
            slots.filter(|slot| !slot.is_changed).for_each(|slot| slot.interval = None);
        }
        self.memory = 0;
    }

    /// Lets go of the file, and gives a new one its name. What is not committed is lost.
    pub(crate) fn close(self) -> Result<(), Fault> {
        self.disk.map_or(Ok(()), |mut disk| disk.settle())
    }
}
