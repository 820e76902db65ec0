//! The next-state interface.

use std::{ops::ControlFlow, sync::Arc};

use hashbrown::HashMap;
use qlmntal_spec::{
    Process, Rule,
    model::{self, Expanded, ExploreOptions, Move, NoAnswer, State, StateSpace, Step},
};
use self_cell::self_cell;

use crate::{
    Engine,
    explore::Explorer,
    graph::{Graph, Symbols},
    limits::LimitReached,
    states::{Heads, Labeller, Successors, System},
    step::Start,
};

/// A program on the fast engine, as a [`Model`](model::Model); see [`Engine::model`].
pub struct Model {
    process: Process,
    /// Those of the system, and room for a process to add its own.
    symbols: Symbols,
    successors: OwnedSuccessors,
    /// The state that `successors` has turned to.
    current: Option<State>,
    labellers: Vec<(Rule, OwnedLabeller)>,
}

self_cell!(
    struct OwnedSuccessors {
        owner: Arc<System>,
        #[not_covariant]
        dependent: Successors,
    }
);

self_cell!(
    struct OwnedLabeller {
        owner: Heads,
        #[not_covariant]
        dependent: Labeller,
    }
);

impl Engine {
    /// The transition system that starts from `process`. Its `explore` is [`Engine::explore`], and
    /// its states are those of that too.
    ///
    /// ```
    /// use qlmntal_fast::Engine;
    /// use qlmntal_spec::{Program, Reading, model::Model};
    ///
    /// let program: Program = "a,a. a :- b.".parse()?;
    /// let mut model = Engine::new(&program.rules, Reading::Printed).model(&program.process);
    /// let initial = model.initial()?;
    /// let steps = model.steps(&initial)?;
    /// assert!(steps.len() == 1 && model.holds(&qlmntal_spec::parse_property("b")?, &steps[0].target)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn model(&self, process: &Process) -> Model {
        Model::of(System::new(self, process).0, process.clone())
    }
}

impl Model {
    fn of(system: System, process: Process) -> Self {
        Self {
            process,
            symbols: system.symbols.clone(),
            successors: OwnedSuccessors::new(Arc::new(system), |system| Successors::new(system)),
            current: None,
            labellers: Vec::new(),
        }
    }

    fn system(&self) -> &Arc<System> {
        self.successors.borrow_owner()
    }

    fn written(&mut self) -> Graph {
        Graph::from_process(&self.process, &mut self.symbols)
    }

    fn turn_to(&mut self, state: &State) -> Result<(), LimitReached> {
        if self.current.take().is_none_or(|current| current != *state) {
            (self.successors)
                .with_dependent_mut(|_, successors| successors.turn_to(state.bytes()))?;
        }
        self.current = Some(state.clone());
        Ok(())
    }
}

impl model::Model for Model {
    fn start(&mut self) -> Result<Process, NoAnswer> {
        let (graph, system) = (self.written(), self.system());
        let start = Start::new(
            &system.rules,
            &system.symbols,
            &system.engine.settings,
            graph,
        );
        Ok(start.finished()?.to_process(&system.symbols))
    }

    fn state(&mut self, process: &Process) -> Result<State, NoAnswer> {
        let graph = Graph::from_process(process, &mut self.symbols);
        if self.symbols.len() > self.system().symbols.len() {
            let system = self.system().with_symbols(self.symbols.clone());
            *self = Self::of(system, std::mem::take(&mut self.process));
        }
        let (bytes, limit) = self.system().encode(graph);
        limit.map_or_else(|| Ok(State::new(&bytes)), |limit| Err(limit.into()))
    }

    fn process(&self, state: &State) -> Process {
        self.system().process(state.bytes())
    }

    fn steps(&mut self, state: &State) -> Result<Vec<Step>, NoAnswer> {
        self.turn_to(state)?;
        let (mut steps, mut places, mut total_size) = (Vec::<Step>::new(), HashMap::new(), 0);
        let outcome = self.successors.with_dependent_mut(|system, successors| {
            successors.for_each(false, |next| {
                let values = next.found.values(&system.rules, &system.symbols);
                let target = State::new(next.bytes);
                let key = (next.rule, values.clone(), target.clone());
                let place = *places.entry(key).or_insert(steps.len());
                if place == steps.len() {
                    steps.push(Step::new(next.rule, values, target, true));
                    total_size += next.size;
                }
                steps[place].is_vacuous &= next.is_vacuous;
                (system.engine.settings.limits).admit_successor(steps.len(), total_size)
            })
        });
        // What the matcher has learnt must not change the order of the next answer.
        self.current = None;
        Ok(outcome.map(|_| steps)?)
    }

    fn holds(&mut self, property: &Rule, state: &State) -> Result<bool, NoAnswer> {
        self.turn_to(state)?;
        let known = self.labellers.iter().position(|own| own.0 == *property);
        let index = known.unwrap_or_else(|| {
            let system = self.successors.borrow_owner();
            let heads = Heads::new(system, std::slice::from_ref(property));
            (self.labellers).push((
                property.clone(),
                OwnedLabeller::new(heads, |heads| Labeller::new(heads)),
            ));
            self.labellers.len() - 1
        });
        let labeller = &mut self.labellers[index].1;
        Ok(self.successors.with_dependent(|_, successors| {
            labeller.with_dependent_mut(|_, labeller| {
                labeller.turn_to(successors.state())?;
                labeller.holds(0)
            })
        })?)
    }

    fn moves(
        &mut self,
        process: &Process,
        rule: Option<usize>,
        visit: &mut dyn FnMut(Move) -> ControlFlow<()>,
    ) -> Result<(), NoAnswer> {
        Ok(self.system().engine.moves(process, rule, visit)?)
    }

    fn explore(
        &mut self,
        options: &ExploreOptions,
        inspect: &mut dyn FnMut(Expanded<'_>) -> ControlFlow<()>,
    ) -> Result<StateSpace, NoAnswer> {
        let (graph, system) = (self.written(), self.system().clone());
        Ok(Explorer::of(system, graph, options).run_alone(|_| {}, Some(inspect)))
    }
}
