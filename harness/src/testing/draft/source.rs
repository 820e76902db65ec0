//! A program as it is written. The parser decides what tokens are called, where rules act and how
//! they count, so an edit that may change those goes through the text.

use itertools::Itertools;
use qlmntal_spec::{
    Language, Name, Program, Rule,
    tree::{Identity, Part, Placement, RuleTree, Timing},
};

use super::tree;
use crate::{
    model::arithmetic::ARITHMETIC,
    testing::draft::{self, Draft},
};

pub(crate) const SYSTEM: &str = "system_ruleset";
pub(crate) const MODULE: &str = "module";

/// How a text is to be read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Flags {
    pub(crate) like_slim: bool,
    pub(crate) arithmetic: bool,
}

impl Flags {
    /// Those that the text of a program needs. If `--like-slim` has left no trace but bundles, the
    /// text spells those out instead.
    pub(crate) fn of(program: &Program) -> Self {
        let has_place = |rule: &Rule| {
            rule.tree()
                .identity
                .as_ref()
                .is_some_and(Identity::has_place)
        };
        let is_built_in = |(rule, built_in): (&Rule, &Rule)| {
            rule.name() == built_in.name() && rule.tree().head == built_in.tree().head
        };
        let last = program.rules.last();
        Self {
            like_slim: program.rules.iter().any(has_place),
            arithmetic: last.is_some_and(|rule| rule.analysis().placement.everywhere)
                && program.rules.len() >= ARITHMETIC.len()
                && (program.rules.iter().rev().zip(ARITHMETIC.iter().rev())).all(is_built_in),
        }
    }

    pub(crate) fn added_to(self, mut language: Language) -> Language {
        if self.like_slim {
            language = language.like_slim();
        }
        if self.arithmetic {
            language = language.with_arithmetic();
        }
        language
    }

    pub(crate) fn read(self, text: &str) -> Option<Program> {
        let parsed = self.added_to(Language::FULL).parse("<generated>", text);
        Some(parsed.ok()?.program)
    }
}

/// A draft in which a token or a history stands for the present text of the rule of its identity.
/// It lacks what the parser adds: the rules of arithmetic, and the tokens that modules supply.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub(crate) draft: Draft,
    pub(crate) flags: Flags,
}

/// A text that reads as `program` under its [`Flags`].
pub(crate) fn text(program: &Program) -> String {
    let source = Source::of(program, Flags::of(program));
    let mut text = match source.needs_the_parser() {
        true => source.text(),
        false => program.to_string(),
    };
    // A guard prints in the order of its data flow, and a fault may show only in the order written.
    for rule in &program.rules {
        let [printed, written] = [&rule.resolved(), rule.tree()]
            .map(|own| format!(":- {} |", own.guard.iter().join(", ")));
        text = text.replace(&printed, &written);
    }
    text
}

impl Source {
    pub(crate) fn of(program: &Program, flags: Flags) -> Self {
        let mut source = Self {
            draft: Draft::of(program),
            flags,
        };
        if !source.needs_the_parser() {
            return source;
        }
        let Draft { process, rules } = &mut source.draft;
        if let Some(written) = program.process.before_modules() {
            *process = draft::from_process(written);
            for (rule, written) in rules.iter_mut().zip(program.rules.iter().map(Rule::tree)) {
                (rule.body, rule.placement) = (written.body.clone(), written.placement);
            }
        }
        rules.truncate(rules.len() - usize::from(flags.arithmetic) * ARITHMETIC.len());
        let mut seen = Vec::new();
        rules.retain(|rule| {
            seen.push(rule.identity.clone());
            rule.placement.at_top || !seen[..seen.len() - 1].contains(&rule.identity)
        });
        in_written_order(process);
        if flags.like_slim {
            source.draft.templates_mut().for_each(without_bundles);
        }
        source
    }

    fn needs_the_parser(&self) -> bool {
        let is_placed =
            |rule: &RuleTree| rule.identity.is_some() || rule.placement != Placement::default();
        let has_token = || self.draft.all().any(|item| matches!(item, Part::Rule(..)));
        self.flags != Flags::default() || self.draft.rules.iter().any(is_placed) || has_token()
    }

    /// The program, if it is well-formed.
    pub(crate) fn program(&self) -> Option<Program> {
        if !self.needs_the_parser() {
            return self.draft.build();
        }
        let mut source = self.clone();
        if self.flags.like_slim {
            source.draft.templates_mut().for_each(without_bundles);
        }
        let program = self.flags.read(&source.checked_text()?)?;
        // A rule that was written twice in one membrane prints once, and one at the top level prints
        // after the process. Either changes the numbers, which a finding has to keep.
        let placed = program
            .rules
            .iter()
            .map(Rule::tree)
            .filter(|rule| !rule.placement.at_top);
        let has_repeat = !placed.filter_map(RuleTree::token).all_unique();
        let is_global =
            |item: &Part| matches!(item, Part::Rule(Timing::Step | Timing::ZeroStep, _));
        match has_repeat || self.draft.process.iter().any(is_global) {
            true => self.flags.read(&Self::of(&program, self.flags).text()),
            false => Some(program),
        }
    }

    /// An empty side is left out, since to SLIM `0` is an atom.
    pub(crate) fn text(&self) -> String {
        self.checked_text()
            .expect("the process keeps the Link Condition")
    }

    fn checked_text(&self) -> Option<String> {
        let process = draft::to_process(&self.spelt_out(&self.draft.process))?;
        let mut lines =
            Vec::from_iter((!self.draft.process.is_empty()).then(|| format!("{process}.")));
        for rule in self.draft.rules.iter().filter(|rule| rule.placement.at_top) {
            let text = self.rule_text(rule);
            lines.push(match (rule.placement.timing, rule.placement.everywhere) {
                (Timing::Step, _) => format!("{text}."),
                (_, false) => format!("{{'$callback'(zerostep), ({text})}}."),
                (_, true) => format!("{{{SYSTEM}, '$callback'(zerostep), ({text})}}."),
            });
        }
        let mut text = if lines.is_empty() {
            "0.".into()
        } else {
            lines.join("\n")
        };
        // To SLIM, an atom in quotes calls no module.
        let modules = self.modules();
        for item in self.draft.all() {
            if let Part::Atom(name, _) = item
                && let Some((module, _)) = name.split_once('.')
                && modules.contains(&module.into())
            {
                text = text.replace(&format!("'{name}'"), name);
            }
        }
        Some(text)
    }

    pub(crate) fn modules(&self) -> Vec<Name> {
        let membranes = Part::all(&self.draft.process).map(Part::contents);
        let with_rules =
            membranes.filter(|inner| inner.iter().any(|item| matches!(item, Part::Rule(..))));
        with_rules.filter_map(module_name).cloned().collect()
    }

    fn rule_text(&self, rule: &RuleTree) -> String {
        let body = self.spelt_out(&rule.body);
        let mut text = RuleTree::new(rule.head.clone(), rule.guard.clone(), body).to_string();
        if rule.body.is_empty() {
            text.pop();
        }
        text
    }

    /// A token goes with its rule. A history may quote a rule that the program does not have.
    fn spelt_out(&self, items: &[Part]) -> Vec<Part> {
        let mut items = items.to_vec();
        tree::retain(&mut items, |item, _| {
            let (Part::Rule(_, identity) | Part::History(identity, _)) = item else {
                return true;
            };
            let mut rules = self.draft.rules.iter();
            let Some(rule) = rules.find(|rule| rule.identity.as_ref() == Some(identity)) else {
                return matches!(item, Part::History(..));
            };
            *identity = Identity::new(self.rule_text(rule).into());
            true
        });
        items
    }
}

/// The `m` of a `module(m)` among `items`.
fn module_name(items: &[Part]) -> Option<&Name> {
    let unary = items.iter().filter_map(|item| match item {
        Part::Atom(name, links) if links.len() == 1 => Some((name, &links[0])),
        _ => None,
    });
    let (_, link) = unary.clone().find(|(name, _)| &***name == MODULE)?;
    let mut others = unary.filter(|(name, _)| &***name != MODULE);
    others.find(|(_, own)| *own == link).map(|(name, _)| name)
}

/// A draft lists the membranes of a process backwards, and rules count in the order written.
fn in_written_order(items: &mut [Part]) {
    let atoms = items.partition_point(tree::is_atom_like);
    items[atoms..].reverse();
    for inner in items.iter_mut().filter_map(Part::contents_mut) {
        in_written_order(inner);
    }
}

/// Like SLIM, `$p[|*Z]` is `$p`.
fn without_bundles(items: &mut Vec<Part>) {
    tree::edit(items, |item, _| {
        if let Part::LinkedContext {
            name,
            links,
            has_bundle: true,
        } = item
            && links.is_empty()
        {
            *item = Part::Context(name.clone());
        }
    });
}
