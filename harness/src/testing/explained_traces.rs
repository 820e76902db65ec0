//! The property that ties `explain` to `trace`.

use std::{cell::Cell, ops::Range};

use proptest::{
    prelude::*,
    sample::Index,
    test_runner::{Config, TestRng, TestRunner},
};
use qlmntal_reference::{Budget, Term, congruent_terms, settle_term};
use qlmntal_spec::{Language, Program, Reading, parse_template};

use crate::{
    derivation::{
        explain::Explanation,
        reach,
        trace::{self, Report},
    },
    testing::{
        feature::{Feature::*, Features},
        generate::{Mix, Profile},
    },
};

/// Keeps the test short: programs that cost more are skipped.
const EXPLAINING: u64 = 300_000;
/// How many claims of each trace are changed, one at a time.
const CHANGES: usize = 6;

/// A line of a trace with its claim made wrong, or `None` if it claims nothing.
fn falsified(line: &str, is_value: bool, spot: Index) -> Option<String> {
    let key = line.trim_start_matches([' ', '-']).split(':').next()?;
    match key {
        "holds" | "blocked" | "matches" if line.ends_with("true") => {
            Some(line.replace("true", "false"))
        }
        "holds" | "blocked" | "matches" => Some(line.replace("false", "true")),
        "quantifier" => Some(line.replacen('"', "\"Wrong", 1)),
        "bounds" => {
            let (start, rest) = line.split_once('[')?;
            let (min, rest) = rest.split_once(',')?;
            Some(format!("{start}[{},{rest}", min.parse::<i64>().ok()? + 1))
        }
        "test" => Some(format!("{}\"unary(wrong)\"", line.split('"').next()?)),
        // A value that is one term gets one more atom around it.
        _ if is_value && !key.contains('[') => {
            let (start, value) = line.strip_suffix('"')?.split_once('"')?;
            Some(format!("{start}\"wrong({value})\""))
        }
        // Any other claim is a term or a rule, which gets one more atom or test somewhere.
        _ => {
            let start = line.find('"')? + 1;
            let bar = line.match_indices(" | ").filter(|_| !line.contains("γ^ct"));
            let openings = line
                .match_indices("{")
                .chain(line.match_indices(":- "))
                .chain(bar);
            let spots = Vec::from_iter(openings.map(|(at, mark)| at + mark.len()).chain([start]));
            let (before, after) = line.split_at(*spot.get(&spots));
            let is_guard = before.ends_with(":- ") && after.contains(" | ");
            let wrong = if is_guard { "unary(wrong)" } else { "wrong" };
            let comma = if after.starts_with('}') { "" } else { ", " };
            Some(format!("{before}{wrong}{comma}{after}"))
        }
    }
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// The line at `at` and those that it stands under, innermost first.
fn outwards<'a>(lines: &'a [&str], at: usize) -> impl Iterator<Item = usize> + 'a {
    let outer = |&at: &usize| (0..at).rfind(|&outer| indent(lines[outer]) < indent(lines[at]));
    std::iter::successors(Some(at), outer)
}

fn is_value(lines: &[&str], at: usize) -> bool {
    outwards(lines, at).any(|outer| lines[outer].trim() == "values:")
}

/// Whether the budget ran out in a step or case that the line at `at` belongs to. A claim that was
/// checked and passed is not excused by what is undecided elsewhere.
fn is_undecided(report: &Report, lines: &[&str], at: usize) -> bool {
    outwards(lines, at).any(|outer| report.undecided.contains(&(outer + 1)))
}

/// What has been tried.
#[derive(Default)]
struct Tally {
    programs: Cell<u32>,
    wrong_claims: Cell<u32>,
    undecided: Cell<u32>,
}

/// Where the links of a term or rule stand in a line of a trace.
fn links(line: &str) -> Vec<Range<usize>> {
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let starts = line.char_indices().skip_while(|&(_, c)| c != '"');
    let starts = starts
        .filter(|&(at, c)| (c.is_ascii_uppercase() || c == '_') && !line[..at].ends_with(is_word));
    let words = starts.map(|(at, _)| at..line.len() - line[at..].trim_start_matches(is_word).len());
    words
        .filter(|word| !line[word.end..].starts_with(['<', '\'']))
        .collect()
}

/// A line with one end of a link renamed, with one dropped, and with two crossed.
fn miswired(line: &str, first: Index, second: Index) -> Vec<String> {
    let links = links(line);
    if links.is_empty() {
        return Vec::new();
    }
    let (a, b) = (first.get(&links).clone(), second.get(&links).clone());
    let with =
        |range: Range<usize>, new: &str| [&line[..range.start], new, &line[range.end..]].concat();
    let mut lines = vec![with(a.clone(), "Wrong")];
    if line[a.end..].starts_with(')') {
        let kept = line[..a.start].trim_end();
        match kept.strip_suffix(',') {
            Some(kept) => lines.push(with(kept.len()..a.end, "")),
            None if kept.ends_with('(') => lines.push(with(kept.len() - 1..a.end + 1, "")),
            None => {}
        }
    }
    if a.end < b.start {
        lines.push(with(
            a.start..b.end,
            &[&line[b.clone()], &line[a.end..b.start], &line[a]].concat(),
        ));
    }
    lines
}

/// Whether a changed line of an outer case must be wrong, as the reference's congruence alone tells.
/// A change of links can also be harmless, and lead to another match or to the same graph.
fn must_be_wrong(lines: &[&str], at: usize, changed: &str) -> Option<bool> {
    let budget = Budget::default();
    let term = |line: &str| {
        let text = line[line.find('"')? + 1..].strip_suffix('"')?;
        Term::from_template(&parse_template(text).ok()?, &budget).ok()
    };
    let (old, new) = (term(lines[at])?, term(changed)?);
    if old.links().len() != new.links().len() {
        return Some(true);
    }
    let is_outer = |line: &str, key: &str| line.get(8..).is_some_and(|rest| rest.starts_with(key));
    if is_outer(changed, "before:") {
        let settled = |term| settle_term(term, &budget).ok();
        return Some(!congruent_terms(&settled(&old)?, &settled(&new)?, &budget).ok()?);
    }
    // With every context stated and no connector, a new name leads nowhere.
    let shows_theta = is_outer(changed, "  $") || is_outer(changed, "    cxt:");
    let has_connector = lines.iter().any(|line| line.contains('='));
    Some(
        changed.contains("Wrong")
            && (is_outer(changed, "result:")
                || is_outer(changed, "after:")
                || shows_theta && !has_connector),
    )
}

fn holds_for(
    program: &Program,
    reading: Reading,
    picks: &[(Index, Index)],
    tally: &Tally,
) -> Result<(), TestCaseError> {
    if reach::program_obstacle(program).is_some() {
        return Ok(());
    }
    let source = reach::has_local_rules(program).then(|| program.to_string());
    let reread = source
        .as_ref()
        .map(|source| Language::FULL.parse("t", source))
        .transpose()?;
    let program = reread.as_ref().map_or(program, |parsed| &parsed.program);
    let Ok(explanation) = Explanation::new(
        program,
        &Vec::from_iter(0..program.rules.len()),
        reading,
        &Budget::new(EXPLAINING),
    ) else {
        return Ok(());
    };
    tally.programs.update(|count| count + 1);
    let yaml = explanation.yaml(source.as_deref());
    let check = |text: &str| trace::check("t.yaml", text, &Budget::default());
    let report = check(&yaml)?;
    prop_assert!(
        report.slips.is_empty() && report.undecided.is_empty(),
        "{report:#?} in\n{yaml}"
    );

    let lines = Vec::from_iter(yaml.lines());
    let steps = lines
        .iter()
        .position(|line| line.starts_with("steps:"))
        .unwrap();
    for &(pick, spot) in picks {
        let claims = (steps..lines.len())
            .filter_map(|at| Some((at, falsified(lines[at], is_value(&lines, at), spot)?)));
        let claims = Vec::from_iter(claims);
        prop_assert_eq!(claims.len(), report.claims, "{}", yaml);
        if claims.is_empty() {
            break;
        }
        let (at, wrong) = pick.get(&claims);
        let text = [&lines[..*at], &[wrong], &lines[at + 1..]]
            .concat()
            .join("\n");
        let changed = check(&text)?;
        let flagged = Vec::from_iter(changed.slips.iter().map(|slip| slip.line));
        tally.wrong_claims.update(|count| count + 1);
        if flagged.is_empty() && is_undecided(&changed, &lines, *at) {
            tally.undecided.update(|count| count + 1);
        } else {
            prop_assert_eq!(flagged, [at + 1], "{:#?} in\n{}", changed, text);
        }

        let linked = Vec::from_iter(
            claims
                .iter()
                .map(|(at, _)| *at)
                .filter(|&at| !links(lines[at]).is_empty()),
        );
        let Some(&at) = linked.get(pick.index(linked.len().max(1))) else {
            continue;
        };
        for changed in miswired(lines[at], spot, pick) {
            let text = [&lines[..at], &[&changed], &lines[at + 1..]]
                .concat()
                .join("\n");
            // A change that breaks the Link Condition or the syntax may be refused instead.
            let Ok(report) = check(&text) else { continue };
            if !is_value(&lines, at) && must_be_wrong(&lines, at, &changed) == Some(true) {
                // A link between two entries of θ is reported at the later one.
                let is_entry = |line: &&&str| line.trim_start().starts_with('$');
                let end = at + lines[at..].iter().take_while(is_entry).count().max(1);
                let is_flagged = report
                    .slips
                    .iter()
                    .any(|slip| (at + 1..=end).contains(&slip.line));
                let is_open = !is_flagged && is_undecided(&report, &lines, at);
                tally.wrong_claims.update(|count| count + 1);
                tally.undecided.update(|count| count + u32::from(is_open));
                prop_assert!(
                    is_flagged || is_open,
                    "line {} of\n{text}\n{report:#?}",
                    at + 1
                );
            }
        }
    }
    Ok(())
}

#[test]
fn an_explanation_passes_as_a_trace_until_a_claim_is_changed() {
    holds_for_all(Profile::SMALL);
}

#[test]
fn so_does_one_with_guards_anchors_and_grids() {
    holds_for_all(&[
        Profile::Guards,
        Profile::QuantifiedGuards,
        Profile::Anchors,
        Profile::Grids,
        Profile::SeveralExtensions,
    ]);
}

#[test]
fn so_does_one_with_rules_in_membranes() {
    holds_for_all(&[Profile::LocalRules]);
}

fn holds_for_all(profiles: &'static [Profile]) {
    let cases = if std::env::var_os("PROPTEST_CASES").is_some() {
        Config::default().cases
    } else {
        200
    };
    let config = Config {
        cases,
        failure_persistence: None,
        ..Config::default()
    };
    let rng = TestRng::deterministic_rng(config.rng_algorithm);
    let readings = prop_oneof![Just(Reading::Printed), Just(Reading::Repaired)];
    let inputs = (
        Mix {
            features: Features::ALL - Features::from_iter([RuleSets, Uniq, Hyperlinks]),
            ..Mix::of(profiles)
        },
        readings,
        any::<[(Index, Index); CHANGES]>(),
    );
    let tally = Tally::default();
    let outcome = TestRunner::new_with_rng(config, rng)
        .run(&inputs, |(program, reading, picks)| {
            holds_for(&program, reading, &picks, &tally)
        });
    if let Err(proptest::test_runner::TestError::Fail(reason, _)) = &outcome {
        panic!("{reason}");
    }
    let tried = tally.programs.get();
    assert!(
        outcome.is_ok() && tried > cases * 8 / 10,
        "{tried} of {cases}"
    );
    let (undecided, wrong) = (tally.undecided.get(), tally.wrong_claims.get());
    assert!(undecided <= wrong / 200, "{undecided} of {wrong} undecided");
}

#[test]
fn any_name_survives_the_way_through_yaml() {
    for text in [
        "'a\"b\\c: #d', \"e\\n\\\"\", '花'. <^>'x^id' :- 'it''s'.",
        "'a\u{85}\u{2028}\t\u{7f}'. <^>c :- d.",
        "'x\u{3000}', '\u{a0}y'. 'x ' :- ok.",
        "a,F=G. <^><2>a :- b.",
        "{a},'x^id',e^id(F). {<*>a,$gamma} :- $gamma.",
        "{a},{b}. L<*>{a,$1},<*>{b,$2} :- L<*>$1,<*>$2.",
        "n('X^id'),n(\"a | b\"),n([]),n(a+b),n(0). n(N),<^>n(Y) :- N=Y | ok.",
        "n(v(L,L)),n(f(K)),g(K,h),e(J,J). n($1),e(A,B),$g[A,B] :- ground($1),ground($g) | ok.",
    ] {
        let (program, tally) = (
            Language::FULL.parse("t", text).unwrap().program,
            Tally::default(),
        );
        holds_for(&program, Reading::Printed, &[], &tally).unwrap();
        assert_eq!(tally.programs.get(), 1);
    }
}

#[test]
fn a_link_between_two_anchors_may_turn_back_in_an_inner_derivation() {
    let text = "e(Z,Z). <^>(e(X,Y), <^>a(Y), M<^>K<^>{e(X,W)}) :- ok.";
    let program = Language::FULL.parse("t", text).unwrap().program;
    let tally = Tally::default();
    holds_for(&program, Reading::Printed, &[], &tally).unwrap();
    assert_eq!(tally.programs.get(), 1);
}

#[test]
fn an_exhausted_budget_excuses_only_its_own_step() {
    let lines = [
        "version: 1",
        "program: a. a :- b. b :- <9000>c.",
        "steps:",
        "  - rule: 0",
        "    next: b",
        "  - rule: 1",
        "    next: wrong",
    ];
    let report = trace::check("t.yaml", &lines.join("\n"), &Budget::new(100_000)).unwrap();
    assert!(report.slips.is_empty(), "{report:?}");
    assert!(is_undecided(&report, &lines, 6) && !is_undecided(&report, &lines, 4));
}

#[test]
fn unrolling_may_give_two_quantifiers_of_a_grid_the_same_bounds() {
    let text = "0. <1,2><0,1>a(X), <0,1><1,2>b(X) :- 0.";
    let program = Language::FULL.parse("t", text).unwrap().program;
    let tally = Tally::default();
    holds_for(&program, Reading::Printed, &[], &tally).unwrap();
    assert_eq!(tally.programs.get(), 1);
}
