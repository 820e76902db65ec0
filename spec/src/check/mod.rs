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

pub(crate) use draft::{Draft, End, depth};
pub(crate) use vocabulary::{Vocabulary, Word};

use self::scopes::Scopes;
use crate::{
    Diagnostics, Language, Name, QuantifierKind, Rule, Template,
    analysis::Analysis,
    diagnostic::Source,
    fault::{Fault, Span},
    limits::MAX_HEAD_SIZE,
    tree::{Condition, Part, RuleTree, parts},
};

impl Rule {
    /// Checks `head :- body` against D6 and normalises it: the body loses what stands under `<^>`,
    /// a link name that is used twice on each side is split in two, and the head's connectors are
    /// absorbed. Links, contexts and labels print as they are, so name them as program text would.
    ///
    /// There is no text to point into, so an error has a cause but no useful place.
    pub fn new(name: Option<Name>, head: Template, body: Template) -> Result<Rule, Diagnostics> {
        let tree = RuleTree::new(parts(&head), Vec::new(), parts(&body));
        built(&Language::PAPER, &RuleTree { name, ..tree })
    }
}

impl RuleTree {
    /// Like [`Rule::new`], in the full language.
    pub fn check(&self) -> Result<Rule, Diagnostics> {
        let mut rule = built(&Language::FULL, self)?;
        rule.place(self.placement);
        if self.identity.is_some() {
            rule.edit().0.identity.clone_from(&self.identity);
        }
        Ok(rule)
    }
}

fn built(language: &Language, tree: &RuleTree) -> Result<Rule, Diagnostics> {
    let checked = || {
        let misplaced = |part: &Part| matches!(part, Part::Hyperlink(..) | Part::History(..));
        if Part::all(&tree.head)
            .any(|part| misplaced(part) || matches!(part, Part::Rule(..) | Part::Fusion(..)))
            || Part::all(&tree.body).any(misplaced)
        {
            let message = "a side of this rule has a part that only a process or a body can have";
            return Err(Fault::new("misplaced-part", Span::default(), message));
        }
        let mut draft = Draft::new(language);
        draft.add_parts(&tree.head)?;
        for condition in &tree.guard {
            draft.add_condition(condition.clone(), Span::default())?;
        }
        draft.start_body();
        draft.add_parts(&tree.body)?;
        // As in a text, what is fused is a hyperlink.
        for part in Part::all(&tree.body) {
            if let Part::Fusion(one, other) = part {
                for name in [one, other] {
                    if draft.hyperlinks.iter().all(|(known, _)| known != name) {
                        draft.hyperlinks.push((name.clone(), Span::default()));
                    }
                }
            }
        }
        rule(tree.name.clone(), draft, &mut Vec::new())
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
    warnings.extend(quantifiers::label_with_two_bounds(&scopes));
    let tests = Vec::from_iter(tests.into_iter().map(|(test, _)| test));
    let mut tree = RuleTree {
        name,
        ..draft.into_tree()
    };
    let is_uniq = |condition: &&Condition| matches!(condition, Condition::Uniq(_));
    let uniq = tests.last().map(|test| &test.condition).filter(is_uniq);
    let has_history = uniq.is_some();
    tree.guard.retain(|condition| !is_uniq(&condition));
    tree.guard.extend(uniq.cloned());
    let analysis = Analysis {
        types,
        tests,
        anchors,
        grids,
        is_always_repaired,
        body: tree.body.clone(),
        placement: tree.placement,
    };
    let mut rule = Rule::checked(tree, analysis);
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
        let negates = matches!(&part.shape, Some(Part::Quantified(quantifier, _)) if quantifier.kind == QuantifierKind::NonExistence);
        let is_stable = part.shape == Some(Part::Stable);
        let is_inside = part
            .parent
            .is_some_and(|parent| draft.parts[parent].shape.is_none());
        if !part.in_head && (negates || is_stable || is_inside) {
            draft.remove(index);
        }
    }
}
