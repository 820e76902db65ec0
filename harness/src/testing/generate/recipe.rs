//! How each profile puts a program together.

use std::{ops::RangeInclusive, sync::LazyLock};

use qlmntal_spec::{
    Program, Rule,
    analysis::Analysis,
    tree::{Part, RuleTree},
};

use super::{
    body, cost,
    dice::Dice,
    draft::{self, Draft},
    edit, equivalent, excerpt,
    extended::Theme,
    grid,
    grow::grow,
    head, lmntal, machine, mirror, mutate,
    profile::Profile,
    shape::{self, Shape},
    symmetric, table, tree,
    units::Seed,
};

/// The most atoms and membranes in a symmetric or corpus process.
const SMALL_SIZE: usize = 16;
const LARGE_SIZE: RangeInclusive<usize> = 100..=400;

static CORPUS: LazyLock<Vec<Draft>> = LazyLock::new(|| {
    let programs = crate::testing::corpus::built_in::programs();
    let small = |draft: &Draft| {
        !draft.rules.is_empty()
            && draft
                .templates()
                .all(|template| tree::size(template) <= SMALL_SIZE)
    };
    programs.iter().map(Draft::of).filter(small).collect()
});

pub(super) fn generate(profile: Profile, dice: &mut Dice) -> Program {
    match profile {
        Profile::Tables => return table::generate(dice),
        Profile::Machines => return machine::generate(dice),
        Profile::Edits => return edit::generate(dice),
        _ if Profile::LMNTAL.contains(&profile) => return lmntal::generate(profile, dice),
        _ => {}
    }
    loop {
        let theme = match profile {
            Profile::Guards => Some(Theme::Guard),
            Profile::QuantifiedGuards => Some(Theme::QuantifiedGuard),
            Profile::Anchors => Some(Theme::Anchor),
            Profile::Grids => Some(Theme::Grid),
            Profile::SeveralExtensions | Profile::LargeExtensions => Some(*dice.pick(&Theme::ALL)),
            _ => None,
        };
        let shape = match profile {
            Profile::Flat => &shape::FLAT,
            Profile::Linked => &shape::LINKED,
            Profile::Membranes => &shape::MEMBRANES,
            Profile::Nested => &shape::NESTED,
            Profile::SharedLabels => &shape::SHARED_LABELS,
            Profile::Negation => &shape::NEGATION,
            Profile::Anonymous => &shape::ANONYMOUS,
            Profile::Competing => &shape::COMPETING,
            Profile::Connectors => &shape::CONNECTORS,
            Profile::Symmetric => &shape::SYMMETRIC,
            Profile::SeveralRules => &shape::SEVERAL_RULES,
            Profile::Excerpts => &shape::EXCERPTS,
            _ => theme.map_or_else(|| dice.pick(shape::ANY), Theme::shape),
        };
        let max_cost = dice.weighted(&[(66, 24.0), (29, 120.0), (5, 720.0)]);
        let mut attempt = Attempt {
            shape,
            max_cost,
            analysis: Analysis::default(),
            dice,
        };
        let program = match theme {
            Some(theme) => attempt.extended_program(profile, theme),
            // A mutation may have made an anchor or a grid.
            None => attempt.program(profile).filter(Program::is_in_fragment),
        };
        if let Some(program) = program {
            return program;
        }
    }
}

/// Each step gives `None` if a process came out at the wrong size, or a mutated rule ill-formed.
struct Attempt<'a> {
    shape: &'static Shape,
    /// The bound on [`cost::matches_tried`], which keeps most cases cheap and lets some be dear.
    max_cost: f64,
    /// The types, tests, anchors and grids of the rules, all together.
    analysis: Analysis,
    dice: &'a mut Dice,
}

impl Attempt<'_> {
    fn program(&mut self, profile: Profile) -> Option<Program> {
        let rules: Vec<Rule> = match profile {
            Profile::Excerpts => return self.excerpt_program(),
            Profile::Corpus => return self.mutated_corpus_program(),
            Profile::SeveralRules => (0..self.dice.between(2, 4))
                .map(|_| self.rule(85))
                .collect(),
            Profile::Symmetric | Profile::Competing | Profile::Large if self.dice.chance(25) => {
                vec![self.mirror_rule()]
            }
            Profile::Large => (0..self.dice.between(1, 2))
                .map(|_| self.rule(50))
                .collect(),
            Profile::Anonymous => vec![self.anonymous_rule()],
            Profile::Nested | Profile::Negation | Profile::Competing if self.dice.chance(15) => {
                vec![self.nearly_greedy_rule()?]
            }
            _ => vec![self.rule(35)],
        };
        let mut heads: Vec<_> = rules.iter().map(|rule| &rule.tree().head).collect();
        self.dice.shuffle(&mut heads);
        heads.truncate(2);
        let mut process = match profile {
            Profile::Symmetric if self.dice.chance(30) => {
                (0..3).find_map(|_| self.twin_process(&heads))?
            }
            Profile::Symmetric => (0..3).find_map(|_| self.symmetric_process(&heads))?,
            Profile::Large => self.large_process(&heads)?,
            Profile::NearMiss | Profile::Negation if self.dice.chance(15) => {
                self.crowded_process(&heads)?
            }
            _ => self.small_process(&heads, self.shape)?,
        };
        let nudge = match profile {
            Profile::NearMiss => 100,
            Profile::Linked | Profile::Symmetric | Profile::Large => 30,
            _ => 8,
        };
        if self.dice.chance(nudge) {
            mutate::nudge(&mut process, self.dice);
            if profile != Profile::Large && !self.is_affordable(&heads, &process) {
                return None;
            }
        }
        self.finish(process, rules)
    }

    fn extended_program(&mut self, profile: Profile, theme: Theme) -> Option<Program> {
        let several = profile == Profile::SeveralExtensions;
        let mut rules = vec![theme.rule(if several { 85 } else { 45 }, self.dice)];
        if several || profile.is_large() && self.dice.chance(30) {
            for _ in 0..self.dice.weighted(&[(3, 1), (1, 2)]) {
                rules.push(match self.dice.below(4) {
                    0 => self.rule(85),
                    _ => self.dice.pick(&Theme::ALL[..3]).rule(85, self.dice),
                });
            }
        }
        let grown = &rules[..self.dice.between(1, 2).min(rules.len())];
        for own in grown.iter().map(Rule::analysis) {
            self.analysis.types.extend_from_slice(&own.types);
            self.analysis.tests.extend_from_slice(&own.tests);
            self.analysis.anchors.extend_from_slice(&own.anchors);
            self.analysis.grids.extend_from_slice(&own.grids);
        }
        // The estimate counts every order of a row, and the links of a head's grid allow only one.
        let is_nest = |item: &Part| matches!(item, Part::Quantified(_, inner) if Part::all(inner).any(|item| matches!(item, Part::Quantified(..))));
        let has_rows = theme == Theme::Grid && Part::all(&rules[0].tree().head).any(is_nest);
        self.max_cost *= if has_rows { 12.0 } else { 0.75 };
        let heads: Vec<_> = grown.iter().map(|rule| &rule.tree().head).collect();
        let special = match self.dice.below(100) {
            _ if profile.is_large() => Some(self.large_process(&heads)?),
            0..10 => self.twin_process(&heads),
            10..20 => self.symmetric_process(&heads),
            20..24 => self.crowded_process(&heads),
            _ => None,
        };
        let mut process = special.or_else(|| self.small_process(&heads, self.shape))?;
        if theme == Theme::Grid && self.dice.chance(25) {
            grid::roughen(&mut process, self.dice);
        } else if self.dice.chance(12) {
            mutate::nudge(&mut process, self.dice);
        }
        self.dice.shuffle(&mut rules);
        self.finish(process, rules)
    }

    fn finish(&mut self, mut process: Vec<Part>, rules: Vec<Rule>) -> Option<Program> {
        for _ in 0..4 {
            if self.dice.chance(self.shape.connector) {
                mutate::add_connector(&mut process, self.dice);
            }
        }
        // An engine may know twins by the order of their parts.
        if self.dice.chance(50) {
            equivalent::shuffle(&mut process, self.dice);
        } else {
            self.dice.shuffle(&mut process);
        }
        Some(Program {
            process: draft::to_process(&process)?,
            rules,
        })
    }

    /// `recycle` is the chance that a body atom can be matched again.
    fn rule(&mut self, recycle: u32) -> Rule {
        let least_depth = head::least_depth(self.shape, self.dice);
        loop {
            let head = head::head(self.shape, least_depth, self.dice);
            let body = body::body(&head, self.shape, recycle, self.dice);
            if let Ok(rule) = RuleTree::new(head, Vec::new(), body).check()
                && rule.is_in_fragment()
            {
                return rule;
            }
        }
    }

    fn anonymous_rule(&mut self) -> Rule {
        loop {
            let rule = self.rule(35);
            if Part::all(&rule.tree().head).any(tree::is_anonymous_with_negation) {
                return rule;
            }
        }
    }

    /// A `<*>` or `<+>` written out, with a slip: an engine must not take it for the real thing.
    fn nearly_greedy_rule(&mut self) -> Option<Rule> {
        let shape = Shape {
            head_size: 5,
            quantifiers: [3, 3, 2, 2],
            ..*self.shape
        };
        let head = head::head(&shape, self.dice.between(1, 2), self.dice);
        let body = body::body(&head, &shape, 35, self.dice);
        let mut rule = RuleTree::new(head, Vec::new(), body);
        equivalent::expand_shorthands(&mut rule);
        let mut has_slipped = false;
        tree::edit(&mut rule.head, |item, scope| match item {
            Part::Quantified(quantifier, _) if !has_slipped && tree::is_negated(scope) => {
                quantifier.kind = head::quantifier_kind(&shape, self.dice);
                has_slipped = true;
            }
            _ => {}
        });
        if !has_slipped {
            mutate::mutate_rule(&mut rule, &shape, self.dice);
        }
        rule.check()
            .ok()
            .filter(|rule| tree::size(&rule.tree().head) <= SMALL_SIZE)
    }

    fn mirror_rule(&mut self) -> Rule {
        let half_shape = Shape {
            head_size: 3,
            closed: 20,
            ..*self.shape
        };
        loop {
            let head = head::head(&half_shape, 0, self.dice);
            let body = body::body(&head, self.shape, 35, self.dice);
            let half = RuleTree::new(head, Vec::new(), body);
            if let Ok(rule) = mirror::mirrored(half, self.shape, self.dice).check() {
                return rule;
            }
        }
    }

    fn is_affordable(&self, heads: &[&Vec<Part>], process: &[Part]) -> bool {
        cost::matches_tried(heads, process) <= self.max_cost
    }

    fn small_process(&mut self, heads: &[&Vec<Part>], shape: &Shape) -> Option<Vec<Part>> {
        [3, 2, 2, 1, 1].into_iter().find_map(|extra_copies| {
            let process = grow(heads, &self.analysis, shape, extra_copies, self.dice);
            (tree::size(&process) <= shape.process_size && self.is_affordable(heads, &process))
                .then_some(process)
        })
    }

    fn crowded_process(&mut self, heads: &[&Vec<Part>]) -> Option<Vec<Part>> {
        let mut process = self.small_process(heads, self.shape)?;
        symmetric::add_crowd(&mut process, self.dice.between(4, 6), self.dice);
        (tree::size(&process) <= 2 * SMALL_SIZE && self.is_affordable(heads, &process))
            .then_some(process)
    }

    fn symmetric_process(&mut self, heads: &[&Vec<Part>]) -> Option<Vec<Part>> {
        let base = if self.dice.chance(20) {
            symmetric::vertices(self.dice)
        } else {
            self.small_process(heads, self.shape)?
        };
        let room = if Part::all(&base).any(|item| !item.contents().is_empty()) {
            SMALL_SIZE
        } else {
            9
        };
        let most = (room / tree::size(&base).max(1)).clamp(2, 6);
        let mut process = symmetric::repeat(&base, self.dice.between(2, most), self.dice);
        if self.dice.chance(30) {
            let mut odd_one = self.small_process(heads, self.shape)?;
            tree::freshen(&mut odd_one, "odd");
            process.extend(odd_one);
        }
        (tree::size(&process) <= room && self.is_affordable(heads, &process)).then_some(process)
    }

    fn twin_process(&mut self, heads: &[&Vec<Part>]) -> Option<Vec<Part>> {
        let loose = Shape {
            joined: 15,
            free: 100,
            twin: 0,
            ..*self.shape
        };
        let seed = Seed::of(
            &grow(heads, &self.analysis, &loose, 1, self.dice),
            self.dice,
        );
        (2..=3).rev().find_map(|copies| {
            let process = seed.multiplied(copies, self.dice);
            (tree::size(&process) <= SMALL_SIZE && self.is_affordable(heads, &process))
                .then_some(process)
        })
    }

    fn large_process(&mut self, heads: &[&Vec<Part>]) -> Option<Vec<Part>> {
        // Free links and random ties tell all copies apart, and then a rule has too many successors.
        let orderly = Shape {
            free: 0,
            joined: *self.dice.pick(&[0, 0, self.shape.joined]),
            ..*self.shape
        };
        let size = self.dice.between(*LARGE_SIZE.start(), 250);
        let process = match self.dice.below(10) {
            0..=2 => grow(heads, &self.analysis, &orderly, 100, self.dice),
            3..=5 => {
                let mut process = self.small_process(heads, self.shape)?;
                symmetric::add_crowd(&mut process, size / 3, self.dice);
                process
            }
            kind => {
                let base = if kind == 6 {
                    symmetric::vertices(self.dice)
                } else {
                    self.small_process(heads, &orderly)?
                };
                symmetric::repeat(&base, size / tree::size(&base).max(1) + 1, self.dice)
            }
        };
        LARGE_SIZE
            .contains(&tree::size(&process))
            .then_some(process)
    }

    fn excerpt_program(&mut self) -> Option<Program> {
        let mut process = excerpt::process(self.shape, self.dice);
        let mut head = excerpt::head(&process, self.shape, self.dice);
        self.dice.shuffle(&mut process);
        if self.dice.chance(20) {
            excerpt::add_landmarks(&mut process, &mut head, self.dice);
        }
        if tree::size(&process) > SMALL_SIZE || !self.is_affordable(&[&head], &process) {
            return None;
        }
        let body = body::body(&head, self.shape, 20, self.dice);
        let rules = vec![RuleTree::new(head, Vec::new(), body)];
        Draft { process, rules }.build()
    }

    fn mutated_corpus_program(&mut self) -> Option<Program> {
        let mut draft = self.dice.pick(&CORPUS).clone();
        for _ in 0..self.dice.between(1, 3) {
            let chosen = self.dice.below(draft.rules.len());
            let rule = &mut draft.rules[chosen];
            match self.dice.below(6) {
                0 | 1 => mutate::nudge(&mut draft.process, self.dice),
                2 => draft.process = self.small_process(&[&rule.head], self.shape)?,
                3 => rule.body = body::body(&rule.head, self.shape, 35, self.dice),
                _ => mutate::mutate_rule(rule, self.shape, self.dice),
            }
        }
        draft.build()
    }
}
