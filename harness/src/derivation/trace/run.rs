//! The steps of a trace in sequence.

use itertools::Itertools;
use qlmntal_reference::{Budget, Exhausted, Form, Term, expand, extension::Rules};

use super::{
    Checker, Report,
    encoding::is_anchored,
    format::{Step, Trace},
    likeness::is_process,
    names::Chosen,
    notation, places,
    stated::NamedRule,
    step::Question,
    strict::Argument,
    subject::Stage,
};
use crate::{
    derivation::{setting::Setting, silent::is_among},
    io::yaml::Place,
};

pub(super) fn check(trace: &Trace, root: Place<'_>, is_strict: bool, budget: &Budget) -> Report {
    let mut report = Report::default();
    report.attempt(root.key("program"), |report| {
        let program = &trace.program.value;
        let rules = &Rules::new(&program.rules, trace.reading);
        let process = match &trace.from {
            Some(from) => {
                let written = Term::from_parts(&from.value.0, budget)?;
                let numbers = trace.places.as_deref();
                rules.settled(&places::by_number(&written, program, numbers), budget)?
            }
            None => rules.supplied(&program.process, budget)?,
        };
        let named = (0..program.rules.len()).map(|number| {
            let rule = rules.rule(number, budget)?;
            Ok(NamedRule {
                chosen: Chosen::of([&rule.head, &rule.body]),
                rule: expand(&rule, budget)?,
                is_inner: false,
            })
        });
        let named: &Vec<_> = &named.try_collect()?;
        let mut is_gamma = |t: &Term| matches!(t.form(), Form::Context(p) if &**p == "gamma");
        let checker = Checker {
            program,
            rules,
            named,
            reading: trace.reading,
            is_extended: trace.version > 1,
            is_like_slim: trace.like_slim,
            is_strict,
            gathers: false,
            confirms: true,
            setting: Setting::default(),
            free_links: process.free_links().into_iter().cloned().collect(),
            has_own_gamma: named.iter().any(|it| it.rule.head.any(&mut is_gamma)),
            budget,
        };
        let process = rules.without_spent_rules(process, budget)?;
        let starts = match &trace.start {
            Some(steps) => {
                checker.silent_steps(report, steps, vec![process], None, root.key("start"))?
            }
            None => checker.ends(Stage::Step, process)?,
        };
        checker.sequence(report, &trace.steps, starts, Stage::Step, root.key("steps"));
        Ok(())
    });
    report.slips.sort_by_key(|slip| slip.line);
    report.gaps.sort_by_key(|gap| gap.line);
    report.undecided.sort_unstable();
    report.undecided.dedup();
    report
}

/// The first steps, as far as they are about one process.
fn about_one_process(steps: &[Step]) -> impl Iterator<Item = &Step> {
    steps
        .iter()
        .take_while_inclusive(|step| step.next.is_none())
}

impl Checker<'_> {
    /// Checks a list of zero-steps from one of the `starts`, and that it is complete: it leaves none to
    /// take, and ends in `next` if that is known. Returns what the process may be after it.
    pub(super) fn silent_steps(
        &self,
        report: &mut Report,
        steps: &[Step],
        starts: Vec<Term>,
        next: Option<&Term>,
        place: Place<'_>,
    ) -> Result<Vec<Term>, Exhausted> {
        const SUBJECT: &str = "the list of zero-steps";
        if starts.is_empty() {
            let correction = Some("no rule applies".to_owned());
            report.claim(place, SUBJECT, "that it follows a step", correction);
            return Ok(starts);
        }
        let faults = report.faults();
        let last = self.sequence(report, steps, starts, Stage::Silent, place);
        let (last, mut ends, mut corrections) = (last.ok_or(Exhausted)?, Vec::new(), Vec::new());
        for process in last {
            let process = self.rules.settled(&process, self.budget)?;
            let written = notation::term(&process);
            corrections.push(
                match self.rules.silent_steps(&process, self.budget)?.first() {
                    Some((rule, _)) => Some(format!("rule {rule} still applies to {written}")),
                    None if next.is_none() || is_among(&process, next, self.budget)? => None,
                    None => Some(format!("it ends in {written}, which is not `next`")),
                },
            );
            ends.extend(self.ends(Stage::Step, process)?);
        }
        // Where the list goes after a slip is in doubt.
        let is_wrong = report.faults() == faults && corrections.iter().all(Option::is_some);
        let correction = corrections
            .into_iter()
            .flatten()
            .next()
            .filter(|_| is_wrong);
        report.claim(place, SUBJECT, "that it is complete", correction);
        Ok(ends)
    }

    /// Returns what the process may be after the last step, unless a limit was reached.
    fn sequence(
        &self,
        report: &mut Report,
        steps: &[Step],
        processes: Vec<Term>,
        stage: Stage,
        place: Place<'_>,
    ) -> Option<Vec<Term>> {
        let (mut processes, mut argument) = (Some(processes), Argument::default());
        for (index, step) in steps.iter().enumerate() {
            let (place, later) = (place.item(index), &steps[index + 1..]);
            let checker = Checker {
                gathers: self.is_strict && about_one_process(&steps[index..]).any(Step::denies),
                confirms: self.confirms && report.faults() == 0,
                ..self.clone()
            };
            processes = report.attempt(place, |report| {
                let processes = processes.ok_or(Exhausted)?;
                self.budget.spend(16 * self.named.len())?;
                let numbers = step.rules(self.program).into_iter();
                let rules = Vec::from_iter(numbers.map(|at| (at, self.named[at].clone())));
                let question = Question {
                    rules: &rules,
                    stage,
                    argument: &argument,
                };
                let best = report.best_of(&processes, |report, process| {
                    checker.step(report, step, process, question, place)
                })?;
                let (process, judged) = best.ok_or(Exhausted)?;
                let Some(claim) = &step.next else {
                    argument = judged.argument;
                    return Ok(processes);
                };
                let claimed = self.term(claim)?;
                let possible = match judged.next {
                    None => self.after_a_slip(&claimed, process, question)?,
                    Some(next) if !places::are_hidden(self.program) => {
                        vec![self.in_names_of(&claimed, &next)?]
                    }
                    Some(_) => {
                        let needs_names = about_one_process(later).any(Step::has_details)
                            || stage == Stage::Silent && later.is_empty();
                        self.each_written_as(&claimed, &processes, question, needs_names)?
                    }
                };
                argument = Argument::default();
                Ok(possible)
            });
        }
        processes
    }

    /// After a wrong `next`, the author may have gone on from what is written, or from what was meant.
    fn after_a_slip(
        &self,
        claimed: &Term,
        process: &Term,
        Question { rules, stage, .. }: Question<'_>,
    ) -> Result<Vec<Term>, Exhausted> {
        let mut possible = Vec::new();
        let has_id = claimed.any(&mut |term| matches!(term.form(), Form::Id(_)));
        if is_process(claimed) && !has_id && !is_anchored(claimed) {
            let placed = places::by_number(claimed, self.program, None);
            possible.push(self.rules.settled(&placed, self.budget)?);
        }
        self.successor(&self.subject(process, stage, rules)?, &mut |next| {
            possible.extend((!is_among(next, &possible, self.budget)?).then(|| next.clone()));
            Ok(false)
        })?;
        possible.push(process.clone());
        Ok(possible)
    }

    /// Like SLIM, successors that print alike may differ in where their rules were written, and so in the
    /// numbers of later steps.
    fn each_written_as(
        &self,
        claimed: &Term,
        processes: &[Term],
        Question { rules, stage, .. }: Question<'_>,
        needs_names: bool,
    ) -> Result<Vec<Term>, Exhausted> {
        let mut possible = Vec::new();
        for process in processes {
            self.successor(&self.subject(process, stage, rules)?, &mut |next| {
                if self.same_process(claimed, next, &|_| true)?
                    && !is_among(next, &possible, self.budget)?
                {
                    possible.push(match needs_names {
                        true => self.in_names_of(claimed, next)?,
                        false => next.clone(),
                    });
                }
                Ok(false)
            })?;
        }
        Ok(possible)
    }
}
