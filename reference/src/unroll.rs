//! Section 5.1: (EQ), from left to right only (D3).

use crate::{Bounds, Budget, Exhausted, Form, Quantifier, Rule, Term, hook};

/// (EQ): replaces every outermost `l<z1,z2>T` of the quantifier `q` by `l<z1-1,z2-1>T, T'`.
///
/// The `T'` have fresh links, contexts and labels, the same ones throughout the rule.
pub fn unroll(rule: &Rule, q: &Quantifier, budget: &Budget) -> Result<Rule, Exhausted> {
    let mut next = rule.clone();
    let mut renaming = hook::of([&rule.head]).kept(&rule.head, &|scope| !scope.contains(&q));
    let mut paid = Ok(());
    let mut copy = |t: &Term| {
        paid = paid.and(budget.spend(t.size() * next.fresh.cost()));
        match paid {
            Ok(()) => next.fresh.copy(t, &mut renaming),
            Err(Exhausted) => t.clone(),
        }
    };
    let head = replicate(&rule.head, q, &mut copy);
    let body = replicate(&rule.body, q, &mut copy);
    paid?;
    next.head = budget.admit(head)?;
    next.body = budget.admit(body)?;
    next.unrolled.push_back(q.clone());
    Ok(next)
}

fn replicate(term: &Term, q: &Quantifier, copy: &mut impl FnMut(&Term) -> Term) -> Term {
    if let Some(replicated) = hook::of([term]).replicate(term, q, copy) {
        return replicated;
    }
    match term.form() {
        Form::Quantified(outermost, t) if outermost == q => {
            Term::parallel([Form::Quantified(lowered(q), t.clone()).into(), copy(t)])
        }
        Form::Quantified(..) => term.clone(),
        _ => term.map(|term| replicate(term, q, copy)),
    }
}

pub(crate) fn lowered(q: &Quantifier) -> Quantifier {
    Quantifier {
        copies: q.copies + 1,
        ..q.clone()
    }
}

/// Steers [`unrollings`] through the infinitely many rules that (EQ) reaches.
pub trait Guide {
    /// Whether a quantifier may be left with these bounds.
    fn may_stop_at(&self, bounds: Bounds) -> bool;
    /// Whether to unroll a quantifier once more.
    fn may_unroll(&self, q: &Quantifier, bounds: Bounds) -> bool;
    /// Whether a partly unrolled rule can still lead anywhere.
    fn may_keep(&self, rule: &Rule, budget: &Budget) -> Result<bool, Exhausted>;
}

/// (R3'): offers `found` the rules that (EQ) reaches from `rule` as far as `guide` allows, until it
/// returns `true`. Returns whether it did.
pub fn unrollings(
    rule: &Rule,
    guide: &dyn Guide,
    budget: &Budget,
    found: &mut dyn FnMut(&Rule) -> Result<bool, Exhausted>,
) -> Result<bool, Exhausted> {
    // Each candidate has the quantifiers whose number of copies is still to be chosen.
    let mut candidates = vec![(rule.clone(), rule.cardinalities())];
    while let Some((rule, mut open)) = candidates.pop() {
        budget.spend(8 + open.len())?;
        if open.is_empty() {
            if found(&rule)? {
                return Ok(true);
            }
            continue;
        }
        hook::of([&rule.head, &rule.body]).order(&rule, &mut open);
        let q = open.remove(0);
        let bounds = q.bounds().expect("only cardinality quantifiers are open");
        if guide.may_unroll(&q, bounds) {
            let next = unroll(&rule, &q, budget)?;
            if guide.may_keep(&next, budget)? {
                // The quantifiers of the new copy come first: the copy may be empty without them.
                let (old, mut new) = (rule.cardinalities(), next.cardinalities());
                budget.spend(old.len() * new.len())?;
                new.retain(|inner| inner.copies == 0 && !old.contains(inner));
                candidates.push((next, [&new[..], &[lowered(&q)], &open[..]].concat()));
            }
        }
        if guide.may_stop_at(bounds) {
            candidates.push((rule, open));
        }
    }
    Ok(false)
}
