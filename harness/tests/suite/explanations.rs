//! `explain`, in words and in LaTeX. Its traces are tested beside their writer.

use crate::binary::qlmntal;

pub(crate) fn explain(args: &[&str], program: &str) -> String {
    let outcome = qlmntal(&[&["explain", "-"], args].concat(), program);
    assert_eq!(outcome.status, 0, "{outcome:?}");
    outcome.stdout
}

#[test]
fn each_successor_gets_the_six_steps() {
    let text = explain(&[], "a,a,a,a. <1,2><2>a :- <1,2><2>b.");
    for step in [
        "1. Expand",
        "2. Apply (EQ)",
        "3. Check",
        "4. Check",
        "5. Check",
        "6. Apply (RQ)",
    ] {
        assert_eq!(text.matches(step).count(), 2, "{text}");
    }
    assert!(
        text.contains("→ b, b, a, a\n") && text.contains("→ b, b, b, b\n"),
        "{text}"
    );
}

#[test]
fn the_names_of_a_copy_recall_those_that_it_is_made_from() {
    let text = explain(&[], "{a(F)}. <1>{<1>a(X),$1} :- <1>{<1>b(X),$1}.");
    assert!(text.contains("{L1<0,0>a(X2), a(X4), $p3}"), "{text}");
}

#[test]
fn a_rule_that_does_not_fire_says_why() {
    for (program, reason) in [
        ("a. a,b :- c.", "`b` finds no partner."),
        ("{a},b. {a,b} :- c.", "`b` in `{a, b}` finds no partner."),
        (
            "a(F),b(G). a(X),b(X) :- c.",
            "`b(X)` finds no partner that goes with the parts before it",
        ),
        ("{a,b}. {a} :- c.", "`{a}` has no context"),
        (
            "{a(Z),b(Z)}. {a(X),b(Y)} :- c(X,Y).",
            "no context on the way",
        ),
        (
            "a,a. <3>a :- b.",
            "(CardCond) fails for `<3,3>`: the head matches with 2 copies",
        ),
        (
            "{a}. <+>{a,<+>b,$p} :- <+>{$p}.",
            "With one more copy, `b` in",
        ),
        (
            "{a,a,a}. {<1,2>a} :- b.",
            "(CardCond) fails for `<1,2>`: the head matches with 3 copies",
        ),
        ("a. <3,2>a :- b.", "allows no number of copies"),
        (
            "a,a,b(F). <*>a,<^>b(X) :- c.",
            "fails for `<^>`, which finds `b(F)` in `$γ`.",
        ),
        (
            "{a},{},b. {},{<^>a,$p},<^>b :- $p.",
            "finds `a` in `$p` and `b` in `$γ`.",
        ),
    ] {
        let text = explain(&[], program);
        assert!(
            text.contains("It does not fire") && text.contains(reason),
            "{text}"
        );
    }
}

#[test]
fn the_printed_reading_is_named_only_where_it_is_the_cause() {
    let twins = "{a},{a}. {<+>a} :- ok.";
    let text = explain(&[], twins);
    assert!(
        text.contains("finds `{a}` in `$γ`") && text.contains("--reading repaired"),
        "{text}"
    );
    assert!(explain(&["--reading", "repaired"], twins).contains("Successor 1 of 1: ok, {a}"));
    assert!(!explain(&[], "{a},b. {a},<^>b :- ok.").contains("reading"));
}

#[test]
fn no_name_reaches_tex_as_it_is() {
    let tex = explain(&["--latex"], r"'\end{x}$&#^id_%~花'. <^>a :- 'b}'.");
    let escaped = r"{\char92}end{\char123}x{\char125}{\char36}{\char38}{\char35}{\char94}id{\char95}{\char37}{\char126}\qlmntalchar{82B1}";
    assert!(
        tex.contains(escaped) && tex.contains(r"$\gamma$$^{\mathit{id}}$"),
        "{tex}"
    );
    assert!(tex.is_ascii());
    assert_eq!(tex.matches('{').count(), tex.matches('}').count());
}

#[test]
fn a_process_too_large_for_the_reference_is_a_limit() {
    let outcome = qlmntal(&["explain", "-"], "a,".repeat(100_000) + "a. a :- b.");
    assert_eq!(outcome.status, 3);
    assert!(
        outcome.stderr.contains("too large for the reference"),
        "{outcome:?}"
    );
}
