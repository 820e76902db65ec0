//! Decides a CTL formula by labelling states, in time linear in the model for each operator.
//!
//! While some states are unexpanded, each subformula has the states where it holds whatever those turn
//! out to be, and the states where it may. Every state has a fair path, so fairness changes `EG` alone.

use std::rc::Rc;

use super::{
    Counterexample, Obstacle, Verdict,
    formula::{Connective, Formula, Id, Node, Operator, Paths},
    kripke::Kripke,
    net::{Arc, Net},
};

/// What every formula can be said with.
#[derive(Clone, Copy)]
enum Core {
    True,
    Label(usize),
    Not(Id),
    And(Id, Id),
    ExistsNext(Id),
    ExistsUntil(Id, Id),
    ExistsAlways(Id),
}

/// Each node stands after its operands.
pub(super) struct Query {
    nodes: Vec<Core>,
    root: Id,
}

impl Query {
    pub(super) fn new(formula: &Formula) -> Self {
        let mut query = Self {
            nodes: vec![Core::True],
            root: 0,
        };
        let mut lowered = Vec::new();
        for &node in &formula.0 {
            query.root = query.lower(node, &lowered);
            lowered.push(query.root);
        }
        query
    }

    fn add(&mut self, node: Core) -> Id {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn not(&mut self, operand: Id) -> Id {
        match self.nodes[operand] {
            Core::Not(inner) => inner,
            _ => self.add(Core::Not(operand)),
        }
    }

    fn implies(&mut self, left: Id, right: Id) -> Id {
        let not_right = self.not(right);
        let breach = self.add(Core::And(left, not_right));
        self.not(breach)
    }

    /// `E[a W b]`.
    fn exists_weak_until(&mut self, a: Id, b: Id) -> Id {
        let [arrives, waits] =
            [Core::ExistsUntil(a, b), Core::ExistsAlways(a)].map(|node| self.add(node));
        let neither = Core::And(self.not(arrives), self.not(waits));
        let neither = self.add(neither);
        self.not(neither)
    }

    fn lower(&mut self, node: Node, lowered: &[Id]) -> Id {
        const TRUE: Id = 0;
        match node {
            Node::Constant(true) => TRUE,
            Node::Constant(false) => self.not(TRUE),
            Node::Label(label) => self.add(Core::Label(label)),
            Node::Not(a) => self.not(lowered[a]),
            Node::Connect(Connective::And, a, b) => self.add(Core::And(lowered[a], lowered[b])),
            Node::Connect(Connective::Implies, a, b) => self.implies(lowered[a], lowered[b]),
            Node::Connect(Connective::Or, a, b) => {
                let not_a = self.not(lowered[a]);
                self.implies(not_a, lowered[b])
            }
            Node::Connect(Connective::Iff, a, b) => {
                let both = Core::And(
                    self.implies(lowered[a], lowered[b]),
                    self.implies(lowered[b], lowered[a]),
                );
                self.add(both)
            }
            Node::Temporal(Some(Paths::Some), operator) => match operator {
                Operator::Next(a) => self.add(Core::ExistsNext(lowered[a])),
                Operator::Eventually(a) => self.add(Core::ExistsUntil(TRUE, lowered[a])),
                Operator::Always(a) => self.add(Core::ExistsAlways(lowered[a])),
                Operator::Until(a, b) => self.add(Core::ExistsUntil(lowered[a], lowered[b])),
                Operator::WeakUntil(a, b) => self.exists_weak_until(lowered[a], lowered[b]),
                Operator::Release(a, b) => {
                    let both = self.add(Core::And(lowered[a], lowered[b]));
                    self.exists_weak_until(lowered[b], both)
                }
            },
            Node::Temporal(_, operator) => {
                let breach = match operator {
                    Operator::Next(a) => Core::ExistsNext(self.not(lowered[a])),
                    Operator::Eventually(a) => Core::ExistsAlways(self.not(lowered[a])),
                    Operator::Always(a) => Core::ExistsUntil(TRUE, self.not(lowered[a])),
                    Operator::Until(a, b) => {
                        let (not_a, not_b) = (self.not(lowered[a]), self.not(lowered[b]));
                        let neither = self.add(Core::And(not_a, not_b));
                        let breach = self.exists_weak_until(not_b, neither);
                        return self.not(breach);
                    }
                    Operator::WeakUntil(a, b) => {
                        let (not_a, not_b) = (self.not(lowered[a]), self.not(lowered[b]));
                        Core::ExistsUntil(not_b, self.add(Core::And(not_a, not_b)))
                    }
                    Operator::Release(a, b) => {
                        Core::ExistsUntil(self.not(lowered[a]), self.not(lowered[b]))
                    }
                };
                let breach = self.add(breach);
                self.not(breach)
            }
        }
    }

    pub(super) fn check(&self, model: &Kripke, max_memory: usize) -> Verdict {
        if 2 * self.nodes.len() * model.state_count > max_memory {
            return Verdict::Open(Obstacle::Memory);
        }
        let mut labelling = Labelling {
            model,
            before: Predecessors::new(model),
            nodes: &self.nodes,
            sets: Vec::new(),
        };
        for &node in &self.nodes {
            let sure: Set = labelling.states(node, false).into();
            let possible = if model.is_complete() {
                sure.clone()
            } else {
                labelling.states(node, true).into()
            };
            labelling.sets.push([sure, possible]);
        }
        match [true, false].map(|value| labelling.is(self.root, value, 0)) {
            [true, _] => Verdict::Holds,
            [_, true] => Verdict::Fails(labelling.counterexample(self.root)),
            _ => Verdict::Open(Obstacle::Unexplored),
        }
    }
}

type Set = Rc<[bool]>;

struct Labelling<'a> {
    model: &'a Kripke,
    before: Predecessors,
    nodes: &'a [Core],
    /// For each node so far, where it is sure to hold and where it may.
    sets: Vec<[Set; 2]>,
}

impl Labelling<'_> {
    /// With `hopeful`, the unexpanded states are taken to do all that the formula needs.
    fn states(&self, node: Core, hopeful: bool) -> Vec<bool> {
        let (model, set) = (self.model, |id: Id| &self.sets[id][usize::from(hopeful)]);
        let each = |test: &dyn Fn(usize) -> bool| Vec::from_iter((0..model.state_count).map(test));
        let is_hope = |state: usize| hopeful && state >= model.expanded();
        match node {
            Core::True => each(&|_| true),
            Core::Label(label) => each(&|state| {
                model
                    .labels(state as u32)
                    .map_or(hopeful, |(_, labels)| labels[label])
            }),
            Core::Not(a) => each(&|state| !self.sets[a][usize::from(!hopeful)][state]),
            Core::And(a, b) => each(&|state| set(a)[state] && set(b)[state]),
            Core::ExistsNext(a) => each(&|state| {
                is_hope(state)
                    || model
                        .steps(state as u32)
                        .iter()
                        .any(|step| set(a)[step.to as usize])
            }),
            Core::ExistsUntil(a, b) => self.before.close(
                each(&|state| set(b)[state] || is_hope(state) && set(a)[state]),
                set(a),
            ),
            Core::ExistsAlways(a) => {
                let fair = self.net_from(set(a)).fair_components();
                self.before.close(
                    each(&|state| fair.contain(state as u32) || is_hope(state) && set(a)[state]),
                    set(a),
                )
            }
        }
    }

    /// The model, with only the steps that leave these states.
    fn net_from(&self, states: &[bool]) -> Net<'_> {
        let mut net = Net::new(self.model, (0..states.len() as u32).collect());
        for (state, &is_kept) in (0..).zip(states) {
            let steps = self.model.steps(state).iter().filter(|_| is_kept);
            net.arcs.extend(steps.map(|step| Arc {
                to: step.to,
                rule: step.rule,
                pending: 0,
            }));
            net.close_node();
        }
        net
    }

    /// Is the node sure to have this value in the state?
    fn is(&self, node: Id, value: bool, state: u32) -> bool {
        self.sets[node][usize::from(!value)][state as usize] == value
    }

    /// Follows the reasons why a formula fails for as long as they lie on one path. `None` if they are
    /// about all paths from the start.
    fn counterexample(&self, root: Id) -> Option<Counterexample> {
        // For each node, whether a path can show that it fails, and that it holds.
        let mut shows: Vec<[bool; 2]> = Vec::new();
        for &node in self.nodes {
            shows.push(match node {
                Core::True | Core::Label(_) => [false; 2],
                Core::Not(a) => [shows[a][1], shows[a][0]],
                Core::And(a, b) => [0, 1].map(|value| shows[a][value] || shows[b][value]),
                Core::ExistsNext(_) | Core::ExistsUntil(..) | Core::ExistsAlways(_) => {
                    [false, true]
                }
            });
        }
        let (mut node, mut value, mut state) = (root, false, 0);
        let (mut hops, mut has_path) = (Vec::new(), false);
        loop {
            node = match (self.nodes[node], value) {
                (Core::Not(a), _) => {
                    value = !value;
                    a
                }
                (Core::And(a, b), _) => {
                    let reasons = [b, a]
                        .into_iter()
                        .filter(|&operand| self.is(operand, value, state));
                    // One that is about all paths comes last if it is enough, and first if it is needed.
                    let rank = |&operand: &Id| match (shows[operand], value) {
                        (shown, _) if shown[usize::from(value)] => 2,
                        (shown, _) => u8::from((shown == [false; 2]) != value),
                    };
                    reasons
                        .max_by_key(rank)
                        .expect("an operand gives it its value")
                }
                (Core::ExistsNext(a), true) => {
                    let step = self
                        .model
                        .steps(state)
                        .iter()
                        .find(|step| self.is(a, true, step.to))?;
                    hops.push(step.hop());
                    (state, has_path) = (step.to, true);
                    a
                }
                (Core::ExistsUntil(a, b), true) => {
                    let (path, end) = self
                        .net_from(&self.sets[a][0])
                        .reach(state, |state| self.is(b, true, state))?;
                    hops.extend(path);
                    (state, has_path) = (end, true);
                    b
                }
                (Core::ExistsAlways(a), true) => {
                    let net = self.net_from(&self.sets[a][0]);
                    let [path, cycle] = net.lasso(state, &net.fair_components())?;
                    return Some(Counterexample::new([hops, path].concat(), cycle));
                }
                (Core::True | Core::Label(_), _) => {
                    return Some(Counterexample::new(hops, Vec::new()));
                }
                (_, false) => return has_path.then(|| Counterexample::new(hops, Vec::new())),
            };
        }
    }
}

struct Predecessors {
    /// Where those of each state begin, and then where they end.
    starts: Vec<usize>,
    states: Vec<u32>,
}

impl Predecessors {
    fn new(model: &Kripke) -> Self {
        let steps = || {
            (0..model.expanded() as u32).flat_map(|from| {
                model
                    .steps(from)
                    .iter()
                    .map(move |step| (from, step.to as usize))
            })
        };
        let mut starts = vec![0; model.state_count + 1];
        steps().for_each(|(_, to)| starts[to] += 1);
        for state in 1..starts.len() {
            starts[state] += starts[state - 1];
        }
        let mut states = vec![0; starts[model.state_count]];
        for (from, to) in steps() {
            starts[to] -= 1;
            states[starts[to]] = from;
        }
        Self { starts, states }
    }

    /// Adds to `set` the states from which it is reached `through` these alone.
    fn close(&self, mut set: Vec<bool>, through: &[bool]) -> Vec<bool> {
        let mut pending = Vec::from_iter((0..set.len()).filter(|&state| set[state]));
        while let Some(state) = pending.pop() {
            for &before in &self.states[self.starts[state]..self.starts[state + 1]] {
                let before = before as usize;
                if through[before] && !std::mem::replace(&mut set[before], true) {
                    pending.push(before);
                }
            }
        }
        set
    }
}
