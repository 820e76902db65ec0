//! Walks over templates. A generated process is a template too, so that one set of edits serves
//! heads, bodies and processes.

use std::collections::BTreeMap;

use qlmntal_spec::{Item, Name, Quantifier, QuantifierKind, Template, extension::Reserved};

/// The quantifiers around an item, outermost first (D6).
pub(crate) type Scope = Vec<Quantifier>;

/// The position of an item: its index at each level.
pub(crate) type Path = Vec<usize>;

/// `<?>`.
pub(crate) const ANY_NUMBER: QuantifierKind = QuantifierKind::Cardinality { min: 0, max: None };

pub(crate) fn atom(name: &str, links: impl IntoIterator<Item = Name>) -> Item {
    Item::Atom(name.into(), links.into_iter().collect())
}

pub(crate) fn reserved(meaning: Reserved, links: impl IntoIterator<Item = Name>) -> Item {
    Item::Atom(meaning.name(), links.into_iter().collect())
}

/// What an atom or a membrane with a reserved name stands for.
pub(crate) fn meaning(item: &Item) -> Option<Reserved<'_>> {
    match item {
        Item::Atom(name, _) | Item::Membrane(Some(name), _) => Reserved::of(name),
        _ => None,
    }
}

pub(crate) fn is_token(item: &Item) -> bool {
    matches!(meaning(item), Some(Reserved::Rule(..)))
}

pub(crate) fn is_history(item: &Item) -> bool {
    matches!(meaning(item), Some(Reserved::History(_)))
}

/// Whether an item is a `$p` with or without links, or an `@p`.
pub(crate) fn is_any_context(item: &Item) -> bool {
    is_context(item)
        || matches!(
            meaning(item),
            Some(Reserved::Linked { .. } | Reserved::Rules(_))
        )
}

/// Whether an item is a context that a body has exactly once.
pub(crate) fn is_linear(item: &Item) -> bool {
    is_context(item) || matches!(meaning(item), Some(Reserved::Linked { is_open: true, .. }))
}

/// The typed context of `variable`.
pub(crate) fn typed(variable: &str, links: Vec<Name>) -> Item {
    Item::Atom(Reserved::Typed(variable).name(), links)
}

/// The variable, if the item is a typed context.
pub(crate) fn variable(item: &Item) -> Option<&str> {
    match item {
        Item::Atom(name, _) => Reserved::variable(name),
        _ => None,
    }
}

pub(crate) fn is_typed(item: &Item) -> bool {
    variable(item).is_some()
}

/// Renames the variables of a typed context or a `><`.
pub(crate) fn rename_variable(item: &mut Item, mut rename: impl FnMut(&mut Name)) {
    let Item::Atom(name, _) = item else { return };
    let mut new = |old: &str| renamed(old, &mut rename);
    *name = match Reserved::of(name) {
        Some(Reserved::Typed(variable)) => Reserved::Typed(&new(variable)).name(),
        Some(Reserved::Fuse(one, other)) => Reserved::Fuse(&new(one), &new(other)).name(),
        _ => return,
    };
}

/// Renames a context of any kind.
pub(crate) fn rename_context(item: &mut Item, rename: impl FnOnce(&mut Name)) {
    match item {
        Item::Context(name) => rename(name),
        Item::Atom(name, _) => match Reserved::of(name) {
            Some(Reserved::Linked { context, is_open }) => {
                let context = &renamed(context, rename);
                *name = Reserved::Linked { context, is_open }.name();
            }
            Some(Reserved::Rules(context)) => {
                *name = Reserved::Rules(&renamed(context, rename)).name()
            }
            _ => {}
        },
        Item::Membrane(..) | Item::Quantified(..) => {}
    }
}

fn renamed(old: &str, rename: impl FnOnce(&mut Name)) -> Name {
    let mut name = old.into();
    rename(&mut name);
    name
}

pub(crate) fn is_connector(item: &Item) -> bool {
    matches!(item, Item::Atom(name, links) if &**name == Name::CONNECTOR && links.len() == 2)
}

pub(crate) fn is_context(item: &Item) -> bool {
    matches!(item, Item::Context(_))
}

pub(crate) fn is_negation(quantifier: &Quantifier) -> bool {
    quantifier.kind == QuantifierKind::NonExistence
}

pub(crate) fn is_greedy(quantifier: &Quantifier) -> bool {
    matches!(quantifier.kind, QuantifierKind::Star | QuantifierKind::Plus)
}

/// Whether an item brings a (NegCond): `<^>`, `<*>` or `<+>`.
pub(crate) fn negates(item: &Item) -> bool {
    matches!(item, Item::Quantified(quantifier, _) if is_negation(quantifier) || is_greedy(quantifier))
}

/// Whether an item is a membrane without a context and with a negation inside, on which the two
/// readings may differ (D5).
pub(crate) fn is_anonymous_with_negation(item: &Item) -> bool {
    matches!(item, Item::Membrane(_, inner) if !inner.iter().any(is_context) && any(inner, &negates))
}

pub(crate) fn is_negated(scope: &[Quantifier]) -> bool {
    scope.iter().any(is_negation)
}

pub(crate) fn children(item: &Item) -> &[Item] {
    match item {
        Item::Membrane(_, inner) | Item::Quantified(_, inner) => inner,
        Item::Atom(..) | Item::Context(_) => &[],
    }
}

pub(crate) fn children_mut(item: &mut Item) -> Option<&mut Template> {
    match item {
        Item::Membrane(_, inner) | Item::Quantified(_, inner) => Some(inner),
        Item::Atom(..) | Item::Context(_) => None,
    }
}

/// The number of items at any depth.
pub(crate) fn size(items: &[Item]) -> usize {
    items.iter().map(|item| 1 + size(children(item))).sum()
}

pub(crate) fn any(items: &[Item], test: &impl Fn(&Item) -> bool) -> bool {
    items
        .iter()
        .any(|item| test(item) || any(children(item), test))
}

/// Visits every item with its scope, parents first.
pub(crate) fn visit<'a>(items: &'a [Item], mut visitor: impl FnMut(&'a Item, &[Quantifier])) {
    fn walk<'a>(
        items: &'a [Item],
        scope: &mut Scope,
        visitor: &mut impl FnMut(&'a Item, &[Quantifier]),
    ) {
        for item in items {
            visitor(item, scope);
            if let Item::Quantified(quantifier, inner) = item {
                scope.push(quantifier.clone());
                walk(inner, scope, visitor);
                scope.pop();
            } else {
                walk(children(item), scope, visitor);
            }
        }
    }
    walk(items, &mut Vec::new(), &mut visitor);
}

/// Edits every item, parents first, and drops those for which `keep` is false. The scope holds
/// the quantifiers as they were before the edit.
pub(crate) fn retain(items: &mut Template, mut keep: impl FnMut(&mut Item, &[Quantifier]) -> bool) {
    fn walk(
        items: &mut Template,
        scope: &mut Scope,
        keep: &mut impl FnMut(&mut Item, &[Quantifier]) -> bool,
    ) {
        items.retain_mut(|item| {
            let entered = match item {
                Item::Quantified(quantifier, _) => Some(quantifier.clone()),
                _ => None,
            };
            if !keep(item, scope) {
                return false;
            }
            let depth = scope.len();
            scope.extend(entered);
            if let Some(inner) = children_mut(item) {
                walk(inner, scope, keep);
            }
            scope.truncate(depth);
            true
        });
    }
    walk(items, &mut Vec::new(), &mut keep);
}

/// [`retain`] that keeps everything.
pub(crate) fn edit(items: &mut Template, mut editor: impl FnMut(&mut Item, &[Quantifier])) {
    retain(items, |item, scope| {
        editor(item, scope);
        true
    });
}

/// Every port, in the order written.
pub(crate) fn ports_mut(items: &mut [Item]) -> Vec<&mut Name> {
    fn walk<'a>(items: &'a mut [Item], ports: &mut Vec<&'a mut Name>) {
        for item in items {
            match item {
                Item::Atom(_, links) => ports.extend(links),
                Item::Membrane(_, inner) | Item::Quantified(_, inner) => walk(inner, ports),
                Item::Context(_) => {}
            }
        }
    }
    let mut ports = Vec::new();
    walk(items, &mut ports);
    ports
}

/// How often each link occurs.
pub(crate) fn link_counts(items: &[Item]) -> BTreeMap<Name, usize> {
    let mut counts = BTreeMap::new();
    visit(items, |item, _| {
        if let Item::Atom(_, links) = item {
            for link in links {
                *counts.entry(link.clone()).or_default() += 1;
            }
        }
    });
    counts
}

/// The links that occur once.
pub(crate) fn free_links(items: &[Item]) -> Vec<Name> {
    link_counts(items)
        .into_iter()
        .filter_map(|(link, count)| (count == 1).then_some(link))
        .collect()
}

/// The links that occur once, with their scopes.
pub(crate) fn open_links(items: &[Item]) -> Vec<(Name, Scope)> {
    let (counts, mut open) = (link_counts(items), Vec::new());
    visit(items, |item, scope| {
        if let Item::Atom(_, links) = item {
            let once = links.iter().filter(|link| counts[*link] == 1);
            open.extend(once.map(|link| (link.clone(), scope.to_vec())));
        }
    });
    open
}

/// Whether a link leads from one template to the other.
pub(super) fn are_linked(one: &[Item], other: &[Item]) -> bool {
    let loose = free_links(one);
    free_links(other).iter().any(|link| loose.contains(link))
}

/// The path of every item, parents first.
pub(crate) fn paths(items: &[Item]) -> Vec<Path> {
    fn walk(items: &[Item], here: &mut Path, all: &mut Vec<Path>) {
        for (index, item) in items.iter().enumerate() {
            here.push(index);
            all.push(here.clone());
            walk(children(item), here, all);
            here.pop();
        }
    }
    let mut all = Vec::new();
    walk(items, &mut Vec::new(), &mut all);
    all
}

pub(crate) fn item_at<'a>(items: &'a [Item], path: &[usize]) -> &'a Item {
    path[1..]
        .iter()
        .fold(&items[path[0]], |item, &index| &children(item)[index])
}

/// The contents of the membrane or quantified template at `path`; the empty path is the top level.
pub(crate) fn contents_mut<'a>(items: &'a mut Template, path: &[usize]) -> &'a mut Template {
    path.iter().fold(items, |items, &index| {
        children_mut(&mut items[index]).expect("the path leads through containers")
    })
}

/// Replaces the item at `path` by any number of items.
pub(crate) fn replace(items: &mut Template, path: &[usize], with: impl FnOnce(Item) -> Template) {
    let (&index, parent) = path.split_last().expect("the path of an item");
    let siblings = contents_mut(items, parent);
    let old = siblings.remove(index);
    siblings.splice(index..index, with(old));
}

/// The contents of a membrane or quantified template, without it.
pub(crate) fn unwrapped(item: Item) -> Template {
    match item {
        Item::Membrane(_, inner) | Item::Quantified(_, inner) => inner,
        leaf => vec![leaf],
    }
}

/// `items` under the quantifiers of `scope`.
pub(crate) fn in_scope(scope: &[Quantifier], items: Template) -> Template {
    scope.iter().rev().fold(items, |inner, quantifier| {
        vec![Item::Quantified(quantifier.clone(), inner)]
    })
}

/// Appends `suffix` to the name of every link, context and variable.
pub(crate) fn freshen(items: &mut Template, suffix: &str) {
    let fresh = |name: &mut Name| *name = format!("{name}{suffix}").into();
    ports_mut(items).into_iter().for_each(fresh);
    edit(items, |item, _| {
        rename_variable(item, fresh);
        rename_context(item, fresh);
    });
}
