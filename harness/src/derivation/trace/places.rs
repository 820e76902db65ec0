//! Where the rules of a term were written. Like SLIM, that tells two of one text apart, and no text shows it.

use itertools::Itertools;
use qlmntal_reference::{Exhausted, Form, Term, extension::Construct};
use qlmntal_spec::{Program, tree::Identity};

use super::Checker;

/// Whether a text can stand for more than one rule.
pub(super) fn are_hidden(program: &Program) -> bool {
    let identities = (program.rules.iter()).filter_map(|rule| rule.tree().identity.as_ref());
    !identities.unique().map(Identity::text).all_unique()
}

/// Those of the tokens and histories of a term, in the order of its text.
pub(in crate::derivation) fn identities(term: &Term) -> Vec<Identity> {
    let mut found = Vec::new();
    term.any(&mut |part| {
        if let Some(Construct::Rule(_, identity) | Construct::History(identity)) =
            Construct::of(part)
        {
            found.push(identity.clone());
        }
        false
    });
    found
}

/// The term with other [`identities`].
fn with_identities(term: &Term, identities: &[Identity]) -> Term {
    fn replaced<'a>(term: &Term, new: &mut impl Iterator<Item = &'a Identity>) -> Term {
        let mut next = || new.next().expect("there is one for each").clone();
        match (term.form(), Construct::of(term)) {
            (_, Some(&Construct::Rule(timing, _))) => Construct::Rule(timing, next()).on([]),
            (form @ Form::Membrane(..), Some(Construct::History(_))) => {
                Construct::History(next()).with_form(form.clone())
            }
            _ => term.map(|term| replaced(term, new)),
        }
    }
    replaced(term, &mut identities.iter())
}

/// A written process whose rules are those of the program with these numbers, or else the first of their text.
pub(super) fn by_number(term: &Term, program: &Program, numbers: Option<&[Option<usize>]>) -> Term {
    let identity = |number: usize| program.rules[number].tree().identity.as_ref();
    let placed = identities(term).into_iter().enumerate().map(|(at, own)| {
        let mut all = (0..program.rules.len()).filter_map(identity);
        let known = match numbers {
            Some(numbers) => numbers[at].and_then(identity),
            None => all.find(|known| known.text() == own.text()),
        };
        known.cloned().unwrap_or(own)
    });
    with_identities(term, &Vec::from_iter(placed))
}

impl Checker<'_> {
    /// `claimed`, which `is_same` as `actual`, with the places that its rules have there.
    pub(super) fn with_places_of(
        &self,
        claimed: &Term,
        actual: &Term,
        is_same: &dyn Fn(&Term, &Term) -> Result<bool, Exhausted>,
    ) -> Result<Term, Exhausted> {
        if !self.is_like_slim {
            return Ok(claimed.clone());
        }
        let (mut placed, theirs) = (identities(claimed), identities(actual));
        // Two that have been paired share a mark, so that later pairs must go with them.
        let (mut left, mut right) = (placed.clone(), theirs.clone());
        for at in 0..placed.len() {
            self.budget.spend(theirs.len())?;
            let partners = (right.iter()).positions(|it| it.text() == placed[at].text());
            let partners = Vec::from_iter(partners);
            if let Ok(only) = partners.iter().map(|&it| &theirs[it]).all_equal_value() {
                placed[at] = only.clone();
                continue;
            }
            left[at] = Identity::new(format!("\n{at}").into());
            for partner in partners {
                right[partner] = left[at].clone();
                let marked = with_identities(actual, &right);
                if is_same(&with_identities(claimed, &left), &marked)? {
                    placed[at] = theirs[partner].clone();
                    break;
                }
                right[partner] = theirs[partner].clone();
            }
        }
        Ok(with_identities(claimed, &placed))
    }
}
