//! Puts the extension of a checked rule into its terms, and takes it out again.

use qlmntal_spec::{
    Name,
    extension::{Condition, Expression, Extension, Grid, Type},
};

use super::{guard::Test, linked, typed};
use crate::{Budget, Exhausted, Form, Quantifier, Term};

/// A head with its contexts with links spelt out, and each test beside the typed context whose scope it has, or else at the end.
pub fn with_guard(head: &Term, extension: &Extension, budget: &Budget) -> Result<Term, Exhausted> {
    let head = &linked::with_ports(head);
    if extension.tests.is_empty() {
        return Ok(head.clone());
    }
    let mut tests: Vec<(Option<&Name>, Term)> = Vec::new();
    let mut add = |owner, condition, rank| {
        let outer = Vec::new();
        let test = Test {
            condition,
            rank,
            outer,
        };
        tests.push((owner, Term::test(test)));
    };
    budget.spend(extension.tests.len() * head.size())?;
    for (variable, kind) in &extension.types {
        let condition = Condition::Is(*kind, Expression::Variable(variable.clone()));
        if *kind != Type::Ground && extension.tests.iter().all(|it| it.condition != condition) {
            add(Some(variable), condition, None);
        }
    }
    for (rank, test) in extension.tests.iter().enumerate() {
        add(test.owner.as_ref(), test.condition.clone(), Some(rank));
    }
    budget.admit(followed_by(beside_owners(head, &tests), None, &tests))
}

fn beside_owners(term: &Term, tests: &[(Option<&Name>, Term)]) -> Term {
    match typed::as_context(term) {
        Some((variable, _)) => followed_by(term.clone(), Some(variable), tests),
        None => term.map(|term| beside_owners(term, tests)),
    }
}

fn followed_by(term: Term, owner: Option<&str>, tests: &[(Option<&Name>, Term)]) -> Term {
    let owned = tests.iter().filter(|(it, _)| it.map(|it| &**it) == owner);
    Term::parallel([term].into_iter().chain(owned.map(|(_, it)| it.clone())))
}

/// A side of a rule in which each occurrence of a grid's quantifier is marked as one.
pub fn with_grids(side: &Term, grids: &[Grid]) -> Term {
    fn mark(term: &Term, scope: &[qlmntal_spec::Quantifier], grids: &[Grid]) -> Term {
        let Form::Quantified(q, inner) = term.form() else {
            return term.map(|term| mark(term, scope, grids));
        };
        let (label, kind) = (q.label.clone(), q.kind);
        let scope = [scope, &[qlmntal_spec::Quantifier { label, kind }]].concat();
        let in_grid = grids.iter().any(|grid| {
            let nest = scope.strip_prefix(&grid.around[..]).unwrap_or_default();
            !nest.is_empty() && nest.iter().all(|q| grid.members.contains(q))
        });
        let marked = Quantifier {
            in_grid,
            ..q.clone()
        };
        Form::Quantified(marked, mark(inner, &scope, grids)).into()
    }
    match grids {
        [] => side.clone(),
        _ => mark(side, &[], grids),
    }
}

/// The tests of a head that are written in its guard, in all scopes, in the order of the data flow.
pub fn written_tests(head: &Term) -> Vec<&Test> {
    let mut tests = Vec::new();
    head.any(&mut |term| {
        tests.extend(term.as_test().filter(|test| test.rank.is_some()));
        false
    });
    tests.sort_by_key(|test| test.rank);
    tests
}
