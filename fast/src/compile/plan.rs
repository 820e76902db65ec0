//! Lays out a scope's code: its parts, then its quantifiers, each check as early as it is decided.

use super::code::Op;
use super::draft::{Draft, Drafts};
use super::ids::{End, ScopeId, Slot};
use super::schedule::{Schedule, Source};
use super::scope::{Kind, Probe, Scope};
use super::{analysis, key, mirror, part};

/// Plans a scope and all within it. `nests` says that some negation of the rule has a hollow import.
pub(super) fn plan(drafts: &mut Drafts, id: ScopeId, nests: bool) {
    for child in drafts[id].children.clone() {
        plan(drafts, child, nests);
    }
    let part_codes = part::split(&mut drafts[id]);
    drafts[id].mirrors = mirror::mirrors(drafts, &drafts[id]);
    let paired = analysis::mark_greedy(drafts, id);
    let mut schedule = Schedule::new(&drafts[id]);
    let part_codes = part_codes
        .into_iter()
        .enumerate()
        .map(|(part, code)| schedule.part(part, code))
        .collect();
    let (code, starts) = Layout::new(drafts, id, schedule).lay_out(part_codes, &paired, nests);

    let scope = &mut drafts[id];
    scope.plan.code = code;
    for (part, start) in scope.plan.parts.iter_mut().zip(starts) {
        part.start = start;
    }
    count_scans(scope);
    add_probes(scope);
    key::find_keys(scope);
    analysis::summarise(drafts, id);
}

fn count_scans(scope: &mut Scope) {
    // A choice inside another membrane is mostly among few.
    let (mut in_imports, mut inside) = (0_u32, vec![0; scope.vars.len()]);
    let mut code = std::mem::take(&mut scope.plan.code);
    for op in code.iter_mut().rev() {
        match op {
            Op::Repeat(_) => in_imports = u32::MAX,
            Op::Scan { slot, scans_left } => {
                let host = scope[*slot].parent;
                match scope.is_import(host) {
                    true => in_imports = in_imports.saturating_add(1),
                    false => inside[host.index()] += 1,
                }
                *scans_left = in_imports.saturating_add(inside[host.index()]);
            }
            _ => {}
        }
    }
    scope.plan.code = code;
}

fn add_probes(scope: &mut Scope) {
    for (position, &op) in scope.plan.code.iter().enumerate() {
        let Op::Scan { slot, .. } = op else { continue };
        let (mut met, mut probe) = (vec![slot], Vec::new());
        let is_forced = |op: &&Op| !matches!(op, Op::Scan { .. } | Op::EndOfPart);
        for op in scope.plan.code[position + 1..].iter().take_while(is_forced) {
            if let Op::Follow { from, to } = *op
                && let Some(number) = met.iter().position(|&slot| slot == from.slot)
                && probe.len() < Probe::MAX
            {
                probe.push(Probe {
                    from: number,
                    port: from.port,
                    meets: (scope[to.slot].symbol, to.port),
                });
                met.push(to.slot);
            }
        }
        if probe.iter().any(|step| step.from > 0) {
            scope.vars[slot.index()].probe = probe;
        }
    }
}

struct Layout<'a> {
    scope: &'a Draft,
    schedule: Schedule<'a>,
    /// Each quantifier, with the part that encloses it if one does.
    children: Vec<(&'a Draft, Option<usize>)>,
    /// The membranes without a context that are not yet checked to be empty.
    unchecked: Vec<Slot>,
    /// For each membrane, the number of quantifiers whose copies are still to be taken from it.
    reached_by: Vec<usize>,
    code: Vec<Op>,
}

impl<'a> Layout<'a> {
    fn new(drafts: &'a Drafts, id: ScopeId, schedule: Schedule<'a>) -> Self {
        let scope = &drafts[id];
        let mut children: Vec<_> = drafts
            .children_of(id)
            .map(|child| {
                let is_supplied = |&part: &usize| schedule.supplies(Source::Part(part), child);
                (child, enclosing_part(scope, child).filter(is_supplied))
            })
            .collect();
        // Copies that span parts are chosen last, and what they leave in a part is open until then.
        let mut shared = vec![false; scope.plan.parts.len()];
        let mut reached_by = vec![0; scope.vars.len()];
        for (child, part) in children.iter().filter(|(child, _)| child.is_copies()) {
            for host in child.outer_hosts() {
                reached_by[host.index()] += 1;
                if part.is_none() && !scope.is_import(host) {
                    shared[scope[host].part] = true;
                }
            }
        }
        // So is what late values and the cells of a grid leave.
        let crossed = scope.slots().filter(|&slot| scope[slot].crossed);
        for host in scope
            .late_values()
            .map(|(_, typed)| typed.host)
            .chain(crossed)
        {
            reached_by[host.index()] += 1;
            if !scope.is_import(host) {
                shared[scope[host].part] = true;
            }
        }
        for (_, part) in &mut children {
            *part = part.filter(|&part| !shared[part]);
        }
        children.sort_by_key(|(child, _)| child.hosts.is_empty() || child.product().is_some());

        let closed = scope
            .own_slots()
            .filter(|&slot| scope[slot].is_membrane && !scope[slot].open);
        let unchecked = closed.chain(scope.plan.unpinned.iter().copied()).collect();
        Self {
            scope,
            schedule,
            children,
            unchecked,
            reached_by,
            code: Vec::new(),
        }
    }

    /// Returns the code, and where each part goes on after its root.
    fn lay_out(
        mut self,
        part_codes: Vec<Vec<Op>>,
        paired: &[ScopeId],
        nests: bool,
    ) -> (Vec<Op>, Vec<u32>) {
        let scope = self.scope;
        let pinned =
            |negation: &Draft| negation.plan.unpinned.is_empty() && !paired.contains(&negation.id);
        let needs_no_part =
            |negation: &Draft| negation.outer_hosts().all(|host| scope.is_import(host));
        let mut negations = self.quantifiers(None, false);

        for &slot in &scope.plan.unpinned {
            self.code.extend([Op::Relocate(slot), Op::Furnish(slot)]);
        }
        if !scope.is_copies() {
            if scope.plan.parts.len() > 1 {
                self.code.push(Op::CheckSupply);
            }
            let is_ready = |negation: &mut &Draft| {
                pinned(negation)
                    && needs_no_part(negation)
                    && self.schedule.supplies(Source::Outside, negation)
            };
            let ready: Vec<_> = negations.extract_if(.., is_ready).collect();
            self.defer(ready, true);
        }

        let mut starts = Vec::new();
        for (index, code) in part_codes.into_iter().enumerate() {
            starts.push(self.code.len() as u32 + 1);
            self.code.extend(code);
            let mirrors = scope
                .mirrors
                .iter()
                .filter(|&&slot| scope[slot].part == index);
            self.code.extend(mirrors.map(|&slot| Op::CheckMirror(slot)));
            self.code.extend(nests.then_some(Op::Nest(index)));
            self.repeat(Some(index));
            let enclosed = self.quantifiers(Some(index), false);
            self.code
                .extend(enclosed.iter().map(|negation| Op::Forbid(negation.id)));
            self.code.push(Op::EndOfPart);
        }

        self.code.extend(self.schedule.rest());
        for (_, typed) in scope.late_values() {
            self.reached_by[typed.host.index()] -= 1;
        }
        let may_be_joined = |end: &End| {
            let membrane = &scope[scope[end.slot].parent];
            !membrane.open || membrane.is_listed
        };
        self.code
            .extend(scope.loose_ends().filter(may_be_joined).map(Op::CheckJoin));
        self.defer(negations.extract_if(.., |negation| pinned(negation)), true);
        if scope.plan.cell.as_ref().is_some_and(|cell| !cell.is_whole) {
            self.code.push(Op::Enrol);
        }
        self.repeat(None);
        let has_grid = (self.children.iter()).any(|(child, _)| {
            child.plan.has_product && child.plan.cell.is_some() && child.product().is_none()
        });
        if has_grid {
            self.code.push(Op::CheckCrossed);
        }
        if has_grid || !scope.plan.listed.is_empty() && !scope.lists_late() {
            self.code.push(Op::ListLinks { in_cells: has_grid });
        }
        for negation in negations {
            // The rest of the head may yet fill or pin a hollow membrane of an enclosing scope.
            let complete = negation
                .plan
                .unpinned
                .iter()
                .all(|&slot| !scope.is_import(negation.origin(slot)));
            self.defer(
                [negation],
                complete && scope.is_copies() && !scope.vars.iter().any(|var| var.crossed),
            );
        }
        self.code.push(if scope.product().is_some() {
            Op::EndOfProduct
        } else {
            Op::End
        });
        (self.code, starts)
    }

    fn quantifiers(&self, part: Option<usize>, copies: bool) -> Vec<&'a Draft> {
        let wanted = self
            .children
            .iter()
            .filter(|(child, own)| *own == part && child.is_copies() == copies);
        wanted.map(|&(child, _)| child).collect()
    }

    fn defer(&mut self, negations: impl IntoIterator<Item = &'a Draft>, early: bool) {
        let op = |negation: &Draft| Op::Defer {
            negation: negation.id,
            early: early && negation.persistent,
        };
        self.code.extend(negations.into_iter().map(op));
    }

    /// Chooses the copies that `part` encloses, or all others.
    fn repeat(&mut self, part: Option<usize>) {
        let repeats = self.quantifiers(part, true);
        self.check_empty(part);
        let mandatory = repeats.iter().skip(1).filter(|child| child.bounds().0 > 0);
        self.code
            .extend(mandatory.map(|child| Op::CheckStock(child.id)));
        for child in repeats {
            self.code.push(match child.product() {
                Some(_) => Op::Product(child.id),
                None => Op::Repeat(child.id),
            });
            child
                .outer_hosts()
                .for_each(|host| self.reached_by[host.index()] -= 1);
            self.check_empty(part);
        }
    }

    fn check_empty(&mut self, part: Option<usize>) {
        let done = |slot: &mut Slot| {
            self.reached_by[slot.index()] == 0
                && part.is_none_or(|part| self.scope[*slot].part == part)
        };
        self.code
            .extend(self.unchecked.extract_if(.., done).map(Op::CheckEmpty));
    }
}

/// The part whose own membranes hold all that `child` matches or looks at.
fn enclosing_part(scope: &Draft, child: &Draft) -> Option<usize> {
    if child.plan.cell.is_some() || child.plan.leader.is_some() {
        return None;
    }
    let looks_around = child.kind == Kind::Negation || !child.hints.monotone;
    let mut parts = child.outer_hosts().map(|host| {
        if scope.is_import(host) {
            return None;
        }
        let mut outermost = host;
        while !scope.is_import(scope[outermost].parent) {
            outermost = scope[outermost].parent;
        }
        // A negation may look at the siblings of a hollow membrane (D5).
        (scope[outermost].pinned || !looks_around).then_some(scope[host].part)
    });
    let first = parts.next()??;
    parts.all(|part| part == Some(first)).then_some(first)
}
