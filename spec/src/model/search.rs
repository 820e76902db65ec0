//! Breadth-first search of any model, on one thread.

use std::ops::ControlFlow;

use foldhash::HashMap;

use super::{
    Edge, Expanded, Exploration, ExploreOptions, Goal, Incomplete, Model, NoAnswer, Progress,
    State, StateSpace, States,
};
use crate::Process;

/// Each with its process, since the space outlives the model.
struct Listed(Vec<(State, Process)>);

impl States for Listed {
    fn count(&self) -> usize {
        self.0.len()
    }

    fn state(&self, number: usize) -> State {
        self.0[number].0.clone()
    }

    fn process(&self, number: usize) -> Process {
        self.0[number].1.clone()
    }
}

struct BreadthFirst<'a, M: ?Sized> {
    model: &'a mut M,
    options: &'a ExploreOptions,
    states: Listed,
    numbers: HashMap<State, u32>,
    found: Exploration,
    /// A rough count of the bytes of the states.
    memory: usize,
}

/// The bytes of an atom, a membrane or a link in a process.
const PART_BYTES: usize = 24;

pub(super) fn breadth_first<M: Model + ?Sized>(
    model: &mut M,
    options: &ExploreOptions,
    inspect: &mut dyn FnMut(Expanded<'_>) -> ControlFlow<()>,
) -> Result<StateSpace, NoAnswer> {
    let initial = model.initial()?;
    let mut search = BreadthFirst {
        model,
        options,
        states: Listed(Vec::new()),
        numbers: HashMap::default(),
        found: Exploration::default(),
        memory: 0,
    };
    search.found.propositions = options.propositions.len();
    search.store(initial);
    let mut incomplete = None;
    while incomplete.is_none() && search.found.expanded < search.states.count() {
        incomplete = match search.expand(inspect) {
            Ok(incomplete) => incomplete,
            Err(NoAnswer::Limit(limit)) => Some(limit.into()),
            Err(NoAnswer::Budget) => Some(Incomplete::Budget),
            Err(error) => return Err(error),
        };
    }
    if !options.keep_transitions {
        search.found.edges = Vec::new();
    }
    search.found.end(incomplete, options.goal.as_ref());
    Ok(StateSpace::new(search.states, search.found))
}

impl<M: Model + ?Sized> BreadthFirst<'_, M> {
    fn store(&mut self, state: State) -> u32 {
        let (number, process) = (self.states.count() as u32, self.model.process(&state));
        let parts = process.atoms().len() + process.membranes().len() + process.link_count();
        self.memory += state.bytes().len() + PART_BYTES * (1 + parts);
        self.numbers.insert(state.clone(), number);
        self.states.0.push((state, process));
        number
    }

    fn memory(&self) -> usize {
        self.memory + size_of_val(&self.found.edges[..])
    }

    /// Takes the next state, and says why the search ends there if it does.
    fn expand(
        &mut self,
        inspect: &mut dyn FnMut(Expanded<'_>) -> ControlFlow<()>,
    ) -> Result<Option<Incomplete>, NoAnswer> {
        let (options, from) = (self.options, self.found.expanded);
        let state = &self.states.state(from);
        if let Some(Goal::Matches(head)) = &options.goal
            && self.model.holds(head, state)?
        {
            return Ok(Some(Incomplete::Found));
        }
        let labels = (options.propositions.iter()).map(|head| self.model.holds(head, state));
        let labels: Vec<_> = labels.collect::<Result<_, _>>()?;
        let mut steps = self.model.steps(state)?;
        steps.retain(|step| !(options.ignore_vacuous && step.is_vacuous));
        let is_goal = match (options.goal.as_ref())
            .filter(|goal| goal.is_deadlock() && steps.is_empty())
        {
            Some(goal) => (goal.head()).map_or(Ok(true), |head| self.model.holds(head, state))?,
            None => false,
        };

        let mut edges = Vec::new();
        for step in &steps {
            let (from, rule) = (from as u32, step.rule as u32);
            let to = match self.numbers.get(&step.target) {
                Some(&known) => known,
                None if self.states.count() >= options.max_states => {
                    return Ok(Some(Incomplete::MaxStates));
                }
                None if self.memory() > options.max_memory => {
                    return Ok(Some(Incomplete::MaxMemory));
                }
                None => {
                    self.found.origins.push((from, rule));
                    self.store(step.target.clone())
                }
            };
            edges.push(Edge { from, to, rule });
        }
        edges.sort_unstable();
        edges.dedup();

        let found = &mut self.found;
        found.expanded += 1;
        found.transition_count += edges.chunk_by(|one, other| one.to == other.to).count() as u64;
        found.edges.extend(&edges);
        found.labels.extend(&labels);
        if steps.is_empty() {
            found.final_states.push(from);
        } else if steps.iter().all(|step| step.is_vacuous) {
            found.hidden_final_states.push(from);
        }
        if is_goal {
            return Ok(Some(Incomplete::Found));
        }
        let progress = Progress {
            states: self.states.count(),
            expanded: self.found.expanded,
            transitions: self.found.transition_count,
            memory: self.memory(),
        };
        let flow = inspect(Expanded::new(&edges, &labels, progress));
        Ok(flow.is_break().then_some(Incomplete::Interrupted))
    }
}
