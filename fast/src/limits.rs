//! Bounds that turn a blow-up into an error.

/// How large one step may grow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The atoms and membranes of one process, and the copies of one match.
    pub max_size: usize,
    /// The successors of one process.
    pub max_successors: usize,
    /// The atoms and membranes of all successors of one process together.
    pub max_total_size: usize,
    /// The work spent on one rule and one process: about one unit for each node tried or copied.
    pub max_work: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_size: 8_000_000,
            max_successors: 1_000_000,
            max_total_size: 16_000_000,
            max_work: 300_000_000,
        }
    }
}

/// Which of the [`Limits`] stopped the engine, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LimitReached {
    /// [`Limits::max_size`].
    #[error("size limit reached: a step needs more than {0} atoms, membranes or copies")]
    Size(usize),
    /// [`Limits::max_successors`].
    #[error("successor limit reached: a process has more than {0} successors")]
    Successors(usize),
    /// [`Limits::max_total_size`].
    #[error("total size limit reached: the successors hold more than {0} atoms and membranes")]
    TotalSize(usize),
    /// [`Limits::max_work`].
    #[error("work limit reached: matching one rule takes more than {0} units of work")]
    Work(u64),
}
