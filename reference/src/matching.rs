//! The θ of (RQ'): a process matches a head `T` when it is congruent to `(simp(T),$γ)θ` (D2).

use im::OrdMap;
use itertools::Itertools;
use qlmntal_spec::Name;

use crate::{
    Budget, Exhausted, Form, Sort, Term,
    connectors::absorb,
    extension::{Reserved, anchor, held::unmarked_size, linked, typed, value},
    fresh::{Fresh, Renaming},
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
            Sort::Link => fresh.consistently(&mut links, sort, old),
            _ => old.clone(),
        });
        let side = value::fill_in(&side, &self.theta, &mut fresh, budget)?;
        budget.admit(self.theta.apply(&side.with_global_context()))
    }

    /// Parts a link `y` of the head from the other one that lies on the link `image`, and looks for
    /// a context that can hold the connector between them: one from which (E9) and (E10) absorb it.
    ///
    /// The first such context stands for all. Where a connector stands on its link is lost when
    /// the result settles, and (NegCond) cannot tell ([`anchor::target`]).
    fn join(
        &self,
        y: &Name,
        image: &Name,
        head: &Term,
        process: &Term,
        budget: &Budget,
    ) -> Result<Option<Match>, Exhausted> {
        let mut parted = self.clone();
        let other_end = parted.fresh.name(Sort::Link, image);
        let connector = Term::connector(&other_end, image);
        parted.links.insert((Sort::Link, y.clone()), other_end);
        let is_absorbed = |parted: &Match| {
            let absorbed = absorb(&parted.instance(head, budget)?, budget)?;
            Ok(unmarked_size(&absorbed) == unmarked_size(process))
        };
        if typed::is_port(y, head) {
            // The connector is the value of a typed context.
            return Ok(is_absorbed(&parted)?.then_some(parted));
        }
        let entries = self.theta.0.iter();
        for (context, contents) in entries.filter(|(name, _)| Reserved::of(name).is_none()) {
            let contents = Term::parallel([contents.clone(), connector.clone()]);
            parted.theta = Theta(self.theta.0.update(context.clone(), contents));
            if is_absorbed(&parted)? {
                return Ok(Some(parted));
            }
        }
        Ok(None)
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
    let anchors = anchor::anchors(head);
    let head = budget.admit(simp(head))?;
    let (pattern, contexts) = (head.with_global_context(), linked::ports(&head));
    let mut found = |mut matched: Match| {
        let entry = |x: &&Name| anchor::entry(x, &matched.links[&(Sort::Link, (*x).clone())]);
        matched.theta.0.extend(anchors.iter().map(entry));
        found(matched)
    };
    Pairing::whole(&pattern, process, budget, &mut |pairing| {
        budget.spend(32 + 4 * process.size() + pairing.links.len().pow(2) / 4)?;
        let theta = pairing.contexts.iter().map(|(context, parts)| {
            let contents = Term::parallel(parts.iter().copied().cloned());
            ((*context).clone(), contents)
        });
        let links = pairing.links.iter();
        let links = links.map(|(x, image)| ((Sort::Link, (*x).clone()), (*image).clone()));
        let mut matched = Match {
            theta: Theta(theta.chain(pairing.valuation.entries()).collect()),
            links: links.collect(),
            fresh: Fresh::avoiding(process.clone()),
        };
        if !contexts.is_empty() {
            return linked::Completion {
                head: &head,
                process,
                contexts: &contexts,
                images: &pairing.links,
                paired: &matched,
                budget,
            }
            .each(&mut found);
        }
        for ((_, image), (y, same)) in pairing.links.iter().tuple_combinations() {
            if image == same {
                match matched.join(y, image, &head, process, budget)? {
                    Some(joined) => matched = joined,
                    None => return Ok(false),
                }
            }
        }
        found(matched)
    })
}

/// Whether every part of a head outside its quantifiers has a partner in a process. If not, then
/// neither this head nor any unrolling of it matches.
pub fn fits(head: &Term, process: &Term, budget: &Budget) -> Result<bool, Exhausted> {
    let pattern = head.with_global_context();
    Pairing::whole(&pattern, process, budget, &mut |_| Ok(true))
}
