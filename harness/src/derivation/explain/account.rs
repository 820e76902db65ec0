//! What one rule does to one process, case by case, in the six steps.

use itertools::Itertools;
use qlmntal_reference::{
    Budget, Exhausted, Form, Match, NegCond, Quantifier, Rule, Term, card_cond,
    extension::{grid, guard::written_tests},
    neg_cond, settle_term, simp, unroll,
};
use qlmntal_spec::{Name, Reading};

use super::{gap::Gap, labels, miss, offenders};
use crate::derivation::{
    guard::{self, Verdict, failed},
    setting::{Effect, Setting, as_sets, without_fusions},
    trace::classes::{Class, allowed_matches},
};

/// The most cases that cover the matches of one blocked rule.
const MAX_MISSES: usize = 200;

/// What one rule does to one process.
pub(super) struct Account {
    pub(super) expanded: Rule,
    /// A case for each successor. Or else for each allowed match if those are asked for, or else the nearest miss.
    pub(super) cases: Vec<Case>,
    /// The search for that was cut short, so the case is only some miss.
    pub(super) is_cut_short: bool,
    /// There were too many matches to cover.
    pub(super) leaves_matches_out: bool,
}

/// One unrolling with one θ.
pub(super) struct Case {
    pub(super) chain: Vec<Unrolling>,
    pub(super) unrolled: Rule,
    pub(super) matching: Result<Matching, Gap>,
}

/// A line of (EQ).
pub(super) struct Unrolling {
    pub(super) quantifier: Quantifier,
    pub(super) is_in_grid: bool,
    pub(super) times: usize,
    pub(super) rule: Rule,
}

pub(super) struct Matching {
    pub(super) matched: Match,
    pub(super) before: Term,
    pub(super) verdicts: Vec<Verdict>,
    /// `None` if a test fails. The rule has no instance then, and so no (NegCond) either.
    pub(super) after: Option<Term>,
    /// What keeps the first quantifier that has too few copies from having another.
    pub(super) shortage: Option<Gap>,
    pub(super) negations: Vec<Negation>,
    /// What (RQ) does and its result as it is written, if the conditions hold.
    pub(super) result: Option<(Effect, Term)>,
}

pub(super) struct Negation {
    pub(super) condition: NegCond,
    /// The reduction that violates it, or else the nearest miss of one.
    pub(super) inner: Account,
    /// What that reduction matches, and in which context.
    pub(super) offenders: Vec<(Name, Term)>,
    /// The same condition in the repaired reading, if it is violated only in the printed one (D5).
    pub(super) repaired: Option<NegCond>,
}

impl Matching {
    /// The verdicts of the written tests, and of the implied types that a value does not have.
    pub(super) fn shown_verdicts(&self) -> impl Iterator<Item = &Verdict> {
        let verdicts = self.verdicts.iter();
        verdicts.filter(|it| it.test.rank.is_some() || it.failure().is_some())
    }
}

impl Negation {
    pub(super) fn holds(&self) -> bool {
        self.condition.violation.is_none()
    }

    /// Whether the inner derivation has more to show than a match or its absence.
    pub(super) fn is_involved(&self) -> bool {
        let mut is_quantified = |term: &Term| matches!(term.form(), Form::Quantified(..));
        let head = &self.inner.expanded.head;
        (head.any(&mut is_quantified) || !written_tests(head).is_empty())
            && self.inner.cases[0].matching.is_ok()
    }
}

/// The outermost quantifiers that fail (CardCond).
pub(super) fn failing(rule: &Rule) -> Vec<Quantifier> {
    let mut quantifiers = rule.cardinalities();
    quantifiers.retain(|q| q.bounds().is_some_and(|bounds| !card_cond(bounds)));
    quantifiers
}

/// An unrolling with one of its matches.
pub(super) type Instance = (Rule, Match);

pub(super) struct Explainer<'a> {
    pub(super) setting: Setting,
    pub(super) covers_matches: bool,
    pub(super) budget: &'a Budget,
}

impl Explainer<'_> {
    /// If there are no `steps` and matches are to be covered, one for each class that is not `covered` yet.
    /// With that comes whether there were too many.
    pub(super) fn or_misses(
        &self,
        steps: Vec<Instance>,
        expanded: &Rule,
        process: &Term,
        covered: Option<&mut Vec<Class>>,
    ) -> Result<(Vec<Instance>, bool), Exhausted> {
        let Some(covered) = covered.filter(|_| self.covers_matches && steps.is_empty()) else {
            return Ok((steps, false));
        };
        let (allowance, mut misses) = (self.budget.left() / 4, Vec::new());
        let effort = &Budget::new(allowance);
        let is_cut_short = allowed_matches(
            expanded,
            process,
            &self.setting,
            effort,
            &mut |rule, it, class| {
                if !class.is_among(covered.iter().rev(), effort)? {
                    covered.push(class);
                    misses.push((rule.clone(), it));
                }
                Ok(covered.len() > MAX_MISSES)
            },
        );
        self.budget.spend((allowance - effort.left()) as usize)?;
        Ok(match is_cut_short {
            Ok(false) => (misses, false),
            _ => (Vec::new(), true),
        })
    }

    pub(super) fn account(
        &self,
        process: &Term,
        expanded: Rule,
        steps: Vec<Instance>,
        leaves_matches_out: bool,
    ) -> Result<Account, Exhausted> {
        let mut found = Vec::from_iter(steps.into_iter().map(|(rule, m)| (rule, Some(m))));
        let mut is_cut_short = false;
        if found.is_empty() {
            found.push(miss::nearest(
                &expanded,
                process,
                &self.setting,
                self.budget,
                &mut is_cut_short,
            )?);
        }
        let case = |(unrolled, matched): (Rule, Option<Match>)| {
            let matching = match matched {
                Some(matched) => Ok(self.matching(process, &unrolled, matched)?),
                None => Err(Gap::find(&unrolled.head, process, self.budget)?.ok_or(Exhausted)?),
            };
            let mut chain = self.chain(&expanded, &unrolled)?;
            labels::keep_apart(&mut chain);
            let unrolled = chain.last().map_or(unrolled, |line| line.rule.clone());
            Ok(Case {
                chain,
                unrolled,
                matching,
            })
        };
        let cases = found.into_iter().map(case).try_collect()?;
        Ok(Account {
            expanded,
            cases,
            is_cut_short,
            leaves_matches_out,
        })
    }

    /// Replays the unrollings, with one line for each run of the same quantifier.
    fn chain(&self, expanded: &Rule, unrolled: &Rule) -> Result<Vec<Unrolling>, Exhausted> {
        let mut chain: Vec<Unrolling> = Vec::new();
        for q in &unrolled.unrolled {
            let before = chain.last().map_or(expanded, |line| &line.rule);
            let (is_in_grid, rule) = (grid::has(before, q), unroll(before, q, self.budget)?);
            match chain.last_mut() {
                Some(line)
                    if (&line.quantifier.label, line.quantifier.kind) == (&q.label, q.kind) =>
                {
                    (line.times, line.rule) = (line.times + 1, rule);
                }
                _ => chain.push(Unrolling {
                    quantifier: q.clone(),
                    is_in_grid,
                    times: 1,
                    rule,
                }),
            }
        }
        Ok(chain)
    }

    fn matching(
        &self,
        process: &Term,
        rule: &Rule,
        mut matched: Match,
    ) -> Result<Matching, Exhausted> {
        let budget = self.budget;
        let verdicts = guard::run(&rule.head, &mut matched.theta, &self.setting, budget)?;
        let is_instance = failed(&verdicts).is_empty();
        let labels = rule.negations();
        let negations: Vec<_> = labels
            .iter()
            .filter(|_| is_instance)
            .map(|l| self.negation(l, rule, &matched))
            .try_collect()?;
        let failing = failing(rule);
        let shortage = match failing.first() {
            Some(q) if q.bounds().is_some_and(|bounds| bounds.min > 0) => {
                Gap::find(&unroll(rule, q, budget)?.head, process, budget)?
            }
            _ => None,
        };
        let side = |side| {
            as_sets(
                &without_fusions(&matched.instance(&simp(side), budget)?),
                budget,
            )
        };
        let (before, after) = (
            side(&rule.head)?,
            is_instance.then(|| side(&rule.body)).transpose()?,
        );
        let mut result = None;
        if is_instance
            && failing.is_empty()
            && negations.iter().all(Negation::holds)
            && let Some(effect) = self.setting.effect(rule, &matched, budget)?
        {
            let written = as_sets(&settle_term(&effect.result(), budget)?, budget)?;
            result = Some((effect, written));
        }
        Ok(Matching {
            before,
            result,
            verdicts,
            after,
            matched,
            shortage,
            negations,
        })
    }

    fn negation(&self, l: &Name, rule: &Rule, matched: &Match) -> Result<Negation, Exhausted> {
        let check = |reading| neg_cond(l, &rule.head, &matched.theta, reading, self.budget);
        let condition = check(self.setting.reading)?;
        let (mut steps, mut offenders, mut repaired) = (Vec::new(), Vec::new(), None);
        if let Some(violation) = &condition.violation {
            steps.push((violation.rule.clone(), violation.matched.clone()));
            offenders = offenders::of(violation, &rule.head, self.setting.reading, self.budget)?;
            if self.setting.reading == Reading::Printed {
                repaired = Some(check(Reading::Repaired)?).filter(|it| it.violation.is_none());
            }
        }
        let (target, neg) = (&condition.target, &condition.rule);
        let (steps, leaves_matches_out) =
            self.or_misses(steps, neg, target, Some(&mut Vec::new()))?;
        let inner = self.account(target, neg.clone(), steps, leaves_matches_out)?;
        Ok(Negation {
            condition,
            inner,
            offenders,
            repaired,
        })
    }
}
