//! The compiled form of a grid.
//!
//! Each set of a grid's quantifiers that nest is a scope, a *cell*. A cell of one quantifier is an
//! ordinary sweep. A larger one, a *product*, stands in the cell that lacks its earliest quantifier,
//! and is matched once for each copy of that quantifier. So a copy of the last quantifier is matched
//! together with its whole column, and every smaller cell has its frames before a product needs them.

use super::ids::ScopeId;

#[derive(Clone, Debug)]
pub(crate) struct Cell {
    /// The scope around the grid.
    pub(crate) base: ScopeId,
    /// The cells of its single quantifiers, in the order in which they are matched.
    pub(crate) members: Vec<ScopeId>,
    /// It has all quantifiers of the grid, so no other cell looks for its frames.
    pub(crate) is_whole: bool,
}

impl Cell {
    pub(crate) fn is_product(&self) -> bool {
        self.members.len() > 1
    }

    /// The quantifier that has one copy for each frame of this cell in the enclosing one.
    pub(crate) fn row(&self) -> ScopeId {
        self.members[0]
    }
}
