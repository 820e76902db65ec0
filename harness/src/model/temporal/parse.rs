//! Reads formulas. From the tightest to the loosest: the unary operators; `U`, `W` and `R`; `&&`; `||`;
//! `->`; `<->`. Those of two operands group to the right, but for `&&` and `||`.

use itertools::Itertools;

use super::{
    formula::{Connective, Formula, Id, Node, Operator, Paths},
    scanner::{Parsed, Scanner, is_word_character},
};

const MAX_DEPTH: usize = 200;
const MAX_NODES: usize = 5_000;

/// The words that no proposition can be called.
pub(crate) const RESERVED: [&str; 17] = [
    "true", "false", "deadlock", "X", "F", "G", "U", "W", "R", "A", "E", "AX", "AF", "AG", "EX",
    "EF", "EG",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Logic {
    Ltl,
    Ctl,
    /// The guards of a never claim: `!`, `&&` and `||`, and `1` and `0` for the constants.
    Boolean,
}

/// `names` are those of the propositions.
pub(crate) fn parse(logic: Logic, text: &str, names: &[String]) -> Parsed<Formula> {
    let mut scanner = Scanner::new("<formula>", text);
    let formula = read(&mut scanner, logic, names)?;
    match scanner.peek() {
        "" => Ok(formula),
        "U" | "W" | "R" => Err(needs_quantifier(&scanner)),
        "&" | "|" | "=" | "-" | "<" => Err(scanner
            .expected("an operator")
            .hint("the connectives are !, &&, ||, -> and <->")),
        _ => Err(scanner.expected("an operator or the end")),
    }
}

/// Reads as much as is one formula.
pub(super) fn read(scanner: &mut Scanner<'_>, logic: Logic, names: &[String]) -> Parsed<Formula> {
    let mut parser = Parser {
        scanner,
        logic,
        names,
        formula: Formula::default(),
        depth: 0,
    };
    parser.equivalence()?;
    Ok(parser.formula)
}

fn needs_quantifier(scanner: &Scanner<'_>) -> Box<super::SyntaxError> {
    let message = format!("`{}` is an operator of LTL", scanner.peek());
    scanner.error(message).hint(
        "CTL has AX, AF, AG, EX, EF, EG, A[p U q] and E[p U q]; or give the formula with --ltl",
    )
}

struct Parser<'s, 't> {
    scanner: &'s mut Scanner<'t>,
    logic: Logic,
    names: &'s [String],
    formula: Formula,
    depth: usize,
}

impl Parser<'_, '_> {
    fn add(&mut self, node: Node) -> Parsed<Id> {
        match self.formula.0.len() {
            MAX_NODES => Err(self.scanner.error(format!(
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

    fn equivalence(&mut self) -> Parsed<Id> {
        let left = self.implication()?;
        self.arrow(left, "<->", Connective::Iff, Self::equivalence)
    }

    fn implication(&mut self) -> Parsed<Id> {
        let left = self.row("||", Connective::Or, |parser| {
            parser.row("&&", Connective::And, Self::until)
        })?;
        self.arrow(left, "->", Connective::Implies, Self::implication)
    }

    fn arrow(
        &mut self,
        left: Id,
        sign: &str,
        connective: Connective,
        right: fn(&mut Self) -> Parsed<Id>,
    ) -> Parsed<Id> {
        if self.logic == Logic::Boolean || !self.scanner.accept(sign) {
            return Ok(left);
        }
        let right = self.nested(right)?;
        self.add(Node::Connect(connective, left, right))
    }

    fn row(
        &mut self,
        sign: &str,
        connective: Connective,
        operand: fn(&mut Self) -> Parsed<Id>,
    ) -> Parsed<Id> {
        let mut left = operand(self)?;
        while self.scanner.accept(sign) {
            let right = operand(self)?;
            left = self.add(Node::Connect(connective, left, right))?;
        }
        Ok(left)
    }

    fn until(&mut self) -> Parsed<Id> {
        let left = self.unary()?;
        let operator = match (self.logic, self.scanner.peek()) {
            (Logic::Ltl, "U") => Operator::Until,
            (Logic::Ltl, "W") => Operator::WeakUntil,
            (Logic::Ltl, "R") => Operator::Release,
            _ => return Ok(left),
        };
        self.scanner.take();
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
            None => self.bracketed_until()?,
        };
        self.add(Node::Temporal(paths, operator))
    }

    fn bracketed_until(&mut self) -> Parsed<Operator> {
        self.scanner.expect("[")?;
        let left = self.nested(Self::equivalence)?;
        self.scanner.expect("U")?;
        let right = self.nested(Self::equivalence)?;
        self.scanner.expect("]")?;
        Ok(Operator::Until(left, right))
    }

    fn primary(&mut self) -> Parsed<Id> {
        if self.scanner.accept("(") {
            let inner = self.nested(Self::equivalence)?;
            if self.logic == Logic::Ctl && matches!(self.scanner.peek(), "U" | "W" | "R") {
                return Err(needs_quantifier(self.scanner));
            }
            return self.scanner.expect(")").map(|()| inner);
        }
        let node = match (self.scanner.peek(), self.logic) {
            ("true", _) | ("1", Logic::Boolean) => Node::Constant(true),
            ("false", _) | ("0", Logic::Boolean) => Node::Constant(false),
            ("deadlock", _) => Node::Label(self.names.len()),
            (name, _) if name.starts_with(is_word_character) && !RESERVED.contains(&name) => {
                let position = self.names.iter().position(|known| known == name);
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
