//! Finds the successors of stored states, reading the store but never changing it.

use std::ops::Range;

use hashbrown::{HashTable, hash_table::Entry};

use qlmntal_spec::model::{ExploreOptions, Goal, Incomplete};

use super::store::{Hash, StateId, Store};
use crate::{
    limits::LimitReached,
    states::{Heads, Labeller, Successors, System},
};

/// What all workers share.
#[derive(Clone, Copy)]
pub(super) struct Task<'a> {
    pub(super) system: &'a System,
    /// The propositions and then the goal's head, if there are any.
    pub(super) heads: Option<&'a Heads>,
    pub(super) options: &'a ExploreOptions,
}

/// One of a state's distinct successors.
pub(super) struct Successor {
    pub(super) hash: Hash,
    /// Its number, if the store had it.
    pub(super) stored: Option<StateId>,
    /// Where it lies in [`Report::bytes`], if the store did not have it.
    pub(super) bytes: Range<usize>,
    /// The first rule that leads to it.
    pub(super) rule: u32,
    last_rule: u32,
}

/// The share of a [`Report`] that belongs to one state.
pub(super) struct Expansion {
    pub(super) successors: Range<usize>,
    pub(super) further_rules: Range<usize>,
    /// Whether some step is not vacuous.
    pub(super) has_effect: bool,
    /// Whether it is the deadlock that is sought.
    pub(super) is_goal: bool,
    /// A bit for each rule of a step with each zero-step rule that it has set off. Pairs share bits.
    pub(super) zero_step_pairs: u64,
}

/// The successors of consecutive states.
#[derive(Default)]
pub(super) struct Report {
    pub(super) first_state: usize,
    pub(super) expansions: Vec<Expansion>,
    pub(super) successors: Vec<Successor>,
    /// Indices into `successors`, each with a rule after the first that leads there.
    pub(super) further_rules: Vec<(usize, u32)>,
    pub(super) bytes: Vec<u8>,
    /// For each state, whether each proposition holds.
    pub(super) labels: Vec<bool>,
    /// Why the exploration ends at the state after these.
    pub(super) stop: Option<Incomplete>,
}

impl Report {
    pub(super) fn restart(&mut self, first_state: usize) {
        self.first_state = first_state;
        self.expansions.clear();
        self.successors.clear();
        self.further_rules.clear();
        self.bytes.clear();
        self.labels.clear();
        self.stop = None;
    }

    pub(super) fn memory(&self) -> usize {
        self.bytes.len() + size_of_val(&self.successors[..]) + size_of_val(&self.expansions[..])
    }
}

pub(super) struct Worker<'a> {
    task: Task<'a>,
    successors: Successors<'a>,
    labeller: Option<Labeller<'a>>,
    /// The current state's successors, as indices into the report's.
    seen: HashTable<usize>,
}

impl<'a> Worker<'a> {
    pub(super) fn new(task: Task<'a>) -> Self {
        Self {
            task,
            successors: Successors::new(task.system),
            labeller: task.heads.map(Labeller::new),
            seen: HashTable::new(),
        }
    }

    /// Adds to `report` the successors of `state`, in an order that depends on that state alone.
    pub(super) fn expand(
        &mut self,
        store: &Store,
        state: usize,
        report: &mut Report,
    ) -> Result<(), Incomplete> {
        let (goal, propositions) = (
            self.task.options.goal.as_ref(),
            self.task.options.propositions.len(),
        );
        self.successors.turn_to(store.get(state))?;
        self.successors.stepper.observer.time = state + 1;
        if let Some(labeller) = &mut self.labeller {
            labeller.turn_to(self.successors.state())?;
        }
        if matches!(goal, Some(Goal::Matches(_))) && self.holds(propositions)? {
            return Err(Incomplete::Found);
        }
        for head in 0..propositions {
            report.labels.push(self.holds(head)?);
        }
        let (first, first_rule) = (report.successors.len(), report.further_rules.len());
        let mut kept_bytes = report.bytes.len();
        let has_effect = self.collect_successors(report)?;
        let is_goal =
            match goal.filter(|goal| goal.is_deadlock() && report.successors.len() == first) {
                Some(goal) => goal.head().is_none() || self.holds(propositions)?,
                None => false,
            };

        // Look-ups miss the cache, and in a row of their own they overlap.
        for successor in &mut report.successors[first..] {
            successor.stored = store.find(successor.hash, &report.bytes[successor.bytes.clone()]);
        }
        for successor in &mut report.successors[first..] {
            if successor.stored.is_none() {
                report
                    .bytes
                    .copy_within(successor.bytes.clone(), kept_bytes);
                successor.bytes = kept_bytes..kept_bytes + successor.bytes.len();
                kept_bytes = successor.bytes.end;
            }
        }
        report.bytes.truncate(kept_bytes);
        report.expansions.push(Expansion {
            successors: first..report.successors.len(),
            further_rules: first_rule..report.further_rules.len(),
            has_effect,
            is_goal,
            zero_step_pairs: self.successors.stepper.take_zero_step_pairs(),
        });
        Ok(())
    }

    /// Does the current state match this proposition, or after those the goal's head?
    fn holds(&mut self, head: usize) -> Result<bool, LimitReached> {
        (self.labeller.as_mut()).map_or(Ok(false), |labeller| labeller.holds(head))
    }

    /// Returns whether some step is not vacuous.
    fn collect_successors(&mut self, report: &mut Report) -> Result<bool, Incomplete> {
        let Task {
            system, options, ..
        } = self.task;
        let max_memory = report.memory().saturating_add(options.max_memory);
        let (seen, mut total_size) = (&mut self.seen, 0);
        seen.clear();
        self.successors.for_each(options.ignore_vacuous, |next| {
            if add_successor(report, seen, next.bytes, next.rule as u32) {
                total_size += next.size;
                (system.engine.settings.limits).admit_successor(seen.len(), total_size)?;
                if report.memory() > max_memory {
                    return Err(Incomplete::MaxMemory);
                }
            }
            Ok(())
        })
    }
}

/// Returns whether the current state did not have this successor yet.
fn add_successor(
    report: &mut Report,
    seen: &mut HashTable<usize>,
    bytes: &[u8],
    rule: u32,
) -> bool {
    let (hash, successors) = (Hash::of(bytes), &report.successors);
    let is_it = |&index: &usize| {
        successors[index].hash == hash && report.bytes[successors[index].bytes.clone()] == *bytes
    };
    match seen.entry(hash.0, is_it, |&index| successors[index].hash.0) {
        Entry::Occupied(entry) => {
            let index = *entry.get();
            if std::mem::replace(&mut report.successors[index].last_rule, rule) != rule {
                report.further_rules.push((index, rule));
            }
            false
        }
        Entry::Vacant(entry) => {
            entry.insert(successors.len());
            report.successors.push(Successor {
                hash,
                stored: None,
                bytes: report.bytes.len()..report.bytes.len() + bytes.len(),
                rule,
                last_rule: rule,
            });
            report.bytes.extend_from_slice(bytes);
            true
        }
    }
}
