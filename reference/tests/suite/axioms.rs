//! The decision procedure for congruence, held to the closure of (E1)-(E10).

use std::collections::{BTreeSet, HashMap, HashSet};

use itertools::Itertools;
use qlmntal_reference::{Axiom, Budget, Form, Term, congruent_terms, rewrites, settle_term};
use qlmntal_spec::Name;

use crate::term;

type Functor = (&'static str, usize);

fn congruent(p: &Term, q: &Term) -> bool {
    congruent_terms(p, q, &Budget::default()).unwrap()
}

/// Every process of `atoms` that lies in the membranes of `nest`, with `F` and `G` as the only
/// free links it may have. `nest` has a `#` at each place.
fn processes(nest: &str, atoms: &[Functor]) -> Vec<Term> {
    let places = nest.matches('#').count();
    let ports = atoms.iter().map(|(_, arity)| arity).sum();
    let placements = atoms.iter().map(|_| 0..places).multi_cartesian_product();
    let process = |(placement, wiring): (Vec<usize>, Vec<String>)| {
        let mut links = wiring.iter();
        let mut contents = vec![String::from("0"); places];
        for (&(name, arity), place) in atoms.iter().zip(placement) {
            contents[place] += &format!(",'{name}'({})", links.by_ref().take(arity).join(","));
        }
        term(
            &nest
                .split('#')
                .interleave(contents.iter().map(|c| &**c))
                .join(""),
        )
    };
    placements
        .cartesian_product(wirings(ports, &["F", "G"]))
        .map(process)
        .collect()
}

/// Every way to give the ports local links, or one of the free links.
fn wirings(ports: usize, free: &[&str]) -> Vec<Vec<String>> {
    if ports == 0 {
        return vec![Vec::new()];
    }
    let mut found = Vec::new();
    for name in free {
        let others = Vec::from_iter(free.iter().copied().filter(|other| other != name));
        for mut wiring in wirings(ports - 1, &others) {
            wiring.push(name.to_string());
            found.push(wiring);
        }
    }
    for partner in 0..ports - 1 {
        for mut wiring in wirings(ports - 2, free) {
            wiring.insert(partner, format!("X{ports}"));
            wiring.push(format!("X{ports}"));
            found.push(wiring);
        }
    }
    found
}

/// The text of a term with its brackets, and its local links numbered, which stands for (E4).
fn spelling(term: &Term) -> String {
    let free = term.free_links();
    let local = Vec::from_iter(
        term.links()
            .into_iter()
            .filter(|x| !free.contains(x))
            .unique(),
    );
    spell(term, &local)
}

fn spell(term: &Term, local: &[&Name]) -> String {
    let link = |x: &Name| match local.iter().position(|y| *y == x) {
        Some(number) => number.to_string(),
        None => x.to_string(),
    };
    match term.form() {
        Form::Null => "0".into(),
        Form::Atom(name, links) => format!("{name}({})", links.iter().map(link).join(",")),
        Form::Parallel(terms) => format!("({})", terms.iter().map(|t| spell(t, local)).join(",")),
        Form::Membrane(_, inner) => format!("{{{}}}", spell(inner, local)),
        other => panic!("{other:?} in a process"),
    }
}

/// The rewrites that add no `0` and no connector. They are enough for two congruent processes to meet.
fn shrinking_rewrites(term: &Term) -> impl Iterator<Item = Term> {
    let (size, length) = (term.size(), spelling(term).len());
    let kept = move |(axiom, next): &(Axiom, Term)| match axiom {
        Axiom::E1 => spelling(next).len() < length,
        Axiom::E4 => false,
        _ => next.size() <= size,
    };
    rewrites(term)
        .into_iter()
        .filter(kept)
        .map(|(_, next)| next)
}

/// The least spelling in the closure, which names the congruence class.
fn class_by_axioms(start: &Term, known: &mut HashMap<String, String>) -> String {
    let mut seen = HashSet::from([spelling(start)]);
    let mut queue = vec![start.clone()];
    let mut class = None;
    while let Some(term) = queue.pop() {
        class = known.get(&spelling(&term)).cloned();
        if class.is_some() {
            break;
        }
        queue.extend(shrinking_rewrites(&term).filter(|next| seen.insert(spelling(next))));
    }
    let least = || {
        seen.iter()
            .min_by_key(|text| (text.len(), *text))
            .unwrap()
            .clone()
    };
    let class = class.unwrap_or_else(least);
    known.extend(seen.into_iter().map(|text| (text, class.clone())));
    class
}

#[test]
fn small_processes_are_congruent_exactly_when_the_axioms_join_them() {
    let (a, e, connector) = (("a", 1), ("e", 2), ("=", 2));
    let families: [(&str, &[&[Functor]]); 3] = [
        (
            "#,{#}",
            &[&[e], &[e, e], &[e, connector], &[e, connector, connector]],
        ),
        ("#,{#,{#}}", &[&[], &[connector], &[connector, connector]]),
        ("#,{#},{#}", &[&[a, a], &[a, a, connector]]),
    ];
    for (nest, atoms) in families {
        let mut known = HashMap::new();
        let all = atoms.iter().flat_map(|atoms| processes(nest, atoms));
        let classes = all.into_group_map_by(|process| class_by_axioms(process, &mut known));
        assert!(classes.values().any(|members| members.len() > 1));
        for members in classes.values() {
            for member in members {
                let (p, q) = (&members[0], member);
                assert!(congruent(p, q), "{} and {}", spelling(p), spelling(q));
            }
        }
        for (ps, qs) in classes.values().tuple_combinations() {
            let (p, q) = (&ps[0], &qs[qs.len() - 1]);
            assert!(!congruent(p, q), "{} and {}", spelling(p), spelling(q));
        }
    }
}

#[test]
fn every_rewrite_is_congruent_and_settles_alike() {
    let budget = Budget::new(u64::MAX);
    let mut used = BTreeSet::new();
    for start in [
        "a(X,F),{b(X,Y),{c(Y)},{Z=W}},m{d(Z)},d(W)",
        "{e(X,X),F=G},{},Y=Z,{e(Y,Z)}",
    ] {
        let start = term(start);
        let settled = settle_term(&start, &budget).unwrap();
        let mut current = start.clone();
        for step in 0..60 {
            let all = rewrites(&current);
            for (axiom, next) in &all {
                assert!(congruent(&start, next), "{axiom:?}: {}", spelling(next));
                assert!(congruent(&settled, &settle_term(next, &budget).unwrap()));
                used.insert(*axiom);
            }
            let choices = Vec::from_iter(all.into_iter().filter(|(axiom, _)| *axiom != Axiom::E1));
            current = choices[step * 7919 % choices.len()].1.clone();
        }
    }
    assert_eq!(used.len(), 8, "{used:?}");
}

#[test]
fn congruence_does_not_settle_connectors() {
    for (unsettled, settled) in [
        ("a(X),{X=Y},b(Y)", "a(L),b(L),{}"),
        ("{a(X),b(Y)},X=Y", "{a(L),b(L)}"),
        ("X=Y,{X=Y}", "{}"),
        ("{{F=G}}", "G=F,{{}}"),
    ] {
        let (unsettled, settled) = (term(unsettled), term(settled));
        assert!(!congruent(&unsettled, &settled));
        assert!(congruent(
            &settle_term(&unsettled, &Budget::default()).unwrap(),
            &settled
        ));
    }
}
