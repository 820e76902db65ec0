//! What stands in and on the nodes of a picture.

use std::collections::HashMap;

use qlmntal_spec::{AtomKind, tree::Timing};
use serde::Serialize;

use crate::model::nodes::Nodes;

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Kind {
    Atom,
    Membrane,
    Rule,
    /// An end of one.
    Hyperlink,
}

/// By node.
#[deny(clippy::wildcard_enum_match_arm)]
pub(crate) fn labels(nodes: &Nodes<'_>) -> (Vec<Kind>, Vec<String>) {
    let mut hyperlinks = HashMap::new();
    let labelled = nodes.all.iter().map(|node| {
        let name = node.name.map_or("", |name| name);
        match (node.kind, node.history) {
            (_, Some(rule)) => (Kind::Membrane, format!("history of {}", rule.text())),
            (AtomKind::Hyperlink, _) => {
                let next = hyperlinks.len();
                (
                    Kind::Hyperlink,
                    format!("!H{}", hyperlinks.entry(name).or_insert(next)),
                )
            }
            (AtomKind::Rule(timing, rule), _) => {
                let when = match timing {
                    Timing::Step => "",
                    Timing::ZeroStep => "zero-step: ",
                    Timing::Initial | Timing::InitialEverywhere => "initial: ",
                    _ => qlmntal_spec::tree::unknown(),
                };
                (Kind::Rule, format!("{when}{}", rule.text()))
            }
            _ if node.is_membrane => (Kind::Membrane, name.to_owned()),
            _ => (Kind::Atom, name.to_owned()),
        }
    });
    labelled.unzip()
}
