//! An explanation in words.

use qlmntal_reference::{Bounds, Quantifier, Term, card_cond};
use qlmntal_spec::{Reading, tree::Timing};

use super::{
    Explanation, Successor, Visit,
    account::{Account, Case, Matching, Negation, failing},
    gap::Gap,
};
use crate::{
    derivation::{
        page::{Heading, Line, Page, Span, Style, phrase},
        silent::Path,
        trace::notation,
    },
    io::words::count,
};

pub(super) fn lines(explanation: &Explanation<'_>) -> Vec<Line> {
    let Explanation {
        program,
        request,
        written,
        starts,
        rules,
    } = explanation;
    let mut page = Page(Vec::new());
    if !starts[0].steps.is_empty() {
        page.show(0, "As written: #", [notation::term(written)]);
        page.silent_steps(1, starts, request.lists_zero_steps);
    }
    page.show(0, "Process: #", [notation::term(explanation.process())]);
    if request.reading == Reading::Repaired {
        page.say(0, "Reading: repaired", []);
    }
    if rules.is_empty() {
        page.say(0, "The program has no rule, and so no successor.", []);
    }
    for (number, visits) in rules {
        let (rule, title) = (&program.rules[*number], format!("Rule {number}: #"));
        page.add(0, Style::Title, phrase(&title, [rule.to_string()]));
        let words = match rule.tree().placement.timing {
            Timing::Step => {
                "It does not fire: no membrane holds it, or an earlier rule has the same text."
            }
            Timing::ZeroStep => "It is a zero-step rule, and takes no step of its own.",
            _ => "It is an initial rule, and takes no step of its own.",
        };
        if visits.is_empty() {
            page.say(1, words, []);
        }
        (visits.iter()).for_each(|visit| page.visit(explanation, visit));
    }
    page.0
}

impl Page {
    fn visit(&mut self, explanation: &Explanation<'_>, visit: &Visit) {
        let (site, account) = (&visit.site, &visit.account);
        if let Some(membrane) = &site.membrane {
            self.say(1, "In the membrane #:", [notation::term(membrane)]);
        }
        for (index, case) in account.cases.iter().enumerate() {
            let Some(Successor { whole, paths }) = visit.successors.get(index) else {
                if account.is_cut_short {
                    let words =
                        "It does not fire. There are too many ways to try for a nearest miss.";
                    return self.say(1, words, []);
                }
                self.say(1, "It does not fire. At its nearest miss:", []);
                self.obstacles(2, case);
                self.add(1, Style::Title, phrase("The nearest miss", []));
                return self.case(1, &site.contents, account, case);
            };
            let title = format!("Successor {} of {}: #", index + 1, account.cases.len());
            self.add(
                1,
                Style::Title,
                phrase(&title, [notation::term(&paths[0].end)]),
            );
            self.case(1, &site.contents, account, case);
            if site.membrane.is_some() {
                let words = "7. Apply (R3) to the membranes around it";
                self.add(1, Style::Step, phrase(words, []));
                self.show(3, "#", [notation::term(explanation.process())]);
                self.show(3, "→ #", [notation::term(whole)]);
            }
            if !paths[0].steps.is_empty() {
                self.add(1, Style::Step, phrase("Then take the zero-steps", []));
                self.silent_steps(3, paths, explanation.request.lists_zero_steps);
            }
        }
    }

    fn silent_steps(&mut self, depth: usize, paths: &[Path], is_listed: bool) {
        match is_listed {
            true => (paths[0].steps.iter()).for_each(|(rule, next)| {
                self.show(
                    depth,
                    &format!("by rule {rule} → #"),
                    [notation::term(next)],
                );
            }),
            false => {
                let words = format!("after {} → #", count(paths[0].steps.len(), "zero-step"));
                self.show(depth, &words, [notation::term(&paths[0].end)]);
            }
        }
        for other in &paths[1..] {
            self.say(
                depth,
                "They can also end in #.",
                [notation::term(&other.end)],
            );
        }
    }

    fn case(&mut self, depth: usize, process: &Term, account: &Account, case: &Case) {
        let step = |page: &mut Self, heading| page.heading(depth, heading);
        let depth = depth + 2;

        step(self, Heading::Expand);
        self.show(depth, "#", [notation::rule(&account.expanded)]);

        step(self, Heading::Unroll);
        for line in &case.chain {
            let words = match line.is_in_grid {
                true => format!(
                    "{} of #, also under the other quantifiers of its grid:",
                    copies(line.times)
                ),
                false => format!("{} of #:", copies(line.times)),
            };
            self.say(depth, &words, [notation::quantifier(&line.quantifier)]);
            self.show(depth, "≡ #", [notation::rule(&line.rule)]);
        }
        if case.chain.is_empty() {
            self.say(depth, "Nothing is unrolled.", []);
        }

        step(self, Heading::Match);
        let matching = match &case.matching {
            Ok(matching) => matching,
            Err(gap) => {
                return self.gap(depth, "There is no θ, so steps 4 to 6 do not arise: ", gap);
            }
        };
        for entry in notation::entries(&matching.matched.theta) {
            self.show::<2>(depth, "θ(#) = #", entry.into());
        }
        self.values(depth, matching);
        let after = matching.after.iter().map(|after| ("body", after));
        for (side, instance) in [("head", &matching.before)].into_iter().chain(after) {
            self.side(depth, side, notation::term(instance));
        }

        if matching.shown_verdicts().next().is_some() {
            step(self, Heading::Guard);
            self.tests(depth, matching);
        }

        step(self, Heading::CardCond);
        self.card_conds(depth, case);

        step(self, Heading::NegCond);
        for negation in &matching.negations {
            self.neg_cond(depth, negation);
        }
        if matching.after.is_none() {
            self.say(depth, "It does not arise, since a test fails.", []);
        } else if matching.negations.is_empty() {
            self.say(depth, "There is no outermost non-existence quantifier.", []);
        }

        step(self, Heading::Apply);
        match &matching.result {
            Some((effect, result)) => {
                self.show(depth, "#", [notation::term(process)]);
                self.show(depth, "→ #", [notation::term(result)]);
                self.effects(depth, matching, effect);
            }
            None => self.say(depth, "It does not apply, since a condition is false.", []),
        }
    }

    fn card_conds(&mut self, depth: usize, case: &Case) {
        let quantifiers = case.unrolled.cardinalities();
        for (q, bounds) in quantifiers.iter().filter_map(|q| Some((q, q.bounds()?))) {
            let words = format!(
                "#: {} is {}",
                notation::card_cond(bounds),
                card_cond(bounds)
            );
            self.show(depth, &words, [notation::quantifier(q)]);
        }
        if quantifiers.is_empty() {
            self.say(depth, "There is no outermost cardinality quantifier.", []);
        }
    }

    fn neg_cond(&mut self, depth: usize, negation: &Negation) {
        let Negation {
            condition, inner, ..
        } = negation;
        let words = match negation.holds() {
            true => "#: true, since neg does not reduce cxt",
            false => "#: false, since neg reduces cxt",
        };
        self.show(depth, words, [notation::negation(&condition.label)]);
        self.show(depth + 1, "cxt: #", [notation::term(&condition.target)]);
        self.show(depth + 1, "neg: #", [notation::neg(&condition.rule)]);
        self.what_comes_from_outside(depth + 1, &condition.rule.head);
        let case = &inner.cases[0];
        if !negation.holds() {
            self.offenders(depth + 1, phrase("It finds ", []), negation);
        } else if let Err(gap) = &case.matching {
            self.gap(depth + 1, "In neg, ", gap);
        }
        if let Some(repaired) = &negation.repaired {
            let words = "The membrane that the head matched is in cxt too, but no id atom makes neg take it.";
            self.say(depth + 1, words, []);
            self.say(
                depth + 1,
                "The repaired reading adds one, and then neg does not reduce cxt:",
                [],
            );
            self.show(depth + 2, "cxt: #", [notation::term(&repaired.target)]);
            self.show(depth + 2, "neg: #", [notation::neg(&repaired.rule)]);
        }
        if negation.is_involved() {
            let words = match negation.holds() {
                true => "The nearest miss of neg on cxt:",
                false => "The reduction of cxt by neg:",
            };
            self.say(depth + 1, words, []);
            self.case(depth + 2, &condition.target, inner, case);
        }
    }

    /// The short of why a case is blocked.
    fn obstacles(&mut self, depth: usize, case: &Case) {
        let matching @ Matching {
            shortage,
            negations,
            ..
        } = match &case.matching {
            Ok(matching) => matching,
            Err(gap) => return self.gap(depth, "The head does not match: ", gap),
        };
        self.failed_tests(depth, matching);
        let failing = failing(&case.unrolled);
        for (index, q) in failing.iter().enumerate() {
            let written = Quantifier::new(q.label.clone(), q.kind);
            let is_empty = |bounds: Bounds| bounds.max.is_some_and(|max| max < bounds.min.max(0));
            let words = match written.bounds().is_some_and(is_empty) {
                true => "(CardCond) fails for #, which allows no number of copies.".to_owned(),
                false => format!(
                    "(CardCond) fails for #: the head matches with {}.",
                    copies(q.copies as usize)
                ),
            };
            self.say(depth, &words, [notation::quantifier(&written)]);
            if let Some(gap) = shortage.as_ref().filter(|_| index == 0) {
                self.gap(depth, "With one more copy, ", gap);
            }
        }
        // Until the copies are right, what a negation finds is beside the point.
        for negation in negations
            .iter()
            .filter(|n| failing.is_empty() && !n.holds())
        {
            let label = &negation.condition.label;
            let words = match label.ends_with('\'') {
                true => {
                    "(NegCond) fails for #, which a shorthand adds so that no copy is left over. It finds "
                }
                false => "(NegCond) fails for #, which finds ",
            };
            self.offenders(depth, phrase(words, [notation::negation(label)]), negation);
            if negation.repaired.is_some() {
                self.reading(depth);
            }
        }
    }

    fn reading(&mut self, depth: usize) {
        for words in [
            "The cause is the printed reading, in which only a membrane with a context gets an id atom.",
            "This head has a membrane with no context, so nothing ties the negation to its partner.",
            "The negation looks into another membrane instead.",
        ] {
            self.say(depth, words, []);
        }
        let words = "With # every membrane of the head gets an id atom, and this (NegCond) holds.";
        self.say(depth, words, ["--reading repaired".to_owned()]);
    }

    fn offenders(&mut self, depth: usize, mut spans: Vec<Span>, negation: &Negation) {
        for (index, (context, found)) in negation.offenders.iter().enumerate() {
            let words = if index == 0 { "# in #" } else { " and # in #" };
            spans.extend(phrase(
                words,
                [notation::term(found), format!("${context}")],
            ));
        }
        spans.extend(match negation.offenders.is_empty() {
            true => phrase("a match that needs no atom or membrane.", []),
            false => phrase(".", []),
        });
        self.add(depth, Style::Sentence, spans);
    }

    fn gap(&mut self, depth: usize, opening: &str, Gap(sentence): &Gap) {
        let sentence = sentence.as_deref().unwrap_or("the head has no match.");
        let pieces = [opening].into_iter().chain(sentence.split('`'));
        let spans = pieces.enumerate().map(|(index, piece)| match index % 2 {
            0 if index > 0 => Span::Code(piece.to_owned()),
            _ => Span::Words(piece.to_owned()),
        });
        self.add(depth, Style::Sentence, spans.collect());
    }
}

fn copies(number: usize) -> String {
    format!("{number} {}", if number == 1 { "copy" } else { "copies" })
}
