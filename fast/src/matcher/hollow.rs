//! Head membranes that get no id atom in the printed reading (D5).
//!
//! A matched membrane with no context in or below it is *hollow*: `cxt` leaves of it a bare nest of
//! empty membranes, its *ghost*, which nothing tells from any other. So a negation written in it may
//! take another membrane in its place, and may take the ghost for something else. Ghosts that the
//! negation is not written in need no care: each might as well be matched by its own pattern.

use super::Matcher;
use super::machine::Search;
use super::trail::{Mark, Undo};
use crate::compile::Slot;
use crate::graph::{NodeId, Symbol};

/// A hollow import of a negation.
pub(super) struct Ghost {
    slot: Slot,
    /// The nests that it holds, apart from other imports, sorted.
    furniture: Vec<Nest>,
}

/// Empty membranes within each other, up to congruence.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Nest(Symbol, Vec<Nest>);

impl Search<'_> {
    pub(super) fn is_hollow(&self, slot: Slot) -> bool {
        self.ghosts.iter().any(|ghost| ghost.slot == slot)
    }
}

impl<'r> Matcher<'r> {
    pub(super) fn nest_part(&mut self, search: &Search<'r>, part: usize) {
        let scope = search.scope;
        for &slot in scope.parts[part]
            .slots
            .iter()
            .filter(|&&slot| scope[slot].is_membrane)
        {
            let mut node = self.node(search, slot);
            self.nest(node);
            while scope[slot].open && !self.graph.is_attached(node) && !self.mark(node).pinned {
                self.set_mark(
                    node,
                    Mark {
                        pinned: true,
                        ..self.mark(node)
                    },
                );
                node = self.graph.parent(node);
            }
        }
    }

    /// Adds a matched membrane to the skeleton of the one around it.
    fn nest(&mut self, membrane: NodeId) {
        let parent = self.graph.parent(membrane);
        if parent != NodeId::TOP {
            let mark = self.mark(parent);
            self.skeleton.push((membrane, mark.skeleton));
            self.trail.push(Undo::Nested);
            self.set_mark(
                parent,
                Mark {
                    skeleton: Some(self.skeleton.len() as u32 - 1),
                    ..mark
                },
            );
        }
    }

    /// Is the matched membrane hollow, with no membrane in it?
    pub(super) fn is_bare(&self, membrane: NodeId) -> bool {
        let mark = self.mark(membrane);
        !mark.pinned && mark.skeleton.is_none()
    }

    /// Gives the ghosts of a negation's hollow imports back to the graph.
    pub(super) fn release_hollow_imports(&mut self, search: &mut Search<'r>) {
        let imports = search
            .scope
            .unpinned
            .iter()
            .map(|&slot| (slot, self.node(search, slot)));
        let hollow: Vec<_> = imports
            .filter(|&(_, node)| !self.mark(node).pinned)
            .collect();
        for &(slot, node) in &hollow {
            if !self.graph.is_attached(node) {
                self.release(node);
            }
            let others = self
                .graph
                .children(node)
                .filter(|&child| hollow.iter().all(|&(_, import)| import != child));
            let mut furniture: Vec<_> = others
                .filter_map(|child| self.nest_of(child, self.rules.depth))
                .collect();
            furniture.sort_unstable();
            search.ghosts.push(Ghost { slot, furniture });
        }
    }

    fn release(&mut self, membrane: NodeId) {
        self.work += 1;
        self.ghosts += 1;
        let mut link = self.mark(membrane).skeleton;
        self.set_mark(membrane, Mark::default());
        self.trail
            .push(Undo::Reinstated(membrane, self.graph.reinstate(membrane)));
        while let Some(index) = link {
            let child;
            (child, link) = self.skeleton[index as usize];
            self.release(child);
        }
    }

    /// The shape of a node, if it is nothing but membranes, at most `depth` deep.
    fn nest_of(&self, node: NodeId, depth: usize) -> Option<Nest> {
        let depth = depth
            .checked_sub(1)
            .filter(|_| self.graph.is_membrane(node))?;
        let inner: Option<Vec<_>> = self
            .graph
            .children(node)
            .map(|child| self.nest_of(child, depth))
            .collect();
        let mut inner = inner?;
        inner.sort_unstable();
        Some(Nest(self.graph.symbol(node), inner))
    }

    /// Takes a ghost's furniture out of the membrane that stands for it. Equal nests are
    /// interchangeable, so there is nothing to choose.
    pub(super) fn furnish(&mut self, search: &Search<'r>, slot: Slot) -> bool {
        let Some(ghost) = search.ghosts.iter().find(|ghost| ghost.slot == slot) else {
            return true;
        };
        let membrane = self.node(search, slot);
        self.nest(membrane);
        if ghost.furniture.is_empty() {
            return true;
        }
        self.work += u64::from(self.graph.child_count(membrane));
        let children = self.graph.children(membrane);
        let mut nests: Vec<_> = children
            .filter_map(|child| Some((self.nest_of(child, self.rules.depth)?, child)))
            .collect();
        nests.sort_unstable();
        let mut nests = nests.into_iter();
        ghost.furniture.iter().all(|wanted| {
            let found = nests.find(|(nest, _)| nest == wanted);
            found
                .map(|(_, child)| self.take_nest(child, search.stamp))
                .is_some()
        })
    }

    fn take_nest(&mut self, membrane: NodeId, stamp: u16) {
        self.take(membrane, stamp);
        self.nest(membrane);
        for child in self.graph.children(membrane).collect::<Vec<_>>() {
            self.take_nest(child, stamp);
        }
    }
}
