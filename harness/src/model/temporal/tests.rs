use super::{Logic, NeverClaim, parse};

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

#[test]
fn no_text_makes_a_reader_panic() {
    let pieces = "p q ! && || -> <-> [] <> X U W R A E AG EF [ ] ( ) never { } if fi do od :: : ; goto skip atomic assert accept_1 1 /* */ é \n";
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
