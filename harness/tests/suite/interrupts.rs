//! Ctrl-C and SIGTERM: what was reached is printed, and nothing is left behind.
#![cfg(target_os = "linux")]

use std::{
    fs::{self, File},
    io::Read,
    process::{Child, Command, Stdio},
    thread,
    time::{Duration, Instant},
};

use itertools::Itertools;
use rustix::process::{Pid, Signal, kill_process};
use serde_json::Value;
use tempfile::TempDir;

use crate::binary::ENGINES;

const UNLIMITED: &str = "--max-work 99999999999999 --budget 99999999999999";

/// The binary at work in a folder of its own, which holds the program `p.lmn`.
struct Running {
    child: Child,
    folder: TempDir,
}

fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(start.elapsed() < Duration::from_secs(120), "never {what}");
        thread::sleep(Duration::from_millis(10));
    }
}

/// The fields of `/proc/PID/stat` from the state on.
fn stat(pid: &str) -> Option<Vec<String>> {
    let text = fs::read_to_string(format!("/proc/{pid}/stat")).ok()?;
    Some(
        text.rsplit_once(") ")?
            .1
            .split(' ')
            .map(str::to_owned)
            .collect(),
    )
}

impl Running {
    fn start<'a>(
        args: impl IntoIterator<Item = &'a str>,
        program: &str,
        stdout: Option<Stdio>,
    ) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let path = |name| folder.path().join(name);
        fs::write(path("p.lmn"), program).unwrap();
        fs::create_dir(path("tmp")).unwrap();
        let child = Command::new(env!("CARGO_BIN_EXE_qlmntal"))
            .current_dir(&folder)
            .env("TMPDIR", path("tmp"))
            .args(args)
            .stdout(stdout.unwrap_or_else(|| File::create(path("stdout")).unwrap().into()))
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        Self { child, folder }
    }

    /// Interrupts a command after a fifth of a second of its own work, however busy the machine is.
    fn interrupted(words: &str, program: &str) -> Self {
        let mut running = Self::start(words.split(' '), program, None);
        eventually("busy", || {
            let fields = stat(&running.child.id().to_string()).unwrap();
            assert_ne!(fields[0], "Z", "`{words}` ended by itself");
            fields[11].parse::<u64>().unwrap() >= 20
        });
        running.signal(Signal::INT);
        assert_eq!(running.status(), Some(3), "{words}");
        running
    }

    fn signal(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.child), signal).unwrap();
    }

    fn status(&mut self) -> Option<i32> {
        eventually("ended", || self.child.try_wait().unwrap().is_some());
        self.child.wait().unwrap().code()
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.folder.path().join(name)).unwrap_or_default()
    }

    fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// One quick step, and then the search for an odd ring in a bipartite graph, which takes for ever.
fn long_second_step() -> String {
    let nodes = (0..8).flat_map(|n| {
        let (left, right) = (
            (0..8).map(|m| format!("e(E{n}_{m})")).join(","),
            (0..8).map(|m| format!("e(E{m}_{n})")).join(","),
        );
        [format!("{{{left},l{n}}}"), format!("{{{right},r{n}}}")]
    });
    let ring = |end: &str| {
        (0..15)
            .map(|n| format!("{{e(X{n}),e(X{}),$p{n}}}", (n + 1) % 15))
            .join(",")
            + end
    };
    format!(
        "start,{}. start :- go. {} :- {}.",
        nodes.format(","),
        ring(",go"),
        ring("")
    )
}

#[test]
fn explore_reports_and_exports_what_it_reached() {
    for engine in ENGINES {
        let words =
            format!("explore p.lmn --json --json-graph graph --engine {engine} {UNLIMITED}");
        let ended = Running::interrupted(&words, "a. a :- a,b. a :- a,c. a :- a,d.");
        let (report, graph) = (ended.json("stdout"), ended.json("graph"));
        assert_eq!(
            (&report["stopped"], &graph["complete"]),
            (&"interrupted".into(), &false.into())
        );
        assert!(report["states"].as_u64() > Some(1));
        assert_eq!(report["states"], graph["states"].as_array().unwrap().len());
    }
}

#[test]
fn run_prints_the_process_that_it_reached() {
    for engine in ENGINES {
        let words =
            format!("run p.lmn --json --max-steps 99999999999 --engine {engine} {UNLIMITED}");
        let report = Running::interrupted(&words, "a. a :- b. b :- a.").json("stdout");
        let steps = report["steps"].as_u64().unwrap();
        assert!(steps > 0 && report["finished"] == false);
        assert_eq!(report["process"], ["a", "b"][steps as usize % 2]);
    }
}

#[test]
fn a_long_step_is_not_waited_for() {
    let program = long_second_step();
    let report =
        Running::interrupted(&format!("explore p.lmn --json {UNLIMITED}"), &program).json("stdout");
    assert_eq!(
        (&report["states"], &report["stopped"]),
        (&2.into(), &"interrupted".into())
    );
    let report = Running::interrupted(&format!("run p.lmn --json --trace {UNLIMITED}"), &program)
        .json("stdout");
    assert_eq!(
        (&report["steps"], report["trace"].as_array().unwrap().len()),
        (&1.into(), 2)
    );
    assert!(report["process"].as_str().unwrap().contains("go"));
}

#[test]
fn a_loop_of_initial_zero_steps_is_not_waited_for() {
    let program = "a. {'$callback'(zerostep). a :- b. b :- a}.";
    let ended = |command| {
        Running::interrupted(
            &format!("{command} p.lmn --json --max-steps 99999999999999"),
            program,
        )
    };
    let report = ended("run").json("stdout");
    assert_eq!(
        (&report["steps"], &report["finished"]),
        (&0.into(), &false.into())
    );
    for command in ["explore", "verify --ltl true"] {
        assert_eq!(ended(command).read("stdout"), "");
    }
}

#[test]
fn a_long_path_is_cut_short_and_its_verdict_stays() {
    let program = format!("{}. a :- b.", ["a"; 30_000].join(","));
    for (words, status, end) in [
        (
            "explore p.lmn --find-deadlock",
            3,
            "% found after 30000 steps",
        ),
        (
            "explore p.lmn --find-deadlock --json",
            3,
            "\"cut_short\":true}",
        ),
        ("verify p.lmn --ltl []!deadlock", 1, "% 30001 states"),
    ] {
        let mut running = Running::start(words.split(' '), &program, Some(Stdio::piped()));
        let (mut pipe, mut rest) = (running.child.stdout.take().unwrap(), String::new());
        pipe.read_exact(&mut [0]).unwrap();
        running.signal(Signal::TERM);
        pipe.read_to_string(&mut rest).unwrap();
        assert_eq!(running.status(), Some(status), "{words}");
        assert!(
            rest.len() < 100_000_000 && rest.lines().last().unwrap().contains(end),
            "{words}"
        );
    }
}

#[test]
fn a_second_signal_ends_a_process_whose_output_is_blocked() {
    let mut running = Running::start(
        ["run", "--trace", "p.lmn"],
        "a. a :- a.",
        Some(Stdio::piped()),
    );
    let pipe = running.child.stdout.as_mut().unwrap();
    pipe.read_exact(&mut [0]).unwrap();
    eventually("ended", || {
        thread::sleep(Duration::from_millis(300));
        running.child.try_wait().unwrap().is_some() || {
            running.signal(Signal::INT);
            false
        }
    });
    assert_eq!(running.status(), Some(3));
}

#[test]
fn no_other_engine_or_temporary_file_is_left() {
    // The first call is the trial of the command.
    let engine = "test -e pids || { : >pids; exit; }; sleep 600 & echo $! >>pids; wait # {}";
    for (command, signal) in ["fuzz", "conform"]
        .into_iter()
        .cartesian_product([Signal::INT, Signal::TERM])
    {
        let args = [command, "--json", "--timeout", "600", "--against", engine];
        let mut running = Running::start(args, "", None);
        eventually("called", || !running.read("pids").is_empty());
        running.signal(signal);
        assert_eq!(running.status(), Some(3), "{command}");
        for pid in running.read("pids").lines() {
            eventually("killed", || stat(pid).is_none_or(|fields| fields[0] == "Z"));
        }
        assert_eq!(
            fs::read_dir(running.folder.path().join("tmp"))
                .unwrap()
                .count(),
            0
        );
        // A call that was cut short is no fault of the engine.
        let faults = if command == "fuzz" {
            "disagreements"
        } else {
            "failed"
        };
        assert_eq!(running.json("stdout")[faults], 0);
    }
}
