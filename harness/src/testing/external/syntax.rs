//! The syntax tree as JSON, for an engine that has no parser and no printer.

use qlmntal_spec::{
    QuantifierKind, Rule,
    tree::{Condition, Expression, Identity, Part, Relation, Timing},
};
use serde::{Deserialize, Serialize};

/// As the variants of [`Part`]. Unknown keys are allowed, since an engine may say more.
#[derive(Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum PartJson {
    Atom {
        name: String,
        #[serde(default)]
        links: Vec<String>,
    },
    Membrane {
        name: Option<String>,
        #[serde(default)]
        contents: Vec<Self>,
    },
    Hyperlink {
        name: String,
        link: String,
    },
    Rule {
        timing: String,
        text: String,
    },
    History {
        text: String,
        contents: Vec<Self>,
    },
    Context {
        name: String,
    },
    Cardinality {
        label: String,
        min: i64,
        max: Option<i64>,
        contents: Vec<Self>,
    },
    Negation {
        label: String,
        contents: Vec<Self>,
    },
    Greedy {
        label: String,
        min: u8,
        contents: Vec<Self>,
    },
    TypedContext {
        variable: String,
        links: Vec<String>,
    },
    LinkedContext {
        name: String,
        links: Vec<String>,
        bundle: bool,
    },
    RuleContext {
        name: String,
    },
    Stable,
    Fusion {
        variables: [String; 2],
    },
}

/// In the order of [`Timing::ALL`].
const TIMINGS: [&str; Timing::ALL.len()] = ["step", "zero-step", "initial", "initial-everywhere"];

#[derive(Serialize)]
pub(super) struct RuleJson {
    head: Vec<PartJson>,
    guard: Vec<TermJson>,
    body: Vec<PartJson>,
    timing: &'static str,
    at_top: bool,
    by_token: bool,
    everywhere: bool,
    text: Option<String>,
}

/// A test or an expression.
#[derive(Serialize)]
#[serde(untagged)]
enum TermJson {
    Variable {
        variable: String,
    },
    Constant {
        constant: String,
    },
    Apply {
        name: &'static str,
        arguments: Vec<Self>,
    },
}

#[deny(clippy::wildcard_enum_match_arm)]
pub(super) fn of_parts(parts: &[Part]) -> Vec<PartJson> {
    let one = |part: &Part| {
        let links = part.links().iter().map(ToString::to_string).collect();
        let contents = of_parts(part.contents());
        match part {
            Part::Atom(name, _) => PartJson::Atom {
                name: name.to_string(),
                links,
            },
            Part::Membrane(name, _) => PartJson::Membrane {
                name: name.as_deref().map(String::from),
                contents,
            },
            Part::Context(name) => PartJson::Context {
                name: name.to_string(),
            },
            Part::Quantified(quantifier, _) => {
                let label = quantifier.label.to_string();
                match quantifier.kind {
                    QuantifierKind::Cardinality { min, max } => PartJson::Cardinality {
                        label,
                        min,
                        max,
                        contents,
                    },
                    QuantifierKind::NonExistence => PartJson::Negation { label, contents },
                    QuantifierKind::Star => PartJson::Greedy {
                        label,
                        min: 0,
                        contents,
                    },
                    QuantifierKind::Plus => PartJson::Greedy {
                        label,
                        min: 1,
                        contents,
                    },
                }
            }
            Part::TypedContext(name, _) => PartJson::TypedContext {
                variable: name.to_string(),
                links,
            },
            Part::LinkedContext {
                name, has_bundle, ..
            } => PartJson::LinkedContext {
                name: name.to_string(),
                links,
                bundle: *has_bundle,
            },
            Part::RuleContext(name) => PartJson::RuleContext {
                name: name.to_string(),
            },
            Part::Stable => PartJson::Stable,
            Part::Fusion(one, other) => PartJson::Fusion {
                variables: [one, other].map(ToString::to_string),
            },
            Part::Hyperlink(name, link) => PartJson::Hyperlink {
                name: name.to_string(),
                link: link.to_string(),
            },
            Part::Rule(timing, rule) => PartJson::Rule {
                timing: TIMINGS[*timing as usize].into(),
                text: rule.text().to_string(),
            },
            Part::History(rule, _) => PartJson::History {
                text: rule.text().to_string(),
                contents,
            },
            _ => qlmntal_spec::tree::unknown(),
        }
    };
    parts.iter().map(one).collect()
}

/// The parts of a process, or why they are none.
pub(super) fn to_parts(parts: Vec<PartJson>) -> Result<Vec<Part>, String> {
    let one = |part| {
        Ok(match part {
            PartJson::Atom { name, links } => {
                Part::Atom(name.into(), links.into_iter().map(Into::into).collect())
            }
            PartJson::Membrane { name, contents } => {
                Part::Membrane(name.map(Into::into), to_parts(contents)?)
            }
            PartJson::Hyperlink { name, link } => Part::Hyperlink(name.into(), link.into()),
            PartJson::Rule { timing, text } => {
                let known = TIMINGS.iter().position(|name| *name == timing);
                let known = known.ok_or_else(|| format!("there is no timing {timing:?}"))?;
                Part::Rule(Timing::ALL[known], Identity::new(text.into()))
            }
            PartJson::History { text, contents } => {
                Part::History(Identity::new(text.into()), to_parts(contents)?)
            }
            other => return Err(format!("only a rule can hold {}", serde_json::json!(other))),
        })
    };
    parts.into_iter().map(one).collect()
}

pub(super) fn of_rule(rule: &Rule) -> RuleJson {
    let rule = rule.resolved();
    RuleJson {
        head: of_parts(&rule.head),
        guard: rule.guard.iter().map(of_condition).collect(),
        body: of_parts(&rule.body),
        timing: TIMINGS[rule.placement.timing as usize],
        at_top: rule.placement.at_top,
        by_token: rule.placement.by_token,
        everywhere: rule.placement.everywhere,
        text: rule.identity.map(|identity| identity.text().to_string()),
    }
}

#[deny(clippy::wildcard_enum_match_arm)]
fn of_condition(condition: &Condition) -> TermJson {
    let name = match condition {
        Condition::Is(kind, _) => kind.name(),
        Condition::Compare(relation, ..) => Relation::name(*relation),
        Condition::Bind(..) => "bind",
        Condition::New(_) => "new",
        Condition::Uniq(_) => "uniq",
        _ => qlmntal_spec::tree::unknown(),
    };
    let output = condition.output().cloned().map(Expression::Variable);
    let arguments = output
        .iter()
        .chain(condition.expressions())
        .map(of_expression)
        .collect();
    TermJson::Apply { name, arguments }
}

#[deny(clippy::wildcard_enum_match_arm)]
fn of_expression(expression: &Expression) -> TermJson {
    match expression {
        Expression::Variable(name) => TermJson::Variable {
            variable: name.to_string(),
        },
        Expression::Constant(name) => TermJson::Constant {
            constant: name.to_string(),
        },
        Expression::Apply(operation, operands) => TermJson::Apply {
            name: operation.name(),
            arguments: operands.iter().map(of_expression).collect(),
        },
        Expression::Ends(name) => TermJson::Apply {
            name: "num",
            arguments: vec![TermJson::Variable {
                variable: name.to_string(),
            }],
        },
        _ => qlmntal_spec::tree::unknown(),
    }
}
