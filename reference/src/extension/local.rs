//! Rules in membranes: which rule acts where, and a step of the whole process from one in a membrane.

use std::cell::OnceCell;

use qlmntal_spec::{
    self as spec, Name, Reading,
    extension::{Condition, Placement, Timing},
};

use super::{guard, held, hyperlink};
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
    Initial(&'a [Name]),
}

/// Which of their steps are meant.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Choice {
    All,
    NonVacuous,
    /// In each membrane below which no rule applies, the non-vacuous ones of its first rule that does.
    Innermost,
}

/// The index of a rule, and what it makes of a process.
pub(super) type Step = (usize, Term);

/// The rules of a program.
pub(super) struct Rules<'a> {
    pub(super) written: &'a [spec::Rule],
    tokens: Vec<Option<Name>>,
    expanded: Vec<OnceCell<Result<Rule, Exhausted>>>,
    reading: Reading,
    pub(super) budget: &'a Budget,
}

impl<'a> Rules<'a> {
    pub(super) fn new(written: &'a [spec::Rule], reading: Reading, budget: &'a Budget) -> Self {
        Self {
            written,
            tokens: written.iter().map(spec::Rule::token).collect(),
            expanded: vec![OnceCell::new(); written.len()],
            reading,
            budget,
        }
    }

    /// The rules that act in a membrane with these contents, or at the top level, in the order of
    /// their priority.
    pub(super) fn acting(&self, contents: &Term, is_top: bool, phase: Phase) -> Vec<usize> {
        let tokens = Vec::from_iter(contents.parts().into_iter().filter_map(held::token));
        let acts = |&index: &usize| {
            let Placement {
                timing,
                at_top,
                by_token,
                everywhere,
            } = self.written[index].extension().placement;
            let token = self.tokens[index].as_ref().filter(|_| by_token);
            let is_here = is_top && at_top || token.is_some_and(|token| tokens.contains(&token));
            match phase {
                Phase::Steps => everywhere || timing == Timing::Step && is_here,
                Phase::ZeroSteps => timing == Timing::ZeroStep && is_here,
                Phase::Initial(tokens) => {
                    token.is_some_and(|token| tokens.contains(token))
                        && (is_top || timing == Timing::InitialEverywhere)
                }
            }
        };
        let mut acting = Vec::from_iter((0..self.written.len()).filter(acts));
        acting.sort_by_key(|&index| {
            self.written[index].extension().placement.timing == Timing::Initial
        });
        acting
    }

    /// The steps of a whole process, with their results settled.
    pub(super) fn steps(
        &self,
        process: &Term,
        phase: Phase,
        choice: Choice,
    ) -> Result<Vec<Step>, Exhausted> {
        let mut seen = hyperlink::counted(process);
        if self.written.iter().any(|rule| asks_stability(rule.head())) {
            seen = self.marked(&seen)?.0;
        }
        let steps = self
            .steps_within(&seen, true, phase, choice, &seen)?
            .into_iter();
        steps
            .map(|(rule, result)| Ok((rule, self.settled(&hyperlink::fused(&result))?)))
            .collect()
    }

    /// With its connectors settled and its rules as sets, of which the global ones start that at the top.
    pub(super) fn settled(&self, process: &Term) -> Result<Term, Exhausted> {
        let process = held::as_sets(&settle_term(process, self.budget)?, self.budget)?;
        let rules = self.written.iter().zip(&self.tokens);
        let global = Vec::from_iter(
            rules
                .filter(|(rule, _)| rule.extension().placement.at_top)
                .filter_map(|rule| rule.1.as_ref()),
        );
        let is_own = |part: &&Term| held::token(part).is_none_or(|token| !global.contains(&token));
        Ok(hyperlink::counted(&Term::parallel(
            process.parts().into_iter().filter(is_own).cloned(),
        )))
    }

    /// The contents with a mark in each stable membrane, and whether all are.
    fn marked(&self, contents: &Term) -> Result<(Term, bool), Exhausted> {
        let (mut parts, mut are_all_stable) = (Vec::new(), true);
        for part in contents.parts() {
            let (Form::Membrane(name, inner), false) = (part.form(), held::is_held(part)) else {
                parts.push(part.clone());
                continue;
            };
            let (inner, mut is_stable) = self.marked(inner)?;
            for rule in self.acting(&inner, false, Phase::Steps) {
                is_stable = is_stable
                    && !self.results(rule, &inner, Choice::NonVacuous, &mut |_| Ok(true))?;
            }
            let mark = is_stable
                .then(|| Form::Atom(spec::extension::Reserved::Stable.name(), Vec::new()).into());
            parts.push(
                Form::Membrane(
                    name.clone(),
                    Term::parallel([inner].into_iter().chain(mark)),
                )
                .into(),
            );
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
    ) -> Result<Vec<Step>, Exhausted> {
        let (parts, mut steps) = (contents.parts(), Vec::new());
        self.budget.spend(parts.len() + self.written.len())?;
        for (index, part) in parts.iter().enumerate() {
            let (Form::Membrane(name, inner), false) = (part.form(), held::is_held(part)) else {
                continue;
            };
            for (rule, inner) in self.steps_within(inner, false, phase, choice, whole)? {
                let mut parts = Vec::from_iter(parts.iter().copied().cloned());
                parts[index] = Form::Membrane(name.clone(), inner).into();
                steps.push((rule, self.budget.admit(Term::parallel(parts))?));
            }
        }
        for rule in self.acting(contents, is_top, phase) {
            if choice == Choice::Innermost && !steps.is_empty() {
                break;
            }
            self.results(rule, contents, choice, &mut |result| {
                steps.push((rule, with_own_links(&result, whole, self.budget)?));
                Ok(false)
            })?;
        }
        Ok(steps)
    }

    /// (RQ) on the contents of one membrane, whose rules and histories stand aside. Offers `found`
    /// each result, until it returns `true`.
    fn results(
        &self,
        index: usize,
        contents: &Term,
        choice: Choice,
        found: &mut dyn FnMut(Term) -> Result<bool, Exhausted>,
    ) -> Result<bool, Exhausted> {
        let (written, budget) = (&self.written[index], self.budget);
        let rule =
            self.expanded[index].get_or_init(|| expand(&Rule::from_spec(written, budget)?, budget));
        let rule = rule.as_ref().map_err(|exhausted| *exhausted)?;
        let reading = match written.extension().is_always_repaired {
            true => Reading::Repaired,
            false => self.reading,
        };
        let (aside, process): (Vec<_>, Vec<_>) = contents
            .parts()
            .into_iter()
            .cloned()
            .partition(held::is_held);
        let uniq = guard::tests(&rule.head)
            .into_iter()
            .find(|test| matches!(test.condition, Condition::Uniq(_)));
        let uniq = uniq.zip(written.extension().identity.as_deref());
        reductions(
            &Term::parallel(process),
            rule,
            reading,
            budget,
            &mut |step| {
                let history =
                    uniq.map(|(uniq, identity)| held::history(identity, uniq, &step.matched.theta));
                let is_left_out = match &history {
                    Some(history) => held::is_among(history, &aside, budget)?,
                    None => choice != Choice::All && step.is_vacuous(),
                };
                if is_left_out {
                    return Ok(false);
                }
                let mut parts = [vec![step.result(budget)?], aside.clone()].concat();
                parts.extend(history);
                found(Term::parallel(parts))
            },
        )
    }
}

fn asks_stability(head: &[spec::Item]) -> bool {
    head.iter().any(|item| match item {
        spec::Item::Atom(name, _) => {
            spec::extension::Reserved::of(name) == Some(spec::extension::Reserved::Stable)
        }
        spec::Item::Membrane(_, inner) | spec::Item::Quantified(_, inner) => asks_stability(inner),
        spec::Item::Context(_) => false,
    })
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
            Form::Membrane(..) if held::is_held(term) => {
                let mut own = Renaming::new();
                term.rename(&mut |sort, old| fresh.consistently(&mut own, sort, old))
            }
            Form::Atom(..) => term.rename(&mut |sort, old| match sort == Sort::Link
                && !free.contains(&old)
            {
                true => fresh.consistently(renaming, sort, old),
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
