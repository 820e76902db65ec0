//! An exploration on the chosen engines, which shows its progress and ends at an interrupt.

use std::ops::ControlFlow;

use indicatif::HumanBytes;
use qlmntal_spec::model::{ExploreOptions, NoAnswer, Progress, StateSpace};

use crate::{
    cli::{
        engines::{AnyModel, Setup},
        failure::Failure,
        flags::Engines,
        interrupt,
        progress::Line,
        space_flags::{counts, limit_failure},
    },
    model::space::difference,
};

/// If both engines finished and were compared, whether they agree or else how they differ.
type Agreement = Option<Result<(), String>>;

/// With the model of the engine that answers.
pub(super) fn run(
    setup: &Setup<'_>,
    options: &ExploreOptions,
) -> Result<(StateSpace, AnyModel, Agreement), Failure> {
    let (engines, line) = (setup.flags.engines(), Line::new("exploring"));
    let watch = |prefix: &str, now: Progress| {
        line.set(format!(
            "{prefix}{}, {}",
            counts(now),
            HumanBytes(now.memory as u64)
        ));
        match interrupt::is_requested() {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    };
    let at_once = || Failure::limit("interrupted before the initial state was stored");
    let mut reference = None;
    if engines != Engines::Fast {
        let mut model = setup.model(Engines::Reference);
        let space = match model.explore(options, &mut |state| watch("reference: ", state.progress))
        {
            Err(NoAnswer::Budget) if interrupt::is_requested() => return Err(at_once()),
            space => space?,
        };
        if engines == Engines::Reference || limit_failure(&space, options).is_some() {
            return Ok((space, model, None));
        }
        reference = Some((space, model));
    }
    // Unlike the interface, this does not wait for a long step.
    let (engine, process) = (setup.fast(), &setup.program.process);
    let space =
        (engine.explore_watched(process, options, |now| watch("", now))).ok_or_else(at_once)?;
    let mut agreement = None;
    if let Some((expected, mut model)) =
        reference.filter(|_| limit_failure(&space, options).is_none())
    {
        line.set("comparing the engines".into());
        agreement = match difference(&space, &expected, &mut *model, options) {
            Err(NoAnswer::Budget) if interrupt::is_requested() => None,
            found => Some(found?.map_or(Ok(()), Err)),
        };
    }
    Ok((space, Box::new(engine.model(process)), agreement))
}
