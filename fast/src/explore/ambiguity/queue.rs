//! The states whose steps have applied zero-step rules, in the order in which a sample takes them.

use crate::explore::store::StateId;

const PAIRS: usize = u64::BITS as usize;

#[derive(Default)]
pub(crate) struct Queue {
    /// How many states have had each bit.
    counts: Vec<u32>,
    /// Each with its rank.
    states: Vec<(u32, StateId)>,
}

impl Queue {
    /// `pairs` has a bit for each rule of a step with each zero-step rule that it has set off.
    ///
    /// The 1st, 2nd, 4th, 8th... state with a bit go first, and then the 3rd, 6th, 12th... So a rare
    /// pair is not lost among common ones, and a sample reaches every depth.
    pub(crate) fn add(&mut self, state: StateId, pairs: u64) {
        if pairs == 0 {
            return;
        }
        self.counts.resize(PAIRS, 0);
        let ranks = (0..PAIRS).filter(|bit| pairs >> bit & 1 == 1).map(|bit| {
            self.counts[bit] += 1;
            self.counts[bit] >> self.counts[bit].trailing_zeros()
        });
        let rank = ranks.min().unwrap_or_default();
        self.states.push((rank, state));
    }

    pub(crate) fn memory(&self) -> usize {
        size_of_val(&self.states[..])
    }

    pub(super) fn in_order(&self) -> Vec<usize> {
        let mut ranked = self.states.clone();
        ranked.sort_unstable();
        Vec::from_iter(ranked.into_iter().map(|(_, state)| state as usize))
    }
}
