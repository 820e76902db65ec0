//! Bounds that turn a blow-up into an error.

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

/// Which of the [`Limits`] stopped the engine, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LimitReached {
    /// [`Limits::max_size`].
    #[error("size limit reached: a step builds a process of more than {0} atoms and membranes")]
    Size(usize),
    /// Half of [`Limits::max_size`].
    #[error("size limit reached: a match needs more than {0} copies")]
    Copies(usize),
    /// [`Limits::max_successors`].
    #[error("successor limit reached: a process has more than {0} successors")]
    Successors(usize),
    /// [`Limits::max_total_size`].
    #[error("total size limit reached: the successors hold more than {0} atoms and membranes")]
    TotalSize(usize),
    /// [`Limits::max_work`].
    #[error("work limit reached: matching one rule takes more than {0} units of work")]
    Work(u64),
    /// [`Limits::max_work`], in the search for a canonical form.
    #[error(
        "work limit reached: the canonical form of a highly regular process takes more than {0} units of work"
    )]
    CanonicalForm(u64),
    /// [`Limits::max_zero_steps`].
    #[error("step limit reached: zero-step or initial rules go on for more than {0} steps")]
    ZeroSteps(u64),
}
