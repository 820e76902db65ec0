//! Atoms whose names are values.

use super::{Graph, NodeId, Shape, Symbol, Symbols, Value};

impl Graph {
    /// As [`Graph::add`], for an atom whose name is a value. A new hyperlink must have got its node.
    #[inline]
    pub(crate) fn add_named(
        &mut self,
        parent: NodeId,
        name: Value,
        arity: u32,
        symbols: &Symbols,
    ) -> NodeId {
        if let Value::Hyperlink(hyperlink) = name {
            return self.add_end(parent, hyperlink);
        }
        let (symbol, payload) = symbols.spell(name);
        let Some(bits) = payload else {
            return self.add(parent, symbol, Shape::Atom { arity });
        };
        let id = self.add(parent, symbol, Shape::Number);
        self.set_payload(id, bits);
        id
    }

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

    pub(super) fn number(&self, node: NodeId) -> Value {
        self.name(node, &[]).expect("the node has a payload")
    }

    /// Its payload, if that is an integer. The graph must have payloads.
    #[inline]
    pub(crate) fn int(&self, node: NodeId) -> Option<i64> {
        (self.symbol(node) == Symbol::INT)
            .then(|| self.ports[self.port_index(node.port(1))].payload() as i64)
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
