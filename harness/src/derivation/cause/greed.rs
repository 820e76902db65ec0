//! A `<*>` or `<+>` whose negation sees more than its copies can take.

use std::collections::HashSet;

use qlmntal_spec::{Quantifier, QuantifierKind, model::Matched, tree::Part};

use super::{
    Inquiry, Unanswered, Words,
    weaken::{Stage, Weakening},
};
use crate::model::nodes::Nodes;

impl Inquiry<'_> {
    /// The negation does not mind where a link ends, but a context that lists its links does.
    pub(super) fn untakeable(&mut self) -> Result<Option<Words>, Unanswered> {
        for (item, quantifier) in greedy(&self.rule.tree().head) {
            let (taken, _) = self.most_copies(quantifier, true)?;
            let (seen, matched) = self.most_copies(quantifier, false)?;
            let nodes = self.linked_into_contexts(&matched);
            if seen > taken && !nodes.is_empty() {
                let nodes = self.with_values(nodes);
                let sentence = format!(
                    "`{item}` must leave no copy behind, and its negation sees `{}`, which no copy can take: \
                     a link of it ends inside a context that does not list that link. A bare `$p` allows such a link, but not under --like-slim.",
                    self.snapshot.excerpt(&nodes)
                );
                return Ok(Some((sentence, nodes)));
            }
        }
        Ok(None)
    }

    /// With a match that has so many.
    fn most_copies(
        &mut self,
        quantifier: &Quantifier,
        lists_links: bool,
    ) -> Result<(i64, Vec<Matched>), Unanswered> {
        let process = &self.snapshot.process;
        let size = process.atoms().len() + process.membranes().len();
        let (mut possible, mut impossible, mut best) = (0, size as i64 + 1, Vec::new());
        while impossible - possible > 1 {
            let middle = possible + (impossible - possible) / 2;
            let mut head = Weakening::new(self.rule, Stage::Negations, usize::MAX);
            head.at_least = Some((quantifier.clone(), middle));
            head.lists_links = lists_links;
            match self.ask(&head.text().0)? {
                Some(matched) => (possible, best) = (middle, matched),
                None => {
                    // It asks for more copies than the rule needs, so the rule may still match.
                    self.evidence.pop();
                    impossible = middle;
                }
            }
        }
        Ok((possible, best))
    }

    /// The atoms in copies with a link to something that a context of the match holds.
    fn linked_into_contexts(&self, matched: &[Matched]) -> Vec<usize> {
        let nodes = Nodes::of(&self.snapshot.process);
        let taken = HashSet::<usize>::from_iter(matched.iter().map(|matched| matched.node));
        let is_in_context = |node: usize| {
            let parent = |&node: &usize| (node > 0).then(|| nodes.all[node].parent);
            let mut outwards = std::iter::successors(Some(node), parent);
            !taken.contains(&node) && outwards.any(|membrane| taken.contains(&membrane))
        };
        let leads_in = |&node: &usize| {
            let ports = 0..nodes.all[node].links.len();
            (ports.filter_map(|port| nodes.partner((node, port)))).any(|end| is_in_context(end.0))
        };
        let copies = matched.iter().filter(|matched| !matched.copy.is_empty());
        copies
            .map(|matched| matched.node)
            .filter(leads_in)
            .collect()
    }
}

/// Those outside negations, outermost first.
fn greedy(items: &[Part]) -> Vec<(&Part, &Quantifier)> {
    items
        .iter()
        .flat_map(|item| match item {
            Part::Membrane(_, inner) => greedy(inner),
            Part::Quantified(quantifier, inner) => match quantifier.kind {
                QuantifierKind::NonExistence => Vec::new(),
                QuantifierKind::Cardinality { .. } => greedy(inner),
                QuantifierKind::Star | QuantifierKind::Plus => {
                    [vec![(item, quantifier)], greedy(inner)].concat()
                }
            },
            _ => Vec::new(),
        })
        .collect()
}
