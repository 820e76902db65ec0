//! All that the machine asks of its shortcuts, and tells them.

use super::query::{Halt, Query, Vacancy};
use super::stacks::{Level, Machine, Sweep};
use crate::compile::{FrameId, Scope, ScopeId, Slot};
use crate::graph::NodeId;

/// With the default answers, and cursors that list every attached child of the right symbol, the
/// machine tries everything. Other answers may drop only matches that must fail, or whose result
/// another match gives too. To find an answer, a shortcut may run queries of its own on the machine.
#[expect(unused_variables, reason = "the names document the questions")]
pub(crate) trait Shortcuts {
    /// A position among the candidates for one variable.
    type Cursor: Copy;

    const NO_CANDIDATES: Self::Cursor;

    // Which nodes are worth trying?

    /// The candidates for a scan, which with the later ones of its scope makes `scans_left`.
    fn candidates(
        &mut self,
        machine: &mut Machine<'_, Self::Cursor>,
        query: &mut Query<'_>,
        vacancy: Vacancy<'_>,
        scans_left: u32,
    ) -> Self::Cursor;

    fn next_candidate(
        &mut self,
        machine: &mut Machine<'_, Self::Cursor>,
        query: &mut Query<'_>,
        vacancy: Vacancy<'_>,
        cursor: &mut Self::Cursor,
    ) -> Option<NodeId>;

    /// Is it certain that no candidate is left?
    fn is_spent(cursor: Self::Cursor) -> bool {
        false
    }

    /// The candidates for the root of copies in the current frame, if they have a root. `None`
    /// says that the lower bound is out of reach.
    fn roots(
        &mut self,
        machine: &mut Machine<'_, Self::Cursor>,
        query: &mut Query<'_>,
        copies: &Scope,
    ) -> Option<Self::Cursor>;

    fn next_root(
        &mut self,
        machine: &mut Machine<'_, Self::Cursor>,
        query: &mut Query<'_>,
        sweep: &mut Sweep<Self::Cursor>,
    ) -> Option<NodeId> {
        let vacancy = machine.root(sweep.owner, &machine.rules[sweep.scope], 0);
        self.next_candidate(machine, query, vacancy, &mut sweep.cursor)
    }

    // Is this branch worth going on with?

    /// Should the query make way for a thorough one?
    fn gives_up(&self, query: &Query<'_>) -> bool {
        false
    }

    /// Is there a match just like this one that is rooted, earlier, at the node in `slot`?
    fn is_mirror_image(
        &self,
        machine: &Machine<'_, Self::Cursor>,
        query: &Query<'_>,
        slot: Slot,
    ) -> bool {
        false
    }

    /// Could the current frame be completed, whatever its first part takes?
    fn can_complete(
        &mut self,
        machine: &mut Machine<'_, Self::Cursor>,
        query: &mut Query<'_>,
    ) -> Result<bool, Halt> {
        Ok(true)
    }

    /// Could a copy in the current frame be completed, whatever its first part takes?
    fn can_complete_copy(
        &mut self,
        machine: &mut Machine<'_, Self::Cursor>,
        query: &mut Query<'_>,
        copies: &Scope,
    ) -> Result<bool, Halt> {
        Ok(true)
    }

    /// Could a later quantifier of the current frame get as many copies as its lower bound?
    fn in_stock(
        &mut self,
        machine: &mut Machine<'_, Self::Cursor>,
        query: &mut Query<'_>,
        copies: ScopeId,
    ) -> Result<bool, Halt> {
        Ok(true)
    }

    /// How many copies to take at most.
    fn most_copies(
        &mut self,
        machine: &Machine<'_, Self::Cursor>,
        query: &Query<'_>,
        copies: &Scope,
    ) -> u64 {
        copies.bounds().1
    }

    /// Is one more copy that has no root worth taking?
    fn may_add_copy(&self) -> bool {
        true
    }

    /// Is it worth going on without a copy at `root`?
    fn may_pass(
        &mut self,
        machine: &mut Machine<'_, Self::Cursor>,
        query: &mut Query<'_>,
        sweep: Sweep<Self::Cursor>,
        root: NodeId,
    ) -> Result<bool, Halt> {
        Ok(true)
    }

    // Is the verdict on a negation known?

    /// Whether a negation of the current frame will hold at the end of the match, if that is certain.
    fn foresee(
        &mut self,
        machine: &mut Machine<'_, Self::Cursor>,
        query: &Query<'_>,
        negation: ScopeId,
    ) -> Result<Option<bool>, Halt> {
        Ok(None)
    }

    fn is_known_to_hold(
        &self,
        machine: &Machine<'_, Self::Cursor>,
        negation: ScopeId,
        owner: FrameId,
    ) -> bool {
        false
    }

    /// A root at which to look for a violation first.
    fn suspect(
        &mut self,
        machine: &Machine<'_, Self::Cursor>,
        negation: ScopeId,
        owner: FrameId,
    ) -> Option<NodeId> {
        None
    }

    // What the machine has just done.

    fn on_begin(&mut self, level: Level) {}

    /// It has gone back to a choice, or ended a query.
    fn on_return(&mut self, level: Level) {}

    fn on_take(&mut self, level: Level, node: NodeId) {}

    /// A scan has settled on the candidate before `cursor`.
    fn on_choose(&mut self, machine: &Machine<'_, Self::Cursor>, cursor: Self::Cursor) {}

    /// A sweep has settled on one more copy, at the root before `cursor` if it has one.
    fn on_copy(
        &mut self,
        machine: &Machine<'_, Self::Cursor>,
        query: &Query<'_>,
        cursor: &mut Self::Cursor,
    ) {
    }

    /// A sweep has reached its upper bound.
    fn on_full(&mut self, level: Level, cursor: Self::Cursor) {}

    /// A sweep has ended below its upper bound.
    fn on_stop(
        &mut self,
        machine: &Machine<'_, Self::Cursor>,
        query: &Query<'_>,
        cursor: Self::Cursor,
    ) {
    }

    /// The head goes on with a product, whose choices depend on the copies of other sweeps.
    fn on_product(&mut self, level: Level) {}

    /// A negation holds in what the whole head leaves.
    fn on_hold(&mut self, level: Level, negation: ScopeId, owner: FrameId) {}

    /// The query stands at a match of a negated pattern.
    fn on_violation(&mut self, machine: &Machine<'_, Self::Cursor>, query: &Query<'_>) {}
}
