use qlmntal_spec::{Language, Reading};

use super::Driver;
use crate::{Engine, graph::Graph};

/// Whether a run of so many steps has needed live sets or indexes.
#[track_caller]
fn needs_the_machine(text: &str, steps: usize) -> bool {
    let program = Language::FULL.parse("test.lmn", text).unwrap().program;
    let engine = Engine::new(&program.rules, Reading::Printed);
    let mut symbols = engine.compiled.symbols.clone();
    let graph = Graph::from_process(&program.process, &mut symbols);
    let mut driver = Driver::new(&engine.compiled, &symbols, &engine.settings);
    driver.start(graph).unwrap();
    assert_eq!(std::iter::from_fn(|| driver.step().unwrap()).count(), steps);
    driver.matcher.needs_refreshing()
}

#[test]
fn a_simple_rule_gets_live_sets_once_its_searches_are_long() {
    let make = "make(2000). make(N) :- N>0, M=N-1 | make(M), n(N).";
    assert!(!needs_the_machine(
        &format!("{make} n(X) :- X>0 | done."),
        4000
    ));
    assert!(needs_the_machine(
        &format!("{make} n(X) :- X>0 | n(0)."),
        4000
    ));
}

#[test]
fn a_hyperlink_leads_to_its_holders_without_an_index() {
    let text = "make(2000,!A), at(!A).
        make(N,$h) :- N>0, M=N-1, hlink($h), new($k) | make(M,$k), cell($h,$k).
        at(!H), cell(!H,$k) :- hlink($k) | at($k).";
    assert!(!needs_the_machine(text, 4000));
}
