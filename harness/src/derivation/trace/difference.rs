//! How a rule differs from one that the author wrote. It only serves messages.
//!
//! Both are cut into pieces, one for each term, membrane, quantifier and test. Pieces that are alike but for
//! their names are paired as long as the names agree, and the rest is the difference.

use std::{cmp::Reverse, collections::BTreeMap};

use itertools::Itertools;
use qlmntal_reference::{
    Budget, Exhausted, Form, Rule, Sort, Term, extension::guard::written_tests,
};
use qlmntal_spec::{Name, tree::Condition};

use super::notation::{self, written_parts};

/// A name of some sort. A membrane or a quantifier gets one with no sort, which its contents mention too.
type Mention = (Option<Sort>, Name);

#[derive(Clone)]
enum Text {
    Term(Term),
    Test(Condition),
    /// A membrane or a quantifier, without its contents.
    Opening(String),
}

pub(super) struct Piece {
    side: &'static str,
    text: Text,
    /// Its depth and its text, with no names.
    shape: (usize, String),
    names: Vec<Mention>,
}

pub(super) fn pieces(head: &Term, guard: &[Condition], body: &Term) -> Vec<Piece> {
    let mut pieces = Vec::new();
    cut(head, "head", &[], &mut pieces);
    pieces.extend(guard.iter().map(|test| {
        let mut names = Vec::new();
        let blank = test.renamed(&mut |name| {
            names.push((Some(Sort::Context), name.clone()));
            "X".into()
        });
        Piece {
            side: "guard",
            text: Text::Test(test.clone()),
            shape: (0, blank.to_string()),
            names,
        }
    }));
    cut(body, "body", &[], &mut pieces);
    pieces
}

pub(super) fn pieces_of(rule: &Rule) -> Vec<Piece> {
    let tests = written_tests(&rule.head).into_iter();
    let guard = Vec::from_iter(tests.map(notation::condition));
    pieces(&rule.head, &guard, &rule.body)
}

fn cut(term: &Term, side: &'static str, around: &[Mention], pieces: &mut Vec<Piece>) {
    let mut terms = Vec::<Term>::new();
    for part in written_parts(term) {
        let (opening, blank, inner) = match part.form() {
            Form::Membrane(_, inner) => {
                let empty = notation::template(&part.map(|_| Form::Null.into()));
                (empty.replace("{}", "{...}"), empty, inner)
            }
            Form::Quantified(q, inner) => {
                let written = notation::quantifier(q);
                (written.clone(), written[q.label.len()..].to_owned(), inner)
            }
            _ => {
                // The atoms of one term hang together by the links of its notation.
                let is_joined = |other: &mut Term| {
                    let mut links = part.links().into_iter().filter(|it| it.starts_with('_'));
                    links.any(|link| other.links().contains(&link))
                };
                let joined = Vec::from_iter(terms.extract_if(.., is_joined));
                terms.push(Term::parallel(joined.into_iter().chain([part.clone()])));
                continue;
            }
        };
        let inside = [around, &[(None, pieces.len().to_string().into())]].concat();
        pieces.push(Piece {
            side,
            text: Text::Opening(opening),
            shape: (around.len(), blank),
            names: inside.clone(),
        });
        cut(inner, side, &inside, pieces);
    }
    for term in terms {
        let (mut names, mut hidden, free) = (around.to_vec(), BTreeMap::new(), term.free_links());
        let blank = term.rename(&mut |sort, name| {
            if sort == Sort::Link && name.starts_with('_') && !free.contains(name) {
                let next = hidden.len();
                return format!("_{}", hidden.entry(name.clone()).or_insert(next)).into();
            }
            names.push((Some(sort), name.clone()));
            "X".into()
        });
        pieces.push(Piece {
            side,
            shape: (around.len(), notation::template(&blank)),
            text: Text::Term(term.clone()),
            names,
        });
    }
}

pub(super) struct Difference<'a> {
    claimed: &'a [Piece],
    /// The pieces of the claim that have no partner, and those of the rule.
    excess: Vec<&'a Piece>,
    missing: Vec<Piece>,
    /// The author's name for one of the rule.
    names: BTreeMap<Mention, Mention>,
}

impl<'a> Difference<'a> {
    pub(super) fn new(
        claimed: &'a [Piece],
        rule: &Rule,
        budget: &Budget,
    ) -> Result<Self, Exhausted> {
        let mut difference = Self {
            claimed,
            excess: claimed.iter().collect(),
            missing: pieces_of(rule),
            names: BTreeMap::new(),
        };
        budget.spend(32 * (rule.head.size() + rule.body.size()))?;
        while let Some((own, other)) = difference.best_pair(budget)? {
            let (own, other) = (
                difference.excess.remove(own),
                difference.missing.remove(other),
            );
            (difference.names).extend(other.names.into_iter().zip(own.names.iter().cloned()));
        }
        Ok(difference)
    }

    /// That with the most names which are paired already, then the fewest rivals, then the most equal names.
    fn best_pair(&self, budget: &Budget) -> Result<Option<(usize, usize)>, Exhausted> {
        budget.spend(self.excess.len() * self.missing.len())?;
        let mut best = None;
        for (at, own) in self.excess.iter().enumerate() {
            let is_alike = |other: &Piece| (own.side, &own.shape) == (other.side, &other.shape);
            let rivals = Vec::from_iter(self.missing.iter().positions(is_alike));
            for &other in &rivals {
                let pairs = Vec::from_iter(self.missing[other].names.iter().zip(&own.names));
                let known = || self.names.iter().chain(pairs.iter().copied());
                let agree = |&(x, y): &(_, _)| known().all(|(u, v)| (x == u) == (y == v));
                if pairs.iter().all(agree) {
                    let paired = pairs.iter().filter(|(x, _)| self.names.contains_key(x));
                    let equal = pairs.iter().filter(|(x, y)| x == y).count();
                    let rank = (paired.count(), Reverse(rivals.len()), equal);
                    best = best.max(Some((rank, Reverse((at, other)))));
                }
            }
        }
        Ok(best.map(|(_, Reverse(pair))| pair))
    }

    /// The pieces to change, add or remove, and then those of both together. All occurrences of a quantifier are one.
    pub(super) fn size(&self) -> (usize, usize) {
        let count = |pieces: Vec<&Piece>| {
            let (openings, others): (Vec<_>, Vec<_>) =
                (pieces.into_iter()).partition(|piece| matches!(piece.text, Text::Opening(_)));
            openings.iter().map(|it| &it.shape).unique().count() + others.len()
        };
        let (excess, missing) = (
            count(self.excess.clone()),
            count(self.missing.iter().collect()),
        );
        (excess.max(missing), excess + missing)
    }

    /// The rule in the author's names, and what sets it apart from the claim.
    pub(super) fn words(&self, rule: &Rule) -> String {
        let own = Vec::from_iter(self.claimed.iter().flat_map(|piece| &piece.names));
        let mut rename = |sort: Sort, name: &Name| match self.names.get(&(Some(sort), name.clone()))
        {
            Some((_, known)) => known.clone(),
            None if sort == Sort::Label || own.iter().all(|it| it.1 != *name) => name.clone(),
            None => format!("{name}_0").into(),
        };
        let written = |pieces: Vec<&Piece>, mut rename: &mut dyn FnMut(Sort, &Name) -> Name| {
            let sides = pieces.chunk_by(|one, other| one.side == other.side);
            let mut sides = sides.map(|pieces| {
                let mut texts = pieces.iter().map(|piece| match &piece.text {
                    Text::Term(term) => notation::template(&term.rename(&mut rename)),
                    Text::Test(test) => {
                        (test.renamed(&mut |it| rename(Sort::Context, it))).to_string()
                    }
                    Text::Opening(opening) => opening.clone(),
                });
                format!("`{}` in the {}", texts.join("`, `"), pieces[0].side)
            });
            sides.join(" and ")
        };
        let missing = written(self.missing.iter().collect(), &mut rename);
        let excess = written(self.excess.clone(), &mut |_, name| name.clone());
        let rule = Rule::new(rule.head.rename(&mut rename), rule.body.rename(&mut rename));
        let rule = notation::rule(&rule);
        match (self.missing.is_empty(), self.excess.is_empty()) {
            (true, true) => rule,
            (true, false) => format!("{rule}, without the claim's {excess}"),
            (false, true) => format!("{rule}, with {missing}, which the claim lacks"),
            (false, false) => format!("{rule}, with {missing} where the claim has {excess}"),
        }
    }
}
