//! Programs with contexts that name their links, rules in membranes, rule sets, `uniq` and hyperlinks.
//!
//! Atoms belong to *stages*. A rule takes those of one stage and mostly makes those of the next, so
//! rules feed each other for a few steps and then stop.

mod body;
mod head;
mod process;
mod rule_sets;

use qlmntal_spec::{
    Name, Program,
    tree::{Identity, Part, RuleTree, Timing},
};

use super::{
    Profile, cost,
    dice::Dice,
    draft::Draft,
    equivalent, mutate,
    source::{Flags, Source},
    tree,
};

/// The names of each stage, by arity.
const STAGES: [[&str; 3]; 4] = [
    ["a", "p", "e"],
    ["b", "q", "f"],
    ["c", "r", "g"],
    ["d", "s", "h"],
];
/// The last stage that a head takes.
const LAST_STAGE: usize = STAGES.len() - 2;
/// The most atoms, membranes and rules in the process.
const PROCESS_SIZE: usize = 18;
/// The bound on [`cost::matches_tried`].
const MAX_COST: f64 = 24.0;

/// What a program is likely to have. Chances are in per cent.
#[derive(Clone, Copy)]
struct Mix {
    /// The weights of a nullary atom, an atom with links, one with values and a membrane in a head.
    items: [u32; 4],
    /// That a context names its links.
    linked: u32,
    /// That a membrane has to do with rules.
    rules: u32,
    /// That a rule has a `uniq`.
    uniq: u32,
    /// That a value is a hyperlink.
    hyperlinks: u32,
    /// That an item of a head is quantified.
    quantified: u32,
    /// That a loose end in the process stays a free link.
    free: u32,
}

impl Mix {
    fn of(profile: Profile) -> Self {
        let (items, linked, rules, uniq, hyperlinks) = match profile {
            Profile::LinkedContexts => ([1, 3, 1, 8], 90, 8, 2, 20),
            Profile::LocalRules => ([4, 1, 1, 6], 45, 80, 8, 10),
            Profile::RuleSets => ([5, 2, 3, 3], 40, 30, 8, 15),
            Profile::Uniq => ([2, 1, 7, 3], 55, 45, 75, 20),
            _ => ([1, 1, 8, 3], 65, 15, 15, 85),
        };
        Self {
            items,
            linked,
            rules,
            uniq,
            hyperlinks,
            quantified: 16,
            free: 10,
        }
    }
}

/// What is asked of a rule.
#[derive(Clone, Copy)]
struct Role {
    stage: usize,
    timing: Timing,
    /// The most items at the top of its head.
    size: usize,
}

impl Role {
    fn ordinary(stage: usize, size: usize) -> Self {
        Self {
            stage,
            timing: Timing::Step,
            size,
        }
    }

    /// Whether the rule runs to exhaustion, and so has to end.
    fn must_end(self) -> bool {
        self.timing != Timing::Step
    }
}

/// Writes one program.
struct Author<'a> {
    mix: Mix,
    dice: &'a mut Dice,
    rules: Vec<RuleTree>,
    /// The rules that membranes hold, which another membrane may hold too.
    local: Vec<usize>,
    flags: Flags,
}

pub(super) fn generate(profile: Profile, dice: &mut Dice) -> Program {
    let like_slim = dice.chance(20);
    loop {
        if let Some(program) = attempt(profile, Mix::of(profile), like_slim, dice)
            .and_then(|source| source.program())
            .filter(|program| !program.is_in_fragment())
        {
            return program;
        }
    }
}

/// A draft without quantifiers and free links, to be read like SLIM. It may be ill-formed.
pub(super) fn plain(profile: Profile, dice: &mut Dice) -> Option<Source> {
    let mix = Mix {
        quantified: 0,
        free: 0,
        ..Mix::of(profile)
    };
    attempt(profile, mix, true, dice)
}

fn attempt(profile: Profile, mix: Mix, like_slim: bool, dice: &mut Dice) -> Option<Source> {
    let mut author = Author {
        mix,
        dice,
        rules: Vec::new(),
        local: Vec::new(),
        flags: Flags {
            like_slim,
            arithmetic: false,
        },
    };
    author.flags.arithmetic = profile == Profile::RuleSets && author.dice.chance(6);
    let mut process = Vec::new();
    let is_local = author.dice.chance(mix.rules / 2);
    if is_local {
        process.push(author.membrane_with_rules(0));
    }
    for number in usize::from(is_local)..author.dice.weighted(&[(5, 1), (5, 2), (1, 3)]) {
        let stage = author.dice.below(number + 1);
        let rule = author.add_rule(Role::ordinary(stage, 3 - number.min(1)), true);
        if stage == 0 || author.dice.chance(50) {
            process.extend(author.witnesses(rule, 0));
        }
    }
    if author.dice.chance(15) {
        mutate::nudge(&mut process, author.dice);
    }
    equivalent::shuffle(&mut process, author.dice);
    if profile == Profile::RuleSets {
        author.add_rule_sets(&mut process);
    }
    author.close(&mut process, mix.free);
    // Like SLIM, a history that is written down belongs to no rule.
    if !like_slim {
        author.add_histories(&mut process, true);
    }
    let heads: Vec<_> = author.rules.iter().map(|rule| &rule.head).collect();
    let is_cheap = |head| cost::matches_tried(&[head], &process) <= MAX_COST;
    if tree::size(&process) > PROCESS_SIZE || !heads.into_iter().all(is_cheap) {
        return None;
    }
    let Author { rules, flags, .. } = author;
    let draft = Draft { process, rules };
    Some(Source { draft, flags })
}

impl Author<'_> {
    /// Returns its index. Unless it is global, it acts where its [token](Self::token) is put.
    fn add_rule(&mut self, role: Role, at_top: bool) -> usize {
        let (mut rule, supply) = self.head(role);
        self.add_body(&mut rule, supply, role);
        rule.placement.timing = role.timing;
        (rule.placement.at_top, rule.placement.by_token) = (at_top, !at_top);
        self.add(rule)
    }

    fn add(&mut self, mut rule: RuleTree) -> usize {
        rule.identity = Some(Identity::new(self.dice.fresh("rule ")));
        self.rules.push(rule);
        self.rules.len() - 1
    }

    fn token(&self, rule: usize) -> Part {
        self.rules[rule].token().expect("`add` gives an identity")
    }

    fn atom(stage: usize, links: Vec<Name>) -> Part {
        tree::atom(STAGES[stage][links.len()], links)
    }
}
