//! What is printed reads well and parses back to the same graph.

use std::collections::HashMap;

use proptest::{collection::vec, prelude::*, sample::select};
use qlmntal_spec::{MembraneId, Process, ProcessBuilder, Program, parse};

use crate::{flat, rule};

#[test]
fn terms_are_printed_as_people_write_them() {
    for text in [
        "f(a,g(b),X), n(-1), s(\"x\")",
        "r([a,[b],[]]), L=[c|T]",
        "v(a+b*c-(d-e)), w((a+b)*c), x(a-(-1)), y('-'(1)), R=A/B",
        "p(f(a,b)*g(c)), q(a^(b^c)), r(a^b^c), s(-f(a,b)), t(a*(-b))",
        "e^i(0), m{+X, Y=Z}",
        "a(L0,L1), a(L1,L2), a(L2,L0)",
        "a(L0), {b(L0)}",
        "'0', 'A b'(0)",
    ] {
        assert_eq!(text.parse::<Process>().unwrap().to_string(), text);
    }
    assert_eq!(
        "'7'(X), n(X)".parse::<Process>().unwrap().to_string(),
        "n(7)"
    );
    let text = "r @@ L=[X,Y|R], a(Z), b(Z) :- L=[Y,f(X)|R]";
    assert_eq!(rule(text).to_string(), text);
}

#[test]
fn local_links_never_take_the_name_of_a_free_one() {
    assert_eq!(flat("a(X,L0,Y), b(X,L2,Y)"), "a(L1,L0,L3),b(L1,L2,L3)");
}

const NAMES: &[&str] = &[
    "a",
    "id",
    "mod",
    "0",
    "1",
    "-1",
    "1.5",
    "1e",
    "+",
    "-",
    "*",
    "/",
    "^",
    "=",
    ".",
    ".",
    "[]",
    "<",
    "A",
    "",
    "'",
    "\\",
    "%",
    "\"",
    "\"s\\\n\"",
    "é",
];

fn processes() -> impl Strategy<Value = Process> {
    let atoms = vec((select(NAMES), 0..4usize, 0..8usize), 0..9);
    let membranes = vec((proptest::option::of(select(NAMES)), 0..3usize), 0..3);
    let pairing = Just((0..24).collect::<Vec<usize>>()).prop_shuffle();
    (atoms, membranes, pairing, 0..3usize).prop_map(|(atoms, membranes, mut pairing, free)| {
        let mut builder = ProcessBuilder::default();
        let mut places = vec![MembraneId::TOP];
        for (name, parent) in membranes {
            places.push(builder.membrane(places[parent % places.len()], name.map(Into::into)));
        }
        let ports: usize = atoms.iter().map(|atom| atom.1).sum();
        pairing.retain(|&port| port < ports);
        let links: Vec<_> = (0..27)
            .map(|index| builder.link(Some(format!("L{index}").into())))
            .collect();
        let mut ends = pairing.into_iter().map(|port| {
            links[if port < free {
                port
            } else {
                3 + (port - free) / 2
            }]
        });
        for (name, arity, place) in atoms {
            builder.atom(
                *places.get(place).unwrap_or(&MembraneId::TOP),
                name.into(),
                ends.by_ref().take(arity),
            );
        }
        builder.finish().unwrap()
    })
}

/// Describes each atom by its name, its membranes and all that is within a few links of it.
fn fingerprint(process: &Process) -> Vec<String> {
    let mut paths = vec![String::new()];
    for membrane in process.membranes() {
        paths.push(format!(
            "{}/{:?}",
            paths[membrane.parent.index()],
            membrane.name
        ));
    }
    let atoms: Vec<_> = process.atoms().collect();
    let mut ends: HashMap<_, Vec<_>> = HashMap::new();
    for (index, atom) in atoms.iter().enumerate() {
        for (port, link) in atom.links.iter().enumerate() {
            ends.entry(link).or_default().push((index, port));
        }
    }
    let mut labels: Vec<_> = atoms
        .iter()
        .map(|atom| format!("{}{:?}", paths[atom.membrane.index()], atom.name))
        .collect();
    for _ in 0..3 {
        let neighbour = |end, link| match ends[link].iter().find(|&&other| other != end) {
            Some(&(atom, port)) => format!("{port}:{} ", labels[atom]),
            None => format!("{:?} ", process.link_name(*link)),
        };
        let describe = |index: usize| {
            let ports = atoms[index].links.iter().enumerate();
            let around: String = ports
                .map(|(port, link)| neighbour((index, port), link))
                .collect();
            format!("{}({around})", labels[index])
        };
        labels = (0..atoms.len()).map(describe).collect();
    }
    labels.extend(paths);
    labels.sort();
    labels
}

const TOKENS: &[&str] = &[
    "a", "f(", "X", "Y", "0", "1", "(", ")", ")", "{", "}", "[", "]", "|", ",", ",", ".", " ",
    "\n", ":-", "@@", "$p", "$", "<", ">", "<+>", "M<2>", "<^>", "=", "+", "-", "*", "/", "^", "'",
    "\"", "\\", "%", "∞", "\u{3000}", "!", ":",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 5000, failure_persistence: None, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn processes_parse_back(process in processes()) {
        for text in [process.to_string(), process.flat().to_string()] {
            let parsed: Process = text.parse()?;
            prop_assert_eq!(fingerprint(&parsed), fingerprint(&process), "{}", text);
        }
    }

    #[test]
    fn any_text_is_refused_at_a_place_or_parses_back(tokens in vec(select(TOKENS), 0..8)) {
        let text = tokens.concat();
        match parse("test.lmn", &text) {
            Ok(parsed) => {
                let again: Program = parsed.program.to_string().parse()?;
                prop_assert_eq!(fingerprint(&again.process), fingerprint(&parsed.program.process));
                prop_assert_eq!(again.rules.len(), parsed.program.rules.len());
            }
            Err(errors) => {
                let line = text.split('\n').nth(errors.first().line() - 1).unwrap();
                prop_assert!(errors.first().column() <= line.chars().count() + 1);
            }
        }
    }
}
