//! The flags by which `fuzz` and `conform` test another engine, or a part of the language.

use std::time::Duration;

use clap::{
    ValueEnum,
    builder::{PossibleValue, PossibleValuesParser, TypedValueParser},
};
use itertools::Itertools;

use super::{failure::Failure, flags::seconds, interrupt, output};
use crate::testing::{
    external::{External, Protocol},
    feature::{Feature, Features},
};

#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub(super) struct PeerFlags {
    /// Test this shell command instead. It gets a program's file for `{}` and the reading for
    /// `{reading}`, and prints the JSON of `step`
    #[arg(long, value_name = "COMMAND", group = "peer", group = "external")]
    pub(super) against: Option<String>,
    /// Test this shell command instead. It is started once, gets a line of JSON for each program,
    /// with its text and its syntax tree, and answers with a line
    #[arg(long, value_name = "COMMAND", group = "peer", group = "external")]
    pub(super) against_lines: Option<String>,
    /// Compare state spaces with SLIM's instead, on programs without quantifiers. The variables SLIM
    /// and LMNTAL name it and its compiler
    #[arg(long, group = "peer", conflicts_with_all = ["features", "without", "paper", "reading", "budget"])]
    pub(super) against_slim: bool,
    /// The seconds that the command or SLIM has for one program
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds, requires = "peer")]
    pub(super) timeout: Duration,
}

impl PeerFlags {
    pub(super) fn is_external(&self) -> bool {
        self.against.is_some() || self.against_lines.is_some()
    }

    pub(super) fn external(&self) -> Result<Option<External>, Failure> {
        let (command, protocol) = match (&self.against, &self.against_lines) {
            (Some(command), _) => (command, Protocol::Files),
            (_, Some(command)) => (command, Protocol::Lines),
            _ => return Ok(None),
        };
        Ok(Some(External::new(
            command,
            protocol,
            self.timeout,
            &interrupt::REQUESTED,
        )?))
    }
}

#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub(super) struct FeatureFlags {
    /// Only programs that rewrite multisets, or have no more than these features
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = feature_names())]
    features: Vec<Option<Feature>>,
    /// Only programs that have none of these features
    #[arg(
        long,
        value_name = "NAME",
        value_delimiter = ',',
        hide_possible_values = true
    )]
    without: Vec<Feature>,
    /// Only programs of the paper's fragment, which is what another engine gets unless more is named
    #[arg(long)]
    pub(super) paper: bool,
}

fn feature_names() -> impl TypedValueParser<Value = Option<Feature>> {
    let none = PossibleValue::new("none").alias("").help("Multisets alone");
    let each = Feature::ALL.iter().filter_map(Feature::to_possible_value);
    PossibleValuesParser::new(each.chain([none])).map(|name| Feature::from_str(&name, false).ok())
}

impl FeatureFlags {
    /// Whether they list all that a program may have.
    pub(super) fn are_listed(&self) -> bool {
        !self.features.is_empty()
    }

    pub(super) fn are_named(&self) -> bool {
        self.are_listed() || !self.without.is_empty()
    }

    /// `None` if no feature is named. Warns of each that is listed in vain.
    pub(super) fn allowed(&self) -> Result<Option<Features>, Failure> {
        let listed = Features::from_iter(self.features.iter().flatten().copied());
        let without = Features::from(self.without.clone());
        if let Some(both) = (listed & without).iter().next() {
            return Err(Failure::bad_input(format_args!(
                "both --features and --without name `{both}`"
            )));
        }
        if let Some(beyond) = (listed - Features::PAPER).iter().find(|_| self.paper) {
            return Err(Failure::bad_input(format_args!(
                "the feature `{beyond}` is beyond the paper, which --paper keeps to"
            )));
        }
        for feature in (listed - listed.usable()).iter() {
            let missing = feature.needs().iter().filter(|any| !listed.has_any(any));
            let missing = missing
                .map(|any| format!("`{}`", any.iter().format("` or `")))
                .join(" and ");
            output::note(format_args!(
                "warning: `{feature}` is not tested, since it needs {missing}"
            ));
        }
        let base = if self.are_listed() {
            listed
        } else {
            Features::ALL
        };
        Ok(self.are_named().then(|| base - without))
    }
}
