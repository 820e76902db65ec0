//! How `verify` reads formulas and never claims, and what it warns of.

use std::fs;

use itertools::Itertools;

use crate::binary::{Outcome, qlmntal};

/// Its one path is `p`, `q`, and then `r` for ever.
const LINE: &str = "p. p :- q. q :- r.";
/// `p` and `q` take turns, until `q` becomes the final `r`.
const TURNS: &str = "p. p :- q. q :- p. q :- r.";

fn verify(program: &str, args: &[&str]) -> Outcome {
    let propositions = ["--prop", "p=p", "--prop", "q=q", "--prop", "r=r"];
    qlmntal(
        &[&["verify", "-"], &propositions[..], args].concat(),
        program,
    )
}

fn never(body: &str, args: &[&str]) -> Outcome {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, format!("never {{ {body} }}")).unwrap();
    verify(
        LINE,
        &[&["--never", file.path().to_str().unwrap()], args].concat(),
    )
}

/// The status, and the codes of the warnings.
fn summary(outcome: &Outcome) -> (i32, Vec<&str>) {
    let lines = outcome.stderr.lines().filter(|line| !line.is_empty());
    let warnings = lines
        .tuple_windows()
        .filter(|(_, next)| next.starts_with("  ⚠"));
    (outcome.status, warnings.map(|(code, _)| code).collect())
}

#[test]
fn a_claim_that_can_accept_nothing_gets_a_warning() {
    for (body, place, cause) in [
        ("S1: do :: p :: !p od", "1:1", "none of its labels"),
        ("do :: true od; accept: skip", "1:24", "any loop"),
        ("accept: p; do :: true od", "1:9", "any loop"),
        ("do :: p od; accept: do :: true od", "1:21", "any loop"),
        ("T0_init: false;", "1:18", "cannot hold"),
        ("accept: do :: p && !p od", "1:23", "cannot hold"),
        ("do :: p :: !p :: else -> break od", "1:26", "cannot hold"),
        ("do :: assert(p || !p) od", "1:15", "cannot fail"),
        (
            "do :: true :: atomic { p -> assert(p) } od",
            "1:32",
            "cannot fail",
        ),
    ] {
        let outcome = never(body, &[]);
        assert_eq!(
            summary(&outcome),
            (0, vec!["claim-accepts-nothing"]),
            "{body}"
        );
        assert!(
            outcome.stderr.contains(&format!(":{place}]")) && outcome.stderr.contains(cause),
            "{body}: {}",
            outcome.stderr
        );
    }
}

#[test]
fn a_claim_on_which_spin_and_slim_differ_gets_a_warning() {
    for (body, status, codes) in [
        (
            "S1_accept: if :: (1) -> goto S1_accept fi;",
            0,
            &["accept-label", "claim-accepts-nothing"][..],
        ),
        (
            "S_accept: do :: true :: p && q -> break od",
            0,
            &["accept-label"],
        ),
        ("accept: S_accept: do :: true od", 1, &[]),
        ("p; S_accept: skip", 1, &[]),
        ("p; end_1: p", 0, &["end-label"]),
        ("p; end: skip", 1, &[]),
        (
            "S: if :: (q && r || p) -> goto T fi; T: skip",
            1,
            &["grouping"],
        ),
        ("S: if :: (p || q && r) -> goto T fi; T: skip", 1, &[]),
        ("S: if :: (p && q || p) -> goto T fi; T: skip", 1, &[]),
        (
            "S: skip T: if :: (p) -> goto S fi;",
            0,
            &["skip-before-end", "claim-accepts-nothing"],
        ),
        (
            "S: if :: (0) -> goto T :: (q) -> goto T fi; T: skip",
            0,
            &["zero-guard"],
        ),
        ("end1: q; end2: q; end3: q; end4: q", 0, &["end-label"; 3]),
    ] {
        assert_eq!(
            summary(&never(body, &[])),
            (status, codes.to_vec()),
            "{body}"
        );
    }
}

#[test]
fn statements_take_the_steps_that_they_take_in_spin() {
    for (body, status) in [
        ("do :: r -> break :: else od", 1),
        ("if :: p -> false :: else -> goto T fi; T: skip", 0),
        ("if :: else -> goto T :: q -> false fi; T: q", 1),
        ("if :: q :: else -> skip fi; r", 1),
        ("do :: if :: r -> break :: else fi od; r", 1),
        ("S: goto T; false; T: p", 1),
        ("p; S: goto T; false; T: q", 1),
        ("p; accept: goto T; false; T: q", 0),
        ("p; progress: goto T; false; T: r", 1),
        ("S: true; accept: goto S", 1),
        ("if :: goto T fi; T: q", 1),
        ("do :: break od; p", 0),
        ("do :: p -> q -> break od; r", 1),
        ("accept: do :: do :: true :: p && q -> break od od", 0),
        ("p; T:", 1),
        ("do :: assert(!r) od", 1),
        ("do :: assert(p || q || r) od", 0),
        ("assert(p); assert(q); false", 0),
        ("assert(p); assert(p); false", 1),
        ("do :: p -> assert(p) od", 1),
        ("do :: atomic { p -> assert(p && !q) } :: else od", 0),
        ("do :: atomic { !r -> assert(p) } od", 1),
        (r"((q \/ p) /\ !r); q", 1),
    ] {
        assert_eq!(summary(&never(body, &[])), (status, vec![]), "{body}");
    }
}

#[test]
fn a_bad_claim_has_its_place() {
    let (deep, far) = ("if :: ".repeat(10_000), " ".repeat(70_000) + "s");
    for (body, place, cause) in [
        ("S: goto S", "1:17", "back to itself"),
        ("p; S: goto T; T: goto S", "1:31", "back to itself"),
        ("p; else", "1:12", "only start an option"),
        ("if :: else :: else fi", "1:23", "`else` too"),
        ("do :: if :: p :: else fi :: q od", "1:26", "outer options"),
        ("if :: p -> break fi", "1:20", "in no `do`"),
        ("do :: accept: p od", "1:15", "cannot start an option"),
        ("do :: p !q od", "1:17", "`::` or `od`"),
        ("do :: p -> od", "1:20", "a statement"),
        ("do :: atomic { p -> q } od", "1:29", "`assert`"),
        (&deep, "1:1209", "limit"),
        (&far, "1:70009", "not defined"),
    ] {
        let Outcome { status, stderr, .. } = never(body, &[]);
        assert!(
            status == 2 && stderr.contains(&format!(":{place}]")) && stderr.contains(cause),
            "{place}: {stderr}"
        );
    }
}

#[test]
fn a_guard_may_be_longer_than_a_formula() {
    let guard = "(q && !r) || ".repeat(10_000) + "q && r || p";
    assert_eq!(summary(&never(&guard, &[])), (1, vec!["grouping"]));
}

#[test]
fn a_formula_that_other_tools_group_otherwise_keeps_our_reading() {
    for (formula, status, ours, theirs) in [
        (
            "q -> p && r",
            0,
            "`q -> (p && r)`",
            "LTL2BA, it is `(q -> p) && r`",
        ),
        (
            r"X (q \/ p /\ r)",
            0,
            r"`X (q \/ (p /\ r))`",
            r"`X ((q \/ p) /\ r)`",
        ),
        ("p U r U q", 0, "`p U (r U q)`", "`(p U r) U q`"),
        (
            "q -> p <-> r",
            1,
            "`(q -> p) <-> r`",
            "Spot it is `q -> (p <-> r)`",
        ),
    ] {
        let outcome = verify(LINE, &["--ltl", formula]);
        assert_eq!(summary(&outcome), (status, vec!["grouping"]), "{formula}");
        assert!(
            outcome.stderr.contains(ours) && outcome.stderr.contains(theirs),
            "{}",
            outcome.stderr
        );
    }
    let quiet = ["--ltl", "q -> (p && r)", "--ctl", "q -> p && r"];
    assert_eq!(summary(&verify(LINE, &quiet)), (0, vec![]));
}

#[test]
fn release_and_weak_until_are_in_both_logics() {
    for (logic, formula, status) in [
        ("--ltl", "q V !r", 0),
        ("--ltl", "r V !r", 1),
        ("--ctl", "A[q R !r]", 0),
        ("--ctl", "A[r R !r]", 1),
        ("--ctl", "E[r R !r]", 0),
        ("--ctl", "E(q R p)", 1),
        ("--ctl", "A[!r W r]", 0),
        ("--ctl", "A(!r U r)", 1),
        ("--ctl", "E(!r U r)", 0),
        ("--ctl", "E[!r W false]", 0),
        ("--ctl", "A[!r W false]", 1),
        ("--ctl", "E[p W r]", 1),
    ] {
        assert_eq!(
            summary(&verify(TURNS, &[logic, formula])),
            (status, vec![]),
            "{formula}"
        );
    }
}

#[test]
fn a_proposition_may_have_the_name_of_a_keyword() {
    let status =
        |definition, formula| verify(LINE, &["--prop", definition, "--ltl", formula]).status;
    assert_eq!(status("V=p", "V && V V V"), 0);
    assert_eq!(status("deadlock=p", "deadlock && <> [] !deadlock"), 0);
    assert_eq!(status("other=p", "!deadlock && <> [] deadlock"), 0);
    for (definition, body, status, codes) in [
        ("else=q", "if :: else fi", 0, &["keyword-proposition"][..]),
        ("assert=q", "assert", 0, &["keyword-proposition"]),
        (
            "break=p",
            "do :: break -> break od; q",
            1,
            &["keyword-proposition"],
        ),
        ("if=p", "if :: if -> goto T fi; T: q", 1, &[]),
        ("deadlock=p", "deadlock", 1, &[]),
    ] {
        let outcome = never(body, &["--prop", definition]);
        assert_eq!(summary(&outcome), (status, codes.to_vec()), "{body}");
    }
}
