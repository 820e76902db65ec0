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
    /// As a step sees it: with its name and its `num`.
    Counted(Name, usize),
    /// That of `new(X)`. A step has one `new` for each variable.
    New(Name),
}

impl Hyperlink {
    /// The one that this part is an end of.
    pub fn of(part: &Term) -> Option<&Self> {
        match Construct::of(part)? {
            Construct::Hyperlink(hyperlink) => Some(hyperlink),
            _ => None,
        }
    }

    /// `num`.
    pub fn ends(&self) -> usize {
        match self {
            Self::Counted(_, ends) => *ends,
            Self::Named(_) | Self::New(_) => 0,
        }
    }

    /// For a process.
    pub fn name(&self) -> Name {
        match self {
            Self::Named(name) | Self::Counted(name, _) => name.clone(),
            Self::New(variable) => format!("New{variable}").into(),
        }
    }
}

/// A term with `new` in the place of each end of a hyperlink, given its link.
pub fn map_ends(term: &Term, new: &mut impl FnMut(&Hyperlink, &[Name]) -> Term) -> Term {
    match (term.form(), Hyperlink::of(term)) {
        _ if term.is_plain() => term.clone(),
        (Form::Atom(_, links), Some(hyperlink)) => new(hyperlink, links),
        _ => term.map(|term| map_ends(term, new)),
    }
}

/// One end of a hyperlink.
pub fn end(hyperlink: &Hyperlink, links: &[Name]) -> Term {
    Construct::Hyperlink(hyperlink.clone()).on(links.to_vec())
}

fn has_any(process: &Term) -> bool {
    !process.is_plain() && process.any(&mut |part| Hyperlink::of(part).is_some())
}

/// The process as a step sees it, with each hyperlink [counted](Hyperlink::Counted). A new one gets a name.
pub(super) fn counted(process: &Term) -> Term {
    fn count<'a>(term: &'a Term, weight: usize, counts: &mut BTreeMap<&'a Hyperlink, usize>) {
        for part in term.parts() {
            if let Some(hyperlink) = Hyperlink::of(part) {
                *counts.entry(hyperlink).or_default() += weight;
            } else if let Form::Membrane(_, contents) = part.form() {
                count(contents, weight * usize::from(!held::is_held(part)), counts);
            }
        }
    }
    if !has_any(process) {
        return process.clone();
    }
    let (mut counts, mut names) = (BTreeMap::new(), BTreeMap::new());
    count(process, 1, &mut counts);
    let is_free = |name: &Name| counts.keys().all(|other| other.name() != *name);
    let mut unused = (0..)
        .map(|number| format!("H{number}").into())
        .filter(is_free);
    map_ends(process, &mut |hyperlink, links| {
        let name = names
            .entry(hyperlink.clone())
            .or_insert_with(|| match hyperlink {
                Hyperlink::New(_) => unused.next().expect("the numbers never end"),
                old => old.name(),
            });
        end(&Hyperlink::Counted(name.clone(), counts[hyperlink]), links)
    })
}

/// A result in which each `><` is carried out, and gone.
pub fn fused(result: &Term) -> Term {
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
pub fn congruent(p: &Term, q: &Term, budget: &Budget) -> Result<bool, Exhausted> {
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
