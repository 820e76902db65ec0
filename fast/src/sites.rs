//! Where in one graph each rule acts, and which of its membranes are stable.

use std::cmp::Reverse;

use crate::compile::{Phase, RuleSet};
use crate::graph::{Graph, NodeId};
use crate::limits::LimitReached;
use crate::matcher::Matcher;

pub(crate) struct Sites<'r> {
    rules: &'r RuleSet,
    has_local_rules: bool,
    asks_stability: bool,
    /// Each rule with each membrane in which it might match, in order.
    found: Vec<(usize, NodeId)>,
    /// Those below the top level, each with the depth of its membrane.
    inner: Vec<(Reverse<u32>, NodeId, usize)>,
    /// By node; 0 until it is known.
    depths: Vec<u32>,
}

impl<'r> Sites<'r> {
    pub(crate) fn new(rules: &'r RuleSet) -> Self {
        let has_local_rules = rules.placements.has_local(Phase::Steps);
        Self {
            rules,
            has_local_rules,
            asks_stability: has_local_rules && rules.asks_stability(),
            found: Vec::new(),
            inner: Vec::new(),
            depths: Vec::new(),
        }
    }

    /// Each rule that has sites, with those.
    pub(crate) fn by_rule(&self) -> impl Iterator<Item = (usize, impl Iterator<Item = NodeId>)> {
        let runs = self.found.chunk_by(|one, other| one.0 == other.0);
        runs.map(|run| (run[0].0, run.iter().map(|&(_, membrane)| membrane)))
    }

    /// Finds those of the matcher's graph, and records in its membranes whether they are stable.
    #[inline]
    pub(crate) fn survey(&mut self, matcher: &mut Matcher<'_>) -> Result<(), LimitReached> {
        self.found.clear();
        let (graph, placements) = (matcher.graph(), &self.rules.placements);
        let mut look_at = |membrane| {
            let acting = placements.unordered(graph, membrane, Phase::Steps);
            let hopeful = acting.filter(|&rule| matcher.is_supplied(rule, membrane));
            hopeful.for_each(|rule| self.found.push((rule, membrane)));
        };
        look_at(NodeId::TOP);
        if placements.has_system_rules() {
            graph.membranes().for_each(look_at);
        } else if self.has_local_rules {
            graph.membranes_with_rules().for_each(look_at);
        }
        self.found.sort_unstable();
        self.found.dedup();
        match self.asks_stability {
            true => self.judge(matcher),
            false => Ok(()),
        }
    }

    /// Inner membranes come first, since a rule may ask about them.
    fn judge(&mut self, matcher: &mut Matcher<'_>) -> Result<(), LimitReached> {
        let graph = matcher.graph_mut();
        graph.set_all_stable();
        let inner = self
            .found
            .iter()
            .filter(|(_, membrane)| *membrane != NodeId::TOP);
        self.inner.clear();
        self.depths.clear();
        self.depths.resize(graph.id_bound(), 0);
        for &(rule, membrane) in inner {
            self.inner.push((
                Reverse(depth(graph, membrane, &mut self.depths)),
                membrane,
                rule,
            ));
        }
        self.inner.sort_unstable();
        for &(_, mut membrane, rule) in &self.inner {
            if matcher.graph().is_stable(membrane)
                && matcher.has_match(rule, membrane, |found| found.has_effect(self.rules))?
            {
                let graph = matcher.graph_mut();
                while membrane != NodeId::TOP && graph.is_stable(membrane) {
                    graph.set_stable(membrane, false);
                    membrane = graph.parent(membrane);
                }
            }
        }
        // What can only match with an effect has just failed there.
        let (graph, rules) = (matcher.graph(), self.rules);
        self.found.retain(|&(rule, membrane)| {
            membrane == NodeId::TOP
                || !graph.is_stable(membrane)
                || rules[rules.roots[rule]].head_size() == 0
        });
        Ok(())
    }
}

fn depth(graph: &Graph, membrane: NodeId, depths: &mut [u32]) -> u32 {
    let outwards = || graph.outwards(membrane, NodeId::TOP);
    let unknown = outwards()
        .take_while(|node| depths[node.index()] == 0)
        .count();
    let depth = unknown as u32
        + outwards()
            .nth(unknown)
            .map_or(0, |node| depths[node.index()]);
    for (node, above) in outwards().take(unknown).zip(0..) {
        depths[node.index()] = depth - above;
    }
    depth
}
