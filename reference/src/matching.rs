//! The θ of (RQ'): a process matches a head `T` when it is congruent to `(simp(T),$γ)θ` (D2).

use im::OrdMap;
use itertools::Itertools;
use qlmntal_spec::Name;

use crate::{
    Budget, Exhausted, Form, Sort, Term,
    connectors::absorb,
    fresh::{Fresh, Renaming},
    hook,
    pairing::Pairing,
    simp,
};

/// A substitution of processes for contexts.
#[derive(Clone, Debug, Default)]
pub struct Theta(pub OrdMap<Name, Term>);

impl Theta {
    /// `Tθ`. The substitution is textual, so it may capture links.
    pub fn apply(&self, term: &Term) -> Term {
        match term.form() {
            Form::Context(p) => self.0.get(p).unwrap_or(term).clone(),
            _ => term.map(|term| self.apply(term)),
        }
    }

    /// Each context with its process. That leaves out the entry with no name, which is the hook's.
    #[doc(hidden)]
    pub fn contexts(&self) -> impl Iterator<Item = (&Name, &Term)> {
        self.0.iter().filter(|(name, _)| !name.is_empty())
    }
}

/// One way in which a process matches a head.
#[derive(Clone, Debug)]
pub struct Match {
    /// θ, in the link names of the process.
    pub theta: Theta,
    /// The name that each link of the head takes. No two take the same.
    pub(crate) links: Renaming,
    pub(crate) fresh: Fresh,
}

impl Match {
    /// `(T,$γ)θ` for a side `T` of the rule, after `simp`. The links of the head take the names
    /// that they matched, and the others take fresh ones.
    pub fn instance(&self, side: &Term, budget: &Budget) -> Result<Term, Exhausted> {
        budget.spend(side.size() * self.fresh.cost() / 4)?;
        let (mut links, mut fresh) = (self.links.clone(), self.fresh.clone());
        let side = side.rename(&mut |sort, old| match sort {
            Sort::Link => fresh.consistently(&mut links, sort.into(), old),
            _ => old.clone(),
        });
        let side = hook::of([&side]).filled(side, &self.theta, &mut fresh, budget)?;
        budget.admit(self.theta.apply(&side.with_global_context()))
    }

    /// Gives the link `y` of the head a name of its own in the place of `image`.
    pub(crate) fn parted(&self, y: &Name, image: &Name) -> (Match, Name) {
        let mut parted = self.clone();
        let other_end = parted.fresh.name(Sort::Link, image);
        parted
            .links
            .insert((Sort::Link.into(), y.clone()), other_end.clone());
        (parted, other_end)
    }

    /// The match with a connector added to the process of a context.
    pub(crate) fn holding(&self, context: &Name, connector: &Term) -> Match {
        let mut joined = self.clone();
        joined.theta.0[context] =
            Term::parallel([self.theta.0[context].clone(), connector.clone()]);
        joined
    }

    /// Parts a link `y` of the head from the other one that lies on the link `image`, and looks for
    /// a context that can hold the connector between them: one from which (E9) and (E10) absorb it.
    ///
    /// The first such context stands for all. Where a connector stands on its link is lost when
    /// the result settles, and (NegCond) cannot tell.
    pub(crate) fn join(
        &self,
        y: &Name,
        image: &Name,
        paired: &Paired<'_>,
    ) -> Result<Option<Match>, Exhausted> {
        let (parted, other_end) = self.parted(y, image);
        for (context, _) in self.theta.contexts() {
            let joined = parted.holding(context, &Term::connector(&other_end, image));
            if paired.absorbed_size(&joined)? == paired.process.size() {
                return Ok(Some(joined));
            }
        }
        Ok(None)
    }
}

/// A head whose atoms and membranes all have their partners.
pub(crate) struct Paired<'a> {
    pub(crate) head: &'a Term,
    /// `simp` of the head.
    pub(crate) simple: &'a Term,
    pub(crate) process: &'a Term,
    pub(crate) pairing: &'a Pairing<'a>,
    /// θ gives each context just the parts that are left over, so two links may still take one name.
    pub(crate) matched: Match,
}

impl Paired<'_> {
    /// The match in which `join` has parted each two links of the head that lie on one link.
    pub(crate) fn joined(
        &self,
        join: impl Fn(&Match, &Name, &Name, &Self) -> Result<Option<Match>, Exhausted>,
    ) -> Result<Option<Match>, Exhausted> {
        let mut matched = self.matched.clone();
        for ((_, image), (y, same)) in self.pairing.links.iter().tuple_combinations() {
            if image == same {
                // In a derivation, the new name must not read as another link of the head.
                matched.fresh.avoid(self.head);
                match join(&matched, y, image, self)? {
                    Some(joined) => matched = joined,
                    None => return Ok(None),
                }
            }
        }
        Ok(Some(matched))
    }

    /// That of the process, if (E9) and (E10) absorb all the connectors that θ has added. This
    /// takes a settled process: a connector of its own could merge with one of those.
    pub(crate) fn absorbed_size(&self, matched: &Match) -> Result<usize, Exhausted> {
        let budget = self.pairing.budget;
        Ok(absorb(&matched.instance(self.simple, budget)?, budget)?.size())
    }
}

/// Offers `found` the ways in which a settled process matches a head, until it returns `true`.
/// Returns whether it did.
pub fn matches(
    head: &Term,
    process: &Term,
    budget: &Budget,
    found: &mut dyn FnMut(Match) -> Result<bool, Exhausted>,
) -> Result<bool, Exhausted> {
    let simple = &budget.admit(simp(head))?;
    let pattern = simple.with_global_context();
    Pairing::whole(&pattern, process, budget, &mut |pairing| {
        budget.spend(32 + 4 * process.size() + pairing.links.len().pow(2) / 4)?;
        let theta = pairing.contexts.iter().map(|(context, parts)| {
            let contents = Term::parallel(parts.iter().copied().cloned());
            ((*context).clone(), contents)
        });
        let links = pairing.links.iter();
        let links = links.map(|(x, image)| ((Sort::Link.into(), (*x).clone()), (*image).clone()));
        let matched = Match {
            theta: Theta(theta.collect()),
            links: links.collect(),
            fresh: Fresh::avoiding(process.clone()),
        };
        let paired = Paired {
            head,
            simple,
            process,
            pairing,
            matched,
        };
        hook::of([head, process]).complete(paired, found)
    })
}

/// Whether every part of a head outside its quantifiers has a partner in a process. If not, then
/// neither this head nor any unrolling of it matches.
pub fn fits(head: &Term, process: &Term, budget: &Budget) -> Result<bool, Exhausted> {
    let pattern = head.with_global_context();
    Pairing::whole(&pattern, process, budget, &mut |_| Ok(true))
}
