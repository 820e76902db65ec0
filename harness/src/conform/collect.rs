//! From files and folders to checks.

use std::path::Path;

use walkdir::WalkDir;

use super::{Check, StepTask, Task};
use crate::{
    corpus::{self, ANY_CAUSE, Case, built_in},
    failure::Failure,
    input::{self, Source},
    yaml::{Document, Place, YamlError},
};

/// A folder of this name holds traces that are wrong on purpose.
const MISPRINTS: &str = "as-printed";

pub(crate) fn built_in_checks() -> Result<Vec<Check>, Failure> {
    let mut checks = Vec::new();
    for file in built_in::files() {
        if !file.path.split('/').any(|folder| folder == MISPRINTS) {
            checks.extend(checks_of(input::decode(
                format!("corpus/{}", file.path),
                file.bytes,
            )?)?);
        }
    }
    Ok(checks)
}

/// The checks of a file, or of every program and YAML file at any depth in a folder.
pub(crate) fn checks_under(path: &Path) -> Result<Vec<Check>, Failure> {
    if !path.is_dir() {
        return checks_of(input::read(path)?);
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
        let file = entry.map_err(Failure::bad_input)?.into_path();
        if file.is_file() && has_extension(&file, &["lmn", "yaml", "yml"]) {
            checks.extend(checks_of(input::read(&file)?)?);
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

fn checks_of(source: Source) -> Result<Vec<Check>, Failure> {
    let file = source.name.clone();
    let whole_file = |task| {
        Ok(vec![Check {
            file,
            case: None,
            task,
        }])
    };
    if has_extension(Path::new(&source.name), &["lmn"]) {
        let program = qlmntal_spec::parse(&source.name, &source.text)?.program;
        let task = StepTask {
            text: source.text,
            program,
            printed: None,
            repaired: None,
            finding: None,
        };
        return whole_file(Task::Step(Box::new(task)));
    }
    let document = Document::new(&source.name, &source.text)?;
    if !corpus::holds_cases(&document) {
        if !document.root().key("program").exists() {
            let message =
                "expected a case file, with a list of `cases`, or a trace, with a `program`";
            return Err(document.error(document.root(), message).into());
        }
        return whole_file(Task::Trace(source));
    }
    let check = |(index, case): (usize, Case)| {
        let place = corpus::place_of_case(&document, index);
        Ok(Check {
            file: source.name.clone(),
            case: Some((place.line(), case.name.clone())),
            task: task_of(case, &document, place)?,
        })
    };
    corpus::read_cases(&document)?
        .into_iter()
        .enumerate()
        .map(check)
        .collect()
}

fn task_of(case: Case, document: &Document<'_>, place: Place<'_>) -> Result<Task, YamlError> {
    if let Some(cause) = case.refused {
        return Ok(Task::Refuse {
            text: case.program,
            cause: (cause != ANY_CAUSE).then_some(cause),
        });
    }
    let malformed = |place, errors: qlmntal_spec::Diagnostics| {
        let error = errors.first();
        let (line, column) = (error.line(), error.column());
        document.error(
            place,
            format_args!("{}: {error} (at {line}:{column} of this text)", case.name),
        )
    };
    let processes = |key: &str, texts: &Option<Vec<String>>| {
        let parse = |(index, text): (usize, &String)| {
            text.parse()
                .map_err(|errors| malformed(place.key(key).item(index), errors))
        };
        texts
            .as_ref()
            .map(|texts| texts.iter().enumerate().map(parse).collect())
            .transpose()
    };
    Ok(Task::Step(Box::new(StepTask {
        program: case
            .program
            .parse()
            .map_err(|errors| malformed(place.key("program"), errors))?,
        printed: processes("successors", &case.successors)?,
        repaired: processes("repaired", &case.repaired)?,
        text: case.program,
        finding: case.finding,
    })))
}
