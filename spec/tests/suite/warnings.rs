//! Programs that are legal, and most likely not what was meant.

use qlmntal_spec::{Diagnostic, Language, Program, parse};

use crate::error;

fn summary(warnings: &[Diagnostic]) -> Vec<(&'static str, usize, &str)> {
    warnings
        .iter()
        .map(|warning| (warning.code(), warning.column(), warning.hint().unwrap()))
        .collect()
}

#[test]
fn a_head_that_names_what_nothing_makes_is_shown_the_near_name() {
    for (text, column, near) in [
        (
            "{committed}. {commited,$p} :- {commited,b,$p}.",
            15,
            "an atom `committed` with no link",
        ),
        ("a(x). a :- b. b :- c.", 7, "an atom `a` with 1 link"),
        ("rm{idle}. {idle,$p} :- {$p}.", 11, "a membrane `rm{...}`"),
        (
            "go. go :- busy. <^>bsuy :- ok.",
            20,
            "an atom `busy` with no link",
        ),
    ] {
        let warnings = parse("f", text).unwrap().warnings;
        let hint = format!("did you mean {near}?");
        assert_eq!(
            summary(&warnings),
            [("never-made", column, &*hint)],
            "{text}"
        );
    }
    for text in [
        "a. c :- d. b :- c. a :- b.",
        "a :- b.",
        "p(007). X=7, p(Y), X=Y :- .",
    ] {
        assert!(parse("f", text).unwrap().warnings.is_empty(), "{text}");
    }
}

#[test]
fn a_property_is_held_to_what_the_program_can_reach() {
    let program: Program = "a. a :- b. c :- d. d :- c.".parse().unwrap();
    assert!(
        Language::FULL
            .property(&program, "a,<^>b")
            .unwrap()
            .1
            .is_empty()
    );
    let (_, warnings) = Language::FULL.property(&program, "b,d").unwrap();
    let hint = "rule 1 would make one, but its head can never match";
    assert_eq!(summary(&warnings), [("never-made", 3, hint)]);
    let (_, warnings) = Language::FULL.property(&program, "M<1,inf>a").unwrap();
    assert_eq!(warnings[0].code(), "malformed-quantifier");
}

#[test]
fn comparisons_that_look_like_a_quantifier_are_named() {
    for text in [
        "M<1,inf>a :- M<1,inf>b",
        "M<n, m> {a} :- M<n, m> b",
        "M<1,N>a :- M<1,N>b",
    ] {
        let warnings = parse("f", text).unwrap().warnings;
        assert_eq!(warnings[0].code(), "malformed-quantifier", "{text}");
    }
    assert_eq!(error("M<1,inf>a :- b").code(), "malformed-quantifier");
    assert!(parse("f", "X<1, Y>2").unwrap().warnings.is_empty());
}

#[test]
fn an_unclosed_string_is_blamed_though_a_later_one_ends_it() {
    let error = error("f(\"x).\ng(\"y\").");
    assert_eq!((error.code(), error.line()), ("unclosed-quote", 1));
}

fn places(text: &str) -> Vec<(&'static str, usize, usize)> {
    let warnings = Language::FULL.parse("f", text).unwrap().warnings;
    let place = |warning: &Diagnostic| (warning.code(), warning.line(), warning.column());
    warnings.iter().map(place).collect()
}

#[test]
fn two_underscores_are_one_link() {
    for (text, column) in [
        ("a(_),b(_)", 8),
        ("a(_). {b([_])}.", 11),
        ("a(_,_) :- b", 5),
        ("a(_) :- b(_)", 11),
        ("a(_,_) \\ b :- c", 5),
        ("<^>a(_,_) :- b", 8),
        ("go :- {a(_,_) :- b}", 12),
    ] {
        let mut found = places(text);
        found.retain(|warning| warning.0 != "never-made");
        assert_eq!(found, [("shared-underscore", 1, column)], "{text}");
    }
    for text in [
        "a(_X),b(_X)",
        "a(_), '_', b(\"_\")",
        "a(_). a(_) \\ a(X) :- b(X). <^>a(_) :- c.",
    ] {
        assert_eq!(places(text), [], "{text}");
    }
    let program: Program = "e(1,2)".parse().unwrap();
    let warnings = |text| Language::FULL.property(&program, text).unwrap().1;
    assert_eq!(warnings("e(_,_)")[0].code(), "shared-underscore");
    assert!(warnings("e(_,2)").is_empty());
    for text in ["a(_) :- b", "a(_,_,_)", "a(_,_,_) :- b"] {
        assert!(error(text).hint().unwrap().contains("wildcard"), "{text}");
    }
}

#[test]
fn a_line_for_the_preprocessor_is_a_comment() {
    for (line, column) in [
        ("#define N 3", 1),
        ("#define twice(x) (x + x)", 1),
        ("  # define N 3", 3),
        ("b. #define N 3", 4),
        ("#include lib.lmn", 1),
        ("# include \"lib.lmn\"", 1),
        ("\t#if 0", 2),
        ("#ifdef DEBUG", 1),
        ("#else", 1),
        ("#endif", 1),
    ] {
        let expected = [("preprocessor-directive", 2, column)];
        assert_eq!(places(&format!("a.\r\n{line}\r\nc.")), expected, "{line}");
    }
    assert_eq!(places("#if 0"), [("preprocessor-directive", 1, 1)]);
    for comment in [
        "#",
        "# a comment",
        "# define the rules",
        "# define X as the first link",
        "# include the last one",
        "# if X>0",
        "b. #if it is empty",
        "#defined above",
        "#iffy",
        "% #define N 3",
        "/*\n#define N 3\n*/",
        "b(\"\n#define N 3\").",
    ] {
        assert_eq!(places(&format!("a.\n{comment}\nc.")), [], "{comment}");
    }
}

#[test]
fn an_error_about_a_macro_shows_its_definition() {
    let text = "#define N 3\nn(X) :- X<N | ok.";
    let errors = Language::FULL.parse("f", text).unwrap_err();
    let labels = miette::Diagnostic::labels(errors.first()).unwrap();
    let labels: Vec<_> = labels.map(|label| (label.offset(), label.len())).collect();
    assert_eq!(labels, [(22, 1), (0, 11)]);
}
