//! `run` takes only successors, and stops only when every remaining step is vacuous.

use qlmntal_fast::Engine;
use qlmntal_reference::Budget;
use qlmntal_spec::{Process, Program};

use super::{
    delay, innermost,
    marks::real_steps,
    trial::{self, Check, Fast, SuccessorSet, Trial, Verdict, ensure},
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
    follow(trial, &usual_engine(trial), !trial.is_large(), budget)
}

/// The same for a program whose rules first fail, and match once other rules have made their change.
pub(super) fn notices_what_comes_to_match(trial: &Trial<'_>, budget: &Budget) -> Check {
    follow_delayed(trial, usual_engine, budget)
}

fn usual_engine(trial: &Trial<'_>) -> Engine {
    Fast::engine(trial.program, trial.reading)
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
        follow(&delayed, &engine(&delayed), false, budget).map_err(|mut verdict| {
            if let Verdict::Fails(fault) = &mut verdict {
                let text = source::text(&program).trim().replace('\n', " ");
                fault.detail = format!("in `{text}`, {}", fault.detail);
            }
            verdict
        })?;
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
    let engine = usual_engine(trial);
    let mut run = runner.start(&trial.program.process, seed);
    let mut before = run.process();
    let place = |number: usize, process: &Process| match seed {
        Some(seed) => format!("step {number} of the run with seed {seed}, from `{process}`,"),
        None => format!("step {number} of the run, from `{process}`,"),
    };
    for number in 1..=if trial.is_large() {
        STEPS_WHEN_LARGE
    } else {
        STEPS
    } {
        let promised = asks_first.then(|| run.can_step()).transpose()?;
        let applied = run.step()?;
        let after = run.process();
        ensure(
            promised.is_none_or(|promised| promised == applied.is_some()),
            || format!("{} contradicts `can_step`", place(number, &before)),
        )?;
        let Some(rule) = applied else {
            ensure(trial::congruent(&before, &after, budget)?, || {
                format!(
                    "{} applies no rule but gives `{after}`",
                    place(number, &before)
                )
            })?;
            let missed = real_steps(trial, &before, |item| !tree::is_connector(item))?;
            return ensure(missed.is_empty(), || {
                format!(
                    "{} is not taken, though rule {} applies",
                    place(number, &before),
                    missed[0].rule
                )
            });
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
        ensure(
            SuccessorSet::of(&successors).take(rule, &after, budget)?,
            || {
                format!(
                    "{} gives `{after}`, which is no successor by rule {rule}",
                    place(number, &before)
                )
            },
        )?;
        if has_agenda && seed.is_none() {
            let first = innermost::first_steps(trial, &before)?;
            let is_first = match trial.has_rules_to_exhaust() {
                true => first.iter().any(|step| step.rule == rule),
                false => SuccessorSet::of(&first).take(rule, &after, budget)?,
            };
            ensure(is_first, || {
                format!(
                    "{} gives `{after}` by rule {rule}, which is not the first rule of an innermost membrane",
                    place(number, &before)
                )
            })?;
        }
        if trial::size(&before) == trial::size(&after) && qlmntal_fast::congruent(&before, &after) {
            let real = real_steps(trial, &before, |_| true)?;
            ensure(real.iter().any(|step| step.rule == rule), || {
                format!(
                    "{} matches nothing and builds nothing",
                    place(number, &before)
                )
            })?;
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
