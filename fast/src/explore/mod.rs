//! Breadth-first search of the state space.
//!
//! Threads expand a batch of states against a store that nobody changes. One thread then records their
//! reports state by state, exactly as a sequential search would. So numbers, limits and paths do not
//! depend on how many threads there are, or on where a batch ends.

mod ambiguity;
mod crew;
mod lots;
mod observer;
mod options;
mod record;
mod space;
mod store;
mod tally;
mod watched;
mod worker;

use std::{
    num::NonZeroUsize,
    ops::ControlFlow,
    sync::{
        Mutex, MutexGuard, PoisonError,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
    thread,
};

pub use ambiguity::{Ambiguity, ZeroStepCheck};
pub use options::{ExploreOptions, Goal, Progress};
use qlmntal_spec::Process;
pub use space::{Expanded, Incomplete, PathStep, StateSpace, Transition};

use self::{crew::Crew, lots::Lot, observer::Heads, record::Record, tally::Tally, worker::Model};
use crate::{
    Engine,
    canon::{Allowance, Encoder},
    compile::Compiled,
    engine::Settings,
    graph::{Graph, Symbols},
    step::Start,
};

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
        progress: impl FnMut(Progress),
    ) -> StateSpace {
        let space = Search::new(self, process, options).run(&Shelf::default(), progress, None);
        space.expect("nobody else can take the record")
    }

    /// For the model checker: shows `inspect` each state in turn once it is expanded, and ends as
    /// [`Incomplete::Interrupted`] when that breaks. Its transitions count against the memory.
    #[doc(hidden)]
    pub fn explore_inspected(
        &self,
        process: &Process,
        options: &ExploreOptions,
        mut inspect: impl FnMut(Expanded<'_>) -> ControlFlow<()>,
    ) -> StateSpace {
        let space =
            Search::new(self, process, options).run(&Shelf::default(), |_| {}, Some(&mut inspect));
        space.expect("nobody else can take the record")
    }
}

type Inspector<'a> = dyn FnMut(Expanded<'_>) -> ControlFlow<()> + 'a;

/// Where a search keeps its record. Whoever takes the record away ends the search.
#[derive(Default)]
struct Shelf {
    record: Mutex<Option<Record>>,
    /// Ends a search that has no record yet.
    is_closed: AtomicBool,
}

impl Shelf {
    fn record(&self) -> MutexGuard<'_, Option<Record>> {
        self.record.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// All that an exploration needs, so that it can move to another thread.
struct Search {
    compiled: Compiled,
    /// What has been taken out of each of those rules.
    lots: Vec<Vec<Lot>>,
    /// The propositions and then the goal's head, if there are any.
    heads: Option<Heads>,
    settings: Settings,
    symbols: Symbols,
    initial: Graph,
    options: ExploreOptions,
}

impl Search {
    fn new(engine: &Engine, process: &Process, options: &ExploreOptions) -> Self {
        let goal = options.goal.as_ref().and_then(Goal::head);
        let heads = Vec::from_iter(options.propositions.iter().chain(goal).cloned());
        let (mut rules, tuning) = (engine.rules.clone(), engine.settings.tuning);
        let counts = Tally::is_on(&engine.compiled, tuning);
        let lots = rules.iter_mut().map(|rule| {
            if counts {
                lots::take_out(rule)
            } else {
                Vec::new()
            }
        });
        let lots = Vec::from_iter(lots);
        let compiled = match lots.iter().all(Vec::is_empty) {
            true => engine.compiled.clone(),
            false => Compiled::compile(&rules, &[], engine.reading),
        };
        let mut symbols = compiled.symbols.clone();
        let interned = |lots: Vec<Lot<_>>| {
            lots.into_iter()
                .map(|lot| lot.interned(&mut symbols))
                .collect()
        };
        Self {
            lots: lots.into_iter().map(interned).collect(),
            initial: Graph::from_process(process, &mut symbols),
            heads: (!heads.is_empty()).then(|| Heads::new(engine, &heads, &symbols)),
            compiled,
            settings: engine.settings,
            symbols,
            options: options.clone(),
        }
    }

    /// `None` if the record was taken from the shelf.
    fn run(
        self,
        shelf: &Shelf,
        mut progress: impl FnMut(Progress),
        mut inspect: Option<&mut Inspector<'_>>,
    ) -> Option<StateSpace> {
        let tally = Tally::new(&self.compiled, &self.symbols, self.settings.tuning);
        let model = Model {
            tally: &tally,
            lots: &self.lots,
            compiled: &self.compiled,
            heads: self.heads.as_ref(),
            symbols: &self.symbols,
            settings: self.settings,
            max_memory: self.options.max_memory,
            ignore_vacuous: self.options.ignore_vacuous,
            propositions: self.options.propositions.len(),
            seeks_deadlock: self.options.goal.as_ref().is_some_and(Goal::is_deadlock),
        };
        let threads = (self.options.threads).or_else(|| thread::available_parallelism().ok());
        let mut start = Start::new(&self.compiled, &self.symbols, self.settings, self.initial);
        let mut initial = tally.clone();
        initial.settle(&mut start.graph);
        let mut encoder = Encoder::new(self.settings.tuning);
        let allowance = &mut Allowance::new(self.settings.limits.max_work);
        let limit = start
            .limit
            .or(encoder.encode(&start.graph, allowance).err());
        let mut record = Record::new(
            initial.seal(encoder.last()),
            self.symbols.clone(),
            self.options,
        );
        record.rule_beyond_slim = start.rule_beyond_slim;
        drop((start, encoder, initial));
        if let Some(limit) = limit {
            return Some(record.finish(Some(limit.into())));
        }
        let mut now = record.progress();
        *shelf.record() = Some(record);

        let mut crew = Crew::new(model, threads.map_or(1, NonZeroUsize::get));
        while !shelf.is_closed.load(Relaxed) {
            let store = shelf.record().as_ref()?.store();
            let reports = crew.expand(&store, now.expanded);
            drop(store);
            let mut shelved = shelf.record();
            let record = shelved.as_mut()?;
            let outcome = reports
                .into_iter()
                .try_for_each(|report| record.add(report, inspect.as_deref_mut()));
            now = record.progress();
            progress(now);
            if outcome.is_err() || now.expanded == now.states {
                return Some(shelved.take()?.finish(outcome.err()));
            }
        }
        None
    }
}
