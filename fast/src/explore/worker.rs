//! Finds the successors of stored states, reading the store but never changing it.

use std::ops::Range;

use hashbrown::{HashTable, hash_table::Entry};

use super::{
    Incomplete,
    lots::{Choices, Lot},
    observer::{Heads, Observer},
    store::{Hash, StateId, Store},
    tally::Tally,
};
use crate::{
    canon::{Decoder, Encoder},
    compile::Compiled,
    engine::Settings,
    graph::Symbols,
    limits::LimitReached,
    step::Stepper,
};

/// What all workers share.
#[derive(Clone, Copy)]
pub(super) struct Model<'a> {
    pub(super) compiled: &'a Compiled,
    /// The propositions and then the goal's head, if there are any.
    pub(super) heads: Option<&'a Heads>,
    pub(super) symbols: &'a Symbols,
    pub(super) settings: Settings,
    pub(super) tally: &'a Tally,
    /// By rule.
    pub(super) lots: &'a [Vec<Lot>],
    /// The most bytes that the successors of one state may take.
    pub(super) max_memory: usize,
    pub(super) ignore_vacuous: bool,
    pub(super) propositions: usize,
    pub(super) seeks_deadlock: bool,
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
    pub(super) rule_beyond_slim: Option<u32>,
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
    model: Model<'a>,
    stepper: Stepper<'a>,
    observer: Option<Observer<'a>>,
    encoder: Encoder,
    decoder: Decoder,
    tally: Tally,
    /// The current state's successors, as indices into the report's.
    seen: HashTable<usize>,
    /// By rule: the bounds of its lots in the current state, if all have some.
    bounds: Vec<Option<Vec<(i64, i64)>>>,
}

impl<'a> Worker<'a> {
    pub(super) fn new(model: Model<'a>) -> Self {
        Self {
            model,
            stepper: Stepper::new(model.compiled, model.symbols, model.settings),
            observer: (model.heads).map(|heads| Observer::new(heads, model.settings)),
            encoder: Encoder::new(model.settings.tuning),
            decoder: Decoder::default(),
            tally: model.tally.clone(),
            seen: HashTable::new(),
            bounds: vec![Some(Vec::new()); model.lots.len()],
        }
    }

    /// Adds to `report` the successors of `state`, in an order that depends on that state alone.
    pub(super) fn expand(
        &mut self,
        store: &Store,
        state: usize,
        report: &mut Report,
    ) -> Result<(), Incomplete> {
        let model = self.model;
        let form = self.tally.open(store.get(state));
        self.stepper
            .turn_to(|graph| self.decoder.decode(form, model.symbols, graph))?;
        if let Some(observer) = &mut self.observer {
            observer.turn_to(self.stepper.graph(), &self.tally)?;
        }
        let goal =
            Some(model.propositions).filter(|&goal| goal < model.heads.map_or(0, Heads::len));
        if let Some(goal) = goal
            && !model.seeks_deadlock
            && self.holds(goal)?
        {
            return Err(Incomplete::Found);
        }
        for head in 0..model.propositions {
            report.labels.push(self.holds(head)?);
        }
        let (first, first_rule) = (report.successors.len(), report.further_rules.len());
        let mut kept_bytes = report.bytes.len();
        let has_effect = self.collect_successors(report)?;
        let is_goal = model.seeks_deadlock
            && report.successors.len() == first
            && goal.map_or(Ok(true), |goal| self.holds(goal))?;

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
            zero_step_pairs: self.stepper.take_zero_step_pairs(),
            rule_beyond_slim: self.stepper.take_rule_beyond_slim().map(|rule| rule as u32),
        });
        Ok(())
    }

    /// Does the current state match this proposition, or after those the goal's head?
    fn holds(&mut self, head: usize) -> Result<bool, LimitReached> {
        let observer = self.observer.as_mut();
        observer.map_or(Ok(false), |observer| observer.holds(head))
    }

    /// Returns whether some step is not vacuous.
    fn collect_successors(&mut self, report: &mut Report) -> Result<bool, Incomplete> {
        let limits = self.model.settings.limits;
        let max_memory = report.memory().saturating_add(self.model.max_memory);
        let (mut total_size, mut has_effect) = (0, false);
        let own_size = self.tally.state_size(self.stepper.graph());
        let Self {
            model,
            stepper,
            encoder,
            decoder,
            tally,
            seen,
            bounds,
            ..
        } = self;
        seen.clear();
        for (lots, bounds) in model
            .lots
            .iter()
            .zip(&mut *bounds)
            .filter(|(lots, _)| !lots.is_empty())
        {
            let count = |symbol| tally.count(stepper.graph(), symbol);
            *bounds = lots.iter().map(|lot| lot.bounds(count)).collect();
        }
        let mut work = 0;
        stepper.for_each_successor(|step| {
            let Some(bounds) = &bounds[step.rule] else {
                return Ok(());
            };
            tally.settle(step.graph);
            let mut choices = Choices::new(&model.lots[step.rule], bounds);
            let mut is_encoded = false;
            while choices.advance() {
                let size = tally
                    .size(step.graph)
                    .saturating_add_signed(choices.growth());
                if size > limits.max_size.max(own_size) && size > step.graph.size() {
                    return Err(LimitReached::Size(limits.max_size).into());
                }
                for (symbol, change) in choices.changes() {
                    is_encoded &= !tally.add(step.graph, symbol, change);
                    work += 1;
                }
                if work > limits.max_work {
                    return Err(LimitReached::Work(limits.max_work).into());
                }
                let is_vacuous = step.is_vacuous && choices.takes_nothing();
                has_effect |= !is_vacuous;
                if is_vacuous && model.ignore_vacuous {
                    continue;
                }
                if !std::mem::replace(&mut is_encoded, true) {
                    encoder.encode_changed(step.graph, decoder, step.allowance)?;
                }
                if add_successor(report, seen, tally.seal(encoder.last()), step.rule as u32) {
                    total_size += size;
                    limits.admit_successor(seen.len(), total_size)?;
                    if report.memory() > max_memory {
                        return Err(Incomplete::MaxMemory);
                    }
                }
            }
            Ok(())
        })?;
        Ok(has_effect)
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
