//! How a command ends: its exit status and, if it failed, why.

use std::{fmt, process::ExitCode};

use miette::{Diagnostic, MietteDiagnostic, Report};

use crate::{output, yaml::YamlError};

/// The exit status of a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Success = 0,
    /// A disagreement, a wrong trace, not congruent, nothing found.
    Negative = 1,
    BadInput = 2,
    /// A limit was reached before the answer.
    Limit = 3,
}

impl Status {
    /// The status of two jobs together. A definite failure outranks an open question.
    pub(crate) fn and(self, other: Self) -> Self {
        [Self::BadInput, Self::Negative, Self::Limit]
            .into_iter()
            .find(|&status| self == status || other == status)
            .unwrap_or(Self::Success)
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// Why a command could not give its answer.
#[derive(Debug)]
pub(crate) struct Failure {
    status: Status,
    reports: Vec<Report>,
}

impl Failure {
    pub(crate) fn bad_input(message: impl fmt::Display) -> Self {
        Self::new(Status::BadInput, message)
    }

    pub(crate) fn limit(message: impl fmt::Display) -> Self {
        Self::new(Status::Limit, message)
    }

    /// Bad input, with whatever place and hint the diagnostic carries.
    pub(crate) fn diagnostic(diagnostic: impl Diagnostic + Send + Sync + 'static) -> Self {
        Self {
            status: Status::BadInput,
            reports: vec![Report::new(diagnostic)],
        }
    }

    fn new(status: Status, message: impl fmt::Display) -> Self {
        let reports = vec![Report::new(MietteDiagnostic::new(message.to_string()))];
        Self { status, reports }
    }

    /// Adds a hint to a failure made from a message.
    pub(crate) fn with_help(mut self, help: impl fmt::Display) -> Self {
        for report in &mut self.reports {
            if let Some(message) = report.downcast_mut::<MietteDiagnostic>() {
                message.help = Some(help.to_string());
            }
        }
        self
    }

    /// Prints the failure on stderr.
    pub(crate) fn report(self) -> Status {
        for report in &self.reports {
            output::diagnose(report.as_ref());
        }
        self.status
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        itertools::Itertools::format(self.reports.iter(), "\n").fmt(f)
    }
}

impl From<YamlError> for Failure {
    fn from(error: YamlError) -> Self {
        Self::bad_input(error)
    }
}
