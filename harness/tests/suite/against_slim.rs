//! `--against-slim` where there is no SLIM.

use assert_cmd::Command;

use crate::binary::qlmntal;

#[test]
fn the_commands_say_how_to_name_slim() {
    for command in ["fuzz", "conform"] {
        for (slim, compiler, cause) in [
            ("", "", "needs the environment variable SLIM"),
            ("slim", "", "needs the environment variable LMNTAL"),
            ("slim", "Cargo.toml", "no lmntal.jar beside `Cargo.toml`"),
        ] {
            let mut call = Command::new(env!("CARGO_BIN_EXE_qlmntal"));
            call.args([command, "--against-slim"])
                .envs([("SLIM", slim), ("LMNTAL", compiler)]);
            let output = call.output().unwrap();
            let said = String::from_utf8(output.stderr).unwrap();
            assert_eq!(output.status.code(), Some(2), "{said}");
            assert!(
                said.contains(cause) && said.contains("SLIM=slim/bin/slim"),
                "{said}"
            );
        }
    }
}

#[test]
fn a_case_is_shown_without_slim() {
    let shown = qlmntal(&["fuzz", "--against-slim", "--show", "3"], "");
    assert_eq!(shown.status, 0, "{shown:?}");
    assert!(shown.stdout.contains("% Read this with --like-slim."));
}
