//! Matches a [simple](crate::compile::Simple) rule, and leaves the graph as it is.
//!
//! It tries the lists of the graph and knows no shortcut, so it gives up where the machine's would pay.

use qlmntal_spec::tree::Type;

use crate::compile::{Choice, Move, Operand, Pattern, Seat, Seats};
use crate::graph::{Graph, NodeId, Port, Value};
use crate::matcher::Bindings;
use crate::matcher::machine::arithmetic::{binary, relates, unary};
use crate::tuning::Tuning;

/// Why a search ends before it has tried all.
pub(in crate::matcher) enum Stop<E> {
    GaveUp,
    Told(E),
}

pub(super) struct PatternMatcher<'a> {
    pub(super) graph: &'a Graph,
    /// See [`Symbols::values`](crate::graph::Symbols::values).
    pub(super) names: &'a [Option<Value>],
    pub(super) bindings: &'a mut Bindings,
    /// The candidates that it may still try.
    pub(super) tries: u64,
    /// Given if all matches are wanted. It then skips mirror images, and gives up where orbits would pay.
    pub(super) for_all: Option<&'a Tuning>,
}

impl PatternMatcher<'_> {
    /// Shows `visit` the matches in a membrane.
    #[inline]
    pub(super) fn run<E>(
        &mut self,
        pattern: &Pattern,
        site: NodeId,
        visit: &mut impl FnMut(&Bindings) -> Result<(), E>,
    ) -> Result<(), Stop<E>> {
        self.bindings.seats[Seat::SITE] = site;
        if !pattern.opening.is_empty() && !self.make(&pattern.opening).ok_or(Stop::GaveUp)? {
            return Ok(());
        }
        match pattern.choices.split_first() {
            Some((first, later)) => self.choose(first, later, visit),
            None => visit(self.bindings).map_err(Stop::Told),
        }
    }

    /// Has a solitary pattern a match with this attached root?
    #[inline]
    pub(super) fn is_root(&mut self, pattern: &Pattern, root: NodeId) -> bool {
        let choice = &pattern.choices[0];
        self.bindings.seats[Seat::SITE] = self.graph.parent(root);
        self.bindings.seats[choice.seat] = root;
        self.graph.symbol(root) == choice.symbol && self.make(&choice.moves) == Some(true)
    }

    fn choose<E>(
        &mut self,
        choice: &Choice,
        later: &[Choice],
        visit: &mut impl FnMut(&Bindings) -> Result<(), E>,
    ) -> Result<(), Stop<E>> {
        let (graph, host) = (self.graph, self.bindings.seats[choice.host]);
        let (mut list, mut by_port) = (graph.list(host, choice.symbol), None);
        if let Some((port, known)) = choice.key
            && let Value::Hyperlink(hyperlink) =
                self.bindings.registers.get(&Operand::Register(known))
            && graph.incidences(hyperlink).len < list.len
        {
            (list, by_port) = (graph.incidences(hyperlink), Some(port));
        }
        if list.len > 1
            && (self.for_all).is_some_and(|tuning| tuning.is_crowd(list.len, choice.scans_left))
        {
            return Err(Stop::GaveUp);
        }
        for mut node in graph.members(list) {
            self.tries = self.tries.checked_sub(1).ok_or(Stop::GaveUp)?;
            if let Some(port) = by_port {
                let holder = graph.holder_of(node);
                node = holder.node;
                if (graph.symbol(node), graph.parent(node), holder.index)
                    != (choice.symbol, host, port)
                {
                    continue;
                }
            }
            self.bindings.seats[choice.seat] = node;
            if self.make(&choice.moves).ok_or(Stop::GaveUp)? {
                match later.split_first() {
                    Some((next, later)) => self.choose(next, later, visit)?,
                    None => visit(self.bindings).map_err(Stop::Told)?,
                }
            }
        }
        Ok(())
    }

    /// Do all succeed? `None` if a value is more than one atom.
    #[inline(always)]
    fn make(&mut self, moves: &[Move]) -> Option<bool> {
        let (graph, Bindings { seats, registers }) = (self.graph, &mut *self.bindings);
        let port = |seats: &Seats, (seat, index)| seats[seat].port(index);
        for next in moves {
            let succeeds = match *next {
                Move::Nullary {
                    seat,
                    host,
                    symbol,
                    after,
                } => {
                    seats[seat] = match after {
                        Some(atom) => graph.next(seats[atom]),
                        None => graph.list(seats[host], symbol).first,
                    };
                    seats[seat] != NodeId::NONE
                }
                Move::Follow {
                    from,
                    to,
                    symbol,
                    host,
                } => {
                    let Port { node, index } = graph.partner(port(seats, from));
                    seats[to.0] = node;
                    index == to.1
                        && graph.symbol(node) == symbol
                        && host.is_none_or(|host| graph.parent(node) == seats[host])
                }
                Move::Climb { from, to, symbol } => {
                    seats[to] = graph.parent(seats[from]);
                    seats[to] != NodeId::TOP && graph.symbol(seats[to]) == symbol
                }
                Move::Value {
                    holder,
                    seat,
                    kind,
                    to,
                } => {
                    let node = graph.partner(port(seats, holder)).node;
                    seats[seat] = node;
                    let name = match graph.int(node) {
                        Some(int) => Some(Value::Int(int)),
                        None if graph.links(node).len() == 1 => graph.name(node, self.names),
                        None if kind == Type::Ground => return None,
                        None => None,
                    };
                    let name = name.filter(|name| {
                        graph.parent(node) == graph.parent(seats[holder.0]) && name.is(kind)
                    });
                    name.map(|name| registers.set(to, name)).is_some()
                }
                Move::IsIn(seat, host) => graph.parent(seats[seat]) == seats[host],
                Move::Linked(one, other) => graph.partner(port(seats, one)) == port(seats, other),
                Move::Unlinked(one, other) => graph.partner(port(seats, one)) != port(seats, other),
                Move::Leaves(end, membrane) => {
                    let beyond = graph.partner(port(seats, end)).node;
                    graph
                        .outwards(beyond, seats[Seat::SITE])
                        .all(|node| node != seats[membrane])
                }
                Move::Differ(one, other) => seats[one] != seats[other],
                Move::Mirror(seat, root) => {
                    self.for_all.is_none_or(|tuning| !tuning.mirrors) || seats[root] < seats[seat]
                }
                Move::IsStable(seat) => graph.is_stable(seats[seat]),
                Move::HasNoRules(seat) => graph.rule_set(seats[seat]).is_none(),
                Move::Holds {
                    seat,
                    children,
                    takes_rules,
                } => {
                    let rule_sets = u32::from(takes_rules && graph.rule_set(seats[seat]).is_some());
                    graph.child_count(seats[seat]) == children + rule_sets
                }
                Move::Is(kind, ref value) => registers.get(value).is(kind),
                Move::Compare(relation, ref left, ref right) => {
                    relates(relation, registers.get(left), registers.get(right), &[])
                }
                Move::Unary(operation, to, ref only) => {
                    let result = unary(operation, registers.get(only));
                    result.map(|result| registers.set(to, result)).is_some()
                }
                Move::Binary(operation, to, ref left, ref right) => {
                    let result = binary(operation, registers.get(left), registers.get(right));
                    result.map(|result| registers.set(to, result)).is_some()
                }
                Move::Ends(to, ref hyperlink) => {
                    let result = graph.ends_of(registers.get(hyperlink));
                    result.map(|result| registers.set(to, result)).is_some()
                }
            };
            if !succeeds {
                return Some(false);
            }
        }
        Some(true)
    }
}
