//! Where each extension enters the paper's definitions.

use std::ops::RangeInclusive;

use qlmntal_spec::Name;

use super::{
    Bindings, Construct, anchor, bindings, grid,
    guard::{self, Test, Values},
    held, linked, scope, typed,
};
use crate::{
    Budget, Exhausted, Match, Quantifier, Rule, Sort, Term, Theta,
    fresh::{Fresh, Renaming},
    hook::Hooks,
    matching::Paired,
    pairing::{Done, Pairing},
};

/// What a pairing has chosen beyond the paper.
#[derive(Default)]
pub(crate) struct Choices<'a> {
    /// Those of the pattern, each of which runs once it has its values.
    pub(super) tests: Vec<&'a Test>,
    pub(super) values: Values,
    /// What each `@p` takes.
    rules: Vec<held::Taken<'a>>,
}

impl Choices<'_> {
    /// The place to [`truncate`](Self::truncate) to, which undoes [`Hooks::set_aside`].
    pub(crate) fn mark(&self) -> usize {
        self.rules.len()
    }

    pub(crate) fn truncate(&mut self, mark: usize) {
        self.rules.truncate(mark);
    }
}

pub(crate) struct Extended;

impl Hooks for Extended {
    fn kept(&self, head: &Term, outside: &dyn Fn(&[&Quantifier]) -> bool) -> Renaming {
        scope::keeping(head, outside)
    }

    fn replicate(
        &self,
        part: &Term,
        q: &Quantifier,
        mut copy: &mut dyn FnMut(&Term) -> Term,
    ) -> Option<Term> {
        grid::is_member(part).then(|| grid::replicate(part, q, &mut copy))
    }

    fn order(&self, rule: &Rule, open: &mut [Quantifier]) {
        grid::first_copies_first(rule, open);
    }

    fn identified(&self, contents: Term, head: &Term) -> Term {
        anchor::with_ids(contents, head)
    }

    /// A test that reads no typed context can fail before anything is matched.
    fn begin<'a>(&self, pairing: &mut Pairing<'a>, pattern: &'a Term) -> Done {
        let Choices { tests, values, .. } = &mut pairing.foreign;
        *tests = guard::tests(pattern);
        guard::run_ready(tests, values, None, pairing.budget)
    }

    fn set_aside<'a>(
        &self,
        pairing: &mut Pairing<'a>,
        wanted: &mut Vec<&'a Term>,
        offered: &mut Vec<&'a Term>,
    ) -> Done {
        let Some(taken) = held::pair(wanted, offered) else {
            return Ok(false);
        };
        pairing.foreign.rules.extend(taken);
        wanted.retain(|part| {
            !matches!(
                Construct::of(part),
                Some(Construct::Test(_) | Construct::Ports { .. })
            )
        });
        typed::arrange(wanted, pairing.budget)?;
        Ok(true)
    }

    fn partners(&self, wanted: &[&Term]) -> RangeInclusive<usize> {
        typed::partners(wanted)
    }

    fn pair<'a>(
        &self,
        pairing: &mut Pairing<'a>,
        wanted: &'a Term,
        offered: &[&'a Term],
        then: &mut dyn FnMut(&mut Pairing<'a>, &[&'a Term]) -> Done,
    ) -> Option<Done> {
        Some(pairing.value(typed::as_context(wanted)?, offered, then))
    }

    fn complete(&self, mut paired: Paired<'_>, found: &mut dyn FnMut(Match) -> Done) -> Done {
        let Choices { values, rules, .. } = &paired.pairing.foreign;
        Bindings::edit(&mut paired.matched.theta, |bindings| {
            bindings.values.extend(values.iter().cloned());
            for (context, held) in rules {
                let held = Term::parallel(held.iter().copied().cloned());
                bindings.rules.insert((*context).clone(), held);
            }
        });
        let mut found = |mut matched: Match| {
            for x in anchor::anchors(paired.head) {
                let link: Name = matched.links[&(Sort::Link.into(), x.clone())].clone();
                Bindings::edit(&mut matched.theta, |it| {
                    it.anchors.extend([(x.clone(), link)])
                });
            }
            found(matched)
        };
        match &linked::ports(paired.simple)[..] {
            [] => paired.joined(typed::join)?.map_or(Ok(false), found),
            contexts => linked::Completion {
                paired: &paired,
                contexts,
            }
            .each(&mut found),
        }
    }

    fn filled(
        &self,
        side: Term,
        theta: &Theta,
        fresh: &mut Fresh,
        budget: &Budget,
    ) -> Result<Term, Exhausted> {
        bindings::fill_in(&side, theta, fresh, budget)
    }

    fn filled_negation(
        &self,
        [target, negated]: [Term; 2],
        head: &Term,
        theta: &Theta,
        budget: &Budget,
    ) -> Result<[Term; 2], Exhausted> {
        let bindings = Bindings::of(theta);
        Ok([
            anchor::placed(target, head, bindings, budget)?,
            scope::with_outer_values(&negated, &bindings.values),
        ])
    }
}
