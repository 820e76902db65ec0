//! What is told of each match that is rewritten, for those who ask.

use std::sync::Arc;

use hashbrown::HashMap;
use qlmntal_spec::Name;

use crate::{
    beyond_slim::{SlimNote, Watch},
    compile::Compiled,
    graph::{Graph, NodeId},
    matcher::Found,
};

#[derive(Default)]
pub(crate) struct Observer {
    slim: Option<Watch>,
    pub(crate) taken: Option<Taken>,
    /// The number of the state whose steps these are, counted from 1, or else 0.
    pub(crate) time: usize,
}

impl Observer {
    pub(crate) fn new(rules: &Compiled, note: Option<&SlimNote>) -> Self {
        Self {
            slim: note.and_then(|note| Watch::new(rules, note)),
            ..Self::default()
        }
    }

    #[inline]
    pub(crate) fn see(&mut self, rules: &Compiled, graph: &Graph, rule: usize, found: Found<'_>) {
        if let Some(watch) = &self.slim {
            watch.see(rules, graph, rule, found, self.time);
        }
        if let Some(taken) = &mut self.taken {
            taken.note(rules, found);
        }
    }
}

/// The copies that something lies in, outermost first: the label of each quantifier, and a count from 1.
type CopyPath = Arc<[(Name, u32)]>;

/// The nodes that matches have taken. An id that is used again counts once, for the node that had it
/// first, so a long run of zero-steps needs no more room than its largest graph.
#[derive(Default)]
pub(crate) struct Taken {
    pub(crate) nodes: Vec<(NodeId, CopyPath)>,
    /// By id.
    is_taken: Vec<bool>,
}

impl Taken {
    pub(crate) fn note(&mut self, rules: &Compiled, found: Found<'_>) {
        let found = match found {
            Found::Frames(found) => found,
            Found::Simple(simple, bindings) => {
                let nodes = &bindings.seats.0[1..simple.pattern.seats];
                return (nodes.iter()).for_each(|&node| self.add(node, CopyPath::default));
            }
        };
        let (mut paths, mut frame_of) = (Vec::<CopyPath>::new(), HashMap::new());
        for (index, frame) in found.frames.iter().enumerate() {
            let scope = &rules[frame.scope];
            paths.push(frame.sweep.map_or(CopyPath::default(), |sweep| {
                let outer = paths[sweep.owner as usize].iter().cloned();
                outer.chain([(scope.label.clone(), sweep.count)]).collect()
            }));
            let nodes = found.slots(frame, scope);
            frame_of.extend(scope.own_slots().map(|slot| (nodes.node(slot), index)));
        }
        // A value is taken after its holder, in the same frame.
        let mut frame = 0;
        for node in found.taken() {
            frame = frame_of.get(&node).copied().unwrap_or(frame);
            self.add(node, || paths[frame].clone());
        }
    }

    fn add(&mut self, node: NodeId, copy: impl FnOnce() -> CopyPath) {
        if self.is_taken.len() <= node.index() {
            self.is_taken.resize(node.index() + 1, false);
        }
        if !std::mem::replace(&mut self.is_taken[node.index()], true) {
            self.nodes.push((node, copy()));
        }
    }
}
