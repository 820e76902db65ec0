//! What only the shortcuts read of a scope. [`analysis`](super::analysis) works it out.

use super::ids::{ScopeId, Slot};
use crate::graph::Symbol;

#[derive(Clone, Debug, Default)]
pub(crate) struct Hints {
    /// The number of its first variable among those of all scopes.
    pub(crate) first_var: usize,
    /// By rising symbol.
    pub(crate) needs: Vec<Need>,
    pub(crate) claims: Vec<Claim>,
    pub(crate) value_claims: Vec<ValueClaim>,
    /// A match stays one when unmatched nodes are added around it.
    pub(crate) monotone: bool,
    /// A negation of the same pattern stands beside these copies, so none may be left over.
    pub(crate) greedy: bool,
}

/// A variable, of a scope or of copies within it, that takes a node out of an imported membrane.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Claim {
    pub(crate) scope: ScopeId,
    pub(crate) slot: Slot,
    pub(crate) symbol: Symbol,
    /// The import, in the scope that lists the claim.
    pub(crate) host: Slot,
}

/// As a [`Claim`], for the typed context with this index.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ValueClaim {
    pub(crate) scope: ScopeId,
    pub(crate) index: usize,
    pub(crate) host: Slot,
}

/// One match of a scope takes `count` nodes with `symbol` out of the import `host`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Need {
    pub(crate) host: Slot,
    pub(crate) symbol: Symbol,
    pub(crate) count: u64,
}
