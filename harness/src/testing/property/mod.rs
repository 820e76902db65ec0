//! The properties that a campaign checks. Adding one is a function and a row of [`PROPERTIES`].

mod canonical;
mod causes;
mod delay;
mod derivation;
pub(crate) mod equivalent;
mod fingerprint;
mod goal;
mod innermost;
mod invariance;
mod marks;
mod panics;
mod question;
mod run;
mod shortcuts;
mod size_limit;
mod state_space;
mod successors;
mod temporal;
mod text;
mod told_apart;
mod trial;
mod whole_space;
mod zero_steps;

use qlmntal_reference::Budget;
use qlmntal_spec::{Program, Reading};

use self::trial::Check;
pub(crate) use self::{
    fingerprint::fingerprint,
    panics::catch_panic,
    trial::{Fast, Fault, FaultKind, Subject, Trial, Verdict, distinct, search_of},
};
use crate::testing::{corpus::Finding, generate::Profile};

pub(crate) struct Property {
    pub(crate) name: &'static str,
    pub(crate) schedule: Schedule,
    /// Whether it also runs on processes too large for the reference.
    pub(crate) scales: bool,
    check: fn(&Trial<'_>, &Budget) -> Check,
}

/// Which cases get a property unless it is asked for by name.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Schedule {
    /// All, in both readings.
    Always,
    /// This many in a hundred, in one reading. No case gets two such properties.
    Share(f32),
    /// The first share, but the second among the cases of the profiles that are made for it.
    Favoured(f32, &'static [Profile], f32),
    /// None: it is known to fail, and serves to search for an example.
    OnRequest,
}

use Schedule::{Always, Favoured, OnRequest, Share};

#[rustfmt::skip]
pub(crate) const PROPERTIES: &[Property] = &[
    Property { name: "successors",       schedule: Always,    scales: false, check: successors::match_the_reference },
    Property { name: "state-space",      schedule: Favoured(3.0, Profile::LMNTAL, 10.0), scales: false, check: state_space::matches_the_reference },
    Property { name: "whole-space",      schedule: Share(0.02),  scales: false, check: whole_space::is_the_same_without_shortcuts },
    Property { name: "goal",             schedule: Share(1.0),  scales: false, check: goal::is_reached_by_a_shortest_path },
    Property { name: "question",         schedule: Share(1.0),  scales: false, check: question::leaves_the_model_alone },
    Property { name: "zero-steps",       schedule: Favoured(0.0, &[Profile::RuleSets], 5.0), scales: false, check: zero_steps::end_differently_as_in_the_reference },
    Property { name: "temporal",         schedule: Favoured(3.0, &[Profile::Machines], 30.0), scales: false, check: temporal::matches_the_definitions },
    Property { name: "causes",           schedule: Favoured(2.0, &[Profile::NearMiss], 30.0), scales: false, check: causes::are_true },
    Property { name: "run",              schedule: Favoured(11.0, Profile::LMNTAL, 15.0), scales: true,  check: run::takes_only_successors },
    Property { name: "delayed-run",      schedule: Share(6.0),  scales: true,  check: run::notices_what_comes_to_match },
    Property { name: "canonical-form",   schedule: Share(8.0),  scales: true,  check: canonical::decides_congruence },
    Property { name: "congruent-process", schedule: Share(5.0), scales: true,  check: invariance::under_congruence },
    Property { name: "reworded-rule",    schedule: Share(5.0),  scales: true,  check: invariance::under_rewording },
    Property { name: "expanded-rule",    schedule: Share(5.0),  scales: true,  check: invariance::under_expansion },
    Property { name: "unrolled-rule",    schedule: Share(5.0),  scales: true,  check: invariance::under_unrolling },
    Property { name: "told-apart",       schedule: Favoured(4.0, &[Profile::Excerpts], 30.0), scales: true,  check: told_apart::changes_no_successor },
    Property { name: "shortcuts-off",    schedule: Favoured(1.0, &[Profile::Large, Profile::LargeExtensions], 30.0), scales: true,  check: shortcuts::can_be_switched_off },
    Property { name: "zero-thresholds",  schedule: Favoured(5.0, &[Profile::Tables, Profile::Edits], 15.0), scales: false, check: shortcuts::hold_at_every_size },
    Property { name: "round-trip",       schedule: Share(3.0),  scales: true,  check: text::parses_back },
    Property { name: "mutated-program",  schedule: Share(3.0),  scales: true,  check: text::parser_survives },
    Property { name: "mutated-trace",    schedule: Share(1.0),  scales: false, check: text::trace_reader_survives },
    Property { name: "size-limit",       schedule: Share(5.0),  scales: true,  check: size_limit::is_exact },
    Property { name: "derivation",       schedule: Share(0.05), scales: false, check: derivation::passes_until_it_is_changed },
    Property { name: "readings-agree",   schedule: OnRequest, scales: true,  check: successors::ignore_the_reading },
];

impl Property {
    /// Its share of the cases of a profile, in per cent, if it takes turns with others.
    pub(crate) fn share(&self, profile: Option<Profile>) -> Option<f32> {
        match self.schedule {
            Favoured(_, own, share) if profile.is_some_and(|profile| own.contains(&profile)) => {
                Some(share)
            }
            Share(share) | Favoured(share, ..) => Some(share),
            Always | OnRequest => None,
        }
    }

    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        PROPERTIES.iter().find(|property| property.name == name)
    }

    /// Whether it may make random choices of its own, from the trial's seed.
    pub(crate) fn is_random(&self) -> bool {
        self.share(None).is_some()
    }

    pub(crate) fn check(&self, trial: &Trial<'_>, budget: &Budget) -> Verdict {
        if trial.is_large() && !self.scales {
            return Verdict::NotApplicable;
        }
        match catch_panic(|| (self.check)(trial, budget)) {
            Ok(Ok(())) => Verdict::Holds,
            Ok(Err(verdict)) => verdict,
            Err(panic) => Verdict::Fails(panic),
        }
    }
}

/// Checks the property of a saved finding again, on the fast engine.
pub(crate) fn replay(finding: &Finding, program: &Program, budget: &Budget) -> Verdict {
    let Some(property) = Property::named(&finding.property) else {
        return Verdict::wrong(format!("there is no property named `{}`", finding.property));
    };
    let reading = finding.reading.map_or(Reading::Printed, Reading::from);
    match property.check(
        &Trial::new(program, reading, finding.seed.unwrap_or(0), &Fast),
        budget,
    ) {
        // Such a finding is an example, not a bug: it is right as long as it is one.
        Verdict::Fails(Fault {
            kind: FaultKind::WrongAnswer,
            ..
        }) if property.schedule == OnRequest => Verdict::Holds,
        Verdict::Holds if property.schedule == OnRequest => {
            Verdict::wrong("the program is no longer a counterexample".into())
        }
        Verdict::NotApplicable => Verdict::Inconclusive(format!(
            "`{}` does not apply to this program",
            property.name
        )),
        verdict => verdict,
    }
}
