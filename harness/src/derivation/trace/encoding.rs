//! What is beyond the paper in terms of atoms, links and membranes, so that one likeness serves all rules.
//!
//! The names of the encoding start with a line end, which no written name does. None is ever read back.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use qlmntal_reference::{
    Form, Sort, Term,
    extension::{
        Construct,
        guard::{Test, written_tests},
    },
};
use qlmntal_spec::{
    Name,
    tree::{Condition, Expression, Relation},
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
    let mut variables = BTreeSet::new();
    sides.any(&mut |part| {
        variables.extend(
            Construct::of(part)
                .into_iter()
                .flat_map(Construct::variables)
                .map(variable_link),
        );
        false
    });
    let mut hubs = BTreeMap::<Name, Vec<Term>>::new();
    let spoked = linked.rename(&mut |sort, name| {
        if sort != Sort::Link || ends[name] <= 2 && !variables.contains(name) {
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

fn variable_link(variable: &Name) -> Name {
    format!("\n{variable}").into()
}

/// The scope of a test follows from its variables, so it need not stay where it stands.
fn variables_as_links(term: &Term) -> Term {
    match (term.form(), Construct::of(term)) {
        (_, Some(Construct::Test(_))) => Form::Null.into(),
        (Form::Atom(_, links), Some(Construct::TypedContext(variable))) => atom(
            "\n\nvalue",
            links.iter().cloned().chain([variable_link(variable)]),
        ),
        _ => term.map(variables_as_links),
    }
}

fn test(test: &Test) -> Term {
    let (shape, variables) = shape(&notation::condition(test));
    let links = variables.iter().map(variable_link);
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

/// The name of the paper's id atom that stands for the id atom of an anchor.
pub(super) fn anchor_id(link: &str) -> Name {
    format!("\n{link}").into()
}

/// A term of the paper's. The id atom of each anchor is an id atom of the paper's beside its link, and
/// any other construct is an atom or a membrane with a name of its own.
pub(super) fn plain(term: &Term) -> Term {
    match (term.form(), Construct::of(term)) {
        (Form::Atom(_, links), Some(Construct::Anchor(x))) => {
            let parts = [Form::Id(anchor_id(x)).into(), atom("\nend", links.clone())];
            membrane("\nanchor", Term::parallel(parts))
        }
        (Form::Atom(_, links), Some(construct)) => atom(&format!("\n{construct:?}"), links.clone()),
        (Form::Membrane(_, inner), Some(construct)) => {
            membrane(&format!("\n{construct:?}"), plain(inner))
        }
        _ => term.map(plain),
    }
}

/// Whether a term has the id atom of an anchor.
pub(super) fn is_anchored(term: &Term) -> bool {
    term.any(&mut |part| matches!(Construct::of(part), Some(Construct::Anchor(_))))
}
