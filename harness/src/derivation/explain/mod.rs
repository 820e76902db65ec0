//! Derivations in the six steps of the paper's appendix, and the nearest miss of a rule that does not fire.

mod gap;
mod guard_prose;
mod latex;
mod miss;
mod offenders;
mod page;
mod prose;
mod yaml;

use itertools::Itertools;
use qlmntal_reference::{
    Budget, Exhausted, Form, Match, NegCond, Quantifier, Rule, Term, card_cond, derivations,
    expand,
    extension::{Rules, Site, grid, guard::written_tests},
    neg_cond, settle_term, simp, unroll,
};
use qlmntal_spec::{Name, Program, Reading};

use self::gap::Gap;
pub(crate) use self::yaml::path_trace;
use super::{
    guard::{self, Verdict, failed},
    reach,
};

/// What each rule of a program does to its process.
pub(crate) struct Explanation<'a> {
    program: &'a Program,
    reading: Reading,
    /// The process, settled.
    process: Term,
    /// For each chosen rule, the places worth showing, or what keeps it from being derived.
    rules: Vec<(usize, Result<Vec<Visit>, &'static str>)>,
}

/// What one rule does at the top level or in one membrane.
struct Visit {
    site: Site,
    account: Account,
    /// For each case that has a result, the whole process with that.
    successors: Vec<Term>,
}

/// What one rule does to one process.
struct Account {
    expanded: Rule,
    /// A case for each successor, or else the nearest miss.
    cases: Vec<Case>,
    /// The search for that was cut short, so the case is only some miss.
    is_cut_short: bool,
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
    /// The successor, if the conditions hold.
    result: Option<Term>,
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
        chosen: &[usize],
        reading: Reading,
        budget: &Budget,
    ) -> Result<Self, Exhausted> {
        let process = settle_term(&Term::from_process(&program.process, budget)?, budget)?;
        let explainer = Explainer { reading, budget };
        let all = Rules::new(&program.rules, reading);
        let sites = all.sites(&process, budget)?;
        let visit = |number, site: &Site| {
            let expanded = expand(&all.rule(number, budget)?, budget)?;
            let steps = derivations(&site.contents, &expanded, reading, |_| true, budget)?;
            let steps = steps.into_iter().map(|(step, _)| (step.rule, step.matched));
            let account = explainer.account(&site.contents, expanded, steps.collect())?;
            let whole = |result: &Term| match reach::has_local_rules(program) {
                true => all.filled(site, &process, result, budget),
                false => Ok(result.clone()),
            };
            let successors = account
                .cases
                .iter()
                .filter_map(Case::result)
                .map(whole)
                .try_collect()?;
            Ok(Visit {
                site: site.clone(),
                account,
                successors,
            })
        };
        let mut rules = Vec::new();
        for &number in chosen {
            let rule = &program.rules[number];
            let mut own = sites
                .iter()
                .filter(|site| site.rules.contains(&number))
                .peekable();
            if let Some(obstacle) = own.peek().and(reach::rule_obstacle(rule)) {
                rules.push((number, Err(obstacle)));
                continue;
            }
            let mut visits: Vec<Visit> = own.map(|site| visit(number, site)).try_collect()?;
            // A system rule misses in most membranes, and one miss is enough to show.
            if rule.tree().placement.everywhere {
                let first = visits.iter().position(Visit::fires).unwrap_or(0);
                let kept = visits
                    .into_iter()
                    .enumerate()
                    .filter(|(index, visit)| *index == first || visit.fires());
                visits = kept.map(|(_, visit)| visit).collect();
            }
            rules.push((number, Ok(visits)));
        }
        Ok(Self {
            program,
            reading,
            process,
            rules,
        })
    }

    /// The rules that it leaves out, each with the cause.
    pub(crate) fn refusals(&self) -> impl Iterator<Item = (usize, &'static str)> {
        let rules = self.rules.iter();
        rules.filter_map(|(index, visits)| Some((*index, *visits.as_ref().err()?)))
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

    /// A trace that states every claim. Local rules count in the order of the text, so a program
    /// that has any needs the `source` that it was read from.
    pub(crate) fn yaml(&self, source: Option<&str>) -> String {
        yaml::trace(self, source)
    }
}

impl Visit {
    fn fires(&self) -> bool {
        !self.successors.is_empty()
    }
}

impl Case {
    fn result(&self) -> Option<&Term> {
        self.matching.as_ref().ok()?.result.as_ref()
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

struct Explainer<'a> {
    reading: Reading,
    budget: &'a Budget,
}

impl Explainer<'_> {
    fn account(
        &self,
        process: &Term,
        expanded: Rule,
        steps: Vec<(Rule, Match)>,
    ) -> Result<Account, Exhausted> {
        let mut found = Vec::from_iter(steps.into_iter().map(|(rule, m)| (rule, Some(m))));
        let mut is_cut_short = false;
        if found.is_empty() {
            found.push(miss::nearest(
                &expanded,
                process,
                self.reading,
                self.budget,
                &mut is_cut_short,
            )?);
        }
        let case = |(unrolled, matched): (Rule, Option<Match>)| {
            let matching = match matched {
                Some(matched) => Ok(self.matching(process, &unrolled, matched)?),
                None => Err(Gap::find(&unrolled.head, process, self.budget)?.ok_or(Exhausted)?),
            };
            let chain = self.chain(&expanded, &unrolled)?;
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
        let verdicts = guard::run(&rule.head, &mut matched.theta, budget)?;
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
        let after = is_instance.then(|| matched.instance(&simp(&rule.body), budget));
        let after = after.transpose()?;
        let fires = failing.is_empty() && negations.iter().all(Negation::holds);
        let result = after
            .as_ref()
            .filter(|_| fires)
            .map(|it| settle_term(it, budget));
        Ok(Matching {
            before: matched.instance(&simp(&rule.head), budget)?,
            result: result.transpose()?,
            verdicts,
            after,
            matched,
            shortage,
            negations,
        })
    }

    fn negation(&self, l: &Name, rule: &Rule, matched: &Match) -> Result<Negation, Exhausted> {
        let check = |reading| neg_cond(l, &rule.head, &matched.theta, reading, self.budget);
        let condition = check(self.reading)?;
        let (mut steps, mut offenders, mut repaired) = (Vec::new(), Vec::new(), None);
        if let Some(violation) = &condition.violation {
            steps.push((violation.rule.clone(), violation.matched.clone()));
            offenders = offenders::of(violation, &rule.head, self.reading, self.budget)?;
            if self.reading == Reading::Printed {
                repaired = Some(check(Reading::Repaired)?).filter(|it| it.violation.is_none());
            }
        }
        let inner = self.account(&condition.target, condition.rule.clone(), steps)?;
        Ok(Negation {
            condition,
            inner,
            offenders,
            repaired,
        })
    }
}
