//! Says with a guard what the hyperlinks of a rule say by their names.

use foldhash::HashSet;

use super::{Draft, scopes::Scopes};
use crate::{
    Name,
    fault::{Fault, Span, brief},
    tree::{Condition, Expression, Part, Relation, Type},
};

/// `a(!X), b(!X) :- c(!Y)` becomes `a(X), b(X_1) :- hlink(X), X==X_1, new(Y) | c(Y)`.
pub(super) fn spell_out(draft: &mut Draft, scopes: &Scopes) -> Result<(), Fault> {
    if draft.hyperlinks.is_empty() {
        return Ok(());
    }
    let in_guard = HashSet::from_iter(draft.guard_variables().cloned());
    let mut taken = draft.link_names();
    taken.extend(
        in_guard
            .iter()
            .chain(draft.hyperlinks.iter().map(|(name, _)| name))
            .cloned(),
    );
    for (name, span) in std::mem::take(&mut draft.hyperlinks) {
        let uses = |in_head| {
            let all = draft.typed_contexts(in_head);
            all.filter(|found| found.1 == &*name)
                .map(|found| found.0)
                .collect::<Vec<_>>()
        };
        let (mut in_head, in_body) = (uses(true), uses(false));
        if in_head.is_empty() && !in_guard.contains(&name) {
            if in_body.iter().all(|&index| scopes.of_part[index].is_some()) && !in_body.is_empty() {
                return Err(only_under_quantifiers(&name, span));
            }
            draft.add_condition(Condition::New(name), span)?;
            continue;
        }
        let variable = Expression::Variable(name.clone());
        let test = Condition::Is(Type::Hyperlink, variable.clone());
        if draft.guard.iter().all(|(known, _)| *known != test) {
            draft.add_condition(test, span)?;
        }
        // The outermost occurrence keeps the name, so that the most of the body can use it.
        in_head.sort_by_key(|&index| scopes.path(index).len());
        for index in in_head.into_iter().skip(1) {
            let mut fresh = (1..).map(|number| Name::from(format!("{name}_{number}")));
            let fresh = fresh.find(|fresh| taken.insert(fresh.clone()));
            let fresh = fresh.expect("finitely many names are taken");
            let part = &mut draft.parts[index];
            part.shape = Some(Part::TypedContext(fresh.clone(), Vec::new()));
            let (same, span) = (Expression::Variable(fresh), part.span);
            draft.add_condition(
                Condition::Compare(Relation::SameUnary, variable.clone(), same),
                span,
            )?;
        }
    }
    Ok(())
}

fn only_under_quantifiers(name: &str, span: Span) -> Fault {
    let name = brief(name);
    let message = format!(
        "the new hyperlink {name} stands only under quantifiers, so it is not clear whether the copies share it"
    );
    Fault::new("new-hyperlink-in-copies", span, message)
        .hint(format!("new({name}) in the guard makes one for all copies; for one each, let a further rule make them"))
}
