//! From the bytes of a state to those of its successors.

use super::{Counters, System, counted::Choices};
use crate::{
    canon::{Decoder, Encoder},
    graph::Graph,
    limits::LimitReached,
    matcher::Found,
    step::Stepper,
};

pub(crate) struct Successors<'s> {
    system: &'s System,
    pub(crate) stepper: Stepper<'s>,
    encoder: Encoder,
    decoder: Decoder,
    counters: Counters,
    /// By rule: the bounds of its counted quantifiers in the current state, if all have some.
    bounds: Vec<Option<Vec<(i64, i64)>>>,
}

/// One successor may come more than once.
pub(crate) struct Successor<'a> {
    pub(crate) rule: usize,
    pub(crate) bytes: &'a [u8],
    /// Its atoms and membranes.
    pub(crate) size: usize,
    pub(crate) is_vacuous: bool,
    pub(crate) found: Found<'a>,
}

impl<'s> Successors<'s> {
    pub(crate) fn new(system: &'s System) -> Self {
        let settings = &system.engine.settings;
        Self {
            system,
            stepper: Stepper::new(&system.rules, &system.symbols, settings),
            encoder: Encoder::new(settings.tuning),
            decoder: Decoder::default(),
            counters: system.counters.clone(),
            bounds: vec![Some(Vec::new()); system.counted.len()],
        }
    }

    #[inline]
    pub(crate) fn turn_to(&mut self, state: &[u8]) -> Result<(), LimitReached> {
        let (form, symbols) = (self.counters.open(state), &self.system.symbols);
        (self.stepper).turn_to(|graph| self.decoder.decode(form, symbols, graph))
    }

    /// The current state.
    pub(crate) fn state(&self) -> (&Graph, &Counters) {
        (self.stepper.graph(), &self.counters)
    }

    /// Shows `visit` those of the current state, in an order that depends on that state alone.
    /// Returns whether some step is not vacuous.
    #[inline]
    pub(crate) fn for_each<E: From<LimitReached>>(
        &mut self,
        ignores_vacuous: bool,
        mut visit: impl FnMut(Successor<'_>) -> Result<(), E>,
    ) -> Result<bool, E> {
        let Self {
            system,
            stepper,
            encoder,
            decoder,
            counters,
            bounds,
        } = self;
        let (limits, own_size) = (
            system.engine.settings.limits,
            counters.state_size(stepper.graph()),
        );
        for (counted, bounds) in system.counted.iter().zip(&mut *bounds) {
            if !counted.is_empty() {
                let count = |symbol| counters.count(stepper.graph(), symbol);
                *bounds = counted
                    .iter()
                    .map(|quantifier| quantifier.bounds(count))
                    .collect();
            }
        }
        let (mut work, mut has_effect) = (0, false);
        stepper.for_each_successor(|step| {
            let Some(bounds) = &bounds[step.rule] else {
                return Ok(());
            };
            // The rewriter has held only this much to the limit.
            let built = step.graph.size();
            counters.settle(step.graph);
            let mut choices = Choices::new(&system.counted[step.rule], bounds);
            let mut is_encoded = false;
            while choices.advance() {
                let size = (counters.size(step.graph)).saturating_add_signed(choices.growth());
                if size > limits.max_size.max(own_size) && size > built {
                    return Err(LimitReached::Size(limits.max_size).into());
                }
                for (symbol, change) in choices.changes() {
                    is_encoded &= !counters.add(step.graph, symbol, change);
                    work += 1;
                }
                if work > limits.max_work {
                    return Err(LimitReached::Work(limits.max_work).into());
                }
                let is_vacuous = step.is_vacuous && choices.takes_nothing();
                has_effect |= !is_vacuous;
                if is_vacuous && ignores_vacuous {
                    continue;
                }
                if !std::mem::replace(&mut is_encoded, true) {
                    encoder.encode_changed(step.graph, decoder, step.allowance)?;
                }
                visit(Successor {
                    rule: step.rule,
                    bytes: counters.seal(encoder.last()),
                    size,
                    is_vacuous,
                    found: step.found,
                })?;
            }
            Ok::<_, E>(())
        })?;
        Ok(has_effect)
    }
}
