//! D5 and D6: which rules are well formed, and what normalisation makes of them.

use qlmntal_spec::{Rule, parse, parse_property, parse_unchecked_rule};

use crate::{error, rule};

const ILL_FORMED: &[(&str, &str)] = &[
    ("a(X) :- b", "link-once-in-rule"),
    ("<*>a(X) :- b", "link-once-in-rule"),
    ("a(X) :- <^>b(X)", "link-once-in-rule"),
    ("a(X) :- b(X),c(X)", "link-too-often-in-rule"),
    ("a(X) :- b(X),c(X),d(X)", "link-too-often-in-rule"),
    ("<^>a(X,X,X) :- b", "link-too-often-in-rule"),
    ("<1,3>a(X) :- b(X)", "link-leaves-its-scope"),
    ("a(X,X) :- b(X),<2>c(X)", "link-leaves-its-scope"),
    ("<^>(a(X),<*>b(X)) :- c", "link-leaves-its-scope"),
    ("M<*>a(X) :- N<2>b(X)", "link-in-two-quantifiers"),
    ("a(X),<^>b(X) :- c(X)", "link-into-negation"),
    ("<^>b(X) :- c(X)", "link-into-negation"),
    ("M<^>a(X),N<^>b(X) :- c", "link-into-negation"),
    (
        "M<+>{N<+>+X},N<+>{M<+>+X} :- ok",
        "link-across-opposite-nesting",
    ),
    ("$p :- {$p}", "context-at-top-of-head"),
    ("{$p,$q} :- {$p},{$q}", "two-contexts-in-membrane"),
    ("{$p},{$p} :- $p", "context-twice-in-head"),
    ("{a,$p} :- ok", "context-dropped"),
    ("{$p} :- <^>$p", "context-dropped"),
    ("{$p} :- {$p},{$p}", "context-copied"),
    ("a :- $p", "context-not-in-head"),
    ("<^>{a,$p} :- {$p}", "context-escapes-negation"),
    ("{<2>$p} :- <2>{$p}", "context-quantified-alone"),
    ("<2>{$p} :- $p", "context-leaves-its-scope"),
    ("X=Y :- a(X,Y)", "connector-alone-in-head"),
    ("X=Y,Y=Z :- a(X,Z)", "connector-alone-in-head"),
    ("{X=Y},a(X) :- a(Y)", "connector-alone-in-head"),
    ("<+>a :- <*>b", "unbounded-in-body-alone"),
    ("<2>M<+>a :- M<+>b", "unbounded-in-body-alone"),
    ("<?><?>a :- <?>b", "unbounded-copy-can-be-empty"),
    ("<+><^>a :- b", "unbounded-copy-can-be-empty"),
    ("<?><2><0,1>a :- b", "unbounded-copy-can-be-empty"),
    ("<^><1,>0 :- b", "unbounded-copy-can-be-empty"),
    ("go :- <999999999999>a", "bound-too-large"),
    ("go :- <-99999999999999999999,1>a", "bound-too-large"),
];

#[test]
fn ill_formed_rules_are_refused_for_their_cause() {
    for (text, code) in ILL_FORMED {
        assert_eq!(error(text).code(), *code, "{text}");
        assert!(error(text).hint().is_some(), "{text}");
    }
}

#[test]
fn built_rules_get_the_same_checks() {
    for (text, code) in ILL_FORMED
        .iter()
        .filter(|(_, code)| *code != "bound-too-large")
    {
        let (head, body) = parse_unchecked_rule(text).unwrap();
        assert_eq!(
            Rule::new(None, head, body).unwrap_err().first().code(),
            *code,
            "{text}"
        );
    }
}

#[test]
fn rules_are_normalised() {
    for (text, expected) in [
        ("a :- b, {<^>(c(X),{$p})}", "a :- b, {}"),
        ("a(X,X,X_1) :- b(X,X,X_1)", "a(X,X,X_1) :- b(X_2,X_2,X_1)"),
        ("a(X), X=Y, Z=Y :- b(Z)", "a(Z) :- b(Z)"),
        ("Z=Y, X=Y, a(X) :- b(Z)", "a(Z) :- b(Z)"),
        ("a(X,Y), X=Y :- X=X", "a(Y,Y) :- X_1=X_1"),
        ("<+>X=Y, <+>a(X) :- <+>b(Y)", "<+>0, <+>a(Y) :- <+>b(Y)"),
        ("<^>(a(X), X=Y) :- b", "<^>a(Y) :- b"),
        ("<?><+>a, <?><?>b :- <1,3>c", "<?><+>a, <?><?>b :- <1,3>c"),
        ("<*>{<?>a} :- 0", "<*>{<?>a} :- 0"),
    ] {
        assert_eq!(format!("{:#}", rule(text)), expected);
        let (head, body) = parse_unchecked_rule(text).unwrap();
        assert_eq!(Rule::new(None, head, body).unwrap(), rule(expected));
    }
}

#[test]
fn doubtful_rules_get_a_warning() {
    let cases: &[(&str, &[&str])] = &[
        ("{<+>a} :- ok", &["depends-on-reading"]),
        ("{{<2><^>a,$p}} :- $p", &["depends-on-reading"]),
        ("{<+>a,$p},{<2>b},<*>{c} :- $p,{<*>d}", &[]),
        ("lock\n{idle} :- {busy}", &["bracket-on-next-line"]),
        ("lock {idle} :- f (a)", &[]),
        ("M<1,3>a,M<1,2>b :- c", &["label-with-two-bounds"]),
        ("<1,3>a :- <1,2>b", &["label-with-two-bounds"]),
        ("<1,3>a,<0,2>b :- <1,3>c,<0,2>d", &[]),
        ("M<*>a,M<+>b :- M<*>c,M<+>d", &[]),
    ];
    for (text, codes) in cases {
        let warnings = parse("test.lmn", text).unwrap().warnings;
        assert_eq!(
            warnings
                .iter()
                .map(|warning| warning.code())
                .collect::<Vec<_>>(),
            *codes,
            "{text}"
        );
    }
    let warnings = parse("test.lmn", "{<+>a} :- ok").unwrap().warnings;
    assert!(warnings[0].message().contains("--reading repaired"));
}

#[test]
fn a_property_is_a_head_alone() {
    let property = parse_property("<2>{a(X),$p}, <^>b(Y).").unwrap();
    assert_eq!(property, rule("<2>{a(X),$p}, <^>b(Y) :- <2>{a(X),$p}"));
    for (text, code) in [
        ("a :- b", "unwanted-rule"),
        ("a. b", "extra-statement"),
        ("", "missing-term"),
        ("$p", "context-at-top-of-head"),
    ] {
        assert_eq!(
            parse_property(text).unwrap_err().first().code(),
            code,
            "{text}"
        );
    }
}
