//! The edits that put something ordinary in the place of a flag, a rule set, a context with links
//! or a hyperlink.

use std::collections::BTreeSet;

use qlmntal_spec::{
    Item, Name,
    extension::{Reserved, Timing},
};

use super::{
    draft::Draft,
    source::{Flags, Source},
    tree,
};

pub(super) enum Edit {
    Flags(Flags),
    /// Makes a rule one that takes steps of its own.
    Step(usize),
    /// Makes a global rule act only by the tokens that share its text, or the reverse.
    Move(usize),
    /// Replaces the atoms of this reserved name by their [`ordinary`] counterparts.
    Replace(Name),
}

fn ordinary(item: &Item) -> Option<Item> {
    match (tree::meaning(item)?, item) {
        (Reserved::Linked { context, .. }, _) => Some(Item::Context(context.into())),
        (Reserved::Hyperlink(_), Item::Atom(_, links)) => Some(tree::atom("h", links.clone())),
        (Reserved::Rule(timing, identity), _) if timing != Timing::Step => {
            Some(tree::reserved(Reserved::Rule(Timing::Step, identity), []))
        }
        _ => None,
    }
}

/// The name of each atom that has an ordinary counterpart.
fn extraordinary(draft: &Draft) -> Vec<Name> {
    let mut names = Vec::new();
    for part in draft.parts() {
        tree::visit(part, |item, _| match item {
            Item::Atom(name, _) if ordinary(item).is_some() => names.push(name.clone()),
            _ => {}
        });
    }
    names
}

/// What these edits lower.
pub(super) fn weight(Source { draft, flags }: &Source) -> usize {
    let places = draft.rules.iter().map(|rule| rule.placement);
    let oddities = places.flat_map(|own| [own.timing != Timing::Step, own.everywhere]);
    let oddities = oddities.chain([flags.like_slim, flags.arithmetic]);
    oddities.filter(|&is_odd| is_odd).count() + extraordinary(draft).len()
}

pub(super) fn edits(Source { draft, flags }: &Source) -> Vec<Edit> {
    let mut edits = Vec::new();
    let [mut unlike_slim, mut without_arithmetic] = [*flags; 2];
    (unlike_slim.like_slim, without_arithmetic.arithmetic) = (false, false);
    let fewer = [unlike_slim, without_arithmetic].into_iter();
    edits.extend(fewer.filter(|own| own != flags).map(Edit::Flags));
    for (index, rule) in draft.rules.iter().enumerate() {
        edits.extend((rule.placement.timing != Timing::Step).then_some(Edit::Step(index)));
        edits.extend(rule.identity.as_ref().map(|_| Edit::Move(index)));
    }
    edits.extend(
        BTreeSet::from_iter(extraordinary(draft))
            .into_iter()
            .map(Edit::Replace),
    );
    edits
}

impl Edit {
    pub(super) fn apply(&self, draft: &mut Draft, flags: &mut Flags) {
        match self {
            Self::Flags(fewer) => *flags = *fewer,
            Self::Step(rule) => draft.rules[*rule].placement.timing = Timing::Step,
            Self::Move(rule) => {
                let rule = &mut draft.rules[*rule];
                rule.placement.at_top ^= true;
                let identity = rule.identity.clone().filter(|_| rule.placement.at_top);
                for part in draft.parts_mut() {
                    tree::retain(
                        part,
                        |item, _| !matches!(tree::meaning(item), Some(Reserved::Rule(_, own)) if Some(own) == identity.as_deref()),
                    );
                }
            }
            Self::Replace(old) => {
                for part in draft.parts_mut() {
                    tree::edit(part, |item, _| {
                        if matches!(item, Item::Atom(name, _) if name == old) {
                            *item = ordinary(item).expect("it was listed for having one");
                        }
                    });
                }
            }
        }
    }
}

/// Whether an item of a head means nothing without the membrane around it.
pub(super) fn belongs_to_membrane(item: &Item) -> bool {
    tree::is_any_context(item) || tree::meaning(item) == Some(Reserved::Stable)
}

/// Whether each history is still one that a step could have made.
pub(super) fn has_whole_histories(process: &[Item]) -> bool {
    !tree::any(process, &|item| {
        let entry = tree::children(item);
        let is_root =
            |item: &&Item| matches!(item, Item::Atom(name, _) if &**name == Reserved::FIRED);
        tree::is_history(item)
            && (entry.iter().filter(is_root).count() != 1 || !tree::free_links(entry).is_empty())
    })
}
