//! Bounds that turn a blow-up into an error.

pub use qlmntal_spec::model::LimitReached;

/// How large one step may grow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The atoms and membranes of one process. One match may have half as many copies.
    pub max_size: usize,
    /// The successors of one process.
    pub max_successors: usize,
    /// The atoms and membranes of all successors of one process together.
    pub max_total_size: usize,
    /// The work spent on one rule and one process: about one unit for each node tried or copied.
    /// The canonical forms of those successors may take as much again, beyond a few passes over each.
    pub max_work: u64,
    /// The applications of zero-step rules within one step, and likewise of initial rules.
    pub max_zero_steps: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_size: 8_000_000,
            max_successors: 1_000_000,
            max_total_size: 16_000_000,
            max_work: 300_000_000,
            max_zero_steps: 10_000_000,
        }
    }
}

impl Limits {
    pub(crate) fn max_copies(&self) -> usize {
        self.max_size / 2
    }

    /// Checks the number and the total size of a process's successors so far.
    pub(crate) fn admit_successor(
        &self,
        count: usize,
        total_size: usize,
    ) -> Result<(), LimitReached> {
        if count > self.max_successors {
            Err(LimitReached::Successors(self.max_successors))
        } else if total_size > self.max_total_size {
            Err(LimitReached::TotalSize(self.max_total_size))
        } else {
            Ok(())
        }
    }
}
