//! The second opinion of the fast engine.

use qlmntal_fast::Engine;
use qlmntal_reference::{Exhausted, Term};

use super::{
    Checker, Report,
    details::Shown,
    format::{Step, listed},
    subject::{Subject, Successor},
};
use crate::{derivation::silent::is_among, io::yaml::Place};

impl Checker<'_> {
    /// Holds the fast engine to the results of a step that the reference has accepted. It may follow
    /// another path of zero-steps that can end in several ways, so those are left out.
    pub(super) fn confirm(
        &self,
        report: &mut Report,
        step: &Step,
        subject: &Subject<'_>,
        (shown, next): (&Shown, Option<&Successor>),
        place: Place<'_>,
    ) -> Result<(), Exhausted> {
        const SUBJECT: &str = "the fast engine, not the trace,";
        let mut results = Vec::new();
        let cases = listed(&step.cases, place.key("cases")).zip(&shown.findings);
        for ((case, place), finding) in cases {
            // A membrane whose links the author has renamed does not fit back into the process.
            if let (Some(claim), Some(effect), Some((site, contents))) =
                (&case.result, &finding.effect, &shown.site)
                && (site.membrane.is_none() || site.contents == *contents && case.before.is_none())
                && let [end] = &self.ends(subject.stage, self.whole(subject, site, effect)?)?[..]
            {
                results.push((end.clone(), claim, place.key("result")));
            }
        }
        if let Some((next, claim)) = next.filter(|it| it.is_certain).zip(step.next.as_ref()) {
            results.push((next.process.clone(), claim, place.key("next")));
        }
        if results.is_empty() && step.blocked.is_none() {
            return Ok(());
        }

        let (successors, mut opinion) = (self.fast_successors(subject)?, Report::default());
        if let Some(blocked) = step.blocked.filter(|&claim| claim != successors.is_empty()) {
            let correction = format!("as claimed, but it finds {} successors", successors.len());
            opinion.claim(place.key("blocked"), SUBJECT, blocked, Some(correction));
        }
        for (result, claim, place) in results {
            if !is_among(&result, &successors, self.budget)? {
                let correction = "as claimed, but it finds no such successor".to_owned();
                opinion.claim(place, SUBJECT, claim, Some(correction));
            }
        }
        report.slips.extend(opinion.slips);
        Ok(())
    }

    fn fast_successors(&self, subject: &Subject<'_>) -> Result<Vec<Term>, Exhausted> {
        let is_asked = |number| subject.rules.iter().any(|(own, _)| *own == number);
        let (mut rules, is_apart) = (self.program.rules.clone(), self.program.is_in_fragment());
        // In the fragment no rule depends on another, which might reach a limit.
        if is_apart {
            rules = Vec::from_iter(subject.rules.iter().map(|(at, _)| rules[*at].clone()));
        }
        let engine = Engine::new(&rules, self.reading);
        let successors = (engine.step(&subject.process.to_process())).map_err(|_| Exhausted)?;
        let asked = successors.iter().filter(|it| is_apart || is_asked(it.rule));
        (asked.map(|it| Term::from_process(&it.process, self.budget))).collect()
    }
}
