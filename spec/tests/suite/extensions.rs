//! Guards, anchors and grids: what is accepted, how it prints, and why the rest is refused.

use qlmntal_spec::{
    Diagnostics, Language, Program, Rule,
    tree::{RuleTree, Type},
};

fn rule(text: &str) -> Result<Rule, Diagnostics> {
    Ok(Language::FULL.parse("f", text)?.program.rules.remove(0))
}

#[test]
fn rules_print_in_a_form_that_reads_back() {
    for (text, printed) in [
        (
            "n(X) :- Z>0, Z=Y*2, X+1=Y | m(Z,Z)",
            "n(X) :- Y = X+1, Z = Y*2, Z > 0 | m(Z,Z)",
        ),
        (
            "a($x) :- ground($x) | R=$x, {$x[R]}",
            "a($x) :- ground($x) | $x[R], {$x[R]}",
        ),
        ("a(X,R) :- unary(X) | R=X", "a(X,R) :- unary(X) | R=X"),
        (
            "a(X,Y), $g[X,Y] :- ground($g) | ",
            "a(X,Y), $g[X,Y] :- ground($g) | 0",
        ),
        (
            "a(X) \\ b :- X=\\= -007 | c(X)",
            "a(X), b :- X =\\= -7 | a(X), c(X)",
        ),
        ("a(X) \\ b(X) :- c(X)", "a(X), b(X) :- a(X_1), c(X_1)"),
        (
            "p(X) :- Y= -(X-1)*(2-'-'(3)) mod 4 | 0",
            "p(X) :- Y = ('-'(X-1))*(2-('-'(3))) mod 4 | 0",
        ),
        (
            "p(X) :- float(X) <. .5 *. -.Y, Y=1e3 | 0",
            "p(X) :- Y = 1000.0, float(X) <. 0.5 *. (-.Y) | 0",
        ),
        (
            "{t,$p} :- \\+($p=($q,m(L))) | {$p}",
            "{t, $p, Not1<^>m(L)} :- {$p}",
        ),
        ("a(X), <^>(X=Y, b(Y)) :- c(X)", "a(X), <^>b(X) :- c(X)"),
        (
            "M<+>a, N<+>b :- M<+>N<+>o(Z), N<+>M<+>i(Z)",
            "M<+>a, N<+>b :- M<+>N<+>o(Z), N<+>M<+>i(Z)",
        ),
        ("a :- | b", "a :- b"),
        (
            "p(X) :- X<3,5>X, 0<1,2>0 | <1,2>a",
            "p(X) :- X < 3, 5 > X, 0 < 1, 2 > 0 | <1,2>a",
        ),
    ] {
        let checked = rule(text).unwrap();
        assert_eq!(checked.to_string(), printed);
        assert_eq!(rule(printed).unwrap().to_string(), printed);
        let unchecked = checked.resolved();
        assert_eq!(unchecked.check().unwrap(), checked);
        let derived = RuleTree::parse(&format!("{unchecked:#}")).unwrap();
        assert_eq!(derived.check().unwrap(), checked);
        assert!(Language::PAPER.parse("f", text).is_err(), "{text}");
    }
}

#[test]
fn a_test_belongs_to_its_innermost_variable_and_a_type_to_its_own() {
    let rule = rule("k(K), <*>n(X) :- Y=X-K, Y=K, W=Y, W>0, X\\==a | 0").unwrap();
    let analysis = rule.analysis();
    let tests = analysis.tests.iter();
    let owners: Vec<_> = tests
        .map(|test| (test.condition.to_string(), test.owner.as_deref()))
        .collect();
    let expected = [
        ("Y = K", None),
        ("Y = X-K", Some("X")),
        ("W = Y", None),
        ("W > 0", None),
        ("X \\== a", Some("X")),
    ];
    assert_eq!(owners, expected.map(|(test, owner)| (test.into(), owner)));
    assert_eq!(
        analysis.types,
        [("K".into(), Type::Int), ("X".into(), Type::Int)]
    );
}

#[test]
fn grids_that_share_a_quantifier_are_one() {
    let text = "<1,2>(A<2>a, B<2>b, C<2>c) :- <1,2>(A<2>B<2>x(X), B<2>A<2>x(X), B<2>C<2>y(Y), C<2>B<2>y(Y))";
    let rule = rule(text).unwrap();
    let [grid] = &rule.analysis().grids[..] else {
        panic!("one grid")
    };
    assert_eq!((grid.around.len(), grid.members.len()), (1, 3));
}

/// `»` marks the place of the error.
pub fn assert_refused(cases: &[(&str, &str)]) {
    for &(marked, code) in cases {
        let errors = Language::FULL
            .parse("f", &marked.replace('»', ""))
            .expect_err(marked);
        let error = errors.first();
        let column = marked.find('»').unwrap() + 1;
        assert_eq!((error.code(), error.column()), (code, column), "{marked}");
        assert!(error.hint().is_some(), "{marked}");
    }
}

#[test]
fn ill_formed_rules_are_refused_with_place_and_cause() {
    assert_refused(&[
        ("n(X) :- X>»Y | ok", "unbound-variable"),
        ("n(X) :- »Y=:=X+1 | m(Y)", "unbound-variable"),
        ("a :- »X=Y+1, Y=X+1 | b", "unbound-variable"),
        ("a :- b(»$x)", "context-not-in-head"),
        ("n(X) :- »even(X) | ok", "unknown-test"),
        ("n(X) :- »int(X,X,X) | ok", "unknown-test"),
        ("n(X) :- X=»f(a) | ok", "unknown-operation"),
        ("n(»$x) :- m($x)", "untyped-context"),
        ("a(X), b(»X) :- int(X) | ok", "value-twice-in-head"),
        ("»$x[L] :- int($x) | a(L)", "value-unattached"),
        ("n(X) :- int(X), X»<.1.0 | ok", "conflicting-types"),
        ("n(X) :- Y=X+1, »string(Y) | ok", "conflicting-types"),
        ("a(X,Y), $g[X,Y] :- »int($g) | ok", "conflicting-types"),
        (
            "a(X,Y), $g[X,Y] :- ground($g) | b(»$g)",
            "conflicting-types",
        ),
        ("<*>n(X) :- int(X) | m(»X)", "value-outside-its-scope"),
        ("<*>n(X) :- Y=X+1 | m(»Y)", "value-outside-its-scope"),
        ("<^>n(X) :- int(X) | m(»X)", "value-outside-its-scope"),
        (
            "M<1,>{r(V),N<1,>a(X)}, N<1,>{M<1,>b(X)} :- int(V) | N<1,>d(»V)",
            "value-outside-its-scope",
        ),
        ("M<*>a(X), N<*>b(Y) :- X»<Y | ok", "test-across-scopes"),
        ("n(X) :- \\+(X»>0) | ok", "malformed-negation"),
        ("a :- \\+(»$p=($q,b)) | ok", "context-not-in-head"),
        ("a :- »\\+b", "test-outside-guard"),
        ("a :- b | c »| d", "stray-character"),
        ("a \\ b »\\ c :- d", "stray-character"),
        ("a(»$x).", "context-in-process"),
        ("a(X), <^>(b(»X), c(X)) :- d(X)", "link-into-negation"),
        ("a(X), b(X), <^>c(»X) :- d", "link-into-negation"),
        ("a(X), <^><2>b(»X) :- c(X)", "link-into-negation"),
        ("a(X), <^>b(»X) :- c", "link-into-negation"),
        ("M<^>a(X), N<^>b(»X) :- c", "link-into-negation"),
        ("<^>(a(X), <2>b(»X)) :- c", "link-leaves-its-scope"),
        ("M<+>{»N<+>+X}, N<+>{M<+>+X} :- ok", "greedy-grid-in-head"),
        (
            "M<2>(N<2>a(X), »M<2>c), N<2>M<2>b(X) :- ok",
            "grid-inside-itself",
        ),
        (
            "M<1,>a :- M<1,>»N<1,>o(Z), N<1,>M<1,>i(Z)",
            "unbounded-in-body-alone",
        ),
        (
            "»M<?>N<?>a(X) :- N<?>M<?>b(X)",
            "unbounded-copy-can-be-empty",
        ),
        (
            "A<2>B<2>a(X), A<2>C<2>D<2>b(Y) :- B<2>A<2>a(X), A<2>D<2>C<2>b(»Y)",
            "nested-grids",
        ),
    ]);
}

#[test]
fn a_guard_has_warnings_of_its_own_and_silences_others() {
    let codes = |text| {
        let warnings = Language::FULL.parse("f", text).unwrap().warnings;
        warnings
            .iter()
            .map(|warning| warning.code())
            .collect::<Vec<_>>()
    };
    assert_eq!(codes("p(1). p(X) :- X<2.0 | r."), ["never-holds"]);
    assert!(codes("p(1,1). p(X,Y) :- X<1, Y>abs(X) | r.").is_empty());
    assert!(codes("p(1). p(X) :- Y=X+1, Z=k | p(Y), q(Z). p(5), q(k) :- .").is_empty());
}

#[test]
fn a_property_may_have_a_guard() {
    let property = |text| Language::FULL.property(&Program::default(), text);
    let (rule, _) = property("n(X),n(Y) :- X=:=Y |").unwrap();
    assert_eq!(rule.to_string(), "n(X), n(Y) :- X =:= Y | n(X), n(Y)");
    assert_eq!(
        property("a(X),<^>b(X)").unwrap().0.analysis().anchors.len(),
        1
    );
    for (text, meant) in [
        ("n(3) :-", "n(3)"),
        ("n(3), ", "n(3)"),
        ("n(X) :- X>0", "n(X) :- X>0 |"),
        ("n(X) :- X<3,5>X.", "n(X) :- X<3, 5>X |"),
        ("{$p} :- \\+($p=($q,a))", "{$p} :- \\+($p=($q,a)) |"),
    ] {
        assert_eq!(property(text).unwrap().0, property(meant).unwrap().0);
    }
    for (text, code) in [
        ("n(X) :- X>0 | ok", "unwanted-rule"),
        ("a \\ b :-", "unwanted-rule"),
        ("n(X) :- m(X)", "unknown-test"),
    ] {
        let errors = property(text).unwrap_err();
        assert_eq!(errors.first().code(), code);
        assert!(errors.first().hint().unwrap().contains("body"), "{text}");
    }
}

#[test]
fn a_tree_that_fuses_two_values_takes_only_hyperlinks() {
    let text = "a(X), b(Y) :- ground(X), ground(Y) | X >< Y.";
    let parsed = Language::FULL
        .parse("f", text)
        .unwrap()
        .program
        .rules
        .remove(0);
    let mut tree = parsed.tree().clone();
    tree.guard.truncate(2);
    assert_eq!(tree.check().unwrap(), parsed);
}
