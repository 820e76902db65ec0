//! Where in one graph each rule acts, and which of its membranes are stable.

use crate::compile::{Compiled, Phase};
use crate::graph::NodeId;
use crate::limits::LimitReached;
use crate::matcher::Matcher;

pub(crate) struct Sites<'r> {
    rules: &'r Compiled,
    has_local_rules: bool,
    asks_stability: bool,
    /// Each rule with each membrane in which it might match, in order.
    found: Vec<(usize, NodeId)>,
    /// Those below the top level, by membrane.
    inner: Vec<(NodeId, usize)>,
}

impl<'r> Sites<'r> {
    pub(crate) fn new(rules: &'r Compiled) -> Self {
        let has_local_rules = rules.placements.has_local(Phase::Steps);
        Self {
            rules,
            has_local_rules,
            asks_stability: has_local_rules && rules.asks_stability(),
            found: Vec::new(),
            inner: Vec::new(),
        }
    }

    /// Each rule that has sites, with those.
    pub(crate) fn by_rule(&self) -> impl Iterator<Item = (usize, impl Iterator<Item = NodeId>)> {
        let runs = self.found.chunk_by(|one, other| one.0 == other.0);
        runs.map(|run| (run[0].0, run.iter().map(|&(_, membrane)| membrane)))
    }

    pub(crate) fn keep_only(&mut self, rule: usize) {
        self.found.retain(|site| site.0 == rule);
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

    /// Any order is right: a rule asks only about membranes below its own, which is unstable if one
    /// of those is. Inner ones mostly have higher ids, and taking them first saves searches.
    fn judge(&mut self, matcher: &mut Matcher<'_>) -> Result<(), LimitReached> {
        matcher.graph_mut().set_all_stable();
        let sites = self.found.iter().map(|&(rule, membrane)| (membrane, rule));
        self.inner.clear();
        self.inner
            .extend(sites.filter(|site| site.0 != NodeId::TOP));
        self.inner
            .sort_unstable_by_key(|&(membrane, rule)| (std::cmp::Reverse(membrane), rule));
        for &(mut membrane, rule) in &self.inner {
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
                || rules[rules.outermost[rule]].head_size() == 0
        });
        Ok(())
    }
}
