//! `trace --latex`.

use crate::binary::qlmntal;

const TRACE: &str = "version: 1
program: |
  {z,a},b. % it's {odd}
  {<+>a,$p} :- {$p},<+>c.
steps:
  - cases:
      - theta: {$gamma: b, $mine: z}
        unrolled: '{$mine,K⟨0,inf⟩a,a,K<^>a} :- K<0,inf>c,c,{$mine}'
        negcond: [{holds: true}]
        cardcond: [{bounds: [0, inf], holds: true}]
        result: c,b,{z}
";

#[test]
fn a_trace_is_set_in_the_names_and_the_order_of_its_author() {
    let outcome = qlmntal(&["trace", "--strict", "--latex", "-"], TRACE);
    assert!(
        outcome.status == 0 && outcome.stderr.contains("0 wrong, 0 gaps"),
        "{outcome:?}"
    );
    let tex = outcome.stdout.replace(r"\allowbreak{}", "");
    let places = [
        r"{\char37} it$'$s {\char123}odd{\char125}",
        r"{\char36}mine,K<0,$\infty$>a,a,K<{\char94}>a",
        r"\texttt{{\char36}$\gamma$}) = \texttt{b}",
        r"\texttt{{\char36}mine}) = \texttt{z}",
        r"0 $\le$ 0 $\land$ $\infty$ $\ge$ 0 is true",
        "(NegCond) is true",
        r"\texttt{c,b,{\char123}z{\char125}}",
    ];
    let places = places.map(|part| tex.find(part).unwrap_or_else(|| panic!("{part} in\n{tex}")));
    assert!(places.is_sorted() && tex.is_ascii(), "{tex}");
    assert!(!tex.contains("Expand") && !tex.contains("cxt"), "{tex}");
}

#[test]
fn what_does_not_pass_is_not_set() {
    let wrong = TRACE.replace("result: c,b", "result: b");
    let with_a_gap = TRACE.replace("$gamma: b, ", "");
    for (flags, text) in [(&[][..], &wrong), (&["--strict"], &with_a_gap)] {
        let outcome = qlmntal(&[&["trace", "--latex", "-"], flags].concat(), text);
        assert_eq!((outcome.status, &*outcome.stdout), (1, ""));
        assert!(
            outcome.stderr.contains("<stdin>:11: the result"),
            "{outcome:?}"
        );
    }
}
