//! `verify` gives the verdict of the definitions on the reference's state space, and real counterexamples.

mod draw;
mod naive;
#[cfg(test)]
mod wrong_checkers;

use std::ops::ControlFlow;

use itertools::Itertools;
use qlmntal_reference::Budget;
use qlmntal_spec::model::{Incomplete, Model, StateSpace};

use self::naive::{Graph, Lasso};
use super::{
    state_space::explore,
    trial::{Check, Trial, Verdict, ensure, is_global_without_history, search_of},
};
use crate::model::{
    space::renumbering,
    temporal::{
        self, Answer, Counterexample, Logic, Question,
        formula::{Formula, Node, Paths},
    },
};

const MAX_STATES: usize = 8;

type Checker = fn(Question, &mut dyn Model) -> Answer;

fn ask(question: Question, model: &mut dyn Model) -> Answer {
    question
        .ask(model)
        .expect("a limit leaves the fast engine's verdicts open")
}

pub(super) fn matches_the_definitions(trial: &Trial<'_>, budget: &Budget) -> Check {
    holds_for(ask, trial, budget)
}

/// The propositions are heads of the program's own rules. Half of the questions assume fairness, and
/// some meet a limit on states, after which a verdict may be missing but never wrong.
fn holds_for(checker: Checker, trial: &Trial<'_>, budget: &Budget) -> Check {
    let (engine, mut options) = (trial.engine(), search_of(MAX_STATES));
    if !explore(&engine, trial, &options)?.is_complete() {
        return Err(Verdict::NotApplicable);
    }
    let (mut dice, rules) = (trial.dice(), &trial.program.rules);
    let mut heads = Vec::from_iter(rules.iter().positions(is_global_without_history));
    dice.shuffle(&mut heads);
    heads.truncate(3);
    let names = Vec::from_iter(heads.iter().map(|rule| format!("head{rule}")));
    let share = *dice.pick(&[0, 0, 0, 30, 60, 100]);
    let fair = Vec::from_iter((0..rules.len()).filter(|_| dice.chance(share)));
    let logic = *dice.pick(&[Logic::Ltl, Logic::Ltl, Logic::Ctl]);
    let (formula, text) = draw::formula(logic, &names, &mut dice);
    let wrong = |fault: &str| format!("for `{text}`, with the fair rules {fair:?}, {fault}");

    let mut question = Question::new(
        names
            .into_iter()
            .zip(heads.iter().map(|&rule| rules[rule].clone())),
    );
    (question.options.threads, question.options.max_states) = (options.threads, MAX_STATES);

    let mut model = trial.reference(budget);
    options.propositions.clone_from(&question.heads);
    let reference = model.explore(&options, &mut |_| ControlFlow::Continue(()))?;
    if let Some(stop) = reference.incomplete() {
        return Err(Verdict::Inconclusive(stop.to_string()));
    }
    let graph = graph_of(&reference, fair.clone());

    let added = if logic == Logic::Ltl {
        question.add_ltl(&text)
    } else {
        question.add_ctl(&text)
    };
    added.map_err(|error| Verdict::wrong(wrong(&error.to_string())))?;
    if dice.chance(20) {
        question.options.max_states = dice.between(1, MAX_STATES);
    }
    (question.fair, question.first_check) = (fair.clone(), *dice.pick(&[0, usize::MAX]));
    let answer = checker(question, &mut engine.model(&trial.program.process));
    let expected = match logic {
        Logic::Ltl => !graph.has_path(&formula, false)[0],
        _ => graph.state_values(&formula)[0][formula.root()],
    };
    let (found, is_cut) = (
        answer.verdicts[0].holds(),
        answer.space.incomplete() == Some(&Incomplete::MaxStates),
    );
    ensure(found.map_or(is_cut, |holds| holds == expected), || {
        wrong(&format!(
            "the definitions give {expected}, but the checker {found:?}"
        ))
    })?;
    let path = match &answer.verdicts[0] {
        temporal::Verdict::Fails(Some(path)) => path,
        temporal::Verdict::Fails(None) => {
            let has_path = logic == Logic::Ltl
                || matches!(
                    formula.0[formula.root()],
                    Node::Temporal(Some(Paths::All), _)
                );
            return ensure(!has_path, || wrong("there is no counterexample"));
        }
        _ => return Ok(()),
    };
    let states = renumbering(&answer.space, &reference, &mut model)?;
    let lassos = replay(&graph, path, &states)
        .ok_or_else(|| Verdict::wrong(wrong(&format!("{path:?} is no fair path"))))?;
    ensure(
        lassos
            .iter()
            .all(|lasso| refutes(&graph, lasso, &formula, logic)),
        || wrong(&format!("{path:?} does not refute it")),
    )
}

fn graph_of(space: &StateSpace, fair: Vec<usize>) -> Graph {
    let mut steps = vec![Vec::new(); space.state_count()];
    for edge in space.transitions() {
        steps[edge.from].extend(edge.rules.iter().map(|&rule| (Some(rule), edge.to)));
    }
    let labels = (0..steps.len()).map(|state| {
        [
            space.labels(state).unwrap_or_default(),
            &[steps[state].is_empty()],
        ]
        .concat()
    });
    let labels = labels.collect();
    for &state in space.final_states() {
        steps[state].push((None, state));
    }
    Graph {
        steps,
        labels,
        fair,
    }
}

/// The path as steps of the reference, whose number for each state is in `states`. Without a cycle it
/// must refute however it goes on, and two ways stand for all.
fn replay(graph: &Graph, path: &Counterexample, states: &[Option<usize>]) -> Option<Vec<Lasso>> {
    let (start, hops) = path.stem.split_first()?;
    let (mut state, mut positions) = (states[start.state].filter(|&state| state == 0)?, Vec::new());
    for hop in hops.iter().chain(&path.cycle) {
        positions.push((state, hop.rule));
        let next = states[hop.state]?;
        state = graph.steps[state]
            .contains(&(hop.rule, next))
            .then_some(next)?;
    }
    let back = hops.len();
    if !path.cycle.is_empty() {
        let is_cycle = positions[back].0 == state && graph.is_fair(&positions[back..]);
        return is_cycle.then(|| vec![Lasso { positions, back }]);
    }
    let going_on = |takes_last: bool| {
        let (mut state, mut positions) = (state, positions.clone());
        loop {
            if let Some(earlier) = positions[back..]
                .iter()
                .position(|position| position.0 == state)
            {
                return Lasso {
                    positions,
                    back: back + earlier,
                };
            }
            let steps = &graph.steps[state];
            let (rule, next) = steps[if takes_last { steps.len() - 1 } else { 0 }];
            positions.push((state, rule));
            state = next;
        }
    };
    Some(vec![going_on(false), going_on(true)])
}

/// In CTL, a path can be held to an outermost `A`, or `E` under a negation.
fn refutes(graph: &Graph, lasso: &Lasso, formula: &Formula, logic: Logic) -> bool {
    if logic == Logic::Ltl {
        return !graph.path_satisfies(lasso, formula);
    }
    let (mut id, mut wanted) = (formula.root(), Paths::All);
    while let Node::Not(inner) = formula.0[id] {
        (id, wanted) = (
            inner,
            if wanted == Paths::All {
                Paths::Some
            } else {
                Paths::All
            },
        );
    }
    match formula.0[id] {
        Node::Temporal(Some(paths), operator) if paths == wanted => {
            let inner = graph.relabelled(graph.state_values(formula));
            inner.path_satisfies(lasso, &naive::over_labels(id, operator)) == (paths == Paths::Some)
        }
        _ => true,
    }
}
