//! Connectors: (E7)-(E10) of Fig. 5 absorb them, and (R4) and (R5) of Fig. 6 move the rest.

use qlmntal_spec::Name;

use crate::{Budget, Exhausted, Form, Term};

/// A rewrite of the parts of one membrane, tried at the part with the given index.
type Rewrite = fn(&[&Term], usize) -> Option<Term>;

/// A congruent process with as few connectors as possible. Those that stay mark where a link turns
/// back: both of their links leave the membrane, or both enter the same membrane.
pub(crate) fn absorb(process: &Term, budget: &Budget) -> Result<Term, Exhausted> {
    to_completion(process, &[e7, e9_e10], budget)
}

/// D1: applies (R4) and (R5) anywhere, to completion. Each shortens the way of a link.
pub fn settle_term(process: &Term, budget: &Budget) -> Result<Term, Exhausted> {
    to_completion(process, &[e7, e9_e10, r4, r5], budget)
}

/// `X=X ≡ 0`.
fn e7(parts: &[&Term], at: usize) -> Option<Term> {
    let (x, y) = parts[at].as_connector()?;
    (x == y).then(|| replacing(parts, &[at], []))
}

/// `X=Y,P ≡ P[Y/X]`, with (E8). That is (E9) if `P` is an atom with the link `X`. If `P` is a
/// membrane with the link `X` but not `Y`, (E10) first carries the connector down to that atom.
fn e9_e10(parts: &[&Term], at: usize) -> Option<Term> {
    let (x, y) = parts[at].as_connector()?;
    [(x, y), (y, x)].into_iter().find_map(|(x, y)| {
        let p = sibling_with(x, parts, at)?;
        (matches!(parts[p].form(), Form::Atom(..)) || !parts[p].has_link(y))
            .then(|| replacing(parts, &[at, p], [parts[p].replace_link(y, x)]))
    })
}

/// `{X=Y,P} → X=Y,{P}` if `X` and `Y` are free links of `{X=Y,P}`.
fn r4(parts: &[&Term], at: usize) -> Option<Term> {
    let Form::Membrane(_, contents) = parts[at].form() else {
        return None;
    };
    let (contents, free) = (contents.parts(), contents.free_links());
    let connector = contents.iter().position(|part| {
        part.as_connector()
            .is_some_and(|(x, y)| free.contains(x) && free.contains(y))
    })?;
    let membrane = parts[at].map(|_| replacing(&contents, &[connector], []));
    let moved = [contents[connector].clone(), membrane];
    Some(replacing(parts, &[at], moved))
}

/// `X=Y,{P} → {X=Y,P}` if `X` and `Y` are free links of `P`.
fn r5(parts: &[&Term], at: usize) -> Option<Term> {
    let (x, y) = parts[at].as_connector()?;
    let membrane = sibling_with(x, parts, at)?;
    let Form::Membrane(_, p) = parts[membrane].form() else {
        return None;
    };
    p.has_link(y).then(|| {
        let moved = parts[membrane].map(|p| Term::parallel([parts[at].clone(), p.clone()]));
        replacing(parts, &[at, membrane], [moved])
    })
}

fn sibling_with(link: &Name, parts: &[&Term], at: usize) -> Option<usize> {
    (0..parts.len()).find(|&index| index != at && parts[index].has_link(link))
}

/// The parts, with those at the indices `old` removed and `new` in the place of the last of them.
fn replacing(parts: &[&Term], old: &[usize], new: impl IntoIterator<Item = Term>) -> Term {
    let place = old[old.len() - 1];
    let kept = |range: std::ops::Range<usize>| {
        let indices = range.filter(|index| !old.contains(index));
        indices.map(|index| parts[index].clone())
    };
    Term::parallel(kept(0..place).chain(new).chain(kept(place..parts.len())))
}

fn to_completion(process: &Term, rewrites: &[Rewrite], budget: &Budget) -> Result<Term, Exhausted> {
    let mut process = process.clone();
    while let Some(next) = anywhere(&process, rewrites, budget)? {
        process = budget.admit(next)?;
    }
    Ok(process)
}

/// One rewrite at the top level or, by (E6), inside a membrane.
fn anywhere(term: &Term, rewrites: &[Rewrite], budget: &Budget) -> Result<Option<Term>, Exhausted> {
    budget.spend(1 + term.size() / 2)?;
    if !term.any(&mut |term| term.as_connector().is_some()) {
        return Ok(None);
    }
    let parts = term.parts();
    for (at, part) in parts.iter().enumerate() {
        let reach = if part.as_connector().is_some() {
            term
        } else {
            part
        };
        budget.spend(2 * reach.size())?;
        if let Some(next) = rewrites.iter().find_map(|rewrite| rewrite(&parts, at)) {
            return Ok(Some(next));
        }
        if let Form::Membrane(_, contents) = part.form()
            && let Some(contents) = anywhere(contents, rewrites, budget)?
        {
            let membrane = part.map(|_| contents.clone());
            return Ok(Some(replacing(&parts, &[at], [membrane])));
        }
    }
    Ok(None)
}
