//! Initial and zero-step rules, along all their paths, and the steps of a program that has them.

use qlmntal_spec::{
    Process, Program, Reading, Successor,
    extension::{Reserved, Timing},
};

use super::{
    held, hyperlink,
    local::{Choice, Phase, Rules},
};
use crate::{Budget, Exhausted, Form, Term};

/// Why a process has no one settled form.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Unsettled {
    /// The question stays open.
    #[error("{}", Exhausted)]
    Exhausted,
    /// Some path comes back to a process that it has passed.
    #[error("the zero-step or initial rules can go on for ever")]
    Loops,
    /// Two of the outcomes.
    #[error("the zero-step or initial rules can end differently: in `{0}`, and in `{1}`")]
    EndsDifferently(Box<Process>, Box<Process>),
}

impl From<Exhausted> for Unsettled {
    fn from(_: Exhausted) -> Self {
        Self::Exhausted
    }
}

/// The initial process after its initial and zero-step rules.
pub fn start(program: &Program, reading: Reading, budget: &Budget) -> Result<Process, Unsettled> {
    match program.is_in_fragment() {
        true => Ok(crate::settle(&program.process, budget)?),
        false => Ok(Rules::new(&program.rules, reading, budget)
            .start(&program.process)?
            .to_process()),
    }
}

/// Like [`successors`](crate::successors), with the cause where there is no answer.
pub fn steps(
    program: &Program,
    reading: Reading,
    budget: &Budget,
) -> Result<Vec<Successor>, Unsettled> {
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
) -> Result<Vec<Successor>, Unsettled> {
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
) -> Result<Vec<Successor>, Unsettled> {
    chosen(program, reading, Choice::Innermost, budget)
}

fn chosen(
    program: &Program,
    reading: Reading,
    choice: Choice,
    budget: &Budget,
) -> Result<Vec<Successor>, Unsettled> {
    let rules = Rules::new(&program.rules, reading, budget);
    let process = rules.start(&program.process)?;
    let (mut reached, mut ended) = (
        vec![Vec::new(); program.rules.len()],
        vec![Vec::new(); program.rules.len()],
    );
    for (rule, result) in rules.steps(&process, Phase::Steps, choice)? {
        if !rules.has(Timing::ZeroStep) {
            insert(&mut ended[rule], result, budget)?;
        } else if insert(&mut reached[rule], result.clone(), budget)? {
            insert(
                &mut ended[rule],
                rules.exhaust(result, Phase::ZeroSteps)?,
                budget,
            )?;
        }
    }
    let by_rule = ended.iter().enumerate();
    let successor = |rule, result: &Term| Successor {
        rule,
        process: result.to_process(),
    };
    Ok(by_rule
        .flat_map(|(rule, results)| results.iter().map(move |result| successor(rule, result)))
        .collect())
}

/// Adds a process to a set of congruence classes, and returns whether it is new.
fn insert(set: &mut Vec<Term>, process: Term, budget: &Budget) -> Result<bool, Exhausted> {
    for known in set.iter().rev() {
        if hyperlink::congruent(known, &process, budget)? {
            return Ok(false);
        }
    }
    set.push(process);
    Ok(true)
}

impl Rules<'_> {
    fn has(&self, timing: Timing) -> bool {
        self.written
            .iter()
            .any(|rule| rule.extension().placement.timing == timing)
    }

    fn start(&self, process: &Process) -> Result<Term, Unsettled> {
        let process =
            self.after_zero_steps(self.settled(&Term::from_process(process, self.budget)?)?)?;
        let tokens = process.parts().into_iter().filter_map(held::token);
        let initial = Vec::from_iter(
            tokens
                .filter(|token| initial_identity(token).is_some())
                .cloned(),
        );
        match initial.is_empty() {
            true => Ok(process),
            false => self.after_zero_steps(self.exhaust(process, Phase::Initial(&initial))?),
        }
    }

    fn after_zero_steps(&self, process: Term) -> Result<Term, Unsettled> {
        match self.has(Timing::ZeroStep) {
            true => self.exhaust(process, Phase::ZeroSteps),
            false => Ok(process),
        }
    }

    /// Follows all paths side by side. One that is longer than there are processes has a loop.
    fn exhaust(&self, process: Term, phase: Phase) -> Result<Term, Unsettled> {
        let (mut frontier, mut passed, mut outcomes) = (vec![process], Vec::new(), Vec::new());
        for length in 0.. {
            let mut next = Vec::new();
            for process in frontier {
                let steps = self.steps(&process, phase, Choice::Innermost)?;
                if steps.is_empty() {
                    insert(
                        &mut outcomes,
                        without_initial_rules(&process, phase),
                        self.budget,
                    )?;
                }
                for (_, result) in steps {
                    let result = match phase {
                        Phase::Initial(_) => self.after_zero_steps(result)?,
                        _ => result,
                    };
                    insert(&mut next, result, self.budget)?;
                }
                insert(&mut passed, process, self.budget)?;
            }
            if next.is_empty() {
                break;
            } else if length >= passed.len() {
                return Err(Unsettled::Loops);
            }
            frontier = next;
        }
        match &outcomes[..] {
            [one, other, ..] => Err(Unsettled::EndsDifferently(
                one.to_process().into(),
                other.to_process().into(),
            )),
            _ => Ok(outcomes.remove(0)),
        }
    }
}

fn initial_identity(token: &str) -> Option<&str> {
    match Reserved::of(token)? {
        Reserved::Rule(Timing::Initial | Timing::InitialEverywhere, identity) => Some(identity),
        _ => None,
    }
}

fn without_initial_rules(term: &Term, phase: Phase) -> Term {
    let Phase::Initial(tokens) = phase else {
        return term.clone();
    };
    let is_theirs = |token: &qlmntal_spec::Name| {
        held::token(term) == Some(token) || held::history_of(term) == initial_identity(token)
    };
    match tokens.iter().any(is_theirs) {
        true => Form::Null.into(),
        false => term.map(|term| without_initial_rules(term, phase)),
    }
}
