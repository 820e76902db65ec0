//! Reads the statements of a never claim, and notes where Spin and SLIM do not agree on them.

use std::{mem, ops::Range};

use foldhash::HashMap;

use super::{END, NeverClaim, START, State, Step};
use crate::model::temporal::{
    automaton::Automaton,
    formula::{Connective, Formula},
    grouping::guard_doubt,
    parse::{Logic, MAX_DEPTH, read},
    scanner::{Doubt, Parsed, Scanner, is_word_character},
};

/// Spin's verifier keeps a state for these labels even on a jump, which then takes a step.
const MARKING_LABELS: [&str; 3] = ["accept", "end", "progress"];

pub(super) fn claim(file: &str, text: &str, names: &[String]) -> Parsed<(NeverClaim, Vec<Doubt>)> {
    let mut reader = Reader {
        scanner: Scanner::new(file, text),
        text,
        names,
        states: vec![State::default(); 2],
        same_as: vec![START, END],
        labels: HashMap::default(),
        gotos: Vec::new(),
        elses: HashMap::default(),
        doubts: Vec::new(),
    };
    reader.body()?;
    reader.finish()
}

struct Reader<'t> {
    scanner: Scanner<'t>,
    text: &'t str,
    names: &'t [String],
    states: Vec<State>,
    /// A jump takes no step: the state before it is another name for its target.
    same_as: Vec<usize>,
    labels: HashMap<&'t str, usize>,
    /// The state before each `goto`, with the scanner as it stood before the label.
    gotos: Vec<(usize, Scanner<'t>)>,
    /// The place of the `else` among the steps of a state.
    elses: HashMap<usize, Range<usize>>,
    /// One with a state is void if the claim is met there anyway.
    doubts: Vec<(Doubt, Option<usize>)>,
}

/// What surrounds a statement.
#[derive(Clone, Copy, Default)]
struct Context {
    /// The number of `if` and `do` around it.
    depth: usize,
    /// The state behind the innermost `do`.
    exit: Option<usize>,
    starts_option: bool,
}

impl<'t> Reader<'t> {
    fn body(&mut self) -> Parsed<()> {
        let header = self.scanner.place();
        self.scanner.expect("never")?;
        if self.scanner.peek().starts_with(is_word_character) {
            self.scanner.take();
        }
        self.scanner.expect("{")?;
        let mut state = START;
        while state == START || !self.scanner.accept("}") {
            state = self.statement(state, Context::default())?;
            self.separator()?;
        }
        self.same_as[state] = END;
        self.states[END].steps.push(Step {
            guard: Formula::constant(true),
            place: header,
            to: END,
        });
        match self.scanner.peek() {
            "" => Ok(()),
            _ => Err(self.scanner.expected("the end of the file")),
        }
    }

    /// Returns whether there was one.
    fn separator(&mut self) -> Parsed<bool> {
        if self.scanner.accept("->") {
            return match self.scanner.peek() {
                "::" | "fi" | "od" | "}" => Err(self.scanner.expected("a statement")),
                _ => Ok(true),
            };
        }
        let is_one = self.scanner.peek() == ";";
        while self.scanner.accept(";") {}
        Ok(is_one)
    }

    /// Reads one that starts in the state `from`, and returns the state behind it.
    fn statement(&mut self, from: usize, context: Context) -> Parsed<usize> {
        let labels = self.labels(from, context)?;
        let (word, place) = (self.scanner.peek(), self.scanner.place());
        let is_inner = context.depth > 0;
        // A proposition can have the name of a keyword, and wins where a guard is likely.
        let is_keyword = !self.is_proposition(word);
        match word {
            "if" | "do" if is_keyword || !is_inner => self.choice(from, context),
            "goto" | "break" if is_keyword || is_inner && !context.starts_option => {
                let marks =
                    |label: &&str| MARKING_LABELS.iter().any(|&mark| label.starts_with(mark));
                let from = match context.starts_option || labels.iter().any(marks) {
                    true => self.step(from, Formula::constant(true), place),
                    false => from,
                };
                self.jump(from, context)
            }
            "atomic" if is_keyword || is_inner => self.atomic(from),
            "assert" if is_keyword => self.assertion(from, Formula::constant(true), place.start),
            "else" if is_keyword && !context.starts_option => Err(self
                .scanner
                .error("`else` can only start an option of `if` or `do`")),
            // The `if` or `do` supplies the guard.
            "else" if is_keyword => {
                self.scanner.take();
                Ok(self.step(from, Formula::constant(false), place))
            }
            "}" if !labels.is_empty() => Ok(self.step(from, Formula::constant(true), place)),
            "" | "}" | "::" => Err(self.scanner.expected("a statement")),
            "fi" | "od" if is_keyword => Err(self.scanner.expected("a statement")),
            _ => {
                let guard = self.guard()?;
                let next = self.step(from, guard, self.scanner.since(place.start));
                self.check_guard(word, place.start, context);
                if word == "skip" && !labels.is_empty() && !is_inner {
                    self.check_skip(place, next);
                }
                Ok(next)
            }
        }
    }

    fn is_proposition(&self, word: &str) -> bool {
        self.names.iter().any(|name| name == word)
    }

    fn labels(&mut self, state: usize, context: Context) -> Parsed<Vec<&'t str>> {
        let mut places = Vec::new();
        while is_label(&self.scanner) {
            let (label, place) = (self.scanner.peek(), self.scanner.place());
            if context.starts_option {
                let error = self.scanner.error("a label cannot start an option");
                return Err(error.hint("put it before the `if` or `do`, or behind the guard"));
            }
            if self.labels.insert(label, state).is_some() {
                return Err(self
                    .scanner
                    .error(format!("the label `{label}` stands twice")));
            }
            if label.starts_with("accept") {
                self.states[state].accepting = Some(place.clone());
            }
            places.push(place);
            self.scanner.take();
            self.scanner.take();
        }
        for place in &places {
            self.check_label(place.clone(), state);
        }
        Ok(places.into_iter().map(|place| &self.text[place]).collect())
    }

    /// An `if` or a `do`. Its state has the first steps of all its options.
    fn choice(&mut self, from: usize, outer: Context) -> Parsed<usize> {
        if outer.depth == MAX_DEPTH {
            return Err(self.scanner.error(format!(
                "the claim nests deeper than the limit of {MAX_DEPTH}"
            )));
        }
        let next = self.state();
        let (closing, exit, afterwards) = match self.scanner.take() {
            "do" => ("od", Some(next), from),
            _ => ("fi", outer.exit, next),
        };
        let context = Context {
            depth: outer.depth + 1,
            exit,
            starts_option: true,
        };
        let (mut options, mut otherwise, mut inner_else) = (0, None, None);
        while options == 0 || !self.scanner.accept(closing) {
            if !self.scanner.accept("::") {
                return Err(self.scanner.expected(&format!("`::` or `{closing}`")));
            }
            let word = self.scanner.peek();
            if word == "else"
                && !self.is_proposition(word)
                && otherwise.replace(self.states[from].steps.len()).is_some()
            {
                return Err(self.scanner.error("an earlier option is `else` too"));
            }
            let start = self.state();
            let end = self.option(start, closing, context)?;
            self.same_as[end] = afterwards;
            let first_steps = match word {
                // Only a loop comes back to the start of the option.
                "do" => self.states[start].steps.clone(),
                _ => mem::take(&mut self.states[start].steps),
            };
            self.states[from].steps.extend(first_steps);
            (options, inner_else) = (options + 1, inner_else.or(self.elses.remove(&start)));
        }
        // Spin's manual holds it against all outer options, and its verifier against the earlier ones.
        if let (Some(place), 2..) = (inner_else.clone(), options) {
            let message = "it is unclear whether this `else` yields to the outer options";
            let error = self.scanner.error_at(place, message);
            return Err(error.hint("join the two lists of options, or write the guard out"));
        }
        let own_else = otherwise.map(|index| complete_else(&mut self.states[from].steps, index));
        self.elses
            .extend(own_else.or(inner_else).map(|place| (from, place)));
        Ok(next)
    }

    fn option(&mut self, mut state: usize, closing: &str, mut context: Context) -> Parsed<usize> {
        loop {
            let is_block = matches!(self.scanner.peek(), "if" | "do" | "atomic");
            state = self.statement(state, context)?;
            context.starts_option = false;
            // Two guards in a row more likely lack an operator than a `;`.
            let goes_on =
                self.separator()? || is_block || matches!(self.scanner.peek(), "goto" | "break");
            if !goes_on || ["::", closing, "}", ""].contains(&self.scanner.peek()) {
                return Ok(state);
            }
        }
    }

    fn jump(&mut self, from: usize, context: Context) -> Parsed<usize> {
        if self.scanner.accept("goto") {
            self.gotos.push((from, self.scanner.clone()));
        } else {
            let outside = || self.scanner.error("this `break` is in no `do`");
            self.same_as[from] = context.exit.ok_or_else(outside)?;
        }
        self.scanner.take();
        Ok(self.state())
    }

    /// `atomic { GUARD -> assert(CONDITION) }`, in which both are about one state.
    fn atomic(&mut self, from: usize) -> Parsed<usize> {
        self.scanner.take();
        self.scanner.expect("{")?;
        let (word, start) = (self.scanner.peek(), self.scanner.place().start);
        let guard = match word {
            "assert" if !self.is_proposition(word) => Formula::constant(true),
            _ => self.guard()?,
        };
        self.separator()?;
        if self.scanner.peek() != "assert" {
            let error = self.scanner.expected("`assert`");
            return Err(error.hint("`atomic` is read only as in atomic { p -> assert(q) }"));
        }
        let next = self.assertion(from, guard, start)?;
        self.scanner.accept(";");
        self.scanner.expect("}").map(|()| next)
    }

    /// One that fails meets the claim, as its end does.
    fn assertion(&mut self, from: usize, guard: Formula, start: usize) -> Parsed<usize> {
        self.scanner.take();
        let (condition, _) = read(&mut self.scanner, Logic::Boolean, self.names)?;
        let (place, next) = (self.scanner.since(start), self.state());
        // Spin and Spot assert the negation of the guard.
        let outcomes = match condition.0 == guard.clone().negated().0 {
            true => vec![(guard, END)],
            false => vec![
                (
                    guard
                        .clone()
                        .connected(Connective::And, &condition.clone().negated()),
                    END,
                ),
                (guard.connected(Connective::And, &condition), next),
            ],
        };
        let steps = outcomes.into_iter().map(|(guard, to)| Step {
            guard,
            place: place.clone(),
            to,
        });
        self.states[from].steps.extend(steps);
        Ok(next)
    }

    fn guard(&mut self) -> Parsed<Formula> {
        if self.scanner.accept("skip") {
            return Ok(Formula::constant(true));
        }
        let start = self.scanner.place().start;
        let (guard, rows) = read(&mut self.scanner, Logic::Boolean, self.names)?;
        let doubt = guard_doubt(self.text, self.scanner.since(start), &rows, self.names);
        self.doubts.extend(doubt.map(|doubt| (doubt, None)));
        Ok(guard)
    }

    fn state(&mut self) -> usize {
        self.same_as.push(self.states.len());
        self.states.push(State::default());
        self.states.len() - 1
    }

    /// Returns the new state that it leads to.
    fn step(&mut self, from: usize, guard: Formula, place: Range<usize>) -> usize {
        let to = self.state();
        self.states[from].steps.push(Step { guard, place, to });
        to
    }

    fn check_label(&mut self, place: Range<usize>, state: usize) {
        let label = &self.text[place.clone()];
        if label.contains("accept") && self.states[state].accepting.is_none() {
            let doubt = Doubt {
                code: "accept-label",
                place: place.clone(),
                message: format!("`{label}` is not accepting here or in Spin, but it is in SLIM"),
                hint: "start the label with `accept` to make it accepting, or leave that word out"
                    .into(),
            };
            self.doubts.push((doubt, Some(state)));
        }
        if label.starts_with("end") {
            let doubt = Doubt {
                code: "end-label",
                place,
                message: format!("`{label}` is a plain label here and in SLIM, but Spin's verifier takes the claim to be met there"),
                hint: "go to a last statement `accept_all: skip` to meet the claim, or rename the label".into(),
            };
            self.doubts.push((doubt, Some(state)));
        }
    }

    /// About the guard that has just been read.
    fn check_guard(&mut self, first_word: &str, start: usize, context: Context) {
        let place = self.scanner.since(start);
        let signs = self.text[place.clone()]
            .chars()
            .filter(|sign| !sign.is_whitespace());
        let doubt = match first_word {
            "else" | "assert" | "goto" | "break" => Doubt {
                code: "keyword-proposition",
                place,
                message: format!("`{first_word}` is your proposition here, but a keyword in Spin"),
                hint: "give the proposition another name".into(),
            },
            _ if context.starts_option && signs.eq("(0)".chars()) => Doubt {
                code: "zero-guard",
                place,
                message: "`(0)` is false here and in Spin, but true in SLIM".into(),
                hint: "write `false` or `true`".into(),
            },
            _ => return,
        };
        self.doubts.push((doubt, None));
    }

    /// About a `skip` with a label, which is a whole state to SLIM if another label follows.
    fn check_skip(&mut self, place: Range<usize>, next: usize) {
        let mut ahead = self.scanner.clone();
        ahead.accept(";");
        if is_label(&ahead) {
            let doubt = Doubt {
                code: "skip-before-end",
                place,
                message: "this `skip` goes on to the next statement here and in Spin, but SLIM takes the claim to be met there".into(),
                hint: "put it last to meet the claim, or write `true` to go on".into(),
            };
            self.doubts.push((doubt, Some(next)));
        }
    }

    /// The state that this one is a name for.
    fn target(&mut self, mut state: usize) -> usize {
        while self.same_as[state] != state {
            self.same_as[state] = self.same_as[self.same_as[state]];
            state = self.same_as[state];
        }
        state
    }

    fn finish(mut self) -> Parsed<(NeverClaim, Vec<Doubt>)> {
        for (from, at) in mem::take(&mut self.gotos) {
            let labelled = self.labels.get(at.peek());
            let to = self.target(*labelled.ok_or_else(|| at.expected("a label of this claim"))?);
            if to == from {
                return Err(at.error("this `goto` leads back to itself, with no guard on the way"));
            }
            self.same_as[from] = to;
        }
        let targets = Vec::from_iter((0..self.states.len()).map(|state| self.target(state)));
        for step in self.states.iter_mut().flat_map(|state| &mut state.steps) {
            step.to = targets[step.to];
        }
        self.states[START] = self.states[targets[START]].clone();
        let claim = NeverClaim(self.states);
        let is_void = |state: usize| claim.is_done(targets[state] as u32);
        let doubts = self
            .doubts
            .into_iter()
            .filter(|(_, state)| !state.is_some_and(is_void));
        let doubts = doubts.map(|(doubt, _)| doubt).collect();
        Ok((claim, doubts))
    }
}

fn is_label(scanner: &Scanner<'_>) -> bool {
    let mut ahead = scanner.clone();
    ahead.take().starts_with(is_word_character) && ahead.peek() == ":"
}

/// Opens the step at `index` where no other is open. Returns its place.
fn complete_else(steps: &mut [Step], index: usize) -> Range<usize> {
    let any = steps.iter().fold(Formula::constant(false), |any, step| {
        any.connected(Connective::Or, &step.guard)
    });
    steps[index].guard = any.negated();
    steps[index].place.clone()
}
