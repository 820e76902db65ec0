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
pub(super) mod classes;
mod colours;
mod conditions;
mod details;
mod difference;
mod encoding;
mod format;
mod likeness;
mod lists;
mod names;
pub(crate) mod notation;
mod opinion;
mod outcome;
mod outlets;
pub(super) mod places;
mod report;
mod rules;
mod run;
mod spelling;
mod stated;
mod step;
mod strict;
mod subject;
mod theta;
mod typeset;
mod values;
mod wires;
mod wiring;
mod written;

use std::collections::BTreeSet;

use qlmntal_reference::{Budget, extension::Rules};
use qlmntal_spec::{Name, Program, Reading};

pub(crate) use self::format::Dialect;
pub(super) use self::format::version_of;
pub use self::report::{Gap, Report, Slip};
use self::stated::NamedRule;
use super::setting::Setting;
use crate::io::yaml::{Document, YamlError};

/// Why a text is not a trace, with its file, line and column.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct ReadError(YamlError);

/// Reads a trace and checks every claim in it. `file_name` is only quoted in messages.
pub fn check(file_name: &str, text: &str, budget: &Budget) -> Result<Report, ReadError> {
    Ok(Written::read(file_name, text)?.check(false, budget))
}

/// Like [`check`], and lists the [gaps](Report::gaps) too: the verdicts that do not follow from what is stated.
///
/// ```
/// let text = "{version: 1, program: a. a :- b., steps: [cases: [result: b]]}";
/// let report = qlmntal::trace::check_strictly("bare.yaml", text, &Default::default())?;
/// assert!(report.slips.is_empty());
/// assert_eq!(report.gaps[0].missing, ["θ for $γ"]);
/// # Ok::<(), qlmntal::trace::ReadError>(())
/// ```
pub fn check_strictly(file_name: &str, text: &str, budget: &Budget) -> Result<Report, ReadError> {
    Ok(Written::read(file_name, text)?.check(true, budget))
}

/// A trace that has been read.
pub(crate) struct Written<'a> {
    document: Document<'a>,
    trace: format::Trace,
}

impl<'a> Written<'a> {
    pub(crate) fn read(file_name: &'a str, text: &'a str) -> Result<Self, ReadError> {
        let document = Document::new(file_name, text).map_err(ReadError)?;
        let trace = format::read(&document).map_err(ReadError)?;
        Ok(Self { document, trace })
    }

    pub(crate) fn check(&self, is_strict: bool, budget: &Budget) -> Report {
        run::check(&self.trace, self.document.root(), is_strict, budget)
    }

    /// A fragment that needs no package.
    pub(crate) fn latex(&self) -> String {
        super::latex::fragment(&typeset::lines(&self.trace))
    }
}

/// What holds for a part of a trace.
#[derive(Clone)]
struct Checker<'a> {
    program: &'a Program,
    rules: &'a Rules<'a>,
    /// Those rules, expanded.
    named: &'a [NamedRule],
    reading: Reading,
    /// Whether its version goes beyond the paper.
    is_extended: bool,
    is_like_slim: bool,
    is_strict: bool,
    /// Whether a verdict will rest on the matches that blocked cases cover.
    gathers: bool,
    /// Whether the fast engine is asked. After a slip, the process may be one that no step can make.
    confirms: bool,
    setting: Setting,
    /// The free links of the program's process, and in an inner derivation those of the stated `cxt`.
    free_links: BTreeSet<Name>,
    /// Whether the program has a context named `$gamma`, which otherwise spells `$γ`.
    has_own_gamma: bool,
    budget: &'a Budget,
}
