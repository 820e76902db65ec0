//! How far derivations go beyond the paper. What they leave out, they refuse by these names.

use qlmntal_spec::{
    AtomKind, Program, Rule,
    tree::{Condition, Part, Placement, Timing, Type},
};

/// What keeps all steps of a program from being derived.
#[deny(clippy::wildcard_enum_match_arm)]
pub(crate) fn program_obstacle(program: &Program) -> Option<&'static str> {
    let makes_hyperlinks = |rule: &Rule| {
        rule.tree()
            .guard
            .iter()
            .any(|condition| matches!(condition, Condition::New(_)))
    };
    let timing = program
        .rules
        .iter()
        .find_map(|rule| match rule.tree().placement.timing {
            Timing::Step => None,
            Timing::ZeroStep => Some("zero-step rules"),
            Timing::Initial | Timing::InitialEverywhere => Some("initial rules"),
            _ => qlmntal_spec::tree::unknown(),
        });
    let has_hyperlinks = program
        .process
        .atoms()
        .any(|atom| atom.kind == AtomKind::Hyperlink)
        || program.rules.iter().any(makes_hyperlinks);
    timing.or(has_hyperlinks.then_some("hyperlinks"))
}

/// What keeps the steps of one rule from being derived.
pub(crate) fn rule_obstacle(rule: &Rule) -> Option<&'static str> {
    let in_guard = rule
        .tree()
        .guard
        .iter()
        .find_map(|condition| matches!(condition, Condition::Uniq(_)).then_some("`uniq`"));
    let has_hyperlink = rule
        .analysis()
        .types
        .iter()
        .any(|(_, kind)| *kind == Type::Hyperlink);
    Part::all(&rule.tree().head)
        .find_map(in_head)
        .or(in_guard)
        .or(has_hyperlink.then_some("a hyperlink"))
}

/// Whether any rule acts anywhere but at the top level, or the process holds one.
pub(crate) fn has_local_rules(program: &Program) -> bool {
    program
        .process
        .membranes()
        .any(|membrane| membrane.history.is_some())
        || (program.rules.iter()).any(|rule| rule.tree().placement != Placement::default())
}

fn in_head(part: &Part) -> Option<&'static str> {
    match part {
        Part::LinkedContext { .. } => {
            Some("a context with links (as each `$p` is under --like-slim)")
        }
        Part::RuleContext(_) => Some("a rule context `@p`"),
        Part::Stable => Some("the suffix `}/`"),
        _ => None,
    }
}
