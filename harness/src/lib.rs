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

// Much of each part serves only the commands.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

// In the order io, model, derivation, testing, cli, a part uses only those before it.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod derivation;
mod io;
mod model;
mod testing;

pub use derivation::trace;
pub use model::compare::{Comparison, Difference, compare_processes, compare_successors};
pub use model::temporal;
pub use testing::generate;
