//! The part of a walk that writes siblings which colours cannot tell apart.
//!
//! What the walk reaches from one of them is an *item*. Nothing outside an item refers into it, so all
//! items use the same numbers and can be sorted by their tokens. Where several of the siblings lie in
//! one item, each is tried as its start and the least tokens win. Every such trial is made, so the work
//! and depth that decide whether to give up are the same for congruent graphs.

use super::{
    token::Token,
    tree::Entry,
    walk::{GaveUp, MAX_DEPTH, Walk},
};
use crate::graph::Port;

/// The work of writing a node again, where looking at a child is 1.
const TRIAL_WORK: usize = 4;

impl Walk {
    /// Writes all that is left of a membrane's children, the rarest colour first.
    pub(super) fn ties(&mut self, ports: &[Port], membrane: u32, depth: u32) -> Result<(), GaveUp> {
        self.gather(membrane)?;
        if self.children.is_empty() {
            return Ok(());
        }
        self.enter(membrane);
        self.children.sort_unstable();
        let base = self.tied.len();
        for group in self.children.chunk_by(|a, b| a.colour() == b.colour()) {
            let len = group.len() as u32;
            self.tied.extend(group.iter().map(|&entry| (len, entry)));
        }
        self.tied[base..].sort_unstable();

        let first_item = self.items.len();
        for index in base..self.tied.len() {
            let (_, entry) = self.tied[index];
            if self.tree.nodes[entry.node() as usize].number == 0 {
                let start = self.tokens.len();
                self.least_item(ports, entry, depth + 1)?;
                self.items.push(start..self.tokens.len());
            }
            let next = self.tied.get(index + 1);
            if next.is_none_or(|(_, next)| next.colour() != entry.colour()) {
                self.sort_items(first_item);
            }
        }
        self.tied.truncate(base);
        Ok(())
    }

    /// Writes the item that holds `first`, from whichever of its like siblings gives the least tokens.
    fn least_item(&mut self, ports: &[Port], first: Entry, depth: u32) -> Result<(), GaveUp> {
        let (start, link_free_count) = (self.tokens.len(), self.link_free_count);
        let (atoms, membranes) = (self.trail.atoms.len(), self.trail.membranes.len());
        self.item(ports, first, depth)?;

        let reached = [
            &self.trail.atoms[atoms..],
            &self.trail.membranes[membranes..],
        ];
        let size = reached[0].len() + reached[1].len() + self.link_free_count - link_free_count;
        let first_rival = self.rivals.len();
        let nodes = &self.tree.nodes;
        let parent = nodes[first.node() as usize].parent;
        for &id in reached.into_iter().flatten() {
            let node = &nodes[id as usize];
            if node.colour == first.colour() && node.parent == parent && id != first.node() {
                self.rivals.push(Entry::new(node.colour, id));
            }
        }
        let rivals = first_rival..self.rivals.len();
        self.spend(rivals.len() * size * TRIAL_WORK)?;

        for index in rivals {
            for (trail, len) in [
                (&mut self.trail.atoms, atoms),
                (&mut self.trail.membranes, membranes),
            ] {
                for &id in &trail[len..] {
                    self.tree.nodes[id as usize].number = 0;
                }
                trail.truncate(len);
            }
            self.link_free_count = link_free_count;
            let trial = self.tokens.len();
            self.tokens.make_room(self.max_tokens);
            self.item(ports, self.rivals[index], depth)?;
            let end = self.tokens.len();
            if self.tokens[trial..] < self.tokens[start..trial] {
                self.tokens.copy_within(trial.., start);
                self.tokens.truncate(start + end - trial);
            } else {
                self.tokens.truncate(trial);
            }
        }
        self.rivals.truncate(first_rival);
        Ok(())
    }

    fn item(&mut self, ports: &[Port], start: Entry, depth: u32) -> Result<(), GaveUp> {
        if depth > MAX_DEPTH {
            return Err(GaveUp);
        }
        let outside = (self.trail.last_atom, self.trail.last_membrane, self.current);
        let first_membrane = self.trail.membranes.len();
        self.tokens.push(Token::Open.code());
        self.trail
            .follow(&[start], &mut self.tree.nodes, ports, &mut self.tokens);
        self.fill_membranes(ports, first_membrane, depth)?;
        self.tokens.push(Token::Close.code());
        (self.trail.last_atom, self.trail.last_membrane, self.current) = outside;
        Ok(())
    }

    /// Sorts the items listed from `first` on, with which the tokens end.
    pub(super) fn sort_items(&mut self, first: usize) {
        let (items, tokens) = (&mut self.items[first..], &mut *self.tokens);
        if !items.is_sorted_by_key(|item| &tokens[item.clone()]) {
            let start = items[0].start;
            items.sort_unstable_by_key(|item| &tokens[item.clone()]);
            self.scratch.clear();
            for item in items {
                self.scratch.extend_from_slice(&tokens[item.clone()]);
            }
            tokens[start..].copy_from_slice(&self.scratch);
        }
        self.items.truncate(first);
    }
}
