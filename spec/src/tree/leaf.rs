//! The constructs beyond the paper that hold no other, without their links. The parser, the checker
//! and the printer each keep links in a way of their own.

use super::{Identity, Part, Timing};
use crate::Name;

/// As the variants of [`Part`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Leaf {
    TypedContext(Name),
    LinkedContext { name: Name, has_bundle: bool },
    RuleContext(Name),
    Stable,
    Fusion(Name, Name),
    Hyperlink(Name),
    Rule(Timing, Identity),
}

impl Leaf {
    pub fn of(part: &Part) -> Option<Self> {
        Some(match part {
            Part::TypedContext(variable, _) => Self::TypedContext(variable.clone()),
            &Part::LinkedContext {
                ref name,
                has_bundle,
                ..
            } => Self::LinkedContext {
                name: name.clone(),
                has_bundle,
            },
            Part::RuleContext(name) => Self::RuleContext(name.clone()),
            Part::Stable => Self::Stable,
            Part::Fusion(one, other) => Self::Fusion(one.clone(), other.clone()),
            Part::Hyperlink(name, _) => Self::Hyperlink(name.clone()),
            Part::Rule(timing, identity) => Self::Rule(*timing, identity.clone()),
            Part::Atom(..)
            | Part::Membrane(..)
            | Part::Context(_)
            | Part::Quantified(..)
            | Part::History(..) => return None,
        })
    }

    pub fn with_links(self, links: Vec<Name>) -> Part {
        match self {
            Self::TypedContext(variable) => Part::TypedContext(variable, links),
            Self::LinkedContext { name, has_bundle } => Part::LinkedContext {
                name,
                links,
                has_bundle,
            },
            Self::RuleContext(name) => Part::RuleContext(name),
            Self::Stable => Part::Stable,
            Self::Fusion(one, other) => Part::Fusion(one, other),
            Self::Hyperlink(name) => Part::Hyperlink(name, links[0].clone()),
            Self::Rule(timing, identity) => Part::Rule(timing, identity),
        }
    }
}
