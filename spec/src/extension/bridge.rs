use std::fmt;

use super::{Extension, Placement, Reserved, UncheckedRule};
use crate::{
    Diagnostics, Item, Language, Name, Quantifier, Rule, Template,
    tree::{Identity, Part, RuleTree, items, parts},
};

pub(crate) fn identity(old: &str) -> Identity {
    let Some((text, place)) = old.split_once('\n') else {
        return Identity::new(old.into());
    };
    let (file, offset) = place.split_once(':').unwrap();
    Identity::new(text.into()).at(file.parse().unwrap(), offset.parse().unwrap())
}

pub(crate) fn spelt(identity: &Identity) -> Name {
    match identity.place {
        Some((file, offset)) => format!("{}\n{file}:{offset}", identity.text()).into(),
        None => identity.text().clone(),
    }
}

pub(crate) fn decoded(item: &Item) -> Part {
    match item {
        Item::Atom(name, links) => match Reserved::of(name) {
            None | Some(Reserved::History(_)) => Part::Atom(name.clone(), links.clone()),
            Some(Reserved::Typed(variable)) => Part::TypedContext(variable.into(), links.clone()),
            Some(Reserved::Linked { context, is_open }) => Part::LinkedContext {
                name: context.into(),
                links: links.clone(),
                has_bundle: is_open,
            },
            Some(Reserved::Rules(name)) => Part::RuleContext(name.into()),
            Some(Reserved::Stable) => Part::Stable,
            Some(Reserved::Fuse(one, other)) => Part::Fusion(one.into(), other.into()),
            Some(Reserved::Hyperlink(own)) if links.len() == 1 => {
                Part::Hyperlink(own.into(), links[0].clone())
            }
            Some(Reserved::Hyperlink(_)) => Part::Atom(name.clone(), links.clone()),
            Some(Reserved::Rule(timing, old)) => Part::Rule(timing, identity(old)),
        },
        Item::Membrane(name, inner) => match name.as_deref().and_then(Reserved::of) {
            Some(Reserved::History(old)) => Part::History(identity(old), parts(inner)),
            _ => Part::Membrane(name.clone(), parts(inner)),
        },
        Item::Context(name) => Part::Context(name.clone()),
        Item::Quantified(quantifier, inner) => Part::Quantified(quantifier.clone(), parts(inner)),
    }
}

pub(crate) fn encoded(part: &Part) -> Item {
    let name = match part {
        Part::Atom(name, _) => name.clone(),
        Part::Membrane(name, inner) => return Item::Membrane(name.clone(), items(inner)),
        Part::Context(name) => return Item::Context(name.clone()),
        Part::Quantified(quantifier, inner) => {
            return Item::Quantified(quantifier.clone(), items(inner));
        }
        Part::History(own, inner) => {
            return Item::Membrane(Some(Reserved::History(&spelt(own)).name()), items(inner));
        }
        Part::TypedContext(variable, _) => Reserved::Typed(variable).name(),
        Part::LinkedContext {
            name, has_bundle, ..
        } => Reserved::Linked {
            context: name,
            is_open: *has_bundle,
        }
        .name(),
        Part::RuleContext(name) => Reserved::Rules(name).name(),
        Part::Stable => Reserved::Stable.name(),
        Part::Fusion(one, other) => Reserved::Fuse(one, other).name(),
        Part::Hyperlink(name, _) => Reserved::Hyperlink(name).name(),
        Part::Rule(timing, own) => Reserved::Rule(*timing, &spelt(own)).name(),
    };
    Item::Atom(name, part.links().to_vec())
}

impl UncheckedRule {
    fn tree(&self) -> RuleTree {
        RuleTree::new(parts(&self.head), self.guard.clone(), parts(&self.body))
    }

    pub fn check(&self, name: Option<Name>) -> Result<Rule, Diagnostics> {
        RuleTree {
            name,
            ..self.tree()
        }
        .check()
    }

    pub fn parse(text: &str) -> Result<Self, Diagnostics> {
        let tree = RuleTree::parse(text)?;
        Ok(Self {
            head: items(&tree.head),
            guard: tree.guard,
            body: items(&tree.body),
        })
    }
}

impl fmt::Display for UncheckedRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tree().fmt(f)
    }
}

impl From<&Rule> for UncheckedRule {
    fn from(rule: &Rule) -> Self {
        Self {
            head: rule.head().clone(),
            guard: rule.resolved().guard,
            body: rule.body().clone(),
        }
    }
}

impl Language {
    #[doc(hidden)]
    pub fn template(&self, text: &str) -> Result<Template, Diagnostics> {
        Ok(items(&self.parts(text)?))
    }
}

impl Rule {
    #[doc(hidden)]
    pub fn extension(&self) -> &Extension {
        self.legacy.get_or_init(|| {
            let own = self.analysis().clone();
            Extension {
                types: own.types,
                tests: own.tests,
                anchors: own.anchors,
                grids: own.grids,
                is_always_repaired: own.is_always_repaired,
                placement: own.placement,
                identity: self.tree().identity.as_ref().map(spelt),
            }
        })
    }

    #[doc(hidden)]
    pub fn token(&self) -> Option<Name> {
        Some(
            Reserved::Rule(
                self.tree().placement.timing,
                self.extension().identity.as_ref()?,
            )
            .name(),
        )
    }

    #[doc(hidden)]
    #[must_use]
    pub fn placed(mut self, placement: Placement, own: Option<Name>) -> Self {
        self.place(placement);
        let (tree, _) = self.edit();
        tree.identity = own.as_deref().map(identity).or(tree.identity.take());
        self
    }

    #[doc(hidden)]
    #[must_use]
    pub fn without(mut self, quantifier: &Quantifier) -> Self {
        let (tree, analysis) = self.edit();
        for side in [&mut tree.head, &mut tree.body, &mut analysis.body] {
            side.retain(|item| !matches!(item, Part::Quantified(own, _) if own == quantifier));
        }
        self
    }
}
