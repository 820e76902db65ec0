//! Holding a state space to the reference's.

use itertools::Itertools;
use qlmntal_fast::{ExploreOptions, Goal};
use qlmntal_reference::{Budget, congruent};
use qlmntal_spec::{Program, Reading, model::NoAnswer};

use super::{
    Edge, Hop, ReferenceSpace, Space,
    reference::{satisfies, steps},
};
use crate::model::compare::position;

/// Describes a difference between two spaces, each of which is complete or has reached the goal.
pub(crate) fn compare_spaces(
    subject: &dyn Space,
    reference: &ReferenceSpace,
    (program, reading): (&Program, Reading),
    options: &ExploreOptions,
    budget: &Budget,
) -> Result<Option<String>, NoAnswer> {
    if !congruent(&subject.state(0), &reference.state(0), budget)? {
        return Ok(Some(format!(
            "only fast starts from `{}`",
            subject.state(0)
        )));
    }
    match (subject.path(), reference.path()) {
        (None, None) => compare_whole(subject, reference, budget),
        (Some(path), Some(shortest)) if path.len() == shortest.len() => {
            check_path(subject, &path, (program, reading), options, budget)
        }
        (own, other) => {
            let length = |path: Option<Vec<Hop>>| {
                path.map_or("no path".into(), |path| {
                    format!("a path of length {}", path.len() - 1)
                })
            };
            Ok(Some(format!(
                "fast finds {}\nreference finds {}",
                length(own),
                length(other)
            )))
        }
    }
}

fn compare_whole(
    subject: &dyn Space,
    reference: &ReferenceSpace,
    budget: &Budget,
) -> Result<Option<String>, NoAnswer> {
    let mut numbers = Vec::new();
    for id in 0..subject.state_count() {
        let state = subject.state(id);
        match position(reference.states(), &state, budget)? {
            None => return Ok(Some(format!("only fast reaches `{state}`"))),
            Some(number) if numbers.contains(&number) => {
                return Ok(Some(format!("fast counts `{state}` twice")));
            }
            Some(number) => numbers.push(number),
        }
    }
    if let Some(missed) = (0..reference.state_count()).find(|number| !numbers.contains(number)) {
        return Ok(Some(format!(
            "only reference reaches `{}`",
            reference.state(missed)
        )));
    }
    let renumber = |edge: Edge| Edge {
        from: numbers[edge.from],
        to: numbers[edge.to],
        ..edge
    };
    let edges = subject.edges().map(renumber).sorted();
    if let Some(odd) = edges
        .merge_join_by(reference.edges(), Edge::cmp)
        .find(|pair| !pair.is_both())
    {
        let engine = if odd.is_left() { "fast" } else { "reference" };
        let Edge { from, to, rules } = odd.into_left();
        let (from, to) = (reference.state(from), reference.state(to));
        return Ok(Some(format!(
            "only {engine} goes from `{from}` to `{to}` by just the rules {rules:?}"
        )));
    }
    let renumbered = |states: &[usize]| states.iter().map(|&id| numbers[id]).sorted().collect_vec();
    let counts_agree = subject.transition_count() == reference.transition_count()
        && renumbered(subject.final_states()) == reference.final_states()
        && renumbered(subject.hidden_final_states()) == reference.hidden_final_states();
    Ok((!counts_agree).then(|| "fast miscounts the transitions or the final states".into()))
}

/// The two searches may stop at different goals, so the reference retraces the subject's path.
fn check_path(
    subject: &dyn Space,
    path: &[Hop],
    (program, reading): (&Program, Reading),
    options: &ExploreOptions,
    budget: &Budget,
) -> Result<Option<String>, NoAnswer> {
    let at = |hop: &Hop| Program {
        process: subject.state(hop.state),
        rules: program.rules.clone(),
    };
    let step = |hop| steps(&at(hop), reading, options, budget);
    for (before, hop) in path.iter().tuple_windows() {
        let by_rule = step(before)?
            .into_iter()
            .filter(|next| Some(next.rule) == hop.rule);
        let state = subject.state(hop.state);
        if position(
            &by_rule.map(|next| next.process).collect_vec(),
            &state,
            budget,
        )?
        .is_none()
        {
            let from = subject.state(before.state);
            return Ok(Some(format!("only fast goes from `{from}` to `{state}`")));
        }
    }
    let last = &path[path.len() - 1];
    let goal = options.goal.as_ref();
    let is_goal = (!goal.is_some_and(Goal::is_deadlock) || step(last)?.is_empty())
        && (goal.and_then(Goal::head))
            .map_or(Ok(true), |head| satisfies(&at(last), head, reading, budget))?;
    Ok((!is_goal).then(|| {
        format!(
            "only fast takes `{}` for the goal",
            subject.state(last.state)
        )
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn difference(subject: &str, reference: &str, goal: Option<Goal>) -> Option<String> {
        let mut options = ExploreOptions::default();
        options.goal = goal;
        let budget = Budget::default();
        let [subject, program]: [Program; 2] =
            [subject, reference].map(|text| text.parse().unwrap());
        let explore = |program| {
            ReferenceSpace::explore(program, Reading::Printed, &options, &budget, |_| {}).unwrap()
        };
        compare_spaces(
            &explore(&subject),
            &explore(&program),
            (&program, Reading::Printed),
            &options,
            &budget,
        )
        .unwrap()
    }

    #[test]
    fn a_wrong_state_edge_or_rule_is_noticed() {
        let right = "a. a :- b. b :- c.";
        assert_eq!(difference(right, right, None), None);
        for (wrong, expected) in [
            ("b. b :- c.", "only fast starts"),
            ("a. a :- b. b :- d.", "only fast reaches `d`"),
            ("a. a :- b.", "only reference reaches `c`"),
            (
                "a. a :- b. b :- c. c :- a.",
                "only fast goes from `c` to `a`",
            ),
            ("a. b :- c. a :- b.", "only reference goes from `a` to `b`"),
        ] {
            assert!(
                difference(wrong, right, None)
                    .unwrap()
                    .starts_with(expected),
                "{wrong}"
            );
        }
    }

    #[test]
    fn a_vacuous_step_is_not_taken_for_a_real_one() {
        let found = difference("a. a :- a.", "a. <*>z :- .", None);
        assert!(found.unwrap().contains("final states"));
    }

    #[test]
    fn a_wrong_path_is_noticed() {
        let right = "a. a :- b. a :- c. c :- c.";
        let compare = |subject| difference(subject, right, Some(Goal::Deadlock));
        assert_eq!(compare(right), None);
        for (wrong, expected) in [
            ("a. a :- a.", "fast finds no path"),
            ("a. a :- d.", "only fast goes from `a` to `d`"),
            ("a. z :- z. a :- c.", "only fast takes `c` for the goal"),
        ] {
            assert!(compare(wrong).unwrap().starts_with(expected), "{wrong}");
        }
    }
}
