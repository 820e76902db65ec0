//! What the product writes as a trace, it checks: and a slip or a gap in that is reported at its line.

mod edits;
#[cfg(test)]
mod tests;

use std::ops::ControlFlow;

use qlmntal_reference::{Budget, Exhausted};
use qlmntal_spec::{Notation, Program, Reading, model::Model};

use self::edits::{falsified, is_value, links, miswired, must_be_wrong, needs, outwards};
use super::trial::{Check, Fast, Trial, Verdict, ensure};
use crate::{
    derivation::{
        explain::{Explanation, Origin, Request, path_trace},
        trace::{self, Dialect, Report},
    },
    model::course::Snapshot,
    testing::{
        draft::source::{self, Flags},
        generate::dice::Dice,
    },
};

/// Checking a trace costs more than writing it, since a case does not say which match it is about.
const CHECKING: u64 = 100;

pub(super) fn passes_until_it_is_changed(trial: &Trial<'_>, budget: &Budget) -> Check {
    let mut dice = trial.dice();
    let yaml = explained(trial.program, trial.reading, &mut dice, budget)?;
    Spoiler::new(&yaml, CHECKING * budget.left())?.spoil(&mut dice)
}

/// Checks the trace of a short path as the simulator saves it. Returns the explanation of the start or, now and
/// then, of the end of that path.
fn explained(
    program: &Program,
    reading: Reading,
    dice: &mut Dice,
    budget: &Budget,
) -> Check<String> {
    let (text, flags) = (&source::text(program), Flags::of(program));
    let mut program = flags.read(text).ok_or(Verdict::NotApplicable)?;
    let mut origin = Origin {
        text,
        dialect: Dialect {
            like_slim: flags.like_slim,
            arithmetic: flags.arithmetic,
            include: Vec::new(),
        },
        is_state: false,
    };
    let (mut model, notation) = (
        Fast::engine(&program, reading).model(&program.process),
        Notation::of(&program),
    );
    let (mut last, mut path) = (Snapshot::new(model.start()?, &notation), Vec::new());
    for _ in 0..dice.between(1, 2) {
        let mut moves = Vec::new();
        model.moves(&last.process, None, &mut |one| {
            moves.push(one);
            ControlFlow::Continue(())
        })?;
        if let Some(one) = dice.pick_any(&moves) {
            last = last.after(one, &notation).0;
            path.push((one.rule, last.text.clone()));
        }
    }
    let saved = path_trace(
        &origin,
        reading,
        path.iter().map(|(rule, next)| (*rule, &**next)),
    );
    let report = checked(&saved, budget.left())?;
    ensure(report.slips.is_empty(), || quoting(&report, &saved))?;

    if dice.chance(15) {
        (program.process, origin.is_state) = (last.process, true);
    }
    let request = Request {
        rules: &Vec::from_iter(0..program.rules.len()),
        reading,
        covers_matches: true,
        lists_zero_steps: dice.chance(75),
    };
    let explanation = Explanation::new(&program, request, &budget.clone())?;
    match explanation.uncovered_rules().next() {
        Some(_) => Err(Exhausted.into()),
        None => Ok(explanation.yaml(&origin)),
    }
}

fn checked(text: &str, budget: u64) -> Check<Report> {
    let report = trace::check_strictly("trace", text, &Budget::new(budget));
    report.map_err(|error| Verdict::wrong(format!("{error} in\n{text}")))
}

fn quoting(report: &Report, text: &str) -> String {
    format!("{report:#?} in\n{text}")
}

/// A trace that has passed.
struct Spoiler<'a> {
    lines: Vec<&'a str>,
    /// The lines that make a claim.
    claims: Vec<usize>,
    budget: u64,
}

impl<'a> Spoiler<'a> {
    fn new(yaml: &'a str, budget: u64) -> Check<Self> {
        let (report, lines) = (checked(yaml, budget)?, Vec::from_iter(yaml.lines()));
        ensure(report.slips.is_empty() && report.gaps.is_empty(), || {
            quoting(&report, yaml)
        })?;
        report
            .undecided
            .first()
            .map_or(Ok(()), |_| Err(Exhausted))?;
        let is_first = |line: &&str| line.starts_with("start:") || line.starts_with("steps:");
        let steps = lines.iter().position(is_first).unwrap_or_default()..lines.len();
        let claims = steps.filter(|&at| falsified(&lines, at, &mut Dice::new(0)).is_some());
        let claims = Vec::from_iter(claims);
        // A list of zero-steps claims to be complete.
        let lists = lines
            .iter()
            .filter(|it| matches!(it.trim(), "start:" | "zero_steps:"));
        ensure(claims.len() + lists.count() == report.claims, || {
            quoting(&report, yaml)
        })?;
        Ok(Self {
            lines,
            claims,
            budget,
        })
    }

    /// Changes one claim, one link and one need, each on its own.
    fn spoil(&self, dice: &mut Dice) -> Check {
        let lines = &self.lines[..];
        let with = |at: usize, line: &str| {
            [&lines[..at], &[line], &lines[at + 1..]]
                .concat()
                .join("\n")
        };
        if let Some(&at) = dice.pick_any(&self.claims) {
            let text = with(at, &falsified(lines, at, dice).unwrap_or_default());
            let report = checked(&text, self.budget)?;
            let is_alone = report.slips.len() == 1 && report.gaps.is_empty();
            self.ensure_flagged(
                &report,
                at,
                is_alone && report.slips[0].line == at + 1,
                &text,
            )?;
        }

        let linked = (self.claims.iter())
            .filter(|&&at| !links(lines[at]).is_empty() && !is_value(lines, at));
        if let Some(&&at) = dice.pick_any(&Vec::from_iter(linked)) {
            for changed in miswired(lines[at], dice) {
                let text = with(at, &changed);
                // A change that breaks the Link Condition or the syntax may be refused instead.
                if let Ok(report) = checked(&text, self.budget)
                    && must_be_wrong(lines, at, &changed) == Some(true)
                {
                    // Where two entries of θ do not go together, either may be the wrong one.
                    let is_entry = |line: &&&str| line.trim_start().starts_with('$');
                    let after = lines[at..].iter().take_while(is_entry).count().max(1);
                    let before = lines[..=at]
                        .iter()
                        .rev()
                        .take_while(is_entry)
                        .count()
                        .max(1);
                    let entries = at + 2 - before..=at + after;
                    let is_flagged = report.slips.iter().any(|it| entries.contains(&it.line));
                    self.ensure_flagged(&report, at, is_flagged, &text)?;
                }
            }
        }

        if let Some(need) = dice.pick_any(&needs(lines)) {
            let text = need.left_out(lines);
            let report = checked(&text, self.budget)?;
            // Without its condition, a blocked case may fit a match that is not blocked, and then it is wrong.
            let flagged =
                (report.gaps.iter().map(|it| it.line)).chain(report.slips.iter().map(|it| it.line));
            let is_flagged = flagged.into_iter().any(|line| line == need.verdict + 1);
            self.ensure_flagged(&report, need.verdict, is_flagged, &text)?;
        }
        Ok(())
    }

    /// Only a limit in a step or case that the line belongs to is an excuse.
    fn ensure_flagged(&self, report: &Report, at: usize, is_flagged: bool, text: &str) -> Check {
        let mut around = outwards(&self.lines, at);
        if !is_flagged && around.any(|outer| report.undecided.contains(&(outer + 1))) {
            return Err(Exhausted.into());
        }
        ensure(is_flagged, || {
            format!("line {} is spoilt: {}", at + 1, quoting(report, text))
        })
    }
}
