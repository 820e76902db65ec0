//! Why a rule does not fire, at any size.
//!
//! The head is [weakened](weaken) to nothing, and its demands are put back one by one. The fast engine
//! says of each such head whether it matches. The first that does not has the cause as its last demand.

mod greed;
mod near_head;
mod near_miss;
mod weaken;

use qlmntal_fast::{Engine, LimitReached};
use qlmntal_spec::model::Matched;
use qlmntal_spec::{
    Language, Notation, Process, Program, QuantifierKind, Reading, Rule,
    tree::{Condition, Expression, Part, Timing, Type},
};

pub(crate) use self::near_head::{Slip, near_heads};
use self::weaken::{Demand, FOUND, Stage, Weakening, property_text};
use crate::model::{course::Snapshot, nodes::Nodes};

pub(crate) enum Finding {
    Fires,
    Blocked(Cause),
    Undecided(LimitReached),
}

pub(crate) struct Cause {
    pub(crate) sentence: String,
    /// The nodes of the process that it speaks of.
    pub(crate) nodes: Vec<usize>,
    /// Whether it names a part, and the limit that kept it from that.
    pub(crate) is_narrowed: bool,
    pub(crate) limit: Option<LimitReached>,
    /// What it rests on: heads that were asked about, and whether each matched.
    pub(crate) evidence: Vec<(Rule, bool)>,
}

/// `snapshot` is a state of the engine's program, whose rules these are.
pub(crate) fn find(engine: &Engine, rules: &[Rule], rule: usize, snapshot: &Snapshot) -> Finding {
    match engine.witness(&snapshot.process, rule, None) {
        Ok(Some(_)) => Finding::Fires,
        Ok(None) => Finding::Blocked(narrow(engine, rules, rule, snapshot)),
        Err(limit) => Finding::Undecided(limit),
    }
}

/// For a rule that does not fire.
pub(crate) fn narrow(engine: &Engine, rules: &[Rule], rule: usize, snapshot: &Snapshot) -> Cause {
    let mut inquiry = Inquiry::new(engine, rules, rule, snapshot);
    let words = inquiry.narrow().ok();
    let (is_narrowed, vague) = (
        words.is_some(),
        "its head has no match. The search for the part to blame was cut short.",
    );
    let (sentence, nodes) = words.unwrap_or((vague.into(), Vec::new()));
    Cause {
        sentence,
        nodes,
        is_narrowed,
        limit: inquiry.limit,
        evidence: inquiry.evidence,
    }
}

/// Why a head without quantifiers has no match at the top level, whatever its values. A brief sentence
/// names the part to blame and nothing around it.
pub(crate) fn unmatched(head: Vec<Part>, process: Process, is_brief: bool) -> Option<String> {
    let variables = Part::all(&head).filter_map(|part| match part {
        Part::TypedContext(name, _) => Some(Expression::Variable(name.clone())),
        _ => None,
    });
    let guard = variables
        .map(|it| Condition::Is(Type::Ground, it))
        .collect();
    let rules = [property(&property_text(head, guard)).ok()?];
    let engine = Engine::new(&rules, Reading::Printed);
    let snapshot = Snapshot::new(process, &Notation::default());
    let mut inquiry = Inquiry::new(&engine, &rules, 0, &snapshot);
    inquiry.is_brief = is_brief;
    Some(inquiry.narrow().ok()?.0)
}

fn property(head: &str) -> Result<Rule, Unanswered> {
    let read = Language::FULL.property(&Program::default(), head);
    Ok(read.map_err(|_| Unanswered)?.0)
}

/// A weaker head is beyond the engine's limits, or cannot be written.
struct Unanswered;

type Words = (String, Vec<usize>);

struct Inquiry<'a> {
    engine: &'a Engine,
    rule: &'a Rule,
    number: usize,
    snapshot: &'a Snapshot,
    evidence: Vec<(Rule, bool)>,
    limit: Option<LimitReached>,
    is_brief: bool,
}

impl<'a> Inquiry<'a> {
    fn new(engine: &'a Engine, rules: &'a [Rule], number: usize, snapshot: &'a Snapshot) -> Self {
        Self {
            engine,
            rule: &rules[number],
            number,
            snapshot,
            evidence: Vec::new(),
            limit: None,
            is_brief: false,
        }
    }

    fn ask(&mut self, head: &str) -> Result<Option<Vec<Matched>>, Unanswered> {
        let head = property(head)?;
        let found = self
            .engine
            .witness(&self.snapshot.process, self.number, Some(&head));
        let found = found
            .inspect_err(|&limit| self.limit = Some(limit))
            .map_err(|_| Unanswered)?;
        self.evidence.push((head, found.is_some()));
        Ok(found)
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn narrow(&mut self) -> Result<Words, Unanswered> {
        let Some(mut reached) = self.ask("0")? else {
            let sentence = match self.rule.analysis().placement.timing {
                Timing::Step => "no membrane holds it, or an earlier rule has the same text.",
                Timing::ZeroStep => "it is a zero-step rule, and takes no step of its own.",
                Timing::Initial | Timing::InitialEverywhere => {
                    "it is an initial rule, and has had its turn."
                }
                _ => qlmntal_spec::tree::unknown(),
            };
            return Ok((sentence.into(), Vec::new()));
        };
        for stage in [
            Stage::Parts,
            Stage::Counts,
            Stage::Tests,
            Stage::Fit,
            Stage::Negations,
        ] {
            if stage == Stage::Fit {
                // The ranges of the quantifiers come back, which must not count against the next demand.
                self.ask(&Weakening::new(self.rule, stage, 0).text().0)?
                    .ok_or(Unanswered)?;
            }
            for demands in 1.. {
                let weakening = Weakening::new(self.rule, stage, demands);
                let (head, Some(demand)) = weakening.clone().text() else {
                    break;
                };
                match self.ask(&head)? {
                    Some(found) => reached = found,
                    None => return self.blame(demand, weakening, &reached),
                }
            }
        }
        if Part::all(&self.rule.tree().head).any(|item| matches!(item, Part::LinkedContext { .. }))
            && let Ok(Some(words)) = self.untakeable()
        {
            return Ok(words);
        }
        Ok((self.remaining_causes().ok_or(Unanswered)?, Vec::new()))
    }

    /// What no weaker head has: the body, greed and `uniq`. One of those that the rule has is the cause.
    fn remaining_causes(&self) -> Option<String> {
        let (rule, analysis) = (self.rule, self.rule.analysis());
        let is_empty = |kind| matches!(kind, QuantifierKind::Cardinality { min, max: Some(max) } if max < min.max(0));
        let is_greedy = |kind| matches!(kind, QuantifierKind::Star | QuantifierKind::Plus);
        let has_uniq = analysis
            .tests
            .iter()
            .any(|test| matches!(test.condition, Condition::Uniq(_)));
        let causes = [
            (
                has_quantifier(&rule.tree().body, is_empty),
                "a quantifier of its body allows no number of copies",
            ),
            (
                !analysis.grids.is_empty(),
                "its grid needs rows of one length",
            ),
            (
                has_quantifier(&rule.tree().head, is_greedy),
                "a `<*>` or `<+>` finds one more copy that is left over",
            ),
            (has_uniq, "its `uniq` has already seen the values"),
        ];
        let causes = Vec::from_iter(
            causes
                .iter()
                .filter(|(applies, _)| *applies)
                .map(|&(_, cause)| cause),
        );
        (!causes.is_empty())
            .then(|| format!("however its head is matched, {}.", causes.join(", or ")))
    }

    /// `reached` is a match of the head before this demand.
    fn blame(
        &mut self,
        demand: Demand,
        mut weakening: Weakening<'_>,
        reached: &[Matched],
    ) -> Result<Words, Unanswered> {
        let mut nodes = Vec::from_iter(reached.iter().map(|matched| matched.node));
        let sentence = match demand {
            Demand::Part(part, around) => return self.missing(&part, &around, nodes),
            Demand::Copies(item) => return Ok((self.too_few(&item, &weakening)?, Vec::new())),
            Demand::Type(Condition::Is(Type::Ground, variable)) => format!(
                "`{variable}` finds no value: a connected graph of atoms in its membrane, with no other link, that the head has not taken"
            ),
            Demand::Type(test) => {
                nodes = self.with_values(nodes);
                format!("the guard needs `{test}`, which fails in every match that gets so far")
            }
            Demand::Test(test) => {
                nodes = self.with_values(nodes);
                format!("the test `{test}` fails in every match that gets so far")
            }
            Demand::NoRules(membrane) => format!(
                "`{membrane}` has no rule context such as `@p`, and each membrane that could be its partner holds rules"
            ),
            Demand::NothingElse(membrane) => format!(
                "`{membrane}` has no context such as `$p`, and nothing matches it without one"
            ),
            Demand::Links(membrane) => format!(
                "the context of `{membrane}` does not have the links that it lists, in any match"
            ),
            Demand::Stable(membrane) => format!(
                "`{membrane}` needs a stable membrane, and in each that could be its partner a rule still applies"
            ),
            Demand::Absence(negation) => {
                weakening.inverts = true;
                let found = self
                    .ask(&weakening.text().0)
                    .ok()
                    .flatten()
                    .unwrap_or_default();
                let is_found =
                    |matched: &&Matched| matched.copy.iter().any(|(label, _)| **label == *FOUND);
                nodes = found
                    .iter()
                    .filter(is_found)
                    .map(|matched| matched.node)
                    .collect();
                format!("`{negation}` forbids something that is there, however the rest matches")
            }
        };
        Ok((self.with_example(sentence, &nodes), nodes))
    }

    fn with_example(&self, sentence: String, nodes: &[usize]) -> String {
        match self.snapshot.excerpt(nodes) {
            example if example.is_empty() || self.is_brief => sentence + ".",
            example => format!("{sentence}. See `{example}`."),
        }
    }

    /// With the unary atoms that they hold.
    fn with_values(&self, mut matched: Vec<usize>) -> Vec<usize> {
        let nodes = Nodes::of(&self.snapshot.process);
        let ports = matched
            .iter()
            .flat_map(|&node| (0..nodes.all[node].links.len()).map(move |port| (node, port)));
        let held = ports
            .filter_map(|port| nodes.partner(port))
            .map(|(node, _)| node);
        let values = Vec::from_iter(held.filter(|&node| nodes.all[node].links.len() == 1));
        matched.extend(values);
        matched
    }

    fn too_few(&mut self, item: &Part, weakening: &Weakening<'_>) -> Result<String, Unanswered> {
        let Part::Quantified(quantifier, _) = item else {
            return Err(Unanswered);
        };
        let QuantifierKind::Cardinality { min, max } = quantifier.kind else {
            return Err(Unanswered);
        };
        if max.is_some_and(|max| max < min.max(0)) {
            return Ok(format!("`{quantifier}` allows no number of copies."));
        }
        let (mut possible, mut impossible) = (1, min);
        while impossible - possible > 1 {
            let mut trial = weakening.clone();
            let middle = possible + (impossible - possible) / 2;
            trial.count = Some(middle);
            *if self.ask(&trial.text().0)?.is_some() {
                &mut possible
            } else {
                &mut impossible
            } = middle;
        }
        Ok(format!(
            "`{item}` needs {min} copies, and at most {possible} can be matched."
        ))
    }
}

fn has_quantifier(items: &[Part], is_wanted: fn(QuantifierKind) -> bool) -> bool {
    Part::all(items)
        .any(|item| matches!(item, Part::Quantified(quantifier, _) if is_wanted(quantifier.kind)))
}
