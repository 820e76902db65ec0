//! A state space as one self-contained web page.

use std::{
    collections::HashSet,
    fmt::{self, Display},
};

use itertools::Itertools;
use qlmntal_spec::{Notation, Program, Rule};

use super::{
    Picture, PictureError, graphviz,
    process::{self, Panel},
};
use crate::{
    io::words::{count, rule_label},
    model::{
        export::dot::label,
        space::{Edge, Space, holding},
    },
};

const MAX_STATES: usize = 1000;
const MAX_TRANSITIONS: u64 = 5000;
/// Above this, a layout in layers takes minutes, so the graph is laid out by forces.
const MAX_LAYERED_TRANSITIONS: usize = 300;
/// States get a picture each until their sizes add up to this, and none that is larger than the second.
const PICTURE_BUDGET: usize = 20_000;
const MAX_PICTURE_SIZE: usize = 200;
const MAX_TEXT_CHARS: usize = 20_000;

pub(crate) fn page(
    space: &dyn Space,
    program: &Program,
    propositions: &[String],
    title: &str,
) -> Result<Picture, PictureError> {
    let totals = format!(
        "{} and {}",
        count(space.state_count(), "state"),
        count(space.transition_count(), "transition")
    );
    if space.state_count() > MAX_STATES || space.transition_count() > MAX_TRANSITIONS {
        return Err(PictureError::LargeSpace {
            totals,
            max_states: MAX_STATES,
            max_transitions: MAX_TRANSITIONS,
        });
    }
    let graph = Graph::new(space, &program.rules);
    let notation = Notation::of(program);
    let mut warnings = Vec::new();
    let overview = drawings(&graph.dot().to_string(), &mut warnings)?.concat();
    let mut dot = String::new();
    let (mut texts, mut budget) = (Vec::new(), PICTURE_BUDGET);
    for id in 0..space.state_count() {
        let state = space.state(id);
        let size = process::size(&state);
        let is_drawn = size <= budget.min(MAX_PICTURE_SIZE);
        if is_drawn {
            budget -= size;
            dot += &process::dot(&[Panel {
                title: None,
                process: &state,
            }])
            .to_string();
        }
        texts.push((shortened(notation.display(&state).to_string()), is_drawn));
    }

    // The page is still of use without these.
    let pictures = drawings(&dot, &mut warnings)
        .inspect_err(|error| warnings.push(format!("the page shows states as text only: {error}")));
    let mut pictures = pictures.unwrap_or_default().into_iter();
    let states = texts.iter().enumerate().map(|(id, (text, is_drawn))| {
        let picture = is_drawn.then(|| pictures.next()).flatten();
        graph.state(id, propositions, text, &picture.unwrap_or_default())
    });
    let incomplete = if space.stop().is_some() {
        " (incomplete: the search stopped early)"
    } else {
        ""
    };
    let page = format!(
        include_str!("page.html"),
        title = escaped(title),
        summary = format_args!("{totals}, {} final{incomplete}", space.final_states().len()),
        states = states.into_iter().join("\n"),
        overview = overview,
        path = graph.path(),
        style = include_str!("page.css"),
        script = include_str!("page.js"),
    );
    Ok(Picture {
        bytes: page.into_bytes(),
        warnings,
    })
}

/// An `<svg>` element for each graph in `dot`.
fn drawings(dot: &str, warnings: &mut Vec<String>) -> Result<Vec<String>, PictureError> {
    let picture = graphviz::render(dot, "svg")?;
    warnings.extend(picture.warnings);
    let documents = String::from_utf8_lossy(&picture.bytes);
    let element = |document: &str| Some(document[document.find("<svg")?..].to_owned());
    Ok(documents
        .split_inclusive("</svg>")
        .filter_map(element)
        .collect())
}

struct Graph<'a> {
    space: &'a dyn Space,
    rules: &'a [Rule],
    edges: Vec<Edge>,
    path: Vec<usize>,
}

impl<'a> Graph<'a> {
    fn new(space: &'a dyn Space, rules: &'a [Rule]) -> Self {
        let path = space
            .path()
            .unwrap_or_default()
            .iter()
            .map(|hop| hop.state)
            .collect();
        Self {
            space,
            rules,
            edges: space.edges().collect(),
            path,
        }
    }

    /// What is special about a state, in words that are also classes of the style sheet.
    fn marks(&self, id: usize) -> Vec<&'static str> {
        let marks = [
            (id == 0, "initial"),
            (
                self.space.final_states().binary_search(&id).is_ok(),
                "final",
            ),
            (id >= self.space.expanded_count(), "unexpanded"),
            (self.path.last() == Some(&id), "found"),
        ];
        marks
            .into_iter()
            .filter_map(|(applies, mark)| applies.then_some(mark))
            .collect()
    }

    fn rule_names(&self, edge: &Edge) -> String {
        edge.rules
            .iter()
            .map(|&rule| rule_label(self.rules, rule))
            .join(", ")
    }

    fn dot(&self) -> impl Display {
        fmt::from_fn(|f| {
            writeln!(
                f,
                "digraph states {{\n  graph [bgcolor=transparent, ranksep=0.35];"
            )?;
            if self.edges.len() > MAX_LAYERED_TRANSITIONS {
                writeln!(
                    f,
                    "  graph [layout=neato, maxiter=100, outputorder=edgesfirst];\n  edge [len=2.5];"
                )?;
            }
            writeln!(
                f,
                "  node [shape=circle, style=filled, fillcolor=white, fontname=\"Helvetica\", width=0.45, fixedsize=true, fontsize=12];"
            )?;
            writeln!(
                f,
                "  edge [fontname=\"Helvetica\", fontsize=10, arrowsize=0.7];"
            )?;
            for id in 0..self.space.state_count() {
                let mut marks = self.marks(id);
                let borders = if marks.contains(&"final") { 2 } else { 1 };
                marks.extend(self.path.contains(&id).then_some("path"));
                writeln!(
                    f,
                    "  {id} [id=\"state{id}\", class=\"{}\", peripheries={borders}];",
                    marks.join(" ")
                )?;
            }
            let on_path: HashSet<(usize, usize)> =
                self.path.iter().copied().tuple_windows().collect();
            for edge in &self.edges {
                let class = if on_path.contains(&(edge.from, edge.to)) {
                    "path"
                } else {
                    ""
                };
                let names = label(&format!(" {}", self.rule_names(edge)));
                writeln!(
                    f,
                    "  {} -> {} [label={names}, class=\"{class}\"];",
                    edge.from, edge.to
                )?;
            }
            writeln!(f, "}}")
        })
    }

    /// What a click on a state shows.
    fn state(&self, id: usize, propositions: &[String], text: &str, picture: &str) -> String {
        let marks = self
            .marks(id)
            .iter()
            .copied()
            .chain(holding(self.space, propositions, id))
            .map(|mark| format!(" <small>{}</small>", escaped(mark)))
            .join("");
        let steps = |heading: &str, other_end: &dyn Fn(&Edge) -> Option<usize>| {
            let item = |edge| {
                Some(format!(
                    "<li>{} by {}</li>",
                    link(other_end(edge)?),
                    escaped(&self.rule_names(edge))
                ))
            };
            match self.edges.iter().filter_map(item).join("") {
                items if items.is_empty() => items,
                items => format!("<h3>{heading}</h3><ul>{items}</ul>"),
            }
        };
        format!(
            "<template id=\"about{id}\"><h2>State {id}{marks}</h2><pre>{}</pre>{picture}{}{}</template>",
            escaped(text),
            steps("Leads to", &|edge| (edge.from == id).then_some(edge.to)),
            steps("Reached from", &|edge| (edge.to == id).then_some(edge.from)),
        )
    }

    fn path(&self) -> String {
        match self.path.iter().map(|&id| link(id)).join(" → ") {
            links if links.is_empty() => links,
            links => format!("<p id=\"path\">Found path: {links}</p>"),
        }
    }
}

fn link(state: usize) -> String {
    format!("<a href=\"#{state}\">{state}</a>")
}

fn shortened(text: String) -> String {
    match text.char_indices().nth(MAX_TEXT_CHARS) {
        Some((end, _)) => format!("{}… (cut short; --json-graph has all of it)", &text[..end]),
        None => text,
    }
}

/// `text` as the content of an HTML element.
fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(char::is_control, "\u{fffd}")
}
