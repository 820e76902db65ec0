//! From text to programs: `scan` the bytes, let the `reader` build a `tree` for each statement,
//! and spell out its `notation` into one of the `sinks`.

mod characters;
mod drafting;
mod grammar;
mod guard;
mod habits;
mod linking;
mod notation;
mod parser;
mod plain;
mod property;
mod quantifier;
mod reader;
mod rule_sets;
mod scan;
mod sinks;
mod slips;
mod tree;

use std::str::FromStr;

pub(crate) use reader::precedence;
pub(crate) use scan::{check_size, first_non_ascii_in_code, is_word};

use self::{grammar::Dialect, parser::read, rule_sets::Side};
use crate::{
    Diagnostic, Diagnostics, Language, Process, Program, Rule, Template, check,
    diagnostic::Source,
    tree::{Part, RuleTree, items},
};

/// The file name in errors about text that came from no file.
const NO_FILE: &str = "<text>";

/// A program that parsed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed {
    /// The process and the rules.
    pub program: Program,
    /// What is legal but may not mean what its author thinks.
    pub warnings: Vec<Diagnostic>,
}

/// Parses and checks a program of the paper's fragment. `file_name` is only quoted in the diagnostics.
pub fn parse(file_name: &str, text: &str) -> Result<Parsed, Diagnostics> {
    Language::PAPER.parse(file_name, text)
}

/// Parses a head alone, as a property of states: its links may occur once and its contexts need no
/// body. The rule that is returned rebuilds what it matches.
///
/// ```
/// let rule = qlmntal_spec::parse_property("{<^>idle,$p}")?;
/// assert_eq!(rule.to_string(), "{<^>idle, $p} :- {$p}");
/// # Ok::<(), qlmntal_spec::Diagnostics>(())
/// ```
pub fn parse_property(text: &str) -> Result<Rule, Diagnostics> {
    Ok(Language::PAPER.property(&Program::default(), text)?.0)
}

impl Language {
    /// Like [`parse`], in this language.
    pub fn parse(&self, file_name: &str, text: &str) -> Result<Parsed, Diagnostics> {
        let (program, warnings) = linking::link(self, Source::new(file_name, text))?;
        Ok(Parsed { program, warnings })
    }

    /// Parses a process as it prints. Unlike in a program, a rule in parentheses at the top level
    /// stays a part of it.
    pub fn process(&self, text: &str) -> Result<Process, Diagnostics> {
        let source = Source::new(NO_FILE, text);
        let unit = read(source, Dialect::Program, self, |parser| {
            Ok(parser.unit(Side::Process, 0))
        })?;
        Ok(unit.map_err(|faults| source.errors(faults))?.process)
    }
}

/// Parses a template of a derivation, with its notation spelt out and no well-formedness checks.
///
/// Names may carry the marks that derivations give them, which become part of the [`Name`](crate::Name):
/// `$γ`, `$p^ct`, the id atom `p^id`, and primes as in `M'`. The links that term notation stands for
/// are named `_1`, `_2` and so on.
pub fn parse_template(text: &str) -> Result<Template, Diagnostics> {
    Ok(items(&Language::PAPER.parts(text)?))
}

impl Language {
    /// Like [`parse_template`], in this language. Rules and hyperlinks are read as in a process.
    pub fn parts(&self, text: &str) -> Result<Vec<Part>, Diagnostics> {
        read(Source::new(NO_FILE, text), Dialect::Trace, self, |parser| {
            Ok(parser.only_template()?.into_tree().head)
        })
    }

    fn unchecked_rule(&self, text: &str) -> Result<RuleTree, Diagnostics> {
        read(Source::new(NO_FILE, text), Dialect::Trace, self, |parser| {
            let statement = parser.only_rule()?;
            let mut draft = parser.draft(&statement)?;
            check::spell_out_hyperlinks(&mut draft)?;
            Ok(draft.into_tree())
        })
    }
}

/// Parses `head :- body` in the way of [`parse_template`]. A rule name is ignored.
pub fn parse_unchecked_rule(text: &str) -> Result<(Template, Template), Diagnostics> {
    let rule = Language::PAPER.unchecked_rule(text)?;
    Ok((items(&rule.head), items(&rule.body)))
}

impl RuleTree {
    /// Like [`parse_unchecked_rule`], in the full language. Every `=` of the guard is a comparison.
    pub fn parse(text: &str) -> Result<Self, Diagnostics> {
        Language::FULL.unchecked_rule(text)
    }
}

impl FromStr for Program {
    type Err = Diagnostics;

    fn from_str(text: &str) -> Result<Self, Diagnostics> {
        Ok(parse(NO_FILE, text)?.program)
    }
}

impl FromStr for Process {
    type Err = Diagnostics;

    fn from_str(text: &str) -> Result<Self, Diagnostics> {
        Language::PAPER.process(text)
    }
}

impl FromStr for Rule {
    type Err = Diagnostics;

    fn from_str(text: &str) -> Result<Self, Diagnostics> {
        read(
            Source::new(NO_FILE, text),
            Dialect::Program,
            &Language::PAPER,
            |parser| {
                let statement = parser.only_rule()?;
                parser.rule(&statement)
            },
        )
    }
}
