//! Runs and state spaces on either engine, their comparison, temporal logic and their exports.

pub(crate) mod arithmetic;
pub(crate) mod compare;
pub(crate) mod course;
pub(crate) mod export;
pub(crate) mod held;
pub(crate) mod nodes;
pub(crate) mod space;
pub mod temporal;
pub(crate) mod walk;
