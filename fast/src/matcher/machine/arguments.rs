//! Matches the links that contexts list, once it is known what the contexts hold.
//!
//! Inside its context a listed link leads to a port there, or by a connector to another listed link or
//! to the bundle. So arguments form *chains*. Each chain starts at a port, of a matched atom or in a context,
//! and follows the link of the process from there without turning back.

use std::ops::Range;

use hashbrown::HashSet;

use super::joins::{self, lies_between};
use super::loose_ends::{LooseEnd, Offer};
use super::query::{Halt, Query};
use super::stacks::{Machine, Resume, Undo};
use crate::compile::{Cut, End, FrameId, Op, Outside, Scope, Side};
use crate::graph::{NodeId, Port};

/// Finds the cuts for the arguments of the frames that the current instruction is for, from `first` on.
pub(super) fn cut_from<C: Copy>(
    machine: &mut Machine<'_, C>,
    query: &Query<'_>,
    first: FrameId,
) -> Result<bool, Halt> {
    let end = match query.scope.plan.code[query.pc as usize - 1] {
        Op::ListLinks { in_cells: true } => machine.frames.len() as FrameId,
        _ => query.frame + 1,
    };
    for target in first..end {
        let scope = &machine.rules[machine.frames[target as usize].scope];
        if scope.plan.listed.is_empty() || target != query.frame && !scope.lists_late() {
            continue;
        }
        let start = machine.cuts.len() as u32;
        machine.trail.push(Undo::Cuts(start));
        let mut planner = Planner {
            frame: target,
            scope,
            cuts: vec![None; scope.plan.arguments.len()],
            listed_ports: Vec::new(),
            free_ports: vec![None; scope.plan.listed.len()],
            has_way: false,
            machine,
        };
        planner.plan()?;
        let ways = planner.has_way.then_some(start..machine.cuts.len() as u32);
        if !ways.is_some_and(|ways| choose(machine, query, target, ways)) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Takes the first of some ways, which have one cut for each argument, and leaves the rest as a choice.
pub(super) fn choose<C: Copy>(
    machine: &mut Machine<'_, C>,
    query: &Query<'_>,
    target: FrameId,
    ways: Range<u32>,
) -> bool {
    let scope = &machine.rules[machine.frames[target as usize].scope];
    let (next, end) = (ways.start + scope.plan.arguments.len() as u32, ways.end);
    if next < end {
        machine.push_choice(Resume::Cuts {
            frame: query.frame,
            pc: query.pc,
            target,
            next,
            end,
        });
    }
    scope
        .plan
        .arguments
        .iter()
        .zip(ways)
        .all(|(argument, index)| {
            let Offer { cut, loose_end } = machine.cuts[index as usize];
            machine.set_in(target, argument.cut, cut);
            let host = scope.plan.listed[argument.context].host;
            let (from, reach) = (cut.from, machine.node_in(target, host));
            let end = loose_end.map(|is_named| LooseEnd {
                from,
                reach,
                is_named,
            });
            end.is_none_or(|end| joins::check_argument(machine, query, end))
        })
}

/// Adds to the machine's cuts all ways for one frame. It recurses as deep as the rule has arguments.
struct Planner<'m, 'r, C> {
    machine: &'m mut Machine<'r, C>,
    frame: FrameId,
    scope: &'r Scope,
    cuts: Vec<Option<Offer>>,
    /// The ports in contexts that have an argument so far.
    listed_ports: Vec<Port>,
    /// For each context, once it is needed: its ports whose links leave it.
    free_ports: Vec<Option<Vec<Port>>>,
    has_way: bool,
}

/// A chain that is being laid.
#[derive(Clone, Copy)]
struct Chain {
    from: Port,
    len: u32,
    /// The membrane that it has come to.
    reach: NodeId,
    /// An argument that it must pass, so that chains are laid in one order only.
    must_pass: usize,
}

impl<C: Copy> Planner<'_, '_, C> {
    fn plan(&mut self) -> Result<(), Halt> {
        for (context, listed) in self.scope.plan.listed.iter().enumerate() {
            if !listed.is_open && self.free_ports(context).len() > listed.arguments.len() {
                return Ok(());
            }
        }
        self.start_chain()
    }

    fn start_chain(&mut self) -> Result<(), Halt> {
        let open =
            Vec::from_iter((0..self.cuts.len()).filter(|&argument| self.cuts[argument].is_none()));
        let Some(&first) = open.first() else {
            self.finish();
            return Ok(());
        };
        for &argument in &open {
            if let Outside::Atom(end) = self.scope.plan.arguments[argument].outside {
                return self.enter(self.chain(self.port(end), argument), argument);
            }
        }
        for argument in open {
            for port in self
                .free_ports(self.scope.plan.arguments[argument].context)
                .to_vec()
            {
                self.with_listed(port, |planner| {
                    planner.leave(planner.chain(port, first), argument)
                })?;
            }
        }
        Ok(())
    }

    fn chain(&self, from: Port, must_pass: usize) -> Chain {
        Chain {
            from,
            len: 0,
            reach: self.machine.graph.parent(from.node),
            must_pass,
        }
    }

    /// Goes through an argument into its context.
    fn enter(&mut self, chain: Chain, argument: usize) -> Result<(), Halt> {
        self.pass(chain, argument, Side::Outer, |planner, chain| {
            let listed = &planner.scope.plan.listed[planner.scope.plan.arguments[argument].context];
            let far = planner.machine.graph.partner(chain.from);
            if planner.is_in_context(far.node, chain.reach) {
                // A chain between two contexts is laid from its lower port.
                if !planner.listed_ports.contains(&chain.from) || chain.from < far {
                    planner.with_listed(far, |planner| planner.end_chain(chain))?;
                }
            } else if listed.is_open {
                planner.end_loosely(chain, argument, false)?;
            }
            listed
                .arguments
                .clone()
                .try_for_each(|other| planner.leave(chain, other))
        })
    }

    /// Goes through an argument out of its context.
    fn leave(&mut self, chain: Chain, argument: usize) -> Result<(), Halt> {
        self.pass(
            chain,
            argument,
            Side::Inner,
            |planner, chain| match planner.scope.plan.arguments[argument].outside {
                Outside::Atom(end)
                    if planner.machine.graph.partner(chain.from) == planner.port(end) =>
                {
                    planner.end_chain(chain)
                }
                Outside::Atom(_) => Ok(()),
                Outside::Argument(next) => planner.enter(chain, next),
                Outside::Nothing => planner.end_loosely(chain, argument, true),
            },
        )
    }

    /// Gives an argument its cut at the end of a chain while `then` goes on, if it is free and on the way.
    fn pass(
        &mut self,
        chain: Chain,
        argument: usize,
        near_side: Side,
        then: impl FnOnce(&mut Self, Chain) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        let (machine, host) = (
            &mut *self.machine,
            self.scope.plan.listed[self.scope.plan.arguments[argument].context].host,
        );
        machine.work += 1;
        machine.check_work()?;
        let reach = machine.node_in(self.frame, host);
        let goal = machine.graph.parent(machine.graph.partner(chain.from).node);
        // The atoms that a ghost held are no part of `cxt`, so no link passes through it.
        if self.cuts[argument].is_some()
            || !lies_between(machine, reach, [chain.reach, goal])
            || machine.nests.released.contains(&reach)
        {
            return Ok(());
        }
        let cut = Cut {
            from: chain.from,
            position: chain.len,
            near_side,
        };
        let loose_end = None;
        self.cuts[argument] = Some(Offer { cut, loose_end });
        let len = chain.len + 1;
        let outcome = then(
            self,
            Chain {
                len,
                reach,
                ..chain
            },
        );
        self.cuts[argument] = None;
        outcome
    }

    fn with_listed(
        &mut self,
        port: Port,
        then: impl FnOnce(&mut Self) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        if self.listed_ports.contains(&port) {
            return Ok(());
        }
        self.listed_ports.push(port);
        let outcome = then(self);
        self.listed_ports.pop();
        outcome
    }

    fn end_loosely(&mut self, chain: Chain, last: usize, is_named: bool) -> Result<(), Halt> {
        let (before, loose_end) = (self.cuts[last], Some(is_named));
        self.cuts[last] = before.map(|offer| Offer { loose_end, ..offer });
        let outcome = self.end_chain(chain);
        self.cuts[last] = before;
        outcome
    }

    fn end_chain(&mut self, chain: Chain) -> Result<(), Halt> {
        match self.cuts[chain.must_pass] {
            Some(_) => self.start_chain(),
            None => Ok(()),
        }
    }

    /// All arguments have cuts. It is a way if the closed contexts have no further free link.
    fn finish(&mut self) {
        let closed = self
            .scope
            .plan
            .listed
            .iter()
            .zip(&self.free_ports)
            .filter(|(listed, _)| !listed.is_open);
        let mut ports = closed.flat_map(|(_, ports)| ports.iter().flatten());
        if ports.all(|port| self.listed_ports.contains(port)) {
            self.has_way = true;
            // Memory is dearer than time.
            self.machine.work += 16 * self.cuts.len() as u64;
            self.machine.cuts.extend(self.cuts.iter().flatten());
        }
    }

    fn port(&self, end: End) -> Port {
        self.machine.node_in(self.frame, end.slot).port(end.port)
    }

    fn is_in_context(&self, atom: NodeId, host: NodeId) -> bool {
        let graph = &self.machine.graph;
        graph
            .outwards(atom, self.machine.site)
            .find(|&node| !graph.is_attached(node))
            == Some(host)
    }

    fn free_ports(&mut self, context: usize) -> &[Port] {
        let machine = &mut *self.machine;
        self.free_ports[context].get_or_insert_with(|| {
            let graph = &machine.graph;
            let nodes = graph
                .descendants(machine.node_in(self.frame, self.scope.plan.listed[context].host));
            let membranes: HashSet<_> = nodes.iter().map(|&node| graph.parent(node)).collect();
            let is_inside =
                |node| graph.is_attached(node) && membranes.contains(&graph.parent(node));
            let ports = nodes.iter().flat_map(|&node| {
                let links = (0..).zip(graph.links(node));
                links
                    .filter(|(_, far)| !is_inside(far.node))
                    .map(move |(index, _)| node.port(index))
            });
            let ports = ports.collect();
            machine.work += nodes.len() as u64;
            ports
        })
    }
}
