//! What a step is about: a process, and some rules that act on it or in its membranes.

use qlmntal_reference::{
    Exhausted, Term,
    extension::{Rules, Site},
    reductions,
};
use qlmntal_spec::Program;

use super::{Checker, stated::NamedRule};

pub(super) struct Subject<'a> {
    pub(super) process: &'a Term,
    pub(super) rules: &'a [NamedRule],
    /// `None` if (RQ) on the process is all there is to a step.
    pub(super) whole: Option<Whole>,
}

/// A step of a program that has local rules, or rules that derivations do not cover.
pub(super) struct Whole {
    /// Each place with the positions, among the subject's rules, of those that act there.
    pub(super) sites: Vec<(Site, Vec<usize>)>,
    successors: Vec<Term>,
}

impl Checker<'_> {
    /// `numbers` are the rules of `program` that the step may be about.
    pub(super) fn whole(
        &self,
        program: &Program,
        process: &Term,
        numbers: &[usize],
    ) -> Result<Whole, Exhausted> {
        let sites = Rules::new(&program.rules, self.reading)
            .sites(process, self.budget)?
            .into_iter()
            .map(|site| {
                let acting =
                    (0..numbers.len()).filter(|&position| site.rules.contains(&numbers[position]));
                let acting = acting.collect();
                (site, acting)
            });
        let now = Program {
            process: process.to_process(),
            rules: program.rules.clone(),
        };
        let steps = qlmntal_reference::successors(&now, self.reading, self.budget)?;
        let steps = steps.iter().filter(|step| numbers.contains(&step.rule));
        Ok(Whole {
            sites: sites.collect(),
            successors: steps
                .map(|step| Term::from_process(&step.process, self.budget))
                .collect::<Result<_, _>>()?,
        })
    }

    /// The first successor that is `wanted`.
    pub(super) fn successors(
        &self,
        subject: &Subject<'_>,
        wanted: &mut dyn FnMut(&Term) -> Result<bool, Exhausted>,
    ) -> Result<Option<Term>, Exhausted> {
        if let Some(whole) = &subject.whole {
            for successor in &whole.successors {
                if wanted(successor)? {
                    return Ok(Some(successor.clone()));
                }
            }
            return Ok(None);
        }
        let mut found = None;
        for NamedRule { rule, .. } in subject.rules {
            let is_done = reductions(
                subject.process,
                rule,
                self.reading,
                self.budget,
                &mut |derivation| {
                    let result = derivation.result(self.budget)?;
                    found = wanted(&result)?.then_some(result);
                    Ok(found.is_some())
                },
            )?;
            if is_done {
                break;
            }
        }
        Ok(found)
    }
}
