//! LMNtal's operators and quoted names, with the graphs that its compiler builds for them.

use qlmntal_spec::{Language, Process};

use crate::{error, extensions::assert_refused, flat};

fn process(text: &str) -> Process {
    Language::FULL.process(text).unwrap()
}

fn program(text: &str) -> String {
    let parsed = Language::FULL.parse("f", text).unwrap();
    parsed.program.to_string()
}

fn functors(process: &Process) -> Vec<(&str, usize)> {
    let atoms = process.atoms();
    let mut functors = Vec::from_iter(atoms.map(|atom| (&**atom.name, atom.links.len())));
    functors.sort();
    functors
}

/// Also that each prints in a form that reads back.
fn assert_same_processes(cases: &[(&str, &str)]) {
    for (text, spelt_out) in cases {
        let expected = process(spelt_out).flat().to_string();
        let read = process(text);
        assert_eq!(read.flat().to_string(), expected, "{text}");
        for printed in [read.to_string(), expected] {
            let reread = process(&printed);
            assert_eq!(functors(&reread), functors(&read), "{printed}");
            assert_eq!(reread.to_string(), read.to_string());
        }
    }
}

#[test]
fn a_colon_binds_least_and_to_the_right() {
    assert_eq!(flat("k(a:b)"), "k(L0),':'(L1,L2,L0),a(L1),b(L2)");
    assert_same_processes(&[
        ("env([x:1,y:2])", "env([':'(x,1),':'(y,2)])"),
        ("f(a:b:c)", "f(':'(a,':'(b,c)))"),
        ("f(a:b=c+d)", "f(':'(a,'='(b,c+d)))"),
        ("f(0 : X, mod: -1)", "f(':'(0,X),':'(mod,-1))"),
        ("f(a:b::c)", "f(':'(a,'::'(b,c)))"),
        ("X=(a:b)", "':'(a,b,X)"),
        ("io:print(a)", "':'(io,print(a))"),
    ]);
    assert_eq!(program("a:-b"), "0.\na :- b.");
    assert_eq!(program("<2>k:X :- <2>v(X)"), "0.\n<2>':'(k,X) :- <2>v(X).");
}

#[test]
fn a_chain_of_colons_is_no_nesting() {
    let text = format!("f({}z)", "a:".repeat(30_000));
    assert_eq!(process(&text).atoms().len(), 60_002);
}

#[test]
fn relations_bind_less_than_sums_and_are_plain_atoms_as_arguments() {
    for relation in ["?", "::", "!=", "=:=.", "><", ">*<", ">+<", ">>", "<<"] {
        let text = format!("f(a+b{relation}c*d)");
        assert_same_processes(&[(&text, &format!("f('{relation}'(a+b,c*d))"))]);
    }
    assert_same_processes(&[("f(\\+a=b,[\\+X])", "f('\\+'('='(a,b)),['\\+'(X)])")]);
    assert_eq!(flat("a?b"), "'?'(L0,L1),a(L0),b(L1)");
    assert_eq!(
        program("a(X,Y) :- int(X) | f(X><Y)"),
        "0.\na(X,Y) :- int(X) | f('><'(X,Y))."
    );
}

#[test]
fn an_operator_in_parentheses_is_a_name() {
    let operators = "+ - * / +. -. *. /. ** ^ ~ : ! ? :: = == != \\= \\== < > =< >= =:= =\\= \
                     <. >. =<. >=. =:=. =\\=. >< >*< >+< >> <<";
    for name in operators.split(' ') {
        let text = format!("f(({name})), ( {name} ), X=({name})");
        assert_eq!(
            flat(&text),
            format!("f(L0),'{name}'(L0),'{name}','{name}'(X)")
        );
    }
}

#[test]
fn misplaced_operators_are_refused() {
    assert_refused(&[
        ("a(X) »: b(X).", "stray-character"),
        ("f(X»:1)", "stray-character"),
        ("f('a'»:1)", "stray-character"),
        ("L=a»:1", "stray-character"),
        ("f(a:»)", "missing-term"),
        ("f(X=!H»:1)", "hyperlink-attribute"),
        ("f(a?b»?c)", "chained-relations"),
        ("f(»*)", "missing-term"),
        ("a :- {(b »<< c)}", "hyperlink"),
        ("a, »\\+b :- c", "test-outside-guard"),
        ("n(X) :- Y = (X»>>1) | m(Y)", "unknown-operation"),
        ("n(X) :- float(X), Y »= +X | m(Y)", "conflicting-types"),
        ("n(X) :- int(X), Y »= +.X | m(Y)", "conflicting-types"),
    ]);
    assert!(error("a(X) : b(X).").hint().unwrap().contains(":-"));
}

#[test]
fn notation_in_a_guard_stands_for_its_operations() {
    for (guard, meant) in [
        ("Y = +X", "Y = X+0"),
        ("Y = 2* +(X-1)", "Y = 2*(X-1+0)"),
        ("'+'(X,Y)", "Y = X+0"),
        ("Y = +.X", "Y = X *. 1.0"),
        ("07(X), 'a'(Y)", "X = 7, Y = a"),
        ("\"int\"(X), Y = (*)", "X = \"int\", Y = '*'"),
        ("\"<\"(X,3), Y = \"abs\"(X)", "X < 3, Y = abs(X)"),
    ] {
        let rule = |guard| format!("0.\nn(X) :- {guard} | m(Y).");
        assert_eq!(program(&rule(guard)), rule(meant));
    }
}

#[test]
fn only_a_unary_atom_is_a_string() {
    for (text, expected) in [
        (r#"r("."(a,[]))"#, "r(L0),'.'(L1,L2,L0),a(L1),'[]'(L2)"),
        (r#""a", "a"(X), "a"(Y,Z)"#, r#"a,"a"(X),a(Y,Z)"#),
        (r#"X="f"(Y), "="(Z,W)"#, "f(Y,X),'='(Z,W)"),
        (r#"X="[]", Y='[]', "[]""#, r#""[]"(X),'[]'(Y),'[]'"#),
        (r#""0", "", "it's \"""#, r#"'0','','it''s "'"#),
        (r#"'"a"', X='"a"'(Y)"#, r#"'"a"','"a"'(Y,X)"#),
        (r#""\n=X"(A,B), "\r""#, r#""\n=X"(A,B),"\r""#),
    ] {
        assert_eq!(flat(text), expected, "{text}");
        assert_same_processes(&[(text, expected)]);
    }
    assert_same_processes(&[(r#"f('"a"'(b),"a")"#, r#"f(X,Y),'"a"'(B,X),b(B),"a"(Y)"#)]);
}

#[test]
fn the_marker_of_a_rule_set_may_be_quoted() {
    for (quoted, plain) in [
        ("{'system_ruleset'. a :- b}", "{system_ruleset. a :- b}"),
        ("{\"system_ruleset\". a :- b}", "{system_ruleset. a :- b}"),
        ("'initial_ruleset'{a :- b}", "initial_ruleset{a :- b}"),
        ("{'module'(m). a :- b}, m.f", "{module(m). a :- b}, m.f"),
    ] {
        let rules = |text| Language::FULL.parse("f", text).unwrap().program.rules;
        assert_eq!(rules(quoted), rules(plain), "{quoted}");
    }
}
