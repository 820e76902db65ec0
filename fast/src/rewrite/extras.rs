//! What a body does once its nodes are built: it gives membranes rules and histories, and fuses hyperlinks.

use hashbrown::HashMap;

use super::values::Values;
use crate::compile::{Body, RuleSet, Slot};
use crate::graph::{Graph, Histories, NodeId, Symbols, Value};

pub(super) struct Extras {
    is_ordered: bool,
    /// Each use of a shelf, with the membrane that gets it.
    shelves: Vec<(NodeId, NodeId)>,
    /// New tokens and histories, which still lie among the atoms.
    held: Vec<NodeId>,
    fusions: Vec<[Value; 2]>,
    histories: Histories,
}

impl Extras {
    pub(super) fn new(symbols: &Symbols) -> Self {
        Self {
            is_ordered: false,
            shelves: Vec::new(),
            held: Vec::new(),
            fusions: Vec::new(),
            histories: Histories::new(symbols),
        }
    }

    /// Notes those of one frame.
    pub(super) fn order(&mut self, body: &Body, slots: &[NodeId], built: &[NodeId]) {
        self.is_ordered = true;
        let uses = body
            .shelves
            .iter()
            .map(|(register, place)| (slots[register.index()], built[place.0 as usize]));
        self.shelves
            .extend(uses.filter(|&(shelf, _)| shelf != NodeId::NONE));
        self.held
            .extend(body.held.iter().map(|place| built[place.0 as usize]));
        let values =
            |pair: &[Slot; 2]| pair.map(|register| Value::unpack(&slots[register.index()..]));
        self.fusions.extend(body.fusions.iter().map(values));
    }

    #[inline]
    pub(super) fn finish(
        &mut self,
        rules: &RuleSet,
        graph: &mut Graph,
        values: &mut Values,
        changed: impl FnMut(NodeId),
    ) {
        if std::mem::take(&mut self.is_ordered) {
            self.hand_out_rules(rules, graph);
            self.fuse(graph, values, changed);
        }
    }

    fn hand_out_rules(&mut self, rules: &RuleSet, graph: &mut Graph) {
        let mut reaches_top = false;
        // Histories come first, since a shelf that is merged may have the same ones.
        let (histories, tokens): (Vec<_>, Vec<_>) = self
            .held
            .drain(..)
            .partition(|&node| graph.is_membrane(node));
        for history in histories {
            graph.shelve(history, graph.parent(history));
        }
        self.shelves.sort_unstable();
        self.shelves.dedup();
        // The last use takes the shelf itself.
        for (index, &(shelf, membrane)) in self.shelves.iter().enumerate() {
            reaches_top |= membrane == NodeId::TOP;
            if self
                .shelves
                .get(index + 1)
                .is_some_and(|next| next.0 == shelf)
            {
                let copy = graph.copy_shelf(shelf);
                graph.add_shelf(copy, membrane, &self.histories);
                if !graph.is_attached(copy) {
                    graph.discard(copy);
                }
            } else {
                graph.add_shelf(shelf, membrane, &self.histories);
            }
        }
        self.shelves.clear();
        for token in tokens {
            reaches_top |= graph.parent(token) == NodeId::TOP;
            graph.shelve(token, graph.parent(token));
        }
        if reaches_top {
            graph.drop_tokens(NodeId::TOP, |token| rules.placements.is_global(token));
        }
    }

    fn fuse(&mut self, graph: &mut Graph, values: &mut Values, mut changed: impl FnMut(NodeId)) {
        let (mut fused_into, mut with_histories) = (HashMap::new(), Vec::new());
        for pair in self.fusions.drain(..) {
            let mut hubs = pair.map(|hyperlink| {
                let mut hub = values.hub(graph, hyperlink);
                while let Some(&next) = fused_into.get(&hub) {
                    hub = next;
                }
                hub
            });
            hubs.sort_by_key(|&hub| graph.child_count(hub));
            let [smaller, larger] = hubs;
            if smaller == larger {
                continue;
            }
            fused_into.insert(smaller, larger);
            for end in graph.fuse(smaller, larger) {
                if graph.is_in_process(end) {
                    changed(end);
                } else {
                    with_histories.push(graph.parent(graph.parent(graph.parent(end))));
                }
            }
        }
        with_histories.sort_unstable();
        with_histories.dedup();
        for membrane in with_histories {
            self.histories.drop_repeated(graph, membrane);
        }
    }
}
