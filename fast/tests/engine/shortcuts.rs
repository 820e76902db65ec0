//! Quantifiers cost what they rewrite. The work limit stands in for a clock: each of these steps
//! would need quadratic or exponential work without one of the matcher's shortcuts.

use qlmntal_fast::{ExploreOptions, Incomplete};

use crate::{count_atoms, load, repeat};

const N: usize = 3000;

/// Steps within `work` units, and returns how many `ok` atoms each successor has, sorted.
fn oks(process: &str, rule: &str, work: usize) -> Vec<usize> {
    let (engine, process) = load(&format!("{process}. {rule}."), |limits| {
        limits.max_work = work as u64
    });
    let successors = engine
        .step(&process)
        .unwrap_or_else(|limit| panic!("{rule}: {limit}"));
    let mut counts: Vec<_> = successors
        .iter()
        .map(|successor| count_atoms(&successor.process, "ok"))
        .collect();
    counts.sort_unstable();
    counts
}

#[track_caller]
fn one_successor(process: &str, rule: &str, expected_oks: usize) {
    assert_eq!(oks(process, rule, 200 * N), [expected_oks], "{rule}");
}

fn hub(neighbour: &str) -> String {
    format!("{{hub,{}}},{}", repeat(N, "s(X#)"), repeat(N, neighbour))
}

#[test]
fn copies_that_do_not_compete_are_taken_without_branching() {
    let distinct = repeat(N, "a(v#),b(w#)");
    one_successor(&distinct, "<+>a(X) :- <+>ok(X)", N);
    one_successor(&distinct, "<?>a(X),<^>a(Y) :- <?>ok(X)", N);
    one_successor(&distinct, "M<*>a(X),N<*>b(Y) :- M<*>ok(X),N<*>ok(Y)", 2 * N);
    one_successor(&distinct, &format!("<{N}>a(X) :- <{N}>ok(X)"), N);
    one_successor(
        &repeat(N, "a(u#,X#),a(X#,v)"),
        "<+>(a(X,Y),a(Y,Z)) :- <+>ok(X,Z)",
        N,
    );
    one_successor(
        &repeat(N, "token,{idle,v#}"),
        "<+>(token,{idle,$p}) :- <+>{ok,$p}",
        N,
    );
    one_successor(
        &repeat(N, "{pot,v#,t(A#),t(B#)},{s(A#)},{s(B#)}"),
        "M<+>({pot,N<+>t(X),$p},N<+>{s(X)}) :- M<+>({pot,$p},{N<+>t(X)},N<+>{ok,s(X)})",
        2 * N,
    );
}

#[test]
fn a_hub_costs_what_its_neighbours_do() {
    let distinct = hub("{t(X#),v#}");
    one_successor(
        &distinct,
        "{hub,<+>s(X),$h},<+>{t(X),$q} :- {hub,<+>s(X),$h},<+>{t(X),ok,$q}",
        N,
    );
    one_successor(
        &distinct,
        "{hub,<1,>s(X)},<1,>{t(X),$q} :- {hub,<1,>s(X)},<1,>{t(X),ok,$q}",
        N,
    );
    let alike = hub("{t(X#)}");
    one_successor(
        &alike,
        "{hub,<2>s(X),$h},<2>{t(X)} :- {hub,<2>s(X),$h},<2>ok(X)",
        2,
    );
    one_successor(&alike, "<2>{t(X)} :- <2>ok(X)", 2);
    one_successor(&alike, "{t(X),$q},{s(X),$h} :- {s(X),$h},{ok(X),$q}", 1);
}

#[test]
fn a_negation_in_each_copy_is_decided_early() {
    one_successor(
        &repeat(N, "{a,v#},{a,b}"),
        "<+>{a,<^>b,$p} :- <+>{ok,$p}",
        N,
    );
    let with_bystanders = repeat(N, "a(v#),{c}");
    one_successor(&with_bystanders, "<*>(a(X),<^>{b,$p}) :- <*>ok(X)", N);
    one_successor(
        &format!("{{b}},{with_bystanders}"),
        "<*>(a(X),<^>{b,$p}) :- <*>ok(X)",
        0,
    );
    one_successor(&repeat(N, "{a,a}"), "<+>{<+>a} :- <+>ok", N);
}

#[test]
fn interchangeable_copies_are_counted() {
    one_successor(&repeat(N, "a"), "<+>(a,a) :- <+>ok", N / 2);
    one_successor(&repeat(N, "a"), "<+><2>a :- <+>ok", N / 2);
    one_successor(&repeat(N, "{j},{a},{b}"), "<+>({a},{b}) :- <+>ok", N);
    one_successor(&repeat(N, "{j},{a},{k}"), "<+>({a},{a}) :- <+>ok", N / 2);
    one_successor(
        &repeat(N, "{a(x),a(x),v#}"),
        "<+>{a(X),$p} :- <+>{ok(X),$p}",
        N,
    );
    one_successor(&repeat(N, "a(x)"), "<1500>a(X) :- <1500>ok(X)", 1500);
}

#[test]
fn a_symmetric_copy_is_matched_from_one_end() {
    one_successor(
        &repeat(N, "{e(X#),v#},{e(X#)}"),
        "<+>({e(X),$p},{e(X),$q}) :- <+>({$p},{$q},ok)",
        N,
    );
}

#[test]
fn interchangeable_nodes_with_two_ways_each_give_one_match_for_each_count() {
    let counts = |range: std::ops::RangeInclusive<usize>| range.collect::<Vec<_>>();
    assert_eq!(
        oks(
            &repeat(40, "{a(x),a(y)}"),
            "<+>{a(X),$p} :- <+>{b(X),$p}",
            100_000
        ),
        [0; 41]
    );
    assert_eq!(
        oks(&repeat(40, "a"), "<+>a :- <+>{<1,2>ok}", 100_000),
        counts(40..=80)
    );
    assert_eq!(
        oks(
            &repeat(40, "{a,a}"),
            "<+>{<1,2>a,$p} :- <+>{<1,2>ok,$p}",
            100_000
        ),
        counts(40..=80)
    );
}

#[test]
fn unconnected_groups_of_a_copy_are_chosen_one_by_one() {
    let couples = repeat(N, "a(v#),b(w#)");
    one_successor(&couples, "<*>a(X),<*>b(Y) :- <*>ok(X),<*>ok(Y)", 2 * N);
    let numbers = repeat(N, "a(#),{b,w#},c(#)");
    one_successor(
        &numbers,
        "<+>(a(X),{b,$p},c(Z)) :- X>=0 | <+>(ok(X),{$p},d(Z))",
        N,
    );
    let one_spare = repeat(40, "a(v#),b(w#)") + ",b(spare)";
    assert_eq!(
        oks(&one_spare, "<*>a(X),<*>b(Y) :- <*>ok(X),<*>d(Y)", 200 * N),
        [40; 41]
    );
}

#[test]
fn a_test_for_equality_finds_its_partner_by_value() {
    let facts = repeat(N, "ask(#),has(#)");
    for test in ["X=:=Y", "X==Y", "X=Y"] {
        one_successor(&facts, &format!("<+>(ask(X),has(Y)) :- {test} | <+>ok"), N);
    }
    one_successor(&facts, "ask(X),<^>has(Y) :- Y=:=X+1 | ok", 1);
}

#[test]
fn a_state_counts_atoms_that_no_head_tells_apart() {
    let (engine, process) = load("a. a :- a,a,b. b,b,<^>c :- c.", |limits| {
        limits.max_work = 100 * N as u64
    });
    let mut options = ExploreOptions::default();
    (options.max_states, options.max_memory) = (20 * N, 150 * 20 * N);
    let space = engine.explore(&process, &options);
    assert_eq!(space.incomplete(), Some(&Incomplete::MaxStates));
    let last = space.state(20 * N - 1);
    let [a, b, c] = ["a", "b", "c"].map(|name| count_atoms(&last, name));
    assert!(a > 9 * N && a == 1 + b + 2 * c, "{a} {b} {c}");
}

#[test]
fn copies_of_atoms_without_links_only_change_counts() {
    let (n, rule) = (200, "go,<?>(a,a) :- go,<?>(b,c)");
    let (engine, process) = load(&format!("go,{}. {rule}.", repeat(2 * n, "a")), |limits| {
        limits.max_work = 5 * n as u64
    });
    let space = engine.explore(&process, &ExploreOptions::default());
    assert_eq!(space.incomplete(), None);
    assert_eq!(space.transition_count() as usize, (n + 1) * (n + 2) / 2);
    let halves = (0..space.state_count()).map(|state| {
        let [a, b, c] = ["a", "b", "c"].map(|name| count_atoms(&space.state(state), name));
        assert_eq!((a + 2 * b, c), (2 * n, b));
        b
    });
    assert!(
        halves
            .collect::<std::collections::BTreeSet<_>>()
            .into_iter()
            .eq(0..=n)
    );
}

#[test]
fn counted_copies_are_held_to_the_size_limit() {
    let text = format!("{}. <*>a :- <*>(b,b).", repeat(100, "a"));
    let is_complete = |max_size| {
        let (engine, process) = load(&text, |limits| limits.max_size = max_size);
        let space = engine.explore(&process, &ExploreOptions::default());
        space.is_complete()
    };
    assert!(is_complete(200) && !is_complete(199));
}
