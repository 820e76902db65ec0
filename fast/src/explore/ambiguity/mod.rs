//! Looks for zero-step and initial rules that can end in several ways.
//!
//! The engine follows one of their paths. Here all are searched, depth first. Wherever there is a
//! choice, each alternative is first run to its end as the engine would, so a second outcome shows at
//! the choice that causes it, however many harmless ones follow.

mod choices;
mod queue;

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use hashbrown::HashSet;
use qlmntal_spec::{Process, model::StateSpace};

use self::choices::{Chooser, Form};
pub(super) use self::queue::Queue;
use super::record::Stored;
use crate::{
    Engine,
    compile::Phase,
    graph::{Graph, NodeId},
    limits::LimitReached,
};

/// A sample costs about this many nodes copied, which is some milliseconds, and then one part in
/// `SHARE` of the bytes of all successors that the exploration has encoded.
const LEAST_WORK: u64 = 500_000;
const SHARE: u64 = 50;

/// What a search for a second outcome has found.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct ZeroStepCheck {
    /// The first that it has met.
    pub ambiguity: Option<Ambiguity>,
    /// The places at which such rules were applied: the start, and states with such a step.
    pub places: usize,
    /// Those where all their paths were followed to one outcome.
    pub cleared: usize,
    /// What kept the first of the others from that.
    pub limit: Option<LimitReached>,
}

/// Two ways to end.
#[derive(Debug)]
#[non_exhaustive]
pub struct Ambiguity {
    /// The state and the rule of the step, or `None` at the start.
    pub step: Option<(usize, usize)>,
    /// The zero-step or initial rule whose match decides.
    pub rule: usize,
    /// They are not congruent.
    pub outcomes: [Process; 2],
}

impl Engine {
    /// Searches at the start and in the steps of a space that this engine has explored from `process`.
    /// Unless it is `thorough`, it ends after a small share of the exploration's work. It ends soon
    /// after `stop` is set. The space of another engine has no place to search.
    pub fn check_zero_steps(
        &self,
        process: &Process,
        space: &StateSpace,
        thorough: bool,
        stop: &AtomicBool,
    ) -> ZeroStepCheck {
        let (rules, mut check) = (&self.compiled, ZeroStepCheck::default());
        let has_any =
            rules.placements.has(Phase::ZeroSteps) || rules.placements.has(Phase::Initial);
        let Some(Stored {
            store,
            zero_step_states,
            ..
        }) = space.states().filter(|_| has_any)
        else {
            return check;
        };
        let mut symbols = rules.symbols.clone();
        let mut start = Graph::from_process(process, &mut symbols);
        start.drop_tokens(NodeId::TOP, |token| rules.placements.is_global(token));

        let max_work = self.settings.limits.max_work;
        let encoded = space.transition_count() * (store.memory() / store.len()) as u64;
        let mut left = LEAST_WORK + encoded / SHARE;
        let mut settings = self.settings.clone();
        settings.slim_note = None;
        if !thorough {
            // Trying a node is far cheaper than encoding one.
            settings.limits.max_work = max_work.min(16 * left);
        }
        // With zero-step rules no atoms are counted, so a state is a form in these very symbols.
        let mut chooser = Chooser::new(rules, &symbols, settings, stop);
        let states = zero_step_states.in_order();
        check.places = 1 + states.len();
        for place in [None].into_iter().chain(states.into_iter().map(Some)) {
            // No one place may starve the others.
            let allowed = if thorough { max_work } else { left / 2 };
            chooser.allow(allowed.min(max_work));
            let found = match place {
                None => at_start(&mut chooser, &start),
                Some(state) => in_steps(&mut chooser, state, store.get(state)),
            };
            match found {
                Ok(None) => check.cleared += 1,
                Ok(ambiguity) => return ZeroStepCheck { ambiguity, ..check },
                Err(limit) => check.limit = check.limit.or(Some(limit)),
            }
            left = left.saturating_sub(chooser.spent());
            if stop.load(Relaxed) || !thorough && left < LEAST_WORK / 100 {
                break;
            }
        }
        check
    }
}

type Found = Result<Option<Ambiguity>, LimitReached>;

fn at_start(chooser: &mut Chooser<'_>, start: &Graph) -> Found {
    let form = chooser.form(start)?;
    second_outcome(chooser, form, None)
}

fn in_steps(chooser: &mut Chooser<'_>, state: usize, form: &[u8]) -> Found {
    for (rule, reached) in chooser.steps(form)? {
        if let found @ Some(_) = second_outcome(chooser, reached, Some((state, rule)))? {
            return Ok(found);
        }
    }
    Ok(None)
}

fn second_outcome(chooser: &mut Chooser<'_>, form: Form, step: Option<(usize, usize)>) -> Found {
    let Some(mut fork) = first_fork(chooser, form)? else {
        return Ok(None);
    };
    // The two alternatives may differ only by the luck of a later choice, which is then the cause.
    chooser.allow_at_most(LEAST_WORK);
    while let Some(later) = (fork.alternatives.iter())
        .find_map(|(_, form)| first_fork(chooser, form.clone()).ok().flatten())
    {
        fork = later;
    }
    Ok(Some(Ambiguity {
        step,
        rule: fork.alternatives[1].0,
        outcomes: fork.outcomes.map(|form| chooser.process(&form)),
    }))
}

/// Two alternatives of one choice, each with its rule, and how the engine would end them.
struct Fork {
    alternatives: [(usize, Form); 2],
    outcomes: [Form; 2],
}

/// If the alternatives of every choice end alike, all paths do, by induction from their ends.
fn first_fork(chooser: &mut Chooser<'_>, form: Form) -> Result<Option<Fork>, LimitReached> {
    let (mut pending, mut seen) = (vec![form], HashSet::new());
    while let Some(form) = pending.pop() {
        if seen.contains(&form) {
            continue;
        }
        let (phase, alternatives) = chooser.zero_steps(&form)?;
        let [first, others @ ..] = &alternatives[..] else {
            continue;
        };
        if others.is_empty() {
            pending.push(first.1.clone());
            continue;
        }
        seen.insert(form);
        let expected = chooser.outcome(&first.1, phase)?;
        for other in others {
            let outcome = chooser.outcome(&other.1, phase)?;
            if outcome != expected {
                return Ok(Some(Fork {
                    alternatives: [first.clone(), other.clone()],
                    outcomes: [expected, outcome],
                }));
            }
        }
        pending.extend(alternatives.into_iter().rev().map(|(_, form)| form));
    }
    Ok(None)
}
