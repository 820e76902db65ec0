//! The unrolling and the θ with which a rule that does not fire comes closest to firing.

use std::cmp::Reverse;

use qlmntal_reference::{
    Bounds, Budget, Exhausted, Guide, Match, Quantifier, Rule, Term, card_cond,
    extension::guard::{without_tests, written_tests},
    fits, matches, neg_cond, simp, unrollings,
};

use super::account::failing;
use crate::derivation::{
    guard::{failed, matches_with_any_values},
    setting::Setting,
};

/// What each kind of miss may cost. Any miss is a true one, but after an early stop a nearer may be left.
const EFFORT: u64 = 5_000_000;

/// The kinds of miss, nearest first.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// The head matches, and only (NegCond) fails.
    Negated,
    /// The head matches with the right numbers of copies, and a test fails.
    Guarded,
    /// The head matches with fewer copies than a quantifier asks for.
    TooFew,
    /// The head matches with more copies than a quantifier allows.
    TooMany,
    /// The head does not match.
    Unmatched,
}

struct NearMisses<'a> {
    kind: Kind,
    process: &'a Term,
}

impl Guide for NearMisses<'_> {
    fn may_stop_at(&self, bounds: Bounds) -> bool {
        !matches!(self.kind, Kind::Negated | Kind::Guarded) || card_cond(bounds)
    }

    fn may_unroll(&self, q: &Quantifier, bounds: Bounds) -> bool {
        let is_allowed = bounds.max.is_none_or(|max| max > 0);
        let may_match_more = (q.copies as usize) < self.process.size();
        match self.kind {
            Kind::Negated | Kind::Guarded => is_allowed,
            Kind::TooFew | Kind::Unmatched => is_allowed && (bounds.min > 0 || may_match_more),
            Kind::TooMany => bounds.min > 0 || may_match_more,
        }
    }

    fn may_keep(&self, rule: &Rule, budget: &Budget) -> Result<bool, Exhausted> {
        match self.kind {
            Kind::Negated => fits(&rule.head, self.process, budget),
            _ => fits(&without_tests(&rule.head), self.process, budget),
        }
    }
}

/// The miss of the nearest kind that fails the fewest conditions, and then matches the most.
pub(super) fn nearest(
    expanded: &Rule,
    process: &Term,
    setting: &Setting,
    budget: &Budget,
    is_cut_short: &mut bool,
) -> Result<(Rule, Option<Match>), Exhausted> {
    for kind in [
        Kind::Negated,
        Kind::Guarded,
        Kind::TooFew,
        Kind::TooMany,
        Kind::Unmatched,
    ] {
        if kind == Kind::Guarded && written_tests(&expanded.head).is_empty() {
            continue;
        }
        let allowance = EFFORT.min(budget.left());
        let effort = Budget::new(allowance);
        let mut best = None;
        let mut offer = |rule: &Rule, matched: Option<Match>, failures: usize| {
            let rank = (failures, Reverse(simp(&rule.head).size()));
            if best.as_ref().is_none_or(|(old, _)| rank < *old) {
                best = Some((rank, (rule.clone(), matched)));
            }
        };
        let search = unrollings(
            expanded,
            &NearMisses { kind, process },
            &effort,
            &mut |rule| {
                let (labels, mut has_matched) = (rule.negations(), false);
                let mut weigh = |matched: Match, failed_tests: usize| {
                    has_matched = true;
                    let mut failures = failing(rule).len() + failed_tests;
                    for l in labels.iter().filter(|_| kind == Kind::Negated) {
                        let condition =
                            neg_cond(l, &rule.head, &matched.theta, setting.reading, &effort)?;
                        failures += usize::from(condition.violation.is_some());
                    }
                    offer(rule, Some(matched), failures);
                    // Whether no other θ of this unrolling can come nearer.
                    Ok(match kind {
                        Kind::Negated | Kind::Guarded => failures == 1,
                        _ => failed_tests == 0,
                    })
                };
                match kind {
                    Kind::Negated => matches(&rule.head, process, &effort, &mut |it| weigh(it, 0)),
                    _ => matches_with_any_values(
                        &rule.head,
                        process,
                        setting,
                        &effort,
                        &mut |it, verdicts| weigh(it, failed(&verdicts).len()),
                    ),
                }?;
                if kind == Kind::Unmatched && !has_matched {
                    offer(rule, None, failing(rule).len());
                }
                Ok(false)
            },
        );
        *is_cut_short |= search.is_err();
        budget.spend((allowance - effort.left()) as usize)?;
        if let Some((_, miss)) = best {
            return Ok(miss);
        }
    }
    Err(Exhausted)
}
