//! State spaces of thousands of states are the same with each shortcut and without it.
//!
//! The reference follows only a few states. Counted atoms, and forms that a successor takes over from
//! its state, can go wrong much later.

use itertools::Itertools;
use qlmntal_fast::{Engine, Incomplete, Limits, Shortcut, StateSpace};
use qlmntal_reference::Budget;
use qlmntal_spec::{Process, model::Model};

use super::trial::{Check, Trial, Verdict, ensure, search_of};
use crate::{
    model::space::renumbering,
    testing::{
        draft::{self, tree},
        generate::symmetric,
    },
};

/// The process is multiplied until it has half as many.
const MAX_STATES: usize = 4_000;
/// This ends a search whose states or transitions grow too much.
const MAX_MEMORY: usize = 1 << 20;
/// The most atoms and membranes of the multiplied process.
const MAX_SIZE: usize = 100;
/// The most work for one state.
const MAX_WORK: u64 = 5_000;

pub(super) fn is_the_same_without_shortcuts(trial: &Trial<'_>, _: &Budget) -> Check {
    compare(trial).map(drop)
}

/// Holds the usual engine, and one with a random half of the shortcuts at every size, to one without
/// any. Gives the number of states whose steps were compared in both.
fn compare(trial: &Trial<'_>) -> Check<usize> {
    // Shortcuts may change which of several outcomes such rules have.
    if trial.has_rules_to_exhaust() {
        return Err(Verdict::NotApplicable);
    }
    let mut limits = Limits::default();
    (limits.max_size, limits.max_work) = (2 * MAX_SIZE, MAX_WORK);
    let usual = Engine::new(&trial.program.rules, trial.reading).with_limits(limits);
    let mut dice = trial.dice();
    let (process, space) = multiplied(trial, &usual)?;
    let mut off = Shortcut::ALL.to_vec();
    dice.shuffle(&mut off);
    let without = |off: &[Shortcut]| off.iter().copied().fold(usual.clone(), Engine::without);
    let half = Vec::from_iter(off.iter().copied().filter(|_| dice.chance(50)));
    // Without its shortcuts a step may take exponential work. Then they come back one by one.
    let plain = loop {
        let plain = explore(&without(&off), &process);
        let is_stuck = matches!(plain.incomplete(), Some(Incomplete::Limit(_)))
            && plain.expanded_count() < space.expanded_count().div_ceil(2);
        if !is_stuck || off.len() == 1 {
            break plain;
        }
        off.pop();
    };
    let eager = without(&half).with_zero_thresholds();
    let engines = [
        (
            explore(&eager, &process),
            &eager,
            format!("with zero thresholds and without {half:?}"),
        ),
        (space, &usual, "as usual".into()),
    ];
    let mut compared = usize::MAX;
    for (space, engine, name) in &engines {
        let differ = |detail: &str| {
            format!("from `{process}`, the engines without {off:?} and {name} differ: {detail}")
        };
        let own = ensure_same(&plain, space, &mut engine.model(&process));
        compared = compared.min(own.map_err(|verdict| verdict.in_context(differ))?);
    }
    match compared {
        0 => Err(Verdict::Inconclusive(
            "a limit was reached in the first state".into(),
        )),
        _ => Ok(compared),
    }
}

fn explore(engine: &Engine, process: &Process) -> StateSpace {
    let mut options = search_of(MAX_STATES);
    options.max_memory = MAX_MEMORY;
    engine.explore(process, &options)
}

/// The multiple of the process that gives the most states, and those.
fn multiplied(trial: &Trial<'_>, engine: &Engine) -> Check<(Process, StateSpace)> {
    let mut base = draft::from_process(&trial.program.process);
    if trial.dice().chance(70) {
        symmetric::cap_free_links(&mut base);
    }
    let mut best = (
        trial.program.process.clone(),
        explore(engine, &trial.program.process),
    );
    for copies in [2, 4, 7, 12, 20, 40] {
        let (_, space) = &best;
        if !space.is_complete()
            || space.state_count() >= MAX_STATES / 2
            || copies * tree::size(&base) > MAX_SIZE
        {
            break;
        }
        let process = draft::to_process(&symmetric::repeat(&base, copies, &mut trial.dice()));
        // Two equal histories would be no set.
        let process = process.filter(|own| own.membranes().all(|one| one.history.is_none()));
        let process = process.ok_or(Verdict::NotApplicable)?;
        let larger = explore(engine, &process);
        if larger.expanded_count() < space.expanded_count() {
            break;
        }
        best = (process, larger);
    }
    Ok(best)
}

/// Checks that each state which both have expanded has the same steps, and counts those states. The
/// numbers of states may differ, so the `model` of `second` is asked for each.
fn ensure_same(first: &StateSpace, second: &StateSpace, model: &mut dyn Model) -> Check<usize> {
    let numbers = renumbering(first, second, model)?;
    ensure(numbers.first().is_none_or(|&own| own == Some(0)), || {
        "the initial states differ".into()
    })?;
    if let Some(&twice) = numbers.iter().flatten().duplicates().next() {
        return Err(Verdict::wrong(format!(
            "`{}` is two states of the first",
            second.state(twice)
        )));
    }
    let steps = |space: &StateSpace, number: &dyn Fn(usize) -> Option<usize>| {
        let mut steps = vec![Vec::new(); space.state_count()];
        space
            .transitions()
            .for_each(|step| steps[step.from].push((number(step.to), step.rules)));
        steps.iter_mut().for_each(|own| own.sort());
        steps
    };
    let (own, theirs) = (steps(first, &|state| numbers[state]), steps(second, &Some));
    let is_hidden =
        |space: &StateSpace, state| space.hidden_final_states().binary_search(&state).is_ok();
    let mut compared = 0;
    for (state, number) in numbers.iter().enumerate().take(first.expanded_count()) {
        if let Some(number) = number.filter(|&number| number < second.expanded_count()) {
            let is_same = own[state] == theirs[number]
                && is_hidden(first, state) == is_hidden(second, number);
            ensure(is_same, || {
                format!("`{}` has other steps", first.state(state))
            })?;
            compared += 1;
        }
    }
    Ok(compared)
}

#[cfg(test)]
mod tests {
    use qlmntal_spec::{Program, Reading};

    use super::*;
    use crate::testing::{
        generate::{Profile, program},
        property::Fast,
    };

    #[test]
    fn generated_programs_give_thousands_of_states_that_agree() {
        for profile in [
            Profile::Linked,
            Profile::SeveralRules,
            Profile::Tables,
            Profile::Edits,
            Profile::LocalRules,
        ] {
            let is_large = |index| {
                let program = program(1, index, &[profile]);
                match compare(&Trial::new(&program, Reading::Printed, index, &Fast)) {
                    Err(Verdict::Fails(fault)) => panic!("{program}\n{}", fault.detail),
                    compared => compared.is_ok_and(|states| states >= 2_000),
                }
            };
            assert!((0..300).any(is_large), "{profile:?}");
        }
    }

    #[test]
    fn a_difference_far_from_the_start_is_found() {
        let text = |rule| format!("{}. a :- b. b :- c. {rule}", ["a"; 60].join(","));
        let [right, wrong] =
            ["<59>c :- d.", "<60>c :- d."].map(|rule| text(rule).parse::<Program>().unwrap());
        let engine = |program: &Program| Engine::new(&program.rules, Reading::Printed);
        let [first, second] = [&right, &wrong].map(|own| explore(&engine(own), &own.process));
        let against =
            |space, own: &Program| ensure_same(&first, space, &mut engine(own).model(&own.process));
        assert!(against(&first, &right).is_ok_and(|states| states > 1_891));
        assert!(matches!(against(&second, &wrong), Err(Verdict::Fails(_))));
    }
}
