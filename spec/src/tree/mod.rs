//! The syntax tree of the whole language, with a variant for each construct.
//!
//! It has a rule as it is written, once its notation is spelt out. What can be worked out from that,
//! such as which `=` binds, is left to whoever gives the rule its meaning. [`Item`] is the paper's
//! view of the same.
//!
//! ```
//! use qlmntal_spec::{Language, tree::Part};
//!
//! let program = Language::FULL.parse("f", "{n(X), @r} :- X>0 | {@r}.")?.program;
//! let rule = program.rules[0].tree();
//! assert!(matches!(rule.head[0].contents(), [Part::Atom(..), Part::TypedContext(..), Part::RuleContext(_)]));
//! assert_eq!(rule.guard[0].to_string(), "X > 0");
//! # Ok::<(), qlmntal_spec::Diagnostics>(())
//! ```

mod guard;
mod placement;

pub use self::{
    guard::{Condition, Expression, Operation, Order, Relation, Type},
    placement::{Identity, Module, Placement, Timing},
};
pub use crate::number::Number;
use crate::{Item, Name, Quantifier, Template};

/// One part of a head, a body or a process.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Part {
    /// `name(X1,...,Xm)`, with its links. A binary [`Name::CONNECTOR`] is a connector.
    Atom(Name, Vec<Name>),
    /// `{T}`, or `name{T}`.
    Membrane(Option<Name>, Vec<Part>),
    /// `$name`.
    Context(Name),
    /// `Q T`.
    Quantified(Quantifier, Vec<Part>),
    /// A variable, such as `X` or `$x`, with the links of its value. So `a(X)` is `a(L)` and this on
    /// `L`. A head has it once, with each link on an atom in the same scope. The body has it any
    /// number of times, in that scope or inside it.
    TypedContext(Name, Vec<Name>),
    /// `$p[X,Y]`, or `$p[X,Y|*Z]`. A head has it directly in a membrane that has no other context.
    /// The body has one with a bundle once, in the same scope, and another any number of times, in
    /// that scope or inside it.
    LinkedContext {
        /// The `p`.
        name: Name,
        /// Those that it lists.
        links: Vec<Name>,
        /// Whether it has a `*Z`.
        has_bundle: bool,
    },
    /// `@name`. A head has at most one directly in a membrane. The body has it any number of times,
    /// in that scope or inside it.
    RuleContext(Name),
    /// Among the contents of a membrane of a head: its `}/`.
    Stable,
    /// In a body: `X >< Y`, for two variables that are hyperlinks.
    Fusion(Name, Name),
    /// In a process: one end of the hyperlink of this name, which means nothing, and its link. In a
    /// rule, `!X` is notation for a typed context.
    Hyperlink(Name, Name),
    /// In a process or a body: a *token*, by which its membrane holds the rule of this identity.
    Rule(Timing, Identity),
    /// In a process: one firing of the `uniq` rule of this identity. It holds the atom
    /// [`Part::FIRED`], with a copy of a value on each port.
    History(Identity, Vec<Part>),
}

impl Part {
    /// The root of the tuple in a [`Part::History`].
    pub const FIRED: &str = "$fired";

    /// The links at its own ports.
    pub fn links(&self) -> &[Name] {
        match self {
            Self::Atom(_, links)
            | Self::TypedContext(_, links)
            | Self::LinkedContext { links, .. } => links,
            Self::Hyperlink(_, link) => std::slice::from_ref(link),
            Self::Membrane(..)
            | Self::Context(_)
            | Self::Quantified(..)
            | Self::RuleContext(_)
            | Self::Stable
            | Self::Fusion(..)
            | Self::Rule(..)
            | Self::History(..) => &[],
        }
    }

    /// See [`Part::links`].
    pub fn links_mut(&mut self) -> &mut [Name] {
        match self {
            Self::Atom(_, links)
            | Self::TypedContext(_, links)
            | Self::LinkedContext { links, .. } => links,
            Self::Hyperlink(_, link) => std::slice::from_mut(link),
            _ => &mut [],
        }
    }

    /// What a membrane, a quantifier or a history holds directly.
    pub fn contents(&self) -> &[Part] {
        match self {
            Self::Membrane(_, inner) | Self::Quantified(_, inner) | Self::History(_, inner) => {
                inner
            }
            _ => &[],
        }
    }

    /// See [`Part::contents`]. `None` for a part that can hold nothing.
    pub fn contents_mut(&mut self) -> Option<&mut Vec<Part>> {
        match self {
            Self::Membrane(_, inner) | Self::Quantified(_, inner) | Self::History(_, inner) => {
                Some(inner)
            }
            _ => None,
        }
    }

    /// Without its links and contents, which the parser and the checker keep in a way of their own.
    pub(crate) fn bare(&self) -> Self {
        match self {
            Self::Membrane(name, _) => Self::Membrane(name.clone(), Vec::new()),
            Self::Quantified(quantifier, _) => Self::Quantified(quantifier.clone(), Vec::new()),
            Self::History(identity, _) => Self::History(identity.clone(), Vec::new()),
            leaf => leaf.clone().filled(Vec::new(), Vec::new()),
        }
    }

    /// The reverse of [`Part::bare`].
    pub(crate) fn filled(mut self, mut links: Vec<Name>, contents: Vec<Part>) -> Self {
        match &mut self {
            Self::Atom(_, own)
            | Self::TypedContext(_, own)
            | Self::LinkedContext { links: own, .. } => *own = links,
            Self::Hyperlink(_, own) => *own = links.pop().unwrap_or_default(),
            Self::Membrane(_, own) | Self::Quantified(_, own) | Self::History(_, own) => {
                *own = contents
            }
            Self::Context(_)
            | Self::RuleContext(_)
            | Self::Stable
            | Self::Fusion(..)
            | Self::Rule(..) => {}
        }
        self
    }

    /// All of `parts` at any depth, each before what it holds.
    pub fn all(parts: &[Part]) -> impl Iterator<Item = &Part> {
        let (mut current, mut waiting) = (parts.iter(), Vec::new());
        std::iter::from_fn(move || {
            loop {
                let Some(part) = current.next() else {
                    current = waiting.pop()?;
                    continue;
                };
                if let inner @ [_, ..] = part.contents() {
                    waiting.push(std::mem::replace(&mut current, inner.iter()));
                }
                return Some(part);
            }
        })
    }

    /// Whether the paper has this construct, whatever it holds.
    pub fn is_in_paper(&self) -> bool {
        matches!(
            self,
            Self::Atom(..) | Self::Membrane(..) | Self::Context(_) | Self::Quantified(..)
        )
    }
}

/// A rule, which may be ill-formed until it is [checked](RuleTree::check).
///
/// A variable that is named like a link prints as one, so no link may share its name.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct RuleTree {
    /// The name before `@@`.
    pub name: Option<Name>,
    /// The left-hand side.
    pub head: Vec<Part>,
    /// In the order written, which means nothing. In a checked rule every `=` is a comparison, and
    /// there is at most one `uniq`.
    pub guard: Vec<Condition>,
    /// The right-hand side.
    pub body: Vec<Part>,
    /// Where it is written.
    pub placement: Placement,
    /// What tokens and histories call it. A rule that has no `uniq` and can equal no token may have none.
    pub identity: Option<Identity>,
}

impl RuleTree {
    /// A global rule.
    pub fn new(head: Vec<Part>, guard: Vec<Condition>, body: Vec<Part>) -> Self {
        Self {
            head,
            guard,
            body,
            ..Self::default()
        }
    }

    /// The part by which a membrane holds it.
    pub fn token(&self) -> Option<Part> {
        Some(Part::Rule(self.placement.timing, self.identity.clone()?))
    }
}

/// The last arm of a match that names every variant. The crates of one release know the same ones, and
/// `clippy::wildcard_enum_match_arm` lists each such match when a variant is added.
#[doc(hidden)]
#[track_caller]
pub fn unknown() -> ! {
    unreachable!("a construct of another release")
}

impl From<&Item> for Part {
    fn from(item: &Item) -> Self {
        match item {
            Item::Atom(name, links) => Self::Atom(name.clone(), links.clone()),
            Item::Membrane(name, inner) => Self::Membrane(name.clone(), parts(inner)),
            Item::Context(name) => Self::Context(name.clone()),
            Item::Quantified(quantifier, inner) => {
                Self::Quantified(quantifier.clone(), parts(inner))
            }
        }
    }
}

pub(crate) fn parts(items: &[Item]) -> Vec<Part> {
    items.iter().map(Part::from).collect()
}

/// The paper's view, which leaves out what the paper does not have.
pub(crate) fn items(parts: &[Part]) -> Template {
    let item = |part: &Part| match part {
        Part::Atom(name, links) => Some(Item::Atom(name.clone(), links.clone())),
        Part::Membrane(name, inner) => Some(Item::Membrane(name.clone(), items(inner))),
        Part::Context(name) => Some(Item::Context(name.clone())),
        Part::Quantified(quantifier, inner) => {
            Some(Item::Quantified(quantifier.clone(), items(inner)))
        }
        _ => None,
    };
    parts.iter().filter_map(item).collect()
}
