//! What `verify` prints.

use std::io::{self, Write};

use qlmntal_spec::model::Model;
use serde::Serialize;

use crate::{
    cli::{
        interrupt::Cut,
        path::{PathJson, write_path},
        viewer::Route,
        warning::{self, Entry},
    },
    io::{json::write_json, words::count},
    model::{
        space::Explored,
        temporal::{Claim, Counterexample, Question, Verdict},
    },
};

pub(super) struct Report<'a> {
    pub(super) explored: Explored<'a>,
    pub(super) question: &'a Question,
    /// Each formula as written, or the file of a never claim.
    pub(super) texts: &'a [String],
    pub(super) verdicts: &'a [Verdict],
    /// Those that a claim uses.
    pub(super) propositions: &'a [Held<'a>],
    pub(super) warnings: &'a [Entry],
    /// Whether the engines agree, if both gave an answer.
    pub(super) agree: Option<bool>,
}

/// In how many of the expanded states a proposition held.
#[derive(Serialize)]
pub(super) struct Held<'a> {
    pub(super) name: &'a str,
    pub(super) states: usize,
}

#[derive(Serialize)]
struct Json<'a> {
    holds: Option<bool>,
    formulas: Vec<FormulaJson<'a>>,
    states: usize,
    transitions: u64,
    complete: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    agree: Option<bool>,
    propositions: &'a [Held<'a>],
    #[serde(skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<Entry>,
    #[serde(skip_serializing_if = "Cut::is_absent")]
    cut_short: Cut,
}

#[derive(Serialize)]
struct FormulaJson<'a> {
    logic: &'static str,
    formula: &'a str,
    holds: Option<bool>,
    counterexample: Option<CounterexampleJson<'a>>,
}

#[derive(Serialize)]
struct CounterexampleJson<'a> {
    stem: PathJson<'a>,
    cycle: PathJson<'a>,
}

impl Report<'_> {
    /// Whether all claims hold, if that is known.
    pub(super) fn holds(&self) -> Option<bool> {
        let mut values = self.verdicts.iter().map(Verdict::holds);
        match values.clone().any(|holds| holds == Some(false)) {
            true => Some(false),
            false => values.all(|holds| holds.is_some()).then_some(true),
        }
    }

    fn claims(&self) -> impl Iterator<Item = (&Claim, &str, &Verdict)> {
        let texts = self.texts.iter().map(String::as_str);
        itertools::izip!(&self.question.claims, texts, self.verdicts)
    }

    /// The counterexamples.
    pub(super) fn routes(&self) -> Vec<Route> {
        let routes = self
            .claims()
            .filter_map(|(_, text, verdict)| match verdict {
                Verdict::Fails(Some(Counterexample { stem, cycle })) => Some(Route {
                    title: format!("Fails: {text}"),
                    hops: [&stem[..], cycle].concat(),
                    cycle: (!cycle.is_empty()).then(|| stem.len() - 1),
                }),
                _ => None,
            });
        routes.collect()
    }

    pub(super) fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let space = self.explored.space;
        let formulas = self.claims().map(|(claim, formula, verdict)| FormulaJson {
            logic: match claim {
                Claim::Ltl(_) => "ltl",
                Claim::Ctl(_) => "ctl",
                Claim::Never(_) => "never",
            },
            formula,
            holds: verdict.holds(),
            counterexample: match verdict {
                Verdict::Fails(Some(path)) => Some(CounterexampleJson {
                    stem: PathJson(space, &path.stem),
                    cycle: PathJson(space, &path.cycle),
                }),
                _ => None,
            },
        });
        let json = Json {
            holds: self.holds(),
            formulas: formulas.collect(),
            states: space.state_count(),
            transitions: space.transition_count(),
            complete: space.is_complete(),
            agree: self.agree,
            propositions: self.propositions,
            warnings: warning::given_and(self.warnings),
            cut_short: Cut,
        };
        write_json(out, &json)
    }

    pub(super) fn write_text(&self, out: &mut dyn Write, model: &mut dyn Model) -> io::Result<()> {
        for (claim, text, verdict) in self.claims() {
            let word = verdict
                .holds()
                .map_or("undecided", |holds| if holds { "holds" } else { "fails" });
            writeln!(out, "{word}: {text}")?;
            match verdict {
                Verdict::Fails(Some(path)) => self.write_path(out, model, claim, path)?,
                Verdict::Fails(None) => writeln!(out, "  % no one path shows it")?,
                _ => {}
            }
        }
        let space = self.explored.space;
        for Held { name, .. } in self.propositions.iter().filter(|held| held.states == 0) {
            let states = count(space.expanded_count(), "state");
            writeln!(out, "% `{name}` held in 0 of {states}")?;
        }
        writeln!(
            out,
            "% {}{}, {}{}{}",
            if space.is_complete() {
                ""
            } else {
                "explored in part: "
            },
            count(space.state_count(), "state"),
            count(space.transition_count(), "transition"),
            if self.question.fair.is_empty() {
                ""
            } else {
                "; fair paths only"
            },
            crate::cli::agreement_suffix(self.agree),
        )
    }

    fn write_path(
        &self,
        out: &mut dyn Write,
        model: &mut dyn Model,
        claim: &Claim,
        Counterexample { stem, cycle }: &Counterexample,
    ) -> io::Result<()> {
        let prefix = |number| match number == stem.len() {
            true => "  % and then for ever:\n  ",
            false => "  ",
        };
        let hops = [&stem[..], cycle].concat();
        write_path(out, model, self.explored, &hops, prefix)?;
        match claim {
            Claim::Ltl(_) | Claim::Never(_) if cycle.is_empty() => {
                writeln!(out, "  % whatever follows")
            }
            _ => Ok(()),
        }
    }
}
