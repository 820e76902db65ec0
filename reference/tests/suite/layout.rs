//! What the source may name.

use std::{fs, path::Path};

/// The files in a folder of the source that hold one of these words.
fn naming(folder: &str, words: &[&str]) -> Vec<String> {
    let mut found = Vec::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            assert!(path.ends_with("src/extension"), "{path:?} goes unchecked");
            continue;
        }
        let text = fs::read_to_string(&path).unwrap().to_lowercase();
        if words.iter().any(|word| text.contains(word)) {
            found.push(path.file_name().unwrap().to_string_lossy().into_owned());
        }
    }
    found.sort();
    found
}

/// Otherwise the engines would share the checker's faults. The paper's view of a body has its modules too.
#[test]
fn the_reference_does_not_take_the_checkers_word() {
    for folder in ["src", "src/extension"] {
        let words = ["analysis", "resolved", ".head()", ".body()"];
        assert_eq!(naming(folder, &words), [""; 0]);
    }
}

#[test]
fn the_papers_modules_stand_alone() {
    assert_eq!(naming("src", &["extension"]), ["hook.rs", "lib.rs"]);
    assert_eq!(naming("src", &["guard", "anchor", "grid"]), ["lib.rs"]);
}
