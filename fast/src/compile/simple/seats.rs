//! Where a simple rule keeps its nodes and values.

use std::ops::{Index, IndexMut};

use crate::compile::{Scope, Slot};
use crate::graph::{NodeId, Value};

/// The number of a node. The variables come first, as in their scope, then the atoms of the values, and
/// then what the body adds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Seat(pub(super) u8);

/// The number of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ValueId(pub(super) u8);

/// A node for each seat. A byte cannot be out of its bounds.
#[derive(Clone)]
pub(crate) struct Seats(pub(crate) [NodeId; 256]);

pub(crate) struct Registers(pub(crate) [Value; 256]);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operand {
    Register(ValueId),
    Constant(Value),
}

impl Seat {
    /// The membrane in which the rule acts.
    pub(crate) const SITE: Self = Self(0);

    pub(super) fn of(slot: Slot) -> Self {
        Self(slot.0 as u8)
    }

    pub(super) fn of_value(scope: &Scope, typed: usize) -> Self {
        Self((scope.vars.len() + typed) as u8)
    }

    pub(super) fn index(self) -> usize {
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
