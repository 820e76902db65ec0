//! Operations that `--arithmetic` would compute, and that a program without it leaves standing.

use std::sync::LazyLock;

use qlmntal_fast::Engine;
use qlmntal_spec::{Language, Process, Program, Reading, Rule, tree::Part};

/// The rules that `--arithmetic` adds.
pub(crate) static ARITHMETIC: LazyLock<Vec<Rule>> = LazyLock::new(|| {
    let parsed = Language::FULL.with_arithmetic().parse("<arithmetic>", "");
    parsed.expect("the empty program parses").program.rules
});

/// Finds such operations in the states of one program.
pub(crate) struct Leftovers(Engine);

impl Leftovers {
    /// `None` if the program can make no operation at all.
    pub(crate) fn of(program: &Program) -> Option<Self> {
        let mut built = (program.rules.iter()).flat_map(|rule| Part::all(&rule.tree().body));
        let is_operation = |part: &Part| matches!(part, Part::Atom(name, links) if may_be_operation(name, links.len()));
        (has_operation(&program.process) || built.any(is_operation))
            .then(|| Self(Engine::new(&ARITHMETIC, Reading::Printed)))
    }

    pub(crate) fn are_in(&self, process: &Process) -> bool {
        has_operation(process) && self.0.start(process, None).can_step() == Ok(true)
    }
}

/// A quick test, which lets more pass than the rules of arithmetic take.
fn may_be_operation(name: &str, arity: usize) -> bool {
    arity == 3 && (name == "mod" || name.starts_with(['+', '-', '*', '/', '<', '>', '=', '!']))
}

fn has_operation(process: &Process) -> bool {
    let mut atoms = process.atoms();
    atoms.any(|atom| may_be_operation(atom.name, atom.links.len()))
}
