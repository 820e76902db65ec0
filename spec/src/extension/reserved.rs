//! Atoms and membranes that no program can write by name.

use super::Timing;
use crate::Name;

/// No written name starts with a line end: a quoted one cannot hold it, and a string starts with
/// its quote.
const MARK: char = '\n';

/// What a reserved name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reserved<'a> {
    /// In a rule: the typed context of a variable, such as `X` or `$x`, with the links of its
    /// value. So `a(X)` is `a(L)` and this atom on `L`. The value lies in the membrane of the atom.
    Typed(&'a str),
    /// In a rule: `$p[X,Y]` with its links, or `$p[X,Y|*Z]` if it is open. A head has it directly
    /// in a membrane that has no other context. The body has an open one once, in the same scope,
    /// and another any number of times, in that scope or inside it.
    Linked {
        /// The `p`.
        context: &'a str,
        /// Whether it has a bundle.
        is_open: bool,
    },
    /// In a rule: `@p`, with no link. A head has at most one, directly in a membrane. The body has
    /// it any number of times, in that scope or inside it.
    Rules(&'a str),
    /// In a membrane of a head: its `}/`, with no link.
    Stable,
    /// In a body: `X >< Y` for two variables that are hyperlinks, with no link.
    Fuse(&'a str, &'a str),
    /// In a process: a unary atom for one end of the hyperlink of this name, which means nothing.
    Hyperlink(&'a str),
    /// In a process or a body: a *token* with no link, by which its membrane holds the rule of
    /// this [identity](super::Extension::identity).
    Rule(Timing, &'a str),
    /// In a process: the name of a membrane that records one firing of the `uniq` rule of this
    /// identity. It holds the atom [`Self::FIRED`] with a copy of a value on each port.
    History(&'a str),
}

impl<'a> Reserved<'a> {
    /// The root of the tuple in a [`Self::History`].
    pub const FIRED: &'static str = "$fired";

    /// `None` for an ordinary name.
    #[inline]
    pub fn of(name: &'a str) -> Option<Self> {
        let (tag, rest) = name.strip_prefix(MARK)?.split_at_checked(1)?;
        Some(match tag {
            "=" => Self::Typed(rest),
            "[" | "*" => Self::Linked {
                context: rest,
                is_open: tag == "*",
            },
            "@" => Self::Rules(rest),
            "/" => Self::Stable,
            "x" => rest
                .split_once(' ')
                .map(|(one, other)| Self::Fuse(one, other))?,
            "!" => Self::Hyperlink(rest),
            "h" => Self::History(rest),
            digit => Self::Rule(*Timing::ALL.get(digit.parse::<usize>().ok()?)?, rest),
        })
    }

    /// The variable, if `name` is that of a typed context.
    pub fn variable(name: &'a str) -> Option<&'a str> {
        match Self::of(name)? {
            Self::Typed(variable) => Some(variable),
            _ => None,
        }
    }

    /// The name of the atom or membrane.
    pub fn name(self) -> Name {
        match self {
            Self::Typed(variable) => format!("{MARK}={variable}"),
            Self::Linked {
                context,
                is_open: false,
            } => format!("{MARK}[{context}"),
            Self::Linked {
                context,
                is_open: true,
            } => format!("{MARK}*{context}"),
            Self::Rules(context) => format!("{MARK}@{context}"),
            Self::Stable => format!("{MARK}/"),
            Self::Fuse(one, other) => format!("{MARK}x{one} {other}"),
            Self::Hyperlink(name) => format!("{MARK}!{name}"),
            Self::Rule(timing, identity) => format!("{MARK}{}{identity}", timing as usize),
            Self::History(identity) => format!("{MARK}h{identity}"),
        }
        .into()
    }
}
