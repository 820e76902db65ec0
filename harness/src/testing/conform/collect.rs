//! From files and folders to checks.

use std::path::Path;

use qlmntal_spec::{Diagnostics, Language};
use walkdir::WalkDir;

use super::{Check, Outlook, StepTask, Task};
use crate::{
    io::{
        source::{Source, SourceError},
        yaml::{Document, Place, YamlError},
    },
    testing::corpus::{self, ANY_CAUSE, Case, built_in},
};

/// A folder of this name holds traces that are wrong on purpose.
const MISPRINTS: &str = "as-printed";

/// Why a file gave no checks.
#[derive(Debug, thiserror::Error)]
pub(crate) enum CollectError {
    #[error(transparent)]
    Folder(#[from] walkdir::Error),
    #[error(transparent)]
    Source(#[from] SourceError),
    #[error(transparent)]
    Program(#[from] Diagnostics),
    #[error(transparent)]
    Yaml(#[from] YamlError),
}

pub(crate) fn built_in_checks() -> Result<Vec<Check>, CollectError> {
    let mut checks = Vec::new();
    for file in built_in::files() {
        if !file.path.split('/').any(|folder| folder == MISPRINTS) {
            checks.extend(checks_of(Source::decode(
                format!("corpus/{}", file.path),
                file.bytes,
            )?)?);
        }
    }
    Ok(checks)
}

/// The checks of a file, or of every program and YAML file at any depth in a folder.
/// `on_read` is shown each file, for its warnings.
pub(crate) fn checks_under(
    path: &Path,
    on_read: impl Fn(&Source),
) -> Result<Vec<Check>, CollectError> {
    let checks_in = |file: &Path| checks_of(Source::read(file).inspect(&on_read)?);
    if !path.is_dir() {
        return checks_in(path);
    }
    let is_wanted = |entry: &walkdir::DirEntry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0 || !(name == MISPRINTS || name.starts_with('.'))
    };
    let mut checks = Vec::new();
    for entry in WalkDir::new(path)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(is_wanted)
    {
        let file = entry?.into_path();
        if file.is_file() && has_extension(&file, &["lmn", "yaml", "yml"]) {
            checks.extend(checks_in(&file)?);
        }
    }
    Ok(checks)
}

fn has_extension(path: &Path, wanted: &[&str]) -> bool {
    let extension = path.extension().unwrap_or_default();
    wanted
        .iter()
        .any(|wanted| extension.eq_ignore_ascii_case(wanted))
}

fn checks_of(source: Source) -> Result<Vec<Check>, CollectError> {
    let file = source.name.clone();
    let whole_file = |is_in_fragment, task| {
        Ok(vec![Check {
            file,
            case: None,
            is_in_fragment,
            task,
        }])
    };
    if has_extension(Path::new(&source.name), &["lmn"]) {
        let program = Language::FULL.parse(&source.name, &source.text)?.program;
        let task = StepTask {
            text: source.text,
            needs_flags: false,
            program,
            printed: None,
            repaired: None,
            outlook: Outlook::default(),
            finding: None,
        };
        return whole_file(task.is_in_fragment(), Task::Step(Box::new(task)));
    }
    let document = Document::new(&source.name, &source.text)?;
    if !corpus::holds_cases(&document) {
        if !document.root().key("program").exists() {
            let message =
                "expected a case file, with a list of `cases`, or a trace, with a `program`";
            return Err(document.error(document.root(), message).into());
        }
        let is_in_fragment = document.root().key("version").text() != Some("2");
        return whole_file(is_in_fragment, Task::Trace(source));
    }
    let cases = corpus::read_cases(&document)?;
    let (is_paper, language) = (cases.is_paper(), cases.language());
    let check = |(index, case): (usize, Case)| {
        let place = corpus::place_of_case(&document, index);
        let name = case.name.clone();
        let task = task_of(case, &language, &document, place)?;
        Ok(Check {
            file: source.name.clone(),
            case: Some((place.line(), name)),
            is_in_fragment: is_paper || matches!(&task, Task::Step(step) if step.is_in_fragment()),
            task,
        })
    };
    cases.list.into_iter().enumerate().map(check).collect()
}

fn task_of(
    case: Case,
    language: &Language,
    document: &Document<'_>,
    place: Place<'_>,
) -> Result<Task, YamlError> {
    let language = case.flags().added_to(language.clone());
    if let Some(cause) = case.refused {
        return Ok(Task::Refuse {
            text: case.program,
            language,
            cause: (cause != ANY_CAUSE).then_some(cause),
        });
    }
    let malformed = |place, errors: Diagnostics| {
        let error = errors.first();
        let (line, column) = (error.line(), error.column());
        document.error(
            place,
            format_args!("{}: {error} (at {line}:{column} of this text)", case.name),
        )
    };
    let processes = |key: &str, texts: &Option<Vec<String>>| {
        let parse = |(index, text): (usize, &String)| {
            language
                .process(text)
                .map_err(|errors| malformed(place.key(key).item(index), errors))
        };
        texts
            .as_ref()
            .map(|texts| texts.iter().enumerate().map(parse).collect())
            .transpose()
    };
    Ok(Task::Step(Box::new(StepTask {
        program: language
            .parse(&case.name, &case.program)
            .map_err(|errors| malformed(place.key("program"), errors))?
            .program,
        printed: processes("successors", &case.successors)?,
        repaired: processes("repaired", &case.repaired)?,
        outlook: Outlook {
            states: case.states,
            transitions: case.transitions,
            final_states: case.final_states,
            final_process: (case
                .final_process
                .as_deref()
                .map(|text| language.process(text))
                .transpose())
            .map_err(|errors| malformed(place.key("final"), errors))?,
        },
        needs_flags: case.like_slim || case.arithmetic,
        text: case.program,
        finding: case.finding,
    })))
}
