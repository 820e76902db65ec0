//! The lines of a trace that state a rule: the expansion and the steps of (EQ).

use qlmntal_reference::{
    Bounds, Budget, Exhausted, Form, Guide, Quantifier, Rule, Term, expand,
    extension::guard::as_test, unrollings,
};

use super::{
    Checker, Report,
    difference::{Difference, pieces, pieces_of},
    notation,
    stated::NamedRule,
    written::RuleText,
};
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
        let correction = (!is_right).then(|| self.nearest(claim, &stated, &actual.rule, false));
        report.claim(place, "the expanded rule", claim, correction.transpose()?);
        Ok(match stated {
            Ok(stated) if is_right => vec![self.in_authors_names(stated, actual)?],
            Ok(stated) => vec![actual.clone(), self.expanded(stated)?],
            Err(_) => vec![actual.clone()],
        })
    }

    /// Checks that (EQ) leads from one of `sources` to a line.
    fn unrolling(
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
        let nearest = self.nearest(claim, &stated, &sources[0].rule, true)?;
        let correction = format!("the nearest that (EQ) gives is {nearest}");
        report.claim(place, SUBJECT, claim, Some(correction));
        let stated = stated.ok().map(|rule| self.expanded(rule)).transpose()?;
        Ok(Line {
            stated,
            derived: None,
        })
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
            let with_body = |rule: &Rule, body: &Term| Rule::new(rule.head.clone(), body.clone());
            let body =
                self.with_places_of(&stated.rule.body, &actual.rule.body, &|own, other| {
                    let own = with_body(&stated.rule, own);
                    self.same_rule(&own, &with_body(&actual.rule, other), &|_| false)
                })?;
            let rule = with_body(&stated.rule, &body);
            NamedRule { rule, ..stated }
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

    /// The rule, or if it `may_unroll` the unrolling that a short search finds to differ least from a wrong
    /// claim, with that difference.
    fn nearest(
        &self,
        claim: &RuleText,
        stated: &Result<NamedRule, String>,
        source: &Rule,
        may_unroll: bool,
    ) -> Result<String, Exhausted> {
        const EFFORT: u64 = 2_000_000;
        let [head, body] = [&claim.value.head, &claim.value.body];
        let written = Rule::new(
            self.template(head, &claim.text)?,
            self.template(body, &claim.text)?,
        );
        let claimed = match stated {
            Ok(stated) => pieces_of(&stated.rule),
            Err(_) => pieces(&written.head, &claim.value.guard, &written.body),
        };
        // The claim may have left a part out, or written a context with links as one part.
        let guide = Within(if may_unroll {
            2 * weight(&written) + 2
        } else {
            0
        });
        let (effort, mut best) = (Budget::new(EFFORT), None);
        let _unfinished = unrollings(source, &guide, &effort, &mut |rule| {
            let difference = Difference::new(&claimed, rule, &effort)?;
            if best
                .as_ref()
                .is_none_or(|(size, _)| difference.size() < *size)
            {
                best = Some((difference.size(), difference.words(rule)));
            }
            Ok(false)
        });
        self.budget.spend((EFFORT - effort.left()) as usize / 8)?;
        let words = best.map_or_else(|| notation::rule(source), |(_, words)| words);
        Ok(match stated {
            Ok(_) => words,
            Err(fault) => format!("{words} (in the claim, {fault})"),
        })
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
