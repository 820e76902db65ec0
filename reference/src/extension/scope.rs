//! Guards under quantifiers: a copy has its own variables, and shares those from further out.

use qlmntal_spec::Name;

use super::{Reserved, Value, guard::Test};
use crate::{Form, Quantifier, Sort, Term, Theta, fresh::Renaming};

/// The variable that a part of a head gives a value: as its typed context, or by binding it.
fn declared(part: &Term) -> Option<&str> {
    match Reserved::of_term(part)? {
        Reserved::Typed(variable) => Some(variable),
        _ => part.as_test()?.bound().map(|variable| &**variable),
    }
}

/// The name under which a renaming has the variable or the context that a part of a head declares,
/// if the body may use that in an inner scope.
fn shared(part: &Term) -> Option<Name> {
    match Reserved::of_term(part)? {
        Reserved::Ports { context, .. } => Some(context.into()),
        rules @ Reserved::Rules(_) => Some(rules.name()),
        _ => Some(Reserved::Typed(declared(part)?).name()),
    }
}

/// A renaming that keeps the variables of a head which are `outside`, judged by their scope.
fn keeping(head: &Term, outside: &dyn Fn(&[&Quantifier]) -> bool) -> Renaming {
    fn walk<'a>(
        term: &'a Term,
        scope: &mut Vec<&'a Quantifier>,
        visit: &mut dyn FnMut(Name, &[&Quantifier]),
    ) {
        match term.form() {
            Form::Parallel(terms) => terms.iter().for_each(|term| walk(term, scope, visit)),
            Form::Membrane(_, inner) => walk(inner, scope, visit),
            Form::Quantified(q, inner) => {
                scope.push(q);
                walk(inner, scope, visit);
                scope.pop();
            }
            _ => shared(term).into_iter().for_each(|it| visit(it, scope)),
        }
    }
    let mut kept = Renaming::new();
    walk(head, &mut Vec::new(), &mut |name, scope| {
        if outside(scope) {
            kept.insert((Sort::Context, name.clone()), name);
        }
    });
    kept
}

/// The start of the renaming for a copy of the outermost quantifier `q`.
pub(crate) fn keeping_outside(head: &Term, q: &Quantifier) -> Renaming {
    keeping(head, &|scope| !scope.contains(&q))
}

/// The start of the renaming for the negation of a `<*>` or `<+>` under `depth` quantifiers.
pub(crate) fn keeping_to_depth(head: &Term, depth: usize) -> Renaming {
    keeping(head, &|scope| scope.len() <= depth)
}

/// A typed context or a test with `new` applied to its links and variables. A variable is passed
/// as a context, under the name of its typed context. `None` for any other term.
pub(crate) fn renamed(term: &Term, new: &mut dyn FnMut(Sort, &Name) -> Name) -> Option<Term> {
    let (Form::Atom(name, links), reserved) = (term.form(), Reserved::of_term(term)?) else {
        return None;
    };
    let links = links.iter().map(|link| new(Sort::Link, link)).collect();
    let mut variable = |old: &str| {
        let name = new(Sort::Context, &Reserved::Typed(old).name());
        match Reserved::of(&name) {
            Some(Reserved::Typed(variable)) => variable.into(),
            _ => name,
        }
    };
    let name = match reserved {
        Reserved::Anchor(_) => name.clone(),
        Reserved::Typed(_) | Reserved::Rules(_) => new(Sort::Context, name),
        Reserved::Ports { context, is_open } => Reserved::Ports {
            context: &new(Sort::Context, &context.into()),
            is_open,
        }
        .name(),
        Reserved::Linked(context) => Reserved::Linked(&new(Sort::Context, &context.into())).name(),
        Reserved::Fuse(one, other) => Reserved::Fuse(&variable(one), &variable(other)).name(),
        Reserved::Test => {
            let test = term.as_test()?;
            let condition = test
                .condition
                .renamed(&mut |old| match test.value(old, &[]) {
                    Some(_) => old.clone(),
                    None => variable(old),
                });
            return Some(Term::test(Test {
                condition,
                ..test.clone()
            }));
        }
    };
    Some(Form::Atom(name, links).into())
}

/// Every variable that an atom of a reserved name mentions.
pub fn variables(part: &Term) -> Vec<&str> {
    let read = part.as_test().map(|test| test.condition.inputs());
    let read = read.into_iter().flatten().map(|variable| &**variable);
    declared(part).into_iter().chain(read).collect()
}

/// A name without what marks it as a variable's, so that no fresh name reads like an old one.
pub(crate) fn spelling(name: &str) -> &str {
    let variable = match Reserved::of(name) {
        Some(Reserved::Typed(variable) | Reserved::Rules(variable)) => variable,
        _ => name,
    };
    variable.strip_prefix('$').unwrap_or(variable)
}

/// Whether this is a typed context or a test with a variable of that [`spelling`].
pub(crate) fn mentions(part: &Term, name: &str) -> bool {
    match Reserved::of_term(part) {
        Some(Reserved::Rules(context)) => context == name,
        reserved => reserved.is_some() && variables(part).iter().any(|it| spelling(it) == name),
    }
}

/// A negated head whose tests have the outer values of θ filled in.
pub fn with_outer_values(negated: &Term, theta: &Theta) -> Term {
    if !negated.any(&mut |term| term.as_test().is_some()) {
        return negated.clone();
    }
    let Some(test) = negated.as_test() else {
        return negated.map(|term| with_outer_values(term, theta));
    };
    let mut filled = test.clone();
    for variable in test.condition.inputs() {
        if filled.value(variable, &[]).is_none() {
            let value = Value::of(variable, theta);
            (filled.outer).extend(value.map(|value| (variable.clone(), value)));
        }
    }
    Term::test(filled)
}
