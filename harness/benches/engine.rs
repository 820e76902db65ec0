//! Matching, rewriting and the canonical form of the fast engine, each by itself.

#[path = "workloads/programs.rs"]
mod programs;

use std::hint::black_box;

use criterion::{BatchSize, Criterion};
use qlmntal_fast::{Engine, congruent};
use qlmntal_spec::{Program, Reading};

fn load(name: &str, size: usize) -> (String, Program, Engine) {
    let program: Program = programs::text(name, size)
        .parse()
        .expect("it is well formed");
    let engine = Engine::new(&program.rules, Reading::Printed);
    (format!("{name} {size}"), program, engine)
}

/// Finds a first match and applies nothing.
fn matching(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("match");
    for (name, size) in [
        ("philosophers", 15),
        ("petri", 9),
        ("geraniums", 1000),
        ("hub", 1000),
    ] {
        let (label, program, engine) = load(name, size);
        group.bench_function(label, |bencher| {
            bencher.iter_batched_ref(
                || engine.start(&program.process, None),
                |run| assert_eq!(run.can_step(), Ok(true)),
                BatchSize::LargeInput,
            );
        });
    }
}

/// Takes one step of a run that never ends, with a rule that matches at once.
fn rewriting(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("rewrite");
    for (name, size) in [("permutations", 8), ("mutex", 14), ("petri", 9)] {
        let (label, program, engine) = load(name, size);
        let mut run = engine.start(&program.process, None);
        group.bench_function(label, |bencher| {
            bencher.iter(|| assert!(matches!(run.step(), Ok(Some(_)))));
        });
    }
}

/// Converts a process to a graph and to its canonical form, twice.
fn canonical_form(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("canonical form");
    let small = [
        ("permutations", 8),
        ("mutex", 14),
        ("petri", 9),
        ("graphs", 9),
    ];
    let large = ["necklace", "boxes", "hub"].map(|name| (name, 10_000));
    for (name, size) in small.into_iter().chain(large) {
        let (label, Program { process, .. }, _) = load(name, size);
        group.bench_function(label, |bencher| {
            bencher.iter(|| assert!(congruent(black_box(&process), black_box(&process))));
        });
    }
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    matching(&mut criterion);
    rewriting(&mut criterion);
    canonical_form(&mut criterion);
    criterion.final_summary();
}
