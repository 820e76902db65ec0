//! Hyperlinks. Each end is a unary atom named after its hyperlink, so matching and copying need
//! nothing new, and a step has only to choose the names.

use std::collections::BTreeMap;

use qlmntal_spec::{Name, extension::Reserved as Written};

use super::{Reserved, held};
use crate::{Budget, Exhausted, Form, Term, congruent_terms};

/// The hyperlink that the atom of this name is an end of.
pub(super) fn of(atom: &str) -> Option<&str> {
    match Written::of(atom)? {
        Written::Hyperlink(name) => Some(name),
        _ => None,
    }
}

fn of_end(part: &Term) -> Option<&str> {
    match part.form() {
        Form::Atom(name, _) => of(name),
        _ => None,
    }
}

fn map_ends(term: &Term, new: &mut impl FnMut(&str, &[Name]) -> Term) -> Term {
    match (term.form(), of_end(term)) {
        (Form::Atom(_, links), Some(name)) => new(name, links),
        _ => term.map(|term| map_ends(term, new)),
    }
}

fn end(name: &str, links: &[Name]) -> Term {
    Form::Atom(Written::Hyperlink(name).name(), links.to_vec()).into()
}

fn has_any(process: &Term) -> bool {
    process.any(&mut |part| of_end(part).is_some())
}

/// The process as a step sees it: each hyperlink is named `i/n`, where `n` is its `num`.
pub(super) fn counted(process: &Term) -> Term {
    fn count<'a>(term: &'a Term, weight: usize, ends: &mut BTreeMap<&'a str, (usize, usize)>) {
        for part in term.parts() {
            if let Some(name) = of_end(part) {
                let next = ends.len();
                ends.entry(name).or_insert((next, 0)).1 += weight;
            } else if let Form::Membrane(_, contents) = part.form() {
                count(contents, weight * usize::from(!held::is_held(part)), ends);
            }
        }
    }
    if !has_any(process) {
        return process.clone();
    }
    let mut ends = BTreeMap::new();
    count(process, 1, &mut ends);
    map_ends(process, &mut |name, links| {
        end(&format!("{}/{}", ends[name].0, ends[name].1), links)
    })
}

/// `num` of a hyperlink of a [`counted`] process, or of a [`new`] one.
pub(super) fn ends(name: &str) -> &str {
    name.rsplit_once('/').map_or("0", |(_, ends)| ends)
}

/// The atom for `new(X)`. A step has one `new` for each variable.
pub(super) fn new(variable: &str) -> Name {
    Written::Hyperlink(&format!("new{variable}")).name()
}

/// A result in which each `><` is carried out, and gone.
pub(super) fn fused(result: &Term) -> Term {
    let mut fusion = None;
    result.any(&mut |part| {
        fusion = Reserved::of_term(part).filter(|found| matches!(found, Reserved::Fuse(..)));
        fusion.is_some()
    });
    let Some(Reserved::Fuse(kept, gone)) = fusion else {
        return result.clone();
    };
    fused(&merged(result, kept, gone))
}

fn merged(term: &Term, kept: &str, gone: &str) -> Term {
    let new = |name| if name == gone { kept } else { name };
    match (term.form(), Reserved::of_term(term), of_end(term)) {
        (_, Some(Reserved::Fuse(x, y)), _) if new(x) == new(y) => Form::Null.into(),
        (_, Some(Reserved::Fuse(x, y)), _) => {
            Form::Atom(Reserved::Fuse(new(x), new(y)).name(), Vec::new()).into()
        }
        (Form::Atom(_, links), _, Some(name)) => end(new(name), links),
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
    let mut hubs = BTreeMap::<Name, Vec<Term>>::new();
    let spoked = map_ends(process, &mut |name, links| {
        let ports = hubs.entry(name.into()).or_default();
        let spoke = [Name::from(format!("!{name} {}", ports.len()))];
        ports.push(end("", &spoke));
        end("", &[links, &spoke].concat())
    });
    let hub =
        |ports| Form::Membrane(Some(Written::Hyperlink("").name()), Term::parallel(ports)).into();
    Term::parallel([spoked].into_iter().chain(hubs.into_values().map(hub)))
}
