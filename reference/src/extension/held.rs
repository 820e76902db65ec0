//! What a membrane holds beside its process: rules, their histories, and the mark of stability.

use qlmntal_spec::{Name, extension::Reserved as Written};

use super::{Reserved, guard::Test};
use crate::{Budget, Exhausted, Form, Term, Theta, congruent_terms};

fn written(part: &Term) -> Option<Written<'_>> {
    match part.form() {
        Form::Atom(name, _) | Form::Membrane(Some(name), _) => Written::of(name),
        _ => None,
    }
}

/// Whether this is the token of a rule, or a history.
pub fn is_held(part: &Term) -> bool {
    matches!(written(part), Some(Written::Rule(..) | Written::History(_)))
}

/// The name of the atom, if this is a token.
pub(super) fn token(part: &Term) -> Option<&Name> {
    match (part.form(), written(part)?) {
        (Form::Atom(name, _), Written::Rule(..)) => Some(name),
        _ => None,
    }
}

/// The identity of the rule, if this is one of its histories.
pub(super) fn history_of(part: &Term) -> Option<&str> {
    match written(part)? {
        Written::History(identity) => Some(identity),
        _ => None,
    }
}

/// In a head this is `}/`. A step puts the same atom into each membrane that is stable.
pub(super) fn is_stable_mark(part: &Term) -> bool {
    written(part) == Some(Written::Stable)
}

/// The entry of θ for an `@p`.
pub(crate) type Taken<'a> = Option<(&'a Name, Vec<&'a Term>)>;

/// Takes out of a head's membrane its `@p`, `}/` and lists of links, and out of its partner what
/// `@p` takes. `None` if the two cannot match.
pub(crate) fn pair<'a>(
    wanted: &mut Vec<&'a Term>,
    offered: &mut Vec<&'a Term>,
) -> Option<Taken<'a>> {
    let (mut rules, mut needs_stability) = (None, false);
    wanted.retain(|part| {
        match (part.form(), Reserved::of_term(part)) {
            (Form::Atom(name, _), Some(Reserved::Rules(_))) => rules = Some(name),
            (_, Some(Reserved::Ports { .. })) => {}
            _ if is_stable_mark(part) => needs_stability = true,
            _ => return true,
        }
        false
    });
    let is_stable = offered.extract_if(.., |part| is_stable_mark(part)).count() > 0;
    let held = Vec::from_iter(offered.extract_if(.., |part| is_held(part)));
    let fits = (is_stable || !needs_stability) && (rules.is_some() || held.is_empty());
    fits.then(|| rules.map(|name| (name, held)))
}

/// The history of a firing of the rule of this identity, whose guard has this `uniq`.
pub(super) fn history(identity: &str, uniq: &Test, theta: &Theta) -> Term {
    let values = uniq.tuple(theta);
    let port = |index| Name::from(format!("#{index}"));
    let root = Form::Atom(Written::FIRED.into(), (0..values.len()).map(port).collect());
    let copies = values.iter().enumerate().map(|(index, value)| {
        value.on(&[port(index)], &mut |local| {
            format!("{local}#{index}").into()
        })
    });
    let contents = Term::parallel([root.into()].into_iter().chain(copies));
    Form::Membrane(Some(Written::History(identity).name()), contents).into()
}

/// Whether `part` is among `parts`, with the very same hyperlinks.
pub(super) fn is_among(part: &Term, parts: &[Term], budget: &Budget) -> Result<bool, Exhausted> {
    for other in parts.iter().filter(|other| written(other) == written(part)) {
        if congruent_terms(part, other, budget)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// A process can be written with one history twice.
pub(crate) fn without_repeats(process: Term, budget: &Budget) -> Result<Term, Exhausted> {
    match process.any(&mut is_held) {
        true => as_sets(&process, budget),
        false => Ok(process),
    }
}

/// A process in which the rules and histories of each membrane are a set, and none is marked.
pub(super) fn as_sets(process: &Term, budget: &Budget) -> Result<Term, Exhausted> {
    let mut parts = Vec::new();
    for part in process
        .parts()
        .into_iter()
        .filter(|part| !is_stable_mark(part))
    {
        budget.spend(1 + parts.len() / 4)?;
        match part.form() {
            _ if is_held(part) && is_among(part, &parts, budget)? => {}
            Form::Membrane(name, contents) => {
                parts.push(Form::Membrane(name.clone(), as_sets(contents, budget)?).into())
            }
            _ => parts.push(part.clone()),
        }
    }
    Ok(Term::parallel(parts))
}

/// The size of a process, which its marks are no part of.
pub(crate) fn unmarked_size(process: &Term) -> usize {
    let mut marks = 0;
    process.any(&mut |part| {
        marks += usize::from(is_stable_mark(part));
        false
    });
    process.size() - marks
}
