//! From a rule that the author wrote to one that the reference can run.

use itertools::Itertools;
use qlmntal_reference::{
    Exhausted, Form, Rule, Term, Theta,
    extension::{
        Reserved,
        convert::{with_grids, with_guard, written_tests},
        scope::with_outer_values,
    },
};
use qlmntal_spec::{
    self as spec, Item, Name, QuantifierKind,
    extension::{Condition, Expression, Type, UncheckedRule},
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
        written: &UncheckedRule,
        text: &str,
        actual: &NamedRule,
    ) -> Result<Result<NamedRule, String>, Exhausted> {
        let (is_inner, outer) = (actual.is_inner, outer_values(&actual.rule.head));
        let tests = written.guard.len();
        let written = match is_inner {
            true => under_a_negation(written, &outer),
            false => written.clone(),
        };
        let checked = match self.is_extended {
            true => written.check(None),
            false => spec::Rule::new(None, written.head, written.body),
        };
        let rule = match checked {
            Ok(rule) => rule,
            Err(errors) if errors.first().code().starts_with("rule-too-") => return Err(Exhausted),
            Err(errors) => return Ok(Err(errors.first().message().to_owned())),
        };
        let extension = rule.extension();
        let side = |side| Ok(with_grids(&self.template(side, text)?, &extension.grids));
        let mut head = with_guard(&side(rule.head())?, extension, self.budget)?;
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
        let rule = Rule::new(head, side(rule.body())?);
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

/// The values that `neg` has filled into the tests of a head.
fn outer_values(head: &Term) -> Theta {
    let values = written_tests(head).into_iter().flat_map(|test| &test.outer);
    let entries = values.map(|(name, value)| (Reserved::Typed(name).name(), value.0.clone()));
    Theta(entries.collect())
}

/// A rule in which a `neg` term stands under `<^>`, beside a typed context for each outer value that
/// its guard names. The checks of a program's rule then apply to it.
fn under_a_negation(inner: &UncheckedRule, outer: &Theta) -> UncheckedRule {
    let (label, kind) = (Name::default(), QuantifierKind::NonExistence);
    let mut rule = UncheckedRule {
        head: vec![Item::Quantified(
            spec::Quantifier { label, kind },
            inner.head.clone(),
        )],
        ..inner.clone()
    };
    for variable in inner.guard.iter().flat_map(Condition::inputs).unique() {
        let name = Reserved::Typed(variable).name();
        let Some(value) = outer.0.get(&name) else {
            continue;
        };
        let ports = value.free_links().into_iter();
        let links = Vec::from_iter(ports.map(|port| format!("{variable}{port}").into()));
        rule.head.push(Item::Atom("outer".into(), links.clone()));
        rule.head.push(Item::Atom(name, links));
        let variable = Expression::Variable(variable.clone());
        rule.guard.push(Condition::Is(Type::Ground, variable));
    }
    rule
}
