//! From a rule that the author wrote to one that the reference can run.

use std::collections::BTreeMap;

use itertools::Itertools;
use qlmntal_reference::{
    Exhausted, Form, Rule, Term,
    extension::{Value, guard::written_tests, scope::with_outer_values},
};
use qlmntal_spec::{
    self as spec, Item, Name, QuantifierKind,
    tree::{Condition, Expression, Part, RuleTree, Type},
};

use super::{Checker, names::Chosen};

/// An expanded rule that claims are checked against.
#[derive(Clone)]
pub(super) struct NamedRule {
    pub(super) rule: Rule,
    pub(super) chosen: Chosen,
    /// Whether its head is a `neg` term, whose links and contexts need no body.
    pub(super) is_inner: bool,
}

impl Checker<'_> {
    /// A rule that the author wrote for `actual`, normalised as a program's would be, or why it is
    /// ill-formed.
    pub(super) fn well_formed(
        &self,
        written: &RuleTree,
        text: &str,
        actual: &NamedRule,
    ) -> Result<Result<NamedRule, String>, Exhausted> {
        let (is_inner, outer) = (actual.is_inner, outer_values(&actual.rule.head));
        let tests = written.guard.len();
        let mut written = match is_inner {
            true => under_a_negation(written, &outer),
            false => written.clone(),
        };
        if self.is_like_slim {
            let sides = written.head.iter_mut().chain(&mut written.body);
            sides.for_each(give_bundles);
        }
        let checked = match self.is_extended {
            true => written.check(),
            false => spec::Rule::new(None, items(&written.head), items(&written.body)),
        };
        let rule = match checked {
            Ok(rule) => rule,
            Err(errors) if errors.first().code().starts_with("rule-too-") => return Err(Exhausted),
            Err(errors) => return Ok(Err(errors.first().message().to_owned())),
        };
        self.budget.spend(2 * text.len())?;
        let rule = Rule::from_spec(&rule, self.budget)?;
        let mut head = self.respell(&rule.head, text);
        if is_inner {
            let inside = Term::parallel(head.parts().into_iter().filter_map(
                |part| match part.form() {
                    Form::Quantified(_, negated) => Some(negated.clone()),
                    _ => None,
                },
            ));
            if written_tests(&inside).len() < tests {
                return Ok(Err("a test names no variable of the neg term".to_owned()));
            }
            head = with_outer_values(&inside, &outer);
        }
        let rule = Rule::new(head, self.respell(&rule.body, text));
        let mut is_global = |t: &Term| matches!(t.form(), Form::Context(p) if &**p == Term::GLOBAL);
        if rule.head.any(&mut is_global) {
            return Ok(Err(
                "$γ is the global context, which no rule names".to_owned()
            ));
        }
        let chosen = Chosen::of([&rule.head, &rule.body]).stated(true);
        Ok(Ok(NamedRule {
            rule,
            chosen,
            is_inner,
        }))
    }
}

/// Like SLIM, `$p` is `$p[|*Z]`. The contexts that `neg` makes stay bare.
fn give_bundles(part: &mut Part) {
    match part {
        Part::Context(name) if !name.ends_with("^ct") => {
            *part = Part::LinkedContext {
                name: name.clone(),
                links: Vec::new(),
                has_bundle: true,
            };
        }
        _ => (part.contents_mut().into_iter().flatten()).for_each(give_bundles),
    }
}

/// A side of a rule of version 1, which has only the paper's constructs.
fn items(parts: &[Part]) -> Vec<Item> {
    let item = |part: &Part| match part {
        Part::Atom(name, links) => Item::Atom(name.clone(), links.clone()),
        Part::Membrane(name, inner) => Item::Membrane(name.clone(), items(inner)),
        Part::Context(name) => Item::Context(name.clone()),
        Part::Quantified(q, inner) => Item::Quantified(q.clone(), items(inner)),
        _ => unreachable!("version 1 is read in the paper's language"),
    };
    parts.iter().map(item).collect()
}

/// The values that `neg` has filled into the tests of a head.
fn outer_values(head: &Term) -> BTreeMap<Name, Value> {
    written_tests(head)
        .into_iter()
        .flat_map(|test| test.outer.clone())
        .collect()
}

/// A rule in which a `neg` term stands under `<^>`, beside a typed context for each outer value that
/// its guard names. The checks of a program's rule then apply to it.
fn under_a_negation(inner: &RuleTree, outer: &BTreeMap<Name, Value>) -> RuleTree {
    let (label, kind) = (Name::default(), QuantifierKind::NonExistence);
    let mut rule = inner.clone();
    rule.head = vec![Part::Quantified(
        spec::Quantifier { label, kind },
        rule.head,
    )];
    for variable in inner.guard.iter().flat_map(Condition::inputs).unique() {
        let Some(value) = outer.get(variable) else {
            continue;
        };
        let ports = value.0.free_links().into_iter();
        let links = Vec::from_iter(ports.map(|port| format!("{variable}{port}").into()));
        rule.head.push(Part::Atom("outer".into(), links.clone()));
        rule.head.push(Part::TypedContext(variable.clone(), links));
        let variable = Expression::Variable(variable.clone());
        rule.guard.push(Condition::Is(Type::Ground, variable));
    }
    rule
}
