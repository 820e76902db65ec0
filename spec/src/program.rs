use crate::{
    Item, Name, Process, Quantifier, Template,
    extension::{Extension, Placement, Reserved},
};

/// A process and the global rules that rewrite it.
#[derive(Clone, Debug, Default)]
pub struct Program {
    /// The initial process, with its connectors as written.
    pub process: Process,
    /// The rules in file order. Beyond the paper's fragment, those in membranes and bodies are
    /// among them, and each knows where it acts.
    pub rules: Vec<Rule>,
}

impl Program {
    /// Whether the paper alone gives it its meaning.
    pub fn is_in_fragment(&self) -> bool {
        let atoms = self.process.atoms().map(|atom| atom.name);
        let membranes = self
            .process
            .membranes()
            .filter_map(|membrane| membrane.name);
        self.rules.iter().all(Rule::is_in_fragment)
            && atoms
                .chain(membranes)
                .all(|name| Reserved::of(name).is_none())
    }
}

/// A well-formed rule (D6).
///
/// The head has no connector and the body no `<^>`. Each link name stands for one link: it occurs
/// twice in the rule, both times in one scope, or once under a `<^>`. Each context name stands for
/// one context.
///
/// If it was read in [`Language::FULL`](crate::Language::FULL) and [is beyond the paper](Self::is_in_fragment),
/// the two sides are not all of it, and only the engines and `Display` take it whole.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    name: Option<Name>,
    head: Template,
    body: Template,
    extension: Extension,
}

impl Rule {
    /// For parts that have passed the checks.
    pub(crate) fn checked(
        name: Option<Name>,
        head: Template,
        body: Template,
        extension: Extension,
    ) -> Self {
        Self {
            name,
            head,
            body,
            extension,
        }
    }

    /// The name before `@@`.
    pub fn name(&self) -> Option<&Name> {
        self.name.as_ref()
    }

    /// The left-hand side.
    pub fn head(&self) -> &Template {
        &self.head
    }

    /// The right-hand side.
    pub fn body(&self) -> &Template {
        &self.body
    }

    /// Whether the paper alone gives it its meaning.
    pub fn is_in_fragment(&self) -> bool {
        let plain = Extension {
            identity: self.extension.identity.clone(),
            ..Extension::default()
        };
        self.extension == plain && is_plain(&self.head) && is_plain(&self.body)
    }

    #[doc(hidden)]
    pub fn extension(&self) -> &Extension {
        &self.extension
    }

    /// The name of the atom by which a membrane holds it.
    #[doc(hidden)]
    pub fn token(&self) -> Option<Name> {
        let Extension {
            identity,
            placement,
            ..
        } = &self.extension;
        Some(Reserved::Rule(placement.timing, identity.as_ref()?).name())
    }

    /// The same rule acting elsewhere. With an `identity`, it answers to the tokens and histories
    /// of that text, and a program prints it as that text.
    #[doc(hidden)]
    #[must_use]
    pub fn placed(mut self, placement: Placement, identity: Option<Name>) -> Self {
        self.extension.placement = placement;
        self.extension.identity = identity.or(self.extension.identity);
        self
    }

    /// The same rule without what stands under this quantifier at its top level, which must have no
    /// link, context or variable.
    #[doc(hidden)]
    #[must_use]
    pub fn without(mut self, quantifier: &Quantifier) -> Self {
        for side in [&mut self.head, &mut self.body] {
            side.retain(|item| !matches!(item, Item::Quantified(own, _) if own == quantifier));
        }
        self
    }

    pub(crate) fn extension_mut(&mut self) -> &mut Extension {
        &mut self.extension
    }

    pub(crate) fn body_mut(&mut self) -> &mut Template {
        &mut self.body
    }

    /// Gives it an identity, if it has none.
    pub(crate) fn identify(&mut self) {
        if self.extension.identity.is_none() {
            self.extension.identity = Some(self.standard_text().into());
        }
    }

    /// Turns each `$p` into `$p[|*Z]`, which is what it means to SLIM.
    pub(crate) fn give_contexts_bundles(&mut self) {
        self.head
            .iter_mut()
            .chain(&mut self.body)
            .for_each(give_bundles);
    }
}

fn is_plain(template: &[Item]) -> bool {
    template.iter().all(|item| match item {
        Item::Atom(name, _) => Reserved::of(name).is_none(),
        Item::Membrane(_, inner) | Item::Quantified(_, inner) => is_plain(inner),
        Item::Context(_) => true,
    })
}

fn give_bundles(item: &mut Item) {
    match item {
        Item::Atom(..) => {}
        Item::Membrane(_, inner) | Item::Quantified(_, inner) => {
            inner.iter_mut().for_each(give_bundles)
        }
        Item::Context(context) => {
            *item = Item::Atom(
                Reserved::Linked {
                    context,
                    is_open: true,
                }
                .name(),
                Vec::new(),
            );
        }
    }
}

/// Which membranes get an id atom in (NegCond) (D5).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Reading {
    /// Those that have a context, as the paper's figures say.
    #[default]
    Printed,
    /// Every membrane of the unrolled head.
    Repaired,
}

/// A process that one step reaches.
#[derive(Clone, Debug)]
pub struct Successor {
    /// The rule that was applied, counted from 0 in file order.
    pub rule: usize,
    /// The result, with its connectors settled (D1).
    pub process: Process,
}
