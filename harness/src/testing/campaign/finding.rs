//! From a breach to a shrunk corpus case.

use std::collections::BTreeMap;

use itertools::Itertools;
use qlmntal_reference::Budget;
use qlmntal_spec::{Program, Reading, Successor};

use super::{
    case::{Attempt, Breach, Cases},
    report::Found,
};
use crate::testing::{
    corpus::{Answer, Case, Finding},
    draft::source::{self, Flags},
    feature::Features,
    generate::{Profile, dice::mix_text},
    property::{Fault, Trial, Verdict, catch_panic, distinct},
    shrink::{self, tidy},
};

/// The seeds that a candidate is tried with, since an edit shifts a property's random choices.
const SEEDS_PER_CANDIDATE: u64 = 3;

impl Cases {
    /// Shrinks the breach of case `index`, as far as it gets before `give_up`.
    pub(super) fn finding(
        &self,
        index: u64,
        profile: Option<Profile>,
        breach: Breach,
        give_up: impl Fn() -> bool,
    ) -> Found {
        let kind = breach.fault.kind;
        let case = if breach.has_hung {
            bare_case(&breach, BTreeMap::new())
        } else {
            let allowed = self.mix.features & profile.map_or(Features::PAPER, Profile::features);
            self.answered_case(&self.shrunk(breach, allowed, give_up))
        };
        Found {
            kind,
            first_case: index,
            cases: 1,
            case,
        }
    }

    fn shrunk(&self, mut breach: Breach, allowed: Features, give_up: impl Fn() -> bool) -> Breach {
        let mut last_failure = None;
        let mut fails = |program: &Program| {
            let Some(reproduced) = self.reproduce(&breach, program) else {
                return false;
            };
            last_failure = Some((program.clone(), reproduced));
            true
        };
        // A panic or an interrupt ends the shrinking, and the last program that failed stands.
        let _ =
            catch_panic(|| shrink::shrink(breach.program.clone(), allowed, &mut fails, give_up));
        if let Some((program, reproduced)) = last_failure {
            breach.program = program;
            (breach.attempt.seed, breach.fault) = reproduced;
        }
        breach
    }

    /// The case of a breach, with what both engines make of its program.
    fn answered_case(&self, breach: &Breach) -> Case {
        let (program, reading) = (&breach.program, breach.attempt.reading);
        let by_reference = |reading| {
            answer(|| {
                qlmntal_reference::successors(program, reading, &Budget::default())
                    .map_err(|error| error.to_string())
            })
        };
        let by_subject = answer(|| {
            self.subject
                .step(program, reading)
                .map_err(|error| error.to_string())
        });
        let [printed, repaired] = [Reading::Printed, Reading::Repaired].map(by_reference);
        let expected = if reading == Reading::Printed {
            &printed
        } else {
            &repaired
        };
        let answers = BTreeMap::from([
            ("reference".into(), expected.clone()),
            (self.subject.name().into(), by_subject),
        ]);
        let mut case = bare_case(breach, answers);
        if let (Answer::Successors(printed), Answer::Successors(repaired)) = (printed, repaired) {
            case.repaired = (repaired != printed).then_some(repaired);
            case.successors = Some(printed);
        }
        case
    }

    /// A fault of the same kind in `program`, and the seed that gives it.
    fn reproduce(&self, breach: &Breach, program: &Program) -> Option<(u64, Fault)> {
        let Attempt {
            property,
            reading,
            seed,
        } = breach.attempt;
        let tries = if property.is_random() {
            SEEDS_PER_CANDIDATE
        } else {
            1
        };
        (seed..seed + tries).find_map(|seed| {
            let trial = Trial::new(program, reading, seed, &*self.subject);
            match property.check(&trial, &Budget::new(self.plan.budget)) {
                Verdict::Fails(fault) if fault.kind == breach.fault.kind => Some((seed, fault)),
                _ => None,
            }
        })
    }
}

/// The case of a breach, without expected successors. Its name is a hash of its tidied text.
fn bare_case(breach: &Breach, answers: BTreeMap<String, Answer>) -> Case {
    let Attempt {
        property,
        reading,
        seed,
    } = breach.attempt;
    let (text, flags) = (source::text(&breach.program), Flags::of(&breach.program));
    let spelling = tidy::tidied(&breach.program, flags)
        .map_or_else(|| text.clone(), |tidy| source::text(&tidy));
    let hash = mix_text(breach.fault.kind as u64, &spelling) >> 32;
    let finding = Finding {
        property: property.name.into(),
        reading: Some(reading.into()),
        seed: property.is_random().then_some(seed),
        detail: Some(breach.fault.detail.clone()),
        answers,
    };
    Case {
        name: format!("{}-{hash:08x}", property.name),
        program: text,
        like_slim: flags.like_slim,
        arithmetic: flags.arithmetic,
        finding: Some(finding),
        ..Case::default()
    }
}

/// An engine's successors as a case lists them: one set over all rules.
fn answer(step: impl FnOnce() -> Result<Vec<Successor>, String>) -> Answer {
    let listed = catch_panic(|| {
        let merged = step()?
            .into_iter()
            .map(|successor| Successor {
                rule: 0,
                ..successor
            })
            .collect();
        let set = distinct(merged, &Budget::default()).map_err(|error| error.to_string())?;
        Ok(set
            .iter()
            .map(|successor| successor.process.flat().to_string())
            .sorted()
            .collect())
    });
    listed
        .unwrap_or_else(|panic| Err(panic.detail))
        .map_or_else(Answer::Failed, Answer::Successors)
}
