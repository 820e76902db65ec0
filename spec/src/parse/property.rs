//! Reads a head and its guard as a property of states.

use std::ops::Range;

use super::{
    grammar::Dialect,
    parser::{Parser, empty_text, read_text, unwanted_rule},
    tree::{Siblings, Statement},
};
use crate::{
    Diagnostic, Diagnostics, Language, Program, Rule,
    check::{self, Vocabulary},
    diagnostic::Source,
    fault::Fault,
    tree::Condition,
};

const NO_BODY: &str =
    "a property is a head and at most a guard, as in n(X) :- X>0; leave out the body";

impl Language {
    /// Like [`parse_property`](crate::parse_property), in this language and with the warnings that
    /// the head would get as one of `program`. A guard follows the head as in a rule, and its `|`
    /// may be left out: `n(X) :- X>0`.
    pub fn property(
        &self,
        program: &Program,
        text: &str,
    ) -> Result<(Rule, Vec<Diagnostic>), Diagnostics> {
        self.property_in("<property>", program, text, 0..text.len())
    }

    /// Like [`property`](Self::property), for one `part` of a text that messages call `file_name`.
    #[doc(hidden)]
    pub fn property_in(
        &self,
        file_name: &str,
        program: &Program,
        text: &str,
        part: Range<usize>,
    ) -> Result<(Rule, Vec<Diagnostic>), Diagnostics> {
        let (source, start) = (Source::new(file_name, text), part.start);
        let read = read_text(&text[part], Dialect::Property, self, |parser| {
            self.checked_property(parser, program)
        });
        let (mut rule, warnings) = read.map_err(|fault| source.error(fault.shifted(start)))?;
        if self.is_like_slim {
            rule.give_contexts_bundles();
        }
        let warnings = warnings.into_iter().map(|fault| fault.shifted(start));
        Ok((rule, source.warnings(warnings.collect())))
    }

    fn checked_property(
        &self,
        parser: &mut Parser,
        program: &Program,
    ) -> Result<(Rule, Vec<Fault>), Fault> {
        let written = parser.only_statement()?.ok_or_else(empty_text)?;
        let has_items = |part: Option<Siblings>| part.is_some_and(|part| part.first.is_some());
        if self.is_paper && has_items(written.body) {
            let hint = "leave out `:-` and what follows it; the paper has no guards";
            return Err(unwanted_rule(&written).hint(hint));
        }
        if written.kept.is_some() || written.guard.is_some() && has_items(written.body) {
            return Err(unwanted_rule(&written).hint(NO_BODY));
        }
        let statement = Statement {
            guard: written.guard.or(written.body),
            body: None,
            ..written
        };
        let mut draft = parser.draft(&statement).map_err(|fault| {
            match fault.0.code == "unknown-test" && written.guard.is_none() {
                true => fault.further_hint(NO_BODY),
                false => fault,
            }
        })?;
        let mut tests = draft.guard.iter();
        if let Some((_, span)) = tests.find(|(test, _)| matches!(test, Condition::Uniq(_))) {
            let message = "a property takes no step, so it has no history for `uniq`";
            return Err(Fault::new("uniq", *span, message).hint("remove it"));
        }
        let vocabulary = Vocabulary::of(&program.process, &program.rules);
        let mut warnings = match parser.reader.false_quantifier.take() {
            Some(slip) => vec![slip],
            None => vocabulary.check_property(draft.head_words().collect()),
        };
        warnings.extend(parser.shared_underscore(&statement));
        draft.copy_head_to_body();
        Ok((check::rule(None, draft, &mut warnings)?, warnings))
    }
}
