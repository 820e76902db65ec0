//! Lists the files of the corpus for `corpus::built_in`, so that a new file needs no new code.

use std::{env, fmt::Write, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let package = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?);
    // `corpus` is a symbolic link, which `cargo package` follows. Git on Windows may check it out
    // as a plain file.
    let mut corpus = package.join("corpus");
    if !corpus.is_dir() {
        corpus = package.join("../corpus");
    }
    println!("cargo::rerun-if-changed={}", corpus.display());

    let mut list = String::from("&[\n");
    for entry in walkdir::WalkDir::new(&corpus).sort_by_file_name() {
        let file = entry?.into_path();
        let extension = file.extension().unwrap_or_default();
        if extension == "yaml" || extension == "lmn" {
            let path = file.strip_prefix(&corpus)?.to_string_lossy();
            let path = path.replace('\\', "/");
            writeln!(
                list,
                "File {{ path: {path:?}, bytes: include_bytes!({file:?}) }},"
            )?;
        }
    }
    let out = PathBuf::from(env::var("OUT_DIR")?);
    Ok(fs::write(out.join("corpus.rs"), list + "]")?)
}
