//! Finds the corpus for `corpus::built_in` and watches it: no macro can see that a file is new.

fn main() {
    // `corpus` is a symbolic link, which `cargo package` follows. Git on Windows may check it out
    // as a plain file.
    let mut corpus = std::path::absolute("corpus").expect("cargo runs this in the package");
    if !corpus.is_dir() {
        corpus.set_file_name("../corpus");
    }
    println!("cargo::rerun-if-changed={}", corpus.display());
    println!("cargo::rustc-env=QLMNTAL_CORPUS={}", corpus.display());
}
