//! Replaces a match by the rule's body, in place.

mod contexts;
mod extras;
mod links;
mod patch;
mod size;
mod values;

use crate::compile::{BodyNode, Compiled, Place, Scope, Seats, Slot, Slots, Terminal};
use crate::graph::{Graph, NodeId, Port, Shape, Symbol, Symbols};
use crate::limits::{LimitReached, Limits};
use crate::matcher::{Found, Match};
use contexts::Contexts;
use extras::Extras;
use links::{add_stand_in, tell_joined};
use values::{Values, value_of};

pub(crate) struct Rewriter<'r> {
    rules: &'r Compiled,
    max_size: usize,
    /// The node of each place of each frame, and where each frame's places begin.
    built: Vec<NodeId>,
    bases: Vec<usize>,
    values: Values,
    contexts: Contexts,
    extras: Extras,
    /// Some local rule has a `num`, so an end changes whenever its hyperlink gains or loses another.
    tells_counts: bool,
    /// Somebody needs to hear of the atoms that a patch leaves in the membranes that it tells of.
    pub(crate) tells_atoms: bool,
    /// The nodes of a patch, and what the links that it cuts lead to.
    seats: Box<Seats>,
    beyond_cuts: Vec<Port>,
}

impl<'r> Rewriter<'r> {
    pub(crate) fn new(rules: &'r Compiled, symbols: &Symbols, limits: Limits) -> Self {
        let mut traits = rules.traits.iter().enumerate();
        Self {
            rules,
            max_size: limits.max_size,
            built: Vec::new(),
            bases: Vec::new(),
            values: Values::default(),
            contexts: Contexts::default(),
            extras: Extras::new(symbols),
            tells_atoms: true,
            seats: Box::default(),
            beyond_cuts: Vec::new(),
            tells_counts: traits
                .any(|(rule, traits)| traits.counts_ends && rules.placements.is_local(rule)),
        }
    }

    /// Rewrites the graph that a match was found in, or fails without touching it. Each node that is
    /// new, has moved, or has new contents or a new old neighbour is told to `changed`.
    #[inline(always)]
    pub(crate) fn apply(
        &mut self,
        graph: &mut Graph,
        found: Found<'_>,
        mut changed: impl FnMut(NodeId),
    ) -> Result<(), LimitReached> {
        self.values.start();
        match found {
            Found::Frames(found) => self.build(graph, found, &mut changed)?,
            Found::Simple(simple, bindings) => {
                self.patch(graph, (simple, bindings), &mut changed)?
            }
        }
        if self.tells_counts {
            graph.recounted_ends().for_each(changed);
        }
        graph.settle_hyperlinks();
        Ok(())
    }

    /// The matched nodes are detached.
    fn build(
        &mut self,
        graph: &mut Graph,
        found: Match<'_>,
        mut changed: impl FnMut(NodeId),
    ) -> Result<(), LimitReached> {
        if size::after(self.rules, graph, found) > self.max_size.max(graph.size()) {
            return Err(LimitReached::Size(self.max_size));
        }
        let rules = self.rules;
        self.built.clear();
        self.bases.clear();
        self.contexts.cut_links(rules, graph, found);
        let mut first_argument = 0;
        for frame in found.frames {
            let scope = &rules[frame.scope];
            let (head, base) = (found.slots(frame, scope), self.built.len());
            self.bases.push(base);
            for recipe in &scope.body.nodes {
                let at = |place: &Place| self.built[base + place.0 as usize];
                let node = match recipe {
                    BodyNode::Inherited { origin, .. } => {
                        let inherited = frame
                            .owner()
                            .map(|owner| self.built[self.bases[owner] + origin.0 as usize]);
                        inherited.unwrap_or(head.node(Slot::TOP))
                    }
                    BodyNode::Membrane {
                        parent,
                        symbol,
                        contexts,
                    } => {
                        let membrane = membrane_for(graph, at(parent), *symbol, head, contexts);
                        changed(membrane);
                        membrane
                    }
                    BodyNode::Atom {
                        parent,
                        symbol,
                        arity,
                    } => {
                        let atom = graph.add(at(parent), *symbol, Shape::Atom { arity: *arity });
                        changed(atom);
                        atom
                    }
                    BodyNode::Value {
                        parent,
                        value,
                        links,
                    } => {
                        let value = value_of(value, head);
                        let node =
                            self.values
                                .add(graph, at(parent), value, *links, &rules.symbols);
                        changed(node);
                        node
                    }
                    BodyNode::Copy {
                        parent,
                        original,
                        links,
                    } => {
                        let stand_in = add_stand_in(graph, at(parent), *links);
                        self.contexts.order_copy(head.get(*original), stand_in);
                        stand_in
                    }
                    BodyNode::Crossed { frame, origin, .. } => {
                        self.built[self.bases[head.get(*frame) as usize] + origin.0 as usize]
                    }
                };
                let contexts = recipe.contexts().iter().map(|&slot| head.node(slot));
                for context in contexts.filter(|&context| context != node) {
                    graph.move_children(context, node, &mut changed);
                }
                self.built.push(node);
            }
            let built = &self.built[base..];
            let nodes = [self.contexts.arguments_from(first_argument), built];
            first_argument += scope.plan.arguments.len();
            wire(graph, scope, head, nodes, rules.depth, &mut changed);
            if scope.body.has_extras() {
                self.extras.order(&scope.body, head, built);
            }
        }

        self.values.finish(rules, graph, found.pieces, &mut changed);
        self.contexts.finish(graph, rules.depth, &mut changed);
        self.extras
            .finish(rules, graph, &mut self.values, &mut changed);
        for node in found.taken() {
            // A rule set that came to the top level with global rules alone has gone already.
            if !graph.is_attached(node) && !graph.is_vacant(node) {
                graph.discard(node);
            }
        }
        Ok(())
    }
}

/// The head membrane of the largest context is used again, so that its contents need not move.
#[inline]
fn membrane_for(
    graph: &mut Graph,
    parent: NodeId,
    symbol: Symbol,
    head: Slots<'_>,
    contexts: &[Slot],
) -> NodeId {
    let contexts = contexts.iter().map(|&slot| head.node(slot));
    match contexts.max_by_key(|&context| graph.child_count(context)) {
        Some(largest) => {
            graph.attach(largest, parent, symbol);
            largest
        }
        None => graph.add(parent, symbol, Shape::Membrane),
    }
}

/// The ports of matched atoms and of arguments serve as connectors until all frames are wired, so two
/// head links may well be the two ends of one.
#[inline]
fn wire(
    graph: &mut Graph,
    scope: &Scope,
    head: Slots<'_>,
    [arguments, built]: [&[NodeId]; 2],
    depth: usize,
    mut changed: impl FnMut(NodeId),
) {
    for &(one, other) in &scope.body.wires {
        let ends = [one, other].map(|terminal| match terminal {
            Terminal::Head(end) => graph.partner(head.port(end)),
            Terminal::Argument(argument, side) => {
                graph.partner(arguments[argument].port(side as u32))
            }
            Terminal::Built(place, index) => built[place.0 as usize].port(index),
        });
        graph.connect(ends[0], ends[1]);
        if !matches!(one, Terminal::Built(..)) && !matches!(other, Terminal::Built(..)) {
            tell_joined(graph, ends, depth, &mut changed);
        }
    }
}
