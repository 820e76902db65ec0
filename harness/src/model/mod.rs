//! Runs and state spaces on either engine, their comparison and their exports.

pub(crate) mod arithmetic;
pub(crate) mod compare;
pub(crate) mod export;
pub(crate) mod held;
pub(crate) mod space;
pub(crate) mod walk;
