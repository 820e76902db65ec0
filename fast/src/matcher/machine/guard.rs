//! Matches typed contexts, and runs the tests of a guard.

use qlmntal_spec::tree::Type;

use super::arithmetic::{binary, relates, unary};
use super::checks::{partner, port};
use super::joins::lies_between;
use super::moves::take;
use super::query::Query;
use super::questions::Shortcuts;
use super::stacks::{Machine, Undo};
use crate::compile::{Check, Register, Term, Typed};
use crate::graph::{NodeId, Piece, Symbol, Value};

/// Takes the atoms of a typed context's value, and fills its register.
#[inline]
pub(super) fn take_value<S: Shortcuts>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &mut S,
    query: &Query<'_>,
    index: u32,
) -> bool {
    let typed = &query.scope.plan.typed[index as usize];
    let (graph, holder) = (&machine.graph, port(machine, query, typed.holders[0]));
    let node = graph.partner(holder).node;
    // A part that is matched alone does not know its imports.
    let host = if typed.is_near {
        graph.parent(holder.node)
    } else {
        machine.node(query, typed.host)
    };
    let value = if typed.holders.len() == 1 && graph.links(node).len() == 1 {
        let value = name_in(machine, node, host).filter(|value| value.is(typed.kind));
        value.inspect(|_| take(machine, shortcuts, node, query.stamp))
    } else if typed.kind == Type::Ground {
        take_graph(machine, shortcuts, query, typed, host)
    } else {
        None
    };
    value
        .map(|value| machine.set(query, typed.register, value))
        .is_some()
}

/// The name of a node, if it is an unmatched atom directly in `host`.
#[inline]
fn name_in<C>(machine: &Machine<'_, C>, node: NodeId, host: NodeId) -> Option<Value> {
    let graph = &machine.graph;
    (graph.is_attached(node) && graph.parent(node) == host).then(|| name_of(machine, node))?
}

#[inline]
pub(crate) fn name_of<C>(machine: &Machine<'_, C>, node: NodeId) -> Option<Value> {
    machine.graph.name(node, machine.names())
}

#[inline(never)]
fn take_graph<S: Shortcuts>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &mut S,
    query: &Query<'_>,
    typed: &Typed,
    host: NodeId,
) -> Option<Value> {
    let start = machine.values.pieces.len() as u32;
    if let [one, other] = typed.holders[..]
        && partner(machine, query, one) == port(machine, query, other)
    {
        let ends = [one, other].map(|end| machine.graph.parent(machine.node(query, end.slot)));
        return lies_between(machine, host, ends).then_some(Value::Graph { start, len: 0 });
    }
    machine.trail.push(Undo::Described(start));
    describe(machine, query, typed, host)?;
    for number in 0..machine.values.atoms.len() {
        take(
            machine,
            shortcuts,
            machine.values.atoms[number],
            query.stamp,
        );
    }
    let len = machine.values.pieces.len() as u32 - start;
    Some(Value::Graph { start, len })
}

/// Lists the atoms behind a context's first link and writes their pieces, if they are a value.
fn describe<C: Copy>(
    machine: &mut Machine<'_, C>,
    query: &Query<'_>,
    typed: &Typed,
    host: NodeId,
) -> Option<()> {
    let first = partner(machine, query, typed.holders[0]).node;
    machine.values.atoms.clear();
    machine.values.number(first);
    let (mut next, mut links) = (0, 0);
    while let Some(&node) = machine.values.atoms.get(next) {
        next += 1;
        let (name, arity) = (
            name_in(machine, node, host)?,
            machine.graph.links(node).len() as u32,
        );
        machine.work += u64::from(arity);
        machine.values.pieces.push(Piece::Atom { name, arity });
        for index in 0..arity {
            let end = machine.graph.partner(node.port(index));
            let piece = if machine.graph.is_attached(end.node) {
                Piece::Inner {
                    atom: machine.values.number(end.node),
                    index: end.index,
                }
            } else {
                links += 1;
                let is_it = |&holder| port(machine, query, holder) == end;
                Piece::Outer(typed.holders.iter().position(is_it)? as u32)
            };
            machine.values.pieces.push(piece);
        }
    }
    (links == typed.holders.len()).then_some(())
}

#[inline]
pub(super) fn passes<C: Copy>(machine: &mut Machine<'_, C>, query: &Query<'_>, index: u32) -> bool {
    let test = &query.scope.plan.tests[index as usize];
    machine.work += test.size;
    match &test.check {
        Check::Is(kind, term) => {
            evaluate(machine, query, term).is_some_and(|value| value.is(*kind))
        }
        Check::Compare(relation, left, right) => {
            let (Some(left), Some(right)) = (
                evaluate(machine, query, left),
                evaluate(machine, query, right),
            ) else {
                return false;
            };
            let pieces = &machine.values.pieces;
            machine.work += left.pieces(pieces).map_or(0, <[_]>::len) as u64;
            relates(*relation, left, right, pieces)
        }
        Check::Bind(register, term) => {
            let value = evaluate(machine, query, term);
            value
                .map(|value| machine.set(query, *register, value))
                .is_some()
        }
        Check::Uniq(history) => !has_fired(machine, query, *history, &test.inputs),
    }
}

#[inline(never)]
fn has_fired<C: Copy>(
    machine: &mut Machine<'_, C>,
    query: &Query<'_>,
    history: Symbol,
    tuple: &[Register<Value>],
) -> bool {
    machine.histories.start_key(history);
    for &register in tuple {
        let (value, pieces) = (machine.get(query, register), &machine.values.pieces);
        machine.work += value.pieces(pieces).map_or(0, <[_]>::len) as u64;
        machine
            .histories
            .add_to_key(value, pieces, &machine.rules.symbols);
    }
    machine.histories.is_known(&machine.graph, machine.site)
}

/// Most terms are leaves, which cost no call.
#[inline(always)]
pub(crate) fn evaluate<C: Copy>(
    machine: &Machine<'_, C>,
    query: &Query<'_>,
    term: &Term,
) -> Option<Value> {
    match term {
        Term::Register(register) => Some(machine.get(query, *register)),
        Term::Constant(value) => Some(*value),
        _ => operate(machine, query, term),
    }
}

fn operate<C: Copy>(machine: &Machine<'_, C>, query: &Query<'_>, term: &Term) -> Option<Value> {
    let value = |term| evaluate(machine, query, term);
    match term {
        Term::Unary(operation, operand) => unary(*operation, value(operand)?),
        Term::Binary(operation, operands) => {
            binary(*operation, value(&operands[0])?, value(&operands[1])?)
        }
        Term::Ends(register) => machine.graph.ends_of(machine.get(query, *register)),
        leaf => value(leaf),
    }
}
