//! Guards, anchors and grids, where the corpus does not reach.

use qlmntal_reference::{
    Budget, Exhausted, Rule, congruent, expand, fits, matches, non_vacuous_successors, successors,
};
use qlmntal_spec::{Language, Reading};

use crate::{program, term};

#[track_caller]
fn steps_to(text: &str, expected: &[&str]) {
    let budget = Budget::default();
    let found = successors(&program(text), Reading::Printed, &budget).unwrap();
    let found = Vec::from_iter(found.into_iter().map(|successor| successor.process));
    assert_eq!(found.len(), expected.len(), "{text}: {found:?}");
    for process in expected {
        let is_it = |it| congruent(it, &Language::FULL.process(process).unwrap(), &budget).unwrap();
        assert!(found.iter().any(is_it), "{text}: {found:?}");
    }
}

#[test]
fn arithmetic_at_its_edges() {
    const MIN: &str = "-9223372036854775808";
    for (expression, result) in [
        ("9223372036854775807+1", Some(MIN)),
        ("(1 ash 63) / (-1)", Some(MIN)),
        ("abs(1 ash 63)", Some(MIN)),
        ("(1 ash 63) mod (-1)", Some("0")),
        ("1 ash 64", Some("0")),
        ("(-8) ash (1 ash 63)", Some("-1")),
        ("int(-2.9)", Some("-2")),
        ("int(float(1 ash 63))", Some(MIN)),
        ("int(9223372036854775808.0)", None),
        ("1 mod 0", None),
        ("1.0 /. (-0.0)", None),
        ("1e999 -. 1e999", None),
    ] {
        let result = result.map(|number| format!("r({number})"));
        let text = format!("go. go :- X = {expression} | r(X).");
        steps_to(&text, result.as_deref().as_slice());
    }
}

#[test]
fn a_value_lies_where_its_context_is_written() {
    let rule = "{$x[L]}, a(L) :- ground($x) | r($x,$x).";
    steps_to(&format!("a(L), {{f(b,L)}}. {rule}"), &["r(f(b),f(b))"]);
    steps_to(&format!("a(L), {{f(b,L), c}}. {rule}"), &[]);
    steps_to(&format!("a(f(b)), {{}}. {rule}"), &[]);
}

#[test]
fn a_bare_connector_is_a_value_only_on_the_way_of_its_link() {
    let rule = "{a(X), $g[X,Y]}, b(Y) :- ground($g) | c(A), $g[A,B], d(B).";
    steps_to(&format!("{{a(L)}}, b(L). {rule}"), &["c(L), d(L)"]);
    steps_to("a(L,L), {}. a(X,Y), {$g[X,Y]} :- ground($g) | ok.", &[]);
    steps_to("{a(L,L)}. {a(X,Y)}, $g[X,Y] :- ground($g) | ok.", &[]);
}

#[test]
fn a_link_anchors_a_negation_inside_another() {
    let rule = "go, <^>(a(X), N<^>b(X)) :- ok.";
    steps_to(&format!("go, a(b). {rule}"), &["ok, a(b)"]);
    steps_to(&format!("go, a(b), a(c). {rule}"), &[]);
}

#[test]
fn a_grid_whose_rows_hold_only_cells_has_finitely_many_unrollings() {
    steps_to(
        "a(b), a(b). M<1,>N<1,>a(Z), N<1,>M<1,>b(Z) :- ok, M<1,>N<1,>c.",
        &["ok, c, a(b)", "ok, c, c"],
    );
}

#[test]
fn the_outer_equation_binds_wherever_it_is_written() {
    let rule = "a(X), <*>b(Y) :- Z=Y, Z=W, X=W | r(Z).";
    steps_to(&format!("a(1), b(1), b(2). {rule}"), &["r(1), b(2)"]);
}

#[test]
fn an_equation_compares_what_a_new_binds() {
    for guard in [
        "A=B, new(A), new(B)",
        "new(A), A=B, new(B)",
        "new(A), new(B), A=B",
        "A=c, new(A), B=1",
        "C=A, B=C, new(A), new(B)",
    ] {
        steps_to(&format!("go. go :- {guard} | ok(A,B)."), &[]);
    }
    steps_to("a(1). a(X) :- Y=X, new(Y) | ok(Y).", &[]);
    steps_to("a(!H). a(X) :- Y=X, new(Y) | ok(Y).", &[]);
    steps_to(
        "a(!H). go, <^>a(X) :- Y=X, new(Y) | ok(Y). go.",
        &["a(!H), ok(!G)"],
    );
    steps_to("go. go :- A=B, new(A) | ok(A,B).", &["ok(!H,!H)"]);
    steps_to("go. go :- B=A, A=B, new(A) | ok(A,B).", &["ok(!H,!H)"]);
}

#[test]
fn a_type_is_implied_through_a_binding_and_not_through_a_comparison() {
    steps_to("a(x). a(X), <^>b(Y) :- Z=X, Z>Y | ok.", &[]);
    steps_to("a(x). a(X), <^>b(Y) :- Y=X, Y>0 | ok.", &["ok"]);
}

#[test]
fn a_module_comes_with_each_copy_of_its_call() {
    let module = "{module(m), (a :- b)}";
    let results = ["{}", "{m.f, (a :- b)}"].map(|made| format!("{made}, {module}"));
    steps_to(
        &format!("go, {module}. go :- {{<0,1>m.f}}."),
        &[&results[0], &results[1]],
    );
}

#[test]
fn a_module_called_at_the_top_level_joins_a_set() {
    let cases: [(&str, &[usize], &[usize]); 9] = [
        ("{module(m), (R)}, {module(m), (R)}.", &[0], &[0, 1]),
        ("{module(m), (R), (R)}.", &[0], &[0, 1]),
        ("{(R)}, {module(m), (R)}.", &[0], &[1]),
        ("never :- (R). {module(m), (R)}.", &[1], &[2]),
        ("{module(n), (R)}, {module(m), (R)}.", &[0], &[1]),
        ("n.go, {module(n), (R)}, {module(m), (R)}.", &[0], &[0, 1]),
        ("{module(m), (R)}. R.", &[1], &[0, 1]),
        ("R. {module(m), (R)}.", &[0], &[0, 1]),
        ("R. R. {module(m), (R)}.", &[0, 1], &[0, 1, 2]),
    ];
    for (rules, by_text, by_place) in cases {
        for rule in ["a :- b", "a :- uniq | a, b"] {
            let text = format!("m.go, a. {}", rules.replace('R', rule));
            for (language, expected) in [
                (Language::FULL, by_text),
                (Language::FULL.like_slim(), by_place),
            ] {
                let program = language.parse("test", &text).unwrap().program;
                let found = successors(&program, Reading::Printed, &Budget::default()).unwrap();
                let found = Vec::from_iter(found.iter().map(|successor| successor.rule));
                assert_eq!(found, expected, "{text}");
            }
        }
    }
}

#[test]
fn a_copy_tells_a_variable_from_a_context_of_its_name() {
    let rule = "n(X), <*>{a,$X} :- int(X) | <*>{n(X),$X}.";
    steps_to(
        &format!("n(1), {{a,b}}, {{a,c}}. {rule}"),
        &["{n(1),b}, {n(1),c}"],
    );
}

#[test]
fn a_guard_does_not_keep_a_step_from_being_vacuous() {
    let program = program("b. <*>n(X) :- X>0, 1<2 | <*>m(X).");
    let budget = Budget::default();
    let all = successors(&program, Reading::Printed, &budget).unwrap();
    let real = non_vacuous_successors(&program, Reading::Printed, &budget).unwrap();
    assert_eq!((all.len(), real.len()), (1, 0));
}

#[test]
fn the_papers_functions_keep_the_guard() -> Result<(), Exhausted> {
    let budget = Budget::default();
    let written = program("n(X), <*>m(Y) :- X>0, Y>X | ok.").rules.remove(0);
    let rule = expand(&Rule::from_spec(&written, &budget)?, &budget)?;
    for (process, holds) in [(term("n(1)"), true), (term("n(0)"), false)] {
        assert_eq!(fits(&rule.head, &process, &budget)?, holds);
        assert_eq!(
            matches(&rule.head, &process, &budget, &mut |_| Ok(true))?,
            holds
        );
    }
    assert_eq!(rule.to_spec().unwrap().tree().guard.len(), 3);
    Ok(())
}
