//! Errors and warnings as JSON has them, and the warnings that a command has given so far.

use std::{fmt, sync::Mutex};

use serde::Serialize;

use super::output;
use crate::io::lock;

/// Those that have been printed. `serve` runs for ever, so there is a limit.
static GIVEN: Mutex<Vec<Entry>> = Mutex::new(Vec::new());
const MAX_KEPT: usize = 1000;

#[derive(Clone, Serialize)]
pub(super) struct Entry {
    pub(super) file: Option<String>,
    line: Option<usize>,
    column: Option<usize>,
    cause: String,
    message: String,
    hint: Option<String>,
    /// It tells of no fault.
    #[serde(skip)]
    is_note: bool,
}

impl Entry {
    /// One that has no place in a text.
    pub(super) fn new(cause: &str, message: impl fmt::Display) -> Self {
        Self {
            file: None,
            line: None,
            column: None,
            cause: cause.to_owned(),
            message: message.to_string(),
            hint: None,
            is_note: false,
        }
    }

    pub(super) fn with_hint(mut self, hint: impl fmt::Display) -> Self {
        self.hint = Some(hint.to_string());
        self
    }

    pub(super) fn into_note(mut self) -> Self {
        self.is_note = true;
        self
    }

    pub(super) fn of(diagnostic: &dyn miette::Diagnostic) -> Self {
        let code = diagnostic.code().map(|code| code.to_string());
        let mut entry = Self::new(&code.unwrap_or_default(), diagnostic);
        entry.hint = diagnostic.help().map(|help| help.to_string());
        let label = diagnostic.labels().and_then(|mut labels| labels.next());
        let place = label.zip(diagnostic.source_code());
        if let Some(place) =
            place.and_then(|(label, text)| text.read_span(label.inner(), 0, 0).ok())
        {
            entry.file = place.name().map(str::to_owned);
            (entry.line, entry.column) = (Some(place.line() + 1), Some(place.column() + 1));
        }
        entry
    }

    /// Prints it as a warning of one line.
    pub(super) fn warn(self) {
        let kind = if self.is_note { "note" } else { "warning" };
        match &self.hint {
            Some(hint) => output::note(format_args!("{kind}: {}; {hint}", self.message)),
            None => output::note(format_args!("{kind}: {}", self.message)),
        }
        keep(self);
    }
}

pub(super) fn keep(warning: Entry) {
    let mut given = lock(&GIVEN);
    if given.len() < MAX_KEPT {
        given.push(warning);
    }
}

/// The warnings that were given, and then these, which will follow the result.
pub(super) fn given_and(later: &[Entry]) -> Vec<Entry> {
    [&lock(&GIVEN)[..], later].concat()
}
