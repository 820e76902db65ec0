//! Reads the items of a guard as conditions and negations.

use super::{
    notation::Names,
    slips,
    tree::{Kind, Node, NodeId, Tree},
};
use crate::{
    Name,
    fault::{Fault, Span, brief},
    limits::MAX_RULE_DEPTH,
    number,
    tree::{Condition, Expression, Operation, Relation, Type},
};

/// A guard as written.
#[derive(Default)]
pub(super) struct WrittenGuard<'a, 't> {
    pub conditions: Vec<(Condition, Span)>,
    /// Every occurrence of a variable in them.
    pub variables: Vec<(&'t str, Span)>,
    /// For each `\+`, what it says is absent from which context.
    pub negations: Vec<Vec<Absence<'a>>>,
}

/// The `$p = ($q, T)` of a `\+`.
pub(super) struct Absence<'a> {
    pub context: &'a Node,
    pub pattern: Vec<&'a Node>,
}

pub(super) fn read<'a, 't>(
    text: &'t str,
    tree: &'a Tree,
    names: &mut Names<'t>,
    first: Option<NodeId>,
) -> Result<WrittenGuard<'a, 't>, Fault> {
    let mut reader = GuardReader {
        text,
        tree,
        names,
        guard: WrittenGuard::default(),
    };
    tree.ungrouped(first)
        .into_iter()
        .try_for_each(|node| reader.item(node))?;
    Ok(reader.guard)
}

fn constant(name: Name) -> Expression {
    Expression::Constant(number::normalised(name, 1))
}

struct GuardReader<'a, 'n, 't> {
    text: &'t str,
    tree: &'a Tree,
    names: &'n mut Names<'t>,
    guard: WrittenGuard<'a, 't>,
}

impl<'a, 't> GuardReader<'a, '_, 't> {
    fn item(&mut self, node: &'a Node) -> Result<(), Fault> {
        if node.kind == Kind::Negated {
            let equations = self.tree.ungrouped(node.first_child).into_iter();
            let absences = equations.map(|equation| self.absence(equation));
            let absences = absences.collect::<Result<_, _>>()?;
            self.guard.negations.push(absences);
        } else {
            let condition = self.condition(node)?;
            self.guard.conditions.push((condition, node.span));
        }
        Ok(())
    }

    fn absence(&self, equation: &'a Node) -> Result<Absence<'a>, Fault> {
        let is_context = |node: &Node| matches!(node.kind, Kind::Context | Kind::LinkedContext);
        let mut sides = self.tree.run(equation.first_child);
        if let (Kind::Equation, Some(context)) = (equation.kind, sides.next())
            && is_context(context)
        {
            let right = self.tree.ungrouped(context.next_sibling).into_iter();
            let (rest, pattern): (Vec<_>, _) = right.partition(|node| is_context(node));
            if rest.len() == 1 {
                return Ok(Absence { context, pattern });
            }
        }
        Err(Fault::new("malformed-negation", equation.span, "`\\+` can only say what a context does not hold")
            .hint("write \\+($p = ($q, T)), or <^>T in the head; to negate a comparison, use its opposite, such as =\\= or \\=="))
    }

    fn condition(&mut self, node: &'a Node) -> Result<Condition, Fault> {
        if !matches!(node.kind, Kind::Atom | Kind::Equation) {
            return Err(self.unknown(node, "test"));
        }
        let operands: Vec<_> = self.tree.run(node.first_child).collect();
        let name = self.name(node, operands.len());
        let kind = Type::ALL.iter().find(|row| *row.1 == *name);
        let relation = Relation::ALL.iter().find(|row| *row.1 == *name);
        match (kind, relation, &operands[..]) {
            (Some(&(kind, _)), _, [value]) => Ok(Condition::Is(kind, self.expression(value, 0)?)),
            (_, Some(&(relation, _)), [left, right]) => Ok(Condition::Compare(
                relation,
                self.expression(left, 0)?,
                self.expression(right, 0)?,
            )),
            _ if &*name == "uniq" => {
                let values = operands.iter().map(|value| self.expression(value, 0));
                Ok(Condition::Uniq(values.collect::<Result<_, _>>()?))
            }
            (_, _, [only]) if &*name == "new" => Ok(Condition::New(self.variable(only)?)),
            // An operation may have its result as a last argument: `'+'(X,1,Y)`, `num(H,N)`.
            (_, _, [operands @ .., result])
                if let Some(value) = self.operation(&name, operands, 0)? =>
            {
                Ok(Condition::Compare(
                    Relation::SameGround,
                    self.expression(result, 0)?,
                    value,
                ))
            }
            // So may a constant that cannot be taken for a test: `5(X)`, `'a'(X)`.
            (_, _, [result]) if !self.text[node.span.range()].starts_with(char::is_lowercase) => {
                Ok(Condition::Compare(
                    Relation::SameGround,
                    self.expression(result, 0)?,
                    constant(name),
                ))
            }
            _ => Err(self.unknown(node, "test")),
        }
    }

    fn variable(&mut self, node: &'a Node) -> Result<Name, Fault> {
        let node = self.tree.ungroup(node);
        if !matches!(node.kind, Kind::Link | Kind::Context | Kind::Hyperlink) {
            return Err(Fault::new(
                "conflicting-types",
                node.span,
                "a variable that is a hyperlink belongs here",
            )
            .hint("write a link, a $x or a !H"));
        }
        let variable = &self.text[node.span.range()];
        self.guard.variables.push((variable, node.span));
        Ok(self.names.get(variable))
    }

    /// `None` if there is no operation of this name and arity.
    fn operation(
        &mut self,
        name: &str,
        operands: &[&'a Node],
        depth: usize,
    ) -> Result<Option<Expression>, Fault> {
        if let ("num", [only]) = (name, operands) {
            return Ok(Some(Expression::Ends(self.variable(only)?)));
        }
        // A prefix plus only asks for a type, as does an operation that changes no value of it.
        let neutral = match name {
            "+" => Some((Operation::Add, "0")),
            "+." => Some((Operation::FloatMultiply, "1.0")),
            _ => None,
        };
        if let (Some((operation, neutral)), [only]) = (neutral, operands) {
            let operands = vec![self.expression(only, depth + 1)?, constant(neutral.into())];
            return Ok(Some(Expression::Apply(operation, operands)));
        }
        let is_it = |known: &Operation| (known.name(), known.arity()) == (name, operands.len());
        let Some(operation) = Operation::all().find(is_it) else {
            return Ok(None);
        };
        let operands = operands
            .iter()
            .map(|operand| self.expression(operand, depth + 1));
        Ok(Some(Expression::Apply(
            operation,
            operands.collect::<Result<_, _>>()?,
        )))
    }

    fn expression(&mut self, node: &'a Node, depth: usize) -> Result<Expression, Fault> {
        if depth > MAX_RULE_DEPTH {
            let message = format!("operations nest deeper than the limit of {MAX_RULE_DEPTH}");
            return Err(Fault::new("nesting-too-deep", node.span, message)
                .hint("give a part of the expression a name: Y=A+B, Z=Y+C"));
        }
        let node = self.tree.ungroup(node);
        if let Some(number) = self.tree.signed_number(self.text, node) {
            return Ok(constant(number));
        }
        match (node.kind, node.first_child) {
            (Kind::Link | Kind::Context | Kind::Hyperlink, _) => {
                self.variable(node).map(Expression::Variable)
            }
            (Kind::Null | Kind::Atom, None) => Ok(constant(self.name(node, 1))),
            (Kind::List, None) => Ok(constant("[]".into())),
            (Kind::Atom | Kind::Signed, first) => {
                let operands = Vec::from_iter(self.tree.run(first));
                let name = self.name(node, operands.len() + 1);
                self.operation(&name, &operands, depth)?
                    .ok_or_else(|| self.unknown(node, "operation"))
            }
            _ => Err(self.unknown(node, "operation")),
        }
    }

    fn name(&mut self, node: &Node, arity: usize) -> Name {
        self.names.of_atom(&self.text[node.span.range()], arity)
    }

    fn unknown(&self, node: &Node, what: &str) -> Fault {
        let written = &self.text[node.span.range()];
        let refused = match written {
            "new" | "make" | "hlink" => {
                Some(("hyperlink-attribute", "the attribute of a hyperlink"))
            }
            "hlground" => Some(("hlground", "`hlground`")),
            "class" => Some(("class", "`class`")),
            _ => None,
        };
        if let Some((code, feature)) = refused {
            return slips::unsupported(code, node.span, feature, "remove it from the guard");
        }
        let message = match self.tree.run(node.first_child).count() {
            arity @ 1.. if node.kind == Kind::Atom => {
                format!(
                    "a guard has no {what} `{}` of arity {arity}",
                    brief(written)
                )
            }
            _ => format!("a guard has no {what} `{}`", brief(written)),
        };
        let (code, hint) = match (what, written) {
            ("test", "!=") => (
                "unknown-test",
                "write =\\= for integers, \\== for unary atoms, or \\= for ground graphs",
            ),
            ("test", _) => (
                "unknown-test",
                "the tests are int, float, string, unary, ground, hlink, new and uniq, and the comparisons, such as < =< =:= =\\= == and =",
            ),
            _ => (
                "unknown-operation",
                "a guard computes with numbers and unary atoms; match a term in the head, or build it in the body",
            ),
        };
        Fault::new(code, node.span, message).hint(hint)
    }
}
