//! Somebody else's engine under `fuzz` and `conform`.
#![cfg(unix)]

use std::{fs, path::Path};

use assert_cmd::Command;
use serde_json::Value;

use crate::{
    binary::root,
    fuzz::{BINARY, qlmntal, refusal, report},
};

fn against(command: &str, words: &str) -> Command {
    let mut fuzz = qlmntal(Path::new("."), &format!("fuzz --max-findings 1 {words}"));
    fuzz.args(["--against", command]);
    fuzz
}

#[test]
fn our_own_step_passes() {
    let report = report(
        &mut against(
            &format!("'{BINARY}' step --json --reading {{reading}} {{}}"),
            "--cases 25",
        ),
        0,
    );
    assert_eq!(report["plan"]["readings"].as_array().unwrap().len(), 2);
    assert!(report["properties"]["successors"]["held"].as_u64() > Some(20));
}

#[test]
fn each_way_to_fail_is_a_finding() {
    for (command, kind) in [
        (r#"echo '{"successors":[]}' # {}"#, "wrong-answer"),
        (
            r#"echo '{"successors":[{"rule":0,"process":"a("}]}' # {}"#,
            "garbage",
        ),
        ("cat {}", "garbage"),
        ("echo oops >&2; exit 9 # {}", "crash"),
    ] {
        let report = report(&mut against(command, "--cases 20 --profile flat"), 1);
        assert_eq!(report["findings"][0]["kind"], kind, "{command}");
        assert!(report["findings"][0]["case"]["finding"]["answers"]["reference"].is_array());
    }
    let report = report(
        &mut against(
            "sleep 60; cat {}",
            "--cases 1 --profile flat --timeout 0.05",
        ),
        1,
    );
    assert_eq!(report["findings"][0]["kind"], "time-out");
}

#[test]
fn giving_up_whenever_a_rule_fires_is_no_pass() {
    let command = format!(r#"'{BINARY}' step --json {{}} | grep -F '"successors":[]' || exit 3"#);
    for words in ["--cases 20 --profile flat", "--exhaustive 2 --cases 40"] {
        let report = report(&mut against(&command, words), 3);
        assert!(report["inconclusive"].as_u64() < report["cases"].as_u64());
    }
}

#[test]
fn the_end_of_a_long_message_is_kept() {
    let command = "(echo Traceback; seq 20000; echo KeyError) >&2; exit 1 # {}";
    let report = report(&mut against(command, "--cases 1 --profile flat"), 1);
    let detail = report["findings"][0]["case"]["finding"]["detail"].to_string();
    assert!(
        detail.contains("Traceback") && detail.contains("KeyError"),
        "{detail}"
    );
    assert!(detail.len() < 2000);
}

#[test]
fn a_command_that_cannot_work_is_bad_input() {
    assert!(refusal(&mut against("cat", "")).contains("`{}`"));
    assert!(refusal(&mut against("./no-such-engine {}", "")).contains("cannot run"));
}

#[test]
fn an_answer_may_go_beyond_the_paper() {
    let command = format!("'{BINARY}' step --json {{}}");
    let report = report(
        &mut against(
            &command,
            "--cases 60 --features links,membranes,guards,local-rules,uniq,hyperlinks",
        ),
        0,
    );
    assert!(report["pairs"]["guards,hyperlinks"]["together"].as_u64() > Some(0));
}

/// A shell script that gets each request as `$line`.
fn by_lines(folder: &Path, words: &str, script: &str) -> Command {
    let mut command = qlmntal(folder, words);
    let script = format!("echo >>started; while read -r line; do {script}; done");
    command.args(["--against-lines", &script]);
    command
}

fn starts(folder: &Path) -> usize {
    fs::read_to_string(folder.join("started"))
        .unwrap()
        .lines()
        .count()
}

const DECLINES: &str = r#"echo '{"unsupported":true}'"#;

#[test]
fn one_process_gets_all_lines_and_declining_them_all_is_no_pass() {
    let folder = tempfile::tempdir().unwrap();
    let fuzzed = report(&mut by_lines(folder.path(), "fuzz --cases 50", DECLINES), 3);
    assert_eq!(
        (&fuzzed["unsupported"], &fuzzed["inconclusive"]),
        (&50.into(), &0.into())
    );
    assert_eq!(starts(folder.path()), 1);
    let conformed = report(
        &mut by_lines(folder.path(), "conform --features none", DECLINES),
        3,
    );
    assert!(conformed["unsupported"].as_u64() > Some(2) && conformed["passed"] == 0);
}

#[test]
fn a_crash_a_hang_or_garbage_costs_one_case() {
    let cases = ["a. a :- b.", "bad. a :- b.", "c. a :- b."]
        .map(|text| format!("- {{name: '{text}', program: '{text}', states: 1}}"));
    for (misdeed, detail) in [
        ("echo oops >&2; exit 9", "oops"),
        ("exit 0", "crashed"),
        ("sleep 60", "no answer within"),
        ("echo hello; echo again", "hello"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        fs::write(
            folder.path().join("c.yaml"),
            format!("version: 2\ncases:\n{}", cases.join("\n")),
        )
        .unwrap();
        let script = format!(
            r#"case $line in *bad*) {misdeed};; *'"c"'*) echo '{{"successors":[]}}';; *) echo '{{"successors":[{{"rule":0,"process":"b"}}]}}';; esac"#
        );
        let mut command = by_lines(folder.path(), "conform c.yaml --timeout 2", &script);
        let conformed = report(command.env("RAYON_NUM_THREADS", "1"), 1);
        assert_eq!(
            (&conformed["passed"], &conformed["failed"]),
            (&2.into(), &1.into()),
            "{conformed}"
        );
        assert!(
            conformed["problems"][0]["detail"]
                .to_string()
                .contains(detail),
            "{conformed}"
        );
        assert_eq!(starts(folder.path()), 2);
    }
}

#[test]
fn nothing_but_the_named_features_is_sent_even_while_shrinking() {
    let script = r#"printf '%s\n' "$line" >>sent; echo '{"successors":[]}'"#;
    for words in ["fuzz --cases 60", "conform"] {
        let folder = tempfile::tempdir().unwrap();
        report(
            &mut by_lines(folder.path(), &format!("{words} --features greedy"), script),
            1,
        );
        let sent = fs::read_to_string(folder.path().join("sent")).unwrap();
        let text = |line| serde_json::from_str::<Value>(line).unwrap()["text"].to_string();
        let texts = Vec::from_iter(sent.lines().map(text));
        assert!(texts.iter().any(|text| text.contains("<+>")));
        for text in texts.iter().filter(|text| !text.contains('%')) {
            assert!(
                !text
                    .replace("<*>", "")
                    .replace("<+>", "")
                    .contains(['<', '{', 'M', 'X']),
                "{text}"
            );
        }
    }
}

#[test]
fn a_command_for_lines_that_cannot_run_is_bad_input() {
    let mut fuzz = qlmntal(Path::new("."), "fuzz --against-lines ./no-such-engine");
    assert!(refusal(&mut fuzz).contains("cannot run"));
}

#[test]
#[ignore = "needs python3"]
fn the_python_example_passes() {
    let run = |words: &str| {
        let mut command = qlmntal(root(), words);
        report(
            command.args(["--against-lines", "python3 harness/examples/engine.py"]),
            0,
        )
    };
    let conformed = run("conform");
    assert!(
        conformed["passed"].as_u64() > Some(50) && conformed["unsupported"].as_u64() > Some(50)
    );
    let fuzzed = run("fuzz --cases 1000 --features cardinality,negation,greedy,labels");
    assert!(fuzzed["fired"].as_u64() > Some(600) && fuzzed["unsupported"] == 0);
}
