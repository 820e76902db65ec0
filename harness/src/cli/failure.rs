//! How a command ends: its exit status and, if it failed, why.

use std::{fmt, process::ExitCode};

use miette::{Diagnostic, MietteDiagnostic, Report};
use qlmntal_fast::LimitReached;
use qlmntal_reference::Exhausted;
use qlmntal_spec::{Diagnostics, model::NoAnswer};

use super::{output, picture::PictureError};
use crate::{
    io::{file::WriteError, source::SourceError},
    model::{temporal::SyntaxError, walk::WalkError},
    testing::{
        campaign::{CampaignError, FolderError},
        conform::CollectError,
        external::CommandError,
        slim::SetupError,
    },
};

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
    pub(crate) fn of_verdict(is_positive: bool) -> Self {
        match is_positive {
            true => Self::Success,
            false => Self::Negative,
        }
    }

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

    /// Ctrl-C or SIGTERM came before the answer.
    pub(crate) fn interrupted() -> Self {
        Self::limit("interrupted: the result is incomplete")
    }

    /// The two engines gave different answers.
    pub(crate) fn disagreement(detail: impl fmt::Display) -> Self {
        Self::new(
            Status::Negative,
            format_args!("the engines disagree\n{detail}"),
        )
        .with_help("this is a bug in qlmntal; please report it with the program")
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

    /// Says first what a failure made from a message has left open.
    pub(crate) fn because(mut self, effect: impl fmt::Display) -> Self {
        for report in &mut self.reports {
            if let Some(cause) = report.downcast_mut::<MietteDiagnostic>() {
                cause.message = format!("{effect}\n{}", cause.message);
            }
        }
        self
    }

    /// What [`Failure::report`] prints.
    pub(crate) fn text(self) -> String {
        Vec::from_iter(
            self.reports
                .iter()
                .map(|report| output::rendered(report.as_ref(), false)),
        )
        .join("\n")
    }

    /// Prints the failure on stderr.
    pub(crate) fn report(self) -> Status {
        for report in &self.reports {
            output::diagnose(report.as_ref());
        }
        self.status
    }
}

impl From<WriteError> for Failure {
    fn from(error: WriteError) -> Self {
        Self::bad_input(error)
    }
}

impl From<SourceError> for Failure {
    fn from(error: SourceError) -> Self {
        match error {
            SourceError::Unreadable { .. } => Self::bad_input(error),
            SourceError::Undecodable(diagnostic) => Self::diagnostic(diagnostic),
        }
    }
}

impl From<PictureError> for Failure {
    fn from(error: PictureError) -> Self {
        let status = match error.is_limit() {
            true => Status::Limit,
            false => Status::BadInput,
        };
        Self::new(status, &error).with_help(error.help())
    }
}

impl From<Box<SyntaxError>> for Failure {
    fn from(error: Box<SyntaxError>) -> Self {
        Self::diagnostic(*error)
    }
}

impl From<FolderError> for Failure {
    fn from(error: FolderError) -> Self {
        Self::diagnostic(error)
    }
}

impl From<CommandError> for Failure {
    fn from(error: CommandError) -> Self {
        Self::diagnostic(error)
    }
}

impl From<SetupError> for Failure {
    fn from(error: SetupError) -> Self {
        match error {
            SetupError::Interrupted => Self::interrupted(),
            _ => Self::diagnostic(error),
        }
    }
}

impl From<CollectError> for Failure {
    fn from(error: CollectError) -> Self {
        match error {
            CollectError::Source(error) => error.into(),
            CollectError::Program(errors) => errors.into(),
            CollectError::Folder(_) | CollectError::Yaml(_) => Self::bad_input(error),
        }
    }
}

impl From<CampaignError> for Failure {
    fn from(error: CampaignError) -> Self {
        match error {
            CampaignError::NoThreads { .. } => Self::limit(error),
            CampaignError::Unsaved(error) => error.into(),
        }
    }
}

impl From<WalkError> for Failure {
    fn from(error: WalkError) -> Self {
        match error {
            WalkError::Engine(error) => error.into(),
            WalkError::Disagreement(detail) => Self::disagreement(detail),
        }
    }
}

impl From<Diagnostics> for Failure {
    fn from(errors: Diagnostics) -> Self {
        Self {
            status: Status::BadInput,
            reports: errors.into_iter().map(Report::new).collect(),
        }
    }
}

impl From<NoAnswer> for Failure {
    fn from(error: NoAnswer) -> Self {
        match error {
            NoAnswer::Limit(limit) => limit.into(),
            NoAnswer::Budget => Exhausted.into(),
            NoAnswer::EndsDifferently(..) => Self::new(Status::Negative, error)
                .with_help("such rules are meant to have one outcome; the fast engine follows one of their paths"),
            _ => Self::limit(error),
        }
    }
}

impl From<Exhausted> for Failure {
    fn from(error: Exhausted) -> Self {
        Self::limit(error).with_help("try a smaller program, or a larger --budget")
    }
}

impl From<LimitReached> for Failure {
    fn from(limit: LimitReached) -> Self {
        let flag = match limit {
            LimitReached::Size(_) | LimitReached::Copies(_) => "--max-size",
            LimitReached::ZeroSteps(_) => "--max-steps",
            LimitReached::Successors(_) => "--max-successors",
            LimitReached::TotalSize(_) => "--max-total-size",
            LimitReached::Work(_) | LimitReached::CanonicalForm(_) => "--max-work",
            _ => return Self::limit(limit),
        };
        Self::limit(limit).with_help(format_args!("{flag} raises this limit"))
    }
}
