//! One spelling for programs that differ only in order and names.

use std::collections::BTreeMap;

use qlmntal_spec::{
    Name, Program, Quantifier,
    tree::{Expression, Part, Type},
};

use crate::testing::draft::{
    Draft, guard,
    source::{self, Flags, Source},
    tree,
};

/// The program with its items sorted and all names given out in order, so that most findings that
/// differ only in spelling become one text.
pub(crate) fn tidied(program: &Program, flags: Flags) -> Option<Program> {
    fn sort(items: &mut [Part]) {
        for inner in items.iter_mut().filter_map(Part::contents_mut) {
            sort(inner);
        }
        items.sort_by_cached_key(|item| match item {
            // Of two unary atoms, the later prints as the argument.
            Part::Atom(name, _) if &**name == source::MODULE => (0, 0, 0, Name::default()),
            Part::Atom(name, links) => (0, links.len(), 1, name.clone()),
            Part::Membrane(_, inner) | Part::History(_, inner) => {
                (1, tree::size(inner), 0, Name::default())
            }
            Part::Quantified(_, inner) => (2, tree::size(inner), 0, Name::default()),
            Part::Context(_) => (3, 0, 0, Name::default()),
            _ => (
                0,
                item.links().len(),
                0,
                format!("{:?}", tree::functor(item)).into(),
            ),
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
        [Name::CONNECTOR, Part::FIRED, source::SYSTEM, source::MODULE].contains(&&**name)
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
        .map(|rule| (vec![&mut rule.head, &mut rule.body], &mut rule.guard[..]))
        .chain([(vec![process], &mut [][..])]);
    for (templates, conditions) in statements {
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
        let has_graphs =
            |item: &Part| matches!(item, Part::TypedContext(_, links) if links.len() > 1);
        let has_graphs = templates
            .iter()
            .any(|template| Part::all(template).any(has_graphs));
        // Only a variable with a `$` can have several links.
        let (values, sigil) = if has_graphs {
            (GRAPHS, "$")
        } else {
            (VALUES, "")
        };
        for template in templates {
            sort(template);
            let mut folded = Vec::from_iter(Part::all(template).filter_map(|item| match item {
                Part::TypedContext(_, links) if links.len() == 1 => Some(links[0].clone()),
                _ => None,
            }));
            folded.retain(|link| !tree::free_links(template).contains(link));
            tree::edit(template, |item, _| {
                match item {
                    Part::Atom(name, _) if !keeps_its_name(name) => rename(ATOMS, name),
                    Part::Membrane(Some(name), _) => rename(MEMBRANES, name),
                    Part::Quantified(Quantifier { label, .. }, _) if !label.is_empty() => {
                        rename(LABELS, label)
                    }
                    _ => {}
                }
                for link in item.links_mut() {
                    rename(if folded.contains(link) { FOLDED } else { LINKS }, link);
                }
                tree::rename_context(item, |name| rename(CONTEXTS, name));
                tree::rename_variable(item, |name| {
                    rename(values, name);
                    *name = format!("{sigil}{name}").into();
                });
            });
            sort(template);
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
