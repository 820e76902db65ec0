//! The lines of a trace that state a rule: the expansion and the steps of (EQ).

use itertools::Itertools;
use qlmntal_reference::{
    Bounds, Budget, Exhausted, Form, Guide, Quantifier, Rule, Term, expand,
    extension::guard::as_test, unrollings,
};

use super::{Checker, Report, likeness::outline, notation, stated::NamedRule, written::RuleText};
use crate::io::yaml::Place;

/// What a line of (EQ) has turned out to be.
pub(super) struct Line {
    /// The line in the author's names if possible. `None` if it is not even a rule.
    pub(super) stated: Option<NamedRule>,
    /// The same in the reference's names, if the line is right. It knows the bounds as written.
    pub(super) derived: Option<NamedRule>,
}

impl Checker<'_> {
    /// Checks `expanded`. Returns the rules that later lines may start from: the true expansion,
    /// and then the stated one if that is wrong.
    pub(super) fn expansion(
        &self,
        report: &mut Report,
        claim: &RuleText,
        actual: &NamedRule,
        place: Place<'_>,
    ) -> Result<Vec<NamedRule>, Exhausted> {
        let stated = self.well_formed(&claim.value, &claim.text, actual)?;
        let is_right = match &stated {
            Ok(stated) => self.same_rule(&stated.rule, &actual.rule, &|p| actual.chosen.has(p))?,
            Err(_) => false,
        };
        let correction = (!is_right).then(|| noting(notation::rule(&actual.rule), &stated));
        report.claim(place, "the expanded rule", claim, correction);
        Ok(match stated {
            Ok(stated) if is_right => vec![self.in_authors_names(stated, actual)?],
            Ok(stated) => vec![actual.clone(), self.expanded(stated)?],
            Err(_) => vec![actual.clone()],
        })
    }

    /// Checks that (EQ) leads from one of `sources` to a line.
    pub(super) fn unrolling(
        &self,
        report: &mut Report,
        claim: &RuleText,
        sources: &[NamedRule],
        place: Place<'_>,
    ) -> Result<Line, Exhausted> {
        const SUBJECT: &str = "the rule after (EQ)";
        let stated = self.well_formed(&claim.value, &claim.text, &sources[0])?;
        if let Ok(stated) = &stated {
            for source in sources {
                if let Some(derived) = self.derive(stated, source)? {
                    report.claim(place, SUBJECT, claim, None);
                    let stated = Some(self.in_authors_names(stated.clone(), &derived)?);
                    return Ok(Line {
                        stated,
                        derived: Some(derived),
                    });
                }
            }
        }
        let written = Rule::new(
            self.template(&claim.value.head, &claim.text)?,
            self.template(&claim.value.body, &claim.text)?,
        );
        let nearest = notation::rule(&self.nearest(&written, &sources[0].rule)?);
        let correction = noting(format!("the nearest that (EQ) gives is {nearest}"), &stated);
        report.claim(place, SUBJECT, claim, Some(correction));
        let stated = stated.ok().map(|rule| self.expanded(rule)).transpose()?;
        Ok(Line {
            stated,
            derived: None,
        })
    }

    pub(super) fn expanded(&self, written: NamedRule) -> Result<NamedRule, Exhausted> {
        let rule = expand(&written.rule, self.budget)?;
        Ok(NamedRule { rule, ..written })
    }

    /// `stated`, which is `actual` renamed, unless it renames the id atoms that the process has.
    pub(super) fn in_authors_names(
        &self,
        stated: NamedRule,
        actual: &NamedRule,
    ) -> Result<NamedRule, Exhausted> {
        let keeps_ids =
            !actual.is_inner || self.same_rule(&stated.rule, &actual.rule, &|_| true)?;
        Ok(if keeps_ids {
            stated
        } else {
            NamedRule {
                chosen: actual.chosen.without_links(),
                ..actual.clone()
            }
        })
    }

    fn derive(
        &self,
        stated: &NamedRule,
        source: &NamedRule,
    ) -> Result<Option<NamedRule>, Exhausted> {
        let quantifiers = stated.rule.cardinalities();
        let guide = Towards {
            bounds: quantifiers.iter().filter_map(Quantifier::bounds).collect(),
            weight: weight(&stated.rule),
        };
        let mut derived = None;
        unrollings(&source.rule, &guide, self.budget, &mut |rule| {
            let is_it = weight(rule) == guide.weight
                && self.same_rule(&stated.rule, rule, &|p| source.chosen.has(p))?;
            derived = is_it.then(|| NamedRule {
                rule: rule.clone(),
                ..source.clone()
            });
            Ok(is_it)
        })?;
        Ok(derived)
    }

    /// The unrolling with the fewest parts that `written` lacks or has in excess, as far as a short
    /// search finds. It only serves a message.
    fn nearest(&self, written: &Rule, source: &Rule) -> Result<Rule, Exhausted> {
        const EFFORT: usize = 200_000;
        let distance = |rule: &Rule| -> usize {
            let sides = [(&rule.head, &written.head), (&rule.body, &written.body)];
            let differing = |(a, b)| {
                let pairs = outline(a).into_iter().merge_join_by(outline(b), Ord::cmp);
                pairs.filter(|pair| !pair.is_both()).count()
            };
            sides.into_iter().map(differing).sum()
        };
        let mut best = (distance(source), source.clone());
        let effort = Budget::new(EFFORT as u64);
        let _unfinished = unrollings(source, &Within(weight(written) + 1), &effort, &mut |rule| {
            effort.spend(32 * (rule.head.size() + rule.body.size() + weight(written)))?;
            if distance(rule) < best.0 {
                best = (distance(rule), rule.clone());
            }
            Ok(false)
        });
        self.budget.spend(EFFORT - effort.left() as usize)?;
        Ok(best.1)
    }
}

fn noting(correction: String, stated: &Result<NamedRule, String>) -> String {
    match stated {
        Ok(_) => correction,
        Err(fault) => format!("{correction} (in the claim, {fault})"),
    }
}

/// A size that congruence keeps and that unrolling never lowers.
fn weight(rule: &Rule) -> usize {
    let mut parts = 0;
    let mut tally = |term: &Term| {
        let is_part = !matches!(term.form(), Form::Null | Form::Parallel(_));
        parts += usize::from(is_part && term.as_connector().is_none() && as_test(term).is_none());
        false
    };
    rule.head.any(&mut tally);
    rule.body.any(&mut tally);
    parts
}

/// Whether unrolling once or more turns the bounds `from` into `to`.
pub(super) fn falls_to(from: Bounds, to: Bounds) -> bool {
    let width = |bounds: Bounds| {
        bounds
            .max
            .map(|max| i128::from(max) - i128::from(bounds.min))
    };
    to.min < from.min && width(from) == width(to)
}

/// Leads to the unrollings that have only these bounds, and at most this weight.
struct Towards {
    bounds: Vec<Bounds>,
    weight: usize,
}

impl Guide for Towards {
    fn may_stop_at(&self, bounds: Bounds) -> bool {
        self.bounds.contains(&bounds)
    }

    fn may_unroll(&self, _: &Quantifier, bounds: Bounds) -> bool {
        self.bounds.iter().any(|&to| falls_to(bounds, to))
    }

    fn may_keep(&self, rule: &Rule, _: &Budget) -> Result<bool, Exhausted> {
        Ok(weight(rule) <= self.weight)
    }
}

/// Leads to every unrolling of at most this weight.
struct Within(usize);

impl Guide for Within {
    fn may_stop_at(&self, _: Bounds) -> bool {
        true
    }

    fn may_unroll(&self, q: &Quantifier, _: Bounds) -> bool {
        (q.copies as usize) < self.0
    }

    fn may_keep(&self, rule: &Rule, _: &Budget) -> Result<bool, Exhausted> {
        Ok(weight(rule) <= self.0)
    }
}
