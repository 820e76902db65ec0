//! Chooses which node of a head each node of the body reuses. Any choice gives the same result.

use super::sides::{Label, Lead, Node};

pub(super) struct Pairing<'a> {
    pub(super) head: &'a [Node],
    pub(super) body: &'a [Node],
    /// For each node of the body.
    pub(super) reused: Vec<Option<usize>>,
    /// The nodes of the head that are not to be had.
    pub(super) is_taken: Vec<bool>,
}

impl Pairing<'_> {
    /// Pairs what is left, the best pair first.
    pub(super) fn complete(&mut self) {
        loop {
            let unpaired = (0..self.body.len()).filter(|&new| self.reused[new].is_none());
            let free = (0..self.head.len()).filter(|&old| !self.is_taken[old]);
            let pairs = unpaired.flat_map(|new| free.clone().map(move |old| (new, old)));
            let worthy = pairs.filter_map(|(new, old)| Some((self.worth(new, old)?, new, old)));
            let Some((_, new, old)) = worthy.rev().max_by_key(|&(worth, ..)| worth) else {
                return;
            };
            (self.reused[new], self.is_taken[old]) = (Some(old), true);
        }
    }

    /// Is the link at this port of the body there already, if its node reuses `old`?
    pub(super) fn keeps_link(&self, (new, port): (usize, u32), old: usize) -> bool {
        let as_in_head = match self.body[new].links[port as usize] {
            Lead::Inner(other, index) => self.reused[other].map(|other| Lead::Inner(other, index)),
            outer @ Lead::Outer(..) => Some(outer),
        };
        as_in_head == Some(self.head[old].links[port as usize])
    }

    /// About the work that the pair saves, if its nodes have one shape.
    fn worth(&self, new: usize, old: usize) -> Option<usize> {
        let (wanted, offered) = (&self.body[new], &self.head[old]);
        let shape = |node: &Node| (matches!(node.label, Label::Membrane(_)), node.links.len());
        let label = match (wanted.label, offered.label) {
            _ if shape(wanted) != shape(offered) => return None,
            (one, other) if one == other => 5,
            (Label::Value(_), Label::Value(_)) => 3,
            _ => 0,
        };
        let link = |port: usize| match (wanted.links[port], offered.links[port]) {
            _ if self.keeps_link((new, port as u32), old) => 4,
            (Lead::Inner(one, i), Lead::Inner(other, j)) => {
                usize::from(i == j && self.body[one].label == self.head[other].label)
            }
            _ => 0,
        };
        let place = 4 * usize::from(self.reused[wanted.parent] == Some(offered.parent));
        Some(label + place + (0..wanted.links.len()).map(link).sum::<usize>())
    }
}
