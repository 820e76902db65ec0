//! The optimised QLMNtal engine.
//!
//! An [`Engine`] compiles rules once. It then lists the successors of a process, runs it, or explores
//! its state space. Quantifiers are matched without unrolling them.
//!
//! ```
//! use qlmntal_fast::{Engine, congruent};
//! use qlmntal_spec::{Program, Reading};
//!
//! let program: Program = "a,a,a,a. <1,2><2>a :- <1,2><2>b.".parse()?;
//! let engine = Engine::new(&program.rules, Reading::Printed);
//! let successors = engine.step(&program.process)?;
//!
//! assert_eq!(successors.len(), 2);
//! let half = "a,b,a,b".parse()?;
//! assert!(successors.iter().any(|successor| congruent(&successor.process, &half)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod beyond_slim;
mod canon;
mod compile;
mod drive;
mod engine;
mod explore;
mod graph;
mod limits;
mod matcher;
mod model;
mod moves;
mod observer;
mod rewrite;
mod run;
mod sites;
mod states;
mod step;
mod tuning;

pub use beyond_slim::SlimNote;
pub use canon::{congruent, congruent_within};
pub use engine::Engine;
pub use explore::{Ambiguity, ZeroStepCheck};
pub use limits::{LimitReached, Limits};
pub use model::Model;
pub use qlmntal_spec::model::{
    ExploreOptions, Goal, Incomplete, PathStep, Progress, StateSpace, Transition,
};
pub use run::Run;
pub use tuning::Shortcut;
