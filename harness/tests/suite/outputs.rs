//! Writing an output loses nothing that was there.
#![cfg(unix)]

use std::fs;

use crate::binary::{Outcome, outcome_of};

const AUT: &str = "des (0,1,2)\n(0,\"rule_0\",1)\n";

/// Runs `script` in a new folder that holds the program `p.lmn`, with the binary as `$0`.
fn shell(script: &str) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("p.lmn"), "a. a :- b.").unwrap();
    let script = format!("cd \"$1\"; {script}");
    let (binary, folder) = (
        env!("CARGO_BIN_EXE_qlmntal"),
        folder.path().to_str().unwrap(),
    );
    outcome_of("sh", &["-c", &script, binary, folder], b"")
}

#[test]
fn a_file_that_the_shell_opened_is_added_to() {
    for target in [
        "/dev/stdout >>log",
        "/dev/stderr 2>>log >&2",
        "/dev/fd/3 3>>log >>log2",
        "log >>log",
    ] {
        let log = shell(&format!(
            "echo old >log; \"$0\" explore p.lmn --aut {target}; cat log"
        ))
        .stdout;
        assert!(
            log.starts_with("old\n") && log.ends_with(AUT),
            "{target}: {log}"
        );
    }
}

#[test]
fn a_dangling_link_is_followed() {
    let script = "mkdir d; ln -s new d/link; \"$0\" explore p.lmn --aut d/link >&2; test -L d/link && cat d/new";
    assert_eq!(shell(script).stdout, AUT);
}

#[test]
fn an_output_that_would_destroy_something_is_refused() {
    for (setup, command, cause) in [
        ("chmod a-w old", "explore p.lmn --aut old", "read-only"),
        (
            "chmod a-w old",
            "draw p.lmn --format dot -o old",
            "read-only",
        ),
        (":", "explore p.lmn --aut o --dot ./o", "another export"),
        (
            "ln -s o link",
            "explore p.lmn --aut o --dot link",
            "another export",
        ),
        ("ln -s link link", "explore p.lmn --aut link", "circle"),
        (":", "draw p.lmn --format dot -o ./p.lmn", "the program"),
        (":", "explore - --aut p.lmn <p.lmn", "the program"),
        (
            "echo p=a >o2",
            "verify p.lmn --props o2 --ltl p --html o2",
            "another input",
        ),
        (
            "echo p=a >o2",
            "explore p.lmn --props o2 --dot ./o2",
            "another input",
        ),
        (
            "echo 'never { skip }' >o2",
            "verify p.lmn --never o2 --html o2",
            "another input",
        ),
        (
            "echo '{module(m). a :- b}.' >o2; ln -s o2 o3",
            "explore p.lmn --include o3 --aut o2",
            "another input",
        ),
        (
            "echo '{module(m). a :- b}.' >o2; ln o2 o3",
            "draw p.lmn --include o2 --format dot -o o3",
            "another input",
        ),
    ] {
        let outcome = shell(&format!(
            "echo old >old; {setup}; \"$0\" {command}; echo $?; cat old p.lmn; test ! -e o"
        ));
        assert_eq!(
            (outcome.status, &*outcome.stdout),
            (0, "2\nold\na. a :- b."),
            "{command}"
        );
        assert!(outcome.stderr.contains(cause), "{outcome:?}");
    }
}

#[test]
fn a_write_beyond_the_file_size_limit_fails_and_leaves_nothing() {
    let script = "echo old >old; (ulimit -f 1; \"$0\" explore p.lmn --html old >/dev/null); echo $?; cat old; ls -A";
    let outcome = shell(script);
    assert_eq!(outcome.stdout, "2\nold\nold\np.lmn\n");
    assert!(outcome.stderr.contains("cannot write old"), "{outcome:?}");
}

#[test]
fn showing_a_step_keeps_nothing_for_each_zero_step() {
    let program = "go. go :- n(3000000). {'\\$callback'(zerostep). n(X) :- X>0,Y=X-1 | n(Y)}.";
    for command in [
        "explore z.lmn --find-deadlock --threads 1",
        "run z.lmn --trace",
    ] {
        let script = format!("echo \"{program}\" >z.lmn; ulimit -v 200000; \"$0\" {command}");
        let outcome = shell(&script);
        assert!(
            outcome.status == 0 && outcome.stdout.contains("+ n(0)"),
            "{outcome:?}"
        );
    }
}
