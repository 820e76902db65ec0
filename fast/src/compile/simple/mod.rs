//! A second form for *simple* rules, which most rules of plain LMNtal are.
//!
//! Such a rule has no quantifier, no `uniq` and no context that names links, and each of its values hangs on one
//! atom of the same membrane. Its match is a fixed number of nodes, so a [`Pattern`] finds it without
//! taking anything out of the graph, and a [`Patch`] changes only what differs between head and body.

mod pairing;
mod patch;
mod pattern;
mod sides;

use std::ops::{Index, IndexMut};

use super::{draft::Draft, ids::Slot, scope::Scope, traits::Traits};
use crate::graph::{NodeId, Symbols, Value};

pub(crate) use patch::{Edit, Patch, Plug, Removal};
pub(crate) use pattern::{Choice, Move, Operand, Pattern};

/// Pairing head and body takes cubic time.
const MAX_NODES: usize = 96;

#[derive(Clone, Debug)]
pub(crate) struct Simple {
    pub(crate) rule: usize,
    pub(crate) pattern: Pattern,
    pub(crate) patch: Patch,
}

/// The number of a node. The variables come first, as in their scope, then the atoms of the values, and
/// then what the body adds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Seat(u8);

/// The number of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ValueId(u8);

/// A node for each seat. A byte cannot be out of its bounds.
#[derive(Clone)]
pub(crate) struct Seats(pub(crate) [NodeId; 256]);

pub(crate) struct Registers(pub(crate) [Value; 256]);

impl Simple {
    /// `names` has [the value of each symbol](crate::graph::Symbols::values).
    pub(super) fn of(
        scope: &Draft,
        traits: Traits,
        symbols: &Symbols,
        names: &[Option<Value>],
    ) -> Option<Self> {
        let hangs_on_one_atom = |typed: &super::Typed| matches!(typed.holders[..], [holder] if scope[holder.slot].parent == typed.host);

        let is_simple = scope.children.is_empty()
            && !scope.plan.parts.is_empty()
            && scope.plan.listed.is_empty()
            && !(traits.has_listed_context && traits.has_bare_context)
            && scope.plan.typed.iter().all(hangs_on_one_atom)
            && scope.vars.len() + scope.plan.typed.len() + scope.body.nodes.len() <= MAX_NODES;
        let (pattern, operands) = is_simple.then(|| Pattern::of(scope, names))??;
        Some(Self {
            rule: scope.rule,
            patch: Patch::of(scope, &operands, symbols)?,
            pattern,
        })
    }
}

impl Seat {
    /// The membrane in which the rule acts.
    pub(crate) const SITE: Self = Self(0);

    fn of(slot: Slot) -> Self {
        Self(slot.0 as u8)
    }

    fn of_value(scope: &Scope, typed: usize) -> Self {
        Self((scope.vars.len() + typed) as u8)
    }

    fn index(self) -> usize {
        self.0.into()
    }
}

impl Default for Seats {
    fn default() -> Self {
        Self([NodeId::NONE; 256])
    }
}

impl Index<Seat> for Seats {
    type Output = NodeId;

    #[inline]
    fn index(&self, seat: Seat) -> &NodeId {
        &self.0[seat.index()]
    }
}

impl IndexMut<Seat> for Seats {
    #[inline]
    fn index_mut(&mut self, seat: Seat) -> &mut NodeId {
        &mut self.0[seat.index()]
    }
}

impl Registers {
    #[inline]
    pub(crate) fn get(&self, operand: &Operand) -> Value {
        match *operand {
            Operand::Register(register) => self.0[usize::from(register.0)],
            Operand::Constant(value) => value,
        }
    }

    #[inline]
    pub(crate) fn set(&mut self, register: ValueId, value: Value) {
        self.0[usize::from(register.0)] = value;
    }
}

impl Default for Registers {
    fn default() -> Self {
        Self([Value::Int(0); 256])
    }
}
