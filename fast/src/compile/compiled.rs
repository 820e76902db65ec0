//! The scopes of all rules.

use std::ops::{Index, IndexMut};

use qlmntal_spec::Rule;
use qlmntal_spec::tree::{Condition, Expression, Part};

use super::ids::ScopeId;
use super::placement::Placements;
use super::scope::{Kind, Scope};
use super::simple::Simple;
use crate::graph::Symbols;

#[derive(Clone, Debug, Default)]
pub(crate) struct Compiled {
    /// The symbols of the rules. A process adds its own to a copy.
    pub(crate) symbols: Symbols,
    /// Each after the scope that encloses it.
    pub(crate) scopes: Vec<Scope>,
    /// The outermost scope of each rule.
    pub(crate) outermost: Vec<ScopeId>,
    /// For each rule, if it is simple.
    pub(crate) simple: Vec<Option<Simple>>,
    /// For each rule of the program, its [ways](super::split) if it has any. They serve to list all matches.
    pub(crate) ways: Vec<Vec<ScopeId>>,
    /// For each rule of the program, its *turns*: plans that start from the other side of a test for equality.
    pub(crate) turns: Vec<Vec<ScopeId>>,
    /// The number of scopes before those of ways and turns.
    pub(super) written: usize,
    /// The number of variables in all scopes.
    pub(crate) var_count: usize,
    /// How many membranes deep a head looks.
    pub(crate) depth: usize,
    pub(crate) placements: Placements,
    /// For each rule.
    pub(crate) traits: Vec<Traits>,
}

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
    fn counts(expression: &Expression) -> bool {
        match expression {
            Expression::Ends(_) => true,
            Expression::Apply(_, operands) => operands.iter().any(counts),
            Expression::Variable(_) | Expression::Constant(_) => false,
        }
    }
    condition.expressions().into_iter().any(counts)
}

impl Compiled {
    pub(crate) fn asks_stability(&self) -> bool {
        self.traits.iter().any(|traits| traits.asks_stability)
    }

    pub(crate) fn written_scopes(&self) -> &[Scope] {
        &self.scopes[..self.written]
    }

    pub(super) fn add_rule(&mut self, rule: usize) -> ScopeId {
        let id = ScopeId(self.scopes.len() as u32);
        self.scopes.push(Scope::new(id, Kind::Rule, id, rule));
        id
    }

    pub(super) fn add_scope(&mut self, kind: Kind, parent: ScopeId) -> ScopeId {
        let id = ScopeId(self.scopes.len() as u32);
        self.scopes
            .push(Scope::new(id, kind, parent, self[parent].rule));
        self[parent].children.push(id);
        id
    }

    pub(super) fn children_of(&self, id: ScopeId) -> impl Iterator<Item = &Scope> {
        self[id].children.iter().map(|&child| &self[child])
    }
}

impl Index<ScopeId> for Compiled {
    type Output = Scope;

    #[inline]
    fn index(&self, id: ScopeId) -> &Scope {
        &self.scopes[id.index()]
    }
}

impl IndexMut<ScopeId> for Compiled {
    fn index_mut(&mut self, id: ScopeId) -> &mut Scope {
        &mut self.scopes[id.index()]
    }
}
