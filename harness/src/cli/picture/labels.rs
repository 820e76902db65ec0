//! What stands in and on the nodes of a picture.

use std::collections::HashMap;

use qlmntal_spec::extension::{Reserved, Timing, text_of};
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
pub(crate) fn labels(nodes: &Nodes<'_>) -> (Vec<Kind>, Vec<String>) {
    let mut hyperlinks = HashMap::new();
    let labelled = nodes.all.iter().map(|node| {
        let name = node.name.map_or("", |name| name);
        match Reserved::of(name) {
            Some(Reserved::History(identity)) => {
                (Kind::Membrane, format!("history of {}", text_of(identity)))
            }
            Some(Reserved::Hyperlink(name)) => {
                let next = hyperlinks.len();
                (
                    Kind::Hyperlink,
                    format!("!H{}", hyperlinks.entry(name).or_insert(next)),
                )
            }
            Some(Reserved::Rule(timing, identity)) => {
                let when = match timing {
                    Timing::Step => "",
                    Timing::ZeroStep => "zero-step: ",
                    Timing::Initial | Timing::InitialEverywhere => "initial: ",
                };
                (Kind::Rule, format!("{when}{}", text_of(identity)))
            }
            _ if node.is_membrane => (Kind::Membrane, name.to_owned()),
            _ => (Kind::Atom, name.to_owned()),
        }
    });
    labelled.unzip()
}
