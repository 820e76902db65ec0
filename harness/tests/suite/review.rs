//! No verdict misleads: the model is the program's alone, and doubts get a warning with their reason.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::binary::{ENGINES, Outcome, qlmntal};

const RACE: &str = "go,n(1),n(2). go :- t. {'$callback'(zerostep). t,n(X) :- int(X) | got(X)}.";
const LOCAL: &str = "{idle. idle :- critical},{idle. idle :- critical}.";

fn explore(program: &str, args: &[&str]) -> Outcome {
    qlmntal(&[&["explore", "-", "--json"], args].concat(), program)
}

fn verify(program: &str, head: &str, formula: &str) -> Outcome {
    let definition = format!("p={head}");
    qlmntal(
        &[
            "verify",
            "-",
            "--json",
            "--prop",
            &definition,
            "--ltl",
            formula,
        ],
        program,
    )
}

/// The causes of the warnings in the JSON. Each is on standard error too.
fn causes(outcome: &Outcome) -> Vec<String> {
    let report = outcome.json();
    let cause = |warning: &Value| {
        assert!(
            outcome
                .stderr
                .contains(warning["message"].as_str().unwrap())
        );
        warning["cause"].as_str().unwrap().to_owned()
    };
    report["warnings"]
        .as_array()
        .into_iter()
        .flatten()
        .map(cause)
        .collect()
}

#[test]
fn one_step_has_one_outcome_whatever_is_asked() {
    let holds = |head| verify(RACE, head, "<> p").status == 0;
    assert_ne!(holds("got(1)"), holds("got(2)"));
    let reached = if holds("got(1)") { "got(1)" } else { "got(2)" };
    assert!(qlmntal(&["step", "-"], RACE).stdout.contains(reached));
    assert_eq!(explore(RACE, &["--find", reached]).status, 0);
}

#[test]
fn a_state_has_one_number_whatever_is_asked() {
    let program = "n(1),n(2),n(3). n(X) :- X>0 | m(X).";
    let graph = qlmntal(&["explore", "-", "--json-graph", "-"], program).json();
    let ends = ["m(1)", "m(2)", "m(3)"].map(|head| {
        let end = explore(program, &["--find", head]).json()["path"][1].clone();
        let state = end["state"].as_u64().unwrap();
        assert_eq!(end["process"], graph["states"][state as usize]);
        let explained = qlmntal(
            &["explain", "-", "--yaml", "--state", &state.to_string()],
            program,
        );
        let written = explained.stdout.split("steps:").next().unwrap();
        assert!(written.contains(head), "{head}: {written}");
        state
    });
    assert_eq!(ends.into_iter().sorted().collect_vec(), [1, 2, 3]);
}

#[test]
fn a_head_sees_atoms_that_the_model_only_counts() {
    let program = "go. go :- <100><3>a. a :- b.";
    for (head, steps) in [("<300>a", 1), ("<250>b", 251), ("b,<^>a", 301)] {
        let path = explore(program, &["--find", head]).json()["path"].clone();
        assert_eq!(path.as_array().unwrap().len(), steps + 1, "{head}");
    }
}

#[test]
fn zero_step_rules_with_two_outcomes_get_a_warning() {
    for outcome in [explore(RACE, &[]), verify(RACE, "go", "p")] {
        assert_eq!(
            (outcome.status, causes(&outcome)),
            (0, vec!["ambiguous-zero-steps".into()])
        );
        for part in [
            "from state 0",
            "t, n(X) :- int(X) | got(X)",
            "got(1)",
            "got(2)",
        ] {
            assert!(outcome.stderr.contains(part), "{part}: {}", outcome.stderr);
        }
    }
}

#[test]
fn the_warning_names_the_rule_that_chooses() {
    let many = (0..40).map(|n| format!("k({n})")).join(",");
    let (pick, tidy) = (
        "pick @@ t,n(X) :- int(X) | got(X).",
        "tidy @@ k(X) :- int(X) | l(X).",
    );
    let zero = |rules: &str| format!("{{'$callback'(zerostep). {rules}}}.");
    for program in [
        format!("t,n(1),n(2). {}", zero(pick)),
        format!("t,n(1),n(2). initial_ruleset{{{pick}}}."),
        format!("go,n(1),n(2). initial_ruleset{{go :- t}}. {}", zero(pick)),
        format!("{{go,n(1),n(2). go :- t. {}}}.", zero(pick)),
        format!("t,n(1),n(2),{many}. {}", zero(&format!("{pick} {tidy}"))),
        format!(
            "t,n(1),n(2),k(1),k(2),k(3). {}",
            zero(&format!("{tidy} {pick}"))
        ),
        // One state among many, far from the start.
        format!(
            "c(0),n(1),n(2). c(X) :- X<30000,Y=X+1 | c(Y),k(0). c(23456) :- t. {}",
            zero(&format!("{pick} k(0) :- ."))
        ),
    ] {
        let outcome = explore(&program, &[]);
        assert_eq!(causes(&outcome), ["ambiguous-zero-steps"], "{program}");
        assert!(
            outcome.stderr.contains("by how pick"),
            "{program}: {}",
            outcome.stderr
        );
    }
}

#[test]
fn a_sample_says_so_and_the_flag_checks_every_step() {
    // Only the step to `c(23457)` leaves two numbers to choose from.
    let program = |rare: u32| {
        format!(
            "c(0). c(X) :- X<30000,Y=X+1,D=(X-{rare})*(X-{rare}),E=1/(D+1) | c(Y),t,n(0),n(E).
             {{'$callback'(zerostep). t,n(X),n(Y) :- X=:=Y | . t,n(X),n(Y) :- int(X),int(Y) | got(X)}}."
        )
    };
    let (ambiguous, sound) = (program(23456), program(99999));
    assert_eq!(causes(&explore(&sound, &[])), ["zero-steps-sampled"]);
    let checked = explore(&sound, &["--check-zero-steps"]);
    assert_eq!((checked.status, &*checked.stderr), (0, ""));
    assert_eq!(
        causes(&explore(&ambiguous, &["--check-zero-steps"])),
        ["ambiguous-zero-steps"]
    );

    let many = (0..30).map(|n| format!("k({n})")).join(",");
    let wide = format!("{many}. {{'$callback'(zerostep). k(X) :- int(X) | l(X)}}.");
    let open = explore(&wide, &["--check-zero-steps", "--max-work", "100000"]);
    assert_eq!(open.status, 3);
    assert!(open.stderr.contains("in only 0 of the 1 place"), "{open:?}");
}

#[test]
fn zero_step_rules_with_one_outcome_get_no_word() {
    let program = "go,n(1),n(2). go :- t,t. {'$callback'(zerostep). t,n(X) :- int(X) | got(X)}.";
    assert_eq!(explore(program, &[]).stderr, "");
}

#[test]
fn a_head_that_nearly_holds_is_named() {
    let arities = "chan(1,none),chan(2). chan(X,none) :- chan(X,full). full(z).";
    for (program, head, near) in [
        (LOCAL, "<2>{critical,$p}", "<2>{critical, $p, @p}"),
        (LOCAL, "{critical}", "{critical, @p}"),
        (
            "{ann,idle}. {idle,$p} :- {critical,$p}.",
            "{critical}",
            "{critical, $p}",
        ),
        (
            "{ann,idle. idle :- critical}.",
            "{critical}",
            "{critical, $p, @p}",
        ),
        (
            "{{n(3),x}}.",
            "{{n(X)}} :- X>2 |",
            "{{n(X), $q}, $p} :- X > 2 |",
        ),
        (arities, "chan(full)", "chan(X,full)"),
        ("n(1),n(2,3). n(1) :- n(5).", "n(5,3)", "n(5)"),
    ] {
        let searches =
            ENGINES.map(|engine| explore(program, &["--engine", engine, "--find", head]));
        for outcome in searches.into_iter().chain([verify(program, head, "<> p")]) {
            assert_eq!(
                (outcome.status, causes(&outcome)),
                (1, vec!["never-held".into()]),
                "{head}"
            );
            assert!(
                outcome.stderr.contains(&format!("`{near}` holds")),
                "{outcome:?}"
            );
        }
    }
}

#[test]
fn a_negation_that_nearly_fails_is_named() {
    let outcome = verify(LOCAL, "<^>{critical,$p}", "[] p");
    assert_eq!(
        (outcome.status, causes(&outcome)),
        (0, vec!["always-held".into()])
    );
    assert!(outcome.stderr.contains("`<^>{critical, $p, @p}` fails"));
}

#[test]
fn a_bad_state_that_is_never_reached_gets_only_its_count() {
    let mutex = include_str!("../../../corpus/examples/mutex.lmn");
    let outcome = verify(mutex, "<2>{critical,$p}", "[] !p");
    assert_eq!((outcome.status, &*outcome.stderr), (0, ""));
    assert_eq!(
        outcome.json()["propositions"],
        json!([{"name": "p", "states": 0}])
    );
    let text = qlmntal(
        &[
            "verify",
            "-",
            "--prop",
            "p=<2>{critical,$p}",
            "--ltl",
            "[] !p",
        ],
        mutex,
    );
    assert!(text.stdout.contains("% `p` held in 0 of 5 states\n"));
    assert_eq!(explore(mutex, &["--find", "<2>{critical,$p}"]).stderr, "");
    // The nearer head holds, but in no final state.
    let program = "{a,x}. {a,x} :- {b}.";
    assert_eq!(
        explore(program, &["--find-deadlock", "--find", "{a}"]).stderr,
        ""
    );
}

#[test]
fn a_name_that_nothing_makes_is_in_the_json_with_its_place() {
    let outcome = explore("a. a :- b.", &["--find", "a, bb"]);
    assert_eq!(causes(&outcome), ["never-made"]);
    let warning = &outcome.json()["warnings"][0];
    assert_eq!(
        (&warning["line"], &warning["column"]),
        (&json!(1), &json!(4))
    );
    assert_eq!(causes(&verify("a. a :- b.", "bb", "[] !p")), ["never-made"]);
    assert_eq!(
        causes(&explore("a. <*>b :- .", &[])),
        ["never-made", "hidden-deadlock"]
    );
}

#[test]
fn a_proposition_that_no_formula_uses_gets_no_word() {
    for head in ["typo", "{critical}"] {
        let outcome = verify(LOCAL, head, "<> deadlock");
        assert_eq!((outcome.status, &*outcome.stderr), (0, ""));
        assert_eq!(outcome.json()["propositions"], json!([]));
    }
}

#[test]
fn equiv_says_that_it_has_not_compared_rules() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rules.lmn");
    std::fs::write(&path, "a :- b.").unwrap();
    let warns = |other| {
        qlmntal(&["equiv", path.to_str().unwrap(), "-"], other)
            .stderr
            .contains("only rules")
    };
    assert!(warns("a :- c.") && !warns("a. a :- c."));
}

#[test]
fn a_campaign_that_checked_nothing_is_no_pass() {
    for words in [
        "--seconds 0",
        "--cases 0",
        "--cases 1 --shard 2/3",
        "--cases 9 --paper --property zero-steps",
    ] {
        let args = ["fuzz"].into_iter().chain(words.split(' ')).collect_vec();
        let outcome = qlmntal(&args, "");
        assert_eq!(outcome.status, 3, "{words}");
        assert!(
            outcome.stderr.contains("nothing was checked"),
            "{outcome:?}"
        );
    }
}

#[test]
fn a_trace_that_claims_nothing_gets_a_warning() {
    let outcome = qlmntal(
        &["trace", "-"],
        "version: 1\nprogram: a. a :- b.\nsteps: []\n",
    );
    assert!(outcome.stderr.contains("makes no claim"), "{outcome:?}");
}

#[test]
fn explain_says_why_a_greedy_rule_is_stuck() {
    let cause = |program| qlmntal(&["explain", "-"], program).stdout;
    for program in [
        "{a(1)}. {<*>a(X),$p[|*Z]} :- {<*>b(X),$p[|*Z]}.",
        "{a(1),a(L),a(M)},k(L,M). {<+>a(X),$p[]} :- {<+>b(X),$p[]}.",
    ] {
        let stuck = cause(program);
        assert!(
            stuck.contains("sees `a(1)`, which no copy can take"),
            "{stuck}"
        );
    }
}
