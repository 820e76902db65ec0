//! Which constructs a rule has.

use qlmntal_spec::Rule;
use qlmntal_spec::tree::{Condition, Expression, Part};

/// What a rule has, in any of its scopes.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Traits {
    /// A `}/`, and one in a negation.
    pub(crate) asks_stability: bool,
    pub(crate) denies_stability: bool,
    /// A `num`.
    pub(crate) counts_ends: bool,
    /// A `$p`, and a `$p[...]`.
    pub(crate) has_bare_context: bool,
    pub(crate) has_listed_context: bool,
}

impl Traits {
    pub(super) fn of(rule: &Rule) -> Self {
        let mut conditions = rule.analysis().tests.iter().map(|test| &test.condition);
        let has = |is_it: fn(&Part) -> bool| Part::all(&rule.tree().head).any(is_it);
        Self {
            asks_stability: has(|part| matches!(part, Part::Stable)),
            denies_stability: rule.analysis().is_always_repaired,
            counts_ends: conditions.any(counts_ends),
            has_bare_context: has(|part| matches!(part, Part::Context(_))),
            has_listed_context: has(|part| matches!(part, Part::LinkedContext { .. })),
        }
    }
}

pub(super) fn counts_ends(condition: &Condition) -> bool {
    #[deny(clippy::wildcard_enum_match_arm)]
    fn counts(expression: &Expression) -> bool {
        match expression {
            Expression::Ends(_) => true,
            Expression::Apply(_, operands) => operands.iter().any(counts),
            Expression::Variable(_) | Expression::Constant(_) => false,
            _ => qlmntal_spec::tree::unknown(),
        }
    }
    condition.expressions().into_iter().any(counts)
}
