//! Campaigns against engines that misbehave.

use std::{
    num::NonZeroUsize,
    sync::{Arc, atomic::AtomicBool},
    thread,
    time::Duration,
};

use qlmntal_reference::Budget;
use qlmntal_spec::{Program, Reading, Successor};

use super::{Cases, Effort, End, MOST_HANGS, Plan, Report, Shard, run};
use crate::testing::{
    external::StepError,
    feature::Features,
    generate::{self, Profile},
    property::{Fast, FaultKind, Subject, distinct},
};

const SEED: u64 = 1;

pub(super) type Answer = Result<Vec<Successor>, StepError>;

#[derive(Clone, Copy)]
pub(super) struct Wrong(pub(super) fn(&Program, Reading) -> Answer);

impl Subject for Wrong {
    fn name(&self) -> &'static str {
        "wrong"
    }

    fn step(&self, program: &Program, reading: Reading) -> Answer {
        // Without this, a repeated successor would give an engine away before its misreading does.
        distinct(self.0(program, reading)?, &Budget::default())
            .map_err(|error| StepError::Limit(error.to_string()))
    }
}

pub(super) fn effort(cases: u64) -> Effort {
    static NEVER: AtomicBool = AtomicBool::new(false);
    Effort {
        jobs: NonZeroUsize::MIN,
        cases: Some(cases),
        time: None,
        findings: None,
        patience: Duration::MAX,
        interrupted: &NEVER,
    }
}

pub(super) fn campaign(engine: Wrong, effort: &Effort) -> (Report, End) {
    campaign_of(Profile::SMALL, None, engine, effort)
}

pub(super) fn campaign_of(
    profiles: &[Profile],
    features: Option<Features>,
    engine: Wrong,
    effort: &Effort,
) -> (Report, End) {
    let plan = Plan {
        profiles: profiles.to_vec(),
        features,
        properties: vec!["successors".into()],
        ..Plan::new(SEED)
    };
    let mut report = Report::new(plan.clone(), Shard::WHOLE);
    let cases = Arc::new(Cases::new(plan, Box::new(engine)));
    let end = run(&cases, &mut report, Shard::WHOLE, effort, |_| Ok(())).unwrap();
    (report, end)
}

#[test]
fn the_right_engine_passes() {
    let right = Wrong(|program, reading| Fast.step(program, reading));
    assert_eq!(campaign(right, &effort(500)).0.disagreements, 0);
}

#[test]
fn panics_are_recorded_once_and_the_campaign_goes_on() {
    let panics_on_membranes = |program: &Program, reading| {
        assert!(program.process.membranes().len() == 0, "a membrane!");
        Fast.step(program, reading)
    };
    let (report, _) = campaign(Wrong(panics_on_membranes), &effort(300));
    assert_eq!(report.cases, 300);
    let [found] = &report.findings[..] else {
        panic!("not deduplicated: {report}")
    };
    assert_eq!(
        (found.kind, found.case.program.trim()),
        (FaultKind::Panic, "{}.")
    );
    assert!(report.disagreements > found.cases && !report.unshrunk_cases.is_empty());
    assert!(found.to_string().contains("a membrane!"));
}

fn hang() -> ! {
    loop {
        thread::park();
    }
}

fn case(index: u64) -> String {
    generate::program(SEED, index, Profile::SMALL).to_string()
}

#[test]
fn a_hang_is_a_finding_and_the_campaign_goes_on() {
    let hangs_once = |program: &Program, reading| {
        if reading == Reading::Repaired && program.to_string() == case(1) {
            hang()
        }
        Fast.step(program, reading)
    };
    let impatient = Effort {
        patience: Duration::from_secs(5),
        ..effort(3)
    };
    let (report, end) = campaign(Wrong(hangs_once), &impatient);
    assert_eq!((report.cases, end), (3, End::AsAsked));
    let [found] = &report.findings[..] else {
        panic!("not one finding: {report}")
    };
    assert_eq!((found.kind, found.first_case), (FaultKind::TimeOut, 1));
    assert_eq!(found.case.program, case(1));
    let reading = found
        .case
        .finding
        .as_ref()
        .and_then(|finding| finding.reading);
    assert_eq!(reading, Some(Reading::Repaired.into()));
}

#[test]
fn too_many_hangs_end_a_sitting_with_all_of_them_recorded() {
    let impatient = Effort {
        patience: Duration::from_millis(50),
        ..effort(100)
    };
    let (report, end) = campaign(Wrong(|_, _| hang()), &impatient);
    assert_eq!(end, End::TooManyHangs);
    assert_eq!(
        (report.cases, report.findings.len()),
        (MOST_HANGS as u64, MOST_HANGS)
    );
}
