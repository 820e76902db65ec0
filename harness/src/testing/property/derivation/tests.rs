//! The property, with more changes to each trace than a campaign makes.

use qlmntal_spec::Language;

use super::*;
use crate::testing::generate::{self, Profile};

const PROGRAMS: u64 = 200;
/// Keeps the test short: programs that cost more are skipped.
const EXPLAINING: u64 = 600_000;
/// How often each trace is spoilt.
const CHANGES: u64 = 6;

/// Whether it was conclusive.
#[track_caller]
fn holds<T>(check: Check<T>) -> Option<T> {
    match check {
        Err(Verdict::Fails(fault)) => panic!("{}", fault.detail),
        other => other.ok(),
    }
}

fn holds_for_all(profiles: &[Profile]) {
    let (mut tried, mut undecided) = (0, 0);
    for index in 0..PROGRAMS {
        let (program, dice) = (generate::program(1, index, profiles), &mut Dice::new(index));
        let reading = *dice.pick(&[Reading::Printed, Reading::Repaired]);
        let Some(yaml) = holds(explained(&program, reading, dice, &Budget::new(EXPLAINING))) else {
            continue;
        };
        let spoiler = holds(Spoiler::new(&yaml, Budget::default().left())).expect(&yaml);
        undecided += (0..CHANGES)
            .filter(|_| holds(spoiler.spoil(dice)).is_none())
            .count() as u64;
        tried += 1;
    }
    assert!(tried > PROGRAMS * 8 / 10, "{tried} of {PROGRAMS}");
    assert!(undecided <= tried * CHANGES / 200, "{undecided} undecided");
}

#[track_caller]
fn passes(text: &str) {
    let (program, budget) = (
        Language::FULL.parse("t", text).unwrap().program,
        Budget::default(),
    );
    let yaml = holds(explained(
        &program,
        Reading::Printed,
        &mut Dice::new(0),
        &budget,
    ));
    assert!(holds(Spoiler::new(&yaml.unwrap(), budget.left())).is_some());
}

#[test]
fn an_explanation_passes_strictly_until_it_is_spoilt() {
    holds_for_all(Profile::SMALL);
}

#[test]
fn so_does_one_with_guards_anchors_and_grids() {
    use Profile::*;
    holds_for_all(&[Guards, QuantifiedGuards, Anchors, Grids, SeveralExtensions]);
}

#[test]
fn so_does_one_with_the_rest_of_lmntal() {
    holds_for_all(Profile::LMNTAL);
}

#[test]
fn any_name_survives_the_way_through_yaml() {
    for text in [
        "'a\"b\\c: #d', \"e\\n\\\"\", '花'. <^>'x^id' :- 'it''s'.",
        "'a\u{85}\u{2028}\t\u{7f}'. <^>c :- d.",
        "'x\u{3000}', '\u{a0}y'. 'x ' :- ok.",
        "a,F=G. <^><2>a :- b.",
        "{a},'x^id',e^id(F). {<*>a,$gamma} :- $gamma.",
        "{a},{b}. L<*>{a,$1},<*>{b,$2} :- L<*>$1,<*>$2.",
        "n('X^id'),n(\"a | b\"),n([]),n(a+b),n(0). n(N),<^>n(Y) :- N=Y | ok.",
        "n(v(L,L)),n(f(K)),g(K,h),e(J,J). n($1),e(A,B),$g[A,B] :- ground($1),ground($g) | ok.",
    ] {
        passes(text);
    }
}

#[test]
fn a_link_between_two_anchors_may_turn_back_in_an_inner_derivation() {
    let text = "e(Z,Z). <^>(e(X,Y), <^>a(Y), M<^>K<^>{e(X,W)}) :- ok.";
    passes(text);
}

#[test]
fn an_exhausted_budget_excuses_only_its_own_step() {
    let lines = [
        "version: 1",
        "program: a. a :- b. b :- <9000>c.",
        "steps:",
        "  - rule: 0",
        "    next: b",
        "  - rule: 1",
        "    next: wrong",
    ];
    let report = trace::check("t.yaml", &lines.join("\n"), &Budget::new(100_000)).unwrap();
    assert!(report.slips.is_empty(), "{report:?}");
    let (lines, claims) = (lines.to_vec(), Vec::new());
    let spoiler = Spoiler {
        lines,
        claims,
        budget: 0,
    };
    let verdict = |at| spoiler.ensure_flagged(&report, at, false, "");
    assert!(matches!(verdict(6), Err(Verdict::Inconclusive(_))));
    assert!(matches!(verdict(4), Err(Verdict::Fails(_))));
}

#[test]
fn unrolling_may_give_two_quantifiers_of_a_grid_the_same_bounds() {
    passes("0. <1,2><0,1>a(X), <0,1><1,2>b(X) :- 0.");
    passes("0. <?>{} :- <?>M<0,1>M<1,2>a(X), M<1,2>M<0,1><?>b(X).");
}

#[test]
fn a_context_with_links_under_a_quantifier_makes_cxt_settle() {
    passes("a(L,L). <+><+>(a(X,Y), <^>b(X), <^>(b(Y), {$p[]})) :- <+><+>c(X,Y).");
}

#[test]
fn a_new_hyperlink_may_be_the_value_of_several_variables() {
    passes("0. 0 :- new(V), A = V, W = V | a(A).");
}
