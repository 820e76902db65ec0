//! The random choices of a seeded run.

use fastrand::Rng;

use crate::compile::Scope;
use crate::matcher::machine::query::{Mode, Query};
use crate::matcher::machine::stacks::Machine;

#[derive(Default)]
pub(crate) struct Chance(Option<Rng>);

impl Chance {
    pub(crate) fn seed(&mut self, random: Rng) {
        self.0 = Some(random);
    }

    /// The generator, if this query is to be random.
    #[inline]
    pub(super) fn of(&mut self, query: &Query<'_>) -> Option<&mut Rng> {
        self.0.as_mut().filter(|_| query.mode == Mode::Random)
    }

    /// How many copies the current frame takes at most.
    #[inline]
    pub(super) fn most_copies<C: Copy>(
        &mut self,
        machine: &Machine<'_, C>,
        query: &Query<'_>,
        copies: &Scope,
    ) -> u64 {
        let (min, mut max) = copies.bounds();
        let Some(random) = self.of(query).filter(|_| !copies.hints.greedy) else {
            return max;
        };
        if max == u64::MAX || !copies.plan.parts.is_empty() {
            // Every further copy of a pattern that cannot be empty takes one of these nodes.
            let stock = copies.hints.claims.iter().map(|claim| {
                let host = machine.node(query, copies.origin(claim.host));
                u64::from(machine.graph.list(host, claim.symbol).len)
            });
            max = max.min(stock.sum()).max(min);
        }
        random.u64(min..=max)
    }
}
