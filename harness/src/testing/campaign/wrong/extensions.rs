//! Plausible misreadings of guards, anchors and grids, which must be caught and shrunk too.

use std::collections::BTreeMap;

use itertools::Itertools;
use qlmntal_spec::{
    Name, Program, QuantifierKind, Reading, Successor,
    tree::{Condition, Expression, Operation, Part, Relation, Type},
};

use super::{Answer, edited, misread};
use crate::testing::{
    campaign::detail::extension,
    draft::{self, Draft, guard, tree},
    property::{Fast, Subject},
};

caught!(
    Profile::EXTENSIONS.split_last().unwrap().1, at most 10;
    greed_forgets_the_guard: "links,greedy,guards",
    anchors_ignored: "links,negation,anchors",
    ragged_grids: "links,cardinality,nesting,grids",
    flooring_division: "links,guards",
    values_across_membranes: "links,membranes,guards",
    graphs_differ_as_unary_atoms: "links,guards",
    no_copy_implies_no_type: "links,cardinality,guards" | "links,negation,guards" | "links,greedy,guards",
);

fn greed_forgets_the_guard(program: &Program, reading: Reading) -> Answer {
    misread(program, reading, extension::forget_guard_in_greed)
}

fn anchors_ignored(program: &Program, reading: Reading) -> Answer {
    let mut rules = program.rules.iter();
    misread(program, reading, |rule| {
        let anchors = &rules.next().unwrap().analysis().anchors;
        extension::cut_anchors(rule, anchors, |_| true);
    })
}

/// Each row and column of a head has its own number of copies, as long as all their ends meet.
fn ragged_grids(program: &Program, reading: Reading) -> Answer {
    const ENDS: [&str; 2] = ["end in a row", "end in a column"];
    let mut successors = misread(program, reading, |rule| {
        let mut scopes = BTreeMap::<Name, Vec<tree::Scope>>::new();
        tree::visit(&rule.head, |item, scope| {
            for link in item.links().iter().filter(|_| !tree::is_negated(scope)) {
                scopes.entry(link.clone()).or_default().push(scope.to_vec());
            }
        });
        for (link, ends) in scopes.iter().filter(|(_, ends)| !ends.iter().all_equal()) {
            let ports = tree::ports_mut(&mut rule.head).into_iter();
            let ports = ports.filter(|port| *port == link);
            for (index, (port, scope)) in ports.zip(ends).enumerate() {
                *port = format!("{link}_{index}").into();
                let end = tree::atom(ENDS[index], [port.clone()]);
                rule.body.extend(tree::in_scope(scope, vec![end]));
            }
        }
    })?;
    successors.retain(|successor| {
        let [rows, columns] = ENDS.map(|end| {
            let ends = successor.process.atoms().filter(|atom| &**atom.name == end);
            ends.map(|atom| atom.links[0]).counts()
        });
        rows == columns
    });
    for Successor { process, .. } in &mut successors {
        *process = edited(
            process,
            |item| !matches!(item, Part::Atom(name, _) if ENDS.contains(&&**name)),
        );
    }
    // Cut links can be joined only through a context (D2), and that must not give the engine away.
    successors.extend(Fast.step(program, reading)?);
    Ok(successors)
}

/// `-1/2` is `-1`.
fn flooring_division(program: &Program, reading: Reading) -> Answer {
    use Operation::{Add, Divide, Modulo, Subtract};
    let apply = |operation, left: &Expression, right: &Expression| {
        Expression::Apply(operation, vec![left.clone(), right.clone()])
    };
    misread(program, reading, |rule| {
        for condition in &mut rule.guard {
            guard::edit(condition, |expression| {
                if let Expression::Apply(Divide, operands) = expression
                    && let [a, b] = &mut operands[..]
                {
                    let rest = apply(Modulo, &apply(Add, &apply(Modulo, a, b), b), b);
                    *a = apply(Subtract, a, &rest);
                }
            });
        }
    })
}

/// A guard finds an integer in whichever membrane it lies.
fn values_across_membranes(program: &Program, reading: Reading) -> Answer {
    let right = Fast.step(program, reading)?;
    if !right.is_empty() {
        return Ok(right);
    }
    let (mut draft, mut integers) = (Draft::of(program), Vec::new());
    draft.rules.retain(|rule| !rule.guard.is_empty());
    tree::retain(&mut draft.process, |item, _| {
        let is_integer = matches!(item, Part::Atom(name, _) if Type::of_unary(name) == Type::Int);
        integers.extend(is_integer.then(|| item.clone()));
        !is_integer
    });
    draft.process.extend(integers);
    Fast.step(&draft.build().unwrap(), reading)
}

/// `X\==Y` holds of `f(a)` and `b`, instead of failing.
fn graphs_differ_as_unary_atoms(program: &Program, reading: Reading) -> Answer {
    misread(program, reading, |rule| {
        for condition in &mut rule.guard {
            if let Condition::Compare(relation @ Relation::OtherUnary, ..) = condition {
                *relation = Relation::OtherGround;
            }
        }
    })
}

/// `n(X), <*>m(Y) :- X<Y | ...` takes an `n(a)` if there is no `m`.
fn no_copy_implies_no_type(program: &Program, reading: Reading) -> Answer {
    let mut rules = program.rules.iter();
    let mut successors = misread(program, reading, |rule| {
        let all = [&rule.head, &rule.body].map(|side| tree::quantifiers(side));
        let can_do_without_copies = all.concat().iter().all(|(scope, own)| {
            scope.is_empty()
                && match own.kind {
                    QuantifierKind::Cardinality { min, max } => min <= 0 && max.unwrap_or(0) >= 0,
                    kind => kind != QuantifierKind::Plus,
                }
        });
        let mut tests = rules.next().unwrap().analysis().tests.iter();
        if can_do_without_copies {
            rule.guard.retain(|_| tests.next().unwrap().owner.is_none());
            tree::edit_quantifiers(rule, |own| {
                (own.label, own.kind) = (own.to_string().into(), QuantifierKind::NonExistence);
            });
            draft::mend(rule);
        }
    })?;
    successors.extend(Fast.step(program, reading)?);
    Ok(successors)
}
