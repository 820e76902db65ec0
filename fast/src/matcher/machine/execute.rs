//! The loop that executes a plan, and backtracks. A negation runs the loop again.

use super::checks::{fits, has_parent, is_anchored, partner, port, reach};
use super::moves::{bind, inspect, spend, start_part};
use super::query::{Goal, Halt, Mode, Query};
use super::questions::Shortcuts;
use super::stacks::{Machine, Match, Resume, Undo};
use super::{arguments, guard, hollow, joins, products, sweep};
use crate::compile::{FrameId, Op, ScopeId, Slot};
use crate::graph::{NodeId, Port};

/// Queries must [`end`] in the reverse order of their beginning.
pub(crate) fn begin<'r, S: Shortcuts>(
    machine: &mut Machine<'r, S::Cursor>,
    shortcuts: &mut S,
    goal: Goal,
    mode: Mode,
) -> Query<'r> {
    let mut query = machine.push_query(goal, mode);
    shortcuts.on_begin(machine.level());
    match goal {
        Goal::Scope { .. } if query.scope.plan.unpinned.is_empty() => {}
        Goal::Scope { .. } => hollow::release_imports(machine, &mut query),
        Goal::Rooted { root, .. } => start_part(machine, shortcuts, &mut query, 0, root),
        Goal::Part { part, root, .. } => {
            start_part(machine, shortcuts, &mut query, part, root);
            query.advancing = has_parent(machine, &query, query.scope.plan.parts[part].root);
        }
    }
    query
}

/// Leaves the graph and the stacks as the query found them.
pub(crate) fn end<'r, S: Shortcuts>(
    machine: &mut Machine<'r, S::Cursor>,
    shortcuts: &mut S,
    query: Query<'r>,
) {
    machine.pop_query(&query);
    shortcuts.on_return(machine.level());
}

/// Runs to the next match. The stacks then describe it.
pub(crate) fn next_match<'r, S: Shortcuts>(
    machine: &mut Machine<'r, S::Cursor>,
    shortcuts: &mut S,
    query: &mut Query<'r>,
) -> Result<bool, Halt> {
    let mut advancing = std::mem::replace(&mut query.advancing, false);
    loop {
        while !advancing {
            if !machine.has_choice(query) {
                return Ok(false);
            }
            advancing = backtrack(machine, shortcuts, query)?;
        }
        let op = query.scope.plan.code[query.pc as usize];
        query.pc += 1;
        advancing = match op {
            Op::Scan { slot, scans_left } => scan(machine, shortcuts, query, slot, scans_left),
            Op::TakeNullary(slot) => {
                let host = machine.vacancy(query, slot).host;
                let atom = machine.graph.list(host, query.scope[slot].symbol).first;
                atom != NodeId::NONE && bind(machine, shortcuts, query, slot, atom)
            }
            Op::Follow { from, to } => {
                let Port { node, index } = partner(machine, query, from);
                index == to.port
                    && fits(machine, query, to.slot, node)
                    && bind(machine, shortcuts, query, to.slot, node)
            }
            Op::Climb { from, to } => {
                let parent = machine.graph.parent(machine.node(query, from));
                parent != NodeId::TOP
                    && fits(machine, query, to, parent)
                    && bind(machine, shortcuts, query, to, parent)
            }
            Op::CheckLink(from, to) => partner(machine, query, from) == port(machine, query, to),
            Op::CheckParent(slot) => has_parent(machine, query, slot),
            Op::CheckJoin(end) => joins::check_port(machine, query, end),
            Op::Inspect(slot) => inspect(machine, shortcuts, query, slot),
            Op::ListLinks { .. } => arguments::cut_from(machine, query, query.frame)?,
            Op::CheckEmpty(slot) => machine.graph.child_count(machine.node(query, slot)) == 0,

            // A part alone knows nothing from outside it, and errs towards a match.
            Op::Test { local: false, .. } | Op::CheckAnchor(_) if query.is_in_lone_part() => true,
            Op::Reach(slot) if query.is_in_lone_part() => {
                scan(machine, shortcuts, query, slot, u32::MAX)
            }
            Op::Reach(slot) => reach(machine, query, slot)
                .is_some_and(|node| bind(machine, shortcuts, query, slot, node)),
            Op::CheckAnchor(index) => is_anchored(machine, query, index),
            Op::TakeValue(index) => guard::take_value(machine, shortcuts, query, index),
            Op::Test { index, .. } => guard::passes(machine, query, index),

            Op::Enrol => products::enrol(machine, query),
            Op::Product(product) => products::start(machine, shortcuts, query, product)?,
            Op::CheckCrossed => products::crossed_are_empty(machine, query),
            Op::EndOfProduct => {
                let sweep = machine.frames[query.frame as usize].sweep;
                products::go_on(
                    machine,
                    shortcuts,
                    query,
                    sweep.expect("a product is never a goal"),
                )?
            }

            Op::CheckMirror(slot) => !shortcuts.is_mirror_image(machine, query, slot),
            Op::CheckSupply => shortcuts.can_complete(machine, query)?,
            Op::CheckStock(copies) => shortcuts.in_stock(machine, query, copies)?,

            Op::Nest(part) => hollow::nest_part(machine, query, part),
            Op::Relocate(slot) => {
                !hollow::is_hollow(query, slot) || scan(machine, shortcuts, query, slot, u32::MAX)
            }
            Op::Furnish(slot) => hollow::furnish(machine, shortcuts, query, slot),

            Op::Repeat(copies) => sweep::start(machine, shortcuts, query, copies)?,
            Op::Forbid(negation) => holds(machine, shortcuts, negation, query.frame)?,
            Op::Defer { negation, early } => {
                if early && let Some(verdict) = shortcuts.foresee(machine, query, negation)? {
                    verdict
                } else {
                    machine.deferred.push((negation, query.frame));
                    true
                }
            }

            Op::EndOfPart if !query.is_in_lone_part() => true,
            Op::EndOfPart | Op::End => {
                if let Some(sweep) = machine.frames[query.frame as usize].sweep {
                    sweep::go_on(machine, shortcuts, query, sweep)?
                } else if joins::waiting_are_parted(machine, query)
                    && deferred_hold(machine, shortcuts, query)?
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
    query: &mut Query<'r>,
) -> Result<bool, Halt> {
    spend(machine, shortcuts, query)?;
    let resume = machine.pop_choice();
    shortcuts.on_return(machine.level());
    match resume {
        Resume::Scan {
            frame,
            pc,
            slot,
            cursor,
        } => {
            machine.jump(query, frame, pc);
            Ok(choose(machine, shortcuts, query, slot, cursor))
        }
        Resume::Pass(sweep, root) => Ok(shortcuts.may_pass(machine, query, sweep, root)?
            && sweep::go_on(machine, shortcuts, query, sweep)?),
        Resume::Cuts {
            frame,
            pc,
            target,
            next,
            end,
        } => {
            machine.jump(query, frame, pc);
            Ok(arguments::choose(machine, query, target, next..end)
                && arguments::cut_from(machine, query, target + 1)?)
        }
        Resume::Stop(sweep) => {
            query.tried += 1;
            Ok(sweep::stop(machine, shortcuts, query, sweep))
        }
    }
}

#[inline]
fn scan<S: Shortcuts>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &mut S,
    query: &mut Query<'_>,
    slot: Slot,
    scans_left: u32,
) -> bool {
    let vacancy = machine.vacancy(query, slot);
    let cursor = shortcuts.candidates(machine, query, vacancy, scans_left);
    choose(machine, shortcuts, query, slot, cursor)
}

/// Binds the next candidate, and leaves the rest as a choice.
#[inline]
fn choose<S: Shortcuts>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &mut S,
    query: &mut Query<'_>,
    slot: Slot,
    mut cursor: S::Cursor,
) -> bool {
    let vacancy = machine.vacancy(query, slot);
    let Some(node) = shortcuts.next_candidate(machine, query, vacancy, &mut cursor) else {
        return false;
    };
    if !S::is_spent(cursor) {
        machine.push_choice(Resume::Scan {
            frame: query.frame,
            pc: query.pc,
            slot,
            cursor,
        });
    }
    shortcuts.on_choose(machine, cursor);
    bind(machine, shortcuts, query, slot, node)
}

#[inline]
fn deferred_hold<S: Shortcuts>(
    machine: &mut Machine<'_, S::Cursor>,
    shortcuts: &mut S,
    query: &Query<'_>,
) -> Result<bool, Halt> {
    // The last are those of the outermost scope, which fail most often.
    for index in (query.start.deferred as usize..machine.deferred.len()).rev() {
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
    let ended = violation.map(|query| end(machine, shortcuts, query));
    Ok(ended.is_none())
}

/// A query that stands at a match of the negated pattern, which the caller must end.
pub(crate) fn find_violation<'r, S: Shortcuts>(
    machine: &mut Machine<'r, S::Cursor>,
    shortcuts: &mut S,
    scope: ScopeId,
    owner: FrameId,
) -> Result<Option<Query<'r>>, Halt> {
    if let Some(root) = shortcuts.suspect(machine, scope, owner) {
        let goal = Goal::Rooted { scope, owner, root };
        if let Some(query) = find(machine, shortcuts, goal, &any_match)? {
            shortcuts.on_violation(machine, &query);
            return Ok(Some(query));
        }
    }
    let owner = Some(owner);
    let found = find(machine, shortcuts, Goal::Scope { scope, owner }, &any_match)?;
    if let Some(query) = &found {
        shortcuts.on_violation(machine, query);
    }
    Ok(found)
}

/// A query that stands at a wanted match, which the caller must end.
pub(crate) fn find<'r, S: Shortcuts>(
    machine: &mut Machine<'r, S::Cursor>,
    shortcuts: &mut S,
    goal: Goal,
    wanted: &impl Fn(Match<'_, S::Cursor>) -> bool,
) -> Result<Option<Query<'r>>, Halt> {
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
) -> Result<Option<Query<'r>>, Halt> {
    let mut query = begin(machine, shortcuts, goal, mode);
    loop {
        match next_match(machine, shortcuts, &mut query) {
            Ok(true) if wanted(machine.found().1) => return Ok(Some(query)),
            Ok(true) => {}
            outcome => {
                end(machine, shortcuts, query);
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
    let ended = found.map(|query| end(machine, shortcuts, query));
    Ok(ended.is_some())
}

/// Ends a query that stands at a match, and returns the outermost nodes of that match.
pub(crate) fn witness<'r, S: Shortcuts>(
    machine: &mut Machine<'r, S::Cursor>,
    shortcuts: &mut S,
    query: Query<'r>,
) -> Vec<NodeId> {
    let graph = &machine.graph;
    let taken = machine.trail[query.start.trail as usize..].iter();
    let outermost = taken.filter_map(|undo| match *undo {
        Undo::Taken(node) if graph.detached_by(graph.parent(node)) < query.stamp => Some(node),
        _ => None,
    });
    let nodes = outermost.collect();
    end(machine, shortcuts, query);
    nodes
}

pub(crate) fn any_match<C>(_: Match<'_, C>) -> bool {
    true
}
