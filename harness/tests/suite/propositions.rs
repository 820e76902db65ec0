//! How `.psym` files, `--prop` and `--find` are read.

use std::fs;

use crate::binary::{Outcome, qlmntal};

const COUNTDOWN: &str = "n(3). n(X) :- X>0, Y=X-1 | n(Y).";

fn verify(definitions: &str, formula: &str) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("model.psym");
    fs::write(&path, definitions).unwrap();
    let path = path.to_str().unwrap();
    qlmntal(
        &["verify", "-", "--props", path, "--ltl", formula],
        COUNTDOWN,
    )
}

/// Each head, with the formula that says in which of the four states it matches.
const HEADS: [(&str, &str); 6] = [
    ("n(3) :-", "p && X [] !p"),
    ("n(3) :- |", "p && X [] !p"),
    ("n(3),", "p && X [] !p"),
    ("n(X) :- X>1", "p && X p && X X [] !p"),
    ("n(X) :- X>1 |", "p && X p && X X [] !p"),
    ("n(X) :- X<3,2>X", "!p && X !p && X X [] p"),
];

#[test]
fn a_guard_needs_no_bar_and_a_neck_no_guard() {
    for (head, formula) in HEADS {
        let definition = format!("p = {head}");
        for outcome in [
            verify(&format!("{definition}\nq = n(0) :-\n"), formula),
            qlmntal(
                &["verify", "-", "--prop", &definition, "--ltl", formula],
                COUNTDOWN,
            ),
        ] {
            assert_eq!(outcome.status, 0, "{head}: {outcome:?}");
        }
    }
    for (head, steps) in [("n(2) :-", 1), ("n(X) :- X<2", 2)] {
        let found = qlmntal(&["explore", "-", "--json", "--find", head], COUNTDOWN).json();
        assert_eq!(found["path"].as_array().unwrap().len(), steps + 1, "{head}");
    }
}

#[test]
fn lines_end_and_start_in_any_way() {
    for end in ["\n", "\r\n", "\r", " \t\n\n\u{FEFF}"] {
        let text = ["% two", "p = n(3) :-", "  q=n(X) :- X<1 % last", ""].join(end);
        let outcome = verify(&text, "p && !q && <> (q && !p)");
        assert_eq!(outcome.status, 0, "{text:?}: {outcome:?}");
    }
}

#[test]
fn a_message_quotes_the_line_as_it_was_written() {
    for (line, column, status) in [
        ("größe = n(X) :- X>Y", 19, 2),
        ("q = n(X) :- X>0 | m(X)", 5, 2),
        ("q = n(3", 6, 2),
        ("q =", 4, 2),
        ("q n(3)", 1, 2),
        ("q = m(3) :-", 5, 0),
        ("q = n(_), n(_)", 13, 0),
    ] {
        for end in ["\n", "\r\n", "\r"] {
            let outcome = verify(&["p = n(3)", "", line, "r = n(1)"].join(end), "p || q");
            assert!(
                outcome.status == status
                    && outcome.stderr.contains(&format!("model.psym:3:{column}]"))
                    && outcome.stderr.contains(&format!(" {line}")),
                "{line}: {outcome:?}"
            );
        }
    }
    let outcome = qlmntal(&["explore", "-", "--prop", "p = n(X) :- Y>0"], COUNTDOWN);
    assert!(outcome.stderr.contains(" p = n(X) :- Y>0"), "{outcome:?}");
}

#[test]
fn a_proposition_may_be_called_deadlock() {
    let outcome = verify("deadlock = n(0)\n", "<> deadlock");
    assert_eq!(outcome.status, 0, "{outcome:?}");
    assert_eq!(verify("true = n(0)\n", "<> true").status, 2);
}
