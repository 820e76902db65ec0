//! From the names that an author writes to those of the reference.

use std::collections::BTreeSet;

use qlmntal_reference::{
    Exhausted, Form, Term,
    extension::{
        Construct, anchor,
        hyperlink::{self, Hyperlink},
    },
};
use qlmntal_spec::{Name, tree::Part};

use super::{Checker, encoding::anchor_id, written::TermText};

/// The contexts, labels, variables and links whose names the author has chosen. The others are fresh names of the
/// reference, which the author cannot know and may call anything.
#[derive(Clone)]
pub(super) struct Chosen {
    names: BTreeSet<Name>,
    variables: BTreeSet<Name>,
    links: BTreeSet<Name>,
    /// Whether the derivation states the rule, after which θ may not rename its links.
    pub(super) is_stated: bool,
}

/// A name without the marks that `neg` and the shorthands add.
fn stem(name: &str) -> &str {
    name.trim_end_matches("^ct").trim_end_matches('\'')
}

impl Chosen {
    /// The names in some terms that the author wrote.
    pub(super) fn of<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Self {
        let mut names = BTreeSet::from([Term::GLOBAL.into()]);
        let (mut variables, mut links) = (BTreeSet::new(), BTreeSet::new());
        for term in terms {
            links.extend(term.links().into_iter().cloned());
            names.extend(term.links().into_iter().map(|x| anchor_id(x)));
            term.any(&mut |term| {
                variables.extend(
                    Construct::of(term)
                        .into_iter()
                        .flat_map(Construct::variables)
                        .cloned(),
                );
                match term.form() {
                    _ if let Some(Construct::Anchor(x)) = Construct::of(term) => {
                        names.insert(anchor_id(x))
                    }
                    _ if let Some(Construct::RuleContext(p)) = Construct::of(term) => {
                        names.insert(format!("@{p}").into())
                    }
                    Form::Context(name) => names.insert(stem(name).into()),
                    Form::Quantified(q, _) => names.insert(stem(&q.label).into()),
                    _ => false,
                };
                false
            });
        }
        Self {
            names,
            variables,
            links,
            is_stated: false,
        }
    }

    pub(super) fn stated(self, is_stated: bool) -> Self {
        Self { is_stated, ..self }
    }

    pub(super) fn has_link(&self, link: &Name) -> bool {
        self.links.contains(link)
    }

    pub(super) fn has_variable(&self, name: &str) -> bool {
        self.variables.contains(stem(name))
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.names.contains(stem(name))
    }

    /// The contexts and labels that a later term still uses, and its links.
    pub(super) fn kept_in(&self, term: &Term) -> Self {
        let later = Self::of([term]);
        Self {
            names: &self.names & &later.names,
            variables: &self.variables & &later.variables,
            links: later.links,
            is_stated: true,
        }
    }

    /// For a rule whose links the author calls by other names.
    pub(super) fn without_links(&self) -> Self {
        Self {
            links: BTreeSet::new(),
            ..self.clone()
        }
    }

    /// Which of the `actual` names the author can mean by `claimed`. A prime may be left out.
    pub(super) fn meanings(&self, claimed: &Name, actual: &[Name]) -> Vec<Name> {
        let spellings = [claimed.clone(), format!("{claimed}'").into()];
        match spellings
            .into_iter()
            .find(|name| self.has(name) && actual.contains(name))
        {
            Some(name) => vec![name],
            None => actual
                .iter()
                .filter(|name| !self.has(name))
                .cloned()
                .collect(),
        }
    }
}

impl Checker<'_> {
    pub(super) fn term(&self, written: &TermText) -> Result<Term, Exhausted> {
        self.template(&written.value, &written.text)
    }

    /// A template that was parsed from `text`, [respelt](Self::respell).
    pub(super) fn template(&self, template: &[Part], text: &str) -> Result<Term, Exhausted> {
        self.budget.spend(text.len())?;
        Ok(self.respell(&Term::from_parts(template, self.budget)?, text))
    }

    /// A term that was parsed from `text`, with its id atoms, its `$gamma` and the hyperlinks of the
    /// process recognised.
    pub(super) fn respell(&self, term: &Term, text: &str) -> Term {
        match term.form() {
            Form::Context(name) => Form::Context(self.context(name)).into(),
            Form::Atom(_, links) if let Some(written) = Hyperlink::of(term) => {
                hyperlink::end(&self.hyperlink(written.name()), links)
            }
            // In quotes, such a name is an atom of the program.
            Form::Atom(name, links) if links.is_empty() => match name.strip_suffix("^id") {
                Some(context) if !text.contains(&format!("'{name}'")) => {
                    Form::Id(self.context(&context.into())).into()
                }
                _ => term.clone(),
            },
            Form::Atom(name, links) if self.is_extended && links.len() == 1 => {
                match name.strip_suffix("^id") {
                    Some(x) if !text.contains(&format!("'{name}'")) => {
                        anchor::id_atom(x, &links[0])
                    }
                    _ => term.clone(),
                }
            }
            _ => term.map(|term| self.respell(term, text)),
        }
    }

    pub(super) fn hyperlink(&self, name: Name) -> Hyperlink {
        match self.setting.hyperlinks.get(&name) {
            Some(&ends) => Hyperlink::Counted(name, ends),
            None => Hyperlink::Named(name),
        }
    }

    pub(super) fn context(&self, name: &Name) -> Name {
        if name.trim_end_matches("^ct") == "gamma" && !self.has_own_gamma {
            return name.replacen("gamma", Term::GLOBAL, 1).into();
        }
        name.clone()
    }
}
