//! The commands on programs with rules in membranes, rule sets, modules, `uniq` and hyperlinks.

use std::fs;

use crate::binary::{ENGINES, qlmntal};

fn result(args: &[&str], program: &str) -> String {
    let outcome = qlmntal(&[&["run", "-"], args].concat(), program);
    assert_eq!(outcome.status, 0, "{outcome:?}");
    outcome.stdout.lines().next().unwrap().to_owned()
}

#[test]
fn a_run_works_inner_membranes_first_and_prints_their_rules() {
    for engine in ENGINES {
        let engine = ["--engine", engine];
        let program = "{b,@r} :- late. {a,@r} :- early. {a. a :- b}.";
        assert_eq!(result(&engine, program), "late");
        assert_eq!(result(&engine, "{a. go @@ a :- b}."), "{b, (go @@ a :- b)}");
    }
}

#[test]
fn a_result_has_the_histories_of_the_rules_that_it_has() {
    assert_eq!(result(&[], "a. a :- uniq | a."), "a");
    let held = result(&[], "{a. a :- uniq | a}.");
    assert!(
        held.contains("'$history'{(a :- uniq | a), '$fired'}"),
        "{held}"
    );
    let again = qlmntal(&["run", "--json", "-"], &held);
    assert_eq!(again.json()["steps"], 0);
}

#[test]
fn arithmetic_is_computed_on_request_and_mentioned_otherwise() {
    let program = "go. go :- n(1+2*3).";
    for flag in ["--arithmetic", "--use-builtin-rule"] {
        assert_eq!(result(&[flag], program), "n(7)");
    }
    for command in ["run", "explore"] {
        let notes = |args: &[&str], program| {
            let outcome = qlmntal(&[&[command, "-"], args].concat(), program);
            outcome.stderr.matches("--arithmetic").count()
        };
        assert_eq!(notes(&[], program), 1);
        assert_eq!(notes(&["--paper"], program), 0);
        assert_eq!(notes(&[], "n(a+2)."), 0);
    }
}

#[test]
fn a_step_that_slim_would_not_take_is_noted_beyond_the_fragment_only() {
    let rule = "{a(X),$p} :- r(X), $p.";
    for command in ["step", "run", "explore"] {
        let notes = |args: &[&str], process: &str| {
            let outcome = qlmntal(
                &[&[command, "-"], args].concat(),
                format!("{process}. {rule}"),
            );
            outcome.stderr.matches("--like-slim").count()
        };
        assert_eq!(notes(&[], "{a(1)}, {a(2)}, h(!H)"), 1, "{command}");
        assert_eq!(notes(&["--like-slim"], "{a(1)}, h(!H)"), 0);
        assert_eq!(notes(&[], "{a(X)}, 1(X), h(!H)"), 0);
        assert_eq!(notes(&[], "{a(1)}"), 0);
    }
}

#[test]
fn modules_come_from_included_files() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("twice.lmn");
    fs::write(&path, "{module(twice). R=twice.of(X) :- Y=2*X | R=Y}.").unwrap();
    let program = "n(twice.of(4)).";
    assert_eq!(
        result(&["--include", path.to_str().unwrap()], program),
        "n(8)"
    );
    let refused = qlmntal(&["run", "-"], program);
    assert!(refused.status == 2 && refused.stderr.contains("--include"));
    let missing = qlmntal(&["run", "-", "--include", "no-such.lmn"], program);
    assert!(missing.status == 2 && missing.stderr.contains("cannot read no-such.lmn"));
}

#[test]
fn zero_step_rules_that_loop_or_diverge_are_reported() {
    let looping = "go. go :- a. {'$callback'(zerostep). a :- b. b :- a}.";
    let diverging = "k, n(1), n(2). {'$callback'(zerostep). k, n(X) :- m(X)}.";
    for command in ["step", "run", "explore"] {
        for engine in ENGINES {
            let outcome = qlmntal(
                &[command, "-", "--max-steps", "100", "--engine", engine],
                looping,
            );
            assert_eq!(outcome.status, 3, "{command} {engine}: {outcome:?}");
        }
        let outcome = qlmntal(&[command, "-", "--engine", "both"], diverging);
        assert!(
            outcome.status == 1 && outcome.stderr.contains("one outcome"),
            "{outcome:?}"
        );
    }
}

#[test]
fn a_property_may_ask_for_a_stable_membrane() {
    for engine in ENGINES {
        let args = [
            "explore", "-", "--json", "--find", "{$p,@r}/", "--engine", engine,
        ];
        let found = qlmntal(&args, "{a. a :- b. b :- c}.").json();
        assert_eq!(found["path"].as_array().unwrap().len(), 3, "{engine}");
    }
}

#[test]
fn pictures_show_rules_histories_and_hyperlinks() {
    let program = "a(!K), {b(!K), (x :- uniq | y), '$history'{(x :- uniq | y), '$fired'}}";
    let dot = qlmntal(&["draw", "-", "--format", "dot", "-o", "-"], program).stdout;
    assert_eq!(dot.matches("label=\"!H0\"").count(), 2);
    assert!(dot.contains("label=\"x :- uniq | y\"") && dot.contains("history of x :- uniq | y"));
}

#[test]
fn a_history_that_no_step_could_make_is_refused() {
    for contents in [
        "'$fired'(Free)",
        "'$fired', k",
        "'$fired'({})",
        "'$fired'(X,Y), e(X,Y)",
        "k",
    ] {
        let program = format!("'$history'{{(a :- uniq | a), {contents}}}.");
        let outcome = qlmntal(&["check", "-"], &program);
        assert!(
            outcome.status == 2 && outcome.stderr.contains("malformed-history"),
            "{program}: {outcome:?}"
        );
    }
}

#[test]
fn the_first_step_that_slim_would_not_take_gets_a_note() {
    let (late, rule) = ("go. go :- {a(1)}.", "{a(X),$p} :- int(1) | {b(X),$p}.");
    let noted = |args: &[&str], process: &str| {
        let outcome = qlmntal(&[args, &["-"]].concat(), format!("{rule} {process}"));
        outcome
            .stderr
            .contains("note: rule 0 took a step that SLIM would not take")
    };
    for command in ["step", "run", "explore"] {
        assert!(noted(&[command], "{a(1)}."), "{command}");
        assert!(!noted(&[command, "--like-slim"], "{a(1)}."), "{command}");
        assert!(!noted(&[command], "{a(L)}, k(L)."), "{command}");
        assert_eq!(noted(&[command], late), command != "step");
    }
    assert!(!noted(&["explore", "--find", "{a(1)}"], late));
}

#[test]
fn a_step_in_a_membrane_is_derived_and_checked() {
    let program = "k(X), {a(X), c, (go @@ a(Y), <^>d :- b(Y))}, {a(z)}.";
    let text = qlmntal(&["explain", "-"], program).stdout;
    assert!(
        text.contains("In the membrane") && text.contains("(R3)"),
        "{text}"
    );
    let trace = qlmntal(&["explain", "--yaml", "-"], program).stdout;
    assert_eq!(qlmntal(&["trace", "-"], &trace).status, 0, "{trace}");

    let check = |claims: &str| {
        qlmntal(
            &["trace", "-"],
            format!("version: 2\nprogram: '{program}'\nsteps:\n  - {claims}\n"),
        )
        .status
    };
    let next =
        |inner: &str| format!("next: 'k(X), {{{inner}, c, (go @@ a(Y), <^>d :- b(Y))}}, {{a(z)}}'");
    assert_eq!([check(&next("b(X)")), check(&next("a(X)"))], [0, 1]);
    assert_eq!(
        [
            check("membrane: a(X), c"),
            check("membrane: a(z)"),
            check("blocked: true")
        ],
        [0, 1, 1]
    );
}
