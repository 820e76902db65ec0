//! Traces and explanations of contexts with links, rule sets, histories, hyperlinks and zero-steps.

use std::fs;

use qlmntal::trace;
use qlmntal_reference::Budget;

use crate::{explanations::explain, strict_traces::without_slips, traces::flags_exactly};

/// Checks what follows the program, in which `# slip` marks each wrong line.
#[track_caller]
fn rest(program: &str, rest: &str) {
    flags_exactly(
        &format!("version: 3\nprogram: |\n  {program}{rest}"),
        "# slip",
    );
}

#[track_caller]
fn cases(program: &str, cases: &str) {
    rest(program, &format!("\nsteps:\n- cases:{cases}"));
}

#[test]
fn theta_has_the_links_that_a_context_lists() {
    cases(
        "a(P), b(Q), {w(P,Q)}. a(X), b(Y), {$p[X,Y]} :- $p[U,V], $p[V,U].",
        "
  - theta: {$p: 'w(X,Y)', $γ: 0}
  - theta: {'$p[A,B]': 'w(A,B)'}
  - theta: {'$p[A,B]': 'w(B,A)'} # slip
  - theta: {$p: 'w(Y,X)'} # slip
  - theta: {'$p[A]': 'w(A,B)'} # slip
  - result: w(U,V), w(V,U)
  - result: w(U,V), w(U,V) # slip
  - unrolled: a(A), b(B), {$q[A,B]} :- $q[C,D], $q[D,C]
  - unrolled: a(A), b(B), {$q[B,A]} :- $q[C,D], $q[D,C] # slip",
    );
    cases(
        "a(P), {w(P)}, a(Q), k(Q). a(X), {$p[X]}, a(Y), <^>n :- $p[X], d(X), a(Y).",
        "
  - {unrolled: &rule 'a(X), {$p[X]}, a(Y), <^>n :- $p[U], d(U), a(Y)', negcond: [cxt: '{{w(P),p^id},k(Q),γ^id}']}
  - {unrolled: *rule, negcond: [cxt: '{{w(X),p^id},k(Y),γ^id}']}
  - {unrolled: *rule, negcond: [cxt: '{{w(Y),p^id},k(X),γ^id}']} # slip
  - {unrolled: *rule, negcond: [cxt: '{{w(X),p^id},k(Other),γ^id}']} # slip",
    );
    cases(
        "{a(Z,Z)}. {a(X,Y), $p[X,Y]} :- ok.",
        "
  - theta: {$p: X=Y}
  - theta: {$p: 0} # slip",
    );
}

#[test]
fn theta_has_the_rules_of_a_membrane() {
    cases(
        "{x, (a :- b), (c :- d)}. {x, @r}/ :- {@r}, {@r}.",
        r#"
  - theta: {"@r": "(c :- d), (a :- b)"}
  - theta: {"@r": "(a :- b)"} # slip
  - theta: {$r: "(c :- d), (a :- b)"} # slip
  - before: "{x, (a :- b), (c :- d)}"
  - before: "{x, (a :- b), (c :- d)}/" # slip
  - unrolled: "{x, @s}/ :- {@s}, {@s}"
  - unrolled: "{x, @s} :- {@s}, {@s}" # slip"#,
    );
    rest(
        "{a, (a :- b)}. {$p, @r}/ :- $p.",
        "
steps:
- {rule: 1, blocked: true, cases: [{before: '{a, (a :- b)}'}]} # slip
- {rule: 0, next: '{b, (a :- b)}'}
- {rule: 1, cases: [{before: '{b, (a :- b)}', result: b}], next: b}",
    );
}

#[test]
fn a_history_gets_its_entry_once() {
    let entry = "'$history'{(p(X) :- uniq(X) | p(X)), '$fired'(1)}";
    rest(
        "p(1), p(2). p(X) :- uniq(X) | p(X).",
        &format!(
            r#"
steps:
- cases:
  - {{values: {{X: 1}}, history: "'$fired'(1)"}}
  - {{values: {{X: 1}}, history: "{entry}"}}
  - {{values: {{X: 1}}, history: "'$fired'(2)"}} # slip
  next: "p(1), p(2), {entry}"
- cases:
  - {{values: {{X: 1}}, tests: [{{test: uniq(X), holds: false}}], blocked: true}}
  - {{values: {{X: 2}}, tests: [{{test: uniq(X), holds: false}}]}} # slip
  - {{values: {{X: 1}}, result: "p(1), p(2)"}} # slip
  next: p(1), p(2) # slip"#
        ),
    );
}

#[test]
fn hyperlinks_keep_their_names_within_a_step() {
    rest(
        "p(!A), q(!B), r(!B). p(X), q(Y) :- hlink(X), hlink(Y), new(U), new(V) | X >< Y, s(X,U,V).",
        r#"
steps:
- cases:
  - {values: {X: "!A", Y: "!B"}, theta: {$γ: r(!B)}, fused: ["!B >< !A"]}
  - {values: {X: "!B"}} # slip
  - {theta: {$γ: r(!A)}} # slip
  - {values: {U: "!A"}} # slip
  - {values: {U: "!M", V: "!M"}} # slip
  - {values: {U: "!M", V: "!N"}, after: "s(!A,!M,!N), r(!B)", result: "s(!B,!M,!N), r(!B)"}
  - {values: {U: "!M", V: "!N"}, result: "s(!A,!N,!M), r(!A)"} # slip
  - {result: "s(!A,!N,!M), r(!A)"}
  - {result: "s(!A,!N,!M), r(!B)"} # slip
  - {result: "s(!A,!N,!N), r(!A)"} # slip
  - {fused: []} # slip
- process: p(!B), q(!C), r(!C)
  cases: [{values: {X: "!B", Y: "!C"}}]
  next: s(!K,!A,!B), r(!K)"#,
    );
}

const ZERO: &str = "a. a :- b. {'$callback'(zerostep). b :- c. c :- d}.";

#[test]
fn zero_steps_are_listed_in_full_or_left_out() {
    for (list, mark) in [
        (
            "[{rule: 1, next: c}, {rule: 2, cases: [{result: d}], next: d}]",
            "",
        ),
        ("[{next: c}]", "# slip"),
        ("[]", "# slip"),
        ("[{rule: 2, next: c}, {next: d}]", "# slip"),
        ("[{next: c}, {next: d}, {next: d}]", "# slip"),
    ] {
        rest(
            ZERO,
            &format!("\nsteps:\n- cases: [{{result: b}}]\n  zero_steps: {list} {mark}\n  next: d"),
        );
    }
    rest(ZERO, "\nsteps:\n- next: d\n- blocked: true");
    rest(ZERO, "\nsteps:\n- next: b # slip");
}

#[test]
fn the_start_has_its_initial_rules_and_zero_steps() {
    let program = "a. initial_ruleset{a :- b}. {'$callback'(zerostep). b :- c}. c :- d.";
    let first = "{rule: 0, next: 'b, initial_ruleset{a :- b}'}";
    rest(
        program,
        &format!("\nstart: [{first}, {{rule: 1, next: c}}]\nsteps: [next: d]"),
    );
    rest(
        program,
        &format!("\nstart: [{first}] # slip\nsteps: [next: d]"),
    );
    rest(program, "\nsteps: [{process: c, next: d}]");
}

#[test]
fn any_outcome_of_zero_steps_that_end_in_several_ways_is_right() {
    let program = "go, n(1), n(2). go :- t. {'$callback'(zerostep). t, n(X) :- got(X)}.";
    rest(program, "\nsteps: [next: 'got(1), n(2)']");
    rest(program, "\nsteps: [next: 'got(2), n(1)']");
    rest(
        program,
        "\nsteps: [{zero_steps: [next: 'got(2), n(1)'], next: 'got(1), n(2)'}] # slip",
    );
    assert!(explain(&[], program).contains("They can also end in"));
}

#[test]
fn like_slim_a_step_is_put_down_to_the_rule_where_it_was_written() {
    let program = "{a, x, (a :- b)}, {a, y, (a :- b)}.";
    let next = |x, y| format!("next: '{{{y}, y, (a :- b)}}, {{{x}, x, (a :- b)}}'");
    let steps = |first, second| {
        let (one, both) = (next("a", "b"), next("b", "b"));
        format!(
            "\nlike_slim: true\nsteps:\n- {{rule: {first}, {one}}}\n- {{rule: {second}, cases: [{{}}], {both}}}"
        )
    };
    rest(program, &steps(1, 0));
    rest(
        program,
        &(steps(1, 1) + " # slip").replace("cases: [{}], ", ""),
    );
    // These two membranes print alike, so only the second step shows which one went first.
    let process = |x, y| format!("'{{{x}, (a :- b)}}, {{{y}, (a :- b)}}'");
    for last in [0, 1] {
        let (one, both) = (process("a", "b"), process("b", "b"));
        let steps =
            format!("\nlike_slim: true\nsteps: [next: {one}, {{rule: {last}, next: {both}}}]");
        rest(process("a", "a").trim_matches('\''), &steps);
    }
}

#[test]
fn every_construct_is_explained_and_passes_strictly() {
    let folder = tempfile::tempdir().unwrap();
    let library = folder.path().join("m.lmn");
    fs::write(&library, "{module(m). m.f :- done}.").unwrap();
    let include = ["--include", library.to_str().unwrap()];
    for (program, flags, words) in [
        ("a. a :- uniq | b.", &[][..], "The history gets `'$fired'`."),
        (
            "p(1). p(X) :- uniq(X) | p(X).",
            &["--state", "1"],
            "the history has `'$fired'(1)` already",
        ),
        (
            "a(L), {b(L)}. a(X), {$p[X]} :- c(Y), $p[Y].",
            &[],
            "θ($p[L]) = b(L)",
        ),
        ("{a, (b :- c)}. {a,@p} :- b.", &[], "θ(@p) = (b :- c)"),
        (
            "{a, (a :- b)}. {a,@p}/ :- b.",
            &[],
            "needs to be stable is not",
        ),
        (
            "a(!H). a(X) :- hlink(X) | b(X,!Y).",
            &[],
            "The hyperlink `!Y` is new.",
        ),
        (
            "a(!H,!G). a(X,Y) :- X >< Y.",
            &[],
            "Two hyperlinks become one: `!H >< !G`.",
        ),
        (ZERO, &[], "by rule 2 → d"),
        (ZERO, &["--no-zero-steps"], "after 2 zero-steps → d"),
        (
            "a. initial_ruleset{a :- b}. b :- c.",
            &[],
            "As written: a, initial_ruleset",
        ),
        ("{a,b}. {a,$p} :- $p.", &["--like-slim"], "θ($p) = b"),
        (
            "{a,(a:-b)}, {a,(a:-b)}.",
            &["--like-slim", "--state", "1"],
            "Successor 1 of 1",
        ),
        ("n(1+2).", &["--arithmetic"], "Successor 1 of 1: n(3)"),
        ("{m.f}.", &include, "→ done"),
    ] {
        let text = explain(flags, program);
        assert!(text.contains(words), "{text}");
        let report = without_slips(&explain(&[flags, &["--yaml"]].concat(), program));
        assert!(
            report.claims > 0 && report.gaps.is_empty(),
            "{program}: {report:#?}"
        );
        assert!(explain(&[flags, &["--latex"]].concat(), program).is_ascii());
    }
}

#[test]
fn a_trace_lists_the_program_as_it_was_written() {
    let trace = explain(&["--yaml"], "\n% one\r\nn(1).\nn(X) :-\n\tX>0 | a.");
    assert!(
        trace.contains("|\n  % one\n  n(1).\n  n(X) :-\n      X>0 | a.\n"),
        "{trace}"
    );
    let trace = explain(&["--yaml"], "n('\t'). n(X) :- unary(X) | a.");
    assert!(
        without_slips(&trace).claims > 0 && trace.contains("program: \""),
        "{trace}"
    );
}

/// The simulator of 0.2.0 saved these, and its checker refused them.
#[test]
fn paths_with_too_low_a_version_open() {
    flags_exactly(
        "version: 1\nprogram: k, a. k \\ a :- b.\nsteps: [next: 'k, b']",
        "# slip",
    );
    flags_exactly(
        "version: 2\nprogram: a. a :- b(!X).\nsteps: [next: b(!H0)]",
        "# slip",
    );
}

#[test]
fn a_key_that_means_nothing_where_it_stands_is_an_error() {
    for (version, rest, cause) in [
        (
            2,
            "like_slim: true\nsteps: []",
            "`like_slim` needs `version: 3`",
        ),
        (
            2,
            "steps: [zero_steps: []]",
            "`zero_steps` needs `version: 3`",
        ),
        (
            2,
            "steps: [cases: [fused: []]]",
            "`fused` needs `version: 3`",
        ),
        (3, "steps: [zero_steps: [rule: 1]]", "needs its `next`"),
        (
            3,
            "start: [{next: c, blocked: false}]\nsteps: []",
            "never `blocked`",
        ),
        (3, "steps: [cases: [fused: [a]]]", "not a fusion"),
        (
            3,
            "steps: [cases: [values: {X: !A }]]",
            "in quotes if it starts with !",
        ),
        (3, "from: a(X),b(X),c(X)\nsteps: []", "more than twice"),
        (
            3,
            "from: '{a(X,X)},{a(X,X)}'\nsteps: []",
            "a name of its own",
        ),
        (3, "places: [0]\nfrom: a\nsteps: []", "which has 0"),
        (
            3,
            "places: [7]\nfrom: '{(b :- c)}'\nsteps: []",
            "not the number of a rule",
        ),
    ] {
        let text = format!("version: {version}\nprogram: |\n  {ZERO}\n{rest}");
        let error = trace::check("t.yaml", &text, &Budget::default())
            .unwrap_err()
            .to_string();
        assert!(
            error.starts_with("t.yaml:4:") && error.contains(cause),
            "{error}"
        );
    }
}
