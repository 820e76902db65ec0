//! What a walk has written, and the writing that follows no link: bags, and the sorting of items.

use std::ops::Range;

use super::{
    stack::Stack,
    token::Token,
    tree::{Entry, Tree},
};
use crate::graph::Symbol;

/// How deep bags and items may nest. It bounds the recursion of the walk and of decoding.
pub(super) const MAX_DEPTH: u32 = 200;

/// The graph is too deep or too symmetric for this kind of form.
pub(super) struct GaveUp;

#[derive(Default)]
pub(super) struct Page {
    pub(super) tree: Tree,
    pub(super) tokens: Stack<u32>,
    /// A measure of the link-free nodes written.
    pub(super) link_free_count: usize,
    /// The places among the tokens of items that await sorting.
    pub(super) items: Vec<Range<usize>>,
    scratch: Vec<u32>,
}

impl Page {
    /// Writes a range of the tree's entries by colour, and bags of one colour by their tokens.
    pub(super) fn link_free(&mut self, siblings: Range<usize>, depth: u32) -> Result<(), GaveUp> {
        if depth > MAX_DEPTH {
            return Err(GaveUp);
        }
        self.link_free_count += siblings.len();
        sort(&mut self.tree.entries[siblings.clone()]);
        let first_item = self.items.len();
        for index in siblings.clone() {
            let entry = self.tree.entries[index];
            if let Some(symbol) = entry.colour().bare_atom() {
                self.tokens.push(Token::Start(symbol).code());
                continue;
            }
            let start = self.tokens.len();
            let bag = &self.tree.nodes[entry.node() as usize];
            let children = bag.range();
            if bag.symbol == Symbol::MEMBRANE {
                self.tokens.push(Token::Bag(children.len() as u32).code());
            } else {
                self.tokens.push(Token::NamedBag(bag.symbol).code());
                self.tokens.push(children.len() as u32);
            }
            if !children.is_empty() && !self.few_atoms(children.clone()) {
                self.link_free(children, depth + 1)?;
            }

            let tie_goes_on =
                index + 1 < siblings.end && self.tree.entries[index + 1].colour() == entry.colour();
            if tie_goes_on || self.items.len() > first_item {
                self.items.push(start..self.tokens.len());
                if !tie_goes_on {
                    self.sort_items(first_item);
                }
            }
        }
        Ok(())
    }

    /// Writes the siblings if they are just one or two atoms, which is not worth a call.
    #[inline]
    fn few_atoms(&mut self, siblings: Range<usize>) -> bool {
        let atom = |entry: Entry| entry.colour().bare_atom().map(|s| Token::Start(s).code());
        match self.tree.entries[siblings] {
            [a] if let Some(a) = atom(a) => self.tokens.push(a),
            [a, b] if let (Some(a), Some(b)) = (atom(a), atom(b)) => {
                let mut tokens = self.tokens.writer();
                tokens.push(a.min(b));
                tokens.push(a.max(b));
            }
            _ => return false,
        }
        true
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

#[inline]
pub(super) fn sort(entries: &mut [Entry]) {
    match entries {
        [_] => {}
        [a, b] => (*a, *b) = (Entry::min(*a, *b), Entry::max(*a, *b)),
        many => many.sort_unstable(),
    }
}
