//! The whole corpus on both engines, and that `conform` can fail.

use serde_json::Value;

use crate::binary::{Outcome, qlmntal, root};

fn conform_case(case: &str, flags: &[&str]) -> Outcome {
    conform_in_version(1, case, flags)
}

fn conform_in_version(version: u32, case: &str, flags: &[&str]) -> Outcome {
    let text = format!(
        "version: {version}\ncases:\n- name: sample\n  {}\n",
        case.replace('\n', "\n  ")
    );
    qlmntal(&[&["conform", "-"], flags].concat(), text)
}

#[test]
fn the_built_in_corpus_passes_on_both_engines_in_both_readings() {
    let outcome = qlmntal(&["conform", "--json"], "");
    assert_eq!(outcome.status, 0, "{outcome:#?}");
    let report: Value = outcome.json();
    assert_eq!(report["passed"], report["checks"]);

    let mut on_disk = 0;
    for entry in walkdir::WalkDir::new(root().join("corpus")) {
        let path = entry.unwrap().into_path();
        if path.is_file() && !path.parent().unwrap().ends_with("as-printed") {
            let text = std::fs::read_to_string(&path).unwrap();
            on_disk += text
                .lines()
                .filter(|line| {
                    line.trim_start().starts_with("program:") || line.contains(", program:")
                })
                .count()
                .max(1);
        }
    }
    assert_eq!(report["checks"], on_disk);
}

#[test]
fn a_folder_is_searched_for_programs() {
    let outcome = qlmntal(&["conform", "--json", "corpus/examples"], "");
    let programs = std::fs::read_dir(root().join("corpus/examples"))
        .unwrap()
        .count();
    assert_eq!(outcome.json()["passed"], programs);
}

#[test]
fn a_wrong_trace_fails() {
    let outcome = qlmntal(&["conform", "--json", "corpus/traces/as-printed"], "");
    assert_eq!(
        (outcome.status, &outcome.json()["passed"]),
        (1, &Value::from(0))
    );
}

#[test]
fn a_wrong_expectation_fails_on_each_engine() {
    for engine in ["fast", "reference"] {
        let outcome = conform_case(
            "program: a. a :- b.\nsuccessors: [c]",
            &["--engine", engine],
        );
        assert_eq!(outcome.status, 1);
        assert!(
            outcome.stdout.starts_with("<stdin>:3: sample: failed"),
            "{outcome:?}"
        );
        assert!(
            outcome
                .stdout
                .contains(&format!("only {engine}: b\n    only expected: c"))
        );
    }
}

#[test]
fn both_readings_are_tested_unless_one_is_chosen() {
    let case = "program: '{a},{a}. {<+>a} :- ok.'\nsuccessors: []";
    assert!(conform_case(case, &[]).stdout.contains("repaired reading"));
    assert_eq!(conform_case(case, &["--reading", "printed"]).status, 0);
    assert_eq!(
        conform_case(&format!("{case}\nrepaired: ['ok,{{a}}']"), &[]).status,
        0
    );
}

#[test]
fn a_case_file_reads_the_same_however_it_was_saved() {
    let text =
        "version: 1\r\ncases:\r\n- name: あ\r\n\tprogram:\u{a0}a. a :- b.\r\n\tsuccessors: [b]\r\n";
    let marked = format!("\u{feff}{text}");
    let utf16 = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [marked.into_bytes(), utf16] {
        assert_eq!(
            qlmntal(&["conform", "--json", "-"], bytes).json()["passed"],
            1
        );
    }
}

#[test]
fn a_finding_is_replayed() {
    let finding = |property| format!("program: a. a :- b.\nfinding: {{property: {property}}}");
    assert_eq!(conform_case(&finding("successors"), &[]).status, 0);
    assert_eq!(conform_case(&finding("no-such-property"), &[]).status, 1);
}

#[test]
fn a_refusal_must_have_the_stated_cause() {
    for (case, status) in [
        ("program: a(X) :- b.\nrefused: link-once-in-rule", 0),
        ("program: a(X) :- b.\nrefused: any", 0),
        ("program: a(X) :- b.\nrefused: guard", 1),
        ("program: a :- b.\nrefused: any", 1),
    ] {
        assert_eq!(conform_case(case, &[]).status, status, "{case}");
    }
}

#[test]
fn the_version_chooses_the_language() {
    for (case, statuses) in [
        ("program: n(X) :- X>0 | ok.\nrefused: guard", [0, 1]),
        (
            "program: n(X) :- Y>0 | ok.\nrefused: unbound-variable",
            [1, 0],
        ),
        ("program: n(X) :- X>0 | ok.\nsuccessors: []", [2, 0]),
    ] {
        let status = |version| conform_in_version(version, case, &[]).status;
        assert_eq!([1, 2].map(status), statuses, "{case}");
    }
}

#[test]
fn each_engine_is_held_to_the_counts_and_the_result() {
    for engine in ["fast", "reference"] {
        let conform = |case: &str| conform_in_version(2, case, &["--engine", engine]);
        let expecting = |keys| conform(&format!("program: a,a. a :- b.\n{keys}"));
        let right = "states: 3\ntransitions: 2\nfinal_states: 1\nfinal: b,b";
        assert_eq!(expecting(right).status, 0);
        for (wrong, complaint) in [
            ("states: 2", "`states` is 3, not 2"),
            ("transitions: 3", "`transitions` is 2, not 3"),
            ("final_states: 0", "`final_states` is 1, not 0"),
            ("final: a,b", "the results differ"),
        ] {
            let outcome = expecting(wrong);
            assert_eq!(outcome.status, 1);
            let complaint = format!("{engine}: {complaint}");
            assert!(outcome.stdout.contains(&complaint), "{outcome:?}");
        }
        assert_eq!(expecting("final:").status, 2);
    }
}

#[test]
fn a_program_without_an_end_is_not_a_pass() {
    for (case, status) in [
        ("program: a. a :- a,b.\nstates: 2", 1),
        ("program: a. a :- a.\nfinal: a", 3),
    ] {
        let flags = ["--budget", "20000", "--engine", "reference"];
        assert_eq!(conform_in_version(2, case, &flags).status, status, "{case}");
    }
}

#[cfg(unix)]
#[test]
fn another_engine_gets_the_extensions_only_on_request() {
    let cases = "version: 2\ncases:
- {name: plain, program: 'a :- b.', successors: []}
- {name: guarded, program: 'n(X) :- X>0 | b.', successors: []}
- {name: simpagation, program: 'a \\ b :- c.', successors: []}";
    let against = ["--against", r#"echo '{"successors":[]}' # {}"#];
    for (flags, passed) in [
        (&against[..], 1),
        (&[against[0], against[1], "--extensions"], 3),
        (&["--paper"], 1),
        (&[], 3),
    ] {
        let report = qlmntal(&[&["conform", "--json", "-"], flags].concat(), cases).json();
        assert_eq!(report["passed"], passed, "{flags:?}");
        assert_eq!(report["skipped"], 3 - passed, "{flags:?}");
    }
}

#[test]
fn an_exhausted_budget_is_not_a_pass() {
    let outcome = conform_case("program: a. a :- b.\nsuccessors: [b]", &["--budget", "1"]);
    assert_eq!(outcome.status, 3);
    assert!(
        outcome
            .stdout
            .contains("0 passed, 0 failed, 1 inconclusive")
    );
}

#[test]
fn a_malformed_successor_is_bad_input_at_its_line() {
    let outcome = conform_case("program: a.\nsuccessors:\n- b\n- c(", &[]);
    assert_eq!(outcome.status, 2);
    assert!(
        outcome.stderr.contains("<stdin>:7:5: sample: "),
        "{outcome:?}"
    );
}

#[test]
fn nothing_to_check_is_not_a_pass() {
    let empty = tempfile::tempdir().unwrap();
    assert_eq!(
        qlmntal(&["conform", empty.path().to_str().unwrap()], "").status,
        2
    );
    for text in ["", "version: 1\ncases: []", "version: 1\ncasse: []"] {
        assert_eq!(qlmntal(&["conform", "-"], text).status, 2, "{text}");
    }
}

#[cfg(unix)]
#[test]
fn another_engine_is_held_to_the_cases() {
    let ours = format!(
        "'{}' step --json --reading {{reading}} {{}}",
        env!("CARGO_BIN_EXE_qlmntal")
    );
    for (command, status) in [
        (&*ours, 0),
        (
            r#"echo '{"successors":[{"rule":0,"process":"b"},{"rule":0,"process":"b"}]}' # {}"#,
            0,
        ),
        (
            r#"echo '{"successors":[{"rule":1,"process":"b"}]}' # {}"#,
            1,
        ),
        (r#"echo '{"successors":[]}' # {}"#, 1),
        ("echo garbage # {}", 1),
        ("exit 3 # {}", 3),
    ] {
        let outcome = conform_case(
            "program: a. a :- b.\nsuccessors: [b]",
            &["--against", command],
        );
        assert_eq!(outcome.status, status, "{command}: {outcome:?}");
    }
}
