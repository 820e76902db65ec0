//! Small random edits, which make near misses and near twins.

use qlmntal_spec::{Name, tree::Part};

use super::dice::Dice;
use crate::testing::draft::tree;

/// Changes one atom, link or membrane of a process.
pub(crate) fn nudge(process: &mut Vec<Part>, dice: &mut Dice) {
    let Some(path) = dice.pick_any(&tree::paths(process)).cloned() else {
        return process.push(tree::atom("a", []));
    };
    match dice.below(9) {
        0 => tree::replace(process, &path, |_| Vec::new()),
        1 => tree::replace(process, &path, |item| vec![renamed(item)]),
        2 => tree::replace(process, &path, |item| match item {
            Part::Membrane(_, inner) | Part::History(_, inner) => inner,
            atom => vec![Part::Membrane(None, vec![atom])],
        }),
        3 => {
            let suffix = dice.fresh("_");
            tree::replace(process, &path, |item| {
                let mut twin = vec![item.clone()];
                tree::freshen(&mut twin, &suffix);
                twin.push(item);
                twin
            });
        }
        4 => cut_link(process, dice),
        _ => rearrange(process, dice),
    }
}

/// Swaps two link ends or moves one item, which keeps the count of every kind of atom.
pub(crate) fn rearrange(process: &mut Vec<Part>, dice: &mut Dice) {
    if dice.chance(75) && swap_ends(process, dice) {
        return;
    }
    if let Some(path) = dice.pick_any(&tree::paths(process)).cloned() {
        let moved = tree::item_at(process, &path).clone();
        tree::replace(process, &path, |_| Vec::new());
        put_anywhere(process, vec![moved], dice);
    }
}

/// Gives one port a new link, which leaves two loose ends.
pub(super) fn cut_link(items: &mut [Part], dice: &mut Dice) {
    let mut ports = tree::ports_mut(items);
    if !ports.is_empty() {
        let port = dice.below(ports.len());
        *ports[port] = dice.fresh("Cut");
    }
}

fn swap_ends(items: &mut [Part], dice: &mut Dice) -> bool {
    let mut ports = tree::ports_mut(items);
    dice.shuffle(&mut ports);
    if let [first, second, ..] = &mut ports[..] {
        std::mem::swap(*first, *second);
    }
    ports.len() >= 2
}

fn renamed(item: Part) -> Part {
    match item {
        Part::Atom(name, links) if &*name == "a" => tree::atom("b", links),
        Part::Membrane(None, inner) => Part::Membrane(Some("m".into()), inner),
        Part::Membrane(Some(_), inner) | Part::History(_, inner) => Part::Membrane(None, inner),
        Part::Context(_) | Part::Quantified(..) => item,
        _ => tree::atom("a", item.links().to_vec()),
    }
}

/// Runs a link through a connector that stands anywhere, or adds one between new free links or in
/// a loop. Unlike (E9) and (E10), this may need (R4) and (R5) to undo.
pub(super) fn add_connector(process: &mut Vec<Part>, dice: &mut Dice) {
    let near = dice.fresh("C");
    let mut ports = tree::ports_mut(process);
    let far = if ports.is_empty() || dice.chance(12) {
        if dice.chance(30) {
            near.clone()
        } else {
            dice.fresh("C")
        }
    } else {
        let port = dice.below(ports.len());
        std::mem::replace(ports[port], near.clone())
    };
    let mut ends = [near, far];
    dice.shuffle(&mut ends);
    put_anywhere(process, vec![tree::atom(Name::CONNECTOR, ends)], dice);
}

/// Adds `items` to the top level or to a random membrane of a process.
pub(super) fn put_anywhere(process: &mut Vec<Part>, items: Vec<Part>, dice: &mut Dice) {
    let mut places = tree::paths(process);
    places.retain(|path| tree::is_membrane_like(tree::item_at(process, path)));
    places.push(Vec::new());
    let place = dice.pick(&places);
    tree::contents_mut(process, place).extend(items);
}
