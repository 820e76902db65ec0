//! Breadth-first search over the reference's successors and its congruence.

use std::{collections::BTreeMap, iter};

use qlmntal_fast::{ExploreOptions, Goal};
use qlmntal_reference::{
    Budget, Exhausted,
    extension::{self, non_vacuous_steps},
};
use qlmntal_spec::{Process, Program, Reading, Rule, Successor, model::NoAnswer};

use super::{Edge, Hop, Space, Stop};
use crate::model::compare::position;

#[derive(Clone, Default)]
pub(crate) struct ReferenceSpace {
    states: Vec<Process>,
    /// For each state, the state and the rule by which it was first reached.
    origins: Vec<Option<(usize, usize)>>,
    edges: Vec<Edge>,
    labels: Vec<Vec<bool>>,
    final_states: Vec<usize>,
    hidden_final_states: Vec<usize>,
    expanded: usize,
    goal: Option<usize>,
    stop: Option<Stop>,
}

/// Why a state was not expanded.
enum Halt {
    Stop(Stop),
    Failure(NoAnswer),
}

impl From<NoAnswer> for Halt {
    fn from(error: NoAnswer) -> Self {
        match error {
            NoAnswer::Budget => Self::Stop(Stop::Budget),
            other => Self::Failure(other),
        }
    }
}

impl From<Exhausted> for Halt {
    fn from(_: Exhausted) -> Self {
        Self::Stop(Stop::Budget)
    }
}

/// Whether the head of `property` matches the process of `program`.
pub(crate) fn satisfies(
    program: &Program,
    property: &Rule,
    reading: Reading,
    budget: &Budget,
) -> Result<bool, NoAnswer> {
    // A `}/` asks about the program's rules, and a head of the fragment has none.
    let others = program.rules.iter().filter(|_| !property.is_in_fragment());
    let probe = Program {
        process: program.process.clone(),
        rules: others.chain([property]).cloned().collect(),
    };
    let steps = extension::steps(&probe, reading, budget)?;
    Ok(steps.iter().any(|step| step.rule + 1 == probe.rules.len()))
}

/// The successors that count as transitions under `options`.
pub(super) fn steps(
    program: &Program,
    reading: Reading,
    options: &ExploreOptions,
    budget: &Budget,
) -> Result<Vec<Successor>, NoAnswer> {
    match options.ignore_vacuous {
        true => non_vacuous_steps(program, reading, budget),
        false => extension::steps(program, reading, budget),
    }
}

impl ReferenceSpace {
    /// Of the options, it heeds `goal`, `ignore_vacuous`, `propositions` and `max_states`. The budget bounds its
    /// memory. `observe` sees the space before each state is expanded.
    pub(crate) fn explore(
        program: &Program,
        reading: Reading,
        options: &ExploreOptions,
        budget: &Budget,
        mut observe: impl FnMut(&Self),
    ) -> Result<Self, NoAnswer> {
        let mut space = Self {
            states: vec![extension::start(program, reading, budget)?],
            origins: vec![None],
            ..Self::default()
        };
        while space.stop.is_none() && space.expanded < space.states.len() {
            observe(&space);
            match space.expand(&program.rules, reading, options, budget) {
                Ok(()) => {}
                Err(Halt::Stop(stop)) => space.stop = Some(stop),
                Err(Halt::Failure(error)) => return Err(error),
            }
        }
        Ok(space)
    }

    /// The space as it stands, for a search that will not be waited for.
    pub(crate) fn interrupted(&self) -> Self {
        Self {
            stop: Some(Stop::Interrupted),
            ..self.clone()
        }
    }

    fn expand(
        &mut self,
        rules: &[Rule],
        reading: Reading,
        options: &ExploreOptions,
        budget: &Budget,
    ) -> Result<(), Halt> {
        let from = self.expanded;
        let program = Program {
            process: self.states[from].clone(),
            rules: rules.to_vec(),
        };
        let holds = |head: &Rule| satisfies(&program, head, reading, budget);
        if let Some(Goal::Matches(head)) = &options.goal
            && holds(head)?
        {
            self.goal = Some(from);
            return Err(Halt::Stop(Stop::Found));
        }
        let mut targets = BTreeMap::<usize, Vec<usize>>::new();
        for successor in steps(&program, reading, options, budget)? {
            let rule = successor.rule;
            let to = self.number(successor, options.max_states, budget)?;
            targets.entry(to).or_default().push(rule);
        }
        if targets.keys().eq([&from]) && non_vacuous_steps(&program, reading, budget)?.is_empty() {
            self.hidden_final_states.push(from);
        }
        let is_goal = match options
            .goal
            .as_ref()
            .filter(|goal| goal.is_deadlock() && targets.is_empty())
        {
            Some(goal) => goal.head().map_or(Ok(true), holds)?,
            None => false,
        };
        self.labels.push(
            options
                .propositions
                .iter()
                .map(holds)
                .collect::<Result<_, _>>()?,
        );
        self.expanded += 1;
        if targets.is_empty() {
            self.final_states.push(from);
            if is_goal {
                self.goal = Some(from);
                return Err(Halt::Stop(Stop::Found));
            }
        }
        self.edges.extend(
            targets
                .into_iter()
                .map(|(to, rules)| Edge { from, to, rules }),
        );
        Ok(())
    }

    /// The number of a successor of the state being expanded, which is stored if it is new.
    fn number(
        &mut self,
        successor: Successor,
        max_states: usize,
        budget: &Budget,
    ) -> Result<usize, Halt> {
        if let Some(known) = position(&self.states, &successor.process, budget)? {
            return Ok(known);
        }
        if self.states.len() >= max_states {
            return Err(Halt::Stop(Stop::MaxStates));
        }
        self.states.push(successor.process);
        self.origins.push(Some((self.expanded, successor.rule)));
        Ok(self.states.len() - 1)
    }

    pub(crate) fn states(&self) -> &[Process] {
        &self.states
    }
}

impl Space for ReferenceSpace {
    fn state_count(&self) -> usize {
        self.states.len()
    }

    fn transition_count(&self) -> u64 {
        self.edges.len() as u64
    }

    fn expanded_count(&self) -> usize {
        self.expanded
    }

    fn final_states(&self) -> &[usize] {
        &self.final_states
    }

    fn hidden_final_states(&self) -> &[usize] {
        &self.hidden_final_states
    }

    fn state(&self, id: usize) -> Process {
        self.states[id].clone()
    }

    fn labels(&self, id: usize) -> Option<&[bool]> {
        Some(self.labels.get(id)?)
    }

    fn edges(&self) -> Box<dyn Iterator<Item = Edge> + '_> {
        Box::new(self.edges.iter().cloned())
    }

    fn path(&self) -> Option<Vec<Hop>> {
        let backwards = iter::successors(Some(self.goal?), |&state| Some(self.origins[state]?.0));
        let hop = |state: usize| Hop {
            rule: self.origins[state].map(|(_, rule)| rule),
            state,
        };
        let mut path: Vec<_> = backwards.map(hop).collect();
        path.reverse();
        Some(path)
    }

    fn stop(&self) -> Option<Stop> {
        self.stop
    }
}
