//! Compiles rules, once, into match plans and rewrite recipes.

mod analysis;
mod body;
mod head;
mod mirror;
mod part;
mod plan;
mod scope;

use std::ops::{Index, IndexMut};

use qlmntal_spec::{Reading, Rule};

pub(crate) use body::{BodyNode, Place, Terminal};
pub(crate) use scope::{Claim, End, Kind, Op, Part, Scope, ScopeId, Slot, Var, Via};

use crate::graph::Symbols;

#[derive(Clone, Debug, Default)]
pub(crate) struct RuleSet {
    /// The symbols of the rules. A process adds its own to a copy.
    pub(crate) symbols: Symbols,
    /// Each after the scope that encloses it.
    pub(crate) scopes: Vec<Scope>,
    /// The outermost scope of each rule.
    pub(crate) roots: Vec<ScopeId>,
    /// The number of variables in all scopes.
    pub(crate) var_count: usize,
    /// How many membranes deep a head looks.
    pub(crate) depth: usize,
}

impl RuleSet {
    pub(crate) fn compile<'a>(rules: impl IntoIterator<Item = &'a Rule>, reading: Reading) -> Self {
        let mut set = Self::default();
        let heads: Vec<_> = rules
            .into_iter()
            .map(|rule| (rule, head::read(&mut set, rule.head(), reading)))
            .collect();
        set.symbols.close_searched();
        for (rule, names) in heads {
            let root = names.root;
            body::read(&mut set, rule.body(), names);
            analysis::propagate_pins(&mut set, root);
            let nests = analysis::has_unpinned(&set, root);
            plan::plan(&mut set, root, nests);
            set.roots.push(root);
        }
        for scope in &mut set.scopes {
            scope.first_var = set.var_count;
            set.var_count += scope.vars.len();
        }
        set
    }

    /// The number of rules.
    pub(crate) fn len(&self) -> usize {
        self.roots.len()
    }

    fn add_scope(&mut self, kind: Kind, parent: Option<ScopeId>) -> ScopeId {
        let id = ScopeId(self.scopes.len() as u32);
        self.scopes.push(Scope::new(id, kind, parent.unwrap_or(id)));
        if let Some(parent) = parent {
            self[parent].children.push(id);
        }
        id
    }

    fn children_of(&self, id: ScopeId) -> impl Iterator<Item = &Scope> {
        self[id].children.iter().map(|&child| &self[child])
    }
}

impl Index<ScopeId> for RuleSet {
    type Output = Scope;

    #[inline]
    fn index(&self, id: ScopeId) -> &Scope {
        &self.scopes[id.index()]
    }
}

impl IndexMut<ScopeId> for RuleSet {
    fn index_mut(&mut self, id: ScopeId) -> &mut Scope {
        &mut self.scopes[id.index()]
    }
}
