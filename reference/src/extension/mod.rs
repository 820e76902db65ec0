//! Beyond the paper: the definitions of `EXTENSIONS.md` in `qlmntal-spec`, one module for each.
//! Whoever holds only the paper can skip this folder: a term of the paper's fragment never gets here.
//!
//! All that a rule has beyond the paper stands in its two terms, as [`Construct`]s. Most have the form
//! of an atom, in their scope, so (EQ), `simp`, `cxt` and `neg` copy, keep and drop them like any atom.
//!
//! A rule is taken as it is written. What the checker of `qlmntal-spec` works out about it is worked
//! out here again, so that a campaign compares the two.
//!
//! This is no part of the public library, and may change in any release.

pub mod anchor;
mod arithmetic;
mod bindings;
mod construct;
mod convert;
mod flow;
pub mod grid;
pub mod guard;
pub mod held;
mod hooks;
pub mod hyperlink;
mod implied;
mod linked;
mod local;
pub(crate) mod model;
mod module;
mod rule_sets;
pub mod scope;
mod site;
mod typed;
mod value;

pub use self::{
    bindings::Bindings,
    construct::Construct,
    local::Rules,
    rule_sets::{non_vacuous_steps, run_steps, start, steps},
    site::Site,
    value::Value,
};
pub(crate) use self::{
    construct::ForeignSort,
    hooks::{Choices, Extended},
};
