//! One case of a campaign. It depends only on the plan and its index.

use std::{collections::BTreeSet, time::Duration};

use qlmntal_reference::Budget;
use qlmntal_spec::{Program, Reading};

use super::{
    Campaign, Plan, Report,
    detail::{self, Detail},
};
use crate::testing::{
    census::Census,
    generate::{
        Mix, Profile,
        dice::{Dice, mix},
        exhaustive::Enumeration,
    },
    property::{
        Fault, FaultKind, PROPERTIES, Property, Schedule, Subject, Trial, Verdict, catch_panic,
    },
};

/// The chance, in per cent, that a case is probed for the features that decided it.
const PROBED: u32 = 5;
/// How many failures of one property and kind are shrunk. Later ones are only counted.
const SHRUNK_PER_KIND: u64 = 100;

/// The cases of a plan, ready to be checked on an engine.
pub(crate) struct Cases {
    pub(super) plan: Plan,
    pub(super) subject: Box<dyn Subject + Send>,
    pub(super) mix: Mix,
    enumeration: Option<Enumeration>,
}

#[derive(Default)]
pub(crate) struct Outcome {
    pub(super) index: u64,
    pub(super) profile: Option<Profile>,
    pub(super) fired: bool,
    pub(super) verdicts: Vec<(&'static Property, Verdict)>,
    pub(super) census: Census,
    pub(super) details: BTreeSet<Detail>,
    /// Present if the case was probed.
    pub(super) decisive: Option<BTreeSet<Detail>>,
    /// The first property that failed.
    pub(super) breach: Option<Breach>,
}

/// One check of one property.
#[derive(Clone, Copy)]
pub(crate) struct Attempt {
    pub(super) property: &'static Property,
    pub(super) reading: Reading,
    pub(super) seed: u64,
}

/// What a fault outside any property is put down to.
impl Default for Attempt {
    fn default() -> Self {
        Self {
            property: &PROPERTIES[0],
            reading: Reading::Printed,
            seed: 0,
        }
    }
}

/// A program that breaks a property.
pub(super) struct Breach {
    pub(super) program: Program,
    pub(super) attempt: Attempt,
    pub(super) fault: Fault,
    /// The attempt never ended, so it must not be repeated.
    pub(super) has_hung: bool,
}

impl Outcome {
    fn of_breach(index: u64, profile: Option<Profile>, breach: Breach) -> Self {
        Self {
            index,
            profile,
            verdicts: vec![(
                breach.attempt.property,
                Verdict::Fails(breach.fault.clone()),
            )],
            breach: Some(breach),
            ..Self::default()
        }
    }
}

impl Campaign for Cases {
    type Outcome = Outcome;
    type Report = Report;

    fn count(&self) -> Option<u64> {
        self.enumeration.as_ref().map(Enumeration::len)
    }

    fn check(&self, index: u64, announce: impl Fn(Attempt), _: impl Fn() -> bool) -> Outcome {
        catch_panic(|| self.check_program(index, announce)).unwrap_or_else(|mut fault| {
            fault.detail = format!("drawing or probing case {index} {}", fault.detail);
            let breach = Breach {
                program: Program::default(),
                attempt: Attempt::default(),
                fault,
                has_hung: false,
            };
            Outcome::of_breach(index, None, breach)
        })
    }

    fn hung(&self, index: u64, attempt: Attempt, patience: Duration) -> Outcome {
        let (profile, program) = self.program(index);
        let fault = Fault {
            kind: FaultKind::TimeOut,
            detail: format!("the check had not ended after {} s", patience.as_secs_f64()),
        };
        let breach = Breach {
            program,
            attempt,
            fault,
            has_hung: true,
        };
        Outcome::of_breach(index, profile, breach)
    }

    /// Shrinks its breach, too.
    fn record(&self, report: &mut Report, outcome: Outcome, give_up: impl Fn() -> bool) {
        report.count(&outcome);
        let Some(breach) = outcome.breach else {
            return;
        };
        let alike = report.findings.iter().filter(|found| {
            let property = found.case.finding.as_ref().map(|own| &*own.property);
            found.kind == breach.fault.kind && property == Some(breach.attempt.property.name)
        });
        if alike.map(|found| found.cases).sum::<u64>() >= SHRUNK_PER_KIND {
            report.leave_unshrunk(outcome.index);
        } else {
            report.add(self.finding(outcome.index, outcome.profile, breach, give_up));
        }
    }
}

impl Cases {
    pub(crate) fn new(plan: Plan, subject: Box<dyn Subject + Send>) -> Self {
        let mix = plan.mix();
        let enumerate = |size: u8| Enumeration::up_to(size.into(), mix.features);
        Self {
            enumeration: plan.exhaustive.map(enumerate),
            mix,
            plan,
            subject,
        }
    }

    pub(crate) fn program(&self, index: u64) -> (Option<Profile>, Program) {
        match &self.enumeration {
            Some(enumeration) => (None, enumeration.program(index)),
            None => {
                let (profile, program) = self.mix.draw(mix(self.plan.seed, index));
                (Some(profile), program)
            }
        }
    }

    fn check_program(&self, index: u64, announce: impl Fn(Attempt)) -> Outcome {
        let (profile, program) = self.program(index);
        let mut dice = Dice::new(mix(!self.plan.seed, index));
        // Short, so that it survives tools that read numbers as doubles.
        let seed = dice.seed() >> 32;
        let readings = self.plan.readings.iter().copied().map(Reading::from);
        let trials =
            Trial::new(&program, Reading::Printed, seed, &*self.subject).in_readings(readings);
        let one_trial = std::slice::from_ref(dice.pick(&trials));
        let census = Census::of(&program);
        let mut outcome = Outcome {
            index,
            profile,
            census,
            details: detail::generated(&program, census.features),
            ..Outcome::default()
        };

        for property in self.schedule(profile, trials[0].is_large(), &mut dice) {
            let trials = if property.schedule == Schedule::Always {
                &trials
            } else {
                one_trial
            };
            let mut combined = Verdict::NotApplicable;
            for trial in trials {
                let attempt = Attempt {
                    property,
                    reading: trial.reading,
                    seed,
                };
                announce(attempt);
                let verdict = property.check(trial, &Budget::new(self.plan.budget));
                if let Verdict::Fails(fault) = &verdict {
                    outcome.breach = Some(Breach {
                        program: program.clone(),
                        attempt,
                        fault: fault.clone(),
                        has_hung: false,
                    });
                    combined = verdict;
                    break;
                } else if !matches!(combined, Verdict::Inconclusive(_) | Verdict::Unsupported) {
                    combined = verdict;
                }
            }
            outcome.verdicts.push((property, combined));
            if outcome.breach.is_some() {
                break;
            }
        }
        let first = trials
            .iter()
            .find(|trial| trial.known_answer().is_some())
            .unwrap_or(&trials[0]);
        if outcome.breach.is_none() {
            outcome.fired = first.answer().is_ok_and(|answer| !answer.is_empty());
            if dice.chance(PROBED) && !first.is_large() {
                outcome.decisive =
                    Some(detail::decisive(&program, first.reading, &outcome.details));
            }
        } else {
            outcome.fired = first
                .known_answer()
                .is_some_and(|answer| !answer.is_empty());
        }
        outcome
    }

    /// The properties that the plan names; otherwise those that every case gets, and one whose turn
    /// it is. A large case gets none of the first kind, so it always gets one of the second.
    fn schedule(
        &self,
        profile: Option<Profile>,
        is_large: bool,
        dice: &mut Dice,
    ) -> Vec<&'static Property> {
        let fitting = PROPERTIES
            .iter()
            .filter(|property| property.scales || !is_large);
        if !self.plan.properties.is_empty() {
            return fitting
                .filter(|property| {
                    self.plan
                        .properties
                        .iter()
                        .any(|name| name == property.name)
                })
                .collect();
        }
        let mut turns: Vec<_> = fitting
            .clone()
            .filter_map(|property| {
                Some((
                    (100.0 * property.share(profile)?).round() as u32,
                    Some(property),
                ))
            })
            .collect();
        if !is_large {
            turns.push((
                10_000_u32.saturating_sub(turns.iter().map(|(share, _)| share).sum::<u32>()),
                None,
            ));
        }
        fitting
            .filter(|property| property.schedule == Schedule::Always)
            .chain(dice.weighted(&turns))
            .collect()
    }
}
