//! The paths of silent steps, which are those of zero-step and initial rules.

use qlmntal_reference::{
    Budget, Exhausted, Term,
    extension::{Rules, hyperlink::congruent},
};

/// Silent steps up to a process that has none.
pub(super) struct Path {
    /// Each with its rule and its result.
    pub(super) steps: Vec<(usize, Term)>,
    pub(super) end: Term,
}

/// A shortest path to each way in which they can end. There is no answer if they never do.
pub(super) fn paths(
    rules: &Rules<'_>,
    start: Term,
    budget: &Budget,
) -> Result<Vec<Path>, Exhausted> {
    // Each process, with the one that it was first reached from and the rule of that step.
    let (mut reached, mut ends, mut at) = (vec![(start, 0, 0)], Vec::new(), 0);
    while let Some((process, ..)) = reached.get(at) {
        let steps = rules.silent_steps(process, budget)?;
        ends.extend(steps.is_empty().then_some(at));
        for (rule, next) in steps {
            if !is_among(&next, reached.iter().rev().map(|it| &it.0), budget)? {
                reached.push((next, at, rule));
            }
        }
        at += 1;
    }
    let path = |end: usize| {
        let back = std::iter::successors(Some(end), |&at| Some(reached[at].1));
        let back = back.take_while(|&at| at > 0);
        let mut steps = Vec::from_iter(back.map(|at| (reached[at].2, reached[at].0.clone())));
        steps.reverse();
        let end = reached[end].0.clone();
        Path { steps, end }
    };
    match ends.is_empty() {
        true => Err(Exhausted),
        false => Ok(ends.into_iter().map(path).collect()),
    }
}

/// Whether a whole process is congruent to one of some others.
pub(super) fn is_among<'a>(
    process: &Term,
    others: impl IntoIterator<Item = &'a Term>,
    budget: &Budget,
) -> Result<bool, Exhausted> {
    for other in others {
        if congruent(process, other, budget)? {
            return Ok(true);
        }
    }
    Ok(false)
}
