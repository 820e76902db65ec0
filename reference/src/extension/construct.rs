//! The parts of a term that the paper does not have.

use qlmntal_spec::{
    Name,
    tree::{Identity, Timing},
};

use super::{Bindings, guard::Test, hyperlink::Hyperlink};
use crate::{Form, Sort, Term, hook::Namespace};

/// What a part is, if its [`Form`] does not say it. That is an atom with no name, unless noted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Construct {
    /// The typed context of this variable.
    TypedContext(Name),
    /// One conjunct of a guard.
    Test(Test),
    /// The id atom of this link.
    Anchor(Name),
    /// In a head, beside the paper's `$p`: the links that it lists.
    Ports {
        /// The `p`.
        context: Name,
        /// Whether it has a `*Z`.
        has_bundle: bool,
    },
    /// In a body: `$p[...]`.
    LinkedContext {
        /// The `p`.
        context: Name,
        /// Whether it has a `*Z`.
        has_bundle: bool,
    },
    /// `@p`.
    RuleContext(Name),
    /// In a head, `}/`. A step puts the same into each membrane that is stable.
    Stable,
    /// In a body: `X >< Y`.
    Fusion(Name, Name),
    /// The same in a result.
    Fused(Hyperlink, Hyperlink),
    /// One end of a hyperlink.
    Hyperlink(Hyperlink),
    /// The token by which a membrane holds a rule.
    Rule(Timing, Identity),
    /// On a membrane: one firing of a rule with `uniq`.
    History(Identity),
    /// On a `<^>`: an anchor leads into it.
    Anchored,
    /// On a quantifier: it belongs to a grid.
    Grid,
    /// In θ: all that it has beside the processes of contexts.
    Bindings(Bindings),
}

/// The names that can be renamed, beside those of a [`Sort`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum ForeignSort {
    Variable,
    RuleContext,
}

pub(super) const VARIABLE: Namespace = Namespace::Foreign(ForeignSort::Variable);
pub(super) const RULE_CONTEXT: Namespace = Namespace::Foreign(ForeignSort::RuleContext);
pub(super) const CONTEXT: Namespace = Namespace::Paper(Sort::Context);

impl Construct {
    /// `None` for a part of the paper's.
    pub fn of(part: &Term) -> Option<&Self> {
        part.foreign()
    }

    /// As an atom with these links.
    pub fn on(self, links: impl IntoIterator<Item = Name>) -> Term {
        self.with_form(Form::Atom(Name::default(), links.into_iter().collect()))
    }

    /// In another form than an atom's.
    pub fn with_form(self, form: Form) -> Term {
        Term::new(form, Some(self.into()))
    }

    /// Its [`Term::size`], if that is not the size of its form. A mark is no part of a process.
    pub(crate) fn size(&self) -> Option<usize> {
        match self {
            Self::Test(test) => Some(test.size()),
            Self::Stable => Some(0),
            _ => None,
        }
    }

    /// Whether it stands in a head and matches nothing.
    pub(crate) fn is_condition(&self) -> bool {
        matches!(self, Self::Test(_))
    }

    /// The variable that it gives a value in a head: as its typed context, or by binding it.
    pub(super) fn declared(&self) -> Option<&Name> {
        match self {
            Self::TypedContext(variable) => Some(variable),
            Self::Test(test) => test.condition.output(),
            _ => None,
        }
    }

    /// The variables of a typed context or a test.
    pub fn variables(&self) -> Vec<&Name> {
        match self {
            Self::Test(test) => test.condition.variables().collect(),
            _ => Vec::from_iter(self.declared()),
        }
    }

    /// Whether a fresh name would read like one of its own, but for a `$` or `@`.
    pub(crate) fn has_name(&self, name: &str) -> bool {
        let reads_so = |own: &Name| own.strip_prefix('$').unwrap_or(own) == name;
        match self {
            Self::RuleContext(context) => reads_so(context),
            _ => self.variables().into_iter().any(reads_so),
        }
    }

    /// With `new` applied to its names. `None` if it has none that can be renamed.
    pub(crate) fn renamed(&self, new: &mut dyn FnMut(Namespace, &Name) -> Name) -> Option<Self> {
        Some(match self {
            Self::TypedContext(variable) => Self::TypedContext(new(VARIABLE, variable)),
            Self::Test(test) => Self::Test(test.renamed(&mut |old| new(VARIABLE, old))),
            Self::Fusion(one, other) => Self::Fusion(new(VARIABLE, one), new(VARIABLE, other)),
            Self::RuleContext(context) => Self::RuleContext(new(RULE_CONTEXT, context)),
            &Self::Ports {
                ref context,
                has_bundle,
            } => Self::Ports {
                context: new(CONTEXT, context),
                has_bundle,
            },
            &Self::LinkedContext {
                ref context,
                has_bundle,
            } => Self::LinkedContext {
                context: new(CONTEXT, context),
                has_bundle,
            },
            Self::Anchor(_)
            | Self::Stable
            | Self::Fused(..)
            | Self::Hyperlink(_)
            | Self::Rule(..)
            | Self::History(_)
            | Self::Anchored
            | Self::Grid
            | Self::Bindings(_) => return None,
        })
    }
}
