//! The process of a program: work for each rule in a place where it acts, and then repeats and slips.

use qlmntal_spec::{
    Rule,
    tree::{Condition, Expression, Part, Timing, Type},
};

use super::{
    author::{Author, CALL, Home},
    cost, grow, mutate,
    symmetric::{self, Seed},
    value,
};
use crate::testing::{
    draft::{source, tree},
    feature::Feature::*,
};

/// The fewest parts of a large process, and the most of the small one that it is made from.
const LARGE: usize = 100;
const SMALL: usize = 16;

impl Author<'_> {
    pub(super) fn process(&mut self) -> Option<Vec<Part>> {
        let row = self.style.row;
        let mut process = match row.room > LARGE {
            true => self.large()?,
            false if self.dice.chance(row.symmetric) => (0..3).find_map(|_| self.repeated())?,
            false => self.small(row.room)?,
        };
        if self.dice.chance(row.near_miss) {
            mutate::nudge(&mut process, self.dice);
        }
        // Like SLIM, a history that is written down belongs to no rule.
        if self.style.has(Uniq) && !self.flags.like_slim {
            self.add_histories(&mut process, true);
        }
        Some(process)
    }

    /// What a rule's head matches, or nearly. `free` is the chance that a loose end is left so.
    pub(super) fn instance(&mut self, rule: &Rule, extra_copies: usize, free: u32) -> Vec<Part> {
        grow::instance(rule, &self.style, extra_copies, free, self.dice)
    }

    /// Whether the reference can follow. Most cases are cheap, and some may be dear.
    pub(super) fn is_affordable(&mut self, process: &[Part]) -> bool {
        let most = self.dice.weighted(&[(80, 24.0), (18, 120.0), (2, 720.0)]);
        (self.rules.iter()).all(|(rule, _)| cost::matches_tried(rule, process) <= most)
    }

    fn small(&mut self, room: usize) -> Option<Vec<Part>> {
        [3, 2, 1, 1].into_iter().find_map(|extra_copies| {
            let process = self.grown(extra_copies, room);
            (tree::size(&process) <= room && self.is_affordable(&process)).then_some(process)
        })
    }

    fn repeated(&mut self) -> Option<Vec<Part>> {
        self.style.free = 0;
        let copies = self.dice.between(2, 4);
        let process = self.multiplied(|size| copies.min(SMALL / size).max(2), SMALL / 2)?;
        let fits = (1..=SMALL).contains(&tree::size(&process));
        (fits && self.is_affordable(&process)).then_some(process)
    }

    fn large(&mut self) -> Option<Vec<Part>> {
        // Free links and random ties tell all copies apart, and then a rule has too many successors.
        (self.style.free, self.style.joined) = (0, *self.dice.pick(&[0, 0, self.style.joined]));
        let wanted = self.dice.between(LARGE, 250);
        let process = match self.dice.chance(30) {
            true => self.grown(LARGE, 0),
            false => self.multiplied(|size| wanted / size + 1, SMALL)?,
        };
        (LARGE..=self.style.row.room)
            .contains(&tree::size(&process))
            .then_some(process)
    }

    /// A small process, or a part of it, as many times as `copies` says for its size.
    fn multiplied(&mut self, copies: impl Fn(usize) -> usize, room: usize) -> Option<Vec<Part>> {
        let mut base =
            match self.style.has(Membranes) && self.style.has(Links) && self.dice.chance(15) {
                true => symmetric::vertices(self.dice),
                false => self.small(room)?,
            };
        let copies = copies(tree::size(&base).max(1));
        Some(match self.dice.below(10) {
            0..3 => Seed::of(&base, self.dice).multiplied(copies, self.dice),
            3..5 => {
                symmetric::add_crowd(&mut base, 2 * copies, self.dice);
                base
            }
            _ => symmetric::repeat(&base, copies, self.dice),
        })
    }

    /// The last rule has work, and the others may have while there is room.
    fn grown(&mut self, extra_copies: usize, room: usize) -> Vec<Part> {
        let (mut process, mut sets) = (Vec::new(), Vec::new());
        for index in (0..self.rules.len()).rev() {
            let (rule, home) = self.rules[index].clone();
            let has_room = tree::size(&process) <= room / 2 && !matches!(home, Home::Body(_));
            let mut work = match index + 1 == self.rules.len() || has_room && self.dice.chance(60) {
                true => self.instance(&rule, extra_copies, self.style.free),
                false => Vec::new(),
            };
            let token = Vec::from_iter(rule.tree().token());
            let set = |marker: &[Part]| Part::Membrane(None, [marker, &token].concat());
            match home {
                Home::Top(Timing::Initial | Timing::InitialEverywhere) => sets.extend(token),
                Home::Membrane(_) => work = vec![set(&work)],
                Home::System(Timing::Step) => sets.push(set(&[tree::atom(source::SYSTEM, [])])),
                Home::Module => {
                    let link = self.dice.fresh("Z");
                    sets.push(set(
                        &[source::MODULE, "m"].map(|name| tree::atom(name, [link.clone()]))
                    ));
                    work.extend(self.dice.chance(85).then(|| tree::atom(CALL, [])));
                }
                Home::Top(_) | Home::System(_) | Home::Body(_) => {}
            }
            match home {
                Home::Top(Timing::Step | Timing::ZeroStep) => process.extend(work),
                Home::Membrane(_) => self.put_inside(&mut process, work),
                _ if work.is_empty() || self.dice.chance(40) => process.extend(work),
                _ => self.put_inside(&mut process, vec![Part::Membrane(None, work)]),
            }
        }
        self.fill_rule_contexts(&mut process);
        if self.flags.arithmetic {
            let [operand, result] = [(); 2].map(|()| self.dice.fresh("Z"));
            let mut term = value::operation(operand.clone(), result.clone(), self.dice);
            term.push(tree::atom(
                self.dice.pick::<&str>(&["1", "7", "2.0"]),
                [operand],
            ));
            term.push(self.body_atom(vec![result]));
            mutate::put_anywhere(&mut process, term, self.dice);
        }
        process.extend(sets);
        process
    }

    /// Adds parts anywhere, with some of their ends outside them.
    fn put_inside(&mut self, process: &mut Vec<Part>, mut parts: Vec<Part>) {
        tree::retain(&mut parts, |part, _| {
            let leaves = symmetric::is_cap(part) && self.dice.chance(30);
            process.extend(leaves.then(|| part.clone()));
            !leaves
        });
        mutate::put_anywhere(process, parts, self.dice);
    }

    /// Puts rules, which may have work there, in the place of each `@p`.
    fn fill_rule_contexts(&mut self, process: &mut Vec<Part>) {
        for (path, _) in tree::sites(process).iter().rev() {
            if !matches!(tree::item_at(process, path), Part::RuleContext(_)) {
                continue;
            }
            let mut parts = Vec::new();
            for _ in 0..self.dice.weighted(&[(2, 0), (6, 1), (1, 2)]) {
                let (rule, _) = self.dice.pick(&self.rules).clone();
                if matches!(
                    rule.tree().placement.timing,
                    Timing::Step | Timing::ZeroStep
                ) {
                    parts.extend(rule.tree().token());
                    parts.extend(
                        self.dice
                            .chance(40)
                            .then(|| self.planted(&rule))
                            .into_iter()
                            .flatten(),
                    );
                }
            }
            if self.dice.chance(15) {
                parts = vec![Part::Membrane(None, parts)];
            }
            tree::replace(process, path, |_| parts);
        }
    }

    /// Lets some `uniq` rules have fired before, so that the first step meets a history.
    fn add_histories(&mut self, parts: &mut Vec<Part>, is_top: bool) {
        for inner in parts.iter_mut().filter_map(Part::contents_mut) {
            self.add_histories(inner, false);
        }
        for (rule, _) in &self.rules {
            let (own, analysis) = (rule.tree(), rule.analysis());
            let acts_here = is_top && own.placement.at_top
                || own.token().is_some_and(|token| parts.contains(&token));
            let (Some(Condition::Uniq(tuple)), Some(identity)) = (
                analysis.tests.last().map(|test| &test.condition),
                &own.identity,
            ) else {
                continue;
            };
            let links = Vec::from_iter(tuple.iter().map(|_| self.dice.fresh("Z")));
            let mut entry = vec![tree::atom(Part::FIRED, links.clone())];
            for (value, link) in tuple.iter().zip(links) {
                let typed = (analysis.types.iter())
                    .find(|(name, _)| *value == Expression::Variable(name.clone()));
                entry.push(value::unary(
                    typed.map_or(Type::Int, |own| own.1),
                    link,
                    &self.style,
                    self.dice,
                ));
            }
            if acts_here && self.dice.chance(30) {
                parts.push(Part::History(identity.clone(), entry));
            }
        }
    }
}
