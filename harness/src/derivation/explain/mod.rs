//! Derivations in the six steps of the paper's appendix, and the nearest miss of a rule that does not fire.

mod gap;
mod guard_prose;
mod labels;
mod miss;
mod offenders;
mod prose;
mod yaml;

use itertools::Itertools;
use qlmntal_fast::Engine;
use qlmntal_reference::{
    Budget, Exhausted, Form, Match, NegCond, Quantifier, Rule, Term, card_cond, expand,
    extension::{
        Rules, Site, grid,
        guard::written_tests,
        hyperlink::{Hyperlink, end, map_ends},
    },
    neg_cond, reductions, settle_term, simp, unroll,
};
use qlmntal_spec::{Name, Program, Reading, model::Model};

use self::gap::Gap;
pub(crate) use self::yaml::{Origin, path_trace};
use super::{
    guard::{self, Verdict, failed},
    latex,
    setting::{Effect, Setting, as_sets, without_fusions},
    silent::{self, Path},
    trace::classes::{Class, allowed_matches},
};

/// The most cases that cover the matches of one blocked rule.
const MAX_MISSES: usize = 200;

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

/// What one rule does to one process.
struct Account {
    expanded: Rule,
    /// A case for each successor. Or else for each allowed match if those are asked for, or else the nearest miss.
    cases: Vec<Case>,
    /// The search for that was cut short, so the case is only some miss.
    is_cut_short: bool,
    /// There were too many matches to cover.
    leaves_matches_out: bool,
}

/// One unrolling with one θ.
struct Case {
    chain: Vec<Unrolling>,
    unrolled: Rule,
    matching: Result<Matching, Gap>,
}

/// A line of (EQ).
struct Unrolling {
    quantifier: Quantifier,
    is_in_grid: bool,
    times: usize,
    rule: Rule,
}

struct Matching {
    matched: Match,
    before: Term,
    verdicts: Vec<Verdict>,
    /// `None` if a test fails. The rule has no instance then, and so no (NegCond) either.
    after: Option<Term>,
    /// What keeps the first quantifier that has too few copies from having another.
    shortage: Option<Gap>,
    negations: Vec<Negation>,
    /// What (RQ) does and its result as it is written, if the conditions hold.
    result: Option<(Effect, Term)>,
}

struct Negation {
    condition: NegCond,
    /// The reduction that violates it, or else the nearest miss of one.
    inner: Account,
    /// What that reduction matches, and in which context.
    offenders: Vec<(Name, Term)>,
    /// The same condition in the repaired reading, if it is violated only in the printed one (D5).
    repaired: Option<NegCond>,
}

impl<'a> Explanation<'a> {
    pub(crate) fn new(
        program: &'a Program,
        request: Request<'a>,
        budget: &Budget,
    ) -> Result<Self, Exhausted> {
        let all = Rules::new(&program.rules, request.reading);
        // In a state of the fast engine, the name of a hyperlink has its `!`.
        let written = map_ends(
            &all.supplied(&program.process, budget)?,
            &mut |it, links| {
                let name = it.name().trim_start_matches('!').into();
                end(&Hyperlink::Counted(name, it.ends()), links)
            },
        );
        let mut starts = silent::paths(
            &all,
            all.without_spent_rules(written.clone(), budget)?,
            budget,
        )?;
        if starts.len() > 1 {
            // The other commands go on from the fast engine's start.
            let engine = Engine::new(&program.rules, request.reading);
            let start = engine.model(&program.process).start().or(Err(Exhausted))?;
            let start = [Term::from_process(&start, budget)?];
            for at in 0..starts.len() {
                if silent::is_among(&starts[at].end, &start, budget)? {
                    starts.swap(0, at);
                }
            }
        }
        let process = &starts[0].end;
        let (sites, setting) = (
            all.sites(process, false, budget)?,
            Setting::in_process(process),
        );
        let mut rules = Vec::new();
        for &number in request.rules {
            let (expanded, mut found) = (expand(&all.rule(number, budget)?, budget)?, Vec::new());
            for site in sites.iter().filter(|site| site.rules.contains(&number)) {
                let explainer = Explainer {
                    setting: setting.at(site, (program, &all), number, budget)?,
                    covers_matches: request.covers_matches,
                    budget,
                };
                let steps = explainer.steps(&expanded, (&all, process), site)?;
                found.push((site, explainer, steps));
            }
            let fires = found.iter().any(|(.., steps)| !steps.is_empty());
            let (mut visits, mut covered) = (Vec::new(), Vec::new());
            for (site, explainer, steps) in found {
                let (steps, successors): (Vec<_>, Vec<_>) = steps.into_iter().unzip();
                let covered = Some(&mut covered).filter(|_| !fires);
                let (steps, leaves_matches_out) =
                    explainer.or_misses(steps, &expanded, &site.contents, covered)?;
                // A system rule misses in most membranes, and one miss is enough to show.
                let is_first = !fires && visits.is_empty();
                let is_system = program.rules[number].tree().placement.everywhere;
                if steps.is_empty() && is_system && !is_first && !leaves_matches_out {
                    continue;
                }
                visits.push(Visit {
                    account: explainer.account(
                        &site.contents,
                        expanded.clone(),
                        steps,
                        leaves_matches_out,
                    )?,
                    site: site.clone(),
                    successors,
                });
            }
            rules.push((number, visits));
        }
        Ok(Self {
            program,
            request,
            written,
            starts,
            rules,
        })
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

impl Matching {
    /// The verdicts of the written tests, and of the implied types that a value does not have.
    fn shown_verdicts(&self) -> impl Iterator<Item = &Verdict> {
        let verdicts = self.verdicts.iter();
        verdicts.filter(|it| it.test.rank.is_some() || it.failure().is_some())
    }
}

impl Negation {
    fn holds(&self) -> bool {
        self.condition.violation.is_none()
    }

    /// Whether the inner derivation has more to show than a match or its absence.
    fn is_involved(&self) -> bool {
        let mut is_quantified = |term: &Term| matches!(term.form(), Form::Quantified(..));
        let head = &self.inner.expanded.head;
        (head.any(&mut is_quantified) || !written_tests(head).is_empty())
            && self.inner.cases[0].matching.is_ok()
    }
}

/// The outermost quantifiers that fail (CardCond).
fn failing(rule: &Rule) -> Vec<Quantifier> {
    let mut quantifiers = rule.cardinalities();
    quantifiers.retain(|q| q.bounds().is_some_and(|bounds| !card_cond(bounds)));
    quantifiers
}

/// An unrolling with one of its matches.
type Instance = (Rule, Match);

struct Explainer<'a> {
    setting: Setting,
    covers_matches: bool,
    budget: &'a Budget,
}

impl Explainer<'_> {
    /// One application of (RQ) at a site for each class of the whole process after it.
    fn steps(
        &self,
        expanded: &Rule,
        (rules, process): (&Rules<'_>, &Term),
        site: &Site,
    ) -> Result<Vec<(Instance, Successor)>, Exhausted> {
        let (
            Self {
                setting, budget, ..
            },
            mut steps,
        ) = (self, Vec::<(_, Successor)>::new());
        reductions(
            &site.contents,
            expanded,
            setting.reading,
            budget,
            &mut |mut it| {
                // That gives the new hyperlinks their names.
                guard::run(&it.rule.head, &mut it.matched.theta, setting, budget)?;
                let Some(effect) = setting.effect(&it.rule, &it.matched, budget)? else {
                    return Ok(false);
                };
                let whole = rules.filled(site, process, &effect.contents(), budget)?;
                if !silent::is_among(&whole, steps.iter().rev().map(|it| &it.1.whole), budget)? {
                    let paths = silent::paths(rules, whole.clone(), budget)?;
                    steps.push(((it.rule, it.matched), Successor { whole, paths }));
                }
                Ok(false)
            },
        )?;
        Ok(steps)
    }

    /// If there are no `steps` and matches are to be covered, one for each class that is not `covered` yet.
    /// With that comes whether there were too many.
    fn or_misses(
        &self,
        steps: Vec<Instance>,
        expanded: &Rule,
        process: &Term,
        covered: Option<&mut Vec<Class>>,
    ) -> Result<(Vec<Instance>, bool), Exhausted> {
        let Some(covered) = covered.filter(|_| self.covers_matches && steps.is_empty()) else {
            return Ok((steps, false));
        };
        let (allowance, mut misses) = (self.budget.left() / 4, Vec::new());
        let effort = &Budget::new(allowance);
        let is_cut_short = allowed_matches(
            expanded,
            process,
            &self.setting,
            effort,
            &mut |rule, it, class| {
                if !class.is_among(covered.iter().rev(), effort)? {
                    covered.push(class);
                    misses.push((rule.clone(), it));
                }
                Ok(covered.len() > MAX_MISSES)
            },
        );
        self.budget.spend((allowance - effort.left()) as usize)?;
        Ok(match is_cut_short {
            Ok(false) => (misses, false),
            _ => (Vec::new(), true),
        })
    }

    fn account(
        &self,
        process: &Term,
        expanded: Rule,
        steps: Vec<Instance>,
        leaves_matches_out: bool,
    ) -> Result<Account, Exhausted> {
        let mut found = Vec::from_iter(steps.into_iter().map(|(rule, m)| (rule, Some(m))));
        let mut is_cut_short = false;
        if found.is_empty() {
            found.push(miss::nearest(
                &expanded,
                process,
                &self.setting,
                self.budget,
                &mut is_cut_short,
            )?);
        }
        let case = |(unrolled, matched): (Rule, Option<Match>)| {
            let matching = match matched {
                Some(matched) => Ok(self.matching(process, &unrolled, matched)?),
                None => Err(Gap::find(&unrolled.head, process, self.budget)?.ok_or(Exhausted)?),
            };
            let mut chain = self.chain(&expanded, &unrolled)?;
            labels::keep_apart(&mut chain);
            let unrolled = chain.last().map_or(unrolled, |line| line.rule.clone());
            Ok(Case {
                chain,
                unrolled,
                matching,
            })
        };
        let cases = found.into_iter().map(case).try_collect()?;
        Ok(Account {
            expanded,
            cases,
            is_cut_short,
            leaves_matches_out,
        })
    }

    /// Replays the unrollings, with one line for each run of the same quantifier.
    fn chain(&self, expanded: &Rule, unrolled: &Rule) -> Result<Vec<Unrolling>, Exhausted> {
        let mut chain: Vec<Unrolling> = Vec::new();
        for q in &unrolled.unrolled {
            let before = chain.last().map_or(expanded, |line| &line.rule);
            let (is_in_grid, rule) = (grid::has(before, q), unroll(before, q, self.budget)?);
            match chain.last_mut() {
                Some(line)
                    if (&line.quantifier.label, line.quantifier.kind) == (&q.label, q.kind) =>
                {
                    (line.times, line.rule) = (line.times + 1, rule);
                }
                _ => chain.push(Unrolling {
                    quantifier: q.clone(),
                    is_in_grid,
                    times: 1,
                    rule,
                }),
            }
        }
        Ok(chain)
    }

    fn matching(
        &self,
        process: &Term,
        rule: &Rule,
        mut matched: Match,
    ) -> Result<Matching, Exhausted> {
        let budget = self.budget;
        let verdicts = guard::run(&rule.head, &mut matched.theta, &self.setting, budget)?;
        let is_instance = failed(&verdicts).is_empty();
        let labels = rule.negations();
        let negations: Vec<_> = labels
            .iter()
            .filter(|_| is_instance)
            .map(|l| self.negation(l, rule, &matched))
            .try_collect()?;
        let failing = failing(rule);
        let shortage = match failing.first() {
            Some(q) if q.bounds().is_some_and(|bounds| bounds.min > 0) => {
                Gap::find(&unroll(rule, q, budget)?.head, process, budget)?
            }
            _ => None,
        };
        let side = |side| {
            as_sets(
                &without_fusions(&matched.instance(&simp(side), budget)?),
                budget,
            )
        };
        let (before, after) = (
            side(&rule.head)?,
            is_instance.then(|| side(&rule.body)).transpose()?,
        );
        let mut result = None;
        if is_instance
            && failing.is_empty()
            && negations.iter().all(Negation::holds)
            && let Some(effect) = self.setting.effect(rule, &matched, budget)?
        {
            let written = as_sets(&settle_term(&effect.result(), budget)?, budget)?;
            result = Some((effect, written));
        }
        Ok(Matching {
            before,
            result,
            verdicts,
            after,
            matched,
            shortage,
            negations,
        })
    }

    fn negation(&self, l: &Name, rule: &Rule, matched: &Match) -> Result<Negation, Exhausted> {
        let check = |reading| neg_cond(l, &rule.head, &matched.theta, reading, self.budget);
        let condition = check(self.setting.reading)?;
        let (mut steps, mut offenders, mut repaired) = (Vec::new(), Vec::new(), None);
        if let Some(violation) = &condition.violation {
            steps.push((violation.rule.clone(), violation.matched.clone()));
            offenders = offenders::of(violation, &rule.head, self.setting.reading, self.budget)?;
            if self.setting.reading == Reading::Printed {
                repaired = Some(check(Reading::Repaired)?).filter(|it| it.violation.is_none());
            }
        }
        let (target, neg) = (&condition.target, &condition.rule);
        let (steps, leaves_matches_out) =
            self.or_misses(steps, neg, target, Some(&mut Vec::new()))?;
        let inner = self.account(target, neg.clone(), steps, leaves_matches_out)?;
        Ok(Negation {
            condition,
            inner,
            offenders,
            repaired,
        })
    }
}
