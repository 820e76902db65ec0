//! Below the limits nothing overflows a test thread's 2 MB stack; past them the error says which.

use qlmntal_spec::{MembraneId, Process, ProcessBuilder, decode, limits::*};

use crate::{error, rule};

/// Far more frames than fit in the stack, were anything to recurse on it.
const LONG: usize = 100_000;

fn nested(open: &str, depth: usize, close: &str) -> String {
    format!("{}a{}", open.repeat(depth), close.repeat(depth))
}

fn size(process: &Process) -> (usize, usize) {
    (process.atoms().len(), process.membranes().len())
}

#[test]
fn nesting_up_to_the_limit_parses_and_prints() {
    for (open, close) in [
        ("{", "}"),
        ("f(", ")"),
        ("[", "]"),
        ("(", ")"),
        ("a=a+a*a**a^-m{", "}"),
    ] {
        let [shallow, deep] =
            [40, MAX_NESTING].map(|depth| nested(open, depth, close).parse::<Process>().unwrap());
        assert_eq!(size(&shallow.to_string().parse().unwrap()), size(&shallow));
        assert_eq!(deep.to_string().matches('{').count(), size(&deep).1);
        assert_eq!(
            error(&nested(open, MAX_NESTING + 1, close)).code(),
            "nesting-too-deep"
        );
    }
}

#[test]
fn a_million_openings_are_refused() {
    for open in ["{", "f(", "<2>"] {
        assert_eq!(
            error(&format!("{}a :- b", open.repeat(1_000_000))).code(),
            "nesting-too-deep"
        );
    }
}

#[test]
fn long_lists_and_operator_chains_parse_and_print() {
    let list = format!("r([{}x])", "x,".repeat(LONG));
    assert_eq!(list.parse::<Process>().unwrap().to_string(), list);
    let chain: Process = format!("r({}x)", "x+".repeat(LONG)).parse().unwrap();
    assert_eq!(size(&chain.to_string().parse().unwrap()), (2 * LONG + 2, 0));
}

#[test]
fn deep_membranes_print() {
    let mut builder = ProcessBuilder::default();
    let innermost = (0..LONG).fold(MembraneId::TOP, |outer, _| builder.membrane(outer, None));
    builder.atom(innermost, "a".into(), []);
    assert_eq!(
        builder.finish().unwrap().to_string(),
        nested("{", LONG, "}")
    );
}

#[test]
fn rules_have_a_depth_and_a_size() {
    let deep = |depth| format!("{} :- 0", nested("<1>{", depth, "}"));
    assert_eq!(
        rule(&deep(MAX_RULE_DEPTH / 2)).to_string(),
        deep(MAX_RULE_DEPTH / 2)
    );
    assert_eq!(
        error(&deep(MAX_RULE_DEPTH / 2 + 1)).code(),
        "nesting-too-deep"
    );

    assert_eq!(
        error(&format!("{}a :- b", "<+>".repeat(60))).code(),
        "rule-too-large"
    );

    let atoms = |count| vec!["a"; count].join(",");
    let sized = |head, body| format!("{} :- {}", atoms(head), atoms(body));
    assert_eq!(
        rule(&sized(MAX_HEAD_SIZE, MAX_RULE_SIZE - MAX_HEAD_SIZE))
            .head()
            .len(),
        MAX_HEAD_SIZE
    );
    assert_eq!(error(&sized(MAX_HEAD_SIZE + 1, 0)).code(), "rule-too-large");
    assert_eq!(error(&sized(1, MAX_RULE_SIZE)).code(), "rule-too-large");
}

#[test]
fn files_have_a_size() {
    assert_eq!(
        decode("big.lmn", &vec![0; MAX_FILE_BYTES + 1])
            .unwrap_err()
            .code(),
        "file-too-large"
    );
    assert_eq!(
        error(&format!("{{{}}}", "a,".repeat(MAX_ITEM_TOKENS))).code(),
        "file-too-large"
    );
}
