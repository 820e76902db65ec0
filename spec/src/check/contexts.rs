//! Where process contexts may stand (D6).

use foldhash::HashMap;

use super::{Draft, Shape, scopes::Scopes};
use crate::fault::{Fault, brief};

pub(super) fn check(draft: &Draft, scopes: &Scopes) -> Result<(), Fault> {
    let contexts = || {
        draft
            .parts
            .iter()
            .enumerate()
            .filter_map(|(index, part)| match &part.shape {
                Shape::Context(name) => Some((index, part, name)),
                _ => None,
            })
    };
    let fault = |code, index: usize, name: &str, problem: &str| {
        Fault::new(
            code,
            draft.parts[index].span,
            format!("the context ${} {problem}", brief(name)),
        )
    };
    let span = |index: usize| draft.parts[index].span;

    let (mut in_head, mut by_membrane) = (HashMap::default(), HashMap::default());
    for (index, part, name) in contexts().filter(|(_, part, _)| part.in_head) {
        let Some(membrane) = draft.membranes_around(index).next() else {
            return Err(fault("context-at-top-of-head", index, name, "is at the top level of the head, outside any membrane")
                .hint("a context stands for the rest of a membrane; the rest of the top level is kept without one"));
        };
        if part.parent != Some(membrane) {
            return Err(fault("context-quantified-alone", index, name, "is quantified without its membrane")
                .hint("put the quantifier around the membrane, as in <2>{$p}, or the context outside the quantifier"));
        }
        if let Some(first) = by_membrane.insert(membrane, index) {
            return Err(fault(
                "two-contexts-in-membrane",
                index,
                name,
                "is the second context in one membrane of the head",
            )
            .related(span(first), "the first")
            .hint("one context takes all the rest of its membrane, so remove the other"));
        }
        if let Some(first) = in_head.insert(name, index) {
            return Err(fault(
                "context-twice-in-head",
                index,
                name,
                "occurs twice in the head",
            )
            .related(span(first), "the first time")
            .hint("contexts cannot be compared; give each its own name"));
        }
    }

    let mut in_body = HashMap::default();
    for (index, _, name) in contexts().filter(|(_, part, _)| !part.in_head) {
        let Some(&matched) = in_head.get(name) else {
            return Err(fault(
                "context-not-in-head",
                index,
                name,
                "is in the body but not in the head",
            )
            .hint("check its spelling, or match it in a membrane of the head"));
        };
        if scopes.is_negated(matched) {
            return Err(fault(
                "context-escapes-negation",
                index,
                name,
                "is under a negation in the head, so the body cannot use it",
            )
            .related(span(matched), "under <^>")
            .hint("<^> says that nothing matches, so there is nothing to keep"));
        }
        if let Some(first) = in_body.insert(name, index) {
            return Err(fault(
                "context-copied",
                index,
                name,
                "is copied: it occurs twice in the body",
            )
            .related(span(first), "the first time")
            .hint("a context occurs exactly once in the body"));
        }
        if scopes.of_part[index] != scopes.of_part[matched] {
            let problem = format!(
                "is {} in the head but {} in the body",
                scopes.describe(matched),
                scopes.describe(index)
            );
            return Err(fault("context-leaves-its-scope", index, name, &problem)
                .related(span(matched), "in the head")
                .hint(scopes.advice(matched, index)));
        }
    }

    match contexts().find(|&(index, _, name)| !in_body.contains_key(name) && !scopes.is_negated(index)) {
        Some((index, _, name)) => Err(fault("context-dropped", index, name, "is dropped: it does not occur in the body")
            .hint("a context occurs exactly once in the body; to set it aside, keep it in a membrane such as trash{$p}")),
        None => Ok(()),
    }
}
