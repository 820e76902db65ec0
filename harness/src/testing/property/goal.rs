//! A search for a goal gives a shortest path to the first state that meets it.

use itertools::Itertools;
use qlmntal_fast::Goal;
use qlmntal_reference::Budget;

use super::{
    state_space::explore,
    trial::{Check, Trial, ensure, is_global_without_history, search_of},
};

const MAX_STATES: usize = 16;

/// The goal is a deadlock or the head of one of the rules, so the transitions of a plain
/// exploration tell which states meet it. Another property holds those to the reference.
pub(super) fn is_reached_by_a_shortest_path(trial: &Trial<'_>, _: &Budget) -> Check {
    let rules = &trial.program.rules;
    let choices = rules
        .iter()
        .positions(is_global_without_history)
        .chain([rules.len()]);
    let chosen = *trial.dice().pick(&choices.collect_vec());
    let goal = rules
        .get(chosen)
        .cloned()
        .map_or(Goal::Deadlock, Goal::Matches);
    let wanted = match goal {
        Goal::Deadlock => "a deadlock".into(),
        _ => format!("the head of rule {chosen}"),
    };
    let (engine, mut options) = (trial.engine(), search_of(MAX_STATES));
    let whole = explore(&engine, trial, &options)?;
    options.goal = Some(goal);
    let search = explore(&engine, trial, &options)?;
    let transitions = whole.transitions().collect_vec();
    let first = (0..whole.expanded_count()).find(|&state| {
        let mut steps = transitions.iter().filter(|step| step.from == state);
        if chosen < rules.len() {
            steps.any(|step| step.rules.contains(&chosen))
        } else {
            steps.next().is_none()
        }
    });

    // The plain exploration says nothing of the states that it has not expanded.
    let path = search.path().unwrap_or_default();
    let is_known = |state: &usize| *state < whole.expanded_count() || whole.is_complete();
    let found = path.last().map(|last| last.state).filter(is_known);
    ensure(found == first, || {
        format!("the search for {wanted} ends at the state {found:?}, but the first is {first:?}")
    })?;
    let Some(found) = found else { return Ok(()) };

    let is_transition = path.iter().tuple_windows().all(|(from, to)| {
        transitions.iter().any(|step| {
            (step.from, step.to) == (from.state, to.state)
                && to.rule.is_some_and(|rule| step.rules.contains(&rule))
        })
    });
    // States are numbered breadth first, so the first transition into one comes from a nearest.
    let parent = |&state: &usize| {
        let entering = transitions
            .iter()
            .find(|step| step.to == state && state != 0);
        entering.map(|step| step.from)
    };
    let shortest = std::iter::successors(Some(found), parent)
        .take(MAX_STATES)
        .count();
    ensure(
        path[0].state == 0 && is_transition && path.len() == shortest,
        || format!("{path:?} is no shortest path to {wanted}"),
    )
}
