//! Which node after a step takes the place of which before it.

use std::collections::VecDeque;

use foldhash::HashMap;
use qlmntal_spec::model::Move;

use crate::model::nodes::Nodes;

pub(super) struct Pairing<'a> {
    old: &'a Nodes<'a>,
    new: &'a Nodes<'a>,
    /// For each new node, the old one with the same label whose place it takes, and the reverse.
    back: Vec<Option<usize>>,
    forth: Vec<Option<usize>>,
    /// For each new node, whether the step has built it.
    is_built: Vec<bool>,
}

impl<'a> Pairing<'a> {
    pub(super) fn new(old: &'a Nodes<'a>, new: &'a Nodes<'a>, step: &Move) -> Self {
        let mut is_matched = vec![false; old.all.len()];
        step.matched
            .iter()
            .for_each(|matched| is_matched[matched.node] = true);
        let mut pairing = Self {
            old,
            new,
            back: vec![None; new.all.len()],
            forth: vec![None; old.all.len()],
            is_built: Vec::from_iter(
                step.origins
                    .iter()
                    .map(|origin| origin.is_none_or(|origin| is_matched[origin])),
            ),
        };
        // A matched membrane that is used again has kept its context.
        for (node, origin) in step.origins.iter().enumerate() {
            if let Some(origin) =
                origin.filter(|_| !pairing.is_built[node] || new.all[node].is_membrane)
            {
                pairing.pair(origin, node);
            }
        }
        pairing.spread((0..new.all.len()).collect());

        let mut spare = HashMap::<_, VecDeque<usize>>::default();
        for node in (1..old.all.len()).filter(|&node| pairing.forth[node].is_none()) {
            spare
                .entry((old.all[node].parent, old.all[node].label()))
                .or_default()
                .push_back(node);
        }
        // Values go last, so that they follow their holders.
        let is_leaf = |node: &usize| {
            new.all[*node].links.len() == 1
                && new
                    .partner((*node, 0))
                    .is_some_and(|(other, _)| other < *node || new.all[other].links.len() > 1)
        };
        let mut order = Vec::from_iter(1..new.all.len());
        // Atoms in membranes that are paired by now tell best what their links lead to.
        order.sort_by_cached_key(|node| {
            let is_led = !new.all[*node].is_membrane
                && new.all[*node].parent != 0
                && pairing.back[new.all[*node].parent].is_some();
            (!is_led, is_leaf(node))
        });
        for node in order {
            let key =
                pairing.back[new.all[node].parent].map(|parent| (parent, new.all[node].label()));
            while pairing.back[node].is_none()
                && let Some(origin) = key.and_then(|key| spare.get_mut(&key)?.pop_front())
            {
                if pairing.pair(origin, node) {
                    pairing.spread(vec![node]);
                }
            }
        }
        pairing
    }

    fn pair(&mut self, origin: usize, node: usize) -> bool {
        let fits = self.forth[origin].is_none()
            && self.back[node].is_none()
            && self.old.all[origin].label() == self.new.all[node].label();
        if fits {
            (self.forth[origin], self.back[node]) = (Some(node), Some(origin));
        }
        fits
    }

    /// Pairs what the links of paired nodes lead to, and the membranes of that.
    fn spread(&mut self, mut pending: Vec<usize>) {
        while let Some(node) = pending.pop() {
            let Some(origin) = self.back[node] else {
                continue;
            };
            if self.is_built[node]
                && self.pair(self.old.all[origin].parent, self.new.all[node].parent)
            {
                pending.push(self.new.all[node].parent);
            }
            for port in 0..self.new.all[node].links.len() {
                if let (Some(was), Some(is)) = (
                    self.old.partner((origin, port)),
                    self.new.partner((node, port)),
                ) && was.1 == is.1
                    && self.pair(was.0, is.0)
                {
                    pending.push(is.0);
                }
            }
        }
    }

    /// Is it in the same membrane with the same neighbours, but for those that have changed themselves?
    fn is_unchanged(&self, node: usize) -> bool {
        let Some(origin) = self.back[node] else {
            return false;
        };
        let corresponds = |was: usize, is: usize| {
            self.back[is] == Some(was) || self.back[is].is_none() || self.forth[was].is_none()
        };
        let has_same_link = |port| match (
            self.old.partner((origin, port)),
            self.new.partner((node, port)),
        ) {
            (Some(was), Some(is)) => {
                corresponds(was.0, is.0) && (was.1 == is.1 || self.back[is.0] != Some(was.0))
            }
            (was, is) => was == is,
        };
        !self.is_built[node]
            || self.back[self.new.all[node].parent] == Some(self.old.all[origin].parent)
                && (0..self.new.all[node].links.len()).all(has_same_link)
    }

    pub(super) fn made(&self) -> impl Iterator<Item = usize> {
        (1..self.new.all.len()).filter(|&node| !self.is_unchanged(node))
    }

    pub(super) fn removed(&self) -> Vec<usize> {
        Vec::from_iter(
            (1..self.old.all.len())
                .filter(|&origin| self.forth[origin].is_none_or(|node| !self.is_unchanged(node))),
        )
    }

    /// The old link at one of the ends of a new one.
    pub(super) fn old_link(&self, link: usize) -> Option<usize> {
        let mut ends = self.new.ends[link].iter().flatten();
        ends.find_map(|&(node, port)| Some(self.old.all[self.back[node]?].links[port].index()))
    }

    /// The new nodes as a process lists them, in the order of the old ones. One that has no pair takes the
    /// place of a sibling that has gone, or comes last.
    pub(super) fn order(&self) -> Vec<usize> {
        let mut gaps = HashMap::<_, VecDeque<usize>>::default();
        for (origin, node) in self
            .old
            .all
            .iter()
            .enumerate()
            .filter(|&(origin, _)| self.forth[origin].is_none())
        {
            gaps.entry((node.parent, node.is_membrane))
                .or_default()
                .push_back(origin);
        }
        let mut places = self.back.clone();
        for (index, node) in self.new.all.iter().enumerate() {
            let gap = |parent| gaps.get_mut(&(parent, node.is_membrane))?.pop_front();
            places[index] = places[index].or_else(|| places[node.parent].and_then(gap));
        }
        let place = |&node: &usize| places[node].unwrap_or(usize::MAX);
        let (children, mut order, mut next) = (self.new.children(), vec![0], 0);
        while let Some(&parent) = order.get(next) {
            let first = order.len();
            order.extend(
                children[parent]
                    .iter()
                    .filter(|&&child| self.new.all[child].is_membrane),
            );
            order[first..].sort_by_key(place);
            next += 1;
        }
        order.extend(next..self.new.all.len());
        order[next..].sort_by_key(place);
        order
    }
}
