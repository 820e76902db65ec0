//! One membrane as the place of a derivation: (RQ) applies to its contents, and (R3) to the rest.

use super::{
    held,
    local::{Phase, Rules, with_own_links},
};
use crate::{Budget, Exhausted, Form, Term};

/// The top level or a membrane of a process.
#[derive(Clone, Debug)]
pub struct Site {
    /// `None` for the top level.
    pub membrane: Option<Term>,
    /// What it holds, but for its own rules and histories.
    pub contents: Term,
    /// The rules that take ordinary steps in it.
    pub rules: Vec<usize>,
    /// The position of each membrane on the way to it, among the parts of the one before.
    path: Vec<usize>,
}

impl Rules<'_> {
    /// Those of a settled process: the top level, and then each membrane before those in it.
    pub fn sites(&self, process: &Term, budget: &Budget) -> Result<Vec<Site>, Exhausted> {
        let (mut sites, mut pending) = (Vec::new(), vec![(None, process, Vec::new())]);
        while let Some((membrane, all, path)) = pending.pop() {
            let parts = all.parts();
            budget.spend(parts.len() + self.written.len() + path.len())?;
            for (index, part) in parts.iter().enumerate().rev() {
                if let (Form::Membrane(_, inner), false) = (part.form(), held::is_held(part)) {
                    pending.push((Some((*part).clone()), inner, [&path[..], &[index]].concat()));
                }
            }
            sites.push(Site {
                rules: self.acting(all, membrane.is_none(), Phase::Steps),
                contents: held::apart(all).1,
                membrane,
                path,
            });
        }
        Ok(sites)
    }

    /// The `whole` process with other contents at a site, settled.
    pub fn filled(
        &self,
        site: &Site,
        whole: &Term,
        contents: &Term,
        budget: &Budget,
    ) -> Result<Term, Exhausted> {
        fn fill(all: &Term, path: &[usize], contents: &Term) -> Term {
            let mut parts = Vec::from_iter(all.parts().into_iter().cloned());
            match path.split_first() {
                Some((&index, rest)) => {
                    parts[index] = parts[index].map(|inner| fill(inner, rest, contents))
                }
                None => {
                    parts.retain(held::is_held);
                    parts.insert(0, contents.clone());
                }
            }
            Term::parallel(parts)
        }
        let filled = fill(whole, &site.path, &with_own_links(contents, whole, budget)?);
        self.settled(&filled, budget)
    }
}
