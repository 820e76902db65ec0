//! Fig. 5: the axioms of structural congruence, as single rewrites.

use qlmntal_spec::Name;

use crate::{Form, Sort, Term, fresh::Fresh};

/// The axiom that a rewrite applies. (E5) and (E6) carry it to its place in the process.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Axiom {
    /// `0,P ≡ P`.
    E1,
    /// `P,Q ≡ Q,P`.
    E2,
    /// `P,(Q,R) ≡ (P,Q),R`.
    E3,
    /// `P ≡ P[Y/X]` if `X` is a local link of `P`.
    E4,
    /// `X=X ≡ 0`.
    E7,
    /// `X=Y ≡ Y=X`.
    E8,
    /// `X=Y,P ≡ P[Y/X]` if `P` is an atom and `X` is a free link of `P`.
    E9,
    /// `{X=Y,P} ≡ X=Y,{P}` if exactly one of `X` and `Y` is a free link of `P`.
    E10,
}

/// Every process that one axiom, read in either direction, makes of this one. Where an axiom needs
/// a new link, one fresh name stands for all.
pub fn rewrites(process: &Term) -> Vec<(Axiom, Term)> {
    let fresh = Fresh::avoiding(process.clone()).name(Sort::Link, "");
    let mut found = within(process, &fresh);
    let mut local = process.links();
    local.sort();
    for ends in local.windows(2).filter(|ends| ends[0] == ends[1]) {
        found.push((Axiom::E4, process.replace_link(&fresh, ends[0])));
    }
    found
}

fn within(term: &Term, fresh: &Name) -> Vec<(Axiom, Term)> {
    let mut found = Vec::new();
    let mut add = |axiom, terms: Vec<Term>| found.extend(terms.into_iter().map(|t| (axiom, t)));
    add(Axiom::E1, e1(term));
    add(Axiom::E2, e2(term));
    add(Axiom::E3, e3(term));
    add(Axiom::E7, e7(term, fresh));
    add(Axiom::E8, e8(term));
    add(Axiom::E9, e9(term, fresh));
    add(Axiom::E10, e10(term));
    let mut inside = |inner: &Term, rebuild: &dyn Fn(Term) -> Term| {
        let rewritten = within(inner, fresh).into_iter();
        found.extend(rewritten.map(|(axiom, inner)| (axiom, rebuild(inner))));
    };
    // (E5), and its mirror image by (E2).
    if let Some((p, q)) = halves(term) {
        inside(&p, &|p| pair(&p, &q));
        inside(&q, &|q| pair(&p, &q));
    }
    // (E6)
    if let Form::Membrane(_, p) = term.form() {
        inside(p, &|p| term.map(|_| p.clone()));
    }
    found
}

fn e1(term: &Term) -> Vec<Term> {
    let mut found = vec![pair(&Form::Null.into(), term)];
    found.extend(halves(term).and_then(|(null, p)| (*null.form() == Form::Null).then_some(p)));
    found
}

fn e2(term: &Term) -> Vec<Term> {
    Vec::from_iter(halves(term).map(|(p, q)| pair(&q, &p)))
}

fn e3(term: &Term) -> Vec<Term> {
    let Some((left, right)) = halves(term) else {
        return Vec::new();
    };
    let to_left = halves(&right).map(|(q, r)| pair(&pair(&left, &q), &r));
    let to_right = halves(&left).map(|(p, q)| pair(&p, &pair(&q, &right)));
    to_left.into_iter().chain(to_right).collect()
}

fn e7(term: &Term, fresh: &Name) -> Vec<Term> {
    match term.as_connector() {
        Some((x, y)) if x == y => vec![Form::Null.into()],
        None if *term.form() == Form::Null => vec![Term::connector(fresh, fresh)],
        _ => Vec::new(),
    }
}

fn e8(term: &Term) -> Vec<Term> {
    Vec::from_iter(term.as_connector().map(|(x, y)| Term::connector(y, x)))
}

fn e9(term: &Term, fresh: &Name) -> Vec<Term> {
    let mut found = Vec::new();
    if let Some((connector, p)) = halves(term)
        && let Some((x, y)) = connector.as_connector()
        && matches!(p.form(), Form::Atom(..))
        && p.free_links().contains(x)
    {
        found.push(p.replace_link(y, x));
    }
    if let Form::Atom(name, links) = term.form() {
        for (port, y) in links.iter().enumerate() {
            let mut links = links.clone();
            links[port] = fresh.clone();
            let p = term.with_form(Form::Atom(name.clone(), links));
            found.push(pair(&Term::connector(fresh, y), &p));
        }
    }
    found
}

fn e10(term: &Term) -> Vec<Term> {
    let crosses = |connector: &Term, p: &Term| {
        connector.as_connector().is_some_and(|(x, y)| {
            let free = p.free_links();
            free.contains(x) != free.contains(y)
        })
    };
    if let Form::Membrane(_, contents) = term.form()
        && let Some((connector, p)) = halves(contents)
        && crosses(&connector, &p)
    {
        return vec![pair(&connector, &term.map(|_| p.clone()))];
    }
    if let Some((connector, membrane)) = halves(term)
        && let Form::Membrane(_, p) = membrane.form()
        && crosses(&connector, p)
    {
        return vec![membrane.map(|p| pair(&connector, p))];
    }
    Vec::new()
}

/// `P,Q`, exactly so.
fn pair(p: &Term, q: &Term) -> Term {
    Form::Parallel([p, q].into_iter().cloned().collect()).into()
}

/// The `P` and `Q` of `P,Q`. A longer row is bracketed in the middle.
fn halves(term: &Term) -> Option<(Term, Term)> {
    let Form::Parallel(terms) = term.form() else {
        return None;
    };
    let half = |skipped, length| match length {
        0 => Form::Null.into(),
        1 => terms[skipped].clone(),
        _ => Form::Parallel(terms.iter().skip(skipped).take(length).cloned().collect()).into(),
    };
    let middle = terms.len() / 2;
    Some((half(0, middle), half(middle, terms.len() - middle)))
}
