//! The claims of a step that are about one rule at one site: its membrane, its rule and its cases.

use std::collections::BTreeSet;

use itertools::Itertools;
use qlmntal_reference::{Exhausted, Term, extension::Site};
use qlmntal_spec::Name;

use super::{
    Checker, Report,
    case::Finding,
    format::{Step, listed},
    notation,
    stated::NamedRule,
    step::SHOWN,
    subject::Subject,
};
use crate::{
    derivation::setting::{Effect, as_sets},
    io::yaml::Place,
};

/// What the cases of a step have turned out to be about.
#[derive(Default)]
pub(super) struct Shown {
    pub(super) rule: usize,
    /// The site, and its contents in the names that the cases use.
    pub(super) site: Option<(Site, Term)>,
    /// The links that leave a stated membrane.
    leaving: BTreeSet<Name>,
    /// For each case.
    pub(super) findings: Vec<Finding>,
}

type Choice<'a> = (&'a Site, usize, &'a NamedRule, Term);

impl Checker<'_> {
    pub(super) fn details(
        &self,
        report: &mut Report,
        step: &Step,
        subject: &Subject<'_>,
        place: Place<'_>,
    ) -> Result<Shown, Exhausted> {
        if !step.has_details() {
            return Ok(Shown::default());
        }
        let choices = self.choices(report, step, subject, place)?;
        let best = report.best_of(choices, |report, &(site, number, rule, ref contents)| {
            let mut checker = self.at(subject, site, number)?;
            // The links that leave a stated membrane are free in all that is said of it.
            if step.membrane.is_some() {
                (checker.free_links).extend(contents.free_links().into_iter().cloned());
            }
            checker.cases(report, step, contents, rule, place)
        })?;
        let Some(((site, rule, _, contents), findings)) = best else {
            return Ok(Shown::default());
        };
        let mut leaving = BTreeSet::new();
        if let Some(claim) = &step.membrane
            && self.term(claim)?.free_links() == contents.free_links()
        {
            leaving.extend(contents.free_links().into_iter().cloned());
        }
        Ok(Shown {
            rule,
            site: Some((site.clone(), contents)),
            leaving,
            findings,
        })
    }

    /// Each site and rule that the details of a step may be about. Checks `membrane`.
    fn choices<'a>(
        &self,
        report: &mut Report,
        step: &Step,
        subject: &'a Subject<'_>,
        place: Place<'_>,
    ) -> Result<Vec<Choice<'a>>, Exhausted> {
        const SUBJECT: &str = "the membrane in which the rule acts";
        let all =
            (subject.acting()).map(|(site, at, rule)| (site, at, rule, site.contents.clone()));
        let (all, mut named) = (Vec::from_iter(all), Vec::new());
        let offer = || match all.is_empty() {
            true => "no membrane holds the rule".to_owned(),
            false => {
                let contents = all.iter().map(|(.., contents)| notation::term(contents));
                contents.unique().take(SHOWN).join("  or  ")
            }
        };
        if let Some(claim) = &step.membrane {
            let claimed = self.term(claim)?;
            for (site, number, rule, contents) in &all {
                if self.same_process(&claimed, contents, &|_| true)? {
                    let spellings = self.spellings(contents, Some(claim))?.into_iter();
                    named.extend(spellings.map(|contents| (*site, *number, *rule, contents)));
                }
            }
            let correction = named.is_empty().then(offer);
            report.claim(place.key("membrane"), SUBJECT, claim, correction);
        } else if all.is_empty() {
            report.claim(place, SUBJECT, "that there is one", Some(offer()));
        }
        Ok(if named.is_empty() { all } else { named })
    }

    fn cases(
        &self,
        report: &mut Report,
        step: &Step,
        process: &Term,
        rule: &NamedRule,
        place: Place<'_>,
    ) -> Result<Vec<Finding>, Exhausted> {
        let mut sources = match &step.expanded {
            Some(claim) => self.expansion(report, claim, rule, place.key("expanded"))?,
            None => vec![rule.clone()],
        };
        let lines = self.chain(report, listed(&step.eq, place.key("eq")), &sources)?;
        // A case may go on from a wrong line, which has been reported already.
        let wrong = lines.into_iter().filter(|line| line.derived.is_none());
        sources.extend(wrong.filter_map(|line| line.stated));
        let findings = listed(&step.cases, place.key("cases")).map(|(case, place)| {
            let best = report.attempt(place, |report| {
                let spellings = self.spellings(process, case.before.as_ref())?;
                report.best_of(spellings, |report, process| {
                    self.case(report, case, process, &sources, place)
                })
            });
            best.flatten().map(|it| it.1).unwrap_or_default()
        });
        Ok(findings.collect())
    }

    /// Offers `found` the [whole](Self::whole) process after each application that a case states the result
    /// of. That may be at any site that the step cannot be told from.
    pub(super) fn applications_in(
        &self,
        subject: &Subject<'_>,
        shown: &Shown,
        found: &mut dyn FnMut(Term) -> Result<bool, Exhausted>,
    ) -> Result<bool, Exhausted> {
        let stated = Vec::from_iter(shown.findings.iter().filter_map(|it| it.effect.as_ref()));
        let Some((_, contents)) = shown.site.as_ref().filter(|_| !stated.is_empty()) else {
            return Ok(false);
        };
        let mut checker = self.about(subject);
        let mut by_name = checker.clone();
        by_name.free_links.extend(shown.leaving.iter().cloned());
        for site in &subject.sites {
            if by_name.is_same(contents, &site.contents)? {
                checker = by_name;
                break;
            }
        }
        self.applications(subject, &mut |site, number, effect| {
            if number != shown.rule || !checker.is_same(contents, &site.contents)? {
                return Ok(false);
            }
            for own in &stated {
                if checker.is_same_effect(own, &effect)? {
                    return found(self.whole(subject, site, &effect)?);
                }
            }
            Ok(false)
        })
    }

    /// For two processes that the reference has worked out.
    fn is_same(&self, one: &Term, other: &Term) -> Result<bool, Exhausted> {
        self.same_process(&as_sets(one, self.budget)?, other, &|_| true)
    }

    fn is_same_effect(&self, one: &Effect, other: &Effect) -> Result<bool, Exhausted> {
        let histories = one.history.as_ref().zip(other.history.as_ref());
        Ok(self.is_same(&one.instance, &other.instance)?
            && histories.map_or(Ok(true), |(one, other)| self.is_same(one, other))?)
    }
}
