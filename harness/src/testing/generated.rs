//! What the properties and the shrinker rely on in generated programs.

use itertools::Itertools;
use qlmntal_spec::{
    Language, Program, Reading, Rule,
    tree::{Condition, Expression, Part, Relation},
};

use super::{
    census::Census,
    draft::{
        Draft,
        source::{self, Flags},
        tree,
    },
    feature::{Feature, Features},
    generate::{Mix, Profile, dice::Dice, program},
    property::{Fast, Subject},
    shrink::{shrink, tidy::tidied},
    slim::plain,
};

/// Each feature with the least that it needs, and then random sets.
#[test]
fn a_mix_has_all_of_its_features_and_no_other() {
    let with_needs =
        |one: Feature| Features::from_iter(one.needs().iter().map(|any| any[0])) | one.into();
    let mut dice = Dice::new(1);
    let random =
        (0..16).map(|_| Features::from_iter(Feature::ALL.into_iter().filter(|_| dice.chance(50))));
    for features in Feature::ALL.map(with_needs).into_iter().chain(random) {
        let mut profiles = Profile::every();
        profiles.retain(|one| !one.is_large() && one.required().is_within(features.usable()));
        let mix = Mix {
            profiles,
            features,
            takes_flags: false,
        };
        let mut seen = Features::NONE;
        for (_, program) in (0..400).map(|seed| mix.draw(seed)) {
            let text = source::text(&program);
            seen = seen | Census::of(&Flags::default().read(&text).expect(&text)).features;
            assert!(seen.is_within(features), "{features}: {text}");
        }
        assert_eq!(seen.to_string(), features.usable().to_string());
    }
}

#[test]
fn flat_and_linked_have_no_membrane() {
    for index in 0..2000 {
        let [flat, linked] =
            [Profile::Flat, Profile::Linked].map(|one| program(0, index, &[one]).to_string());
        assert!(
            !flat.contains(['{', 'X', 'L']) && !linked.contains('{'),
            "{flat}{linked}"
        );
    }
}

#[test]
fn shrinking_brings_in_no_other_feature() {
    let program: Program = "a, a. <+>a :- b.".parse().unwrap();
    let is_quantified = |program: &Program| program.to_string().contains('<');
    let shrunk = |allowed| shrink(program.clone(), allowed, is_quantified, || false).to_string();
    assert!(shrunk(Feature::Greedy.into()).contains("<*>"));
    assert!(!shrunk(Features::ALL).contains("<*>"));
}

#[test]
fn the_extended_profiles_leave_the_fragment_and_mending_keeps_their_rules_whole() {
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
        Features::ALL,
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
    let shrunk = shrink(flags.read(text).unwrap(), Features::ALL, has_uniq, || false);
    assert_eq!(source::text(&shrunk), "0 :- uniq | .");
    assert_eq!(Flags::of(&shrunk), Flags::default());
}

#[test]
fn plain_programs_stay_plain_while_they_shrink() {
    for seed in 0..40 {
        let (text, flags) = plain::draw(seed);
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
