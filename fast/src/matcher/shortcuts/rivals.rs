//! Tells whether the rest of a match could still take a node.
//!
//! If it cannot, a negation that the node violates is bound to fail, and the branch is dropped now.
//! That is how copies that do not compete are taken without branching.

use hashbrown::HashSet;
use qlmntal_spec::tree::Type;

use super::cursor::Cursor;
use super::indexes::Indexes;
use super::passes::Passes;
use super::walk::walk_to_roots;
use crate::compile::{Claim, Compiled, FrameId, Op, ScopeId, Slot, ValueClaim};
use crate::graph::{Graph, NodeId};
use crate::matcher::machine::execute::{any_match, exists, find_in, witness};
use crate::matcher::machine::query::{Goal, Halt, Mode, SweepId};
use crate::matcher::machine::questions::Shortcuts;
use crate::matcher::machine::stacks::{Machine, Sweep};

/// What other shortcuts know that rules a rival out.
pub(super) trait Records {
    fn records(&mut self) -> (&Passes, Option<&mut Indexes>);
}

/// A variable that is still to be bound, to a child of `host`.
struct Rival {
    claim: Claim,
    host: NodeId,
    /// The frame and the outermost scope through which it will be.
    through: SweepId,
    /// At least the number of nodes that it will take.
    appetite: u64,
}

/// All that the rest of one match has yet to bind.
pub(super) struct Rivals {
    variables: Vec<Rival>,
    /// The typed contexts, with their `host` and `through`.
    values: Vec<(ValueClaim, NodeId, SweepId)>,
    /// A grid is among it, which may take anything.
    has_product: bool,
}

impl Rivals {
    /// From an instruction of a frame on, and in a sweep there that has roots left.
    pub(super) fn after(
        machine: &Machine<'_, Cursor>,
        mut frame: FrameId,
        mut pc: u32,
        mut sweep: Option<Sweep<Cursor>>,
    ) -> Self {
        let (rules, mut rivals) = (machine.rules, Vec::new());
        let (mut values, mut has_product) = (Vec::new(), false);
        loop {
            let scope = &rules[machine.frames[frame as usize].scope];
            let rest = &scope.plan.code[pc as usize..];
            if rest.iter().any(|op| matches!(op, Op::EndOfPart)) {
                let (hints, through) = (&scope.hints, (frame, scope.id));
                let own = hints.claims.iter().filter(|claim| claim.scope == scope.id);
                rivals.extend(own.map(|&claim| Rival {
                    claim,
                    host: machine.node_in(frame, claim.host),
                    through,
                    appetite: 1,
                }));
                let own = (hints.value_claims.iter()).filter(|claim| claim.scope == scope.id);
                values
                    .extend(own.map(|&claim| (claim, machine.node_in(frame, claim.host), through)));
            }
            let later = rest.iter().filter_map(|op| match *op {
                Op::Repeat(copies) | Op::Product(copies) => {
                    Some((copies, rules[copies].bounds().1))
                }
                _ => None,
            });
            let current = sweep.map(|sweep| (sweep.scope, sweep.cursor.most_left()));
            for (copies, most) in later.chain(current) {
                let copies = &rules[copies];
                has_product |= copies.plan.has_product;
                let node = |host| machine.node_in(frame, copies.origin(host));
                let (claims, through) = (copies.hints.value_claims.iter(), (frame, copies.id));
                values.extend(claims.map(|&claim| (claim, node(claim.host), through)));
                rivals.extend(copies.hints.claims.iter().map(|&claim| Rival {
                    claim,
                    host: node(claim.host),
                    through,
                    appetite: if claim.scope == copies.id {
                        most
                    } else {
                        u64::MAX
                    },
                }));
            }
            sweep = machine.frames[frame as usize].sweep;
            let Some(outer) = sweep else {
                return Self {
                    variables: rivals,
                    values,
                    has_product,
                };
            };
            (frame, pc) = (outer.owner, outer.pc);
        }
    }

    /// Will these nodes, or nullary atoms just like them, be left over however the match goes on?
    pub(super) fn leave<S: Shortcuts + Records>(
        &self,
        machine: &mut Machine<'_, S::Cursor>,
        shortcuts: &mut S,
        nodes: &[NodeId],
    ) -> Result<bool, Halt> {
        if self.has_product {
            return Ok(false);
        }
        for &(claim, host, through) in &self.values {
            if could_hold(machine, shortcuts, (claim, host), nodes, through)? {
                return Ok(false);
            }
        }
        for &node in nodes.iter().filter(|_| !self.variables.is_empty()) {
            let graph = &machine.graph;
            let (symbol, host) = (graph.symbol(node), graph.parent(node));
            let is_interested = |rival: &&Rival| rival.claim.symbol == symbol && rival.host == host;
            let interested = || self.variables.iter().filter(is_interested);
            if interested().next().is_none() || !graph.is_attached(node) {
                continue;
            }
            if !graph.is_membrane(node) && graph.arity(node) == 0 {
                let demand = interested().fold(nodes.len() as u64, |sum, rival| {
                    sum.saturating_add(rival.appetite)
                });
                let others = nodes.iter().filter(|&&other| graph.symbol(other) != symbol);
                if u64::from(graph.list(host, symbol).len) >= demand - others.count() as u64 {
                    continue;
                }
                return Ok(false);
            }
            for Rival { claim, through, .. } in interested() {
                let var = (claim.scope, claim.slot);
                if could_bind(machine, shortcuts, var, node, *through)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Could it ever fail a match that a sweep leaves a root behind?
    #[inline]
    pub(super) fn may_doom(rules: &Compiled, copies: ScopeId) -> bool {
        rules[copies].hints.greedy || has_closed_host(rules, copies)
    }

    /// Is the match bound to fail if `sweep` goes past `root`? `goes_on` says that it has more roots.
    pub(super) fn doom_pass(
        machine: &mut Machine<'_, Cursor>,
        shortcuts: &mut (impl Shortcuts<Cursor = Cursor> + Records),
        sweep: Sweep<Cursor>,
        root: NodeId,
        goes_on: bool,
    ) -> Result<bool, Halt> {
        let Sweep {
            scope, owner, pc, ..
        } = sweep;
        let rivals = |machine: &_| Self::after(machine, owner, pc, goes_on.then_some(sweep));
        // What nothing else can take stays behind, and that fails the match in the end.
        if has_closed_host(machine.rules, scope)
            && rivals(machine).leave(machine, shortcuts, &[root])?
        {
            return Ok(true);
        }
        let copy = Goal::Rooted { scope, owner, root };
        // A thorough query finds the sweep's pools still there, and so skips what cannot match.
        if machine.rules[scope].hints.greedy
            && let Some(found) = find_in(machine, shortcuts, copy, Mode::Thorough, &any_match)?
        {
            let nodes = witness(machine, shortcuts, found);
            return rivals(machine).leave(machine, shortcuts, &nodes);
        }
        Ok(false)
    }
}

/// Do the copies take their roots out of a membrane that has no context?
#[inline]
fn has_closed_host(rules: &Compiled, copies: ScopeId) -> bool {
    let scope = &rules[copies];
    !scope[scope[scope.root()].parent].open
}

/// Could a future value of a typed context in `host` have one of these nodes? It errs only towards yes.
fn could_hold<S: Shortcuts + Records>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &mut S,
    (claim, host): (ValueClaim, NodeId),
    nodes: &[NodeId],
    through: SweepId,
) -> Result<bool, Halt> {
    let scope = &machine.rules[claim.scope];
    let typed = &scope.plan.typed[claim.index];
    let (holder, is_graph) = (typed.holders[0], typed.kind == Type::Ground);
    let is_inside = |graph: &Graph, node| graph.is_attached(node) && graph.parent(node) == host;
    // A value hangs together, so its holder is next to something that these nodes are linked to.
    let mut pending = nodes.to_vec();
    pending.retain(|&node| is_inside(&machine.graph, node));
    let mut seen = HashSet::new();
    while let Some(node) = pending.pop() {
        let arity = machine.graph.links(node).len();
        for index in (0..arity).filter(|_| is_graph || arity == 1) {
            machine.work += 1;
            let graph = &machine.graph;
            let end = graph.partner(node.port(index as u32));
            if is_graph && is_inside(graph, end.node) && seen.insert(end.node) {
                pending.push(end.node);
            }
            if end.index != holder.port || graph.symbol(end.node) != scope[holder.slot].symbol {
                continue;
            }
            let could = if graph.is_attached(end.node) {
                let var = (claim.scope, holder.slot);
                could_bind(machine, shortcuts, var, end.node, through)?
            } else {
                !typed.is_near
            };
            if could {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// Could a future match of a scope bind its slot to `node`? It errs only towards yes.
fn could_bind<S: Shortcuts + Records>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &mut S,
    (id, slot): (ScopeId, Slot),
    node: NodeId,
    through: SweepId,
) -> Result<bool, Halt> {
    let scope = &machine.rules[id];
    let part = scope[slot].part;
    let root_slot = scope.plan.parts[part].root;
    let mut roots = Vec::new();
    let pending = &mut vec![(slot, node)];
    walk_to_roots(&machine.graph, scope, pending, u32::MAX, |slot, node| {
        roots.extend((slot == root_slot).then_some(node));
    });
    machine.work += roots.len() as u64;
    let host = binder(machine.rules, id, scope[root_slot].parent, through.1);
    for root in roots {
        let (passes, indexes) = shortcuts.records();
        let is_left = |slot, node| {
            !(slot == scope.root() && id == through.1 && passes.has_passed(through, node))
        };
        let is_wanted = is_left(root_slot, root)
            && indexes.is_none_or(|indexes| {
                indexes.could_ask_for(machine, scope, (root_slot, root), is_left)
            });
        let goal = Goal::Part {
            scope: id,
            part,
            root,
            sweep: Some(through),
        };
        if !is_wanted || !exists(machine, shortcuts, goal)? {
            continue;
        }
        let parent = machine.graph.parent(root);
        let possible = match host {
            Some(host) => {
                parent != NodeId::TOP && could_bind(machine, shortcuts, host, parent, through)?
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
    rules: &Compiled,
    mut scope: ScopeId,
    mut slot: Slot,
    outermost: ScopeId,
) -> Option<(ScopeId, Slot)> {
    while let Some(origin) = rules[scope][slot].origin() {
        if scope == outermost {
            return None;
        }
        (scope, slot) = (rules[scope].parent, origin);
    }
    Some((scope, slot))
}
