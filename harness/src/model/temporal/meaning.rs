//! What a formula means in any model. These questions are hard, so each gets only so much work.

use foldhash::HashMap;
use itertools::{Itertools, iproduct};

use super::{
    Obstacle,
    automaton::{Automaton, Move},
    formula::{Connective, Formula, Id, Node},
    ltl::accepts_nothing,
    tableau::Tableau,
};

const MAX_EVALUATIONS: usize = 4_096;
const MAX_WORK: u64 = 10_000_000;

/// Whether it is certain that two formulas of LTL hold of the same paths.
pub(super) fn are_equivalent(one: Formula, other: &Formula) -> bool {
    let agreement = one.connected(Connective::Iff, other);
    let is_temporal = |node: &Node| matches!(node, Node::Temporal(..));
    is_contradiction(&agreement.clone().negated())
        || agreement.0.iter().any(is_temporal)
            && accepts_nothing(UnderAnyLabels {
                tableau: Tableau::refuting(&agreement, MAX_WORK),
                labels: agreement.labels().sorted().dedup().collect(),
            })
}

/// Whether it is certain that a formula fails, whatever values its labels and temporal parts have.
pub(super) fn is_contradiction(formula: &Formula) -> bool {
    let nodes = without_repetitions(formula);
    let (root, mut values, mut assumed) = (nodes.len() - 1, vec![None; nodes.len()], Vec::new());
    for _ in 0..MAX_EVALUATIONS {
        evaluate(&nodes, &mut values);
        match values[root] {
            Some(true) => return false,
            Some(false) => {
                while let Some(id) = assumed.pop_if(|id| values[*id] == Some(false)) {
                    values[id] = None;
                }
                match assumed.last() {
                    Some(&id) => values[id] = Some(false),
                    None => return true,
                }
            }
            None => {
                let id = open_part(&nodes, &values, root);
                values[id] = Some(true);
                assumed.push(id);
            }
        }
    }
    false
}

/// Parts that are written alike become one node, and so get one value.
fn without_repetitions(formula: &Formula) -> Vec<Node> {
    let (mut nodes, mut ids, mut known) = (Vec::new(), Vec::new(), HashMap::default());
    for node in &formula.0 {
        let node = node.renumbered(|id| ids[id]);
        ids.push(*known.entry(node).or_insert_with(|| {
            nodes.push(node);
            nodes.len() - 1
        }));
    }
    nodes
}

/// Fills in what follows from the values that labels and temporal parts have so far.
fn evaluate(nodes: &[Node], values: &mut [Option<bool>]) {
    let cases = |value: Option<bool>| [value.unwrap_or(false), value.unwrap_or(true)];
    for (id, &node) in nodes.iter().enumerate() {
        values[id] = match node {
            Node::Constant(value) => Some(value),
            Node::Not(a) => values[a].map(|value| !value),
            Node::Connect(connective, a, b) => iproduct!(cases(values[a]), cases(values[b]))
                .map(|(a, b)| connective.apply(a, b))
                .all_equal_value()
                .ok(),
            Node::Label(_) | Node::Temporal(..) => values[id],
        };
    }
}

/// A label or a temporal part for whose value this node waits.
fn open_part(nodes: &[Node], values: &[Option<bool>], mut id: Id) -> Id {
    loop {
        id = match nodes[id] {
            Node::Connect(_, a, b) if values[a].is_some() => b,
            Node::Connect(_, a, _) | Node::Not(a) => a,
            _ => return id,
        };
    }
}

/// Makes every move that the tableau makes under some values of these labels.
struct UnderAnyLabels {
    tableau: Tableau,
    /// In ascending order.
    labels: Vec<usize>,
}

impl Automaton for UnderAnyLabels {
    fn moves(&mut self, state: u32, _: &[bool]) -> Result<Vec<Move>, Obstacle> {
        let mut values = vec![false; self.labels.last().map_or(0, |last| last + 1)];
        let mut moves = Vec::new();
        loop {
            moves.extend(self.tableau.moves(state, &values)?);
            // Counts in binary.
            let carries = |&label: &usize| {
                values[label] = !values[label];
                !values[label]
            };
            if self.labels.iter().all(carries) {
                let distinct = moves.into_iter().unique_by(|next| (next.to, next.pending));
                return Ok(distinct.collect());
            }
        }
    }

    fn is_done(&self, state: u32) -> bool {
        self.tableau.is_done(state)
    }
}
