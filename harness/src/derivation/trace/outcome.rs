//! The claims about what comes of a case: whether (RQ) applies, and what it then does.

use itertools::Itertools;
use qlmntal_reference::{
    Exhausted, Form, Quantifier, Term, card_cond, extension::Construct, neg_cond,
};

use super::{
    Checker, Report,
    case::Candidate,
    format::Case,
    notation,
    written::{Fusion, TermText, Text},
};
use crate::{derivation::setting::Effect, io::yaml::Place};

impl Checker<'_> {
    /// What (RQ) does, or why it does not apply.
    fn effect(&self, candidate: Candidate<'_>) -> Result<Result<Effect, String>, Exhausted> {
        let (rule, reading) = (&candidate.unrolled.rule, self.setting.reading);
        let Some(matched) = candidate.matched else {
            return Ok(Err("the head does not match the process".to_owned()));
        };
        if let Some(obstacle) = candidate.failed_test() {
            return Ok(Err(obstacle));
        }
        let fails = |q: &Quantifier| q.bounds().is_some_and(|bounds| !card_cond(bounds));
        if let Some(q) = rule.cardinalities().into_iter().find(fails) {
            let q = notation::quantifier(&q);
            return Ok(Err(format!("(CardCond) fails for {q}")));
        }
        for l in rule.negations() {
            let condition = neg_cond(&l, &rule.head, &matched.theta, reading, self.budget)?;
            if condition.violation.is_some() {
                let l = notation::negation(&l);
                return Ok(Err(format!("(NegCond) fails for {l}")));
            }
        }
        let effect = self.setting.effect(rule, matched, self.budget)?;
        Ok(Ok(effect.expect("the test of a `uniq` has held")))
    }

    /// The claims that deny go to a report of their own. Returns what (RQ) does, if a right `result` says so.
    pub(super) fn outcome(
        &self,
        report: &mut Report,
        denials: &mut Report,
        case: &Case,
        candidate: Candidate<'_>,
        place: Place<'_>,
    ) -> Result<Option<Effect>, Exhausted> {
        if let Some(claim) = case.matches {
            let (actual, place) = (candidate.matched.is_some(), place.key("matches"));
            let report = if claim { &mut *report } else { &mut *denials };
            let correction = (claim != actual).then(|| actual.to_string());
            report.claim(place, "whether the head matches", claim, correction);
        }
        let has_effects = case.result.is_some() || case.history.is_some() || case.fused.is_some();
        if case.blocked.is_none() && !has_effects {
            return Ok(None);
        }
        let effect = self.effect(candidate)?;
        let judged = |check: &dyn Fn(&Effect) -> Result<Option<String>, Exhausted>| match &effect {
            Ok(effect) => check(effect),
            Err(obstacle) => Ok(Some(format!("there is none: {obstacle}"))),
        };
        let mut is_stated = false;
        if let Some(claim) = &case.result {
            let correction = judged(&|effect| self.result(claim, effect))?;
            is_stated = correction.is_none();
            report.claim(place.key("result"), "the result", claim, correction);
        }
        if let Some(claim) = &case.history {
            let correction = judged(&|effect| self.history(claim, effect))?;
            let subject = "the entry of the history";
            report.claim(place.key("history"), subject, claim, correction);
        }
        if let Some(claims) = &case.fused {
            let correction = judged(&|effect| self.fusions(claims, effect))?;
            let claimed = format!("[{}]", claims.iter().join(", "));
            report.claim(
                place.key("fused"),
                "the list of fusions",
                claimed,
                correction,
            );
        }
        if let Some(claim) = case.blocked {
            let correction = (claim != effect.is_err()).then(|| match &effect {
                Ok(effect) => format!("false: (RQ) gives {}", notation::term(&effect.result())),
                Err(obstacle) => format!("true: {obstacle}"),
            });
            let (report, place) = (if claim { denials } else { report }, place.key("blocked"));
            report.claim(place, "whether the case is blocked", claim, correction);
        }
        Ok(effect.ok().filter(|_| is_stated))
    }

    /// A hyperlink that is fused may have any name afterwards.
    fn result(&self, claim: &TermText, effect: &Effect) -> Result<Option<String>, Exhausted> {
        let mut checker = self.clone();
        for (one, other) in effect.fusions() {
            checker.setting.hyperlinks.remove(&one.name());
            checker.setting.hyperlinks.remove(&other.name());
        }
        checker.correction(claim, &effect.result(), &|_| true)
    }

    /// The claim is the whole entry, or the tuple in it.
    fn history(&self, claim: &TermText, effect: &Effect) -> Result<Option<String>, Exhausted> {
        let Some(entry) = &effect.history else {
            return Ok(Some("there is none: the rule has no `uniq`".to_owned()));
        };
        match entry.form() {
            Form::Membrane(_, tuple) if !matches!(self.term(claim)?.form(), Form::Membrane(..)) => {
                self.correction(claim, tuple, &|_| true)
            }
            _ => self.correction(claim, entry, &|_| true),
        }
    }

    fn fusions(
        &self,
        claims: &[Text<Fusion>],
        effect: &Effect,
    ) -> Result<Option<String>, Exhausted> {
        let claimed = claims.iter().map(|Text { value, .. }| {
            let [one, other] = [&value.0, &value.1].map(|name| self.hyperlink(name.clone()));
            Construct::Fused(one, other).on([])
        });
        let actual = effect.fusions().into_iter();
        let actual = actual.map(|(one, other)| Construct::Fused(one.clone(), other.clone()).on([]));
        let (claimed, actual) = (Term::parallel(claimed), Term::parallel(actual));
        let is_right = self.same_process(&claimed, &actual, &|_| true)?;
        let fusions = effect.fusions().into_iter().map(notation::fusion);
        Ok((!is_right).then(|| format!("[{}]", fusions.format(", "))))
    }
}
