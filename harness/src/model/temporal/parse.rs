//! Reads formulas. From the tightest to the loosest: the unary operators; `U`, `W` and `R`; `&&`; `||`;
//! `->`; `<->`. Those of two operands group to the right, but for `&&` and `||`.

use std::{mem, ops::Range};

use itertools::Itertools;

use super::{
    formula::{Connective, Formula, Id, Node, Operator, Paths},
    scanner::{Parsed, Scanner, is_word_character},
};

pub(super) const MAX_DEPTH: usize = 200;
/// A guard has no such limit: tools write long ones, and nothing recurses over them.
const MAX_NODES: usize = 5_000;

/// What errors and warnings give as the file of a formula.
pub(super) const NO_FILE: &str = "<formula>";

/// The words that no proposition can be called. `V` is an operator only between two operands.
pub(crate) const RESERVED: [&str; 16] = [
    "true", "false", "X", "F", "G", "U", "W", "R", "A", "E", "AX", "AF", "AG", "EX", "EF", "EG",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Logic {
    Ltl,
    Ctl,
    /// The guards of a never claim: `!`, `&&` and `||`, and `1` and `0` for the constants.
    Boolean,
}

/// Operands with operators between them, and no parentheses to group them.
#[derive(Default)]
pub(super) struct Row {
    pub(super) operands: Vec<Range<usize>>,
    pub(super) joints: Vec<Joint>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Joint {
    Connective(Connective),
    /// `U`, `W` or `R`.
    Temporal,
}

/// `names` are those of the propositions.
pub(crate) fn parse(logic: Logic, text: &str, names: &[String]) -> Parsed<Formula> {
    let mut scanner = Scanner::new(NO_FILE, text);
    let (formula, _) = read(&mut scanner, logic, names)?;
    match scanner.peek() {
        "" => Ok(formula),
        token if binary_operator(token).is_some() => Err(needs_quantifier(&scanner)),
        "&" | "|" | "=" | "-" | "<" | "/" | "\\" => Err(scanner
            .expected("an operator")
            .hint("the connectives are !, &&, ||, -> and <->")),
        _ => Err(scanner.expected("an operator or the end")),
    }
}

/// Reads as much as is one formula. Also returns its rows of several operators, the inner ones first.
pub(super) fn read(
    scanner: &mut Scanner<'_>,
    logic: Logic,
    names: &[String],
) -> Parsed<(Formula, Vec<Row>)> {
    let mut parser = Parser {
        scanner,
        logic,
        names,
        formula: Formula::default(),
        depth: 0,
        row: Row::default(),
        rows: Vec::new(),
    };
    parser.whole_row()?;
    Ok((parser.formula, parser.rows))
}

fn binary_operator(token: &str) -> Option<fn(Id, Id) -> Operator> {
    match token {
        "U" => Some(Operator::Until),
        "W" => Some(Operator::WeakUntil),
        "R" | "V" => Some(Operator::Release),
        _ => None,
    }
}

fn needs_quantifier(scanner: &Scanner<'_>) -> Box<super::SyntaxError> {
    let message = format!("`{}` is an operator of LTL", scanner.peek());
    scanner.error(message).hint(
        "CTL has AX, AF, AG, EX, EF, EG, and A[p U q] and E[p U q] with U, W or R; or give the formula with --ltl",
    )
}

struct Parser<'s, 't> {
    scanner: &'s mut Scanner<'t>,
    logic: Logic,
    names: &'s [String],
    formula: Formula,
    depth: usize,
    /// The one that is being read.
    row: Row,
    rows: Vec<Row>,
}

impl Parser<'_, '_> {
    fn add(&mut self, node: Node) -> Parsed<Id> {
        match self.formula.0.len() {
            MAX_NODES if self.logic != Logic::Boolean => Err(self.scanner.error(format!(
                "the formula has more than the limit of {MAX_NODES} parts"
            ))),
            _ => Ok(self.formula.add(node)),
        }
    }

    fn nested(&mut self, read: fn(&mut Self) -> Parsed<Id>) -> Parsed<Id> {
        if self.depth == MAX_DEPTH {
            return Err(self.scanner.error(format!(
                "the formula nests deeper than the limit of {MAX_DEPTH}"
            )));
        }
        self.depth += 1;
        let id = read(self);
        self.depth -= 1;
        id
    }

    fn whole_row(&mut self) -> Parsed<Id> {
        let outer = mem::take(&mut self.row);
        let id = self.equivalence()?;
        let row = mem::replace(&mut self.row, outer);
        self.rows.extend((row.joints.len() > 1).then_some(row));
        Ok(id)
    }

    fn accept(&mut self, connective: Connective) -> bool {
        let signs: &[&str] = match connective {
            Connective::And => &["&&", "/\\"],
            Connective::Or => &["||", "\\/"],
            _ if self.logic == Logic::Boolean => &[],
            Connective::Implies => &["->"],
            Connective::Iff => &["<->"],
        };
        let is_it = signs.iter().any(|sign| self.scanner.accept(sign));
        self.row
            .joints
            .extend(is_it.then_some(Joint::Connective(connective)));
        is_it
    }

    fn equivalence(&mut self) -> Parsed<Id> {
        let left = self.implication()?;
        self.arrow(left, Connective::Iff, Self::equivalence)
    }

    fn implication(&mut self) -> Parsed<Id> {
        let left = self.list(Connective::Or, |parser| {
            parser.list(Connective::And, Self::until)
        })?;
        self.arrow(left, Connective::Implies, Self::implication)
    }

    fn arrow(
        &mut self,
        left: Id,
        connective: Connective,
        right: fn(&mut Self) -> Parsed<Id>,
    ) -> Parsed<Id> {
        if !self.accept(connective) {
            return Ok(left);
        }
        let right = self.nested(right)?;
        self.add(Node::Connect(connective, left, right))
    }

    fn list(&mut self, connective: Connective, operand: fn(&mut Self) -> Parsed<Id>) -> Parsed<Id> {
        let mut left = operand(self)?;
        while self.accept(connective) {
            let right = operand(self)?;
            left = self.add(Node::Connect(connective, left, right))?;
        }
        Ok(left)
    }

    fn until(&mut self) -> Parsed<Id> {
        let start = self.scanner.place().start;
        let left = self.unary()?;
        self.row.operands.push(self.scanner.since(start));
        let (Logic::Ltl, Some(operator)) = (self.logic, binary_operator(self.scanner.peek()))
        else {
            return Ok(left);
        };
        self.scanner.take();
        self.row.joints.push(Joint::Temporal);
        let right = self.nested(Self::until)?;
        self.add(Node::Temporal(None, operator(left, right)))
    }

    fn unary(&mut self) -> Parsed<Id> {
        if self.scanner.accept("!") {
            let operand = self.nested(Self::unary)?;
            return self.add(Node::Not(operand));
        }
        let token = self.scanner.peek();
        let (paths, rest) = match token.split_at_checked(1) {
            Some(("A", rest)) => (Some(Paths::All), rest),
            Some(("E", rest)) => (Some(Paths::Some), rest),
            _ => (None, token),
        };
        let operator: Option<fn(Id) -> Operator> = match rest {
            _ if self.logic == Logic::Boolean => return self.primary(),
            "X" => Some(Operator::Next),
            "F" | "<>" => Some(Operator::Eventually),
            "G" | "[]" => Some(Operator::Always),
            "" if paths.is_some() => None,
            _ => return self.primary(),
        };
        match (self.logic, paths) {
            (Logic::Ctl, None) => return Err(needs_quantifier(self.scanner)),
            (Logic::Ltl, Some(_)) => {
                let error = self
                    .scanner
                    .error(format!("`{token}` is an operator of CTL"));
                return Err(
                    error.hint("LTL has [], <>, X, U, W and R; or give the formula with --ctl")
                );
            }
            _ => self.scanner.take(),
        };
        let operator = match operator {
            Some(operator) => operator(self.nested(Self::unary)?),
            None => self.bracketed()?,
        };
        self.add(Node::Temporal(paths, operator))
    }

    /// What follows a lone `A` or `E`.
    fn bracketed(&mut self) -> Parsed<Operator> {
        let closing = match self.scanner.peek() {
            "[" => "]",
            "(" => ")",
            _ => return Err(self.scanner.expected("`[` or `(`")),
        };
        self.scanner.take();
        let left = self.nested(Self::whole_row)?;
        let operator = binary_operator(self.scanner.peek())
            .ok_or_else(|| self.scanner.expected("`U`, `W` or `R`"))?;
        self.scanner.take();
        let right = self.nested(Self::whole_row)?;
        self.scanner.expect(closing)?;
        Ok(operator(left, right))
    }

    fn primary(&mut self) -> Parsed<Id> {
        if self.scanner.accept("(") {
            let inner = self.nested(Self::whole_row)?;
            if self.logic == Logic::Ctl && binary_operator(self.scanner.peek()).is_some() {
                return Err(needs_quantifier(self.scanner));
            }
            return self.scanner.expect(")").map(|()| inner);
        }
        let node = match (self.scanner.peek(), self.logic) {
            ("true", _) | ("1", Logic::Boolean) => Node::Constant(true),
            ("false", _) | ("0", Logic::Boolean) => Node::Constant(false),
            (name, _) if name.starts_with(is_word_character) && !RESERVED.contains(&name) => {
                let mut known = self.names.iter().map(String::as_str).chain(["deadlock"]);
                let position = known.position(|known| known == name);
                Node::Label(position.ok_or_else(|| self.undefined(name))?)
            }
            _ => return Err(self.scanner.expected("a proposition")),
        };
        self.scanner.take();
        self.add(node)
    }

    fn undefined(&self, name: &str) -> Box<super::SyntaxError> {
        let hint = match self.names {
            _ if name.starts_with(['X', 'F', 'G']) && self.logic == Logic::Ltl => {
                format!(
                    "an operator needs a space after it, as in `G F p`; or define it with --prop '{name}=HEAD'"
                )
            }
            [] => format!("define it with --prop '{name}=HEAD'"),
            names => format!("those defined are {}", names.iter().take(20).join(", ")),
        };
        self.scanner
            .error(format!("the proposition `{name}` is not defined"))
            .hint(hint)
    }
}
