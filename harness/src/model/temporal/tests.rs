use itertools::iproduct;

use super::{Claim, Logic, NeverClaim, grouping_warning, parse};

fn names() -> Vec<String> {
    vec!["p".into(), "q".into(), "r".into()]
}

#[test]
fn operators_bind_as_the_manual_says() {
    for (logic, bare, bracketed) in [
        (Logic::Ltl, "!p U q && r", "((!p) U q) && r"),
        (Logic::Ltl, "p U q W r", "p U (q W r)"),
        (
            Logic::Ltl,
            "p || q && r -> p -> q <-> r",
            "((p || (q && r)) -> (p -> q)) <-> r",
        ),
        (Logic::Ltl, r"p \/ q /\ r V p", "p || (q && (r R p))"),
        (Logic::Ctl, "A(p || q V E(q W r))", "A[(p || q) R E[q W r]]"),
        (Logic::Ltl, "G F p R X q", "([]<>p) R (X(q))"),
        (
            Logic::Ctl,
            "AG p -> E[p && q U EX r]",
            "(AG p) -> E[(p && q) U (EX r)]",
        ),
    ] {
        let [bare, bracketed] =
            [bare, bracketed].map(|text| parse(logic, text, &names()).unwrap().0);
        assert_eq!(bare, bracketed);
    }
}

/// The pairs are those for which `spin -f`, LTL2BA or Spot makes an automaton of another language.
#[test]
fn a_pair_of_operators_gets_a_warning_if_a_tool_gives_it_another_meaning() {
    let temporal = ["U", "W", "R", "V"];
    let signs = [["&&", "||", "->", "<->"], temporal].concat();
    let differing = [
        "|| &&", "-> &&", "-> ->", "-> <->", "<-> &&", "<-> ||", "<-> ->",
    ];
    for (one, other, unary) in iproduct!(&signs, &signs, ["", "!", "X ", "[]", "<>"]) {
        let text = format!("{unary}p {one} {unary}q {other} r");
        let differs = differing.contains(&format!("{one} {other}").as_str())
            || temporal.contains(one) && temporal.contains(other);
        let warning = grouping_warning(&text, &names());
        // Under `[]` and `<>`, some rows of temporal operators mean the same both ways.
        if !(temporal.contains(one) && temporal.contains(other) && ["[]", "<>"].contains(&unary)) {
            assert_eq!(warning.is_some(), differs, "{text}");
        }
        if let Some(message) = warning.map(|warning| warning.to_string()) {
            let [written, shown] = [&text, message.split('`').nth(1).unwrap()]
                .map(|text| parse(Logic::Ltl, text, &names()).unwrap().0);
            assert_eq!(written, shown, "{message}");
        }
    }
}

#[test]
fn a_grouping_that_keeps_the_meaning_gets_no_warning() {
    let many = Vec::from_iter((0..60).map(|number| format!("p{number}")));
    let names = [names(), many.clone()].concat();
    let wide = format!(
        "[] ([]<> {} -> <> {})",
        many[..30].join(" && []<> "),
        many[30..].join(" || <> ")
    );
    for text in [
        "p || q && p",
        "p U q U q",
        "<> (p U q U r)",
        "p -> q && true",
        &wide,
    ] {
        assert!(grouping_warning(text, &names).is_none(), "{text}");
    }
    // Either row alone could be grouped the other way.
    assert!(grouping_warning("(p -> q && r) || (p -> q && r)", &names).is_some());
    assert!(grouping_warning(&wide.replace("||", "&&"), &names).is_some());
}

#[test]
fn a_claim_knows_its_propositions() {
    let own_deadlock = ["p", "deadlock"].map(String::from).to_vec();
    let formula = |logic, text, names: &[String]| parse(logic, text, names).unwrap();
    let never = "never { do :: else :: deadlock -> assert(q) od }";
    for (claim, names, used) in [
        (
            Claim::Ltl(formula(Logic::Ltl, "r U (p && r)", &names())),
            names(),
            &[0, 2][..],
        ),
        (
            Claim::Ctl(formula(Logic::Ctl, "AF deadlock", &names())),
            names(),
            &[],
        ),
        (
            Claim::Ltl(formula(Logic::Ltl, "deadlock", &own_deadlock)),
            own_deadlock,
            &[1],
        ),
        (
            Claim::Never(NeverClaim::parse("c", never, &names()).unwrap().0),
            names(),
            &[1],
        ),
    ] {
        assert_eq!(Vec::from_iter(claim.propositions(&names)), used);
    }
}

#[test]
fn no_text_makes_a_reader_panic() {
    let pieces = "p q ! && || -> <-> [] <> X U W R A E AG EF [ ] ( ) never { } if fi do od :: : ; goto skip atomic assert else break V L: end: accept_1 1 /* */ é \n";
    let (pieces, mut random) = (
        Vec::from_iter(pieces.split(' ')),
        fastrand::Rng::with_seed(1),
    );
    let mut accepted = 0;
    for _ in 0..20_000 {
        let text =
            Vec::from_iter((0..random.usize(..8)).map(|_| pieces[random.usize(..pieces.len())]))
                .join(" ");
        accepted += [Logic::Ltl, Logic::Ctl]
            .iter()
            .filter(|&&logic| parse(logic, &text, &names()).is_ok())
            .count();
        accepted +=
            usize::from(NeverClaim::parse("c", &format!("never {{ {text} }}"), &names()).is_ok());
    }
    assert!(accepted > 100, "{accepted}");
    for deep in ["(", "!", "X ", "p U ", "p -> ", "p && "] {
        let error = parse(Logic::Ltl, &(deep.repeat(100_000) + "p"), &names()).unwrap_err();
        assert!(error.to_string().contains("limit"), "{error}");
    }
}
