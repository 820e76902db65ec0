//! Congruence of processes with many like parts, such as the encoding of a long guard.
//!
//! The reference would try every order of those parts. Colour refinement tells them apart first.
//! It only guides the reference, so a collision of hashes costs time and changes no answer.

use std::{
    collections::BTreeMap,
    hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash},
};

use itertools::Itertools;
use qlmntal_reference::{Budget, Exhausted, Form, Term, congruent_terms};
use qlmntal_spec::Name;

/// The answer of [`congruent_terms`].
pub(super) fn congruent_by_colour(p: &Term, q: &Term, budget: &Budget) -> Result<bool, Exhausted> {
    let (mut left, mut right) = (Colouring::new(p, budget)?, Colouring::new(q, budget)?);
    if left.colours.iter().counts() != right.colours.iter().counts() {
        return Ok(false);
    }
    let refined = (left.painted(p), right.painted(q));
    left.break_ties(budget)?;
    right.break_ties(budget)?;
    // The ties may have been broken in ways that do not correspond.
    Ok(
        congruent_terms(&left.painted(p), &right.painted(q), budget)?
            || congruent_terms(&refined.0, &refined.1, budget)?,
    )
}

fn hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}

/// A colour for each atom and membrane, in the order of the text. Connectors have none, since
/// congruence may absorb them.
#[derive(Default)]
struct Colouring {
    colours: Vec<u64>,
    /// From a node, by a way, to a node. The way is a pair of ports, or into or out of a membrane.
    edges: Vec<(usize, u64, usize)>,
}

/// What a link leads to.
#[derive(Clone, Copy, PartialEq)]
enum End<'a> {
    Port(usize, usize),
    /// A connector, by its other link.
    Onwards(&'a Name),
}

type Ends<'a> = BTreeMap<&'a Name, Vec<End<'a>>>;

impl Colouring {
    fn new(process: &Term, budget: &Budget) -> Result<Self, Exhausted> {
        let (mut colouring, mut ends) = (Self::default(), Ends::new());
        colouring.add(process, None, &mut ends);
        for (&link, at_link) in &ends {
            for &end in at_link {
                if let End::Port(node, port) = end
                    && let Some((partner, its_port)) = far_port(link, end, &ends)
                {
                    (colouring.edges).push((node, hash((port, its_port)), partner));
                }
            }
        }
        colouring.refine(budget)?;
        Ok(colouring)
    }

    fn add<'a>(&mut self, process: &'a Term, parent: Option<usize>, ends: &mut Ends<'a>) {
        for part in process.parts() {
            if let Some((x, y)) = part.as_connector() {
                ends.entry(x).or_default().push(End::Onwards(y));
                ends.entry(y).or_default().push(End::Onwards(x));
                continue;
            }
            let node = self.colours.len();
            match part.form() {
                Form::Atom(name, links) => {
                    self.colours.push(hash((name, links.len())));
                    for (port, link) in links.iter().enumerate() {
                        ends.entry(link).or_default().push(End::Port(node, port));
                    }
                }
                Form::Membrane(name, contents) => {
                    self.colours.push(hash(name));
                    self.add(contents, Some(node), ends);
                }
                _ => continue,
            }
            if let Some(parent) = parent {
                (self.edges).extend([(node, hash("out"), parent), (parent, hash("in"), node)]);
            }
        }
    }

    /// Mixes the colours of its neighbours into each node's, until no class splits.
    fn refine(&mut self, budget: &Budget) -> Result<(), Exhausted> {
        let mut classes = 0;
        while classes < self.classes() {
            classes = self.classes();
            budget.spend(self.colours.len() + self.edges.len())?;
            let mut next = Vec::from_iter(self.colours.iter().map(hash));
            for &(from, way, to) in &self.edges {
                next[from] = next[from].wrapping_add(hash((way, self.colours[to])));
            }
            self.colours = next;
        }
        Ok(())
    }

    fn classes(&self) -> usize {
        self.colours.iter().unique().count()
    }

    /// Singles out one node of a class after another, until each has a colour of its own.
    fn break_ties(&mut self, budget: &Budget) -> Result<(), Exhausted> {
        while let Some(&tied) = self.colours.iter().duplicates().min() {
            if let Some(colour) = self.colours.iter_mut().find(|colour| **colour == tied) {
                *colour = hash((tied, "first"));
            }
            self.refine(budget)?;
        }
        Ok(())
    }

    /// The process with the colours in its names.
    fn painted(&self, process: &Term) -> Term {
        paint(process, &mut self.colours.iter())
    }
}

/// The port at the other end of a link and the connectors that continue it, unless that is free.
fn far_port<'a>(mut link: &'a Name, mut from: End<'a>, ends: &Ends<'a>) -> Option<(usize, usize)> {
    loop {
        match *ends[link].iter().find(|&&end| end != from)? {
            End::Port(node, port) => return Some((node, port)),
            End::Onwards(next) => (from, link) = (End::Onwards(link), next),
        }
    }
}

fn paint(term: &Term, colours: &mut std::slice::Iter<'_, u64>) -> Term {
    match term.form() {
        Form::Atom(name, links) if term.as_connector().is_none() => {
            Form::Atom(format!("{:?}{name}", colours.next()).into(), links.clone()).into()
        }
        Form::Membrane(name, contents) => {
            let name = format!("{:?}{name:?}", colours.next());
            Form::Membrane(Some(name.into()), paint(contents, colours)).into()
        }
        _ => term.map(|part| paint(part, colours)),
    }
}

#[cfg(test)]
mod tests {
    use qlmntal_spec::parse_template;

    use super::*;

    fn agree(p: &str, q: &str) -> bool {
        let budget = Budget::default();
        let term = |text| Term::from_template(&parse_template(text).unwrap(), &budget).unwrap();
        let (p, q) = (term(p), term(q));
        let answer = congruent_by_colour(&p, &q, &budget).unwrap();
        assert_eq!(answer, congruent_terms(&p, &q, &budget).unwrap());
        answer
    }

    #[test]
    fn connectors_are_seen_through() {
        assert!(agree("a(X),X=Y,{Y=Z,b(Z)},c(F)", "{b(L)},a(L),c(G),G=F"));
        assert!(!agree("a(X),X=Y,{b(Y)}", "{a(L)},b(L)"));
    }

    #[test]
    fn the_reference_decides_what_colours_cannot() {
        let (two, four) = ("e(A,B),e(B,A)", "e(C,D),e(D,E),e(E,F),e(F,C)");
        assert!(agree(&format!("{two},{four}"), &format!("{four},{two}")));
        assert!(!agree(four, "e(A,B),e(B,A),e(C,D),e(D,C)"));
    }
}
