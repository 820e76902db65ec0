//! What release 0.2.0 added to the library, used as a program written against it would use it, and the
//! files that it wrote. Later releases never change a line of this file, or of those.

use std::{error::Error, fmt::Debug, fs, ops::ControlFlow};

use qlmntal::{generate, generate::Profile, trace};
use qlmntal_fast::{self as fast, Engine, ExploreOptions, Goal, Incomplete, LimitReached, Limits};
use qlmntal_reference::{self as reference, Budget};
use qlmntal_spec::{Diagnostic, Diagnostics, Language, Parsed, Process, Program, Reading, Rule};

use crate::binary::{qlmntal, root};

type Outcome = Result<(), Box<dyn Error>>;

const STORED: &str = "harness/tests/stored/0.2.0";

fn is_shareable<T: Clone + Debug + Send + Sync>() {}

fn full(text: &str) -> Result<Program, Diagnostics> {
    Ok(Language::FULL.parse("f", text)?.program)
}

fn head(program: &Program, text: &str) -> Result<Rule, Diagnostics> {
    let (rule, warnings): (Rule, Vec<Diagnostic>) = Language::FULL.property(program, text)?;
    assert!(warnings.is_empty());
    Ok(rule)
}

#[test]
fn spec_reads_the_full_language() -> Outcome {
    is_shareable::<(Language, Goal, fast::Progress)>();
    let parse: fn(&Language, &str, &str) -> Result<Parsed, Diagnostics> = Language::parse;
    let text = "n(3), h(!A), {a. a :- b}. n(X) :- X>0, Y=X-1 | n(Y). a :- c.";
    let Program { process, rules } = parse(&Language::FULL, "f", text)?.program;
    assert!(parse(&Language::PAPER, "f", text).is_err());
    assert_eq!(
        Vec::from_iter(rules.iter().map(Rule::is_in_fragment)),
        [false, false, true]
    );

    // A program is its two fields, and a rule keeps its guard wherever it is put.
    let program = Program { process, rules };
    assert!(!program.is_in_fragment() && full("a. a :- b.")?.is_in_fragment());
    assert_eq!(
        program.rules[1].to_string(),
        "n(X) :- X > 0, Y = X-1 | n(Y)"
    );
    assert_eq!(full(&program.to_string())?.rules.len(), 3);
    let printed = program.process.flat().to_string();
    let process: Process = Language::FULL.process(&printed)?;
    assert!(fast::congruent(&process, &program.process));
    assert_eq!(head(&program, "n(X) :- X>2 |")?.name(), None);
    Ok(())
}

#[test]
fn a_language_has_options() -> Outcome {
    let result = |language: Language, text| -> Result<String, Box<dyn Error>> {
        let program = language.parse("f", text)?.program;
        let engine = Engine::new(&program.rules, Reading::Printed);
        let mut run = engine.start(&program.process, None);
        while run.step()?.is_some() {}
        Ok(run.process().to_string())
    };
    assert_eq!(result(Language::FULL.with_arithmetic(), "n(1+2).")?, "n(3)");
    let library = Language::FULL.including("m.lmn", "{module(m). m.f :- done}.");
    assert!(result(library, "m.f.")?.starts_with("done"));
    let inward = "{a(b)}. {a(X),$p} :- {c(X),$p}.";
    assert_eq!(result(Language::FULL, inward)?, "{c(b)}");
    assert_eq!(
        result(Language::FULL.like_slim(), "{a}. {a,$p} :- $p,b.")?,
        "b"
    );
    Ok(())
}

#[test]
fn both_engines_take_extensions() -> Outcome {
    let (budget, reading) = (&Budget::default(), Reading::Printed);
    let program = full("n(1),n(2),{a. a :- b}. <+>n(X) :- X>1 | <+>m(X).")?;
    let expected = reference::successors(&program, reading, budget)?;
    let found = Engine::new(&program.rules, reading).step(&program.process)?;
    let comparison = qlmntal::compare_successors(&found, &expected, budget);
    assert!(found.len() == 2 && matches!(comparison, qlmntal::Comparison::Same));

    let [one, other] = ["a(!A),b(!A)", "b(!B),a(!B)"].map(|text| Language::FULL.process(text));
    let (one, other) = (reference::settle(&one?, budget)?, other?);
    let within: fn(&Process, &Process, Limits) -> Result<bool, LimitReached> =
        fast::congruent_within;
    assert!(
        reference::congruent(&one, &other, budget)? && within(&one, &other, Limits::default())?
    );

    let endless = full("a. {'$callback'(zerostep). a :- a}.")?;
    let mut limits = Limits::default();
    limits.max_zero_steps = 5_u64;
    let engine = Engine::new(&endless.rules, reading).with_limits(limits);
    assert_eq!(
        engine.step(&endless.process).err(),
        Some(LimitReached::ZeroSteps(5))
    );
    assert_ne!(LimitReached::CanonicalForm(1_u64), LimitReached::Work(1));
    Ok(())
}

#[test]
fn an_exploration_has_propositions_and_a_watcher() -> Outcome {
    let program = full("a. a :- b. <*>(a,b) :- .")?;
    let engine = Engine::new(&program.rules, Reading::Printed);
    let mut options = ExploreOptions::default();
    options.propositions = vec![head(&program, "b")?];
    let watch = |_: fast::Progress| ControlFlow::Continue(());
    let space: Option<fast::StateSpace> = engine.explore_watched(&program.process, &options, watch);
    let space = space.ok_or("nobody has stopped it")?;
    let labels: [Option<&[bool]>; 3] = [0, 1, 2].map(|state| space.labels(state));
    assert_eq!(labels, [Some(&[false][..]), Some(&[true]), None]);
    assert_eq!(space.hidden_final_states(), [1_usize]);

    let goal = Goal::DeadlockThatMatches(head(&program, "b")?);
    assert!(goal.is_deadlock() && goal.head().is_some());
    (options.goal, options.ignore_vacuous) = (Some(goal), true);
    assert_eq!(
        engine
            .explore(&program.process, &options)
            .path()
            .map(<[_]>::len),
        Some(2)
    );

    let counter = full("n(0). n(X) :- Y=X+1 | n(Y).")?;
    let engine = Engine::new(&counter.rules, Reading::Printed);
    let stopped = engine.explore_watched(&counter.process, &ExploreOptions::default(), |now| {
        if now.states > 0 {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    });
    assert_eq!(
        stopped.ok_or("it had a state")?.incomplete(),
        Some(&Incomplete::Interrupted)
    );
    Ok(())
}

#[test]
fn the_harness_generates_and_checks_extensions() -> Outcome {
    use Profile::*;
    let groups: [(&[Profile], &[Profile]); 2] = [
        (
            Profile::EXTENSIONS,
            &[
                Guards,
                QuantifiedGuards,
                Anchors,
                Grids,
                SeveralExtensions,
                LargeExtensions,
            ],
        ),
        (
            Profile::LMNTAL,
            &[LinkedContexts, LocalRules, RuleSets, Uniq, Hyperlinks],
        ),
    ];
    for (group, members) in groups {
        assert!(members.iter().all(|member| group.contains(member)));
        assert!((0..20).any(|index| !generate::program(0, index, group).is_in_fragment()));
    }
    for profile in [Machines, Tables, Edits] {
        assert!(!generate::program(0, 0, &[profile]).rules.is_empty());
    }
    let text = fs::read_to_string(root().join(STORED).join("traces/guard.yaml"))?;
    let report = trace::check("f", &text, &Budget::default())?;
    assert!(report.claims > 0 && report.slips.is_empty());
    Ok(())
}

#[test]
fn stored_cases_and_traces_pass() {
    let report = qlmntal(&["conform", "--json", STORED], "").json();
    assert!(
        report["checks"].as_u64() > Some(10) && report["passed"] == report["checks"],
        "{report}"
    );
}

#[test]
fn a_stored_graph_is_still_what_its_program_gives() -> Outcome {
    let program = format!("{STORED}/graph.lmn");
    let written = qlmntal(
        &[
            "explore",
            &program,
            "--prop",
            "low=n(X) :- X<2 |",
            "--json-graph",
            "-",
        ],
        "",
    )
    .json();
    let stored: serde_json::Value =
        serde_json::from_slice(&fs::read(root().join(STORED).join("graph.json"))?)?;
    for (key, value) in stored.as_object().ok_or("it is an object")? {
        let size = |value: &serde_json::Value| value.as_array().map(Vec::len);
        match key.as_str() {
            // The order in which a state's atoms print is no part of the format.
            "states" => assert_eq!(size(&written[key]), size(value)),
            _ => assert_eq!(written[key], *value),
        }
    }
    Ok(())
}

#[test]
fn a_stored_campaign_opens_whole_and_resumes() -> Outcome {
    let (stored, folder) = (format!("{STORED}/campaign"), tempfile::tempdir()?);
    let before: serde_json::Value =
        serde_json::from_slice(&fs::read(root().join(&stored).join("report.json"))?)?;
    let out = folder.path().to_str().ok_or("a plain path")?;
    let merged = qlmntal(&["merge", "--json", &stored, "--out", out], "").json();
    for (key, value) in before.as_object().ok_or("it is an object")? {
        assert_eq!(merged[key], *value, "{key}");
    }
    let args = [
        "fuzz",
        "--json",
        "--property",
        "readings-agree",
        "--cases",
        "1100",
        "--out",
        out,
    ];
    let after = qlmntal(&args, "").json();
    assert_eq!(
        (&after["cases"], &after["other_releases"][0]),
        (&1100.into(), &"0.2.0".into())
    );
    assert_eq!(after["findings"][0]["case"], before["findings"][0]["case"]);
    Ok(())
}
