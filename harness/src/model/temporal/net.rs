//! Graphs whose nodes lie over the states of a model, and the fair cycles in them.
//!
//! A cycle is *fair* if it keeps every promise, and each fair rule is taken on it or is somewhere not
//! enabled. A strongly connected component has one exactly if all its arcs together do that.

use std::collections::VecDeque;

use super::kripke::{Kripke, Step};
use qlmntal_spec::model::PathStep;

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub(super) to: u32,
    pub(super) rule: u32,
    pub(super) pending: u64,
}

pub(super) struct Net<'m> {
    model: &'m Kripke,
    /// The state of each node.
    pub(super) states: Vec<u32>,
    /// Where the arcs of each closed node end.
    ends: Vec<usize>,
    pub(super) arcs: Vec<Arc>,
}

/// For each node, a number that its component has if that has a fair cycle.
pub(super) struct FairComponents(Vec<u32>);

impl FairComponents {
    pub(super) fn contain(&self, node: u32) -> bool {
        self.0[node as usize] != NONE
    }
}

/// What a cycle has yet to do to be fair.
struct Debts {
    pending: u64,
    starved: Vec<u32>,
}

impl Debts {
    fn at(model: &Kripke, state: u32, pending: u64) -> Self {
        let enabled = model.steps(state).iter().map(|step| step.rule);
        Self {
            pending,
            starved: enabled
                .filter(|rule| model.fair.binary_search(rule).is_ok())
                .collect(),
        }
    }

    fn visit(&mut self, model: &Kripke, state: u32) {
        self.starved.retain(|&rule| model.is_enabled(rule, state));
    }

    fn take(&mut self, arc: Arc) {
        self.pending &= arc.pending;
        self.starved.retain(|&rule| rule != arc.rule);
    }

    fn are_paid(&self) -> bool {
        self.pending == 0 && self.starved.is_empty()
    }
}

impl<'m> Net<'m> {
    pub(super) fn new(model: &'m Kripke, states: Vec<u32>) -> Self {
        Self {
            model,
            states,
            ends: Vec::new(),
            arcs: Vec::new(),
        }
    }

    /// The arcs added since the last call are those of the next node.
    pub(super) fn close_node(&mut self) {
        self.ends.push(self.arcs.len());
    }

    fn arcs_of(&self, node: u32) -> &[Arc] {
        let start = (node as usize)
            .checked_sub(1)
            .and_then(|before| self.ends.get(before));
        match self.ends.get(node as usize) {
            Some(&end) => &self.arcs[*start.unwrap_or(&0)..end],
            None => &[],
        }
    }

    /// Tarjan's algorithm, on stacks of its own.
    pub(super) fn fair_components(&self) -> FairComponents {
        const DONE: u32 = u32::MAX;
        let count = self.states.len();
        // For an open node its position in `open`, plus one, which serves as its number.
        let (mut numbers, mut components) = (vec![0; count], vec![NONE; count]);
        let (mut open, mut calls) = (Vec::new(), Vec::new());
        for start in 0..count as u32 {
            let mut entered = (numbers[start as usize] == 0).then_some(start);
            loop {
                if let Some(node) = entered.take() {
                    open.push(node);
                    numbers[node as usize] = open.len() as u32;
                    calls.push((node, self.arcs_of(node).iter(), open.len() as u32));
                }
                let Some((node, arcs, lowest)) = calls.last_mut() else {
                    break;
                };
                if let Some(arc) = arcs.next() {
                    match numbers[arc.to as usize] {
                        0 => entered = Some(arc.to),
                        number => *lowest = number.min(*lowest),
                    }
                    continue;
                }
                let (node, lowest) = (*node, *lowest);
                calls.pop();
                if lowest < numbers[node as usize] {
                    let (_, _, outer) = calls.last_mut().expect("a lower node is still open");
                    *outer = lowest.min(*outer);
                    continue;
                }
                let members = &open[lowest as usize - 1..];
                let is_fair = self.is_fair(members, |node| {
                    (lowest..DONE).contains(&numbers[node as usize])
                });
                for member in open.drain(lowest as usize - 1..) {
                    numbers[member as usize] = DONE;
                    components[member as usize] = if is_fair { node } else { NONE };
                }
            }
        }
        FairComponents(components)
    }

    fn is_fair(&self, members: &[u32], is_member: impl Fn(u32) -> bool) -> bool {
        let mut debts = None;
        for &node in members {
            let state = self.states[node as usize];
            let mut inner = self
                .arcs_of(node)
                .iter()
                .filter(|arc| is_member(arc.to))
                .peekable();
            if inner.peek().is_none() {
                return false;
            }
            let debts = debts.get_or_insert_with(|| Debts::at(self.model, state, u64::MAX));
            debts.visit(self.model, state);
            inner.for_each(|&arc| debts.take(arc));
            if debts.are_paid() {
                return true;
            }
        }
        false
    }

    /// A shortest path over `allowed` arcs that ends with one that is `wanted`.
    fn path(
        &self,
        from: u32,
        allowed: impl Fn(Arc) -> bool,
        wanted: impl Fn(Arc) -> bool,
    ) -> Option<Vec<Arc>> {
        let (mut origins, mut queue) = (vec![None; self.states.len()], VecDeque::from([from]));
        while let Some(mut node) = queue.pop_front() {
            for (index, &arc) in self
                .arcs_of(node)
                .iter()
                .enumerate()
                .filter(|(_, arc)| allowed(**arc))
            {
                if wanted(arc) {
                    let mut path = vec![arc];
                    while let Some((before, index)) = origins[node as usize] {
                        path.push(self.arcs_of(before)[index]);
                        node = before;
                    }
                    path.reverse();
                    return Some(path);
                }
                if arc.to != from && origins[arc.to as usize].is_none() {
                    origins[arc.to as usize] = Some((node, index));
                    queue.push_back(arc.to);
                }
            }
        }
        None
    }

    /// The steps to a nearest node that is `wanted`, and that node.
    pub(super) fn reach(
        &self,
        from: u32,
        wanted: impl Fn(u32) -> bool,
    ) -> Option<(Vec<PathStep>, u32)> {
        let path = if wanted(from) {
            Vec::new()
        } else {
            self.path(from, |_| true, |arc| wanted(arc.to))?
        };
        Some((self.hops(&path), path.last().map_or(from, |arc| arc.to)))
    }

    /// The steps to a nearest fair component, and those of a fair cycle there.
    pub(super) fn lasso(
        &self,
        from: u32,
        components: &FairComponents,
    ) -> Option<[Vec<PathStep>; 2]> {
        let (stem, entry) = self.reach(from, |node| components.contain(node))?;
        let is_inside = |arc: Arc| components.0[arc.to as usize] == components.0[entry as usize];
        let pending = self
            .arcs_of(entry)
            .iter()
            .fold(0, |all, arc| all | arc.pending);
        let mut debts = Debts::at(self.model, self.states[entry as usize], pending);
        let (mut cycle, mut node) = (Vec::new(), entry);
        while cycle.is_empty() || node != entry || !debts.are_paid() {
            let helps = |arc: Arc| match debts.are_paid() {
                true => arc.to == entry,
                false => {
                    let relieves = |&rule: &u32| {
                        rule == arc.rule
                            || !self.model.is_enabled(rule, self.states[arc.to as usize])
                    };
                    debts.pending & !arc.pending != 0 || debts.starved.iter().any(relieves)
                }
            };
            for arc in self
                .path(node, is_inside, helps)
                .expect("the component is fair")
            {
                debts.take(arc);
                debts.visit(self.model, self.states[arc.to as usize]);
                cycle.push(arc);
                node = arc.to;
            }
        }
        Some([stem, self.hops(&cycle)])
    }

    fn hops(&self, path: &[Arc]) -> Vec<PathStep> {
        let step = |arc: &Arc| Step {
            to: self.states[arc.to as usize],
            rule: arc.rule,
        };
        path.iter().map(step).map(Step::hop).collect()
    }
}
