//! Processes in DOT: atoms as ovals, membranes as nested boxes, and links as lines that carry the
//! number of the port at each end. A rule is a note, and the ends of a hyperlink are diamonds.

use std::{
    collections::HashMap,
    fmt::{self, Display, Formatter},
};

use itertools::Itertools;
use qlmntal_spec::{
    Atom, MembraneId, Process,
    extension::{Reserved, Timing, text_of},
};

use crate::model::export::dot::label;

const STYLE: &str = r##"  graph [fontname="Helvetica", fontsize=13, labeljust=l, nodesep=0.3, ranksep=0.5, pad=0.1];
  node [fontname="Helvetica", fontsize=13, style=filled, fillcolor=white, width=0.4, height=0.4, margin=0.03];
  edge [fontname="Helvetica", labelfontsize=9, labelfontcolor="#b3401a", labeldistance=1.1, labelangle=40];"##;

/// Nested membranes alternate between these.
const FILLS: [&str; 2] = ["#e6eef8", "#fbf4e2"];
const PANELS_IN_A_ROW: usize = 3;

/// One process of a picture. With a title, it gets a frame.
pub(crate) struct Panel<'a> {
    pub(crate) title: Option<String>,
    pub(crate) process: &'a Process,
}

/// The atoms, membranes and links that Graphviz has to place.
pub(crate) fn size(process: &Process) -> usize {
    process.atoms().len()
        + process.membranes().len()
        + ends(process)
            .iter()
            .filter(|ends| ends[0].is_some())
            .count()
}

pub(crate) fn dot<'a>(panels: &'a [Panel]) -> impl Display + 'a {
    fmt::from_fn(move |f| {
        writeln!(f, "graph process {{\n{STYLE}")?;
        if panels
            .iter()
            .all(|panel| panel.process.atoms().all(|atom| atom.links.is_empty()))
        {
            writeln!(f, "  graph [nodesep=0.15, ranksep=0.12];")?;
        }
        if panels.len() > 1 {
            let columns = if panels.len() == 4 {
                2
            } else {
                PANELS_IN_A_ROW
            };
            writeln!(f, "  graph [pack=12, packmode=\"array_tu{columns}\"];")?;
        }
        for (number, panel) in panels.iter().enumerate() {
            if let Some(title) = &panel.title {
                let title = label(title);
                writeln!(
                    f,
                    "  subgraph cluster_p{number} {{ label={title}; sortv={number}; color=\"#bbbbbb\"; margin=12;"
                )?;
            }
            write_nodes(f, number, panel.process)?;
            write_links(f, number, panel.process)?;
            if panel.title.is_some() {
                writeln!(f, "  }}")?;
            }
        }
        writeln!(f, "}}")
    })
}

fn write_nodes(f: &mut Formatter, panel: usize, process: &Process) -> fmt::Result {
    let mut atoms = vec![Vec::new(); process.membranes().len() + 1];
    let mut children = vec![Vec::new(); atoms.len()];
    for (index, atom) in process.atoms().enumerate() {
        atoms[atom.membrane.index()].push((index, atom));
    }
    for membrane in process.membranes() {
        children[membrane.parent.index()].push(membrane);
    }
    let mut hyperlinks = HashMap::new();
    let mut write_atoms = |f: &mut Formatter, id: MembraneId| {
        let own = std::mem::take(&mut atoms[id.index()]);
        if own.is_empty() && children[id.index()].is_empty() {
            // Graphviz leaves out a box with nothing in it.
            let text = if id == MembraneId::TOP { "0" } else { "" };
            writeln!(
                f,
                "  p{panel}e{} [label=\"{text}\", shape=none, style=\"\", width=0.25, height=0.25];",
                id.index()
            )?;
        }
        for (index, atom) in &own {
            writeln!(
                f,
                "  p{panel}a{index} [{}];",
                attributes(atom.name, &mut hyperlinks)
            )?;
        }
        // Graphviz would put all atoms without links in one long row.
        let loose: Vec<_> = own
            .iter()
            .filter(|(_, atom)| atom.links.is_empty())
            .collect();
        for column in loose
            .chunks((4 * loose.len()).isqrt().max(1))
            .filter(|column| column.len() > 1)
        {
            let chain = column
                .iter()
                .map(|(index, _)| format!("p{panel}a{index}"))
                .join(" -- ");
            writeln!(f, "  {chain} [style=invis];")?;
        }
        Ok(())
    };
    write_atoms(f, MembraneId::TOP)?;
    // The membranes still to write at each level, since there may be a million levels.
    let mut levels = vec![children[0].iter()];
    while let Some(level) = levels.last_mut() {
        if let Some(membrane) = level.next() {
            let (id, name) = (
                membrane.id.index(),
                membrane_label(membrane.name.map_or("", |name| name)),
            );
            let fill = FILLS[(levels.len() - 1) % FILLS.len()];
            writeln!(
                f,
                "  subgraph cluster_p{panel}m{id} {{ label={name}; style=\"rounded,filled\"; color=\"#4a6b96\"; fillcolor=\"{fill}\"; margin=8;"
            )?;
            write_atoms(f, membrane.id)?;
            levels.push(children[id].iter());
        } else {
            levels.pop();
            if !levels.is_empty() {
                writeln!(f, "  }}")?;
            }
        }
    }
    Ok(())
}

/// `hyperlinks` numbers those that have been drawn.
fn attributes<'a>(name: &'a str, hyperlinks: &mut HashMap<&'a str, usize>) -> String {
    match Reserved::of(name) {
        Some(Reserved::Hyperlink(name)) => {
            let next = hyperlinks.len();
            let number = hyperlinks.entry(name).or_insert(next);
            format!(
                r##"label="!H{number}", shape=diamond, fontsize=10, margin=0, fillcolor="#e9e0f5""##
            )
        }
        Some(Reserved::Rule(timing, identity)) => {
            let when = match timing {
                Timing::Step => "",
                Timing::ZeroStep => "zero-step: ",
                Timing::Initial | Timing::InitialEverywhere => "initial: ",
            };
            let text = label(&format!("{when}{}", text_of(identity)));
            format!(
                r##"label={text}, shape=note, fontsize=10, margin=0.08, height=0.25, fillcolor="#f4f4f4""##
            )
        }
        _ => format!("label={}", label(name)),
    }
}

fn membrane_label(name: &str) -> String {
    match Reserved::of(name) {
        Some(Reserved::History(identity)) => label(&format!("history of {}", text_of(identity))),
        _ => label(name),
    }
}

#[derive(Clone, Copy)]
struct End<'a> {
    index: usize,
    atom: Atom<'a>,
    port: usize,
}

impl End<'_> {
    /// Ports count from 1, and the only port of an atom needs no number.
    fn number(self) -> String {
        if self.atom.links.len() > 1 {
            (self.port + 1).to_string()
        } else {
            String::new()
        }
    }

    fn is_last(self) -> bool {
        self.port + 1 == self.atom.links.len()
    }
}

fn ends(process: &Process) -> Vec<[Option<End<'_>>; 2]> {
    let mut ends = vec![[None; 2]; process.link_count()];
    for (index, atom) in process.atoms().enumerate() {
        for (port, link) in atom.links.iter().enumerate() {
            let ends = &mut ends[link.index()];
            ends[usize::from(ends[0].is_some())] = Some(End { index, atom, port });
        }
    }
    ends
}

fn write_links(f: &mut Formatter, panel: usize, process: &Process) -> fmt::Result {
    for (link, ends) in ends(process).into_iter().enumerate() {
        match ends {
            [Some(one), Some(other)] => {
                // A subterm hangs from its last port, so that end goes below.
                let (upper, lower) = if one.is_last() && !other.is_last() {
                    (other, one)
                } else {
                    (one, other)
                };
                let (tail, head) = (upper.number(), lower.number());
                writeln!(
                    f,
                    "  p{panel}a{} -- p{panel}a{} [taillabel=\"{tail}\", headlabel=\"{head}\"];",
                    upper.index, lower.index
                )?;
            }
            [Some(end), None] => {
                let name = label(
                    process
                        .link_name(end.atom.links[end.port])
                        .map_or("", |name| name),
                );
                writeln!(
                    f,
                    "  p{panel}f{link} [label={name}, shape=none, style=\"\", fontname=\"Helvetica-Oblique\", height=0.25];"
                )?;
                writeln!(
                    f,
                    "  p{panel}a{} -- p{panel}f{link} [taillabel=\"{}\"];",
                    end.index,
                    end.number()
                )?;
            }
            _ => {}
        }
    }
    Ok(())
}
