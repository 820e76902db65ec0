//! Every well-formed rule and every process up to a size, over a small alphabet.
//!
//! The size of a rule or process is its number of atoms, membranes and quantifiers. Contexts are
//! free of charge, so that a membrane costs the same with one as without.

use std::collections::HashSet;

use itertools::Itertools;
use qlmntal_spec::{
    Name, Process, Program, Quantifier, QuantifierKind, Rule,
    tree::{Part, RuleTree},
};

use crate::testing::{
    census::Census,
    draft::{self, tree},
    feature::Features,
};

/// Past this size the list of rules no longer fits in memory.
pub(crate) const MAX_SIZE: u8 = 5;

const ATOMS: [(&str, usize); 3] = [("a", 0), ("b", 0), ("p", 1)];
const KINDS: [QuantifierKind; 5] = [
    tree::ANY_NUMBER,
    QuantifierKind::Cardinality {
        min: 1,
        max: Some(2),
    },
    QuantifierKind::Star,
    QuantifierKind::Plus,
    QuantifierKind::NonExistence,
];
const LABELS: [&str; 2] = ["", "M"];

/// The product of the rules and the processes, numbered.
pub(crate) struct Enumeration {
    rules: Vec<Rule>,
    processes: Vec<Process>,
}

impl Enumeration {
    pub(crate) fn up_to(size: usize, allowed: Features) -> Self {
        let (mut rules, mut processes) = (rules(size), processes(size));
        if !Features::PAPER.is_within(allowed) {
            let fits = |process, rules| {
                Census::of(&Program { process, rules })
                    .features
                    .is_within(allowed)
            };
            rules.retain(|rule| fits(Process::default(), vec![rule.clone()]));
            processes.retain(|process| fits(process.clone(), Vec::new()));
        }
        Self { rules, processes }
    }

    pub(crate) fn len(&self) -> u64 {
        self.rules.len() as u64 * self.processes.len() as u64
    }

    pub(crate) fn program(&self, index: u64) -> Program {
        let processes = self.processes.len() as u64;
        Program {
            process: self.processes[(index % processes) as usize].clone(),
            rules: vec![self.rules[(index / processes) as usize].clone()],
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Site {
    Process,
    Head,
    Body,
}

/// For each size up to `most`, every template of that size, once up to the order of its items.
/// Links and contexts have no names yet, and a body has no contexts yet.
fn skeletons(site: Site, most: usize) -> Vec<Vec<Vec<Part>>> {
    let mut items: Vec<(usize, Part)> = Vec::new();
    let mut templates = vec![vec![Vec::new()]];
    for size in 1..=most {
        if size == 1 {
            let connector = (site == Site::Body).then_some((Name::CONNECTOR, 2));
            items.extend(
                ATOMS
                    .into_iter()
                    .chain(connector)
                    .map(|(name, arity)| (1, tree::atom(name, vec![Name::default(); arity]))),
            );
        }
        for inner in &templates[size - 1] {
            items.push((size, Part::Membrane(None, inner.clone())));
            if site == Site::Head {
                let with_context = inner
                    .iter()
                    .cloned()
                    .chain([Part::Context(Name::default())])
                    .collect();
                items.push((size, Part::Membrane(None, with_context)));
            }
            // An empty quantified template in a body is there to take a context.
            if site == Site::Body || (site == Site::Head && !inner.is_empty()) {
                for (kind, label) in KINDS.into_iter().cartesian_product(LABELS) {
                    if site == Site::Head || kind != QuantifierKind::NonExistence {
                        items.push((
                            size,
                            Part::Quantified(
                                Quantifier {
                                    label: label.into(),
                                    kind,
                                },
                                inner.clone(),
                            ),
                        ));
                    }
                }
            }
        }
        templates.push(multisets(&items, size));
    }
    templates
}

/// Every multiset of `items`, which are sorted by size, with sizes that add up to `size`.
fn multisets(items: &[(usize, Part)], size: usize) -> Vec<Vec<Part>> {
    if size == 0 {
        return vec![Vec::new()];
    }
    let mut found = Vec::new();
    for (index, (own, last)) in items
        .iter()
        .enumerate()
        .take_while(|(_, (own, _))| *own <= size)
    {
        for mut template in multisets(&items[..=index], size - own) {
            template.push(last.clone());
            found.push(template);
        }
    }
    found
}

/// Every way to number `ports` ports so that each number occurs twice, or once where `may_dangle`
/// allows. Only ports for which `may_pair` holds share a number.
fn wirings(
    ports: usize,
    may_dangle: &impl Fn(usize) -> bool,
    may_pair: &impl Fn(usize, usize) -> bool,
) -> Vec<Vec<usize>> {
    let mut partial: Vec<Vec<usize>> = vec![Vec::new()];
    let is_open =
        |wiring: &[usize], port: usize| wiring[port] == port && !wiring[port + 1..].contains(&port);
    for port in 0..ports {
        partial = partial
            .iter()
            .flat_map(|wiring| {
                let partners = (0..port)
                    .filter(move |&earlier| is_open(wiring, earlier) && may_pair(earlier, port));
                partners
                    .chain([port])
                    .map(move |link| [&wiring[..], &[link]].concat())
            })
            .collect();
    }
    partial.retain(|wiring| (0..ports).all(|port| !is_open(wiring, port) || may_dangle(port)));
    partial
}

fn wire<'a>(ports: impl IntoIterator<Item = &'a mut Name>, wiring: &[usize]) {
    for (link, number) in ports.into_iter().zip(wiring) {
        *link = format!("X{number}").into();
    }
}

/// Wirings that differ only in the names of free links are listed once: no rule can tell them apart.
fn processes(most: usize) -> Vec<Process> {
    let mut processes = Vec::new();
    for mut skeleton in skeletons(Site::Process, most).into_iter().flatten() {
        let mut capped_so_far: Vec<Process> = Vec::new();
        for wiring in wirings(tree::ports_mut(&mut skeleton).len(), &|_| true, &|_, _| {
            true
        }) {
            wire(tree::ports_mut(&mut skeleton), &wiring);
            let mut capped = skeleton.clone();
            capped.extend(
                tree::free_links(&skeleton)
                    .into_iter()
                    .map(|link| tree::atom("free", [link])),
            );
            let [process, capped] = [&skeleton, &capped]
                .map(|items| draft::to_process(items).expect("a wiring keeps the Link Condition"));
            let is_repeat = |earlier| {
                matches!(
                    qlmntal_reference::congruent(
                        earlier,
                        &capped,
                        &qlmntal_reference::Budget::default()
                    ),
                    Ok(true)
                )
            };
            if !capped_so_far.iter().any(is_repeat) {
                capped_so_far.push(capped);
                processes.push(process);
            }
        }
    }
    processes
}

fn rules(most: usize) -> Vec<Rule> {
    let (heads, bodies) = (
        skeletons(Site::Head, most),
        skeletons(Site::Body, most.saturating_sub(1)),
    );
    let mut rules = Vec::new();
    for size in 1..=most {
        for head_size in 1..=size {
            for (head, body) in heads[head_size]
                .iter()
                .cartesian_product(&bodies[size - head_size])
            {
                let skeleton = RuleTree::new(head.clone(), Vec::new(), body.clone());
                if needs_its_labels(&skeleton) {
                    let complete = with_contexts(skeleton).into_iter().flat_map(with_links);
                    let checked = complete.filter_map(|rule| rule.check().ok());
                    rules.extend(checked.filter(Rule::is_in_fragment));
                }
            }
        }
    }
    rules
}

/// False if the rule is another one with the two labels swapped or merged: a label matters only
/// beside a quantifier of the same scope that it keeps apart from this one.
fn needs_its_labels(rule: &RuleTree) -> bool {
    let mut scopes = HashSet::new();
    for side in [&rule.head, &rule.body] {
        tree::visit(side, |item, scope| {
            if let Part::Quantified(quantifier, _) = item {
                scopes.insert((scope.to_vec(), quantifier.clone()));
            }
        });
    }
    let related = |a: &Quantifier, b: &Quantifier| {
        a.kind == b.kind || (tree::is_greedy(a) && tree::is_greedy(b))
    };
    scopes
        .iter()
        .filter(|(_, labelled)| !labelled.label.is_empty())
        .all(|(scope, labelled)| {
            scopes.iter().any(|(other_scope, other)| {
                other_scope == scope && other.label.is_empty() && related(labelled, other)
            })
        })
}

/// Names the contexts of the head and puts each in the body, in every place of its scope.
fn with_contexts(mut rule: RuleTree) -> Vec<RuleTree> {
    let mut contexts = Vec::new();
    tree::edit(&mut rule.head, |item, scope| {
        if let Part::Context(name) = item {
            *name = format!("p{}", contexts.len()).into();
            contexts.push((name.clone(), scope.to_vec()));
        }
    });
    let places = tree::containers(&rule.body);
    let mut rules = vec![rule];
    for (name, scope) in contexts
        .iter()
        .filter(|(_, scope)| !tree::is_negated(scope))
    {
        let fitting = places.iter().filter(|(_, own)| own == scope);
        rules = rules
            .into_iter()
            .cartesian_product(fitting)
            .map(|(mut rule, (path, _))| {
                tree::contents_mut(&mut rule.body, path).push(Part::Context(name.clone()));
                rule
            })
            .collect();
    }
    rules.retain(|rule| {
        !Part::all(&rule.body)
            .any(|item| matches!(item, Part::Quantified(_, inner) if inner.is_empty()))
    });
    rules
}

fn with_links(rule: RuleTree) -> Vec<RuleTree> {
    let mut scopes = Vec::new();
    for side in [&rule.head, &rule.body] {
        tree::visit(side, |item, scope| {
            scopes.extend(item.links().iter().map(|_| scope.to_vec()));
        });
    }
    let wirings = wirings(
        scopes.len(),
        &|port| tree::is_negated(&scopes[port]),
        &|a, b| scopes[a] == scopes[b],
    );
    wirings
        .iter()
        .map(|wiring| {
            let mut rule = rule.clone();
            wire(
                [&mut rule.head, &mut rule.body]
                    .into_iter()
                    .flat_map(|side| tree::ports_mut(side)),
                wiring,
            );
            rule
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::generate::dice::mix_text;

    /// A folder says only how many cases are done, so another order would skip some on resumption.
    #[test]
    fn the_numbering_is_part_of_the_stored_format() {
        let all = Enumeration::up_to(3, Features::ALL);
        let rules = all.rules.iter().map(Rule::to_string);
        let texts = rules.chain(all.processes.iter().map(Process::to_string));
        let digest = texts.fold(0, |digest, text| mix_text(digest, &text));
        assert_eq!((all.len(), digest), (49_552, 10_313_402_831_709_369_226));
    }
}
