//! The bound on time, memory and stack that turns a blow-up into "inconclusive".

use std::{
    cell::Cell,
    sync::atomic::{AtomicBool, Ordering},
};

use qlmntal_spec::model::NoAnswer;

use crate::Term;

/// The largest [`Term::size`]. It caps memory, and the work done between two payments.
pub(crate) const MAX_SIZE: usize = 20_000;
/// How deep a term may nest, since functions on terms recurse.
pub(crate) const MAX_NESTING: usize = 200;
/// How many choices a search may have open, since each holds a few stack frames.
const MAX_OPEN_CHOICES: usize = 1_000;

/// An amount of work. Every call that is given a budget spends from it.
///
/// A unit is about one visit to an atom or a link. The default lasts for a few seconds.
#[derive(Clone, Debug)]
pub struct Budget {
    left: Cell<u64>,
    open_choices: Cell<usize>,
    stop: Option<&'static AtomicBool>,
}

/// The budget ran out, or a term was too large or deep to enumerate. The question stays open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the reference engine exhausted its budget: the program is too large to enumerate")]
pub struct Exhausted;

impl From<Exhausted> for NoAnswer {
    fn from(_: Exhausted) -> Self {
        Self::Budget
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(100_000_000)
    }
}

impl Budget {
    /// A budget of so many units.
    pub fn new(units: u64) -> Self {
        Self {
            left: Cell::new(units),
            open_choices: Cell::new(0),
            stop: None,
        }
    }

    /// The same budget, which also runs out once `stop` is set, as a handler of Ctrl-C may do.
    #[must_use]
    pub fn until(self, stop: &'static AtomicBool) -> Self {
        Self {
            stop: Some(stop),
            ..self
        }
    }

    /// The units not yet spent.
    pub fn left(&self) -> u64 {
        self.left.get()
    }

    /// Pays for some work.
    pub fn spend(&self, units: usize) -> Result<(), Exhausted> {
        let is_stopped = self.stop.is_some_and(|stop| stop.load(Ordering::Relaxed));
        let left = self
            .left
            .get()
            .checked_sub(units as u64)
            .filter(|_| !is_stopped);
        self.left.set(left.unwrap_or(0));
        left.map(drop).ok_or(Exhausted)
    }

    /// Pays for building a term, and refuses one that is too large or deep.
    pub(crate) fn admit(&self, term: Term) -> Result<Term, Exhausted> {
        if term.size() > MAX_SIZE || term.nesting() > MAX_NESTING {
            return Err(Exhausted);
        }
        self.spend(8 * (1 + term.size()))?;
        Ok(term)
    }

    /// Runs the rest of a search with one more choice open.
    pub(crate) fn choosing<T>(
        &self,
        search: impl FnOnce() -> Result<T, Exhausted>,
    ) -> Result<T, Exhausted> {
        let open = self.open_choices.get();
        if open == MAX_OPEN_CHOICES {
            return Err(Exhausted);
        }
        self.open_choices.set(open + 1);
        let result = search();
        self.open_choices.set(open);
        result
    }
}
