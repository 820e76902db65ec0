//! The sequential half of the search: it numbers new states and applies the limits.

use std::{ops::ControlFlow, sync::Arc};

use qlmntal_spec::{
    Process,
    model::{
        Edge, Expanded, Exploration, ExploreOptions, Incomplete, Progress, State, StateSpace,
        States,
    },
};

use super::{
    ambiguity::Queue,
    store::{Hash, StateId, Store},
    worker::{Expansion, Report, Successor},
};
use crate::states::System;

pub(crate) type Inspector<'a> = dyn FnMut(Expanded<'_>) -> ControlFlow<()> + 'a;

pub(super) struct Record {
    options: ExploreOptions,
    system: Arc<System>,
    /// Shared with the workers while they expand a batch, and at no other time.
    store: Arc<Store>,
    found: Exploration,
    /// The edges that an inspector has taken over.
    lent_edges: usize,
    zero_step_states: Queue,
}

/// What a [`StateSpace`] keeps of a search of this engine.
pub(super) struct Stored {
    system: Arc<System>,
    pub(super) store: Arc<Store>,
    pub(super) zero_step_states: Queue,
}

impl States for Stored {
    fn count(&self) -> usize {
        self.store.len()
    }

    fn state(&self, number: usize) -> State {
        State::new(self.store.get(number))
    }

    fn process(&self, number: usize) -> Process {
        self.system.process(self.store.get(number))
    }
}

impl Record {
    pub(super) fn new(initial: Vec<u8>, system: Arc<System>, options: ExploreOptions) -> Self {
        let (mut store, mut found) = (Store::default(), Exploration::default());
        store.insert(Hash::of(&initial), &initial);
        found.propositions = options.propositions.len();
        Self {
            options,
            system,
            store: Arc::new(store),
            found,
            lent_edges: 0,
            zero_step_states: Queue::default(),
        }
    }

    pub(super) fn store(&self) -> Arc<Store> {
        Arc::clone(&self.store)
    }

    pub(super) fn progress(&self) -> Progress {
        let mut now = Progress::default();
        (now.states, now.expanded) = (self.store.len(), self.found.expanded);
        (now.transitions, now.memory) = (self.found.transition_count, self.memory());
        now
    }

    fn memory(&self) -> usize {
        self.store.memory()
            + size_of_val(&self.found.final_states[..])
            + size_of_val(&self.found.hidden_final_states[..])
            + (self.found.edges.len() + self.lent_edges) * size_of::<Edge>()
            + self.found.labels.len()
            + size_of_val(&self.found.origins[..])
            + self.zero_step_states.memory()
    }

    /// Takes in the report on the next states.
    pub(super) fn add(
        &mut self,
        report: &Report,
        mut inspect: Option<&mut Inspector<'_>>,
    ) -> Result<(), Incomplete> {
        debug_assert_eq!(report.first_state, self.found.expanded);
        let (needs_edges, width) = (
            self.options.keep_transitions || inspect.is_some(),
            self.options.propositions.len(),
        );
        for (index, expansion) in report.expansions.iter().enumerate() {
            (self.zero_step_states).add(self.found.expanded as StateId, expansion.zero_step_pairs);
            let first_edge = self.found.edges.len();
            let outcome = self.add_successors(report, expansion, needs_edges);
            if needs_edges {
                self.complete_edges(report, expansion, first_edge);
            }
            outcome?;
            let labels = &report.labels[index * width..][..width];
            self.found.labels.extend(labels);
            self.found.expanded += 1;
            if expansion.successors.is_empty() {
                self.found.final_states.push(self.found.expanded - 1);
            } else if !expansion.has_effect {
                self.found.hidden_final_states.push(self.found.expanded - 1);
            }
            if expansion.is_goal {
                return Err(Incomplete::Found);
            }
            if let Some(inspect) = &mut inspect {
                let (edges, progress) = (&self.found.edges[first_edge..], self.progress());
                if inspect(Expanded::new(edges, labels, progress)).is_break() {
                    return Err(Incomplete::Interrupted);
                }
                if !self.options.keep_transitions {
                    self.lent_edges += self.found.edges.drain(..).count();
                }
            }
        }
        report.stop.clone().map_or(Ok(()), Err)
    }

    fn add_successors(
        &mut self,
        report: &Report,
        expansion: &Expansion,
        needs_edges: bool,
    ) -> Result<(), Incomplete> {
        if needs_edges {
            self.make_room(expansion.successors.len() * size_of::<Edge>())?;
        }
        for successor in &report.successors[expansion.successors.clone()] {
            let to = match successor.stored {
                Some(id) => id,
                None => self.number(successor, &report.bytes[successor.bytes.clone()])?,
            };
            if needs_edges {
                self.found.edges.push(Edge::new(
                    self.found.expanded as StateId,
                    to,
                    successor.rule,
                ));
            }
            self.found.transition_count += 1;
        }
        Ok(())
    }

    /// The number of a successor that was not stored when its batch began.
    fn number(&mut self, successor: &Successor, bytes: &[u8]) -> Result<StateId, Incomplete> {
        if let Some(id) = self.store.find(successor.hash, bytes) {
            return Ok(id);
        }
        if self.store.len() >= self.options.max_states.min(Store::CAPACITY) {
            return Err(Incomplete::MaxStates);
        }
        self.make_room(bytes.len())?;
        if self.options.goal.is_some() {
            self.found
                .origins
                .push((self.found.expanded as StateId, successor.rule));
        }
        let store = Arc::get_mut(&mut self.store).expect("the batch has ended");
        Ok(store.insert(successor.hash, bytes))
    }

    fn make_room(&self, bytes: usize) -> Result<(), Incomplete> {
        if self.memory() + bytes > self.options.max_memory {
            return Err(Incomplete::MaxMemory);
        }
        Ok(())
    }

    /// Adds the other rules of the edges from `first` on, which follow the order of the successors.
    fn complete_edges(&mut self, report: &Report, expansion: &Expansion, first: usize) {
        let end = self.found.edges.len();
        for &(successor, rule) in &report.further_rules[expansion.further_rules.clone()] {
            if let Some(&edge) =
                self.found.edges[first..end].get(successor - expansion.successors.start)
            {
                self.found.edges.push(Edge::new(edge.from, edge.to, rule));
            }
        }
        self.found.edges[first..].sort_unstable();
    }

    pub(super) fn finish(mut self, incomplete: Option<Incomplete>) -> StateSpace {
        if !self.options.keep_transitions {
            self.found.edges = Vec::new();
        }
        self.found.end(incomplete, self.options.goal.as_ref());
        let stored = Stored {
            system: self.system,
            store: self.store,
            zero_step_states: self.zero_step_states,
        };
        StateSpace::new(stored, self.found)
    }
}
