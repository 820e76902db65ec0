//! Derivations in the six steps of the paper's appendix, and the nearest miss of a rule that does not fire.

mod account;
mod gap;
mod guard_prose;
mod labels;
mod miss;
mod offenders;
mod prose;
mod yaml;

use qlmntal_fast::Engine;
use qlmntal_reference::{
    Budget, Exhausted, Rule, Term, expand,
    extension::{
        Rules, Site,
        hyperlink::{Hyperlink, end, map_ends},
    },
    reductions,
};
use qlmntal_spec::{Program, Reading, model::Model};

use self::account::{Account, Explainer, Instance};
pub(crate) use self::yaml::{Origin, path_trace};
use super::{
    guard, latex,
    setting::Setting,
    silent::{self, Path},
};

/// What to explain, and how fully.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub(crate) rules: &'a [usize],
    pub(crate) reading: Reading,
    /// Whether a blocked rule gets a case for each of its matches, and not only the nearest.
    pub(crate) covers_matches: bool,
    pub(crate) lists_zero_steps: bool,
}

/// What each rule of a program does to its process.
pub(crate) struct Explanation<'a> {
    program: &'a Program,
    request: Request<'a>,
    /// The process as it is written, settled.
    written: Term,
    /// From there to the process that is explained, and then to any other in which the start may end.
    starts: Vec<Path>,
    /// For each chosen rule, the places worth showing.
    rules: Vec<(usize, Vec<Visit>)>,
}

/// What one rule does at the top level or in one membrane.
struct Visit {
    site: Site,
    account: Account,
    /// For each case that has a result.
    successors: Vec<Successor>,
}

struct Successor {
    /// The whole process with that result.
    whole: Term,
    /// From there, to each way in which the zero-steps can end.
    paths: Vec<Path>,
}

impl<'a> Explanation<'a> {
    pub(crate) fn new(
        program: &'a Program,
        request: Request<'a>,
        budget: &Budget,
    ) -> Result<Self, Exhausted> {
        let all = &Rules::new(&program.rules, request.reading);
        let supplied = all.supplied(&program.process, budget)?;
        // In a state of the fast engine, the name of a hyperlink has its `!`.
        let written = map_ends(&supplied, &mut |it, links| {
            let name = it.name().trim_start_matches('!').into();
            end(&Hyperlink::Counted(name, it.ends()), links)
        });
        let start = all.without_spent_rules(written.clone(), budget)?;
        let mut explanation = Self {
            program,
            request,
            written,
            starts: silent::paths(all, start, budget)?,
            rules: Vec::new(),
        };
        if explanation.starts.len() > 1 {
            explanation.start_as_the_fast_engine(budget)?;
        }
        let sites = all.sites(explanation.process(), false, budget)?;
        for &number in request.rules {
            let visits = explanation.visits(all, &sites, number, budget)?;
            explanation.rules.push((number, visits));
        }
        Ok(explanation)
    }

    /// The other commands go on from there.
    fn start_as_the_fast_engine(&mut self, budget: &Budget) -> Result<(), Exhausted> {
        let engine = Engine::new(&self.program.rules, self.request.reading);
        let start = engine.model(&self.program.process).start();
        let start = [Term::from_process(&start.or(Err(Exhausted))?, budget)?];
        for at in 0..self.starts.len() {
            if silent::is_among(&self.starts[at].end, &start, budget)? {
                self.starts.swap(0, at);
            }
        }
        Ok(())
    }

    fn visits(
        &self,
        all: &Rules<'_>,
        sites: &[Site],
        number: usize,
        budget: &Budget,
    ) -> Result<Vec<Visit>, Exhausted> {
        let expanded = expand(&all.rule(number, budget)?, budget)?;
        let (setting, mut found) = (Setting::in_process(self.process()), Vec::new());
        for site in sites.iter().filter(|site| site.rules.contains(&number)) {
            let explainer = Explainer {
                setting: setting.at(site, (self.program, all), number, budget)?,
                covers_matches: self.request.covers_matches,
                budget,
            };
            let steps = self.steps(all, &expanded, site, &explainer)?;
            found.push((site, explainer, steps));
        }
        let fires = found.iter().any(|(.., steps)| !steps.is_empty());
        let is_system = self.program.rules[number].tree().placement.everywhere;
        let (mut visits, mut covered) = (Vec::new(), Vec::new());
        for (site, explainer, steps) in found {
            let (steps, successors): (Vec<_>, Vec<_>) = steps.into_iter().unzip();
            let (contents, covered) = (&site.contents, Some(&mut covered).filter(|_| !fires));
            let (cases, are_too_many) = explainer.or_misses(steps, &expanded, contents, covered)?;
            // A system rule misses in most membranes, and one miss is enough to show.
            if is_system && cases.is_empty() && !are_too_many && (fires || !visits.is_empty()) {
                continue;
            }
            visits.push(Visit {
                account: explainer.account(contents, expanded.clone(), cases, are_too_many)?,
                site: site.clone(),
                successors,
            });
        }
        Ok(visits)
    }

    /// One application of (RQ) at a site for each class of the whole process after it.
    fn steps(
        &self,
        all: &Rules<'_>,
        expanded: &Rule,
        site: &Site,
        explainer: &Explainer<'_>,
    ) -> Result<Vec<(Instance, Successor)>, Exhausted> {
        let (setting, budget) = (&explainer.setting, explainer.budget);
        let (contents, mut steps) = (&site.contents, Vec::<(_, Successor)>::new());
        reductions(
            contents,
            expanded,
            setting.reading,
            budget,
            &mut |mut it| {
                // That gives the new hyperlinks their names.
                guard::run(&it.rule.head, &mut it.matched.theta, setting, budget)?;
                let Some(effect) = setting.effect(&it.rule, &it.matched, budget)? else {
                    return Ok(false);
                };
                let whole = all.filled(site, self.process(), &effect.contents(), budget)?;
                if !silent::is_among(&whole, steps.iter().rev().map(|it| &it.1.whole), budget)? {
                    let paths = silent::paths(all, whole.clone(), budget)?;
                    steps.push(((it.rule, it.matched), Successor { whole, paths }));
                }
                Ok(false)
            },
        )?;
        Ok(steps)
    }

    fn process(&self) -> &Term {
        &self.starts[0].end
    }

    /// The blocked rules that have too many matches for a case each.
    pub(crate) fn uncovered_rules(&self) -> impl Iterator<Item = usize> {
        let is_uncovered = |visits: &[Visit]| visits.iter().any(|it| it.account.leaves_matches_out);
        (self.rules.iter())
            .filter_map(move |(number, visits)| is_uncovered(visits).then_some(*number))
    }

    pub(crate) fn text(&self) -> String {
        prose::lines(self)
            .iter()
            .map(|line| format!("{line}\n"))
            .collect()
    }

    /// A fragment that needs no package.
    pub(crate) fn latex(&self) -> String {
        latex::fragment(&prose::lines(self))
    }

    /// A trace that states every claim.
    pub(crate) fn yaml(&self, origin: &Origin<'_>) -> String {
        yaml::trace(self, origin)
    }
}

impl Visit {
    fn fires(&self) -> bool {
        !self.successors.is_empty()
    }
}
