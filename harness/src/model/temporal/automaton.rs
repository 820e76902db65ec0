//! What accepts the paths that refute a claim.

/// A generalised Büchi automaton that reads the labels of each state in turn, and starts in state 0.
/// It accepts a path on which every promise is kept again and again.
pub(super) trait Automaton {
    fn moves(&mut self, state: u32, labels: &[bool]) -> Result<Vec<Move>, super::Obstacle>;

    /// Does it accept whatever follows?
    fn is_done(&self, state: u32) -> bool;
}

#[derive(Clone, Copy)]
pub(super) struct Move {
    pub(super) to: u32,
    /// A bit for each promise that this move puts off.
    pub(super) pending: u64,
}
