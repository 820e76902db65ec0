//! Contexts with links, rules in membranes, rule sets, modules, `uniq` and hyperlinks.

use qlmntal_spec::{
    Language, Program,
    tree::{Placement, Timing},
};

use crate::extensions::assert_refused;

fn program(language: &Language, text: &str) -> Program {
    match language.parse("f", text) {
        Ok(parsed) => parsed.program,
        Err(errors) => panic!("{text}: {errors}"),
    }
}

fn placements(language: &Language, text: &str) -> Vec<String> {
    let describe = |placement: Placement| {
        let places = [
            (placement.at_top, "top"),
            (placement.by_token, "token"),
            (placement.everywhere, "all"),
        ];
        let mut words: Vec<_> = places
            .iter()
            .filter(|place| place.0)
            .map(|place| place.1.to_owned())
            .collect();
        words.extend((placement.timing != Timing::Step).then(|| format!("{:?}", placement.timing)));
        words.join(" ")
    };
    let rules = program(language, text).rules;
    rules
        .iter()
        .map(|rule| describe(rule.analysis().placement))
        .collect()
}

#[test]
fn programs_print_in_a_form_that_reads_back() {
    for (text, printed) in [
        (
            "{a. go @@ n(A) :- A>0 | m(B,B,A). b}",
            "{a, b, (go @@ n($p) :- $p > 0 | m(X,X,$p))}.",
        ),
        ("{(a(A):-b(A)), (a(B):-b(B))}", "{(a(X) :- b(X))}."),
        ("a :- {b :- (c :- d)}", "0.\na :- {(b :- (c :- d))}."),
        (
            "{a(X),b(X)}, {c(X),{d(X)}}, e(X)",
            "e(X), {a(b)}, {c(L0), {d(L0)}}.",
        ),
        (
            "a(X) :- {b(X),c(X)}, d(X), {e(X,X)}",
            "0.\na(X) :- {b(X_1), c(X_1)}, d(X), {e(X_2,X_2)}.",
        ),
        (
            "a :- <1,2>{p(X) :- X<3,5>X | b}",
            "0.\na :- <1,2>{(p($p) :- $p < 3, 5 > $p | b)}.",
        ),
        ("(a :- b), a", "a.\na :- b."),
        (
            "{$a[A|*B],@a}/ :- {$a[A|*B]}, @a, @a",
            "0.\n{$a[A|*_a], @a}/ :- {$a[A|*_a]}, @a, @a.",
        ),
        ("{r($p)} :- s=$p", "0.\n{r(_1), $p[_1]} :- s(_2), $p[_2]."),
        ("a(!A,!B), {!B=L}, b(L)", "a(!H0,!H1), b(L0), {L0=!H1}."),
        (
            "a(!X), b(!X) :- c(!Y)",
            "0.\na(X), b(X_1) :- hlink(X), X == X_1, new(Y) | c(Y).",
        ),
        (
            "a($x), b($x) :- num($x,N) | c(N)",
            "0.\na($x), b($x_1) :- N = num($x), hlink($x), $x == $x_1 | c(N).",
        ),
        (
            "a(X,Y) :- X >< Y",
            "0.\na(X,Y) :- hlink(X), hlink(Y) | X >< Y.",
        ),
        (
            "a(X,Y) :- uniq(X), '+'(Y,1,Z), uniq(Z) | b",
            "0.\na($p,$q) :- $r = $q+1, uniq($p,$r) | b.",
        ),
        (
            "{'$history'{(a(A):-uniq(A)|b), '$fired'(1)}}",
            "{'$history'{(a($p) :- uniq($p) | b), '$fired'(1)}}.",
        ),
        (
            "{a. {'$callback'(zerostep). a :- b}}",
            "{a, {'$callback'(zerostep), (a :- b)}}.",
        ),
        (
            "{system_ruleset. '$callback'(zerostep). a :- b}",
            "0.\n{system_ruleset, '$callback'(zerostep), (a :- b)}.",
        ),
        (
            "a. initial_ruleset{a :- b}",
            "a, initial_ruleset{(a :- b)}.",
        ),
        (
            "{module(m). m.f :- m.f}, {m.f}",
            "{module(m), ('m.f' :- 'm.f')}, {'m.f', ('m.f' :- 'm.f')}.",
        ),
    ] {
        assert_eq!(program(&Language::FULL, text).to_string(), printed);
        assert_eq!(program(&Language::FULL, printed).to_string(), printed);
        assert!(Language::PAPER.parse("f", text).is_err(), "{text}");
    }
}

#[test]
fn rules_count_in_file_order_and_know_where_they_act() {
    let text = "a :- {b :- c}. {b :- c}. {system_ruleset. d :- e}. {'$callback'(zerostep). f :- g}.
                initial_system_ruleset{h :- i}. {module(m). m.f :- j}. m.f.";
    let expected = [
        "top",
        "token",
        "",
        "all",
        "top ZeroStep",
        "token InitialEverywhere",
        "top token",
    ];
    assert_eq!(placements(&Language::FULL, text), expected);
    assert_eq!(placements(&Language::FULL.like_slim(), text)[2], "token");
}

#[test]
fn markers_without_rules_stay_in_the_fragment() {
    let text = "{system_ruleset}, initial_ruleset{a}, {'$callback'(zerostep)}, '$history'{}, {module(m)}, 'm.f'. a(X,Y) :- '><'(X,Y).";
    let full = program(&Language::FULL, text);
    assert!(full.is_in_fragment());
    assert_eq!(
        full.to_string(),
        program(&Language::PAPER, text).to_string()
    );
}

#[test]
fn an_included_file_supplies_modules() {
    let language = Language::FULL.including(
        "lib",
        "{module(m). m.f :- n.g}. {module(n). n.g :- ok}. x :- y.",
    );
    let parsed = language.parse("f", "go. go :- {m.f}.").unwrap();
    let rules: Vec<_> = parsed
        .program
        .rules
        .iter()
        .map(ToString::to_string)
        .collect();
    assert_eq!(
        rules,
        [
            "go :- {'m.f', ('m.f' :- 'n.g')}",
            "'m.f' :- 'n.g', ('n.g' :- ok)",
            "'n.g' :- ok"
        ]
    );
    assert_eq!(
        (parsed.warnings[0].code(), parsed.warnings[0].file()),
        ("not-included", "lib")
    );
    let errors = Language::FULL
        .including("lib", "a.")
        .parse("f", "a.")
        .unwrap_err();
    assert_eq!(
        (errors.first().code(), errors.first().file()),
        ("not-included", "lib")
    );
}

#[test]
fn like_slim_gives_each_context_a_bundle() {
    let program = program(&Language::FULL.like_slim(), "{a,$p} :- $p");
    assert_eq!(program.rules[0].to_string(), "{a, $p[|*_p]} :- $p[|*_p]");
}

#[test]
fn a_process_keeps_the_rules_at_its_top_level() {
    assert_eq!(
        Language::FULL.process("(a:-b), a").unwrap().to_string(),
        "a, (a :- b)"
    );
}

#[test]
fn ill_formed_programs_are_refused_with_place_and_cause() {
    assert_refused(&[
        ("{(a »:- b)} :- c", "rule-in-head"),
        ("{a(X),b(X),{c(»X)}}", "link-three-times-in-process"),
        ("f((a »:- b))", "rule-as-argument"),
        ("{a(X) :- b(X). c(»Y) :- d}", "link-once-in-rule"),
        ("{$p[X]} :- »$p[X,Y], a(Y)", "context-links-differ"),
        ("{$p} :- »$p[]", "context-links-differ"),
        ("{»$p[X,X]} :- 0", "context-links-differ"),
        ("{»$p[|*Z]} :- 0", "context-dropped"),
        ("{$p[|*Z]}, {$q[|*»Z]} :- 0", "bundle"),
        ("{$p[|*Z]} :- f(»*Z)", "bundle"),
        ("»@p :- @p", "context-at-top-of-head"),
        ("{@p,»@q} :- @p", "two-contexts-in-membrane"),
        ("<*>{@p} :- »@p", "context-leaves-its-scope"),
        ("{»@p}.", "context-in-process"),
        ("{a»}@b :- c", "membrane-suffix"),
        ("a :- »{system_ruleset. b :- c}", "misplaced-rule-set"),
        ("{»initial_ruleset{b :- c}}", "misplaced-rule-set"),
        ("»{'$callback'(zerostep), x. b :- c}", "misplaced-rule-set"),
        ("»'$callback'(gettime). {a :- b}", "callback"),
        ("a. a :- »io.use.", "module"),
        ("<*>a(X) :- »uniq(X) | 0", "uniq-under-quantifier"),
        ("a(X) :- »new(X) | 0", "new-of-bound-variable"),
        ("<*>a :- <*>b(!»H)", "new-hyperlink-in-copies"),
        ("a(!»X) :- int(X) | 0", "conflicting-types"),
        ("a(!X»:1)", "hyperlink-attribute"),
        ("a :- »new($x,1) | b($x)", "hyperlink-attribute"),
        ("!X »>< !Y", "misplaced-fusion"),
        ("a(!X,!Y) :- !X »>> !Y", "hyperlink"),
    ]);
}
