//! `verify`, and the propositions of `explore`.

use std::fs;

use serde_json::{Value, json};

use crate::binary::{ENGINES, Outcome, qlmntal};

/// `a` and `b` take turns, until `b` becomes the final `c`.
const TURNS: &str = "a. there @@ a :- b. back @@ b :- a. quit @@ b :- c.";
/// It counts for ever, and from 30,000 on may also start again.
const COUNTER: &str = "n(0). up @@ n(X) :- Y=X+1 | n(Y). reset @@ n(X) :- X>=30000 | n(0).";

fn verify(program: &str, args: &[&str]) -> Outcome {
    let propositions = ["--prop", "a=a", "--prop", "b=b", "--prop", "c=c"];
    let own = if program == TURNS {
        &propositions[..]
    } else {
        &[]
    };
    qlmntal(&[&["verify", "-"], own, args].concat(), program)
}

fn rules(hops: &Value) -> Value {
    hops.as_array()
        .unwrap()
        .iter()
        .map(|hop| hop["rule"].clone())
        .collect()
}

#[test]
fn the_status_and_the_json_give_each_verdict() {
    let outcome = verify(
        TURNS,
        &[
            "--json",
            "--ltl",
            "[] (a -> X b)",
            "--ltl",
            "<> c",
            "--ctl",
            "AG EF c",
            "--ctl",
            "EX c",
        ],
    );
    let json = outcome.json();
    assert_eq!((outcome.status, &json["holds"]), (1, &json!(false)));
    let formulas = json["formulas"].as_array().unwrap();
    assert_eq!(
        Value::from_iter(formulas.iter().map(|formula| formula["holds"].clone())),
        json!([true, false, true, false])
    );
    let path = &formulas[1]["counterexample"];
    assert_eq!(
        [rules(&path["stem"]), rules(&path["cycle"])],
        [json!([null]), json!([0, 1])]
    );
    assert_eq!(formulas[3]["counterexample"], Value::Null);
    assert_eq!(
        verify(
            TURNS,
            &["--ltl", "[] (c <-> deadlock)", "--ltl", "[] (c -> X c)"]
        )
        .status,
        0
    );
}

#[test]
fn fairness_is_weak() {
    let program = "a. stay @@ a :- a. go @@ a :- c.";
    let status = |fair| {
        verify(
            program,
            &[
                "--prop", "c=c", "--ltl", "<> c", "--ctl", "AF c", "--fair", fair,
            ],
        )
        .status
    };
    assert_eq!(
        ["stay", "go", "1", "stay,go", "all", "og", "2"].map(status),
        [1, 0, 0, 0, 0, 2, 2]
    );
    // `quit` is enabled only now and then.
    assert_eq!(verify(TURNS, &["--ltl", "<> c", "--fair", "all"]).status, 1);
}

#[test]
fn an_infinite_model_is_refuted_or_left_open() {
    let check = |formula, threads| {
        let propositions = [
            "--prop",
            "big=n(X) :- X>40000 |",
            "--prop",
            "negative=n(X) :- X<0 |",
        ];
        verify(
            COUNTER,
            &[
                &propositions[..],
                &[
                    "--json",
                    "--max-states",
                    "100000",
                    "--threads",
                    threads,
                    "--ltl",
                    formula,
                ],
            ]
            .concat(),
        )
    };
    for (formula, status) in [("[] !big", 1), ("<> big", 1), ("[] !negative", 3)] {
        let (one, three) = (check(formula, "1"), check(formula, "3"));
        assert!(
            one.status == status && one.stdout == three.stdout,
            "{formula}: {}",
            one.stderr
        );
    }
    assert_eq!(check("[] !negative", "1").json()["holds"], Value::Null);
    let cut = verify(TURNS, &["--ctl", "AG (a || b || c)", "--max-states", "2"]);
    assert!(
        cut.status == 3 && cut.stdout.starts_with("undecided"),
        "{cut:?}"
    );
}

#[test]
fn every_engine_gives_the_verdicts_and_a_counterexample() {
    for engine in ENGINES {
        let args = ["--engine", engine, "--ltl", "<> c", "--ctl", "AG EF c"];
        let text = verify(TURNS, &args);
        assert_eq!(text.status, 1);
        assert!(text.stdout.contains("1 there: b   % - a  + b"), "{text:?}");
        let report = verify(TURNS, &[&args[..], &["--json"]].concat()).json();
        let verdicts = [0, 1].map(|index| report["formulas"][index]["holds"].clone());
        assert_eq!(verdicts, [false, true]);
        assert_eq!(
            report["agree"].as_bool(),
            (engine == "both").then_some(true)
        );
    }
    for engine in ["reference", "both"] {
        let starved = verify(
            COUNTER,
            &[
                "--engine",
                engine,
                "--budget",
                "20000",
                "--ltl",
                "[] !deadlock",
            ],
        );
        assert!(
            starved.status == 3 && starved.stdout.starts_with("undecided"),
            "{starved:?}"
        );
        assert!(starved.stderr.contains("--budget"));
    }
}

#[test]
fn bad_input_has_its_place() {
    for (args, place, cause) in [
        (["--ltl", "[] (a -> <> d)"], "1:13", "`d` is not defined"),
        (["--ltl", "[] (a -> "], "1:10", "the text ends"),
        (["--ltl", "a & b"], "1:3", "&&"),
        (["--ltl", "AG a"], "1:1", "--ctl"),
        (["--ctl", "AG <> a"], "1:4", "--ltl"),
        (["--ctl", "E[a X b]"], "1:5", "`U`, `W` or `R`"),
        (["--ctl", "A(a U b]"], "1:8", "`)`"),
        (["--ctl", "a V b"], "1:3", "--ltl"),
        (["--prop", "a=b"], "1:1", "defined twice"),
        (["--prop", "true=b"], "1:1", "has a meaning"),
        (["--prop", "{a}"], "1:1", "a name and `=`"),
        (["--prop", "d = f(("], "1:7", "("),
    ] {
        let outcome = verify(TURNS, &[&args[..], &["--ltl", "true"]].concat());
        assert!(
            outcome.status == 2 && outcome.stderr.contains(place) && outcome.stderr.contains(cause),
            "{args:?}: {outcome:?}"
        );
    }
}

#[test]
fn an_automaton_that_explodes_meets_its_limit() {
    let later = |steps: usize, name: &str| "X ".repeat(steps) + name;
    let choices = Vec::from_iter(
        (1..40).map(|steps| format!("({} && {})", later(steps, "a"), later(steps, "b"))),
    );
    let outcome = verify(
        TURNS,
        &["--max-automaton", "1000000", "--ltl", &choices.join(" || ")],
    );
    assert!(
        outcome.status == 3 && outcome.stderr.contains("--max-automaton"),
        "{outcome:?}"
    );
}

#[test]
fn never_claims_and_their_propositions_are_read_from_files() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str, text: &str| {
        fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name).to_str().unwrap().to_owned()
    };
    let symbols = file("turns.psym", "% comment\r\np= b\r\n\r\nq = c :- |\r\n");
    for (claim, status) in [
        (
            "never { /* <> q */\nT0_init:\n if\n :: (1) -> goto T0_init\n :: (q) -> goto accept_all\n fi;\naccept_all:\n skip\n}",
            1,
        ),
        (
            "never { T0: do :: atomic { (p && q) -> assert(!(p && q)) } :: (1) -> goto T0 od; accept_all: skip }",
            0,
        ),
        (
            "never { accept_init: T0_init: if :: (!q) -> goto accept_init fi; }",
            1,
        ),
        (
            "never { accept_init: if :: (!p) -> goto accept_init fi; }",
            0,
        ),
        (
            "never { do :: !q :: q -> break od; accept: do :: p || q od }",
            1,
        ),
        ("never { T0_init: false; }", 0),
        ("never { if :: (p) -> goto nowhere fi }", 2),
        ("never { if :: (r) fi }", 2),
    ] {
        let outcome = verify(
            TURNS,
            &["--props", &symbols, "--never", &file("claim.nc", claim)],
        );
        assert_eq!(outcome.status, status, "{claim}: {outcome:?}");
    }
    let wrong = verify(
        TURNS,
        &[
            "--props",
            &file("bad.psym", "p= b\nq= f(X,X,X)\n"),
            "--ltl",
            "p",
        ],
    );
    assert!(
        wrong.status == 2 && wrong.stderr.contains("bad.psym:2:"),
        "{wrong:?}"
    );
}

#[test]
fn explore_finds_a_final_state_that_a_head_matches() {
    let program = "a. a :- b. a :- c, w. c :- d. a :- w, e. e :- e.";
    for engine in ENGINES {
        let find = |head| {
            qlmntal(
                &[
                    "explore",
                    "-",
                    "--json",
                    "--engine",
                    engine,
                    "--find-deadlock",
                    "--find",
                    head,
                ],
                program,
            )
        };
        assert_eq!(
            rules(&find("w").json()["path"]),
            json!([null, 1, 2]),
            "{engine}"
        );
        assert_eq!(find("e").status, 1);
    }
}

#[test]
fn exports_carry_propositions() {
    for engine in ENGINES {
        let export = |format| {
            qlmntal(
                &[
                    "explore",
                    "-",
                    "--engine",
                    engine,
                    "--prop",
                    "late=<^>a",
                    format,
                    "-",
                ],
                TURNS,
            )
        };
        assert_eq!(
            export("--json-graph").json()["propositions"],
            json!({"late": [1, 2]})
        );
        assert_eq!(export("--dot").stdout.matches("xlabel=\"late\"").count(), 2);
        let aut = export("--aut").stdout;
        assert!(
            aut.starts_with("des (0,5,3)") && aut.ends_with("(2,\"is_late\",2)\n"),
            "{aut}"
        );
    }
}
