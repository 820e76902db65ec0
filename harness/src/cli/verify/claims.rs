//! The formulas and never claims that `verify` is asked about.

use std::path::PathBuf;

use crate::{
    cli::{failure::Failure, input, output},
    model::temporal::{self, Claim, Logic, NeverClaim},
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
    /// Each with the text that reports give it. Prints the warnings about them.
    pub(super) fn read(&self, names: &[String]) -> Result<(Vec<String>, Vec<Claim>), Failure> {
        let mut claims = Vec::new();
        for text in &self.ltl {
            let formula = temporal::parse(Logic::Ltl, text, names)?;
            if let Some(warning) = temporal::grouping_warning(text, names) {
                output::diagnose(warning.as_ref());
            }
            claims.push((text.clone(), Claim::Ltl(formula)));
        }
        for text in &self.ctl {
            claims.push((
                text.clone(),
                Claim::Ctl(temporal::parse(Logic::Ctl, text, names)?),
            ));
        }
        for path in &self.never {
            let source = input::read(path)?;
            let (claim, warnings) = NeverClaim::parse(&source.name, &source.text, names)?;
            for warning in warnings {
                output::diagnose(warning.as_ref());
            }
            claims.push((source.name, Claim::Never(claim)));
        }
        Ok(claims.into_iter().unzip())
    }
}
