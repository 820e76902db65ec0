//! Scopes, and guards under quantifiers: a copy has its own variables, and shares those from further out.

use std::collections::BTreeMap;

use qlmntal_spec::Name;

use super::{
    Construct, Value,
    construct::{CONTEXT, RULE_CONTEXT, VARIABLE},
};
use crate::{Form, Quantifier, Term, fresh::Renaming};

/// The quantifiers around a part, outermost first.
pub(super) type Scope<'a> = Vec<&'a Quantifier>;

/// Offers `visit` each part that holds no other, with its scope.
pub(super) fn leaves<'a>(term: &'a Term, visit: &mut dyn FnMut(&'a Term, &Scope<'a>)) {
    fn walk<'a>(
        term: &'a Term,
        scope: &mut Scope<'a>,
        visit: &mut dyn FnMut(&'a Term, &Scope<'a>),
    ) {
        match term.form() {
            Form::Parallel(terms) => terms.iter().for_each(|term| walk(term, scope, visit)),
            Form::Membrane(_, inner) => walk(inner, scope, visit),
            Form::Quantified(q, inner) => {
                scope.push(q);
                walk(inner, scope, visit);
                scope.pop();
            }
            _ => visit(term, scope),
        }
    }
    walk(term, &mut Scope::new(), visit);
}

/// The scopes of the ends of each link.
pub(super) type Ends<'a> = BTreeMap<&'a Name, Vec<Scope<'a>>>;

pub(super) fn ends<'a>(sides: [&'a Term; 2]) -> Ends<'a> {
    let mut ends = Ends::new();
    for side in sides {
        leaves(side, &mut |part, scope| {
            for link in part.links() {
                ends.entry(link).or_default().push(scope.clone());
            }
        });
    }
    ends
}

/// The term with `mark` on each quantifier that it picks, given what it holds and the scope of that.
pub(super) fn marked(
    term: &Term,
    scope: &[Quantifier],
    mark: &dyn Fn(&Term, &[Quantifier]) -> Option<Construct>,
) -> Term {
    let Form::Quantified(q, inner) = term.form() else {
        return term.map(|term| marked(term, scope, mark));
    };
    let scope = [scope, std::slice::from_ref(q)].concat();
    let form = Form::Quantified(q.clone(), marked(inner, &scope, mark));
    Term::new(form, mark(inner, &scope).map(Into::into))
}

/// A renaming that keeps what a head declares in a scope that is `outside`, if an inner scope may
/// use that: variables, contexts with links and rule contexts.
pub(super) fn keeping(head: &Term, outside: &dyn Fn(&[&Quantifier]) -> bool) -> Renaming {
    let mut kept = Renaming::new();
    leaves(head, &mut |part, scope| {
        let declared = match Construct::of(part) {
            Some(Construct::Ports { context, .. }) => Some((CONTEXT, context)),
            Some(Construct::RuleContext(context)) => Some((RULE_CONTEXT, context)),
            other => other
                .and_then(Construct::declared)
                .map(|variable| (VARIABLE, variable)),
        };
        if let Some((space, name)) = declared.filter(|_| outside(scope)) {
            kept.insert((space, name.clone()), name.clone());
        }
    });
    kept
}

/// A negated head whose tests have these outer values filled in.
pub fn with_outer_values(negated: &Term, values: &BTreeMap<Name, Value>) -> Term {
    let test = match Construct::of(negated) {
        _ if negated.is_plain() => return negated.clone(),
        Some(Construct::Test(test)) => test,
        _ => return negated.map(|term| with_outer_values(term, values)),
    };
    let mut filled = test.clone();
    for variable in test.condition.inputs() {
        if let (None, Some(value)) = (filled.value(variable, &[]), values.get(variable)) {
            filled.outer.push((variable.clone(), value.clone()));
        }
    }
    Construct::Test(filled).on([])
}
