//! Compiles rules, once, into match plans and rewrite recipes.

mod analysis;
mod body;
mod code;
mod compiled;
mod draft;
mod frame;
mod grid;
mod guard;
mod head;
mod hints;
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
mod traits;

use qlmntal_spec::tree::{Part, Type};
use qlmntal_spec::{Reading, Rule};

pub(crate) use code::Op;
pub(crate) use compiled::Compiled;
pub(crate) use frame::{Content, FrameId, Register, Slots, Word};
pub(crate) use grid::Cell;
pub(crate) use guard::{Check, Key, Known, Term, Typed};
pub(crate) use hints::{Claim, ValueClaim};
pub(crate) use ids::{End, ScopeId, Slot};
pub(crate) use listed::{Cut, Outside};
pub(crate) use names::is_greedy;
pub(crate) use placement::Phase;
pub(crate) use recipe::{Body, BodyNode, Place, Side, Terminal};
pub(crate) use scope::{Probe, Scope, Var, Via};
pub(crate) use simple::{
    Choice, Edit, Move, Operand, Patch, Pattern, Plug, Registers, Removal, Seat, Seats, Simple,
};

use crate::graph::Symbols;
use draft::Drafts;
use names::{Names, ScopeKey};
use placement::Placements;
use traits::Traits;

/// Each turn compiles the whole rule again.
const MAX_TURNS: usize = 3;

impl Compiled {
    /// The `heads` that are only asked about become the last rules, and act nowhere.
    pub(crate) fn compile(program: &[Rule], heads: &[Rule], reading: Reading) -> Self {
        let rules: Vec<_> = program.iter().chain(heads).collect();
        let mut drafts = Drafts::default();
        if rules.iter().any(|rule| !rule.analysis().tests.is_empty()) {
            drafts.symbols = Symbols::with_payloads();
        }
        let mut placements = Placements::new(program, &mut drafts.symbols);
        let traits = Vec::from_iter(rules.iter().map(|rule| Traits::of(rule)));
        let mut types = rules.iter().flat_map(|rule| &rule.analysis().types);
        if traits.iter().any(|traits| traits.counts_ends)
            || types.any(|(_, kind)| *kind == Type::Hyperlink)
        {
            drafts.symbols.add_fittings();
        }
        let heads: Vec<_> = (rules.iter().enumerate())
            .map(|(index, rule)| head::read(&mut drafts, index, rule, &rule.tree().head, reading))
            .collect();
        drafts.symbols.close_searched();
        placements.name_histories(program, &mut drafts.symbols);
        let outermost: Vec<_> = (rules.iter().zip(heads))
            .map(|(rule, names)| drafts.complete(rule, &rule.analysis().body, names))
            .collect();
        let (written, names) = (drafts.scopes.len(), drafts.symbols.values());
        let simple = (outermost.iter().zip(&traits))
            .map(|(&id, &traits)| Simple::of(&drafts[id], traits, &drafts.symbols, &names))
            .collect();
        let (mut ways, mut turns) = (Vec::new(), Vec::new());
        for (index, rule) in program.iter().enumerate() {
            ways.push(drafts.compile_ways(index, rule, reading));
            turns.push(drafts.compile_turns(outermost[index], rule, reading));
        }
        let mut scopes = Vec::from_iter(drafts.scopes.into_iter().map(|draft| draft.scope));
        let mut var_count = 0;
        for scope in &mut scopes {
            scope.hints.first_var = var_count;
            var_count += scope.vars.len();
        }
        Self {
            symbols: drafts.symbols,
            scopes,
            outermost,
            simple,
            ways,
            turns,
            written,
            var_count,
            depth: drafts.depth,
            placements,
            traits,
        }
    }
}

impl Drafts {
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

    fn compile_turns(&mut self, id: ScopeId, rule: &Rule, reading: Reading) -> Vec<ScopeId> {
        let (outermost, index) = (&self[id], self[id].rule);
        let roots = outermost.plan.parts.iter().skip(1).map(|part| part.root);
        let keyed = roots.filter(|&root| outermost[root].key.is_some());
        let keyed = Vec::from_iter(keyed.take(MAX_TURNS));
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
                self[group].plan.leader = Some(groups[position.saturating_sub(1)]);
            }
            let children = &mut self[names.outermost].children;
            children.sort_by_key(|child| groups.iter().position(|group| group == child));
            ways.push(self.complete(rule, &way.body, names));
            // A greedy group with choices of its own could try them all before another fails.
            let scans = |&group: &ScopeId| {
                let code = self[group].plan.code.iter();
                code.filter(|op| matches!(op, Op::Scan { .. })).count()
            };
            if groups.iter().any(|group| scans(group) > 1) {
                self.scopes.truncate(first_scope);
                return Vec::new();
            }
        }
        ways
    }
}
