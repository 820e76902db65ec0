//! Beyond the paper: the definitions of `EXTENSIONS.md` in `qlmntal-spec`, one module for each.
//! Whoever holds only the paper can skip this folder and every call into it: on a rule of the
//! paper's fragment those calls change nothing.
//!
//! All that a rule has beyond the paper stands in its two terms. Typed contexts, tests and the id
//! atoms of anchors are atoms of [`Reserved`] names, each in its scope, so (EQ), `simp`, `cxt` and
//! `neg` copy, keep and drop them like any atom.
//!
//! This is no part of the public library, and may change in any release.

pub mod anchor;
mod arithmetic;
pub mod convert;
pub(crate) mod grid;
pub mod guard;
pub mod held;
pub(crate) mod hyperlink;
pub(crate) mod linked;
mod local;
mod reserved;
mod rule_sets;
pub mod scope;
mod site;
pub(crate) mod typed;
pub(crate) mod value;

pub use self::{
    reserved::Reserved,
    rule_sets::{Unsettled, non_vacuous_steps, run_steps, start, steps},
    site::{Site, sites},
    value::Value,
};
