//! From programs to text that parses back to the same thing.
//!
//! A process or a template is laid out as a `scene`, `folding` chooses the atoms to write as
//! subterms, and the `writer` prints the result. Nothing recurses on the size of a process.

mod folding;
mod guard;
mod leaves;
mod names;
mod notation;
mod renaming;
mod scene;
mod writer;

use std::fmt::{self, Display, Formatter};

pub use self::notation::Notation;
use self::{
    renaming::{Renaming, Sort},
    scene::Scene,
    writer::{Style, Writer},
};
use crate::{
    Item, Process, Program, Quantifier, QuantifierKind, Rule,
    tree::{Condition, Part, RuleTree, Timing, parts},
};

/// Term notation, for people. Local links get new names, none of which a free link has.
impl Display for Process {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Writer::new(&Scene::of_process(self), Style::Terms, f).side(0)
    }
}

impl Process {
    /// Flat text, for programs to read: every atom as `name(L0,L1)`, quoted unless it is a plain
    /// lower-case name, with no term, list or operator notation, and `0` when empty.
    ///
    /// ```
    /// let process: qlmntal_spec::Process = "{n(7)}".parse()?;
    /// assert_eq!(process.flat().to_string(), "{n(L0),'7'(L0)}");
    /// # Ok::<(), qlmntal_spec::Diagnostics>(())
    /// ```
    pub fn flat(&self) -> impl Display + '_ {
        fmt::from_fn(|f| Writer::new(&Scene::of_process(self), Style::Flat, f).side(0))
    }
}

/// Prints a template. Links that came from term notation are written that way again.
///
/// With `{:#}` every link is written by name and id atoms are not quoted, as in a derivation;
/// [`parse_template`](crate::parse_template) reads that back exactly.
pub fn display_template(template: &[Item]) -> impl Display + '_ {
    fmt::from_fn(|f| display_parts(&parts(template)).fmt(f))
}

/// Like [`display_template`], for the whole language.
pub fn display_parts(parts: &[Part]) -> impl Display + '_ {
    fmt::from_fn(|f| Writer::new(&Scene::of_templates(&[parts]), Style::of(f), f).side(0))
}

/// Prints `head :- body` in the way of [`display_template`].
pub fn display_unchecked_rule<'a>(head: &'a [Item], body: &'a [Item]) -> impl Display + 'a {
    fmt::from_fn(move |f| write_rule(f, &parts(head), [], &parts(body), None))
}

fn write_rule<'a>(
    f: &mut Formatter<'_>,
    head: &[Part],
    guard: impl IntoIterator<Item = &'a Condition>,
    body: &[Part],
    renaming: Option<Renaming>,
) -> fmt::Result {
    let scene = Scene::of_templates(&[head, body]);
    let mut writer = Writer::new(&scene, Style::of(f), f);
    writer.renaming = renaming;
    writer.side(0)?;
    writer.text(" :- ")?;
    let text = |test: &Condition| {
        test.renamed(&mut |name| writer.renamed(Sort::Variable, name))
            .to_string()
    };
    let guard: Vec<_> = guard.into_iter().map(text).collect();
    if !guard.is_empty() {
        writer.text(&guard.join(", "))?;
        writer.text(" | ")?;
    }
    writer.side(1)
}

/// Without its name. See [`display_template`].
impl Display for RuleTree {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_rule(f, &self.head, &self.guard, &self.body, None)
    }
}

/// See [`display_template`].
impl Display for Item {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        display_template(std::slice::from_ref(self)).fmt(f)
    }
}

/// See [`display_template`].
impl Display for Part {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        display_parts(std::slice::from_ref(self)).fmt(f)
    }
}

/// Without the final period. See [`display_template`].
impl Display for Rule {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write(f, None)
    }
}

impl Rule {
    fn write(&self, f: &mut Formatter<'_>, renaming: Option<Renaming>) -> fmt::Result {
        if let Some(name) = self.name() {
            names::write(f, name, names::is_identifier(name))?;
            f.write_str(" @@ ")?;
        }
        let guard = self.analysis().tests.iter().map(|test| &test.condition);
        write_rule(f, &self.tree().head, guard, &self.analysis().body, renaming)
    }

    /// The same for all rules that differ only in the names that they bind.
    pub(crate) fn standard_text(&self) -> String {
        fmt::from_fn(|f| self.write(f, Some(Renaming::default()))).to_string()
    }
}

/// The process and then each global rule, one statement to a line. Other rules stand in those.
impl Display for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}.", self.process)?;
        for rule in self
            .rules
            .iter()
            .filter(|rule| rule.analysis().placement.at_top)
        {
            let placement = rule.analysis().placement;
            // The identity is the rule as written, without the modules that its body was given.
            let text = match &rule.tree().identity {
                Some(identity) => identity.text().to_string(),
                None => rule.to_string(),
            };
            let marker = if placement.everywhere {
                "system_ruleset, "
            } else {
                ""
            };
            match placement.timing {
                Timing::Step => write!(f, "\n{text}."),
                timing => write!(f, "\n{}.", leaves::rule_set(timing, marker, &text)),
            }?;
        }
        Ok(())
    }
}

impl Display for Quantifier {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.label)?;
        match self.kind {
            QuantifierKind::NonExistence => f.write_str("<^>"),
            QuantifierKind::Star => f.write_str("<*>"),
            QuantifierKind::Plus => f.write_str("<+>"),
            QuantifierKind::Cardinality { min: 0, max: None } => f.write_str("<?>"),
            QuantifierKind::Cardinality { min, max: None } => write!(f, "<{min},>"),
            QuantifierKind::Cardinality {
                min,
                max: Some(max),
            } if min == max => write!(f, "<{min}>"),
            QuantifierKind::Cardinality {
                min,
                max: Some(max),
            } => write!(f, "<{min},{max}>"),
        }
    }
}
