//! The search for a second outcome finds one exactly if the reference does.

use std::sync::atomic::AtomicBool;

use qlmntal_reference::Budget;
use qlmntal_spec::model::{Model, NoAnswer};

use super::{
    state_space::explore,
    trial::{self, Check, Trial, Verdict, ensure, search_of},
};

/// At the start and in the steps of the initial state.
pub(super) fn end_differently_as_in_the_reference(trial: &Trial<'_>, budget: &Budget) -> Check {
    if !trial.has_rules_to_exhaust() {
        return Err(Verdict::NotApplicable);
    }
    let mut reference = trial.reference(budget);
    let is_ambiguous = match reference
        .initial()
        .and_then(|initial| reference.steps(&initial))
    {
        Ok(_) => false,
        Err(NoAnswer::EndsDifferently(..)) => true,
        Err(open) => return Err(open.into()),
    };
    let (engine, stop) = (trial.engine(), &AtomicBool::new(false));
    let space = explore(&engine, trial, &search_of(1))?;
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
