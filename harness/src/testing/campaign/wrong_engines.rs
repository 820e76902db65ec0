//! The campaign's power: each plausible misreading of the paper must be caught and shrunk.
//!
//! A wrong engine is the fast one with its program rewritten or its answer filtered.

use qlmntal_spec::{
    Language, Process, Program, Quantifier, QuantifierKind, Reading, Successor,
    tree::{Part, RuleTree},
};

use super::{
    Effort, feature,
    tests::{Answer, Wrong, campaign_of, effort},
};
use crate::testing::{
    corpus::write_cases,
    generate::{
        Profile,
        draft::{self, Draft},
        equivalent, tree,
    },
    property::{Fast, FaultKind, Subject},
};

/// One test for each misreading, on a campaign of the given profiles, with a bound on the atoms and
/// membranes of its finding.
macro_rules! caught {
    ($profiles:expr, at most $atoms:literal; $($misreading:ident),* $(,)?) => {
        mod catches {
            use crate::testing::campaign::{tests::Wrong, wrong_engines::assert_caught};
            $(#[test]
            fn $misreading() {
                assert_caught(stringify!($misreading), $profiles, $atoms, Wrong(super::$misreading));
            })*
        }
    };
}
pub(super) use caught;

caught!(
    super::Profile::SMALL, at most 8;
    greedy_any_number,
    modest_star,
    plus_without_a_copy,
    upper_bound_excluded,
    labels_ignored,
    negations_checked_apart,
    negation_sees_matched_atoms,
    inner_labels_not_freshened,
    maximum_for_maximal,
    head_links_never_join,
    every_membrane_has_a_context,
    membrane_names_ignored,
    always_repaired,
    step_must_change_the_process,
    first_rule_has_priority,
);

pub(super) fn assert_caught(name: &str, profiles: &[Profile], most_atoms: usize, engine: Wrong) {
    let report = campaign_of(
        profiles,
        engine,
        &Effort {
            findings: Some(1),
            ..effort(20_000)
        },
    )
    .0;
    let found = report
        .findings
        .first()
        .expect("the campaign finds the misreading");
    println!(
        "{name}: case {}: {}",
        found.first_case,
        found.case.program.replace('\n', " ")
    );
    assert_eq!(found.kind, FaultKind::WrongAnswer);
    let program = Language::FULL
        .parse(name, &found.case.program)
        .unwrap()
        .program;
    // A finding of the fragment is a case that every release reads.
    let is_version_1 = write_cases(std::slice::from_ref(&found.case)).contains("version: 1");
    assert_eq!(is_version_1, profiles == Profile::SMALL);
    let is_counted = |item: &&Part| tree::is_atom_like(item) || tree::is_membrane_like(item);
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

/// Steps by the changed rules. Where they are ill-formed, the engine gives the right answer.
pub(super) fn misread(
    program: &Program,
    reading: Reading,
    change: impl FnMut(&mut RuleTree),
) -> Answer {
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

pub(super) fn edited(
    process: &Process,
    keep: impl FnMut(&mut Part, &[Quantifier]) -> bool,
) -> Process {
    let mut items = draft::from_process(process);
    tree::retain(&mut items, keep);
    draft::to_process(&items).unwrap()
}

fn greedy_any_number(program: &Program, reading: Reading) -> Answer {
    misread_quantifiers(program, reading, |quantifier| {
        if quantifier.kind == tree::ANY_NUMBER {
            quantifier.kind = QuantifierKind::Star;
        }
    })
}

fn modest_star(program: &Program, reading: Reading) -> Answer {
    misread(program, reading, feature::remove_greed)
}

fn plus_without_a_copy(program: &Program, reading: Reading) -> Answer {
    misread_quantifiers(program, reading, |quantifier| {
        if quantifier.kind == QuantifierKind::Plus {
            quantifier.kind = QuantifierKind::Star;
        }
    })
}

fn upper_bound_excluded(program: &Program, reading: Reading) -> Answer {
    misread_quantifiers(program, reading, |quantifier| match &mut quantifier.kind {
        QuantifierKind::Cardinality {
            min,
            max: Some(max),
        } if *min < *max => *max -= 1,
        _ => {}
    })
}

fn labels_ignored(program: &Program, reading: Reading) -> Answer {
    misread_quantifiers(program, reading, |quantifier| quantifier.label = "".into())
}

/// `<^>a,<^>b` forbids an `a` and forbids a `b`, instead of forbidding the two together.
fn negations_checked_apart(program: &Program, reading: Reading) -> Answer {
    let mut count = 0;
    misread(program, reading, |rule| {
        tree::edit_quantifiers(rule, |quantifier| {
            if tree::is_negation(quantifier) {
                count += 1;
                quantifier.label = format!("Apart{count}").into();
            }
        });
    })
}

fn negation_sees_matched_atoms(program: &Program, reading: Reading) -> Answer {
    let negations_alone = by_variants(program, reading, |mut rule| {
        rule.head.retain(
            |item| matches!(item, Part::Quantified(quantifier, _) if tree::is_negation(quantifier)),
        );
        rule.head.push(Part::Quantified(
            Quantifier {
                label: "None".into(),
                kind: tree::ANY_NUMBER,
            },
            vec![tree::atom("absent", [])],
        ));
        rule.body.clear();
        vec![rule]
    })?;
    keep(program, reading, |successor| {
        negations_alone
            .iter()
            .any(|free| free.rule == successor.rule)
    })
}

/// The copies of a bounded quantifier share the quantifiers inside them.
fn inner_labels_not_freshened(program: &Program, reading: Reading) -> Answer {
    by_variants(program, reading, |rule| {
        let Some(target) = equivalent::outermost_cardinalities(&rule)
            .into_iter()
            .next()
        else {
            return vec![rule];
        };
        let QuantifierKind::Cardinality {
            min,
            max: Some(max),
        } = target.kind
        else {
            return vec![rule];
        };
        let copy = |inner: &Vec<Part>, number: i64| {
            let mut copy = RuleTree::new(inner.clone(), Vec::new(), Vec::new());
            tree::freshen(&mut copy.head, &format!("_copy{number}"));
            tree::edit_quantifiers(&mut copy, |quantifier| {
                quantifier.label = format!("Inner{}", quantifier.label).into()
            });
            copy.head
        };
        (min.max(0)..=max)
            .map(|copies| {
                let mut unrolled = rule.clone();
                for side in [&mut unrolled.head, &mut unrolled.body] {
                    equivalent::replace_outermost(side, &mut |quantifier, inner| {
                        if quantifier == target {
                            (0..copies)
                                .flat_map(|number| copy(&inner, number))
                                .collect()
                        } else {
                            vec![Part::Quantified(quantifier, inner)]
                        }
                    });
                }
                unrolled
            })
            .collect()
    })
}

/// Of the maximal matches, only those with the most copies count.
fn maximum_for_maximal(program: &Program, reading: Reading) -> Answer {
    const TALLY: &str = "tally";
    let tallied = misread(program, reading, |rule| {
        let first_greedy = rule.head.iter().find_map(|item| match item {
            Part::Quantified(quantifier, _) if tree::is_greedy(quantifier) => {
                Some(quantifier.clone())
            }
            _ => None,
        });
        rule.body.extend(
            first_greedy
                .map(|quantifier| Part::Quantified(quantifier, vec![tree::atom(TALLY, [])])),
        );
    })?;
    let copies = |successor: &Successor| {
        successor
            .process
            .atoms()
            .filter(|atom| &**atom.name == TALLY)
            .count()
    };
    let is_maximum = |one: &&Successor| {
        tallied
            .iter()
            .all(|other| other.rule != one.rule || copies(other) <= copies(one))
    };
    let untallied =
        |one: &Successor| edited(&one.process, |item, _| *item != tree::atom(TALLY, []));
    Ok(tallied
        .iter()
        .filter(is_maximum)
        .map(|one| Successor {
            rule: one.rule,
            process: untallied(one),
        })
        .collect())
}

fn head_links_never_join(program: &Program, reading: Reading) -> Answer {
    let probed = misread(program, reading, feature::probe_links)?;
    keep(program, reading, |successor| {
        probed
            .iter()
            .any(|other| other.rule == successor.rule && !feature::joins_head_links(&other.process))
    })
}

/// `{a}` matches `{a,b}`, and what is left over is spilt.
fn every_membrane_has_a_context(program: &Program, reading: Reading) -> Answer {
    let mut count = 0;
    misread(program, reading, |rule| {
        tree::edit(&mut rule.head, |item, _| match item {
            Part::Membrane(_, inner) if !inner.iter().any(tree::is_context) => {
                count += 1;
                inner.push(Part::Context(format!("rest{count}").into()));
            }
            _ => {}
        });
        draft::mend(rule);
    })
}

fn membrane_names_ignored(program: &Program, reading: Reading) -> Answer {
    let mut nameless = Draft::of(program);
    nameless.drop_membrane_names();
    let fired = Fast.step(&nameless.build().unwrap(), reading)?;
    let right = Fast.step(program, reading)?;
    Ok(if right.is_empty() { fired } else { right })
}

fn always_repaired(program: &Program, _: Reading) -> Answer {
    Fast.step(program, Reading::Repaired)
}

fn step_must_change_the_process(program: &Program, reading: Reading) -> Answer {
    keep(program, reading, |successor| {
        !qlmntal_fast::congruent(&successor.process, &program.process)
    })
}

fn first_rule_has_priority(program: &Program, reading: Reading) -> Answer {
    let first = Fast
        .step(program, reading)?
        .iter()
        .map(|successor| successor.rule)
        .min();
    keep(program, reading, |successor| Some(successor.rule) == first)
}
