//! What all commands have in common.

use crate::binary::qlmntal;

#[test]
fn every_command_shows_an_example_in_its_help() {
    let help = qlmntal(&["--help"], "").stdout;
    let listing = help.split("Commands:\n").nth(1).unwrap();
    let commands: Vec<_> = listing
        .lines()
        .map_while(|line| line.split_whitespace().next())
        .filter(|&command| command != "help")
        .collect();
    assert!(commands.contains(&"completions"));
    for command in commands {
        let help = qlmntal(&[command, "--help"], "").stdout;
        let example = help.split("Example").nth(1).unwrap_or_default();
        assert!(example.contains(&format!("qlmntal {command}")), "{help}");
    }
}

#[test]
fn the_version_is_that_of_the_package() {
    let expected = format!("qlmntal {}\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(qlmntal(&["--version"], "").stdout, expected);
}

#[test]
fn completions_are_written_for_common_shells() {
    for shell in ["bash", "zsh", "fish"] {
        let script = qlmntal(&["completions", shell], "").stdout;
        assert!(script.contains("qlmntal") && script.contains("version"));
    }
}

#[test]
fn an_unknown_command_is_bad_input() {
    let outcome = qlmntal(&["frobnicate"], "");
    assert_eq!(outcome.status, 2);
    assert!(outcome.stderr.contains("frobnicate"));
}
