//! Compiles rules, once, into match plans and rewrite recipes.

mod analysis;
mod body;
mod grid;
mod guard;
mod head;
mod ids;
mod listed;
mod mirror;
mod names;
mod part;
mod placement;
mod plan;
mod recipe;
mod registers;
mod rule_set;
mod schedule;
mod scope;

use qlmntal_spec::{Reading, Rule};

pub(crate) use grid::Cell;
pub(crate) use guard::{Check, Term, Typed};
pub(crate) use ids::{End, ScopeId, Slot};
pub(crate) use listed::Outside;
pub(crate) use placement::Phase;
pub(crate) use recipe::{Body, BodyNode, Place, Side, Terminal};
pub(crate) use rule_set::RuleSet;
pub(crate) use scope::{Claim, Op, Scope, ValueClaim, Var, Via};

use crate::graph::Symbols;
use placement::Placements;
use registers::Registers;
use rule_set::Traits;

impl RuleSet {
    /// The `heads` that are only asked about become the last rules, and act nowhere.
    pub(crate) fn compile(program: &[Rule], heads: &[Rule], reading: Reading) -> Self {
        let rules: Vec<_> = program.iter().chain(heads).collect();
        let mut set = Self::default();
        if rules.iter().any(|rule| !rule.extension().tests.is_empty()) {
            set.symbols = Symbols::with_payloads();
        }
        set.placements = Placements::new(program, &mut set.symbols);
        set.traits = rules.iter().map(|rule| Traits::of(rule)).collect();
        if set.traits.iter().any(|traits| traits.counts_ends) {
            set.symbols.add_fittings();
        }
        let heads: Vec<_> = rules
            .into_iter()
            .enumerate()
            .map(|(index, rule)| (rule, head::read(&mut set, index, rule, reading)))
            .collect();
        set.symbols.close_searched();
        set.placements.name_histories(program, &mut set.symbols);
        for (rule, mut names) in heads {
            let root = names.root;
            let registers = Registers::read(&mut set, &mut names, rule.extension());
            body::read(&mut set, rule.body(), names, registers);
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
}
