//! Looks for a fair path of the model that an automaton accepts.

use std::collections::hash_map::Entry;

use foldhash::HashMap;

use super::{
    Counterexample, Obstacle, Verdict,
    automaton::{Automaton, Move},
    kripke::Kripke,
    net::{Arc, Net},
};

/// About what the search keeps for each node, beside its arcs.
const BYTES_PER_NODE: usize = 96;

pub(super) struct Product {
    automaton: Box<dyn Automaton>,
    /// By the automaton's state and the labelling.
    moves: HashMap<(u32, u32), Vec<Move>>,
}

/// Whether it is certain that an automaton which reads no label accepts no path.
pub(super) fn accepts_nothing(automaton: impl Automaton + 'static) -> bool {
    let mut one_state = Kripke::new(&[]);
    one_state.add(&[], &[]);
    Product::new(automaton)
        .check(&one_state, usize::MAX)
        .holds()
        == Some(true)
}

impl Product {
    pub(super) fn new(automaton: impl Automaton + 'static) -> Self {
        Self {
            automaton: Box::new(automaton),
            moves: HashMap::default(),
        }
    }

    /// Builds their product breadth first. The claim holds only if that needs no unexpanded state.
    pub(super) fn check(&mut self, model: &Kripke, max_memory: usize) -> Verdict {
        let (mut net, mut positions) = (Net::new(model, vec![0]), vec![0]);
        let mut nodes = HashMap::from_iter([((0, 0), 0)]);
        let (mut node, mut obstacle) = (0, None);
        while let Some(&position) = positions.get(node) {
            let state = net.states[node];
            let moves = match self.moves(model, state, position) {
                _ if net.states.len() * BYTES_PER_NODE + size_of_val(&net.arcs[..])
                    > max_memory =>
                {
                    Err(Obstacle::Memory)
                }
                moves => moves,
            };
            let moves = match moves {
                Ok(Some(moves)) => moves,
                Ok(None) => {
                    let (stem, _) = net
                        .reach(0, |other| other as usize == node)
                        .expect("an arc has led here");
                    return Verdict::Fails(Some(Counterexample::new(stem, Vec::new())));
                }
                Err(Obstacle::Unexplored) => {
                    obstacle = Some(Obstacle::Unexplored);
                    &[]
                }
                Err(limit) => {
                    obstacle = Some(limit);
                    break;
                }
            };
            for &Move { to: next, pending } in moves {
                for step in model.steps(state) {
                    let to = *nodes.entry((step.to, next)).or_insert_with(|| {
                        net.states.push(step.to);
                        positions.push(next);
                        positions.len() as u32 - 1
                    });
                    net.arcs.push(Arc {
                        to,
                        rule: step.rule,
                        pending,
                    });
                }
            }
            net.close_node();
            node += 1;
        }
        drop((nodes, positions));
        match (net.lasso(0, &net.fair_components()), obstacle) {
            (Some([stem, cycle]), _) => Verdict::Fails(Some(Counterexample::new(stem, cycle))),
            (None, Some(obstacle)) => Verdict::Open(obstacle),
            (None, None) => Verdict::Holds,
        }
    }

    /// `None` if the automaton accepts whatever follows this state.
    fn moves(
        &mut self,
        model: &Kripke,
        state: u32,
        position: u32,
    ) -> Result<Option<&[Move]>, Obstacle> {
        if self.automaton.is_done(position) {
            return Ok(None);
        }
        let (labelling, labels) = model.labels(state).ok_or(Obstacle::Unexplored)?;
        let moves = match self.moves.entry((position, labelling)) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(self.automaton.moves(position, labels)?),
        };
        Ok((!moves.iter().any(|next| self.automaton.is_done(next.to))).then_some(moves))
    }
}
