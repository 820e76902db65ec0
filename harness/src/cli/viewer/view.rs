//! One state as the page gets it.

use itertools::Itertools;
use qlmntal_spec::model::Move;
use serde::Serialize;

use crate::{
    cli::picture::{
        labels::{Kind, labels},
        layout::{self, Layout},
    },
    model::{
        course::{Change, Snapshot},
        nodes::Nodes,
    },
};

const MAX_TEXT_BYTES: usize = 20_000;

#[derive(Serialize)]
pub(in crate::cli) struct View {
    text: String,
    /// Empty if the process is too large for a picture.
    nodes: Vec<NodeJson>,
    links: Vec<LinkJson>,
    /// By the step that led here.
    made: Vec<usize>,
    pub(in crate::cli) steps: Vec<StepJson>,
}

/// Its kind, label and parent, its centre and size, and its bytes in the text.
type NodeJson = (Kind, String, usize, [i32; 4], [usize; 2]);

/// An end is a node and the number of its port, from 1, or 0 if it has no other.
#[derive(Serialize)]
#[serde(untagged)]
enum LinkJson {
    Local([usize; 2], [usize; 2]),
    Free([usize; 2], String),
}

#[derive(Serialize)]
pub(in crate::cli) struct StepJson {
    pub(super) rule: usize,
    summary: String,
    /// Each node with its copy, such as `M2.N1`.
    matched: Vec<(usize, String)>,
    removed: Vec<usize>,
    /// The state that it leads to, in a saved page.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) to: Option<usize>,
}

impl View {
    /// With no steps yet.
    pub(in crate::cli) fn new(snapshot: &Snapshot, arrival: Option<&Change>) -> Self {
        let mut view = Self {
            text: snapshot.text.clone(),
            nodes: Vec::new(),
            links: Vec::new(),
            made: Vec::new(),
            steps: Vec::new(),
        };
        if view.text.len() > MAX_TEXT_BYTES {
            view.text
                .truncate(view.text.floor_char_boundary(MAX_TEXT_BYTES));
            view.text += "… (cut short)";
        } else if snapshot.spans.len() <= layout::MAX_NODES {
            view.draw(snapshot);
            view.made = arrival.map_or(Vec::new(), |change| change.made.clone());
        }
        view
    }

    fn draw(&mut self, snapshot: &Snapshot) {
        let nodes = Nodes::of(&snapshot.process);
        let (kinds, labels) = labels(&nodes);
        let areas = Layout::new(&nodes, &labels).areas;
        for (kind, label, node, area, span) in
            itertools::izip!(kinds, labels, &nodes.all, areas, &snapshot.spans)
        {
            let area =
                [area.x, area.y, area.width, area.height].map(|length| length.round() as i32);
            self.nodes
                .push((kind, label, node.parent, area, [span.start, span.end]));
        }
        let end = |(node, port): (usize, usize)| {
            [
                node,
                if nodes.all[node].links.len() > 1 {
                    port + 1
                } else {
                    0
                },
            ]
        };
        self.links.extend(nodes.ends.iter().filter_map(|&ends| {
            match ends {
                [Some(one), Some(other)] => Some(LinkJson::Local(end(one), end(other))),
                [Some(one), None] => Some(LinkJson::Free(
                    end(one),
                    snapshot
                        .process
                        .link_name(nodes.all[one.0].links[one.1])?
                        .to_string(),
                )),
                _ => None,
            }
        }));
    }

    pub(in crate::cli) fn add_step(&mut self, step: &Move, change: &Change, to: Option<usize>) {
        let is_drawn = !self.nodes.is_empty();
        let matched = step.matched.iter().filter(|_| is_drawn).map(|matched| {
            (
                matched.node,
                matched
                    .copy
                    .iter()
                    .map(|(label, count)| format!("{label}{count}"))
                    .join("."),
            )
        });
        self.steps.push(StepJson {
            rule: step.rule,
            summary: change.summary.clone(),
            matched: matched.collect(),
            removed: if is_drawn {
                change.removed.clone()
            } else {
                Vec::new()
            },
            to,
        });
    }

    /// A step of which nothing more is known.
    pub(super) fn add_edge(&mut self, rule: usize, to: usize) {
        self.steps.push(StepJson {
            rule,
            summary: String::new(),
            matched: Vec::new(),
            removed: Vec::new(),
            to: Some(to),
        });
    }
}
