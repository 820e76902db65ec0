//! Well-formed rules (D6), and the warning about the two readings (D5).

mod contexts;
mod draft;
mod grids;
mod guard;
pub(crate) mod histories;
mod hyperlinks;
mod links;
mod quantifiers;
mod scopes;
mod types;
mod vocabulary;

pub(crate) use draft::{Draft, End, Shape, depth};
pub(crate) use vocabulary::{Vocabulary, Word};

use self::scopes::Scopes;
use crate::{
    Diagnostics, Item, Language, Name, QuantifierKind, Rule, Template,
    diagnostic::Source,
    extension::{Condition, Extension, Reserved, UncheckedRule},
    fault::{Fault, Span},
    limits::MAX_HEAD_SIZE,
};

impl Rule {
    /// Checks `head :- body` against D6 and normalises it: the body loses what stands under `<^>`,
    /// a link name that is used twice on each side is split in two, and the head's connectors are
    /// absorbed. Links, contexts and labels print as they are, so name them as program text would.
    ///
    /// There is no text to point into, so an error has a cause but no useful place.
    pub fn new(name: Option<Name>, head: Template, body: Template) -> Result<Rule, Diagnostics> {
        built(&Language::PAPER, name, &head, &[], &body)
    }
}

impl UncheckedRule {
    /// Like [`Rule::new`], in the full language.
    pub fn check(&self, name: Option<Name>) -> Result<Rule, Diagnostics> {
        built(&Language::FULL, name, &self.head, &self.guard, &self.body)
    }
}

impl From<&Rule> for UncheckedRule {
    fn from(rule: &Rule) -> Self {
        let tests = rule.extension().tests.iter();
        Self {
            head: rule.head().clone(),
            guard: tests.map(|test| test.condition.clone()).collect(),
            body: rule.body().clone(),
        }
    }
}

fn built(
    language: &Language,
    name: Option<Name>,
    head: &[Item],
    guard: &[Condition],
    body: &[Item],
) -> Result<Rule, Diagnostics> {
    let checked = || {
        let mut draft = Draft::new(language);
        draft.add_template(head)?;
        for condition in guard {
            draft.add_condition(condition.clone(), Span::default())?;
        }
        draft.start_body();
        draft.add_template(body)?;
        rule(name, draft, &mut Vec::new())
    };
    checked().map_err(|fault| Source::new("<rule>", "").error(fault).into())
}

pub(crate) fn rule(
    name: Option<Name>,
    mut draft: Draft,
    warnings: &mut Vec<Fault>,
) -> Result<Rule, Fault> {
    if let Some(part) = draft.parts.get(MAX_HEAD_SIZE).filter(|part| part.in_head) {
        let message = format!("this head has more than the limit of {MAX_HEAD_SIZE} items");
        return Err(Fault::new("rule-too-large", part.span, message)
            .hint("a quantifier matches many copies: <1000>a"));
    }
    drop_body_conditions(&mut draft);
    let mut scopes = Scopes::of(&draft, &[]);
    let mut grids = Vec::new();
    if !draft.is_paper {
        links::localise(&mut draft, &scopes);
        grids = grids::find(&draft, &scopes)?;
    }
    if !grids.is_empty() {
        grids::check_nesting(&draft, &scopes, &grids)?;
        scopes = Scopes::of(&draft, &grids);
    }
    hyperlinks::spell_out(&mut draft, &scopes)?;
    contexts::check(&draft, &scopes)?;
    let tests = guard::check(&draft, &scopes)?;
    let types = types::infer(&draft, &tests, warnings)?;
    let anchors = links::check_and_split(&mut draft, &scopes)?;
    links::absorb_head_connectors(&mut draft, &scopes)?;
    contexts::check_lists(&draft)?;
    links::check_values_are_attached(&draft, &scopes)?;
    quantifiers::check_finite(&draft, &scopes, &grids)?;
    let is_always_repaired = quantifiers::negates_stability(&draft, &scopes);
    warnings.extend(quantifiers::depends_on_reading(&draft).filter(|_| !is_always_repaired));
    let has_history = tests
        .iter()
        .any(|(test, _)| matches!(test.condition, Condition::Uniq(_)));
    warnings.extend(quantifiers::label_with_two_bounds(&scopes));
    let extension = Extension {
        types,
        tests: tests.into_iter().map(|(test, _)| test).collect(),
        anchors,
        grids,
        is_always_repaired,
        ..Extension::default()
    };
    let (head, body) = draft.into_templates();
    let mut rule = Rule::checked(name, head, body, extension);
    if has_history {
        rule.identify();
    }
    Ok(rule)
}

/// For a rule that is not checked.
pub(crate) fn spell_out_hyperlinks(draft: &mut Draft) -> Result<(), Fault> {
    hyperlinks::spell_out(draft, &Scopes::of(draft, &[]))
}

/// A `<^>` or a `}/` asks something of what is matched, and so says nothing in a body.
fn drop_body_conditions(draft: &mut Draft) {
    for index in 0..draft.size() {
        let part = &draft.parts[index];
        let negates = matches!(&part.shape, Shape::Quantified(quantifier) if quantifier.kind == QuantifierKind::NonExistence);
        let is_stable = matches!(&part.shape, Shape::Atom(name, _) if Reserved::of(name) == Some(Reserved::Stable));
        let is_inside = part
            .parent
            .is_some_and(|parent| matches!(draft.parts[parent].shape, Shape::Removed));
        if !part.in_head && (negates || is_stable || is_inside) {
            draft.parts[index].shape = Shape::Removed;
        }
    }
}
