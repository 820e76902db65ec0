//! How large a step will leave the graph.

use super::values::value_of;
use crate::compile::{BodyNode, Compiled, Scope, Slots};
use crate::graph::{Graph, NodeId, Piece};
use crate::matcher::Match;

/// It leaves out the fittings of new hyperlinks and rule sets, and takes dropped contexts to stay.
#[inline]
pub(super) fn after(rules: &Compiled, graph: &Graph, found: Match<'_>) -> usize {
    let frames = found
        .frames
        .iter()
        .map(|frame| (frame, &rules[frame.scope]));
    if frames
        .clone()
        .all(|(_, scope)| scope.width() == scope.vars.len())
    {
        return frames.fold(graph.size(), |size, (_, scope)| {
            size + scope.body.size - scope.head_size()
        });
    }
    let mut size = graph.size() - found.taken().count();
    let mut used_rule_sets = Vec::new();
    for (frame, scope) in frames {
        let slots = found.slots(frame, scope);
        size += built(graph, scope, slots, found.pieces);
        let rule_sets = scope
            .body
            .rule_sets
            .iter()
            .map(|(register, _)| slots.get(*register));
        used_rule_sets.extend(rule_sets.filter(|&rule_set| rule_set != NodeId::NONE));
    }
    used_rule_sets.sort_unstable();
    // One use moves a rule set, and the others copy it.
    let copied = used_rule_sets
        .chunk_by(PartialEq::eq)
        .filter(|uses| uses.len() > 1);
    let copies = copied.map(|uses| (uses.len() - 1) * graph.descendants(uses[0]).len());
    size + used_rule_sets.len() + copies.sum::<usize>()
}

/// The number of nodes that one frame builds.
#[inline]
fn built(graph: &Graph, scope: &Scope, slots: Slots<'_>, pieces: &[Piece]) -> usize {
    let is_atom = |piece: &&Piece| matches!(piece, Piece::Atom { .. });
    scope
        .body
        .nodes
        .iter()
        .fold(scope.body.size, |size, node| match node {
            BodyNode::Value { value, .. } => match value_of(value, slots).pieces(pieces) {
                Some(pieces) => size + pieces.iter().filter(is_atom).count() - 1,
                None => size,
            },
            BodyNode::Copy { original, .. } => {
                size + graph.descendants(slots.get(*original)).len() - 1
            }
            _ => size,
        })
}
