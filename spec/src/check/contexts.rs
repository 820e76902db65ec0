//! Where contexts may stand: those of the paper (D6), those with links, and `@p`.

use foldhash::{HashMap, HashSet};

use super::{Draft, scopes::Scopes};
use crate::{
    fault::{Fault, Span, brief},
    tree::Part,
};

/// How a context is written, which has to be the same at all its occurrences.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// `$p`.
    Bare,
    /// `$p[X,Y]` or `$p[X,Y|*Z]`.
    Linked { links: usize, is_open: bool },
    /// `@p`.
    Rules,
}

/// One occurrence of a context.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub index: usize,
    pub name: &'a str,
    pub form: Form,
    span: Span,
}

impl<'a> Context<'a> {
    /// `$p` and `@p` are unrelated.
    fn key(self) -> (bool, &'a str) {
        (self.form == Form::Rules, self.name)
    }

    /// Whether it may have links that the rule does not name, which forbids copying and dropping.
    fn is_linear(self) -> bool {
        matches!(self.form, Form::Bare | Form::Linked { is_open: true, .. })
    }

    fn fault(self, code: &'static str, problem: &str) -> Fault {
        let sigil = if self.form == Form::Rules { '@' } else { '$' };
        Fault::new(
            code,
            self.span,
            format!("the context {sigil}{} {problem}", brief(self.name)),
        )
    }
}

impl Draft {
    /// The contexts of the head, or of the body.
    pub(super) fn contexts(&self, in_head: bool) -> impl Iterator<Item = Context<'_>> {
        let parts = self.parts.iter().enumerate();
        parts
            .filter(move |(_, part)| part.in_head == in_head)
            .filter_map(|(index, part)| {
                let (name, form) = match part.shape.as_ref()? {
                    Part::Context(name) => (&**name, Form::Bare),
                    Part::LinkedContext {
                        name, has_bundle, ..
                    } => {
                        let (links, is_open) = (part.ends.len(), *has_bundle);
                        (&**name, Form::Linked { links, is_open })
                    }
                    Part::RuleContext(name) => (&**name, Form::Rules),
                    _ => return None,
                };
                Some(Context {
                    index,
                    name,
                    form,
                    span: part.span,
                })
            })
    }
}

/// For a head whose connectors are absorbed, which may have joined two links of a list.
pub(super) fn check_lists(draft: &Draft) -> Result<(), Fault> {
    for context in draft.contexts(true) {
        let mut links = HashSet::default();
        if !draft
            .ends(context.index)
            .iter()
            .all(|end| links.insert(&end.link))
        {
            return Err(context
                .fault("context-links-differ", "names one link twice in the head")
                .hint(
                    "the list has the free links of a process, and each of those has one end in it",
                ));
        }
    }
    Ok(())
}

pub(super) fn check(draft: &Draft, scopes: &Scopes) -> Result<(), Fault> {
    let (mut in_head, mut by_membrane) = (HashMap::default(), HashMap::default());
    for context in draft.contexts(true) {
        let membrane = membrane_of(draft, context)?;
        if let Some(first) = by_membrane.insert((membrane, context.key().0), context) {
            return Err(context
                .fault(
                    "two-contexts-in-membrane",
                    "is the second context in one membrane of the head",
                )
                .related(first.span, "the first")
                .hint("one context takes all the rest of its membrane, so remove the other"));
        }
        if let Some(first) = in_head.insert(context.key(), context) {
            return Err(context
                .fault("context-twice-in-head", "occurs twice in the head")
                .related(first.span, "the first time")
                .hint("contexts cannot be compared; give each its own name"));
        }
    }

    let mut in_body = HashMap::default();
    for context in draft.contexts(false) {
        let Some(&matched) = in_head.get(&context.key()) else {
            return Err(context
                .fault("context-not-in-head", "is in the body but not in the head")
                .hint("check its spelling, or match it in a membrane of the head"));
        };
        let earlier = in_body.insert(context.key(), context);
        check_use(draft, scopes, matched, context, earlier)?;
    }

    let is_dropped = |context: &Context| {
        context.is_linear()
            && !in_body.contains_key(&context.key())
            && !scopes.is_negated(context.index)
    };
    match draft.contexts(true).find(is_dropped) {
        Some(context) => Err(context
            .fault(
                "context-dropped",
                "is dropped: it does not occur in the body",
            )
            .hint(once_in_the_body(
                draft,
                "; to set it aside, keep it in a membrane such as trash{$p}",
            ))),
        None => Ok(()),
    }
}

/// The membrane of the head that holds a context directly.
fn membrane_of(draft: &Draft, context: Context) -> Result<usize, Fault> {
    match draft.membranes_around(context.index).next() {
        None if matches!(context.form, Form::Linked { .. }) => Err(context
            .fault("untyped-context", "is outside any membrane, and the guard does not give it a type")
            .hint(format!("add a guard such as ground(${}), or write a link in its place", brief(context.name)))),
        None => Err(context.fault("context-at-top-of-head", "is at the top level of the head, outside any membrane")
            .hint("a context stands for the rest of a membrane; the rest of the top level is kept without one")),
        Some(membrane) if draft.parts[context.index].parent == Some(membrane) => Ok(membrane),
        Some(_) => Err(context.fault("context-quantified-alone", "is quantified without its membrane")
            .hint("put the quantifier around the membrane, as in <2>{$p}, or the context outside the quantifier")),
    }
}

fn check_use(
    draft: &Draft,
    scopes: &Scopes,
    matched: Context,
    used: Context,
    earlier: Option<Context>,
) -> Result<(), Fault> {
    if scopes.is_negated(matched.index) {
        return Err(used
            .fault(
                "context-escapes-negation",
                "is under a negation in the head, so the body cannot use it",
            )
            .related(matched.span, "under <^>")
            .hint("<^> says that nothing matches, so there is nothing to keep"));
    }
    if used.form != matched.form {
        return Err(used
            .fault(
                "context-links-differ",
                "has other links here than in the head",
            )
            .related(matched.span, "in the head")
            .hint(
                "write as many links in both places, and a bundle such as *Z in both or in neither",
            ));
    }
    if let Some(first) = earlier.filter(|_| used.is_linear()) {
        return Err(used
            .fault("context-copied", "is copied: it occurs twice in the body")
            .related(first.span, "the first time")
            .hint(once_in_the_body(draft, "")));
    }
    let (outer, inner) = (scopes.of_part[matched.index], scopes.of_part[used.index]);
    if outer == inner || !used.is_linear() && scopes.holds(outer, inner) {
        return Ok(());
    }
    let problem = format!(
        "is {} in the head but {} in the body",
        scopes.describe(matched.index),
        scopes.describe(used.index)
    );
    Err(used
        .fault("context-leaves-its-scope", &problem)
        .related(matched.span, "in the head")
        .hint(scopes.advice(matched.index, used.index)))
}

fn once_in_the_body(draft: &Draft, in_the_paper: &str) -> String {
    let otherwise = match draft.is_paper {
        true => in_the_paper,
        false => ", unless all its free links are named, as in $p[] or $p[X]",
    };
    format!("a context occurs exactly once in the body{otherwise}")
}
