//! Running the corpus: every case, trace and program in it is one check.

mod collect;
mod judge;
mod outcome;
mod outlook;
mod slim;

use qlmntal_spec::{Language, Process, Program, Reading};

use self::outlook::Outlook;
pub(crate) use self::{
    collect::{CollectError, built_in_checks, checks_under},
    judge::Judge,
    outcome::Outcome,
};
use crate::{
    io::source::Source,
    testing::{census::Census, corpus::Finding, feature::Features},
};

pub(crate) struct Check {
    pub(crate) file: String,
    /// The line and the name of a case.
    pub(crate) case: Option<(usize, String)>,
    /// Whether the paper alone decides it.
    is_in_fragment: bool,
    task: Task,
}

enum Task {
    /// The engines must agree with each other, and with whatever is expected.
    Step(Box<StepTask>),
    /// The text must be an error, of this cause if one is given.
    Refuse {
        text: String,
        language: Language,
        cause: Option<String>,
    },
    Trace(Source),
}

struct StepTask {
    text: String,
    /// Whether the text is read like SLIM or with arithmetic.
    needs_flags: bool,
    program: Program,
    printed: Option<Vec<Process>>,
    repaired: Option<Vec<Process>>,
    outlook: Outlook,
    finding: Option<Finding>,
}

impl Check {
    /// The program that it steps, if that needs no flag and no feature but these.
    pub(crate) fn program_within(&self, allowed: Features) -> Option<&Program> {
        let Task::Step(task) = &self.task else {
            return None;
        };
        let own = Census::of(&task.program).features;
        // Notation such as `\` is no feature, and only those who go beyond the paper need know it.
        let is_readable = self.is_in_fragment || !allowed.is_within(Features::PAPER);
        (own.is_within(allowed) && is_readable && !task.needs_flags).then_some(&task.program)
    }
}

impl StepTask {
    fn is_in_fragment(&self) -> bool {
        // Notation such as `\` leaves no mark on a rule, so the text decides too.
        self.program.is_in_fragment() && self.text.parse::<Program>().is_ok()
    }

    fn expected(&self, reading: Reading) -> Option<&[Process]> {
        let own = self
            .repaired
            .as_deref()
            .filter(|_| reading == Reading::Repaired);
        own.or(self.printed.as_deref())
    }
}
