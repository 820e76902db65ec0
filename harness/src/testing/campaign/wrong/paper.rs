//! Plausible misreadings of the paper.

use itertools::Itertools;
use qlmntal_spec::{Program, Quantifier, QuantifierKind, Reading, Successor, tree::Part};

use super::{Answer, by_variants, edited, keep, misread, misread_quantifiers};
use crate::testing::{
    campaign::detail,
    draft::{self, Draft, tree},
    property::{Fast, Subject},
};

caught!(
    Profile::SMALL, at most 8;
    head_is_a_set: "",
    step_must_change_the_process: "",
    first_rule_has_priority: "",
    greedy_any_number: "cardinality",
    lower_bound_ignored: "cardinality",
    upper_bound_excluded: "cardinality",
    empty_range_is_its_lower_bound: "cardinality",
    body_alone_takes_the_fewest: "cardinality",
    modest_star: "greedy",
    plus_without_a_copy: "greedy",
    maximum_for_maximal: "greedy",
    negation_sees_matched_atoms: "negation",
    inner_negations_ignored: "negation,nesting",
    negation_counts_no_copies: "cardinality,negation,nesting",
    head_links_never_join: "links",
    every_membrane_has_a_context: "membranes",
    membrane_names_ignored: "membranes",
    contexts_must_hold_something: "membranes,contexts",
    always_repaired: "membranes,negation" | "membranes,greedy",
);

/// `a,a` matches one `a`.
fn head_is_a_set(program: &Program, reading: Reading) -> Answer {
    misread(program, reading, |rule| {
        rule.head = rule.head.drain(..).unique().collect()
    })
}

fn lower_bound_ignored(program: &Program, reading: Reading) -> Answer {
    misread_quantifiers(program, reading, |quantifier| {
        quantifier.label = format!("Was{}", quantifier.to_string().bytes().format("")).into();
        if let QuantifierKind::Cardinality { min: min @ 2.., .. } = &mut quantifier.kind {
            *min = 1;
        }
    })
}

/// `<2,1>a` takes two.
fn empty_range_is_its_lower_bound(program: &Program, reading: Reading) -> Answer {
    misread_quantifiers(program, reading, |quantifier| {
        if let QuantifierKind::Cardinality {
            min,
            max: Some(max),
        } = &mut quantifier.kind
        {
            *max = (*max).max(*min);
        }
    })
}

/// `go :- <1,3>a` has one successor.
fn body_alone_takes_the_fewest(program: &Program, reading: Reading) -> Answer {
    misread(program, reading, |rule| {
        let in_head = tree::quantifiers(&rule.head);
        let is_in_head = |own: &Quantifier| in_head.iter().any(|other| other.1 == own);
        tree::edit(&mut rule.body, |item, _| {
            if let Part::Quantified(own, _) = item
                && !is_in_head(own)
                && let QuantifierKind::Cardinality {
                    min,
                    max: Some(max),
                } = &mut own.kind
            {
                *max = (*max).min((*min).max(0));
            }
        });
    })
}

fn inner_negations_ignored(program: &Program, reading: Reading) -> Answer {
    misread(program, reading, |rule| {
        detail::drop_quantified(&mut rule.head, |own, scope| {
            tree::is_negation(own) && tree::is_negated(scope)
        });
    })
}

/// `<^><2>a` forbids a single `a`.
fn negation_counts_no_copies(program: &Program, reading: Reading) -> Answer {
    misread(program, reading, |rule| {
        tree::edit(&mut rule.head, |item, scope| {
            if let Part::Quantified(own, _) = item
                && let QuantifierKind::Cardinality { min: min @ 2.., .. } = &mut own.kind
                && tree::is_negated(scope)
            {
                *min = 1;
            }
        });
    })
}

/// `{a,$p}` does not match `{a}`.
fn contexts_must_hold_something(program: &Program, reading: Reading) -> Answer {
    let exact = misread(program, reading, |rule| {
        tree::retain(&mut rule.head, |item, _| !tree::is_context(item));
        draft::mend(rule);
    })?;
    keep(program, reading, |successor| {
        let has_context =
            Part::all(&program.rules[successor.rule].tree().head).any(tree::is_context);
        !has_context
            || !exact
                .iter()
                .any(|own| qlmntal_fast::congruent(&own.process, &successor.process))
    })
}

fn greedy_any_number(program: &Program, reading: Reading) -> Answer {
    misread_quantifiers(program, reading, |quantifier| {
        if quantifier.kind == tree::ANY_NUMBER {
            quantifier.kind = QuantifierKind::Star;
        }
    })
}

fn modest_star(program: &Program, reading: Reading) -> Answer {
    misread(program, reading, detail::remove_greed)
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
    let untallied = |one: &Successor| edited(&one.process, |item| *item != tree::atom(TALLY, []));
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
    let probed = misread(program, reading, detail::probe_links)?;
    keep(program, reading, |successor| {
        probed
            .iter()
            .any(|other| other.rule == successor.rule && !detail::joins_head_links(&other.process))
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
