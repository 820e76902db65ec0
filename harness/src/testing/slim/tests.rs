//! Our side, on what SLIM 2.6.0 answered to the programs of `recorded.json`.

use std::{
    io,
    num::NonZeroUsize,
    sync::{Arc, atomic::AtomicBool},
    time::Duration,
};

use serde::Deserialize;

use super::{
    Examiner, Question, Size, Verdict,
    campaign::{Cases, Report},
    difference::Kind,
    for_slim, known,
    patterns::{EVIDENT, ONCE_SHRUNK},
    peer::{Answer, Peer},
};
use crate::testing::campaign::{Effort, Folder, Shard, Standing, Tally, run};

#[derive(Deserialize)]
struct Record {
    verdict: String,
    program: String,
    #[serde(default)]
    arithmetic: bool,
    answer: Answer,
}

fn records() -> Vec<Record> {
    serde_json::from_str(include_str!("recorded.json")).unwrap()
}

/// A peer that says the same to every program.
impl Peer for Answer {
    fn ask(&self, _: Question<'_>) -> io::Result<Answer> {
        Ok(self.clone())
    }
}

fn unshrunk(program: &str, arithmetic: bool, answer: Answer) -> Verdict {
    match Examiner::new(answer, Size::Generated)
        .compare(Question::new(program, arithmetic), Size::Generated)
    {
        Verdict::New(found) => {
            known::once_shrunk(&found).map_or(Verdict::New(found), Verdict::Known)
        }
        other => other,
    }
}

fn crash() -> Answer {
    Answer::Crashed("signal: 11 (SIGSEGV)".into())
}

#[test]
fn recorded_answers_get_their_verdicts() {
    let mut wrong = Vec::new();
    for record in records() {
        let verdict = unshrunk(&record.program, record.arithmetic, record.answer);
        let name = match verdict {
            Verdict::Same {
                has_read_final_states: true,
                ..
            } => "agreed",
            Verdict::Same { .. } => "counts-only",
            Verdict::Known(name) => name,
            Verdict::New(_) => "new",
            Verdict::Inconclusive(_) => "inconclusive",
        };
        if name != record.verdict {
            wrong.push(format!("{}: {verdict:?}", record.program));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn each_known_difference_is_recorded_and_explained() {
    let page =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/slim.md")).unwrap();
    let (page, records) = (page.replace("\\|", "|"), records());
    let names = EVIDENT
        .iter()
        .chain(ONCE_SHRUNK)
        .map(|pattern| pattern.name);
    for name in names.chain([known::STATE_KEPT_TWICE]) {
        let record = records
            .iter()
            .find(|record| record.verdict == name)
            .expect(name);
        assert!(
            page.contains(&format!("| `{name}` | `{}` |", record.program)),
            "{name}"
        );
    }
}

#[test]
fn the_answer_to_another_program_is_a_new_difference() {
    let answer = records().remove(0).answer;
    let Answer::Printed(listing) = &answer else {
        panic!("{answer:?}")
    };
    let cut_short = Answer::Printed(listing[..listing.len() - 20].into());
    for (program, answer, kind) in [
        ("a, a, b. a :- c.", answer.clone(), Kind::Counts),
        (
            "a, a, b. a :- d. b, d :- a.",
            answer.clone(),
            Kind::FinalStates,
        ),
        ("a, a, b. a :- c. b, c :- a.", cut_short, Kind::Garbage),
        ("a(1), {b(2)}.", crash(), Kind::Crash),
        (
            "a(1).",
            Answer::Crashed("signal: 8 (SIGFPE)".into()),
            Kind::Crash,
        ),
        ("a.", Answer::Refused("no".into()), Kind::Refusal),
        ("a.", Answer::TimedOut, Kind::TimeOut),
    ] {
        let verdict = unshrunk(program, false, answer);
        assert!(
            matches!(&verdict, Verdict::New(found) if found.kind == kind),
            "{program}: {verdict:?}"
        );
    }
}

#[test]
fn a_known_feature_that_is_not_the_cause_hides_nothing() {
    let question = Question::new("a(X), {0(X)}, b. b :- c.", false);
    let verdict = Examiner::new(crash(), Size::Generated).examine(question, || false);
    assert!(
        matches!(&verdict, Verdict::New(found) if found.program.len() < 8),
        "{verdict:?}"
    );
}

#[test]
fn a_space_without_end_is_inconclusive() {
    assert!(matches!(
        unshrunk("a. a :- a, a.", false, crash()),
        Verdict::Inconclusive(_)
    ));
    let mut report = Report::new(0, Shard::WHOLE);
    let same = || Verdict::Same {
        has_fired: true,
        has_read_final_states: true,
    };
    report.count(same());
    assert!(matches!(report.standing(), Standing::Passed));
    report.count(Verdict::Inconclusive(String::new()));
    assert!(matches!(report.standing(), Standing::NoVerdict(_)));
}

#[test]
fn slim_gets_what_we_mean() {
    let written = |text| for_slim(Question::new(text, false));
    for text in ["a. a :- 0.", "a, 0.", "{0}.", "a. a :- int(1) | 0."] {
        assert!(!written(text).unwrap().contains('0'), "{text}");
    }
    for text in [
        "a(1,0,2),  b([0,0]), c(1.0).",
        "a(0).  a(X) :- X > 0, Y = 0.5 | b(Y).",
    ] {
        assert_eq!(written(text).unwrap().trim_end(), text);
    }
    for text in ["a. <*>a :- b.", "a(X).", "a. 0 :- b."] {
        assert_eq!(written(text), None, "{text}");
    }
}

#[test]
fn a_campaign_groups_its_findings_resumes_and_merges_with_any_number_of_jobs() {
    static NEVER: AtomicBool = AtomicBool::new(false);
    let examiner = Examiner::new(Answer::Refused("no".into()), Size::Generated);
    let campaign = Arc::new(Cases { examiner, seed: 1 });
    let extended = |mut report: Report, cases, jobs| {
        let effort = Effort {
            jobs: NonZeroUsize::new(jobs).unwrap(),
            cases: Some(cases),
            time: None,
            findings: None,
            patience: Duration::MAX,
            interrupted: &NEVER,
        };
        let shard = report.shards().pop_first().unwrap();
        run(&campaign, &mut report, shard, &effort, |_| Ok(())).unwrap();
        report
    };
    let whole = extended(Report::new(1, Shard::WHOLE), 24, 1);
    assert_eq!((whole.cases, whole.agreed), (24, 0));
    assert!(
        whole.findings.iter().any(|found| found.group.cases > 1),
        "{whole}"
    );

    let place = tempfile::tempdir().unwrap();
    let folder = Folder::open(place.path()).unwrap();
    folder
        .save(&extended(Report::new(1, Shard::WHOLE), 9, 2))
        .unwrap();
    assert!(folder.report::<crate::testing::campaign::Report>().is_err());
    let earlier: Report = folder.report().unwrap().unwrap();
    assert!(
        folder
            .check_resumable(&earlier, &Report::new(2, Shard::WHOLE))
            .is_err()
    );
    assert_eq!(extended(earlier, 24, 3), whole);

    let [mut merged, other] =
        ["1/2", "2/2"].map(|own| extended(Report::new(1, own.parse().unwrap()), 24, 2));
    merged.merge(other).unwrap();
    assert_eq!(
        (merged.to_string(), merged.shards().len()),
        (whole.to_string(), 2)
    );
}

#[test]
fn a_report_of_an_earlier_release_resumes_whole() {
    let stored = include_str!("../../../tests/stored/0.2.0/slim/slim.json");
    let place = tempfile::tempdir().unwrap();
    std::fs::write(place.path().join("slim.json"), stored).unwrap();
    let report = Folder::open(place.path()).unwrap().report::<Report>();
    let reread = serde_json::to_value(report.unwrap().unwrap()).unwrap();
    let stored: serde_json::Value = serde_json::from_str(stored).unwrap();
    for (key, value) in stored.as_object().unwrap() {
        assert_eq!(reread[key], *value, "{key}");
    }
}
