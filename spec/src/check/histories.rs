//! A written history must be one that a step could have made, since the engines copy and drop it whole.

use foldhash::HashMap;

use crate::{
    Atom, Name, Process,
    fault::{Fault, Span},
    tree::Part,
};

/// `spans` are those of the histories, in the order written.
pub(crate) fn check(process: &Process, spans: &[Span]) -> Result<(), Fault> {
    if spans.is_empty() {
        return Ok(());
    }
    let histories = Vec::from_iter(
        process
            .membranes()
            .filter(|membrane| membrane.history.is_some()),
    );
    let mut contents = HashMap::from_iter(
        histories
            .iter()
            .map(|history| (history.id, Some(Vec::new()))),
    );
    for membrane in process.membranes() {
        contents
            .entry(membrane.parent)
            .and_modify(|atoms| *atoms = None);
    }
    for atom in process.atoms() {
        if let Some(Some(atoms)) = contents.get_mut(&atom.membrane) {
            atoms.push(atom);
        }
    }
    let mut histories = histories.iter().zip(spans);
    match histories.find(|(history, _)| !contents[&history.id].as_deref().is_some_and(is_tuple)) {
        Some((_, &span)) => Err(Fault::new("malformed-history", span, "this history is no tuple of values")
            .hint("write '$history'{(RULE), '$fired'(VALUE,...)}, where each value hangs on its port alone and has no membrane")),
        None => Ok(()),
    }
}

fn is_tuple(atoms: &[Atom<'_>]) -> bool {
    let is_root = |atom: &Atom<'_>| **atom.name == *Part::FIRED;
    let mut ends = HashMap::<_, Vec<usize>>::default();
    for (index, atom) in atoms.iter().enumerate() {
        atom.links
            .iter()
            .for_each(|link| ends.entry(link).or_default().push(index));
    }
    let has_connector = atoms
        .iter()
        .any(|atom| atom.links.len() == 2 && **atom.name == *Name::CONNECTOR);
    let ([root], false) = (
        &Vec::from_iter((0..atoms.len()).filter(|&index| is_root(&atoms[index])))[..],
        has_connector,
    ) else {
        return false;
    };
    let mut unreached = vec![true; atoms.len()];
    unreached[*root] = false;
    for port in atoms[*root].links {
        let mut pending =
            Vec::from_iter(ends[port].iter().copied().filter(|&atom| unreached[atom]));
        if pending.is_empty() {
            return false;
        }
        while let Some(atom) = pending.pop() {
            if std::mem::take(&mut unreached[atom]) {
                pending.extend(atoms[atom].links.iter().flat_map(|link| &ends[link]));
            }
        }
    }
    !unreached.contains(&true) && ends.values().all(|atoms| atoms.len() == 2)
}
