//! The set of states: canonical bytes, numbered in order of insertion.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use hashbrown::HashTable;

const PAGE_BYTES: usize = 1 << 20;

/// A state's number. [`Store::CAPACITY`] keeps it in range.
pub(super) type StateId = u32;

/// Narrows a search; states are then compared whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Hash(u32);

impl Hash {
    pub(super) fn of(bytes: &[u8]) -> Self {
        Self((FixedState::default().hash_one(bytes) >> 32) as u32)
    }

    /// The table reads both the highest and the lowest bits of 64.
    pub(super) fn spread(self) -> u64 {
        u64::from(self.0).wrapping_mul(0x9e37_79b9_7f4a_7c15)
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
    /// With the hash at hand, growing reads no state.
    table: HashTable<(Hash, StateId)>,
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
        let is_it =
            |&(other, id): &(Hash, StateId)| other == hash && self.get(id as usize) == bytes;
        self.table.find(hash.spread(), is_it).map(|&(_, id)| id)
    }

    /// Adds a state that is not there yet.
    pub(super) fn insert(&mut self, hash: Hash, bytes: &[u8]) -> StateId {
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
        self.table
            .insert_unique(hash.spread(), (hash, id), |(hash, _)| hash.spread());
        id
    }

    /// The bytes in use, counting the table that the next insertion may have to allocate.
    pub(super) fn memory(&self) -> usize {
        let tables = if self.table.len() == self.table.capacity() {
            3
        } else {
            1
        };
        self.state_bytes + size_of_val(&self.places[..]) + tables * self.table.allocation_size()
    }
}
