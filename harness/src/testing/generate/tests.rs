//! What the properties and the shrinker rely on.

use itertools::Itertools;
use qlmntal_spec::{
    Language, Program, Reading, Rule,
    tree::{Condition, Expression, Part, Relation},
};

use super::{
    Profile,
    draft::Draft,
    plain, program,
    shrink::shrink,
    source::{self, Flags},
    tidy::tidied,
    tree,
};
use crate::testing::property::{Fast, Subject};

#[test]
fn the_new_profiles_leave_the_fragment_and_mending_keeps_their_rules_whole() {
    for index in 0..600 {
        let program = program(1, index, Profile::EXTENSIONS);
        assert!(!program.is_in_fragment(), "{program}");
        let mended = Draft::of(&program).with_rules(|_| {}).build();
        assert_eq!(mended.unwrap().rules, program.rules);
    }
}

/// Each engine finds out for itself which `=` binds, so they must meet guards that do not show it.
#[test]
fn rules_fire_with_guards_that_hide_what_binds() {
    let binds_on_the_right = |rule: &Rule| {
        rule.resolved().guard.into_iter().any(|test| match test {
            Condition::Bind(name, value) => (rule.tree().guard).contains(&Condition::Compare(
                Relation::SameGround,
                value,
                Expression::Variable(name),
            )),
            _ => false,
        })
    };
    let binds_after_a_use = |rule: &Rule| {
        let [resolved, written] = [&rule.resolved(), rule.tree()].map(|own| own.guard.clone());
        resolved.iter().filter_map(Condition::output).any(|name| {
            let first = written.iter().find(|test| test.inputs().contains(&name));
            !matches!(first, Some(Condition::Compare(Relation::SameGround, ..)))
        })
    };
    let could_bind_further_in = |rule: &Rule| {
        let tests = rule.analysis().tests.iter();
        tests.tuple_combinations().any(|(outer, inner)| {
        matches!(&inner.condition, Condition::Compare(Relation::SameGround, Expression::Variable(name), _) if outer.condition.output() == Some(name))
            && outer.owner.is_none() && inner.owner.is_some()
    })
    };
    let mut fired = Vec::new();
    for index in 0..1000 {
        let program = program(1, index, &[Profile::QuantifiedGuards]);
        let (text, steps) = (
            source::text(&program),
            Fast.step(&program, Reading::Printed),
        );
        let reread = Flags::default().read(&text).expect(&text);
        assert_eq!(reread.rules[0].tree().guard, program.rules[0].tree().guard);
        if steps.is_ok_and(|steps| !steps.is_empty()) {
            fired.extend(program.rules);
        }
    }
    for hides in [binds_on_the_right, binds_after_a_use, could_bind_further_in] {
        assert!(fired.iter().filter(|rule| hides(rule)).count() >= 5);
    }
}

#[test]
fn shrinking_drops_tests_and_simplifies_what_is_left() {
    let text = r"n(7,f(c)), n(40,d). n(X,G) :- ground(G), X>3, Y=(X+5)/(X-9)*2, Y=\=4 | m(Y,G,G).";
    let program = Language::FULL.parse("f", text).unwrap().program;
    let shrunk = shrink(
        program,
        |program| program.to_string().contains('/'),
        || false,
    );
    assert_eq!(shrunk.to_string().trim(), "0.\n0 :- A = 0/0 | 0.");
}

#[test]
fn the_text_of_a_program_gives_its_rules_their_places_and_numbers() {
    let places = |program: &Program| {
        let rules = program.rules.iter();
        Vec::from_iter(rules.map(|rule| {
            (
                rule.analysis().placement,
                tree::size(&rule.tree().head),
                tree::size(&rule.analysis().body),
            )
        }))
    };
    let mut flags = Vec::new();
    for index in 0..1500 {
        let program = program(1, index, Profile::LMNTAL);
        let text = source::text(&program);
        assert!(!program.is_in_fragment(), "{text}");
        flags.push(Flags::of(&program));
        let reread = Flags::of(&program).read(&text).expect(&text);
        assert_eq!(places(&reread), places(&program), "{text}");
        let mended = Draft::of(&program).with_rules(|_| {}).build();
        let mut rules = mended.expect(&text).rules.into_iter().zip(&program.rules);
        assert!(
            rules.all(
                |(a, b)| a.analysis() == b.analysis() && a.tree().identity == b.tree().identity
            ),
            "{text}"
        );
        let tidy = tidied(&program, Flags::of(&program)).expect(&text);
        assert_eq!(tidy.rules.len(), program.rules.len(), "{text}");
    }
    assert!(flags.iter().any(|own| own.like_slim) && flags.iter().any(|own| own.arithmetic));
}

#[test]
fn shrinking_reaches_rules_in_membranes_and_bodies() {
    let text = "{a(!H), b(!H), (a(X) :- {c(X), (c(Y), d :- uniq(Y) | e(Y))}), (f :- g)}, {h}.
                {$p[X],@p}/, k(X) :- $p[Y], $p[Y], @p.";
    let flags = Flags {
        like_slim: true,
        arithmetic: true,
    };
    let has_uniq = |program: &Program| source::text(program).contains("uniq");
    let shrunk = shrink(flags.read(text).unwrap(), has_uniq, || false);
    assert_eq!(source::text(&shrunk), "0 :- uniq | .");
    assert_eq!(Flags::of(&shrunk), Flags::default());
}

#[test]
fn plain_programs_stay_plain_while_they_shrink() {
    for seed in 0..40 {
        let (_, text, flags) = plain::draw(seed);
        let shrunk = plain::shrink(&text, flags, |text| text.contains(":-"), || false);
        for text in [&text, &shrunk] {
            let Draft { process, rules } = Draft::of(&flags.read(text).expect(text));
            assert!(tree::free_links(&process).is_empty(), "{text}");
            for rule in rules {
                let is_quantified = |item: &Part| matches!(item, Part::Quantified(..));
                assert!(
                    !rule.head.is_empty() && !Part::all(&rule.head).any(is_quantified),
                    "{text}"
                );
            }
        }
        assert!(shrunk.len() <= 40, "{shrunk}");
    }
}
