//! What is beyond the paper in terms of atoms, links and membranes, so that one likeness serves all rules.
//!
//! The names of the encoding start with a line end, which no written name does. None is ever read back.

use std::collections::BTreeMap;

use itertools::Itertools;
use qlmntal_reference::{
    Form, Sort, Term,
    extension::{
        Construct,
        guard::{Test, written_tests},
        hyperlink::Hyperlink,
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

/// The sides of a rule, with its guard beside them. A variable, an anchor, a context with links and a rule
/// context may occur any number of times, so each is a link that has a hub.
pub(super) fn without_guard(sides: &Term) -> Term {
    let tests = written_tests(sides).into_iter().map(test);
    let linked = Term::parallel([variables_as_links(sides)].into_iter().chain(tests));
    let ends = linked.links().into_iter().counts();
    with_hubs(&linked, |link| ends[link] > 2 || link.starts_with('\n'))
}

/// Each occurrence of a link that `is_shared` becomes a link to a membrane that stands for it.
fn with_hubs(term: &Term, is_shared: impl Fn(&Name) -> bool) -> Term {
    let mut hubs = BTreeMap::<Name, Vec<Term>>::new();
    let spoked = term.rename(&mut |sort, name| {
        if sort != Sort::Link || !is_shared(name) {
            return name.clone();
        }
        let ports = hubs.entry(name.clone()).or_default();
        let link = Name::from(format!(" {name} {}", ports.len()));
        ports.push(atom("\nend", [link.clone()]));
        link
    });
    let hub = |ports| membrane("\nhub", Term::parallel(ports));
    Term::parallel([spoked].into_iter().chain(hubs.into_values().map(hub)))
}

fn variable_link(variable: &Name) -> Name {
    format!("\n{variable}").into()
}

pub(super) fn hyperlink_link(hyperlink: &Hyperlink) -> Name {
    match hyperlink {
        Hyperlink::New(variable) => format!("\n!new {variable}").into(),
        named => format!("\n!{}", named.name()).into(),
    }
}

/// The scope of a test follows from its variables, so it need not stay where it stands.
fn variables_as_links(term: &Term) -> Term {
    let using = |kind: &str, used: &[Name]| {
        let links = term.links().into_iter().cloned();
        atom(kind, links.chain(used.iter().map(variable_link)))
    };
    match (term.form(), Construct::of(term)) {
        (_, Some(Construct::Test(_))) => Form::Null.into(),
        (_, Some(Construct::TypedContext(variable))) => {
            using("\n\nvalue", std::slice::from_ref(variable))
        }
        (_, Some(Construct::Fusion(x, y))) => using("\n\nfusion", &[x.clone(), y.clone()]),
        (_, Some(Construct::RuleContext(p))) => using("\n\nrules", &[format!("@{p}").into()]),
        (
            _,
            Some(
                Construct::Ports {
                    context,
                    has_bundle,
                }
                | Construct::LinkedContext {
                    context,
                    has_bundle,
                },
            ),
        ) => using(
            &format!("\n\ncontext {has_bundle}"),
            &[format!("[{context}").into()],
        ),
        _ => term.map(variables_as_links),
    }
}

/// The text of its condition with a blank for each variable, and a link for those. Whether an `=` binds or
/// compares follows from the rest of the guard.
fn test(test: &Test) -> Term {
    let mut links = Vec::new();
    let shape = as_written(&notation::condition(test)).renamed(&mut |variable| {
        links.push(variable_link(variable));
        "_".into()
    });
    atom(&format!("\n\n{shape}"), links)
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
/// any other construct is an atom or a membrane with a name of its own. A hyperlink keeps its name only
/// if that is among the `named`, and a rule never shows where it was written.
pub(super) fn plain(term: &Term, named: &BTreeMap<Name, usize>) -> Term {
    with_hubs(&spelt_out(term, named), |link| link.starts_with("\n!"))
}

fn spelt_out(term: &Term, named: &BTreeMap<Name, usize>) -> Term {
    let end = |hyperlink: &Hyperlink, links: &[Name]| match hyperlink {
        Hyperlink::Counted(name, _) if named.contains_key(name) => {
            atom(&format!("\n!{name}"), links.to_vec())
        }
        _ => atom("\n!", [links, &[hyperlink_link(hyperlink)]].concat()),
    };
    match (term.form(), Construct::of(term)) {
        (Form::Atom(_, links), Some(Construct::Anchor(x))) => {
            let parts = [Form::Id(anchor_id(x)).into(), atom("\nend", links.clone())];
            membrane("\nanchor", Term::parallel(parts))
        }
        (Form::Atom(_, links), Some(Construct::Hyperlink(hyperlink))) => end(hyperlink, links),
        (_, Some(Construct::Fused(x, y))) => {
            membrane("\nfused", Term::parallel([end(x, &[]), end(y, &[])]))
        }
        (_, Some(Construct::Rule(timing, identity))) => {
            atom(&format!("\n{timing:?} {}", identity.text()), [])
        }
        (Form::Membrane(_, tuple), Some(Construct::History(identity))) => {
            membrane(&format!("\n{}", identity.text()), spelt_out(tuple, named))
        }
        (Form::Atom(_, links), Some(construct)) => atom(&format!("\n{construct:?}"), links.clone()),
        _ => term.map(|term| spelt_out(term, named)),
    }
}

/// Whether a term has the id atom of an anchor.
pub(super) fn is_anchored(term: &Term) -> bool {
    term.any(&mut |part| matches!(Construct::of(part), Some(Construct::Anchor(_))))
}
