//! A match, from either of the two ways to find one.

use super::{Bindings, Match};
use crate::compile::{Compiled, Scope, Simple};
use crate::graph::NodeId;

#[derive(Clone, Copy)]
pub(crate) enum Found<'a> {
    /// Its nodes are detached.
    Frames(Match<'a>),
    /// Its nodes are attached.
    Simple(&'a Simple, &'a Bindings),
}

impl<'a> Found<'a> {
    /// Each scope that is matched, the rule's first, with its slots. A simple rule's has no registers.
    #[inline]
    pub(crate) fn frames(
        self,
        rules: &'a Compiled,
    ) -> impl Iterator<Item = (&'a Scope, &'a [NodeId])> {
        let (general, simple) = match self {
            Self::Frames(found) => (Some(found), None),
            Self::Simple(simple, bindings) => (
                None,
                Some((&rules[rules.outermost[simple.rule]], &bindings.seats.0[..])),
            ),
        };
        let frames = general.into_iter().flat_map(move |found| {
            let scopes = found
                .frames
                .iter()
                .map(|frame| (frame, &rules[frame.scope]));
            scopes.map(move |(frame, scope)| (scope, found.nodes(frame, scope)))
        });
        simple.into_iter().chain(frames)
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
