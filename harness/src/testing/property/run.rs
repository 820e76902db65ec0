//! `run` takes only successors, and stops only when every remaining step is vacuous.

use std::fmt::Arguments;

use qlmntal_fast::Engine;
use qlmntal_reference::Budget;
use qlmntal_spec::{Process, Program};

use super::{
    delay, innermost,
    marks::real_steps,
    trial::{self, Check, SuccessorSet, Trial, Verdict, ensure},
};
use crate::testing::draft::{Draft, source, tree};

const STEPS: usize = 20;
const STEPS_WHEN_LARGE: usize = 6;
/// A run is left when its process has grown by this many atoms and membranes.
const GROWTH: usize = 10;
const DELAYED_RUNS: usize = 2;

/// The first step is held to the reference, and the later ones to `step`, which starts afresh and
/// so shares none of the state that `run` keeps between steps.
pub(super) fn takes_only_successors(trial: &Trial<'_>, budget: &Budget) -> Check {
    follow(trial, &trial.engine(), !trial.is_large(), budget)
}

/// The same for a program whose rules first fail, and match once other rules have made their change.
pub(super) fn notices_what_comes_to_match(trial: &Trial<'_>, budget: &Budget) -> Check {
    follow_delayed(trial, |trial| trial.engine(), budget)
}

pub(super) fn follow_delayed(
    trial: &Trial<'_>,
    engine: impl Fn(&Trial<'_>) -> Engine,
    budget: &Budget,
) -> Check {
    let mut dice = trial.dice();
    for _ in 0..DELAYED_RUNS {
        let mut draft = Draft::of(trial.program);
        for _ in 0..dice.between(1, 3) {
            delay::disguise(&mut draft, &mut dice);
        }
        let program = draft.build().ok_or(Verdict::NotApplicable)?;
        let delayed = Trial::new(&program, trial.reading, dice.seed(), trial.subject);
        let in_program = |detail: &str| {
            let text = source::text(&program).trim().replace('\n', " ");
            format!("in `{text}`, {detail}")
        };
        follow(&delayed, &engine(&delayed), false, budget)
            .map_err(|verdict| verdict.in_context(in_program))?;
    }
    Ok(())
}

/// Holds a run on `runner` to the successors that the usual engine gives.
pub(super) fn follow(
    trial: &Trial<'_>,
    runner: &Engine,
    asks_reference: bool,
    budget: &Budget,
) -> Check {
    trial.ensure_one_outcome(budget)?;
    let mut dice = trial.dice();
    let has_agenda = innermost::has_rules_in_membranes(trial.program);
    let seed = dice
        .chance(if has_agenda { 40 } else { 60 })
        .then(|| dice.seed());
    let asks_first = dice.chance(50);
    let engine = trial.engine();
    let mut run = runner.start(&trial.program.process, seed);
    let mut before = run.process();
    let with_seed = seed.map_or(String::new(), |seed| format!(" with seed {seed}"));
    let steps = if trial.is_large() {
        STEPS_WHEN_LARGE
    } else {
        STEPS
    };
    for number in 1..=steps {
        let check = |holds, fault: Arguments| {
            ensure(holds, || {
                format!("step {number} of the run{with_seed}, from `{before}`, {fault}")
            })
        };
        let promised = asks_first.then(|| run.can_step()).transpose()?;
        let applied = run.step()?;
        let after = run.process();
        let is_as_promised = promised.is_none_or(|promised| promised == applied.is_some());
        check(is_as_promised, format_args!("contradicts `can_step`"))?;
        let Some(rule) = applied else {
            let is_same = trial::congruent(&before, &after, budget)?;
            check(is_same, format_args!("applies no rule but gives `{after}`"))?;
            let missed = real_steps(trial, &before, |item| !tree::is_connector(item))?;
            return match missed.first().map(|step| step.rule) {
                Some(rule) => check(
                    false,
                    format_args!("is not taken, though rule {rule} applies"),
                ),
                None => Ok(()),
            };
        };
        let successors = if number == 1 && asks_reference {
            trial.expected(budget)?.to_vec()
        } else if trial.has_rules_to_exhaust() {
            // Only the reference can tell whether they have one outcome.
            let program = Program {
                process: before.clone(),
                rules: trial.program.rules.clone(),
            };
            qlmntal_reference::successors(&program, trial.reading, budget)?
        } else {
            engine.step(&before)?
        };
        check(
            SuccessorSet::of(&successors).take(rule, &after, budget)?,
            format_args!("gives `{after}`, which is no successor by rule {rule}"),
        )?;
        if has_agenda && seed.is_none() {
            let first = innermost::first_steps(trial, &before)?;
            let is_first = match trial.has_rules_to_exhaust() {
                true => first.iter().any(|step| step.rule == rule),
                false => SuccessorSet::of(&first).take(rule, &after, budget)?,
            };
            check(
                is_first,
                format_args!(
                    "gives `{after}` by rule {rule}, which is not the first rule of an innermost membrane"
                ),
            )?;
        }
        if trial::size(&before) == trial::size(&after) && qlmntal_fast::congruent(&before, &after) {
            let real = real_steps(trial, &before, |_| true)?;
            let is_real = real.iter().any(|step| step.rule == rule);
            check(is_real, format_args!("matches nothing and builds nothing"))?;
            if seed.is_none() && number > 2 {
                break;
            }
        }
        if has_outgrown(trial, &after) {
            break;
        }
        before = after;
    }
    Ok(())
}

pub(super) fn has_outgrown(trial: &Trial<'_>, process: &Process) -> bool {
    trial::size(process) > trial::size(&trial.program.process) + GROWTH
}
