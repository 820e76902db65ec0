//! The modules of one folder import each other in no circle.

use std::{fs, path::Path, path::PathBuf};

/// The `use` statements in a file or below a folder, each as its words, with `super` spelt out.
fn imports(path: &Path, module: &[String]) -> Vec<Vec<String>> {
    if path.is_dir() {
        let inner = members(path, module).into_iter();
        let inner = inner.flat_map(|(path, module)| imports(&path, &module));
        return inner.chain(imports(&path.join("mod.rs"), module)).collect();
    }
    let parent = module[..module.len() - 1].join("::");
    let text = fs::read_to_string(path).unwrap();
    let text = format!("\n{text}").replace("super::", &format!("{parent}::"));
    let statements = text.split(';').filter_map(|statement| {
        let (_, used) = statement
            .rsplit_once("\nuse ")
            .or(statement.rsplit_once(") use "))?;
        let words = used.split(|c: char| !c.is_alphanumeric() && c != '_');
        Some(
            words
                .filter(|word| !word.is_empty())
                .map(String::from)
                .collect(),
        )
    });
    statements.collect()
}

/// The file or folder of each submodule, and its name from `crate` on.
fn members(folder: &Path, module: &[String]) -> Vec<(PathBuf, Vec<String>)> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let members = paths.filter(|path| !path.ends_with("mod.rs")).map(|path| {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        (path, [module, &[name]].concat())
    });
    members.collect()
}

fn check(folder: &Path, module: &[String]) {
    let exports = imports(&folder.join("mod.rs"), module);
    let mut left = Vec::new();
    for (path, own) in members(folder, module) {
        if path.is_dir() {
            check(&path, &own);
        }
        let all = imports(&path, &own);
        let outward = all.iter().filter(|words| !words.starts_with(&own));
        let used = outward.filter_map(|words| words.strip_prefix(module));
        left.push((
            own[module.len()].clone(),
            Vec::from_iter(used.flatten().cloned()),
        ));
    }
    // A module is also used by any name that the folder exports from it.
    let means = |word: &String, name: &String| {
        word == name || (exports.iter()).any(|words| words[0] == *name && words.contains(word))
    };
    while !left.is_empty() {
        let is_used = |name| {
            left.iter()
                .any(|(user, used)| user != name && used.iter().any(|word| means(word, name)))
        };
        let unused = left.iter().position(|(name, _)| !is_used(name));
        let names = Vec::from_iter(left.iter().map(|(name, _)| name));
        left.remove(unused.unwrap_or_else(|| panic!("{module:?} has a circle among {names:?}")));
    }
}

#[test]
fn modules_import_each_other_in_no_circle() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for folder in ["canon", "compile", "graph", "matcher", "rewrite"] {
        check(&source.join(folder), &["crate".into(), folder.into()]);
    }
}
