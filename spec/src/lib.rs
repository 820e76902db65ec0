//! The syntax of QLMNtal.
#![forbid(unsafe_code)]

mod name;
mod process;
mod program;
mod template;

pub use name::Name;
pub use process::{Atom, LinkError, LinkId, Membrane, MembraneId, Process, ProcessBuilder};
pub use program::{Program, Reading, Rule, Successor};
pub use template::{Item, Quantifier, QuantifierKind, Template};
