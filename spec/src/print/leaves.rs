//! How the writer spells the leaves beyond the paper.

use std::fmt;

use super::{renaming::Sort, scene::Shape, writer::Writer};
use crate::tree::{Part, Timing};

impl Writer<'_, '_> {
    /// `links` are those that are spelt out, which for an argument are none.
    pub(super) fn leaf(&mut self, node: usize, links: &[u32]) -> fmt::Result {
        match self.scene.nodes[node].shape {
            Shape::Pattern(Part::TypedContext(variable, _)) => {
                let variable = self.renamed(Sort::Variable, variable);
                match links {
                    [] => self.text(&variable),
                    &[link] if !variable.starts_with('$') => self.equation(link, &variable),
                    _ => self.linked(&variable, links, ""),
                }
            }
            Shape::Pattern(Part::LinkedContext {
                name, has_bundle, ..
            }) => {
                let context = self.renamed(Sort::Context, name);
                let bundle = if *has_bundle {
                    format!("|*_{context}")
                } else {
                    String::new()
                };
                self.linked(&format!("${context}"), links, &bundle)
            }
            Shape::Pattern(Part::RuleContext(context)) => {
                let context = self.renamed(Sort::Rules, context);
                self.text(&format!("@{context}"))
            }
            Shape::Pattern(Part::Fusion(one, other)) => {
                let [one, other] =
                    [one, other].map(|variable| self.renamed(Sort::Variable, variable));
                self.text(&format!("{one} >< {other}"))
            }
            Shape::Hyperlink(name) => {
                let name = self.hyperlink(name);
                match links {
                    &[link] => self.equation(link, &name),
                    _ => self.text(&name),
                }
            }
            Shape::Rule(timing, identity) => self.text(&rule_set(timing, "", identity.text())),
            _ => unreachable!("a `}}/` is written with its membrane, and nothing else is a leaf"),
        }
    }

    fn equation(&mut self, link: u32, value: &str) -> fmt::Result {
        self.link(link)?;
        self.text("=")?;
        self.text(value)
    }

    fn linked(&mut self, context: &str, links: &[u32], bundle: &str) -> fmt::Result {
        self.text(context)?;
        self.text("[")?;
        for (index, &link) in links.iter().enumerate() {
            self.text(if index == 0 { "" } else { "," })?;
            self.link(link)?;
        }
        self.text(bundle)?;
        self.text("]")
    }
}

/// A rule as an item that gives it this timing. `marker` adds to those of a zero-step rule.
pub(super) fn rule_set(timing: Timing, marker: &str, rule: &str) -> String {
    match timing {
        Timing::Step => format!("({rule})"),
        Timing::ZeroStep => format!("{{{marker}'$callback'(zerostep), ({rule})}}"),
        Timing::Initial => format!("initial_ruleset{{({rule})}}"),
        Timing::InitialEverywhere => format!("initial_system_ruleset{{({rule})}}"),
    }
}
