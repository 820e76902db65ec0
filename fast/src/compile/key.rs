//! Finds the scans whose result a test for equality decides.

use qlmntal_spec::tree::{Order, Relation};

use super::code::Op;
use super::guard::{Check, Key, Known, Term};
use super::ids::Slot;
use super::scope::{Scope, Via};

pub(super) fn find_keys(scope: &mut Scope) {
    // Registers and variables alike.
    let mut filled = Vec::from_iter(scope.frame.borrowed.iter().map(|&(slot, _)| slot));
    for position in 0..scope.plan.code.len() {
        match scope.plan.code[position] {
            Op::Scan { slot, .. } => {
                scope[slot].key = key(scope, slot, &filled);
                filled.push(slot);
            }
            Op::Follow { to, .. } => filled.push(to.slot),
            Op::TakeValue(index) => filled.push(scope.plan.typed[index as usize].register.first),
            Op::Test { index, .. } => {
                if let Check::Bind(register, _) = scope.plan.tests[index as usize].check {
                    filled.push(register.first);
                }
            }
            _ => {}
        }
    }
}

fn key(scope: &Scope, slot: Slot, filled: &[Slot]) -> Option<Key> {
    let equations = scope
        .plan
        .tests
        .iter()
        .filter_map(|test| match &test.check {
            Check::Compare(
                Relation::Ints(Order::Equal) | Relation::SameUnary | Relation::SameGround,
                left,
                right,
            ) => Some([(left, right), (right, left)]),
            _ => None,
        });
    let holder_of = |term: &Term| {
        let typed = scope
            .plan
            .typed
            .iter()
            .find(|typed| *term == Term::Register(typed.register))?;
        (typed.holders.len() == 1).then_some(typed.holders[0])
    };
    equations.flatten().find_map(|(sought, other)| {
        let holder = holder_of(sought).filter(|holder| leads_back(scope, holder.slot, slot))?;
        let known = match is_known(other, filled) {
            true => Known::Term(other.clone()),
            false => Known::HeldAt(holder_of(other).filter(|end| filled.contains(&end.slot))?),
        };
        Some(Key {
            holder,
            known,
            source: holder_of(other),
        })
    })
}

fn is_known(term: &Term, filled: &[Slot]) -> bool {
    match term {
        Term::Register(register) | Term::Ends(register) => filled.contains(&register.first),
        Term::Constant(_) => true,
        Term::Unary(_, operand) => is_known(operand, filled),
        Term::Binary(_, operands) => operands.iter().all(|operand| is_known(operand, filled)),
    }
}

/// Does the node of `from` decide that of `to`, which the plan binds on the way there?
fn leads_back(scope: &Scope, mut from: Slot, to: Slot) -> bool {
    while from != to {
        let var = &scope[from];
        from = match var.via {
            Via::Link(port) => {
                var.links[port as usize]
                    .expect("the plan followed this link")
                    .slot
            }
            Via::Scan => var.parent,
            Via::Child(_) | Via::Import(_) => return false,
        };
    }
    true
}
