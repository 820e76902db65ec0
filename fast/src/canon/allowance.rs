//! What canonical forms may cost.

use crate::graph::Graph;
use crate::limits::LimitReached;

/// The work that is free for each node and port. A caller has paid for the size of a graph by building
/// it, so only a search that branches much counts.
const FREE_WORK: u64 = 32;

/// The work that is left for some canonical forms together.
pub(crate) struct Allowance {
    limit: u64,
    left: u64,
}

impl Allowance {
    pub(crate) fn new(limit: u64) -> Self {
        Self { limit, left: limit }
    }

    /// The most that the search on this graph may do.
    pub(super) fn most_for(&self, graph: &Graph) -> u64 {
        self.left.saturating_add(free_work(graph))
    }

    pub(super) fn spend(&mut self, graph: &Graph, work: u64) -> Result<(), LimitReached> {
        let left = self.left.checked_sub(work.saturating_sub(free_work(graph)));
        self.left = left.ok_or(LimitReached::CanonicalForm(self.limit))?;
        Ok(())
    }
}

fn free_work(graph: &Graph) -> u64 {
    FREE_WORK * (graph.id_bound() + graph.port_entries().len()) as u64
}
