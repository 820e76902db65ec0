//! Rules beyond the paper: rules of the fragment that gain guards, anchors and grids.

use qlmntal_spec::{
    Rule,
    analysis::Analysis,
    tree::{Condition, Expression, Part, RuleTree, Type},
};

use super::{
    anchor, body,
    dice::Dice,
    equivalent, grid, guard, guarded, head, mirror,
    shape::{self, Shape},
    tree,
};

/// What a rule is sure to have. It may have the others too.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Theme {
    Guard,
    QuantifiedGuard,
    Anchor,
    Grid,
}

impl Theme {
    pub(super) const ALL: [Self; 4] =
        [Self::Guard, Self::QuantifiedGuard, Self::Anchor, Self::Grid];

    pub(super) fn shape(self) -> &'static Shape {
        match self {
            Self::Guard => &shape::GUARDS,
            Self::QuantifiedGuard => &shape::QUANTIFIED_GUARDS,
            Self::Anchor => &shape::ANCHORS,
            Self::Grid => &shape::GRIDS,
        }
    }

    fn is_in(self, analysis: &Analysis) -> bool {
        match self {
            Self::Guard => !analysis.tests.is_empty(),
            Self::QuantifiedGuard => analysis.tests.iter().any(|test| test.owner.is_some()),
            Self::Anchor => !analysis.anchors.is_empty(),
            Self::Grid => !analysis.grids.is_empty(),
        }
    }

    /// `recycle` is the chance that a body atom can be matched again.
    pub(super) fn rule(self, recycle: u32, dice: &mut Dice) -> Rule {
        loop {
            let mut draft = match dice.below(100) {
                0..12 if self != Self::Grid => self.mirror_rule(recycle, dice),
                12..22 if self == Self::QuantifiedGuard => self.nearly_greedy_rule(recycle, dice),
                _ => self.draft(self.shape(), recycle, dice),
            };
            if dice.chance(40) {
                guard::scramble(&mut draft.guard, dice);
            }
            if let Some(rule) = draft
                .check()
                .ok()
                .filter(|rule| self.is_in(rule.analysis()))
            {
                return rule;
            }
        }
    }

    fn draft(self, shape: &Shape, recycle: u32, dice: &mut Dice) -> RuleTree {
        let mut rule = if self == Self::Grid {
            grid::rule(shape, recycle, dice)
        } else {
            let least_depth = head::least_depth(shape, dice);
            let head = loop {
                let head = head::head(shape, least_depth, dice);
                if !tree::free_links(&head).is_empty() {
                    break head;
                }
            };
            let body = body::body(&head, shape, recycle, dice);
            RuleTree::new(head, Vec::new(), body)
        };
        if self == Self::Anchor || dice.chance(6) {
            anchor::add_anchors(&mut rule.head, shape, dice);
        }
        if matches!(self, Self::Guard | Self::QuantifiedGuard) || dice.chance(30) {
            guarded::add_values(&mut rule, 80, dice);
        }
        rule
    }

    /// Often the guard alone tells the two halves apart.
    fn mirror_rule(self, recycle: u32, dice: &mut Dice) -> RuleTree {
        let shape = Shape {
            head_size: 2,
            least_depth: [3, 1, 0, 0],
            ..*self.shape()
        };
        let half = self.draft(&shape, recycle, dice);
        let types = half.check().map(|rule| rule.analysis().types.clone());
        let mut rule = mirror::mirrored(half, &shape, dice);
        match dice.pick_any(&types.unwrap_or_default()) {
            Some((name, kind)) if dice.chance(50) => {
                let [own, image] = [name.clone(), mirror::image_of(name)].map(Expression::Variable);
                let relation = guarded::relation(*kind, dice);
                rule.guard.push(Condition::Compare(relation, own, image));
            }
            Some(_) if dice.chance(50) => slip(&mut rule, dice),
            _ => {}
        }
        rule
    }

    /// A `<*>` or `<+>` written out, whose negation mostly tests something else than its copies do.
    fn nearly_greedy_rule(self, recycle: u32, dice: &mut Dice) -> RuleTree {
        let shape = Shape {
            head_size: 3,
            quantifiers: [0, 1, 1, 0],
            least_depth: [0, 1, 0, 0],
            ..*self.shape()
        };
        let mut rule = self.draft(&shape, recycle, dice);
        if Part::all(&rule.head).any(tree::negates) {
            equivalent::expand_shorthands(&mut rule);
            slip(&mut rule, dice);
        }
        rule
    }
}

/// Changes or drops one test.
fn slip(rule: &mut RuleTree, dice: &mut Dice) {
    if rule.guard.is_empty() {
        return;
    }
    let chosen = dice.below(rule.guard.len());
    match &mut rule.guard[chosen] {
        Condition::Compare(relation, ..) if dice.chance(70) => {
            *relation = guarded::relation(relation.operand_type(), dice);
        }
        Condition::Is(kind, _) => *kind = *dice.pick(&[Type::Int, Type::Unary, Type::Ground]),
        _ => _ = rule.guard.remove(chosen),
    }
    guard::mend(&mut rule.guard, &rule.head);
}
