//! Random formulas, each both as a tree and as text, so that the parser is checked too.

use crate::{
    model::temporal::{
        Logic,
        formula::{Connective, Formula, Id, Node, Operator, Paths},
    },
    testing::generate::dice::Dice,
};

/// The naive checker is exponential in these.
const MAX_TEMPORAL: usize = 4;

pub(super) fn formula(logic: Logic, names: &[String], dice: &mut Dice) -> (Formula, String) {
    let (size, temporal) = (dice.between(2, 8), dice.between(1, MAX_TEMPORAL));
    let mut author = Author {
        logic,
        names,
        dice,
        formula: Formula::default(),
        temporal,
    };
    let (_, text) = author.part(size);
    (author.formula, text)
}

struct Author<'a> {
    logic: Logic,
    names: &'a [String],
    dice: &'a mut Dice,
    formula: Formula,
    /// How many more temporal operators it may have.
    temporal: usize,
}

impl Author<'_> {
    /// One with `size` operators.
    fn part(&mut self, size: usize) -> (Id, String) {
        let (node, text) = match size.checked_sub(1) {
            None => self.atom(),
            Some(rest) if self.temporal > 0 && self.dice.chance(65) => {
                self.temporal -= 1;
                self.temporal(rest)
            }
            Some(rest) if self.dice.chance(30) => {
                let (a, text) = self.part(rest);
                (Node::Not(a), format!("!{text}"))
            }
            Some(rest) => {
                use Connective::*;
                let &(connective, sign) = self.dice.pick(&[
                    (And, "&&"),
                    (And, "/\\"),
                    (Or, "||"),
                    (Or, "\\/"),
                    (Implies, "->"),
                    (Iff, "<->"),
                ]);
                let [(a, left), (b, right)] = self.pair(rest);
                (
                    Node::Connect(connective, a, b),
                    format!("({left} {sign} {right})"),
                )
            }
        };
        (self.formula.add(node), text)
    }

    fn atom(&mut self) -> (Node, String) {
        match self.dice.below(16) {
            0 => (Node::Constant(true), "true".into()),
            1 => (Node::Constant(false), "false".into()),
            2.. if !self.names.is_empty() && self.dice.chance(92) => {
                let label = self.dice.below(self.names.len());
                (Node::Label(label), self.names[label].clone())
            }
            _ => (Node::Label(self.names.len()), "deadlock".into()),
        }
    }

    fn pair(&mut self, size: usize) -> [(Id, String); 2] {
        let left = self.dice.between(0, size);
        [self.part(left), self.part(size - left)]
    }

    fn temporal(&mut self, size: usize) -> (Node, String) {
        let (paths, letter) = match self.logic {
            Logic::Ctl => *self
                .dice
                .pick(&[(Some(Paths::All), "A"), (Some(Paths::Some), "E")]),
            _ => (None, ""),
        };
        if self.dice.chance(70) {
            let unary: [(fn(_) -> _, _); 5] = [
                (Operator::Next, "X"),
                (Operator::Eventually, "F"),
                (Operator::Always, "G"),
                (Operator::Eventually, "<>"),
                (Operator::Always, "[]"),
            ];
            let &(operator, sign) = self
                .dice
                .pick(&unary[..if paths.is_some() { 3 } else { 5 }]);
            let (a, text) = self.part(size);
            return (
                Node::Temporal(paths, operator(a)),
                format!("{letter}{sign} {text}"),
            );
        }
        let binary: [(fn(_, _) -> _, _); 4] = [
            (Operator::Until, "U"),
            (Operator::WeakUntil, "W"),
            (Operator::Release, "R"),
            (Operator::Release, "V"),
        ];
        let &(operator, sign) = self.dice.pick(&binary);
        let [(a, left), (b, right)] = self.pair(size);
        let text = match paths {
            Some(_) if self.dice.chance(50) => format!("{letter}[{left} {sign} {right}]"),
            _ => format!("{letter}({left} {sign} {right})"),
        };
        (Node::Temporal(paths, operator(a, b)), text)
    }
}
