//! Heads that ask less than a rule's. Wherever the rule matches, each of them does.

use std::collections::HashSet;

use qlmntal_spec::{
    Name, Quantifier, QuantifierKind, Rule,
    tree::{Condition, Expression, Part, RuleTree},
};

/// The label of a negation that is turned into a demand, to see what it finds.
pub(super) const FOUND: &str = "Found";

/// The kinds of demand, in the order in which they are put back.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stage {
    /// An atom or a membrane is there, with room for anything around it.
    Parts,
    /// A quantifier has as many copies as its lower bound.
    Counts,
    /// A test holds in those.
    Tests,
    /// A membrane holds nothing else. From here on, quantifiers have their ranges.
    Fit,
    Negations,
}

/// The demand that a head has beyond the one before it.
#[derive(Clone)]
pub(super) enum Demand {
    /// With the membranes around it, outermost first.
    Part(Part, Vec<Part>),
    Copies(Part),
    Type(Condition),
    Test(Condition),
    NoRules(Part),
    NothingElse(Part),
    Links(Part),
    Stable(Part),
    Absence(Part),
}

/// All demands of the earlier stages, and so many of this one.
#[derive(Clone)]
pub(super) struct Weakening<'a> {
    rule: &'a Rule,
    stage: Stage,
    left: usize,
    /// The last demand turns into its opposite, if it is a negation.
    pub(super) inverts: bool,
    /// The last demand, if it is a count, gets this one.
    pub(super) count: Option<i64>,
    /// This quantifier needs so many copies, whatever its range.
    pub(super) at_least: Option<(Quantifier, i64)>,
    /// Without it, a context that lists its links is a bare one.
    pub(super) lists_links: bool,
    last: Option<Demand>,
    /// Each quantifier by the path to it, and whether its demand is made.
    quantifiers: Vec<(Vec<Quantifier>, Choice)>,
    labels: Vec<Quantifier>,
    path: Vec<Quantifier>,
    around: Vec<Part>,
    contexts: usize,
    /// The variables whose typed contexts are in the head.
    variables: HashSet<Name>,
}

#[derive(Clone, Copy)]
enum Choice {
    Dropped,
    Kept(QuantifierKind),
    Inverted,
}

impl<'a> Weakening<'a> {
    pub(super) fn new(rule: &'a Rule, stage: Stage, demands: usize) -> Self {
        Self {
            rule,
            stage,
            left: demands,
            inverts: false,
            count: None,
            at_least: None,
            lists_links: true,
            last: None,
            quantifiers: Vec::new(),
            labels: Vec::new(),
            path: Vec::new(),
            around: Vec::new(),
            contexts: 0,
            variables: HashSet::new(),
        }
    }

    /// The head as the text of a property, and its last demand unless the stage has fewer.
    pub(super) fn text(mut self) -> (String, Option<Demand>) {
        let mut head = self.template(&self.rule.tree().head);
        let mut guard = Vec::new();
        // A test implies types even where it is not run, as under a quantifier with no copy.
        for (variable, kind) in &self.rule.analysis().types {
            let test = Condition::Is(*kind, Expression::Variable(variable.clone()));
            if self.variables.contains(variable)
                && self.admits(Stage::Tests, || Demand::Type(test.clone()))
            {
                guard.push(test);
            }
        }
        for test in &self.rule.analysis().tests {
            let is_known = test
                .condition
                .inputs()
                .into_iter()
                .chain(&test.owner)
                .all(|name| self.variables.contains(name));
            if is_known
                && !matches!(test.condition, Condition::Uniq(_))
                && self.admits(Stage::Tests, || Demand::Test(test.condition.clone()))
            {
                self.variables.extend(test.condition.output().cloned());
                guard.push(test.condition.clone());
            }
        }
        let tested = HashSet::from_iter(guard.iter().flat_map(Condition::variables).cloned());
        drop_untested(&mut head, &tested);
        (
            property_text(head, guard),
            self.last.filter(|_| self.left == 0),
        )
    }

    fn admits(&mut self, stage: Stage, demand: impl FnOnce() -> Demand) -> bool {
        if stage == self.stage && self.left > 0 {
            self.left -= 1;
            self.last = Some(demand());
            return true;
        }
        stage < self.stage
    }

    fn template(&mut self, items: &[Part]) -> Vec<Part> {
        items.iter().filter_map(|item| self.item(item)).collect()
    }

    fn item(&mut self, item: &Part) -> Option<Part> {
        match item {
            Part::TypedContext(variable, _) => {
                self.variables.insert(variable.clone());
                Some(item.clone())
            }
            Part::Quantified(quantifier, contents) => self.quantified(item, quantifier, contents),
            Part::Atom(..) | Part::Membrane(..) => {
                let around = self.around.clone();
                if !self.admits(Stage::Parts, || Demand::Part(item.clone(), around)) {
                    return None;
                }
                let Part::Membrane(name, contents) = item else {
                    return Some(item.clone());
                };
                self.around.push(item.clone());
                let mut kept = self.template(contents);
                self.around.pop();
                kept.extend(self.fittings(item, contents));
                Some(Part::Membrane(name.clone(), kept))
            }
            // Contexts and `}/` come back as fittings.
            _ => None,
        }
    }

    /// The contexts and the `}/` of a membrane.
    fn fittings(&mut self, membrane: &Part, contents: &[Part]) -> Vec<Part> {
        let find = |wanted: fn(&Part) -> bool| contents.iter().find(|item| wanted(item)).cloned();
        let rules = find(|item| matches!(item, Part::RuleContext(_)));
        let listed = find(|item| matches!(item, Part::LinkedContext { .. }));
        let has_context = contents.iter().any(|item| matches!(item, Part::Context(_)));
        let [any_process, any_rules] = room(&mut self.contexts);
        let mut fittings = Vec::new();
        match listed {
            _ if has_context || listed.is_some() && !self.lists_links => fittings.push(any_process),
            Some(listed) if self.admits(Stage::Fit, || Demand::Links(membrane.clone())) => {
                fittings.push(listed)
            }
            None if self.admits(Stage::Fit, || Demand::NothingElse(membrane.clone())) => {}
            _ => fittings.push(any_process),
        }
        if rules.is_some() || !self.admits(Stage::Fit, || Demand::NoRules(membrane.clone())) {
            fittings.push(any_rules);
        }
        let stable = find(|item| *item == Part::Stable);
        fittings.extend(
            stable.filter(|_| self.admits(Stage::Fit, || Demand::Stable(membrane.clone()))),
        );
        fittings
    }

    fn quantified(
        &mut self,
        item: &Part,
        quantifier: &Quantifier,
        contents: &[Part],
    ) -> Option<Part> {
        self.path.push(quantifier.clone());
        // The quantifiers of a grid are the same in whichever order they nest.
        let is_grid = self
            .rule
            .analysis()
            .grids
            .iter()
            .any(|grid| grid.members.contains(quantifier));
        let key = if is_grid {
            vec![quantifier.clone()]
        } else {
            self.path.clone()
        };
        let known = self
            .quantifiers
            .iter()
            .find(|(own, _)| *own == key)
            .map(|&(_, choice)| choice);
        let choice = known.unwrap_or_else(|| self.choose(item, quantifier));
        self.quantifiers.push((key, choice));
        // Quantifiers that differ only in their kind must not become one.
        if !self.labels.contains(quantifier) {
            self.labels.push(quantifier.clone());
        }
        let label = format!(
            "Q{}",
            self.labels
                .iter()
                .take_while(|own| *own != quantifier)
                .count()
        )
        .into();
        let kept = match choice {
            Choice::Dropped => None,
            Choice::Inverted => Some((
                Quantifier {
                    label: FOUND.into(),
                    kind: exactly(1),
                },
                self.whole(contents),
            )),
            Choice::Kept(kind @ QuantifierKind::NonExistence) => {
                Some((Quantifier { label, kind }, self.whole(contents)))
            }
            Choice::Kept(kind) => Some((Quantifier { label, kind }, self.template(contents))),
        };
        self.path.pop();
        kept.map(|(quantifier, contents)| Part::Quantified(quantifier, contents))
    }

    fn choose(&mut self, item: &Part, quantifier: &Quantifier) -> Choice {
        if let Some(&(_, min)) = self.at_least.as_ref().filter(|own| own.0 == *quantifier) {
            return Choice::Kept(QuantifierKind::Cardinality { min, max: None });
        }
        let kind = quantifier.kind;
        let (min, max) = match kind {
            QuantifierKind::NonExistence
                if !self.admits(Stage::Negations, || Demand::Absence(item.clone())) =>
            {
                return Choice::Dropped;
            }
            QuantifierKind::NonExistence if self.inverts && self.left == 0 => {
                return Choice::Inverted;
            }
            QuantifierKind::NonExistence => return Choice::Kept(kind),
            QuantifierKind::Star => (0, None),
            QuantifierKind::Plus => (1, None),
            QuantifierKind::Cardinality { min, max } => (min.max(0), max),
        };
        let is_empty = max.is_some_and(|max| max < min);
        if self.stage >= Stage::Fit {
            Choice::Kept(QuantifierKind::Cardinality { min, max })
        } else if (min > 1 || is_empty)
            && self.admits(Stage::Counts, || Demand::Copies(item.clone()))
        {
            match self.count.filter(|_| self.left == 0) {
                None if is_empty => Choice::Kept(kind),
                count => Choice::Kept(exactly(count.unwrap_or(min))),
            }
        } else if min > 0 {
            Choice::Kept(exactly(1))
        } else {
            Choice::Dropped
        }
    }

    /// To ask less within a negation would be to ask more.
    fn whole(&mut self, items: &[Part]) -> Vec<Part> {
        for item in Part::all(items) {
            if let Part::TypedContext(variable, _) = item {
                self.variables.insert(variable.clone());
            }
        }
        items.to_vec()
    }
}

fn exactly(count: i64) -> QuantifierKind {
    QuantifierKind::Cardinality {
        min: count,
        max: Some(count),
    }
}

/// A new `$p` and a new `@p`.
pub(super) fn room(count: &mut usize) -> [Part; 2] {
    *count += 1;
    let name = Name::from(format!("any_{count}"));
    [Part::Context(name.clone()), Part::RuleContext(name)]
}

pub(super) fn property_text(head: Vec<Part>, guard: Vec<Condition>) -> String {
    let is_guarded = !guard.is_empty();
    let text = RuleTree::new(head, guard, Vec::new()).to_string();
    text.strip_suffix(if is_guarded { " 0" } else { " :- 0" })
        .unwrap_or(&text)
        .to_owned()
}

/// A typed context is one by its tests.
fn drop_untested(items: &mut Vec<Part>, tested: &HashSet<Name>) {
    items.retain(|item| !matches!(item, Part::TypedContext(name, _) if !tested.contains(name)));
    for inner in items.iter_mut().filter_map(Part::contents_mut) {
        drop_untested(inner, tested);
    }
}
