//! Breadth-first search of the state space.
//!
//! Threads expand a batch of states against a store that nobody changes. One thread then records their
//! reports state by state, exactly as a sequential search would. So numbers, limits and paths do not
//! depend on how many threads there are, or on where a batch ends.

mod crew;
mod options;
mod record;
mod space;
mod store;
mod worker;

use std::{num::NonZeroUsize, thread};

pub use options::{ExploreOptions, Goal, Progress};
use qlmntal_spec::Process;
pub use space::{Incomplete, PathStep, StateSpace, Transition};

use self::{crew::Crew, record::Record, worker::Model};
use crate::{Engine, canon::Encoder, compile::RuleSet, graph::Graph};

impl Engine {
    /// Finds the states that `process` can reach, within the limits of `options`.
    ///
    /// ```
    /// use qlmntal_fast::{Engine, ExploreOptions};
    /// use qlmntal_spec::{Program, Reading};
    ///
    /// let program: Program = "a,a,a. <1,2>a :- <1,2>b.".parse().unwrap();
    /// let engine = Engine::new(&program.rules, Reading::Printed);
    /// let space = engine.explore(&program.process, &ExploreOptions::default());
    /// assert_eq!((space.state_count(), space.transition_count()), (4, 5));
    /// assert_eq!(space.final_states(), [3]);
    /// ```
    pub fn explore(&self, process: &Process, options: &ExploreOptions) -> StateSpace {
        self.explore_with_progress(process, options, |_| {})
    }

    /// Like [`explore`](Self::explore), calling `progress` on this thread after each batch of states.
    pub fn explore_with_progress(
        &self,
        process: &Process,
        options: &ExploreOptions,
        mut progress: impl FnMut(Progress),
    ) -> StateSpace {
        let rule_set = match &options.goal {
            Some(Goal::Matches(goal)) => {
                &RuleSet::compile(self.rules.iter().chain([goal]), self.reading)
            }
            _ => &self.rule_set,
        };
        let mut symbols = rule_set.symbols.clone();
        let graph = Graph::from_process(process, &mut symbols);
        let mut record = Record::new(Encoder::default().encode(&graph), options);
        drop(graph);

        let model = Model {
            rule_set,
            rule_count: self.rules.len(),
            symbols: &symbols,
            limits: self.limits,
            max_memory: options.max_memory,
        };
        let threads = options
            .threads
            .or_else(|| thread::available_parallelism().ok());
        let mut crew = Crew::new(model, threads.map_or(1, NonZeroUsize::get));
        let mut outcome = Ok(());
        while outcome.is_ok() && record.expanded() < record.store().len() {
            let reports = crew.expand(record.store(), record.expanded());
            outcome = reports
                .into_iter()
                .try_for_each(|report| record.add(report));
            progress(record.progress());
        }
        drop(crew);
        record.finish(symbols, outcome.err())
    }
}
