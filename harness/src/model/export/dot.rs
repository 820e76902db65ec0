//! The DOT language of Graphviz.

use std::{
    collections::HashSet,
    io::{self, Write},
};

use itertools::Itertools;
use qlmntal_spec::Notation;

use crate::{io::words::rule_label, model::space::Explored};

/// Graphviz refuses very long strings, and nobody reads them in a picture.
const MAX_LABEL_CHARS: usize = 400;

/// The initial state is bold, a final one has two borders, an unexpanded one is dashed, and a
/// found path is red.
pub(crate) fn write(out: &mut dyn Write, explored: Explored<'_>) -> io::Result<()> {
    let Explored { program, space, .. } = explored;
    let notation = Notation::of(program);
    let path = space.path().unwrap_or_default();
    let on_path: HashSet<_> = path
        .iter()
        .map(|hop| hop.state)
        .tuple_windows::<(_, _)>()
        .collect();
    let goal = path.last().map(|hop| hop.state);
    writeln!(out, "digraph states {{\n  node [shape=box];")?;
    if space.incomplete().is_some() {
        writeln!(out, "  label=\"incomplete\";")?;
    }
    for id in 0..space.state_count() {
        let text = format!("{id}: {}", notation.display(&space.state(id)));
        write!(out, "  {id} [label={}", label(&text))?;
        let holding = explored.holding(id).join(", ");
        if !holding.is_empty() {
            write!(out, ", xlabel={}", label(&holding))?;
        }
        for (applies, attribute) in [
            (id == 0, "penwidth=3"),
            (explored.is_final(id), "peripheries=2"),
            (id >= space.expanded_count(), "style=dashed"),
            (Some(id) == goal, "color=red"),
        ] {
            if applies {
                write!(out, ", {attribute}")?;
            }
        }
        writeln!(out, "];")?;
    }
    for edge in space.transitions() {
        let names = edge
            .rules
            .iter()
            .map(|&rule| rule_label(&program.rules, rule))
            .join(", ");
        let colour = if on_path.contains(&(edge.from, edge.to)) {
            ", color=red"
        } else {
            ""
        };
        writeln!(
            out,
            "  {} -> {} [label={}{colour}];",
            edge.from,
            edge.to,
            label(&names)
        )?;
    }
    writeln!(out, "}}")
}

pub(crate) fn label(text: &str) -> String {
    match text.char_indices().nth(MAX_LABEL_CHARS) {
        Some((end, _)) => quoted(&format!("{}…", &text[..end])),
        None => quoted(text),
    }
}

/// A DOT string that Graphviz shows as `text`. It would expand `\N` and `&amp;`.
pub(crate) fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' => quoted.push_str("\\\""),
            '\\' => quoted.push_str("\\\\"),
            '&' => quoted.push_str("&amp;"),
            // XML, and so SVG, forbids these.
            '\u{FFFE}' | '\u{FFFF}' => quoted.push(char::REPLACEMENT_CHARACTER),
            _ if character.is_control() => quoted.push(char::REPLACEMENT_CHARACTER),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}
