//! The power of campaigns and of the corpus: each must catch every plausible misreading of the language,
//! within the fewest features that show it.
//!
//! A wrong engine is the fast one with its program rewritten or its answer filtered.

/// Tests for each misreading. The `$profiles` must shrink it to at most so many atoms and membranes.
/// Each is listed with the least sets of features that show it.
macro_rules! caught {
    ($profiles:expr, at most $atoms:literal; $($misreading:ident: $($features:literal)|+),* $(,)?) => {
        mod catches {
            $(mod $misreading {
                use crate::testing::{campaign::{tests::Wrong, wrong}, generate::Profile};

                const ENGINE: Wrong = Wrong(super::super::$misreading);

                #[test]
                fn by_a_campaign() {
                    wrong::assert_caught(stringify!($misreading), $profiles, $atoms, ENGINE);
                }

                #[test]
                fn within_its_features() {
                    $(wrong::assert_caught_within($features, ENGINE);)+
                }

                #[test]
                #[ignore = "it runs a campaign for each feature; run it for a new misreading"]
                fn with_none_to_spare() {
                    $(wrong::assert_needs_all($features, ENGINE);)+
                }
            })*
        }
    };
}

mod extensions;
mod labels;
mod lmntal;
mod paper;

use std::sync::LazyLock;

use qlmntal_reference::Budget;
use qlmntal_spec::{
    Language, Process, Program, Quantifier, Reading, Successor,
    tree::{Part, RuleTree},
};

use super::{
    Effort,
    report::Found,
    tests::{Answer, Wrong, campaign_of, effort},
};
use crate::{
    Comparison, compare_successors,
    testing::{
        census::Census,
        conform::{self, Check},
        corpus::write_cases,
        draft::{self, Draft, tree},
        feature::{Feature, Features},
        generate::Profile,
        property::{Fast, FaultKind, Subject},
    },
};

fn first_finding(
    profiles: &[Profile],
    features: Option<Features>,
    cases: u64,
    engine: Wrong,
) -> Option<Found> {
    let effort = Effort {
        findings: Some(1),
        ..effort(cases)
    };
    campaign_of(profiles, features, engine, &effort)
        .0
        .findings
        .pop()
}

fn first_finding_within(features: Features, cases: u64, engine: Wrong) -> Option<Found> {
    let mut profiles = Profile::every();
    profiles.retain(|one| !one.is_large() && one.required().is_within(features.usable()));
    first_finding(&profiles, Some(features), cases, engine)
}

fn parsed(found: &Found) -> Program {
    Language::FULL
        .parse("f", &found.case.program)
        .unwrap()
        .program
}

fn named(features: &str) -> Features {
    let one = |name| {
        Feature::ALL
            .into_iter()
            .find(|own| own.to_string() == name)
            .expect(name)
    };
    features.split_terminator(',').map(one).collect()
}

fn assert_caught(name: &str, profiles: &[Profile], most_atoms: usize, engine: Wrong) {
    let found =
        first_finding(profiles, None, 20_000, engine).expect("the campaign finds the misreading");
    println!(
        "{name}: case {}: {}",
        found.first_case,
        found.case.program.replace('\n', " ")
    );
    assert_eq!(found.kind, FaultKind::WrongAnswer);
    // A finding of the fragment is a case that every release reads.
    let is_version_1 = write_cases(std::slice::from_ref(&found.case)).contains("version: 1");
    assert_eq!(is_version_1, profiles == Profile::SMALL);
    let (program, is_counted) = (parsed(&found), |item: &&Part| {
        tree::is_atom_like(item) || tree::is_membrane_like(item)
    });
    let atoms = Draft::of(&program).all().filter(is_counted).count();
    assert!(
        atoms <= most_atoms,
        "{atoms} atoms and membranes are left in {program}"
    );
    assert!(
        found.case.successors.is_some(),
        "the case holds the reference's answer"
    );
}

/// By `fuzz --features`, with a finding that keeps to them, and by `conform --features`.
fn assert_caught_within(features: &str, engine: Wrong) {
    static CORPUS: LazyLock<Vec<Check>> = LazyLock::new(|| conform::built_in_checks().unwrap());
    let features = named(features);
    let found = first_finding_within(features, 20_000, engine);
    let program =
        parsed(&found.unwrap_or_else(|| panic!("no campaign finds it within {features}")));
    assert!(
        Census::of(&program).features.is_within(features),
        "{program}"
    );

    let is_caught = |program: &Program| {
        let [right, wrong] =
            [&Fast as &dyn Subject, &engine].map(|own| own.step(program, Reading::Printed));
        let (Ok(right), Ok(wrong)) = (right, wrong) else {
            return false;
        };
        matches!(
            compare_successors(&right, &wrong, &Budget::default()),
            Comparison::Different(_)
        )
    };
    let mut programs = CORPUS
        .iter()
        .filter_map(|check| check.program_within(features));
    assert!(
        programs.any(is_caught),
        "the corpus misses it within {features}, as in {program}"
    );
}

fn assert_needs_all(features: &str, engine: Wrong) {
    for fewer in named(features)
        .iter()
        .map(|one| named(features) - one.into())
    {
        let found = first_finding_within(fewer, 2_000, engine);
        assert_eq!(found.map(|own| own.case.program), None, "within {fewer}");
    }
}

/// Steps by the changed rules. Where they are ill-formed, the engine gives the right answer.
fn misread(program: &Program, reading: Reading, change: impl FnMut(&mut RuleTree)) -> Answer {
    let mut draft = Draft::of(program);
    draft.rules.iter_mut().for_each(change);
    Fast.step(draft.build().as_ref().unwrap_or(program), reading)
}

fn misread_quantifiers(
    program: &Program,
    reading: Reading,
    change: impl Fn(&mut Quantifier),
) -> Answer {
    misread(program, reading, |rule| {
        tree::edit_quantifiers(rule, &change)
    })
}

fn keep(program: &Program, reading: Reading, test: impl FnMut(&Successor) -> bool) -> Answer {
    Ok(Fast
        .step(program, reading)?
        .into_iter()
        .filter(test)
        .collect())
}

/// Steps by each rule's variants instead of the rule.
fn by_variants(
    program: &Program,
    reading: Reading,
    variants: impl Fn(RuleTree) -> Vec<RuleTree>,
) -> Answer {
    let mut all = Vec::new();
    for (rule, original) in program.rules.iter().enumerate() {
        let built: Option<Vec<_>> = variants(original.resolved())
            .iter()
            .map(|rule| rule.check().ok())
            .collect();
        let rules = built.unwrap_or_else(|| vec![original.clone()]);
        let successors = Fast.step(
            &Program {
                process: program.process.clone(),
                rules,
            },
            reading,
        )?;
        all.extend(
            successors
                .into_iter()
                .map(|successor| Successor { rule, ..successor }),
        );
    }
    Ok(all)
}

fn edited(process: &Process, keep: impl FnMut(&mut Part) -> bool) -> Process {
    draft::edited(process, keep).unwrap()
}
