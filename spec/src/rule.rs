//! A rule that has passed the checks.

use std::sync::OnceLock;

use crate::{
    Name, Template,
    analysis::Analysis,
    tree::{self, Identity, Module, Part, Placement, RuleTree},
};

/// A well-formed rule (D6).
///
/// The head has no connector and the body no `<^>`. Each link name stands for one link: it occurs
/// twice in the rule, both times in one scope, or once under a `<^>`. Each context name stands for
/// one context.
///
/// If it was read in [`Language::FULL`](crate::Language::FULL) and [is beyond the paper](Self::is_in_fragment),
/// only its [`tree`](Self::tree) has all of it.
#[derive(Clone, Debug)]
pub struct Rule {
    tree: RuleTree,
    analysis: Analysis,
    module: Option<Module>,
    /// The head and the body as the paper sees them.
    view: OnceLock<[Template; 2]>,
}

impl Rule {
    /// For parts that have passed the checks.
    pub(crate) fn checked(tree: RuleTree, analysis: Analysis) -> Self {
        Self {
            tree,
            analysis,
            module: None,
            view: OnceLock::new(),
        }
    }

    /// The name before `@@`.
    pub fn name(&self) -> Option<&Name> {
        self.tree.name.as_ref()
    }

    /// The left-hand side, without what is beyond the paper.
    pub fn head(&self) -> &Template {
        &self.view()[0]
    }

    /// The right-hand side, without what is beyond the paper.
    pub fn body(&self) -> &Template {
        &self.view()[1]
    }

    fn view(&self) -> &[Template; 2] {
        (self.view)
            .get_or_init(|| [&self.tree.head, &self.analysis.body].map(|side| tree::items(side)))
    }

    /// All of it, as it is written.
    pub fn tree(&self) -> &RuleTree {
        &self.tree
    }

    /// The module in which it is written, if any.
    pub fn module(&self) -> Option<&Module> {
        self.module.as_ref()
    }

    /// Whether the paper alone gives it its meaning.
    pub fn is_in_fragment(&self) -> bool {
        let (tree, analysis) = (&self.tree, &self.analysis);
        (Part::all(&tree.head).chain(Part::all(&analysis.body))).all(Part::is_in_paper)
            && tree.guard.is_empty()
            && tree.placement == Placement::default()
            && analysis.anchors.is_empty()
            && analysis.grids.is_empty()
    }

    #[doc(hidden)]
    pub fn analysis(&self) -> &Analysis {
        &self.analysis
    }

    /// Its tree with what the [analysis](Self::analysis) has found written out: bindings in their order,
    /// and the rules of modules. So it means the same in a program that has no module.
    #[doc(hidden)]
    pub fn resolved(&self) -> RuleTree {
        let tests = self.analysis.tests.iter();
        RuleTree {
            name: self.tree.name.clone(),
            head: self.tree.head.clone(),
            guard: tests.map(|test| test.condition.clone()).collect(),
            body: self.analysis.body.clone(),
            placement: self.analysis.placement,
            identity: self.tree.identity.clone(),
        }
    }

    pub(crate) fn edit(&mut self) -> (&mut RuleTree, &mut Analysis) {
        self.view.take();
        (&mut self.tree, &mut self.analysis)
    }

    pub(crate) fn place(&mut self, placement: Placement) {
        let (tree, analysis) = self.edit();
        (tree.placement, analysis.placement) = (placement, placement);
    }

    pub(crate) fn set_module(&mut self, module: Module) {
        self.module = Some(module);
    }

    /// Gives it an identity, if it has none.
    pub(crate) fn identify(&mut self) {
        if self.tree.identity.is_none() {
            self.edit().0.identity = Some(Identity::new(self.standard_text().into()));
        }
    }

    /// Turns each `$p` into `$p[|*Z]`, which is what it means to SLIM.
    pub(crate) fn give_contexts_bundles(&mut self) {
        let (tree, analysis) = self.edit();
        for side in [&mut tree.head, &mut tree.body, &mut analysis.body] {
            side.iter_mut().for_each(give_bundles);
        }
    }
}

/// The order in which a guard is written makes no difference.
impl PartialEq for Rule {
    fn eq(&self, other: &Self) -> bool {
        let (own, theirs) = (&self.tree, &other.tree);
        (&own.name, &own.head, &own.identity, &self.analysis)
            == (
                &theirs.name,
                &theirs.head,
                &theirs.identity,
                &other.analysis,
            )
    }
}

impl Eq for Rule {}

fn give_bundles(part: &mut Part) {
    if let Part::Context(name) = part {
        *part = Part::LinkedContext {
            name: name.clone(),
            links: Vec::new(),
            has_bundle: true,
        };
    }
    part.contents_mut()
        .into_iter()
        .flatten()
        .for_each(give_bundles);
}
