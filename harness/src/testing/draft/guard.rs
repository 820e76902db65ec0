//! Walks over guards, and what keeps a guard in step with the sides of its rule.

use std::collections::{BTreeMap, BTreeSet};

use qlmntal_spec::{
    Name, Quantifier,
    tree::{Condition, Expression, Part, Relation, Type},
};

use super::tree::{self, Scope};
use crate::testing::generate::dice::Dice;

pub(crate) fn is(kind: Type, variable: &Name) -> Condition {
    Condition::Is(kind, Expression::Variable(variable.clone()))
}

pub(crate) fn is_uniq(condition: &Condition) -> bool {
    matches!(condition, Condition::Uniq(_))
}

#[deny(clippy::wildcard_enum_match_arm)]
pub(crate) fn expressions_mut(condition: &mut Condition) -> Vec<&mut Expression> {
    match condition {
        Condition::Is(_, value) | Condition::Bind(_, value) => vec![value],
        Condition::Compare(_, left, right) => vec![left, right],
        Condition::New(_) => Vec::new(),
        Condition::Uniq(values) => values.iter_mut().collect(),
        _ => qlmntal_spec::tree::unknown(),
    }
}

/// Edits every expression of a condition at any depth, operands first.
pub(crate) fn edit(condition: &mut Condition, mut editor: impl FnMut(&mut Expression)) {
    fn walk(expression: &mut Expression, editor: &mut impl FnMut(&mut Expression)) {
        if let Expression::Apply(_, operands) = expression {
            operands.iter_mut().for_each(|inner| walk(inner, editor));
        }
        editor(expression);
    }
    for expression in expressions_mut(condition) {
        walk(expression, &mut editor);
    }
}

/// Every expression of a condition, in the order of [`edit`].
pub(crate) fn parts(condition: &Condition) -> Vec<Expression> {
    let mut parts = Vec::new();
    edit(&mut condition.clone(), |part| parts.push(part.clone()));
    parts
}

/// Renames the variables that a condition reads or binds.
pub(crate) fn rename(condition: &mut Condition, mut rename: impl FnMut(&mut Name)) {
    edit(condition, |expression| {
        if let Expression::Variable(name) | Expression::Ends(name) = expression {
            rename(name);
        }
    });
    if let Condition::Bind(name, _) | Condition::New(name) = condition {
        rename(name);
    }
}

/// Reorders the tests and turns some `=` around, so that only their meaning shows what binds what.
pub(crate) fn scramble(guard: &mut [Condition], dice: &mut Dice) {
    dice.shuffle(guard);
    for condition in guard {
        if let Condition::Bind(name, value) = condition
            && dice.chance(50)
        {
            let variable = Expression::Variable(name.clone());
            *condition = Condition::Compare(Relation::SameGround, value.clone(), variable);
        }
    }
}

/// The variables of the typed contexts in `items`, with their scopes.
pub(crate) fn matched(items: &[Part]) -> BTreeMap<Name, Scope> {
    let mut scopes = BTreeMap::new();
    tree::visit(items, |item, scope| {
        if let Part::TypedContext(name, _) = item {
            scopes.insert(name.clone(), scope.to_vec());
        }
    });
    scopes
}

/// Whether a value of the scope `outer` can be used in `inner`. The order is ignored, as in a grid.
pub(crate) fn reaches(outer: &[Quantifier], inner: &[Quantifier]) -> bool {
    outer.iter().all(|quantifier| inner.contains(quantifier))
}

/// The tests that go with a copy in which the variables `copied` have got `suffix`.
/// `guard` binds each variable before it reads it.
pub(crate) fn copy(
    guard: &[Condition],
    mut copied: BTreeSet<Name>,
    suffix: &str,
) -> Vec<Condition> {
    let mut copies = Vec::new();
    for condition in guard {
        if condition.inputs().iter().any(|name| copied.contains(*name)) {
            if let Condition::Bind(name, _) = condition {
                copied.insert(name.clone());
            }
            let mut copy = condition.clone();
            rename(&mut copy, |name| {
                if copied.contains(name) {
                    *name = format!("{name}{suffix}").into();
                }
            });
            copies.push(copy);
        }
    }
    copies
}

/// Drops the tests that read a variable without a value, and tests the typed contexts that are
/// left without one. Returns the scope of every variable.
pub(crate) fn mend(guard: &mut Vec<Condition>, head: &[Part]) -> BTreeMap<Name, Scope> {
    let mut scopes = matched(head);
    let mut untested: BTreeSet<_> = scopes.keys().cloned().collect();
    guard.retain(|condition| {
        let inputs = condition.inputs();
        let homes: Option<Vec<_>> = inputs.iter().map(|name| scopes.get(*name)).collect();
        let Some(homes) = homes else { return false };
        let innermost = homes.into_iter().max_by_key(|scope| scope.len()).cloned();
        if let Some(name) = condition.output() {
            scopes.insert(name.clone(), innermost.unwrap_or_default());
        }
        untested.retain(|name| !inputs.contains(&name));
        true
    });
    guard.extend(untested.iter().map(|name| is(Type::Ground, name)));
    scopes
}
