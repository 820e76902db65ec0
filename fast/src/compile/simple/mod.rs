//! A second form for *simple* rules, which most rules of plain LMNtal are.
//!
//! Such a rule has no quantifier, no `uniq` and no context that names links, and each of its values hangs on one
//! atom of the same membrane. Its match is a fixed number of nodes, so a [`Pattern`] finds it without
//! taking anything out of the graph, and a [`Patch`] changes only what differs between head and body.

mod pairing;
mod patch;
mod pattern;
mod seats;
mod sides;

use super::{Typed, draft::Draft, traits::Traits};
use crate::graph::{Symbols, Value};

pub(crate) use patch::{Edit, Patch, Plug, Removal};
pub(crate) use pattern::{Choice, Move, Pattern};
pub(crate) use seats::{Operand, Registers, Seat, Seats};

/// Pairing head and body takes cubic time.
const MAX_NODES: usize = 96;

#[derive(Clone, Debug)]
pub(crate) struct Simple {
    pub(crate) rule: usize,
    pub(crate) pattern: Pattern,
    pub(crate) patch: Patch,
    /// What stands for each of the [values](super::frame::FrameLayout::values) of its scope.
    pub(crate) values: Vec<Operand>,
}

impl Simple {
    /// `names` has [the value of each symbol](crate::graph::Symbols::values).
    pub(super) fn of(
        scope: &Draft,
        traits: Traits,
        symbols: &Symbols,
        names: &[Option<Value>],
    ) -> Option<Self> {
        let hangs_on_one_atom = |typed: &Typed| matches!(typed.holders[..], [holder] if scope[holder.slot].parent == typed.host);

        let is_simple = scope.children.is_empty()
            && !scope.plan.parts.is_empty()
            && scope.plan.listed.is_empty()
            && !(traits.has_listed_context && traits.has_bare_context)
            && scope.plan.typed.iter().all(hangs_on_one_atom)
            && scope.vars.len() + scope.plan.typed.len() + scope.body.nodes.len() <= MAX_NODES;
        let (pattern, operands) = is_simple.then(|| Pattern::of(scope, names))??;
        let values = scope.frame.values.iter();
        Some(Self {
            rule: scope.rule,
            values: values.map(|(_, register)| operands[register]).collect(),
            patch: Patch::of(scope, &operands, symbols)?,
            pattern,
        })
    }
}
