//! The claims of one case.
//!
//! A case need not say which unrolling and which θ it is about. Each that is possible is tried,
//! and the case is judged by the one that its claims fit best.

use std::cmp::Reverse;

use qlmntal_reference::{Exhausted, Match, Quantifier, Term, card_cond, simp, unrollings};
use qlmntal_spec::tree::Part;

use super::{
    Checker, Report,
    classes::{Class, Plausible},
    format::{Case, listed},
    notation,
    stated::NamedRule,
    strict::Grounds,
};
use crate::{
    derivation::{
        guard::{Verdict, failed, matches_with_any_values},
        setting::{Effect, without_fusions},
    },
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

    pub(super) fn failed_test(&self) -> Option<String> {
        let verdict = *failed(self.verdicts).first()?;
        Some(format!(
            "the test {} fails",
            notation::condition(&verdict.test)
        ))
    }
}

/// What the verdicts of a step may rest on.
#[derive(Default)]
pub(super) struct Finding {
    /// If the case states its result.
    pub(super) effect: Option<Effect>,
    /// If it is blocked: the matches that it covers.
    pub(super) covers: Option<Vec<Class>>,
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
    best: Option<(Rank, Report, Option<Effect>)>,
    /// If they are gathered: the allowed matches that a blocked case fits, and whether it states all their θ.
    fitting: Option<Vec<(Class, bool)>>,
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
    ) -> Result<Finding, Exhausted> {
        let unrolled = case
            .unrolled
            .iter()
            .map(|claim| (claim, place.key("unrolled")));
        let claims = listed(&case.eq, place.key("eq")).chain(unrolled);
        let last_line = self.chain(report, claims, sources)?.pop();
        let is_wrong = last_line
            .as_ref()
            .is_some_and(|line| line.derived.is_none());
        let mut checker = self.clone();
        for (variable, value) in case.values.iter().flat_map(|values| &values.0) {
            if let [Part::Hyperlink(name, _)] = &value.value.0[..] {
                checker.setting.name_new(&variable.value.name, name.clone());
            }
        }
        let is_blocked = case.blocked == Some(true) || case.says_why_it_is_blocked();
        let mut search = BestFit {
            checker: &checker,
            case,
            place,
            denials_bind_all: !is_wrong,
            best: None,
            fitting: (self.gathers && is_blocked && !is_wrong).then(Vec::new),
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
        let covers = search.covers();
        let (_, mut best, effect) = search.best.unwrap_or_default();
        best.gaps.retain(|_| !is_wrong);
        report.add(best);
        Ok(Finding { effect, covers })
    }

    /// Checks the two sides of (RQ').
    fn rewriting(
        &self,
        report: &mut Report,
        case: &Case,
        candidate: Candidate<'_>,
        place: Place<'_>,
    ) -> Result<(), Exhausted> {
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
                    let actual = without_fusions(&matched.instance(&simp(side), self.budget)?);
                    self.correction(claim, &actual, &|name| chosen.has(name))?
                }
            };
            report.claim(place.key(key), subject, claim, correction);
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
            &self.checker.setting,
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
        let mut grounds = Grounds::default();
        if let Some(claims) = &case.values {
            grounds.values = checker.values(&mut report, claims, candidate, place.key("values"))?;
        }
        let in_values = report.slips.len();
        let is_worse = |report: &Report| {
            (self.best.as_ref()).is_some_and(|((slips, ..), ..)| report.slips.len() > *slips)
        };
        if let Some(claims) = case.theta.as_ref().filter(|_| !is_worse(&report)) {
            grounds.contexts = checker.theta(&mut report, claims, candidate, place.key("theta"))?;
        }
        if !is_worse(&report) {
            checker.rewriting(&mut report, case, candidate, place)?;
        }
        if is_worse(&report) {
            return Ok(false);
        }
        let early = report.slips.len();
        if let Some(claims) = &case.tests {
            let (meant, place) = (&grounds.values, place.key("tests"));
            grounds.tests = checker.tests(&mut report, claims, candidate, meant, place)?;
        }
        if let Some(claims) = &case.cardcond {
            let (rule, place) = (candidate.unrolled, place.key("cardcond"));
            grounds.cardinalities = checker.card_conds(&mut report, claims, rule, place)?;
        }
        if let Some(claims) = &case.negcond {
            let place = place.key("negcond");
            grounds.negations = checker.neg_conds(&mut report, claims, candidate, place)?;
        }
        let effect = checker.outcome(&mut report, &mut denials, case, candidate, place)?;
        if report.faults() + denials.faults() > 0 {
            report.gaps.clear();
        } else if checker.is_strict {
            grounds.judge(&mut report, case, candidate, place);
            self.gather(candidate, &grounds)?;
        }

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
        if self.best.as_ref().is_none_or(|(best, ..)| rank < *best) {
            report.add(denials);
            self.best = Some((rank, report, effect));
        }
        Ok(is_settled && (self.fitting.is_none() || refuted > 0))
    }

    /// Whether a candidate could fit all the other claims and still contradict a denial.
    fn may_be_refuted(&self) -> bool {
        self.case.matches == Some(false)
            || self.case.blocked == Some(true) && !self.case.names_an_obstacle()
    }

    fn gather(&mut self, candidate: Candidate<'_>, grounds: &Grounds) -> Result<(), Exhausted> {
        let (rule, budget) = (&candidate.unrolled.rule, self.checker.budget);
        let mut bounds = rule.cardinalities().into_iter();
        if let (Some(fitting), Some(matched)) = (&mut self.fitting, candidate.matched)
            && bounds.all(|q| Quantifier::bounds(&q).is_some_and(card_cond))
        {
            let class = Class::of(&rule.head, matched, candidate.verdicts, budget)?;
            let is_whole = grounds.missing_of_theta(candidate).is_empty();
            let known = fitting.iter().filter(|it| it.1 >= is_whole).map(|it| &it.0);
            if !class.is_among(known, budget)? {
                fitting.push((class, is_whole));
            }
        }
        Ok(())
    }

    /// A case that leaves out some of θ covers a match only if it can be about no other.
    fn covers(&mut self) -> Option<Vec<Class>> {
        let fitting = self.fitting.take()?;
        let is_only = fitting.len() == 1;
        let covered = fitting.into_iter().filter(|it| it.1 || is_only);
        Some(covered.map(|(class, _)| class).collect())
    }
}
