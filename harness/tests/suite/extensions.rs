//! Guards, anchors and grids in the commands, and what the examples that use them compute.

use crate::binary::{ENGINES, qlmntal, root};

const GUARDED: &str = "n(1), n(2). up @@ n(X) :- X<3, Y=X+1 | n(Y).";

fn example(name: &str) -> String {
    format!("corpus/examples/{name}.lmn")
}

#[test]
fn every_command_reads_a_guard_unless_it_keeps_to_the_paper() {
    let other = example("port-graph");
    for (command, status) in [
        (&["check", "-"][..], 0),
        (&["step", "-"], 0),
        (&["run", "-"], 0),
        (&["explore", "-"], 0),
        (&["explain", "-"], 0),
        (&["draw", "--step", "--format=dot", "-"], 0),
        (&["equiv", "-", &other], 1),
    ] {
        assert_eq!(qlmntal(command, GUARDED).status, status, "{command:?}");
        let refused = qlmntal(&[command, &["--paper"]].concat(), GUARDED);
        assert_eq!(refused.status, 2, "{command:?}");
        assert!(refused.stderr.contains("it is --paper"), "{refused:?}");
    }
}

#[test]
fn the_flag_is_blamed_only_for_what_it_refuses() {
    for (rule, cause, is_blamed) in [
        ("n(X) :- X>0 | ok.", "guard", true),
        ("a(X), <^>b(X) :- c(X).", "link-into-negation", true),
        (
            "M<2>N<2>a(X) :- N<2>M<2>b(X).",
            "link-across-opposite-nesting",
            true,
        ),
        ("a(X) :- b.", "link-once-in-rule", false),
        ("a(!H).", "hyperlink", true),
    ] {
        let report = qlmntal(&["check", "--paper", "--json", "-"], rule).json();
        let error = &report["errors"][0];
        assert_eq!(error["cause"], cause);
        assert_eq!(
            error["hint"].to_string().contains("--paper"),
            is_blamed,
            "{rule}"
        );
    }
}

#[test]
fn a_search_may_have_a_guard() {
    for engine in ENGINES {
        let explore = ["explore", "--json", "--engine", engine, "-", "--find"];
        let find = |rest: &[&str]| qlmntal(&[&explore, rest].concat(), GUARDED);
        let equal = find(&["n(X),n(Y) :- X=:=Y |"]).json();
        assert_eq!(equal["path"].as_array().unwrap().len(), 2);
        assert_eq!(find(&["n(X) :- X>3 |"]).status, 1);
        assert_eq!(find(&["n(X) :- Y>3 |"]).status, 2);
    }
    let refused = qlmntal(
        &["explore", "--paper", "-", "--find=n(X) :- X>0 |"],
        "n(1).",
    );
    assert!(refused.stderr.contains("it is --paper"), "{refused:?}");
}

#[test]
fn an_exported_rule_keeps_its_guard() {
    let graph = qlmntal(&["explore", "--json-graph", "-", "-"], GUARDED).json();
    let again = format!(
        "n(1), n(2). {}.",
        graph["rules"][0]["text"].as_str().unwrap()
    );
    assert_eq!(graph["states"].as_array().unwrap().len(), 5);
    assert_eq!(
        qlmntal(&["explore", "--json-graph", "-", "-"], again).json(),
        graph
    );
}

#[test]
fn each_example_has_one_outcome() {
    for (name, outcome) in [
        ("sieve", "n(2), n(3), n(5), n(7)"),
        ("maximum", "max(8), n(3), n(-1), n(8), n(5), n(8)"),
        (
            "leader",
            "{id(17),from(C),to(A)}, {id(42),leader,from(A),to(B)}, {id(23),from(B),to(C)}",
        ),
        (
            "zx",
            "{x,phase(0),w(A),w(AC),w(AD),w(AE)}, {x,phase(0),w(B),w(BC),w(BD),w(BE)},
             {z,phase(0),w(AC),w(BC),w(C)}, {z,phase(0),w(AD),w(BD),w(D)},
             {z,phase(0),w(AE),w(BE),w(E)}, in1(A), in2(B), out1(C), out2(D), out3(E)",
        ),
    ] {
        let program = std::fs::read_to_string(root().join(example(name))).unwrap();
        let case = serde_json::json!({
            "name": name, "program": program, "final_states": 1, "final": outcome,
        });
        let report = qlmntal(&["conform", "-"], format!("version: 2\ncases: [{case}]"));
        assert_eq!(report.status, 0, "{report:?}");
        assert_eq!(qlmntal(&["check", &example(name)], "").stderr, "");
    }
}

#[test]
fn the_ring_never_elects_a_smaller_id() {
    let file = example("leader");
    for (test, status) in [("J>I", 1), ("J<I", 0)] {
        let goal = format!("--find={{leader,id(I),$p}}, {{id(J),$q}} :- {test} |");
        let outcome = qlmntal(&["explore", "--engine=both", &file, &goal], "");
        assert_eq!((outcome.status, &*outcome.stderr), (status, ""));
    }
}
