//! Why an engine has no answer.

use crate::Process;

/// Why a [`Model`](super::Model) has no answer.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum NoAnswer {
    /// Of the fast engine.
    #[error(transparent)]
    Limit(#[from] LimitReached),
    /// That of the reference has run out.
    #[error("the reference engine exhausted its budget: the program is too large to enumerate")]
    Budget,
    /// Some path of the zero-step or initial rules comes back to a process that it has passed.
    #[error("the zero-step or initial rules can go on for ever")]
    Loops,
    /// Two outcomes of those rules.
    #[error("the zero-step or initial rules can end differently: in `{0}`, and in `{1}`")]
    EndsDifferently(Box<Process>, Box<Process>),
}

/// Which of its `Limits` stopped the fast engine, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LimitReached {
    /// `max_size`.
    #[error("size limit reached: a step builds a process of more than {0} atoms and membranes")]
    Size(usize),
    /// Half of `max_size`.
    #[error("size limit reached: a match needs more than {0} copies")]
    Copies(usize),
    /// `max_successors`.
    #[error("successor limit reached: a process has more than {0} successors")]
    Successors(usize),
    /// `max_total_size`.
    #[error("total size limit reached: the successors hold more than {0} atoms and membranes")]
    TotalSize(usize),
    /// `max_work`.
    #[error("work limit reached: matching one rule takes more than {0} units of work")]
    Work(u64),
    /// `max_work`, in the search for a canonical form.
    #[error(
        "work limit reached: the canonical form of a highly regular process takes more than {0} units of work"
    )]
    CanonicalForm(u64),
    /// `max_zero_steps`.
    #[error("step limit reached: zero-step or initial rules go on for more than {0} steps")]
    ZeroSteps(u64),
}
