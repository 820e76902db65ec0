//! The constructs of heads and bodies. Each is one function, which can stand wherever the grammar
//! allows it. Ports are wired afterwards.

use qlmntal_spec::{
    Quantifier, QuantifierKind,
    tree::{Part, Timing},
};

use super::author::{Author, Home};
use crate::testing::{
    draft::tree::{self, Scope},
    feature::{Feature::*, Features},
};

/// The deepest nesting of quantifiers, and of membranes.
const DEPTH: usize = 3;

/// Weights and bounds. The last two admit no number of copies.
#[rustfmt::skip]
const BOUNDS: [(u32, (i64, Option<i64>)); 16] = [
    (16, (0, None)), (10, (1, None)), (4, (2, None)), (1, (-2, None)),
    (8, (0, Some(1))), (8, (0, Some(2))), (10, (1, Some(2))), (4, (1, Some(3))), (4, (1, Some(1))),
    (10, (2, Some(2))), (3, (2, Some(3))), (1, (3, Some(3))), (1, (0, Some(0))), (2, (-1, Some(1))),
    (1, (2, Some(1))), (1, (-2, Some(-1))),
];

/// Where a part stands.
#[derive(Clone, Default)]
pub(super) struct Place {
    pub(super) scope: Scope,
    pub(super) is_body: bool,
    pub(super) membranes: usize,
}

impl Place {
    fn under(&self, quantifiers: &[Quantifier]) -> Self {
        let scope = [&self.scope, quantifiers].concat();
        Self { scope, ..*self }
    }
}

/// Makes parts, with room for so many more inside them.
type Construct<'a> = fn(&mut Author<'a>, usize, &Place) -> Vec<Part>;

impl<'a> Author<'a> {
    /// About `room` parts, not counting contexts.
    pub(super) fn template(&mut self, mut room: usize, place: &Place) -> Vec<Part> {
        let mut parts = Vec::new();
        while room > 0 {
            let (style, depth) = (&self.style, place.scope.len());
            let kinds =
                style.weight(Cardinality, 3) + style.weight(Greedy, 3) + style.weight(Negation, 3);
            let may_quantify = kinds > 0 && (depth == 0 || style.has(Nesting) && depth < DEPTH);
            let is_cut = !self.sample.is_empty() && !place.is_body;
            let deeper = if depth > 0 {
                style.weight(Nesting, 2)
            } else {
                1
            };
            let when = |is_allowed: bool, weight: u32| weight * u32::from(is_allowed);
            let constructs: [(u32, Construct<'a>); 7] = [
                (when(!is_cut, 6), Self::atom),
                (
                    when(
                        !is_cut && place.membranes < DEPTH,
                        style.weight(Membranes, 3),
                    ),
                    Self::membrane,
                ),
                (
                    when(may_quantify && room > 1, (3 + kinds.min(9) / 2) * deeper),
                    Self::quantified,
                ),
                (
                    when(
                        depth < 2,
                        style.weight(Grids, 4) >> (2 * depth + parts.len().min(3)),
                    ),
                    Self::grid,
                ),
                (when(is_cut, 3), Self::excerpt),
                (
                    when(
                        place.is_body && self.writing.depth < 2,
                        style.weight(LocalRules, 5),
                    ),
                    Self::token,
                ),
                (when(place.is_body && !self.rules.is_empty(), 6), Self::work),
            ];
            let most = self.dice.between(1, room) - 1;
            let new = self.dice.weighted(&constructs)(self, most.max(room / 2), place);
            let solid = Part::all(&new).filter(|part| !tree::is_any_context(part));
            room = room.saturating_sub(solid.count().max(1));
            if room > 0 && may_quantify && self.dice.chance(12) {
                room -= 1;
                parts.push(self.again(new.clone(), place));
            }
            parts.extend(new);
        }
        parts
    }

    fn atom(&mut self, _: usize, place: &Place) -> Vec<Part> {
        let atom = self.style.atom("X", self.dice);
        match place.is_body {
            true => vec![self.body_atom(atom.links().to_vec())],
            false => vec![atom],
        }
    }

    fn membrane(&mut self, room: usize, place: &Place) -> Vec<Part> {
        let mut inside = place.clone();
        inside.membranes += 1;
        let room = self
            .dice
            .between(0, room.min(3))
            .max(self.dice.below(room.min(1) + 1));
        let contents = self.template(room, &inside);
        vec![self.enclose(contents, place)]
    }

    /// In a head, the membrane may get a context of any kind, an `@p` and a `/`.
    fn enclose(&mut self, mut contents: Vec<Part>, place: &Place) -> Part {
        let (style, dice) = (&self.style, &mut *self.dice);
        if !place.is_body {
            let name = dice.fresh("p");
            let kinds = [
                (style.weight(Contexts, 5), false),
                (style.weight(LinkedContexts, 4), true),
            ];
            if kinds.iter().any(|kind| kind.0 > 0) && !dice.chance(style.row.anonymous) {
                let ports =
                    dice.weighted(&[(3, 0), (4, 1), (4, 2)]) * usize::from(style.has(Links));
                contents.push(match dice.weighted(&kinds) {
                    false => Part::Context(name.clone()),
                    true => Part::LinkedContext {
                        name: name.clone(),
                        links: (0..ports).map(|_| dice.fresh("X")).collect(),
                        has_bundle: dice.chance(50),
                    },
                });
            }
            if style.has(LocalRules) {
                contents.extend(dice.chance(65).then_some(Part::RuleContext(name)));
                contents.extend(dice.chance(25).then_some(Part::Stable));
            }
        }
        Part::Membrane(style.membrane_name(dice), contents)
    }

    /// A new quantifier, or one that its scope has. One that the head lacks must be bounded.
    pub(super) fn quantifier(&mut self, place: &Place) -> Quantifier {
        let (style, dice) = (&self.style, &mut *self.dice);
        let siblings = self
            .writing
            .scopes
            .iter()
            .filter_map(|scope| scope.split_last());
        let siblings = siblings.filter(|(own, around)| {
            *around == place.scope && !(place.is_body && tree::is_negation(own))
        });
        let shared = if place.is_body { 70 } else { style.row.shared };
        if let Some((sibling, _)) = dice.pick_any(&Vec::from_iter(siblings))
            && dice.chance(shared)
        {
            return (*sibling).clone();
        }
        let (min, max) = dice.weighted(&BOUNDS[if place.is_body { 4 } else { 0 }..]);
        // A choice would let a rule that runs to exhaustion end in several ways.
        let is_exact = place.is_body && !self.writing.exhausted.is_empty() && dice.chance(90);
        let (max, in_head) = (
            if is_exact { Some(min) } else { max },
            u32::from(!place.is_body),
        );
        let kind = dice.weighted(&[
            (
                style.weight(Cardinality, 5).max(1 - in_head),
                QuantifierKind::Cardinality { min, max },
            ),
            (style.weight(Greedy, 3) * in_head, QuantifierKind::Star),
            (style.weight(Greedy, 2) * in_head, QuantifierKind::Plus),
            (
                style.weight(Negation, 3) * in_head,
                QuantifierKind::NonExistence,
            ),
        ]);
        let label = style.label(dice);
        let quantifier = Quantifier { label, kind };
        self.writing
            .scopes
            .push([&place.scope[..], std::slice::from_ref(&quantifier)].concat());
        quantifier
    }

    fn quantified(&mut self, room: usize, place: &Place) -> Vec<Part> {
        let quantifier = self.quantifier(place);
        let inside = place.under(std::slice::from_ref(&quantifier));
        let mut parts = vec![Part::Quantified(
            quantifier.clone(),
            self.template(room, &inside),
        )];
        if self.style.has(Membranes) && self.dice.chance(self.style.row.shared / 2) {
            let elsewhere = Part::Quantified(quantifier, self.template(1, &inside));
            parts.push(self.enclose(vec![elsewhere], place));
        }
        parts
    }

    /// A small template under a `<^>`.
    pub(super) fn negation(&mut self, scope: &[Quantifier]) -> Part {
        let (label, kind) = (self.style.label(self.dice), QuantifierKind::NonExistence);
        let negation = [Quantifier { label, kind }];
        let inside = Place::default().under(scope).under(&negation);
        let room = self.dice.weighted(&[(3, 1), (1, 2)]);
        let [negation] = negation;
        Part::Quantified(negation, self.template(room, &inside))
    }

    /// The same parts once more, under a quantifier. One that had a quantifier keeps its label, as
    /// when a `<*>` is written out.
    fn again(&mut self, mut parts: Vec<Part>, place: &Place) -> Part {
        tree::freshen(&mut parts, &self.dice.fresh("_"));
        let mut quantifier = self.quantifier(place);
        if let [Part::Quantified(own, contents)] = &parts[..] {
            (quantifier.label, parts) = (own.label.clone(), contents.clone());
        }
        Part::Quantified(quantifier, parts)
    }

    /// The two ends of a link, under the same quantifiers in different orders. The second may be
    /// left to the body.
    fn grid(&mut self, _: usize, place: &Place) -> Vec<Part> {
        let mut members = Vec::new();
        let size = self.dice.weighted(&[(7, 2), (1, 3)]);
        for _ in 0..12 {
            let member = self.quantifier(place);
            let is_new = members.len() < size && !members.contains(&member);
            let may_nest =
                !tree::is_negation(&member) && (place.is_body || !tree::is_greedy(&member));
            members.extend((is_new && may_nest).then_some(member));
        }
        if members.len() < 2 {
            return self.atom(0, place);
        }
        let (link, mut parts) = (self.dice.fresh("G"), Vec::new());
        for _ in 0..1 + usize::from(place.is_body || self.dice.chance(70)) {
            let mut nest = self.template(1, &place.under(&members));
            match tree::ports_mut(&mut nest).pop() {
                Some(port) => *port = link.clone(),
                None => nest = vec![tree::atom("b", [link.clone()])],
            }
            for (depth, member) in members.iter().enumerate().rev() {
                let is_row = depth + 1 < members.len();
                if is_row && self.dice.chance(20) {
                    nest.extend(self.template(1, &place.under(&members[..=depth])));
                }
                if is_row && self.style.has(Membranes) && self.dice.chance(80) {
                    nest = vec![self.enclose(nest, place)];
                }
                nest = vec![Part::Quantified(member.clone(), nest)];
            }
            parts.extend(nest);
            tree::reorder(&mut members, self.dice);
        }
        parts
    }

    /// One or two neighbours from the sample. Copies of those overlap, and share membranes and twins.
    fn excerpt(&mut self, _: usize, place: &Place) -> Vec<Part> {
        let first = vec![self.dice.pick(&self.sample).clone()];
        let others = self
            .sample
            .chunks(1)
            .filter(|&other| *other != first && tree::are_linked(&first, other));
        let second = self
            .dice
            .pick_any(&Vec::from_iter(others))
            .map(|other| other.to_vec());
        let second = second.filter(|_| self.dice.chance(60)).unwrap_or_default();
        let mut parts = self.generalised([first, second].concat(), place);
        tree::freshen(&mut parts, &self.dice.fresh("_"));
        parts
    }

    fn generalised(&mut self, parts: Vec<Part>, place: &Place) -> Vec<Part> {
        let one = |part| match part {
            Part::Membrane(name, mut contents) => {
                contents.retain(|_| !self.style.has(Contexts) || self.dice.chance(60));
                let contents = self.generalised(contents, place);
                Part::Membrane(name, tree::unwrapped(self.enclose(contents, place)))
            }
            atom => atom,
        };
        parts.into_iter().map(one).collect()
    }

    /// A rule in a body, mostly with something to do.
    fn token(&mut self, _: usize, _: &Place) -> Vec<Part> {
        let is_zero_step =
            self.style.has(RuleSets) && self.style.has(Links) && self.dice.chance(30);
        let timing = if is_zero_step {
            Timing::ZeroStep
        } else {
            Timing::Step
        };
        let Some(rule) = self.add_rule(Home::Body(timing), Features::NONE) else {
            return Vec::new();
        };
        let work = self.dice.chance(65).then(|| self.planted(&rule));
        work.into_iter()
            .flatten()
            .chain(rule.tree().token())
            .collect()
    }

    /// What another rule matches.
    fn work(&mut self, _: usize, _: &Place) -> Vec<Part> {
        let (rule, _) = self.dice.pick(&self.rules).clone();
        self.planted(&rule)
    }
}
