//! How each profile puts a program together.

use std::sync::LazyLock;

use qlmntal_spec::{Item, Program, Rule, Template};

use super::{
    body,
    dice::Dice,
    draft::{self, Draft, DraftRule},
    grow::grow,
    head, mutate,
    profile::{self, Profile, Shape},
    symmetric, tree,
};

/// The most atoms and membranes in a symmetric or corpus process.
const SMALL_SIZE: usize = 16;
const LARGE_SIZE: std::ops::RangeInclusive<usize> = 100..=600;

static CORPUS: LazyLock<Vec<Draft>> = LazyLock::new(|| {
    let programs = crate::corpus::built_in::programs();
    let small = |draft: &Draft| {
        !draft.rules.is_empty() && draft.parts().all(|part| tree::size(part) <= SMALL_SIZE)
    };
    programs.iter().map(Draft::of).filter(small).collect()
});

pub(super) fn generate(profile: Profile, dice: &mut Dice) -> Program {
    loop {
        if let Some(program) = attempt(profile, dice) {
            return program;
        }
    }
}

/// `None` if the process came out at the wrong size, or a mutated rule ill-formed.
fn attempt(profile: Profile, dice: &mut Dice) -> Option<Program> {
    let shape = match profile {
        Profile::Flat => &profile::FLAT,
        Profile::Linked => &profile::LINKED,
        Profile::Membranes => &profile::MEMBRANES,
        Profile::Nested => &profile::NESTED,
        Profile::SharedLabels => &profile::SHARED_LABELS,
        Profile::Negation => &profile::NEGATION,
        Profile::Competing => &profile::COMPETING,
        Profile::Connectors => &profile::CONNECTORS,
        Profile::Symmetric => &profile::SYMMETRIC,
        Profile::SeveralRules => &profile::SEVERAL_RULES,
        Profile::NearMiss | Profile::Corpus | Profile::Large => dice.pick(profile::ANY),
    };
    let rules: Vec<Rule> = match profile {
        Profile::Corpus => return mutated_corpus_program(shape, dice),
        Profile::SeveralRules => (0..dice.between(2, 4))
            .map(|_| rule(shape, 85, dice))
            .collect(),
        Profile::Large => (0..dice.between(1, 2))
            .map(|_| rule(shape, 50, dice))
            .collect(),
        _ => vec![rule(shape, 35, dice)],
    };
    let mut heads: Vec<_> = rules.iter().map(Rule::head).collect();
    dice.shuffle(&mut heads);
    heads.truncate(2);
    let mut process = match profile {
        Profile::Symmetric => symmetric_process(&heads, shape, dice)?,
        Profile::Large => large_process(&heads, shape, dice)?,
        _ => small_process(&heads, shape, dice)?,
    };
    let nudge = match profile {
        Profile::NearMiss => 100,
        Profile::Symmetric | Profile::Large => 30,
        _ => 8,
    };
    if dice.chance(nudge) {
        mutate::nudge(&mut process, dice);
    }
    for _ in 0..4 {
        if dice.chance(shape.connector) && profile != Profile::Flat {
            mutate::add_connector(&mut process, dice);
        }
    }
    super::equivalent::shuffle(&mut process, dice);
    Some(Program {
        process: draft::to_process(&process)?,
        rules,
    })
}

fn rule(shape: &Shape, recycle: u32, dice: &mut Dice) -> Rule {
    loop {
        let head = head::head(shape, dice);
        if !tree::any(&head, &|item| matches!(item, Item::Quantified(..))) && dice.chance(60) {
            continue;
        }
        let body = body::body(&head, shape, recycle, dice);
        if let Ok(rule) = Rule::new(None, head, body) {
            return rule;
        }
    }
}

fn small_process(heads: &[&Template], shape: &Shape, dice: &mut Dice) -> Option<Template> {
    [3, 2, 2, 1, 1]
        .into_iter()
        .map(|extra_copies| grow(heads, shape, extra_copies, dice))
        .find(|process| tree::size(process) <= shape.process_size)
}

fn symmetric_process(heads: &[&Template], shape: &Shape, dice: &mut Dice) -> Option<Template> {
    let base = if dice.chance(25) {
        symmetric::vertices(dice)
    } else {
        small_process(heads, shape, dice)?
    };
    let room = if tree::any(&base, &|item| !tree::children(item).is_empty()) {
        SMALL_SIZE
    } else {
        9
    };
    let most = (room / tree::size(&base).max(1)).clamp(2, 6);
    let mut process = symmetric::repeat(&base, dice.between(2, most), dice);
    if dice.chance(30) {
        let mut odd_one = small_process(heads, shape, dice)?;
        tree::freshen(&mut odd_one, "odd");
        process.extend(odd_one);
    }
    (tree::size(&process) <= room).then_some(process)
}

fn large_process(heads: &[&Template], shape: &Shape, dice: &mut Dice) -> Option<Template> {
    // Free links and random ties tell all copies apart, and then a rule has too many successors.
    let orderly = Shape {
        free: 0,
        joined: *dice.pick(&[0, 0, shape.joined]),
        ..*shape
    };
    let process = if dice.chance(50) {
        grow(heads, &orderly, 100, dice)
    } else {
        let base = small_process(heads, &orderly, dice)?;
        let size = dice.between(*LARGE_SIZE.start(), 300);
        symmetric::repeat(&base, size / tree::size(&base).max(1) + 1, dice)
    };
    LARGE_SIZE
        .contains(&tree::size(&process))
        .then_some(process)
}

fn mutated_corpus_program(shape: &Shape, dice: &mut Dice) -> Option<Program> {
    let mut draft = dice.pick(&CORPUS).clone();
    for _ in 0..dice.between(1, 3) {
        let rule = dice.below(draft.rules.len());
        match dice.below(6) {
            0 | 1 => mutate::nudge(&mut draft.process, dice),
            2 => draft.process = small_process(&[&draft.rules[rule].head], shape, dice)?,
            3 => {
                let head = std::mem::take(&mut draft.rules[rule].head);
                let body = body::body(&head, shape, 35, dice);
                draft.rules[rule] = DraftRule { head, body };
            }
            _ => mutate::mutate_rule(&mut draft.rules[rule], shape, dice),
        }
    }
    draft.build()
}
