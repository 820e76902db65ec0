//! The atoms that no program can write, which are also the entries of θ that are no contexts.

use qlmntal_spec::{Name, extension as spec};

use crate::{Form, Term};

/// What a reserved name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reserved<'a> {
    /// The typed context of this variable. Under this name θ has its [`Value`](super::Value).
    Typed(&'a str),
    /// A [`Test`](super::guard::Test).
    Test,
    /// The id atom of this link. Under this name θ has that atom on the link of the process.
    Anchor(&'a str),
    /// In a head, the links that a context lists.
    Ports {
        /// The `p` of `$p`.
        context: &'a str,
        /// Whether it has a bundle.
        is_open: bool,
    },
    /// In a body, a use of the context with links of this name.
    Linked(&'a str),
    /// `@p`. Under this name θ has the rules and histories that it takes.
    Rules(&'a str),
    /// `X >< Y` for two variables, and in a result for two hyperlinks.
    Fuse(&'a str, &'a str),
}

impl<'a> Reserved<'a> {
    /// `None` for an ordinary name.
    pub fn of(name: &'a str) -> Option<Self> {
        // No variable starts with one of these marks.
        Some(match spec::Reserved::of(name)? {
            spec::Reserved::Typed(variable) => match variable.split_at_checked(1)? {
                ("?", _) => Self::Test,
                ("^", link) => Self::Anchor(link),
                (mark @ ("[" | "*"), context) => Self::Ports {
                    context,
                    is_open: mark == "*",
                },
                _ => Self::Typed(variable),
            },
            spec::Reserved::Linked { context, .. } => Self::Linked(context),
            spec::Reserved::Rules(context) => Self::Rules(context),
            spec::Reserved::Fuse(one, other) => Self::Fuse(one, other),
            _ => return None,
        })
    }

    /// `None` for anything but an atom of a reserved name.
    pub fn of_term(term: &'a Term) -> Option<Self> {
        match term.form() {
            Form::Atom(name, _) => Self::of(name),
            _ => None,
        }
    }

    /// The name of the atom.
    pub fn name(self) -> Name {
        match self {
            Self::Typed(variable) => spec::Reserved::Typed(variable).name(),
            Self::Test => spec::Reserved::Typed("?").name(),
            Self::Anchor(link) => spec::Reserved::Typed(&format!("^{link}")).name(),
            Self::Ports { context, is_open } => {
                spec::Reserved::Typed(&format!("{}{context}", if is_open { '*' } else { '[' }))
                    .name()
            }
            Self::Linked(context) => spec::Reserved::Linked {
                context,
                is_open: false,
            }
            .name(),
            Self::Rules(context) => spec::Reserved::Rules(context).name(),
            Self::Fuse(one, other) => spec::Reserved::Fuse(one, other).name(),
        }
    }
}
