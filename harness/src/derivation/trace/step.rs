//! The claims of one step, or of the derivation inside a (NegCond).

use itertools::Itertools;
use qlmntal_reference::{Exhausted, Term};

use super::{
    Checker, Report,
    details::Shown,
    format::Step,
    notation,
    stated::NamedRule,
    strict::Argument,
    subject::{Stage, Subject, Successor},
    written::TermText,
};
use crate::{derivation::silent::is_among, io::yaml::Place};

/// How many processes a message names.
pub(super) const SHOWN: usize = 3;

/// What a step is asked about, beside its process.
#[derive(Clone, Copy)]
pub(super) struct Question<'a> {
    /// With their numbers. If the step is `blocked`, then all of them must be.
    pub(super) rules: &'a [(usize, NamedRule)],
    pub(super) stage: Stage,
    /// What the earlier steps about this process have shown.
    pub(super) argument: &'a Argument,
}

/// What later steps go on from.
pub(super) struct Judged {
    pub(super) argument: Argument,
    /// The successor that `next` is, if it is right.
    pub(super) next: Option<Term>,
}

impl Checker<'_> {
    pub(super) fn step(
        &self,
        report: &mut Report,
        step: &Step,
        process: &Term,
        question: Question<'_>,
        place: Place<'_>,
    ) -> Result<Judged, Exhausted> {
        let (faults, mut argument) = (report.faults(), question.argument.clone());
        if let Some(claim) = &step.process {
            let pinned = |name: &str| question.rules[0].1.chosen.has(name);
            let correction = self.correction(claim, process, &pinned)?;
            report.claim(place.key("process"), "the process", claim, correction);
        }
        let spellings = self.spellings(process, step.process.as_ref())?;
        let subject = |process| self.subject(process, question.stage, question.rules);
        let subjects: Vec<_> = spellings.iter().map(subject).try_collect()?;
        let best = report.best_of(subjects, |report, subject| {
            self.about(subject).details(report, step, subject, place)
        })?;
        let (subject, shown) = best.ok_or(Exhausted)?;

        self.denials(report, step, &subject, place)?;
        let mut next = None;
        if let Some(claim) = &step.next {
            next = self.next(report, claim, &subject, place.key("next"))?;
        }
        let reached = next.as_ref().map(|next| &next.process);
        if let Some(steps) = &step.zero_steps {
            let (starts, place) = (self.starts(&subject, &shown)?, place.key("zero_steps"));
            self.silent_steps(report, steps, starts, reached, place)?;
        }

        argument.add(&shown, report.faults() > faults);
        if self.is_strict {
            self.gaps(report, step, &subject, (&argument, &shown), place)?;
        }
        if self.confirms && subject.stage == Stage::Step && report.faults() == faults {
            report.attempt(place, |report| {
                self.confirm(report, step, &subject, (&shown, next.as_ref()), place)
            });
        }
        let next = next.map(|next| next.process);
        Ok(Judged { argument, next })
    }

    /// Checks `cases: []` and `blocked`.
    fn denials(
        &self,
        report: &mut Report,
        step: &Step,
        subject: &Subject<'_>,
        place: Place<'_>,
    ) -> Result<(), Exhausted> {
        if !step.denies() && step.blocked.is_none() {
            return Ok(());
        }
        let successor = self.successor(subject, &mut |_| Ok(true))?;
        let successor = successor.map(|next| notation::term(&next.process));
        if step.cases.as_ref().is_some_and(Vec::is_empty) {
            let correction = successor.as_ref().map(|next| format!("one gives {next}"));
            let place = place.key("cases");
            report.claim(place, "the list of cases", "there is none", correction);
        }
        if let Some(blocked) = step.blocked {
            let correction = match (blocked, successor) {
                (true, Some(next)) => Some(format!("false: it reduces to {next}")),
                (false, None) => Some("true: there is no successor".to_owned()),
                _ => None,
            };
            let place = place.key("blocked");
            report.claim(place, "whether the step is blocked", blocked, correction);
        }
        Ok(())
    }

    fn next(
        &self,
        report: &mut Report,
        claim: &TermText,
        subject: &Subject<'_>,
        place: Place<'_>,
    ) -> Result<Option<Successor>, Exhausted> {
        let (claimed, mut others) = (self.term(claim)?, Vec::new());
        let found = self.successor(subject, &mut |next| {
            if others.len() <= SHOWN && !is_among(next, &others, self.budget)? {
                others.push(next.clone());
            }
            self.same_process(&claimed, next, &|_| true)
        })?;
        let shown = others.iter().take(SHOWN).map(notation::term).join("  or  ");
        let correction = found.is_none().then(|| match others.len() {
            0 => "there is no successor".to_owned(),
            1..=SHOWN => shown,
            _ => format!("{shown}  or others"),
        });
        report.claim(place, "the next process", claim, correction);
        Ok(found)
    }

    /// What the zero-steps of a step may start from: the results of its cases, or else any result.
    fn starts(&self, subject: &Subject<'_>, shown: &Shown) -> Result<Vec<Term>, Exhausted> {
        let mut starts = Vec::new();
        self.applications_in(subject, shown, &mut |whole| {
            starts.extend((!is_among(&whole, &starts, self.budget)?).then_some(whole));
            Ok(false)
        })?;
        if starts.is_empty() {
            self.applications(subject, &mut |site, _, effect| {
                let whole = self.whole(subject, site, &effect)?;
                starts.extend((!is_among(&whole, &starts, self.budget)?).then_some(whole));
                Ok(false)
            })?;
        }
        Ok(starts)
    }
}
