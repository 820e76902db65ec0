//! The set of states: canonical bytes, numbered in order of insertion.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use hashbrown::HashTable;

const PAGE_BYTES: usize = 1 << 20;

/// A state's number. [`Store::CAPACITY`] keeps it in range.
pub(super) type StateId = u32;

/// Narrows a search; states are then compared whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Hash(pub(super) u64);

impl Hash {
    pub(super) fn of(bytes: &[u8]) -> Self {
        Self(FixedState::default().hash_one(bytes))
    }
}

#[derive(Clone, Copy)]
struct Place {
    page: u32,
    start: u32,
}

#[derive(Default)]
pub(super) struct Store {
    /// Pages, unlike one vector, never need room for a second copy of the states.
    pages: Vec<Vec<u8>>,
    places: Vec<Place>,
    table: HashTable<StateId>,
    state_bytes: usize,
}

impl Store {
    pub(super) const CAPACITY: usize = StateId::MAX as usize;

    pub(super) fn len(&self) -> usize {
        self.places.len()
    }

    #[inline]
    pub(super) fn get(&self, id: usize) -> &[u8] {
        let Place { page, start } = self.places[id];
        let bytes = &self.pages[page as usize];
        match self.places.get(id + 1) {
            Some(next) if next.page == page => &bytes[start as usize..next.start as usize],
            _ => &bytes[start as usize..],
        }
    }

    #[inline]
    pub(super) fn find(&self, hash: Hash, bytes: &[u8]) -> Option<StateId> {
        let is_it = |&id: &StateId| self.get(id as usize) == bytes;
        self.table.find(hash.0, is_it).copied()
    }

    /// Adds a state that is not there yet.
    pub(super) fn insert(&mut self, hash: Hash, bytes: &[u8]) -> StateId {
        if self.table.len() == self.table.capacity() {
            self.grow_table();
        }
        match self.pages.last() {
            None => self.pages.push(Vec::new()),
            Some(page) if page.len() + bytes.len() > PAGE_BYTES => {
                self.pages
                    .push(Vec::with_capacity(PAGE_BYTES.max(bytes.len())));
            }
            Some(_) => {}
        }
        let (id, page) = (self.places.len() as StateId, self.pages.len() - 1);
        self.places.push(Place {
            page: page as u32,
            start: self.pages[page].len() as u32,
        });
        self.pages[page].extend_from_slice(bytes);
        self.state_bytes += bytes.len();
        self.index(hash, id);
        id
    }

    /// Building a table afresh reads the states in order, and never holds two tables at once.
    fn grow_table(&mut self) {
        self.table = HashTable::new();
        self.table = HashTable::with_capacity(self.len() + 1);
        for id in 0..self.len() {
            self.index(Hash::of(self.get(id)), id as StateId);
        }
    }

    fn index(&mut self, hash: Hash, id: StateId) {
        let rehash = |_: &StateId| unreachable!("the table has room");
        self.table.insert_unique(hash.0, id, rehash);
    }

    /// The bytes in use, with the table that the next insertion needs.
    pub(super) fn memory(&self) -> usize {
        let growth = 1 + usize::from(self.table.len() == self.table.capacity());
        self.state_bytes + size_of_val(&self.places[..]) + growth * self.table.allocation_size()
    }
}
