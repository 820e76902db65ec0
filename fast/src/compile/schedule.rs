//! Puts each typed context, test and anchor into a scope's code as soon as it is decided.

use super::code::Op;
use super::frame::{Content, Register};
use super::guard::Check;
use super::scope::Scope;

/// What a slot's content depends on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    /// It is there when the frame is made.
    Outside,
    /// This part alone.
    Part(usize),
    Several,
}

pub(super) struct Schedule<'a> {
    scope: &'a Scope,
    /// For each slot, once it is filled.
    sources: Vec<Option<Source>>,
    waiting_tests: Vec<u32>,
}

impl<'a> Schedule<'a> {
    pub(super) fn new(scope: &'a Scope) -> Self {
        let mut sources = vec![None; scope.width()];
        let crossed = scope.frame.crossings.iter().map(|crossing| crossing.to);
        for slot in scope
            .frame
            .borrowed
            .iter()
            .map(|&(slot, _)| slot)
            .chain(crossed)
        {
            sources[slot.index()] = Some(Source::Outside);
        }
        Self {
            scope,
            sources,
            waiting_tests: (0..scope.plan.tests.len() as u32).collect(),
        }
    }

    /// The code of a part, with all that its bindings decide. Parts must come in their order.
    pub(super) fn part(&mut self, part: usize, bindings: Vec<Op>) -> Vec<Op> {
        let (scope, mut code) = (self.scope, Vec::new());
        for op in bindings {
            code.push(op);
            let slot = match op {
                Op::Scan { slot, .. } | Op::TakeNullary(slot) | Op::Reach(slot) => slot,
                Op::Follow { to, .. } => to.slot,
                Op::Climb { to, .. } => to,
                _ => continue,
            };
            self.sources[slot.index()] = Some(Source::Part(part));
            let var = &scope[slot];
            // A membrane with neither context nor `@p` must end empty, and so has no rule set.
            if var.open || var.rule_set.is_some() || var.must_be_stable {
                code.push(Op::Inspect(slot));
            }
            for register in var.original.into_iter().chain(var.rule_set) {
                self.fill(register, Source::Part(part));
            }
            let anchors = (0..)
                .zip(&scope.plan.anchors)
                .filter(|(_, anchor)| anchor.inner.slot == slot);
            code.extend(anchors.map(|(index, _)| Op::CheckAnchor(index)));
            self.run_ready_tests(Source::Part(part), &mut code);
            for (index, typed) in (0..).zip(&scope.plan.typed) {
                if typed.is_near && typed.holders[0].slot == slot {
                    self.take_value(index, Source::Part(part), &mut code);
                }
            }
        }
        code
    }

    /// What is left after all parts.
    pub(super) fn rest(&mut self) -> Vec<Op> {
        let mut code = Vec::new();
        self.run_ready_tests(Source::Several, &mut code);
        for (index, _) in self.scope.late_values() {
            self.take_value(index, Source::Several, &mut code);
        }
        code
    }

    /// Does all that `child` borrows come from `source`?
    pub(super) fn supplies(&self, source: Source, child: &Scope) -> bool {
        child
            .frame
            .borrowed
            .iter()
            .all(|&(_, origin)| self.sources[origin.index()] == Some(source))
    }

    fn take_value(&mut self, index: u32, source: Source, code: &mut Vec<Op>) {
        code.push(Op::TakeValue(index));
        self.fill(self.scope.plan.typed[index as usize].register, source);
        self.run_ready_tests(source, code);
    }

    fn run_ready_tests(&mut self, here: Source, code: &mut Vec<Op>) {
        let mut waiting = std::mem::take(&mut self.waiting_tests);
        waiting.retain(|&index| {
            let test = &self.scope.plan.tests[index as usize];
            let mut sources = test
                .inputs
                .iter()
                .map(|input| self.sources[input.first.index()]);
            if sources.clone().any(|source| source.is_none()) {
                return true;
            }
            let local = !test.looks_afar && sources.all(|source| source == Some(here));
            code.push(Op::Test { index, local });
            if let Check::Bind(register, _) = test.check {
                self.fill(register, if local { here } else { Source::Several });
            }
            false
        });
        self.waiting_tests = waiting;
    }

    fn fill(&mut self, register: Register<impl Content>, source: Source) {
        for slot in register.slots() {
            self.sources[slot.index()] = Some(source);
        }
    }
}
