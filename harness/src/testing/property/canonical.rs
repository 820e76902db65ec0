//! Canonical forms are equal exactly for congruent processes.

use qlmntal_fast::Engine;
use qlmntal_reference::Budget;
use qlmntal_spec::{Process, Reading, tree::Part};

use super::{
    equivalent, fingerprint,
    trial::{Check, Trial, Verdict, ensure, search_of},
};
use crate::testing::{
    draft::{self, tree},
    generate::{dice::Dice, mutate, symmetric},
};

/// A nest of so many membranes makes an engine leave the method that it keeps for easy graphs.
const NEST_DEPTH: usize = 256;

/// What stands beside both processes of a pair, and so changes no verdict.
#[derive(Clone, Copy)]
struct Company {
    /// Atoms of different names, so that the numbers in a form outgrow a byte.
    names: usize,
    nest_depth: usize,
}

/// Compares the process with a rewritten twin and with near twins. Two near twins are also
/// compared with each other, since in a symmetric process they are often congruent.
pub(super) fn decides_congruence(trial: &Trial<'_>, budget: &Budget) -> Check {
    let mut dice = trial.dice();
    let whole = draft::from_process(&trial.program.process);
    let original = with_rules_disguised(&whole);
    let [mut near, mut other_near, mut nudged] = [(); 3].map(|()| original.clone());
    mutate::rearrange(&mut near, &mut dice);
    mutate::rearrange(&mut other_near, &mut dice);
    mutate::nudge(&mut nudged, &mut dice);
    let regular = regular_graph(&original, &mut dice);
    let company = Company {
        names: dice.weighted(&[(160, 0), (24, 30), (15, 150), (1, 4_500)]),
        nest_depth: dice.weighted(&[(3, 0), (1, NEST_DEPTH)]),
    };
    let mut ensure_verdict = |a: &[Part], b: &[Part], expected: bool| {
        let mut b = b.to_vec();
        equivalent::rewrite_process(&mut b, &mut dice);
        let found = qlmntal_fast::congruent(&company.beside(a)?, &company.beside(&b)?);
        let (a, b) = (build(a)?, build(&b)?);
        ensure(found == expected, || {
            let (are, forms) = if expected {
                ("are", "differ")
            } else {
                ("are not", "are equal")
            };
            format!(
                "`{a}` and `{b}` {are} congruent, but beside {} nested membranes and {} other names their canonical forms {forms}",
                company.nest_depth, company.names
            )
        })
    };

    for items in [&whole, &near, &regular] {
        ensure_verdict(items, items, true)?;
    }
    for items in [&whole, &regular] {
        ensure_stored_whole(&company.beside(items)?)?;
    }
    for (a, b) in [
        (&original, &near),
        (&near, &other_near),
        (&original, &nudged),
    ] {
        let (plain_a, plain_b) = (build(a)?, build(b)?);
        let expected = if !trial.is_large() {
            let settled = |process| qlmntal_reference::settle(process, budget);
            qlmntal_reference::congruent(&settled(&plain_a)?, &settled(&plain_b)?, budget)?
        } else if Part::all(a).any(tree::is_connector)
            || fingerprint(&plain_a) == fingerprint(&plain_b)
        {
            // Nothing independent is known, but the verdict must not depend on the spelling.
            qlmntal_fast::congruent(&plain_a, &plain_b)
        } else {
            false
        };
        ensure_verdict(a, b, expected)?;
    }
    Ok(())
}

/// Tokens and histories as ordinary atoms and membranes, which any edit leaves well-formed.
fn with_rules_disguised(items: &[Part]) -> Vec<Part> {
    let mut items = items.to_vec();
    tree::edit(&mut items, |item, _| match item {
        Part::Rule(..) => *item = tree::atom(&format!("{item:?}"), []),
        Part::History(rule, inner) => {
            *item = Part::Membrane(Some(format!("{rule:?}").into()), inner.clone())
        }
        _ => {}
    });
    items
}

/// `explore` keeps a state as its canonical form alone, so that must give the process back.
fn ensure_stored_whole(process: &Process) -> Check {
    let engine = Engine::new(&[], Reading::Printed);
    let stored = engine.explore(process, &search_of(1)).state(0);
    ensure(qlmntal_fast::congruent(process, &stored), || {
        format!("the canonical form of `{process}` reads back as `{stored}`")
    })
}

/// Two covers of one small graph, sometimes tied together. All their parts look alike from close by.
fn regular_graph(process: &[Part], dice: &mut Dice) -> Vec<Part> {
    let mut base = if tree::size(process) <= 8 && dice.chance(40) {
        process.to_vec()
    } else {
        symmetric::vertices(dice)
    };
    symmetric::cap_free_links(&mut base);
    if dice.chance(30) {
        base = symmetric::repeat(&base, 2, dice);
    }
    let mut graph = symmetric::repeat(&base, dice.between(2, 6), dice);
    tree::freshen(&mut graph, "first");
    graph.extend(symmetric::repeat(&base, dice.between(1, 4), dice));
    if dice.chance(40) {
        mutate::rearrange(&mut graph, dice);
    }
    graph
}

impl Company {
    fn beside(self, items: &[Part]) -> Check<Process> {
        let mut all =
            (0..self.nest_depth).fold(Vec::new(), |inner, _| vec![Part::Membrane(None, inner)]);
        all.extend((0..self.names).map(|number| tree::atom(&format!("name{number}"), [])));
        all.extend_from_slice(items);
        build(&all)
    }
}

/// An edit breaks the Link Condition only if the process already has one of the edit's new names.
fn build(items: &[Part]) -> Check<Process> {
    draft::to_process(items).ok_or(Verdict::NotApplicable)
}
