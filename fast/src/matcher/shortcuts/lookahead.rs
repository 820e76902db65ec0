//! Cheap tests that fail a match before its choices are tried.

use super::cursor::Cursor;
use super::live::Live;
use crate::compile::{FrameId, Scope, Slot};
use crate::graph::{Graph, NodeId};
use crate::matcher::machine::execute::exists;
use crate::matcher::machine::query::{Goal, Halt, Query, Vacancy};
use crate::matcher::machine::questions::Shortcuts;
use crate::matcher::machine::stacks::Machine;
use crate::tuning::Tuning;

/// Switched off, it answers yes to everything.
#[derive(Clone, Copy)]
pub(crate) struct LookAhead {
    is_on: bool,
    short_list: u32,
}

impl LookAhead {
    pub(super) fn new(tuning: Tuning) -> Self {
        Self {
            is_on: tuning.look_ahead,
            short_list: tuning.short_list,
        }
    }

    /// Are there nodes enough, by their symbols, for so many more copies in `owner`?
    #[inline]
    pub(super) fn is_supplied(
        self,
        machine: &Machine<'_, Cursor>,
        owner: FrameId,
        copies: &Scope,
        count: u64,
    ) -> bool {
        let membrane = |host| machine.node_in(owner, copies.origin(host));
        !self.is_on || meets_needs(&machine.graph, copies, count, membrane)
    }

    /// The same for one match of a rule in a membrane.
    #[inline]
    pub(crate) fn is_supplied_in(self, graph: &Graph, rule: &Scope, membrane: NodeId) -> bool {
        !self.is_on
            || graph.has_children(
                membrane,
                rule.hints
                    .needs
                    .iter()
                    .map(|need| (need.symbol, need.count)),
            )
    }

    /// Could a quantifier of the current frame get as many copies as its lower bound?
    pub(super) fn in_stock(
        self,
        machine: &mut Machine<'_, Cursor>,
        shortcuts: &mut (impl Shortcuts<Cursor = Cursor> + AsMut<Live>),
        query: &mut Query<'_>,
        copies: &Scope,
    ) -> Result<bool, Halt> {
        let ((min, max), owner) = (copies.bounds(), query.frame);
        if min > max || !self.is_supplied(machine, owner, copies, min) {
            return Ok(false);
        }
        let trusting_none = Self {
            short_list: 0,
            ..self
        };
        for part in 0..copies.plan.parts.len() {
            let root = machine.root(owner, copies, part);
            if !trusting_none.has_match(machine, shortcuts, query, root)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Could the current frame be completed, whatever its first part takes?
    pub(super) fn can_complete(
        self,
        machine: &mut Machine<'_, Cursor>,
        shortcuts: &mut (impl Shortcuts<Cursor = Cursor> + AsMut<Live>),
        query: &mut Query<'_>,
    ) -> Result<bool, Halt> {
        let scope = query.scope;
        // A rule has been asked this before it was tried.
        if self.is_on
            && scope.parent != scope.id
            && !meets_needs(&machine.graph, scope, 1, |host| machine.node(query, host))
        {
            return Ok(false);
        }
        for part in scope.plan.parts.iter().skip(1) {
            let root = machine.vacancy(query, part.root);
            if !self.has_match(machine, shortcuts, query, root)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Could a copy in the current frame be completed, whatever its first part takes?
    pub(super) fn can_complete_copy(
        self,
        machine: &mut Machine<'_, Cursor>,
        shortcuts: &mut (impl Shortcuts<Cursor = Cursor> + AsMut<Live>),
        query: &mut Query<'_>,
        copies: &Scope,
    ) -> Result<bool, Halt> {
        for part in 1..copies.plan.parts.len() {
            let root = machine.root(query.frame, copies, part);
            if !self.has_match(machine, shortcuts, query, root)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Has the part of this root, taken alone, a match? A short list is taken on trust.
    #[inline]
    fn has_match(
        self,
        machine: &mut Machine<'_, Cursor>,
        shortcuts: &mut (impl Shortcuts<Cursor = Cursor> + AsMut<Live>),
        query: &mut Query<'_>,
        vacancy: Vacancy<'_>,
    ) -> Result<bool, Halt> {
        let live = shortcuts.as_mut();
        let (mut cursor, len) = Cursor::unpooled(machine, query, vacancy, live, false);
        if (1..=self.short_list).contains(&len) || !self.is_on {
            return Ok(true);
        }
        while let Some(root) = shortcuts.next_candidate(machine, query, vacancy, &mut cursor) {
            let goal = Goal::Part {
                scope: vacancy.scope.id,
                part: vacancy.scope[vacancy.slot].part,
                root,
                sweep: None,
            };
            if exists(machine, shortcuts, goal)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

#[inline(always)]
fn meets_needs(
    graph: &Graph,
    scope: &Scope,
    count: u64,
    membrane: impl Fn(Slot) -> NodeId,
) -> bool {
    for need in &scope.hints.needs {
        let list = graph.list(membrane(need.host), need.symbol);
        if u64::from(list.len) < need.count.saturating_mul(count) {
            return false;
        }
    }
    true
}
