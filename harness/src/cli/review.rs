//! Reasons to doubt what an exploration seems to say.

use qlmntal_fast::Ambiguity;
use qlmntal_spec::{
    Notation, Program, Rule,
    model::{Model, StateSpace},
};

use super::{engines::Setup, failure::Failure, interrupt, progress, warning::Entry};
use crate::{
    derivation::cause::{Slip, near_heads},
    io::words::{count, rule_label},
    model::space::states_with,
};

/// An outcome of zero-step rules is cut at so many characters.
const MAX_OUTCOME_CHARS: usize = 2000;

pub(super) struct Review<'a> {
    setup: &'a Setup<'a>,
    model: &'a mut dyn Model,
    space: &'a StateSpace,
    pub(super) warnings: Vec<Entry>,
}

impl<'a> Review<'a> {
    /// `space` is that of `model`.
    pub(super) fn new(
        setup: &'a Setup<'a>,
        model: &'a mut dyn Model,
        space: &'a StateSpace,
    ) -> Self {
        Self {
            setup,
            model,
            space,
            warnings: Vec::new(),
        }
    }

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
        let held = states_with(self.space, number).count();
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
        states: impl Iterator<Item = usize>,
    ) {
        let read = |(text, slip): (String, Slip)| {
            let language = &self.setup.flags.language;
            let read = language.property("", &Program::default(), &text, 0..text.len());
            Some((read.ok()?.0, text, slip))
        };
        let near = near_heads(self.setup.program, head, value).into_iter();
        let (mut near, mut found) = (Vec::from_iter(near.filter_map(read)), None);
        let _line = progress::Line::new("trying similar heads");
        for number in states {
            if near.is_empty() || interrupt::is_requested() {
                break;
            }
            let (state, mut position) = (self.space.model_state(number), 0);
            // A head is given up at a limit, and so are those after one that is found.
            while let Some((head, ..)) = near.get(position) {
                match self.model.holds(head, &state) {
                    Ok(holds) if holds == value => position += 1,
                    Ok(_) => found = near.drain(position..).next().map(|near| (near, number)),
                    Err(_) => _ = near.remove(position),
                }
            }
        }
        let Some(((_, text, slip), state)) = found else {
            return;
        };
        let so_far = self.space.incomplete().map_or("", |_| " so far");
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

    /// It fails if a `thorough` search for a second outcome cannot decide.
    pub(super) fn zero_steps(&mut self, thorough: bool) -> Result<(), Failure> {
        // The reference follows every path as it explores, so in its space nothing is left to search.
        let check = progress::during("checking the zero-step rules", || {
            let (engine, process) = (self.setup.fast(), &self.setup.program.process);
            engine.check_zero_steps(process, self.space, thorough, &interrupt::REQUESTED)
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
            ..
        }: Ambiguity,
    ) -> Entry {
        let (rules, notation) = (&self.setup.program.rules, Notation::of(self.setup.program));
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
