//! Tells whether the rest of a match could still take a node.
//!
//! If it cannot, a negation that the node violates is bound to fail, and the branch is dropped now.
//! That is how copies that do not compete are taken without branching.

use super::machine::Goal;
use super::sweep::Sweep;
use super::walk::walk_to_anchors;
use super::{FrameId, Halt, Matcher, SweepId};
use crate::compile::{Claim, Op, Scope, ScopeId, Slot};
use crate::graph::NodeId;

/// How far a match has come: a frame, its next instruction, and a sweep in it that has anchors left.
pub(super) type Point = (FrameId, u32, Option<Sweep>);

/// A variable that is still to be bound, to a child of `host`.
struct Rival {
    claim: Claim,
    host: NodeId,
    /// The frame and the outermost scope through which it will be.
    through: SweepId,
    /// At least the number of nodes that it will take.
    appetite: u64,
}

impl<'r> Matcher<'r> {
    /// Will these nodes, or tokens just like them, be left over however the match goes on?
    pub(super) fn stays_unmatched(&mut self, point: Point, nodes: &[NodeId]) -> Result<bool, Halt> {
        let rivals = self.rivals(point);
        for &node in nodes.iter().filter(|_| !rivals.is_empty()) {
            let (symbol, host) = (self.graph.symbol(node), self.graph.parent(node));
            let interested = || {
                rivals
                    .iter()
                    .filter(|rival| rival.claim.symbol == symbol && rival.host == host)
            };
            if interested().next().is_none() || !self.graph.is_attached(node) {
                continue;
            }
            if !self.graph.is_membrane(node) && self.graph.partners(node).is_empty() {
                let demand = interested().fold(nodes.len() as u64, |sum, rival| {
                    sum.saturating_add(rival.appetite)
                });
                let others = nodes
                    .iter()
                    .filter(|&&other| self.graph.symbol(other) != symbol)
                    .count() as u64;
                if u64::from(self.graph.list(host, symbol).len) >= demand - others {
                    continue;
                }
                return Ok(false);
            }
            for rival in interested() {
                if self.could_bind(rival.claim.scope, rival.claim.slot, node, rival.through)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn rivals(&self, (mut frame, mut pc, mut sweep): Point) -> Vec<Rival> {
        let mut rivals = Vec::new();
        loop {
            let scope = &self.rules[self.frames[frame as usize].scope];
            let rest = &scope.code[pc as usize..];
            if rest.iter().any(|op| matches!(op, Op::EndOfPart)) {
                let own = scope.claims.iter().filter(|claim| claim.scope == scope.id);
                rivals.extend(own.map(|&claim| Rival {
                    claim,
                    host: self.node_in(frame, claim.host),
                    through: (frame, scope.id),
                    appetite: 1,
                }));
            }
            let later = rest.iter().filter_map(|op| match *op {
                Op::Repeat(copies) => Some((copies, self.rules[copies].bounds().1)),
                _ => None,
            });
            for (copies, most) in
                later.chain(sweep.map(|sweep| (sweep.scope, self.anchors_left(&sweep))))
            {
                let copies = &self.rules[copies];
                rivals.extend(copies.claims.iter().map(|&claim| Rival {
                    claim,
                    host: self.node_in(frame, copies.origin(claim.host)),
                    through: (frame, copies.id),
                    appetite: if claim.scope == copies.id {
                        most
                    } else {
                        u64::MAX
                    },
                }));
            }
            sweep = self.frames[frame as usize].sweep;
            let Some(outer) = sweep else { return rivals };
            (frame, pc) = (outer.owner, outer.pc);
        }
    }

    /// Could a future match of `scope` bind `slot` to `node`? It errs only towards yes.
    fn could_bind(
        &mut self,
        scope: ScopeId,
        slot: Slot,
        node: NodeId,
        through: SweepId,
    ) -> Result<bool, Halt> {
        let scope = &self.rules[scope];
        let part = scope[slot].part;
        let anchor_slot = scope.parts[part].anchor;
        let mut anchors = Vec::new();
        let pending = &mut vec![(slot, node)];
        walk_to_anchors(&self.graph, scope, pending, u32::MAX, |slot, node| {
            anchors.extend((slot == anchor_slot).then_some(node));
        });
        self.work += anchors.len() as u64;
        let host = self.binder(scope, scope[anchor_slot].parent, through.1);
        for anchor in anchors {
            let passed =
                part == 0 && scope.id == through.1 && self.mark(anchor).passed_by == Some(through);
            if passed
                || !self.exists(Goal::Part {
                    scope: scope.id,
                    part,
                    anchor,
                    sweep: Some(through),
                })?
            {
                continue;
            }
            let parent = self.graph.parent(anchor);
            let possible = match host {
                Some((scope, slot)) => {
                    parent != NodeId::TOP && self.could_bind(scope, slot, parent, through)?
                }
                None => true,
            };
            if possible {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The variable that binds an import, if it lies in `outermost` or within.
    fn binder(
        &self,
        mut scope: &'r Scope,
        mut slot: Slot,
        outermost: ScopeId,
    ) -> Option<(ScopeId, Slot)> {
        while let Some(origin) = scope[slot].origin() {
            if scope.id == outermost {
                return None;
            }
            (scope, slot) = (&self.rules[scope.parent], origin);
        }
        Some((scope.id, slot))
    }
}
