//! What a step is about: a process, and some rules that act on it or in its membranes.

use qlmntal_reference::{Exhausted, Term, extension::Site, reductions, settle_term};

use super::{Checker, stated::NamedRule};
use crate::derivation::{
    setting::{Effect, Setting},
    silent,
};

/// Whether a search may stop.
type Done = Result<bool, Exhausted>;

/// The kinds of step.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stage {
    /// One of the program, which takes its zero-steps with it.
    Step,
    /// One by a zero-step or initial rule.
    Silent,
    /// The reduction of a `cxt` term by `neg`.
    Negation,
}

pub(super) struct Subject<'a> {
    pub(super) process: Term,
    pub(super) stage: Stage,
    /// With their numbers in the program.
    pub(super) rules: &'a [(usize, NamedRule)],
    pub(super) sites: Vec<Site>,
}

impl Subject<'_> {
    /// Each site with each of the rules that acts there.
    pub(super) fn acting(&self) -> impl Iterator<Item = (&Site, usize, &NamedRule)> {
        self.sites.iter().flat_map(|site| {
            let rules = (self.rules.iter()).filter(|(number, _)| site.rules.contains(number));
            rules.map(move |(number, rule)| (site, *number, rule))
        })
    }
}

impl Checker<'_> {
    pub(super) fn subject<'a>(
        &self,
        process: &Term,
        stage: Stage,
        rules: &'a [(usize, NamedRule)],
    ) -> Result<Subject<'a>, Exhausted> {
        let (process, sites) = match stage {
            Stage::Negation => (process.clone(), vec![Site::top(process.clone(), vec![0])]),
            _ => {
                let process = self.rules.settled(process, self.budget)?;
                let sites = (self.rules).sites(&process, stage == Stage::Silent, self.budget)?;
                (process, sites)
            }
        };
        Ok(Subject {
            process,
            stage,
            rules,
            sites,
        })
    }

    /// For claims in which hyperlinks have their names in the subject's process.
    pub(super) fn about(&self, subject: &Subject<'_>) -> Self {
        let mut checker = self.clone();
        if subject.stage != Stage::Negation {
            checker.setting = Setting::in_process(&subject.process);
        }
        checker
    }

    /// For claims about one rule at one site.
    pub(super) fn at(
        &self,
        subject: &Subject<'_>,
        site: &Site,
        number: usize,
    ) -> Result<Self, Exhausted> {
        let mut checker = self.clone();
        if subject.stage != Stage::Negation {
            let rules = (self.program, self.rules);
            checker.setting = self.setting.at(site, rules, number, self.budget)?;
        }
        Ok(checker)
    }

    /// Offers `found` each application of (RQ), with its site and the number of its rule.
    pub(super) fn applications(
        &self,
        subject: &Subject<'_>,
        found: &mut dyn FnMut(&Site, usize, Effect) -> Done,
    ) -> Done {
        for (site, number, NamedRule { rule, .. }) in subject.acting() {
            let (setting, budget) = (self.at(subject, site, number)?.setting, self.budget);
            if reductions(&site.contents, rule, setting.reading, budget, &mut |it| {
                let effect = setting.effect(&it.rule, &it.matched, budget)?;
                effect.map_or(Ok(false), |effect| found(site, number, effect))
            })? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The whole process after an application, before any zero-step.
    pub(super) fn whole(
        &self,
        subject: &Subject<'_>,
        site: &Site,
        effect: &Effect,
    ) -> Result<Term, Exhausted> {
        let (contents, budget) = (effect.contents(), self.budget);
        match subject.stage {
            Stage::Negation => settle_term(&contents, budget),
            _ => (self.rules).filled(site, &subject.process, &contents, budget),
        }
    }

    /// What a step of this stage may end in, from the [`whole`](Self::whole) process.
    pub(super) fn ends(&self, stage: Stage, whole: Term) -> Result<Vec<Term>, Exhausted> {
        Ok(match stage {
            Stage::Step => {
                let paths = silent::paths(self.rules, whole, self.budget)?;
                paths.into_iter().map(|path| path.end).collect()
            }
            Stage::Silent => vec![self.rules.without_spent_rules(whole, self.budget)?],
            Stage::Negation => vec![whole],
        })
    }

    /// The first successor that is `wanted`.
    pub(super) fn successor(
        &self,
        subject: &Subject<'_>,
        wanted: &mut dyn FnMut(&Term) -> Done,
    ) -> Result<Option<Successor>, Exhausted> {
        let mut first = |ends: Vec<Term>| {
            let is_certain = ends.len() == 1;
            for process in ends {
                if wanted(&process)? {
                    return Ok(Some(Successor {
                        process,
                        is_certain,
                    }));
                }
            }
            Ok(None)
        };
        if subject.stage == Stage::Silent {
            let mut steps = self.rules.silent_steps(&subject.process, self.budget)?;
            steps.retain(|(rule, _)| subject.rules.iter().any(|(own, _)| own == rule));
            return first(steps.into_iter().map(|(_, next)| next).collect());
        }
        let mut found = None;
        self.applications(subject, &mut |site, _, effect| {
            found = first(self.ends(subject.stage, self.whole(subject, site, &effect)?)?)?;
            Ok(found.is_some())
        })?;
        Ok(found)
    }
}

pub(super) struct Successor {
    pub(super) process: Term,
    /// Whether its zero-steps can end in no other way.
    pub(super) is_certain: bool,
}
