//! A hash of a process that owes nothing to either engine.

use std::collections::BTreeMap;

use qlmntal_spec::{AtomKind, Process};

use crate::testing::generate::dice::{mix, mix_text};

const ROUNDS: usize = 3;

/// Congruent settled processes have the same fingerprint. Others mostly differ, though regular
/// graphs do not: it is a few rounds of colour refinement.
pub(crate) fn fingerprint(process: &Process) -> u64 {
    let membranes: Vec<_> = process.membranes().collect();
    let names = membranes.iter().map(|membrane| match membrane.history {
        Some(rule) => mix_text(4, &format!("{rule:?}")),
        None => membrane.name.map_or(1, |name| mix_text(2, name)),
    });
    let mut membrane_colours: Vec<u64> = std::iter::once(0).chain(names).collect();
    let mut atom_colours: Vec<u64> = process
        .atoms()
        .map(|atom| match atom.kind {
            AtomKind::Ordinary => mix_text(atom.links.len() as u64, atom.name),
            AtomKind::Hyperlink => 3,
            token => mix_text(5, &format!("{token:?}")),
        })
        .collect();
    let mut ends = vec![0u8; process.link_count()];
    for link in process.atoms().flat_map(|atom| atom.links) {
        ends[link.index()] += 1;
    }
    // The two ports of a connector are alike (E8).
    let port_number = |name: &str, arity: usize, port: usize| {
        if name == qlmntal_spec::Name::CONNECTOR && arity == 2 {
            0
        } else {
            port as u64
        }
    };
    for _ in 0..ROUNDS {
        // The name of a hyperlink only says which ends belong together.
        let mut hyperlink_colours = BTreeMap::<&str, u64>::new();
        for (atom, &colour) in process.atoms().zip(&atom_colours) {
            if atom.kind == AtomKind::Hyperlink {
                let sum = hyperlink_colours.entry(atom.name).or_default();
                *sum = sum.wrapping_add(colour);
            }
        }
        let mut link_colours = vec![0u64; process.link_count()];
        for (atom, &colour) in process.atoms().zip(&atom_colours) {
            for (port, &link) in atom.links.iter().enumerate() {
                let free_name = process.link_name(link).filter(|_| ends[link.index()] == 1);
                let end = mix(colour, port_number(atom.name, atom.links.len(), port));
                let end = free_name.map_or(end, |name| mix_text(end, name));
                link_colours[link.index()] = link_colours[link.index()].wrapping_add(end);
            }
        }
        let mut contents = vec![0u64; membrane_colours.len()];
        for (atom, colour) in process.atoms().zip(&mut atom_colours) {
            let ports = atom.links.iter().enumerate().map(|(port, link)| {
                mix(
                    port_number(atom.name, atom.links.len(), port),
                    link_colours[link.index()],
                )
            });
            *colour = mix(
                mix(*colour, ports.fold(0, u64::wrapping_add)),
                membrane_colours[atom.membrane.index()],
            );
            if atom.kind == AtomKind::Hyperlink {
                *colour = mix(*colour, hyperlink_colours[&**atom.name]);
            }
            contents[atom.membrane.index()] = contents[atom.membrane.index()].wrapping_add(*colour);
        }
        for membrane in membranes.iter().rev() {
            let (own, parent) = (membrane.id.index(), membrane.parent.index());
            membrane_colours[own] = mix(
                mix(membrane_colours[own], contents[own]),
                membrane_colours[parent],
            );
            contents[parent] = contents[parent].wrapping_add(membrane_colours[own]);
        }
        membrane_colours[0] = mix(membrane_colours[0], contents[0]);
    }
    membrane_colours[0]
}
