//! Guards, anchors and grids cost what they rewrite. The work limit stands in for a clock.

use std::num::NonZeroUsize;

use qlmntal_fast::{ExploreOptions, LimitReached, congruent};
use qlmntal_spec::Process;

use crate::{count_atoms, load, repeat};

const N: usize = 2000;

/// The one successor of a step that takes at most `work`.
#[track_caller]
fn successor(process: &str, rule: &str, work: usize) -> Process {
    let (engine, process) = load(&format!("{process}. {rule}."), |limits| {
        limits.max_work = work as u64
    });
    let mut successors = engine
        .step(&process)
        .unwrap_or_else(|limit| panic!("{rule}: {limit}"));
    assert_eq!(successors.len(), 1, "{rule}");
    successors.remove(0).process
}

/// The steps and the end of a run in which no step takes more than `work`.
#[track_caller]
fn run(process: &str, rules: &str, work: usize) -> (usize, Process) {
    let (engine, process) = load(&format!("{process}. {rules}."), |limits| {
        limits.max_work = work as u64
    });
    // A simple rule gets its live sets later, and pays then for all that has gone before.
    let engine = engine.without(qlmntal_fast::Shortcut::SimpleRules);
    let mut run = engine.start(&process, None);
    let steps = std::iter::from_fn(|| {
        run.step()
            .unwrap_or_else(|limit| panic!("{rules}: {limit}"))
    });
    (steps.count(), run.process())
}

#[test]
fn guarded_copies_take_linear_work() {
    for (pattern, rule, oks) in [
        ("n(#)", "<*>n(X) :- X>=0, Y=X+1 | <*>ok(Y)", N),
        ("n(#)", "<*>n(X) :- X mod 2=:=0, Y=X+1 | <*>ok(Y)", N / 2),
        ("n(7),n(8)", "<*>n(X) :- X>7 | <*>ok(X)", N),
        ("n(#)", "k(K),<+>n(X) :- X>=K | <+>ok(X,K)", N - 5),
        (
            "n(f(#,g(a))),n(f({}))",
            "<*>n(X) :- ground(X) | <*>ok(X,X)",
            N,
        ),
        (
            "{cap(#),w(9)}",
            "<+>{cap(C),<^>w(X),$p} :- X>C | <+>{ok(C),$p}",
            N - 9,
        ),
        ("a(b),a(c#)", "<*>(a(X),<^>b(X)) :- <*>ok(X)", N),
        (
            "a({red}),a({v#})",
            "<*>(a(X),<^>{red,+X,$p}) :- <*>ok(X)",
            N,
        ),
    ] {
        let process = format!("k(5),{}", repeat(N, pattern));
        assert_eq!(
            count_atoms(&successor(&process, rule, 200 * N), "ok"),
            oks,
            "{rule}"
        );
    }
}

#[test]
fn a_maximum_and_a_sieve_take_at_most_quadratic_work() {
    let numbers = repeat(300, "n(#)");
    let maximum = successor(&numbers, "n(X),<^>n(Y) :- Y>X | max(X)", 10 * 300 * 300);
    assert!(maximum.to_string().contains("max(299)"));
    for sieve in ["n(X),<+>n(Y)", "n(X),n(Y)"] {
        let rule = format!("{sieve} :- X>1, Y>1, Y mod X=:=0 | n(X)");
        let (_, primes) = run(&numbers, &rule, 30 * 300 * 300);
        assert_eq!(count_atoms(&primes, "n"), 2 + 62);
    }
}

#[test]
fn a_guarded_step_does_not_look_at_the_untouched_part() {
    // Each step would pass its limit if it tried again the numbers that have failed.
    let (steps, _) = run(&repeat(N, "n(#)"), "n(X) :- X>=0 | n(-1)", 100);
    assert_eq!(steps, N);
    let (steps, _) = run(&repeat(N, "a(#),b(#)"), "a(X),b(Y) :- X+Y>=0 | c", 100);
    assert_eq!(steps, N);
}

#[test]
fn a_run_sees_a_value_that_arrives_later() {
    let rules = "n(X) :- X>0 | ok(X). R=later :- R=1. R=id(X) :- R=X";
    let (_, end) = run("n(later),n(id(2))", rules, 100);
    assert_eq!(count_atoms(&end, "ok"), 2);
}

/// `rows` membranes `g` and `columns` membranes `r`, each linked to all of the other kind.
fn bipartite(rows: usize, columns: usize) -> String {
    let g = (0..rows).map(|row| {
        format!(
            "x{row}(A{row}),g{{+A{row},{}}}",
            repeat(columns, &format!("+E{row}_#"))
        )
    });
    let r = (0..columns).map(|column| {
        format!(
            "y{column}(B{column}),r{{+B{column},{}}}",
            repeat(rows, &format!("+E#_{column}"))
        )
    });
    g.chain(r).collect::<Vec<_>>().join(",")
}

fn spiders(rows: usize, columns: usize) -> String {
    let (a, b) = (repeat(rows, "+A#"), repeat(columns, "+B#"));
    format!(
        "r{{+K,{a}}},g{{+K,{b}}},{},{}",
        repeat(rows, "x#(A#)"),
        repeat(columns, "y#(B#)")
    )
}

#[test]
fn a_grid_in_the_body_costs_its_size() {
    let expected: Process = bipartite(60, 50).parse().expect("it is a process");
    for bounds in ["<1,>", "<+>"] {
        let rule = "r{M@+X,+K},g{+K,N@+Y} :- M@g{+X,N@+Z},N@r{M@+Z,+Y}".replace('@', bounds);
        assert!(congruent(
            &successor(&spiders(60, 50), &rule, 40 * 60 * 50),
            &expected
        ));
    }
}

#[test]
fn a_grid_in_the_head_is_matched_as_sets() {
    let rule = "M<1,>g{+X,N<1,>+Z},N<1,>r{M<1,>+Z,+Y} :- r{M<1,>+X,+K},g{+K,N<1,>+Y}";
    let expected: Process = spiders(4, 5).parse().expect("it is a process");
    assert!(congruent(
        &successor(&bipartite(4, 5), rule, 10_000_000),
        &expected
    ));

    let rule = "M<1,>g{N<6>+Z,$p},N<6>r{M<1,>+Z,+Y} :- M<1,>{$p},N<6>ok(Y)";
    assert_eq!(
        count_atoms(&successor(&bipartite(5, 6), rule, 1_000_000), "ok"),
        6
    );
}

#[test]
fn copies_of_a_value_count_against_the_size() {
    let (engine, process) = load("a(z). a(X) :- ground(X) | a(f(X,X)).", |limits| {
        limits.max_size = 1000
    });
    let mut run = engine.start(&process, None);
    let outcome = std::iter::repeat_with(|| run.step()).find(Result::is_err);
    assert_eq!(outcome, Some(Err(LimitReached::Size(1000))));
    assert_eq!(run.process().atoms().len(), 512);
}

#[test]
fn computed_numbers_are_stored_alike_by_any_number_of_threads() {
    let text = "n(1),n(1),f(0.5). n(X) :- X>0, Y=X*1024 | n(Y). n(0) :- zero. f(X) :- X<.9.0, Y=X*.3.0 | f(Y).";
    let (engine, process) = load(text, |_| {});
    let [one, many] = [1, 3].map(|threads| {
        let mut options = ExploreOptions::default();
        options.threads = NonZeroUsize::new(threads);
        let space = engine.explore(&process, &options);
        (0..space.state_count())
            .map(|state| space.state(state).to_string())
            .collect::<Vec<_>>()
    });
    // Two of 2^0, 2^10, ... 2^60, 0 and `zero`, and one of four floats.
    assert_eq!(one.len(), 45 * 4);
    assert_eq!(one, many);
    assert!(
        one.iter()
            .any(|state| state.contains("n(1152921504606846976)") && state.contains("f(13.5)"))
    );
}
