//! Reasons to doubt what an exploration seems to say.

use qlmntal_fast::{Ambiguity, Engine};
use qlmntal_reference::Budget;
use qlmntal_spec::{Notation, Program, Reading, Rule};

use super::{failure::Failure, interrupt, language::LanguageFlags, progress, warning::Entry};
use crate::{
    derivation::cause::{Slip, near_heads},
    io::words::{count, rule_label},
    model::space::{Space, satisfies},
};

/// An outcome of zero-step rules is cut at so many characters.
const MAX_OUTCOME_CHARS: usize = 2000;

pub(super) struct Review<'a> {
    pub(super) program: &'a Program,
    pub(super) language: &'a LanguageFlags,
    pub(super) reading: Reading,
    pub(super) engine: &'a Engine,
    pub(super) space: &'a dyn Space,
    pub(super) warnings: Vec<Entry>,
}

impl Review<'_> {
    /// `hidden` are the states whose every step is vacuous.
    pub(super) fn hidden_deadlock(&mut self, hidden: &[usize]) {
        self.warnings.extend(hidden.first().map(|state| {
            let message = format!(
                "state {state} is a deadlock but for steps that match nothing and build nothing"
            );
            Entry::new("hidden-deadlock", message).with_hint("--ignore-vacuous leaves them out")
        }));
    }

    /// Counts the states in which the proposition of this number held, and doubts none and all.
    pub(super) fn proposition(&mut self, number: usize, name: &str, head: &Rule) -> usize {
        let states = 0..self.space.expanded_count();
        let holds = |&state: &usize| {
            self.space
                .labels(state)
                .is_some_and(|labels| labels[number])
        };
        let held = states.clone().filter(holds).count();
        if held == 0 || held == states.len() {
            let subject = format!("the proposition `{name}`");
            self.constant_head(&subject, head, held > 0, "state", states);
        }
        held
    }

    /// For a search that has found nothing.
    pub(super) fn goal(&mut self, head: &Rule, is_deadlock: bool) {
        let (subject, space) = ("the head of --find", self.space);
        if is_deadlock {
            let states = space.final_states().iter().copied();
            self.constant_head(subject, head, false, "final state", states);
        } else {
            self.constant_head(subject, head, false, "state", 0..space.expanded_count());
        }
    }

    /// Warns if a head has one `value` in all these states, and a near one has the other in some.
    fn constant_head(
        &mut self,
        subject: &str,
        head: &Rule,
        value: bool,
        kind: &str,
        states: impl Iterator<Item = usize> + Clone,
    ) {
        let read = |(text, slip): (String, Slip)| {
            let (head, _) = self
                .language
                .property("", &Program::default(), &text, 0..text.len())
                .ok()?;
            Some(((head, !value), (text, slip)))
        };
        let near = near_heads(self.program, head, value).into_iter();
        let (questions, near): (Vec<_>, Vec<_>) = near.filter_map(read).unzip();
        if near.is_empty() {
            return;
        }
        let states = states.take_while(|_| !interrupt::is_requested());
        let firsts = progress::during("trying similar heads", || {
            self.first_states(&questions, states)
        });
        let mut found = near.into_iter().zip(firsts);
        let Some(((text, slip), state)) = found.find_map(|(near, first)| Some((near, first?)))
        else {
            return;
        };
        let so_far = self.space.stop().map_or("", |_| " so far");
        let (cause, amount, verb) = match value {
            false => ("never-held", "no", "holds"),
            true => ("always-held", "every", "fails"),
        };
        let message = format!(
            "{subject} held in {amount} {kind}{so_far}, but `{text}` {verb} in state {state}"
        );
        self.warnings
            .push(Entry::new(cause, message).with_hint(advice(&slip)));
    }

    fn first_states(
        &self,
        questions: &[(Rule, bool)],
        mut states: impl Iterator<Item = usize> + Clone,
    ) -> Vec<Option<usize>> {
        if let Some(space) = self.space.as_fast() {
            return self.engine.first_states(space, questions, &mut states);
        }
        let budget = Budget::default();
        let first = |(head, wanted): &(Rule, bool)| {
            let mut answers = states.clone().map_while(|state| {
                let program = Program {
                    process: self.space.state(state),
                    rules: self.program.rules.clone(),
                };
                Some((
                    state,
                    satisfies(&program, head, self.reading, &budget).ok()?,
                ))
            });
            answers.find_map(|(state, holds)| (holds == *wanted).then_some(state))
        };
        questions.iter().map(first).collect()
    }

    /// It fails if a `thorough` search for a second outcome cannot decide.
    pub(super) fn zero_steps(&mut self, thorough: bool) -> Result<(), Failure> {
        // The reference follows every path as it explores.
        let Some(space) = self.space.as_fast() else {
            return Ok(());
        };
        let check = progress::during("checking the zero-step rules", || {
            let process = &self.program.process;
            (self.engine).check_zero_steps(process, space, thorough, &interrupt::REQUESTED)
        });
        if let Some(ambiguity) = check.ambiguity {
            self.warnings.push(self.ambiguity(ambiguity));
            return Ok(());
        } else if check.cleared == check.places {
            return Ok(());
        }
        let message = format!(
            "the zero-step and initial rules were shown to have one outcome in only {} of the {} where they apply",
            check.cleared,
            count(check.places, "place")
        );
        match check.limit {
            _ if !thorough => {
                let note = Entry::new("zero-steps-sampled", message);
                self.warnings.push(
                    note.with_hint("--check-zero-steps checks them all")
                        .into_note(),
                );
                Ok(())
            }
            Some(limit) if !interrupt::is_requested() => Err(Failure::from(limit).because(message)),
            _ => Err(Failure::interrupted().because(message)),
        }
    }

    fn ambiguity(
        &self,
        Ambiguity {
            step,
            rule,
            outcomes,
        }: Ambiguity,
    ) -> Entry {
        let (rules, notation) = (&self.program.rules, Notation::of(self.program));
        let place = step.map_or("at the start".into(), |(state, rule)| {
            format!(
                "in the step by {} from state {state}",
                rule_label(rules, rule)
            )
        });
        let [one, other] = outcomes.map(|outcome| {
            let mut text = notation.display(&outcome).to_string();
            if let Some((end, _)) = text.char_indices().nth(MAX_OUTCOME_CHARS) {
                text.replace_range(end.., "…");
            }
            text
        });
        let message = format!(
            "the zero-step or initial rules can end differently {place}, by how {} (`{}`) is applied: in `{one}`, and in `{other}`",
            rule_label(rules, rule),
            rules[rule],
        );
        Entry::new("ambiguous-zero-steps", message)
            .with_hint("only one outcome was explored, so the result may not hold of the others")
    }
}

fn advice(slip: &Slip) -> String {
    match slip {
        Slip::RuleContext => "without `@p` a membrane matches only one that holds no rules".into(),
        Slip::ProcessContext => "without `$p` a membrane matches only one that holds nothing else".into(),
        Slip::BothContexts => "without `$p` and `@p` a membrane matches only one that holds nothing else, and no rules".into(),
        Slip::Arity(name, arity) => format!("the program has `{name}` with {}", count(*arity, "link")),
    }
}
