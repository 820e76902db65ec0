//! The files of `corpus/`, compiled into the binary.

use include_dir::{Dir, DirEntry, include_dir};
use qlmntal_spec::Program;

use super::read_cases;
use crate::io::yaml::Document;

pub(crate) struct File {
    /// From `corpus/` on, such as `cases/chosen.yaml`.
    pub(crate) path: &'static str,
    pub(crate) bytes: &'static [u8],
}

/// Every `.yaml` and `.lmn` file, in the order of their paths.
pub(crate) fn files() -> Vec<File> {
    static CORPUS: Dir<'_> = include_dir!("$QLMNTAL_CORPUS");
    CORPUS.entries().iter().flat_map(files_under).collect()
}

fn files_under(entry: &'static DirEntry<'_>) -> Vec<File> {
    match (entry.as_file(), entry.path().to_str()) {
        (Some(file), Some(path)) if path.ends_with(".yaml") || path.ends_with(".lmn") => {
            let bytes = file.contents();
            vec![File { path, bytes }]
        }
        _ => entry.children().iter().flat_map(files_under).collect(),
    }
}

/// The programs of `cases/` and `examples/` that are well formed in the paper's fragment.
///
/// Regressions and case files of version 2 are left out, so that a new case does not change what a seed generates.
pub(crate) fn programs() -> Vec<Program> {
    let mut programs = Vec::new();
    for file in files() {
        let text = String::from_utf8_lossy(file.bytes);
        if file.path.starts_with("examples/") {
            programs.extend(text.parse().ok());
        } else if file.path.starts_with("cases/") {
            let cases = Document::new(file.path, &text).and_then(|document| read_cases(&document));
            let cases = cases.expect("`cargo test` reads the built-in corpus");
            let cases = cases.list.iter().filter(|_| cases.is_paper());
            programs.extend(cases.filter_map(|case| case.program.parse().ok()));
        }
    }
    programs
}
