//! The viewer: one page, which either holds a state space or asks `serve` for each state.

mod saved;
mod view;

use itertools::Itertools;
use qlmntal_spec::Rule;
use serde::Serialize;

pub(super) use self::{
    saved::{Route, Saved},
    view::View,
};
use crate::io::words::rule_label;

/// `data` is JSON, and `null` for a page that is served.
pub(super) fn page(data: &str) -> String {
    let scripts = [
        include_str!("process.js"),
        include_str!("map.js"),
        include_str!("sources.js"),
        include_str!("app.js"),
    ];
    format!(
        include_str!("page.html"),
        style = include_str!("page.css"),
        // No name can then end the script.
        data = data.replace('<', "\\u003c"),
        script = scripts.iter().join("\n"),
    )
}

#[derive(Serialize)]
pub(super) struct RuleJson {
    name: String,
    text: String,
}

pub(super) fn rules_json(rules: &[Rule]) -> Vec<RuleJson> {
    let json = |(index, rule): (usize, &Rule)| {
        let text = rule.to_string();
        let unnamed = rule
            .name()
            .and_then(|_| text.split_once(" @@ "))
            .map_or(&*text, |(_, rest)| rest);
        RuleJson {
            name: rule_label(rules, index),
            text: unnamed.to_owned(),
        }
    };
    rules.iter().enumerate().map(json).collect()
}
