//! Splits a greedy quantifier whose copies fall into groups that nothing connects.
//!
//! In `<*>a(X),<*>b(Y) :- <*>c(X),<*>d(Y)` it makes no difference which `a` goes with which `b`. So each
//! group can be a quantifier of its own, if all take equally many copies. No further copy is left exactly
//! if some group has none left, so there is one *way* for each group: that one is greedy, and the
//! others follow its count. That needs groups that cannot want the same node.

use hashbrown::{HashMap, HashSet};
use qlmntal_spec::tree::{Part, Type};
use qlmntal_spec::{Name, Quantifier, QuantifierKind, Rule};

use super::names::is_greedy;

/// A rule's head and body, with one quantifier split.
pub(super) struct Way {
    pub(super) head: Vec<Part>,
    pub(super) body: Vec<Part>,
    /// The greedy one first.
    pub(super) quantifiers: Vec<Quantifier>,
}

/// Between them these give the rule's successors. Empty if nothing can be split.
pub(super) fn ways(rule: &Rule) -> Vec<Way> {
    let mut written = Vec::new();
    occurrences(&rule.tree().head, true, &mut written);
    let mut greedy = written
        .iter()
        .map(|found| found.quantifier)
        .filter(|quantifier| is_greedy(quantifier.kind));
    let split = greedy.find_map(|quantifier| Groups::of(rule, quantifier, &written));
    split.map_or(Vec::new(), |groups| {
        Vec::from_iter((0..groups.count).map(|leader| groups.way(rule, leader)))
    })
}

struct Occurrence<'a> {
    quantifier: &'a Quantifier,
    contents: &'a [Part],
    /// Every membrane around it has a bare context.
    is_pinned: bool,
}

/// Those of the outermost scope.
#[deny(clippy::wildcard_enum_match_arm)]
fn occurrences<'a>(parts: &'a [Part], is_pinned: bool, found: &mut Vec<Occurrence<'a>>) {
    for part in parts {
        match part {
            Part::Quantified(quantifier, contents) => found.push(Occurrence {
                quantifier,
                contents,
                is_pinned,
            }),
            Part::Membrane(_, contents) => {
                let has_context = contents.iter().any(|part| matches!(part, Part::Context(_)));
                occurrences(contents, is_pinned && has_context, found);
            }
            Part::Atom(..)
            | Part::Context(_)
            | Part::TypedContext(..)
            | Part::LinkedContext { .. }
            | Part::RuleContext(_)
            | Part::Stable
            | Part::Fusion(..)
            | Part::Hyperlink(..)
            | Part::Rule(..)
            | Part::History(..) => {}
            _ => qlmntal_spec::tree::unknown(),
        }
    }
}

struct Groups<'a> {
    quantifier: &'a Quantifier,
    count: usize,
    /// The group of each link, context and variable. What has none of these goes with group 0.
    of_name: HashMap<Name, usize>,
}

impl<'a> Groups<'a> {
    fn of(rule: &Rule, quantifier: &'a Quantifier, in_head: &[Occurrence<'_>]) -> Option<Self> {
        let own = || {
            in_head
                .iter()
                .filter(|found| found.quantifier.label == quantifier.label)
        };
        let head = Vec::from_iter(own().flat_map(|found| found.contents));
        let is_plain = own().all(|found| found.quantifier == quantifier && found.is_pinned);
        if !(is_plain
            && rule.analysis().grids.is_empty()
            && cannot_compete(&head, &rule.analysis().types))
        {
            return None;
        }
        let mut in_body = Vec::new();
        occurrences(&rule.analysis().body, true, &mut in_body);
        let body = in_body
            .iter()
            .filter(|found| found.quantifier == quantifier)
            .flat_map(|found| found.contents);
        let mut ties: Vec<Vec<Name>> = head
            .iter()
            .copied()
            .chain(body)
            .map(names)
            .collect::<Option<_>>()?;
        for test in &rule.analysis().tests {
            ties.extend(
                test.owner.as_ref().map(|owner| {
                    Vec::from_iter(test.condition.variables().chain([owner]).cloned())
                }),
            );
        }

        let (mut of_name, mut count) = (HashMap::new(), 0);
        for first in 0..head.len() {
            let mut pending = ties[first].clone();
            if pending.iter().all(|name| of_name.contains_key(name)) {
                continue;
            }
            while let Some(name) = pending.pop() {
                if of_name.insert(name.clone(), count).is_none() {
                    pending.extend(
                        ties.iter()
                            .filter(|tie| tie.contains(&name))
                            .flatten()
                            .cloned(),
                    );
                }
            }
            count += 1;
        }
        (count > 1).then_some(Self {
            quantifier,
            count,
            of_name,
        })
    }

    fn way(&self, rule: &Rule, leader: usize) -> Way {
        let quantifier = |group| Quantifier {
            // No label that can be written has a space.
            label: format!("{} {group}", self.quantifier.label).into(),
            kind: match group == leader {
                true => self.quantifier.kind,
                false => QuantifierKind::Cardinality { min: 0, max: None },
            },
        };
        let mut quantifiers = Vec::from_iter((0..self.count).map(quantifier));
        let [head, body] = [&rule.tree().head, &rule.analysis().body]
            .map(|parts| self.regrouped(parts, &quantifiers));
        quantifiers.swap(0, leader);
        Way {
            head,
            body,
            quantifiers,
        }
    }

    fn regrouped(&self, parts: &[Part], quantifiers: &[Quantifier]) -> Vec<Part> {
        let own = |part: &Part| {
            let names = names(part).unwrap_or_default();
            let group = names.first().and_then(|name| self.of_name.get(name));
            Part::Quantified(
                quantifiers[group.copied().unwrap_or(0)].clone(),
                vec![part.clone()],
            )
        };
        let regrouped = parts.iter().flat_map(|part| match part {
            Part::Quantified(quantifier, contents) if quantifier == self.quantifier => {
                contents.iter().map(own).collect()
            }
            Part::Membrane(name, contents) => vec![Part::Membrane(
                name.clone(),
                self.regrouped(contents, quantifiers),
            )],
            _ => vec![part.clone()],
        });
        regrouped.collect()
    }
}

/// Its links, contexts and variables. `None` if it holds a quantifier, or more than the paper and guards have.
#[deny(clippy::wildcard_enum_match_arm)]
fn names(part: &Part) -> Option<Vec<Name>> {
    match part {
        Part::Atom(_, links) => Some(links.clone()),
        Part::TypedContext(variable, links) => {
            Some([&links[..], std::slice::from_ref(variable)].concat())
        }
        Part::Context(name) => Some(vec![name.clone()]),
        Part::Membrane(_, contents) => contents
            .iter()
            .map(names)
            .collect::<Option<Vec<_>>>()
            .map(|all| all.concat()),
        Part::Quantified(..)
        | Part::LinkedContext { .. }
        | Part::RuleContext(_)
        | Part::Stable
        | Part::Fusion(..)
        | Part::Hyperlink(..)
        | Part::Rule(..)
        | Part::History(..) => None,
        _ => qlmntal_spec::tree::unknown(),
    }
}

/// No two of the parts have one name, and no value can be an atom that is written out.
fn cannot_compete(head: &[&Part], types: &[(Name, Type)]) -> bool {
    let are_literals = types
        .iter()
        .all(|(_, kind)| !matches!(kind, Type::Unary | Type::Ground));
    let mut seen = HashSet::new();
    are_literals
        && head.iter().all(|part| match part {
            Part::Atom(name, links) => {
                (types.is_empty() || Type::of_unary(name) == Type::Unary)
                    && seen.insert((Some(name), Some(links.len())))
            }
            Part::Membrane(name, _) => seen.insert((name.as_ref(), None)),
            other => matches!(other, Part::TypedContext(..)),
        })
}
