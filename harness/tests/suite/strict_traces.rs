//! `trace --strict`: a verdict must follow from what is stated.

use std::fs;

use qlmntal::trace::{self, Report};
use qlmntal_reference::Budget;

use crate::{
    binary::{qlmntal, root},
    explanations::explain,
};

#[track_caller]
pub(crate) fn without_slips(text: &str) -> Report {
    let report = trace::check_strictly("t.yaml", text, &Budget::default()).unwrap();
    assert!(
        report.slips.is_empty() && report.undecided.is_empty(),
        "{report:#?} in\n{text}"
    );
    report
}

/// Checks some steps, in which `# gap: WORDS` marks each verdict that lacks something with those words.
#[track_caller]
fn steps(program: &str, steps: &str) {
    let text = format!("version: 3\nprogram: |\n  {program}\nsteps:{steps}");
    let gaps = without_slips(&text).gaps;
    let marked = text.lines().zip(1..);
    let marked =
        Vec::from_iter(marked.filter_map(|(line, at)| Some((at, line.split_once("# gap: ")?.1))));
    let lines = |all: &[(usize, &str)]| Vec::from_iter(all.iter().map(|it| it.0));
    assert_eq!(
        Vec::from_iter(gaps.iter().map(|it| it.line)),
        lines(&marked),
        "{gaps:#?} in\n{text}"
    );
    for (gap, (_, words)) in gaps.iter().zip(marked) {
        assert!(gap.missing.join("; ").contains(words), "{gap}");
    }
}

#[test]
fn the_five_derivations_of_the_appendix_pass_and_one_beyond_the_paper() {
    let appendix = (1..=5).map(|number| format!("program-{number}"));
    for name in appendix.chain(["lmntal".to_owned()]) {
        let path = root().join(format!("corpus/traces/{name}.yaml"));
        let report = without_slips(&fs::read_to_string(path).unwrap());
        assert!(report.claims > 0 && report.gaps.is_empty(), "{report:#?}");
    }
}

#[test]
fn a_result_needs_its_theta_and_all_its_conditions() {
    steps(
        "{n(1),x}. {<1>n(X),$p}, <^>b :- X>0, Y=X+1 | {<1>m(Y),$p}.",
        r#"
- cases:
  - theta: {$p: x, $γ: 0}
    values: {X1: 1}
    tests: [{test: X1 > 0, holds: true}, {test: Y1 = X1+1, holds: true}]
    cardcond: [{holds: true}]
    negcond: [{holds: true}]
    result: "{m(2),x}"
  - theta: {$p: x}
    result: "{m(2),x}" # gap: θ for $γ; the value of X
  - theta: {$p: x, $γ: 0}
    values: {X1: 1}
    tests: [{test: X1 > 0}, {test: Y1 = X1+1, holds: true}]
    cardcond: [{bounds: [0, 0]}]
    blocked: false # gap: the test X1 > 0; the verdict of (CardCond) for <0,0>; the verdict of (NegCond) for <^>"#,
    );
}

#[test]
fn a_blocked_case_needs_a_condition_that_fails() {
    steps(
        "a. M<^>a, N<^>b :- ok.",
        "
- cases:
  - negcond: [{quantifier: M<^>, holds: false}]
    blocked: true
  - negcond: [{quantifier: N<^>, holds: true}]
    blocked: true # gap: a condition that fails
  - blocked: true # gap: a condition that fails",
    );
}

#[test]
fn a_blocked_step_needs_a_case_for_each_match_up_to_symmetry() {
    let case =
        |value| format!("{{values: {{X: {value}}}, tests: [{{test: X > 5, holds: false}}]}}");
    let (one, two, program) = (case(1), case(2), "n(1),n(1),n(2). n(X) :- X>5 | ok.");
    steps(
        program,
        &format!("\n- cases: [{one}, {two}]\n  blocked: true"),
    );
    steps(
        program,
        &format!("\n- cases: [{one}]\n- cases: [{two}]\n- blocked: true"),
    );
    steps(
        program,
        &format!("\n- cases: [{one}, {one}]\n  blocked: true # gap: X: 2"),
    );
    steps(program, "\n- cases: [] # gap: X: 1");
    // This case is true of both matches, and so says of neither that it is one.
    let any = "{tests: [{test: X > 5, holds: false}]}";
    steps(
        program,
        &format!("\n- cases: [{any}, {any}]\n  blocked: true # gap: X: 1"),
    );
}

#[test]
fn a_symmetry_may_rename_links_and_hyperlinks_but_not_move_an_anchor() {
    let case = "{theta: {$γ: 'b(P),a(Q),b(Q),c'}, negcond: [{holds: false}]}";
    steps(
        "a(P),b(P),a(Q),b(Q),c. a(X), <^>c :- d(X).",
        &format!("\n- cases: [{case}]\n  blocked: true"),
    );
    steps(
        "a(P),b(P),a(Q),e(Q),c. a(X), <^>c :- d(X).",
        &format!(
            "\n- cases: [{}]\n  blocked: true # gap: e(Q)",
            case.replace("b(Q)", "e(Q)")
        ),
    );
    let case = "{values: {X: '!A'}, tests: [{test: num(X) > 2, holds: false}]}";
    let rule = "p(X) :- num(X) > 2 | ok.";
    steps(
        &format!("p(!A),p(!B). {rule}"),
        &format!("\n- cases: [{case}]\n  blocked: true"),
    );
    steps(
        &format!("p(!A),p(!B),q(!B). {rule}"),
        &format!("\n- cases: [{case}]\n  blocked: true # gap: X: !B"),
    );
}

#[test]
fn each_rule_and_each_membrane_must_be_covered() {
    steps(
        "{a,b,(a,<^>b :- c)}, {a,b,b,(a,<^>b :- c)}, d. d,<^>{$p,@p} :- e. f :- g.",
        "
- {rule: 0, membrane: 'a,b', cases: [{negcond: [{holds: false}]}]}
- blocked: true # gap: ; a blocked case of rule 0 in {a, b, b,
- {rule: 0, membrane: 'a,b,b', cases: [{negcond: [{holds: false}]}]}
- {rule: 2, cases: [{negcond: [{holds: false}]}]}
- blocked: true",
    );
}

#[test]
fn too_few_copies_need_a_case_too() {
    steps(
        "a,a. <3>a :- b.",
        "\n- blocked: true # gap: no number of copies",
    );
    let case = "{unrolled: '<0>a,a,a,a :- b', matches: false}";
    steps(
        "a,a. <3>a :- b.",
        &format!("\n- cases: [{case}]\n  blocked: true"),
    );
}

#[test]
fn cases_cover_only_their_own_process() {
    steps(
        "a,b. a,<^>b :- c. b :- b.",
        "
- {rule: 0, cases: [{negcond: [{holds: false}]}], blocked: true}
- {rule: 1, cases: [{theta: {$γ: a}, result: 'a,b'}], next: 'a,b'}
- {rule: 0, blocked: true} # gap: $γ: b",
    );
}

#[test]
fn next_must_be_the_result_of_a_case() {
    let (case, program) = (
        "{theta: {$γ: a(G)}, result: 'b(F),a(G)'}",
        "a(F),a(G). a(X) :- b(X).",
    );
    steps(program, &format!("\n- cases: [{case}]\n  next: b(F),a(G)"));
    steps(
        program,
        &format!("\n- cases: [{case}]\n  next: a(F),b(G) # gap: whose result"),
    );
    steps(program, "\n- next: a(F),b(G) # gap: whose result");
    steps(program, "\n- blocked: false # gap: a case with a result");

    let (rule, case) = ("(a(X) :- b(X))", "{theta: {$γ: 0}, result: b(Q)}");
    let process = |p, q| format!("{{{p}(P),{rule}}}, {{{q}(Q),{rule}}}, x(P), y(Q)");
    let step = |p, q| {
        format!(
            "\n- membrane: a(Q)\n  cases: [{case}]\n  next: '{}'",
            process(p, q)
        )
    };
    steps(&process("a", "a"), &step("a", "b"));
    steps(
        &process("a", "a"),
        &(step("b", "a") + " # gap: whose result"),
    );
}

#[test]
fn the_verdicts_of_an_inner_derivation_need_their_grounds() {
    steps(
        "n(1),n(2). <^>n(X) :- X>5 | ok.",
        "
- cases:
  - negcond:
    - derivation:
        cases: [{values: {X: 1}, tests: [{test: X > 5, holds: false}]}]
        blocked: true # gap: a blocked case of neg",
    );
}

#[test]
fn a_gap_is_a_negative_verdict_and_only_under_strict() {
    let text = "version: 1\nprogram: a. a :- b.\nsteps:\n- next: b";
    assert_eq!(qlmntal(&["trace", "-"], text).status, 0);
    let strict = qlmntal(&["trace", "--strict", "--json", "-"], text);
    let gap = &strict.json()["traces"][0]["gaps"][0];
    assert_eq!(
        (strict.status, &gap["line"], &gap["subject"]),
        (1, &4.into(), &"the next process".into())
    );
}

#[test]
fn an_explanation_says_when_it_has_too_many_matches_to_cover() {
    let numbers = |last| String::from_iter((1..=last).map(|number| format!("n({number}). ")));
    let program = |last| numbers(last) + "n(X),n(Y) :- X+Y>99 | ok.";
    let few = explain(&["--yaml"], &program(3));
    assert!(
        few.matches("values:").count() == 6 && without_slips(&few).gaps.is_empty(),
        "{few}"
    );
    let many = qlmntal(&["explain", "--yaml", "-"], program(16));
    assert!(
        many.status == 0 && many.stderr.contains("will not pass --strict"),
        "{many:?}"
    );
    assert_eq!(without_slips(&many.stdout).gaps.len(), 1);
}
