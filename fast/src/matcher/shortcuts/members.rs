//! The nodes of one live set, in the reverse of the order in which they are tried.

use crate::graph::NodeId;

/// More members than this, tried in one step and still there, are in the way.
const PILE: u32 = 16;

#[derive(Default)]
pub(super) struct Members {
    nodes: Vec<NodeId>,
    present: Vec<u64>,
    /// For each member, its position, if the set is ranked.
    positions: Option<Vec<u32>>,
    /// Its seed is fixed, so a run repeats itself.
    random: Option<fastrand::Rng>,
}

impl Members {
    /// From now on a node that changes goes to the front, and one that has failed is always sent back.
    pub(super) fn rank(&mut self) {
        self.positions = Some(Vec::new());
    }

    #[inline]
    pub(super) fn len(&self) -> u32 {
        self.nodes.len() as u32
    }

    #[inline]
    pub(super) fn get(&self, position: u32) -> NodeId {
        self.nodes[position as usize]
    }

    #[inline]
    pub(super) fn insert(&mut self, node: NodeId) {
        let (word, bit) = (node.index() / 64, 1 << (node.index() % 64));
        if self.present.len() <= word {
            self.present.resize(word + 1, 0);
        }
        if self.present[word] & bit == 0 {
            self.present[word] |= bit;
            self.nodes.push(node);
            self.note(self.len() - 1);
        } else if let Some(positions) = &self.positions {
            self.swap(positions[node.index()], self.len() - 1);
        }
    }

    #[inline]
    pub(super) fn remove(&mut self, position: u32) {
        let node = self.nodes.swap_remove(position as usize);
        self.present[node.index() / 64] &= !(1 << (node.index() % 64));
        self.note(position);
    }

    #[inline]
    pub(super) fn swap(&mut self, one: u32, other: u32) {
        self.nodes.swap(one as usize, other as usize);
        self.note(one);
        self.note(other);
    }

    /// Scatters the members from this position on among all. They fit on their own, and have failed for
    /// another part or lie in another membrane. Left in front, they would be tried again at each step.
    #[inline]
    pub(super) fn send_back(&mut self, first: u32) {
        if self.positions.is_none() && self.len() <= first + PILE {
            return;
        }
        for position in first..self.len() {
            let random = self
                .random
                .get_or_insert_with(|| fastrand::Rng::with_seed(0));
            let other = random.u32(..=position);
            self.swap(position, other);
        }
    }

    #[inline]
    fn note(&mut self, position: u32) {
        if let Some(positions) = &mut self.positions
            && let Some(node) = self.nodes.get(position as usize)
        {
            if positions.len() <= node.index() {
                positions.resize(node.index() + 1, 0);
            }
            positions[node.index()] = position;
        }
    }
}
