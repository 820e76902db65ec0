//! What θ has beside the processes of contexts, and how a side of a rule gets it.

use std::collections::BTreeMap;

use qlmntal_spec::Name;

use super::{Construct, Value, linked};
use crate::{
    Budget, Exhausted, Form, Sort, Term, Theta,
    fresh::{Fresh, Renaming},
};

/// θ keeps these in one entry, under the empty name, which no context has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bindings {
    /// The value of each variable.
    pub values: BTreeMap<Name, Value>,
    /// The link of the process that each anchor lies on.
    pub anchors: BTreeMap<Name, Name>,
    /// The rules and histories that each `@p` takes.
    pub rules: BTreeMap<Name, Term>,
    /// For each context with links, the names that the listed ones have in its process.
    pub ports: BTreeMap<Name, Vec<Name>>,
}

static NONE: Bindings = Bindings {
    values: BTreeMap::new(),
    anchors: BTreeMap::new(),
    rules: BTreeMap::new(),
    ports: BTreeMap::new(),
};

impl Bindings {
    /// Those of θ.
    pub fn of(theta: &Theta) -> &Self {
        match theta.0.get("").and_then(Construct::of) {
            Some(Construct::Bindings(bindings)) => bindings,
            _ => &NONE,
        }
    }

    /// Changes those of θ.
    pub fn edit(theta: &mut Theta, change: impl FnOnce(&mut Self)) {
        let mut bindings = Self::of(theta).clone();
        change(&mut bindings);
        if bindings != NONE {
            theta
                .0
                .insert(Name::default(), Construct::Bindings(bindings).on([]));
        }
    }
}

/// An instance of a side of a rule: each typed context, `@p` and `$p[...]` becomes a copy of what
/// it stands for, and the tests and lists of links go.
pub(super) fn fill_in(
    side: &Term,
    theta: &Theta,
    fresh: &mut Fresh,
    budget: &Budget,
) -> Result<Term, Exhausted> {
    let Bindings { values, rules, .. } = Bindings::of(theta);
    let pay = |copied: &Term| budget.spend(copied.size() * (8 + fresh.cost() / 4));
    Ok(match (side.form(), Construct::of(side)) {
        _ if side.is_plain() => side.clone(),
        (_, Some(Construct::Test(_) | Construct::Ports { .. })) => Form::Null.into(),
        (Form::Atom(_, links), Some(Construct::LinkedContext { context, .. })) => {
            pay(&theta.0[context])?;
            linked::copy(context, links, theta, fresh)
        }
        (_, Some(Construct::RuleContext(context))) => {
            pay(&rules[context])?;
            fresh.copy(&rules[context], &mut Renaming::new())
        }
        (_, Some(Construct::Fusion(one, other))) => {
            match [one, other].map(|variable| values.get(variable)?.as_hyperlink()) {
                [Some(one), Some(other)] => Construct::Fused(one.clone(), other.clone()).on([]),
                _ => side.clone(),
            }
        }
        (Form::Atom(_, links), Some(Construct::TypedContext(variable)))
            if values.contains_key(variable) =>
        {
            pay(&values[variable].0)?;
            let mut renaming = Renaming::new();
            values[variable].on(links, &mut |old| {
                fresh.consistently(&mut renaming, Sort::Link.into(), old)
            })
        }
        _ => {
            let mut paid = Ok(());
            let filled = side.map(|term| {
                let filled = paid.and_then(|()| fill_in(term, theta, fresh, budget));
                filled.unwrap_or_else(|exhausted| {
                    paid = Err(exhausted);
                    term.clone()
                })
            });
            paid.map(|()| filled)?
        }
    })
}
