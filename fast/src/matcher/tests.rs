//! Every match shows its values, and no shortcut drops one that has other values than the rest.

use std::collections::BTreeSet;

use qlmntal_spec::{Language, Reading};

use super::Matcher;
use crate::compile::Compiled;
use crate::graph::{Graph, NodeId};
use crate::limits::{LimitReached, Limits};
use crate::tuning::{Shortcut, Tuning};

fn values_of_matches(text: &str, tuning: Tuning) -> String {
    let program = Language::FULL.parse("test.lmn", text).unwrap().program;
    let rules = Compiled::compile(&program.rules, &[], Reading::Printed);
    let mut symbols = rules.symbols.clone();
    let graph = Graph::from_process(&program.process, &mut symbols);
    let mut matcher = Matcher::new(&rules, &symbols, Limits::default(), tuning, graph);
    let mut all = BTreeSet::new();
    let listed = matcher.for_each_match(0, [NodeId::TOP].into_iter(), |_, found| {
        let values = found.values(&rules, &symbols).into_iter();
        let values = values.map(|(variable, value)| format!("{variable}={value}"));
        all.insert(Vec::from_iter(values).join(","));
        Ok::<_, LimitReached>(())
    });
    listed.unwrap();
    Vec::from_iter(all).join(" ")
}

#[test]
fn matches_that_differ_in_their_values_are_all_listed() {
    let eager = Tuning::default().with_zero_thresholds();
    let machine = eager.without(Shortcut::SimpleRules);
    let plain = (Shortcut::ALL.iter()).fold(eager, |tuning, &off| tuning.without(off));
    for (text, expected) in [
        ("a. a :- b.", ""),
        (
            "a(1),a(1),a(2). a(Y) :- X=Y*2, Z=on | a(Y).",
            "X=2,Y=1,Z=on X=4,Y=2,Z=on",
        ),
        (
            r#"a(x),a("s"),a(0.5). a($v) :- unary($v) | ."#,
            r#"$v="s" $v=0.5 $v=x"#,
        ),
        (
            "a(1),a(2). a(X),a(Y) :- int(X), int(Y) | .",
            "X=1,Y=2 X=2,Y=1",
        ),
        (
            "{a(1)},{a(2)}. {a(X),$p},{a(Y),$q} :- X=\\=Y | {$p},{$q}.",
            "X=1,Y=2 X=2,Y=1",
        ),
        (
            "a(x,1),a(f(x),2),a(!H,3). a(G,N) :- ground(G), int(N), new(H) | b(H).",
            "G=x,N=1 N=2 N=3",
        ),
        ("a(1),a(2). a(X) :- uniq(X+1) | a(X).", "X=1 X=2"),
        (
            "n(1),n(2),a(3),b(4). n(N),<*>a(X),<*>b(Y) :- int(N), int(X), Z=Y+1 | <*>c(Z).",
            "N=1 N=2",
        ),
    ] {
        for tuning in [Tuning::default(), eager, machine, plain] {
            assert_eq!(values_of_matches(text, tuning), expected, "{text}");
        }
    }
}
