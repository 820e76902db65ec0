//! A match, from either of the two ways to find one.

use qlmntal_spec::Name;

use super::Match;
use crate::compile::{Compiled, Cut, Register, Registers, Scope, Seats, Simple, Slot, Slots};
use crate::graph::{NodeId, Symbols};

#[derive(Clone, Copy)]
pub(crate) enum Found<'a> {
    /// Its nodes are detached.
    Frames(Match<'a>),
    /// Its nodes are attached.
    Simple(&'a Simple, &'a Bindings),
}

/// A match of a simple rule, or as much of one as is found.
#[derive(Default)]
pub(crate) struct Bindings {
    pub(crate) seats: Seats,
    pub(crate) registers: Registers,
}

/// What a match binds in one scope.
#[derive(Clone, Copy)]
pub(crate) enum Bound<'a> {
    Slots(Slots<'a>),
    Seats(&'a Seats),
}

impl Bound<'_> {
    pub(crate) fn node(self, slot: Slot) -> NodeId {
        match self {
            Self::Slots(slots) => slots.node(slot),
            Self::Seats(seats) => seats.0[slot.index()],
        }
    }

    pub(crate) fn get(self, register: Register<Cut>) -> Cut {
        match self {
            Self::Slots(slots) => slots.get(register),
            Self::Seats(_) => unreachable!("a simple rule has no arguments"),
        }
    }
}

impl<'a> Found<'a> {
    /// Each scope that is matched, the rule's first.
    #[inline]
    pub(crate) fn frames(
        self,
        rules: &'a Compiled,
    ) -> impl Iterator<Item = (&'a Scope, Bound<'a>)> {
        let (general, simple) = match self {
            Self::Frames(found) => (Some(found), None),
            Self::Simple(simple, bindings) => {
                let scope = &rules[rules.outermost[simple.rule]];
                (None, Some((scope, Bound::Seats(&bindings.seats))))
            }
        };
        let frames = general.into_iter().flat_map(move |found| {
            found.frames.iter().map(move |frame| {
                let scope = &rules[frame.scope];
                (scope, Bound::Slots(found.slots(frame, scope)))
            })
        });
        simple.into_iter().chain(frames)
    }

    /// The variables outside all quantifiers, by rising name, each with the name of its value. Those of
    /// hyperlinks and larger graphs are left out. `symbols` are those of the graph that is matched.
    pub(crate) fn values(self, rules: &Compiled, symbols: &Symbols) -> Vec<(Name, Name)> {
        let (scope, _) = self.frames(rules).next().expect("a match has a frame");
        let named = (0..)
            .zip(&scope.frame.values)
            .filter_map(|(index, (variable, register))| {
                let value = match self {
                    Self::Frames(found) => found.slots(&found.frames[0], scope).get(*register),
                    Self::Simple(simple, bindings) => bindings.registers.get(&simple.values[index]),
                };
                Some((variable.clone(), symbols.name(value)?))
            });
        named.collect()
    }

    /// A vacuous step matches nothing and builds nothing.
    #[inline]
    pub(crate) fn has_effect(self, rules: &Compiled) -> bool {
        let Self::Frames(found) = self else {
            return true;
        };
        let mut scopes = found.frames.iter().map(|frame| &rules[frame.scope]);
        scopes.any(|scope| scope.head_size() + scope.body.size > 0 || scope.body.has_extras())
    }
}
