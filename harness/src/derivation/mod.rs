//! Derivations in the paper's steps: writing them out, and checking those of others.

pub(crate) mod cause;
pub(crate) mod explain;
mod guard;
mod latex;
mod page;
mod setting;
mod silent;
pub mod trace;
