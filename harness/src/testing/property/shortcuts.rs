//! The fast engine's shortcuts change no answer.
//!
//! Most of them start only at sizes that the reference cannot follow. So large processes are held to
//! the engine without them, and small ones meet them with the thresholds at zero.

use qlmntal_fast::{Engine, Shortcut};
use qlmntal_reference::Budget;

use super::{
    innermost, run,
    trial::{Check, Trial, Verdict, ensure, ensure_same},
};

const STEPS: usize = 12;

/// Without its shortcuts a step may take exponential work. Then they come back one by one, in random
/// order, until the rest can be checked.
pub(super) fn can_be_switched_off(trial: &Trial<'_>, budget: &Budget) -> Check {
    trial.ensure_one_outcome(budget)?;
    let usual = trial.engine();
    let successors = usual.step(&trial.program.process)?;
    let mut off = Shortcut::ALL.to_vec();
    trial.dice().shuffle(&mut off);
    loop {
        let plain = off.iter().copied().fold(usual.clone(), Engine::without);
        let name = format!("the engine without {off:?}");
        let check = || {
            let own = plain.step(&trial.program.process)?;
            ensure_same(("the fast engine", &successors), (&name, &own), budget)?;
            runs_apply_the_same_rules(trial, &usual, (&name, &plain))
        };
        match check() {
            Err(Verdict::Inconclusive(_)) if off.len() > 1 => _ = off.pop(),
            checked => return checked.and_then(|()| run::follow(trial, &plain, false, budget)),
        }
    }
}

/// A run without a seed applies the first rule that has a match, whichever match it then takes. Of
/// several membranes it may choose any.
fn runs_apply_the_same_rules(
    trial: &Trial<'_>,
    usual: &Engine,
    (name, plain): (&str, &Engine),
) -> Check {
    let mut run = usual.start(&trial.program.process, None);
    for number in 1..=STEPS {
        let before = run.process();
        let (applied, expected) = (run.step()?, plain.start(&before, None).step()?);
        let may_differ =
            innermost::has_rules_in_membranes(trial.program) && applied.and(expected).is_some();
        ensure(applied == expected || may_differ, || {
            let [applied, expected] = [applied, expected]
                .map(|rule| rule.map_or("no rule".into(), |rule| format!("rule {rule}")));
            format!(
                "step {number} of the run, from `{before}`, applies {applied}, but {name} applies {expected}"
            )
        })?;
        if applied.is_none() || run::has_outgrown(trial, &run.process()) {
            break;
        }
    }
    Ok(())
}

pub(super) fn hold_at_every_size(trial: &Trial<'_>, budget: &Budget) -> Check {
    let eager = |trial: &Trial<'_>| trial.engine().with_zero_thresholds();
    let engine = eager(trial);
    let expected = ("the reference", trial.expected(budget)?);
    // The search for a canonical form starts where the walk's allowance ends.
    let searching = engine
        .clone()
        .without(Shortcut::Components)
        .without(Shortcut::Walk);
    for (name, engine) in [
        ("the engine with zero thresholds", &engine),
        ("the engine with zero thresholds and no walk", &searching),
    ] {
        let answer = engine.step(&trial.program.process)?;
        ensure_same(expected, (name, &answer), budget)?;
    }
    run::follow(trial, &engine, true, budget)?;
    match run::follow_delayed(trial, eager, budget) {
        Err(Verdict::NotApplicable) => Ok(()),
        checked => checked,
    }
}
