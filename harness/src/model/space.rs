//! Reading a state space, and holding it to the reference's.

use std::collections::HashMap;

use itertools::Itertools;
use qlmntal_spec::{
    Program,
    model::{ExploreOptions, Goal, Model, NoAnswer, PathStep, StateSpace},
};

/// A state space, with what gives its rules and labels their names.
#[derive(Clone, Copy)]
pub(crate) struct Explored<'a> {
    pub(crate) program: &'a Program,
    pub(crate) space: &'a StateSpace,
    pub(crate) propositions: &'a [String],
}

impl<'a> Explored<'a> {
    /// The propositions that hold in a state.
    pub(crate) fn holding(self, id: usize) -> impl Iterator<Item = &'a str> {
        let labels = self.space.labels(id).unwrap_or_default();
        let named = self.propositions.iter().zip(labels);
        named.filter(|(_, holds)| **holds).map(|(name, _)| &**name)
    }

    pub(crate) fn is_final(self, id: usize) -> bool {
        self.space.final_states().binary_search(&id).is_ok()
    }
}

/// The states in which the proposition of this number holds.
pub(crate) fn states_with(space: &StateSpace, number: usize) -> impl Iterator<Item = usize> {
    let holds = move |&id: &usize| space.labels(id).is_some_and(|labels| labels[number]);
    (0..space.expanded_count()).filter(holds)
}

/// Describes a difference between two spaces, each of which is complete or has reached the goal.
/// `reference` is that of `model`.
pub(crate) fn difference(
    subject: &StateSpace,
    reference: &StateSpace,
    model: &mut dyn Model,
    options: &ExploreOptions,
) -> Result<Option<String>, NoAnswer> {
    if model.state(&subject.state(0))? != reference.model_state(0) {
        return Ok(Some(format!(
            "only fast starts from `{}`",
            subject.state(0)
        )));
    }
    let length = |path: Option<&[PathStep]>| {
        path.map_or("no path".into(), |path| {
            format!("a path of length {}", path.len() - 1)
        })
    };
    match (subject.path(), reference.path()) {
        (None, None) => compare_whole(subject, reference, model),
        (Some(path), Some(shortest)) if path.len() == shortest.len() => {
            check_path(subject, path, model, options)
        }
        (own, other) => Ok(Some(format!(
            "fast finds {}\nreference finds {}",
            length(own),
            length(other)
        ))),
    }
}

/// The number in `reference` of each state of `subject`. The former is that of `model`.
pub(crate) fn renumbering(
    subject: &StateSpace,
    reference: &StateSpace,
    model: &mut dyn Model,
) -> Result<Vec<Option<usize>>, NoAnswer> {
    let known = HashMap::<_, _>::from_iter(
        (0..reference.state_count()).map(|id| (reference.model_state(id), id)),
    );
    (0..subject.state_count())
        .map(|id| Ok(known.get(&model.state(&subject.state(id))?).copied()))
        .collect()
}

fn compare_whole(
    subject: &StateSpace,
    reference: &StateSpace,
    model: &mut dyn Model,
) -> Result<Option<String>, NoAnswer> {
    let mut numbers = Vec::new();
    for (id, number) in renumbering(subject, reference, model)?
        .into_iter()
        .enumerate()
    {
        match number {
            None => return Ok(Some(format!("only fast reaches `{}`", subject.state(id)))),
            Some(number) if numbers.contains(&number) => {
                return Ok(Some(format!("fast counts `{}` twice", subject.state(id))));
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
    let own = subject
        .transitions()
        .map(|step| (numbers[step.from], numbers[step.to], step.rules));
    let expected = reference
        .transitions()
        .map(|step| (step.from, step.to, step.rules));
    if let Some(odd) = (own.sorted().merge_join_by(expected, Ord::cmp)).find(|pair| !pair.is_both())
    {
        let engine = if odd.is_left() { "fast" } else { "reference" };
        let (from, to, rules) = odd.into_left();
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
    subject: &StateSpace,
    path: &[PathStep],
    model: &mut dyn Model,
    options: &ExploreOptions,
) -> Result<Option<String>, NoAnswer> {
    let mut state = model.initial()?;
    for hop in &path[1..] {
        let process = subject.state(hop.state);
        let next = model.state(&process)?;
        if !(model.steps(&state)?.iter())
            .any(|step| Some(step.rule) == hop.rule && step.target == next)
        {
            return Ok(Some(format!(
                "only fast goes from `{}` to `{process}`",
                model.process(&state)
            )));
        }
        state = next;
    }
    let goal = options.goal.as_ref();
    let is_goal = (!goal.is_some_and(Goal::is_deadlock)
        || (model.steps(&state)?.iter()).all(|step| step.is_vacuous && options.ignore_vacuous))
        && (goal.and_then(Goal::head)).map_or(Ok(true), |head| model.holds(head, &state))?;
    Ok((!is_goal).then(|| format!("only fast takes `{}` for the goal", model.process(&state))))
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use qlmntal_reference::Budget;
    use qlmntal_spec::Reading;

    use super::*;

    fn difference(subject: &str, reference: &str, goal: Option<Goal>) -> Option<String> {
        let mut options = ExploreOptions::default();
        (options.goal, options.keep_transitions) = (goal, true);
        let [(subject, _), (expected, mut model)] = [subject, reference].map(|text| {
            let mut model = qlmntal_reference::Model::new(
                &text.parse().unwrap(),
                Reading::Printed,
                Budget::default(),
            );
            (
                model
                    .explore(&options, &mut |_| ControlFlow::Continue(()))
                    .unwrap(),
                model,
            )
        });
        super::difference(&subject, &expected, &mut model, &options).unwrap()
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
