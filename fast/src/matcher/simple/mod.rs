//! Tries the [`pattern`] of a simple rule, for as long as that pays. The machine does the rest.

mod pattern;

use super::machine::stacks::Machine;
use super::{Found, Matcher};
use crate::compile::Simple;
use crate::graph::{Graph, NodeId};
use pattern::PatternMatcher;

pub(super) use pattern::Stop;

/// For how many searches a simple rule can save up its tries.
const SAVINGS: u32 = 128;
/// A join gains so little from live sets that it gets this many times the tries.
const JOIN_SHARE: u32 = 8;

impl<'r> Matcher<'r> {
    /// Any try may lead to a match, which costs a copy of the graph. So it stays within the work limit.
    #[inline]
    pub(super) fn list_simply<E>(
        &mut self,
        simple: &Simple,
        membrane: NodeId,
        mut visit: impl FnMut(&Graph, Found<'_>) -> Result<(), E>,
    ) -> Result<(), Stop<E>> {
        let (graph, mut matches) = (&self.machine.graph, 0);
        let each = graph.size() as u64 + 1;
        let tries = (self.machine.work_left() / each)
            .checked_sub(1)
            .ok_or(Stop::GaveUp)?;
        let mut matcher = PatternMatcher {
            graph,
            names: self.machine.names(),
            bindings: &mut self.bindings,
            tries,
            for_all: Some(&self.tuning),
        };
        let outcome = matcher.run(&simple.pattern, membrane, &mut |bindings| {
            matches += 1;
            visit(graph, Found::Simple(simple, bindings))
        });
        if outcome.is_ok() {
            self.machine.work += tries - matcher.tries + matches * graph.size() as u64;
        }
        outcome
    }

    #[inline]
    pub(super) fn simple(&self, rule: usize) -> Option<&'r Simple> {
        self.machine.rules.simple[rule]
            .as_ref()
            .filter(|_| self.tuning.simple_rules)
    }

    /// Is there a match, which the bindings then hold? `None` if that is left to the machine.
    #[inline(always)]
    pub(super) fn find_simply(&mut self, simple: &Simple, membrane: NodeId) -> Option<bool> {
        let (Machine { rules, graph, .. }, pattern) = (&self.machine, &simple.pattern);
        let live = &mut self.shortcuts.live;
        let share = if pattern.is_join { JOIN_SHARE } else { 1 };
        let earned = self.tuning.simple_tries * share * pattern.choices.len() as u32;
        let debt = &mut self.debts[simple.rule];
        let tries = u64::from(earned * SAVINGS - *debt).min(self.machine.limits.max_work);
        let mut matcher = PatternMatcher {
            graph,
            names: self.machine.names(),
            bindings: &mut self.bindings,
            tries,
            for_all: None,
        };
        if live.keeps(simple.rule) {
            let scope = &rules[rules.outermost[simple.rule]];
            let is_root = |node| matcher.is_root(pattern, node);
            return pattern
                .is_solitary
                .then(|| live.find_root(graph, scope, membrane, is_root))?;
        }
        let outcome = matcher.run(pattern, membrane, &mut |_| Err(()));
        *debt = (*debt + (tries - matcher.tries) as u32).saturating_sub(earned);
        match outcome {
            Ok(()) => Some(false),
            Err(Stop::Told(())) => Some(true),
            Err(Stop::GaveUp) => None,
        }
    }
}
