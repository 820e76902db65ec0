//! Whatever the input, the reference ends, within a small stack.

use std::ops::ControlFlow;

use qlmntal_reference::{Budget, Exhausted, Model, congruent, successors};
use qlmntal_spec::{
    Language, MembraneId, Process, ProcessBuilder, Program, Reading,
    model::{ExploreOptions, Incomplete, Model as _},
};

fn count(program: &str, budget: Budget) -> Result<usize, Exhausted> {
    let program: Program = program.parse().unwrap();
    successors(&program, Reading::Printed, &budget).map(|next| next.len())
}

fn repeated(part: impl Fn(usize) -> String, times: usize) -> String {
    Vec::from_iter((0..times).map(part)).join(",")
}

#[test]
fn an_exploration_counts_the_memory_of_each_atom() {
    let states_within = |padding: usize| {
        let text = format!("{} n(0). n(X) :- Y=X+1 | n(Y).", "p. ".repeat(padding));
        let program = Language::FULL.parse("t", &text).unwrap().program;
        let mut options = ExploreOptions::default();
        options.max_memory = 20_000;
        let space = Model::new(&program, Reading::Printed, Budget::default())
            .explore(&options, &mut |_| ControlFlow::Continue(()))
            .unwrap();
        assert_eq!(space.incomplete(), Some(&Incomplete::MaxMemory));
        space.state_count()
    };
    assert!(states_within(0) > 4 * states_within(40));
}

#[test]
fn a_blow_up_is_inconclusive() {
    let distinct = repeated(|i| format!("a(X{i})"), 30);
    for program in [
        "go. go :- <100000>a.".into(),
        format!("{distinct}. <?>a(X) :- <?>b(X)."),
        format!("a. {}a :- ok.", "<+>".repeat(14)),
    ] {
        assert_eq!(count(&program, Budget::new(2_000_000)), Err(Exhausted));
    }
}

#[test]
fn a_budget_is_spent_across_calls() {
    let budget = Budget::new(10_000);
    let process: Process = "a(X),b(X)".parse().unwrap();
    assert_eq!(congruent(&process, &process, &budget), Ok(true));
    assert!((0..10_000).any(|_| congruent(&process, &process, &budget) == Err(Exhausted)));
}

#[test]
fn huge_and_deep_processes_are_refused() {
    let (mut wide, mut deep) = (ProcessBuilder::default(), ProcessBuilder::default());
    (0..1_000_000).for_each(|_| wide.atom(MembraneId::TOP, "a".into(), []));
    (0..10_000).fold(MembraneId::TOP, |parent, _| deep.membrane(parent, None));
    for process in [wide.finish().unwrap(), deep.finish().unwrap()] {
        assert_eq!(
            congruent(&process, &process, &Budget::default()),
            Err(Exhausted)
        );
    }
}

#[test]
fn a_long_search_stays_within_the_stack_of_a_thread() {
    for (part, times, expected) in [
        ("a", 990, Ok(1)),
        ("{}", 990, Ok(1)),
        ("{}", 1900, Err(Exhausted)),
    ] {
        let parts = repeated(|_| part.into(), times);
        assert_eq!(
            count(&format!("{parts}. {parts} :- ok."), Budget::default()),
            expected
        );
    }
}
