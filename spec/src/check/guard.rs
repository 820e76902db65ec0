//! The variables of a guard: what binds each, the order of the tests, and their scopes.

use foldhash::{HashMap, HashSet};

use super::{
    Draft,
    scopes::{ScopeId, Scopes},
};
use crate::{
    Name,
    analysis::Test,
    fault::{Fault, Span, brief},
    tree::{Condition, Expression, Relation},
};

/// Where a variable or a test belongs.
#[derive(Clone, Default)]
struct Home {
    scope: ScopeId,
    /// A typed context of the head in that scope, and its place.
    owner: Option<(Name, Span)>,
}

struct Variables<'a> {
    draft: &'a Draft,
    scopes: &'a Scopes,
    homes: HashMap<Name, Home>,
}

/// The tests in the order of their data flow, each with its place.
pub(super) fn check(draft: &Draft, scopes: &Scopes) -> Result<Vec<(Test, Span)>, Fault> {
    let mut variables = Variables {
        draft,
        scopes,
        homes: HashMap::default(),
    };
    variables.match_head()?;
    let mut bound: HashSet<_> = variables.homes.keys().cloned().collect();
    let mut waiting = variables.choose_bindings()?;
    let mut tests = Vec::new();
    while !waiting.is_empty() {
        let is_ready = |(condition, _): &(Condition, Span)| {
            condition
                .inputs()
                .into_iter()
                .all(|name| bound.contains(name))
        };
        let Some(index) = waiting.iter().position(is_ready) else {
            let inputs = waiting.iter().flat_map(|(condition, _)| condition.inputs());
            let name = inputs
                .into_iter()
                .find(|name| !variables.homes.contains_key(*name));
            let name = name.expect("bindings were chosen in an order that works");
            return Err(unbound(name, draft.place_in_guard(name)));
        };
        let (condition, span) = waiting.remove(index);
        let home = variables.innermost(&condition.inputs(), span)?;
        bound.extend(condition.output().cloned());
        let owner = home.owner.map(|(name, _)| name);
        tests.push((Test { condition, owner }, span));
    }
    variables.check_body()?;
    join_uniq(tests)
}

/// Several `uniq` are one tuple, which is asked for last.
fn join_uniq(mut tests: Vec<(Test, Span)>) -> Result<Vec<(Test, Span)>, Fault> {
    let mut joined: Option<(Vec<Expression>, Span)> = None;
    for (test, span) in
        tests.extract_if(.., |(test, _)| matches!(test.condition, Condition::Uniq(_)))
    {
        if test.owner.is_some() {
            return Err(Fault::new("uniq-under-quantifier", span, "`uniq` has a value that stands under a quantifier")
                .hint("a history records one tuple for each step, so use values from outside all quantifiers"));
        }
        let values = test.condition.expressions().into_iter().cloned();
        joined.get_or_insert((Vec::new(), span)).0.extend(values);
    }
    let test = |values| Test {
        condition: Condition::Uniq(values),
        owner: None,
    };
    tests.extend(joined.map(|(values, span)| (test(values), span)));
    Ok(tests)
}

impl Variables<'_> {
    fn match_head(&mut self) -> Result<(), Fault> {
        let tested = HashSet::from_iter(self.draft.guard_variables());
        let mut first_places = HashMap::default();
        for (index, variable, _) in self.draft.typed_contexts(true) {
            let (name, span) = (Name::from(variable), self.draft.parts[index].span);
            let variable = brief(variable);
            if !tested.contains(&name) {
                let message = format!(
                    "{variable} stands for a value, and the guard does not say of what type"
                );
                return Err(Fault::new("untyped-context", span, message).hint(format!(
                    "add a guard such as ground({variable}), or write a link in its place"
                )));
            }
            if let Some(first) = first_places.insert(name.clone(), span) {
                let message = format!(
                    "{variable} is named in the guard, so it can occur only once in the head"
                );
                return Err(Fault::new("value-twice-in-head", span, message)
                    .related(first, "the first time")
                    .hint("give each a name of its own, and compare them in the guard: X=Y"));
            }
            let scope = self.scopes.of_part[index];
            let owner = scope.map(|_| (name.clone(), span));
            self.homes.insert(name, Home { scope, owner });
        }
        Ok(())
    }

    /// The conditions, with a `Bind` for each `=` that binds. Of two that could, the one in the
    /// outer scope does, so that the order in which they are written means nothing.
    fn choose_bindings(&mut self) -> Result<Vec<(Condition, Span)>, Fault> {
        let mut conditions = self.draft.guard.clone();
        for (condition, span) in &conditions {
            if let Condition::New(name) = condition
                && self.homes.insert(name.clone(), Home::default()).is_some()
            {
                let message = format!(
                    "`new` would bind {}, which has a value already",
                    brief(name)
                );
                return Err(Fault::new("new-of-bound-variable", *span, message)
                    .hint("give the new hyperlink a name of its own"));
            }
        }
        loop {
            let mut best: Option<(usize, &Name, &Expression, Home)> = None;
            for (index, (condition, span)) in conditions.iter().enumerate() {
                let Some((name, value)) = self.binding(condition) else {
                    continue;
                };
                let home = self.innermost(&value.variables(), *span)?;
                let depth = |home: &Home| self.scopes.path_of(home.scope).len();
                if best
                    .as_ref()
                    .is_none_or(|best| depth(&home) < depth(&best.3))
                {
                    best = Some((index, name, value, home));
                }
            }
            let Some((index, name, value, home)) = best else {
                return Ok(conditions);
            };
            self.homes.insert(name.clone(), home);
            conditions[index].0 = Condition::Bind(name.clone(), value.clone());
        }
    }

    /// The variable and the value, if this is an `=` that can bind now.
    fn binding<'c>(&self, condition: &'c Condition) -> Option<(&'c Name, &'c Expression)> {
        let Condition::Compare(Relation::SameGround, left, right) = condition else {
            return None;
        };
        let is_bound = |name: &Name| self.homes.contains_key(name);
        [(left, right), (right, left)]
            .into_iter()
            .find_map(|sides| match sides {
                (Expression::Variable(name), value) if !is_bound(name) => value
                    .variables()
                    .into_iter()
                    .all(is_bound)
                    .then_some((name, value)),
                _ => None,
            })
    }

    /// The innermost home among some bound variables, whose scopes must lie within one another.
    fn innermost(&self, names: &[&Name], span: Span) -> Result<Home, Fault> {
        let homes = names.iter().map(|&name| &self.homes[name]);
        let deepest = homes
            .clone()
            .max_by_key(|home| self.scopes.path_of(home.scope).len());
        let deepest = deepest.cloned().unwrap_or_default();
        let Some(apart) = homes
            .into_iter()
            .find(|home| !self.scopes.holds(home.scope, deepest.scope))
        else {
            return Ok(deepest);
        };
        let message = format!(
            "this test joins a value {} with one {}",
            self.scopes.describe_scope(apart.scope),
            self.scopes.describe_scope(deepest.scope)
        );
        let fault = Fault::new("test-across-scopes", span, message)
            .hint("it would not be clear which copies to pair; put both under one quantifier, or one quantifier inside the other");
        let places = apart.owner.iter().chain(&deepest.owner);
        Err(places.fold(fault, |fault, (_, place)| {
            fault.related(*place, "matched here")
        }))
    }

    fn check_body(&self) -> Result<(), Fault> {
        let copied = self
            .draft
            .typed_contexts(false)
            .map(|(index, variable, _)| (index, variable));
        for (index, variable) in copied.chain(self.draft.fused()) {
            let span = self.draft.parts[index].span;
            let home = self
                .homes
                .get(variable)
                .ok_or_else(|| unbound(variable, span))?;
            if !self.scopes.holds(home.scope, self.scopes.of_part[index]) {
                let message = format!(
                    "{} has a value {}, and is used {}",
                    brief(variable),
                    self.scopes.describe_scope(home.scope),
                    self.scopes.describe(index)
                );
                let hint = match self
                    .scopes
                    .path_of(home.scope)
                    .into_iter()
                    .any(super::scopes::negates)
                {
                    true => "<^> says that nothing matches, so there is no value to use",
                    false => "each copy has its own value, so use it under the same quantifiers",
                };
                let fault = Fault::new("value-outside-its-scope", span, message).hint(hint);
                let places = home.owner.iter();
                return Err(places.fold(fault, |fault, (_, place)| {
                    fault.related(*place, "its scope")
                }));
            }
        }
        Ok(())
    }
}

fn unbound(variable: &str, span: Span) -> Fault {
    let variable = brief(variable);
    Fault::new("unbound-variable", span, format!("nothing gives {variable} a value"))
        .hint(format!("match it in the head, as in n({variable}), or bind it in the guard with =, as in {variable}=1; =:= only compares"))
}
