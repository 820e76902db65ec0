//! The syntax beyond the paper, for the engines and the harness of this workspace. It is no part
//! of the public library, and may change in any release.
//!
//! [`Item`](crate::Item) stays the paper's core. What stands among the atoms of a rule or a process is an atom
//! with a [`Reserved`] name, so the Link Condition and all that walks a template hold as they are.
//! The rest is the [`Extension`] of the rule.

mod guard;
mod placement;
mod reserved;

pub use self::{
    guard::{Condition, Expression, Operation, Order, Relation, Test, Type},
    placement::{Placement, Timing, text_of},
    reserved::Reserved,
};
pub use crate::number::Number;
use crate::{Name, Quantifier, Template};

/// What a checked rule has beyond the paper.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Extension {
    /// Each typed context of the head, with the narrowest type that the guard states or implies.
    /// That type is tested in the scope of the context, wherever the test that implies it stands.
    ///
    /// Each occurs once in the head, and each of its links leads to an ordinary atom of the head
    /// in the same scope. The body has it any number of times, in that scope or inside it.
    pub types: Vec<(Name, Type)>,
    /// The guard, in an order in which every variable is bound before it is used.
    pub tests: Vec<Test>,
    /// The links that anchor a negation. Each has one end in the head and one in the body, in one
    /// scope, and at most one more under each `<^>` label of that scope. If that scope lies under a
    /// `<^>`, there is no end in the body.
    pub anchors: Vec<Name>,
    /// No grid stands inside a quantifier of another.
    pub grids: Vec<Grid>,
    /// Whether it has a `}/` in a negation, and so takes the repaired reading in any case.
    pub is_always_repaired: bool,
    /// Where and when it acts.
    pub placement: Placement,
    /// What tokens and histories call it: its [text](text_of) with names in a standard order, and
    /// like SLIM its place too. A rule that has no `uniq` and can equal no token may have none.
    pub identity: Option<Name>,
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

/// A rule of the full language that may be ill-formed.
///
/// A variable that is named like a link prints as one, so no link may share its name.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct UncheckedRule {
    /// The left-hand side.
    pub head: Template,
    /// In any order.
    pub guard: Vec<Condition>,
    /// The right-hand side.
    pub body: Template,
}
