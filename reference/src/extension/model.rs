//! A program as a transition system.

use qlmntal_spec::{
    self as spec, Process, Program, Reading,
    model::{self, NoAnswer, State, Step},
};

use super::{
    Rules,
    local::{Choice, Phase},
    rule_sets::insert,
};
use crate::{Budget, Term};

/// The reference as a [`model::Model`]. A state is the number of its process among those met so far,
/// which are searched one by one.
///
/// ```
/// use qlmntal_reference::{Budget, Model};
/// use qlmntal_spec::{Reading, model::Model as _};
///
/// let mut model = Model::new(&"a,a. a :- b.".parse()?, Reading::Printed, Budget::default());
/// let initial = model.initial()?;
/// let steps = model.steps(&initial)?;
/// assert_eq!(model.process(&steps[0].target).to_string(), "b, a");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Model {
    process: Process,
    rules: Rules<'static>,
    budget: Budget,
    known: Vec<Term>,
}

impl Model {
    /// All that the model is asked is paid from the one `budget`.
    pub fn new(program: &Program, reading: Reading, budget: Budget) -> Self {
        Self {
            process: program.process.clone(),
            rules: Rules::new(program.rules.clone(), reading),
            budget,
            known: Vec::new(),
        }
    }

    fn number(&mut self, process: Term) -> Result<State, NoAnswer> {
        Ok(State::new(
            &insert(&mut self.known, process, &self.budget)?.to_be_bytes(),
        ))
    }

    fn term(&self, state: &State) -> &Term {
        let number = state
            .bytes()
            .try_into()
            .expect("the state is of this model");
        &self.known[usize::from_be_bytes(number)]
    }
}

impl model::Model for Model {
    fn start(&mut self) -> Result<Process, NoAnswer> {
        Ok(self.rules.start(&self.process, &self.budget)?.to_process())
    }

    fn state(&mut self, process: &Process) -> Result<State, NoAnswer> {
        let process = Term::from_process(process, &self.budget)?;
        self.number(self.rules.settled(&process, &self.budget)?)
    }

    fn process(&self, state: &State) -> Process {
        self.term(state).to_process()
    }

    fn steps(&mut self, state: &State) -> Result<Vec<Step>, NoAnswer> {
        let steps = self
            .rules
            .steps(self.term(state), Phase::Steps, Choice::All, &self.budget)?;
        let steps = self.rules.completed(steps, &self.budget)?.into_iter();
        steps
            .map(|it| {
                Ok(Step::new(
                    it.rule,
                    it.values,
                    self.number(it.result)?,
                    it.is_vacuous,
                ))
            })
            .collect()
    }

    fn holds(&mut self, property: &spec::Rule, state: &State) -> Result<bool, NoAnswer> {
        Ok(self.rules.holds(property, self.term(state), &self.budget)?)
    }
}
