//! Rules in membranes: which rule acts where, and a step of the whole process from one in a membrane.

use std::{borrow::Cow, cell::OnceCell};

use qlmntal_spec::{
    self as spec, Name, QuantifierKind, Reading,
    tree::{Condition, Part, Placement, Timing},
};

use super::{Bindings, Construct, guard, held, hyperlink, module, scope};
use crate::{
    Budget, Exhausted, Form, Rule, Sort, Term, expand,
    fresh::{Fresh, Renaming},
    reductions, settle_term,
};

/// Which rules are meant.
#[derive(Clone, Copy)]
pub(super) enum Phase<'a> {
    Steps,
    ZeroSteps,
    /// The initial rules of these tokens.
    Initial(&'a [&'a Term]),
}

/// Which of their steps are meant.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Choice {
    All,
    NonVacuous,
    /// In each membrane below which no rule applies, the non-vacuous ones of its first rule that does.
    Innermost,
}

/// What a rule makes of a process, or of the contents of a membrane.
pub(super) struct Step {
    pub(super) rule: usize,
    /// As in [`spec::model::Step`].
    pub(super) values: Vec<(Name, Name)>,
    pub(super) is_vacuous: bool,
    pub(super) result: Term,
}

/// The rules of a program.
#[derive(Debug)]
pub struct Rules<'a> {
    pub(super) written: Cow<'a, [spec::Rule]>,
    /// Where each acts, and its token.
    places: Vec<(Placement, Option<Term>)>,
    prepared: Vec<OnceCell<Prepared>>,
    reading: Reading,
}

/// A rule that is ready for (RQ).
#[derive(Clone, Debug)]
struct Prepared {
    expanded: Rule,
    reading: Reading,
    /// Those outside all quantifiers, by rising name.
    variables: Vec<Name>,
}

impl Prepared {
    fn new(rule: &Rule, mut reading: Reading, budget: &Budget) -> Result<Self, Exhausted> {
        let (expanded, mut variables) = (expand(rule, budget)?, Vec::new());
        scope::leaves(&expanded.head, &mut |part, scope| {
            // `<*>` and `<+>` have their negations by now.
            if held::is_stable_mark(part)
                && scope.iter().any(|q| q.kind == QuantifierKind::NonExistence)
            {
                reading = Reading::Repaired;
            }
            let declared = Construct::of(part).and_then(Construct::declared);
            variables.extend(declared.filter(|_| scope.is_empty()).cloned());
        });
        variables.sort();
        Ok(Self {
            expanded,
            reading,
            variables,
        })
    }
}

impl<'a> Rules<'a> {
    /// Each is expanded when it is first tried.
    pub fn new(written: impl Into<Cow<'a, [spec::Rule]>>, reading: Reading) -> Self {
        let written = written.into();
        let place = |rule: &spec::Rule| (rule.tree().placement, held::token_of(rule));
        let mut places = Vec::from_iter(written.iter().map(place));
        // The rules of the top level are a set too, so a module adds only the tokens that it lacks.
        for rule in written.iter().filter(|rule| module::is_called_at_top(rule)) {
            let token = held::token_of(rule);
            if !places.iter().any(|(it, own)| it.at_top && *own == token) {
                for (placement, own) in &mut places {
                    placement.at_top |=
                        (placement.by_token || placement.everywhere) && *own == token;
                }
            }
        }
        Self {
            places,
            prepared: vec![OnceCell::new(); written.len()],
            written,
            reading,
        }
    }

    /// Like [`Rule::from_spec`], with the modules that its body calls.
    pub fn rule(&self, index: usize, budget: &Budget) -> Result<Rule, Exhausted> {
        let rule = Rule::from_spec(&self.written[index], budget)?;
        Ok(Rule::new(
            rule.head,
            module::supplied(&rule.body, &self.written),
        ))
    }

    fn prepared(&self, index: usize, budget: &Budget) -> Result<&Prepared, Exhausted> {
        if let Some(prepared) = self.prepared[index].get() {
            return Ok(prepared);
        }
        let prepared = Prepared::new(&self.rule(index, budget)?, self.reading, budget)?;
        Ok(self.prepared[index].get_or_init(|| prepared))
    }

    /// The reading that a rule takes.
    pub fn reading(&self, index: usize, budget: &Budget) -> Result<Reading, Exhausted> {
        Ok(self.prepared(index, budget)?.reading)
    }

    pub(super) fn has(&self, timing: Timing) -> bool {
        self.places
            .iter()
            .any(|(placement, _)| placement.timing == timing)
    }

    /// The rules that act in a membrane with these contents, or at the top level, in the order of
    /// their priority.
    pub(super) fn acting(&self, contents: &Term, is_top: bool, phase: Phase) -> Vec<usize> {
        let parts = contents.parts();
        let acts = |&index: &usize| {
            let (
                Placement {
                    timing,
                    at_top,
                    by_token,
                    everywhere,
                    ..
                },
                ref token,
            ) = self.places[index];
            let is_among = |parts: &[&Term]| {
                by_token && token.as_ref().is_some_and(|token| parts.contains(&token))
            };
            let is_here = is_top && at_top || is_among(&parts);
            match phase {
                Phase::Steps => everywhere || timing == Timing::Step && is_here,
                Phase::ZeroSteps => timing == Timing::ZeroStep && is_here,
                Phase::Initial(tokens) => {
                    is_among(tokens) && (is_top || timing == Timing::InitialEverywhere)
                }
            }
        };
        let mut acting = Vec::from_iter((0..self.written.len()).filter(acts));
        acting.sort_by_key(|&index| self.places[index].0.timing == Timing::Initial);
        acting
    }

    /// The steps of a whole process, with their results settled.
    pub(super) fn steps(
        &self,
        process: &Term,
        phase: Phase,
        choice: Choice,
        budget: &Budget,
    ) -> Result<Vec<Step>, Exhausted> {
        let seen = self.seen_by(&self.written, process, budget)?;
        let mut steps = self.steps_within(&seen, true, phase, choice, &seen, budget)?;
        for step in &mut steps {
            step.result = self.settled(&hyperlink::fused(&step.result), budget)?;
        }
        Ok(steps)
    }

    /// Whether the head and the guard of a rule match at the top level of a process.
    pub(super) fn holds(
        &self,
        property: &spec::Rule,
        process: &Term,
        budget: &Budget,
    ) -> Result<bool, Exhausted> {
        let seen = self.seen_by(std::slice::from_ref(property), process, budget)?;
        let rule = Prepared::new(&Rule::from_spec(property, budget)?, self.reading, budget)?;
        reductions(
            &held::apart(&seen).1,
            &rule.expanded,
            rule.reading,
            budget,
            &mut |_| Ok(true),
        )
    }

    /// A whole process with what these rules may ask about it: `num`, and which membranes are stable.
    pub(super) fn seen_by(
        &self,
        rules: &[spec::Rule],
        process: &Term,
        budget: &Budget,
    ) -> Result<Term, Exhausted> {
        let mut heads = rules.iter().flat_map(|rule| Part::all(&rule.tree().head));
        let counted = hyperlink::counted(process);
        match heads.any(|part| matches!(part, Part::Stable)) {
            true => Ok(self.marked(&counted, budget)?.0),
            false => Ok(counted),
        }
    }

    /// With its connectors settled and its rules as sets, of which the global ones start that at the top.
    pub fn settled(&self, process: &Term, budget: &Budget) -> Result<Term, Exhausted> {
        if process.is_plain() {
            return settle_term(process, budget);
        }
        let process = held::as_sets(&settle_term(process, budget)?, budget)?;
        let is_global = |part: &Term| {
            self.places
                .iter()
                .any(|(placement, token)| placement.at_top && token.as_ref() == Some(part))
        };
        let own = process.parts().into_iter().filter(|part| !is_global(part));
        Ok(hyperlink::counted(&Term::parallel(own.cloned())))
    }

    /// The contents with a mark in each stable membrane, and whether all are.
    pub fn marked(&self, contents: &Term, budget: &Budget) -> Result<(Term, bool), Exhausted> {
        let (mut parts, mut are_all_stable) = (Vec::new(), true);
        for part in contents.parts() {
            let (Form::Membrane(name, inner), false) = (part.form(), held::is_held(part)) else {
                parts.push(part.clone());
                continue;
            };
            let (inner, mut is_stable) = self.marked(inner, budget)?;
            for rule in self.acting(&inner, false, Phase::Steps) {
                is_stable = is_stable
                    && !self
                        .results(rule, &inner, Choice::NonVacuous, budget, &mut |_| Ok(true))?;
            }
            let inner = [inner]
                .into_iter()
                .chain(is_stable.then(|| Construct::Stable.on([])));
            parts.push(Form::Membrane(name.clone(), Term::parallel(inner)).into());
            are_all_stable &= is_stable;
        }
        Ok((Term::parallel(parts), are_all_stable))
    }

    /// The steps in one membrane of the `whole` process or below, each with that membrane's new contents.
    fn steps_within(
        &self,
        contents: &Term,
        is_top: bool,
        phase: Phase,
        choice: Choice,
        whole: &Term,
        budget: &Budget,
    ) -> Result<Vec<Step>, Exhausted> {
        let (parts, mut steps) = (contents.parts(), Vec::new());
        budget.spend(parts.len() + self.written.len())?;
        for (index, part) in parts.iter().enumerate() {
            let (Form::Membrane(name, inner), false) = (part.form(), held::is_held(part)) else {
                continue;
            };
            for step in self.steps_within(inner, false, phase, choice, whole, budget)? {
                let mut parts = Vec::from_iter(parts.iter().copied().cloned());
                parts[index] = Form::Membrane(name.clone(), step.result).into();
                let result = budget.admit(Term::parallel(parts))?;
                steps.push(Step { result, ..step });
            }
        }
        for rule in self.acting(contents, is_top, phase) {
            if choice == Choice::Innermost && !steps.is_empty() {
                break;
            }
            self.results(rule, contents, choice, budget, &mut |step| {
                let result = with_own_links(&step.result, whole, budget)?;
                steps.push(Step { result, ..step });
                Ok(false)
            })?;
        }
        Ok(steps)
    }

    /// (RQ) on the contents of one membrane, whose rules and histories stand aside. Offers `found`
    /// each step, until it returns `true`.
    fn results(
        &self,
        rule: usize,
        contents: &Term,
        choice: Choice,
        budget: &Budget,
        found: &mut dyn FnMut(Step) -> Result<bool, Exhausted>,
    ) -> Result<bool, Exhausted> {
        let Prepared {
            expanded,
            reading,
            variables,
        } = self.prepared(rule, budget)?;
        let (aside, process) = held::apart(contents);
        let mut tests = guard::tests(&expanded.head).into_iter();
        let uniq = tests.find(|test| matches!(test.condition, Condition::Uniq(_)));
        let uniq = uniq.zip(self.written[rule].tree().identity.as_ref());
        reductions(&process, expanded, *reading, budget, &mut |step| {
            let theta = &step.matched.theta;
            let history = uniq.map(|(uniq, identity)| held::history(identity, uniq, theta));
            let is_vacuous = history.is_none() && step.is_vacuous();
            let is_left_out = match &history {
                Some(history) => held::is_among(history, &aside, budget)?,
                None => choice != Choice::All && is_vacuous,
            };
            if is_left_out {
                return Ok(false);
            }
            let named = |variable: &Name| {
                Some((
                    variable.clone(),
                    Bindings::of(theta).values[variable].as_unary()?.clone(),
                ))
            };
            let parts = [step.result(budget)?].into_iter().chain(aside.clone());
            found(Step {
                rule,
                values: variables.iter().filter_map(named).collect(),
                is_vacuous,
                result: Term::parallel(parts.chain(history)),
            })
        })
    }
}

/// The new contents of a membrane, with local links that nothing else in the `whole` process has.
/// A history is closed, so its links are renamed apart from all others.
pub(super) fn with_own_links(
    contents: &Term,
    whole: &Term,
    budget: &Budget,
) -> Result<Term, Exhausted> {
    fn rename(term: &Term, free: &[&Name], renaming: &mut Renaming, fresh: &mut Fresh) -> Term {
        match term.form() {
            Form::Membrane(..) if held::is_held(term) => fresh.copy(term, &mut Renaming::new()),
            Form::Atom(..) => term.rename(&mut |sort, old| match sort == Sort::Link
                && !free.contains(&old)
            {
                true => fresh.consistently(renaming, sort.into(), old),
                false => old.clone(),
            }),
            _ => term.map(|term| rename(term, free, renaming, fresh)),
        }
    }
    let mut fresh = Fresh::avoiding(whole.clone());
    budget.spend(contents.size() * fresh.cost() / 8)?;
    let free = Vec::from_iter(contents.free_links());
    Ok(rename(contents, &free, &mut Renaming::new(), &mut fresh))
}
