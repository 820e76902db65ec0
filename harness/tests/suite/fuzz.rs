//! Campaigns as a user runs them, and the seeded property tests.

use std::{fs, path::Path, process::Stdio, thread, time::Duration};

use assert_cmd::Command;
use proptest::test_runner::{TestCaseError, TestError, TestRunner};
use qlmntal::generate::{Profile, programs};
use qlmntal_fast::Engine;
use qlmntal_spec::{Program, Reading};
use serde_json::{Value, json};

pub const BINARY: &str = env!("CARGO_BIN_EXE_qlmntal");

pub fn qlmntal(folder: &Path, words: &str) -> Command {
    let mut command = Command::new(BINARY);
    command.current_dir(folder).args(words.split_whitespace());
    command
}

/// The report without its time, which is all that may vary.
pub fn report(command: &mut Command, status: i32) -> Value {
    let ended = command.arg("--json").assert().code(status);
    let mut report: Value = serde_json::from_slice(&ended.get_output().stdout).unwrap();
    report["seconds"].take();
    report
}

pub fn refusal(command: &mut Command) -> String {
    String::from_utf8_lossy(&command.assert().code(2).get_output().stderr).into_owned()
}

fn rows<'a>(report: &'a Value, table: &str) -> &'a serde_json::Map<String, Value> {
    report[table].as_object().unwrap()
}

/// `whole-space` and `derivation` are too rare to count on, and have tests of their own.
fn properties_held(report: &Value) -> usize {
    let all = rows(report, "properties").iter();
    all.filter(|(name, row)| {
        !matches!(&name[..], "whole-space" | "derivation") && row["held"].as_u64() > Some(0)
    })
    .count()
}

#[test]
fn every_property_holds_on_a_mix_that_covers_every_feature() {
    let report = report(
        &mut qlmntal(Path::new("."), "fuzz --paper --seed 1 --cases 8000"),
        0,
    );
    assert_eq!(
        (&report["cases"], &report["disagreements"]),
        (&8000.into(), &0.into())
    );
    assert!(report["fired"].as_u64() >= Some(8000 * 60 / 100));
    assert!(report["inconclusive"].as_u64() <= Some(8000 * 2 / 100));
    assert_eq!(rows(&report, "profiles").len(), Profile::ALL.len());
    assert_eq!(
        (properties_held(&report), rows(&report, "features").len()),
        (20, 47)
    );
    for feature in [
        "<*>",
        "<^>",
        "<^> in <^>",
        "joined head links",
        "step blocked by (NegCond)",
    ] {
        assert!(
            report["features"][feature]["decided"].as_u64() > Some(0),
            "{feature} never decided"
        );
    }
}

#[test]
fn every_property_holds_beyond_the_paper_and_every_extension_decides() {
    let words = "fuzz --profile extensions --seed 1 --cases 8000";
    let report = report(&mut qlmntal(Path::new("."), words), 0);
    assert!(report["inconclusive"].as_u64() <= Some(8000 * 2 / 100));
    assert_eq!(rows(&report, "profiles").len(), Profile::EXTENSIONS.len());
    for (profile, row) in rows(&report, "profiles") {
        let [cases, fired] = ["cases", "fired"].map(|key| row[key].as_u64().unwrap());
        assert!(
            2 * fired > cases || profile == "large-extensions",
            "{profile}: {row}"
        );
    }
    assert_eq!(properties_held(&report), 20);
    for feature in [
        "value with several links",
        "comparison of integers",
        "comparison of graphs",
        "operation on floats",
        "test in a negation",
        "test on an outer value",
        "test in the greed of <*> or <+>",
        "anchor",
        "grid in the head",
        "grid in the body",
    ] {
        let row = &report["features"][feature];
        assert!(row["decided"].as_u64() > Some(0), "{feature}: {row}");
    }
}

#[test]
fn every_property_holds_on_the_rest_of_lmntal_and_every_feature_decides() {
    let words = "fuzz --profile lmntal --seed 1 --cases 12000";
    let report = report(&mut qlmntal(Path::new("."), words), 0);
    assert!(report["inconclusive"].as_u64() <= Some(12000 * 2 / 100));
    assert_eq!(rows(&report, "profiles").len(), Profile::LMNTAL.len());
    for (profile, row) in rows(&report, "profiles") {
        let [cases, fired] = ["cases", "fired"].map(|key| row[key].as_u64().unwrap());
        assert!(2 * fired > cases, "{profile}: {row}");
    }
    // `size-limit` does not apply to these features.
    assert_eq!(properties_held(&report), 20);
    for feature in [
        "closed context",
        "open context",
        "context used twice in the body",
        "rule in a membrane",
        "rule in a body",
        "@p",
        "}/",
        "system rule",
        "zero-step rule",
        "initial rule",
        "uniq",
        "history in the process",
        "hyperlink with several ends",
        "new hyperlink",
        "number of ends",
        "fusion of hyperlinks",
    ] {
        let row = &report["features"][feature];
        assert!(row["decided"].as_u64() > Some(0), "{feature}: {row}");
    }
}

#[test]
fn the_mix_leaves_the_paper_unless_something_keeps_it_there() {
    let folder = tempfile::tempdir().unwrap();
    let fuzz = |words: &str| qlmntal(folder.path(), &format!("fuzz --cases 1 {words}"));
    let mix = |command: &mut Command| -> Vec<Profile> {
        let output = command.arg("--json").output().unwrap();
        let mut report: Value = serde_json::from_slice(&output.stdout).unwrap();
        serde_json::from_value(report["plan"]["profiles"].take()).unwrap()
    };
    assert_eq!(
        mix(&mut fuzz("--out all")),
        [
            Profile::ALL,
            Profile::EXTENSIONS,
            Profile::LMNTAL,
            &[Profile::Machines, Profile::Tables, Profile::Edits]
        ]
        .concat()
    );
    assert_eq!(mix(&mut fuzz("--paper --out paper")), Profile::ALL);
    assert_eq!(mix(&mut fuzz("--out paper")), Profile::ALL);
    let against = ["--against", "exit 3 # {}"];
    assert_eq!(mix(fuzz("").args(against)), Profile::SMALL);
    assert_eq!(mix(fuzz("--profile grids").args(against)), [Profile::Grids]);
    assert_eq!(
        mix(&mut fuzz("--profile extensions --property successors")).len(),
        5
    );
    assert!(refusal(&mut fuzz("--paper --out all")).contains("another campaign"));
    assert!(refusal(&mut fuzz("--paper --profile flat,anchors")).contains("`anchors`"));
}

#[test]
fn large_graphs_and_all_small_programs_pass() {
    let large = report(
        &mut qlmntal(Path::new("."), "fuzz --profile large --cases 60"),
        0,
    );
    assert!(large["properties"]["run"]["held"].as_u64() > Some(0));
    let small = report(&mut qlmntal(Path::new("."), "fuzz --exhaustive 2"), 0);
    assert!(small["cases"].as_u64() > Some(500));
    assert_eq!(small["properties"]["successors"]["held"], small["cases"]);
}

#[test]
fn the_strategy_shrinks_a_failure_under_proptest() {
    let has_one_successor_at_most =
        |program: Program| match Engine::new(&program.rules, Reading::Printed)
            .step(&program.process)
        {
            Ok(successors) if successors.len() > 1 => Err(TestCaseError::fail("it has a choice")),
            _ => Ok(()),
        };
    let outcome =
        TestRunner::deterministic().run(&programs(&[Profile::Flat]), has_one_successor_at_most);
    let Err(TestError::Fail(_, program)) = outcome else {
        panic!("no program had a choice")
    };
    assert!(has_one_successor_at_most(program.clone()).is_err());
    assert!(program.process.atoms().len() <= 2, "{program}");
}

/// A campaign that has findings, and so tests their bookkeeping too.
const READINGS: &str = "fuzz --property readings-agree --profile negation --seed 3";

#[test]
fn it_finds_a_small_program_on_which_the_readings_differ() {
    let folder = tempfile::tempdir().unwrap();
    let words = "fuzz --paper --property readings-agree --cases 20000 --max-findings 1 --out found";
    let report = report(&mut qlmntal(folder.path(), words), 1);
    let case = &report["findings"][0]["case"];
    let program: Program = case["program"].as_str().unwrap().parse().unwrap();
    assert!(
        program.process.atoms().len() + program.process.membranes().len() <= 4,
        "{program}"
    );
    assert!(case["repaired"].is_array() && case["repaired"] != case["successors"]);

    let saved = format!("found/findings/{}.yaml", case["name"].as_str().unwrap());
    qlmntal(folder.path(), &format!("conform {saved}"))
        .assert()
        .success();
}

#[test]
fn jobs_shards_and_resumption_change_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let run = |words: &str| qlmntal(folder.path(), &format!("{READINGS} {words}"));
    let whole = report(&mut run("--cases 600 --jobs 1"), 1);
    assert_eq!(report(&mut run("--cases 600 --jobs 5"), 1), whole);

    run("--cases 250 --out resumed").output().unwrap();
    assert_eq!(report(&mut run("--cases 600 --out resumed"), 1), whole);
    let saved = fs::read_dir(folder.path().join("resumed/findings"))
        .unwrap()
        .count();
    assert_eq!(saved, whole["findings"].as_array().unwrap().len());

    for shard in 1..=3 {
        run(&format!("--cases 600 --shard {shard}/3 --out {shard}"))
            .output()
            .unwrap();
    }
    let mut merged = report(&mut qlmntal(folder.path(), "merge 2 3 1 --out merged"), 1);
    merged["shards"] = whole["shards"].clone();
    assert_eq!(merged, whole);

    assert!(refusal(&mut qlmntal(folder.path(), "merge 1 1")).contains("count twice"));
    assert!(refusal(&mut qlmntal(folder.path(), "merge 1 2 --out resumed")).contains("overwrite"));
    assert!(refusal(&mut run("--budget 7 --out resumed")).contains("`budget`"));
    assert!(refusal(&mut run("--shard 2/3 --out 1")).contains("shard 1/3"));
    fs::write(folder.path().join("later.json"), r#"{"version":2}"#).unwrap();
    assert!(refusal(&mut qlmntal(folder.path(), "merge later.json")).contains("version 2"));
}

#[test]
fn a_folder_of_another_release_is_replayed_resumed_and_merged() {
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored/campaign-v1");
    qlmntal(&stored, "conform findings").assert().success();
    let mut before = report(&mut qlmntal(&stored, "merge ."), 1);
    before["plan"]["release"] = "0.0.1".into();
    before["seconds"] = 1.into();
    let folder = tempfile::tempdir().unwrap();
    let run = |words: &str| report(&mut qlmntal(folder.path(), words), 1);
    let store = |name: &str, report: &Value| {
        fs::create_dir(folder.path().join(name)).unwrap();
        fs::write(
            folder.path().join(name).join("report.json"),
            report.to_string(),
        )
        .unwrap();
    };

    store("old", &before);
    let after = run("fuzz --property readings-agree --cases 100 --out old");
    assert_eq!(after["cases"], 100);
    assert_eq!(after["plan"]["release"], env!("CARGO_PKG_VERSION"));
    assert_eq!(after["other_releases"], serde_json::json!(["0.0.1"]));
    assert_eq!(after["findings"][0]["case"], before["findings"][0]["case"]);

    before["shards"] = serde_json::json!(["1/2"]);
    store("first", &before);
    run(&format!("{READINGS} --cases 200 --shard 2/2 --out second"));
    let merged = run("merge second first");
    assert_eq!(merged["cases"], 160);
    assert_eq!(merged["other_releases"], after["other_releases"]);
}

#[test]
fn a_killed_campaign_resumes_with_nothing_lost() {
    let folder = tempfile::tempdir().unwrap();
    let words = format!("{READINGS} --jobs 1 --cases 1000000 --out killed");
    let mut campaign = std::process::Command::new(BINARY)
        .current_dir(&folder)
        .args(words.split(' '))
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    let saved_cases = || {
        let report: Value =
            serde_json::from_slice(&fs::read(folder.path().join("killed/report.json")).ok()?)
                .unwrap();
        report["cases"].as_u64().filter(|&cases| cases > 0)
    };
    while saved_cases().is_none() && campaign.try_wait().unwrap().is_none() {
        thread::sleep(Duration::from_millis(10));
    }
    campaign.kill().unwrap();
    campaign.wait().unwrap();

    let words = format!("{READINGS} --cases {}", saved_cases().unwrap() + 400);
    let resumed = report(qlmntal(folder.path(), &words).args(["--out", "killed"]), 1);
    assert_eq!(resumed, report(&mut qlmntal(folder.path(), &words), 1));
}

#[test]
fn an_exhausted_budget_is_never_agreement() {
    let report = report(
        &mut qlmntal(Path::new("."), "fuzz --cases 20 --budget 0 --profile flat"),
        3,
    );
    assert_eq!(
        (
            &report["inconclusive"],
            &report["properties"]["successors"]["held"]
        ),
        (&20.into(), &0.into())
    );
}

#[test]
fn the_tables_are_printed_on_request() {
    for (flag, has_tables) in [("", false), ("--verbose", true)] {
        let words = format!("fuzz --cases 20 --profile flat {flag}");
        let output = qlmntal(Path::new("."), &words).output().unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        assert_eq!(text.contains("generated"), has_tables, "{text}");
        assert_eq!(text.contains("negation,greedy"), has_tables, "{text}");
        assert!(text.ends_with("0 disagreements\n"), "{text}");
    }
}

#[test]
fn features_decide_the_profiles_and_are_part_of_the_plan() {
    let folder = tempfile::tempdir().unwrap();
    let fuzz = |words: &str| qlmntal(folder.path(), &format!("fuzz --cases 300 {words}"));
    let listed = report(&mut fuzz("--features greedy,labels,uniq --out listed"), 0);
    assert_eq!(
        listed["plan"]["features"],
        json!(["greedy", "labels", "uniq"])
    );
    let pairs = Vec::from_iter(rows(&listed, "pairs").keys());
    assert_eq!(pairs, ["greedy,labels", "greedy,uniq", "labels,uniq"]);
    assert_eq!(report(&mut fuzz("--out listed"), 0), listed);
    assert!(refusal(&mut fuzz("--features greedy --out listed")).contains("`features`"));

    let without = report(&mut fuzz("--without links,negation --profile lmntal"), 0);
    let is_left_out = |pair: &String| {
        pair.split(',')
            .any(|one| ["links", "negation", "guards"].contains(&one))
    };
    assert!(!rows(&without, "pairs").keys().any(is_left_out));
    assert_eq!(report(&mut fuzz("--features none"), 0)["pairs"], json!({}));

    let small = report(
        &mut qlmntal(folder.path(), "fuzz --exhaustive 3 --features negation"),
        0,
    );
    assert!(small["cases"].as_u64() > Some(100) && small["pairs"] == json!({}));

    assert!(
        refusal(&mut fuzz("--features links --profile anchors --out new"))
            .contains("needs the features")
    );
    assert!(!folder.path().join("new").exists());
    assert!(refusal(&mut fuzz("--features links --without links")).contains("both"));
    assert!(refusal(&mut fuzz("--features guards --paper")).contains("beyond the paper"));
    let warned = fuzz("--features contexts").output().unwrap().stderr;
    assert!(String::from_utf8_lossy(&warned).contains("needs `membranes`"));
}

#[test]
fn merge_reads_campaigns_against_slim() {
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored");
    let whole: Value =
        serde_json::from_slice(&fs::read(stored.join("0.2.0/slim/slim.json")).unwrap()).unwrap();
    let folder = tempfile::tempdir().unwrap();
    for shard in 1..=2 {
        let mut half = whole.clone();
        half["shard"] = format!("{shard}/2").into();
        fs::write(
            folder.path().join(format!("{shard}.json")),
            half.to_string(),
        )
        .unwrap();
    }
    let merge = |words: &str| qlmntal(folder.path(), &format!("merge {words}"));
    merge("1.json 2.json --out both").output().unwrap();
    let both: Value =
        serde_json::from_slice(&merge("both --json").output().unwrap().stdout).unwrap();
    assert_eq!(both["agreed"], 2 * whole["agreed"].as_u64().unwrap());
    assert!(refusal(&mut merge("both 1.json")).contains("count twice"));
    assert!(refusal(merge("both").arg(stored.join("campaign-v1"))).contains("against SLIM"));
}
