//! An explanation in words.

use qlmntal_reference::{Bounds, Quantifier, Term, card_cond};
use qlmntal_spec::Reading;

use super::{
    Account, Case, Explanation, Gap, Matching, Negation, Visit, failing,
    page::{Line, Page, Span, Style, phrase},
};
use crate::derivation::trace::notation;

pub(super) fn lines(explanation: &Explanation<'_>) -> Vec<Line> {
    let Explanation {
        program,
        reading,
        process,
        rules,
    } = explanation;
    let mut page = Page(Vec::new());
    page.add(
        0,
        Style::Formula,
        phrase("Process: #", [notation::term(process)]),
    );
    if *reading == Reading::Repaired {
        page.say(0, "Reading: repaired", []);
    }
    if rules.is_empty() {
        page.say(0, "The program has no rule, and so no successor.", []);
    }
    for (number, visits) in rules {
        let rule = &program.rules[*number];
        page.add(
            0,
            Style::Title,
            phrase(&format!("Rule {number}: #"), [rule.to_string()]),
        );
        match visits.as_deref() {
            Err(obstacle) => page.say(
                1,
                &format!("It has {obstacle}, which derivations do not cover."),
                [],
            ),
            Ok([]) => page.say(
                1,
                "It does not fire: no membrane holds it, or an earlier rule has the same text.",
                [],
            ),
            Ok(visits) => visits.iter().for_each(|visit| page.visit(process, visit)),
        }
    }
    page.0
}

impl Page {
    fn visit(
        &mut self,
        whole: &Term,
        Visit {
            site,
            account,
            successors,
        }: &Visit,
    ) {
        if let Some(membrane) = &site.membrane {
            self.say(1, "In the membrane #:", [notation::term(membrane)]);
        }
        for (index, case) in account.cases.iter().enumerate() {
            let successor = successors.get(index).map(notation::term);
            match &successor {
                Some(successor) => {
                    let title = format!("Successor {} of {}: #", index + 1, account.cases.len());
                    self.add(1, Style::Title, phrase(&title, [successor.clone()]));
                }
                None if account.is_cut_short => {
                    return self.say(
                        1,
                        "It does not fire. There are too many ways to try for a nearest miss.",
                        [],
                    );
                }
                None => {
                    self.say(1, "It does not fire. At its nearest miss:", []);
                    self.obstacles(2, case);
                    self.add(1, Style::Title, phrase("The nearest miss", []));
                }
            }
            self.case(1, &site.contents, account, case);
            if let Some(successor) = successor.filter(|_| site.membrane.is_some()) {
                self.add(
                    1,
                    Style::Step,
                    phrase("7. Apply (R3) to the membranes around it", []),
                );
                self.show(3, "#", [notation::term(whole)]);
                self.show(3, "→ #", [successor]);
            }
        }
    }

    fn case(&mut self, depth: usize, process: &Term, account: &Account, case: &Case) {
        let step = |page: &mut Self, title| page.add(depth, Style::Step, phrase(title, []));
        let depth = depth + 2;

        step(self, "1. Expand the abbreviations");
        self.show(depth, "#", [notation::rule(&account.expanded)]);

        step(self, "2. Apply (EQ)");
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

        step(self, "3. Check (RQ')");
        let matching = match &case.matching {
            Ok(matching) => matching,
            Err(gap) => {
                return self.gap(depth, "There is no θ, so steps 4 to 6 do not arise: ", gap);
            }
        };
        for (context, contents) in matching.matched.theta.contexts() {
            self.show(
                depth,
                "θ(#) = #",
                [format!("${context}"), notation::term(contents)],
            );
        }
        self.values(depth, matching);
        let after = matching.after.iter().map(|after| ("body", after));
        for (side, instance) in [("head", &matching.before)].into_iter().chain(after) {
            let words = format!("(simp({side}), #)θ = #");
            self.show(
                depth,
                &words,
                [format!("${}", Term::GLOBAL), notation::term(instance)],
            );
        }

        if matching.shown_verdicts().next().is_some() {
            step(self, "3a. Check the guard");
            self.tests(depth, matching);
        }

        step(self, "4. Check (CardCond)");
        self.card_conds(depth, case);

        step(self, "5. Check (NegCond)");
        for negation in &matching.negations {
            self.neg_cond(depth, negation);
        }
        if matching.after.is_none() {
            self.say(depth, "It does not arise, since a test fails.", []);
        } else if matching.negations.is_empty() {
            self.say(depth, "There is no outermost non-existence quantifier.", []);
        }

        step(self, "6. Apply (RQ)");
        match &matching.result {
            Some(result) => {
                self.show(depth, "#", [notation::term(process)]);
                self.show(depth, "→ #", [notation::term(result)]);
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
