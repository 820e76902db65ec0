//! Propositions hold where their rules apply, and asking them changes no state and no number.

use itertools::Itertools;
use qlmntal_fast::StateSpace;
use qlmntal_reference::Budget;
use qlmntal_spec::{AtomKind, Language, Program};

use super::{
    state_space::explore,
    trial::{Check, Trial, ensure, is_global_without_history, search_of},
};

const MAX_STATES: usize = 16;

/// The propositions are the program's own heads, and others that name numbers, test and count.
pub(super) fn leaves_the_model_alone(trial: &Trial<'_>, _: &Budget) -> Check {
    let Program { process, rules } = trial.program;
    let own = rules
        .iter()
        .positions(is_global_without_history)
        .collect_vec();
    let atoms = process
        .atoms()
        .filter(|atom| atom.kind == AtomKind::Ordinary);
    let atoms = atoms.map(|atom| {
        let links = (0..atom.links.len()).map(|port| format!("L{port}"));
        format!("<*>'{}'({})", atom.name, links.format(","))
    });
    let fixed = ["n(2)", "n(X) :- X>0 |", "{$p,@p}/", "n(X) :- num(X)>1 |"].map(String::from);
    let mut dice = trial.dice();
    let others = atoms.chain(fixed).filter(|_| dice.chance(40));
    let others = others.filter_map(|text| Language::FULL.property(&Program::default(), &text).ok());
    let others = others.map(|(head, _)| head).collect_vec();

    let mut engine = trial.engine();
    if dice.chance(50) {
        engine = engine.with_zero_thresholds();
    }
    let mut options = search_of(MAX_STATES);
    let plain = engine.explore(process, &options);
    options.propositions = own
        .iter()
        .map(|&rule| rules[rule].clone())
        .chain(others)
        .collect();
    let asked = explore(&engine, trial, &options)?;

    let model = |space: &StateSpace| {
        let states = (0..space.state_count()).map(|state| space.state(state).to_string());
        (states.collect_vec(), space.transitions().collect_vec())
    };
    let (states, transitions) = model(&asked);
    let is_same = model(&plain) == (states.clone(), transitions.clone());
    ensure(is_same, || "the propositions change the state space".into())?;
    for (state, text) in states.iter().enumerate().take(asked.expanded_count()) {
        for (rule, &holds) in own.iter().zip(asked.labels(state).unwrap_or_default()) {
            let mut steps = transitions.iter().filter(|step| step.from == state);
            ensure(holds == steps.any(|step| step.rules.contains(rule)), || {
                format!("in `{text}`, the head of rule {rule} is wrongly said to be {holds}")
            })?;
        }
    }
    Ok(())
}
