//! The formulas and never claims that `verify` is asked about.

use std::path::PathBuf;

use miette::Report;

use crate::{
    cli::{failure::Failure, input, output},
    model::temporal::Question,
};

#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub(super) struct ClaimFlags {
    /// Check a formula of LTL, with ! && || -> <-> [] <> X U W R; may be given several times
    #[arg(long, value_name = "FORMULA", group = "claims")]
    ltl: Vec<String>,
    /// Check a formula of CTL, with ! && || -> <-> AG AF AX EG EF EX A[p U q] E[p U q]; likewise
    #[arg(long, value_name = "FORMULA", group = "claims")]
    ctl: Vec<String>,
    /// Check that no path meets the never claim in this file; likewise
    #[arg(long, value_name = "FILE", group = "claims")]
    never: Vec<PathBuf>,
}

impl ClaimFlags {
    /// Adds them to `question`, prints the warnings about them, and returns the text that reports give each.
    pub(super) fn read(&self, question: &mut Question) -> Result<Vec<String>, Failure> {
        let warn = |warnings: Vec<Report>| {
            warnings
                .iter()
                .for_each(|warning| output::diagnose(warning.as_ref()))
        };
        let mut texts = [&self.ltl[..], &self.ctl].concat();
        for text in &self.ltl {
            warn(question.add_ltl(text)?);
        }
        for text in &self.ctl {
            warn(question.add_ctl(text)?);
        }
        for path in &self.never {
            let source = input::read(path)?;
            warn(question.add_never(&source.name, &source.text)?);
            texts.push(source.name);
        }
        Ok(texts)
    }
}
