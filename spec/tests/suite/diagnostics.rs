//! Bad text is refused with its cause and its place.

use miette::NarratableReportHandler;
use qlmntal_spec::{Diagnostic, parse};

use crate::error;

/// In each text, `»` stands before the place of the error.
fn assert_refused(cases: &[(&str, &str)]) {
    for (marked, code) in cases {
        let (before, after) = marked.split_once('»').unwrap();
        let error = error(&format!("{before}{after}"));
        let lines: Vec<_> = before.split('\n').collect();
        let place = (lines.len(), lines[lines.len() - 1].chars().count() + 1);
        assert_eq!(
            (error.code(), (error.line(), error.column())),
            (*code, place),
            "{marked}"
        );
        assert!(error.hint().is_some(), "{marked}");
        assert!(render(&error).contains("test.lmn"));
    }
}

fn render(error: &Diagnostic) -> String {
    let mut text = String::new();
    NarratableReportHandler::new()
        .render_report(&mut text, error)
        .unwrap();
    text
}

#[test]
fn full_lmntal_is_refused_by_name() {
    assert_refused(&[
        ("n(X) :- X>0 »| ok.", "guard"),
        ("n($x) :- int($x), $x =\\= 1 »| ok.", "guard"),
        ("a :- »| b.", "guard"),
        ("{$p} :- »\\+($p=a) | b.", "guard"),
        ("{a. a »:- b}.", "rule-inside-membrane"),
        ("{r »@@ a :- b}.", "rule-inside-membrane"),
        ("a :- (b »:- c).", "rule-inside-process"),
        ("{a,»@r} :- {@r}.", "rule-context"),
        ("{»$p[X|*Y]} :- a.", "context-with-links"),
        ("a(»$x) :- b($x).", "typed-context"),
        ("{a»}/ :- b.", "membrane-suffix"),
        ("{a»}/b.", "membrane-suffix"),
        ("a »\\ b :- c.", "simpagation"),
        ("a(»!H),b(!H).", "hyperlink"),
        ("a(X,Y) :- X »>< Y.", "hyperlink"),
        ("»io.print(a).", "module"),
        ("a :- f(»*X).", "bundle"),
        ("»[:/*inline*/ ' :].", "inline-code"),
        ("»typedef t(X) { a(X). }", "typedef"),
    ]);
}

#[test]
fn slips_are_named() {
    assert_refused(&[
        ("a, b(c») % end\nb(X) :- c(X).", "missing-period"),
        ("a :- b,\nc »:- d.", "missing-period"),
        ("{»a b}", "missing-comma"),
        ("»a <^>b :- c", "missing-comma"),
        ("a.\n»{b, c.\nd.", "unclosed-bracket"),
        ("{f»(a}", "unclosed-bracket"),
        ("f(a». b)", "unclosed-bracket"),
        ("a»).", "unopened-bracket"),
        ("a(»'b).\nc('d').", "unclosed-quote"),
        ("a. »/* b", "unclosed-comment"),
        ("a,»,b", "missing-term"),
        ("a.».", "missing-term"),
        ("a»,\n", "missing-term"),
        ("X=».", "missing-term"),
        ("»Foo(a).", "link-as-name"),
        ("a, »X.", "link-alone"),
        ("»m<+>a :- b", "malformed-quantifier"),
        ("»<,3>a :- b", "malformed-quantifier"),
        ("»<∞>a :- b", "infinite-lower-bound"),
        ("f(»<2>a) :- b", "quantifier-as-argument"),
        ("X=Y»=Z", "chained-relations"),
        ("a, »r @@ b :- c", "misplaced-rule-name"),
        ("»r @@ b.", "misplaced-rule-name"),
        ("{»$} :- a", "malformed-context"),
        ("a»; b", "stray-character"),
        ("'é', »あ", "stray-character"),
        ("a»\0", "stray-character"),
        ("a(X),b(X).\r\nc(»X).", "link-three-times-in-process"),
        ("»<2>a.", "quantifier-in-process"),
        ("{»$p}.", "context-in-process"),
    ]);
}

#[test]
fn lookalike_characters_are_named() {
    for (text, name) in [
        ("a，b", "full-width comma (U+FF0C)"),
        ("f(a）", "full-width right parenthesis"),
        ("a。", "ideographic full stop"),
        ("‘a’", "left curly single quote"),
        ("'a’", "right curly single quote"),
        ("a :− b", "minus sign"),
        ("ａ", "not the ASCII `a`"),
        ("a\u{200B}", "zero-width space"),
        ("\u{1B}[31ma\u{1B}[0m", "terminal colour code"),
    ] {
        assert!(
            error(text).message().contains(name),
            "{text}: {}",
            error(text)
        );
    }
}

#[test]
fn a_near_miss_between_quantifiers_is_explained() {
    for text in ["<+>a :- <*>b", "<+>a(X) :- <*>b(X)", "<+>{$p} :- <*>$p"] {
        assert!(
            error(text)
                .hint()
                .unwrap()
                .contains("<+> and <*> are different"),
            "{text}"
        );
    }
}

#[test]
fn independent_errors_are_all_reported() {
    let errors = parse("two.lmn", "a(X) :- b.\rok :- ok.\r{$p} :- c.\rd e").unwrap_err();
    let found: Vec<_> = errors
        .iter()
        .map(|error| (error.line(), error.code()))
        .collect();
    assert_eq!(
        found,
        [
            (1, "link-once-in-rule"),
            (3, "context-dropped"),
            (4, "missing-comma")
        ]
    );
    assert!(errors.to_string().starts_with("two.lmn:1:3: the link X"));
}

#[test]
fn a_long_line_is_not_quoted_whole() {
    let error = error(&format!(
        "\n\nf(X,X),{}f(X){}",
        "a,".repeat(5000),
        ",a".repeat(5000)
    ));
    assert_eq!((error.line(), error.column()), (3, 10_010));
    let text = render(&error);
    assert!(
        text.len() < 1000 && text.contains("line 3, column 3: one end"),
        "{text}"
    );
}
