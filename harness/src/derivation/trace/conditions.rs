//! The claims about (CardCond) and (NegCond).

use std::collections::BTreeSet;

use itertools::Itertools;
use qlmntal_reference::{
    Bounds, Exhausted, Match, Quantifier, card_cond,
    extension::{guard::written_tests, held::is_stable_mark},
    neg_cond, settle_term,
};
use qlmntal_spec::QuantifierKind;

use super::{
    Checker, Report,
    case::Candidate,
    format::{CardCond, NegCond},
    likeness::is_process,
    lists::{self, Item},
    names::Chosen,
    notation,
    stated::NamedRule,
    step::Question,
    strict::Argument,
    subject::Stage,
    wires::without_connectors,
    written::{Bound, Lower, QuantifierText},
};
use crate::{derivation::setting::without, io::yaml::Place};

impl CardCond {
    /// The bounds that this claim mentions.
    pub(super) fn stated(&self) -> impl Iterator<Item = Bounds> {
        let bounds = self
            .bounds
            .map(|(Lower(min), Bound(max))| Bounds { min, max });
        self.quantifier
            .as_ref()
            .and_then(bounds_of)
            .into_iter()
            .chain(bounds)
    }
}

fn bounds_of(claim: &QuantifierText) -> Option<Bounds> {
    Quantifier::new(claim.value.label.clone(), claim.value.kind).bounds()
}

fn offer(condition: &str, actual: &[Quantifier]) -> String {
    match actual {
        [] => format!("the rule has no quantifier that {condition} is about"),
        all => format!(
            "the rule has {}",
            all.iter().map(notation::quantifier).join(", ")
        ),
    }
}

/// An empty list claims that the rule has no quantifier of its kind.
fn check_empty(report: &mut Report, condition: &str, actual: &[Quantifier], place: Place<'_>) {
    let correction = (!actual.is_empty()).then(|| offer(condition, actual));
    let subject = format_args!("the list for {condition}");
    report.claim(place, subject, "there is no quantifier", correction);
}

/// Checks that a condition is about one of the `actual` quantifiers, and returns those that it can
/// be about: all of them if it names none or a wrong one.
fn identify(
    report: &mut Report,
    condition: &str,
    claim: Option<&QuantifierText>,
    actual: Vec<Quantifier>,
    chosen: &Chosen,
    place: Place<'_>,
) -> Vec<Quantifier> {
    let subject = format_args!("the quantifier of {condition}");
    let offer = || offer(condition, &actual);
    let Some(claim) = claim else {
        if actual.is_empty() {
            report.claim(place, subject, "that there is one", Some(offer()));
        }
        return actual;
    };
    let mut meant = actual.clone();
    meant.retain(|q| match q.bounds() {
        None => q.kind == claim.value.kind,
        bounds => bounds == bounds_of(claim),
    });
    let labels = Vec::from_iter(meant.iter().map(|q| q.label.clone()));
    let labels = chosen.meanings(&claim.value.label, &labels);
    // Of two that (EQ) has made read alike, one may have any label.
    let alike = Vec::from_iter(meant.iter().map(|q| q.label.clone()).duplicates());
    let is_new = !chosen.has(&claim.value.label);
    meant.retain(|q| labels.contains(&q.label) || is_new && alike.contains(&q.label));
    report.claim(
        place.key("quantifier"),
        subject,
        claim,
        meant.is_empty().then(offer),
    );
    if meant.is_empty() { actual } else { meant }
}

/// The quantifiers that an item can be about, by their numbers among the `actual` ones.
fn numbered<'a>(
    actual: &'a [Quantifier],
    meant: &'a [Quantifier],
) -> impl Iterator<Item = (usize, &'a Quantifier)> {
    actual.iter().enumerate().filter(|(_, q)| meant.contains(q))
}

fn card_verdict(claim: &CardCond, bounds: Bounds, place: Place<'_>) -> Report {
    let (condition, mut report) = (notation::card_cond(bounds), Report::default());
    if let Some((Lower(min), Bound(max))) = claim.bounds {
        let claimed = Bounds { min, max };
        let correction = (claimed != bounds).then(|| condition.clone());
        let claimed = notation::card_cond(claimed);
        report.claim(
            place.key("bounds"),
            "the test of (CardCond)",
            claimed,
            correction,
        );
    }
    if let Some(holds) = claim.holds {
        let actual = card_cond(bounds);
        let correction = (holds != actual).then(|| format!("{condition} is {actual}"));
        report.claim(
            place.key("holds"),
            "the verdict of (CardCond)",
            holds,
            correction,
        );
    }
    report
}

impl Checker<'_> {
    /// Returns the positions of the quantifiers that get a verdict.
    pub(super) fn card_conds(
        &self,
        report: &mut Report,
        claims: &[CardCond],
        NamedRule { rule, chosen, .. }: &NamedRule,
        place: Place<'_>,
    ) -> Result<Vec<usize>, Exhausted> {
        const CONDITION: &str = "(CardCond)";
        let (actual, mut items) = (rule.cardinalities(), Vec::new());
        if claims.is_empty() {
            check_empty(report, CONDITION, &actual, place);
        }
        for (index, claim) in claims.iter().enumerate() {
            let (named, place, slips) = (
                claim.quantifier.as_ref(),
                place.item(index),
                report.slips.len(),
            );
            self.budget
                .spend(16 * (1 + rule.head.size() + rule.body.size()) + index)?;
            let meant = identify(report, CONDITION, named, actual.clone(), chosen, place);
            let options = numbered(&actual, &meant).filter_map(|(at, q)| Some((at, q.bounds()?)));
            let mut options = Vec::from_iter(options);
            if report.slips.len() > slips {
                options.extend(named.and_then(bounds_of).map(|bounds| (0, bounds)));
                // It is wrong already, and takes no quantifier away from the others.
                options
                    .iter_mut()
                    .for_each(|(at, _)| *at = actual.len() + index);
            }
            let verdicts = options
                .into_iter()
                .map(|(at, bounds)| (at, card_verdict(claim, bounds, place)));
            items.push(Item {
                place,
                named,
                has_verdict: claim.holds.is_some(),
                verdicts: verdicts.collect(),
            });
        }
        Ok(lists::judge(report, CONDITION, "quantifier", &items))
    }

    /// Returns the positions of the negations that get a verdict.
    pub(super) fn neg_conds(
        &self,
        report: &mut Report,
        claims: &[NegCond],
        candidate: Candidate<'_>,
        place: Place<'_>,
    ) -> Result<Vec<usize>, Exhausted> {
        const CONDITION: &str = "(NegCond)";
        let NamedRule { rule, chosen, .. } = candidate.unrolled;
        let labels = rule.negations().into_iter();
        let actual =
            Vec::from_iter(labels.map(|l| Quantifier::new(l, QuantifierKind::NonExistence)));
        if claims.is_empty() {
            check_empty(report, CONDITION, &actual, place);
        }
        let mut items = Vec::new();
        for (index, claim) in claims.iter().enumerate() {
            let (named, place, slips) = (
                claim.quantifier.as_ref(),
                place.item(index),
                report.slips.len(),
            );
            let matched = match candidate.instance() {
                Ok(matched) => matched,
                Err(lack) => {
                    report.claim(place, CONDITION, "that there is a θ", Some(lack));
                    continue;
                }
            };
            self.budget.spend(16 * (1 + rule.head.size()) + index)?;
            let meant = identify(report, CONDITION, named, actual.clone(), chosen, place);
            let (is_wrong, mut verdicts) = (report.slips.len() > slips, Vec::new());
            for (at, q) in numbered(&actual, &meant) {
                let mut verdict = Report::default();
                self.negation(&mut verdict, claim, q, candidate, matched, place)?;
                verdicts.push((if is_wrong { actual.len() + index } else { at }, verdict));
            }
            items.push(Item {
                place,
                named,
                has_verdict: claim.holds.is_some(),
                verdicts,
            });
        }
        Ok(lists::judge(report, CONDITION, "quantifier", &items))
    }

    fn negation(
        &self,
        report: &mut Report,
        claim: &NegCond,
        q: &Quantifier,
        candidate: Candidate<'_>,
        matched: &Match,
        place: Place<'_>,
    ) -> Result<(), Exhausted> {
        let NamedRule { rule, chosen, .. } = candidate.unrolled;
        let actual = neg_cond(
            &q.label,
            &rule.head,
            &matched.theta,
            self.setting.reading,
            self.budget,
        )?;
        let pinned = |name: &str| chosen.has(name);
        let (rule, chosen) = (actual.rule.clone(), chosen.clone().stated(false));
        let mut truth = (
            actual.target.clone(),
            NamedRule {
                rule,
                chosen,
                is_inner: true,
            },
        );
        // What the inner derivation starts from if it goes on from a wrong `cxt` or `neg`.
        let (mut stated, slips) = (truth.clone(), report.slips.len());
        let mut inner = self.clone();
        if let Some(text) = &claim.cxt {
            let claimed = self.term(text)?;
            let is_right = self.is_cxt(&claimed, &actual.target, candidate, matched)?;
            if is_right && claim.derivation.is_some() {
                let process = self.in_names_of(&claimed, &actual.target)?;
                let [bare, target] = [&process, &actual.target]
                    .map(|term| without(&without_connectors(term), is_stable_mark));
                let none = BTreeSet::new();
                // With other id atoms than the rule's, it would be another process.
                if self.alike(&bare, &target, &none, &|_| true)? {
                    inner
                        .free_links
                        .extend(bare.free_links().into_iter().cloned());
                    (truth.0, stated.0) = (process.clone(), process);
                }
            } else if !is_right && is_process(&claimed) {
                stated.0 = settle_term(&claimed, self.budget)?;
            }
            let correction = (!is_right).then(|| notation::term(&actual.target));
            report.claim(place.key("cxt"), "the cxt term", text, correction);
        }
        if let Some(text) = &claim.neg {
            let mut is_right = false;
            if let Ok(claimed) = self.well_formed(&text.value.0, &text.text, &truth.1)? {
                is_right = self.same_rule(&claimed.rule, &actual.rule, &pinned)?;
                if is_right {
                    truth.1.chosen = truth.1.chosen.kept_in(&claimed.rule.head);
                    let chosen = truth.1.chosen.clone();
                    truth.1 = self.in_authors_names(NamedRule { chosen, ..claimed }, &truth.1)?;
                } else {
                    truth.1.chosen = truth.1.chosen.without_links();
                    stated.1 = self.expanded(claimed)?;
                }
            }
            let correction = (!is_right).then(|| notation::neg(&actual.rule));
            report.claim(place.key("neg"), "the neg term", text, correction);
        }
        let stated = (report.slips.len() > slips).then_some(stated);
        if let Some(holds) = claim.holds {
            let correction = (holds != actual.violation.is_none()).then(|| {
                let (target, head) = (notation::term(&actual.target), notation::neg(&actual.rule));
                let verdict = if holds { "false: a" } else { "true: no" };
                match written_tests(&actual.rule.head)[..] {
                    [] => format!("{verdict} rule with the head {head} reduces {target}"),
                    _ => format!("{verdict} instance of {head} reduces {target}"),
                }
            });
            let subject = format_args!(
                "the verdict of (NegCond) for {}",
                notation::negation(&actual.label)
            );
            report.claim(place.key("holds"), subject, holds, correction);
        }
        if let Some(step) = &claim.derivation {
            let place = place.key("derivation");
            inner.gathers = self.is_strict && step.denies();
            report.best_of(
                [truth].into_iter().chain(stated),
                |report, (process, rule)| {
                    let question = Question {
                        rules: &[(0, rule.clone())],
                        stage: Stage::Negation,
                        argument: &Argument::default(),
                    };
                    inner.step(report, step, process, question, place)
                },
            )?;
        }
        Ok(())
    }
}
