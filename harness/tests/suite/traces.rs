//! The trace checker, on the paper's derivations and on slips of every kind.

use std::fs;

use qlmntal::trace::{self, Report};
use qlmntal_reference::Budget;

use crate::binary::{qlmntal, root};

pub(crate) fn check(text: &str) -> Report {
    let report = trace::check("t.yaml", text, &Budget::default()).unwrap();
    assert_eq!(report.undecided, [0; 0], "{text}");
    report
}

/// Asserts that the slips are exactly the lines that end in `mark`.
#[track_caller]
pub(crate) fn flags_exactly(text: &str, mark: &str) {
    let marked = text
        .lines()
        .zip(1..)
        .filter(|(line, _)| line.ends_with(mark));
    let slips = check(text).slips;
    assert_eq!(
        Vec::from_iter(slips.iter().map(|slip| slip.line)),
        Vec::from_iter(marked.map(|(_, number)| number)),
        "{slips:#?} in\n{text}"
    );
}

/// Checks the steps of a program, in which `# slip` marks each wrong line.
#[track_caller]
pub(crate) fn steps(program: &str, steps: &str) {
    flags_exactly(
        &format!("version: 1\nprogram: \"{program}\"\nsteps:{steps}"),
        "# slip",
    );
}

fn corpus(folder: &str) -> Vec<String> {
    let entries = fs::read_dir(root().join(folder)).unwrap();
    let files = entries
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_file());
    files
        .map(|path| fs::read_to_string(path).unwrap())
        .collect()
}

#[test]
fn the_papers_derivations_pass() {
    let traces = corpus("corpus/traces");
    assert!(traces.len() >= 8);
    for text in traces {
        let report = check(&text);
        assert!(report.claims > 0 && report.slips.is_empty(), "{report:?}");
    }
}

#[test]
fn exactly_the_misprints_of_the_appendix_are_flagged() {
    let traces = corpus("corpus/traces/as-printed");
    assert_eq!(traces.len(), 2);
    for text in traces {
        assert_eq!(text.matches("# misprint").count(), 2);
        flags_exactly(&text, "# misprint");
    }
}

#[test]
fn the_manuals_traces_are_judged_as_it_says() {
    let page = fs::read_to_string(root().join("docs/traces.md")).unwrap();
    let blocks = page
        .split("```yaml\n")
        .skip(1)
        .map(|rest| rest.split("```").next().unwrap());
    let traces = Vec::from_iter(blocks.filter(|block| block.starts_with("version:")));
    assert!(traces.len() >= 3);
    for text in traces {
        let after = &page[page.find(text).unwrap()..];
        let command = after.split("$ qlmntal ").nth(1).unwrap();
        let command = command.lines().next().unwrap().replace("pots.yaml", "-");
        let output = qlmntal(&Vec::from_iter(command.split(' ')), text)
            .stdout
            .replace("<stdin>", "pots.yaml");
        assert!(page.contains(&output), "{output}");
    }
}

#[test]
fn an_unrolling_needs_fresh_names_and_all_its_occurrences() {
    for (line, mark) in [
        (
            "<1,1>(a(X),N<1>b),a(Y),K<1>b :- <1,1>(c(X),N<1>d),c(Y),K<1>d",
            "",
        ),
        (
            "J<1>b,a(Q),Z<1>(J<1>b,a(P)) :- Z<1>(c(P),J<1>d),J<1>d,c(Q)",
            "",
        ),
        (
            "<1,1>(a(X),N<1>b),a(X),K<1>b :- <1,1>(c(X),N<1>d),c(X),K<1>d",
            "# slip",
        ),
        (
            "<1,1>(a(X),N<1>b),a(Y),K<1>b :- <1,1>(c(X),N<1>d),c(Y),J<1>d",
            "# slip",
        ),
        (
            "<2,2>(a(X),N<1>b),a(Y),K<1>b :- <2,2>(c(X),N<1>d),c(Y),K<1>d",
            "# slip",
        ),
        (
            "<1,1>(a(X),N<1>b),a(Y),K<1>b :- <2,2>(c(X),N<1>d)",
            "# slip",
        ),
    ] {
        let program = "<2>(a(X),N<1>b) :- <2>(c(X),N<1>d).";
        steps(program, &format!("\n- eq:\n  - {line} {mark}"));
    }
}

#[test]
fn eq_never_rolls_back() {
    steps(
        "<0,2>a :- <0,2>b.",
        "
- eq:
  - <-2,0>a,a,a :- <-2,0>b,b,b
  - <-1,1>a,a :- <-1,1>b,b # slip",
    );
}

#[test]
fn quantifiers_whose_bounds_meet_stay_apart() {
    steps(
        "<1,3>a,<0,2>b :- ok.",
        "
- eq:
  - <0,2>a,a,<0,2>b :- ok
  - <-1,1>a,a,a,<0,2>b :- ok
- eq:
  - M<0,2>a,a,N<0,2>b :- ok
- cases:
  - unrolled: <0,2>a,a,K<0,2>b :- ok,wrong # slip
    cardcond: [{quantifier: 'K<0,2>', holds: true}]",
    );
}

#[test]
fn an_expansion_must_keep_a_written_negation_apart() {
    steps(
        "<*>a,<^>b :- ok.",
        "
- expanded: M'<?>a,M'<^>a,<^>b :- ok
- expanded: <?>a,<^>a,<^>b :- ok # slip",
    );
}

#[test]
fn theta_is_checked_with_its_links() {
    steps(
        "{a(X),b(X),c(Y)},d(Y),e(F). {a(Z),$p} :- f(Z),{$p}.",
        r#"
- cases:
  - theta:
      $p: b(U),c(V)
      $γ: d(V),e(F)
  - theta:
      $γ: d(V),e(F)
  - theta:
      $p: b(U),c(V)
      $γ: d(U),e(F) # slip
  - theta:
      $p: b(U),c(U) # slip
      $γ: d(V),e(G) # slip
      $q: 0 # slip
  - result: f(X),{b(Y),c(X)},d(Y),e(F) # slip"#,
    );
}

#[test]
fn a_connector_in_theta_is_optional_but_must_be_right() {
    steps(
        "{a(Z)},{b(Z)},{}. {a(X),$p},{b(Y)},{$q} :- c(X,Y),$p,$q.",
        "
- cases:
  - theta: {$p: 0, $q: 0, $γ: 0}
  - theta: {$p: X=Y}
  - theta: {$γ: Y=X}
  - theta: {$q: X=Y} # slip
  - theta: {$p: X=Y, $γ: U=V} # slip",
    );
}

#[test]
fn a_denial_covers_every_theta_that_fits_the_case() {
    steps(
        "a,a. <*>a :- <*>b.",
        "
- cases:
  - blocked: true # slip
  - matches: false # slip
  - theta: {$γ: a}
    blocked: true
  - negcond: [{holds: false}]
    blocked: true
  - cardcond: [{bounds: [-3, inf]}]
    matches: false
  - result: a,b # slip
  blocked: true # slip",
    );
}

#[test]
fn copies_may_have_any_names_when_the_rule_is_left_out() {
    steps(
        "{a,x},{a,y}. <2>{a,<^>b,$p} :- <2>{$p}.",
        r#"
- cases:
  - theta: {$one: y, $two: x}
    negcond:
    - quantifier: K<^>
      cxt: "{{x,one^id},{y,two^id},γ^id}"
      holds: true
    result: "{x},{y}"
  - theta: {$one: x, $two: x} # slip"#,
    );
}

#[test]
fn labels_tell_negations_apart() {
    steps(
        "a. M<^>a,N<^>b :- ok.",
        "
- cases:
  - negcond:
    - {quantifier: M<^>, holds: true} # slip
    - {quantifier: N<^>, holds: true}
    - {quantifier: K<^>, holds: true} # slip",
    );
}

#[test]
fn a_slip_is_reported_once_and_the_next_one_too() {
    for following in ["c,c", "b,c"] {
        let first = if following == "c,c" { "b,c" } else { "b,x" };
        steps(
            "a,a. a :- b. b :- c.",
            &format!(
                "
- next: a,b
- next: {first} # slip
- next: {following}
- next: d # slip"
            ),
        );
    }
}

#[test]
fn a_right_next_is_binding_whatever_else_is_wrong() {
    steps(
        "a. a :- b. a :- c. c :- d.",
        "
- process: x # slip
  next: b
- next: d # slip",
    );
}

#[test]
fn the_reading_decides_the_twin_membranes() {
    let trace = "version: 1\nprogram: '{a},{a}. {<+>a} :- ok.'\nsteps: [{blocked: true}]\n";
    assert!(check(trace).slips.is_empty());
    assert_eq!(check(&format!("{trace}reading: repaired")).slips.len(), 1);
}

#[test]
fn what_cannot_be_checked_is_an_error_with_its_line() {
    for (step, cause) in [
        ("cases: [{reslut: b}]", "unknown field `reslut`"),
        ("cases: [{result: }]", "empty"),
        ("cases: [{result: {b}}]", "quotes"),
        ("cases: [{result: b(}]", "("),
        ("cases: [{theta: {p: b}}]", "not a context"),
        ("cases: [{theta: {$γ: b, $γ: c}}]", "twice"),
        (
            "cases: [{negcond: [{derivation: {rule: 0}}]}]",
            "inner derivation",
        ),
        ("cases: [{cardcond: [{bounds: [0]}]}]", "length"),
        ("blocked: yes", "boolean"),
        ("blocked:", "boolean"),
        ("rule: 1", "no such rule"),
        ("rule: Grow", "none is named `Grow`"),
        ("{next: a, next: b}", "duplicate"),
    ] {
        let text = format!("version: 1\nprogram: a. a :- b.\nsteps:\n- {step}\n");
        let error = trace::check("t.yaml", &text, &Budget::default())
            .unwrap_err()
            .to_string();
        assert!(
            error.starts_with("t.yaml:4:") && error.contains(cause),
            "{step}: {error}"
        );
    }
}

#[test]
fn the_exit_status_tells_right_from_wrong_from_unread_from_unchecked() {
    let trace =
        |version, next| format!("version: {version}\nprogram: a. a :- b.\nsteps:\n- next: {next}");
    let right = qlmntal(&["trace", "-"], trace(1, "b"));
    assert_eq!(
        (right.status, &*right.stdout),
        (0, "<stdin>: 1 claim checked, 0 wrong\n")
    );
    let wrong = qlmntal(&["trace", "--json", "-"], trace(1, "c"));
    assert_eq!(wrong.status, 1);
    let slip = &wrong.json()["traces"][0]["slips"][0];
    assert_eq!(
        (&slip["line"], &slip["claimed"], &slip["actual"]),
        (&4.into(), &"c".into(), &"b".into())
    );
    assert_eq!(qlmntal(&["trace", "-"], trace(4, "b")).status, 2);
    assert_eq!(
        qlmntal(&["trace", "--budget", "150", "-"], trace(1, "b")).status,
        3
    );
}
