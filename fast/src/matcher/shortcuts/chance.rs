//! The random choices of a seeded run.

use fastrand::Rng;

use crate::compile::Scope;
use crate::matcher::machine::search::{Mode, Search};
use crate::matcher::machine::stacks::Machine;

#[derive(Default)]
pub(crate) struct Chance(Option<Rng>);

impl Chance {
    pub(crate) fn seed(&mut self, random: Rng) {
        self.0 = Some(random);
    }

    /// The generator, if this search is to be random.
    #[inline]
    pub(super) fn of(&mut self, search: &Search<'_>) -> Option<&mut Rng> {
        self.0.as_mut().filter(|_| search.mode == Mode::Random)
    }

    /// How many copies the current frame takes at most.
    #[inline]
    pub(super) fn most_copies<C: Copy>(
        &mut self,
        machine: &Machine<'_, C>,
        search: &Search<'_>,
        copies: &Scope,
    ) -> u64 {
        let (min, mut max) = copies.bounds();
        let Some(random) = self.of(search).filter(|_| !copies.greedy) else {
            return max;
        };
        if max == u64::MAX || !copies.parts.is_empty() {
            // Every further copy of a pattern that cannot be empty takes one of these nodes.
            let stock = copies.claims.iter().map(|claim| {
                let host = machine.node(search, copies.origin(claim.host));
                u64::from(machine.graph.list(host, claim.symbol).len)
            });
            max = max.min(stock.sum()).max(min);
        }
        random.u64(min..=max)
    }
}
