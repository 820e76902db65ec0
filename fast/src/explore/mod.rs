//! Breadth-first search of the state space.
//!
//! Threads expand a batch of states against a store that nobody changes. One thread then records their
//! reports state by state, exactly as a sequential search would. So numbers, limits and paths do not
//! depend on how many threads there are, or on where a batch ends.

mod ambiguity;
mod pool;
mod record;
mod store;
mod watched;
mod worker;

use std::{
    num::NonZeroUsize,
    sync::{
        Arc, Mutex, MutexGuard, PoisonError,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
    thread,
};

pub use ambiguity::{Ambiguity, ZeroStepCheck};
use qlmntal_spec::{
    Process,
    model::{ExploreOptions, Goal, Progress, StateSpace},
};

use self::{
    pool::Pool,
    record::{Inspector, Record},
    worker::Task,
};
use crate::{
    Engine,
    graph::Graph,
    states::{Heads, System},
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
        Explorer::new(self, process, options).run_alone(progress, None)
    }
}

/// Where a search keeps its record. Whoever takes the record away ends the search.
#[derive(Default)]
struct Handover {
    record: Mutex<Option<Record>>,
    /// Ends a search that has no record yet.
    is_closed: AtomicBool,
}

impl Handover {
    fn record(&self) -> MutexGuard<'_, Option<Record>> {
        self.record.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// All that an exploration needs, so that it can move to another thread.
pub(crate) struct Explorer {
    system: Arc<System>,
    initial: Graph,
    options: ExploreOptions,
}

impl Explorer {
    fn new(engine: &Engine, process: &Process, options: &ExploreOptions) -> Self {
        let (system, initial) = System::new(engine, process);
        Self::of(system.into(), initial, options)
    }

    pub(crate) fn of(system: Arc<System>, initial: Graph, options: &ExploreOptions) -> Self {
        let options = options.clone();
        Self {
            system,
            initial,
            options,
        }
    }

    pub(crate) fn run_alone(
        self,
        progress: impl FnMut(Progress),
        inspect: Option<&mut Inspector<'_>>,
    ) -> StateSpace {
        (self.run(&Handover::default(), progress, inspect))
            .expect("nobody else can take the record")
    }

    /// `None` if the record was taken away.
    fn run(
        self,
        handover: &Handover,
        mut progress: impl FnMut(Progress),
        mut inspect: Option<&mut Inspector<'_>>,
    ) -> Option<StateSpace> {
        let Self {
            system,
            initial,
            options,
        } = self;
        let goal = options.goal.as_ref().and_then(Goal::head);
        let heads = Vec::from_iter(options.propositions.iter().chain(goal).cloned());
        let heads = (!heads.is_empty()).then(|| Heads::new(&system, &heads));
        let task = Task {
            system: &system,
            heads: heads.as_ref(),
            options: &options,
        };
        let threads = (options.threads).or_else(|| thread::available_parallelism().ok());
        let start = Start::new(
            &system.rules,
            &system.symbols,
            &system.engine.settings,
            initial,
        );
        let (initial, unfinished) = system.encode(start.graph);
        let record = Record::new(initial, system.clone(), options.clone());
        let limit = start.limit.or(unfinished);
        if let Some(limit) = limit {
            return Some(record.finish(Some(limit.into())));
        }
        let mut now = record.progress();
        *handover.record() = Some(record);

        let mut pool = Pool::new(task, threads.map_or(1, NonZeroUsize::get));
        while !handover.is_closed.load(Relaxed) {
            let store = handover.record().as_ref()?.store();
            let reports = pool.expand(&store, now.expanded);
            drop(store);
            let mut kept = handover.record();
            let record = kept.as_mut()?;
            let outcome = reports
                .into_iter()
                .try_for_each(|report| record.add(report, inspect.as_deref_mut()));
            now = record.progress();
            progress(now);
            if outcome.is_err() || now.expanded == now.states {
                return Some(kept.take()?.finish(outcome.err()));
            }
        }
        None
    }
}
