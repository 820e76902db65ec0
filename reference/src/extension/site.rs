//! A step taken apart, for derivations: (RQ) applies to the contents of one membrane, (R3) to the rest,
//! and the *silent* steps follow one by one, which are those of zero-step and initial rules.

use qlmntal_spec::tree::Timing;

use super::{
    held, hyperlink,
    local::{Choice, Phase, Rules, with_own_links},
    rule_sets::{initial_tokens, without_initial_rules},
};
use crate::{Budget, Exhausted, Form, Term};

/// The top level or a membrane of a process.
#[derive(Clone, Debug)]
pub struct Site {
    /// `None` for the top level.
    pub membrane: Option<Term>,
    /// What it holds, but for its own rules and histories.
    pub contents: Term,
    /// Those rules and histories.
    pub held: Vec<Term>,
    /// The rules that act in it.
    pub rules: Vec<usize>,
    /// The position of each membrane on the way to it, among the parts of the one before.
    path: Vec<usize>,
}

impl Site {
    /// The top level of a process that holds no rule there.
    pub fn top(contents: Term, rules: Vec<usize>) -> Self {
        Self {
            membrane: None,
            contents,
            held: Vec::new(),
            rules,
            path: Vec::new(),
        }
    }
}

impl Rules<'_> {
    /// Those of a settled process, as its steps or its silent steps see them: the top level, and then each
    /// membrane before those in it.
    pub fn sites(
        &self,
        process: &Term,
        is_silent: bool,
        budget: &Budget,
    ) -> Result<Vec<Site>, Exhausted> {
        let (seen, initial) = (
            self.seen_by(&self.written, process, budget)?,
            initial_tokens(process),
        );
        let phases = match is_silent {
            true => vec![Phase::ZeroSteps, Phase::Initial(&initial)],
            false => vec![Phase::Steps],
        };
        let (mut sites, mut pending) = (Vec::new(), vec![(None, &seen, Vec::new())]);
        while let Some((membrane, all, path)) = pending.pop() {
            let parts = all.parts();
            budget.spend(parts.len() + self.written.len() + path.len())?;
            for (index, part) in parts.iter().enumerate().rev() {
                if let (Form::Membrane(_, inner), false) = (part.form(), held::is_held(part)) {
                    pending.push((Some((*part).clone()), inner, [&path[..], &[index]].concat()));
                }
            }
            let acting = |&phase| self.acting(all, membrane.is_none(), phase);
            let (held, contents) = held::apart(all);
            sites.push(Site {
                rules: phases.iter().flat_map(acting).collect(),
                contents,
                held,
                membrane,
                path,
            });
        }
        Ok(sites)
    }

    /// The `whole` process with other contents at a site, with its fusions carried out, and settled.
    pub fn filled(
        &self,
        site: &Site,
        whole: &Term,
        contents: &Term,
        budget: &Budget,
    ) -> Result<Term, Exhausted> {
        fn fill(all: &Term, path: &[usize], contents: &Term) -> Term {
            let mut parts = Vec::from_iter(all.parts().into_iter().cloned());
            match path.split_first() {
                Some((&index, rest)) => {
                    parts[index] = parts[index].map(|inner| fill(inner, rest, contents))
                }
                None => {
                    parts.retain(held::is_held);
                    parts.insert(0, contents.clone());
                }
            }
            Term::parallel(parts)
        }
        let contents = match site.path.is_empty() && site.held.is_empty() && contents.is_plain() {
            true => contents.clone(),
            false => with_own_links(contents, whole, budget)?,
        };
        let filled = hyperlink::fused(&fill(whole, &site.path, &contents));
        self.settled(&filled, budget)
    }

    /// Each silent step that may come next, with its rule.
    pub fn silent_steps(
        &self,
        process: &Term,
        budget: &Budget,
    ) -> Result<Vec<(usize, Term)>, Exhausted> {
        let steps = self.next_silent_steps(process, budget)?.into_iter();
        steps
            .map(|(rule, result)| Ok((rule, self.without_spent_rules(result, budget)?)))
            .collect()
    }

    /// Initial rules go once no silent step is left.
    pub fn without_spent_rules(&self, process: Term, budget: &Budget) -> Result<Term, Exhausted> {
        let initial = initial_tokens(&process);
        match initial.is_empty() || !self.next_silent_steps(&process, budget)?.is_empty() {
            true => Ok(process),
            false => Ok(without_initial_rules(&process, Phase::Initial(&initial))),
        }
    }

    fn next_silent_steps(
        &self,
        process: &Term,
        budget: &Budget,
    ) -> Result<Vec<(usize, Term)>, Exhausted> {
        let (initial, mut steps) = (initial_tokens(process), Vec::new());
        if self.has(Timing::ZeroStep) {
            steps = self.steps(process, Phase::ZeroSteps, Choice::Innermost, budget)?;
        }
        if steps.is_empty() && !initial.is_empty() {
            steps = self.steps(process, Phase::Initial(&initial), Choice::Innermost, budget)?;
        }
        Ok(Vec::from_iter(
            steps.into_iter().map(|step| (step.rule, step.result)),
        ))
    }
}
