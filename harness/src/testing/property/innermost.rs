//! The steps that a run without a seed may take when rules act in membranes.

use qlmntal_spec::{
    Process, Program, Successor,
    tree::{Part, Placement},
};

use super::{
    marks::{self, MARK},
    trial::{Check, Trial, Verdict},
};
use crate::testing::draft::{self, tree};

/// The atoms put into one membrane and into those around it, to tell where a step has acted.
const HERE: &str = "the membrane in question";
const ABOVE: &str = "above the membrane in question";

pub(super) fn has_rules_in_membranes(program: &Program) -> bool {
    let acts_inside = |own: Placement| own.by_token || own.everywhere;
    (program.rules.iter()).any(|rule| acts_inside(rule.analysis().placement))
}

/// The steps by the first rule that applies, of each membrane in which nothing further in can act.
/// Zero-step rules are not run on their results.
pub(super) fn first_steps(trial: &Trial<'_>, process: &Process) -> Check<Vec<Successor>> {
    let engine = marks::engine(trial, |_| true)?;
    let items = draft::from_process(process);
    let mut membranes = tree::paths(&items);
    membranes.retain(|path| matches!(tree::item_at(&items, path), Part::Membrane(..)));
    membranes.insert(0, Vec::new());

    let (mut busy, mut steps) = (Vec::<tree::Path>::new(), Vec::new());
    for path in membranes.into_iter().rev() {
        if busy.iter().any(|inner| inner.starts_with(&path)) {
            continue;
        }
        let mut signposted = items.clone();
        for depth in 0..=path.len() {
            let sign = if depth == path.len() { HERE } else { ABOVE };
            tree::contents_mut(&mut signposted, &path[..depth]).push(tree::atom(sign, []));
        }
        let signposted = draft::to_process(&signposted).ok_or(Verdict::NotApplicable)?;
        let mut own = engine.step(&signposted)?;
        own.retain(|step| has_acted_here(&step.process));
        let Some(first) = own.iter().map(|step| step.rule).min() else {
            continue;
        };
        busy.push(path);
        for step in own.iter().filter(|step| step.rule == first) {
            let is_sign = |item: &Part| matches!(item, Part::Atom(name, _) if [MARK, HERE, ABOVE].contains(&&**name));
            let process = draft::edited(&step.process, |item| !is_sign(item));
            let process = process.ok_or(Verdict::NotApplicable)?;
            steps.push(Successor {
                rule: first,
                process,
            });
        }
    }
    Ok(steps)
}

fn has_acted_here(result: &Process) -> bool {
    let homes = |name| {
        let atoms = result.atoms().filter(move |atom| &**atom.name == name);
        atoms.map(|atom| atom.membrane)
    };
    homes(MARK).next().is_some_and(|acting| {
        homes(HERE).any(|home| home == acting) && homes(ABOVE).all(|home| home != acting)
    })
}
