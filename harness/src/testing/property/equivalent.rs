//! Rewrites of a process or a rule that must not change what a program does.

use std::collections::{BTreeMap, BTreeSet};

use qlmntal_spec::{
    Name, Quantifier, QuantifierKind,
    analysis::Analysis,
    tree::{Condition, Part, RuleTree},
};

use crate::testing::{
    draft::{guard, tree},
    generate::dice::Dice,
};

/// Applies (E1)-(E10) at random places of a process.
pub(crate) fn rewrite_process(process: &mut Vec<Part>, dice: &mut Dice) {
    // New names are longer than every old one, hence fresh.
    let counts = tree::link_counts(process);
    let prefix = "E".repeat(
        1 + counts
            .keys()
            .filter(|link| link.starts_with('E'))
            .map(|link| link.len())
            .max()
            .unwrap_or(0),
    );
    let mut renamed = BTreeMap::new();
    for link in tree::ports_mut(process)
        .into_iter()
        .filter(|link| counts[&**link] == 2)
    {
        *link = renamed
            .entry(link.clone())
            .or_insert_with(|| dice.fresh(&prefix))
            .clone();
    }
    for _ in 0..dice.below(6) {
        let Some(path) = dice.pick_any(&tree::paths(process)).cloned() else {
            break;
        };
        let fresh = dice.fresh(&prefix);
        tree::replace(process, &path, |mut item| {
            let mut ends = [fresh.clone(), fresh.clone()];
            // (E9) from right to left, and (E8). With no port to take it, (E1) and (E7).
            if let links @ [_, ..] = item.links_mut() {
                ends[0] = std::mem::replace(&mut links[dice.below(links.len())], fresh);
                dice.shuffle(&mut ends);
            }
            vec![item, tree::atom(Name::CONNECTOR, ends)]
        });
        move_connectors(process, dice);
    }
    tree::shuffle(process, dice);
}

/// (E10), in either direction, wherever it applies and the dice agree.
fn move_connectors(items: &mut Vec<Part>, dice: &mut Dice) {
    let crosses = |connector: &Part, rest: &[Part]| {
        let (ends, free) = (connector.links(), tree::free_links(rest));
        ends.iter().filter(|end| free.contains(end)).count() == 1
    };
    let (mut connectors, mut others): (Vec<Part>, Vec<Part>) =
        items.drain(..).partition(tree::is_connector);
    for inner in others.iter_mut().filter_map(Part::contents_mut) {
        if let Some(entering) = connectors
            .iter()
            .position(|connector| dice.chance(50) && crosses(connector, inner))
        {
            inner.push(connectors.swap_remove(entering));
        }
        move_connectors(inner, dice);
        if let Some(leaving) = inner.iter().position(tree::is_connector) {
            let connector = inner.swap_remove(leaving);
            if dice.chance(50) && crosses(&connector, inner) {
                connectors.push(connector)
            } else {
                inner.push(connector)
            }
        }
    }
    items.extend(others.into_iter().chain(connectors));
}

/// Reorders the sides and the guard of a rule and renames its links, contexts, variables and labels.
/// The guard may then read a variable before it binds it.
pub(crate) fn reword_rule(rule: &mut RuleTree, dice: &mut Dice) {
    let mut names = BTreeMap::new();
    let mut namer = Dice::new(dice.seed());
    let mut rename = |prefix: &'static str, name: &mut Name| {
        let fresh = || {
            let initial = namer.below(10);
            namer.fresh(&format!("{prefix}{initial}_"))
        };
        *name = names
            .entry((prefix, name.clone()))
            .or_insert_with(fresh)
            .clone();
    };
    guard::scramble(&mut rule.guard, dice);
    for condition in &mut rule.guard {
        guard::rename(condition, |name| rename("$v", name));
    }
    for side in [&mut rule.head, &mut rule.body] {
        tree::edit(side, |item, _| {
            for link in item.links_mut() {
                rename("R", link);
            }
            tree::rename_variable(item, |name| rename("$v", name));
            tree::rename_context(item, |name| rename("r", name));
            if let Part::Quantified(quantifier, _) = item {
                rename("Q", &mut quantifier.label);
            }
        });
        tree::shuffle(side, dice);
    }
}

/// A suffix that no link, context, variable or label of the rule contains.
fn fresh_suffix(rule: &RuleTree) -> String {
    let mut longest = 0;
    let mut note = |name: &Name| longest = longest.max(name.matches('_').count());
    (rule.guard.iter().flat_map(Condition::variables)).for_each(&mut note);
    for item in Part::all(&rule.head).chain(Part::all(&rule.body)) {
        item.links().iter().for_each(&mut note);
        match item {
            Part::Context(name) | Part::LinkedContext { name, .. } | Part::RuleContext(name) => {
                note(name)
            }
            Part::Quantified(quantifier, _) => note(&quantifier.label),
            _ => {}
        }
    }
    "_".repeat(longest + 1)
}

/// Replaces each outermost occurrence of a quantified template by what `with` makes of it.
pub(crate) fn replace_outermost(
    items: &mut Vec<Part>,
    with: &mut impl FnMut(Quantifier, Vec<Part>) -> Vec<Part>,
) {
    for item in std::mem::take(items) {
        match item {
            Part::Quantified(quantifier, inner) => items.extend(with(quantifier, inner)),
            Part::Membrane(name, mut inner) => {
                replace_outermost(&mut inner, with);
                items.push(Part::Membrane(name, inner));
            }
            leaf => items.push(leaf),
        }
    }
}

/// Writes out every `<*>` and `<+>` as a cardinality and a negation (D4). An anchor inside one
/// makes the result ill-formed, since its copy in the negation has no end in the body.
pub(crate) fn expand_shorthands(rule: &mut RuleTree) {
    /// The variables that the negations have copied, by depth.
    type Copied = BTreeMap<usize, BTreeSet<Name>>;
    fn expand(
        items: &mut Vec<Part>,
        in_head: bool,
        suffix: &str,
        depth: usize,
        copied: &mut Copied,
    ) {
        replace_outermost(items, &mut |quantifier, mut inner| {
            expand(&mut inner, in_head, suffix, depth + 1, copied);
            if !tree::is_greedy(&quantifier) {
                return vec![Part::Quantified(quantifier, inner)];
            }
            let label = Name::from(format!("P{}{suffix}", quantifier.label));
            let min = i64::from(quantifier.kind == QuantifierKind::Plus);
            copied
                .entry(depth)
                .or_default()
                .extend(guard::matched(&inner).into_keys());
            let mut negated = inner.clone();
            tree::freshen(&mut negated, &format!("{suffix}{depth}"));
            let cardinality = Quantifier {
                label: label.clone(),
                kind: QuantifierKind::Cardinality { min, max: None },
            };
            let mut expansion = vec![Part::Quantified(cardinality, inner)];
            if in_head {
                expansion.push(Part::Quantified(
                    Quantifier {
                        label,
                        kind: QuantifierKind::NonExistence,
                    },
                    negated,
                ));
            }
            expansion
        });
    }
    let suffix = fresh_suffix(rule);
    let mut copied = Copied::new();
    expand(&mut rule.head, true, &suffix, 0, &mut copied);
    expand(&mut rule.body, false, &suffix, 0, &mut Copied::new());
    for (depth, variables) in copied.into_iter().rev() {
        let tests = guard::copy(&rule.guard, variables, &format!("{suffix}{depth}"));
        rule.guard.extend(tests);
    }
}

/// The outermost cardinality quantifiers of a rule, once per occurrence.
pub(crate) fn outermost_cardinalities(rule: &RuleTree) -> Vec<Quantifier> {
    let mut all = tree::quantifiers(&rule.head);
    all.extend(tree::quantifiers(&rule.body));
    all.retain(|(scope, own)| {
        scope.is_empty() && matches!(own.kind, QuantifierKind::Cardinality { .. })
    });
    all.into_iter().map(|(_, own)| own.clone()).collect()
}

/// The quantifiers that form a grid with the outermost `target`, itself included.
pub(crate) fn grid_of<'a>(analysis: &'a Analysis, target: &Quantifier) -> &'a [Quantifier] {
    let mut grids = analysis.grids.iter();
    let own = grids.find(|grid| grid.around.is_empty() && grid.members.contains(target));
    own.map_or(&[], |grid| &grid.members)
}

/// Replaces the occurrences of `target` that are outermost, or only under others of its `grid`.
fn replace_in_grid(
    items: &mut Vec<Part>,
    target: &Quantifier,
    grid: &[Quantifier],
    with: &mut dyn FnMut(Vec<Part>) -> Vec<Part>,
) {
    replace_outermost(items, &mut |quantifier, mut inner| {
        if quantifier == *target {
            return with(inner);
        }
        if grid.contains(&quantifier) {
            replace_in_grid(&mut inner, target, grid, with);
        }
        vec![Part::Quantified(quantifier, inner)]
    });
}

/// The two rules that together do what `rule` does: one takes no copy of `target`, and in the other
/// (EQ) has unrolled it once. The first is absent if (CardCond) forbids it.
pub(crate) fn unroll(
    rule: &RuleTree,
    analysis: &Analysis,
    target: &Quantifier,
) -> (Option<RuleTree>, RuleTree) {
    let QuantifierKind::Cardinality { min, max } = target.kind else {
        unreachable!("only a cardinality unrolls")
    };
    let (suffix, grid) = (fresh_suffix(rule), grid_of(analysis, target));
    let rewritten = |with: &mut dyn FnMut(Vec<Part>) -> Vec<Part>| {
        let mut rule = rule.clone();
        for side in [&mut rule.head, &mut rule.body] {
            replace_in_grid(side, target, grid, with);
        }
        rule
    };
    // The rest gets a new label, since its new bounds may be those of another quantifier (D3).
    let rest = Quantifier {
        label: format!("Rest{suffix}").into(),
        kind: QuantifierKind::Cardinality {
            min: min.saturating_sub(1),
            max: max.map(|max| max.saturating_sub(1)),
        },
    };
    let mut none = rewritten(&mut |_| Vec::new());
    let outer = guard::matched(&none.head);
    let mut inner = BTreeSet::from_iter(guard::matched(&rule.head).into_keys());
    inner.retain(|name| !outer.contains_key(name));
    let copied_tests = guard::copy(&rule.guard, inner, &suffix);
    // An outer value keeps the type that the tests of the copies imply.
    let types = analysis.types.iter();
    none.guard
        .extend(types.map(|(name, kind)| guard::is(*kind, name)));
    let outer = guard::mend(&mut none.guard, &none.head);
    let mut outer_contexts = BTreeSet::new();
    tree::edit(&mut none.head, |item, _| {
        tree::rename_context(item, |name| _ = outer_contexts.insert(name.clone()));
    });

    let mut once = rewritten(&mut |inner| {
        let mut copy = inner.clone();
        tree::freshen(&mut copy, &suffix);
        tree::edit(&mut copy, |item, scope| match item {
            Part::Quantified(quantifier, _)
                if !scope
                    .iter()
                    .chain([&*quantifier])
                    .all(|one| grid.contains(one)) =>
            {
                quantifier.label = format!("Copy{}{suffix}", quantifier.label).into();
            }
            _ => {
                let restore = |name: &mut Name, is_outer: &dyn Fn(&str) -> bool| {
                    let original = name.strip_suffix(&suffix).unwrap_or(name);
                    if is_outer(original) {
                        *name = original.into();
                    }
                };
                tree::rename_variable(item, |name| restore(name, &|own| outer.contains_key(own)));
                tree::rename_context(item, |name| {
                    restore(name, &|own| outer_contexts.contains(own))
                });
            }
        });
        copy.push(Part::Quantified(rest.clone(), inner));
        copy
    });
    once.guard.extend(copied_tests);
    let allows_none = min <= 0 && max.is_none_or(|max| max >= 0);
    (allows_none.then_some(none), once)
}
