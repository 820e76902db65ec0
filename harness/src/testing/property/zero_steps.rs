//! The search for a second outcome finds one exactly if the reference does.

use std::sync::atomic::AtomicBool;

use qlmntal_reference::{Budget, extension::steps};
use qlmntal_spec::model::NoAnswer;

use super::{
    state_space::explore,
    trial::{self, Check, Fast, Trial, Verdict, ensure},
};

/// At the start and in the steps of the initial state.
pub(super) fn end_differently_as_in_the_reference(trial: &Trial<'_>, budget: &Budget) -> Check {
    if !trial.has_rules_to_exhaust() {
        return Err(Verdict::NotApplicable);
    }
    let is_ambiguous = match steps(trial.program, trial.reading, budget) {
        Ok(_) => false,
        Err(NoAnswer::EndsDifferently(..)) => true,
        Err(open) => return Err(Verdict::Inconclusive(open.to_string())),
    };
    let (space, stop) = (explore(trial, 1, None)?, &AtomicBool::new(false));
    let engine = Fast::engine(trial.program, trial.reading);
    let check = engine.check_zero_steps(&trial.program.process, &space, true, stop);
    let Some(ambiguity) = check.ambiguity else {
        check.limit.map_or(Ok(()), Err)?;
        return ensure(!is_ambiguous, || {
            "only the reference finds two outcomes".into()
        });
    };
    let [one, other] = &ambiguity.outcomes;
    ensure(
        is_ambiguous && !trial::congruent(one, other, budget)?,
        || format!("only the fast engine finds two outcomes, `{one}` and `{other}`"),
    )
}
