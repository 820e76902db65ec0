//! Runs the grammar piece by piece, and builds the [`Tree`] of each statement from pest's pairs.

use std::iter::Peekable;

use pest::{
    Parser,
    iterators::{Pair, Pairs},
};

use super::{
    grammar::{Dialect, Grammar, Rule},
    is_word, plain, quantifier,
    slips::{self, Stuck, Within},
    tree::{Kind, NodeId, Siblings, Statement, Tree},
};
use crate::{
    Language, check,
    fault::{Fault, Span},
};

/// No more than this many warnings are kept.
pub(super) const MAX_WARNINGS: usize = 1000;

/// The precedence of `=` and the comparisons, which do not chain.
const RELATION: u8 = 0;

/// As in LMNtal. All operators but the relations associate to the left.
pub(crate) fn precedence(operator: &str) -> u8 {
    match operator {
        "^" => 4,
        "**" | "mod" => 3,
        "*" | "/" | "*." | "/." | "logand" | "ash" => 2,
        "+" | "-" | "+." | "-." | "logior" | "logxor" => 1,
        _ => RELATION,
    }
}

/// A top-level item, with the rule name before it and the mark after it.
struct Piece {
    name: Option<Span>,
    item: Option<NodeId>,
    mark: Rule,
    /// That of the mark.
    span: Span,
}

/// The pairs directly inside one bracket.
struct Level<'t> {
    pairs: Peekable<Pairs<'t, Rule>>,
    within: Within,
}

impl<'t> Level<'t> {
    fn peek(&mut self) -> Option<Rule> {
        self.pairs.peek().map(Pair::as_rule)
    }

    fn take(&mut self, rule: Rule) -> Option<Pair<'t, Rule>> {
        self.pairs.next_if(|pair| pair.as_rule() == rule)
    }

    fn next(&mut self) -> Pair<'t, Rule> {
        self.pairs
            .next()
            .expect("the grammar ends every item and piece with a pair")
    }
}

pub(super) struct Reader<'t> {
    text: &'t str,
    /// The same, as the grammar gets it.
    input: &'t str,
    dialect: Dialect,
    is_paper: bool,
    /// Where the current piece starts; pest's offsets count from here.
    offset: usize,
    previous: Span,
    /// The statement that was read last.
    pub tree: Tree,
    pub warnings: Vec<Fault>,
    /// The first comparisons in that statement that look like a quantifier.
    pub false_quantifier: Option<Fault>,
}

impl<'t> Reader<'t> {
    pub fn new(text: &'t str, input: &'t str, dialect: Dialect, language: &Language) -> Self {
        Self {
            text,
            input,
            dialect,
            is_paper: language.is_paper,
            offset: 0,
            previous: Span::default(),
            tree: Tree::default(),
            warnings: Vec::new(),
            false_quantifier: None,
        }
    }

    /// The next statement, or `None` at the end of the text.
    pub fn statement(&mut self) -> Result<Option<Statement>, Fault> {
        self.tree.nodes.clear();
        self.tree.quantifiers.clear();
        self.tree.rules.clear();
        self.tree.rule_parts.clear();
        self.false_quantifier = None;
        let mut statement = Statement::default();
        let mut last_mark = None;
        loop {
            let Piece {
                name,
                item,
                mark,
                span,
            } = self.piece(statement.within())?;
            if last_mark.is_none() {
                statement.name = name;
                statement.start = name
                    .or(item.map(|item| self.tree[item].span))
                    .unwrap_or(span);
            } else if let Some(name) = name {
                return Err(slips::misplaced_rule_name(name));
            }
            if let Some(item) = item {
                self.tree.append(statement.last_part(), item);
            }
            match (last_mark, item, mark) {
                (None, None, Rule::EOI) if name.is_none() => return Ok(None),
                (Some(Rule::comma), None, Rule::EOI) if self.dialect == Dialect::Property => {}
                // A comma may trail, but not at the end of a file, which may have been cut short.
                (_, None, Rule::comma)
                | (Some(Rule::comma), None, Rule::EOI)
                | (None, None, Rule::period) => {
                    return Err(self.stuck(span, statement.within()).no_term());
                }
                (_, _, Rule::neck | Rule::bar | Rule::backslash) => {
                    self.divide(&mut statement, mark, span)?
                }
                _ => {}
            }
            self.offset = span.end();
            last_mark = Some(mark);
            if matches!(mark, Rule::period | Rule::EOI) {
                return complete(statement).map(Some);
            }
        }
    }

    /// Ends one part of a rule at a `\`, `:-` or `|`.
    fn divide(&mut self, statement: &mut Statement, mark: Rule, span: Span) -> Result<(), Fault> {
        if mark != Rule::neck {
            self.refuse_in_paper(span, statement.within())?;
        }
        match (mark, statement.body) {
            (Rule::neck, None) => {
                (statement.neck, statement.body) = (span, Some(Siblings::default()))
            }
            (Rule::neck, Some(_)) => return Err(slips::second_neck(span)),
            (Rule::backslash, None) if statement.kept.is_none() => {
                statement.kept = Some(std::mem::take(&mut statement.head));
            }
            (Rule::bar, Some(guard)) if statement.guard.is_none() => {
                statement.guard = Some(guard);
                statement.body = Some(Siblings::default());
            }
            _ => return Err(slips::misplaced_mark(&self.text[span.range()], span)),
        }
        Ok(())
    }

    fn piece(&mut self, within: Within) -> Result<Piece, Fault> {
        if let Some((item, mark, span)) = plain::piece(self.text, self.offset, &mut self.tree) {
            return Ok(Piece {
                name: None,
                item: Some(item),
                mark,
                span,
            });
        }
        let entry = match self.dialect {
            Dialect::Program | Dialect::Property => Rule::piece,
            Dialect::Trace => Rule::trace_piece,
        };
        // The grammar matches any text, so pest can only have run into a limit of its own.
        let pairs = Grammar::parse(entry, &self.input[self.offset..]).map_err(|error| {
            Fault::new(
                "nesting-too-deep",
                Span::character(self.text, self.offset),
                error.variant.message(),
            )
        })?;
        let mut level = Level {
            pairs: pairs.peekable(),
            within,
        };
        let name = level.take(Rule::rule_name).map(|name| self.span(&name));
        let item = match level.peek() {
            Some(
                Rule::comma | Rule::neck | Rule::period | Rule::bar | Rule::backslash | Rule::EOI,
            ) => None,
            _ => Some(self.item(&mut level)?),
        };
        let mark = level.next();
        let (mark, span) = (mark.as_rule(), self.span(&mark));
        if mark == Rule::no_separator {
            return Err(self.stuck(span, within).no_separator());
        }
        Ok(Piece {
            name,
            item,
            mark,
            span,
        })
    }

    fn item(&mut self, level: &mut Level<'t>) -> Result<NodeId, Fault> {
        if let Some(pair) = level.take(Rule::negated) {
            let span = self.span(&pair);
            self.refuse_in_paper(span, level.within)?;
            let negated = self.item(level)?;
            return Ok(self.tree.add(Kind::Negated, span, Some(negated)));
        }
        let mut quantifiers = Vec::new();
        while let Some(pair) = level.take(Rule::quantifier) {
            let span = self.span(&pair);
            check::depth(quantifiers.len() + 1, span)?;
            quantifiers.push((Kind::Quantified(self.tree.quantifiers.len() as u32), span));
            let quantifier = quantifier::read(pair, span)?;
            self.tree.quantifiers.push(quantifier);
        }
        let term = self.keyed_term(level)?;
        Ok(quantifiers.into_iter().rfold(term, |inner, (kind, span)| {
            self.tree.add(kind, span, Some(inner))
        }))
    }

    /// `a:b:T` is `a:(b:T)`. As in LMNtal, a key is a name or an integer with no quotes.
    fn keyed_term(&mut self, level: &mut Level<'t>) -> Result<NodeId, Fault> {
        let mut keys = Vec::new();
        let mut term = self.term(level, RELATION)?;
        while let Some(colon) = level.take(Rule::colon) {
            let (key, colon) = (&self.tree[term], self.span(&colon));
            if !key.is_name() || !self.text[key.span.range()].bytes().all(is_word) {
                return Err(self.stuck(colon, level.within).no_separator());
            }
            keys.push((term, colon));
            term = self.term(level, RELATION)?;
        }
        Ok(keys.into_iter().rfold(term, |value, (key, colon)| {
            self.tree.infix(Kind::Atom, key, colon, value)
        }))
    }

    /// Reads operands for as long as the operators between them have precedence `lowest` or more.
    fn term(&mut self, level: &mut Level<'t>, lowest: u8) -> Result<NodeId, Fault> {
        let mut left = self.operand(level)?;
        let mut relation = None;
        let binds = |pair: &Pair<Rule>| {
            pair.as_rule() == Rule::operator && precedence(pair.as_str()) >= lowest
        };
        while let Some(operator) = level.pairs.next_if(binds) {
            let span = self.span(&operator);
            if operator.as_str() == "><" {
                self.refuse_in_paper(span, level.within)?;
            }
            let precedence = precedence(operator.as_str());
            let right = self.term(level, precedence + 1)?;
            if precedence == RELATION
                && let Some(first) = relation.replace(span)
            {
                return Err(slips::chained_relations(self.text, first, span));
            }
            if operator.as_str() == "<" && self.false_quantifier.is_none() {
                self.false_quantifier = slips::false_quantifier(self.input, span.start());
            }
            let kind = if operator.as_str() == "=" {
                Kind::Equation
            } else {
                Kind::Atom
            };
            left = self.tree.infix(kind, left, span, right);
        }
        Ok(left)
    }

    fn operand(&mut self, level: &mut Level<'t>) -> Result<NodeId, Fault> {
        let pair = level.next();
        if pair.as_rule() == Rule::no_term {
            return Err(self.stuck(self.span(&pair), level.within).no_term());
        }
        let span = self.span(&pair);
        self.previous = span;
        if matches!(
            pair.as_rule(),
            Rule::hyperlink | Rule::rule_context | Rule::module_name
        ) {
            self.refuse_in_paper(span, level.within)?;
        }
        let (kind, children) = match pair.as_rule() {
            Rule::sign => (Kind::Signed, Some(self.operand(level)?)),
            Rule::link => (Kind::Link, None),
            Rule::hyperlink => return Ok(self.inner_name(pair, Kind::Hyperlink)),
            Rule::bare_operator => return Ok(self.inner_name(pair, Kind::Atom)),
            Rule::rule_context => (Kind::Rules, None),
            Rule::context => self.context(span, level)?,
            Rule::membrane => self.bracket(pair, Kind::Membrane)?,
            Rule::group => self.bracket(pair, Kind::Group)?,
            Rule::list => self.bracket(pair, Kind::List)?,
            _ => match level.peek() {
                Some(Rule::arguments) => self.after_name(span, level.next(), Kind::Atom)?,
                Some(Rule::named_contents) => {
                    self.after_name(span, level.next(), Kind::NamedMembrane)?
                }
                _ if pair.as_str() == "0" => (Kind::Null, None),
                _ => (Kind::Atom, None),
            },
        };
        Ok(self.tree.add(kind, span, children))
    }

    /// The `H` of `!H`, or the `*` of `(*)`.
    fn inner_name(&mut self, pair: Pair<'t, Rule>, kind: Kind) -> NodeId {
        let name = pair.into_inner().next();
        let name = self.span(&name.expect("the grammar gives it one"));
        self.tree.add(kind, name, None)
    }

    /// `$p`, or `$p[X,Y]`.
    fn context(
        &mut self,
        span: Span,
        level: &mut Level<'t>,
    ) -> Result<(Kind, Option<NodeId>), Fault> {
        let Some(links) = level.take(Rule::context_list) else {
            return Ok((Kind::Context, None));
        };
        self.refuse_in_paper(span, level.within)?;
        self.bracket(links, Kind::LinkedContext)
    }

    /// Names the extension that starts at `span`.
    fn refuse_in_paper(&self, span: Span, within: Within) -> Result<(), Fault> {
        match self.is_paper {
            true => Err(self.stuck(span, within).no_term()),
            false => Ok(()),
        }
    }

    fn after_name(
        &mut self,
        name: Span,
        bracket: Pair<'t, Rule>,
        kind: Kind,
    ) -> Result<(Kind, Option<NodeId>), Fault> {
        let start = self.span(&bracket).start();
        if self.warnings.len() < MAX_WARNINGS && self.text[name.end()..start].contains(['\n', '\r'])
        {
            self.warnings.push(slips::bracket_on_next_line(
                name,
                Span::character(self.text, start),
            ));
        }
        self.bracket(bracket, kind)
    }

    fn bracket(
        &mut self,
        pair: Pair<'t, Rule>,
        mut kind: Kind,
    ) -> Result<(Kind, Option<NodeId>), Fault> {
        let span = self.span(&pair);
        let within = match kind {
            Kind::Membrane | Kind::NamedMembrane => Within::Membrane,
            _ => Within::Brackets,
        };
        let mut level = Level {
            pairs: pair.into_inner().peekable(),
            within,
        };
        let (mut children, mut statement) = (Siblings::default(), Statement::default());
        while let Some(rule) = level.peek() {
            let is_mark = matches!(
                rule,
                Rule::neck | Rule::bar | Rule::backslash | Rule::rule_name | Rule::stable
            );
            if !is_mark && !matches!(rule, Rule::no_separator | Rule::period | Rule::bundle) {
                let item = self.item(&mut level)?;
                self.tree.append(statement.last_part(), item);
                continue;
            }
            let place = self.span(&level.next());
            match rule {
                Rule::no_separator => return Err(self.stuck(place, within).no_separator()),
                Rule::bar if kind == Kind::List => kind = Kind::ListWithTail,
                Rule::rule_name => {
                    let gap = self.text[place.end()..].find("@@").unwrap_or(0);
                    self.refuse_in_paper(Span::character(self.text, place.end() + gap), within)?;
                    statement.name = Some(place);
                }
                Rule::period => {
                    self.end_statement(std::mem::take(&mut statement), &mut children)?
                }
                Rule::bundle | Rule::stable => {
                    self.refuse_in_paper(place, within)?;
                    self.end_statement(std::mem::take(&mut statement), &mut children)?;
                    let kind = if rule == Rule::bundle {
                        Kind::Bundle
                    } else {
                        Kind::Stable
                    };
                    let last = self.tree.add(kind, place, None);
                    self.tree.append(&mut children, last);
                }
                _ => {
                    self.refuse_in_paper(place, within)?;
                    self.divide(&mut statement, rule, place)?;
                }
            }
        }
        self.end_statement(statement, &mut children)?;
        self.previous = span;
        Ok((kind, children.first))
    }

    /// Adds a statement inside brackets to their contents: its items, or one node for a rule.
    fn end_statement(
        &mut self,
        mut statement: Statement,
        contents: &mut Siblings,
    ) -> Result<(), Fault> {
        let first = statement.kept.unwrap_or(statement.head).first;
        let start = statement.name.or(first.map(|first| self.tree[first].span));
        statement.start = start.unwrap_or(statement.neck);
        if complete(statement)?.body.is_none() {
            self.tree.join(contents, statement.head);
            return Ok(());
        }
        let rule = self.tree.add(
            Kind::Rule(self.tree.rules.len() as u32),
            statement.neck,
            None,
        );
        self.tree.rules.push(statement);
        self.tree.rule_parts.push(None);
        self.tree.append(contents, rule);
        Ok(())
    }

    fn span(&self, pair: &Pair<Rule>) -> Span {
        let span = pair.as_span();
        Span::new(self.offset + span.start(), self.offset + span.end())
    }

    fn stuck(&self, rest: Span, within: Within) -> Stuck<'t> {
        Stuck {
            text: self.text,
            at: rest.start(),
            previous: self.previous,
            within,
        }
    }
}

/// Refuses what only a rule can have, if the statement has ended as none.
fn complete(statement: Statement) -> Result<Statement, Fault> {
    match (statement.name, statement.body) {
        (Some(name), None) => Err(slips::misplaced_rule_name(name)),
        (_, None) if statement.kept.is_some() => Err(slips::misplaced_mark("\\", statement.start)),
        _ => Ok(statement),
    }
}
