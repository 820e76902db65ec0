//! Facts about scopes on which the matcher's shortcuts rest.

use super::compiled::Compiled;
use super::ids::{ScopeId, Slot};
use super::scope::{Claim, Kind, Need, Op, Scope, ValueClaim, Var};

/// Works out, from the outside in, which membranes are sure to have an id atom in or below them.
pub(super) fn propagate_pins(set: &mut Compiled, id: ScopeId) {
    let scope = &set[id];
    let imports: Vec<_> = scope
        .slots()
        .filter_map(|slot| Some((slot, scope[slot].origin()?)))
        .collect();
    for &(slot, origin) in &imports {
        let (source, origin) = set[id].crossing(slot).unwrap_or((set[id].parent, origin));
        let pinned = set[source][origin].pinned;
        set[id][slot].pinned = pinned;
        if !pinned && set[id].kind == Kind::Negation {
            set[id].unpinned.push(slot);
        }
    }
    let scope = &mut set[id];
    scope.imports = imports;
    for slot in scope.slots().rev() {
        let Var { parent, pinned, .. } = scope[slot];
        scope[parent].pinned |= pinned;
    }
    for child in scope.children.clone() {
        propagate_pins(set, child);
    }
}

pub(super) fn has_unpinned(set: &Compiled, id: ScopeId) -> bool {
    !set[id].unpinned.is_empty() || set.children_of(id).any(|child| has_unpinned(set, child.id))
}

/// Marks the copies that have a negation of the same pattern beside them, whether it comes from a
/// shorthand or is written out, and returns those negations.
pub(super) fn mark_greedy(set: &mut Compiled, id: ScopeId) -> Vec<ScopeId> {
    let mut paired = Vec::new();
    for copies in set[id].children.clone() {
        let negates_it =
            |other: &&Scope| other.kind == Kind::Negation && same_pattern(set, &set[copies], other);
        let negation = set[copies]
            .is_copies()
            .then(|| set.children_of(id).find(negates_it))
            .flatten();
        if let Some(negation) = negation {
            paired.push(negation.id);
            set[copies].greedy = set[copies].persistent;
        }
    }
    paired
}

fn same_pattern(set: &Compiled, one: &Scope, other: &Scope) -> bool {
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
    let in_head = |scope: &Scope| {
        set.children_of(scope.id)
            .filter(|child| !child.hosts.is_empty())
    };
    one.hosts == other.hosts
        && !(one.has_product || other.has_product)
        && (&one.typed, &one.tests, &one.anchors) == (&other.typed, &other.tests, &other.anchors)
        && (&one.listed, &one.arguments) == (&other.listed, &other.arguments)
        // Copies borrow for their body too.
        && one.borrowed.starts_with(&other.borrowed)
        && one
            .vars
            .iter()
            .map(written)
            .eq(other.vars.iter().map(written))
        && in_head(one).count() == in_head(other).count()
        && in_head(one)
            .zip(in_head(other))
            .all(|(one, other)| one.kind == other.kind && same_pattern(set, one, other))
}

/// Fills in what follows from a scope's code and from the scopes within it.
pub(super) fn summarise(set: &mut Compiled, id: ScopeId) {
    let scope = &set[id];
    let copies = || set.children_of(id).filter(|child| child.is_copies());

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
    let typed = scope.typed.iter().enumerate();
    let mut value_claims: Vec<_> = typed
        .map(|(index, typed)| ValueClaim {
            scope: id,
            index,
            host: typed.host,
        })
        .collect();
    for child in copies() {
        value_claims.extend(child.value_claims.iter().map(|claim| ValueClaim {
            host: child.origin(claim.host),
            ..*claim
        }));
        let lifted = child.claims.iter().map(|claim| Claim {
            host: child.origin(claim.host),
            ..*claim
        });
        claims.extend(lifted.filter(|claim| scope.is_import(claim.host)));
    }

    value_claims.retain(|claim| scope.is_import(claim.host));
    let has_product = scope.product().is_some() && !scope.hosts.is_empty()
        || copies().any(|child| child.has_product);

    let monotone = deferred(set, scope).next().is_none() && copies().all(|child| child.monotone);
    let persistent = is_persistent(set, scope, &|slot| scope.is_import(slot));
    let late_hosts = scope.late_values().map(|(_, typed)| typed.host);
    let crossed = scope.slots().filter(|&slot| scope[slot].crossed);
    let reached: Vec<_> = copies()
        .flat_map(Scope::outer_hosts)
        .chain(late_hosts)
        .chain(crossed)
        .collect();

    let scope = &mut set[id];
    for slot in scope.slots() {
        scope[slot].exact = !scope.is_import(slot) && !scope[slot].open && !reached.contains(&slot);
    }
    (scope.value_claims, scope.has_product) = (value_claims, has_product);
    (scope.claims, scope.needs, scope.monotone, scope.persistent) =
        (claims, needs, monotone, persistent);
}

/// The negations of a scope that look beyond its own membranes.
fn deferred<'a>(set: &'a Compiled, scope: &'a Scope) -> impl Iterator<Item = &'a Scope> {
    scope.code.iter().filter_map(|op| match op {
        Op::Defer { negation, .. } => Some(&set[*negation]),
        _ => None,
    })
}

/// A negation that holds goes on holding in a smaller process if its pattern is monotone and the
/// membranes it looks into keep their identity. `is_outside` tells those that are not part of the match.
fn is_persistent(set: &Compiled, scope: &Scope, is_outside: &dyn Fn(Slot) -> bool) -> bool {
    let holds_on = |negation: &Scope| {
        negation.monotone
            && !negation
                .unpinned
                .iter()
                .any(|&slot| is_outside(negation.origin(slot)))
    };
    deferred(set, scope).all(holds_on)
        && set
            .children_of(scope.id)
            .filter(|child| child.is_copies())
            .all(|child| {
                is_persistent(set, child, &|slot| {
                    child[slot].origin().is_some_and(is_outside)
                })
            })
}
