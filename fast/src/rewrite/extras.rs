//! What a body does once its nodes are built: it gives membranes rules and histories, and fuses hyperlinks.

use hashbrown::HashMap;

use super::values::Values;
use crate::compile::{Body, Compiled, Slots};
use crate::graph::{Graph, Histories, NodeId, Symbols, Value};

#[derive(Default)]
pub(super) struct Extras {
    is_ordered: bool,
    /// Each use of a rule set, with the membrane that gets it.
    rule_sets: Vec<(NodeId, NodeId)>,
    /// New tokens and histories, which still lie among the atoms.
    held: Vec<NodeId>,
    fusions: Vec<[Value; 2]>,
    histories: Histories,
}

impl Extras {
    pub(super) fn new(symbols: &Symbols) -> Self {
        Self {
            histories: Histories::new(symbols),
            ..Self::default()
        }
    }

    /// Notes those of one frame.
    pub(super) fn order(&mut self, body: &Body, slots: Slots<'_>, built: &[NodeId]) {
        self.is_ordered = true;
        let uses = body
            .rule_sets
            .iter()
            .map(|(register, place)| (slots.get(*register), built[place.0 as usize]));
        self.rule_sets
            .extend(uses.filter(|&(rule_set, _)| rule_set != NodeId::NONE));
        self.held
            .extend(body.held.iter().map(|place| built[place.0 as usize]));
        let fusions = body.fusions.iter();
        self.fusions
            .extend(fusions.map(|pair| pair.map(|register| slots.get(register))));
    }

    #[inline]
    pub(super) fn finish(
        &mut self,
        rules: &Compiled,
        graph: &mut Graph,
        values: &mut Values,
        changed: impl FnMut(NodeId),
    ) {
        if std::mem::take(&mut self.is_ordered) {
            self.hand_out_rules(rules, graph);
            self.fuse(graph, values, changed);
        }
    }

    fn hand_out_rules(&mut self, rules: &Compiled, graph: &mut Graph) {
        let mut reaches_top = false;
        // Histories come first, since a rule set that is merged may have the same ones.
        let (histories, tokens): (Vec<_>, Vec<_>) = self
            .held
            .drain(..)
            .partition(|&node| graph.is_membrane(node));
        for history in histories {
            graph.hold(history, graph.parent(history));
        }
        self.rule_sets.sort_unstable();
        self.rule_sets.dedup();
        // The last use takes the rule set itself.
        for (index, &(rule_set, membrane)) in self.rule_sets.iter().enumerate() {
            reaches_top |= membrane == NodeId::TOP;
            if self
                .rule_sets
                .get(index + 1)
                .is_some_and(|next| next.0 == rule_set)
            {
                let copy = graph.copy_rule_set(rule_set);
                graph.merge_rule_set(copy, membrane, &self.histories);
                if !graph.is_attached(copy) {
                    graph.discard(copy);
                }
            } else {
                graph.merge_rule_set(rule_set, membrane, &self.histories);
            }
        }
        self.rule_sets.clear();
        for token in tokens {
            reaches_top |= graph.parent(token) == NodeId::TOP;
            graph.hold(token, graph.parent(token));
        }
        if reaches_top {
            graph.drop_tokens(NodeId::TOP, |token| rules.placements.is_global(token));
        }
    }

    fn fuse(&mut self, graph: &mut Graph, values: &mut Values, mut changed: impl FnMut(NodeId)) {
        let (mut fused_into, mut with_histories) = (HashMap::new(), Vec::new());
        for pair in self.fusions.drain(..) {
            let mut hyperlinks = pair.map(|value| {
                let mut hyperlink = values.hyperlink(graph, value);
                while let Some(&next) = fused_into.get(&hyperlink) {
                    hyperlink = next;
                }
                hyperlink
            });
            hyperlinks.sort_by_key(|&hyperlink| graph.child_count(hyperlink));
            let [smaller, larger] = hyperlinks;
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
