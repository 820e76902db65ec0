//! A check with SLIM in the place of what the case expects.

use super::{Check, Outcome, Task};
use crate::testing::{
    draft::source::Flags,
    slim::{Examiner, Question, Verdict, for_slim},
};

impl Check {
    pub(crate) fn against_slim(&self, examiner: &Examiner, give_up: impl Fn() -> bool) -> Outcome {
        let Task::Step(task) = &self.task else {
            return Outcome::Skipped;
        };
        let arithmetic = Flags::of(&task.program).arithmetic;
        let Some(text) = for_slim(Question::new(&task.text, arithmetic)) else {
            return Outcome::Skipped;
        };
        match examiner.examine(Question::new(&text, arithmetic), give_up) {
            Verdict::Same { .. } => Outcome::Passed,
            Verdict::Known(known) => Outcome::Known(known),
            Verdict::New(difference) => Outcome::Failed(difference.to_string()),
            Verdict::Inconclusive(why) => Outcome::Inconclusive(why),
        }
    }
}
