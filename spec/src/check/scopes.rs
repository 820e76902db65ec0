//! The scope of an occurrence: the quantifiers around it, outermost first (D6).

use foldhash::HashMap;

use super::{Draft, Shape};
use crate::{
    Quantifier, QuantifierKind,
    fault::{Span, brief},
};

/// One quantifier of a rule, which may be written in many places (D3).
pub(super) struct Scope {
    pub quantifier: Quantifier,
    /// The scope that it stands in, which comes earlier in [`Scopes::all`].
    pub outer: ScopeId,
    /// Where it is first written.
    pub span: Span,
    pub in_head: bool,
    pub in_body: bool,
}

/// An index into [`Scopes::all`], or `None` outside every quantifier.
pub(super) type ScopeId = Option<usize>;

pub(super) struct Scopes {
    pub all: Vec<Scope>,
    /// The scope that each part of the draft stands in.
    pub of_part: Vec<ScopeId>,
}

impl Scopes {
    pub fn of(draft: &Draft) -> Self {
        let mut scopes = Self {
            all: Vec::new(),
            of_part: Vec::with_capacity(draft.size()),
        };
        let mut ids = HashMap::default();
        let mut of_contents: Vec<ScopeId> = Vec::with_capacity(draft.size());
        for part in &draft.parts {
            let outer = part.parent.and_then(|parent| of_contents[parent]);
            scopes.of_part.push(outer);
            let Shape::Quantified(quantifier) = &part.shape else {
                of_contents.push(outer);
                continue;
            };
            let id = *ids.entry((outer, quantifier)).or_insert_with(|| {
                scopes.all.push(Scope {
                    quantifier: quantifier.clone(),
                    outer,
                    span: part.span,
                    in_head: part.in_head,
                    in_body: false,
                });
                scopes.all.len() - 1
            });
            scopes.all[id].in_body |= !part.in_head;
            of_contents.push(Some(id));
        }
        scopes
    }

    /// The quantifiers around part `index`, outermost first.
    pub fn path(&self, index: usize) -> Vec<&Quantifier> {
        let ids = std::iter::successors(self.of_part[index], |&id| self.all[id].outer);
        let mut path: Vec<_> = ids.map(|id| &self.all[id].quantifier).collect();
        path.reverse();
        path
    }

    pub fn is_negated(&self, index: usize) -> bool {
        self.path(index).into_iter().any(negates)
    }

    /// The scope of part `index` in words.
    pub fn describe(&self, index: usize) -> String {
        match self
            .path(index)
            .iter()
            .map(ToString::to_string)
            .collect::<String>()
        {
            path if path.is_empty() => "outside every quantifier".into(),
            path => format!("under {}", brief(&path)),
        }
    }

    /// Advice for two parts that should be in one scope and are not.
    pub fn advice(&self, one: usize, other: usize) -> String {
        let difference = self
            .path(one)
            .into_iter()
            .zip(self.path(other))
            .find(|(a, b)| a != b);
        match difference {
            Some((a, b)) if a.label == b.label => not_the_same(a, b),
            _ => "write the same quantifiers, with the same labels, around both".into(),
        }
    }
}

pub(super) fn negates(quantifier: &Quantifier) -> bool {
    quantifier.kind == QuantifierKind::NonExistence
}

pub(super) fn not_the_same(first: &Quantifier, second: &Quantifier) -> String {
    let (first, second) = (first.to_string(), second.to_string());
    format!(
        "{0} and {1} are different quantifiers, since both label and bounds must agree; to tie them together, write {0} in both places",
        brief(&first),
        brief(&second)
    )
}
