//! The edits that shrink guards and the numbers that they compute with.

use std::collections::BTreeSet;

use qlmntal_spec::{
    Name,
    tree::{Condition, Expression, Part, Type},
};

use crate::testing::draft::{Draft, guard, tree};

/// From the simplest up.
const INTS: [&str; 4] = ["0", "1", "-1", "2"];
const FLOATS: [&str; 3] = ["0.0", "1.0", "-0.0"];

pub(super) enum Edit {
    /// Replaces or drops a test, by the index of its rule and its own.
    Retest(usize, usize, Option<Condition>),
    /// Replaces a number in all atoms and guards.
    Renumber(Name, Name),
}

/// The numbers of the same type that are simpler than `name`.
fn simpler_numbers(name: &str) -> impl Iterator<Item = Name> {
    let numbers: &[&str] = match Type::of_unary(name) {
        Type::Int => &INTS,
        Type::Float => &FLOATS,
        _ => &[],
    };
    let simpler = numbers.iter().take_while(move |number| **number != name);
    simpler.map(|&number| number.into())
}

/// The names of all unary atoms and constants, if some rule has a guard.
fn constants(draft: &Draft) -> Vec<Name> {
    let mut names = Vec::new();
    if draft.rules.iter().all(|rule| rule.guard.is_empty()) {
        return names;
    }
    for item in draft.all() {
        if let Part::Atom(name, links) = item
            && links.len() == 1
        {
            names.push(name.clone());
        }
    }
    for part in conditions(draft).flat_map(guard::parts) {
        if let Expression::Constant(name) = part {
            names.push(name);
        }
    }
    names
}

fn conditions(draft: &Draft) -> impl Iterator<Item = &Condition> {
    draft.rules.iter().flat_map(|rule| &rule.guard)
}

/// What these edits lower.
pub(super) fn weight(draft: &Draft) -> usize {
    let of_condition = |condition: &Condition| match condition {
        Condition::Is(Type::Ground, Expression::Variable(_)) => 1,
        Condition::New(_) => 6,
        Condition::Uniq(values) => 6 + 8 * values.len(),
        _ => 6 * guard::parts(condition).len() + 2 * condition.inputs().len(),
    };
    let numbers = constants(draft).into_iter();
    let numbers = numbers.map(|name| simpler_numbers(&name).count());
    conditions(draft).map(of_condition).chain(numbers).sum()
}

pub(super) fn edits(draft: &Draft) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (rule, own) in draft.rules.iter().enumerate() {
        for (index, condition) in own.guard.iter().enumerate() {
            let others = simpler_conditions(condition).into_iter().map(Some);
            let all = [None].into_iter().chain(others);
            edits.extend(all.map(|new| Edit::Retest(rule, index, new)));
        }
    }
    for old in BTreeSet::from_iter(constants(draft)) {
        edits.extend(simpler_numbers(&old).map(|new| Edit::Renumber(old.clone(), new)));
    }
    edits
}

/// The type that a comparison implies in its place, an operand in the place of an operation, or a
/// number in the place of any part.
fn simpler_conditions(condition: &Condition) -> Vec<Condition> {
    let mut simpler = Vec::new();
    if let Condition::Compare(relation, left, right) = condition {
        let implied = |side: &Expression| Condition::Is(relation.operand_type(), side.clone());
        simpler.extend([left, right].map(implied));
    }
    if let Condition::Uniq(values) = condition {
        let without = |index| [&values[..index], &values[index + 1..]].concat();
        simpler.extend((0..values.len()).map(without).map(Condition::Uniq));
    }
    for old in guard::parts(condition) {
        let numbers = INTS.iter().chain(&FLOATS);
        let mut others = Vec::from_iter(numbers.map(|&name| Expression::Constant(name.into())));
        if let Expression::Apply(_, operands) = &old {
            others.splice(..0, operands.iter().cloned());
        }
        for new in others {
            let mut changed = condition.clone();
            guard::edit(&mut changed, |part| {
                if *part == old {
                    *part = new.clone();
                }
            });
            simpler.push(changed);
        }
    }
    simpler
}

impl Edit {
    pub(super) fn apply(&self, draft: &mut Draft) {
        match self {
            Self::Retest(rule, index, new) => {
                _ = draft.rules[*rule]
                    .guard
                    .splice(*index..=*index, new.clone());
            }
            Self::Renumber(old, new) => {
                for part in draft.templates_mut() {
                    tree::edit(part, |item, _| match item {
                        Part::Atom(name, _) if name == old => *name = new.clone(),
                        _ => {}
                    });
                }
                for condition in draft.rules.iter_mut().flat_map(|rule| &mut rule.guard) {
                    guard::edit(condition, |part| match part {
                        Expression::Constant(name) if name == old => *name = new.clone(),
                        _ => {}
                    });
                }
            }
        }
    }
}
