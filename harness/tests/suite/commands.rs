//! `check`, `step`, `run` and `equiv`.

use serde_json::json;

use crate::binary::{ENGINES, qlmntal};

const TWINS: &str = "{a},{a}. {<+>a} :- ok.";

#[test]
fn check_names_the_place_and_goes_on_to_the_next_file() {
    let outcome = qlmntal(&["check", "missing.lmn", "-"], "a.\na(X) :- b.");
    assert_eq!((outcome.status, &*outcome.stdout), (2, ""));
    assert!(outcome.stderr.contains("cannot read missing.lmn"));
    assert!(outcome.stderr.contains("<stdin>:2:3"));

    let error = &qlmntal(&["check", "--json", "-"], "a.\na(X) :- b.").json()["errors"][0];
    assert_eq!(
        (&error["line"], &error["cause"]),
        (&json!(2), &json!("link-once-in-rule"))
    );
}

#[test]
fn the_warning_about_the_reading_goes_once_it_is_heeded() {
    let printed = qlmntal(&["check", "-"], TWINS);
    assert_eq!(printed.status, 0);
    assert!(printed.stderr.contains("--reading repaired"));
    assert_eq!(
        qlmntal(&["check", "--reading", "repaired", "-"], TWINS).stderr,
        ""
    );
}

#[test]
fn an_empty_file_gets_a_warning() {
    let outcome = qlmntal(&["step", "-"], "\n");
    assert_eq!(
        (outcome.status, &*outcome.stderr),
        (0, "warning: <stdin> is empty\n")
    );
}

#[test]
fn terms_print_the_way_the_program_writes_them() {
    for args in [
        &["step", "-"][..],
        &["run", "-"],
        &["explore", "--final", "-"],
    ] {
        let outcome = qlmntal(args, "item(x). item(X) :- sold(X).");
        assert!(outcome.stdout.contains("sold(x)"), "{outcome:?}");
    }
}

#[test]
fn step_lists_a_successor_once_for_each_rule_in_flat_text() {
    for engine in ENGINES {
        let outcome = qlmntal(
            &["step", "--json", "--engine", engine, "-"],
            "a,a. z :- z. <2>a :- '+'(F,F). a,a :- .",
        );
        let expected = json!([{"rule": 1, "process": "'+'(L0,L0)"}, {"rule": 2, "process": "0"}]);
        assert_eq!(outcome.json()["successors"], expected, "{engine}");
    }
}

#[test]
fn step_follows_the_reading() {
    for engine in ENGINES {
        for (reading, count) in [("printed", 0), ("repaired", 1)] {
            let json = qlmntal(
                &[
                    "step",
                    "--json",
                    "--engine",
                    engine,
                    "--reading",
                    reading,
                    "-",
                ],
                TWINS,
            )
            .json();
            assert_eq!(json["successors"].as_array().unwrap().len(), count);
        }
    }
}

#[test]
fn an_exhausted_reference_is_a_limit() {
    for command in ["step", "run", "explore"] {
        for engine in ["reference", "both"] {
            let outcome = qlmntal(
                &[command, "--engine", engine, "--budget", "1", "-"],
                "a. a :- b.",
            );
            assert_eq!(outcome.status, 3);
            assert!(outcome.stderr.contains("budget"));
        }
    }
}

#[test]
fn run_ends_when_only_vacuous_steps_remain() {
    for engine in ENGINES {
        let outcome = qlmntal(
            &["run", "--json", "--engine", engine, "-"],
            "a,a. <*>a :- <*>b.",
        );
        assert_eq!(
            outcome.json(),
            json!({"steps": 1, "process": "b,b", "finished": true})
        );
    }
}

#[test]
fn run_stops_at_the_step_limit_only_if_a_rule_still_applies() {
    for engine in ENGINES {
        for (program, status) in [("a. a :- a.", 3), ("a,a. a :- .", 0)] {
            let outcome = qlmntal(
                &["run", "--json", "--max-steps", "2", "--engine", engine, "-"],
                program,
            );
            assert_eq!(outcome.status, status);
            assert_eq!(outcome.json()["steps"], 2);
            assert_eq!(outcome.json()["finished"], status == 0);
        }
    }
}

#[test]
fn run_traces_each_step() {
    let program = "a. first @@ a :- b. b :- c.";
    let text = qlmntal(&["run", "--trace", "-"], program).stdout;
    assert_eq!(
        text,
        "0 start: a\n1 first: b   % - a  + b\n2 rule 1: c   % - b  + c\n% finished after 2 steps\n"
    );
    let expected = json!([{"rule": null, "process": "a"}, {"rule": 0, "process": "b"}, {"rule": 1, "process": "c"}]);
    assert_eq!(
        qlmntal(&["run", "--trace", "--json", "-"], program).json()["trace"],
        expected
    );
}

#[test]
fn a_seed_fixes_the_choices_of_run() {
    for engine in ["fast", "reference"] {
        let ends = || -> Vec<_> {
            let end = |seed: u32| {
                qlmntal(
                    &["run", "--engine", engine, "--seed", &seed.to_string(), "-"],
                    "a. a :- b. a :- c.",
                )
                .stdout
            };
            (0..12).map(end).collect()
        };
        let first = ends();
        assert_eq!(first, ends());
        assert!(
            first.iter().any(|end| end.starts_with('b'))
                && first.iter().any(|end| end.starts_with('c'))
        );
    }
}

#[test]
fn equiv_takes_a_history_written_twice_for_one() {
    let history = "'$history'{(p :- uniq | p), '$fired'}";
    let folder = tempfile::tempdir().unwrap();
    let once = folder.path().join("once.lmn");
    std::fs::write(&once, format!("{{{history}}}.")).unwrap();
    let arguments = ["equiv", "--engine", "both", "-", once.to_str().unwrap()];
    assert_eq!(
        qlmntal(&arguments, format!("{{{history}, {history}}}.")).status,
        0
    );
}

#[test]
fn equiv_tells_local_links_from_free_ones() {
    for engine in ENGINES {
        for (process, status) in [
            ("b(X,Y,U),a(V,W,U)", 0),
            ("b(X,Y,U),a(V,W,T),T=U. a :- b.", 0),
            ("b(Y,X,U),a(V,W,U)", 1),
        ] {
            let outcome = qlmntal(
                &[
                    "equiv",
                    "--json",
                    "--engine",
                    engine,
                    "-",
                    "corpus/examples/port-graph.lmn",
                ],
                process,
            );
            assert_eq!(
                (outcome.status, outcome.json()),
                (status, json!({"congruent": status == 0}))
            );
        }
    }
    assert_eq!(qlmntal(&["equiv", "-", "-"], "a").status, 2);
}
