//! The flags that say how the text of a program is read.

use std::{ops::Range, path::Path, sync::Arc};

use qlmntal_spec::{Diagnostic, Diagnostics, Language, Parsed, Program, Rule};

use super::output;
use crate::{
    derivation::trace::Dialect,
    io::source::{Source, SourceError},
    model::arithmetic::Leftovers,
};

const PAPER_HINT: &str = "it is --paper that refuses this; it is read without that flag";

#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub(super) struct LanguageFlags {
    /// Refuse what the paper does not define, such as guards and rules in membranes
    #[arg(long, conflicts_with_all = ["like_slim", "arithmetic", "include"])]
    paper: bool,
    /// Give SLIM's answer where the two differ by design
    #[arg(long)]
    like_slim: bool,
    /// Compute operations on numbers wherever they stand, one step each
    #[arg(long, visible_alias = "use-builtin-rule")]
    arithmetic: bool,
    /// Take modules from this file; may be given several times
    #[arg(long, value_name = "FILE", value_parser = included)]
    include: Vec<Arc<Source>>,
}

fn included(path: &str) -> Result<Arc<Source>, SourceError> {
    let source = Source::read(Path::new(path))?;
    for warning in &source.warnings {
        output::diagnose(warning);
    }
    Ok(Arc::new(source))
}

impl LanguageFlags {
    /// The keys by which a trace says the same.
    pub(super) fn dialect(&self) -> Dialect {
        Dialect {
            like_slim: self.like_slim,
            arithmetic: self.arithmetic,
            include: self.include.iter().map(|it| it.text.clone()).collect(),
        }
    }

    pub(super) fn parse(&self, file_name: &str, text: &str) -> Result<Parsed, Diagnostics> {
        self.read(|language| language.parse(file_name, text))
    }

    pub(super) fn property(
        &self,
        file_name: &str,
        program: &Program,
        text: &str,
        head: Range<usize>,
    ) -> Result<(Rule, Vec<Diagnostic>), Diagnostics> {
        self.read(|language| language.property_in(file_name, program, text, head.clone()))
    }

    /// For the note about `--arithmetic`, unless that flag is given or ruled out.
    pub(super) fn leftovers(&self, program: &Program) -> Option<Leftovers> {
        (!self.paper && !self.arithmetic).then(|| Leftovers::of(program))?
    }

    fn full(&self) -> Language {
        let mut language = Language::FULL;
        if self.like_slim {
            language = language.like_slim();
        }
        if self.arithmetic {
            language = language.with_arithmetic();
        }
        let included = self.include.iter();
        included.fold(language, |language, source| {
            language.including(&source.name, &source.text)
        })
    }

    fn read<T>(
        &self,
        read: impl Fn(&Language) -> Result<T, Diagnostics>,
    ) -> Result<T, Diagnostics> {
        if !self.paper {
            return read(&self.full());
        }
        read(&Language::PAPER).map_err(|errors| {
            let fault = |error: &Diagnostic| (error.code(), error.line(), error.column());
            let in_any_case = read(&Language::FULL).err().into_iter().flatten();
            let in_any_case: Vec<_> = in_any_case.map(|error| fault(&error)).collect();
            errors.hinted(PAPER_HINT, |error| !in_any_case.contains(&fault(error)))
        })
    }
}
