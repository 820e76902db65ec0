//! The lists of a membrane's children.
//!
//! A detached node keeps its place, so that [`Graph::restore`] can undo detachments in reverse order
//! at no cost.

use super::{Graph, NodeId, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ListId(pub(super) u32);

impl ListId {
    pub(super) const NONE: Self = Self(u32::MAX);
}

/// The attached children of one membrane that have one symbol.
#[derive(Clone, Copy, Debug)]
pub(crate) struct List {
    pub(crate) first: NodeId,
    pub(crate) len: u32,
    /// The symbol's number, or the number of searched symbols for the list of all others.
    key: u32,
    /// The membrane's list with the next higher key.
    next: ListId,
}

impl List {
    const fn empty(key: u32, next: ListId) -> Self {
        Self {
            first: NodeId::NONE,
            len: 0,
            key,
            next,
        }
    }

    /// That of its members, if it has any and rules search for them.
    #[inline]
    pub(super) fn symbol(self, searched: u32) -> Option<Symbol> {
        (self.len > 0 && self.key < searched).then_some(Symbol(self.key))
    }
}

/// A node's place in a list.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Position {
    list: ListId,
    previous: NodeId,
    next: NodeId,
}

impl Position {
    pub(super) const NOWHERE: Self = Self {
        list: ListId::NONE,
        previous: NodeId::NONE,
        next: NodeId::NONE,
    };
}

impl Graph {
    pub(super) fn reset_lists(&mut self) {
        self.lists.clear();
        self.lists
            .extend((0..self.searched).map(|key| List::empty(key, ListId(key + 1))));
        self.lists.push(List::empty(self.searched, ListId::NONE));
        self.vacant_lists = None;
    }

    /// The attached children of `membrane` with a symbol that rules search for.
    #[inline]
    pub(crate) fn list(&self, membrane: NodeId, symbol: Symbol) -> List {
        if membrane == NodeId::TOP {
            return self.lists[symbol.index()];
        }
        let found = self.lists_of(membrane).find(|list| list.key >= symbol.0);
        found
            .filter(|list| list.key == symbol.0)
            .unwrap_or(List::empty(symbol.0, ListId::NONE))
    }

    /// Has the membrane so many attached children of each of these symbols, which rise?
    #[inline]
    pub(crate) fn has_children(
        &self,
        membrane: NodeId,
        mut wanted: impl Iterator<Item = (Symbol, u64)>,
    ) -> bool {
        if membrane == NodeId::TOP {
            return wanted
                .all(|(symbol, count)| u64::from(self.lists[symbol.index()].len) >= count);
        }
        let mut lists = self.lists_of(membrane);
        wanted.all(|(symbol, count)| {
            let found = lists.find(|list| list.key >= symbol.0);
            found.is_some_and(|list| list.key == symbol.0 && u64::from(list.len) >= count)
        })
    }

    /// The list of the attached children whose symbols no rule searches for.
    pub(super) fn others(&self, membrane: NodeId) -> List {
        self.list(membrane, Symbol(self.searched))
    }

    /// The attached children with a symbol that rules may or may not search for.
    #[inline]
    pub(crate) fn children_with(
        &self,
        membrane: NodeId,
        symbol: Symbol,
    ) -> impl Iterator<Item = NodeId> + '_ {
        let list = self.list(membrane, Symbol(symbol.0.min(self.searched)));
        self.members(list)
            .filter(move |&node| self.symbol(node) == symbol)
    }

    #[inline]
    fn lists_of(&self, membrane: NodeId) -> impl Iterator<Item = List> + '_ {
        self.lists_from(self.first_list(membrane))
    }

    #[inline]
    pub(super) fn first_list(&self, membrane: NodeId) -> ListId {
        ListId(self.nodes[membrane.index()].first)
    }

    #[inline]
    pub(super) fn lists_from(&self, first: ListId) -> impl Iterator<Item = List> + '_ {
        let mut next = first;
        std::iter::from_fn(move || {
            let list = *self.lists.get(next.0 as usize)?;
            next = list.next;
            Some(list)
        })
    }

    /// The node that follows in the same list, or that did when `node` was detached.
    #[inline]
    pub(crate) fn next(&self, node: NodeId) -> NodeId {
        self.nodes[node.index()].position.next
    }

    #[inline]
    pub(crate) fn members(&self, list: List) -> impl Iterator<Item = NodeId> + '_ {
        let some = |node: NodeId| (node != NodeId::NONE).then_some(node);
        std::iter::successors(some(list.first), move |&node| some(self.next(node)))
    }

    /// A membrane's attached children: list by list, and in each the latest first.
    #[inline]
    pub(crate) fn children(&self, membrane: NodeId) -> impl Iterator<Item = NodeId> + '_ {
        self.lists_of(membrane).flat_map(|list| self.members(list))
    }

    /// 0 for an attached node; otherwise the number given to [`Graph::detach`].
    #[inline]
    pub(crate) fn detached_by(&self, node: NodeId) -> u16 {
        self.nodes[node.index()].detached_by
    }

    #[inline]
    pub(crate) fn is_attached(&self, node: NodeId) -> bool {
        self.detached_by(node) == 0
    }

    /// Puts a detached node first in its list of `parent`.
    #[inline]
    pub(crate) fn attach(&mut self, id: NodeId, parent: NodeId, symbol: Symbol) {
        let position = self.enlist(id, parent, symbol);
        let node = &mut self.nodes[id.index()];
        node.symbol = symbol;
        node.parent = parent;
        node.position = position;
        node.detached_by = 0;
        self.journal.note(id);
    }

    /// All of attaching but what the node itself keeps.
    #[inline(always)]
    pub(super) fn enlist(&mut self, id: NodeId, parent: NodeId, symbol: Symbol) -> Position {
        let list = self.list_for(parent, symbol.0.min(self.searched));
        let members = &mut self.lists[list.0 as usize];
        let next = std::mem::replace(&mut members.first, id);
        members.len += 1;
        if let Some(next) = self.nodes.get_mut(next.index()) {
            next.position.previous = id;
        }
        self.nodes[parent.index()].len += 1;
        Position {
            list,
            previous: NodeId::NONE,
            next,
        }
    }

    /// Takes a node out of its membrane's list. Its parent, links and contents stay. `by` is not 0.
    #[inline]
    pub(crate) fn detach(&mut self, id: NodeId, by: u16) {
        let node = &mut self.nodes[id.index()];
        node.detached_by = by;
        let (parent, at) = (node.parent, node.position);
        self.relink(at, at.next, at.previous).len -= 1;
        self.nodes[parent.index()].len -= 1;
    }

    /// Undoes the latest [`Graph::detach`] that is not yet undone.
    #[inline]
    pub(crate) fn restore(&mut self, id: NodeId) {
        let node = &mut self.nodes[id.index()];
        node.detached_by = 0;
        let (parent, at) = (node.parent, node.position);
        self.relink(at, id, id).len += 1;
        self.nodes[parent.index()].len += 1;
    }

    /// Makes `forward` follow what is before a position, and `back` precede what is after it.
    #[inline]
    fn relink(&mut self, at: Position, forward: NodeId, back: NodeId) -> &mut List {
        let list = &mut self.lists[at.list.0 as usize];
        match self.nodes.get_mut(at.previous.index()) {
            Some(previous) => previous.position.next = forward,
            None => list.first = forward,
        }
        if let Some(next) = self.nodes.get_mut(at.next.index()) {
            next.position.previous = back;
        }
        list
    }

    /// Attaches a detached node again out of turn. [`Graph::withdraw`] undoes it with what is returned.
    pub(crate) fn reinstate(&mut self, id: NodeId) -> (Position, u16) {
        let node = self.nodes[id.index()];
        self.attach(id, node.parent, node.symbol);
        (node.position, node.detached_by)
    }

    pub(crate) fn withdraw(&mut self, id: NodeId, (position, by): (Position, u16)) {
        self.detach(id, by);
        self.nodes[id.index()].position = position;
    }

    /// Moves an attached node, and may give it another symbol of the same shape.
    #[inline]
    pub(crate) fn reattach(&mut self, id: NodeId, parent: NodeId, symbol: Symbol) {
        self.detach(id, 1);
        self.attach(id, parent, symbol);
    }

    /// Turns every list round. No node may be detached.
    pub(crate) fn reverse_lists(&mut self) {
        for (node, id) in self.nodes.iter_mut().zip((0..).map(NodeId)).skip(1) {
            if node.detached_by == 0 {
                let at = &mut node.position;
                std::mem::swap(&mut at.previous, &mut at.next);
                if at.previous == NodeId::NONE {
                    self.lists[at.list.0 as usize].first = id;
                }
            }
        }
    }

    /// Moves every attached child of one membrane to another, telling `moved` of each.
    pub(crate) fn move_children(
        &mut self,
        from: NodeId,
        to: NodeId,
        mut moved: impl FnMut(NodeId),
    ) {
        let mut list = self.nodes[from.index()].first as usize;
        while let Some(&List { first, next, .. }) = self.lists.get(list) {
            if first == NodeId::NONE {
                list = next.0 as usize;
            } else {
                self.reattach(first, to, self.symbol(first));
                moved(first);
            }
        }
    }

    #[inline(always)]
    fn list_for(&mut self, membrane: NodeId, key: u32) -> ListId {
        if membrane == NodeId::TOP {
            return ListId(key);
        }
        let mut before = ListId::NONE;
        let mut at = ListId(self.nodes[membrane.index()].first);
        while let Some(list) = self.lists.get(at.0 as usize).filter(|list| list.key <= key) {
            if list.key == key {
                return at;
            }
            (before, at) = (at, list.next);
        }
        let id = self.allocate_list(List::empty(key, at));
        match self.lists.get_mut(before.0 as usize) {
            Some(before) => before.next = id,
            None => self.nodes[membrane.index()].first = id.0,
        }
        id
    }

    #[inline]
    fn allocate_list(&mut self, list: List) -> ListId {
        let Some(id) = self.vacant_lists else {
            self.lists.push(list);
            return ListId(self.lists.len() as u32 - 1);
        };
        let vacant = std::mem::replace(&mut self.lists[id.0 as usize], list);
        self.vacant_lists = (vacant.next != ListId::NONE).then_some(vacant.next);
        id
    }

    pub(super) fn free_lists(&mut self, membrane: NodeId) {
        let mut id = ListId(self.nodes[membrane.index()].first);
        while let Some(list) = self.lists.get_mut(id.0 as usize) {
            let vacant = self.vacant_lists.replace(id).unwrap_or(ListId::NONE);
            id = std::mem::replace(&mut list.next, vacant);
        }
    }
}
