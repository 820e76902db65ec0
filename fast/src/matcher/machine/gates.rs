//! Matches the links that contexts list, once it is known what the contexts hold.
//!
//! Inside its context a listed link leads to a port there, or by a connector to another listed link or
//! to the bundle. So gates form *chains*. Each chain starts at a port, of a matched atom or in a context,
//! and follows the link of the process from there without turning back.

use std::ops::Range;

use hashbrown::HashSet;

use super::joins::{self, LooseEnd, lies_between};
use super::search::{FrameId, Halt, Search};
use super::stacks::{Machine, Resume, Undo};
use crate::compile::{End, Op, Outside, Scope, Side};
use crate::graph::{NodeId, Port};

/// Where a gate stands.
#[derive(Clone, Copy)]
pub(crate) struct Station {
    /// The start of its chain.
    pub(crate) from: Port,
    /// The number of gates before it.
    pub(crate) position: u32,
    /// The side that faces the start.
    pub(crate) near_side: Side,
    /// If the chain ends here without meeting the far port: [`LooseEnd::is_named`].
    loose_end: Option<bool>,
}

impl Station {
    fn pack(self, slots: &mut [NodeId]) {
        let place = self.position * 2 + self.near_side as u32;
        slots[..3].copy_from_slice(&[self.from.node, NodeId(self.from.index), NodeId(place)]);
    }

    pub(crate) fn unpack(slots: &[NodeId]) -> Self {
        Self {
            from: Port {
                node: slots[0],
                index: slots[1].0,
            },
            position: slots[2].0 / 2,
            near_side: [Side::Outer, Side::Inner][slots[2].index() % 2],
            loose_end: None,
        }
    }
}

/// Stations the gates of the frames that the current instruction is for, from `first` on.
pub(super) fn station_from<C: Copy>(
    machine: &mut Machine<'_, C>,
    search: &Search<'_>,
    first: FrameId,
) -> Result<bool, Halt> {
    let end = match search.scope.code[search.pc as usize - 1] {
        Op::ListLinks { in_cells: true } => machine.frames.len() as FrameId,
        _ => search.frame + 1,
    };
    for target in first..end {
        let scope = &machine.rules[machine.frames[target as usize].scope];
        if scope.listed.is_empty() || target != search.frame && !scope.lists_late() {
            continue;
        }
        let start = machine.stations.len() as u32;
        machine.trail.push(Undo::Stationed(start));
        let mut planner = Planner {
            frame: target,
            scope,
            stations: vec![None; scope.gates.len()],
            listed_ports: Vec::new(),
            free_ports: vec![None; scope.listed.len()],
            has_way: false,
            machine,
        };
        planner.plan()?;
        let ways = planner
            .has_way
            .then_some(start..machine.stations.len() as u32);
        if !ways.is_some_and(|ways| choose(machine, search, target, ways)) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Takes the first of some ways, which have one station for each gate, and leaves the rest as a choice.
pub(super) fn choose<C: Copy>(
    machine: &mut Machine<'_, C>,
    search: &Search<'_>,
    target: FrameId,
    ways: Range<u32>,
) -> bool {
    let scope = &machine.rules[machine.frames[target as usize].scope];
    let (next, end) = (ways.start + scope.gates.len() as u32, ways.end);
    if next < end {
        machine.push_choice(Resume::Gates {
            frame: search.frame,
            pc: search.pc,
            target,
            next,
            end,
        });
    }
    scope.gates.iter().zip(ways).all(|(gate, index)| {
        let station = machine.stations[index as usize];
        station.pack(machine.slots_in(target, gate.register));
        let (from, reach) = (
            station.from,
            machine.node_in(target, scope.listed[gate.context].host),
        );
        (station.loose_end).is_none_or(|is_named| {
            joins::check_gate(
                machine,
                search,
                LooseEnd {
                    from,
                    reach,
                    is_named,
                },
            )
        })
    })
}

/// Adds to the machine's stations all ways for one frame. It recurses as deep as the rule has gates.
struct Planner<'m, 'r, C> {
    machine: &'m mut Machine<'r, C>,
    frame: FrameId,
    scope: &'r Scope,
    stations: Vec<Option<Station>>,
    /// The ports in contexts that have a gate so far.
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
    /// A gate that it must pass, so that chains are laid in one order only.
    must_pass: usize,
}

impl<C: Copy> Planner<'_, '_, C> {
    fn plan(&mut self) -> Result<(), Halt> {
        for (context, listed) in self.scope.listed.iter().enumerate() {
            if !listed.is_open && self.free_ports(context).len() > listed.gates.len() {
                return Ok(());
            }
        }
        self.start_chain()
    }

    fn start_chain(&mut self) -> Result<(), Halt> {
        let open =
            Vec::from_iter((0..self.stations.len()).filter(|&gate| self.stations[gate].is_none()));
        let Some(&first) = open.first() else {
            self.finish();
            return Ok(());
        };
        for &gate in &open {
            if let Outside::Atom(end) = self.scope.gates[gate].outside {
                return self.enter(self.chain(self.port(end), gate), gate);
            }
        }
        for gate in open {
            for port in self.free_ports(self.scope.gates[gate].context).to_vec() {
                self.with_listed(port, |planner| {
                    planner.leave(planner.chain(port, first), gate)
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

    /// Goes through a gate into its context.
    fn enter(&mut self, chain: Chain, gate: usize) -> Result<(), Halt> {
        self.pass(chain, gate, Side::Outer, |planner, chain| {
            let listed = &planner.scope.listed[planner.scope.gates[gate].context];
            let far = planner.machine.graph.partner(chain.from);
            if planner.is_in_context(far.node, chain.reach) {
                // A chain between two contexts is laid from its lower port.
                if !planner.listed_ports.contains(&chain.from) || chain.from < far {
                    planner.with_listed(far, |planner| planner.end_chain(chain))?;
                }
            } else if listed.is_open {
                planner.end_loosely(chain, gate, false)?;
            }
            listed
                .gates
                .clone()
                .try_for_each(|other| planner.leave(chain, other))
        })
    }

    /// Goes through a gate out of its context.
    fn leave(&mut self, chain: Chain, gate: usize) -> Result<(), Halt> {
        self.pass(chain, gate, Side::Inner, |planner, chain| {
            match planner.scope.gates[gate].outside {
                Outside::Atom(end)
                    if planner.machine.graph.partner(chain.from) == planner.port(end) =>
                {
                    planner.end_chain(chain)
                }
                Outside::Atom(_) => Ok(()),
                Outside::Gate(next) => planner.enter(chain, next),
                Outside::Nothing => planner.end_loosely(chain, gate, true),
            }
        })
    }

    /// Stations a gate at the end of a chain while `then` goes on, if it is free and on the way.
    fn pass(
        &mut self,
        chain: Chain,
        gate: usize,
        near_side: Side,
        then: impl FnOnce(&mut Self, Chain) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        let (machine, host) = (
            &mut *self.machine,
            self.scope.listed[self.scope.gates[gate].context].host,
        );
        machine.work += 1;
        machine.check_work()?;
        let reach = machine.node_in(self.frame, host);
        let goal = machine.graph.parent(machine.graph.partner(chain.from).node);
        if self.stations[gate].is_some() || !lies_between(machine, reach, [chain.reach, goal]) {
            return Ok(());
        }
        self.stations[gate] = Some(Station {
            from: chain.from,
            position: chain.len,
            near_side,
            loose_end: None,
        });
        let outcome = then(
            self,
            Chain {
                len: chain.len + 1,
                reach,
                ..chain
            },
        );
        self.stations[gate] = None;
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
        let station = self.stations[last];
        self.stations[last] = station.map(|station| Station {
            loose_end: Some(is_named),
            ..station
        });
        let outcome = self.end_chain(chain);
        self.stations[last] = station;
        outcome
    }

    fn end_chain(&mut self, chain: Chain) -> Result<(), Halt> {
        match self.stations[chain.must_pass] {
            Some(_) => self.start_chain(),
            None => Ok(()),
        }
    }

    /// All gates stand. It is a way if the closed contexts have no further free link.
    fn finish(&mut self) {
        let closed = self
            .scope
            .listed
            .iter()
            .zip(&self.free_ports)
            .filter(|(listed, _)| !listed.is_open);
        let mut ports = closed.flat_map(|(_, ports)| ports.iter().flatten());
        if ports.all(|port| self.listed_ports.contains(port)) {
            self.has_way = true;
            // Memory is dearer than time.
            self.machine.work += 16 * self.stations.len() as u64;
            self.machine.stations.extend(self.stations.iter().flatten());
        }
    }

    fn port(&self, end: End) -> Port {
        Port {
            node: self.machine.node_in(self.frame, end.slot),
            index: end.port,
        }
    }

    fn is_in_context(&self, atom: NodeId, host: NodeId) -> bool {
        let graph = &self.machine.graph;
        graph
            .outwards(atom, self.machine.root)
            .find(|&node| !graph.is_attached(node))
            == Some(host)
    }

    fn free_ports(&mut self, context: usize) -> &[Port] {
        let machine = &mut *self.machine;
        self.free_ports[context].get_or_insert_with(|| {
            let graph = &machine.graph;
            let nodes =
                graph.descendants(machine.node_in(self.frame, self.scope.listed[context].host));
            let membranes: HashSet<_> = nodes.iter().map(|&node| graph.parent(node)).collect();
            let is_inside =
                |node| graph.is_attached(node) && membranes.contains(&graph.parent(node));
            let ports = nodes.iter().flat_map(|&node| {
                let links = (0..).zip(graph.links(node));
                links
                    .filter(|(_, far)| !is_inside(far.node))
                    .map(move |(index, _)| Port { node, index })
            });
            let ports = ports.collect();
            machine.work += nodes.len() as u64;
            ports
        })
    }
}
