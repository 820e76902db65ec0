use std::num::NonZeroUsize;

use qlmntal_fast::{ExploreOptions, Incomplete, LimitReached, Limits, congruent, congruent_within};

use crate::{count_atoms, load, repeat};

fn refusal(text: &str, adjust: impl FnOnce(&mut Limits)) -> Option<LimitReached> {
    let (engine, process) = load(text, adjust);
    engine.step(&process).err()
}

#[test]
fn each_limit_is_named_and_is_not_reached_early() {
    let pairs = "go. go :- <50>(a,a,a).";
    assert_eq!(
        refusal(pairs, |limits| limits.max_size = 149),
        Some(LimitReached::Size(149))
    );
    assert_eq!(refusal(pairs, |limits| limits.max_size = 150), None);
    assert_eq!(
        refusal("go. go :- <999999999>a.", |_| {}),
        Some(LimitReached::Copies(Limits::default().max_size / 2))
    );

    let ten = "go. go :- <1,10>a.";
    assert_eq!(
        refusal(ten, |limits| limits.max_successors = 9),
        Some(LimitReached::Successors(9))
    );
    assert_eq!(refusal(ten, |limits| limits.max_successors = 10), None);
    assert_eq!(
        refusal(ten, |limits| limits.max_total_size = 54),
        Some(LimitReached::TotalSize(54))
    );
    assert_eq!(refusal(ten, |limits| limits.max_total_size = 55), None);

    let subsets = format!("{}. <?>a(X) :- <?>a(X).", repeat(40, "a(v#)"));
    assert_eq!(
        refusal(&subsets, |limits| limits.max_work = 100_000),
        Some(LimitReached::Work(100_000))
    );
}

#[test]
fn an_atom_that_is_only_counted_counts_towards_the_size() {
    for (max_size, limit) in [(2, Some(LimitReached::Size(2))), (3, None)] {
        let (engine, process) = load("a, a. a, <^>b :- b, c.", |limits| {
            limits.max_size = max_size
        });
        let space = (engine.with_zero_thresholds()).explore(&process, &ExploreOptions::default());
        assert_eq!(space.incomplete(), limit.map(Incomplete::Limit).as_ref());
    }
}

/// The points and lines of the projective plane of order 5, which refinement cannot tell apart.
fn plane() -> String {
    let membrane = |link: &dyn Fn(usize) -> String| {
        format!("{{{}}}", [0, 1, 3, 8, 12, 18].map(link).join(","))
    };
    let both = (0..31).flat_map(|i| {
        [
            membrane(&|step| format!("+E{i}_{}", (i + step) % 31)),
            membrane(&|step| format!("+E{}_{i}", (i + 31 - step) % 31)),
        ]
    });
    both.collect::<Vec<_>>().join(",")
}

const LITTLE_WORK: u64 = 2000;
const NO_FORM: LimitReached = LimitReached::CanonicalForm(LITTLE_WORK);

#[test]
fn the_canonical_form_counts_as_work_in_a_step_and_a_comparison() {
    let text = format!("go,{}. go :- <1,2>a.", plane());
    assert_eq!(
        refusal(&text, |limits| limits.max_work = LITTLE_WORK),
        Some(NO_FORM)
    );
    assert_eq!(refusal(&text, |_| {}), None);

    let ((_, process), mut limits) = (load(&text, |_| {}), Limits::default());
    assert_eq!(congruent_within(&process, &process, limits), Ok(true));
    limits.max_work = LITTLE_WORK;
    assert_eq!(congruent_within(&process, &process, limits), Err(NO_FORM));
}

#[test]
fn an_exploration_stops_at_the_first_state_whose_form_is_too_dear() {
    let at_once = format!("go,{}. go :- done.", plane());
    let later = format!("{}. a :- b. <30>b :- {}.", repeat(40, "a"), plane());
    for (text, states, expanded) in [(at_once, 1, 0), (later, 31, 30)] {
        let (engine, process) = load(&text, |limits| limits.max_work = LITTLE_WORK);
        for threads in [1, 3] {
            let mut options = ExploreOptions::default();
            options.threads = NonZeroUsize::new(threads);
            let space = engine.explore(&process, &options);
            assert_eq!(space.incomplete(), Some(&Incomplete::Limit(NO_FORM)));
            assert_eq!(
                (space.state_count(), space.expanded_count()),
                (states, expanded)
            );
            assert!(congruent(&space.state(0), &process));
        }
    }
}

#[test]
fn the_forms_of_an_ordinary_process_cost_nothing_beyond_its_copies() {
    const N: usize = 300;
    let ring: Vec<_> = (0..N)
        .map(|i| format!("a(L{i},L{})", (i + 1) % N))
        .collect();
    let text = format!("{}. a(X,Y) :- a(X,Y).", ring.join(","));
    assert_eq!(
        refusal(&text, |limits| limits.max_work = 2 * (N * N) as u64),
        None
    );
}

#[test]
fn a_run_that_reaches_a_limit_keeps_its_process() {
    let (engine, process) = load("a. <+>a :- <+>(a,a,a).", |limits| limits.max_size = 200);
    let mut run = engine.start(&process, None);
    let end = std::iter::repeat_with(|| run.step()).find(|step| *step != Ok(Some(0)));
    assert_eq!(end, Some(Err(LimitReached::Size(200))));
    assert_eq!(count_atoms(&run.process(), "a"), 81);
}

#[test]
fn rules_may_nest_a_process_deeper_than_any_stack() {
    let (engine, process) = load("{}. {$p} :- {{$p}}.", |_| {});
    let mut run = engine.start(&process, None);
    (0..200_000).for_each(|_| assert_eq!(run.step(), Ok(Some(0))));
    let successors = engine
        .step(&run.process())
        .expect("one match is within the limits");
    assert_eq!(successors[0].process.membranes().len(), 200_002);
}
