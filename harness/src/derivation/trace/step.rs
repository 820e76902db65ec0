//! The claims of one step, or of the derivation inside a (NegCond).

use itertools::Itertools;
use qlmntal_reference::{Exhausted, Term, reductions};

use super::{
    Checker, Report,
    format::{Step, listed},
    notation,
    rules::Line,
    stated::NamedRule,
    written::{RuleText, TermText},
};
use crate::io::yaml::Place;

/// The subject of a slip in `next`.
pub(super) const NEXT: &str = "the next process";
/// How many successors a message names.
const SHOWN: usize = 3;

impl Checker<'_> {
    /// Checks a step by one of `rules`. If it is `blocked`, then all of them must be.
    pub(super) fn step(
        &self,
        report: &mut Report,
        step: &Step,
        process: &Term,
        rules: &[NamedRule],
        place: Place<'_>,
    ) -> Result<(), Exhausted> {
        let pinned = |name: &str| rules[0].chosen.has(name);
        if let Some(claim) = &step.process {
            let correction = self.correction(claim, process, &pinned)?;
            report.claim(place.key("process"), "the process", claim, correction);
        }
        let spellings = self.spellings(process, step.process.as_ref())?;
        report.best_of(
            spellings.iter().cartesian_product(rules),
            |report, (process, rule)| self.details(report, step, process, rule, place),
        )?;
        if step.cases.as_ref().is_some_and(Vec::is_empty) {
            let successor = self.successors(process, rules, &mut |_| Ok(true))?;
            let correction = successor.map(|next| format!("one gives {}", notation::term(&next)));
            report.claim(
                place.key("cases"),
                "the list of cases",
                "there is none",
                correction,
            );
        }
        if let Some(blocked) = step.blocked {
            let successor = self.successors(process, rules, &mut |_| Ok(true))?;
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
            let correction = self.next(claim, process, rules)?;
            report.claim(place.key("next"), NEXT, claim, correction);
        }
        Ok(())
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

    fn next(
        &self,
        claim: &TermText,
        process: &Term,
        rules: &[NamedRule],
    ) -> Result<Option<String>, Exhausted> {
        let claimed = self.term(claim)?;
        let mut others: Vec<Term> = Vec::new();
        let found = self.successors(process, rules, &mut |next| {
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

    /// The first result of a reduction that is `wanted`.
    fn successors(
        &self,
        process: &Term,
        rules: &[NamedRule],
        wanted: &mut dyn FnMut(&Term) -> Result<bool, Exhausted>,
    ) -> Result<Option<Term>, Exhausted> {
        let mut found = None;
        for NamedRule { rule, .. } in rules {
            if reductions(
                process,
                rule,
                self.reading,
                self.budget,
                &mut |derivation| {
                    let result = derivation.result(self.budget)?;
                    found = wanted(&result)?.then_some(result);
                    Ok(found.is_some())
                },
            )? {
                break;
            }
        }
        Ok(found)
    }
}
