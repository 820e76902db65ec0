//! The reference behind the next-state interface.

use std::{
    ops::ControlFlow,
    sync::atomic::{AtomicBool, Ordering},
};

use itertools::Itertools;
use qlmntal_reference::{Budget, Model};
use qlmntal_spec::{
    Language, Reading,
    model::{ExploreOptions, Model as _, NoAnswer},
};

use crate::program;

fn model(text: &str) -> Model {
    Model::new(&program(text), Reading::Printed, Budget::default())
}

/// The rule and the values of each first step, and whether it is vacuous.
fn steps(text: &str) -> Vec<String> {
    let mut model = model(text);
    let initial = model.initial().unwrap();
    let steps = model.steps(&initial).unwrap().into_iter().map(|step| {
        let values = step
            .values
            .iter()
            .map(|(x, value)| format!(" {x}={value}"))
            .join("");
        format!(
            "{}{values}{}",
            step.rule,
            if step.is_vacuous { " vacuous" } else { "" }
        )
    });
    steps.collect()
}

#[test]
fn moves_are_one_for_each_rule_and_target() {
    let mut model = model("n(1), n(2), a. n(X) :- int(X) | n(X). a :- b.");
    let start = model.start().unwrap();
    for (asked, expected) in [(None, &[0, 1][..]), (Some(0), &[0]), (Some(1), &[1])] {
        let mut rules = Vec::new();
        let moved = model.moves(&start, asked, &mut |one| {
            rules.push(one.rule);
            ControlFlow::Continue(())
        });
        assert!(moved.is_ok() && rules == expected, "{asked:?}: {rules:?}");
    }
}

#[test]
fn congruent_processes_are_one_state() {
    let mut model = model("a(!H), a(!H), a(!K). a(X) :- hlink(X) | b(X).");
    let explore = move || {
        model.explore(&ExploreOptions::default(), &mut |_| {
            ControlFlow::Continue(())
        })
    };
    let space = std::thread::spawn(explore).join().unwrap().unwrap();
    assert_eq!(space.state_count(), 6);
}

#[test]
fn a_step_has_the_outer_values_that_are_one_atom() {
    assert_eq!(
        steps("n(1), n(2), n(2). n(Y) :- X=Y*2 | n(Y)."),
        ["0 X=2 Y=1", "0 X=4 Y=2"]
    );
    let rule = "n($x,G,H), <*>m(Y) :- ground(G), hlink(H), Y>$x | ok.";
    assert_eq!(steps(&format!("n(1,f(a),!H), m(2). {rule}")), ["0 $x=1"]);
}

#[test]
fn a_step_is_vacuous_if_every_way_to_take_it_is() {
    assert_eq!(steps("a. <?>a :- <?>a. <*>b :- <*>c."), ["0", "1 vacuous"]);
}

#[test]
fn a_property_is_asked_without_a_step() {
    // The property's own step would never end its zero-steps, and neither would the program's.
    let text = "go, {a. a :- b}, n(3). go :- x. {'$callback'(zerostep). x :- x}.";
    let mut model = model(text);
    let initial = model.initial().unwrap();
    assert!(matches!(model.steps(&initial), Err(NoAnswer::Loops)));
    for (head, holds) in [
        ("n(X) :- X>2", true),
        ("n(X) :- X>3", false),
        ("{$p,@p}", true),
        ("{$p,@p}/", false),
        ("a", false),
    ] {
        let property = Language::FULL.property(&program(text), head).unwrap().0;
        assert_eq!(model.holds(&property, &initial).unwrap(), holds, "{head}");
    }
}

#[test]
fn a_flag_ends_the_budget() {
    static STOP: AtomicBool = AtomicBool::new(false);
    let mut model = Model::new(
        &program("a. a :- b."),
        Reading::Printed,
        Budget::default().until(&STOP),
    );
    let initial = model.initial().unwrap();
    STOP.store(true, Ordering::Relaxed);
    assert!(matches!(model.steps(&initial), Err(NoAnswer::Budget)));
}
