//! Which features a program has, and which of them stand inside which.

use qlmntal_spec::{
    AtomKind, Process, Program, QuantifierKind, Rule,
    tree::{Condition, Expression, Identity, Part, Timing, Type},
};

use super::{
    draft::guard,
    feature::{
        Feature::{self, *},
        Features,
    },
};

#[derive(Clone, Copy, Default)]
pub(crate) struct Census {
    pub(crate) features: Features,
    /// What each feature has inside it somewhere.
    held: [Features; Feature::ALL.len()],
}

impl Census {
    pub(crate) fn of(program: &Program) -> Self {
        let mut census = Self::of_rules(&program.rules);
        census.add_process(&program.process, &program.rules);
        census
    }

    pub(crate) fn of_rules(rules: &[Rule]) -> Self {
        let mut census = Self::default();
        for rule in rules {
            let (own, analysis) = (kind_of(rule), rule.analysis());
            // That is how rule sets are written.
            let is_zero_step = rule.tree().placement.timing == Timing::ZeroStep;
            let spelling = Membranes.when(own.has(RuleSets)) | Links.when(is_zero_step);
            census.add(own | spelling, Features::NONE);
            for condition in &rule.tree().guard {
                census.add(of_condition(condition), own);
            }
            for side in [&rule.tree().head, &analysis.body] {
                census.add_parts(side, own, rule, rules);
            }
        }
        census
    }

    pub(crate) fn has_inside(&self, outer: Feature, inner: Feature) -> bool {
        self.held[outer as usize].has(inner)
    }

    /// Whether the language lets one feature stand inside another.
    pub(crate) fn can_hold(outer: Feature, inner: Feature) -> bool {
        match outer {
            Links | Contexts | Guards | Anchors | Hyperlinks => false,
            LinkedContexts => matches!(inner, Links | Anchors),
            // Only a head has negations, and it holds no rule.
            Negation => !matches!(inner, RuleSets | Uniq),
            Membranes | Cardinality | Greedy | Labels | Nesting | Grids => true,
            LocalRules | RuleSets | Uniq => true,
        }
    }

    fn add(&mut self, own: Features, around: Features) {
        self.features = self.features | own;
        for outer in around.iter() {
            self.held[outer as usize] = self.held[outer as usize] | own;
        }
    }

    fn add_process(&mut self, process: &Process, rules: &[Rule]) {
        // A history is written like a membrane, but is none.
        let mut insides = vec![Features::NONE];
        for membrane in process.membranes() {
            let own = Features::from(membrane.history.map_or(Membranes, |_| Uniq));
            let around = insides[membrane.parent.index()];
            self.add(own, around);
            insides.push(around | own);
        }
        for atom in process.atoms() {
            let own = match atom.kind {
                AtomKind::Rule(_, identity) => kind_of_token(identity, rules),
                kind => Hyperlinks.when(kind == AtomKind::Hyperlink),
            };
            let links = Links.when(!atom.links.is_empty());
            self.add(own | links, insides[atom.membrane.index()]);
        }
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn add_parts(&mut self, parts: &[Part], around: Features, rule: &Rule, rules: &[Rule]) {
        let analysis = rule.analysis();
        for part in parts {
            let own = match part {
                Part::Atom(..) => Features::NONE,
                Part::Membrane(..) => Membranes.into(),
                Part::Context(_) => Contexts.into(),
                Part::Quantified(quantifier, _) => {
                    let kind = match quantifier.kind {
                        QuantifierKind::Cardinality { .. } => Cardinality,
                        QuantifierKind::NonExistence => Negation,
                        QuantifierKind::Star | QuantifierKind::Plus => Greedy,
                    };
                    let mut grids = analysis.grids.iter();
                    Features::from(kind)
                        | Labels.when(!quantifier.label.is_empty())
                        | Nesting.when(around.has_any(&[Cardinality, Negation, Greedy]))
                        | Grids.when(grids.any(|grid| grid.members.contains(quantifier)))
                }
                Part::TypedContext(name, _) => {
                    let is_hyperlink = analysis.types.contains(&(name.clone(), Type::Hyperlink));
                    Hyperlinks.when(is_hyperlink) | Guards.into()
                }
                Part::LinkedContext { .. } => LinkedContexts.into(),
                Part::RuleContext(_) | Part::Stable => LocalRules.into(),
                Part::Fusion(..) | Part::Hyperlink(..) => Hyperlinks.into(),
                Part::Rule(_, identity) => kind_of_token(identity, rules),
                Part::History(..) => Uniq.into(),
                _ => qlmntal_spec::tree::unknown(),
            };
            self.add(own, around);
            for link in part.links() {
                let anchor = Anchors.when(analysis.anchors.contains(link));
                self.add(anchor | Links.into(), around | own & LinkedContexts.into());
            }
            self.add_parts(part.contents(), around | own, rule, rules);
        }
    }
}

/// The features that say where and how often a rule acts.
fn kind_of(rule: &Rule) -> Features {
    let (placement, guard) = (rule.tree().placement, &rule.tree().guard);
    let is_in_set =
        placement.timing != Timing::Step || placement.everywhere || rule.module().is_some();
    let is_local = !placement.at_top && (!is_in_set || placement.timing == Timing::ZeroStep);
    RuleSets.when(is_in_set)
        | LocalRules.when(is_local)
        | Uniq.when(guard.iter().any(guard::is_uniq))
}

fn kind_of_token(identity: &Identity, rules: &[Rule]) -> Features {
    let named = (rules.iter()).filter(|rule| rule.tree().identity.as_ref() == Some(identity));
    named.flat_map(|rule| kind_of(rule).iter()).collect()
}

fn of_condition(condition: &Condition) -> Features {
    let counts_ends = |part: &Expression| matches!(part, Expression::Ends(_));
    let has_hyperlink = matches!(
        condition,
        Condition::New(_) | Condition::Is(Type::Hyperlink, _)
    ) || guard::parts(condition).iter().any(counts_ends);
    let is_bare_uniq = matches!(condition, Condition::Uniq(values) if values.is_empty());
    Guards.when(!is_bare_uniq) | Hyperlinks.when(has_hyperlink)
}

#[cfg(test)]
mod tests {
    use qlmntal_spec::Language;

    use super::*;

    fn census(text: &str) -> Census {
        Census::of(&Language::FULL.parse("f", text).unwrap().program)
    }

    #[test]
    fn each_feature_is_told_from_the_others() {
        for (text, features) in [
            ("a, b. a :- c.", ""),
            ("a(X). b :- c.", "links"),
            ("a :- m{}.", "membranes"),
            ("{$p} :- $p.", "membranes,contexts"),
            ("a :- <0,1>b.", "cardinality"),
            ("M<^>a :- b.", "negation,labels"),
            ("<+>(a, <*>b) :- c.", "greedy,nesting"),
            ("a(X) :- X>0 | b.", "links,guards"),
            ("a(X), <^>b(X) :- c(X).", "links,negation,anchors"),
            (
                "<1><2>a(X), <2><1>b(X) :- c.",
                "links,cardinality,nesting,grids",
            ),
            ("{$p[]} :- a.", "membranes,linked-contexts"),
            ("a :- (b :- c).", "local-rules"),
            ("{}/ :- a.", "membranes,local-rules"),
            ("{system_ruleset. a :- b}.", "membranes,rule-sets"),
            (
                "{'$callback'(zerostep). a :- b}.",
                "links,membranes,rule-sets",
            ),
            ("m.go, {module(m). a :- b}.", "links,membranes,rule-sets"),
            ("a :- uniq | b.", "uniq"),
            ("a(!H).", "links,hyperlinks"),
            ("a :- b(!H).", "links,guards,hyperlinks"),
        ] {
            assert_eq!(census(text).features.to_string(), features, "{text}");
        }
    }

    #[test]
    fn inside_is_not_beside() {
        let census = census("{a :- uniq | b}. a(X), <^>{$p[X]}, <*>b :- c(X).");
        assert!(census.has_inside(Negation, LinkedContexts) && census.has_inside(Membranes, Uniq));
        assert!(census.has_inside(LinkedContexts, Anchors));
        assert!(!census.has_inside(Greedy, Links) && !census.has_inside(Membranes, Negation));
    }
}
