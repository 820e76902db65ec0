//! Checks derivations that are written by hand, claim by claim, against the reference.
//!
//! ```
//! let text = "
//! version: 1
//! program: a,a,a. <2>a :- <2>b.
//! steps:
//!   - cases:
//!       - unrolled: <0,0>a,a,a :- <0,0>b,b,b
//!         theta: {$γ: a}
//!         result: b,b,b
//! ";
//! let report = qlmntal::trace::check("two.yaml", text, &Default::default())?;
//! assert_eq!((report.claims, report.slips.len()), (3, 1));
//! assert_eq!(report.slips[0].line, 8);
//! # Ok::<(), qlmntal::trace::ReadError>(())
//! ```

mod case;
mod colours;
mod conditions;
mod encoding;
mod format;
mod likeness;
mod lists;
mod names;
pub(crate) mod notation;
mod outlets;
mod report;
mod rules;
mod run;
mod spelling;
mod stated;
mod step;
mod subject;
mod theta;
mod values;
mod wires;
mod wiring;
mod written;

use std::collections::BTreeSet;

use qlmntal_reference::Budget;
use qlmntal_spec::{Name, Reading};

pub use report::{Report, Slip};

use crate::io::yaml::{Document, YamlError};

/// Why a text is not a trace, with its file, line and column.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct ReadError(YamlError);

/// Reads a trace and checks every claim in it. `file_name` is only quoted in messages.
pub fn check(file_name: &str, text: &str, budget: &Budget) -> Result<Report, ReadError> {
    let document = Document::new(file_name, text).map_err(ReadError)?;
    let trace = format::read(&document).map_err(ReadError)?;
    Ok(run::check(&trace, document.root(), budget))
}

/// What holds for a whole trace.
#[derive(Clone)]
struct Checker<'a> {
    reading: Reading,
    /// Whether its version has guards, anchors and grids.
    is_extended: bool,
    /// The free links of the program's process, and in an inner derivation those of the stated `cxt`.
    free_links: BTreeSet<Name>,
    /// Whether the program has a context named `$gamma`, which otherwise spells `$γ`.
    has_own_gamma: bool,
    budget: &'a Budget,
}
