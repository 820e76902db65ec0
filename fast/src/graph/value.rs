//! What a typed context matches, or a guard computes.

use qlmntal_spec::tree::{Number, Type};

use super::{Graph, NodeId, Symbol, Symbols};

/// Values other than graphs are equal exactly if their atoms have the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Value {
    Int(i64),
    /// Its bits.
    Float(u64),
    String(Symbol),
    Name(Symbol),
    /// An end of this hyperlink.
    Hyperlink(NodeId),
    /// An end of the hyperlink that the rule's `new` of this number makes.
    NewHyperlink(u32),
    /// Anything but one unary atom: a run of the matcher's [`Piece`]s. An empty one is a connector.
    Graph {
        start: u32,
        len: u32,
    },
}

/// A graph is written breadth first from its first link, each atom followed by its ports. So
/// congruent graphs have equal pieces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    Atom {
        name: Value,
        arity: u32,
    },
    /// A port that leads to a port of the atom with this number.
    Inner {
        atom: u32,
        index: u32,
    },
    /// A port that has the context's link with this number.
    Outer(u32),
}

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        match number {
            Number::Int(int) => Self::Int(int),
            Number::Float(float) => Self::Float(float.to_bits()),
        }
    }
}

impl Value {
    /// How many slots of a frame a value fills.
    pub(crate) const WIDTH: u32 = 3;

    #[inline]
    pub(crate) fn is(self, wanted: Type) -> bool {
        match wanted {
            Type::Int => matches!(self, Self::Int(_)),
            Type::Float => matches!(self, Self::Float(_)),
            Type::String => matches!(self, Self::String(_)),
            Type::Unary => !matches!(self, Self::Graph { .. }),
            Type::Hyperlink => matches!(self, Self::Hyperlink(_) | Self::NewHyperlink(_)),
            Type::Ground => true,
        }
    }

    /// Its run among `all` pieces, if it is a graph.
    #[inline]
    pub(crate) fn pieces(self, all: &[Piece]) -> Option<&[Piece]> {
        match self {
            Self::Graph { start, len } => Some(&all[start as usize..][..len as usize]),
            _ => None,
        }
    }

    /// Frames hold values in slots, so that a rule without a guard has no further stack to keep.
    #[inline]
    pub(crate) fn pack(self, slots: &mut [NodeId]) {
        let words = match self {
            Self::Int(int) => [0, int as u32, (int >> 32) as u32],
            Self::Float(bits) => [1, bits as u32, (bits >> 32) as u32],
            Self::String(symbol) => [2, symbol.0, 0],
            Self::Name(symbol) => [3, symbol.0, 0],
            Self::Hyperlink(hyperlink) => [4, hyperlink.0, 0],
            Self::NewHyperlink(number) => [5, number, 0],
            Self::Graph { start, len } => [6, start, len],
        };
        slots[..words.len()].copy_from_slice(&words.map(NodeId));
    }

    #[inline]
    pub(crate) fn unpack(slots: &[NodeId]) -> Self {
        let (high, low, tag) = (slots[2].0, slots[1].0, slots[0].0);
        let bits = u64::from(high) << 32 | u64::from(low);
        match tag {
            0 => Self::Int(bits as i64),
            1 => Self::Float(bits),
            2 => Self::String(Symbol(low)),
            3 => Self::Name(Symbol(low)),
            4 => Self::Hyperlink(NodeId(low)),
            5 => Self::NewHyperlink(low),
            _ => Self::Graph {
                start: low,
                len: high,
            },
        }
    }
}

impl Graph {
    /// The name of an atom. `names` has [that of each symbol](Symbols::values).
    #[inline]
    pub(crate) fn name(&self, node: NodeId, names: &[Option<Value>]) -> Option<Value> {
        match (self.symbol(node), self.payload(node)) {
            (Symbol::INT, Some(bits)) => Some(Value::Int(bits as i64)),
            (_, Some(bits)) => Some(Value::Float(bits)),
            (symbol, None) => {
                names[symbol.index()].or_else(|| self.hyperlink_of(node).map(Value::Hyperlink))
            }
        }
    }

    /// Its payload, if that is an integer. The graph must have payloads.
    #[inline]
    pub(crate) fn int(&self, node: NodeId) -> Option<i64> {
        (self.symbol(node) == Symbol::INT).then(|| self.partner(node.port(1)).as_payload() as i64)
    }

    /// `num` of a value, if it is a hyperlink.
    pub(crate) fn ends_of(&self, value: Value) -> Option<Value> {
        match value {
            Value::Hyperlink(hyperlink) => Some(Value::Int(self.incidences(hyperlink).len.into())),
            Value::NewHyperlink(_) => Some(Value::Int(0)),
            _ => None,
        }
    }

    /// Replaces an attached unary atom by one of another name, and returns that.
    #[inline]
    pub(crate) fn rename(&mut self, node: NodeId, name: Value, symbols: &Symbols) -> NodeId {
        match name {
            Value::Int(int)
                if self.symbol(node) == Symbol::INT && symbols.own_symbol(name).is_none() =>
            {
                self.set_payload(node, int as u64);
                self.journal.note(node);
                node
            }
            _ => self.replace_unary(node, name, symbols),
        }
    }

    fn replace_unary(&mut self, node: NodeId, name: Value, symbols: &Symbols) -> NodeId {
        let new = self.add_named(self.parent(node), name, 1, symbols);
        self.connect(new.port(0), self.partner(node.port(0)));
        self.remove(node);
        new
    }
}
