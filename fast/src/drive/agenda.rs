//! Remembers in which membranes a rule may apply.
//!
//! A membrane is *awake* unless it is known that no rule applies in it or below. So the membranes around
//! an awake one are awake, and each keeps a list of its awake children. A step never looks at the others.

use crate::graph::{Graph, NodeId};

#[derive(Default)]
pub(super) struct Agenda {
    /// By node.
    entries: Vec<Entry>,
}

#[derive(Clone, Default)]
struct Entry {
    /// The membrane whose list it is on.
    listed_in: Option<NodeId>,
    /// Those that have gone, moved or fallen asleep are dropped when they are met.
    children: Vec<NodeId>,
}

impl Agenda {
    /// All membranes are asleep.
    pub(super) fn clear(&mut self) {
        for entry in &mut self.entries {
            entry.listed_in = None;
            entry.children.clear();
        }
    }

    /// Tells `woken` of each membrane that was asleep, or has moved.
    #[inline]
    pub(super) fn wake(
        &mut self,
        graph: &Graph,
        mut membrane: NodeId,
        mut woken: impl FnMut(NodeId),
    ) {
        if self.entries.len() < graph.id_bound() {
            self.entries.resize(graph.id_bound(), Entry::default());
        }
        while membrane != NodeId::TOP {
            let parent = graph.parent(membrane);
            if self.entries[membrane.index()].listed_in.replace(parent) == Some(parent) {
                return;
            }
            self.entries[parent.index()].children.push(membrane);
            woken(membrane);
            membrane = parent;
        }
    }

    pub(super) fn sleep(&mut self, membrane: NodeId) {
        if let Some(entry) = self.entries.get_mut(membrane.index()) {
            entry.listed_in = None;
        }
    }

    /// The awake child that was listed last, or a random one, and about how many there are.
    #[inline]
    pub(super) fn awake_child(
        &mut self,
        graph: &Graph,
        parent: NodeId,
        mut random: Option<&mut fastrand::Rng>,
    ) -> Option<(NodeId, usize)> {
        loop {
            let children = &self.entries.get(parent.index())?.children;
            let last = children.len().checked_sub(1)?;
            let position = random.as_mut().map_or(last, |random| random.usize(..=last));
            let child = children[position];
            if self.is_awake_in(graph, child, parent) {
                return Some((child, last + 1));
            }
            self.entries[parent.index()].children.swap_remove(position);
            // Its id may be used again in the same membrane.
            self.entries[child.index()]
                .listed_in
                .take_if(|listed_in| *listed_in == parent);
        }
    }

    /// The awake membranes below one, each after its parent.
    pub(super) fn awake_below(&self, graph: &Graph, membrane: NodeId) -> Vec<NodeId> {
        let (mut awake, mut next) = (vec![membrane], 0);
        while let Some(&parent) = awake.get(next) {
            next += 1;
            let listed = self
                .entries
                .get(parent.index())
                .map(|entry| &entry.children);
            let mut children = Vec::from_iter(listed.into_iter().flatten().copied());
            children.retain(|&child| self.is_awake_in(graph, child, parent));
            children.sort_unstable();
            children.dedup();
            awake.extend(children);
        }
        awake.split_off(1)
    }

    #[inline]
    fn is_awake_in(&self, graph: &Graph, child: NodeId, parent: NodeId) -> bool {
        self.entries[child.index()].listed_in == Some(parent)
            && graph.is_membrane(child)
            && graph.parent(child) == parent
            && graph.is_in_process(child)
    }
}
