//! Walks over templates. A generated process is a template too, so that one set of edits serves
//! heads, bodies and processes.

use std::collections::BTreeMap;

use qlmntal_spec::{
    Name, Quantifier, QuantifierKind,
    tree::{Part, RuleTree},
};

use crate::testing::generate::dice::Dice;

/// The quantifiers around an item, outermost first (D6).
pub(crate) type Scope = Vec<Quantifier>;

/// The position of an item: its index at each level.
pub(crate) type Path = Vec<usize>;

/// `<?>`.
pub(crate) const ANY_NUMBER: QuantifierKind = QuantifierKind::Cardinality { min: 0, max: None };

pub(crate) fn atom(name: &str, links: impl IntoIterator<Item = Name>) -> Part {
    Part::Atom(name.into(), links.into_iter().collect())
}

/// Whether an item is an atom, or a construct beyond the paper that holds no other.
pub(crate) fn is_atom_like(item: &Part) -> bool {
    !is_membrane_like(item) && !matches!(item, Part::Context(_) | Part::Quantified(..))
}

pub(crate) fn is_membrane_like(item: &Part) -> bool {
    matches!(item, Part::Membrane(..) | Part::History(..))
}

/// An item with its links blank. Of an atom, that leaves the name and the arity.
pub(crate) fn functor(item: &Part) -> Part {
    let mut functor = item.clone();
    functor.links_mut().fill(Name::default());
    functor
}

/// Whether an item is a `$p` with or without links, or an `@p`.
pub(crate) fn is_any_context(item: &Part) -> bool {
    is_context(item) || matches!(item, Part::LinkedContext { .. } | Part::RuleContext(_))
}

/// Whether an item is a context that a body has exactly once.
pub(crate) fn is_linear(item: &Part) -> bool {
    is_context(item) || matches!(item, Part::LinkedContext { has_bundle, .. } if *has_bundle)
}

/// Renames the variables of a typed context or a `><`.
pub(crate) fn rename_variable(item: &mut Part, mut rename: impl FnMut(&mut Name)) {
    match item {
        Part::TypedContext(variable, _) => rename(variable),
        Part::Fusion(one, other) => [one, other].into_iter().for_each(rename),
        _ => {}
    }
}

/// Renames a context of any kind.
pub(crate) fn rename_context(item: &mut Part, rename: impl FnOnce(&mut Name)) {
    if let Part::Context(name) | Part::LinkedContext { name, .. } | Part::RuleContext(name) = item {
        rename(name);
    }
}

pub(crate) fn is_connector(item: &Part) -> bool {
    matches!(item, Part::Atom(name, links) if &**name == Name::CONNECTOR && links.len() == 2)
}

pub(crate) fn is_context(item: &Part) -> bool {
    matches!(item, Part::Context(_))
}

pub(crate) fn is_negation(quantifier: &Quantifier) -> bool {
    quantifier.kind == QuantifierKind::NonExistence
}

pub(crate) fn is_greedy(quantifier: &Quantifier) -> bool {
    matches!(quantifier.kind, QuantifierKind::Star | QuantifierKind::Plus)
}

/// Whether an item brings a (NegCond): `<^>`, `<*>` or `<+>`.
pub(crate) fn negates(item: &Part) -> bool {
    matches!(item, Part::Quantified(quantifier, _) if is_negation(quantifier) || is_greedy(quantifier))
}

/// Whether an item is a membrane without a context and with a negation inside, on which the two
/// readings may differ (D5).
pub(crate) fn is_anonymous_with_negation(item: &Part) -> bool {
    matches!(item, Part::Membrane(_, inner) if !inner.iter().any(is_context) && Part::all(inner).any(negates))
}

pub(crate) fn is_negated(scope: &[Quantifier]) -> bool {
    scope.iter().any(is_negation)
}

/// The number of items at any depth.
pub(crate) fn size(items: &[Part]) -> usize {
    Part::all(items).count()
}

/// Visits every item with its scope, parents first.
pub(crate) fn visit<'a>(items: &'a [Part], mut visitor: impl FnMut(&'a Part, &[Quantifier])) {
    fn walk<'a>(
        items: &'a [Part],
        scope: &mut Scope,
        visitor: &mut impl FnMut(&'a Part, &[Quantifier]),
    ) {
        for item in items {
            visitor(item, scope);
            if let Part::Quantified(quantifier, inner) = item {
                scope.push(quantifier.clone());
                walk(inner, scope, visitor);
                scope.pop();
            } else {
                walk(item.contents(), scope, visitor);
            }
        }
    }
    walk(items, &mut Vec::new(), &mut visitor);
}

/// Every occurrence of a quantifier with its scope, parents first.
pub(crate) fn quantifiers(items: &[Part]) -> Vec<(Scope, &Quantifier)> {
    let mut found = Vec::new();
    visit(items, |item, scope| {
        if let Part::Quantified(quantifier, _) = item {
            found.push((scope.to_vec(), quantifier));
        }
    });
    found
}

/// Edits every item, parents first, and drops those for which `keep` is false. The scope holds
/// the quantifiers as they were before the edit.
pub(crate) fn retain(
    items: &mut Vec<Part>,
    mut keep: impl FnMut(&mut Part, &[Quantifier]) -> bool,
) {
    fn walk(
        items: &mut Vec<Part>,
        scope: &mut Scope,
        keep: &mut impl FnMut(&mut Part, &[Quantifier]) -> bool,
    ) {
        items.retain_mut(|item| {
            let entered = match item {
                Part::Quantified(quantifier, _) => Some(quantifier.clone()),
                _ => None,
            };
            if !keep(item, scope) {
                return false;
            }
            let depth = scope.len();
            scope.extend(entered);
            if let Some(inner) = item.contents_mut() {
                walk(inner, scope, keep);
            }
            scope.truncate(depth);
            true
        });
    }
    walk(items, &mut Vec::new(), &mut keep);
}

/// [`retain`] that keeps everything.
pub(crate) fn edit(items: &mut Vec<Part>, mut editor: impl FnMut(&mut Part, &[Quantifier])) {
    retain(items, |item, scope| {
        editor(item, scope);
        true
    });
}

pub(crate) fn edit_quantifiers(rule: &mut RuleTree, mut change: impl FnMut(&mut Quantifier)) {
    for side in [&mut rule.head, &mut rule.body] {
        edit(side, |item, _| {
            if let Part::Quantified(quantifier, _) = item {
                change(quantifier);
            }
        });
    }
}

/// Every port, in the order written.
pub(crate) fn ports_mut(items: &mut [Part]) -> Vec<&mut Name> {
    let mut ports = Vec::new();
    for item in items {
        match item.contents() {
            [] => ports.extend(item.links_mut()),
            _ => ports.extend(
                item.contents_mut()
                    .into_iter()
                    .flat_map(|inner| ports_mut(inner)),
            ),
        }
    }
    ports
}

/// How often each link occurs.
pub(crate) fn link_counts(items: &[Part]) -> BTreeMap<Name, usize> {
    let mut counts = BTreeMap::new();
    for link in Part::all(items).flat_map(Part::links) {
        *counts.entry(link.clone()).or_default() += 1;
    }
    counts
}

/// The links that occur once.
pub(crate) fn free_links(items: &[Part]) -> Vec<Name> {
    link_counts(items)
        .into_iter()
        .filter_map(|(link, count)| (count == 1).then_some(link))
        .collect()
}

pub(crate) fn rename_link(items: &mut [Part], old: &Name, new: &Name) {
    for port in ports_mut(items).into_iter().filter(|port| *port == old) {
        port.clone_from(new);
    }
}

/// Whether every match of a head takes an atom.
pub(crate) fn takes_an_atom(head: &[Part]) -> bool {
    head.iter().any(|item| match item {
        Part::Membrane(_, inner) => takes_an_atom(inner),
        other => matches!(other, Part::Atom(..)),
    })
}

/// (E2) and (E3), at every depth.
pub(crate) fn shuffle(items: &mut [Part], dice: &mut Dice) {
    dice.shuffle(items);
    for inner in items.iter_mut().filter_map(Part::contents_mut) {
        shuffle(inner, dice);
    }
}

/// Gives quantifiers another order, if there is one.
pub(crate) fn reorder(quantifiers: &mut [Quantifier], dice: &mut Dice) {
    if let [first, others @ ..] = quantifiers
        && !others.is_empty()
    {
        dice.shuffle(others);
        std::mem::swap(first, &mut others[0]);
    }
}

/// Whether a link leads from one template to the other.
pub(crate) fn are_linked(one: &[Part], other: &[Part]) -> bool {
    let loose = free_links(one);
    free_links(other).iter().any(|link| loose.contains(link))
}

/// The path of every item, parents first.
pub(crate) fn paths(items: &[Part]) -> Vec<Path> {
    fn walk(items: &[Part], here: &mut Path, all: &mut Vec<Path>) {
        for (index, item) in items.iter().enumerate() {
            here.push(index);
            all.push(here.clone());
            walk(item.contents(), here, all);
            here.pop();
        }
    }
    let mut all = Vec::new();
    walk(items, &mut Vec::new(), &mut all);
    all
}

/// The path and the scope of every item, parents first.
pub(crate) fn sites(items: &[Part]) -> Vec<(Path, Scope)> {
    let mut scopes = Vec::new();
    visit(items, |_, scope| scopes.push(scope.to_vec()));
    paths(items).into_iter().zip(scopes).collect()
}

/// The top level and every membrane and quantified template, each with the scope of its contents.
pub(crate) fn containers(items: &[Part]) -> Vec<(Path, Scope)> {
    let inside = |(path, mut scope): (Path, Scope)| {
        match item_at(items, &path) {
            Part::Quantified(quantifier, _) => scope.push(quantifier.clone()),
            Part::Membrane(..) => {}
            _ => return None,
        }
        Some((path, scope))
    };
    let inner = sites(items).into_iter().filter_map(inside);
    std::iter::once(Default::default()).chain(inner).collect()
}

pub(crate) fn item_at<'a>(items: &'a [Part], path: &[usize]) -> &'a Part {
    path[1..]
        .iter()
        .fold(&items[path[0]], |item, &index| &item.contents()[index])
}

/// The contents of the membrane or quantified template at `path`; the empty path is the top level.
pub(crate) fn contents_mut<'a>(items: &'a mut Vec<Part>, path: &[usize]) -> &'a mut Vec<Part> {
    path.iter().fold(items, |items, &index| {
        items[index]
            .contents_mut()
            .expect("the path leads through containers")
    })
}

/// Replaces the item at `path` by any number of items.
pub(crate) fn replace(items: &mut Vec<Part>, path: &[usize], with: impl FnOnce(Part) -> Vec<Part>) {
    let (&index, parent) = path.split_last().expect("the path of an item");
    let siblings = contents_mut(items, parent);
    let old = siblings.remove(index);
    siblings.splice(index..index, with(old));
}

/// The contents of a membrane or quantified template, without it.
pub(crate) fn unwrapped(mut item: Part) -> Vec<Part> {
    let contents = item.contents_mut().map(std::mem::take);
    contents.unwrap_or_else(|| vec![item])
}

/// `items` under the quantifiers of `scope`.
pub(crate) fn in_scope(scope: &[Quantifier], items: Vec<Part>) -> Vec<Part> {
    scope.iter().rev().fold(items, |inner, quantifier| {
        vec![Part::Quantified(quantifier.clone(), inner)]
    })
}

/// Appends `suffix` to the name of every link, context and variable.
pub(crate) fn freshen(items: &mut Vec<Part>, suffix: &str) {
    let fresh = |name: &mut Name| *name = format!("{name}{suffix}").into();
    ports_mut(items).into_iter().for_each(fresh);
    edit(items, |item, _| {
        rename_variable(item, fresh);
        rename_context(item, fresh);
    });
}
