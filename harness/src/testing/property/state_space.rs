//! `explore` gives the reference's state space, as far as a bound.

use itertools::Itertools;
use qlmntal_fast::{Engine, ExploreOptions, Incomplete, StateSpace};
use qlmntal_reference::Budget;
use qlmntal_spec::{Process, model::Model};

use super::{
    fingerprint,
    trial::{self, Check, Trial, ensure, search_of},
};

const MAX_STATES: usize = 8;
/// The reference is not asked about a state that has grown by more atoms and membranes than this.
const GROWTH: usize = 4;

/// The spaces are equal by induction: the first state is the initial process, no two states are
/// congruent, and each has the transitions that the reference gives it.
pub(super) fn matches_the_reference(trial: &Trial<'_>, budget: &Budget) -> Check {
    let mut engine = trial.engine();
    if trial.dice().chance(50) {
        engine = engine.with_zero_thresholds();
    }
    let space = explore(&engine, trial, &search_of(MAX_STATES))?;
    let states: Vec<_> = (0..space.state_count())
        .map(|state| space.state(state))
        .collect();
    let fingerprints: Vec<_> = states.iter().map(fingerprint).collect();
    let number = |process: &Process| -> Check<Option<usize>> {
        let wanted = fingerprint(process);
        for state in fingerprints.iter().positions(|&own| own == wanted) {
            if trial::congruent(&states[state], process, budget)? {
                return Ok(Some(state));
            }
        }
        Ok(None)
    };

    let (mut reference, mut fast) = (
        trial.reference(budget),
        engine.model(&trial.program.process),
    );
    let initial = reference.start()?;
    ensure(number(&initial)? == Some(0), || {
        "state 0 is not the initial process".into()
    })?;
    let transitions: Vec<_> = space.transitions().collect();
    ensure(transitions.len() as u64 == space.transition_count(), || {
        "the transitions are miscounted".into()
    })?;
    ensure(
        !space.is_complete() || space.expanded_count() == states.len(),
        || "a complete space has an unexpanded state".into(),
    )?;
    let mut reached = 1;
    for (from, state) in states.iter().enumerate().take(space.expanded_count() + 1) {
        ensure(from < reached, || {
            format!("no earlier state leads to the state `{state}`")
        })?;
        if trial::size(state) > trial::size(&initial) + GROWTH {
            break;
        }
        // Each step as its target, its rule, its values and whether it is vacuous.
        let told = |model: &mut dyn Model| -> Check<Vec<_>> {
            let (state, mut told) = (model.state(state)?, Vec::new());
            for step in model.steps(&state)? {
                let target = number(&model.process(&step.target))?;
                told.push((target, step.rule, step.values, step.is_vacuous));
            }
            told.sort();
            Ok(told)
        };
        let (steps, own) = (told(&mut reference)?, told(&mut fast)?);
        ensure(own == steps, || {
            format!("from `{state}` the steps are {own:?}, but the reference gives {steps:?}")
        })?;
        ensure(fast.state(state)? == space.model_state(from), || {
            format!("the model and its space know `{state}` as different states")
        })?;
        let is_hidden = !steps.is_empty() && steps.iter().all(|step| step.3);
        let expected = steps
            .iter()
            .map(|step| (step.0, step.1))
            .dedup()
            .collect_vec();
        if from == space.expanded_count() {
            ensure(expected.iter().any(|(to, _)| to.is_none()), || {
                format!("it stops at `{state}`, which leads to no new state")
            })?;
            break;
        }
        let steps = transitions
            .iter()
            .filter(|transition| transition.from == from);
        let found: Vec<_> = steps
            .flat_map(|step| step.rules.iter().map(|&rule| (Some(step.to), rule)))
            .collect();
        ensure(found == expected, || {
            format!(
                "from `{state}` the (state, rule) pairs are {found:?}, but the reference gives {expected:?}"
            )
        })?;
        ensure(
            space.final_states().contains(&from) == expected.is_empty(),
            || format!("`{state}` is wrongly taken for final, or for not final"),
        )?;
        ensure(
            space.hidden_final_states().contains(&from) == is_hidden,
            || format!("`{state}` is wrongly taken to have only vacuous steps, or to have others"),
        )?;
        reached = found
            .iter()
            .filter_map(|(to, _)| *to)
            .map(|to| to + 1)
            .fold(reached, usize::max);
    }
    for (own, state) in states.iter().enumerate() {
        ensure(number(state)? == Some(own), || {
            format!("the state `{state}` is stored twice")
        })?;
    }
    Ok(())
}

/// A limit of the engine makes the case inconclusive.
pub(super) fn explore(
    engine: &Engine,
    trial: &Trial<'_>,
    options: &ExploreOptions,
) -> Check<StateSpace> {
    let space = engine.explore(&trial.program.process, options);
    match space.incomplete() {
        Some(Incomplete::Limit(limit)) => Err((*limit).into()),
        _ => Ok(space),
    }
}
