//! The part of a state space that has been explored, as the checkers read it.

use foldhash::HashMap;

use qlmntal_spec::model::{Edge, PathStep};

/// The rule of the step by which a final state repeats.
const IDLE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) to: u32,
    pub(super) rule: u32,
}

impl Step {
    pub(super) fn hop(self) -> PathStep {
        PathStep::new(
            (self.rule != IDLE).then_some(self.rule as usize),
            self.to as usize,
        )
    }
}

/// The states from [`Kripke::expanded`] on have been found, but nothing is known of them.
pub(super) struct Kripke {
    /// The rules that a path must treat fairly, in ascending order.
    pub(super) fair: Vec<u32>,
    pub(super) state_count: usize,
    /// Where the steps of each expanded state begin, and then where they end.
    starts: Vec<usize>,
    steps: Vec<Step>,
    /// For each expanded state, the position of its labels among the `labellings`.
    labelling_of: Vec<u32>,
    labellings: Vec<Vec<bool>>,
    positions: HashMap<Vec<bool>, u32>,
    /// Spares each state an allocation.
    labels: Vec<bool>,
}

impl Kripke {
    pub(super) fn new(fair: &[usize]) -> Self {
        let mut fair = Vec::from_iter(fair.iter().map(|&rule| rule as u32));
        fair.sort_unstable();
        Self {
            fair,
            state_count: 1,
            starts: vec![0],
            steps: Vec::new(),
            labelling_of: Vec::new(),
            labellings: Vec::new(),
            positions: HashMap::default(),
            labels: Vec::new(),
        }
    }

    /// Takes in the next state: its successors with their rules, and which propositions hold.
    pub(super) fn add(&mut self, edges: &[Edge], propositions: &[bool]) {
        let (state, start) = (self.expanded() as u32, self.steps.len());
        for &Edge { to, rule, .. } in edges {
            self.state_count = self.state_count.max(to as usize + 1);
            self.steps.push(Step { to, rule });
        }
        let is_final = self.steps.len() == start;
        self.steps.extend(is_final.then_some(Step {
            to: state,
            rule: IDLE,
        }));
        self.starts.push(self.steps.len());
        self.labels.clear();
        self.labels.extend(propositions.iter().chain([&is_final]));
        let labelling = self
            .positions
            .get(&self.labels)
            .copied()
            .unwrap_or_else(|| {
                self.positions
                    .insert(self.labels.clone(), self.labellings.len() as u32);
                self.labellings.push(self.labels.clone());
                self.labellings.len() as u32 - 1
            });
        self.labelling_of.push(labelling);
    }

    pub(super) fn expanded(&self) -> usize {
        self.labelling_of.len()
    }

    pub(super) fn is_complete(&self) -> bool {
        self.expanded() == self.state_count
    }

    /// None for a state that is not expanded.
    pub(super) fn steps(&self, state: u32) -> &[Step] {
        match self.starts.get(state as usize..state as usize + 2) {
            Some(range) => &self.steps[range[0]..range[1]],
            None => &[],
        }
    }

    /// A number that states with the same labels share, and those labels.
    pub(super) fn labels(&self, state: u32) -> Option<(u32, &[bool])> {
        let labelling = *self.labelling_of.get(state as usize)?;
        Some((labelling, &self.labellings[labelling as usize]))
    }

    pub(super) fn is_enabled(&self, rule: u32, state: u32) -> bool {
        self.steps(state).iter().any(|step| step.rule == rule)
    }
}
