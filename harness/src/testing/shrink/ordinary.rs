//! The edits that put something ordinary in the place of a flag, a rule set, a context with links
//! or a hyperlink.

use itertools::Itertools;
use qlmntal_spec::tree::{Part, Timing};

use crate::testing::draft::{
    Draft,
    source::{Flags, Source},
    tree,
};

pub(super) enum Edit {
    Flags(Flags),
    /// Makes a rule one that takes steps of its own.
    Step(usize),
    /// Makes a global rule act only by the tokens that share its text, or the reverse.
    Move(usize),
    /// Replaces the items of this functor by their [`ordinary`] counterparts.
    Replace(Part),
}

fn ordinary(item: &Part) -> Option<Part> {
    match item {
        Part::LinkedContext { name, .. } => Some(Part::Context(name.clone())),
        Part::Hyperlink(_, link) => Some(tree::atom("h", [link.clone()])),
        Part::Rule(timing, identity) if *timing != Timing::Step => {
            Some(Part::Rule(Timing::Step, identity.clone()))
        }
        _ => None,
    }
}

/// Each item that has an ordinary counterpart.
fn extraordinary(draft: &Draft) -> impl Iterator<Item = &Part> {
    draft.all().filter(|item| ordinary(item).is_some())
}

/// What these edits lower.
pub(super) fn weight(Source { draft, flags }: &Source) -> usize {
    let places = draft.rules.iter().map(|rule| rule.placement);
    let oddities = places.flat_map(|own| [own.timing != Timing::Step, own.everywhere]);
    let oddities = oddities.chain([flags.like_slim, flags.arithmetic]);
    oddities.filter(|&is_odd| is_odd).count() + extraordinary(draft).count()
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
    let functors = extraordinary(draft).map(tree::functor).unique();
    edits.extend(functors.map(Edit::Replace));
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
                for template in draft.templates_mut() {
                    tree::retain(
                        template,
                        |item, _| !matches!(item, Part::Rule(_, own) if identity.as_ref() == Some(own)),
                    );
                }
            }
            Self::Replace(old) => {
                for template in draft.templates_mut() {
                    tree::edit(template, |item, _| {
                        if tree::is_atom_like(item) && tree::functor(item) == *old {
                            *item = ordinary(item).expect("it was listed for having one");
                        }
                    });
                }
            }
        }
    }
}

/// Whether an item of a head means nothing without the membrane around it.
pub(super) fn belongs_to_membrane(item: &Part) -> bool {
    tree::is_any_context(item) || *item == Part::Stable
}

/// Whether each history is still one that a step could have made.
pub(super) fn has_whole_histories(process: &[Part]) -> bool {
    !Part::all(process).any(|item| {
        let entry = item.contents();
        let is_root = |item: &&Part| matches!(item, Part::Atom(name, _) if &**name == Part::FIRED);
        matches!(item, Part::History(..))
            && (entry.iter().filter(is_root).count() != 1 || !tree::free_links(entry).is_empty())
    })
}
