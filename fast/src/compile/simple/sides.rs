//! The head and the body of a simple rule in one form, so that they can be compared.

use super::pattern::Operands;
use super::seats::Operand;
use crate::compile::{BodyNode, Place, Scope, Term, Terminal, Var};
use crate::graph::Symbol;

/// A node of either side. Each side begins with the site, and a parent comes before its children.
pub(super) struct Node {
    pub(super) label: Label,
    pub(super) parent: usize,
    /// What each port leads to.
    pub(super) links: Vec<Lead>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Label {
    Atom(Symbol),
    Value(Operand),
    Membrane(Symbol),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Lead {
    /// A port of the same side.
    Inner(usize, u32),
    /// Whatever this loose port of the head leads to.
    Outer(usize, u32),
}

/// Its nodes are numbered as their seats are.
pub(super) fn head(scope: &Scope, operands: &Operands) -> Vec<Node> {
    let node = |(index, var): (usize, &Var)| Node {
        label: match var.is_membrane {
            true => Label::Membrane(var.symbol),
            false => Label::Atom(var.symbol),
        },
        parent: var.parent.index(),
        links: Vec::from_iter((0..).zip(&var.links).map(|(port, link)| {
            link.map_or(Lead::Outer(index, port), |end| {
                Lead::Inner(end.slot.index(), end.port)
            })
        })),
    };
    let mut nodes = Vec::from_iter(scope.vars.iter().enumerate().map(node));
    for typed in &scope.plan.typed {
        let (holder, port) = (typed.holders[0].slot.index(), typed.holders[0].port);
        nodes[holder].links[port as usize] = Lead::Inner(nodes.len(), 0);
        nodes.push(Node {
            label: Label::Value(operands[&typed.register]),
            parent: typed.host.index(),
            links: vec![Lead::Inner(holder, port)],
        });
    }
    nodes
}

/// Its nodes are numbered as their places are.
pub(super) fn body(
    scope: &Scope,
    operands: &Operands,
    label: impl Fn(Operand) -> Label,
) -> Option<Vec<Node>> {
    let is_inner_token = |place: &Place| matches!(scope.body.nodes[place.0 as usize], BodyNode::Atom { parent, .. } if parent != Place(0));
    if !scope.body.held.iter().all(is_inner_token) || !scope.body.fusions.is_empty() {
        return None;
    }
    let node = |recipe: &BodyNode| {
        let (label, parent, arity) = match *recipe {
            BodyNode::Inherited { origin, .. } => (Label::Membrane(Symbol::MEMBRANE), origin, 0),
            BodyNode::Membrane { parent, symbol, .. } => (Label::Membrane(symbol), parent, 0),
            BodyNode::Atom {
                parent,
                symbol,
                arity,
            } => (Label::Atom(symbol), parent, arity),
            BodyNode::Value {
                parent,
                value: Term::Register(register),
                links: 1,
            } => (label(operands[&register]), parent, 1),
            BodyNode::Value {
                parent,
                value: Term::Constant(value),
                links: 1,
            } => (label(Operand::Constant(value)), parent, 1),
            _ => return None,
        };
        let links = vec![Lead::Inner(0, 0); arity as usize];
        Some(Node {
            label,
            parent: parent.0 as usize,
            links,
        })
    };
    let mut nodes = scope
        .body
        .nodes
        .iter()
        .map(node)
        .collect::<Option<Vec<_>>>()?;
    for (from, to) in
        (scope.body.wires.iter()).flat_map(|&(one, other)| [(one, other), (other, one)])
    {
        if let Terminal::Built(place, port) = from {
            nodes[place.0 as usize].links[port as usize] = match to {
                Terminal::Built(place, port) => Lead::Inner(place.0 as usize, port),
                Terminal::Head(end) => Lead::Outer(end.slot.index(), end.port),
                Terminal::Argument(..) => return None,
            };
        }
    }
    Some(nodes)
}
