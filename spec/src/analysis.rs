//! What the checker works out about a rule. The fast engine takes its word, and the reference must not.
//!
//! This is no part of the public library, and may change in any release.

use crate::{
    Name, Quantifier,
    tree::{Condition, Part, Placement, Type},
};

/// See [`Rule::analysis`](crate::Rule::analysis).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Analysis {
    /// Each typed context of the head, with the narrowest type that the guard states or implies.
    /// That type is tested in the scope of the context, wherever the test that implies it stands.
    pub types: Vec<(Name, Type)>,
    /// The guard, in an order in which every variable is bound before it is used, and `uniq` is last.
    pub tests: Vec<Test>,
    /// The links that anchor a negation. Each has one end in the head and one in the body, in one
    /// scope, and at most one more under each `<^>` label of that scope. If that scope lies under a
    /// `<^>`, there is no end in the body.
    pub anchors: Vec<Name>,
    /// No grid stands inside a quantifier of another.
    pub grids: Vec<Grid>,
    /// Whether it has a `}/` in a negation, and so takes the repaired reading in any case.
    pub is_always_repaired: bool,
    /// With the rules of each module that it calls.
    pub body: Vec<Part>,
    /// A rule of a module is at the top level if an atom there calls that module.
    pub placement: Placement,
}

/// A condition of a checked rule, and the scope that it belongs to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Test {
    /// What must hold.
    pub condition: Condition,
    /// A typed context of the head that stands in that scope, or `None` outside all quantifiers.
    /// A variable that the test binds has the same scope.
    pub owner: Option<Name>,
}

/// Quantifiers that nest in any order and have one number of copies each.
///
/// An occurrence belongs to the grid if the quantifiers around it are `around` and then only other
/// members. Two scopes that differ only in the order of members are the same scope, and a scope
/// lies inside those with fewer of the members. If a member is a `<*>` or `<+>`, members nest only
/// in the body.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid {
    /// The scope that the grid stands in, outermost first.
    pub around: Vec<Quantifier>,
    /// Two or more, none of them a `<^>`.
    pub members: Vec<Quantifier>,
}
