//! Steps with the fate of each atom and membrane, for whoever shows them.

use std::{ops::ControlFlow, sync::Arc};

use foldhash::HashSet;

use super::{Model, NoAnswer};
use crate::{Name, Process};

/// A step from a process as it is written.
///
/// The *nodes* of a process are numbered: its membranes by their index, with 0 for the top level, and
/// then its atoms in order.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Move {
    /// Counted from 0 in file order.
    pub rule: usize,
    /// The successor.
    pub after: Process,
    /// For each node after the step, the one before it that is stored in the same place. That is the
    /// same node unless it was matched. `None` too where the engine cannot tell.
    pub origins: Vec<Option<usize>>,
    /// With those that its zero-step rules matched.
    pub matched: Vec<Matched>,
}

impl Move {
    /// One that does not tell the nodes apart.
    pub fn new(rule: usize, after: Process) -> Self {
        let mut origins = vec![None; 1 + after.membranes().len() + after.atoms().len()];
        origins[0] = Some(0);
        Self {
            rule,
            after,
            origins,
            matched: Vec::new(),
        }
    }
}

/// A node that a head has matched.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Matched {
    /// Its number before the step.
    pub node: usize,
    /// The copies that it lies in, outermost first: the label of each quantifier, and a count from 1.
    pub copy: Arc<[(Name, u32)]>,
}

impl Matched {
    /// For an engine.
    pub fn new(node: usize, copy: Arc<[(Name, u32)]>) -> Self {
        Self { node, copy }
    }
}

pub(super) fn from_steps<M: Model + ?Sized>(
    model: &mut M,
    process: &Process,
    rule: Option<usize>,
    visit: &mut dyn FnMut(Move) -> ControlFlow<()>,
) -> Result<(), NoAnswer> {
    let (state, mut seen) = (model.state(process)?, HashSet::default());
    let mut steps = model.steps(&state)?;
    steps.retain(|step| {
        rule.is_none_or(|rule| rule == step.rule) && seen.insert((step.rule, step.target.clone()))
    });
    let mut moves = (steps.iter()).map(|step| Move::new(step.rule, model.process(&step.target)));
    let _ = moves.try_for_each(visit);
    Ok(())
}
