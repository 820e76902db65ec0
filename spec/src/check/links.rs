//! The Link Condition for rules, and the connectors of a head (D6).

use foldhash::HashMap;

use super::{
    Draft, End, Shape,
    scopes::{Scopes, negates},
};
use crate::{
    Name,
    fault::{Fault, brief},
};

/// A port of an atom of a [`Draft`].
#[derive(Clone, Copy, PartialEq)]
struct Port {
    part: usize,
    index: usize,
}

impl Draft {
    fn ends(&self, part: usize) -> &[End] {
        match &self.parts[part].shape {
            Shape::Atom(_, ends) => ends,
            _ => &[],
        }
    }

    fn end(&self, port: Port) -> &End {
        &self.ends(port.part)[port.index]
    }

    fn ports(&self) -> impl Iterator<Item = Port> {
        (0..self.size())
            .flat_map(|part| (0..self.ends(part).len()).map(move |index| Port { part, index }))
    }

    fn ports_by_link(&self) -> HashMap<Name, Vec<Port>> {
        let mut ports: HashMap<_, Vec<_>> = HashMap::default();
        for port in self.ports() {
            ports
                .entry(self.end(port).link.clone())
                .or_default()
                .push(port);
        }
        ports
    }

    fn rename(&mut self, port: Port, link: Name) {
        if let Shape::Atom(_, ends) = &mut self.parts[port.part].shape {
            ends[port.index].link = link;
        }
    }
}

/// Checks every link, and renames the body's pair where a name is used twice on each side.
pub(super) fn check_and_split(draft: &mut Draft, scopes: &Scopes) -> Result<(), Fault> {
    let by_link = draft.ports_by_link();
    let mut renamed = Vec::new();
    for port in draft.ports() {
        let link = &draft.end(port).link;
        let ports = &by_link[link];
        if ports[0] != port {
            continue;
        }
        let in_head = |port: Port| draft.parts[port.part].in_head;
        match ports[..] {
            [only] if scopes.is_negated(only.part) => {}
            [only] => return Err(once(draft, only)),
            [one, other] => same_scope(draft, scopes, one, other)?,
            [a, b, c, d] if in_head(b) && !in_head(c) => {
                same_scope(draft, scopes, a, b)?;
                same_scope(draft, scopes, c, d)?;
                // The last `_` and the number give back `link`, so two of these never clash.
                let fresh = (1..)
                    .map(|number| format!("{link}_{number}"))
                    .find(|name| !by_link.contains_key(name.as_str()));
                let fresh = Name::from(fresh.expect("finitely many names are taken"));
                renamed.extend([(c, fresh.clone()), (d, fresh)]);
            }
            _ => return Err(too_often(draft, scopes, ports)),
        }
    }
    for (port, link) in renamed {
        draft.rename(port, link);
    }
    Ok(())
}

fn fault(code: &'static str, end: &End, problem: &str) -> Fault {
    Fault::new(
        code,
        end.span,
        format!("the link {} {problem}", brief(&end.link)),
    )
}

fn once(draft: &Draft, port: Port) -> Fault {
    let hint = match draft.parts[port.part].in_head {
        true => {
            "a link has two ends: give it another in the body, or match its other end in the head"
        }
        false => "a link has two ends: check its spelling, or give it another end",
    };
    fault(
        "link-once-in-rule",
        draft.end(port),
        "occurs only once in the rule",
    )
    .hint(hint)
}

fn too_often(draft: &Draft, scopes: &Scopes, ports: &[Port]) -> Fault {
    let first_where = |negated| {
        ports
            .iter()
            .find(|port| scopes.is_negated(port.part) == negated)
    };
    if let (Some(&outside), Some(&inside)) = (first_where(false), first_where(true)) {
        return into_negation(draft.end(outside), draft.end(inside));
    }
    fault(
        "link-too-often-in-rule",
        draft.end(ports[2]),
        &format!("occurs {} times in the rule", ports.len()),
    )
    .related(draft.end(ports[0]).span, "first")
    .related(draft.end(ports[1]).span, "second")
    .hint("a link has exactly two ends; give the others a name of their own")
}

fn into_negation(outside: &End, inside: &End) -> Fault {
    fault("link-into-negation", inside, "leads into a negation from outside it, which (EQ) and (RQ) do not cover")
        .related(outside.span, "outside that <^>")
        .hint("a negation sees only what the head has not matched; put both atoms under one <^>, or use another link name under it")
}

fn same_scope(draft: &Draft, scopes: &Scopes, one: Port, other: Port) -> Result<(), Fault> {
    if scopes.of_part[one.part] == scopes.of_part[other.part] {
        return Ok(());
    }
    let (first, second) = (draft.end(one), draft.end(other));
    let (first_path, second_path) = (scopes.path(one.part), scopes.path(other.part));
    let shared = first_path
        .iter()
        .zip(&second_path)
        .take_while(|(a, b)| a == b)
        .count();
    let (first_path, second_path) = (&first_path[shared..], &second_path[shared..]);
    let places = format!(
        "one end is {} and the other {}",
        scopes.describe(one.part),
        scopes.describe(other.part)
    );
    let error = match (first_path, second_path) {
        ([a, after_a @ ..], [b, after_b @ ..]) if after_a.contains(b) && after_b.contains(a) => {
            let problem = format!(
                "nests two quantifiers in opposite orders, which (EQ) and (RQ) do not cover: {places}"
            );
            fault("link-across-opposite-nesting", second, &problem)
                .hint("(EQ) unrolls the outer quantifier first and renames the inner one, so the ends would never meet")
        }
        _ if second_path.iter().copied().any(negates) => return Err(into_negation(first, second)),
        _ if first_path.iter().copied().any(negates) => return Err(into_negation(second, first)),
        ([], _) | (_, []) => fault(
            "link-leaves-its-scope",
            second,
            &format!("leaves its scope: {places}"),
        )
        .hint(scopes.advice(one.part, other.part)),
        _ => fault(
            "link-in-two-quantifiers",
            second,
            &format!("is in two different quantifiers: {places}"),
        )
        .hint(scopes.advice(one.part, other.part)),
    };
    Err(error.related(first.span, "the other end"))
}

/// Applies (E9) to each connector of the head. The links have been checked, so whatever a connector
/// is linked to is in its scope.
pub(super) fn absorb_head_connectors(draft: &mut Draft) -> Result<(), Fault> {
    let is_connector = |&index: &usize| {
        let part = &draft.parts[index];
        part.in_head
            && matches!(&part.shape, Shape::Atom(name, ends) if **name == *Name::CONNECTOR && ends.len() == 2)
    };
    let connectors: Vec<_> = (0..draft.size()).filter(is_connector).collect();
    if connectors.is_empty() {
        return Ok(());
    }
    let mut by_link = draft.ports_by_link();
    for part in connectors {
        let membrane = draft.membranes_around(part).next();
        let is_beside = |port: &&Port| {
            port.part != part
                && draft.parts[port.part].in_head
                && draft.membranes_around(port.part).next() == membrane
        };
        let absorbing = [(0, 1), (1, 0)].into_iter().find_map(|(near, far)| {
            let port = by_link[&draft.ends(part)[near].link]
                .iter()
                .find(is_beside)?;
            Some((*port, Port { part, index: far }))
        });
        let Some((port, far)) = absorbing else {
            let message =
                "this connector stands alone in the head: no atom beside it can absorb it";
            return Err(
                Fault::new("connector-alone-in-head", draft.parts[part].span, message)
                    .hint("it would match any link, or none; use one link name for both ends"),
            );
        };
        let link = draft.end(far).link.clone();
        for end in by_link
            .get_mut(&link)
            .into_iter()
            .flatten()
            .filter(|end| **end == far)
        {
            *end = port;
        }
        draft.rename(port, link);
        draft.parts[part].shape = Shape::Removed;
    }
    Ok(())
}
