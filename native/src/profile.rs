//! Which operations of a module have run, and when compiling them will pay.

/// Compiling an operation takes about as long as interpreting this many.
const COST_OF_ONE: usize = 4_000;

/// The same for starting the compiler at all.
const COST_OF_START: usize = 100_000;

pub(crate) struct Profile {
    /// For each operation, the end of the longest straight run that has started at it.
    ends: Vec<u32>,
    /// The operations in those runs, some counted more than once.
    reached: usize,
    /// As `reached` was at the last compilation.
    compiled: usize,
    /// The operations that have been interpreted since then.
    spent: usize,
}

impl Profile {
    /// An eager profile acts as if everything had already run for long.
    pub(crate) fn new(operations: usize, is_eager: bool) -> Self {
        let mut profile = Self { ends: vec![0; operations], reached: 0, compiled: 0, spent: 0 };
        if is_eager {
            profile.record(0, operations);
            profile.spent = usize::MAX;
        }
        profile
    }

    #[inline]
    pub(crate) fn record(&mut self, first: usize, end: usize) {
        self.spent = self.spent.saturating_add(end - first);
        let known = (self.ends[first] as usize).max(first);
        if end > known {
            self.reached += end - known;
            self.ends[first] = end as u32;
        }
    }

    /// For each operation, whether to compile it, if the time for that has come.
    #[inline]
    pub(crate) fn take_region(&mut self) -> Option<Vec<bool>> {
        let cost = self.reached.min(self.ends.len()).saturating_mul(COST_OF_ONE) + COST_OF_START;
        (self.spent >= cost && self.reached > self.compiled).then(|| self.region())
    }

    #[cold]
    fn region(&mut self) -> Vec<bool> {
        (self.compiled, self.spent) = (self.reached, 0);
        let mut end = 0;
        let is_covered = |(operation, &own): (usize, &u32)| {
            end = end.max(own as usize);
            operation < end
        };
        self.ends.iter().enumerate().map(is_covered).collect()
    }

    pub(crate) fn give_up(&mut self) {
        self.compiled = usize::MAX;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_has_run_is_compiled_and_only_once_that_pays() {
        let mut profile = Profile::new(6, false);
        profile.record(0, 1);
        profile.record(3, 5);
        assert_eq!(profile.take_region(), None);
        (0..COST_OF_START).for_each(|_| profile.record(3, 5));
        assert_eq!(profile.take_region(), Some(vec![true, false, false, true, true, false]));
        (0..COST_OF_START).for_each(|_| profile.record(3, 5));
        assert_eq!(profile.take_region(), None);
    }
}
