//! Processes in DOT: atoms as ovals, membranes as nested boxes, and links as lines that carry the
//! number of the port at each end. A rule is a note, and the ends of a hyperlink are diamonds.
//!
//! Graphviz draws trees well, but no ring of boxes. So a picture with a ring comes with its [`Layout`].

use std::fmt::{self, Display, Formatter};

use itertools::Itertools;
use qlmntal_spec::Process;

use super::{
    labels::{Kind, labels},
    layout::{self, Area, Layout},
};
use crate::model::{
    export::dot::label,
    nodes::{Nodes, Port},
};

const STYLE: &str = r##"  graph [fontname="Helvetica", fontsize=13, labeljust=l, nodesep=0.3, ranksep=0.5, pad=0.1];
  node [fontname="Helvetica", fontsize=13, style=filled, fillcolor=white, width=0.4, height=0.4, margin=0.03];
  edge [fontname="Helvetica", labelfontsize=9, labelfontcolor="#b3401a", labeldistance=1.1, labelangle=40];"##;

/// Nested membranes alternate between these.
const FILLS: [&str; 2] = ["#e6eef8", "#fbf4e2"];
/// A step takes two.
const PANELS_IN_A_ROW: usize = 2;
/// The room for the title of a placed panel, and around it.
const MARGIN: f64 = 24.0;

/// One process of a picture. With a title, it gets a frame.
pub(crate) struct Panel<'a> {
    pub(crate) title: Option<String>,
    pub(crate) process: &'a Process,
    /// Nodes in ascending order, and what a step does to them.
    pub(crate) marked: (&'a [usize], Mark),
}

/// They differ in their lines, so that they can be told apart in grey.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mark {
    Removed,
    Made,
}

/// The atoms, membranes and links that Graphviz has to place.
pub(crate) fn size(process: &Process) -> usize {
    let nodes = Nodes::of(process);
    nodes.all.len() - 1 + nodes.ends.iter().filter(|ends| ends[0].is_some()).count()
}

pub(crate) fn dot<'a>(panels: &'a [Panel]) -> impl Display + 'a {
    fmt::from_fn(move |f| {
        let mut drawings = Vec::from_iter(panels.iter().enumerate().map(Drawing::new));
        writeln!(f, "graph process {{\n{STYLE}")?;
        if place(&mut drawings) {
            writeln!(
                f,
                "  graph [layout=nop, splines=true, outputorder=edgesfirst];"
            )?;
        } else {
            if panels
                .iter()
                .all(|panel| panel.process.atoms().all(|atom| atom.links.is_empty()))
            {
                writeln!(f, "  graph [nodesep=0.15, ranksep=0.12];")?;
            }
            if panels.len() > 1 {
                writeln!(
                    f,
                    "  graph [pack=12, packmode=\"array_tu{PANELS_IN_A_ROW}\"];"
                )?;
            }
        }
        drawings.iter().try_for_each(|drawing| drawing.write(f))?;
        writeln!(f, "}}")
    })
}

/// Gives every panel its areas, if one has a ring.
fn place(drawings: &mut [Drawing]) -> bool {
    // A layout has no place for the name of a free link.
    let fits = |drawing: &Drawing| {
        drawing.nodes.all.len() <= layout::MAX_NODES
            && drawing
                .nodes
                .ends
                .iter()
                .all(|[one, other]| one.is_some() == other.is_some())
    };
    if !drawings.iter().all(fits) {
        return false;
    }
    let layouts = Vec::from_iter(
        drawings
            .iter()
            .map(|drawing| Layout::new(&drawing.nodes, &drawing.labels)),
    );
    let most = |side: fn(&Area) -> f64| {
        layouts
            .iter()
            .map(|layout| side(&layout.areas[0]))
            .fold(0.0, f64::max)
    };
    let (width, height) = (most(|area| area.width).max(200.0), most(|area| area.height));
    if !layouts.iter().any(|layout| layout.has_ring) {
        return false;
    }
    for (drawing, Layout { mut areas, .. }) in drawings.iter_mut().zip(layouts) {
        let (column, row) = (
            (drawing.number % PANELS_IN_A_ROW) as f64,
            (drawing.number / PANELS_IN_A_ROW) as f64,
        );
        areas[0] = Area {
            x: width / 2.0,
            y: (height - MARGIN) / 2.0,
            width,
            height: height + MARGIN,
        };
        for area in &mut areas {
            (area.x, area.y) = (
                area.x + column * (width + MARGIN),
                -area.y - row * (height + 2.0 * MARGIN),
            );
        }
        drawing.areas = areas;
    }
    true
}

struct Drawing<'a> {
    number: usize,
    panel: &'a Panel<'a>,
    nodes: Nodes<'a>,
    kinds: Vec<Kind>,
    labels: Vec<String>,
    /// With y upwards. Empty if Graphviz is to place the nodes.
    areas: Vec<Area>,
}

impl<'a> Drawing<'a> {
    fn new((number, panel): (usize, &'a Panel<'a>)) -> Self {
        let nodes = Nodes::of(panel.process);
        let (kinds, labels) = labels(&nodes);
        Self {
            number,
            panel,
            nodes,
            kinds,
            labels,
            areas: Vec::new(),
        }
    }

    fn write(&self, f: &mut Formatter) -> fmt::Result {
        let number = self.number;
        if let Some(title) = &self.panel.title {
            let bounds = self.bounds(0, title);
            writeln!(
                f,
                "  subgraph cluster_p{number} {{ label={}; sortv={number}; color=\"#bbbbbb\"; margin=12;{bounds}",
                label(title)
            )?;
        }
        self.write_nodes(f)?;
        self.write_links(f)?;
        self.panel
            .title
            .iter()
            .try_for_each(|_| writeln!(f, "  }}"))
    }

    fn write_nodes(&self, f: &mut Formatter) -> fmt::Result {
        let children = self.nodes.children();
        let membranes_in = |membrane: usize| {
            children[membrane]
                .iter()
                .copied()
                .filter(|&node| self.nodes.all[node].is_membrane)
        };
        self.write_atoms(f, 0, &children[0])?;
        // The membranes still to write at each level, since there may be a million levels.
        let mut levels = vec![membranes_in(0)];
        while let Some(level) = levels.last_mut() {
            let Some(membrane) = level.next() else {
                levels.pop();
                levels
                    .last()
                    .into_iter()
                    .try_for_each(|_| writeln!(f, "  }}"))?;
                continue;
            };
            let (name, fill) = (
                &self.labels[membrane],
                FILLS[(levels.len() - 1) % FILLS.len()],
            );
            let (style, colour, width) = self.mark(membrane).unwrap_or(("", "#4a6b96", 1.0));
            writeln!(
                f,
                "  subgraph cluster_p{}m{membrane} {{ label={}; style=\"rounded,filled{style}\"; color=\"{colour}\"; penwidth={width}; fillcolor=\"{fill}\"; margin=8;{}",
                self.number,
                label(name),
                self.bounds(membrane, name),
            )?;
            self.write_atoms(f, membrane, &children[membrane])?;
            levels.push(membranes_in(membrane));
        }
        Ok(())
    }

    fn write_atoms(&self, f: &mut Formatter, membrane: usize, children: &[usize]) -> fmt::Result {
        if children.is_empty() {
            // Graphviz leaves out a box with nothing in it.
            let (text, position) = (
                if membrane == 0 { "0" } else { "" },
                self.position(membrane),
            );
            writeln!(
                f,
                "  p{}e{membrane} [label=\"{text}\", shape=none, style=\"\", width=0.25, height=0.25{position}];",
                self.number
            )?;
        }
        let atoms = children
            .iter()
            .copied()
            .filter(|&node| !self.nodes.all[node].is_membrane);
        for atom in atoms.clone() {
            let shape = match self.kinds[atom] {
                Kind::Hyperlink => {
                    r##", shape=diamond, fontsize=10, margin=0, fillcolor="#e9e0f5""##
                }
                Kind::Rule => {
                    r##", shape=note, fontsize=10, margin=0.08, height=0.25, fillcolor="#f4f4f4""##
                }
                Kind::Atom | Kind::Membrane => "",
            };
            let mark = self.mark(atom).map(|(style, colour, width)| {
                format!(", style=\"filled{style}\", color=\"{colour}\", penwidth={width}")
            });
            let (text, mark, position) = (
                label(&self.labels[atom]),
                mark.unwrap_or_default(),
                self.position(atom),
            );
            writeln!(
                f,
                "  {} [label={text}{shape}{mark}{position}];",
                self.name(atom)
            )?;
        }
        // Graphviz would put all atoms without links in one long row.
        let loose = Vec::from_iter(
            atoms.filter(|&atom| self.nodes.all[atom].links.is_empty() && self.areas.is_empty()),
        );
        for column in loose
            .chunks((4 * loose.len()).isqrt().max(1))
            .filter(|column| column.len() > 1)
        {
            writeln!(
                f,
                "  {} [style=invis];",
                column.iter().map(|&atom| self.name(atom)).join(" -- ")
            )?;
        }
        Ok(())
    }

    fn write_links(&self, f: &mut Formatter) -> fmt::Result {
        let arity = |(node, _): Port| self.nodes.all[node].links.len();
        let is_last = |end: Port| end.1 + 1 == arity(end);
        // Ports count from 1, and the only port of an atom needs no number.
        let number = |end: Port| {
            if arity(end) > 1 {
                (end.1 + 1).to_string()
            } else {
                String::new()
            }
        };
        for (link, &ends) in self.nodes.ends.iter().enumerate() {
            match ends {
                [Some(one), Some(other)] => {
                    // A subterm hangs from its last port, so that end goes below.
                    let (upper, lower) = if is_last(one) && !is_last(other) {
                        (other, one)
                    } else {
                        (one, other)
                    };
                    let (tail, head) = (number(upper), number(lower));
                    writeln!(
                        f,
                        "  {} -- {} [taillabel=\"{tail}\", headlabel=\"{head}\"];",
                        self.name(upper.0),
                        self.name(lower.0)
                    )?;
                }
                [Some(end), None] => {
                    let name = self
                        .panel
                        .process
                        .link_name(self.nodes.all[end.0].links[end.1]);
                    let (name, free) = (
                        label(name.map_or("", |name| name)),
                        format!("p{}f{link}", self.number),
                    );
                    writeln!(
                        f,
                        "  {free} [label={name}, shape=none, style=\"\", fontname=\"Helvetica-Oblique\", height=0.25];"
                    )?;
                    writeln!(
                        f,
                        "  {} -- {free} [taillabel=\"{}\"];",
                        self.name(end.0),
                        number(end)
                    )?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn name(&self, atom: usize) -> String {
        format!(
            "p{}a{}",
            self.number,
            atom - 1 - self.panel.process.membranes().len()
        )
    }

    /// The style, colour and width of a marked node's line.
    fn mark(&self, node: usize) -> Option<(&str, &str, f64)> {
        let (nodes, mark) = self.panel.marked;
        nodes.binary_search(&node).is_ok().then_some(match mark {
            Mark::Removed => (",dashed", "#c02a1d", 2.0),
            Mark::Made => ("", "#17702f", 3.5),
        })
    }

    fn position(&self, node: usize) -> String {
        self.areas
            .get(node)
            .map_or(String::new(), |Area { x, y, width, .. }| {
                let size = if self.nodes.all[node].is_membrane {
                    String::new()
                } else {
                    format!(", fixedsize=shape, width={:.2}", width / 72.0)
                };
                format!(", pos=\"{x:.0},{y:.0}\"{size}")
            })
    }

    fn bounds(&self, membrane: usize, title: &str) -> String {
        self.areas.get(membrane).map_or(
            String::new(),
            |&Area {
                 x,
                 y,
                 width,
                 height,
             }| {
                let (left, top) = (x - width / 2.0, y + height / 2.0);
                let middle = left + 8.0 + 3.3 * title.chars().count() as f64;
                format!(
                    " bb=\"{left:.0},{:.0},{:.0},{top:.0}\"; lp=\"{middle:.0},{:.0}\";",
                    top - height,
                    left + width,
                    top - 12.0
                )
            },
        )
    }
}
