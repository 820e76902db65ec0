//! The optimised QLMNtal engine.
#![allow(dead_code, unused_imports)]

mod canon;
mod graph;
mod limits;

pub use canon::congruent;
pub use limits::{LimitReached, Limits};
