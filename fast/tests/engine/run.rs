use std::collections::BTreeSet;

use crate::{count_atoms, load, repeat};

const N: usize = 2000;

/// Runs to the end, though no step may do work anywhere near the size of the process.
#[track_caller]
fn steps_with_little_work(process: &str, rules: &str) -> usize {
    let (engine, process) = load(&format!("{process}. {rules}."), |limits| {
        limits.max_work = 100
    });
    // A simple rule gets its live sets later, and pays then for all that has gone before.
    let engine = engine.without(qlmntal_fast::Shortcut::SimpleRules);
    let mut run = engine.start(&process, None);
    std::iter::from_fn(|| {
        run.step()
            .unwrap_or_else(|limit| panic!("{rules}: {limit}"))
    })
    .count()
}

#[test]
fn a_step_does_not_look_at_the_untouched_part() {
    let bystanders = repeat(N, "{idle,v#},a(x),tick");
    assert_eq!(
        steps_with_little_work(
            &format!("{bystanders},{{c}}"),
            "a(y) :- b. tick,{c,$p} :- {c,d,$p}"
        ),
        N
    );
    assert_eq!(
        steps_with_little_work(
            &bystanders,
            "a(X),<^>tick :- a(X),tick. tick,tick,<^>{z,$p} :- tick"
        ),
        N - 1
    );
    assert_eq!(
        steps_with_little_work(
            &format!("{bystanders},{{r}}"),
            "tick,<+>{r,$p} :- <+>{r,$p}"
        ),
        N
    );
    assert_eq!(
        steps_with_little_work(&bystanders, "<2>a(X) :- <2>b(X)"),
        N / 2
    );
    assert_eq!(
        steps_with_little_work(
            &format!("{{{}}}", repeat(N, "a(x),a(y)")),
            "{a(y),$p} :- {b,$p}"
        ),
        N
    );
}

#[test]
fn a_step_at_a_hub_does_not_look_at_all_its_neighbours() {
    let process = format!(
        "{{hub,{}}},{}",
        repeat(N, "s(X#)"),
        repeat(N, "{t(X#),new}")
    );
    for head in ["{hub,s(X),$h},{t(X),new,$q}", "{t(X),new,$q},{hub,s(X),$h}"] {
        assert_eq!(
            steps_with_little_work(&process, &format!("{head} :- {{hub,s(X),$h}},{{t(X),$q}}")),
            N
        );
    }
}

#[test]
fn a_step_that_matches_nothing_and_builds_nothing_is_ignored() {
    let (engine, process) = load("a,a. <*>a :- <*>b.", |_| {});
    let mut run = engine.start(&process, None);
    assert_eq!(run.can_step(), Ok(true));
    assert_eq!(run.step(), Ok(Some(0)));
    assert_eq!(run.can_step(), Ok(false));
    assert_eq!(run.step(), Ok(None));
    assert_eq!(count_atoms(&run.process(), "b"), 2);
}

#[test]
fn a_step_that_only_removes_wakes_the_zero_step_rules_of_its_membrane() {
    let program = "{a,c. a :- 0. c :- d. {'$callback'(zerostep). c,<^>a :- ok}}.";
    let (engine, process) = load(program, |_| {});
    let mut run = engine.start(&process, None);
    assert!(matches!(run.step(), Ok(Some(_))));
    assert_eq!(count_atoms(&run.process(), "ok"), 1);
}

#[test]
fn seeds_reach_every_successor_and_repeat_themselves() {
    let (engine, process) = load(
        "a(x),a(y),a(z),go. <1,2>a(X) :- <1,2>b(X). go :- <1,3>c.",
        |_| {},
    );
    let successors = engine.step(&process).expect("the step is small");
    let reached = |seed| {
        let mut run = engine.start(&process, Some(seed));
        run.step().expect("the step is small");
        successors
            .iter()
            .position(|successor| qlmntal_fast::congruent(&successor.process, &run.process()))
    };
    assert_eq!(successors.len(), 9);
    assert_eq!(
        (0..300).map(reached).collect::<BTreeSet<_>>(),
        (0..9).map(Some).collect()
    );
    assert!((0..20).all(|seed| reached(seed) == reached(seed)));
}

#[test]
fn what_has_moved_to_another_membrane_is_not_in_the_way() {
    let process = format!("{{source,{}}},{{sink}}", repeat(N, "item(v#)"));
    let rule = "{source,item(X),$p},{sink,$q} :- {source,$p},{sink,item(X),$q}";
    assert_eq!(steps_with_little_work(&process, rule), N);
}

#[test]
fn a_join_is_made_by_value_from_its_smaller_side() {
    for (process, rules, steps) in [
        (repeat(N, "ask(#),has(#)"), "ask(X),has(Y) :- X=:=Y | ok", N),
        (
            repeat(N, "ask(k#),{has(k#)}"),
            "ask(X),{has(Y),$p} :- X=Y | $p",
            N,
        ),
        (
            repeat(N, "cell(#)") + ",at(0)",
            "cell(K),at(I) :- K=:=I, J=I+1 | cell(K),at(J)",
            N,
        ),
    ] {
        assert_eq!(steps_with_little_work(&process, rules), steps, "{rules}");
    }
}

#[test]
fn twin_membranes_match_though_a_live_set_has_lost_a_node_of_one() {
    let program = "a(A), a(B), {b(A),{}}, {b(B),{}}. <2,>{$p[X],{$q}} :- <2,>{{$q},{$p[X]}}.";
    let (engine, process) = load(program, |_| {});
    let engine = engine.with_zero_thresholds();
    for seed in 0..50 {
        let mut run = engine.start(&process, Some(seed));
        assert!((0..4).all(|_| run.step() == Ok(Some(0))), "seed {seed}");
    }
}
