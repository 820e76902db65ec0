//! Terms as a derivation writes them: bounds in full, and `$γ`, `$p^ct`, `p^id` and `M'` bare.

use itertools::Itertools;
use qlmntal_reference::{
    Bounds, Form, Quantifier, Rule, Term, Theta,
    extension::{
        Bindings, Construct, Value,
        guard::{Test, Values, as_test, written_tests},
        held::is_stable_mark,
        hyperlink::Hyperlink,
    },
};
use qlmntal_spec::{
    self as spec, Name, display_parts,
    tree::{Condition, Expression, Part},
};

use crate::derivation::setting::without;

/// A process. Which of its membranes are stable is not written.
pub(crate) fn term(process: &Term) -> String {
    template(&without(process, is_stable_mark))
}

/// Without its tests, which are written in the guard of its [`rule`].
pub(super) fn template(t: &Term) -> String {
    let parts = written_parts(t);
    if parts.is_empty() {
        return "0".to_owned();
    }
    // Atoms that stand together are printed together, which lets them fold into term notation.
    let runs = parts.chunk_by(|a, b| atom(a).is_some() && atom(b).is_some());
    runs.map(|run| match run[0].form() {
        Form::Id(context) => format!("{context}^id"),
        Form::Atom(_, links) if let Some(Construct::Anchor(x)) = Construct::of(run[0]) => {
            format!("{x}^id({})", links[0])
        }
        Form::Context(name) => format!("${name}"),
        Form::Membrane(_, contents) => {
            let empty = display_parts(run[0].to_part().as_slice()).to_string();
            let is_stable = contents.parts().into_iter().any(is_stable_mark);
            let (opening, suffix) = (&empty[..empty.len() - 1], ["", "/"][is_stable as usize]);
            match written_parts(contents).len() {
                0 => format!("{empty}{suffix}"),
                // A history opens with its rule.
                _ if !empty.ends_with("{}") => format!("{opening}, {}}}", template(contents)),
                _ => format!("{opening}{}}}{suffix}", template(contents)),
            }
        }
        Form::Quantified(q, part) => match template(part) {
            // The atoms of one term are written with no space between them.
            several if written_parts(part).len() > 1 && several.contains(", ") => {
                format!("{}({several})", quantifier(q))
            }
            one => format!("{}{one}", quantifier(q)),
        },
        _ => display_parts(&Vec::from_iter(run.iter().filter_map(|t| atom(t)))).to_string(),
    })
    .join(", ")
}

/// Those that are written where they stand. A context with links is written once, with its list.
pub(in crate::derivation) fn written_parts(term: &Term) -> Vec<&Term> {
    let mut parts = term.parts();
    let listed = parts.iter().find_map(|part| match Construct::of(part)? {
        Construct::Ports { context, .. } => Some(Form::Context(context.clone())),
        _ => None,
    });
    parts.retain(|part| {
        as_test(part).is_none() && !is_stable_mark(part) && Some(part.form()) != listed.as_ref()
    });
    parts
}

/// The entries of θ, each under its key: `$p`, `$p[X,Y]` with the links that it lists, or `@p`.
pub(in crate::derivation) fn entries(theta: &Theta) -> Vec<(String, String)> {
    let contexts = theta.contexts().map(|(p, _)| entry(theta, p));
    let rules = Bindings::of(theta).rules.iter();
    let rules = rules.map(|(p, held)| (format!("@{p}"), term(held)));
    contexts.chain(rules).collect()
}

pub(super) fn entry(theta: &Theta, p: &Name) -> (String, String) {
    let key = match Bindings::of(theta).ports.get(p) {
        Some(links) if !links.is_empty() => format!("${p}[{}]", links.iter().join(",")),
        _ => format!("${p}"),
    };
    (key, term(&theta.0[p]))
}

/// What an entry of a history holds: `'$fired'(1,a)`.
pub(in crate::derivation) fn fired(entry: &Term) -> String {
    match entry.form() {
        Form::Membrane(_, tuple) => term(tuple),
        _ => term(entry),
    }
}

pub(in crate::derivation) fn fusion((one, other): (&Hyperlink, &Hyperlink)) -> String {
    format!("!{} >< !{}", one.name(), other.name())
}

fn atom(term: &Term) -> Option<Part> {
    term.to_part()
        .filter(|_| matches!(term.form(), Form::Atom(..)))
}

pub(crate) fn rule(rule: &Rule) -> String {
    let (head, body) = (template(&rule.head), template(&rule.body));
    match written_tests(&rule.head)
        .into_iter()
        .map(condition)
        .join(", ")
    {
        guard if guard.is_empty() => format!("{head} :- {body}"),
        guard => format!("{head} :- {guard} | {body}"),
    }
}

/// The head of the rule of a (NegCond), or the whole rule if it has a guard.
pub(crate) fn neg(negated: &Rule) -> String {
    match written_tests(&negated.head)[..] {
        [] => template(&negated.head),
        _ => rule(negated),
    }
}

/// A test with its outer values filled in. A guard has no way to write a larger graph than a unary
/// atom, so such a value stays behind its variable.
pub(crate) fn condition(test: &Test) -> Condition {
    test.condition.map_variables(&mut |variable| match test
        .value(variable, &[])
        .and_then(Value::as_unary)
    {
        Some(name) => Expression::Constant(name.clone()),
        None => Expression::Variable(variable.clone()),
    })
}

/// A variable and its value: `X` and `f(a)`, or `$g[A1,A2]` and a process if it is not one term.
pub(crate) fn value(variable: &str, value: &Value) -> (String, String) {
    let taken = value.0.links();
    let on = |stem: &str| {
        let names = (1..).map(|number| Name::from(format!("{stem}{number}")));
        let names = names.filter(|name| !taken.contains(&name));
        let links = Vec::from_iter(names.take(value.0.free_links().len()));
        (value.on(&links, &mut Name::clone), links)
    };
    if let (graph, links) = on("_")
        && let [link] = &links[..]
    {
        let holder = Form::Atom("v".into(), vec![link.clone(), "#".into()]);
        let held = term(&Term::parallel([holder.into(), graph]));
        if let Some(argument) = held
            .strip_prefix("v(")
            .and_then(|it| it.strip_suffix(",#)"))
        {
            return (variable.to_owned(), argument.to_owned());
        }
    }
    let (graph, links) = on("A");
    (
        format!("{variable}[{}]", links.iter().join(",")),
        term(&graph),
    )
}

/// `X = f(a)`.
pub(crate) fn binding(variable: &str, bound: &Value) -> String {
    let (variable, value) = value(variable, bound);
    format!("{variable} = {value}")
}

/// The [`binding`] of each variable that the [`condition`] of a test reads.
pub(crate) fn inputs(test: &Test, values: &Values) -> Vec<String> {
    let condition = condition(test);
    let variables = condition.inputs().into_iter().unique();
    let bindings = variables.filter_map(|it| Some(binding(it, test.value(it, values)?)));
    bindings.collect()
}

pub(crate) fn quantifier(q: &Quantifier) -> String {
    let (label, kind) = (q.label.clone(), q.kind);
    match q.bounds() {
        Some(Bounds { min, max }) => format!("{label}<{min},{}>", upper(max)),
        None => spec::Quantifier { label, kind }.to_string(),
    }
}

pub(crate) fn negation(label: &str) -> String {
    format!("{label}<^>")
}

/// (CardCond), with the bounds filled in.
pub(crate) fn card_cond(bounds: Bounds) -> String {
    format!("{} ≤ 0 ∧ {} ≥ 0", bounds.min, upper(bounds.max))
}

pub(crate) fn upper(bound: Option<i64>) -> String {
    bound.map_or("∞".to_owned(), |number| number.to_string())
}
