//! The definitions of LTL and CTL, evaluated on a small graph with no thought for speed.

use itertools::Itertools;

use crate::model::temporal::formula::{Formula, Node, Operator, Paths};

/// A rule, or none where a final state repeats, and the state that it leads to.
pub(super) type Step = (Option<usize>, usize);

pub(super) struct Graph {
    pub(super) steps: Vec<Vec<Step>>,
    /// For each state, the propositions and then `deadlock`.
    pub(super) labels: Vec<Vec<bool>>,
    pub(super) fair: Vec<usize>,
}

/// A path that repeats for ever from some position on.
pub(super) struct Lasso {
    /// Each state with the rule that leaves it.
    pub(super) positions: Vec<(usize, Option<usize>)>,
    /// The position that follows the last.
    pub(super) back: usize,
}

/// The value of every node at one position, given the labels and the value of each temporal node.
fn values(
    formula: &Formula,
    labels: &[bool],
    mut temporal: impl FnMut(usize, Operator) -> bool,
) -> Vec<bool> {
    let mut values: Vec<bool> = Vec::new();
    for (id, &node) in formula.0.iter().enumerate() {
        values.push(match node {
            Node::Constant(value) => value,
            Node::Label(label) => labels[label],
            Node::Not(a) => !values[a],
            Node::Connect(connective, a, b) => connective.apply(values[a], values[b]),
            Node::Temporal(_, operator) => temporal(id, operator),
        });
    }
    values
}

impl Graph {
    /// Whether a path satisfies an LTL formula: the definition, word for word.
    pub(super) fn path_satisfies(&self, lasso: &Lasso, formula: &Formula) -> bool {
        self.holds_at(lasso, formula, formula.root(), 0)
    }

    fn holds_at(&self, lasso: &Lasso, formula: &Formula, id: usize, position: usize) -> bool {
        let len = lasso.positions.len();
        // Beyond that many positions the path only repeats itself.
        let onwards = std::iter::successors(Some(position), |&now| {
            Some(if now + 1 < len { now + 1 } else { lasso.back })
        });
        let future = Vec::from_iter(onwards.take(len + 1));
        let at = |id, later: usize| self.holds_at(lasso, formula, id, future[later]);
        let until = |a, b| (0..len).any(|j| at(b, j) && (0..j).all(|i| at(a, i)));
        match formula.0[id] {
            Node::Constant(value) => value,
            Node::Label(label) => self.labels[lasso.positions[position].0][label],
            Node::Not(a) => !at(a, 0),
            Node::Connect(connective, a, b) => connective.apply(at(a, 0), at(b, 0)),
            Node::Temporal(_, Operator::Next(a)) => at(a, 1),
            Node::Temporal(_, Operator::Eventually(a)) => (0..len).any(|j| at(a, j)),
            Node::Temporal(_, Operator::Always(a)) => (0..len).all(|j| at(a, j)),
            Node::Temporal(_, Operator::Until(a, b)) => until(a, b),
            Node::Temporal(_, Operator::WeakUntil(a, b)) => {
                until(a, b) || (0..len).all(|j| at(a, j))
            }
            Node::Temporal(_, Operator::Release(a, b)) => {
                (0..len).all(|j| at(b, j) || (0..j).any(|i| at(a, i)))
            }
        }
    }

    /// Whether each fair rule is taken, or not enabled, at one of these positions.
    pub(super) fn is_fair(&self, cycle: &[(usize, Option<usize>)]) -> bool {
        self.fair.iter().all(|&rule| {
            let is_enabled =
                |state: usize| self.steps[state].iter().any(|step| step.0 == Some(rule));
            cycle
                .iter()
                .any(|&(state, taken)| taken == Some(rule) || !is_enabled(state))
        })
    }

    /// For each state, whether some fair path from it gives an LTL formula this value.
    ///
    /// A *guess* is a state with a value for every subformula. A path has these values exactly if each
    /// guess agrees with the next, and no subformula that needs something to happen waits for ever.
    pub(super) fn has_path(&self, formula: &Formula, value: bool) -> Vec<bool> {
        let operators =
            Vec::from_iter(
                formula
                    .0
                    .iter()
                    .enumerate()
                    .filter_map(|(id, node)| match node {
                        Node::Temporal(_, operator) => Some((id, *operator)),
                        _ => None,
                    }),
            );
        let guesses = (0..self.steps.len())
            .cartesian_product(0..1_usize << operators.len())
            .map(|(state, bits)| {
                let guess = |id, _| {
                    operators
                        .iter()
                        .positions(|own| own.0 == id)
                        .any(|bit| bits >> bit & 1 == 1)
                };
                (state, values(formula, &self.labels[state], guess))
            });
        let guesses = Vec::from_iter(guesses);
        let follows = |now: &[bool], next: &[bool]| {
            operators.iter().all(|&(id, operator)| {
                now[id]
                    == match operator {
                        Operator::Next(a) => next[a],
                        Operator::Eventually(a) => now[a] || next[id],
                        Operator::Always(a) => now[a] && next[id],
                        Operator::Until(a, b) | Operator::WeakUntil(a, b) => {
                            now[b] || now[a] && next[id]
                        }
                        Operator::Release(a, b) => now[b] && (now[a] || next[id]),
                    }
            })
        };
        let is_waiting = |now: &[bool], (id, operator): (usize, Operator)| match operator {
            Operator::Next(_) => false,
            Operator::Eventually(b) | Operator::Until(_, b) => now[id] && !now[b],
            Operator::Always(b) | Operator::Release(_, b) => !now[id] && now[b],
            Operator::WeakUntil(a, _) => !now[id] && now[a],
        };
        let arcs = Vec::from_iter(guesses.iter().map(|(state, now)| {
            let to = |&(rule, next): &Step| {
                let fitting = guesses
                    .iter()
                    .positions(move |(state, values)| *state == next && follows(now, values));
                fitting.map(move |to| (rule, to))
            };
            Vec::from_iter(self.steps[*state].iter().flat_map(to))
        }));
        let reaches = Vec::from_iter((0..guesses.len()).map(|from| {
            let (mut reached, mut pending) = (vec![false; guesses.len()], vec![from]);
            while let Some(guess) = pending.pop() {
                pending.extend(
                    arcs[guess]
                        .iter()
                        .map(|arc| arc.1)
                        .filter(|&to| !std::mem::replace(&mut reached[to], true)),
                );
            }
            reached
        }));
        // One cycle can take all the arcs that lie on any cycle through a guess.
        let recurs = Vec::from_iter((0..guesses.len()).map(|guess| {
            let around = Vec::from_iter(
                (0..guesses.len()).filter(|&other| reaches[guess][other] && reaches[other][guess]),
            );
            let taken = around.iter().flat_map(|&from| {
                let inner = arcs[from].iter().filter(|arc| reaches[arc.1][guess]);
                inner.map(move |arc| (from, arc.0))
            });
            !around.is_empty()
                && operators.iter().all(|&operator| {
                    around
                        .iter()
                        .any(|&other| !is_waiting(&guesses[other].1, operator))
                })
                && self.is_fair(&Vec::from_iter(
                    taken.map(|(from, rule)| (guesses[from].0, rule)),
                ))
        }));
        let is_real =
            |guess: usize| (0..guesses.len()).any(|other| reaches[guess][other] && recurs[other]);
        let has_path = |state| {
            guesses
                .iter()
                .positions(|guess| guess.0 == state && guess.1[formula.root()] == value)
                .any(is_real)
        };
        (0..self.steps.len()).map(has_path).collect()
    }

    /// For each state, the value of each node of a CTL formula. A quantifier asks about the paths of an
    /// LTL formula whose labels are the values so far.
    pub(super) fn state_values(&self, formula: &Formula) -> Vec<Vec<bool>> {
        let mut quantified: Vec<Option<Vec<bool>>> = vec![None; formula.0.len()];
        let so_far = |quantified: &[Option<Vec<bool>>]| {
            let of_state = |(state, labels): (usize, &Vec<bool>)| {
                values(formula, labels, |id, _| {
                    quantified[id].as_ref().is_some_and(|states| states[state])
                })
            };
            Vec::from_iter(self.labels.iter().enumerate().map(of_state))
        };
        for (id, &node) in formula.0.iter().enumerate() {
            if let Node::Temporal(Some(paths), operator) = node {
                let inner = self.relabelled(so_far(&quantified));
                let found = inner.has_path(&over_labels(id, operator), paths == Paths::Some);
                quantified[id] = Some(
                    found
                        .into_iter()
                        .map(|is_found| is_found == (paths == Paths::Some))
                        .collect(),
                );
            }
        }
        so_far(&quantified)
    }

    pub(super) fn relabelled(&self, labels: Vec<Vec<bool>>) -> Self {
        Self {
            steps: self.steps.clone(),
            labels,
            fair: self.fair.clone(),
        }
    }
}

/// The LTL formula of the operator at `id`, with a label for each node before it.
pub(super) fn over_labels(id: usize, operator: Operator) -> Formula {
    Formula(
        (0..id)
            .map(Node::Label)
            .chain([Node::Temporal(None, operator)])
            .collect(),
    )
}
