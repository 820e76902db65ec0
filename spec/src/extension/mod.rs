//! TEMPORARY: the old spelling of extensions, until every user has moved to `tree` and `analysis`.
#![allow(missing_docs)]

pub(crate) mod bridge;
mod reserved;

pub use self::reserved::Reserved;
pub use crate::analysis::{Grid, Test};
pub use crate::tree::{
    Condition, Expression, Number, Operation, Order, Placement, Relation, Timing, Type,
};
use crate::{Name, Template};

pub fn text_of(identity: &str) -> &str {
    identity.split_once('\n').map_or(identity, |(text, _)| text)
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Extension {
    pub types: Vec<(Name, Type)>,
    pub tests: Vec<Test>,
    pub anchors: Vec<Name>,
    pub grids: Vec<Grid>,
    pub is_always_repaired: bool,
    pub placement: Placement,
    pub identity: Option<Name>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct UncheckedRule {
    pub head: Template,
    pub guard: Vec<Condition>,
    pub body: Template,
}
