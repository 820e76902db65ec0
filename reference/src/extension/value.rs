//! Values: connected graphs of atoms, with a row of links.

use qlmntal_spec::{
    Name,
    extension::{Number, Type},
};

use super::{Reserved, hyperlink, linked};
use crate::{
    Budget, Exhausted, Form, Sort, Term, Theta,
    fresh::{Fresh, Renaming},
};

/// A process whose free links are the ports `#0`, `#1`, ... So two values are equal link for link
/// when they are congruent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value(pub Term);

fn port(index: usize) -> Name {
    format!("#{index}").into()
}

impl Value {
    /// The value that `graph` is when its ports are these links.
    pub fn new(graph: &Term, links: &[&Name]) -> Self {
        Self(graph.rename(&mut |_, old| {
            let index = links.iter().position(|link| *link == old);
            index.map_or_else(|| old.clone(), port)
        }))
    }

    pub(super) fn unary(name: Name) -> Self {
        Self(Form::Atom(name, vec![port(0)]).into())
    }

    pub(super) fn wire() -> Self {
        Self(Term::connector(&port(0), &port(1)))
    }

    /// The value that θ gives to a variable.
    pub fn of(variable: &str, theta: &Theta) -> Option<Self> {
        let term = theta.0.get(&Reserved::Typed(variable).name());
        term.cloned().map(Self)
    }

    /// The name of its atom, if it is one unary atom.
    pub fn as_unary(&self) -> Option<&Name> {
        match self.0.form() {
            Form::Atom(name, links) if links.len() == 1 => Some(name),
            _ => None,
        }
    }

    pub(super) fn as_number(&self) -> Option<Number> {
        Number::of(self.as_unary()?)
    }

    pub(super) fn as_hyperlink(&self) -> Option<&str> {
        hyperlink::of(self.as_unary()?)
    }

    pub(super) fn is(&self, wanted: Type) -> bool {
        match wanted {
            Type::Ground => true,
            Type::Hyperlink => self.as_hyperlink().is_some(),
            Type::Unary => self.as_unary().is_some(),
            _ => self.as_unary().map(|name| Type::of_unary(name)) == Some(wanted),
        }
    }

    /// A copy that hangs on `links`, with its local links named by `local`.
    pub fn on(&self, links: &[Name], local: &mut impl FnMut(&Name) -> Name) -> Term {
        self.0.rename(&mut |_, old| {
            let index = old.strip_prefix('#').and_then(|index| index.parse().ok());
            index.map_or_else(|| local(old), |index: usize| links[index].clone())
        })
    }
}

/// An instance of a side of a rule: each typed context, `@p` and `$p[...]` becomes a copy of what
/// it stands for, and the tests and lists of links go.
pub(crate) fn fill_in(
    side: &Term,
    theta: &Theta,
    fresh: &mut Fresh,
    budget: &Budget,
) -> Result<Term, Exhausted> {
    if !side.any(&mut |term| Reserved::of_term(term).is_some()) {
        return Ok(side.clone());
    }
    match (side.form(), Reserved::of_term(side)) {
        (_, Some(Reserved::Test | Reserved::Ports { .. })) => Ok(Form::Null.into()),
        (Form::Atom(_, links), Some(Reserved::Linked(context))) => {
            linked::copy(context, links, theta, fresh, budget)
        }
        (Form::Atom(name, _), Some(Reserved::Rules(_))) => {
            let (held, mut renaming) = (&theta.0[name], Renaming::new());
            budget.spend(held.size() * (8 + fresh.cost() / 4))?;
            Ok(held.rename(&mut |sort, old| fresh.consistently(&mut renaming, sort, old)))
        }
        (_, Some(Reserved::Fuse(one, other))) => {
            let values = [one, other].map(|variable| Value::of(variable, theta));
            Ok(
                match values
                    .each_ref()
                    .map(|value| value.as_ref()?.as_hyperlink())
                {
                    [Some(one), Some(other)] => {
                        Form::Atom(Reserved::Fuse(one, other).name(), Vec::new()).into()
                    }
                    _ => side.clone(),
                },
            )
        }
        (Form::Atom(_, links), Some(Reserved::Typed(variable))) => {
            let Some(value) = Value::of(variable, theta) else {
                return Ok(side.clone());
            };
            budget.spend(value.0.size() * (8 + fresh.cost() / 4))?;
            let mut renaming = Renaming::new();
            Ok(value.on(links, &mut |old| {
                fresh.consistently(&mut renaming, Sort::Link, old)
            }))
        }
        _ => {
            let mut paid = Ok(());
            let filled = side.map(|term| {
                let filled = paid.and_then(|()| fill_in(term, theta, fresh, budget));
                filled.unwrap_or_else(|exhausted| {
                    paid = Err(exhausted);
                    term.clone()
                })
            });
            paid.map(|()| filled)
        }
    }
}
