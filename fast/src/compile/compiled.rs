//! All that is kept of a program's rules.

use std::ops::Index;

use super::ids::ScopeId;
use super::placement::Placements;
use super::scope::Scope;
use super::simple::Simple;
use super::traits::Traits;
use crate::graph::Symbols;

#[derive(Clone, Debug)]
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

impl Compiled {
    pub(crate) fn asks_stability(&self) -> bool {
        self.traits.iter().any(|traits| traits.asks_stability)
    }

    pub(crate) fn written_scopes(&self) -> &[Scope] {
        &self.scopes[..self.written]
    }
}

impl Index<ScopeId> for Compiled {
    type Output = Scope;

    #[inline]
    fn index(&self, id: ScopeId) -> &Scope {
        &self.scopes[id.index()]
    }
}
