//! Compiles rules, once, into match plans and rewrite recipes.

mod analysis;
mod body;
mod compiled;
mod grid;
mod guard;
mod head;
mod ids;
mod key;
mod listed;
mod mirror;
mod names;
mod part;
mod placement;
mod plan;
mod recipe;
mod registers;
mod schedule;
mod scope;
mod simple;
mod split;

use qlmntal_spec::tree::{Part, Type};
use qlmntal_spec::{QuantifierKind, Reading, Rule};

pub(crate) use compiled::Compiled;
pub(crate) use grid::Cell;
pub(crate) use guard::{Check, Term, Typed};
pub(crate) use ids::{End, ScopeId, Slot};
pub(crate) use key::{Key, Known};
pub(crate) use listed::Outside;
pub(crate) use placement::Phase;
pub(crate) use recipe::{Body, BodyNode, Place, Side, Terminal};
pub(crate) use scope::{Claim, Op, Probe, Scope, ValueClaim, Var, Via};
pub(crate) use simple::{
    Choice, Edit, Move, Operand, Patch, Pattern, Plug, Registers, Removal, Seat, Seats, Simple,
};

use crate::graph::Symbols;
use compiled::Traits;
use names::{Names, ScopeKey};
use placement::Placements;

/// Each turn compiles the whole rule again.
const MAX_TURNS: usize = 3;

/// `<*>` and `<+>` leave no copy behind.
pub(crate) fn is_greedy(kind: QuantifierKind) -> bool {
    matches!(kind, QuantifierKind::Star | QuantifierKind::Plus)
}

impl Compiled {
    /// The `heads` that are only asked about become the last rules, and act nowhere.
    pub(crate) fn compile(program: &[Rule], heads: &[Rule], reading: Reading) -> Self {
        let rules: Vec<_> = program.iter().chain(heads).collect();
        let mut set = Self::default();
        if rules.iter().any(|rule| !rule.analysis().tests.is_empty()) {
            set.symbols = Symbols::with_payloads();
        }
        set.placements = Placements::new(program, &mut set.symbols);
        set.traits = rules.iter().map(|rule| Traits::of(rule)).collect();
        let has_hyperlinks =
            |rule: &&Rule| (rule.analysis().types.iter()).any(|(_, kind)| *kind == Type::Hyperlink);
        if set.traits.iter().any(|traits| traits.counts_ends) || rules.iter().any(has_hyperlinks) {
            set.symbols.add_fittings();
        }
        let heads: Vec<_> = (rules.iter().enumerate())
            .map(|(index, rule)| head::read(&mut set, index, rule, &rule.tree().head, reading))
            .collect();
        set.symbols.close_searched();
        set.placements.name_histories(program, &mut set.symbols);
        for (rule, names) in rules.iter().zip(heads) {
            let outermost = set.complete(rule, &rule.analysis().body, names);
            set.outermost.push(outermost);
        }
        set.written = set.scopes.len();
        let names = set.symbols.values();
        set.simple = Vec::from_iter(
            set.outermost
                .iter()
                .map(|&outermost| Simple::of(&set, &set[outermost], &names)),
        );
        for (index, rule) in program.iter().enumerate() {
            let ways = set.compile_ways(index, rule, reading);
            set.ways.push(ways);
            let turns = set.compile_turns(index, rule, reading);
            set.turns.push(turns);
        }
        for scope in &mut set.scopes {
            scope.first_var = set.var_count;
            set.var_count += scope.vars.len();
        }
        set
    }

    /// Adds the guard, the body and the plan to a head that is read.
    fn complete(&mut self, rule: &Rule, body: &[Part], mut names: Names) -> ScopeId {
        let outermost = names.outermost;
        let registers = registers::Registers::read(self, &mut names, rule);
        body::read(self, body, names, registers);
        analysis::propagate_pins(self, outermost);
        let nests = analysis::has_unpinned(self, outermost);
        plan::plan(self, outermost, nests);
        outermost
    }

    fn compile_turns(&mut self, index: usize, rule: &Rule, reading: Reading) -> Vec<ScopeId> {
        let outermost = &self[self.outermost[index]];
        let roots = outermost.parts.iter().skip(1).map(|part| part.root);
        let keyed = Vec::from_iter(
            roots
                .filter(|&root| outermost[root].key.is_some())
                .take(MAX_TURNS),
        );
        let turn = |root| {
            let names = head::read(self, index, rule, &rule.tree().head, reading);
            self[names.outermost].first_root = Some(root);
            self.complete(rule, &rule.analysis().body, names)
        };
        keyed.into_iter().map(turn).collect()
    }

    fn compile_ways(&mut self, index: usize, rule: &Rule, reading: Reading) -> Vec<ScopeId> {
        let (first_scope, mut ways) = (self.scopes.len(), Vec::new());
        for way in split::ways(rule) {
            let mut names = head::read(self, index, rule, &way.head, reading);
            let scope =
                |quantifier| names.scope(self, names.outermost, ScopeKey::Written(quantifier));
            let groups = Vec::from_iter(way.quantifiers.into_iter().map(scope));
            for (position, &group) in groups.iter().enumerate() {
                self[group].leader = Some(groups[position.saturating_sub(1)]);
            }
            let outermost = &mut self[names.outermost];
            outermost
                .children
                .sort_by_key(|child| groups.iter().position(|group| group == child));
            ways.push(self.complete(rule, &way.body, names));
            // A greedy group with choices of its own could try them all before another fails.
            let scans = |&group: &ScopeId| {
                self[group]
                    .code
                    .iter()
                    .filter(|op| matches!(op, Op::Scan { .. }))
                    .count()
            };
            if groups.iter().any(|group| scans(group) > 1) {
                self.scopes.truncate(first_scope);
                return Vec::new();
            }
        }
        ways
    }
}
