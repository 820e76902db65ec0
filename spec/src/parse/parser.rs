//! Turns the statements of one text into a process and checked rules.

use std::thread;

use super::{
    drafting::Drafting,
    grammar::Dialect,
    habits::{self, Underscores},
    notation::{Names, Speller},
    reader::{MAX_WARNINGS, Reader},
    rule_sets::{self, CALLBACK, Side},
    scan,
    sinks::ProcessSink,
    tree::{Kind, Siblings, Statement},
};
use crate::{
    Diagnostics, Language, Name, Process, Rule,
    check::{self, Draft, Word},
    diagnostic::Source,
    fault::{Fault, Span},
    limits::{MAX_RULE_DEPTH, MAX_TOTAL_RULE_SIZE},
    tree::Part,
};

/// Parsing stops after this many errors.
const MAX_ERRORS: usize = 20;

/// [`read_text`] on the whole of a source.
pub(super) fn read<T: Send>(
    source: Source,
    dialect: Dialect,
    language: &Language,
    task: impl FnOnce(&mut Parser) -> Result<T, Fault> + Send,
) -> Result<T, Diagnostics> {
    read_text(source.text, dialect, language, task).map_err(|fault| source.error(fault).into())
}

/// Scans the text, and runs `task` on a stack that is deep enough for its brackets.
pub(super) fn read_text<T: Send>(
    text: &str,
    dialect: Dialect,
    language: &Language,
    task: impl FnOnce(&mut Parser) -> Result<T, Fault> + Send,
) -> Result<T, Fault> {
    /// The depth that any thread has room for.
    const SHALLOW: usize = 40;
    /// An unoptimised build takes about a quarter of this.
    const STACK_PER_LEVEL: usize = 24 << 10;

    let survey = scan::scan(text, dialect)?;
    let input = match language.is_paper {
        true => text.into(),
        false => survey.unambiguous(text),
    };
    let run = || {
        task(&mut Parser {
            text,
            language,
            directives: &survey.directives,
            reader: Reader::new(text, &input, dialect, language),
            names: Names::default(),
            rule_size: 0,
            unit: Unit::default(),
            number: 0,
            depth: 0,
            histories: Vec::new(),
        })
    };
    let depth = survey.depth;
    let result = if depth <= SHALLOW {
        run()
    } else {
        thread::scope(|scope| {
            let builder =
                thread::Builder::new().stack_size((depth + 2 * SHALLOW) * STACK_PER_LEVEL);
            let worker = builder.spawn_scoped(scope, run).map_err(|error| {
                let message =
                    format!("there is no memory for brackets nested {depth} deep: {error}");
                Fault::new("nesting-too-deep", Span::default(), message)
            })?;
            worker
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    };
    result.map_err(|fault| habits::explain(text, &survey.directives, fault))
}

/// What one file holds.
#[derive(Default)]
pub(super) struct Unit {
    pub process: Process,
    /// In file order, wherever they stand.
    pub rules: Vec<Written>,
    pub warnings: Vec<Fault>,
    /// What the heads name, but for those of modules, which are there for any program.
    pub head_words: Vec<(Word, Span)>,
    /// The first use of each module.
    pub wanted: Vec<(Name, Span)>,
    /// The first `'$callback'` that marks no zero-step rules.
    pub callback: Option<Span>,
}

pub(super) struct Written {
    pub rule: Rule,
    pub start: Span,
    pub module: Option<Name>,
}

pub(super) struct Parser<'t> {
    text: &'t str,
    language: &'t Language,
    directives: &'t [Span],
    pub reader: Reader<'t>,
    names: Names<'t>,
    /// The size of all rules so far.
    rule_size: usize,
    unit: Unit,
    /// Tells this file from the others of its program.
    number: usize,
    /// The rules around the one that is being checked.
    depth: usize,
    /// Where the rule of each history starts.
    histories: Vec<Span>,
}

impl<'t> Parser<'t> {
    /// The whole text, or every error up to the first one of syntax.
    pub fn unit(&mut self, side: Side, number: usize) -> Result<Unit, Vec<Fault>> {
        self.number = number;
        let mut process = ProcessSink::new(self.language);
        let mut underscores = Underscores::default();
        let mut errors = Vec::new();
        let directives = self.directives.iter();
        self.unit
            .warnings
            .extend(directives.map(|&comment| habits::directive(self.text, comment)));
        while errors.len() < MAX_ERRORS && self.rule_size <= MAX_TOTAL_RULE_SIZE {
            let statement = match self.reader.statement() {
                Ok(Some(statement)) => statement,
                ended => {
                    errors.extend(ended.err());
                    break;
                }
            };
            let outcome = match statement.body {
                Some(_) if side == Side::Program => self.rule(&statement).map(|rule| {
                    let start = statement.start;
                    self.unit.rules.push(Written {
                        rule,
                        start,
                        module: None,
                    });
                }),
                Some(_) => Err(unwanted_rule(&statement)),
                None => self.inner_rules(Some(statement.head), side).and_then(|()| {
                    underscores.note(self.text, &self.reader.tree, &statement);
                    process.open.clear();
                    Speller::new(self.text, &self.reader.tree, &mut self.names, &mut process)
                        .items(statement.head.first)
                }),
            };
            // Whatever else is wrong with such a statement most likely comes from that.
            match (outcome, self.reader.false_quantifier.take()) {
                (Ok(()), slip) => self.unit.warnings.extend(slip),
                (Err(fault), slip) => errors.push(slip.unwrap_or(fault)),
            }
            self.unit.warnings.truncate(MAX_WARNINGS);
            self.note_names();
        }
        if !errors.is_empty() {
            let explain = |fault| habits::explain(self.text, self.directives, fault);
            return Err(errors.into_iter().map(explain).collect());
        }
        let mut unit = std::mem::take(&mut self.unit);
        unit.warnings.append(&mut self.reader.warnings);
        unit.warnings.extend(underscores.warning());
        unit.process = process.finish();
        check::histories::check(&unit.process, &self.histories).map_err(|fault| vec![fault])?;
        unit.rules.sort_by_key(|written| written.start.start());
        Ok(unit)
    }

    /// Notes the modules and callbacks that the last statement names.
    fn note_names(&mut self) {
        if self.language.is_paper {
            return;
        }
        for node in self
            .reader
            .tree
            .nodes
            .iter()
            .filter(|node| node.kind == Kind::Atom)
        {
            let written = &self.text[node.span.range()];
            let module = written
                .starts_with(char::is_lowercase)
                .then(|| written.split_once('.'))
                .flatten();
            match module {
                Some((module, _))
                    if self
                        .unit
                        .wanted
                        .last()
                        .is_none_or(|last| *last.0 != *module) =>
                {
                    self.unit.wanted.push((module.into(), node.span));
                }
                None if written == CALLBACK => drop(self.unit.callback.get_or_insert(node.span)),
                _ => {}
            }
        }
    }

    pub fn rule(&mut self, statement: &Statement) -> Result<Rule, Fault> {
        let name = statement
            .name
            .map(|span| self.names.get(&self.text[span.range()]));
        let draft = self.draft(statement)?;
        self.rule_size += draft.expanded_size().max(1);
        if self.rule_size > MAX_TOTAL_RULE_SIZE {
            let message = format!(
                "the rules together have more than the limit of {MAX_TOTAL_RULE_SIZE} items"
            );
            return Err(Fault::new("rule-too-large", statement.start, message));
        }
        self.unit.head_words.extend(draft.head_words());
        self.unit.warnings.extend(self.shared_underscore(statement));
        let mut rule = check::rule(name, draft, &mut self.unit.warnings)?;
        if self.depth > 0 {
            rule.identify();
        }
        if self.language.is_like_slim {
            let identity = &mut rule.edit().0.identity;
            *identity = identity
                .take()
                .map(|own| own.at(self.number, statement.neck.start()));
        }
        Ok(rule)
    }

    /// The warning for a rule or a head that has `_` more than once.
    pub fn shared_underscore(&self, statement: &Statement) -> Option<Fault> {
        let mut underscores = Underscores::default();
        underscores.note(self.text, &self.reader.tree, statement);
        underscores.warning()
    }

    /// Checks and lists the rules inside one part of a statement, and names their tokens.
    fn inner_rules(&mut self, items: Option<Siblings>, side: Side) -> Result<(), Fault> {
        let Some(items) = items.filter(|_| !self.reader.tree.rules.is_empty()) else {
            return Ok(());
        };
        let mut found = rule_sets::find(self.text, &mut self.reader.tree, items, side)?;
        found.sort_by_key(|found| found.rule);
        for found in found {
            let statement = self.reader.tree.rules[found.rule];
            if self.depth == MAX_RULE_DEPTH {
                let message = format!("rules nest deeper than the limit of {MAX_RULE_DEPTH}");
                return Err(Fault::new("nesting-too-deep", statement.start, message));
            }
            let known_words = self.unit.head_words.len();
            self.depth += 1;
            let rule = self.rule(&statement);
            self.depth -= 1;
            let mut rule = rule?;
            if found.module.is_some() || found.placement.is_none() {
                self.unit.head_words.truncate(known_words);
            }
            let part = &mut self.reader.tree.rule_parts[found.rule];
            let Some(placement) = found.placement else {
                let identity = rule.tree().identity.clone();
                *part = identity.map(|identity| Part::History(identity, Vec::new()));
                self.histories.push(statement.start);
                continue;
            };
            rule.place(placement);
            *part = rule.tree().token().filter(|_| found.leaves_token);
            let (start, module) = (statement.start, found.module.map(Name::from));
            self.unit.rules.push(Written {
                rule,
                start,
                module,
            });
        }
        Ok(())
    }

    fn drafting(&mut self) -> Drafting<'_, 't> {
        Drafting {
            text: self.text,
            tree: &self.reader.tree,
            names: &mut self.names,
            language: self.language,
        }
    }

    /// A rule, or a head alone.
    pub fn draft(&mut self, statement: &Statement) -> Result<Draft, Fault> {
        for part in [statement.kept, Some(statement.head), statement.guard] {
            self.inner_rules(part, Side::Head)?;
        }
        self.inner_rules(statement.body, Side::Body)?;
        self.drafting().rule(statement)
    }

    /// Reads a text that must be one template of a derivation.
    pub fn only_template(&mut self) -> Result<Draft, Fault> {
        let statement = self.only_statement()?.unwrap_or_default();
        if statement.body.is_some() {
            return Err(unwanted_rule(&statement));
        }
        self.inner_rules(Some(statement.head), Side::Process)?;
        self.drafting().template(statement.head)
    }

    pub fn only_rule(&mut self) -> Result<Statement, Fault> {
        let statement = self.only_statement()?.ok_or_else(empty_text)?;
        let message = "a rule belongs here, and this has no `:-`";
        match statement.body {
            Some(_) => Ok(statement),
            None => Err(Fault::new("not-a-rule", statement.start, message)),
        }
    }

    /// Reads a text that must be one statement. `None` if it is empty.
    pub fn only_statement(&mut self) -> Result<Option<Statement>, Fault> {
        let statement = self.reader.statement()?;
        let tree = std::mem::take(&mut self.reader.tree);
        let false_quantifier = self.reader.false_quantifier.take();
        if let Some(extra) = self.reader.statement()? {
            return Err(Fault::new(
                "extra-statement",
                extra.start,
                "only one statement belongs here",
            )
            .hint("join items with `,`"));
        }
        self.reader.tree = tree;
        self.reader.false_quantifier = false_quantifier;
        Ok(statement)
    }
}

pub(super) fn unwanted_rule(statement: &Statement) -> Fault {
    Fault::new(
        "unwanted-rule",
        statement.start,
        "a rule does not belong here",
    )
    .hint("leave out `:-` and the body")
}

pub(super) fn empty_text() -> Fault {
    Fault::new("missing-term", Span::default(), "the text is empty")
        .hint("the empty process is written 0")
}
