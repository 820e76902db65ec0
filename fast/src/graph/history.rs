//! What `uniq` has seen. A history lies in a [rule set](super::rule_set) as it does in a process, and is
//! looked up by a *key*: its symbol, and each of its values written breadth first.

use hashbrown::{HashMap, HashSet};
use qlmntal_spec::tree::Part;

use super::{Graph, Label, NodeId, Piece, Port, Symbol, Symbols, Value};

type Key = Vec<u64>;

/// In a key, the port by which a value hangs.
const OUTER: u64 = u64::MAX;

/// Reads histories, and remembers what it has read of one graph.
#[derive(Default)]
pub(crate) struct Histories {
    /// The symbols of the atom that holds a tuple together.
    tuples: Vec<Symbol>,
    /// For each rule set, how many of its oldest entries are read, and their keys.
    known: HashMap<NodeId, (u32, HashSet<Key>)>,
    edition: u64,
    key: Key,
}

impl Histories {
    pub(crate) fn new(symbols: &Symbols) -> Self {
        let is_tuple =
            |label: &Label| matches!(label, Label::Atom(name, _) if **name == *Part::FIRED);
        let tuples = symbols.all().filter(|(_, label)| is_tuple(label));
        Self {
            tuples: tuples.map(|(symbol, _)| symbol).collect(),
            ..Self::default()
        }
    }

    #[inline]
    pub(crate) fn forget_graph(&mut self) {
        self.known.clear();
    }

    /// Starts the key that [`Histories::is_known`] looks for.
    pub(crate) fn start_key(&mut self, history: Symbol) {
        self.key.clear();
        self.key.push(history.0.into());
    }

    /// Adds a value with one link to that key. `pieces` are those of all graphs that are values.
    pub(crate) fn add_to_key(&mut self, value: Value, pieces: &[Piece], symbols: &Symbols) {
        let unary = [
            Piece::Atom {
                name: value,
                arity: 1,
            },
            Piece::Outer(0),
        ];
        for &piece in value.pieces(pieces).unwrap_or(&unary) {
            match piece {
                Piece::Atom { name, .. } => {
                    let (symbol, detail) = symbols.spell(name);
                    self.key.push(symbol.0.into());
                    self.key.push(detail.unwrap_or(OUTER));
                }
                Piece::Inner { atom, index } => {
                    self.key.push(u64::from(atom) << 32 | u64::from(index))
                }
                Piece::Outer(_) => self.key.push(OUTER),
            }
        }
    }

    /// Has the membrane a history with that key?
    pub(crate) fn is_known(&mut self, graph: &Graph, membrane: NodeId) -> bool {
        let Some(rule_set) = graph.rule_set(membrane) else {
            return false;
        };
        if std::mem::replace(&mut self.edition, graph.history_edition) != graph.history_edition {
            self.known.clear();
        }
        let (entries, (read, keys)) = (
            graph.others(rule_set),
            self.known.entry(rule_set).or_default(),
        );
        let unread = entries.len - std::mem::replace(read, entries.len);
        let newest = graph.members(entries).take(unread as usize);
        keys.extend(newest.filter_map(|history| key_of(graph, history, &self.tuples)));
        keys.contains(&self.key)
    }

    /// Makes the histories of a membrane a set again.
    pub(crate) fn drop_repeated(&self, graph: &mut Graph, membrane: NodeId) {
        let Some(rule_set) = graph.rule_set(membrane) else {
            return;
        };
        let mut seen = HashSet::new();
        for history in Vec::from_iter(graph.members(graph.others(rule_set))) {
            if key_of(graph, history, &self.tuples).is_some_and(|key| !seen.insert(key)) {
                graph.history_edition += 1;
                graph.remove(history);
            }
        }
    }
}

/// `None` for a token.
fn key_of(graph: &Graph, history: NodeId, tuples: &[Symbol]) -> Option<Key> {
    if !graph.is_membrane(history) {
        return None;
    }
    let tuple = graph
        .children(history)
        .find(|&atom| tuples.contains(&graph.symbol(atom)))?;
    let mut key = vec![graph.symbol(history).0.into()];
    for first in graph.partners(tuple) {
        let (mut atoms, mut next) = (vec![first.node], 0);
        let mut numbers = HashMap::<NodeId, u64>::from_iter([(first.node, 0)]);
        while let Some(&atom) = atoms.get(next) {
            next += 1;
            let detail = graph
                .hyperlink_of(atom)
                .map(|hyperlink| hyperlink.0.into())
                .or(graph.payload(atom));
            key.extend([graph.symbol(atom).0.into(), detail.unwrap_or(OUTER)]);
            for Port { node, index } in graph.links(atom) {
                if node == tuple {
                    key.push(OUTER);
                    continue;
                }
                let number = *numbers.entry(node).or_insert_with(|| {
                    atoms.push(node);
                    atoms.len() as u64 - 1
                });
                key.push(number << 32 | u64::from(index));
            }
        }
    }
    Some(key)
}
