//! The automaton of an LTL formula's negation, built only for the labels that states do have.
//!
//! A state is a set of formulas that the rest of the path must satisfy. An until may be put off to the
//! next position, but that is a promise.

use foldhash::HashMap;
use itertools::Itertools;

use super::{
    Obstacle,
    automaton::{Automaton, Move},
    formula::{Connective, Formula, Node, Operator},
};

type Id = u32;

/// A formula with its negations pushed down to the labels.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Duty {
    Constant(bool),
    Label(usize, bool),
    And(Id, Id),
    Or(Id, Id),
    Next(Id),
    Until(Id, Id),
    Release(Id, Id),
}

/// One way to meet some duties at the present position.
#[derive(Clone, Default)]
struct Way {
    /// In ascending order.
    next: Vec<Id>,
    pending: u64,
}

pub(super) struct Tableau {
    duties: Numbering<Duty>,
    /// The untils that have been put off so far. Each has the bit of its position.
    promises: Vec<Id>,
    states: Numbering<Vec<Id>>,
    /// What is left of `max_work`.
    work: u64,
    max_work: u64,
}

struct Numbering<T> {
    items: Vec<T>,
    numbers: HashMap<T, u32>,
}

impl<T: Clone + Eq + std::hash::Hash> Numbering<T> {
    fn new() -> Self {
        Self {
            items: Vec::new(),
            numbers: HashMap::default(),
        }
    }

    fn number(&mut self, item: T) -> u32 {
        *self.numbers.entry(item).or_insert_with_key(|item| {
            self.items.push(item.clone());
            self.items.len() as u32 - 1
        })
    }
}

/// The work of making a way, beside that of its duties. It bounds the memory too.
const WORK_PER_WAY: usize = 32;

impl Tableau {
    pub(super) fn refuting(formula: &Formula, max_work: u64) -> Self {
        let mut duties = Numbering::new();
        let [never, always] = [false, true].map(|value| duties.number(Duty::Constant(value)));
        // For each node: that it fails, and that it holds.
        let mut lowered: Vec<[Id; 2]> = Vec::new();
        for &node in &formula.0 {
            let mut duty = |duty| duties.number(duty);
            let pair = match node {
                Node::Constant(value) => [Duty::Constant(!value), Duty::Constant(value)],
                Node::Label(label) => [Duty::Label(label, false), Duty::Label(label, true)],
                Node::Not(operand) => {
                    lowered.push([lowered[operand][1], lowered[operand][0]]);
                    continue;
                }
                Node::Connect(connective, left, right) => {
                    let ([not_a, a], [not_b, b]) = (lowered[left], lowered[right]);
                    match connective {
                        Connective::And => [Duty::Or(not_a, not_b), Duty::And(a, b)],
                        Connective::Or => [Duty::And(not_a, not_b), Duty::Or(a, b)],
                        Connective::Implies => [Duty::And(a, not_b), Duty::Or(not_a, b)],
                        Connective::Iff => [
                            Duty::Or(duty(Duty::And(a, not_b)), duty(Duty::And(not_a, b))),
                            Duty::Or(duty(Duty::And(a, b)), duty(Duty::And(not_a, not_b))),
                        ],
                    }
                }
                Node::Temporal(_, operator) => {
                    let until = |[not_a, a]: [Id; 2], [not_b, b]: [Id; 2]| {
                        [Duty::Release(not_a, not_b), Duty::Until(a, b)]
                    };
                    let release = |[not_a, a]: [Id; 2], [not_b, b]: [Id; 2]| {
                        [Duty::Until(not_a, not_b), Duty::Release(a, b)]
                    };
                    match operator {
                        Operator::Next(a) => lowered[a].map(Duty::Next),
                        Operator::Eventually(a) => until([never, always], lowered[a]),
                        Operator::Always(a) => release([always, never], lowered[a]),
                        Operator::Until(a, b) => until(lowered[a], lowered[b]),
                        Operator::Release(a, b) => release(lowered[a], lowered[b]),
                        Operator::WeakUntil(a, b) => {
                            let ([not_a, a], [not_b, b]) = (lowered[a], lowered[b]);
                            release(
                                [not_b, b],
                                [duty(Duty::And(not_a, not_b)), duty(Duty::Or(a, b))],
                            )
                        }
                    }
                }
            };
            lowered.push(pair.map(duty));
        }
        let mut states = Numbering::new();
        states.number(vec![lowered[formula.root()][0]]);
        Self {
            duties,
            promises: Vec::new(),
            states,
            work: max_work,
            max_work,
        }
    }

    fn spend(&mut self, work: usize) -> Result<(), Obstacle> {
        self.work = self
            .work
            .checked_sub(work as u64)
            .ok_or(Obstacle::Automaton(self.max_work))?;
        Ok(())
    }

    /// `known` has the ways of the duties that have been looked at under these labels.
    fn ways(
        &mut self,
        id: Id,
        labels: &[bool],
        known: &mut HashMap<Id, Vec<Way>>,
    ) -> Result<Vec<Way>, Obstacle> {
        if let Some(ways) = known.get(&id) {
            self.spend(ways.iter().map(|way| WORK_PER_WAY + way.next.len()).sum())?;
            return Ok(ways.clone());
        }
        self.spend(WORK_PER_WAY)?;
        let at_once = |holds: bool| Vec::from_iter(holds.then(Way::default));
        let later = |duty, pending| {
            vec![Way {
                next: vec![duty],
                pending,
            }]
        };
        let ways = match self.duties.items[id as usize] {
            Duty::Constant(value) => at_once(value),
            Duty::Label(label, value) => at_once(labels[label] == value),
            Duty::Next(a) => later(a, 0),
            Duty::And(a, b) => {
                let (a, b) = (self.ways(a, labels, known)?, self.ways(b, labels, known)?);
                self.both(&a, &b)?
            }
            Duty::Or(a, b) => {
                let (a, b) = (self.ways(a, labels, known)?, self.ways(b, labels, known)?);
                self.either(a, b)?
            }
            Duty::Until(a, b) => {
                let (a, b, promise) = (
                    self.ways(a, labels, known)?,
                    self.ways(b, labels, known)?,
                    self.promise(id)?,
                );
                let waiting = self.both(&a, &later(id, promise))?;
                self.either(b, waiting)?
            }
            Duty::Release(a, b) => {
                let (a, b) = (self.ways(a, labels, known)?, self.ways(b, labels, known)?);
                let released = self.either(a, later(id, 0))?;
                self.both(&b, &released)?
            }
        };
        known.insert(id, ways.clone());
        Ok(ways)
    }

    fn promise(&mut self, until: Id) -> Result<u64, Obstacle> {
        let position = self
            .promises
            .iter()
            .position(|&known| known == until)
            .unwrap_or_else(|| {
                self.promises.push(until);
                self.promises.len() - 1
            });
        1_u64.checked_shl(position as u32).ok_or(Obstacle::Promises)
    }

    fn both(&mut self, ones: &[Way], others: &[Way]) -> Result<Vec<Way>, Obstacle> {
        let mut ways = Vec::new();
        for (one, other) in ones.iter().cartesian_product(others) {
            self.spend(WORK_PER_WAY + one.next.len() + other.next.len())?;
            let mut next = Vec::from_iter(one.next.iter().merge(&other.next).dedup().copied());
            // A release asks for its second operand anyway, so `[] <> p` needs one state and not two.
            let implied = Vec::from_iter(next.iter().filter_map(|&id| {
                match self.duties.items[id as usize] {
                    Duty::Release(_, implied) => Some(implied),
                    _ => None,
                }
            }));
            next.retain(|id| !implied.contains(id));
            self.add(
                &mut ways,
                Way {
                    next,
                    pending: one.pending | other.pending,
                },
            )?;
        }
        Ok(ways)
    }

    fn either(&mut self, mut ways: Vec<Way>, others: Vec<Way>) -> Result<Vec<Way>, Obstacle> {
        others
            .into_iter()
            .try_for_each(|way| self.add(&mut ways, way))?;
        Ok(ways)
    }

    /// Keeps only the ways that no other undercuts in both duties and promises.
    fn add(&mut self, ways: &mut Vec<Way>, way: Way) -> Result<(), Obstacle> {
        self.spend(ways.len() * (1 + way.next.len()))?;
        let undercuts = |one: &Way, other: &Way| {
            one.pending & !other.pending == 0
                && one
                    .next
                    .iter()
                    .all(|id| other.next.binary_search(id).is_ok())
        };
        if !ways.iter().any(|known| undercuts(known, &way)) {
            ways.retain(|known| !undercuts(&way, known));
            ways.push(way);
        }
        Ok(())
    }
}

impl Automaton for Tableau {
    fn moves(&mut self, state: u32, labels: &[bool]) -> Result<Vec<Move>, Obstacle> {
        let (mut ways, mut known) = (vec![Way::default()], HashMap::default());
        for duty in self.states.items[state as usize].clone() {
            let own = self.ways(duty, labels, &mut known)?;
            ways = self.both(&ways, &own)?;
        }
        let moves = ways.into_iter().map(|Way { next, pending }| Move {
            to: self.states.number(next),
            pending,
        });
        Ok(moves.collect())
    }

    fn is_done(&self, state: u32) -> bool {
        self.states.items[state as usize].is_empty()
    }
}
