//! Never claims, with the meaning that Spin's manual gives them.

mod read;

use std::ops::Range;

use miette::Report;

use super::{
    Obstacle,
    automaton::{Automaton, Move},
    formula::{Formula, Node},
    ltl::accepts_nothing,
    meaning::is_contradiction,
    scanner::{Doubt, Parsed},
};

const START: usize = 0;
/// The state behind the last statement. Its one step leads back to it.
const END: usize = 1;
/// A tool that writes a doubtful thing writes it many times.
const MAX_WARNINGS_OF_A_KIND: usize = 3;

/// It refutes the model by reaching its end, or by passing a label `accept...` again and again.
#[derive(Clone, Debug)]
pub(crate) struct NeverClaim(Vec<State>);

#[derive(Clone, Debug, Default)]
struct State {
    /// The place of its label `accept...`.
    accepting: Option<Range<usize>>,
    steps: Vec<Step>,
}

#[derive(Clone, Debug)]
struct Step {
    guard: Formula,
    place: Range<usize>,
    to: usize,
}

impl NeverClaim {
    /// Also returns the warnings about it. `names` are those of the propositions.
    pub(crate) fn parse(file: &str, text: &str, names: &[String]) -> Parsed<(Self, Vec<Report>)> {
        let (claim, doubts) = read::claim(file, text, names)?;
        let mut shown: Vec<Doubt> = Vec::new();
        for doubt in doubts.into_iter().chain(claim.emptiness()) {
            let alike = shown.iter().filter(|other| other.code == doubt.code);
            if alike.count() < MAX_WARNINGS_OF_A_KIND {
                shown.push(doubt);
            }
        }
        let warnings = shown.into_iter().map(|doubt| doubt.warning(file, text));
        Ok((claim, warnings.collect()))
    }

    pub(super) fn guards(&self) -> impl Iterator<Item = &Formula> {
        self.steps().map(|step| &step.guard)
    }

    fn steps(&self) -> impl Iterator<Item = &Step> {
        self.0.iter().flat_map(|state| &state.steps)
    }

    /// Why no path of any model meets it, if that is so.
    fn emptiness(&self) -> Option<Doubt> {
        let is_shut = |step: &Step| is_contradiction(&step.guard);
        if !accepts_nothing(self.unguarded(is_shut)) {
            return None;
        }
        let mut labels = self.0.iter().filter_map(|state| state.accepting.clone());
        let (place, hint) = if !accepts_nothing(self.unguarded(|_| false)) {
            let shut = self.steps().find(|step| is_shut(step))?;
            (
                shut.place.clone(),
                "every way to its end, or round a label `accept...`, has a guard that cannot hold or an assertion that cannot fail, such as this",
            )
        } else if let Some(label) = labels.next() {
            (
                label,
                "it cannot reach its end, nor any loop through a label `accept...` such as this",
            )
        } else {
            (
                self.0[END].steps[0].place.clone(),
                "it cannot reach its end, and none of its labels starts with `accept`",
            )
        };
        Some(Doubt {
            code: "claim-accepts-nothing",
            place,
            message: "this never claim can accept nothing, so it holds of every model".into(),
            hint: hint.into(),
        })
    }

    /// With every step that is not shut always open.
    fn unguarded(&self, is_shut: impl Fn(&Step) -> bool) -> Self {
        let states = self.0.iter().map(|state| {
            let steps = state.steps.iter().map(|step| Step {
                guard: Formula::constant(!is_shut(step)),
                place: step.place.clone(),
                to: step.to,
            });
            State {
                accepting: state.accepting.clone(),
                steps: steps.collect(),
            }
        });
        Self(states.collect())
    }
}

fn holds(guard: &Formula, labels: &[bool]) -> bool {
    let mut values: Vec<bool> = Vec::new();
    for &node in &guard.0 {
        values.push(match node {
            Node::Constant(value) => value,
            Node::Label(label) => labels[label],
            Node::Not(operand) => !values[operand],
            Node::Connect(connective, left, right) => connective.apply(values[left], values[right]),
            Node::Temporal(..) => unreachable!("a guard is about one state"),
        });
    }
    values[guard.root()]
}

impl Automaton for NeverClaim {
    fn moves(&mut self, state: u32, labels: &[bool]) -> Result<Vec<Move>, Obstacle> {
        let State { accepting, steps } = &self.0[state as usize];
        let open = steps.iter().filter(|step| holds(&step.guard, labels));
        Ok(open
            .map(|step| Move {
                to: step.to as u32,
                pending: u64::from(accepting.is_none()),
            })
            .collect())
    }

    /// So is a last `skip`, which leads to the end whatever the state.
    fn is_done(&self, state: u32) -> bool {
        let ends = |step: &Step| step.to == END && step.guard.0 == [Node::Constant(true)];
        self.0[state as usize].steps.iter().any(ends)
    }
}
