//! The claims of one case.
//!
//! A case need not say which unrolling and which θ it is about. Each that is possible is tried,
//! and the case is judged by the one that its claims fit best.

use std::cmp::Reverse;

use qlmntal_reference::{
    Bounds, Budget, Exhausted, Guide, Match, Quantifier, Rule, Term, card_cond,
    extension::guard::without_tests, fits, neg_cond, simp, unrollings,
};

use super::{
    Checker, Report,
    format::{Case, listed},
    notation,
    rules::falls_to,
    stated::NamedRule,
    values::Meant,
};
use crate::{
    derivation::guard::{Verdict, failed, matches_with_any_values},
    io::yaml::Place,
};

pub(super) const NO_MATCH: &str = "there is none: the head does not match the process";

/// One way to understand a case.
#[derive(Clone, Copy)]
pub(super) struct Candidate<'a> {
    pub(super) process: &'a Term,
    pub(super) unrolled: &'a NamedRule,
    /// `None` if the head does not match at all.
    pub(super) matched: Option<&'a Match>,
    /// Of the tests, on the values of that match.
    pub(super) verdicts: &'a [Verdict],
}

impl<'a> Candidate<'a> {
    /// The match, if it is one of an instance of the rule, and else why there is none.
    pub(super) fn instance(&self) -> Result<&'a Match, String> {
        match self.failed_test() {
            Some(obstacle) => Err(format!("there is none: {obstacle}")),
            None => self.matched.ok_or_else(|| NO_MATCH.to_owned()),
        }
    }

    fn failed_test(&self) -> Option<String> {
        let verdict = *failed(self.verdicts).first()?;
        Some(format!(
            "the test {} fails",
            notation::condition(&verdict.test)
        ))
    }
}

/// Lower is better: the slips, those in values, the refuted denials, and the slips in θ and the
/// sides of (RQ'). Later claims follow from the values and from θ.
type Rank = (usize, usize, Reverse<usize>, usize);

/// The search for the candidate that fits a case best.
struct BestFit<'a> {
    checker: &'a Checker<'a>,
    case: &'a Case,
    place: Place<'a>,
    /// Whether `blocked: true` and `matches: false` are held against every candidate that fits
    /// the other claims. If one blocked candidate were enough, they would say next to nothing.
    denials_bind_all: bool,
    best: Option<(Rank, Report)>,
}

impl Checker<'_> {
    /// Checks a case whose rule is an unrolling of one of `sources`, the first being the true one.
    pub(super) fn case(
        &self,
        report: &mut Report,
        case: &Case,
        process: &Term,
        sources: &[NamedRule],
        place: Place<'_>,
    ) -> Result<(), Exhausted> {
        let unrolled = case
            .unrolled
            .iter()
            .map(|claim| (claim, place.key("unrolled")));
        let claims = listed(&case.eq, place.key("eq")).chain(unrolled);
        let last_line = self.chain(report, claims, sources)?.pop();
        let is_wrong = last_line
            .as_ref()
            .is_some_and(|line| line.derived.is_none());
        let mut search = BestFit {
            checker: self,
            case,
            place,
            denials_bind_all: !is_wrong,
            best: None,
        };
        let mut is_settled = false;
        if let Some(stated) = last_line.and_then(|line| line.stated) {
            is_settled = search.try_rule(&stated, process)? || !is_wrong;
        }
        let guide = Plausible {
            process,
            stated: listed(&case.cardcond, place)
                .flat_map(|(claim, _)| claim.stated())
                .collect(),
        };
        for source in sources {
            is_settled = is_settled
                || unrollings(&source.rule, &guide, self.budget, &mut |rule| {
                    search.try_rule(
                        &NamedRule {
                            rule: rule.clone(),
                            ..source.clone()
                        },
                        process,
                    )
                })?;
        }
        if search.best.is_none() {
            search.try_rule(&sources[0], process)?;
        }
        report.add(search.best.map(|(_, best)| best).unwrap_or_default());
        Ok(())
    }

    /// Why (RQ) does not apply, if it does not.
    fn obstacle(&self, candidate: Candidate<'_>) -> Result<Option<String>, Exhausted> {
        let rule = &candidate.unrolled.rule;
        let Some(matched) = candidate.matched else {
            return Ok(Some("the head does not match the process".to_owned()));
        };
        if let Some(obstacle) = candidate.failed_test() {
            return Ok(Some(obstacle));
        }
        let fails = |q: &Quantifier| q.bounds().is_some_and(|bounds| !card_cond(bounds));
        if let Some(q) = rule.cardinalities().into_iter().find(fails) {
            return Ok(Some(format!(
                "(CardCond) fails for {}",
                notation::quantifier(&q)
            )));
        }
        for l in rule.negations() {
            let condition = neg_cond(&l, &rule.head, &matched.theta, self.reading, self.budget)?;
            if condition.violation.is_some() {
                return Ok(Some(format!(
                    "(NegCond) fails for {}",
                    notation::negation(&l)
                )));
            }
        }
        Ok(None)
    }

    /// Checks θ and the two sides of (RQ').
    fn rewriting(
        &self,
        report: &mut Report,
        case: &Case,
        candidate: Candidate<'_>,
        place: Place<'_>,
    ) -> Result<(), Exhausted> {
        if let Some(theta) = &case.theta {
            self.theta(report, theta, candidate, place.key("theta"))?;
        }
        let NamedRule { rule, chosen, .. } = candidate.unrolled;
        let sides = [
            ("before", "the left side of (RQ')", &case.before, &rule.head),
            ("after", "the right side of (RQ')", &case.after, &rule.body),
        ];
        for (key, subject, claim, side) in sides {
            let Some(claim) = claim else { continue };
            // The body needs the values that the tests bind.
            let matched = candidate.matched.filter(|_| key == "before");
            let correction = match matched.map_or_else(|| candidate.instance(), Ok) {
                Err(lack) => Some(lack),
                Ok(matched) => {
                    let actual = matched.instance(&simp(side), self.budget)?;
                    self.correction(claim, &actual, &|name| chosen.has(name))?
                }
            };
            report.claim(place.key(key), subject, claim, correction);
        }
        Ok(())
    }

    /// Checks `matches`, `blocked` and `result`. Those that deny go to a report of their own.
    fn outcome(
        &self,
        report: &mut Report,
        denials: &mut Report,
        case: &Case,
        candidate: Candidate<'_>,
        place: Place<'_>,
    ) -> Result<(), Exhausted> {
        if let Some(claim) = case.matches {
            let actual = candidate.matched.is_some();
            let report = if claim { &mut *report } else { &mut *denials };
            let correction = (claim != actual).then(|| actual.to_string());
            report.claim(
                place.key("matches"),
                "whether the head matches",
                claim,
                correction,
            );
        }
        if case.blocked.is_none() && case.result.is_none() {
            return Ok(());
        }
        let outcome = match (self.obstacle(candidate)?, candidate.matched) {
            (None, Some(matched)) => {
                Ok(matched.instance(&simp(&candidate.unrolled.rule.body), self.budget)?)
            }
            (obstacle, _) => Err(obstacle.unwrap_or_default()),
        };
        if let Some(claim) = &case.result {
            let correction = match &outcome {
                Ok(result) => self.correction(claim, result, &|_| true)?,
                Err(obstacle) => Some(format!("there is none: {obstacle}")),
            };
            report.claim(place.key("result"), "the result", claim, correction);
        }
        if let Some(claim) = case.blocked {
            let correction = (claim != outcome.is_err()).then(|| match &outcome {
                Ok(result) => format!("false: (RQ) gives {}", notation::term(result)),
                Err(obstacle) => format!("true: {obstacle}"),
            });
            let report = if claim { denials } else { report };
            report.claim(
                place.key("blocked"),
                "whether the case is blocked",
                claim,
                correction,
            );
        }
        Ok(())
    }
}

impl BestFit<'_> {
    /// Tries each θ of an unrolled rule. Returns whether no other candidate can fit better.
    fn try_rule(&mut self, unrolled: &NamedRule, process: &Term) -> Result<bool, Exhausted> {
        let mut has_matched = false;
        let is_settled = matches_with_any_values(
            &unrolled.rule.head,
            process,
            self.checker.budget,
            &mut |found, verdicts| {
                has_matched = true;
                self.try_candidate(Candidate {
                    process,
                    unrolled,
                    matched: Some(&found),
                    verdicts: &verdicts,
                })
            },
        )?;
        match has_matched {
            true => Ok(is_settled),
            false => self.try_candidate(Candidate {
                process,
                unrolled,
                matched: None,
                verdicts: &[],
            }),
        }
    }

    fn try_candidate(&mut self, candidate: Candidate<'_>) -> Result<bool, Exhausted> {
        let Self {
            checker,
            case,
            place,
            ..
        } = *self;
        let (mut report, mut denials) = (Report::default(), Report::default());
        let meant = match &case.values {
            Some(claims) => checker.values(&mut report, claims, candidate, place.key("values"))?,
            None => Meant::new(),
        };
        let in_values = report.slips.len();
        checker.rewriting(&mut report, case, candidate, place)?;
        if self
            .best
            .as_ref()
            .is_some_and(|((slips, ..), _)| report.slips.len() > *slips)
        {
            return Ok(false);
        }
        let early = report.slips.len();
        if let Some(claims) = &case.tests {
            checker.tests(&mut report, claims, candidate, &meant, place.key("tests"))?;
        }
        if let Some(claims) = &case.cardcond {
            checker.card_conds(
                &mut report,
                claims,
                candidate.unrolled,
                place.key("cardcond"),
            )?;
        }
        if let Some(claims) = &case.negcond {
            checker.neg_conds(&mut report, claims, candidate, place.key("negcond"))?;
        }
        checker.outcome(&mut report, &mut denials, case, candidate, place)?;

        let (slips, refuted) = (report.slips.len(), denials.slips.len());
        let (rank, is_settled) = match self.denials_bind_all {
            true => (
                (slips, in_values, Reverse(refuted), early),
                slips == 0 && (refuted > 0 || !self.may_be_refuted()),
            ),
            false => (
                (slips + refuted, in_values, Reverse(0), early),
                slips + refuted == 0,
            ),
        };
        if self.best.as_ref().is_none_or(|(best, _)| rank < *best) {
            report.add(denials);
            self.best = Some((rank, report));
        }
        Ok(is_settled)
    }

    /// Whether a candidate could fit all the other claims and still contradict a denial.
    fn may_be_refuted(&self) -> bool {
        let cards = self.case.cardcond.iter().flatten().map(|claim| claim.holds);
        let negs = self.case.negcond.iter().flatten().map(|claim| claim.holds);
        let tests = self.case.tests.iter().flatten().map(|claim| claim.holds);
        let names_its_obstacle = cards
            .chain(negs)
            .chain(tests)
            .any(|holds| holds == Some(false));
        self.case.matches == Some(false) || self.case.blocked == Some(true) && !names_its_obstacle
    }
}

/// Leads to the unrollings that may apply, and to those whose bounds a case states.
struct Plausible<'a> {
    process: &'a Term,
    stated: Vec<Bounds>,
}

impl Guide for Plausible<'_> {
    fn may_stop_at(&self, bounds: Bounds) -> bool {
        card_cond(bounds) || self.stated.contains(&bounds)
    }

    fn may_unroll(&self, _: &Quantifier, bounds: Bounds) -> bool {
        bounds.max.is_none_or(|max| max > 0) || self.stated.iter().any(|&to| falls_to(bounds, to))
    }

    fn may_keep(&self, rule: &Rule, budget: &Budget) -> Result<bool, Exhausted> {
        let last = rule.unrolled.last().and_then(Quantifier::bounds);
        let is_stated = last.is_some_and(|from| self.stated.iter().any(|&to| falls_to(from, to)));
        Ok(is_stated || fits(&without_tests(&rule.head), self.process, budget)?)
    }
}
