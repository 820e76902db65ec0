//! The roots that sweeps have gone past, which rivals and mirrors ask about.

use super::history::History;
use crate::graph::NodeId;
use crate::matcher::machine::query::SweepId;
use crate::matcher::machine::stacks::Level;

#[derive(Default)]
pub(super) struct Passes {
    /// For each node, the last sweep that went past it without rooting a copy there.
    passed_by: Vec<Option<SweepId>>,
    history: History<(NodeId, Option<SweepId>)>,
}

impl Passes {
    pub(super) fn has_passed(&self, sweep: SweepId, node: NodeId) -> bool {
        self.passed_by.get(node.index()) == Some(&Some(sweep))
    }

    pub(super) fn pass(&mut self, level: Level, sweep: SweepId, node: NodeId) {
        if self.passed_by.len() <= node.index() {
            self.passed_by.resize(node.index() + 1, None);
        }
        let before = self.passed_by[node.index()].replace(sweep);
        self.history.record(level, (node, before));
    }

    #[inline]
    pub(super) fn return_to(&mut self, level: Level) {
        while let Some((node, before)) = self.history.pop_above(level) {
            self.passed_by[node.index()] = before;
        }
    }
}
