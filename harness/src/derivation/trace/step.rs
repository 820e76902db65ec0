//! The claims of one step, or of the derivation inside a (NegCond).

use itertools::Itertools;
use qlmntal_reference::{Exhausted, Term};

use super::{
    Checker, Report,
    format::{Step, listed},
    notation,
    rules::Line,
    stated::NamedRule,
    subject::Subject,
    written::{RuleText, TermText},
};
use crate::io::yaml::Place;

/// The subject of a slip in `next`.
pub(super) const NEXT: &str = "the next process";
/// How many successors a message names.
const SHOWN: usize = 3;

impl Checker<'_> {
    /// Checks a step by one of the subject's rules. If it is `blocked`, then all of them must be.
    pub(super) fn step(
        &self,
        report: &mut Report,
        step: &Step,
        subject: &Subject<'_>,
        place: Place<'_>,
    ) -> Result<(), Exhausted> {
        let Subject { process, rules, .. } = *subject;
        let pinned = |name: &str| rules[0].chosen.has(name);
        if let Some(claim) = &step.process {
            let correction = self.correction(claim, process, &pinned)?;
            report.claim(place.key("process"), "the process", claim, correction);
        }
        let options = self.options(report, step, subject, place)?;
        report.best_of(options, |report, (process, rule)| {
            // The links that leave a stated membrane are free in all that is said of it.
            let mut checker = self.clone();
            if step.membrane.is_some() {
                checker
                    .free_links
                    .extend(process.free_links().into_iter().cloned());
            }
            checker.details(report, step, process, rule, place)
        })?;
        if step.cases.as_ref().is_some_and(Vec::is_empty) {
            let successor = self.successors(subject, &mut |_| Ok(true))?;
            let correction = successor.map(|next| format!("one gives {}", notation::term(&next)));
            report.claim(
                place.key("cases"),
                "the list of cases",
                "there is none",
                correction,
            );
        }
        if let Some(blocked) = step.blocked {
            let successor = self.successors(subject, &mut |_| Ok(true))?;
            let correction = match (blocked, successor) {
                (true, Some(next)) => {
                    Some(format!("false: it reduces to {}", notation::term(&next)))
                }
                (false, None) => Some("true: there is no successor".to_owned()),
                _ => None,
            };
            report.claim(
                place.key("blocked"),
                "whether the step is blocked",
                blocked,
                correction,
            );
        }
        if let Some(claim) = &step.next {
            let correction = self.next(claim, subject)?;
            report.claim(place.key("next"), NEXT, claim, correction);
        }
        Ok(())
    }

    /// Each process and rule that the details of a step may be about. Checks `membrane`.
    fn options<'a>(
        &self,
        report: &mut Report,
        step: &Step,
        subject: &Subject<'a>,
        place: Place<'_>,
    ) -> Result<Vec<(Term, &'a NamedRule)>, Exhausted> {
        let mut places = Vec::new();
        match &subject.whole {
            None => {
                let spellings = self.spellings(subject.process, step.process.as_ref())?;
                places.extend(spellings.into_iter().cartesian_product(subject.rules));
            }
            Some(_) if !step.has_details() => {}
            Some(whole) => {
                for (site, acting) in &whole.sites {
                    places.extend(
                        acting
                            .iter()
                            .map(|&rule| (site.contents.clone(), &subject.rules[rule])),
                    );
                }
            }
        }
        let mut named = Vec::new();
        if let Some(claim) = &step.membrane {
            let claimed = self.term(claim)?;
            for (contents, rule) in &places {
                if self.same_process(&claimed, contents, &|_| true)? {
                    let spellings = self.spellings(contents, Some(claim))?;
                    named.extend(spellings.into_iter().map(|contents| (contents, *rule)));
                }
            }
        }
        if step.membrane.is_some() || places.is_empty() && step.has_details() {
            let shown = places
                .iter()
                .map(|(contents, _)| notation::term(contents))
                .unique()
                .take(SHOWN)
                .join("  or  ");
            let correction = if places.is_empty() {
                "no membrane holds the rule".to_owned()
            } else {
                shown
            };
            let claimed = step
                .membrane
                .as_ref()
                .map_or("that there is one".to_owned(), ToString::to_string);
            let place = if step.membrane.is_some() {
                place.key("membrane")
            } else {
                place
            };
            report.claim(
                place,
                "the membrane in which the rule acts",
                claimed,
                named.is_empty().then_some(correction),
            );
        }
        Ok(if named.is_empty() { places } else { named })
    }

    fn details(
        &self,
        report: &mut Report,
        step: &Step,
        process: &Term,
        rule: &NamedRule,
        place: Place<'_>,
    ) -> Result<(), Exhausted> {
        let mut sources = match &step.expanded {
            Some(claim) => self.expansion(report, claim, rule, place.key("expanded"))?,
            None => vec![rule.clone()],
        };
        let lines = self.chain(report, listed(&step.eq, place.key("eq")), &sources)?;
        // A case may go on from a wrong line, which has been reported already.
        let wrong = lines.into_iter().filter(|line| line.derived.is_none());
        sources.extend(wrong.filter_map(|line| line.stated));
        for (case, place) in listed(&step.cases, place.key("cases")) {
            report.attempt(place, |report| {
                let spellings = self.spellings(process, case.before.as_ref())?;
                report.best_of(spellings, |report, process| {
                    self.case(report, case, process, &sources, place)
                })
            });
        }
        Ok(())
    }

    /// Checks that each line follows by (EQ) from the one before it.
    pub(super) fn chain<'a>(
        &self,
        report: &mut Report,
        claims: impl Iterator<Item = (&'a RuleText, Place<'a>)>,
        start: &[NamedRule],
    ) -> Result<Vec<Line>, Exhausted> {
        let (mut sources, mut lines) = (start.to_vec(), Vec::new());
        for (claim, place) in claims {
            let line = self.unrolling(report, claim, &sources, place)?;
            match &line.derived {
                Some(derived) => sources = vec![derived.clone()],
                None => sources.extend(line.stated.clone()),
            }
            lines.push(line);
        }
        Ok(lines)
    }

    fn next(&self, claim: &TermText, subject: &Subject<'_>) -> Result<Option<String>, Exhausted> {
        let claimed = self.term(claim)?;
        let mut others: Vec<Term> = Vec::new();
        let found = self.successors(subject, &mut |next| {
            let mut is_new = others.len() <= SHOWN;
            for other in &others {
                is_new = is_new && !self.same_process(other, next, &|_| true)?;
            }
            others.extend(is_new.then(|| next.clone()));
            self.same_process(&claimed, next, &|_| true)
        })?;
        let shown = others.iter().take(SHOWN).map(notation::term).join("  or  ");
        Ok(found.is_none().then(|| match others.len() {
            0 => "there is no successor".to_owned(),
            1..=SHOWN => shown,
            _ => format!("{shown}  or others"),
        }))
    }
}
