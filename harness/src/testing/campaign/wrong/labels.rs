//! Misreadings of which quantifiers are one and the same: how labels are primed (D4) and freshened (D3).

use qlmntal_spec::{
    Name, Program, Quantifier, QuantifierKind, Reading,
    tree::{Part, RuleTree},
};

use super::{Answer, by_variants, misread, misread_quantifiers};
use crate::testing::{
    draft::{self, tree},
    property::equivalent,
};

caught!(
    Profile::SMALL, at most 8;
    labels_ignored: "cardinality,labels" | "negation,labels" | "greedy,labels",
    bounds_do_not_tell_apart: "cardinality",
    unrolled_bounds_merge: "cardinality",
    cardinalities_counted_apart: "cardinality",
    negations_checked_apart: "negation",
    stars_counted_apart: "greedy",
    star_and_plus_negate_apart: "greedy",
    star_and_plus_are_one: "greedy",
    cardinality_of_greed_not_primed: "cardinality,greedy",
    negation_of_greed_not_primed: "negation,greedy",
    primes_forget_the_label: "greedy,labels",
    inner_labels_not_freshened: "cardinality,nesting" | "greedy,nesting",
    inner_labels_captured: "cardinality,nesting",
    empty_label_not_freshened: "cardinality,nesting",
    written_label_not_freshened: "cardinality,labels,nesting",
    inner_negations_not_freshened: "cardinality,negation,nesting" | "cardinality,greedy,nesting",
);

fn labels_ignored(program: &Program, reading: Reading) -> Answer {
    misread_quantifiers(program, reading, |own| own.label = "".into())
}

fn is_cardinality(quantifier: &Quantifier) -> bool {
    matches!(quantifier.kind, QuantifierKind::Cardinality { .. })
}

/// Each chosen quantifier takes the kind of the first with its label.
fn merge(program: &Program, reading: Reading, chosen: fn(&Quantifier) -> bool) -> Answer {
    misread(program, reading, |rule| {
        let mut seen = Vec::<Quantifier>::new();
        tree::edit_quantifiers(rule, |own| {
            if chosen(own) {
                seen.push(own.clone());
                own.kind = seen
                    .iter()
                    .find(|first| first.label == own.label)
                    .unwrap()
                    .kind;
            }
        });
    })
}

/// `<1,2>a,<0,2>b` is one quantifier.
fn bounds_do_not_tell_apart(program: &Program, reading: Reading) -> Answer {
    merge(program, reading, is_cardinality)
}

/// `<*>a,<+>b` takes pairs.
fn star_and_plus_are_one(program: &Program, reading: Reading) -> Answer {
    merge(program, reading, tree::is_greedy)
}

/// `<1,3>a,<0,2>b` becomes one quantifier once an `a` is unrolled.
fn unrolled_bounds_merge(program: &Program, reading: Reading) -> Answer {
    by_variants(program, reading, |rule| {
        let (Some(target), Ok(checked)) = (
            equivalent::outermost_cardinalities(&rule).pop(),
            rule.check(),
        ) else {
            return vec![rule];
        };
        let (none, mut once) = equivalent::unroll(&rule, checked.analysis(), &target);
        tree::edit_quantifiers(&mut once, |own| {
            if own.label.starts_with("Rest") {
                own.label.clone_from(&target.label);
            }
        });
        none.into_iter().chain([once]).collect()
    })
}

/// Each further occurrence of a chosen quantifier in a head is one of its own.
fn part(program: &Program, reading: Reading, chosen: fn(&Quantifier) -> bool) -> Answer {
    misread(program, reading, |rule| {
        let mut seen = Vec::new();
        tree::edit(&mut rule.head, |item, scope| match item {
            Part::Quantified(own, _) if chosen(own) => {
                let occurrence = (scope.to_vec(), own.clone());
                if seen.contains(&occurrence) {
                    own.label = format!("Apart{}", seen.len()).into();
                }
                seen.push(occurrence);
            }
            _ => {}
        });
        draft::mend(rule);
    })
}

/// `<?>a,<?>b` takes any number of each.
fn cardinalities_counted_apart(program: &Program, reading: Reading) -> Answer {
    part(program, reading, is_cardinality)
}

/// `<^>a,<^>b` forbids an `a` and forbids a `b`, instead of forbidding the two together.
fn negations_checked_apart(program: &Program, reading: Reading) -> Answer {
    part(program, reading, tree::is_negation)
}

/// `<*>a,<*>b` takes all of each, instead of pairs.
fn stars_counted_apart(program: &Program, reading: Reading) -> Answer {
    part(program, reading, tree::is_greedy)
}

/// `<*>a,<+>b` leaves no `a` and no `b`, instead of no pair.
fn star_and_plus_negate_apart(program: &Program, reading: Reading) -> Answer {
    misread_quantifiers(program, reading, |own| {
        if own.kind == QuantifierKind::Plus {
            own.label = format!("Plus{}", own.label).into();
        }
    })
}

/// Writes out `<*>` and `<+>`. `relabel` gets each quantifier that this makes, and the label as written.
fn primed(
    program: &Program,
    reading: Reading,
    relabel: fn(&Quantifier, &str) -> Option<Name>,
) -> Answer {
    misread(program, reading, |rule| {
        equivalent::expand_shorthands(rule);
        tree::edit_quantifiers(rule, |own| {
            let written = own
                .label
                .strip_prefix('P')
                .filter(|rest| rest.ends_with('_'));
            if let Some(new) = written.and_then(|rest| relabel(own, rest.trim_end_matches('_'))) {
                own.label = new;
            }
        });
    })
}

/// `<*>a,<?>b` takes pairs.
fn cardinality_of_greed_not_primed(program: &Program, reading: Reading) -> Answer {
    primed(program, reading, |own, written| {
        is_cardinality(own).then(|| written.into())
    })
}

/// `<*>a,<^>b` forbids only an `a` and a `b` together.
fn negation_of_greed_not_primed(program: &Program, reading: Reading) -> Answer {
    primed(program, reading, |own, written| {
        tree::is_negation(own).then(|| written.into())
    })
}

/// `M<*>a,N<*>b` has one negation.
fn primes_forget_the_label(program: &Program, reading: Reading) -> Answer {
    primed(program, reading, |own, _| {
        tree::is_negation(own).then(|| "Primed".into())
    })
}

/// Unrolls the first outermost cardinality in every way. A quantifier in a copy gets a label of its own,
/// unless `stale` gives it a prefix that all copies share.
fn unrolled(program: &Program, reading: Reading, stale: fn(&Quantifier) -> Option<&str>) -> Answer {
    let size = (program.process.atoms().len() + program.process.membranes().len()) as i64;
    by_variants(program, reading, |mut rule| {
        equivalent::expand_shorthands(&mut rule);
        let outermost = equivalent::outermost_cardinalities(&rule)
            .into_iter()
            .next();
        let Some(
            target @ Quantifier {
                kind: QuantifierKind::Cardinality { min, max },
                ..
            },
        ) = outermost
        else {
            return vec![rule];
        };
        let copy = |inner: &Vec<Part>, number: i64| {
            let mut copy = RuleTree::new(inner.clone(), Vec::new(), Vec::new());
            tree::freshen(&mut copy.head, &format!("_copy{number}"));
            tree::edit_quantifiers(&mut copy, |own| {
                let prefix = stale(own).map_or(format!("Copy{number}"), String::from);
                own.label = format!("{prefix}{}", own.label).into();
            });
            copy.head
        };
        let with = |copies: i64| {
            let mut unrolled = rule.clone();
            for side in [&mut unrolled.head, &mut unrolled.body] {
                equivalent::replace_outermost(side, &mut |own, inner| match own == target {
                    true => (0..copies)
                        .flat_map(|number| copy(&inner, number))
                        .collect(),
                    false => vec![Part::Quantified(own, inner)],
                });
            }
            unrolled
        };
        (min.max(0)..=max.unwrap_or(size).min(size.max(8)))
            .map(with)
            .collect()
    })
}

/// The copies of a quantifier share the quantifiers inside them.
fn inner_labels_not_freshened(program: &Program, reading: Reading) -> Answer {
    unrolled(program, reading, |_| Some("Inner"))
}

/// Only the first copy keeps its labels, and so shares them with what stands beside it.
fn inner_labels_captured(program: &Program, reading: Reading) -> Answer {
    let single =
        |own: &Quantifier| matches!(own.kind, QuantifierKind::Cardinality { max: Some(1), .. });
    let mut outermost = program
        .rules
        .iter()
        .map(|rule| equivalent::outermost_cardinalities(rule.tree()));
    match outermost.all(|all| all.first().is_some_and(single)) {
        true => unrolled(program, reading, |_| Some("")),
        false => misread(program, reading, |_| {}),
    }
}

fn empty_label_not_freshened(program: &Program, reading: Reading) -> Answer {
    unrolled(program, reading, |own| {
        own.label.is_empty().then_some("Inner")
    })
}

fn written_label_not_freshened(program: &Program, reading: Reading) -> Answer {
    unrolled(program, reading, |own| {
        (!own.label.is_empty() && !own.label.ends_with('_')).then_some("Inner")
    })
}

fn inner_negations_not_freshened(program: &Program, reading: Reading) -> Answer {
    unrolled(program, reading, |own| {
        tree::is_negation(own).then_some("Inner")
    })
}
