//! The one way from the paper's definitions to the rest of the language.
//!
//! A part of a term may carry a [`Foreign`] construct, which the paper's functions keep and do not
//! look into. Where such a construct changes a definition, the definition asks [`Hooks`]. A term with
//! none gets the methods as they stand here, so a reader of the paper need look no further.

use std::ops::RangeInclusive;

pub(crate) use crate::extension::{Choices, Construct as Foreign};
use crate::{
    Budget, Exhausted, Match, Quantifier, Rule, Sort, Term, Theta,
    extension::{Extended, ForeignSort},
    fresh::{Fresh, Renaming},
    matching::Paired,
    pairing::{Done, Pairing},
};

/// The hooks for work on these terms.
pub(crate) fn of<const N: usize>(terms: [&Term; N]) -> &'static dyn Hooks {
    match terms.iter().all(|term| term.is_plain()) {
        true => &Paper,
        false => &Extended,
    }
}

/// Leaves every definition as the paper has it.
pub(crate) struct Paper;

impl Hooks for Paper {}

#[expect(unused_variables, reason = "the paper adds nothing")]
pub(crate) trait Hooks: Sync {
    /// The names of a head that a copy keeps, out of those in a scope that is `outside` the copy.
    fn kept(&self, head: &Term, outside: &dyn Fn(&[&Quantifier]) -> bool) -> Renaming {
        Renaming::new()
    }

    /// What (EQ) makes of a part, if it is not what the paper says.
    fn replicate(
        &self,
        part: &Term,
        q: &Quantifier,
        copy: &mut dyn FnMut(&Term) -> Term,
    ) -> Option<Term> {
        None
    }

    /// Chooses which of the `open` quantifiers of a rule is unrolled first.
    fn order(&self, rule: &Rule, open: &mut [Quantifier]) {}

    /// Adds to the contents of `cxt` or `neg` of a head.
    fn identified(&self, contents: Term, head: &Term) -> Term {
        contents
    }

    /// Whether a pairing of this pattern may begin.
    fn begin<'a>(&self, pairing: &mut Pairing<'a>, pattern: &'a Term) -> Done {
        Ok(true)
    }

    /// Takes out of the parts of two membranes those that are not paired one with one. Returns whether
    /// the pairing may go on.
    fn set_aside<'a>(
        &self,
        pairing: &mut Pairing<'a>,
        wanted: &mut Vec<&'a Term>,
        offered: &mut Vec<&'a Term>,
    ) -> Done {
        Ok(true)
    }

    /// How many partners these parts take.
    fn partners(&self, wanted: &[&Term]) -> RangeInclusive<usize> {
        wanted.len()..=wanted.len()
    }

    /// Like [`Pairing::parts`] for one part, if that does not take one partner of its own kind.
    fn pair<'a>(
        &self,
        pairing: &mut Pairing<'a>,
        wanted: &'a Term,
        offered: &[&'a Term],
        then: &mut dyn FnMut(&mut Pairing<'a>, &[&'a Term]) -> Done,
    ) -> Option<Done> {
        None
    }

    /// Offers `found` the matches that a pairing stands for.
    fn complete(&self, paired: Paired<'_>, found: &mut dyn FnMut(Match) -> Done) -> Done {
        paired.joined(Match::join)?.map_or(Ok(false), found)
    }

    /// Fills in what θ has for a side of a rule beside its contexts.
    fn filled(
        &self,
        side: Term,
        theta: &Theta,
        fresh: &mut Fresh,
        budget: &Budget,
    ) -> Result<Term, Exhausted> {
        Ok(side)
    }

    /// Likewise for the two terms of (NegCond): `cxt({T,$γ})θ` and `neg(l,{T,$γ})`.
    fn filled_negation(
        &self,
        terms: [Term; 2],
        head: &Term,
        theta: &Theta,
        budget: &Budget,
    ) -> Result<[Term; 2], Exhausted> {
        Ok(terms)
    }
}

/// A [`Sort`], or a kind of name that only a foreign construct has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Namespace {
    Paper(Sort),
    Foreign(ForeignSort),
}

impl Namespace {
    /// A foreign name stands for a process, as that of a context does.
    pub(crate) fn sort(self) -> Sort {
        match self {
            Self::Paper(sort) => sort,
            Self::Foreign(_) => Sort::Context,
        }
    }
}

impl From<Sort> for Namespace {
    fn from(sort: Sort) -> Self {
        Self::Paper(sort)
    }
}
