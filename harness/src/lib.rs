//! The harness that makes the two QLMNtal engines agree, and the `qlmntal` command.
//!
//! As a library it compares answers up to structural congruence, which the reference decides.
//! [`qlmntal_spec`] parses programs, and [`qlmntal_fast`] and [`qlmntal_reference`] run them.
//!
//! ```
//! use qlmntal::{Comparison, compare_successors};
//! use qlmntal_fast::Engine;
//! use qlmntal_reference::Budget;
//! use qlmntal_spec::{Program, Reading};
//!
//! let program: Program = "a,a,a. <1,2>a :- <1,2>b.".parse()?;
//! let budget = Budget::default();
//! let fast = Engine::new(&program.rules, Reading::Printed).step(&program.process)?;
//! let reference = qlmntal_reference::successors(&program, Reading::Printed, &budget)?;
//!
//! assert!(matches!(compare_successors(&fast, &reference, &budget), Comparison::Same));
//! assert!(matches!(compare_successors(&fast[1..], &reference, &budget), Comparison::Different(_)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod campaign;
#[doc(hidden)]
pub mod cli;
mod compare;
mod conform;
mod corpus;
mod explain;
mod export;
mod external;
mod failure;
pub mod generate;
mod input;
mod output;
mod picture;
mod property;
mod reading_name;
mod space;
mod step_json;
pub mod trace;
mod walk;
mod yaml;

pub use compare::{Comparison, Difference, compare_processes, compare_successors};
