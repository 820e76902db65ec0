//! Writing one program: its rules first, and then a process that gives them work.

use std::sync::LazyLock;

use qlmntal_spec::{
    Program, Rule,
    tree::{Part, Placement, Timing},
};

use super::{dice::Dice, mutate, profile::Row, rule::Writing, style::Style};
use crate::testing::{
    census::Census,
    corpus,
    draft::{
        self, Draft,
        source::{Flags, Source},
        tree,
    },
    feature::{Feature::*, Features},
};

/// The atom that calls the module, if there is one.
pub(super) const CALL: &str = "m.go";
/// After so many attempts, a program will do that lacks what its profile is about.
const PATIENCE: usize = 300;

/// The small programs of the corpus, with their features.
static CORPUS: LazyLock<Vec<(Features, Program)>> = LazyLock::new(|| {
    let mut programs = corpus::built_in::programs();
    programs.retain(|program| {
        let draft = Draft::of(program);
        !draft.rules.is_empty() && draft.templates().all(|side| tree::size(side) <= 16)
    });
    let with_features = |program| (Census::of(&program).features, program);
    programs.into_iter().map(with_features).collect()
});

/// Where a rule is written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Home {
    Top(Timing),
    Membrane(Timing),
    Body(Timing),
    /// A `system_ruleset`, which may be one of zero-step rules too.
    System(Timing),
    Module,
}

impl Home {
    pub(super) fn placement(self) -> Placement {
        let mut placement = Placement::default();
        placement.timing = match self {
            Self::Top(own) | Self::Membrane(own) | Self::Body(own) | Self::System(own) => own,
            Self::Module => Timing::Step,
        };
        placement.everywhere = self == Self::System(Timing::ZeroStep);
        placement.at_top =
            placement.everywhere || matches!(self, Self::Top(Timing::Step | Timing::ZeroStep));
        placement.by_token = !placement.at_top;
        placement
    }
}

/// Each step gives `None` if what it drew is ill-formed or of the wrong size.
pub(super) struct Author<'a> {
    pub(super) style: Style,
    pub(super) dice: &'a mut Dice,
    pub(super) allowed: Features,
    pub(super) flags: Flags,
    pub(super) rules: Vec<(Rule, Home)>,
    /// The rule that is being written.
    pub(super) writing: Writing,
    /// A process that heads are cut out of.
    pub(super) sample: Vec<Part>,
}

/// A program with no feature but the `allowed`.
pub(super) fn write(row: Row, allowed: Features, takes_flags: bool, dice: &mut Dice) -> Program {
    let mut style = Style::draw(row, allowed, dice);
    for attempt in 1.. {
        // A few attempts for each, or the simplest styles would crowd out the others.
        if attempt % 4 == 0 {
            style = Style::draw(row, allowed, dice);
        }
        let flags = Flags {
            like_slim: takes_flags && allowed.has(LinkedContexts) && dice.chance(15),
            arithmetic: takes_flags && style.has(RuleSets) && style.has(Links) && dice.chance(6),
        };
        let required = Some(row.required())
            .filter(|_| attempt < PATIENCE)
            .unwrap_or_default();
        let author = Author {
            style: style.clone(),
            dice,
            allowed,
            flags,
            rules: Vec::new(),
            writing: Writing::default(),
            sample: Vec::new(),
        };
        let fits = |program: &Program| {
            let own = Census::of(program).features;
            own.is_within(allowed) && required.is_within(own)
        };
        if let Some(program) = author.program(required).filter(fits) {
            return program;
        }
    }
    unreachable!("there is no end of attempts")
}

impl Author<'_> {
    fn program(mut self, required: Features) -> Option<Program> {
        let row = self.style.row;
        let fitting = CORPUS.iter().filter(|(own, _)| own.is_within(self.allowed));
        let fitting = self
            .dice
            .chance(row.corpus)
            .then(|| Vec::from_iter(fitting));
        let mut process = match self.dice.pick_any(&fitting.unwrap_or_default()) {
            Some((_, known)) => self.variation(known)?,
            None => {
                // Each rule may make work for those before it, and the last is sure to have some.
                let of_sets = self.dice.between(1, 2) * usize::from(self.style.has(RuleSets));
                let count = self.dice.between(row.rules.0, row.rules.1) + of_sets;
                for number in 1..=count {
                    let home = self.home(number <= of_sets);
                    let wanted = Some(required).filter(|_| number == count);
                    self.add_rule(home, wanted.unwrap_or_default())?;
                }
                self.process()?
            }
        };
        if self.dice.chance(row.excerpt) {
            (self.sample, self.rules, self.style.closed) = (process.clone(), Vec::new(), 0);
            self.add_rule(Home::Top(Timing::Step), required)?;
            self.is_affordable(&process).then_some(())?;
        }
        for _ in 0..4 {
            if self.style.has(Links) && self.dice.chance(row.connectors) {
                mutate::add_connector(&mut process, self.dice);
            }
        }
        // An engine may know twins by the order of their parts.
        match self.dice.chance(50) {
            true => tree::shuffle(&mut process, self.dice),
            false => self.dice.shuffle(&mut process),
        }
        self.dice.shuffle(&mut self.rules);
        let rules = self.rules.into_iter().map(|(rule, _)| rule);
        if self.flags == Flags::default() && !self.style.on.has_any(&[LocalRules, RuleSets, Uniq]) {
            let (process, rules) = (draft::to_process(&process)?, rules.collect());
            return Some(Program { process, rules });
        }
        let rules = rules.map(|rule| rule.tree().clone()).collect();
        let (draft, flags) = (Draft { process, rules }, self.flags);
        Source { draft, flags }.program()
    }

    fn home(&mut self, is_in_set: bool) -> Home {
        let style = &self.style;
        let local = style.weight(LocalRules, 2) * u32::from(style.has(Membranes));
        let (set, own) = (style.weight(RuleSets, 1), u32::from(is_in_set));
        // Their markers are atoms with links.
        let marked = u32::from(style.has(Links));
        let home = self.dice.weighted(&[
            (8 * (1 - own), Home::Top(Timing::Step)),
            (local * (1 - own), Home::Membrane(Timing::Step)),
            (set + own, Home::System(Timing::Step)),
            ((set + own) * marked, Home::Module),
            (5 * own * marked, Home::Top(Timing::ZeroStep)),
            (2 * own * marked, Home::System(Timing::ZeroStep)),
            (local * own * marked, Home::Membrane(Timing::ZeroStep)),
            (own, Home::Top(Timing::Initial)),
            (own, Home::Top(Timing::InitialEverywhere)),
        ]);
        // From here on it may be called wherever an atom can stand.
        self.style
            .alphabet
            .extend((home == Home::Module).then_some((CALL, 0)));
        home
    }

    /// Takes over the rules of a known program and gives its process, with a few changes to either.
    fn variation(&mut self, known: &Program) -> Option<Vec<Part>> {
        let top = |rule: &Rule| (rule.clone(), Home::Top(Timing::Step));
        self.rules = known.rules.iter().map(top).collect();
        let mut process = draft::from_process(&known.process);
        for _ in 0..self.dice.between(1, 3) {
            let chosen = self.dice.below(self.rules.len());
            match self.dice.below(6) {
                0 | 1 => mutate::nudge(&mut process, self.dice),
                2 => process = self.process()?,
                _ => {
                    let rule = self.rules[chosen].0.tree().clone();
                    self.rules[chosen].0 = self.varied(rule).check().ok()?;
                }
            }
        }
        Some(process)
    }
}
