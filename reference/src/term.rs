//! Figs. 1 and 9: processes and templates.

use std::{collections::BTreeSet, sync::Arc};

use im::Vector;
use qlmntal_spec::Name;

use crate::{
    Quantifier,
    hook::{Foreign, Namespace},
};

/// A template, or a process if it has no context and no quantifier. Cheap to clone.
///
/// `==` is equality of syntax; congruence is [`congruent_terms`](crate::congruent_terms).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term(Arc<Node>);

/// The two measures serve the budget.
#[derive(Debug, PartialEq, Eq)]
struct Node {
    size: usize,
    nesting: usize,
    form: Form,
    foreign: Option<Arc<Foreign>>,
    is_plain: bool,
}

/// The productions of the grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Form {
    /// `0`.
    Null,
    /// `p(X1,...,Xm)`.
    Atom(Name, Vec<Name>),
    /// The id atom `p^id`, which only `cxt` and `neg` can write.
    Id(Name),
    /// `T1,T2`, or several terms in a row.
    Parallel(Vector<Term>),
    /// `{T}`, or `m{T}`.
    Membrane(Option<Name>, Term),
    /// `$p`.
    Context(Name),
    /// `Q T`.
    Quantified(Quantifier, Term),
}

/// The names that can be renamed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sort {
    /// `X`.
    Link,
    /// The `p` of `$p`.
    Context,
    /// The `l` of `l<...>`.
    Label,
}

impl From<Form> for Term {
    fn from(form: Form) -> Self {
        Self::new(form, None)
    }
}

impl Term {
    /// The name of the global context `$γ`.
    pub const GLOBAL: &str = "γ";

    pub(crate) fn new(form: Form, foreign: Option<Arc<Foreign>>) -> Self {
        let around = |(size, nesting, is_plain): (usize, usize, bool), inner: &Term| {
            let nesting = nesting.max(1 + inner.nesting());
            (size + inner.size(), nesting, is_plain && inner.is_plain())
        };
        let (size, nesting, is_plain) = match &form {
            Form::Null => (0, 0, true),
            Form::Atom(_, links) => (1 + links.len(), 0, true),
            Form::Id(_) | Form::Context(_) => (1, 0, true),
            Form::Parallel(terms) => terms.iter().fold((0, 0, true), around),
            Form::Membrane(_, inner) | Form::Quantified(_, inner) => around((1, 0, true), inner),
        };
        Self(Arc::new(Node {
            size: foreign.as_ref().and_then(|it| it.size()).unwrap_or(size),
            nesting,
            form,
            is_plain: is_plain && foreign.is_none(),
            foreign,
        }))
    }

    /// This part in another form.
    pub(crate) fn with_form(&self, form: Form) -> Self {
        Self::new(form, self.0.foreign.clone())
    }

    /// The composition of some terms, without the `0`s and brackets that (E1) and (E3) remove.
    pub fn parallel(terms: impl IntoIterator<Item = Term>) -> Term {
        let mut parts = Vector::new();
        for term in terms {
            term.for_each_part(&mut |part| parts.push_back(part.clone()));
        }
        match parts.len() {
            0 => Form::Null.into(),
            1 => parts[0].clone(),
            _ => Form::Parallel(parts).into(),
        }
    }

    /// `T,$γ`.
    pub fn with_global_context(&self) -> Term {
        Term::parallel([self.clone(), Form::Context(Self::GLOBAL.into()).into()])
    }

    pub(crate) fn connector(x: &Name, y: &Name) -> Term {
        Form::Atom(Name::CONNECTOR.into(), vec![x.clone(), y.clone()]).into()
    }

    pub(crate) fn foreign(&self) -> Option<&Foreign> {
        self.0.foreign.as_deref()
    }

    /// Whether nothing in it is foreign to the paper.
    pub(crate) fn is_plain(&self) -> bool {
        self.0.is_plain
    }

    /// The production at the root.
    pub fn form(&self) -> &Form {
        &self.0.form
    }

    /// The number of atoms, ports, membranes, contexts and quantifiers.
    pub fn size(&self) -> usize {
        self.0.size
    }

    pub(crate) fn nesting(&self) -> usize {
        self.0.nesting
    }

    /// `X` and `Y`, if this is `X=Y`.
    pub fn as_connector(&self) -> Option<(&Name, &Name)> {
        match self.form() {
            Form::Atom(name, links) if links.len() == 2 && &**name == Name::CONNECTOR => {
                Some((&links[0], &links[1]))
            }
            _ => None,
        }
    }

    /// The terms composed at the top level, none of them a `0` or a composition.
    pub fn parts(&self) -> Vec<&Term> {
        let mut parts = Vec::new();
        self.for_each_part(&mut |part| parts.push(part));
        parts
    }

    fn for_each_part<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        match self.form() {
            Form::Null => {}
            Form::Parallel(terms) => terms.iter().for_each(|term| term.for_each_part(visit)),
            _ => visit(self),
        }
    }

    /// Whether `test` holds of this term or of any term inside it, tried in textual order.
    pub fn any<'a>(&'a self, test: &mut impl FnMut(&'a Term) -> bool) -> bool {
        test(self)
            || match self.form() {
                Form::Parallel(terms) => terms.iter().any(|term| term.any(test)),
                Form::Membrane(_, inner) | Form::Quantified(_, inner) => inner.any(test),
                _ => false,
            }
    }

    /// Every occurrence of a link, in textual order.
    pub fn links(&self) -> Vec<&Name> {
        let mut found = Vec::new();
        self.any(&mut |term| {
            if let Form::Atom(_, links) = term.form() {
                found.extend(links);
            }
            false
        });
        found
    }

    pub(crate) fn has_link(&self, link: &Name) -> bool {
        self.any(&mut |term| matches!(term.form(), Form::Atom(_, links) if links.contains(link)))
    }

    /// The links that occur once.
    pub fn free_links(&self) -> BTreeSet<&Name> {
        let mut free = BTreeSet::new();
        for link in self.links() {
            if !free.insert(link) {
                free.remove(link);
            }
        }
        free
    }

    /// This term with `change` applied to each term directly inside it.
    pub fn map(&self, mut change: impl FnMut(&Term) -> Term) -> Term {
        match self.form() {
            Form::Parallel(terms) => Term::parallel(terms.iter().map(change)),
            Form::Membrane(name, inner) => {
                self.with_form(Form::Membrane(name.clone(), change(inner)))
            }
            Form::Quantified(q, inner) => {
                self.with_form(Form::Quantified(q.clone(), change(inner)))
            }
            _ => self.clone(),
        }
    }

    /// This term with `new` applied to every link, context and label.
    pub fn rename(&self, new: &mut impl FnMut(Sort, &Name) -> Name) -> Term {
        self.rename_all(&mut |space, old| new(space.sort(), old))
    }

    pub(crate) fn rename_all(&self, new: &mut impl FnMut(Namespace, &Name) -> Name) -> Term {
        let form = match self.form() {
            Form::Atom(name, links) if !links.is_empty() || !self.is_plain() => {
                let links = links.iter().map(|link| new(Sort::Link.into(), link));
                Form::Atom(name.clone(), links.collect())
            }
            Form::Context(name) => Form::Context(new(Sort::Context.into(), name)),
            Form::Quantified(q, inner) => {
                let label = new(Sort::Label.into(), &q.label);
                Form::Quantified(Quantifier { label, ..*q }, inner.rename_all(new))
            }
            _ => return self.map(|term| term.rename_all(new)),
        };
        match self.foreign().and_then(|foreign| foreign.renamed(new)) {
            Some(renamed) => Self::new(form, Some(renamed.into())),
            None => self.with_form(form),
        }
    }

    /// `P[Y/X]`.
    pub(crate) fn replace_link(&self, y: &Name, x: &Name) -> Term {
        self.rename(&mut |sort, name| {
            let replaced = sort == Sort::Link && name == x;
            if replaced { y.clone() } else { name.clone() }
        })
    }
}
