//! D7: what each notation stands for.

use qlmntal_spec::{
    Item, Program, display_template, display_unchecked_rule, parse_template, parse_unchecked_rule,
};

use crate::{error, flat, rule};

#[test]
fn notation_is_spelt_out() {
    for (text, expected) in [
        ("", "0"),
        ("0, (0), {0}", "{}"),
        ("f(0), 0(X), '0'", "f(L0),'0'(L0),'0'(X),'0'"),
        ("p(a,b(X)), q()", "p(L0,L1),a(L0),b(X,L1),q"),
        ("p({a})", "p(L0),{'+'(L0),a}"),
        ("X=m{a}", "m{'+'(X),a}"),
        ("+X, -Y", "'+'(X),'-'(Y)"),
        ("X=f(Y), g(Z)=W", "f(Y,X),g(Z,W)"),
        ("f=g", "f(L0),g(L0)"),
        ("X=Y, '='(Z,(W))", "'='(X,Y),'='(Z,W)"),
        ("p(X=Y)", "p(L0),'='(X,Y,L0)"),
        ("L=[A,B|T]", "'.'(A,L0,L),'.'(B,T,L0)"),
        ("L=[A], M=[]", "'.'(A,L0,L),'[]'(L0),'[]'(M)"),
        ("e^i(0)", "'^'(L0,L1),e(L0),i(L2,L1),'0'(L2)"),
        ("R=A+B*C", "'+'(A,L0,R),'*'(B,C,L0)"),
        ("R=(A+B)*C", "'*'(L0,C,R),'+'(A,B,L0)"),
        ("R=A-B-C", "'-'(L0,C,R),'-'(A,B,L0)"),
        ("R=A mod B, X<Y", "mod(A,B,R),'<'(X,Y)"),
        ("R=A-1, S=-1, T=- 1", "'-'(A,L0,R),'1'(L0),'-1'(S),'-1'(T)"),
        ("1.5(X), 2e-3, 0x1F", "'1.5'(X),'2e-3','0x1F'"),
        ("'a', 'it''s', '%', ''", "a,'it''s','%',''"),
        (r#"X="a", Y="\"\n\\""#, r#""a"(X),"\"\n\\"(Y)"#),
        ("{a. b, c. }. d", "d,{a,b,c}"),
        ("a, f(b,), {c,. d,},.", "a,f(L0),b(L0),{c,d}"),
        ("X=\"a\nb\\\r\nc\"", "\"abc\"(X)"),
        (
            "R=2mod 3, f(2mod)",
            "mod(L0,L1,R),'2'(L0),'3'(L1),f(L2),'2mod'(L2)",
        ),
        ("R=2mod'a'", "mod(L0,L1,R),'2'(L0),a(L1)"),
        ("R=2mod(X)", "mod(L0,X,R),'2'(L0)"),
        ("R=(A,B,C), S=()", "','(A,L0,R),','(B,C,L0),'()'(S)"),
        ("a(X). b(X).", "a(L0),b(L0)"),
        ("a % (\n, // '\r b # \"\r\n, /* } * */ {c}/* */", "a,b,{c}"),
        ("\ta,\u{A0}b,\u{3000}c", "a,b,c"),
    ] {
        assert_eq!(flat(text), expected, "{text}");
    }
}

#[test]
fn a_number_has_one_name_however_it_is_written() {
    for (name, spellings) in [
        (
            "7",
            &["007", "'7'", "+7", "'+7'", "0x7", "+ 07", "+(7)"][..],
        ),
        ("-3", &["- 3", "-(3)", "-03", "-0x3", "'-3'"]),
        ("0", &["-0", "00", "-(0)"]),
        ("0.5", &[".5", "0.50", "5e-1", "+0.5", ".05E+1"]),
        ("1.0", &["1.00", "1e0"]),
        ("-0.0", &["-0.00", "- 0.0"]),
        ("1e21", &["1000000000000000000000.0"]),
        ("1e999", &["2.5e400"]),
        ("-9223372036854775808", &["- 9223372036854775808"]),
        ("09223372036854775808", &[]),
        ("0xg", &[]),
    ] {
        for spelling in spellings.iter().chain([&name]) {
            assert_eq!(flat(&format!("X={spelling} ")), format!("'{name}'(X)"));
            let in_rule = rule(&format!("p({spelling}) :- 0"));
            assert_eq!(in_rule, rule(&format!("p('{name}') :- 0")));
            assert_eq!(in_rule, rule(&in_rule.to_string()));
        }
    }
    assert_eq!(flat("007, 007(X,Y), X='1.'"), "'007','007'(L0,Y),'1.'(L0)");
    let negated = "r(R), '-'(A,R), 3(A)".parse::<Program>().unwrap().process;
    assert_eq!(negated.to_string(), "r('-'(3))");
    assert_eq!(flat("r('-'(3))"), "r(L0),'-'(L1,L0),'3'(L1)");
}

#[test]
fn a_cyclic_list_prints_as_a_list() {
    let process = "L=[a,b,c|L]".parse::<Program>().unwrap().process;
    assert_eq!(process.to_string(), "L0=[a,b,c|L0]");
}

#[test]
fn quantifiers_are_read_as_written() {
    let parsed = rule("<0,>a, M <1, ∞>b, <2,2>c, <-1,3>(d,e), <^><*>f, N<+>+X :- N<+>X=g");
    assert_eq!(
        parsed.to_string(),
        "<?>a, M<1,>b, <2>c, <-1,3>(d, e), <^><*>f, N<+>+X :- N<+>g(X)"
    );
}

#[test]
fn statements_make_a_program() {
    let program: Program = "a. first @@ a :- . b. :- c. 'x y'@@ {$1} :- $1"
        .parse()
        .unwrap();
    assert_eq!(
        program.to_string(),
        "a, b.\nfirst @@ a :- 0.\n0 :- c.\n'x y' @@ {$1} :- $1."
    );
}

#[test]
fn fresh_links_avoid_written_ones() {
    assert_eq!(
        format!("{:#}", rule("f(g,_1) :- h(_1)")),
        "f(_2,_1), g(_2) :- h(_1)"
    );
}

#[test]
fn derivations_may_mark_their_names() {
    let text = "{a(X'), $p^ct^ct, p^ct^id, 1^id}, M''<-1,0>X=Y, $γ, γ^id :- <^>$p'1";
    let (head, body) = parse_unchecked_rule(text).unwrap();
    assert_eq!(format!("{:#}", display_unchecked_rule(&head, &body)), text);
    let id = parse_template("p^id").unwrap();
    assert_eq!(id, [Item::Atom("p^id".into(), vec![])]);
    assert_eq!(display_template(&id).to_string(), "'p^id'");
    assert_eq!(parse_template(" ").unwrap(), []);
}

#[test]
fn programs_may_not() {
    assert_eq!(flat("p^id"), "'^'(L0,L1),p(L0),id(L1)");
    assert_eq!(error("{$γ} :- $γ").code(), "stray-character");
    assert_eq!(error("M'<^>a :- b").code(), "unclosed-quote");
}

/// Plain items take a shortcut past pest, which an empty comment before each item closes.
#[test]
fn the_shortcut_for_plain_data_agrees_with_the_grammar() {
    const TOKENS: [&str; 14] = [
        "a", "0", "X", "'q'", "f(", ")", "m{", "{", "}", "[", "]", ",", ".", " ",
    ];
    let outcome = |text: &str| match text.parse::<Program>() {
        Ok(program) => Ok(program.process.flat().to_string()),
        Err(errors) => Err(errors.first().code()),
    };
    let mut accepted = 0;
    for number in 0..2 * TOKENS.len().pow(4) {
        let text: String = (0..4)
            .map(|place| TOKENS[number / TOKENS.len().pow(place) % TOKENS.len()])
            .collect();
        let text = if number < TOKENS.len().pow(4) {
            text
        } else {
            format!("{{{text}}}")
        };
        let plain = outcome(&text);
        if !matches!(plain, Err("unclosed-bracket" | "unopened-bracket")) {
            let commented = format!("/**/{}", text.replace(',', ",/**/").replace(' ', " /**/"));
            assert_eq!(outcome(&commented), plain, "{text}");
        }
        accepted += usize::from(plain.is_ok());
    }
    assert!(accepted > 1000, "{accepted}");
}
