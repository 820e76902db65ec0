//! One spelling for programs that differ only in order and names.

use std::collections::BTreeMap;

use qlmntal_spec::{
    Item, Name, Program, Quantifier, Template,
    extension::{Expression, Reserved, Type},
};

use super::{
    draft::{Draft, DraftRule},
    guard,
    source::{self, Flags, Source},
    tree,
};

/// The program with its items sorted and all names given out in order, so that most findings that
/// differ only in spelling become one text.
pub(crate) fn tidied(program: &Program, flags: Flags) -> Option<Program> {
    fn sort(items: &mut Template) {
        items
            .iter_mut()
            .filter_map(tree::children_mut)
            .for_each(sort);
        items.sort_by_cached_key(|item| match item {
            // Of two unary atoms, the later prints as the argument.
            Item::Atom(name, _) if &**name == source::MODULE => (0, 0, Name::default()),
            Item::Atom(name, links) => (0, links.len(), name.clone()),
            Item::Membrane(_, inner) => (1, tree::size(inner), Name::default()),
            Item::Quantified(_, inner) => (2, tree::size(inner), Name::default()),
            Item::Context(_) => (3, 0, Name::default()),
        });
    }
    const ATOMS: &str = "abcdefgh";
    const MEMBRANES: &str = "mn";
    const LINKS: &str = "XYZUVW";
    /// The printer writes `a(_1), A=_1` as `a(A)`.
    const FOLDED: &str = "_";
    const CONTEXTS: &str = "pqr";
    const LABELS: &str = "MNK";
    const VALUES: &str = "ABCD";
    const GRAPHS: &str = "ghi";
    let source = Source::of(program, flags);
    let (modules, mut draft) = (source.modules(), source.draft);
    let has_guard = flags.arithmetic || draft.rules.iter().any(|rule| !rule.guard.is_empty());
    let keeps_its_name = |name: &Name| {
        [
            Name::CONNECTOR,
            Reserved::FIRED,
            source::SYSTEM,
            source::MODULE,
        ]
        .contains(&&**name)
            || has_guard && Type::of_unary(name) != Type::Unary
            || modules
                .iter()
                .any(|module| name.split('.').next() == Some(module))
            || flags.arithmetic && (&**name == "mod" || !name.starts_with(char::is_alphabetic))
    };
    let mut names: BTreeMap<&str, BTreeMap<Name, Name>> = BTreeMap::new();
    let Draft { process, rules } = &mut draft;
    let statements = rules
        .iter_mut()
        .map(
            |DraftRule {
                 head, guard, body, ..
             }| (vec![head, body], &mut guard[..]),
        )
        .chain([(vec![process], &mut [][..])]);
    for (parts, conditions) in statements {
        names.retain(|&letters, _| letters == ATOMS || letters == MEMBRANES);
        let mut rename = |letters: &'static str, name: &mut Name| {
            let given = names.entry(letters).or_default();
            let next = letters
                .get(given.len()..=given.len())
                .filter(|_| letters != FOLDED)
                .map_or_else(|| format!("{}{}", &letters[..1], given.len()), String::from);
            *name = given
                .entry(name.clone())
                .or_insert_with(|| next.into())
                .clone();
        };
        let has_graphs = |item: &Item| matches!(item, Item::Atom(_, links) if tree::is_typed(item) && links.len() > 1);
        let has_graphs = parts.iter().any(|part| tree::any(part, &has_graphs));
        // Only a variable with a `$` can have several links.
        let (values, sigil) = if has_graphs {
            (GRAPHS, "$")
        } else {
            (VALUES, "")
        };
        for part in parts {
            sort(part);
            let mut folded = Vec::new();
            tree::visit(part, |item, _| match item {
                Item::Atom(_, links) if tree::is_typed(item) && links.len() == 1 => {
                    folded.push(links[0].clone())
                }
                _ => {}
            });
            folded.retain(|link| !tree::free_links(part).contains(link));
            tree::edit(part, |item, _| match item {
                Item::Atom(name, links) => {
                    if !keeps_its_name(name) && Reserved::of(name).is_none() {
                        rename(ATOMS, name);
                    }
                    for link in links {
                        rename(if folded.contains(link) { FOLDED } else { LINKS }, link);
                    }
                    tree::rename_context(item, |name| rename(CONTEXTS, name));
                    tree::rename_variable(item, |name| {
                        rename(values, name);
                        *name = format!("{sigil}{name}").into();
                    });
                }
                Item::Membrane(Some(name), _) if Reserved::of(name).is_none() => {
                    rename(MEMBRANES, name)
                }
                Item::Context(name) => rename(CONTEXTS, name),
                Item::Quantified(Quantifier { label, .. }, _) if !label.is_empty() => {
                    rename(LABELS, label)
                }
                Item::Membrane(..) | Item::Quantified(..) => {}
            });
            sort(part);
        }
        for condition in conditions {
            guard::rename(condition, |name| {
                rename(values, name);
                *name = format!("{sigil}{name}").into();
            });
            guard::edit(condition, |expression| match expression {
                Expression::Constant(name) if !keeps_its_name(name) => rename(ATOMS, name),
                _ => {}
            });
        }
    }
    Source { draft, flags }.program()
}
