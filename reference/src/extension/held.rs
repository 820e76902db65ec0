//! What a membrane holds beside its process: rules, their histories, and the mark of stability.

use qlmntal_spec::{
    self as spec, Name,
    tree::{Identity, Part},
};

use super::{Construct, guard::Test};
use crate::{Budget, Exhausted, Form, Term, Theta, congruent_terms};

/// Whether this is the token of a rule, or a history.
pub fn is_held(part: &Term) -> bool {
    matches!(
        Construct::of(part),
        Some(Construct::Rule(..) | Construct::History(_))
    )
}

/// The rules and histories among the contents of a membrane, and the rest.
pub(super) fn apart(contents: &Term) -> (Vec<Term>, Term) {
    let (held, rest): (Vec<_>, Vec<_>) = contents.parts().into_iter().cloned().partition(is_held);
    (held, Term::parallel(rest))
}

/// The part by which a membrane holds a rule.
pub(super) fn token_of(rule: &spec::Rule) -> Option<Term> {
    let rule = rule.tree();
    Some(Construct::Rule(rule.placement.timing, rule.identity.clone()?).on([]))
}

/// Whether this is a `}/`, or the mark of a membrane that is stable.
pub fn is_stable_mark(part: &Term) -> bool {
    matches!(Construct::of(part), Some(Construct::Stable))
}

/// An `@p`, with the parts that it takes.
pub(super) type Taken<'a> = (&'a Name, Vec<&'a Term>);

/// Takes out of a head's membrane its `@p` and `}/`, and out of its partner what `@p` takes. `None` if
/// the two cannot match.
pub(super) fn pair<'a>(
    wanted: &mut Vec<&'a Term>,
    offered: &mut Vec<&'a Term>,
) -> Option<Option<Taken<'a>>> {
    let (mut rules, mut needs_stability) = (None, false);
    wanted.retain(|part| {
        match Construct::of(part) {
            Some(Construct::RuleContext(name)) => rules = Some(name),
            Some(Construct::Stable) => needs_stability = true,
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
pub fn history(identity: &Identity, uniq: &Test, theta: &Theta) -> Term {
    let (values, port) = (uniq.tuple(theta), |index| Name::from(format!("_{index}")));
    let root = Form::Atom(Part::FIRED.into(), (0..values.len()).map(port).collect());
    let copies = values.iter().enumerate().map(|(index, value)| {
        value.on(&[port(index)], &mut |local| {
            format!("{local}_{index}").into()
        })
    });
    let contents = Term::parallel([root.into()].into_iter().chain(copies));
    Construct::History(identity.clone()).with_form(Form::Membrane(None, contents))
}

/// Whether `part` is among `parts`, with the very same hyperlinks.
pub fn is_among(part: &Term, parts: &[Term], budget: &Budget) -> Result<bool, Exhausted> {
    for other in parts
        .iter()
        .filter(|other| Construct::of(other) == Construct::of(part))
    {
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
pub fn as_sets(process: &Term, budget: &Budget) -> Result<Term, Exhausted> {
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
                parts
                    .push(part.with_form(Form::Membrane(name.clone(), as_sets(contents, budget)?)));
            }
            _ => parts.push(part.clone()),
        }
    }
    Ok(Term::parallel(parts))
}
