//! A process without some of the rules and histories that it holds.

use std::collections::HashSet;

use qlmntal_spec::{MembraneId, Process, ProcessBuilder, extension::Reserved};

/// Whether it has a rule or a history anywhere.
pub(crate) fn holds_rules(process: &Process) -> bool {
    let atoms = process.atoms().map(|atom| atom.name);
    let mut names = atoms.chain(process.membranes().filter_map(|membrane| membrane.name));
    names.any(|name| Reserved::of(name).is_some_and(is_of_a_rule))
}

/// What SLIM would print of it.
pub(crate) fn without_rules(process: &Process) -> Process {
    without(process, |reserved, _| is_of_a_rule(reserved))
}

/// Global rules are no part of a printed process, so their histories would mean nothing in it.
pub(crate) fn without_global_histories(process: Process) -> Process {
    if !holds_rules(&process) {
        return process;
    }
    let at_top = process
        .atoms()
        .filter(|atom| atom.membrane == MembraneId::TOP);
    let held: HashSet<_> = at_top
        .filter_map(|atom| match Reserved::of(atom.name)? {
            Reserved::Rule(_, identity) => Some(identity),
            _ => None,
        })
        .collect();
    without(
        &process,
        |reserved, place| matches!(reserved, Reserved::History(identity) if place == MembraneId::TOP && !held.contains(identity)),
    )
}

fn is_of_a_rule(reserved: Reserved) -> bool {
    matches!(reserved, Reserved::Rule(..) | Reserved::History(_))
}

/// No link leaves a token or a history, so taking them out breaks none.
fn without(process: &Process, goes: impl Fn(Reserved, MembraneId) -> bool) -> Process {
    let stays = |name: &str, place| !Reserved::of(name).is_some_and(|own| goes(own, place));
    let mut builder = ProcessBuilder::default();
    let mut places = vec![Some(MembraneId::TOP)];
    for membrane in process.membranes() {
        let is_kept = membrane
            .name
            .is_none_or(|name| stays(name, membrane.parent));
        let parent = places[membrane.parent.index()].filter(|_| is_kept);
        places.push(parent.map(|parent| builder.membrane(parent, membrane.name.cloned())));
    }
    let mut links = vec![None; process.link_count()];
    for atom in process
        .atoms()
        .filter(|atom| stays(atom.name, atom.membrane))
    {
        let Some(place) = places[atom.membrane.index()] else {
            continue;
        };
        let own = atom.links.iter().map(|&link| {
            *links[link.index()]
                .get_or_insert_with(|| builder.link(process.link_name(link).cloned()))
        });
        let own: Vec<_> = own.collect();
        builder.atom(place, atom.name.clone(), own);
    }
    builder
        .finish()
        .expect("each link is kept whole or not at all")
}
