//! Holding one program's state space to SLIM's.

use std::{
    collections::BTreeSet,
    time::{Duration, Instant},
};

use itertools::Itertools;
use qlmntal_fast::{Incomplete, StateSpace};

use super::{
    Counts, Question,
    difference::{Difference, Kind},
    known,
    listing::Listing,
    peer::{Answer, Peer},
    plain,
    states::{Classes, Size, explore, visible},
};
use crate::{io::child::both_ends, testing::property::catch_panic};

/// How long one difference is shrunk.
const SHRINKING_TIME: Duration = Duration::from_secs(30);

#[derive(Debug)]
pub(crate) enum Verdict {
    Same {
        has_fired: bool,
        /// If not, only the counts were compared.
        has_read_final_states: bool,
    },
    Known(&'static str),
    New(Difference),
    Inconclusive(String),
}

pub(crate) struct Examiner {
    peer: Box<dyn Peer>,
    size: Size,
}

impl Examiner {
    pub(crate) fn new(peer: impl Peer + 'static, size: Size) -> Self {
        Self {
            peer: Box::new(peer),
            size,
        }
    }

    /// A difference that is not known at first sight is shrunk, and then looked at again.
    pub(crate) fn examine(&self, question: Question<'_>, give_up: impl Fn() -> bool) -> Verdict {
        let mut smallest = match self.compare(question, self.size) {
            Verdict::New(difference) => difference,
            other => return other,
        };
        let start = Instant::now();
        // An edit often leaves no end of states, so only small spaces are tried.
        let still_differs =
            |text: &str| match self.compare(Question { text, ..question }, Size::Generated) {
                Verdict::New(difference) if difference.kind == smallest.kind => {
                    smallest = difference;
                    true
                }
                _ => false,
            };
        let is_spent = || give_up() || start.elapsed() > SHRINKING_TIME;
        plain::shrink(question.text, question.flags(), still_differs, is_spent);
        known::once_shrunk(&smallest).map_or(Verdict::New(smallest), Verdict::Known)
    }

    pub(super) fn compare(&self, question: Question<'_>, size: Size) -> Verdict {
        let compared = catch_panic(|| self.try_to_compare(question, size));
        match compared.unwrap_or_else(|fault| Err((Kind::Panic, fault.detail))) {
            Ok(verdict) => verdict,
            Err((kind, detail)) => {
                let (program, arithmetic) = (question.text.to_owned(), question.arithmetic);
                let difference = Difference {
                    kind,
                    program,
                    arithmetic,
                    detail,
                };
                known::at_first_sight(&difference).map_or(Verdict::New(difference), Verdict::Known)
            }
        }
    }

    fn try_to_compare(
        &self,
        question: Question<'_>,
        size: Size,
    ) -> Result<Verdict, (Kind, String)> {
        let Some(program) = question.flags().read(question.text) else {
            return Ok(Verdict::Inconclusive(
                "the program does not load like SLIM".into(),
            ));
        };
        let ours = explore(&program, size);
        match ours.incomplete() {
            None => {}
            Some(Incomplete::Limit(limit)) => return Ok(Verdict::Inconclusive(limit.to_string())),
            Some(_) => return Ok(Verdict::Inconclusive("the state space is too large".into())),
        }
        let output = match self.peer.ask(question) {
            Ok(Answer::Printed(output)) => output,
            Ok(Answer::Refused(why)) => {
                return Err((Kind::Refusal, format!("SLIM's compiler refused it: {why}")));
            }
            Ok(Answer::Crashed(how)) => return Err((Kind::Crash, format!("SLIM crashed: {how}"))),
            Ok(Answer::TimedOut) => {
                return Err((Kind::TimeOut, "SLIM gave no answer in time".into()));
            }
            Err(error) => {
                return Ok(Verdict::Inconclusive(format!(
                    "SLIM could not be asked: {error}"
                )));
            }
        };
        let theirs = Listing::read(&output).ok_or_else(|| {
            (
                Kind::Garbage,
                format!(
                    "SLIM printed no state space, but {:?}",
                    both_ends(output.as_bytes())
                ),
            )
        })?;
        let mut successors = vec![BTreeSet::new(); ours.state_count()];
        for step in ours.transitions() {
            successors[step.from].insert(step.to);
        }
        compare_spaces(&ours, Counts::of(&successors), &theirs).or_else(|difference| {
            known::keeps_a_state_twice(&ours, &successors, &theirs)
                .then_some(Verdict::Known(known::STATE_KEPT_TWICE))
                .ok_or(difference)
        })
    }
}

fn compare_spaces(
    ours: &StateSpace,
    counts: Counts,
    theirs: &Listing<'_>,
) -> Result<Verdict, (Kind, String)> {
    if counts != theirs.counts() {
        let detail = format!(
            "states/transitions/final states: {counts} here, {} in SLIM",
            theirs.counts()
        );
        return Err((Kind::Counts, detail));
    }
    let same = |has_read_final_states| Verdict::Same {
        has_fired: counts.transitions > 0,
        has_read_final_states,
    };
    let ends = theirs.successors.iter().positions(BTreeSet::is_empty);
    let Some(ends) = ends
        .map(|end| theirs.state(end))
        .collect::<Option<Vec<_>>>()
    else {
        return Ok(same(false));
    };
    let mut classes = Classes::default();
    let own = ours
        .final_states()
        .iter()
        .map(|&end| classes.of(visible(&ours.state(end))))
        .counts();
    let other = ends.iter().map(|end| classes.of(visible(end))).counts();
    let surplus = classes
        .members
        .iter()
        .enumerate()
        .filter_map(|(class, state)| {
            let (own, other) = (own.get(&class), other.get(&class));
            (own != other).then(|| {
                format!(
                    "\nonly {}: {state}",
                    if own > other { "here" } else { "in SLIM" }
                )
            })
        });
    match surplus.take(6).collect::<String>() {
        lines if lines.is_empty() => Ok(same(true)),
        lines => Err((Kind::FinalStates, format!("the final states differ{lines}"))),
    }
}
