//! Hyperlinks. Each end is a unary atom that names its hyperlink, so matching and copying need
//! nothing new, and a step has only to choose the names.

use std::collections::BTreeMap;

use qlmntal_spec::Name;

use super::{Construct, held};
use crate::{Budget, Exhausted, Form, Term, congruent_terms};

/// What tells the ends of one hyperlink from those of another.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Hyperlink {
    /// As a process calls it.
    Named(Name),
    /// As a step sees it: with its number among those of the process, and its `num`.
    Counted { number: usize, ends: usize },
    /// That of `new(X)`. A step has one `new` for each variable.
    New(Name),
}

impl Hyperlink {
    /// The one that this part is an end of.
    pub(super) fn of(part: &Term) -> Option<&Self> {
        match Construct::of(part)? {
            Construct::Hyperlink(hyperlink) => Some(hyperlink),
            _ => None,
        }
    }

    /// `num`.
    pub(super) fn ends(&self) -> usize {
        match self {
            Self::Counted { ends, .. } => *ends,
            Self::Named(_) | Self::New(_) => 0,
        }
    }

    /// For a process.
    pub(super) fn name(&self) -> Name {
        match self {
            Self::Named(name) => name.clone(),
            Self::Counted { number, .. } => format!("H{number}").into(),
            Self::New(variable) => format!("New{variable}").into(),
        }
    }
}

fn map_ends(term: &Term, new: &mut impl FnMut(&Hyperlink, &[Name]) -> Term) -> Term {
    match (term.form(), Hyperlink::of(term)) {
        _ if term.is_plain() => term.clone(),
        (Form::Atom(_, links), Some(hyperlink)) => new(hyperlink, links),
        _ => term.map(|term| map_ends(term, new)),
    }
}

fn end(hyperlink: &Hyperlink, links: &[Name]) -> Term {
    Construct::Hyperlink(hyperlink.clone()).on(links.to_vec())
}

fn has_any(process: &Term) -> bool {
    !process.is_plain() && process.any(&mut |part| Hyperlink::of(part).is_some())
}

/// The process as a step sees it, with each hyperlink [counted](Hyperlink::Counted).
pub(super) fn counted(process: &Term) -> Term {
    fn count<'a>(
        term: &'a Term,
        weight: usize,
        counts: &mut BTreeMap<&'a Hyperlink, (usize, usize)>,
    ) {
        for part in term.parts() {
            if let Some(hyperlink) = Hyperlink::of(part) {
                let next = counts.len();
                counts.entry(hyperlink).or_insert((next, 0)).1 += weight;
            } else if let Form::Membrane(_, contents) = part.form() {
                count(contents, weight * usize::from(!held::is_held(part)), counts);
            }
        }
    }
    if !has_any(process) {
        return process.clone();
    }
    let mut counts = BTreeMap::new();
    count(process, 1, &mut counts);
    map_ends(process, &mut |hyperlink, links| {
        let (number, ends) = counts[hyperlink];
        end(&Hyperlink::Counted { number, ends }, links)
    })
}

/// A result in which each `><` is carried out, and gone.
pub(super) fn fused(result: &Term) -> Term {
    let mut fusion = None;
    result.any(&mut |part| {
        fusion = Construct::of(part).filter(|found| matches!(found, Construct::Fused(..)));
        fusion.is_some()
    });
    let Some(Construct::Fused(kept, gone)) = fusion else {
        return result.clone();
    };
    fused(&merged(result, kept, gone))
}

fn merged(term: &Term, kept: &Hyperlink, gone: &Hyperlink) -> Term {
    let new = |old: &Hyperlink| {
        if old == gone {
            kept.clone()
        } else {
            old.clone()
        }
    };
    match (term.form(), Construct::of(term)) {
        (_, Some(Construct::Fused(x, y))) if new(x) == new(y) => Form::Null.into(),
        (_, Some(Construct::Fused(x, y))) => Construct::Fused(new(x), new(y)).on([]),
        (Form::Atom(_, links), Some(Construct::Hyperlink(old))) => end(&new(old), links),
        _ => term.map(|term| merged(term, kept, gone)),
    }
}

/// `P ≡ Q` up to the names of hyperlinks.
pub(crate) fn congruent(p: &Term, q: &Term, budget: &Budget) -> Result<bool, Exhausted> {
    congruent_terms(&with_hubs(p), &with_hubs(q), budget)
}

/// Each hyperlink as a membrane with a link to each of its ends, which leaves it no name.
fn with_hubs(process: &Term) -> Term {
    if !has_any(process) {
        return process.clone();
    }
    let (mut hubs, nameless) = (
        BTreeMap::<Hyperlink, Vec<Term>>::new(),
        Hyperlink::Named(Name::default()),
    );
    let spoked = map_ends(process, &mut |hyperlink, links| {
        let ports = hubs.entry(hyperlink.clone()).or_default();
        let spoke = [Name::from(format!("!{} {}", hyperlink.name(), ports.len()))];
        ports.push(end(&nameless, &spoke));
        end(&nameless, &[links, &spoke].concat())
    });
    let hub = |ports| {
        Construct::Hyperlink(nameless.clone())
            .with_form(Form::Membrane(None, Term::parallel(ports)))
    };
    Term::parallel([spoked].into_iter().chain(hubs.into_values().map(hub)))
}
