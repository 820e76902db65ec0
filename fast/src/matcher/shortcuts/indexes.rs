//! Finds the candidates for a scan by value, where a guard asks that value to equal a known one.
//!
//! For each [`Key`] the atoms that could hold its value are filed by that value. The files are made
//! when a graph first needs them, and a run keeps them up to date.

use hashbrown::HashMap;

use crate::compile::{End, Key, Known, Scope, Slot, Via};
use crate::graph::{Graph, NodeId, Port, Symbol, Value};
use crate::matcher::machine::guard::{evaluate, name_of};
use crate::matcher::machine::query::{Goal, Query, Vacancy};
use crate::matcher::machine::stacks::Machine;

#[derive(Default)]
pub(crate) struct Indexes {
    indexes: Vec<Index>,
}

/// The atoms of one symbol, by the name of the unary atom at one of their ports.
struct Index {
    symbol: Symbol,
    port: u32,
    numbers: HashMap<Value, u32>,
    files: Vec<File>,
    /// The files that have become empty.
    spare: Vec<u32>,
    /// The file of each atom, and its position there.
    places: HashMap<NodeId, (u32, u32)>,
}

struct File {
    value: Value,
    atoms: Vec<NodeId>,
}

/// The atoms that have one value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Holders {
    index: u32,
    file: u32,
    next: u32,
    pub(super) left: u32,
}

impl Indexes {
    #[inline]
    pub(crate) fn forget_graph(&mut self) {
        self.indexes.clear();
    }

    /// `None` if the variable has no key, or the value is a larger graph. A value that nothing has gives an empty answer.
    pub(super) fn holders<C: Copy>(
        &mut self,
        machine: &Machine<'_, C>,
        query: &Query<'_>,
        Vacancy { scope, slot, .. }: Vacancy<'_>,
    ) -> Option<Holders> {
        // A part alone knows no value from outside it.
        let Key { holder, known, .. } = scope[slot]
            .key
            .as_ref()
            .filter(|_| !matches!(query.goal, Goal::Part { .. }))?;
        let value = match known {
            Known::Term(term) => evaluate(machine, query, term),
            Known::HeldAt(end) => Some(held_at(
                machine,
                machine.node(query, end.slot).port(end.port),
            )?),
        };
        if let Some(Value::Graph { .. }) = value {
            return None;
        }
        let index = self.index_of(machine, scope, *holder);
        let Index { numbers, files, .. } = &self.indexes[index];
        let file = value.and_then(|value| numbers.get(&value).copied());
        Some(Holders {
            index: index as u32,
            file: file.unwrap_or(0),
            next: 0,
            left: file.map_or(0, |file| files[file as usize].atoms.len() as u32),
        })
    }

    /// Could the key of a variable that holds its own value ask for this node, by a holder that `is_left`?
    /// It errs only towards yes.
    pub(super) fn could_ask_for<C>(
        &mut self,
        machine: &Machine<'_, C>,
        scope: &Scope,
        (slot, node): (Slot, NodeId),
        is_left: impl Fn(Slot, NodeId) -> bool,
    ) -> bool {
        let Some(Key {
            holder,
            source: Some(source),
            ..
        }) = scope[slot].key
        else {
            return true;
        };
        let value = (holder.slot == slot).then(|| held_at(machine, node.port(holder.port)));
        value.flatten().is_none_or(|value| {
            let index = self.index_of(machine, scope, source);
            let Index { numbers, files, .. } = &self.indexes[index];
            numbers.get(&value).is_some_and(|&file| {
                files[file as usize]
                    .atoms
                    .iter()
                    .any(|&atom| is_left(source.slot, atom))
            })
        })
    }

    fn index_of<C>(&mut self, machine: &Machine<'_, C>, scope: &Scope, holder: End) -> usize {
        let wanted = (scope[holder.slot].symbol, holder.port);
        let is_it = |index: &Index| (index.symbol, index.port) == wanted;
        self.indexes.iter().position(is_it).unwrap_or_else(|| {
            self.indexes.push(Index::new(machine, wanted));
            self.indexes.len() - 1
        })
    }

    /// The node that the variable would have, with the next of the holders. It is yet to be checked.
    pub(super) fn next(
        &self,
        graph: &Graph,
        Vacancy { scope, slot, .. }: Vacancy<'_>,
        holders: &mut Holders,
    ) -> Option<NodeId> {
        let atoms = &self.indexes[holders.index as usize].files[holders.file as usize].atoms;
        let atom = atoms[holders.next as usize % atoms.len()];
        (holders.next, holders.left) = (holders.next + 1, holders.left - 1);
        climb(
            graph,
            scope,
            (scope[slot].key.as_ref()?.holder.slot, atom),
            slot,
        )
    }

    /// Files a node anew that has changed or gone, and the holder of its value.
    #[inline]
    pub(crate) fn refile<C>(&mut self, machine: &Machine<'_, C>, node: NodeId) {
        for index in &mut self.indexes {
            index.refile(machine, node);
            if !machine.graph.is_vacant(node)
                && let Some(holder) = machine.graph.holder(node)
            {
                index.refile(machine, holder.node);
            }
        }
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.indexes.is_empty()
    }
}

impl Holders {
    pub(super) fn start_at_random(&mut self, random: &mut fastrand::Rng) {
        self.next = random.u32(..self.left.max(1));
    }
}

impl Index {
    fn new<C>(machine: &Machine<'_, C>, (symbol, port): (Symbol, u32)) -> Self {
        let mut index = Self {
            symbol,
            port,
            numbers: HashMap::new(),
            files: Vec::new(),
            spare: Vec::new(),
            places: HashMap::new(),
        };
        // Matched atoms are filed too, since the machine will put them back.
        let atoms = machine
            .graph
            .nodes()
            .filter(|&node| machine.graph.symbol(node) == symbol);
        atoms.for_each(|atom| index.refile(machine, atom));
        index
    }

    fn refile<C>(&mut self, machine: &Machine<'_, C>, node: NodeId) {
        if let Some((number, position)) = self.places.remove(&node) {
            let File { value, atoms } = &mut self.files[number as usize];
            atoms.swap_remove(position as usize);
            if let Some(&moved) = atoms.get(position as usize) {
                self.places.insert(moved, (number, position));
            } else if atoms.is_empty() {
                self.numbers.remove(value);
                self.spare.push(number);
            }
        }
        let graph = &machine.graph;
        if graph.symbol(node) != self.symbol || graph.is_vacant(node) || graph.is_membrane(node) {
            return;
        }
        let Some(value) = held_at(machine, node.port(self.port)) else {
            return;
        };
        let number = *self.numbers.entry(value).or_insert_with(|| {
            self.spare.pop().unwrap_or_else(|| {
                self.files.push(File {
                    value,
                    atoms: Vec::new(),
                });
                self.files.len() as u32 - 1
            })
        });
        let file = &mut self.files[number as usize];
        file.value = value;
        self.places.insert(node, (number, file.atoms.len() as u32));
        file.atoms.push(node);
    }
}

/// The name of the unary atom at a port.
fn held_at<C>(machine: &Machine<'_, C>, port: Port) -> Option<Value> {
    let held = machine.graph.partner(port).node;
    (machine.graph.links(held).len() == 1).then(|| name_of(machine, held))?
}

/// Follows a plan backwards from a binding to an earlier variable.
fn climb(
    graph: &Graph,
    scope: &Scope,
    (mut slot, mut node): (Slot, NodeId),
    goal: Slot,
) -> Option<NodeId> {
    while slot != goal {
        let var = &scope[slot];
        if graph.symbol(node) != var.symbol || !graph.is_attached(node) {
            return None;
        }
        (slot, node) = match var.via {
            Via::Link(index) => (
                var.links[index as usize]?.slot,
                graph.partner(node.port(index)).node,
            ),
            _ => (var.parent, graph.parent(node)),
        };
    }
    Some(node)
}
