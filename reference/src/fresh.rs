//! Fresh names.

use std::collections::BTreeMap;

use qlmntal_spec::Name;

use crate::{Form, Sort, Term, hook::Namespace};

/// A supply of names that a given term does not use, each with a number of its own.
#[derive(Clone, Debug)]
pub(crate) struct Fresh {
    avoided: Term,
    last: usize,
}

/// The fresh names given to old ones so far.
pub(crate) type Renaming = BTreeMap<(Namespace, Name), Name>;

impl Fresh {
    pub(crate) fn avoiding(avoided: Term) -> Self {
        Self { avoided, last: 0 }
    }

    pub(crate) fn avoid(&mut self, more: &Term) {
        self.avoided = Term::parallel([self.avoided.clone(), more.clone()]);
    }

    /// What giving out one name costs.
    pub(crate) fn cost(&self) -> usize {
        8 + self.avoided.size()
    }

    /// Whether the avoided term has a link, context or label of this name, with or without a `$`.
    pub(crate) fn is_taken(&self, name: &str) -> bool {
        let name = name.strip_prefix('$').unwrap_or(name);
        self.avoided.any(&mut |term| {
            let is_own = match term.form() {
                Form::Atom(_, links) => links.iter().any(|link| **link == *name),
                Form::Context(context) => **context == *name,
                Form::Quantified(q, _) => *q.label == *name,
                _ => false,
            };
            is_own || term.foreign().is_some_and(|foreign| foreign.has_name(name))
        })
    }

    /// A new name that recalls `old`: `X` gives `X1`, then `X2`.
    pub(crate) fn name(&mut self, sort: Sort, old: &str) -> Name {
        let stem = match old.trim_end_matches(|c: char| c.is_ascii_digit() || c == '\'') {
            "" if sort == Sort::Context => "p",
            "" => "L",
            stem => stem,
        };
        loop {
            self.last += 1;
            let name = Name::from(format!("{stem}{}", self.last));
            if !self.is_taken(&name) {
                return name;
            }
        }
    }

    /// The name that `renaming` has for `old`, which is a new one the first time.
    pub(crate) fn consistently(
        &mut self,
        renaming: &mut Renaming,
        space: Namespace,
        old: &Name,
    ) -> Name {
        let entry = renaming.entry((space, old.clone()));
        entry
            .or_insert_with(|| self.name(space.sort(), old))
            .clone()
    }

    /// A term with all its names replaced [`consistently`](Self::consistently).
    pub(crate) fn copy(&mut self, term: &Term, renaming: &mut Renaming) -> Term {
        term.rename_all(&mut |space, old| self.consistently(renaming, space, old))
    }
}
