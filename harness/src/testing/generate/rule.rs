//! Writing one rule: a template, the wiring of its ports, a guard, and a body.

use std::{mem, slice};

use qlmntal_spec::{
    Name, Rule,
    tree::{Condition, Expression, Identity, Part, RuleTree, Timing},
};

use super::{
    author::{Author, Home},
    conditions::Variable,
    mutate,
    template::Place,
};
use crate::testing::{
    census::Census,
    draft::{
        self, guard,
        tree::{self, Scope},
    },
    feature::{Feature::*, Features},
};

const ATTEMPTS: usize = 40;

/// What is known of a rule while it is written.
#[derive(Default)]
pub(super) struct Writing {
    /// Every scope opened so far.
    pub(super) scopes: Vec<Scope>,
    pub(super) variables: Vec<Variable>,
    pub(super) guard: Vec<Condition>,
    /// The head, if the rule runs to exhaustion and so must not make those atoms again.
    pub(super) exhausted: Vec<Part>,
    /// How many rules it stands in.
    pub(super) depth: usize,
}

impl Author<'_> {
    /// Adds a rule that has those of the `wanted` features that one rule can have by itself.
    pub(super) fn add_rule(&mut self, home: Home, wanted: Features) -> Option<Rule> {
        let wanted = wanted - Features::from_iter([LocalRules, RuleSets, Hyperlinks, Membranes]);
        let (outer, before) = (mem::take(&mut self.writing), self.rules.len());
        let rule = (0..ATTEMPTS).find_map(|_| {
            self.rules.truncate(before);
            self.writing = Writing {
                depth: outer.depth + usize::from(matches!(home, Home::Body(_))),
                ..Writing::default()
            };
            let rule = self.draft(home).check().ok()?;
            let own = Census::of_rules(slice::from_ref(&rule)).features;
            // Only the parser can tell a rule set from a rule in a membrane.
            let fits = (own - LocalRules.into()).is_within(self.allowed) && wanted.is_within(own);
            fits.then_some(rule)
        });
        self.writing = outer;
        self.rules.push((rule.clone()?, home));
        rule
    }

    fn draft(&mut self, home: Home) -> RuleTree {
        let placement = home.placement();
        let must_end = placement.timing != Timing::Step;
        let is_mirrored = !must_end && self.dice.chance(self.style.row.symmetric.min(25));
        // The more rules there are, the less room each has.
        let is_minor = must_end || is_mirrored || self.writing.depth > 0;
        let most = self.style.row.head.div_ceil(1 + usize::from(is_minor));
        let room = self.dice.between(most.div_ceil(3), most);
        // Matches that compete would let it end in several ways, and then nothing can be compared.
        let room = if must_end && self.dice.chance(65) {
            0
        } else {
            room
        };
        let mut head = self.template(room, &Place::default());
        let is_plain = self.writing.scopes.is_empty() && self.dice.chance(60);
        if (must_end || is_plain) && !tree::takes_an_atom(&head) {
            head.push(self.style.atom("X", self.dice));
        }
        if must_end {
            self.writing.exhausted.clone_from(&head);
        }
        self.wire(&mut head);
        self.write_guard();
        let body = self.body(&head);
        let mut rule = RuleTree::new(head, mem::take(&mut self.writing.guard), body);
        draft::mend(&mut rule);
        if is_mirrored {
            self.mirror(&mut rule);
        }
        if self.dice.chance(40) {
            guard::scramble(&mut rule.guard, self.dice);
        }
        rule.placement = placement;
        if self.style.on.has_any(&[LocalRules, RuleSets, Uniq]) {
            rule.identity = Some(Identity::new(self.dice.fresh("rule ")));
        }
        rule
    }

    /// Puts an image of the rule beside it, so that it is symmetric or nearly so. An engine may
    /// match such a rule from one side only.
    fn mirror(&mut self, rule: &mut RuleTree) {
        let image_of = |name: &Name| Name::from(format!("{name}m"));
        let (mut image, open) = (rule.clone(), tree::free_links(&rule.head));
        tree::freshen(&mut image.head, "m");
        tree::freshen(&mut image.body, "m");
        for condition in &mut image.guard {
            guard::rename(condition, |name| *name = image_of(name));
        }
        if self.style.has(Labels) && self.dice.chance(50) {
            tree::edit_quantifiers(&mut image, |own| {
                own.label = format!("I{}", own.label).into()
            });
        }
        if self.dice.chance(30) {
            mutate::nudge(&mut image.body, self.dice);
        }
        rule.head.extend(image.head);
        rule.guard.extend(image.guard);
        rule.body.extend(image.body);
        for link in open.iter().filter(|_| self.dice.chance(55)) {
            tree::rename_link(&mut rule.head, &image_of(link), link);
            tree::rename_link(&mut rule.body, &image_of(link), link);
        }
        // Often the guard alone tells the halves apart.
        let variable = self.dice.pick_any(&self.writing.variables).cloned();
        if let Some(Variable { name, kind, .. }) = variable.filter(|_| self.dice.chance(50)) {
            let [own, image] = [name.clone(), image_of(&name)].map(Expression::Variable);
            rule.guard
                .push(Condition::Compare(self.relation(kind), own, image));
        }
        if self.style.on.has_any(&[Cardinality, Greedy]) && self.dice.chance(70) {
            let around = self.quantifier(&Place::default());
            for side in [&mut rule.head, &mut rule.body] {
                *side = vec![Part::Quantified(around.clone(), mem::take(side))];
            }
        }
        draft::mend(rule);
    }

    /// With another body, or one change to its head.
    pub(super) fn varied(&mut self, mut rule: RuleTree) -> RuleTree {
        let Some((path, _)) = self.dice.pick_any(&tree::sites(&rule.head)).cloned() else {
            return rule;
        };
        match (self.dice.below(5), tree::item_at(&rule.head, &path).clone()) {
            (0, _) => rule.body = self.body(&rule.head),
            (1, _) => mutate::nudge(&mut rule.head, self.dice),
            (2 | 3, Part::Quantified(old, _)) if self.style.on.has_any(&[Cardinality, Greedy]) => {
                let new = self.quantifier(&Place::default());
                tree::edit_quantifiers(&mut rule, |own| {
                    if *own == old {
                        own.clone_from(&new);
                    }
                });
            }
            _ => {
                let more = self.template(2, &Place::default());
                tree::contents_mut(&mut rule.head, &path[..path.len() - 1]).extend(more);
            }
        }
        draft::mend(&mut rule);
        rule
    }
}
