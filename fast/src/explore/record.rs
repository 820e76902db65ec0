//! The sequential half of the search: it numbers new states and applies the limits.

use std::sync::Arc;

use super::{
    Expanded, ExploreOptions, Incomplete, Inspector, PathStep, Progress, StateSpace,
    ambiguity::Queue,
    space::Edge,
    store::{Hash, StateId, Store},
    worker::{Expansion, Report, Successor},
};
use crate::graph::Symbols;

pub(super) struct Record {
    options: ExploreOptions,
    symbols: Symbols,
    /// Shared with the workers while they expand a batch, and at no other time.
    store: Arc<Store>,
    expanded: usize,
    transition_count: u64,
    final_states: Vec<usize>,
    hidden_final_states: Vec<usize>,
    edges: Vec<Edge>,
    /// The edges that an inspector has taken over.
    lent_edges: usize,
    labels: Vec<bool>,
    /// For each state after the initial one, the state and rule that found it. Kept only for a goal.
    origins: Vec<(StateId, u32)>,
    zero_step_states: Queue,
    pub(super) rule_beyond_slim: Option<usize>,
}

impl Record {
    pub(super) fn new(initial: &[u8], symbols: Symbols, options: ExploreOptions) -> Self {
        let mut store = Store::default();
        store.insert(Hash::of(initial), initial);
        Self {
            options,
            symbols,
            store: Arc::new(store),
            expanded: 0,
            transition_count: 0,
            final_states: Vec::new(),
            hidden_final_states: Vec::new(),
            edges: Vec::new(),
            lent_edges: 0,
            labels: Vec::new(),
            origins: Vec::new(),
            zero_step_states: Queue::default(),
            rule_beyond_slim: None,
        }
    }

    pub(super) fn store(&self) -> Arc<Store> {
        Arc::clone(&self.store)
    }

    pub(super) fn progress(&self) -> Progress {
        Progress {
            states: self.store.len(),
            expanded: self.expanded,
            transitions: self.transition_count,
            memory: self.memory(),
        }
    }

    fn memory(&self) -> usize {
        self.store.memory()
            + size_of_val(&self.final_states[..])
            + size_of_val(&self.hidden_final_states[..])
            + (self.edges.len() + self.lent_edges) * size_of::<Edge>()
            + self.labels.len()
            + size_of_val(&self.origins[..])
            + self.zero_step_states.memory()
    }

    /// Takes in the report on the next states.
    pub(super) fn add(
        &mut self,
        report: &Report,
        mut inspect: Option<&mut Inspector<'_>>,
    ) -> Result<(), Incomplete> {
        debug_assert_eq!(report.first_state, self.expanded);
        let (needs_edges, width) = (
            self.options.keep_transitions || inspect.is_some(),
            self.options.propositions.len(),
        );
        for (index, expansion) in report.expansions.iter().enumerate() {
            let beyond_slim = expansion.rule_beyond_slim.map(|rule| rule as usize);
            self.rule_beyond_slim = self.rule_beyond_slim.or(beyond_slim);
            (self.zero_step_states).add(self.expanded as StateId, expansion.zero_step_pairs);
            let first_edge = self.edges.len();
            let outcome = self.add_successors(report, expansion, needs_edges);
            if needs_edges {
                self.complete_edges(report, expansion, first_edge);
            }
            outcome?;
            let labels = &report.labels[index * width..][..width];
            self.labels.extend(labels);
            self.expanded += 1;
            if expansion.successors.is_empty() {
                self.final_states.push(self.expanded - 1);
            } else if !expansion.has_effect {
                self.hidden_final_states.push(self.expanded - 1);
            }
            if expansion.is_goal {
                return Err(Incomplete::Found);
            }
            if let Some(inspect) = &mut inspect {
                let (edges, progress) = (&self.edges[first_edge..], self.progress());
                if inspect(Expanded {
                    edges,
                    labels,
                    progress,
                })
                .is_break()
                {
                    return Err(Incomplete::Interrupted);
                }
                if !self.options.keep_transitions {
                    self.lent_edges += self.edges.drain(..).count();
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
                self.edges.push(Edge {
                    from: self.expanded as StateId,
                    to,
                    rule: successor.rule,
                });
            }
            self.transition_count += 1;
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
            self.origins
                .push((self.expanded as StateId, successor.rule));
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
        let end = self.edges.len();
        for &(successor, rule) in &report.further_rules[expansion.further_rules.clone()] {
            if let Some(&edge) = self.edges[first..end].get(successor - expansion.successors.start)
            {
                self.edges.push(Edge { rule, ..edge });
            }
        }
        self.edges[first..].sort_unstable();
    }

    pub(super) fn finish(self, incomplete: Option<Incomplete>) -> StateSpace {
        let goal = match &self.options.goal {
            _ if incomplete != Some(Incomplete::Found) => None,
            Some(goal) if goal.is_deadlock() => self.final_states.last().copied(),
            _ => Some(self.expanded),
        };
        StateSpace {
            path: goal.map(|state| self.path_to(state)),
            symbols: self.symbols,
            store: self.store,
            expanded: self.expanded,
            transition_count: self.transition_count,
            final_states: self.final_states,
            hidden_final_states: self.hidden_final_states,
            edges: if self.options.keep_transitions {
                self.edges
            } else {
                Vec::new()
            },
            propositions: self.options.propositions.len(),
            labels: self.labels,
            incomplete,
            zero_step_states: self.zero_step_states,
            rule_beyond_slim: self.rule_beyond_slim,
        }
    }

    fn path_to(&self, mut state: usize) -> Vec<PathStep> {
        let mut path = Vec::new();
        while state > 0 {
            let (from, rule) = self.origins[state - 1];
            let rule = Some(rule as usize);
            path.push(PathStep { rule, state });
            state = from as usize;
        }
        path.push(PathStep { rule: None, state });
        path.reverse();
        path
    }
}
