//! Traces and explanations of rules with guards, anchors and grids.

use qlmntal::trace;
use qlmntal_reference::Budget;

use crate::{explanations::explain, traces::flags_exactly};

/// Checks the cases of one step, in which `# slip` marks each wrong line.
#[track_caller]
fn cases(program: &str, cases: &str) {
    flags_exactly(
        &format!("version: 2\nprogram: |\n  {program}\nsteps:\n- cases:{cases}"),
        "# slip",
    );
}

#[test]
fn values_are_those_of_one_match() {
    cases(
        "p(1,f(a)), p(2,g(L,L)). p(X,Y) :- Z=X+1, ground(Y) | q(Z).",
        "
  - values: {X: 1, Y: f(a), Z: 2}
  - values: {X: 2, Y: 'g(K,K)'}
  - values: {'Y[A]': 'a(B), f(B,A)'}
  - values: {X: 1, Y: f(a), Z: 3} # slip
  - values: {X: 1, Y: 'g(K,K)'} # slip
  - values: {X: 1.0} # slip
  - values: {W: 1} # slip
  - values: {} # slip",
    );
    cases(
        "e(P,Q), w(P,Q). e(A,B), $g[A,B] :- ground($g) | ok.",
        "
  - values: {'$g[U,V]': 'w(U,V)'}
  - values: {'$g[U,V]': 'w(V,U)'} # slip
  - values: {'$g[U,V]': U=V} # slip",
    );
}

#[test]
fn a_test_is_one_of_the_rule_and_has_its_verdict() {
    cases(
        "n(0), n(5), n(a). n(X) :- Y=10/X, Y>1 | m(Y).",
        "
  - {values: {X: 5}, tests: [{test: Y = 10/X, holds: true}, {test: 2 > 1, holds: true}]}
  - {values: {X: 0}, tests: [{test: Y = 10/X, holds: false}], blocked: true}
  - {values: {X: a}, tests: [{test: int(X), holds: false}], matches: true, blocked: true}
  - {values: {X: 5}, tests: [{test: Y > 1, holds: false}]} # slip
  - {values: {X: 0}, tests: [{test: Y > 1, holds: false}]} # slip
  - {values: {X: 0}, result: 'n(5), n(a)'} # slip
  - {values: {X: 5}, blocked: true} # slip
  - tests: [{test: Y >= 1}] # slip
  - tests: [{test: X > 1}] # slip
  - tests: [{test: 3 > 1}] # slip
  - tests: [{test: Y > 1}, {test: Y > 1}] # slip
  - tests: [] # slip
  - blocked: true # slip",
    );
}

#[test]
fn a_copy_has_its_own_tests_and_shares_the_outer_values() {
    cases(
        "k(1), n(2). k(K), <1>n(X) :- X>K | <1>m(X,K).",
        "
  - unrolled: k(K), <0>n(X), n(A) :- A>K, X>K | <0>m(X,K), m(A,K)
  - unrolled: k(K), <0>n(X), n(A) :- X>K, int(A) | <0>m(X,K), m(A,K) # slip
  - unrolled: k(K), <0>n(X), n(A) :- X>K, K>A | <0>m(X,K), m(A,K) # slip
  - unrolled: k(K), <0>n(X), n(A) :- X>K, A>K | <0>m(X,K), m(K,A) # slip
  - values: {K: 1, X7: 2}
  - values: {K7: 2} # slip",
    );
}

#[test]
fn neg_has_the_outer_values_and_the_anchors() {
    cases(
        "n(5), m(3). n(X), <^>m(Y) :- Y>X | ok.",
        "
  - negcond: [{neg: '{m(Z),$γ^ct,γ^id} :- Z>5 | 0', holds: true}]
  - negcond: [{neg: '{m(Y),$γ^ct,γ^id} :- Y>X | 0'}]
  - negcond: [{neg: '{m(Y),$γ^ct,γ^id} :- Y>3 | 0'}] # slip
  - negcond: [{neg: '{m(Y),$γ^ct,γ^id} :- Y>5, 1>0 | 0'}] # slip
  - negcond: [{neg: '{m(Y),$γ^ct,γ^id}'}] # slip",
    );
    cases(
        "e(P,Q), b(P), c(Q). e(X,Y), M<^>b(Y), N<^>c(X) :- d(X,Y).",
        "
  - negcond: [{cxt: '{X^id(A),b(A),Y^id(B),c(B),γ^id}', holds: true}]
  - negcond: [{cxt: '{Y^id(A),b(A),X^id(B),c(B),γ^id}'}] # slip
  - negcond: [{cxt: '{b(X),c(Y),γ^id}'}] # slip
  - negcond: [{neg: '{X^id(X),Y^id(Y),b(Y),$γ^ct,γ^id}'}]
  - negcond: [{neg: '{X^id(X),Y^id(Y),b(X),$γ^ct,γ^id}'}] # slip",
    );
    cases(
        "e(P,Q), b(P), c(Q). e(X,Y), <^>b(Y) :- d(X,Y).",
        "
  - eq: ['e(X,Y), <^>b(Y) :- d(X,Y)']
    negcond: [{cxt: '{Y^id(A),c(A),b(X),γ^id}'}]
  - eq: ['e(X,Y), <^>b(Y) :- d(X,Y)']
    negcond: [{cxt: '{Y^id(A),c(A),b(Other),γ^id}'}] # slip",
    );
}

#[test]
fn a_grid_unrolls_under_its_other_quantifiers() {
    cases(
        "go. go :- M<1>{N<1>o(Z)}, N<1>M<1>i(Z).",
        "
  - eq: ['go :- M<0>{N<1>o(Z)}, {N<1>o(A)}, N<1>(M<0>i(Z), i(A))']
  - eq: ['go :- M<0>{N<1>o(Z)}, {K<1>o(A)}, N<1>M<0>i(Z), K<1>i(A)'] # slip",
    );
}

#[test]
fn a_wrong_rule_is_answered_with_the_unrolling_that_differs_least() {
    for (line, nearest) in [
        (
            "<0,>n(X), n(X1) :- Y=X+1, Y1=X1-1 | <0,>m(Y), m(Y1)",
            "<0,∞>n(X), n(X1) :- Y = X+1, Y1 = X1+1 | <0,∞>m(Y), m(Y1), with `Y1 = X1+1` in the guard where the claim has `Y1 = X1-1` in the guard",
        ),
        (
            "<1,>n(A), n(B) :- C=A+1, D=B+1 | <1,>m(C), m(D)",
            "<0,∞>n(A), n(B) :- C = A+1, D = B+1 | <0,∞>m(C), m(D), with `<0,∞>` in the head",
        ),
        (
            "<-1,>n(A), n(B), n(E) :- C=A+1, D=B+1, F=E+1 | <-1,>m(C), m(D), m(E)",
            "m(D), m(F), with `m(F)` in the body where the claim has `m(E)` in the body",
        ),
        (
            "<0,>n(A), n(B) :- C=A+1, D=B+1 | <0,>m(C)",
            "with `m(D)` in the body, which the claim lacks",
        ),
        (
            "<0,>n(A), n(B), x :- C=A+1, D=B+1 | <0,>m(C), m(D)",
            "m(D), without the claim's `x` in the head",
        ),
    ] {
        let program = "n(1). <1,>n(X) :- Y=X+1 | <1,>m(Y).";
        let text = format!("version: 2\nprogram: {program}\nsteps: [eq: ['{line}']]");
        let slips = trace::check("t.yaml", &text, &Budget::default())
            .unwrap()
            .slips;
        assert!(slips[0].actual.contains(nearest), "{slips:#?}");
    }
}

#[test]
fn version_1_stays_in_the_fragment() {
    for (program, case, cause) in [
        ("n(X) :- X>0 | a.", "{}", "needs `version: 2`"),
        ("a :- b.", "{values: {}}", "needs `version: 2`"),
        ("a :- b.", "{tests: []}", "needs `version: 2`"),
        ("a :- b.", "{unrolled: 'a :- 1>0 | b'}", "guard"),
    ] {
        let text = format!("version: 1\nprogram: '{program}'\nsteps: [cases: [{case}]]");
        let error = trace::check("t.yaml", &text, &Budget::default()).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
    assert!(explain(&["--yaml"], "a. a :- b.").starts_with("version: 1\n"));
    assert!(explain(&["--yaml"], "a. a :- 1>0 | b.").starts_with("version: 2\n"));
}

#[test]
fn an_explanation_names_the_values_and_the_test() {
    for (program, words) in [
        ("n(3). n(X) :- X>0 | a.", "`X > 0` holds for `X = 3`."),
        (
            "n(3),n(4). n(X),n(Y) :- X+1>Y*2 | a.",
            "The test `X+1 > Y*2` fails for `X = 3`, `Y = 4`: it compares `4` with `8`.",
        ),
        (
            "n(f(b)). <+>n(X) :- X>0 | a.",
            "= f(b)`: `f(b)` is not an integer.",
        ),
        ("n(0). n(X) :- Y=1/X | n(Y).", "`1/X` has no result."),
        (
            "n(a). n(X), <^>m(Y) :- Y>X | m(1).",
            "`int(X)`, which the guard implies, fails for `X = a`",
        ),
        ("n(f({b})). n(X) :- ground(X) | a.", "`X` finds no value"),
        (
            "n(1),m(2). n(X), <^>m(Y) :- Y>X | a.",
            "neg: {m(Y), $γ^ct, γ^id} :- Y > 1 | 0",
        ),
        (
            "a(P),b(P). a(X), <^>b(X) :- c(X).",
            "cxt: {X^id(P), b(P), γ^id}",
        ),
        (
            "go. go :- M<1>N<1>o(Z), N<1>M<1>i(Z).",
            "also under the other quantifiers of its grid",
        ),
    ] {
        let text = explain(&[], program);
        assert!(text.contains(words), "{text}");
        assert!(explain(&["--latex"], program).is_ascii());
    }
}
