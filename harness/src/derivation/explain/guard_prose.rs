//! The words for guards, anchors, histories and hyperlinks.

use itertools::Itertools;
use qlmntal_reference::{
    Term,
    extension::{
        Construct, Value,
        guard::{Failure, written_tests},
    },
};
use qlmntal_spec::tree::{Condition, Expression, Type};

use super::account::Matching;
use crate::derivation::{
    guard::{self, Verdict, failed},
    page::{Page, Span, Style, phrase},
    setting::Effect,
    trace::notation,
};

impl Page {
    pub(super) fn values(&mut self, depth: usize, matching: &Matching) {
        for (variable, value) in guard::values(&matching.matched.theta) {
            self.show(depth, "#", [notation::binding(&variable, &value)]);
        }
    }

    pub(super) fn tests(&mut self, depth: usize, matching: &Matching) {
        for verdict in matching.shown_verdicts() {
            let mut spans = subject(verdict);
            spans.extend(match &verdict.outcome {
                None => phrase(" is not run, since a variable of it gets no value.", []),
                Some(_) => predicate(verdict, matching),
            });
            self.add(depth, Style::Sentence, spans);
        }
    }

    pub(super) fn failed_tests(&mut self, depth: usize, matching: &Matching) {
        for verdict in failed(&matching.verdicts) {
            let parts = [
                phrase("The test ", []),
                subject(verdict),
                predicate(verdict, matching),
            ];
            self.add(depth, Style::Sentence, parts.into_iter().concat());
        }
    }

    /// What a step does beside rewriting.
    pub(super) fn effects(&mut self, depth: usize, matching: &Matching, effect: &Effect) {
        if let Some(entry) = &effect.history {
            self.say(depth, "The history gets #.", [notation::fired(entry)]);
        }
        let values = guard::values(&matching.matched.theta);
        for Verdict { test, .. } in &matching.verdicts {
            if let Condition::New(variable) = &test.condition
                && let Some(value) = test.value(variable, &values)
            {
                self.say(
                    depth,
                    "The hyperlink # is new.",
                    [notation::value("", value).1],
                );
            }
        }
        for fusion in effect.fusions() {
            self.say(
                depth,
                "Two hyperlinks become one: #.",
                [notation::fusion(fusion)],
            );
        }
    }

    /// The anchors of a `neg` term, and the outer values that its guard cannot show.
    pub(super) fn what_comes_from_outside(&mut self, depth: usize, neg: &Term) {
        neg.any(&mut |part| {
            if let Some(Construct::Anchor(link)) = Construct::of(part) {
                let words =
                    "# is an anchor, so # stands in the place of the port that it has in the head.";
                self.say(depth, words, [link.to_string(), format!("{link}^id")]);
            }
            false
        });
        let tests = written_tests(neg).into_iter();
        for binding in tests
            .flat_map(|it| notation::inputs(it, &Vec::new()))
            .unique()
        {
            self.say(depth, "The outer value is #.", [binding]);
        }
    }
}

fn subject(verdict: &Verdict) -> Vec<Span> {
    let words = match verdict.test.rank {
        Some(_) => "#",
        None => "#, which the guard implies,",
    };
    phrase(words, [notation::condition(&verdict.test).to_string()])
}

/// That a test holds or fails, on which values, and why.
fn predicate(verdict: &Verdict, matching: &Matching) -> Vec<Span> {
    let inputs = notation::inputs(&verdict.test, &guard::values(&matching.matched.theta));
    let verb = verdict.failure().map_or(" holds", |_| " fails");
    let mut spans = phrase(verb, []);
    for (index, input) in inputs.into_iter().enumerate() {
        spans.extend(phrase(if index == 0 { " for #" } else { ", #" }, [input]));
    }
    let text = |value: &Value| notation::value("", value).1;
    let computes = |condition: &Condition| {
        let mut sides = condition.expressions().into_iter();
        sides.any(|side| matches!(side, Expression::Apply(..)))
    };
    spans.extend(match verdict.failure() {
        Some(Failure::WrongType(_, value, wanted)) => {
            phrase(&format!(": # is not {}.", noun(*wanted)), [text(value)])
        }
        Some(Failure::Undefined(operation)) => {
            phrase(": # has no result.", [operation.to_string()])
        }
        Some(Failure::Unrelated(left, right)) if computes(&verdict.test.condition) => {
            phrase(": it compares # with #.", [text(left), text(right)])
        }
        Some(Failure::Recorded(entry)) => {
            phrase(": the history has # already.", [notation::fired(entry)])
        }
        _ => phrase(".", []),
    });
    spans
}

#[deny(clippy::wildcard_enum_match_arm)]
fn noun(kind: Type) -> &'static str {
    match kind {
        Type::Int => "an integer",
        Type::Float => "a float",
        Type::String => "a string",
        Type::Unary => "a unary atom",
        Type::Ground => "a value",
        Type::Hyperlink => "a hyperlink",
        _ => qlmntal_spec::tree::unknown(),
    }
}
