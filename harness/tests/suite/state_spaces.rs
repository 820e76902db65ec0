//! The fast engine's `explore` on the benchmark's workloads.

#[path = "../../benches/workloads/programs.rs"]
mod programs;

use std::num::NonZeroUsize;

use qlmntal_fast::{
    Engine, ExploreOptions, Goal, Incomplete, LimitReached, Limits, StateSpace, congruent,
};
use qlmntal_spec::{Program, Reading, parse_property};

fn load(text: &str) -> (Program, Engine) {
    let program: Program = text.parse().unwrap();
    let engine = Engine::new(&program.rules, Reading::Printed);
    (program, engine)
}

fn explore(text: &str, configure: impl Fn(&mut ExploreOptions)) -> StateSpace {
    let (program, engine) = load(text);
    let mut options = ExploreOptions::default();
    configure(&mut options);
    engine.explore(&program.process, &options)
}

fn matching(head: &str) -> Option<Goal> {
    Some(Goal::Matches(parse_property(head).unwrap()))
}

#[test]
fn workloads_have_their_known_state_spaces() {
    for (name, size, expected) in [
        ("necklace", 8, (36, 112, 1)),
        ("permutations", 5, (120, 480, 0)),
        ("philosophers", 4, (11, 20, 1)),
        ("mutex", 4, (48, 144, 0)),
        ("graphs", 5, (34, 74, 1)),
        ("forests", 6, (48, 69, 20)),
        ("petri", 4, (10, 16, 0)),
        ("petri-unrolled", 4, (10, 16, 0)),
        ("choose", 4, (5, 15, 0)),
        ("halve", 7, (4, 3, 1)),
        ("boxes", 4, (5, 10, 1)),
        ("geraniums", 5, (2, 1, 1)),
        ("relabel", 4, (2, 1, 1)),
        ("hub", 4, (2, 1, 1)),
        ("unsold", 4, (2, 1, 1)),
    ] {
        let space = explore(&programs::text(name, size), |_| {});
        let finals = space.final_states().len();
        let found = (space.state_count(), space.transition_count(), finals);
        assert_eq!(found, expected, "{name} {size}");
        assert!(space.is_complete(), "{name} {size}");
    }
}

#[test]
fn larger_workloads_have_the_states_that_combinatorics_counts() {
    for (name, size, states) in [
        ("necklace", 16, 4116),
        ("graphs", 7, 1044),
        ("forests", 11, 4766),
        ("mutex", 8, 1280),
        ("choose", 60, 61),
        ("boxes", 30, 31),
    ] {
        let space = explore(&programs::text(name, size), |_| {});
        assert_eq!(space.state_count(), states, "{name} {size}");
    }
}

#[test]
fn threads_change_nothing_however_the_search_ends() {
    type Configure = fn(&mut ExploreOptions);
    let endings: [(Configure, _); 4] = [
        (|_| {}, None),
        (|o| o.max_states = 1500, Some(Incomplete::MaxStates)),
        (|o| o.max_memory = 150_000, Some(Incomplete::MaxMemory)),
        (
            |o| o.goal = matching("<8>{waiting,$p}"),
            Some(Incomplete::Found),
        ),
    ];
    let text = programs::text("mutex", 9);
    for (configure, ending) in endings {
        let [one, two, five] = [1, 2, 5].map(|threads| {
            let space = explore(&text, |options| {
                configure(options);
                options.threads = NonZeroUsize::new(threads);
                options.keep_transitions = true;
            });
            assert_eq!(space.incomplete(), ending.as_ref());
            let states = (0..space.state_count()).map(|id| space.state(id).flat().to_string());
            let transitions: Vec<_> = space.transitions().collect();
            assert_eq!(transitions.len() as u64, space.transition_count());
            let path = space.path().map(<[_]>::to_vec);
            (
                states.collect::<Vec<_>>(),
                transitions,
                path,
                space.expanded_count(),
            )
        });
        assert!(one == two && one == five, "{ending:?}");
    }
}

#[test]
fn the_limit_on_states_is_exact() {
    let text = programs::text("permutations", 4);
    assert!(explore(&text, |o| o.max_states = 24).is_complete());
    let space = explore(&text, |o| o.max_states = 23);
    assert_eq!(space.incomplete(), Some(&Incomplete::MaxStates));
    assert_eq!(space.state_count(), 23);
}

#[test]
fn the_limits_on_one_step_hold_for_every_state() {
    let (program, engine) = load("start. start :- go. go :- <0,99>a.");
    let (mut few, mut small) = (Limits::default(), Limits::default());
    (few.max_successors, small.max_total_size) = (99, 1000);
    for (limits, limit) in [
        (few, LimitReached::Successors(99)),
        (small, LimitReached::TotalSize(1000)),
    ] {
        let engine = engine.clone().with_limits(limits);
        let space = engine.explore(&program.process, &ExploreOptions::default());
        assert_eq!(space.incomplete(), Some(&Incomplete::Limit(limit)));
        assert_eq!((space.state_count(), space.expanded_count()), (2, 1));
    }
}

#[test]
fn a_transition_lists_every_rule_that_makes_it() {
    let space = explore("a. a :- b. a :- a. a :- b.", |o| o.keep_transitions = true);
    let found: Vec<_> = space
        .transitions()
        .map(|t| (t.from, t.to, t.rules))
        .collect();
    assert_eq!(found, [(0, 0, vec![1]), (0, 1, vec![0, 2])]);
}

#[test]
fn a_path_to_a_deadlock_is_shortest_and_made_of_steps() {
    let text = programs::text("philosophers", 5);
    let space = explore(&text, |o| o.goal = Some(Goal::Deadlock));
    let (path, (_, engine)) = (space.path().unwrap(), load(&text));
    assert_eq!((path.len(), path[0].state, path[0].rule), (6, 0, None));
    for pair in path.windows(2) {
        let next = space.state(pair[1].state);
        let successors = engine.step(&space.state(pair[0].state)).unwrap();
        let mut by_rule = successors.iter().filter(|s| Some(s.rule) == pair[1].rule);
        assert!(by_rule.any(|successor| congruent(&successor.process, &next)));
    }
    assert!(engine.step(&space.state(path[5].state)).unwrap().is_empty());
}

#[test]
fn a_property_is_found_at_its_distance_or_not_at_all() {
    let text = programs::text("mutex", 3);
    for (head, steps) in [
        ("lock", Some(0)),
        ("{critical,id1,$p},{waiting,$q}", Some(3)),
        ("<2>{critical,$p}", None),
    ] {
        let space = explore(&text, |o| o.goal = matching(head));
        assert_eq!(space.path().map(|path| path.len() - 1), steps, "{head}");
        assert_eq!(space.is_complete(), steps.is_none(), "{head}");
    }
}
