//! The manual tells the truth: its commands print what it shows.
//!
//! After a deliberate change of output, `UPDATE_MANUAL=1 cargo test manual` rewrites the pages.
#![cfg(unix)]

use std::{env, fs, path::Path, process::Command};

use crate::binary::{qlmntal, root};

const PAGES_WITH_SESSIONS: [&str; 3] = ["README.md", "docs/tutorial.md", "docs/commands.md"];

/// What a shell command prints on stdout and stderr together.
fn transcript(command: &str) -> String {
    let binaries = Path::new(env!("CARGO_BIN_EXE_qlmntal")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), env::var("PATH").unwrap());
    let output = Command::new("sh")
        .args(["-c", &format!("exec 2>&1; {command}")])
        .current_dir(root())
        .env("PATH", path)
        .output()
        .unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    text.lines()
        .map(|line| format!("{}\n", line.trim_end()))
        .collect()
}

/// The page with the output in its `console` blocks made afresh.
fn replayed(page: &str) -> String {
    let mut result = String::new();
    let mut is_in_session = false;
    for line in page.split_inclusive('\n') {
        if line.starts_with("```") {
            is_in_session = line == "```console\n";
            result += line;
        } else if !is_in_session {
            result += line;
        } else if let Some(command) = line.strip_prefix("$ ") {
            result += line;
            result += &transcript(command);
        }
    }
    result
}

#[test]
fn commands_print_what_the_pages_show() {
    for name in PAGES_WITH_SESSIONS {
        let path = root().join(name);
        let page = fs::read_to_string(&path).unwrap();
        assert!(page.contains("```console\n$ "), "{name} shows no command");
        let actual = replayed(&page);
        if env::var_os("UPDATE_MANUAL").is_some() {
            fs::write(path, actual).unwrap();
            continue;
        }
        for (index, (shown, printed)) in page.lines().zip(actual.lines()).enumerate() {
            assert_eq!(
                shown,
                printed,
                "{name}:{}; UPDATE_MANUAL=1 rewrites it",
                index + 1
            );
        }
        assert_eq!(page.len(), actual.len(), "{name}");
    }
}

#[test]
fn the_sample_case_file_passes() {
    let page = fs::read_to_string(root().join("docs/corpus.md")).unwrap();
    let sample = page
        .split("```yaml\n")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    assert_eq!(
        qlmntal(&["conform", "--json", "-"], sample).json()["passed"],
        3
    );
}

#[test]
fn the_table_of_limits_gives_the_real_defaults() {
    let page = fs::read_to_string(root().join("docs/commands.md")).unwrap();
    let help = ["run", "explore", "verify"]
        .map(|command| qlmntal(&[command, "-h"], "").stdout)
        .concat();
    let rows: Vec<Vec<_>> = page
        .lines()
        .filter(|line| line.starts_with("| `--max-") || line.starts_with("| `--budget"))
        .map(|line| {
            line.split(['|', '`', ' '])
                .filter(|word| !word.is_empty())
                .collect()
        })
        .collect();
    assert!(!rows.is_empty());
    for row in rows {
        let entry = help.split(&format!("{} <", row[0])).nth(1).unwrap();
        let default = entry
            .split("[default: ")
            .nth(1)
            .unwrap()
            .split([']', ','])
            .next()
            .unwrap();
        assert_eq!(row[1].replace(',', ""), default, "{}", row[0]);
    }
}
