//! Whether a verdict follows from what is stated.

use itertools::Itertools;
use qlmntal_reference::{Exhausted, Match, Rule, extension::guard::without_tests, fits};
use qlmntal_spec::Name;

use super::{
    Checker, Report,
    case::Candidate,
    classes::{Class, allowed_matches},
    details::Shown,
    format::{Case, Step},
    notation,
    subject::{Stage, Subject},
    theta,
    values::Meant,
};
use crate::{
    derivation::guard,
    io::{words::rule_label, yaml::Place},
};

/// What a case states of its candidate.
#[derive(Default)]
pub(super) struct Grounds {
    pub(super) contexts: Vec<Name>,
    pub(super) values: Meant,
    /// The positions of those that have a verdict.
    pub(super) tests: Vec<usize>,
    pub(super) cardinalities: Vec<usize>,
    pub(super) negations: Vec<usize>,
}

impl Grounds {
    pub(super) fn missing_of_theta(&self, candidate: Candidate<'_>) -> Vec<String> {
        let Some(matched) = candidate.matched else {
            return Vec::new();
        };
        let mut contexts = theta::contexts(matched);
        contexts.retain(|p| !self.contexts.contains(p));
        let mut values = guard::matched_values(&candidate.unrolled.rule.head, &matched.theta);
        values.retain(|(name, _)| self.values.iter().all(|(_, stated)| stated != name));
        let contexts = contexts.iter().map(|p| format!("θ for {}", theta::key(p)));
        let values = values
            .iter()
            .map(|(name, _)| format!("the value of {name}"));
        contexts.chain(values).collect()
    }

    fn missing_conditions(&self, candidate: Candidate<'_>) -> Vec<String> {
        let rule = &candidate.unrolled.rule;
        let tests = candidate.verdicts.iter().map(|it| {
            let test = notation::condition(&it.test).renamed(&mut |actual| {
                let stated = self.values.iter().find(|(_, meant)| meant == actual);
                stated.map_or(actual, |(name, _)| name).clone()
            });
            it.test.rank.map(|_| format!("the test {test}"))
        });
        let cardinalities = (rule.cardinalities().into_iter())
            .map(|q| Some(format!("(CardCond) for {}", notation::quantifier(&q))));
        let negations = (rule.negations().into_iter())
            .map(|l| Some(format!("(NegCond) for {}", notation::negation(&l))));
        let lists = [
            (tests.collect_vec(), &self.tests),
            (cardinalities.collect_vec(), &self.cardinalities),
            (negations.collect_vec(), &self.negations),
        ];
        // One verdict will do for two that read alike.
        let missing = lists.iter().flat_map(|(all, stated)| {
            let is_missing = |one: &&Option<_>| stated.iter().all(|&at| all[at] != **one);
            all.iter().filter(is_missing).flatten().unique()
        });
        missing.map(|one| format!("the verdict of {one}")).collect()
    }

    /// Notes what the verdict of a case lacks, if its claims are all right.
    pub(super) fn judge(
        &self,
        report: &mut Report,
        case: &Case,
        candidate: Candidate<'_>,
        place: Place<'_>,
    ) {
        let needed = || {
            [
                self.missing_of_theta(candidate),
                self.missing_conditions(candidate),
            ]
        };
        if case.result.is_some() {
            report.lacks(place.key("result"), "the result", needed().concat());
        } else if case.blocked == Some(false) {
            let subject = "that the case is not blocked";
            report.lacks(place.key("blocked"), subject, needed().concat());
        } else if case.blocked == Some(true) && !case.says_why_it_is_blocked() {
            let missing = vec!["a condition that fails, or `matches: false`".to_owned()];
            report.lacks(place.key("blocked"), "that the case is blocked", missing);
        }
    }
}

/// What the steps about one process have shown to be blocked.
#[derive(Clone, Default)]
pub(super) struct Argument {
    /// The rules that have a blocked case.
    rules: Vec<usize>,
    /// The matches that those cover, each with its rule.
    covered: Vec<(usize, Class)>,
    /// Whether one of the steps has a slip or is unchecked, which leaves open what they show.
    is_flawed: bool,
}

impl Argument {
    pub(super) fn add(&mut self, shown: &Shown, is_flawed: bool) {
        self.is_flawed |= is_flawed;
        for classes in shown.findings.iter().filter_map(|it| it.covers.as_ref()) {
            self.rules.push(shown.rule);
            (self.covered).extend(classes.iter().map(|class| (shown.rule, class.clone())));
        }
    }
}

impl Checker<'_> {
    /// Notes what the verdicts of a step lack.
    pub(super) fn gaps(
        &self,
        report: &mut Report,
        step: &Step,
        subject: &Subject<'_>,
        (argument, shown): (&Argument, &Shown),
        place: Place<'_>,
    ) -> Result<(), Exhausted> {
        if argument.is_flawed {
            return Ok(());
        }
        let cases = || step.cases.iter().flatten();
        if step.denies() {
            let key = step.blocked.map_or("cases", |_| "blocked");
            let missing = self.uncovered(subject, argument)?;
            report.lacks(place.key(key), "that the step is blocked", missing);
        }
        let applies = |case: &Case| case.result.is_some() || case.blocked == Some(false);
        if step.blocked == Some(false) && !cases().any(applies) {
            let (place, missing) = (place.key("blocked"), "a case with a result".to_owned());
            report.lacks(place, "that the step is not blocked", vec![missing]);
        }
        // A zero-step may be left out, and so may its derivation.
        let is_listed = subject.stage == Stage::Silent && step.cases.is_none();
        if let Some(claim) = step.next.as_ref().filter(|_| !is_listed) {
            let claimed = self.term(claim)?;
            if !self.applications_in(subject, shown, &mut |whole| {
                let ends = self.ends(subject.stage, whole)?.into_iter();
                ends.map(|end| self.same_process(&claimed, &end, &|_| true))
                    .process_results(|mut same| same.any(|it| it))
            })? {
                let missing = vec!["a case of this step whose result leads to it".to_owned()];
                report.lacks(place.key("next"), "the next process", missing);
            }
        }
        Ok(())
    }

    /// For each rule, the first match that no blocked case covers.
    fn uncovered(
        &self,
        subject: &Subject<'_>,
        argument: &Argument,
    ) -> Result<Vec<String>, Exhausted> {
        let (about, budget) = (self.about(subject), self.budget);
        let mut missing = Vec::<(usize, String)>::new();
        for (site, number, named) in subject.acting() {
            if missing.iter().any(|(rule, _)| *rule == number) {
                continue;
            }
            let (rule, setting) = (&named.rule, about.at(subject, site, number)?.setting);
            let covered = argument.covered.iter().filter(|(rule, _)| *rule == number);
            let mut which = None;
            allowed_matches(
                rule,
                &site.contents,
                &setting,
                budget,
                &mut |rule, it, class| {
                    if !class.is_among(covered.clone().map(|(_, class)| class), budget)? {
                        which = Some(described(rule, &it));
                    }
                    Ok(which.is_some())
                },
            )?;
            if which.is_none()
                && !argument.rules.contains(&number)
                && !rule.cardinalities().is_empty()
                && fits(&without_tests(&rule.head), &site.contents, budget)?
            {
                which = Some("that shows why no number of copies will do".to_owned());
            }
            let name = match subject.stage {
                Stage::Negation => "neg".to_owned(),
                _ => rule_label(&self.program.rules, number),
            };
            let inside = (site.membrane.as_ref())
                .map_or(String::new(), |it| format!(" in {}", notation::term(it)));
            missing
                .extend(which.map(|it| (number, format!("a blocked case of {name}{inside} {it}"))));
        }
        Ok(missing.into_iter().map(|(_, words)| words).collect())
    }
}

fn described(unrolled: &Rule, matched: &Match) -> String {
    let entries = notation::entries(&matched.theta).into_iter();
    let values = guard::matched_values(&unrolled.head, &matched.theta).into_iter();
    let entries = entries.chain(values.map(|(name, value)| notation::value(&name, &value)));
    let theta = entries
        .map(|(key, term)| format!("{key}: {term}"))
        .join(";  ");
    match unrolled.unrolled.is_empty() {
        true => format!("that states  {theta}"),
        false => format!("that states  {theta}  for  {}", notation::rule(unrolled)),
    }
}
