//! The connected units of a process, and processes made of twins of one.

use qlmntal_spec::tree::Part;

use super::{dice::Dice, symmetric, tree};

/// A process as a part to multiply and a part to keep as it is.
pub(crate) struct Seed {
    unit: Vec<Part>,
    rest: Vec<Part>,
}

impl Seed {
    /// Takes the whole process, or a few of its units. Those are knotted into one, so that each
    /// twin offers a rule several candidates that are not alike.
    pub(crate) fn of(process: &[Part], dice: &mut Dice) -> Self {
        let (mut unit, mut rest) = (process.to_vec(), Vec::new());
        if dice.chance(70) {
            let mut units = units(process);
            dice.shuffle(&mut units);
            let others = units.split_off(dice.between(1, 3).min(units.len()));
            unit = knotted(units.concat());
            rest.extend(others.into_iter().filter(|_| dice.chance(40)).flatten());
        }
        symmetric::cap_free_links(&mut unit);
        Self { unit, rest }
    }

    pub(crate) fn multiplied(&self, copies: usize, dice: &mut Dice) -> Vec<Part> {
        let mut process = symmetric::twins(&self.unit, copies, dice);
        tree::freshen(&mut process, "twin");
        process.extend_from_slice(&self.rest);
        process
    }
}

/// The top-level items, grouped by the links between them.
fn units(process: &[Part]) -> Vec<Vec<Part>> {
    let mut units = Vec::<Vec<Part>>::new();
    for item in process {
        let is_linked = |unit: &mut Vec<Part>| tree::are_linked(unit, std::slice::from_ref(item));
        let mut unit: Vec<Part> = units.extract_if(.., is_linked).flatten().collect();
        unit.push(item.clone());
        units.push(unit);
    }
    units
}

/// Ends all loose and capped links in one atom.
fn knotted(mut items: Vec<Part>) -> Vec<Part> {
    tree::retain(&mut items, |item, _| !symmetric::is_cap(item));
    let loose = tree::free_links(&items);
    items.extend((!loose.is_empty()).then(|| tree::atom("knot", loose)));
    items
}
