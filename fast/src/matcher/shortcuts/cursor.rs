//! Where the candidates for a variable come from.

use super::chance::Chance;
use super::indexes::Holders;
use super::live::Live;
use super::orbits::{PoolCursor, Visit};
use super::walk::{is_candidate, leads_on};
use crate::graph::NodeId;
use crate::matcher::machine::query::{Query, Vacancy};
use crate::matcher::machine::stacks::Machine;

/// A position among the candidates for one variable.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Cursor {
    /// In the graph's own list, at this node.
    List(NodeId),
    /// In the variable's live set, with this many members still to come.
    Live(u32),
    Pool(PoolCursor),
    Holders(Holders),
    /// Copies that have no root have no candidates, only the copy before.
    Rootless(Option<Visit>),
}

impl Cursor {
    /// A cursor that needs no preparation, and the number of nodes it has before it.
    #[inline]
    pub(super) fn unpooled(
        machine: &Machine<'_, Self>,
        query: &mut Query<'_>,
        vacancy: Vacancy<'_>,
        live: &Live,
        at_random: bool,
    ) -> (Self, u32) {
        let Vacancy { scope, slot, host } = vacancy;
        let list = machine.graph.list(host, scope[slot].symbol);
        // A ghost is emptier than the membrane that the live sets know, so they may lack it.
        let (cursor, len) = match live.len_if_better(vacancy, list.len, at_random) {
            Some(len) if !machine.has_ghosts() => (Self::Live(len), len),
            _ => (Self::List(list.first), list.len),
        };
        query.longest_list = query.longest_list.max(len.into());
        (cursor, len)
    }

    /// The next candidate of a list or a live set.
    #[inline(always)]
    pub(super) fn next_unpooled(
        &mut self,
        machine: &mut Machine<'_, Self>,
        query: &mut Query<'_>,
        vacancy: Vacancy<'_>,
        live: &mut Live,
        chance: &mut Chance,
    ) -> Option<NodeId> {
        loop {
            query.tried += 1;
            machine.work += 1;
            let node = match self {
                Self::List(next) if *next != NodeId::NONE => {
                    std::mem::replace(next, machine.graph.next(*next))
                }
                Self::Live(left @ 1..) => {
                    *left -= 1;
                    live.visit(vacancy.scope, vacancy.slot, *left, chance.of(query))
                }
                _ => return None,
            };
            if is_candidate(&machine.graph, vacancy, node)
                && leads_on(&machine.graph, &vacancy.scope[vacancy.slot], node)
            {
                return Some(node);
            }
        }
    }

    /// At least as many as the candidates that are left.
    #[inline]
    pub(super) fn most_left(self) -> u64 {
        match self {
            Self::Pool(cursor) => cursor.left().into(),
            _ => u32::MAX.into(),
        }
    }
}
