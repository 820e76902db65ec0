//! Matches a symmetric scope from one end. The compiler has found the symmetries, so this needs no state.

use super::passes::Passes;
use crate::compile::Slot;
use crate::matcher::machine::query::{Goal, Mode, Query};
use crate::matcher::machine::stacks::Machine;

/// Is there a match just like this one that is rooted, earlier, at the node in `slot`? `is_pooled`
/// tells whether the candidates for a variable at the top level come from a pool.
#[inline]
pub(super) fn is_image<C: Copy>(
    machine: &Machine<'_, C>,
    query: &Query<'_>,
    slot: Slot,
    passes: &Passes,
    is_pooled: impl Fn(Slot) -> bool,
) -> bool {
    let (scope, node) = (query.scope, machine.node(query, slot));
    let sweep = match (machine.frames[query.frame as usize].sweep, query.goal) {
        (Some(sweep), _) => Some(sweep.id()),
        (None, Goal::Part { sweep, .. }) => sweep.filter(|sweep| sweep.1 == scope.id),
        (None, Goal::Scope { .. }) if query.mode == Mode::Thorough => {
            // Any order of the roots will do, unless a pool relies on its own.
            let root = scope.root();
            return node < machine.node(query, root) && !is_pooled(root);
        }
        (None, _) => None,
    };
    sweep.is_some_and(|sweep| passes.has_passed(sweep, node))
}
