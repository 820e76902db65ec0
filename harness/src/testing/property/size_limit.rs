//! The limit on the size of a process is reached exactly when a successor passes it.

use qlmntal_fast::{Incomplete, LimitReached, Limits};
use qlmntal_reference::Budget;
use qlmntal_spec::model::Model;

use super::trial::{Check, Trial, Verdict, ensure, search_of, size};
use crate::testing::{census::Census, feature::Feature::*};

/// In `step`, and in `explore`, which may count some atoms instead of storing them.
pub(super) fn is_exact(trial: &Trial<'_>, _: &Budget) -> Check {
    let (process, engine) = (&trial.program.process, trial.engine());
    let start = engine.model(process).start()?;
    let successors = engine.step(process)?;
    let largest = successors.iter().map(|it| size(&it.process)).max();
    // The engine counts the nodes that it keeps for these, and a dropped context as if it stayed.
    let is_estimated = (Census::of(trial.program).features).has_any(&[
        LinkedContexts,
        LocalRules,
        RuleSets,
        Uniq,
        Hyperlinks,
    ]) || (start.atoms().flat_map(|atom| atom.links).count())
        != 2 * start.link_count();
    let Some(largest) = largest.filter(|&it| it > size(&start) && !is_estimated) else {
        return Err(Verdict::NotApplicable);
    };
    for max_size in [largest - 1, largest] {
        let mut limits = Limits::default();
        limits.max_size = max_size;
        let limited = engine.clone().with_limits(limits);
        let eager = limited.clone().with_zero_thresholds();
        let space = eager.explore(process, &search_of(successors.len() + 1));
        let in_space = match space.incomplete() {
            Some(Incomplete::Limit(limit)) if space.expanded_count() == 0 => Some(*limit),
            _ => None,
        };
        for (command, limit) in [("step", limited.step(process).err()), ("explore", in_space)] {
            // A match may have only half as many copies.
            let is_right = matches!(limit, Some(LimitReached::Copies(_)))
                || limit == (max_size < largest).then_some(LimitReached::Size(max_size));
            ensure(is_right, || {
                format!(
                    "the largest successor has the size {largest}, but with the limit {max_size} `{command}` ends in {limit:?}"
                )
            })?;
        }
    }
    Ok(())
}
