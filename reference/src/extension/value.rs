//! Values: connected graphs of atoms, with a row of links.

use qlmntal_spec::{
    Name,
    tree::{Number, Type},
};

use super::{Construct, hyperlink::Hyperlink};
use crate::{Form, Term};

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

    /// One end of a hyperlink.
    pub fn end(hyperlink: Hyperlink) -> Self {
        Self(Construct::Hyperlink(hyperlink).on([port(0)]))
    }

    /// The name of its atom, if it is one unary atom and no end of a hyperlink.
    pub fn as_unary(&self) -> Option<&Name> {
        match self.0.form() {
            Form::Atom(name, links) if links.len() == 1 && self.0.is_plain() => Some(name),
            _ => None,
        }
    }

    pub(super) fn as_number(&self) -> Option<Number> {
        Number::of(self.as_unary()?)
    }

    /// The hyperlink that it is an end of.
    pub fn as_hyperlink(&self) -> Option<&Hyperlink> {
        Hyperlink::of(&self.0)
    }

    pub(super) fn is(&self, wanted: Type) -> bool {
        match wanted {
            Type::Ground => true,
            Type::Hyperlink => self.as_hyperlink().is_some(),
            Type::Unary => self.as_unary().is_some() || self.is(Type::Hyperlink),
            _ => self.as_unary().map(|name| Type::of_unary(name)) == Some(wanted),
        }
    }

    /// A copy that hangs on `links`, with its local links named by `local`.
    pub fn on(&self, links: &[Name], local: &mut impl FnMut(&Name) -> Name) -> Term {
        let ports = Vec::from_iter((0..links.len()).map(port));
        self.0.rename(&mut |_, old| {
            let index = ports.iter().position(|port| port == old);
            index.map_or_else(|| local(old), |index| links[index].clone())
        })
    }
}
