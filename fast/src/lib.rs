//! The optimised QLMNtal engine.
#![allow(dead_code, unused_imports)]

mod graph;
mod limits;

pub use limits::{LimitReached, Limits};
