//! Rules with a grid, and graphs that are nearly one.

use qlmntal_spec::{
    Name, Quantifier, QuantifierKind,
    tree::{Part, RuleTree},
};

use super::{body, dice::Dice, head, shape::Shape, tree};

/// A rule with a grid in its head, in its body, in both or between the two. It may be ill-formed.
pub(super) fn rule(shape: &Shape, recycle: u32, dice: &mut Dice) -> RuleTree {
    #[derive(PartialEq, Clone, Copy)]
    enum Place {
        Head,
        Body,
        Between,
    }
    let place = dice.weighted(&[(5, Place::Head), (3, Place::Body), (2, Place::Between)]);
    let labels = &["R", "C", "D"][..dice.weighted(&[(6, 2), (1, 3)])];
    let members: Vec<_> = labels
        .iter()
        .map(|&label| member(label, place == Place::Body, dice))
        .collect();
    let mut nester = Nester { shape, dice };
    let mut head = match place {
        Place::Head => nester.crossing(&members, true),
        Place::Between => {
            let cell = tree::atom("a", [nester.dice.fresh("X")]);
            nester.nest(&members, cell, true)
        }
        Place::Body => {
            let mut rows = Vec::new();
            for (member, name) in members.iter().zip(["a", "b", "d"]) {
                let is_bounded = matches!(
                    member.kind,
                    QuantifierKind::Cardinality { max: Some(_), .. }
                );
                if rows.is_empty() || !is_bounded || nester.dice.chance(85) {
                    let name = nester.dice.weighted(&[(5, name), (1, "a")]);
                    let link = nester.dice.chance(65).then(|| nester.dice.fresh("X"));
                    let row = std::slice::from_ref(member);
                    rows.extend(nester.nest(row, tree::atom(name, link), true));
                }
            }
            rows
        }
    };
    if nester.dice.chance(20) {
        let small = Shape {
            head_size: 2,
            ..*shape
        };
        head.extend(head::head(&small, 0, nester.dice));
    }
    let mut body = body::body(&head, shape, recycle, nester.dice);
    if place == Place::Body || nester.dice.chance(20) {
        body.extend(nester.crossing(&members, false));
    }
    if place == Place::Between || nester.dice.chance(20) {
        nester.transpose(&mut body, &members);
    }
    let mut rule = RuleTree::new(head, Vec::new(), body);
    if dice.chance(12) {
        let around = member("O", true, dice);
        for side in [&mut rule.head, &mut rule.body] {
            let enclosed = Part::Membrane(None, std::mem::take(side));
            *side = vec![Part::Quantified(around.clone(), vec![enclosed])];
        }
    } else if place == Place::Head && dice.chance(8) {
        let (label, kind) = (Name::default(), QuantifierKind::NonExistence);
        rule.head = vec![Part::Quantified(Quantifier { label, kind }, rule.head)];
        rule.body = vec![tree::atom("x", [])];
    }
    rule
}

fn member(label: &str, may_be_greedy: bool, dice: &mut Dice) -> Quantifier {
    let between = |min, max| QuantifierKind::Cardinality { min, max };
    let greedy = u32::from(may_be_greedy);
    let kind = dice.weighted(&[
        (6, between(1, None)),
        (3, between(0, None)),
        (5, between(1, Some(2))),
        (2, between(0, Some(2))),
        (4, between(2, Some(2))),
        (1, between(2, None)),
        (9 * greedy, QuantifierKind::Star),
        (9 * greedy, QuantifierKind::Plus),
    ]);
    Quantifier {
        label: label.into(),
        kind,
    }
}

struct Nester<'a> {
    shape: &'a Shape,
    dice: &'a mut Dice,
}

impl Nester<'_> {
    /// The two ends of a link, under `members` in different orders.
    fn crossing(&mut self, members: &[Quantifier], in_head: bool) -> Vec<Part> {
        let link = self.dice.fresh("G");
        let [near, far] = *self.dice.pick(&[["a", "b"], ["a", "b"], ["a", "a"]]);
        let mut items = self.nest(members, tree::atom(near, [link.clone()]), in_head);
        let far = match in_head && self.dice.chance(20) {
            true => tree::atom("e", [link, self.dice.fresh("X")]),
            false => tree::atom(far, [link]),
        };
        let order = self.reordered(members);
        items.extend(self.nest(&order, far, in_head));
        items
    }

    fn reordered(&mut self, members: &[Quantifier]) -> Vec<Quantifier> {
        let mut order = members.to_vec();
        while order == members {
            self.dice.shuffle(&mut order);
        }
        order
    }

    /// `cell` under the quantifiers of `order`. Most rows are membranes, and some hold more.
    fn nest(&mut self, order: &[Quantifier], cell: Part, in_head: bool) -> Vec<Part> {
        let mut items = vec![cell];
        for (depth, quantifier) in order.iter().enumerate().rev() {
            let is_row = depth + 1 < order.len();
            if is_row && in_head && self.dice.chance(25) {
                items.push(tree::atom("d", [self.dice.fresh("X")]));
            }
            if in_head && self.dice.chance(5) {
                let atom = head::random_atom(self.shape, "X", self.dice);
                let quantifier = head::random_quantifier(self.shape, self.dice);
                items.push(Part::Quantified(quantifier, vec![atom]));
            }
            if self.dice.chance(if is_row { 85 } else { 12 }) {
                if in_head && self.dice.chance(self.shape.context) {
                    items.push(Part::Context(self.dice.fresh("p")));
                }
                let name = head::membrane_name(self.shape, self.dice);
                items = vec![Part::Membrane(name, items)];
            }
            items = vec![Part::Quantified(quantifier.clone(), items)];
        }
        items
    }

    /// Moves the items of the body's cells under another order of the quantifiers.
    fn transpose(&mut self, body: &mut Vec<Part>, members: &[Quantifier]) {
        let mut cells = Vec::new();
        tree::retain(body, |item, scope| {
            let moves = scope == members && item.contents().is_empty();
            cells.extend(moves.then(|| item.clone()));
            !moves
        });
        let order = self.reordered(members);
        for cell in cells {
            body.extend(self.nest(&order, cell, false));
        }
    }
}

/// Drops one link of a process with the atoms at its ends, or doubles it, so that a grid is ragged.
pub(super) fn roughen(process: &mut Vec<Part>, dice: &mut Dice) {
    let links = Vec::from_iter(tree::link_counts(process).into_keys());
    let Some(link) = dice.pick_any(&links) else {
        return;
    };
    let (suffix, doubles) = (dice.fresh("_"), dice.chance(50));
    for path in tree::paths(process).iter().rev() {
        tree::replace(process, path, |item| match &item {
            Part::Atom(_, links) if links.contains(link) && doubles => {
                let mut both = vec![item.clone()];
                tree::freshen(&mut both, &suffix);
                both.push(item);
                both
            }
            Part::Atom(_, links) if links.contains(link) => Vec::new(),
            _ => vec![item],
        });
    }
}
