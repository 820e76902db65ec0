//! Which rules act in a membrane.

use qlmntal_spec::Rule;
use qlmntal_spec::tree::{Placement, Timing};

use crate::graph::{Graph, Label, NodeId, Symbol, Symbols};

/// Which rules are meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    Steps,
    ZeroSteps,
    Initial,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Placements {
    /// For each rule of the program, which the heads that are asked about are not.
    of_rule: Vec<Placement>,
    /// The rules that need no token, at the top level and elsewhere, for each phase.
    at_top: [Vec<usize>; 3],
    everywhere: [Vec<usize>; 3],
    /// By symbol.
    tokens: Vec<Token>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Token {
    /// The rule that acts by it.
    rule: Option<usize>,
    /// It adds nothing at the top level.
    is_global: bool,
    history: Option<Symbol>,
}

impl Placements {
    /// Interns the tokens, so it must come before [`Symbols::close_searched`].
    pub(super) fn new(rules: &[Rule], symbols: &mut Symbols) -> Self {
        let mut all = Self::default();
        for (index, rule) in rules.iter().enumerate() {
            let placement = rule.analysis().placement;
            all.of_rule.push(placement);
            let steps = Phase::Steps as usize;
            if placement.everywhere {
                all.everywhere[steps].push(index);
            }
            if placement.everywhere || placement.at_top && placement.timing == Timing::Step {
                all.at_top[steps].push(index);
            }
            if placement.at_top && placement.timing == Timing::ZeroStep {
                all.at_top[Phase::ZeroSteps as usize].push(index);
            }
            if let Some(identity) = rule.tree().identity.clone() {
                symbols.add_fittings();
                let symbol = symbols
                    .intern(Label::Token(placement.timing, identity))
                    .index();
                all.tokens
                    .resize(all.tokens.len().max(symbol + 1), Token::default());
                let token = &mut all.tokens[symbol];
                token.rule = token.rule.or(placement.by_token.then_some(index));
                token.is_global |= placement.at_top;
            }
        }
        all
    }

    /// Must come after [`Symbols::close_searched`], since a rule set lists histories apart from tokens.
    pub(super) fn name_histories(&mut self, rules: &[Rule], symbols: &mut Symbols) {
        for token in &mut self.tokens {
            let identity = token
                .rule
                .and_then(|rule| rules[rule].tree().identity.clone());
            token.history = identity.map(|identity| symbols.intern(Label::History(identity)));
        }
    }

    /// The number of the program's rules.
    pub(crate) fn len(&self) -> usize {
        self.of_rule.len()
    }

    /// May the rule act anywhere but at the top level?
    pub(crate) fn is_local(&self, rule: usize) -> bool {
        self.of_rule
            .get(rule)
            .is_some_and(|placement| placement.by_token || placement.everywhere)
    }

    /// Is any rule of this phase local?
    pub(crate) fn has_local(&self, phase: Phase) -> bool {
        self.of_rule.iter().any(|placement| {
            placement.everywhere && phase == Phase::Steps
                || placement.by_token && phase_of(placement.timing) == phase
        })
    }

    pub(crate) fn has(&self, phase: Phase) -> bool {
        self.has_local(phase) || !self.at_top[phase as usize].is_empty()
    }

    pub(crate) fn has_system_rules(&self) -> bool {
        !self.everywhere[Phase::Steps as usize].is_empty()
    }

    pub(crate) fn is_global(&self, token: Symbol) -> bool {
        self.token(token).is_global
    }

    /// The symbols of the initial rules that the top level holds, and of their histories.
    pub(crate) fn initial_symbols(&self, graph: &Graph) -> Vec<Symbol> {
        let is_initial = |rule: usize| phase_of(self.of_rule[rule].timing) == Phase::Initial;
        let tokens = graph
            .tokens(NodeId::TOP)
            .filter(|&token| self.token(token).rule.is_some_and(is_initial));
        tokens
            .flat_map(|token| [Some(token), self.token(token).history])
            .flatten()
            .collect()
    }

    /// Fills `rules` with those that act in a membrane, in the order of their priority.
    pub(crate) fn acting(
        &self,
        graph: &Graph,
        membrane: NodeId,
        phase: Phase,
        rules: &mut Vec<usize>,
    ) {
        rules.clear();
        self.unordered(graph, membrane, phase)
            .for_each(|rule| rules.push(rule));
        rules.sort_unstable_by_key(|&rule| (self.of_rule[rule].timing == Timing::Initial, rule));
        rules.dedup();
    }

    /// The rules that act in a membrane, some perhaps twice.
    #[inline]
    pub(crate) fn unordered<'a>(
        &'a self,
        graph: &'a Graph,
        membrane: NodeId,
        phase: Phase,
    ) -> impl Iterator<Item = usize> + 'a {
        let is_top = membrane == NodeId::TOP;
        let given = if is_top {
            &self.at_top
        } else {
            &self.everywhere
        };
        let holder = if phase == Phase::Initial {
            NodeId::TOP
        } else {
            membrane
        };
        let held = graph
            .tokens(holder)
            .filter_map(|token| self.token(token).rule);
        let held = held.filter(move |&rule| {
            let timing = self.of_rule[rule].timing;
            phase_of(timing) == phase && (is_top || timing != Timing::Initial)
        });
        given[phase as usize].iter().copied().chain(held)
    }

    fn token(&self, symbol: Symbol) -> Token {
        self.tokens.get(symbol.index()).copied().unwrap_or_default()
    }
}

#[deny(clippy::wildcard_enum_match_arm)]
fn phase_of(timing: Timing) -> Phase {
    match timing {
        Timing::Step => Phase::Steps,
        Timing::ZeroStep => Phase::ZeroSteps,
        Timing::Initial | Timing::InitialEverywhere => Phase::Initial,
        _ => qlmntal_spec::tree::unknown(),
    }
}
