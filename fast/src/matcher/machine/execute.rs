//! The loop that executes a plan, and backtracks. A negation runs the loop again.

use super::checks::{fits, has_parent, is_tethered, partner, port, reach};
use super::moves::{bind, inspect, spend, start_part};
use super::questions::Shortcuts;
use super::search::{FrameId, Goal, Halt, Mode, Search};
use super::stacks::{Machine, Match, Resume, Undo};
use super::{gates, guard, hollow, joins, sweep, weave};
use crate::compile::{Op, ScopeId, Slot};
use crate::graph::{NodeId, Port};

/// Searches must [`end`] in the reverse order of their beginning.
pub(crate) fn begin<'r, S: Shortcuts>(
    machine: &mut Machine<'r, S::Cursor>,
    shortcuts: &mut S,
    goal: Goal,
    mode: Mode,
) -> Search<'r> {
    let mut search = machine.push_search(goal, mode);
    shortcuts.on_begin(machine.level());
    match goal {
        Goal::Scope { .. } if search.scope.unpinned.is_empty() => {}
        Goal::Scope { .. } => hollow::release_imports(machine, &mut search),
        Goal::Anchored { anchor, .. } => start_part(machine, shortcuts, &mut search, 0, anchor),
        Goal::Part { part, anchor, .. } => {
            start_part(machine, shortcuts, &mut search, part, anchor);
            search.advancing = has_parent(machine, &search, search.scope.parts[part].anchor);
        }
    }
    search
}

/// Leaves the graph and the stacks as the search found them.
pub(crate) fn end<'r, S: Shortcuts>(
    machine: &mut Machine<'r, S::Cursor>,
    shortcuts: &mut S,
    search: Search<'r>,
) {
    machine.pop_search(&search);
    shortcuts.on_return(machine.level());
}

/// Runs to the next match. The stacks then describe it.
pub(crate) fn next_match<'r, S: Shortcuts>(
    machine: &mut Machine<'r, S::Cursor>,
    shortcuts: &mut S,
    search: &mut Search<'r>,
) -> Result<bool, Halt> {
    let mut advancing = std::mem::replace(&mut search.advancing, false);
    loop {
        while !advancing {
            if !machine.has_choice(search) {
                return Ok(false);
            }
            advancing = backtrack(machine, shortcuts, search)?;
        }
        let op = search.scope.code[search.pc as usize];
        search.pc += 1;
        advancing = match op {
            Op::Scan { slot, scans_left } => scan(machine, shortcuts, search, slot, scans_left),
            Op::TakeToken(slot) => {
                let host = machine.vacancy(search, slot).host;
                let token = machine.graph.list(host, search.scope[slot].symbol).first;
                token != NodeId::NONE && bind(machine, shortcuts, search, slot, token)
            }
            Op::Follow { from, to } => {
                let Port { node, index } = partner(machine, search, from);
                index == to.port
                    && fits(machine, search, to.slot, node)
                    && bind(machine, shortcuts, search, to.slot, node)
            }
            Op::Climb { from, to } => {
                let parent = machine.graph.parent(machine.node(search, from));
                parent != NodeId::TOP
                    && fits(machine, search, to, parent)
                    && bind(machine, shortcuts, search, to, parent)
            }
            Op::CheckLink(from, to) => partner(machine, search, from) == port(machine, search, to),
            Op::CheckParent(slot) => has_parent(machine, search, slot),
            Op::CheckJoin(end) => joins::check_port(machine, search, end),
            Op::Inspect(slot) => inspect(machine, shortcuts, search, slot),
            Op::ListLinks { .. } => gates::station_from(machine, search, search.frame)?,
            Op::CheckEmpty(slot) => machine.graph.child_count(machine.node(search, slot)) == 0,

            // A part alone knows nothing from outside it, and errs towards a match.
            Op::Test { local: false, .. } | Op::CheckTether(_) if search.is_in_lone_part() => true,
            Op::Reach(slot) if search.is_in_lone_part() => {
                scan(machine, shortcuts, search, slot, u32::MAX)
            }
            Op::Reach(slot) => reach(machine, search, slot)
                .is_some_and(|node| bind(machine, shortcuts, search, slot, node)),
            Op::CheckTether(index) => is_tethered(machine, search, index),
            Op::TakeValue(index) => guard::take_value(machine, shortcuts, search, index),
            Op::Test { index, .. } => guard::passes(machine, search, index),

            Op::Enrol => weave::enrol(machine, search),
            Op::Weave(product) => weave::start(machine, shortcuts, search, product)?,
            Op::CheckCrossed => weave::crossed_are_empty(machine, search),
            Op::EndOfProduct => {
                let sweep = machine.frames[search.frame as usize].sweep;
                weave::go_on(
                    machine,
                    shortcuts,
                    search,
                    sweep.expect("a product is never a goal"),
                )?
            }

            Op::CheckMirror(slot) => !shortcuts.is_mirror_image(machine, search, slot),
            Op::CheckSupply => shortcuts.can_complete(machine, search)?,
            Op::CheckStock(copies) => shortcuts.in_stock(machine, search, copies)?,

            Op::Nest(part) => hollow::nest_part(machine, search, part),
            Op::Relocate(slot) => {
                !hollow::is_hollow(search, slot) || scan(machine, shortcuts, search, slot, u32::MAX)
            }
            Op::Furnish(slot) => hollow::furnish(machine, shortcuts, search, slot),

            Op::Repeat(copies) => sweep::start(machine, shortcuts, search, copies)?,
            Op::Forbid(negation) => holds(machine, shortcuts, negation, search.frame)?,
            Op::Defer { negation, early } => {
                if early && let Some(verdict) = shortcuts.foresee(machine, search, negation)? {
                    verdict
                } else {
                    machine.deferred.push((negation, search.frame));
                    true
                }
            }

            Op::EndOfPart if !search.is_in_lone_part() => true,
            Op::EndOfPart | Op::End => {
                if let Some(sweep) = machine.frames[search.frame as usize].sweep {
                    sweep::go_on(machine, shortcuts, search, sweep)?
                } else if joins::waiting_are_parted(machine, search)
                    && deferred_hold(machine, shortcuts, search)?
                {
                    return Ok(true);
                } else {
                    false
                }
            }
        };
    }
}

fn backtrack<'r, S: Shortcuts>(
    machine: &mut Machine<'r, S::Cursor>,
    shortcuts: &mut S,
    search: &mut Search<'r>,
) -> Result<bool, Halt> {
    spend(machine, shortcuts, search)?;
    let resume = machine.pop_choice();
    shortcuts.on_return(machine.level());
    match resume {
        Resume::Scan {
            frame,
            pc,
            slot,
            cursor,
        } => {
            machine.jump(search, frame, pc);
            Ok(choose(machine, shortcuts, search, slot, cursor))
        }
        Resume::Pass(sweep, anchor) => Ok(shortcuts.may_pass(machine, search, sweep, anchor)?
            && sweep::go_on(machine, shortcuts, search, sweep)?),
        Resume::Gates {
            frame,
            pc,
            target,
            next,
            end,
        } => {
            machine.jump(search, frame, pc);
            Ok(gates::choose(machine, search, target, next..end)
                && gates::station_from(machine, search, target + 1)?)
        }
        Resume::Stop(sweep) => {
            search.tried += 1;
            Ok(sweep::stop(machine, shortcuts, search, sweep))
        }
    }
}

#[inline]
fn scan<S: Shortcuts>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &mut S,
    search: &mut Search<'_>,
    slot: Slot,
    scans_left: u32,
) -> bool {
    let vacancy = machine.vacancy(search, slot);
    let cursor = shortcuts.candidates(machine, search, vacancy, scans_left);
    choose(machine, shortcuts, search, slot, cursor)
}

/// Binds the next candidate, and leaves the rest as a choice.
#[inline]
fn choose<S: Shortcuts>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &mut S,
    search: &mut Search<'_>,
    slot: Slot,
    mut cursor: S::Cursor,
) -> bool {
    let vacancy = machine.vacancy(search, slot);
    let Some(node) = shortcuts.next_candidate(machine, search, vacancy, &mut cursor) else {
        return false;
    };
    if !S::is_spent(cursor) {
        machine.push_choice(Resume::Scan {
            frame: search.frame,
            pc: search.pc,
            slot,
            cursor,
        });
    }
    shortcuts.on_choose(machine, cursor);
    bind(machine, shortcuts, search, slot, node)
}

#[inline]
fn deferred_hold<S: Shortcuts>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &mut S,
    search: &Search<'_>,
) -> Result<bool, Halt> {
    // The last are those of the outermost scope, which fail most often.
    for index in (search.start.deferred as usize..machine.deferred.len()).rev() {
        let (negation, owner) = machine.deferred[index];
        if !shortcuts.is_known_to_hold(machine, negation, owner) {
            if !holds(machine, shortcuts, negation, owner)? {
                return Ok(false);
            }
            shortcuts.on_hold(machine.level(), negation, owner);
        }
    }
    Ok(true)
}

/// (NegCond): a negation holds if its pattern has no match in what the head leaves.
fn holds<S: Shortcuts>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &mut S,
    negation: ScopeId,
    owner: FrameId,
) -> Result<bool, Halt> {
    let violation = find_violation(machine, shortcuts, negation, owner)?;
    let ended = violation.map(|search| end(machine, shortcuts, search));
    Ok(ended.is_none())
}

/// A search that stands at a match of the negated pattern, which the caller must end.
pub(crate) fn find_violation<'r, S: Shortcuts>(
    machine: &mut Machine<'r, S::Cursor>,
    shortcuts: &mut S,
    scope: ScopeId,
    owner: FrameId,
) -> Result<Option<Search<'r>>, Halt> {
    if let Some(anchor) = shortcuts.suspect(machine, scope, owner) {
        let goal = Goal::Anchored {
            scope,
            owner,
            anchor,
        };
        if let Some(search) = find(machine, shortcuts, goal, &any_match)? {
            shortcuts.on_violation(machine, &search);
            return Ok(Some(search));
        }
    }
    let owner = Some(owner);
    let found = find(machine, shortcuts, Goal::Scope { scope, owner }, &any_match)?;
    if let Some(search) = &found {
        shortcuts.on_violation(machine, search);
    }
    Ok(found)
}

/// A search that stands at a wanted match, which the caller must end.
pub(crate) fn find<'r, S: Shortcuts>(
    machine: &mut Machine<'r, S::Cursor>,
    shortcuts: &mut S,
    goal: Goal,
    wanted: &impl Fn(Match<'_, S::Cursor>) -> bool,
) -> Result<Option<Search<'r>>, Halt> {
    match find_in(machine, shortcuts, goal, Mode::Quick, wanted) {
        Err(Halt::GaveUp) => find_in(machine, shortcuts, goal, Mode::Thorough, wanted),
        outcome => outcome,
    }
}

/// As [`find`], in one mode.
pub(crate) fn find_in<'r, S: Shortcuts>(
    machine: &mut Machine<'r, S::Cursor>,
    shortcuts: &mut S,
    goal: Goal,
    mode: Mode,
    wanted: &impl Fn(Match<'_, S::Cursor>) -> bool,
) -> Result<Option<Search<'r>>, Halt> {
    let mut search = begin(machine, shortcuts, goal, mode);
    loop {
        match next_match(machine, shortcuts, &mut search) {
            Ok(true) if wanted(machine.found().1) => return Ok(Some(search)),
            Ok(true) => {}
            outcome => {
                end(machine, shortcuts, search);
                return outcome.map(|_| None);
            }
        }
    }
}

pub(crate) fn exists<S: Shortcuts>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &mut S,
    goal: Goal,
) -> Result<bool, Halt> {
    let found = find(machine, shortcuts, goal, &any_match)?;
    let ended = found.map(|search| end(machine, shortcuts, search));
    Ok(ended.is_some())
}

/// Ends a search that stands at a match, and returns the outermost nodes of that match.
pub(crate) fn witness<'r, S: Shortcuts>(
    machine: &mut Machine<'r, S::Cursor>,
    shortcuts: &mut S,
    search: Search<'r>,
) -> Vec<NodeId> {
    let graph = &machine.graph;
    let taken = machine.trail[search.start.trail as usize..].iter();
    let outermost = taken.filter_map(|undo| match *undo {
        Undo::Taken(node) if graph.detached_by(graph.parent(node)) < search.stamp => Some(node),
        _ => None,
    });
    let nodes = outermost.collect();
    end(machine, shortcuts, search);
    nodes
}

pub(crate) fn any_match<C>(_: Match<'_, C>) -> bool {
    true
}
