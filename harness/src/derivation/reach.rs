//! How far derivations go beyond the paper. What they leave out, they refuse by these names.

use qlmntal_spec::{
    Item, Program, Rule,
    extension::{Condition, Placement, Reserved, Timing, Type},
};

/// What keeps all steps of a program from being derived.
pub(crate) fn program_obstacle(program: &Program) -> Option<&'static str> {
    let is_end = |name: &str| matches!(Reserved::of(name), Some(Reserved::Hyperlink(_)));
    let makes_hyperlinks =
        |rule: &Rule| conditions(rule).any(|condition| matches!(condition, Condition::New(_)));
    let timing = program
        .rules
        .iter()
        .find_map(|rule| match rule.extension().placement.timing {
            Timing::Step => None,
            Timing::ZeroStep => Some("zero-step rules"),
            Timing::Initial | Timing::InitialEverywhere => Some("initial rules"),
        });
    let has_hyperlinks = program.process.atoms().any(|atom| is_end(atom.name))
        || program.rules.iter().any(makes_hyperlinks);
    timing.or(has_hyperlinks.then_some("hyperlinks"))
}

/// What keeps the steps of one rule from being derived.
pub(crate) fn rule_obstacle(rule: &Rule) -> Option<&'static str> {
    let in_guard = conditions(rule)
        .find_map(|condition| matches!(condition, Condition::Uniq(_)).then_some("`uniq`"));
    let has_hyperlink = rule
        .extension()
        .types
        .iter()
        .any(|(_, kind)| *kind == Type::Hyperlink);
    in_head(rule.head())
        .or(in_guard)
        .or(has_hyperlink.then_some("a hyperlink"))
}

/// Whether any rule acts anywhere but at the top level, or the process holds one.
pub(crate) fn has_local_rules(program: &Program) -> bool {
    let mut names = program
        .process
        .membranes()
        .filter_map(|membrane| membrane.name);
    names.any(|name| Reserved::of(name).is_some())
        || (program.rules.iter()).any(|rule| rule.extension().placement != Placement::default())
}

fn conditions(rule: &Rule) -> impl Iterator<Item = &Condition> {
    rule.extension().tests.iter().map(|test| &test.condition)
}

fn in_head(items: &[Item]) -> Option<&'static str> {
    items.iter().find_map(|item| match item {
        Item::Atom(name, _) => match Reserved::of(name)? {
            Reserved::Linked { .. } => {
                Some("a context with links (as each `$p` is under --like-slim)")
            }
            Reserved::Rules(_) => Some("a rule context `@p`"),
            Reserved::Stable => Some("the suffix `}/`"),
            _ => None,
        },
        Item::Membrane(_, inner) | Item::Quantified(_, inner) => in_head(inner),
        Item::Context(_) => None,
    })
}
