//! What a rule meets and does beside the process that it rewrites: histories and hyperlinks.

use std::collections::BTreeMap;

use qlmntal_reference::{
    Budget, Exhausted, Form, Match, Rule, Term, Theta,
    extension::{
        Construct, Rules, Site, guard, held,
        hyperlink::{self, Hyperlink},
    },
    simp,
};
use qlmntal_spec::{
    Name, Program, Reading,
    tree::{Condition, Identity},
};

/// One rule at one site.
#[derive(Clone, Default)]
pub(super) struct Setting {
    pub(super) reading: Reading,
    identity: Option<Identity>,
    /// The rules and histories of the site.
    held: Vec<Term>,
    /// The hyperlinks whose names count, each with its `num`.
    pub(super) hyperlinks: BTreeMap<Name, usize>,
    /// The names that the author gives to new hyperlinks, by their variables.
    new: BTreeMap<Name, Name>,
}

impl Setting {
    /// Before a rule and a site are chosen.
    pub(super) fn in_process(whole: &Term) -> Self {
        let mut setting = Self::default();
        whole.any(&mut |part| {
            let counted = Hyperlink::of(part).map(|it| (it.name(), it.ends()));
            setting.hyperlinks.extend(counted);
            false
        });
        setting
    }

    pub(super) fn at(
        &self,
        site: &Site,
        (program, rules): (&Program, &Rules<'_>),
        number: usize,
        budget: &Budget,
    ) -> Result<Self, Exhausted> {
        Ok(Self {
            reading: rules.reading(number, budget)?,
            identity: program.rules[number].tree().identity.clone(),
            held: site.held.clone(),
            ..self.clone()
        })
    }

    /// Lets a `new(variable)` make the hyperlink of this name, unless the process has one.
    pub(super) fn name_new(&mut self, variable: &Name, name: Name) {
        if !self.hyperlinks.contains_key(&name) || self.new.values().any(|new| *new == name) {
            self.hyperlinks.insert(name.clone(), 0);
            self.new.insert(variable.clone(), name);
        }
    }

    /// What `new(variable)` makes. Unless the author has named it, it is called after the variable.
    pub(super) fn new_hyperlink(&self, variable: &Name, made: &[Name]) -> Hyperlink {
        if let Some(name) = self.new.get(variable).filter(|name| !made.contains(name)) {
            return Hyperlink::Counted(name.clone(), 0);
        }
        let stem = Some(&**variable).filter(|it| it.starts_with(|c: char| c.is_ascii_uppercase()));
        let stem = stem.unwrap_or("H");
        let numbered = (1..).map(|number| Name::from(format!("{stem}{number}")));
        let mut names = [stem.into()].into_iter().chain(numbered);
        let name = names.find(|name| !self.hyperlinks.contains_key(name) && !made.contains(name));
        Hyperlink::Named(name.expect("the numbers never end"))
    }

    /// The entry that a step adds to the history, if the rule has a `uniq`.
    pub(super) fn entry(&self, head: &Term, theta: &Theta) -> Option<Term> {
        let mut tests = guard::tests(head).into_iter();
        let uniq = tests.find(|test| matches!(test.condition, Condition::Uniq(_)))?;
        Some(held::history(self.identity.as_ref()?, uniq, theta))
    }

    pub(super) fn has_entry(&self, entry: &Term, budget: &Budget) -> Result<bool, Exhausted> {
        held::is_among(entry, &self.held, budget)
    }

    /// `None` if the history has the entry already.
    pub(super) fn effect(
        &self,
        rule: &Rule,
        matched: &Match,
        budget: &Budget,
    ) -> Result<Option<Effect>, Exhausted> {
        let history = self.entry(&rule.head, &matched.theta);
        match &history {
            Some(entry) if self.has_entry(entry, budget)? => Ok(None),
            _ => Ok(Some(Effect {
                instance: matched.instance(&simp(&rule.body), budget)?,
                history,
            })),
        }
    }
}

/// What one application of (RQ) does.
#[derive(Clone)]
pub(super) struct Effect {
    /// `(simp(U),$γ)θ`, with its fusions still to be carried out.
    pub(super) instance: Term,
    pub(super) history: Option<Term>,
}

impl Effect {
    pub(super) fn result(&self) -> Term {
        hyperlink::fused(&self.instance)
    }

    pub(super) fn fusions(&self) -> Vec<(&Hyperlink, &Hyperlink)> {
        let mut fusions = Vec::new();
        self.instance.any(&mut |part| {
            if let Some(Construct::Fused(one, other)) = Construct::of(part) {
                fusions.push((one, other));
            }
            false
        });
        fusions
    }

    /// All that the site gets, for [`Rules::filled`].
    pub(super) fn contents(&self) -> Term {
        Term::parallel([&self.instance].into_iter().chain(&self.history).cloned())
    }
}

/// A term without the parts that `is_dropped` picks.
pub(super) fn without(term: &Term, is_dropped: fn(&Term) -> bool) -> Term {
    match is_dropped(term) {
        true => Form::Null.into(),
        false => term.map(|term| without(term, is_dropped)),
    }
}

/// A side of (RQ') as it is written: a fusion has a claim of its own.
pub(super) fn without_fusions(instance: &Term) -> Term {
    without(instance, |part| {
        matches!(Construct::of(part), Some(Construct::Fused(..)))
    })
}

/// A process as it is written, with the rules of each membrane as a set and no mark of stability.
pub(super) fn as_sets(process: &Term, budget: &Budget) -> Result<Term, Exhausted> {
    match process.any(&mut |part| held::is_held(part) || held::is_stable_mark(part)) {
        true => held::as_sets(process, budget),
        false => Ok(process.clone()),
    }
}

/// Whether a part of a head is the list of a context with links.
pub(super) fn is_list(part: &Term) -> bool {
    matches!(Construct::of(part), Some(Construct::Ports { .. }))
}
