//! Derivations in the paper's steps: writing them out, and checking those of others.

pub(crate) mod cause;
pub(crate) mod explain;
mod guard;
pub(crate) mod reach;
pub mod trace;
