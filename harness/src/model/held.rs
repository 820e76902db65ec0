//! A process without some of the rules and histories that it holds.

use std::collections::HashSet;

use qlmntal_spec::{Atom, AtomKind, Membrane, MembraneId, Process, ProcessBuilder};

/// Whether it has a rule or a history anywhere.
pub(crate) fn holds_rules(process: &Process) -> bool {
    process.atoms().any(is_token) || process.membranes().any(|own| own.history.is_some())
}

/// What SLIM would print of it.
pub(crate) fn without_rules(process: &Process) -> Process {
    without(process, is_token, |own| own.history.is_some())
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
        .filter_map(|atom| match atom.kind {
            AtomKind::Rule(_, identity) => Some(identity),
            _ => None,
        })
        .collect();
    let is_global = |own: Membrane| {
        own.parent == MembraneId::TOP && own.history.is_some_and(|rule| !held.contains(rule))
    };
    without(&process, |_| false, is_global)
}

fn is_token(atom: Atom) -> bool {
    matches!(atom.kind, AtomKind::Rule(..))
}

/// No link leaves a token or a history, so taking them out breaks none.
fn without(
    process: &Process,
    drops_token: fn(Atom) -> bool,
    drops_history: impl Fn(Membrane) -> bool,
) -> Process {
    let mut builder = ProcessBuilder::default();
    let mut places = vec![Some(MembraneId::TOP)];
    for membrane in process.membranes() {
        let parent = places[membrane.parent.index()].filter(|_| !drops_history(membrane));
        places.push(parent.map(|parent| builder.membrane_like(parent, membrane)));
    }
    let mut links = vec![None; process.link_count()];
    for atom in process.atoms().filter(|&atom| !drops_token(atom)) {
        let Some(place) = places[atom.membrane.index()] else {
            continue;
        };
        let own = atom.links.iter().map(|&link| {
            *links[link.index()]
                .get_or_insert_with(|| builder.link(process.link_name(link).cloned()))
        });
        let own: Vec<_> = own.collect();
        builder.atom_like(place, atom, &own);
    }
    builder
        .finish()
        .expect("each link is kept whole or not at all")
}
