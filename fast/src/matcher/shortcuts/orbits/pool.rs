//! Candidates sorted into orbits, so that interchangeable nodes are counted, not enumerated.
//!
//! Of the units of an orbit that the match has not touched, only the first is ever offered: any match that uses a
//! later one is the mirror image of one that uses the first.

use std::ops::Range;

use super::units::Units;
use crate::graph::{Graph, NodeId, Symbol};
use crate::matcher::machine::query::Vacancy;
use crate::matcher::machine::stacks::Level;
use crate::matcher::shortcuts::history::History;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct PoolId(u32);

/// Ends a chain of members.
const NO_MEMBER: u32 = u32::MAX;

struct Pool {
    var: usize,
    symbol: Symbol,
    host: NodeId,
    /// The variable's pool before this one.
    shadowed: Option<PoolId>,
    entries: Range<u32>,
    first_orbit: u32,
    first_unit: u32,
    first_member: u32,
}

#[derive(Clone, Copy)]
struct Entry {
    node: NodeId,
    orbit: u32,
}

/// A run of entries: the candidates of an orbit, unit by unit, or all those that are in none.
struct Orbit {
    entries: Range<u32>,
    /// All entries before this one are matched.
    first: u32,
    /// The end of the first unit after the last touched one.
    reach: u32,
    /// The entries of each unit; 0 for the singles.
    stride: u32,
    first_unit: u32,
}

struct Unit {
    orbit: u32,
    members: Range<u32>,
    touched: bool,
}

/// A node of a unit.
#[derive(Clone, Copy)]
struct Member {
    node: NodeId,
    unit: u32,
    /// The same node in an earlier pool.
    earlier: u32,
}

/// The unit that a position of a pool lies in.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    pub(super) orbit: u32,
    pub(super) unit: u32,
    pub(super) start: u32,
    pub(super) end: u32,
    pub(super) touched: bool,
}

enum Undo {
    Pooled,
    Touched { unit: u32, reach: u32 },
    Skipped { orbit: u32, first: u32 },
}

/// A stack of pools. Positions count from the start of their pool.
#[derive(Default)]
pub(super) struct Pools {
    pools: Vec<Pool>,
    entries: Vec<Entry>,
    orbits: Vec<Orbit>,
    units: Vec<Unit>,
    members: Vec<Member>,
    /// For each node, its latest member.
    member_of: Vec<u32>,
    latest: Vec<Option<PoolId>>,
    history: History<Undo>,
}

impl Pools {
    pub(super) fn new(var_count: usize) -> Self {
        Self {
            latest: vec![None; var_count],
            ..Self::default()
        }
    }

    fn get(&self, pool: PoolId) -> &Pool {
        &self.pools[pool.0 as usize]
    }

    pub(super) fn latest(&self, var: usize, host: NodeId) -> Option<PoolId> {
        self.latest[var].filter(|&pool| self.get(pool).host == host)
    }

    pub(super) fn len(&self, pool: PoolId) -> u32 {
        self.get(pool).entries.len() as u32
    }

    pub(super) fn push(
        &mut self,
        level: Level,
        Vacancy { scope, slot, host }: Vacancy<'_>,
        units: &Units,
    ) -> PoolId {
        let (var, symbol) = (scope.var_number(slot), scope[slot].symbol);
        let id = PoolId(self.pools.len() as u32);
        let [first_entry, first_orbit, first_unit, first_member] = [
            self.entries.len(),
            self.orbits.len(),
            self.units.len(),
            self.members.len(),
        ]
        .map(|len| len as u32);
        for orbit in units.orbits() {
            let stride = units.candidates_of(&orbit[0]).len() as u32;
            self.push_orbit(
                orbit.iter().flat_map(|unit| units.candidates_of(unit)),
                stride,
            );
            orbit
                .iter()
                .for_each(|unit| self.push_unit(units.nodes_of(unit)));
        }
        self.push_orbit(&units.singles, 0);
        let shadowed = self.latest[var].replace(id);
        let entries = first_entry..self.entries.len() as u32;
        self.pools.push(Pool {
            var,
            symbol,
            host,
            shadowed,
            entries,
            first_orbit,
            first_unit,
            first_member,
        });
        self.history.record(level, Undo::Pooled);
        id
    }

    fn push_orbit<'a>(&mut self, nodes: impl IntoIterator<Item = &'a NodeId>, stride: u32) {
        let (orbit, first) = (self.orbits.len() as u32, self.entries.len() as u32);
        self.entries
            .extend(nodes.into_iter().map(|&node| Entry { node, orbit }));
        let end = self.entries.len() as u32;
        let reach = if stride == 0 { end } else { first + stride };
        self.orbits.push(Orbit {
            entries: first..end,
            first,
            reach,
            stride,
            first_unit: self.units.len() as u32,
        });
    }

    fn push_unit(&mut self, nodes: &[NodeId]) {
        let (unit, first) = (self.units.len() as u32, self.members.len());
        for &node in nodes {
            if self.member_of.len() <= node.index() {
                self.member_of.resize(node.index() + 1, NO_MEMBER);
            }
            let earlier =
                std::mem::replace(&mut self.member_of[node.index()], self.members.len() as u32);
            self.members.push(Member {
                node,
                unit,
                earlier,
            });
        }

        let members = first as u32..self.members.len() as u32;
        self.units.push(Unit {
            orbit: self.orbits.len() as u32 - 1,
            members,
            touched: false,
        });
    }

    fn pop(&mut self) {
        let pool = self.pools.pop().expect("each pool is popped once");
        self.latest[pool.var] = pool.shadowed;
        for Member { node, earlier, .. } in self.members.drain(pool.first_member as usize..) {
            self.member_of[node.index()] = earlier;
        }
        self.entries.truncate(pool.entries.start as usize);
        self.orbits.truncate(pool.first_orbit as usize);
        self.units.truncate(pool.first_unit as usize);
    }

    /// Notes that a node is matched, which tells its units from the rest of their orbits.
    #[inline]
    pub(super) fn touch(&mut self, level: Level, node: NodeId) {
        if let Some(&member) = self.member_of.get(node.index())
            && member != NO_MEMBER
        {
            self.touch_units(level, member);
        }
    }

    #[inline(never)]
    fn touch_units(&mut self, level: Level, mut member: u32) {
        while let Some(&Member {
            unit: id, earlier, ..
        }) = self.members.get(member as usize)
        {
            member = earlier;
            let unit = &mut self.units[id as usize];
            if std::mem::replace(&mut unit.touched, true) {
                continue;
            }
            let orbit = &mut self.orbits[unit.orbit as usize];
            self.history.record(
                level,
                Undo::Touched {
                    unit: id,
                    reach: orbit.reach,
                },
            );
            orbit.reach = orbit
                .reach
                .max(orbit.entries.start + (id - orbit.first_unit + 2) * orbit.stride);
        }
    }

    #[inline]
    pub(super) fn return_to(&mut self, level: Level) {
        while let Some(undo) = self.history.pop_above(level) {
            self.undo(undo);
        }
    }

    fn undo(&mut self, undo: Undo) {
        match undo {
            Undo::Pooled => self.pop(),
            Undo::Touched { unit, reach } => {
                let unit = &mut self.units[unit as usize];
                unit.touched = false;
                self.orbits[unit.orbit as usize].reach = reach;
            }
            Undo::Skipped { orbit, first } => self.orbits[orbit as usize].first = first,
        }
    }

    /// The first candidate on offer from position `next` on. `next` then stands behind it.
    pub(super) fn advance(
        &mut self,
        graph: &Graph,
        level: Level,
        pool: PoolId,
        next: &mut u32,
    ) -> Option<NodeId> {
        let entries = self.get(pool).entries.clone();
        let mut at = entries.start.saturating_add(*next);
        while at < entries.end {
            let Entry { node, orbit: id } = self.entries[at as usize];
            let orbit = &mut self.orbits[id as usize];
            if at < orbit.first {
                at = orbit.first;
            } else if at >= orbit.reach {
                at = orbit.entries.end;
            } else if graph.is_attached(node) {
                *next = at + 1 - entries.start;
                return Some(node);
            } else {
                if at == orbit.first {
                    self.history.record(
                        level,
                        Undo::Skipped {
                            orbit: id,
                            first: at,
                        },
                    );
                    orbit.first += 1;
                }
                at += 1;
            }
        }
        *next = entries.len() as u32;
        None
    }

    #[inline]
    pub(super) fn span(&self, pool: PoolId, position: u32) -> Option<Span> {
        let offset = self.get(pool).entries.start;
        let id = self.entries[(offset + position) as usize].orbit;
        let orbit = &self.orbits[id as usize];
        let ordinal = (offset + position - orbit.entries.start).checked_div(orbit.stride)?;
        let (unit, start) = (
            orbit.first_unit + ordinal,
            orbit.entries.start + ordinal * orbit.stride - offset,
        );
        Some(Span {
            orbit: id,
            unit,
            start,
            end: start + orbit.stride,
            touched: self.units[unit as usize].touched,
        })
    }

    /// Could a node of the unit be among the pool's candidates?
    pub(super) fn draws_on(&self, pool: PoolId, unit: u32, graph: &Graph) -> bool {
        let (pool, members) = (self.get(pool), &self.units[unit as usize].members);
        let mut members = self.members[members.start as usize..members.end as usize].iter();
        members.any(|&Member { node, .. }| {
            graph.symbol(node) == pool.symbol && graph.parent(node) == pool.host
        })
    }
}
