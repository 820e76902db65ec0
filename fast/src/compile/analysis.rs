//! Facts about scopes on which the matcher's shortcuts rest.

use super::code::Op;
use super::draft::{Draft, Drafts};
use super::hints::{Claim, Need, ValueClaim};
use super::ids::{ScopeId, Slot};
use super::scope::{Kind, Var};

/// Works out, from the outside in, which membranes are sure to have an id atom in or below them.
pub(super) fn propagate_pins(drafts: &mut Drafts, id: ScopeId) {
    let scope = &drafts[id];
    let imports: Vec<_> = scope
        .slots()
        .filter_map(|slot| Some((slot, scope[slot].origin()?)))
        .collect();
    for &(slot, origin) in &imports {
        let (source, origin) = drafts[id]
            .crossing(slot)
            .unwrap_or((drafts[id].parent, origin));
        let pinned = drafts[source][origin].pinned;
        drafts[id][slot].pinned = pinned;
        if !pinned && drafts[id].kind == Kind::Negation {
            drafts[id].plan.unpinned.push(slot);
        }
    }
    let scope = &mut drafts[id];
    scope.frame.imports = imports;
    for slot in scope.slots().rev() {
        let Var { parent, pinned, .. } = scope[slot];
        scope[parent].pinned |= pinned;
    }
    for child in scope.children.clone() {
        propagate_pins(drafts, child);
    }
}

pub(super) fn has_unpinned(drafts: &Drafts, id: ScopeId) -> bool {
    let mut children = drafts.children_of(id);
    !drafts[id].plan.unpinned.is_empty() || children.any(|child| has_unpinned(drafts, child.id))
}

/// Marks the copies that have a negation of the same pattern beside them, whether it comes from a
/// shorthand or is written out, and returns those negations.
pub(super) fn mark_greedy(drafts: &mut Drafts, id: ScopeId) -> Vec<ScopeId> {
    let mut paired = Vec::new();
    for copies in drafts[id].children.clone() {
        let negates_it = |other: &&Draft| {
            other.kind == Kind::Negation && same_pattern(drafts, &drafts[copies], other)
        };
        let find = || drafts.children_of(id).find(negates_it);
        if let Some(Some(negation)) = drafts[copies].is_copies().then(find) {
            paired.push(negation.id);
            drafts[copies].hints.greedy = drafts[copies].persistent;
        }
    }
    paired
}

fn same_pattern(drafts: &Drafts, one: &Draft, other: &Draft) -> bool {
    fn written(var: &Var) -> impl PartialEq + '_ {
        (
            var.symbol,
            var.parent,
            var.origin(),
            &var.links,
            (var.open, var.is_listed, var.rule_set, var.must_be_stable),
            var.crossed,
        )
    }
    let in_head = |scope: &Draft| {
        let children = drafts.children_of(scope.id);
        children.filter(|child| !child.hosts.is_empty())
    };
    let (own, theirs) = (&one.plan, &other.plan);
    one.hosts == other.hosts && !(own.has_product || theirs.has_product) && (&own.typed, &own.tests, &own.anchors) == (&theirs.typed, &theirs.tests, &theirs.anchors) && (&own.listed, &own.arguments) == (&theirs.listed, &theirs.arguments)
        // Copies borrow for their body too.
        && one.frame.borrowed.starts_with(&other.frame.borrowed)
        && (one.vars.iter().map(written))
            .eq(other.vars.iter().map(written))
        && in_head(one).count() == in_head(other).count()
        && in_head(one)
            .zip(in_head(other))
            .all(|(one, other)| one.kind == other.kind && same_pattern(drafts, one, other))
}

/// Fills in what follows from a scope's code and from the scopes within it.
pub(super) fn summarise(drafts: &mut Drafts, id: ScopeId) {
    let scope = &drafts[id];
    let copies = || drafts.children_of(id).filter(|child| child.is_copies());

    let mut claims: Vec<_> = scope
        .outer_slots()
        .map(|slot| Claim {
            scope: id,
            slot,
            symbol: scope[slot].symbol,
            host: scope[slot].parent,
        })
        .collect();
    let mut needs: Vec<Need> = Vec::new();
    for &Claim { host, symbol, .. } in &claims {
        match needs
            .iter_mut()
            .find(|need| (need.host, need.symbol) == (host, symbol))
        {
            Some(need) => need.count += 1,
            None => needs.push(Need {
                host,
                symbol,
                count: 1,
            }),
        }
    }
    needs.sort_unstable_by_key(|need| need.symbol);
    let typed = scope.plan.typed.iter().enumerate();
    let mut value_claims: Vec<_> = typed
        .map(|(index, typed)| ValueClaim {
            scope: id,
            index,
            host: typed.host,
        })
        .collect();
    for child in copies() {
        value_claims.extend(child.hints.value_claims.iter().map(|claim| ValueClaim {
            host: child.origin(claim.host),
            ..*claim
        }));
        let lifted = child.hints.claims.iter().map(|claim| Claim {
            host: child.origin(claim.host),
            ..*claim
        });
        claims.extend(lifted.filter(|claim| scope.is_import(claim.host)));
    }

    value_claims.retain(|claim| scope.is_import(claim.host));
    let has_product = scope.product().is_some() && !scope.hosts.is_empty()
        || copies().any(|child| child.plan.has_product);

    let monotone =
        deferred(drafts, scope).next().is_none() && copies().all(|child| child.hints.monotone);
    let persistent = is_persistent(drafts, scope, &|slot| scope.is_import(slot));
    let late_hosts = scope.late_values().map(|(_, typed)| typed.host);
    let crossed = scope.slots().filter(|&slot| scope[slot].crossed);
    let reached: Vec<_> = copies()
        .flat_map(Draft::outer_hosts)
        .chain(late_hosts)
        .chain(crossed)
        .collect();

    let scope = &mut drafts[id];
    for slot in scope.slots() {
        scope[slot].exact = !scope.is_import(slot) && !scope[slot].open && !reached.contains(&slot);
    }
    (scope.plan.has_product, scope.plan.takes_nodes) = (has_product, !claims.is_empty());
    (scope.hints.claims, scope.hints.value_claims) = (claims, value_claims);
    (scope.hints.needs, scope.hints.monotone) = (needs, monotone);
    scope.persistent = persistent;
}

/// The negations of a scope that look beyond its own membranes.
fn deferred<'a>(drafts: &'a Drafts, scope: &'a Draft) -> impl Iterator<Item = &'a Draft> {
    scope.plan.code.iter().filter_map(|op| match op {
        Op::Defer { negation, .. } => Some(&drafts[*negation]),
        _ => None,
    })
}

/// A negation that holds goes on holding in a smaller process if its pattern is monotone and the
/// membranes it looks into keep their identity. `is_outside` tells those that are not part of the match.
fn is_persistent(drafts: &Drafts, scope: &Draft, is_outside: &dyn Fn(Slot) -> bool) -> bool {
    let holds_on = |negation: &Draft| {
        let mut unpinned = negation.plan.unpinned.iter();
        negation.hints.monotone && !unpinned.any(|&slot| is_outside(negation.origin(slot)))
    };
    let persists = |child: &Draft| {
        let is_outside = |slot: Slot| child[slot].origin().is_some_and(is_outside);
        !child.is_copies() || is_persistent(drafts, child, &is_outside)
    };
    deferred(drafts, scope).all(holds_on) && drafts.children_of(scope.id).all(persists)
}
