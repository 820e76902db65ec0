//! What only this engine promises. That its answers are right is tested against the reference, in
//! the harness.

mod extensions;
mod layout;
mod limits;
mod run;
mod shortcuts;

use qlmntal_fast::{Engine, Limits};
use qlmntal_spec::{Language, Process, Reading};

/// `count` copies of `pattern`, each with its number in place of `#`.
fn repeat(count: usize, pattern: &str) -> String {
    let copies: Vec<_> = (0..count)
        .map(|number| pattern.replace('#', &number.to_string()))
        .collect();
    copies.join(",")
}

fn load(text: &str, adjust: impl FnOnce(&mut Limits)) -> (Engine, Process) {
    let parsed = Language::FULL.parse("test.lmn", text);
    let program = parsed.expect("the test's program is well-formed").program;
    let mut limits = Limits::default();
    adjust(&mut limits);
    (
        Engine::new(&program.rules, Reading::Printed).with_limits(limits),
        program.process,
    )
}

fn count_atoms(process: &Process, name: &str) -> usize {
    process.atoms().filter(|atom| **atom.name == *name).count()
}
