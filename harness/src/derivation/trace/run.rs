//! The steps of a trace in sequence, and the second opinion of the fast engine.

use qlmntal_fast::Engine;
use qlmntal_reference::{
    Budget, Exhausted, Form, Term, congruent_terms, extension::Rules, settle_term,
};
use qlmntal_spec::Program;

use super::{
    Checker, Report,
    format::{Step, Trace, listed},
    likeness::is_process,
    names::Chosen,
    stated::NamedRule,
    step::NEXT,
    subject::Subject,
};
use crate::{derivation::reach, io::yaml::Place};

pub(super) fn check(trace: &Trace, root: Place<'_>, budget: &Budget) -> Report {
    let mut report = Report::default();
    report.attempt(root.key("program"), |report| {
        let program = &trace.program.value;
        let process = settle_term(&Term::from_process(&program.process, budget)?, budget)?;
        let all = Rules::new(&program.rules, trace.reading);
        let rules = (0..program.rules.len()).map(|number| all.rule(number, budget));
        let rules: Vec<_> = rules.collect::<Result<_, _>>()?;
        let mut is_gamma = |t: &Term| matches!(t.form(), Form::Context(p) if &**p == "gamma");
        let checker = Checker {
            reading: trace.reading,
            is_extended: trace.version > 1,
            free_links: process.free_links().into_iter().cloned().collect(),
            has_own_gamma: rules.iter().any(|rule| rule.head.any(&mut is_gamma)),
            budget,
        };
        let rules = rules.into_iter().map(|rule| {
            let chosen = Chosen::of([&rule.head, &rule.body]);
            checker.expanded(NamedRule {
                rule,
                chosen,
                is_inner: false,
            })
        });
        let rules: Vec<_> = rules.collect::<Result<_, _>>()?;
        let mut processes = Some(vec![process]);
        for (index, step) in trace.steps.iter().enumerate() {
            let place = root.key("steps").item(index);
            processes = report.attempt(place, |report| {
                let processes = processes.ok_or(Exhausted)?;
                checker.advance(report, step, processes, program, &rules, place)
            });
        }
        Ok(())
    });
    report.slips.sort_by_key(|slip| slip.line);
    report.undecided.sort_unstable();
    report.undecided.dedup();
    report
}

impl Checker<'_> {
    /// Checks a step, and returns what the process may be after it. That is in doubt after a wrong
    /// `next`: the author may have gone on from what is written, or from what was meant.
    fn advance(
        &self,
        report: &mut Report,
        step: &Step,
        processes: Vec<Term>,
        program: &Program,
        rules: &[NamedRule],
        place: Place<'_>,
    ) -> Result<Vec<Term>, Exhausted> {
        let numbers = step.rules(program);
        let rules = Vec::from_iter(numbers.iter().map(|&number| rules[number].clone()));
        self.budget.spend(16 * program.rules.len())?;
        let earlier = report.slips.len();
        let is_plain = !reach::has_local_rules(program)
            && program
                .rules
                .iter()
                .all(|rule| reach::rule_obstacle(rule).is_none());
        let subject = |process| {
            let whole = (!is_plain).then(|| self.whole(program, process, &numbers));
            Ok(Subject {
                process,
                rules: &rules,
                whole: whole.transpose()?,
            })
        };
        let process = report.best_of(&processes, |report, process| {
            self.step(report, step, &subject(process)?, place)
        })?;
        let process = process.ok_or(Exhausted)?;
        let slips = &report.slips[earlier..];
        let is_next_wrong = slips.iter().any(|slip| slip.subject == NEXT);
        if slips.is_empty() && report.undecided.is_empty() {
            report.attempt(place, |report| {
                self.confirm(report, step, process, program, is_plain, place)
            });
        }
        let Some(next) = &step.next else {
            return Ok(processes);
        };
        let next = self.term(next)?;
        let mut possible = Vec::new();
        if is_process(&next) && !next.any(&mut |term| matches!(term.form(), Form::Id(_))) {
            possible.push(settle_term(&next, self.budget)?);
        }
        if is_next_wrong {
            self.successors(&subject(process)?, &mut |successor| {
                let mut is_new = true;
                for known in &possible {
                    is_new = is_new && !congruent_terms(known, successor, self.budget)?;
                }
                possible.extend(is_new.then(|| successor.clone()));
                Ok(false)
            })?;
            possible.push(process.clone());
        }
        Ok(possible)
    }

    /// Holds the fast engine to the results of a step that the reference has accepted.
    fn confirm(
        &self,
        report: &mut Report,
        step: &Step,
        process: &Term,
        program: &Program,
        is_plain: bool,
        place: Place<'_>,
    ) -> Result<(), Exhausted> {
        const SUBJECT: &str = "the fast engine, not the trace,";
        // The result of a case in a membrane is no successor of the whole process.
        let cases = listed(&step.cases, place.key("cases")).filter(|_| is_plain);
        let results = cases.map(|(case, place)| (&case.result, place.key("result")));
        let results = results.chain([(&step.next, place.key("next"))]);
        let results = Vec::from_iter(results.filter_map(|(text, at)| Some((text.as_ref()?, at))));
        if results.is_empty() && step.blocked.is_none() {
            return Ok(());
        }
        let numbers = step.rules(program);
        let own = Vec::from_iter(numbers.iter().map(|&number| program.rules[number].clone()));
        let engine = Engine::new(if is_plain { &own } else { &program.rules }, self.reading);
        let mut successors = engine.step(&process.to_process()).map_err(|_| Exhausted)?;
        successors.retain(|successor| is_plain || numbers.contains(&successor.rule));
        let mut opinion = Report::default();
        if let Some(blocked) = step.blocked.filter(|&claim| claim != successors.is_empty()) {
            let correction = format!("as claimed, but it finds {} successors", successors.len());
            opinion.claim(place.key("blocked"), SUBJECT, blocked, Some(correction));
        }
        'results: for (text, place) in results {
            let result = settle_term(&self.term(text)?, self.budget)?;
            for successor in &successors {
                let successor = Term::from_process(&successor.process, self.budget)?;
                if congruent_terms(&result, &successor, self.budget)? {
                    continue 'results;
                }
            }
            let correction = "as claimed, but it finds no such successor".to_owned();
            opinion.claim(place, SUBJECT, text, Some(correction));
        }
        report.slips.extend(opinion.slips);
        Ok(())
    }
}
