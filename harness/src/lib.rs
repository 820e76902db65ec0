//! The harness that makes the two QLMNtal engines agree.
// Until every command has landed, some shared helpers have no caller.
#![allow(dead_code, unused_imports)]

#[doc(hidden)]
pub mod cli;
mod compare;
mod corpus;
mod external;
mod failure;
pub mod generate;
mod input;
mod output;
mod reading_name;
mod step_json;
mod yaml;

pub use compare::{Comparison, Difference, compare_processes, compare_successors};
