//! The paper's functions, one at a time.

use qlmntal_reference::{
    Bounds, Budget, Rule, Term, card_cond, congruent_terms, derivations, expand,
    non_vacuous_successors, simp, successors, unroll,
};
use qlmntal_spec::{Program, Reading};

use crate::term;

fn expanded(rule: &str) -> Rule {
    let budget = Budget::default();
    expand(
        &Rule::from_spec(&rule.parse().unwrap(), &budget).unwrap(),
        &budget,
    )
    .unwrap()
}

fn congruent(p: &Term, q: &str) -> bool {
    congruent_terms(p, &term(q), &Budget::default()).unwrap()
}

#[test]
fn card_cond_holds_between_the_bounds() {
    let mut rule = expanded("<2,3>a :- <2,3>b");
    for copies in 0..5 {
        let [q] = &rule.cardinalities()[..] else {
            panic!("head and body share one quantifier");
        };
        assert_eq!(card_cond(q.bounds().unwrap()), (2..=3).contains(&copies));
        assert_eq!(simp(&rule.body).parts().len(), copies);
        rule = unroll(&rule, q, &Budget::default()).unwrap();
    }
}

#[test]
fn quantifiers_stay_apart_when_their_bounds_meet() {
    let rule = expanded("<1,3>a,<0,2>b :- ok");
    let rule = unroll(&rule, &rule.cardinalities()[0], &Budget::default()).unwrap();
    let bounds = Bounds {
        min: 0,
        max: Some(2),
    };
    let now = Vec::from_iter(rule.cardinalities().iter().map(|q| q.bounds().unwrap()));
    assert_eq!(now, [bounds, bounds]);
    let written = rule.to_spec().unwrap().to_string();
    assert_eq!(expanded(&written).cardinalities().len(), 2);
}

#[test]
fn fresh_names_avoid_those_of_the_rule() {
    let rule = expanded("<1>a(X),b(X1),b(X2) :- <1>c(X),d(X1,X2)");
    let rule = unroll(&rule, &rule.cardinalities()[0], &Budget::default()).unwrap();
    assert_eq!(simp(&rule.head).free_links().len(), 3);
}

#[test]
fn theta_holds_the_connector_that_joins_two_head_links() {
    let (process, budget) = (term("{a(Z),b(Z)}"), Budget::default());
    let rule = expanded("{a(X),b(Y),$p} :- c(X),d(Y),{$p}");
    let steps = derivations(&process, &rule, Reading::Printed, |_| true, &budget).unwrap();
    let [(derivation, result)] = &steps[..] else {
        panic!("there is one step");
    };
    assert!(derivation.matched.theta.0["p"].as_connector().is_some());
    let before = derivation.matched.instance(&rule.head, &budget).unwrap();
    assert!(congruent(&before, "{a(Z),b(Z)}"));
    assert!(congruent(result, "c(L),d(L),{}"));
}

#[test]
fn only_the_repaired_reading_tells_twin_membranes_apart() {
    let program: Program = "{a},{a}. {<+>a} :- ok.".parse().unwrap();
    let count = |reading| {
        successors(&program, reading, &Budget::default())
            .unwrap()
            .len()
    };
    assert_eq!((count(Reading::Printed), count(Reading::Repaired)), (0, 1));
}

#[test]
fn a_vacuous_step_does_not_hide_a_real_one_with_the_same_result() {
    for (program, expected) in [("b. <*>a :- <*>a.", 0), ("a. <?>a :- <?>a.", 1)] {
        let (program, budget) = (program.parse().unwrap(), Budget::default());
        assert_eq!(
            successors(&program, Reading::Printed, &budget)
                .unwrap()
                .len(),
            1
        );
        let real = non_vacuous_successors(&program, Reading::Printed, &budget).unwrap();
        assert_eq!(real.len(), expected);
    }
}
