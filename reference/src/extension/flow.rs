//! From a guard as it is written to tests in their scopes: which `=` binds, and where each test stands.

use std::collections::{BTreeMap, BTreeSet};

use qlmntal_spec::{
    Name,
    tree::{Condition, Expression, Relation},
};

use super::{Construct, guard::Test, implied, scope, typed};
use crate::{Budget, Exhausted, Term};

/// The scope of a variable or a test. The scopes of one test lie within one another, so the number of
/// quantifiers tells which is the inner.
#[derive(Clone, Copy, Default)]
struct Place<'a> {
    depth: usize,
    /// A typed context that stands in it, or `None` outside all quantifiers.
    beside: Option<&'a Name>,
}

type Places<'a> = BTreeMap<Name, Place<'a>>;

/// A head with each test of its guard in its scope, and each implied type beside its typed context.
pub(super) fn with_guard(
    head: &Term,
    guard: &[Condition],
    budget: &Budget,
) -> Result<Term, Exhausted> {
    if guard.is_empty() {
        return Ok(head.clone());
    }
    budget.spend(guard.len() * head.size())?;
    let (mut contexts, mut places) = (Vec::new(), Places::new());
    scope::leaves(head, &mut |part, scope| {
        if let Some((variable, _)) = typed::as_context(part) {
            let (depth, beside) = (scope.len(), scope.first().and(Some(variable)));
            places.insert(variable.clone(), Place { depth, beside });
            contexts.push(variable);
        }
    });
    let guard = in_order(
        with_bindings(guard, &mut places, budget)?,
        &contexts,
        budget,
    )?;
    let mut tests = Vec::new();
    for variable in contexts {
        let condition = implied::test(variable, &guard);
        tests.extend(condition.map(|condition| (Some(variable), Test::new(condition, None))));
    }
    for (rank, condition) in guard.into_iter().enumerate() {
        let place =
            innermost(&condition, &places).expect("a checked guard gives each variable a value");
        tests.push((place.beside, Test::new(condition, Some(rank))));
    }
    budget.admit(followed_by(beside_contexts(head, &tests), None, &tests))
}

/// The innermost scope among the variables that a test reads. `None` while one of them has no value.
fn innermost<'a>(condition: &Condition, places: &Places<'a>) -> Option<Place<'a>> {
    let own: Option<Vec<_>> = condition
        .inputs()
        .into_iter()
        .map(|variable| places.get(variable).copied())
        .collect();
    Some(
        own?.into_iter()
            .max_by_key(|place| place.depth)
            .unwrap_or_default(),
    )
}

/// The ways in which an `=` could give a variable its value.
fn as_bindings(condition: &Condition) -> Vec<Condition> {
    let bind = |side: &Expression, value: &Expression| match side {
        Expression::Variable(variable) => Some(Condition::Bind(variable.clone(), value.clone())),
        _ => None,
    };
    match condition {
        Condition::Compare(Relation::SameGround, left, right) => bind(left, right)
            .into_iter()
            .chain(bind(right, left))
            .collect(),
        _ => Vec::new(),
    }
}

/// Of the `=` that could bind a variable now, the outermost does, and of those the first. The variable
/// gets the place of that test.
fn with_bindings(
    guard: &[Condition],
    places: &mut Places<'_>,
    budget: &Budget,
) -> Result<Vec<Condition>, Exhausted> {
    let mut candidates = Vec::new();
    for (index, condition) in guard.iter().enumerate() {
        // A `new` always binds, so an `=` can only compare its variable.
        if let Condition::New(variable) = condition {
            places.insert(variable.clone(), Place::default());
        }
        for binding in as_bindings(condition) {
            candidates.extend(
                binding
                    .output()
                    .cloned()
                    .map(|variable| (variable, index, binding)),
            );
        }
    }
    let mut guard = guard.to_vec();
    loop {
        budget.spend(candidates.len())?;
        candidates.retain(|(variable, ..)| !places.contains_key(variable));
        let ready = candidates
            .iter()
            .filter_map(|it| Some((innermost(&it.2, places)?, it)));
        let Some((place, (variable, index, binding))) = ready.min_by_key(|(place, _)| place.depth)
        else {
            return Ok(guard);
        };
        places.insert(variable.clone(), place);
        guard[*index] = binding.clone();
    }
}

/// The order of the data flow: always the first test whose variables have values, and `uniq` last.
fn in_order(
    mut waiting: Vec<Condition>,
    contexts: &[&Name],
    budget: &Budget,
) -> Result<Vec<Condition>, Exhausted> {
    waiting.sort_by_key(|condition| matches!(condition, Condition::Uniq(_)));
    let mut known = BTreeSet::from_iter(contexts.iter().copied().cloned());
    let mut ordered = Vec::new();
    while !waiting.is_empty() {
        let is_ready = |it: &Condition| {
            it.inputs()
                .into_iter()
                .all(|variable| known.contains(variable))
        };
        let next = waiting
            .iter()
            .position(is_ready)
            .expect("a checked guard gives each variable a value");
        budget.spend(1 + next)?;
        known.extend(waiting[next].output().cloned());
        ordered.push(waiting.remove(next));
    }
    Ok(ordered)
}

fn beside_contexts(term: &Term, tests: &[(Option<&Name>, Test)]) -> Term {
    match typed::as_context(term) {
        Some((variable, _)) => followed_by(term.clone(), Some(variable), tests),
        None => term.map(|term| beside_contexts(term, tests)),
    }
}

fn followed_by(term: Term, context: Option<&Name>, tests: &[(Option<&Name>, Test)]) -> Term {
    let own = tests.iter().filter(|(beside, _)| *beside == context);
    let own = own.map(|(_, test)| Construct::Test(test.clone()).on([]));
    Term::parallel([term].into_iter().chain(own))
}
