//! Initial and zero-step rules, along all their paths, and the steps of a program that has them.

use qlmntal_spec::{Process, Program, Reading, Successor, model::NoAnswer, tree::Timing};

use super::{
    Construct, hyperlink,
    local::{Choice, Phase, Rules, Step},
    module,
};
use crate::{Budget, Exhausted, Form, Term};

/// The initial process after its initial and zero-step rules.
pub fn start(program: &Program, reading: Reading, budget: &Budget) -> Result<Process, NoAnswer> {
    match program.is_in_fragment() {
        true => Ok(crate::settle(&program.process, budget)?),
        false => Ok(Rules::new(&program.rules, reading)
            .start(&program.process, budget)?
            .to_process()),
    }
}

/// Like [`successors`](crate::successors), with the cause where there is no answer.
pub fn steps(
    program: &Program,
    reading: Reading,
    budget: &Budget,
) -> Result<Vec<Successor>, NoAnswer> {
    match program.is_in_fragment() {
        true => Ok(crate::successors(program, reading, budget)?),
        false => chosen(program, reading, Choice::All, budget),
    }
}

/// Likewise for [`non_vacuous_successors`](crate::non_vacuous_successors).
pub fn non_vacuous_steps(
    program: &Program,
    reading: Reading,
    budget: &Budget,
) -> Result<Vec<Successor>, NoAnswer> {
    match program.is_in_fragment() {
        true => Ok(crate::non_vacuous_successors(program, reading, budget)?),
        false => chosen(program, reading, Choice::NonVacuous, budget),
    }
}

/// The steps that a run without a seed may take: in each membrane below which no rule applies,
/// those of its first rule that does.
pub fn run_steps(
    program: &Program,
    reading: Reading,
    budget: &Budget,
) -> Result<Vec<Successor>, NoAnswer> {
    chosen(program, reading, Choice::Innermost, budget)
}

fn chosen(
    program: &Program,
    reading: Reading,
    choice: Choice,
    budget: &Budget,
) -> Result<Vec<Successor>, NoAnswer> {
    let rules = Rules::new(&program.rules, reading);
    let process = rules.start(&program.process, budget)?;
    let mut steps = rules.steps(&process, Phase::Steps, choice, budget)?;
    // A successor is one for its rule, whatever the values.
    steps.iter_mut().for_each(|step| step.values.clear());
    let successor = |step: Step| Successor {
        rule: step.rule,
        process: step.result.to_process(),
    };
    Ok(rules
        .completed(steps, budget)?
        .into_iter()
        .map(successor)
        .collect())
}

/// The position of a process in a set of congruence classes, to which it is added if it is new.
pub(super) fn insert(
    set: &mut Vec<Term>,
    process: Term,
    budget: &Budget,
) -> Result<usize, Exhausted> {
    for (position, known) in set.iter().enumerate().rev() {
        if hyperlink::congruent(known, &process, budget)? {
            return Ok(position);
        }
    }
    set.push(process);
    Ok(set.len() - 1)
}

/// One step for each rule, values and class of results, in the order of the rules.
fn distinct(steps: Vec<Step>, budget: &Budget) -> Result<Vec<Step>, Exhausted> {
    let mut kept = Vec::<Step>::new();
    'steps: for step in steps {
        for known in kept.iter_mut().rev() {
            if (known.rule, &known.values) == (step.rule, &step.values)
                && hyperlink::congruent(&known.result, &step.result, budget)?
            {
                known.is_vacuous &= step.is_vacuous;
                continue 'steps;
            }
        }
        kept.push(step);
    }
    kept.sort_by_key(|step| step.rule);
    Ok(kept)
}

impl Rules<'_> {
    /// A process with its modules, settled. One that knows how it was before its modules is an initial
    /// one, and any other has all its rules.
    pub fn supplied(&self, process: &Process, budget: &Budget) -> Result<Term, Exhausted> {
        let process = match process.before_modules() {
            Some(written) => module::supplied(&Term::from_process(written, budget)?, &self.written),
            None => Term::from_process(process, budget)?,
        };
        self.settled(&process, budget)
    }

    pub(super) fn start(&self, process: &Process, budget: &Budget) -> Result<Term, NoAnswer> {
        let process = self.after_zero_steps(self.supplied(process, budget)?, budget)?;
        let initial = initial_tokens(&process);
        if initial.is_empty() {
            return Ok(process);
        }
        self.after_zero_steps(
            self.exhaust(process.clone(), Phase::Initial(&initial), budget)?,
            budget,
        )
    }

    /// The [`distinct`] steps, each with its zero-steps.
    pub(super) fn completed(
        &self,
        steps: Vec<Step>,
        budget: &Budget,
    ) -> Result<Vec<Step>, NoAnswer> {
        let mut steps = distinct(steps, budget)?;
        if !self.has(Timing::ZeroStep) {
            return Ok(steps);
        }
        for step in &mut steps {
            step.result = self.exhaust(step.result.clone(), Phase::ZeroSteps, budget)?;
        }
        Ok(distinct(steps, budget)?)
    }

    fn after_zero_steps(&self, process: Term, budget: &Budget) -> Result<Term, NoAnswer> {
        match self.has(Timing::ZeroStep) {
            true => self.exhaust(process, Phase::ZeroSteps, budget),
            false => Ok(process),
        }
    }

    /// Follows all paths side by side. One that is longer than there are processes has a loop.
    fn exhaust(&self, process: Term, phase: Phase, budget: &Budget) -> Result<Term, NoAnswer> {
        let (mut frontier, mut passed, mut outcomes) = (vec![process], Vec::new(), Vec::new());
        for length in 0.. {
            let mut next = Vec::new();
            for process in frontier {
                let steps = self.steps(&process, phase, Choice::Innermost, budget)?;
                if steps.is_empty() {
                    insert(
                        &mut outcomes,
                        without_initial_rules(&process, phase),
                        budget,
                    )?;
                }
                for Step { result, .. } in steps {
                    let result = match phase {
                        Phase::Initial(_) => self.after_zero_steps(result, budget)?,
                        _ => result,
                    };
                    insert(&mut next, result, budget)?;
                }
                insert(&mut passed, process, budget)?;
            }
            if next.is_empty() {
                break;
            } else if length >= passed.len() {
                return Err(NoAnswer::Loops);
            }
            frontier = next;
        }
        match &outcomes[..] {
            [one, other, ..] => Err(NoAnswer::EndsDifferently(
                one.to_process().into(),
                other.to_process().into(),
            )),
            _ => Ok(outcomes.remove(0)),
        }
    }
}

/// The initial rules that a whole process still has.
pub(super) fn initial_tokens(process: &Term) -> Vec<&Term> {
    let mut tokens = process.parts();
    tokens.retain(|part| {
        matches!(
            Construct::of(part),
            Some(Construct::Rule(
                Timing::Initial | Timing::InitialEverywhere,
                _
            ))
        )
    });
    tokens
}

pub(super) fn without_initial_rules(term: &Term, phase: Phase) -> Term {
    let Phase::Initial(tokens) = phase else {
        return term.clone();
    };
    let is_theirs = |token: &&Term| match (Construct::of(term), Construct::of(token)) {
        (Some(Construct::History(own)), Some(Construct::Rule(_, identity))) => own == identity,
        _ => term == *token,
    };
    match tokens.iter().any(is_theirs) {
        true => Form::Null.into(),
        false => term.map(|term| without_initial_rules(term, phase)),
    }
}
