//! What one case is made of. Each draws its own features, atoms and chances, since a fault often
//! shows only where most of the language is left out.

use qlmntal_spec::{Name, tree::Part};

use super::{dice::Dice, profile::Row};
use crate::testing::{
    draft::tree,
    feature::{Feature, Features},
};

type Functor = (&'static str, usize);

/// Chances are in per cent.
#[derive(Clone)]
pub(super) struct Style {
    pub(super) row: Row,
    pub(super) on: Features,
    /// The atoms of heads. There are few, so that parts compete for them.
    pub(super) alphabet: Vec<Functor>,
    /// That a membrane has a name.
    named: u32,
    /// That a link of a head has both its ends there.
    pub(super) closed: u32,
    /// That a loose end in the process is tied to another.
    pub(super) joined: u32,
    /// That a loose end in the process stays a free link.
    pub(super) free: u32,
    /// That a copy is grown just like the one before it.
    pub(super) twin: u32,
}

impl Style {
    pub(super) fn draw(row: Row, allowed: Features, dice: &mut Dice) -> Self {
        let mut on =
            (row.required() | row.with(|digit| dice.chance(10 * u32::from(digit)))) & allowed;
        for any in on.iter().flat_map(Feature::needs) {
            let options = Vec::from_iter(any.iter().filter(|one| allowed.has(**one)));
            if let Some(&&needed) = dice.pick_any(&options).filter(|_| !on.has_any(any)) {
                on = on | needed.into();
            }
        }
        let ported = u32::from(on.has(Feature::Links));
        let (bare, constant) = (3 - 2 * ported, u32::from(on.has(Feature::Guards)));
        #[rustfmt::skip]
        let functors = [
            (12 * ported, ("a", 1)), (6 * ported, ("b", 1)), (9 * ported, ("e", 2)), (2 * ported, ("f", 2)),
            (ported, ("t", 3)), (constant, ("0", 1)), (constant, ("c", 1)),
            (4 * bare, ("a", 0)), (3 * bare, ("b", 0)), (2 * bare, ("c", 0)), (bare, ("d", 0)),
        ];
        let letters = dice.between(2, 5) + row.rules.1;
        Self {
            row,
            on,
            alphabet: (0..letters).map(|_| dice.weighted(&functors)).collect(),
            named: *dice.pick(&[0, 0, 10, 40]),
            closed: *dice.pick(&[15, 40, 70]) >> constant,
            joined: *dice.pick(&[10, 35, 60, 90]),
            free: *dice.pick(&[0, 10, 20]) + row.connectors,
            twin: *dice.pick(&[20, 50, 80]),
        }
    }

    pub(super) fn has(&self, feature: Feature) -> bool {
        self.on.has(feature)
    }

    /// The weight of a construct: none if its feature is off, and double if the profile is about it.
    pub(super) fn weight(&self, feature: Feature, usual: u32) -> u32 {
        let is_required = self.row.required().has(feature);
        (usual * u32::from(self.has(feature))) << u32::from(is_required)
    }

    /// Each of its ports has a link of its own.
    pub(super) fn atom(&self, link_prefix: &str, dice: &mut Dice) -> Part {
        let &(name, arity) = dice.pick(&self.alphabet);
        tree::atom(name, (0..arity).map(|_| dice.fresh(link_prefix)))
    }

    /// The name of an atom of the alphabet with so many ports.
    pub(super) fn name_for(&self, arity: usize, dice: &mut Dice) -> Option<&'static str> {
        let fitting = Vec::from_iter(self.alphabet.iter().filter(|one| one.1 == arity));
        Some(dice.pick_any(&fitting)?.0)
    }

    pub(super) fn label(&self, dice: &mut Dice) -> Name {
        let weight = self.weight(Feature::Labels, 1);
        dice.weighted(&[(2, ""), (2 * weight, "M"), (weight, "N"), (weight, "K")])
            .into()
    }

    pub(super) fn membrane_name(&self, dice: &mut Dice) -> Option<Name> {
        dice.chance(self.named)
            .then(|| (*dice.pick(&["m", "m", "n"])).into())
    }
}
