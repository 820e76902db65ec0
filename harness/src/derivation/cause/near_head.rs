//! Heads that differ from a proposition's by one of the usual slips.

use std::collections::{BTreeSet, HashSet};

use qlmntal_spec::{
    AtomKind, Name, Program, QuantifierKind, Rule,
    tree::{Condition, Part, RuleTree},
};

use super::weaken::property_text;

const MAX_HEADS: usize = 32;

/// What a head may have been meant to have.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Slip {
    RuleContext,
    ProcessContext,
    BothContexts,
    /// The program makes atoms of this name with so many links.
    Arity(Name, usize),
}

/// The text of each near head, the nearest first. They differ in the parts outside negations, so they
/// may hold where `rule` does not; or with `negated` in those inside, so they may fail where it holds.
pub(crate) fn near_heads(program: &Program, rule: &Rule, negated: bool) -> Vec<(String, Slip)> {
    let RuleTree { head, guard, .. } = rule.resolved();
    let written = Draft {
        head,
        guard,
        negated,
    };
    let holds_rules = (program.rules.iter()).any(|rule| rule.analysis().placement.by_token);
    let mut drafts = vec![
        (written.with_contexts(false, holds_rules), Slip::RuleContext),
        (written.with_contexts(true, false), Slip::ProcessContext),
        (written.with_contexts(true, holds_rules), Slip::BothContexts),
    ];
    let other_arities = written.with_other_arities(&arities(program));
    let roomy = (other_arities.iter())
        .map(|(draft, slip)| (draft.with_contexts(true, holds_rules), slip.clone()));
    drafts.extend(other_arities.iter().cloned().chain(roomy));

    let mut seen = HashSet::from([written.text()]);
    let texts = drafts.into_iter().map(|(draft, slip)| (draft.text(), slip));
    Vec::from_iter((texts.filter(|(text, _)| seen.insert(text.clone()))).take(MAX_HEADS))
}

/// Each name that the process or a body has, with each of its arities.
fn arities(program: &Program) -> BTreeSet<(Name, usize)> {
    let atoms = program.process.atoms();
    let ordinary = atoms.filter(|atom| atom.kind == AtomKind::Ordinary);
    let mut all = BTreeSet::from_iter(ordinary.map(|atom| (atom.name.clone(), atom.links.len())));
    for item in program
        .rules
        .iter()
        .flat_map(|rule| Part::all(&rule.tree().body))
    {
        if let Part::Atom(name, links) = item {
            all.insert((name.clone(), links.len()));
        }
    }
    all
}

#[derive(Clone)]
struct Draft {
    head: Vec<Part>,
    guard: Vec<Condition>,
    negated: bool,
}

impl Draft {
    fn text(&self) -> String {
        property_text(self.head.clone(), self.guard.clone())
    }

    /// Visits the parts that may change.
    fn edit(&mut self, mut visit: impl FnMut(&mut Part)) {
        walk(&mut self.head, false, &mut |item, negated| {
            if negated == self.negated {
                visit(item);
            }
        });
    }

    fn with_contexts(&self, for_processes: bool, for_rules: bool) -> Self {
        let (mut draft, text) = (self.clone(), self.text());
        let mut processes = unused(&text, "$", ["p", "q", "r"]);
        let mut rules = unused(&text, "@", ["p", "q", "r"]);
        draft.edit(|item| {
            let Part::Membrane(_, contents) = item else {
                return;
            };
            let (mut lacks_process, mut lacks_rules) = (for_processes, for_rules);
            for item in &*contents {
                match item {
                    Part::Context(_) | Part::LinkedContext { .. } => lacks_process = false,
                    Part::RuleContext(_) => lacks_rules = false,
                    _ => {}
                }
            }

            contents.extend((processes.by_ref().take(lacks_process.into())).map(Part::Context));
            contents.extend((rules.by_ref().take(lacks_rules.into())).map(Part::RuleContext));
        });
        draft
    }

    /// The atoms of one name and arity gain or lose a run of links, at each place in turn.
    fn with_other_arities(&self, made: &BTreeSet<(Name, usize)>) -> Vec<(Self, Slip)> {
        let mut own = BTreeSet::new();
        self.clone().edit(|item| {
            if let Part::Atom(name, links) = item {
                own.insert((name.clone(), links.len()));
            }
        });
        let changes = own.iter().flat_map(|(name, from)| {
            let others = made.range((name.clone(), 0)..=(name.clone(), usize::MAX));
            let others = others.filter(move |(_, to)| to != from);
            others.flat_map(move |&(_, to)| {
                (0..=to.min(*from))
                    .rev()
                    .map(move |at| (name, *from, to, at))
            })
        });
        let change = |(name, from, to, at): (&Name, _, _, _)| {
            (
                self.with_arity(name, from, to, at),
                Slip::Arity(name.clone(), to),
            )
        };
        changes.take(MAX_HEADS).map(change).collect()
    }

    fn with_arity(&self, name: &Name, from: usize, to: usize, at: usize) -> Self {
        let (mut draft, text, mut cut) = (self.clone(), self.text(), Vec::new());
        let mut fresh = unused(&text, "", ["X", "Y", "Z"]);
        draft.edit(|item| match item {
            Part::Atom(own, links) if own == name && links.len() == from => {
                let added = fresh.by_ref().take(to.saturating_sub(from));
                cut.extend(links.splice(at..at + from.saturating_sub(to), added));
            }
            _ => {}
        });
        let mut variables = Vec::new();
        drop_values(&mut draft.head, &cut, &mut variables);
        let is_gone = |variable: &Name| variables.contains(variable);
        (draft.guard).retain(|test| !test.variables().into_iter().any(is_gone));
        draft
    }
}

/// Shows `visit` each item, and whether it is under an odd number of negations.
fn walk(items: &mut Vec<Part>, negated: bool, visit: &mut impl FnMut(&mut Part, bool)) {
    for item in items {
        visit(item, negated);
        match item {
            Part::Membrane(_, inner) => walk(inner, negated, visit),
            Part::Quantified(quantifier, inner) => {
                let negates = quantifier.kind == QuantifierKind::NonExistence;
                walk(inner, negated != negates, visit);
            }
            _ => {}
        }
    }
}

/// Removes the unary atoms on these links, and lists the variables among them.
fn drop_values(items: &mut Vec<Part>, cut: &[Name], variables: &mut Vec<Name>) {
    items.retain_mut(|item| {
        if let Some(inner) = item.contents_mut() {
            drop_values(inner, cut, variables);
        }
        let is_cut = matches!(item.links(), [link] if cut.contains(link));
        if let (true, Part::TypedContext(variable, _)) = (is_cut, item) {
            variables.push(variable.clone());
        }
        !is_cut
    });
}

/// Names that `text` does not have after this sign: the `usual` ones, and then numbered ones.
fn unused(text: &str, sign: &str, usual: [&'static str; 3]) -> impl Iterator<Item = Name> {
    let numbered = (1..).map(move |number| format!("{}{number}", usual[0]));
    let names = usual.map(String::from).into_iter().chain(numbered);
    (names.filter(move |name| !text.contains(&format!("{sign}{name}")))).map(Name::from)
}
