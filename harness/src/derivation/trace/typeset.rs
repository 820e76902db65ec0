//! A trace as lines to typeset. Every term is the author's own text, and nothing is added that is not stated.

use qlmntal_reference::Bounds;
use qlmntal_spec::Reading;

use super::{
    format::{CardCond, Case, NegCond, RuleChoice, Step, Trace},
    notation,
    spelling::plain,
    written::{Bound, Lower, Text},
};
use crate::derivation::page::{Heading, Line, Page, Style, phrase};

pub(super) fn lines(trace: &Trace) -> Vec<Line> {
    let mut setter = Setter {
        page: Page(Vec::new()),
        has_own_gamma: trace.program.text.contains("$gamma"),
    };
    setter.listing("Program", &trace.program.text);
    for text in &trace.include {
        setter.listing("Included", text);
    }
    for (applies, words) in [
        (trace.reading == Reading::Repaired, "Reading: repaired"),
        (trace.like_slim, "It is read as SLIM reads it."),
        (trace.arithmetic, "System rules compute its arithmetic."),
    ] {
        if applies {
            setter.page.say(1, words, []);
        }
    }
    setter.stated(0, "From: #", &trace.from);
    if let Some(steps) = &trace.start {
        setter.page.add(0, Style::Title, phrase("At the start", []));
        setter.silent_steps(1, steps);
    }
    for (index, step) in trace.steps.iter().enumerate() {
        let title = format!("Step {}", index + 1);
        setter.title(
            0,
            if trace.steps.len() == 1 {
                "Derivation"
            } else {
                &title
            },
            step,
        );
        setter.step(1, step);
    }
    setter.page.0
}

struct Setter {
    page: Page,
    has_own_gamma: bool,
}

impl Setter {
    /// With each sign in one spelling.
    fn code<T>(&self, written: &Text<T>) -> String {
        let mut text = plain(&written.to_string());
        while text.contains("∞ ") {
            text = text.replace("∞ ", "∞");
        }
        match self.has_own_gamma {
            true => text,
            false => text.replace("$gamma", "$γ").replace("gamma^", "γ^"),
        }
    }

    fn stated<T>(&mut self, depth: usize, words: &str, claim: &Option<Text<T>>) {
        if let Some(claim) = claim {
            self.page.show(depth, words, [self.code(claim)]);
        }
    }

    fn listing(&mut self, title: &str, text: &str) {
        self.page.add(0, Style::Title, phrase(title, []));
        for line in text.lines().filter(|line| !line.trim().is_empty()) {
            let code = line.trim_start();
            let depth = 1 + (line.len() - code.len()).min(16) / 2;
            self.page.show(depth, "#", [code.trim_end().to_owned()]);
        }
    }

    fn title(&mut self, depth: usize, title: &str, step: &Step) {
        let spans = match &step.rule {
            None => phrase(title, []),
            Some(RuleChoice::Number(number)) => phrase(&format!("{title}, by rule {number}"), []),
            Some(RuleChoice::Name(name)) => phrase(&format!("{title}, by #"), [name.clone()]),
        };
        self.page.add(depth, Style::Title, spans);
    }

    fn silent_steps(&mut self, depth: usize, steps: &[Step]) {
        for (index, step) in steps.iter().enumerate() {
            self.title(depth, &format!("Zero-step {}", index + 1), step);
            self.step(depth + 1, step);
        }
        self.page.say(depth, "No zero-step is left.", []);
    }

    fn step(&mut self, depth: usize, step: &Step) {
        self.stated(depth, "Process: #", &step.process);
        self.stated(depth, "In the membrane that holds #:", &step.membrane);
        if step.expanded.is_some() {
            self.page.heading(depth, Heading::Expand);
            self.stated(depth + 1, "#", &step.expanded);
        }
        self.chain(depth, step.eq.iter().flatten());
        let cases = step.cases.as_deref();
        for (index, case) in cases.into_iter().flatten().enumerate() {
            if cases.is_some_and(|all| all.len() > 1) {
                let title = format!("Case {}", index + 1);
                self.page.add(depth, Style::Title, phrase(&title, []));
            }
            self.case(depth, case);
        }
        if step.denies() {
            self.page.say(depth, "So there is no successor.", []);
        } else if step.blocked.is_some() {
            self.page.say(depth, "So there is a successor.", []);
        }
        if let Some(steps) = &step.zero_steps {
            self.silent_steps(depth, steps);
        }
        self.stated(depth, "The next process is #", &step.next);
    }

    fn chain<'a, T: 'a>(&mut self, depth: usize, rules: impl Iterator<Item = &'a Text<T>>) {
        for (index, rule) in rules.enumerate() {
            if index == 0 {
                self.page.heading(depth, Heading::Unroll);
            }
            self.page.show(depth + 1, "≡ #", [self.code(rule)]);
        }
    }

    fn case(&mut self, depth: usize, case: &Case) {
        self.chain(depth, case.eq.iter().flatten().chain(&case.unrolled));
        self.part(depth, Heading::Match, |it, depth| it.matching(depth, case));
        self.part(depth, Heading::Guard, |it, depth| {
            for claim in case.tests.iter().flatten() {
                let words = format!("#{}", verdict(claim.holds));
                it.page.show(depth, &words, [it.code(&claim.test)]);
            }
            it.none_of(depth, &case.tests, "There is no test.");
        });
        self.part(depth, Heading::CardCond, |it, depth| {
            (case.cardcond.iter().flatten()).for_each(|claim| it.card_cond(depth, claim));
            let words = "There is no outermost cardinality quantifier.";
            it.none_of(depth, &case.cardcond, words);
        });
        self.part(depth, Heading::NegCond, |it, depth| {
            (case.negcond.iter().flatten()).for_each(|claim| it.neg_cond(depth, claim));
            let words = "There is no outermost non-existence quantifier.";
            it.none_of(depth, &case.negcond, words);
        });
        self.part(depth, Heading::Apply, |it, depth| {
            match case.blocked {
                Some(true) => it.page.say(depth, "It does not apply.", []),
                Some(false) if case.result.is_none() => it.page.say(depth, "It applies.", []),
                _ => {}
            }
            it.stated(depth, "→ #", &case.result);
            it.stated(depth, "The history gets #", &case.history);
            for fusion in case.fused.iter().flatten() {
                it.page.show(depth, "Fused: #", [it.code(fusion)]);
            }
            it.none_of(depth, &case.fused, "Nothing is fused.");
        });
    }

    /// One of the six steps, unless nothing is stated of it.
    fn part(&mut self, depth: usize, heading: Heading, lines: impl FnOnce(&mut Self, usize)) {
        self.page.heading(depth, heading);
        let length = self.page.0.len();
        lines(self, depth + 1);
        if self.page.0.len() == length {
            self.page.0.pop();
        }
    }

    fn none_of<T>(&mut self, depth: usize, list: &Option<Vec<T>>, words: &str) {
        if list.as_ref().is_some_and(Vec::is_empty) {
            self.page.say(depth, words, []);
        }
    }

    fn matching(&mut self, depth: usize, case: &Case) {
        match case.matches {
            Some(true) => self.page.say(depth, "There is a θ.", []),
            Some(false) => self.page.say(depth, "There is no θ.", []),
            None => {}
        }
        for (context, contents) in case.theta.iter().flat_map(|theta| &theta.0) {
            let entry = [self.code(context), self.code(contents)];
            self.page.show(depth, "θ(#) = #", entry);
        }
        for (variable, value) in case.values.iter().flat_map(|values| &values.0) {
            (self.page).show(depth, "# = #", [self.code(variable), self.code(value)]);
        }
        for (side, claim) in [("head", &case.before), ("body", &case.after)] {
            if let Some(claim) = claim {
                self.page.side(depth, side, self.code(claim));
            }
        }
    }

    fn card_cond(&mut self, depth: usize, claim: &CardCond) {
        let test = match claim.bounds {
            Some((Lower(min), Bound(max))) => notation::card_cond(Bounds { min, max }),
            None => "(CardCond)".to_owned(),
        };
        self.condition(depth, &claim.quantifier, &test, claim.holds);
    }

    fn neg_cond(&mut self, depth: usize, claim: &NegCond) {
        self.condition(depth, &claim.quantifier, "(NegCond)", claim.holds);
        self.stated(depth + 1, "cxt: #", &claim.cxt);
        self.stated(depth + 1, "neg: #", &claim.neg);
        if let Some(step) = &claim.derivation {
            self.page.say(depth + 1, "Whether neg reduces cxt:", []);
            self.step(depth + 2, step);
        }
    }

    fn condition<T>(&mut self, depth: usize, q: &Option<Text<T>>, test: &str, holds: Option<bool>) {
        let words = format!("{test}{}", verdict(holds));
        match q {
            Some(_) => self.stated(depth, &format!("#: {words}"), q),
            None => self.page.show(depth, &words, []),
        }
    }
}

fn verdict(holds: Option<bool>) -> String {
    holds.map_or(String::new(), |holds| format!(" is {holds}"))
}
