//! `draw`, and the size of a page. A shell script stands in for Graphviz, which may be absent.

use std::fs;

use crate::binary::qlmntal;

fn dot(program: &str, flags: &[&str]) -> String {
    let outcome = qlmntal(
        &[&["draw", "-", "--format", "dot"], flags].concat(),
        program,
    );
    assert_eq!(outcome.status, 0, "{}", outcome.stderr);
    outcome.stdout
}

#[test]
fn membranes_nest_and_ports_are_numbered() {
    let dot = dot("a(X,Free), m{b(Y,Y,X), {}}", &[]);
    let lines: Vec<_> = dot
        .lines()
        .skip(4)
        .map(|line| line.trim().split([';', ']']).next().unwrap())
        .collect();
    let expected = [
        r#"p0a0 [label="a""#,
        r#"subgraph cluster_p0m1 { label="m""#,
        r#"p0a1 [label="b""#,
        r#"subgraph cluster_p0m2 { label="""#,
        r#"p0e2 [label="", shape=none"#,
        "}",
        "}",
        r#"p0a0 -- p0a1 [taillabel="1", headlabel="3""#,
        r#"p0f1 [label="Free", shape=none"#,
        r#"p0a0 -- p0f1 [taillabel="2""#,
        r#"p0a1 -- p0a1 [taillabel="1", headlabel="2""#,
        "}",
    ];
    assert_eq!(lines.len(), expected.len(), "{dot}");
    for (line, start) in lines.iter().zip(expected) {
        assert!(line.starts_with(start), "{line}");
    }
}

#[test]
fn step_draws_each_successor_under_its_rule() {
    let dot = dot(
        "a,a. r @@ <1,2>a :- <1,2>b.",
        &["--step", "--engine", "both"],
    );
    assert!(dot.contains(r#"label="process (2 successors)""#));
    assert_eq!(dot.matches(r#"label="after r""#).count(), 2);
    assert_eq!(dot.matches(r#"label="b""#).count(), 3);
}

#[test]
fn names_stay_text() {
    assert!(dot(r#"'"]; x [\N&lt;'"#, &[]).contains(r#"[label="\"]; x [\\N&amp;lt;"];"#));
}

#[test]
fn too_large_a_graph_is_refused_but_for_dot() {
    let program = vec!["a"; 2001].join(",");
    let outcome = qlmntal(&["draw", "-"], &program);
    assert_eq!(outcome.status, 3);
    assert!(outcome.stderr.contains("too large to draw") && outcome.stderr.contains(".dot"));
    assert_eq!(dot(&program, &[]).matches(r#"label="a""#).count(), 2001);
}

#[test]
fn an_unknown_extension_is_refused() {
    let outcome = qlmntal(&["draw", "-", "-o", "picture.lmn"], "a");
    assert_eq!(outcome.status, 2);
    assert!(outcome.stderr.contains("no picture format"));
}

/// Runs the binary with nothing on the PATH but `script` as `dot`, and an output file that exists.
/// Returns the exit status, stderr and that file.
#[cfg(unix)]
fn with_graphviz(
    script: Option<&str>,
    args: &[&str],
    program: &str,
) -> (Option<i32>, String, String) {
    use std::os::unix::fs::PermissionsExt;

    let folder = tempfile::tempdir().unwrap();
    let (dot, out) = (folder.path().join("dot"), folder.path().join("out"));
    if let Some(script) = script {
        // Written by a child: a file that any thread here has open for writing cannot be executed.
        let mut copy = assert_cmd::Command::new("tee");
        copy.arg(&dot)
            .write_stdin(format!("#!/bin/sh\n{script}\n"))
            .assert()
            .success();
        fs::set_permissions(&dot, fs::Permissions::from_mode(0o755)).unwrap();
    }
    fs::write(&out, "old").unwrap();
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_qlmntal"));
    let output = command
        .env("PATH", folder.path())
        .args(args)
        .arg(&out)
        .write_stdin(program)
        .output()
        .unwrap();
    (
        output.status.code(),
        String::from_utf8(output.stderr).unwrap(),
        fs::read_to_string(out).unwrap(),
    )
}

#[cfg(unix)]
#[test]
fn a_missing_or_failing_graphviz_is_explained_and_loses_nothing() {
    for (script, message) in [
        (None, "apt install graphviz"),
        (
            Some("echo no fonts >&2; exit 1"),
            "Graphviz failed: no fonts",
        ),
    ] {
        let (status, stderr, file) = with_graphviz(script, &["draw", "-", "-o"], "a");
        assert_eq!((status, file.as_str()), (Some(2), "old"));
        assert!(
            stderr.contains(message) && stderr.contains("without Graphviz"),
            "{stderr}"
        );
    }
}

#[test]
fn a_page_says_when_it_holds_only_the_first_states_and_no_name_ends_its_script() {
    let program = "n(0), '</script>'. n(X) :- X<10000, Y=X+1 | n(Y).";
    let outcome = qlmntal(&["explore", "-", "--html", "-"], program);
    assert!(
        outcome.status == 0 && outcome.stderr.contains("only the first 10000 states"),
        "{}",
        outcome.stderr
    );
    assert!(outcome.stdout.contains("n(9999)") && !outcome.stdout.contains("n(10000)"));
    assert_eq!(outcome.stdout.matches("</script>").count(), 2);
}

#[cfg(unix)]
#[test]
fn the_warnings_of_graphviz_are_passed_on() {
    let script = "echo 'dot: graph is too large. Scaling by 0.1 to fit' >&2; echo '<svg></svg>'";
    let (status, stderr, file) = with_graphviz(Some(script), &["draw", "-", "-o"], "a");
    assert!(status == Some(0) && file.contains("<svg>"));
    assert!(
        stderr.contains("warning: Graphviz says: dot: graph is too large"),
        "{stderr}"
    );
}
