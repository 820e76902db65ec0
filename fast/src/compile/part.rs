//! Splits a scope's variables into parts, and orders the search within each: start at a root,
//! follow links, climb to membranes, and only then choose among a membrane's children.

use std::cmp::Reverse;
use std::collections::VecDeque;

use super::code::{Op, Part};
use super::draft::Draft;
use super::ids::{End, Slot};
use super::scope::{Scope, Via};

/// Fills in `scope.plan.parts`, and returns for each the code that binds it, root first.
pub(super) fn split(scope: &mut Draft) -> Vec<Vec<Op>> {
    let mut children = vec![Vec::new(); scope.vars.len()];
    for slot in scope.own_slots() {
        children[scope[slot].parent.index()].push(slot);
    }
    for slot in scope.slots() {
        if !scope.is_import(slot) {
            let mut requires: Vec<_> = children[slot.index()]
                .iter()
                .map(|&child| scope[child].symbol)
                .collect();
            let values = scope
                .plan
                .typed
                .iter()
                .filter(|typed| typed.is_near && typed.host == slot);
            scope[slot].children = (requires.len() + values.count()) as u32;
            requires.sort_unstable();
            requires.dedup();
            scope[slot].requires = requires;
        }
    }

    for (index, anchor) in (0..).zip(scope.plan.anchors.clone()) {
        let (mut slot, mut depth) = (anchor.inner.slot, 0);
        while !scope.is_import(slot) {
            scope[slot].lead.get_or_insert((index, depth));
            (slot, depth) = (scope[slot].parent, depth + 1);
        }
    }

    let mut roots: Vec<_> = scope.outer_slots().collect();
    roots.sort_by_key(|&slot| Reverse((scope.first_root == Some(slot), promise(scope, slot))));
    let mut planner = Planner {
        bound: scope.slots().map(|slot| scope.is_import(slot)).collect(),
        scope,
        children,
    };
    roots
        .into_iter()
        .filter_map(|root| planner.part(root))
        .collect()
}

/// A guess at how few nodes fit a variable and how much binding it decides.
fn promise(scope: &Scope, slot: Slot) -> impl Ord + use<> {
    let var = &scope[slot];
    let closed_host = !scope[var.parent].open;
    (
        var.lead.is_some(),
        !var.is_nullary(),
        closed_host,
        var.parent != Slot::TOP,
        var.links.iter().any(Option::is_some),
        var.children,
    )
}

struct Planner<'a> {
    scope: &'a mut Draft,
    bound: Vec<bool>,
    children: Vec<Vec<Slot>>,
}

/// A part while it is being planned.
#[derive(Default)]
struct OpenPart {
    code: Vec<Op>,
    slots: Vec<Slot>,
    /// How many of `slots` have had their links followed.
    followed: usize,
    /// Children of bound membranes, the most promising first.
    waiting: VecDeque<Slot>,
}

impl Planner<'_> {
    fn part(&mut self, root: Slot) -> Option<Vec<Op>> {
        let mut part = OpenPart {
            waiting: [root].into(),
            ..OpenPart::default()
        };
        while let Some(slot) = part.waiting.pop_front() {
            if self.bound[slot.index()] {
                continue;
            }
            let is_nullary = self.scope[slot].is_nullary();
            part.code.push(if is_nullary {
                Op::TakeNullary(slot)
            } else if self.scope[slot].lead.is_some() {
                Op::Reach(slot)
            } else {
                Op::Scan {
                    slot,
                    scans_left: 0,
                }
            });
            self.bind(&mut part, slot, Via::Scan);
            while let Some(&slot) = part.slots.get(part.followed) {
                self.follow_links(&mut part, slot);
                part.followed += 1;
            }
        }
        if part.slots.is_empty() {
            return None;
        }
        self.scope.plan.parts.push(Part {
            root,
            start: 0,
            slots: part.slots,
        });
        Some(part.code)
    }

    fn bind(&mut self, part: &mut OpenPart, slot: Slot, via: Via) {
        self.bound[slot.index()] = true;
        self.scope[slot].via = via;
        self.scope[slot].part = self.scope.plan.parts.len();
        part.slots.push(slot);

        let mut children = std::mem::take(&mut self.children[slot.index()]);
        children.sort_by_key(|&child| {
            Reverse((self.scope[child].is_nullary(), promise(self.scope, child)))
        });
        part.waiting.extend(children);

        let parent = self.scope[slot].parent;
        if !self.bound[parent.index()] {
            part.code.push(Op::Climb {
                from: slot,
                to: parent,
            });
            self.bind(part, parent, Via::Child(slot));
        } else if via != Via::Scan {
            part.code.push(Op::CheckParent(slot));
        }
    }

    fn follow_links(&mut self, part: &mut OpenPart, slot: Slot) {
        for (port, link) in (0..).zip(self.scope[slot].links.clone()) {
            let (from, Some(to)) = (End { slot, port }, link) else {
                continue;
            };
            if !self.bound[to.slot.index()] {
                part.code.push(Op::Follow { from, to });
                self.bind(part, to.slot, Via::Link(to.port));
            } else if self.scope[slot].via != Via::Link(port) && (slot, port) < (to.slot, to.port) {
                part.code.push(Op::CheckLink(from, to));
            }
        }
    }
}
