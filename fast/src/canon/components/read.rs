//! Rebuilds a graph from its components, and notes where each lies.

use crate::canon::bytes;
use crate::graph::{Atom, Graph, NodeId, Shape, Symbol, Symbols};

#[derive(Clone, Copy)]
pub(super) struct Component {
    /// Its place in the form.
    pub(super) start: u32,
    pub(super) end: u32,
    /// The membrane, or the atom that was written first.
    pub(super) root: NodeId,
    pub(super) parent: u32,
    /// The first component that is neither this one nor inside it.
    pub(super) after: u32,
}

/// The components of a decoded graph.
#[derive(Default)]
pub(in crate::canon) struct Outline {
    pub(super) form: Vec<u8>,
    /// The top level first, and each before those inside it.
    pub(super) components: Vec<Component>,
    /// By node.
    pub(super) component_of: Vec<u32>,
    /// How deep its membranes nest.
    pub(super) depth: u32,
}

impl Outline {
    /// `graph` is newly cleared.
    pub(in crate::canon) fn read(&mut self, form: &[u8], symbols: &Symbols, graph: &mut Graph) {
        form.clone_into(&mut self.form);
        self.components.clear();
        self.component_of.clear();
        self.depth = 0;
        self.open(0, NodeId::TOP, 0);
        let (mut rest, mut current, mut depth) = (&form[1..], 0, 0);
        while !rest.is_empty() {
            let start = (form.len() - rest.len()) as u32;
            let mut ended = current;
            if let Some(symbol) = bytes::read(&mut rest).checked_sub(1).map(Symbol) {
                let (host, shape) = (self.components[current].root, symbols.shape(symbol));
                let root = graph.append(host, symbol, shape);
                ended = self.open(start, root, current);
                if shape == Shape::Membrane {
                    (current, depth) = (ended, depth + 1);
                    self.depth = self.depth.max(depth);
                    continue;
                }
                if shape != (Shape::Atom { arity: 0 }) {
                    read_atoms(&mut rest, root, symbols, graph);
                    (self.component_of.len()..graph.id_bound())
                        .for_each(|_| self.component_of.push(ended as u32));
                }
            } else {
                (current, depth) = (self.components[current].parent as usize, depth.max(1) - 1);
            }
            let after = self.components.len() as u32;
            let component = &mut self.components[ended];
            (component.end, component.after) = ((form.len() - rest.len()) as u32, after);
        }
    }

    #[inline]
    fn open(&mut self, start: u32, root: NodeId, parent: usize) -> usize {
        self.component_of.push(self.components.len() as u32);
        self.components.push(Component {
            start,
            end: start,
            root,
            parent: parent as u32,
            after: 0,
        });
        self.components.len() - 1
    }
}

/// A cleared graph gives out its ids in order, so an atom's number is its distance from the root.
#[inline]
fn read_atoms(rest: &mut &[u8], root: NodeId, symbols: &Symbols, graph: &mut Graph) {
    let mut node = root;
    while node.index() < graph.id_bound() {
        let atom = graph.atom(node);
        if atom.is_number {
            graph.set_payload(node, bytes::read_payload(rest));
        }
        for (index, place) in (0..atom.arity).zip(atom.first..) {
            if graph.port_entries()[place as usize].partner().node != NodeId::NONE {
                continue;
            }
            let link = bytes::read(rest);
            let far = match link % 2 {
                0 => NodeId(root.0 + link / 2),
                _ => graph.append(
                    atom.parent,
                    Symbol(link / 2),
                    symbols.shape(Symbol(link / 2)),
                ),
            };
            let Atom { first, arity, .. } = graph.atom(far);
            let far_index = if arity == 1 { 0 } else { bytes::read(rest) };
            let far = far.port(far_index);
            graph.connect_at((node.port(index), place), (far, first + far_index));
        }
        node.0 += 1;
    }
}
