//! Scopes while they are compiled, with what is of no use later.

use std::ops::{Deref, DerefMut, Index, IndexMut};

use super::ids::{ScopeId, Slot};
use super::scope::{Kind, Scope};
use crate::graph::Symbols;

pub(super) struct Draft {
    pub(super) scope: Scope,
    pub(super) children: Vec<ScopeId>,
    /// The imports in which the quantifier is written. Empty if it is in the body alone.
    pub(super) hosts: Vec<Slot>,
    /// The variable that the plan must start from.
    pub(super) first_root: Option<Slot>,
    /// The variables that a symmetry of the rule exchanges with the first root.
    pub(super) mirrors: Vec<Slot>,
    /// A match stays one when unmatched nodes around it are taken away.
    pub(super) persistent: bool,
}

impl Draft {
    /// The membranes in which the quantifier is written, as slots of the scope around it.
    pub(super) fn outer_hosts(&self) -> impl Iterator<Item = Slot> + '_ {
        self.hosts.iter().map(|&host| self.origin(host))
    }
}

impl Deref for Draft {
    type Target = Scope;

    fn deref(&self) -> &Scope {
        &self.scope
    }
}

impl DerefMut for Draft {
    fn deref_mut(&mut self) -> &mut Scope {
        &mut self.scope
    }
}

#[derive(Default)]
pub(super) struct Drafts {
    pub(super) symbols: Symbols,
    pub(super) scopes: Vec<Draft>,
    /// How many membranes deep a head looks.
    pub(super) depth: usize,
}

impl Drafts {
    pub(super) fn add_rule(&mut self, rule: usize) -> ScopeId {
        self.push(Kind::Rule, None, rule)
    }

    pub(super) fn add_scope(&mut self, kind: Kind, parent: ScopeId) -> ScopeId {
        let id = self.push(kind, Some(parent), self[parent].rule);
        self[parent].children.push(id);
        id
    }

    fn push(&mut self, kind: Kind, parent: Option<ScopeId>, rule: usize) -> ScopeId {
        let id = ScopeId(self.scopes.len() as u32);
        self.scopes.push(Draft {
            scope: Scope::new(id, kind, parent.unwrap_or(id), rule),
            children: Vec::new(),
            hosts: Vec::new(),
            first_root: None,
            mirrors: Vec::new(),
            persistent: false,
        });
        id
    }

    pub(super) fn children_of(&self, id: ScopeId) -> impl Iterator<Item = &Draft> {
        self[id].children.iter().map(|&child| &self[child])
    }
}

impl Index<ScopeId> for Drafts {
    type Output = Draft;

    fn index(&self, id: ScopeId) -> &Draft {
        &self.scopes[id.index()]
    }
}

impl IndexMut<ScopeId> for Drafts {
    fn index_mut(&mut self, id: ScopeId) -> &mut Draft {
        &mut self.scopes[id.index()]
    }
}
