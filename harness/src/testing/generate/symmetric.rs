//! Highly symmetric processes, made by repeating a small one.

use std::collections::BTreeMap;

use qlmntal_spec::{Name, tree::Part};

use super::{dice::Dice, mutate};
use crate::testing::draft::tree;

/// The name of an atom that only ends a link.
pub(super) const CAP: &str = "o";

/// `copies` of `base`, as a covering graph: each link leads from a copy to the same copy, to one
/// further round a ring, or to a random one. Every copy looks the same from close by, which is
/// what defeats colour refinement. Some membranes are not repeated but shared, and become hubs.
pub(crate) fn repeat(base: &[Part], copies: usize, dice: &mut Dice) -> Vec<Part> {
    cover(base, copies, *dice.pick(&[0, 30, 60, 100]), dice)
}

/// Ends each free link in an atom, since the name of a free link tells a copy from the others.
pub(crate) fn cap_free_links(process: &mut Vec<Part>) {
    let free = tree::free_links(process);
    process.extend(free.into_iter().map(|link| tree::atom(CAP, [link])));
}

pub(super) fn is_cap(item: &Part) -> bool {
    matches!(item, Part::Atom(name, links) if &**name == CAP && links.len() == 1)
}

fn cover(base: &[Part], copies: usize, twisted: u32, dice: &mut Dice) -> Vec<Part> {
    let mut cover = Cover {
        copies,
        twisted,
        far_ends: BTreeMap::new(),
        dice,
    };
    cover.repeat(base)
}

struct Cover<'a> {
    copies: usize,
    /// The chance that a link leaves its copy.
    twisted: u32,
    /// For each link whose first end has been seen, where its second end leads from each copy.
    far_ends: BTreeMap<Name, Vec<usize>>,
    dice: &'a mut Dice,
}

impl Cover<'_> {
    fn repeat(&mut self, base: &[Part]) -> Vec<Part> {
        let mut process = Vec::new();
        for item in base {
            match item {
                Part::Membrane(name, inner) if self.dice.chance(25) => {
                    process.push(Part::Membrane(name.clone(), self.repeat(inner)));
                }
                _ if tree::is_atom_like(item)
                    && item.links().is_empty()
                    && self.dice.chance(30) =>
                {
                    process.push(item.clone())
                }
                _ => {
                    let mut original = [item.clone()];
                    let ends: Vec<_> = tree::ports_mut(&mut original)
                        .into_iter()
                        .map(|link| self.end(link))
                        .collect();
                    for copy in 0..self.copies {
                        let mut repeated = original.clone();
                        for (link, end) in tree::ports_mut(&mut repeated).into_iter().zip(&ends) {
                            *link = format!("{link}_{}", end[copy]).into();
                        }
                        process.extend(repeated);
                    }
                }
            }
        }
        process
    }

    fn end(&mut self, link: &Name) -> Vec<usize> {
        if let Some(far) = self.far_ends.remove(link) {
            return far;
        }
        let near: Vec<_> = (0..self.copies).collect();
        let mut far = near.clone();
        if self.dice.chance(self.twisted) {
            if self.dice.chance(55) {
                far.rotate_left(self.dice.below(self.copies));
            } else {
                self.dice.shuffle(&mut far);
            }
        }
        self.far_ends.insert(link.clone(), far);
        near
    }
}

/// One or two membranes whose unordered ports are all tied up. Repeated, they give a regular graph.
pub(crate) fn vertices(dice: &mut Dice) -> Vec<Part> {
    let mut membranes = vec![Vec::new(); dice.between(1, 2)];
    for _ in 0..dice.between(1, 2) + dice.below(membranes.len()) {
        let link = dice.fresh("Z");
        for name in ["a", *dice.pick(&["a", "a", "b"])] {
            let index = dice.below(membranes.len());
            membranes[index].push(tree::atom(name, [link.clone()]));
        }
    }
    let mut process: Vec<Part> = membranes
        .into_iter()
        .map(|inner| Part::Membrane(None, inner))
        .collect();
    if dice.chance(20) {
        process = vec![Part::Membrane(None, process)];
    }
    process
}

/// Surrounds one item of a process with look-alikes, so that a search has to get past them.
pub(super) fn add_crowd(process: &mut Vec<Part>, copies: usize, dice: &mut Dice) {
    let Some(path) = dice.pick_any(&tree::paths(process)).cloned() else {
        return;
    };
    tree::replace(process, &path, |item| {
        let mut alike = vec![item.clone()];
        if dice.chance(30) {
            mutate::nudge(&mut alike, dice);
        }
        tree::freshen(&mut alike, "alike");
        cap_free_links(&mut alike);
        let mut crowd = repeat(&alike, copies, dice);
        crowd.push(item);
        crowd
    });
}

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
        cap_free_links(&mut unit);
        Self { unit, rest }
    }

    pub(crate) fn multiplied(&self, copies: usize, dice: &mut Dice) -> Vec<Part> {
        let mut process = cover(&self.unit, copies, 0, dice);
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
    tree::retain(&mut items, |item, _| !is_cap(item));
    let loose = tree::free_links(&items);
    items.extend((!loose.is_empty()).then(|| tree::atom("knot", loose)));
    items
}
