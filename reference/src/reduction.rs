//! Section 5.2: (RQ) and its two conditions.

use qlmntal_spec::{Name, Reading};

use crate::{
    Bounds, Budget, Exhausted, Form, Guide, Match, Quantifier, Rule, Term, Theta, congruent_terms,
    cxt, fits, hook, matches, neg, settle_term, simp, unrollings,
};

/// One application of (RQ), with its premises.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Derivation {
    /// The rule after (EQ). Its outermost cardinality quantifiers satisfy (CardCond).
    pub rule: Rule,
    /// θ, and the renaming of the rule's links.
    pub matched: Match,
    /// (NegCond) for each outermost non-existence quantifier. All of them hold.
    pub negations: Vec<NegCond>,
}

impl Derivation {
    /// Whether the step matches nothing and builds nothing, as `<*>a :- <*>b` does without an `a`.
    /// Connectors alone form loops, which are `0` by (E7) and (E9).
    pub fn is_vacuous(&self) -> bool {
        let (head, body) = (simp(&self.rule.head), simp(&self.rule.body));
        let is_condition = |part: &&Term| part.foreign().is_some_and(|it| it.is_condition());
        head.parts().iter().all(is_condition)
            && body
                .parts()
                .iter()
                .all(|part| part.as_connector().is_some())
    }

    /// `(simp(U),$γ)θ`, settled (D1).
    pub fn result(&self, budget: &Budget) -> Result<Term, Exhausted> {
        let after = self.matched.instance(&simp(&self.rule.body), budget)?;
        settle_term(&after, budget)
    }
}

/// (NegCond) for one label.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NegCond {
    /// The `l` of `l<^>`.
    pub label: Name,
    /// `cxt({T,$γ})θ`.
    pub target: Term,
    /// `neg(l,{T,$γ}) :- 0`.
    pub rule: Rule,
    /// A reduction of `target` by `rule`. The condition holds when there is none.
    pub violation: Option<Derivation>,
}

/// (CardCond): `z1 ≤ 0 ∧ z2 ≥ 0`.
pub fn card_cond(bounds: Bounds) -> bool {
    bounds.min <= 0 && bounds.max.is_none_or(|max| max >= 0)
}

/// (NegCond): `cxt({T,$γ})θ` is not reducible by a rule with the head `neg(l,{T,$γ})`.
pub fn neg_cond(
    l: &Name,
    head: &Term,
    theta: &Theta,
    reading: Reading,
    budget: &Budget,
) -> Result<NegCond, Exhausted> {
    budget.spend(8 * head.size())?;
    let terms = [
        budget.admit(theta.apply(&cxt(head, reading)))?,
        neg(l, head, reading),
    ];
    let [target, negated] = hook::of([head]).filled_negation(terms, head, theta, budget)?;
    let rule = Rule::new(budget.admit(negated)?, Form::Null.into());
    let mut violation = None;
    reductions(&target, &rule, reading, budget, &mut |derivation| {
        violation = Some(derivation);
        Ok(true)
    })?;
    Ok(NegCond {
        label: l.clone(),
        target,
        rule,
        violation,
    })
}

/// Leads to the unrollings that satisfy (CardCond) and may match a process.
struct Applicable<'a>(&'a Term);

impl Guide for Applicable<'_> {
    fn may_stop_at(&self, bounds: Bounds) -> bool {
        card_cond(bounds)
    }

    /// Bounds only fall, so a negative `z2` would fail (CardCond) for good.
    fn may_unroll(&self, _: &Quantifier, bounds: Bounds) -> bool {
        bounds.max.is_none_or(|max| max > 0)
    }

    fn may_keep(&self, rule: &Rule, budget: &Budget) -> Result<bool, Exhausted> {
        fits(&rule.head, self.0, budget)
    }
}

/// (RQ) with (R3) and (R3'): offers `found` the ways in which an expanded rule reduces a settled
/// process, until it returns `true`. Returns whether it did.
pub fn reductions(
    process: &Term,
    rule: &Rule,
    reading: Reading,
    budget: &Budget,
    found: &mut dyn FnMut(Derivation) -> Result<bool, Exhausted>,
) -> Result<bool, Exhausted> {
    unrollings(rule, &Applicable(process), budget, &mut |rule| {
        let labels = rule.negations();
        budget.spend(labels.len().pow(2) / 4)?;
        matches(&rule.head, process, budget, &mut |matched| {
            let mut negations = Vec::new();
            for l in &labels {
                let condition = neg_cond(l, &rule.head, &matched.theta, reading, budget)?;
                if condition.violation.is_some() {
                    return Ok(false);
                }
                negations.push(condition);
            }
            found(Derivation {
                rule: rule.clone(),
                matched,
                negations,
            })
        })
    })
}

/// Of the [`reductions`] that are `wanted`, one for each congruence class of results, with its result.
pub fn derivations(
    process: &Term,
    rule: &Rule,
    reading: Reading,
    wanted: fn(&Derivation) -> bool,
    budget: &Budget,
) -> Result<Vec<(Derivation, Term)>, Exhausted> {
    let mut distinct: Vec<(Derivation, Term)> = Vec::new();
    reductions(process, rule, reading, budget, &mut |derivation| {
        if !wanted(&derivation) {
            return Ok(false);
        }
        let result = derivation.result(budget)?;
        for (_, known) in distinct.iter().rev() {
            if congruent_terms(known, &result, budget)? {
                return Ok(false);
            }
        }
        distinct.push((derivation, result));
        Ok(false)
    })?;
    Ok(distinct)
}
