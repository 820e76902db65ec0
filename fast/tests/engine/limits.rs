use qlmntal_fast::{LimitReached, Limits};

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
