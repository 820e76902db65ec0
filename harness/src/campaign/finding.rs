//! From a breach to a shrunk corpus case.

use std::collections::BTreeMap;

use itertools::Itertools;
use qlmntal_reference::Budget;
use qlmntal_spec::{Program, Reading, Successor};

use super::{
    case::{Breach, Cases},
    report::Found,
};
use crate::{
    corpus::{Answer, Case, Finding},
    generate::{dice::mix_text, shrink},
    property::{Fault, Trial, Verdict, catch_panic, distinct},
};

/// The seeds that a candidate is tried with, since an edit shifts a property's random choices.
const SEEDS_PER_CANDIDATE: u64 = 3;

impl Cases<'_> {
    /// Shrinks the breach of case `index`, as far as it gets before `give_up`.
    pub(super) fn finding(
        &self,
        index: u64,
        mut breach: Breach,
        give_up: impl Fn() -> bool,
    ) -> Found {
        let original = std::mem::take(&mut breach.program);
        let fails = |program: &Program| self.reproduce(&breach, program).is_some();
        let program =
            catch_panic(|| shrink::shrink(original.clone(), fails, give_up)).unwrap_or(original);
        let (seed, fault) = self
            .reproduce(&breach, &program)
            .unwrap_or((breach.seed, breach.fault));

        let text = program.to_string();
        let spelling =
            shrink::tidied(&program).map_or_else(|| text.clone(), |tidy| tidy.to_string());
        let name = format!(
            "{}-{:08x}",
            breach.property.name,
            mix_text(fault.kind as u64, &spelling) >> 32
        );
        let by_reference = |reading| {
            answer(|| {
                qlmntal_reference::successors(&program, reading, &Budget::default())
                    .map_err(|error| error.to_string())
            })
        };
        let by_subject = answer(|| {
            self.subject
                .step(&program, breach.reading)
                .map_err(|error| error.to_string())
        });
        let answers = BTreeMap::from([
            ("reference".into(), by_reference(breach.reading)),
            (self.subject.name().into(), by_subject),
        ]);
        let (successors, repaired) = match (
            by_reference(Reading::Printed),
            by_reference(Reading::Repaired),
        ) {
            (Answer::Successors(printed), Answer::Successors(repaired)) => {
                let differs = printed != repaired;
                (Some(printed), differs.then_some(repaired))
            }
            _ => (None, None),
        };
        let finding = Finding {
            property: breach.property.name.into(),
            reading: Some(breach.reading.into()),
            seed: breach.property.is_random().then_some(seed),
            detail: Some(fault.detail),
            answers,
        };
        let case = Case {
            name,
            program: text,
            successors,
            repaired,
            finding: Some(finding),
            ..Case::default()
        };
        Found {
            kind: fault.kind,
            first_case: index,
            cases: 1,
            case,
        }
    }

    /// A fault of the same kind in `program`, and the seed that gives it.
    fn reproduce(&self, breach: &Breach, program: &Program) -> Option<(u64, Fault)> {
        let tries = if breach.property.is_random() {
            SEEDS_PER_CANDIDATE
        } else {
            1
        };
        (breach.seed..breach.seed + tries).find_map(|seed| {
            let trial = Trial::new(program, breach.reading, seed, self.subject);
            match breach
                .property
                .check(&trial, &Budget::new(self.plan.budget))
            {
                Verdict::Fails(fault) if fault.kind == breach.fault.kind => Some((seed, fault)),
                _ => None,
            }
        })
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
