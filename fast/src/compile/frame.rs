//! The layout of a *frame*, which holds one match of one scope: a slot for each variable, and then registers.
//!
//! All frames lie on one stack of [`Word`]s, so that a rule without a guard has no further stack to keep.

use std::marker::PhantomData;

use qlmntal_spec::Name;

use super::ids::{End, ScopeId, Slot};
use crate::graph::{NodeId, Port, Symbol, Value};

/// The position of a frame in a match.
pub(crate) type FrameId = u32;

/// The number of slots that a register fills.
pub(super) const REGISTER_WIDTH: usize = 3;

#[derive(Clone, Debug, Default)]
pub(crate) struct FrameLayout {
    /// The number of slots after those of the variables.
    pub(super) extra_slots: u32,
    /// Each import's slot here and in the enclosing scope.
    pub(crate) imports: Vec<(Slot, Slot)>,
    /// Each other slot that is copied from the enclosing scope, and its origin there.
    pub(crate) borrowed: Vec<(Slot, Slot)>,
    pub(crate) crossings: Vec<Crossing>,
    /// In a product: the smaller cells whose frames the body needs, and where it finds those.
    pub(crate) cells: Vec<(ScopeId, Register<FrameId>)>,
    /// In the outermost scope: the variables that the rule writes, by rising name.
    pub(crate) values: Vec<(Name, Register<Value>)>,
}

/// A slot that a product fills from the frame of a smaller cell with the same copies.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Crossing {
    pub(crate) source: ScopeId,
    pub(crate) from: Slot,
    pub(crate) to: Slot,
}

/// What a slot holds: the node of a variable, or a piece of a register.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Word(u32);

impl Word {
    #[inline]
    pub(crate) fn of(node: NodeId) -> Self {
        Self(node.0)
    }

    #[inline]
    pub(crate) fn node(self) -> NodeId {
        NodeId(self.0)
    }
}

/// The slots of one frame.
#[derive(Clone, Copy)]
pub(crate) struct Slots<'a>(pub(crate) &'a [Word]);

impl Slots<'_> {
    #[inline]
    pub(crate) fn node(self, slot: Slot) -> NodeId {
        self.0[slot.index()].node()
    }

    #[inline]
    pub(crate) fn port(self, end: End) -> Port {
        self.node(end.slot).port(end.port)
    }

    #[inline]
    pub(crate) fn get<T: Content>(self, register: Register<T>) -> T {
        register.read(self.0, 0)
    }
}

/// Where a frame keeps a `T`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Register<T> {
    pub(super) first: Slot,
    content: PhantomData<T>,
}

impl<T: Content> Register<T> {
    pub(super) fn at(first: Slot) -> Self {
        let content = PhantomData;
        Self { first, content }
    }

    pub(super) fn slots(self) -> impl Iterator<Item = Slot> {
        (self.first.0..).map(Slot).take(REGISTER_WIDTH)
    }

    /// The frame begins at `base`.
    #[inline]
    pub(crate) fn read(self, stack: &[Word], base: usize) -> T {
        let words = &stack[base + self.first.index()..][..REGISTER_WIDTH];
        T::from_bits([words[0].0, words[1].0, words[2].0])
    }

    #[inline]
    pub(crate) fn write(self, stack: &mut [Word], base: usize, content: T) {
        let words = &mut stack[base + self.first.index()..][..REGISTER_WIDTH];
        words.copy_from_slice(&content.to_bits().map(Word));
    }
}

/// What fits into a register.
pub(crate) trait Content: Copy {
    fn to_bits(self) -> [u32; REGISTER_WIDTH];
    fn from_bits(bits: [u32; REGISTER_WIDTH]) -> Self;
}

impl Content for FrameId {
    fn to_bits(self) -> [u32; 3] {
        [self, 0, 0]
    }

    fn from_bits([frame, ..]: [u32; 3]) -> Self {
        frame
    }
}

impl Content for NodeId {
    #[inline]
    fn to_bits(self) -> [u32; 3] {
        [self.0, 0, 0]
    }

    #[inline]
    fn from_bits([node, ..]: [u32; 3]) -> Self {
        Self(node)
    }
}

impl Content for Value {
    #[inline]
    fn to_bits(self) -> [u32; 3] {
        match self {
            Self::Int(int) => [0, int as u32, (int >> 32) as u32],
            Self::Float(bits) => [1, bits as u32, (bits >> 32) as u32],
            Self::String(symbol) => [2, symbol.0, 0],
            Self::Name(symbol) => [3, symbol.0, 0],
            Self::Hyperlink(hyperlink) => [4, hyperlink.0, 0],
            Self::NewHyperlink(number) => [5, number, 0],
            Self::Graph { start, len } => [6, start, len],
        }
    }

    #[inline]
    fn from_bits([tag, low, high]: [u32; 3]) -> Self {
        let bits = u64::from(high) << 32 | u64::from(low);
        let (start, len) = (low, high);
        match tag {
            0 => Self::Int(bits as i64),
            1 => Self::Float(bits),
            2 => Self::String(Symbol(low)),
            3 => Self::Name(Symbol(low)),
            4 => Self::Hyperlink(NodeId(low)),
            5 => Self::NewHyperlink(low),
            _ => Self::Graph { start, len },
        }
    }
}
