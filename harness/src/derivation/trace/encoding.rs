//! Guards and anchors in terms of atoms, links and membranes, so that one likeness serves all rules.
//!
//! The names of the encoding start with a line end, which no written name does.

use std::collections::BTreeMap;

use itertools::Itertools;
use qlmntal_reference::{
    Form, Sort, Term,
    extension::{Reserved, convert::written_tests, guard::Test},
};
use qlmntal_spec::{
    Name,
    extension::{Condition, Expression, Relation},
};

use super::notation;

pub(super) fn atom(name: &str, links: impl IntoIterator<Item = Name>) -> Term {
    Form::Atom(name.into(), links.into_iter().collect()).into()
}

pub(super) fn membrane(name: &str, contents: Term) -> Term {
    Form::Membrane(Some(name.into()), contents).into()
}

/// The sides of a rule, with its guard beside them. A variable or an anchor may occur any number of
/// times, so each occurrence is a link to a membrane that stands for it.
pub(super) fn without_guard(sides: &Term) -> Term {
    let tests = written_tests(sides).into_iter().map(test);
    let linked = Term::parallel([variables_as_links(sides)].into_iter().chain(tests));
    let ends = linked.links().into_iter().counts();
    let mut hubs = BTreeMap::<Name, Vec<Term>>::new();
    let spoked = linked.rename(&mut |sort, name| {
        if sort != Sort::Link || ends[name] <= 2 && Reserved::of(name).is_none() {
            return name.clone();
        }
        let ports = hubs.entry(name.clone()).or_default();
        let link = Name::from(format!("{name} {}", ports.len()));
        ports.push(atom("\nend", [link.clone()]));
        link
    });
    let hub = |ports| membrane("\nhub", Term::parallel(ports));
    Term::parallel([spoked].into_iter().chain(hubs.into_values().map(hub)))
}

/// The scope of a test follows from its variables, so it need not stay where it stands.
fn variables_as_links(term: &Term) -> Term {
    match (term.form(), Reserved::of_term(term)) {
        (_, Some(Reserved::Test)) => Form::Null.into(),
        (Form::Atom(variable, links), Some(Reserved::Typed(_))) => {
            atom("\n\nvalue", links.iter().chain([variable]).cloned())
        }
        _ => term.map(variables_as_links),
    }
}

fn test(test: &Test) -> Term {
    let (shape, variables) = shape(&notation::condition(test));
    let links = variables.iter().map(|it| Reserved::Typed(it).name());
    atom(&format!("\n\n{shape}"), links)
}

/// The text of a condition with a blank for each variable, and those variables. Whether an `=`
/// binds or compares follows from the rest of the guard.
fn shape(condition: &Condition) -> (String, Vec<Name>) {
    let mut variables = Vec::new();
    let blanked = as_written(condition).map_variables(&mut |variable| {
        variables.push(variable.clone());
        Expression::Variable("_".into())
    });
    (blanked.to_string(), variables)
}

/// A condition as the parser reads it, with a comparison for a binding.
pub(super) fn as_written(condition: &Condition) -> Condition {
    match condition.clone() {
        Condition::Bind(variable, value) => {
            Condition::Compare(Relation::SameGround, Expression::Variable(variable), value)
        }
        other => other,
    }
}

/// A term in which the id atom of each anchor is an id atom of the paper's beside its link.
pub(super) fn without_anchors(term: &Term) -> Term {
    match (term.form(), Reserved::of_term(term)) {
        (Form::Atom(name, links), Some(Reserved::Anchor(_))) => {
            let parts = [Form::Id(name.clone()).into(), atom("\nend", links.clone())];
            membrane("\nanchor", Term::parallel(parts))
        }
        _ => term.map(without_anchors),
    }
}

/// Whether a term has the id atom of an anchor.
pub(super) fn is_anchored(term: &Term) -> bool {
    term.any(&mut |part| matches!(Reserved::of_term(part), Some(Reserved::Anchor(_))))
}
