//! (E1)-(E6) and (E8) as a search: every way to line up the parts of two terms and their links.

use qlmntal_spec::Name;

use crate::{
    Budget, Exhausted, Form, Term,
    hook::{self, Choices, Hooks, Paper},
};

/// Whether the search may stop.
pub(crate) type Done = Result<bool, Exhausted>;

/// The choices made so far in laying a pattern over a process.
pub(crate) struct Pairing<'a> {
    /// The link of the process that each link of the pattern lies on.
    pub(crate) links: Vec<(&'a Name, &'a Name)>,
    /// What is left over for each context.
    pub(crate) contexts: Vec<(&'a Name, Vec<&'a Term>)>,
    pub(crate) foreign: Choices<'a>,
    hooks: &'static dyn Hooks,
    pub(crate) budget: &'a Budget,
}

impl<'a> Pairing<'a> {
    /// For two processes.
    pub(crate) fn new(budget: &'a Budget) -> Self {
        Self {
            links: Vec::new(),
            contexts: Vec::new(),
            foreign: Choices::default(),
            hooks: &Paper,
            budget,
        }
    }

    /// Pairs `T,$γ` with a whole process.
    pub(crate) fn whole(
        pattern: &'a Term,
        process: &'a Term,
        budget: &'a Budget,
        then: &mut dyn FnMut(&mut Self) -> Done,
    ) -> Done {
        let hooks = hook::of([pattern, process]);
        let mut pairing = Self {
            hooks,
            ..Self::new(budget)
        };
        Ok(hooks.begin(&mut pairing, pattern)? && pairing.contents(pattern, process, then)?)
    }

    /// Pairs the contents of two membranes. What is left over needs a context to take it, or a
    /// quantifier that could still be unrolled to do so.
    fn contents(
        &mut self,
        pattern: &'a Term,
        process: &'a Term,
        then: &mut dyn FnMut(&mut Self) -> Done,
    ) -> Done {
        let (mut wanted, mut offered) = (pattern.parts(), process.parts());
        self.budget.spend(4 + wanted.len() + offered.len())?;
        let (mut context, mut open) = (None, false);
        wanted.retain(|part| {
            match part.form() {
                Form::Context(name) => context = Some(name),
                Form::Quantified(q, _) => open |= q.bounds().is_some(),
                _ => return true,
            }
            false
        });
        let is_exact = context.is_none() && !open;
        let before = self.foreign.mark();
        let fits = self.hooks.set_aside(self, &mut wanted, &mut offered)?
            && (!is_exact || self.hooks.partners(&wanted).contains(&offered.len()));
        let done = fits
            && self.parts(&wanted, &offered, &mut |pairing, left_over| {
                if is_exact && !left_over.is_empty() {
                    return Ok(false);
                }
                let mark = pairing.contexts.len();
                pairing
                    .contexts
                    .extend(context.map(|name| (name, left_over.to_vec())));
                let done = then(pairing);
                pairing.contexts.truncate(mark);
                done
            })?;
        self.foreign.truncate(before);
        Ok(done)
    }

    /// Gives each wanted part a partner of its own, and passes on the parts that are left over.
    pub(crate) fn parts(
        &mut self,
        wanted: &[&'a Term],
        offered: &[&'a Term],
        then: &mut dyn FnMut(&mut Self, &[&'a Term]) -> Done,
    ) -> Done {
        let Some((first, rest)) = wanted.split_first() else {
            return then(self, offered);
        };
        if let Some(done) = self.hooks.pair(self, first, offered, &mut |it, others| {
            it.parts(rest, others, then)
        }) {
            return done;
        }
        if wanted.len() > offered.len() && *self.hooks.partners(wanted).start() > offered.len() {
            return Ok(false);
        }
        let budget = self.budget;
        budget.spend(offered.len())?;
        for (index, partner) in offered.iter().enumerate() {
            if !same_kind(first, partner) {
                continue;
            }
            // The parts form a multiset, so two that are written alike are one choice.
            let unlike = offered.iter().take_while(|part| *part != partner).count();
            budget.spend(1 + unlike * partner.size() / 4)?;
            if unlike < index {
                continue;
            }
            let mut then = |pairing: &mut Self| {
                budget.spend(2 + offered.len() / 8)?;
                let others = [&offered[..index], &offered[index + 1..]].concat();
                pairing.parts(rest, &others, then)
            };
            if budget.choosing(|| self.part(first, partner, &mut then))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn part(
        &mut self,
        wanted: &'a Term,
        offered: &'a Term,
        then: &mut dyn FnMut(&mut Self) -> Done,
    ) -> Done {
        match (wanted.form(), offered.form()) {
            (Form::Membrane(_, pattern), Form::Membrane(_, process)) => {
                self.contents(pattern, process, then)
            }
            // A connector may also lie the other way round, by (E8).
            (Form::Atom(_, xs), Form::Atom(_, ys)) => Ok(self.ports(xs.iter().zip(ys), then)?
                || wanted.as_connector().is_some() && self.ports(xs.iter().rev().zip(ys), then)?),
            _ => then(self),
        }
    }

    /// Lays links on links. Both ends of a link of the pattern must lie on one link.
    pub(crate) fn ports(
        &mut self,
        mut ports: impl ExactSizeIterator<Item = (&'a Name, &'a Name)>,
        then: &mut dyn FnMut(&mut Self) -> Done,
    ) -> Done {
        let mark = self.links.len();
        self.budget.spend(ports.len() * (mark + ports.len()) / 4)?;
        let consistent = ports.all(
            |(x, y)| match self.links.iter().find(|(old, _)| *old == x) {
                Some((_, image)) => *image == y,
                None => {
                    self.links.push((x, y));
                    true
                }
            },
        );
        let done = if consistent { then(self) } else { Ok(false) };
        self.links.truncate(mark);
        done
    }
}

/// Whether two parts agree in all but their links and contents.
fn same_kind(a: &Term, b: &Term) -> bool {
    let is_same_form = match (a.form(), b.form()) {
        (Form::Atom(p, xs), Form::Atom(q, ys)) => xs.len() == ys.len() && p == q,
        (Form::Id(p), Form::Id(q)) => p == q,
        (Form::Membrane(m, _), Form::Membrane(n, _)) => m == n,
        _ => false,
    };
    is_same_form && a.foreign() == b.foreign()
}
