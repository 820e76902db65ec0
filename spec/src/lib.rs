//! The syntax of QLMNtal: its data types, parser, well-formedness checks and printers.
//!
//! ```
//! let text = "{cracked, flowering}, row([x,y]).
//!             repot @@ {cracked, <+>flowering, $p} :- {cracked, $p}, {<+>flowering}.";
//! let program = qlmntal_spec::parse("pots.lmn", text)?.program;
//! assert_eq!(program.rules.len(), 1);
//! assert_eq!(program.process.to_string(), "row([x,y]), {cracked, flowering}");
//!
//! let errors = qlmntal_spec::parse("slip.lmn", "a.\na(X) :- b.").unwrap_err();
//! let error = errors.first();
//! assert_eq!((error.code(), error.line(), error.column()), ("link-once-in-rule", 2, 3));
//! # Ok::<(), qlmntal_spec::Diagnostics>(())
//! ```
//!
//! The crate's `README.md` states the semantics, with the decisions D1-D8 that these pages cite.
#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod analysis;
mod check;
mod decode;
mod diagnostic;
mod fault;
mod language;
pub mod limits;
pub mod model;
mod name;
mod number;
mod parse;
mod print;
mod process;
mod program;
mod rule;
mod template;
pub mod tree;

pub use decode::{Decoded, decode};
pub use diagnostic::{Diagnostic, Diagnostics};
pub use language::Language;
pub use name::Name;
pub use parse::{Parsed, parse, parse_property, parse_template, parse_unchecked_rule};
pub use print::{Notation, display_parts, display_template, display_unchecked_rule};
pub use process::{
    Atom, AtomKind, LinkError, LinkId, Membrane, MembraneId, Process, ProcessBuilder,
};
pub use program::{Program, Reading, Successor};
pub use rule::Rule;
pub use template::{Item, Quantifier, QuantifierKind, Template};
