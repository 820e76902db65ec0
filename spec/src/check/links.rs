//! The Link Condition for rules, and the connectors of a head (D6).

use foldhash::{HashMap, HashSet};

use super::{
    Draft, End,
    scopes::{ScopeId, Scopes, negates},
};
use crate::{
    Name,
    fault::{Fault, Span, brief},
    tree::Part,
};

/// A port of an atom of a [`Draft`].
#[derive(Clone, Copy, PartialEq)]
struct Port {
    part: usize,
    index: usize,
}

impl Draft {
    pub(super) fn ends(&self, part: usize) -> &[End] {
        &self.parts[part].ends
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

    /// The two atoms that each link with two ends joins, and the place of its second end.
    pub(super) fn linked_parts(&self) -> impl Iterator<Item = (usize, usize, Span)> {
        let mut open = HashMap::default();
        self.ports().filter_map(move |port| {
            let End { link, span } = self.end(port);
            match open.remove(link) {
                Some(first) => Some((first, port.part, *span)),
                None => open.insert(link, port.part).and(None),
            }
        })
    }

    pub(super) fn link_names(&self) -> HashSet<Name> {
        self.ports()
            .map(|port| self.end(port).link.clone())
            .collect()
    }

    fn is_ordinary_atom(&self, part: usize) -> bool {
        matches!(self.parts[part].shape, Some(Part::Atom(..)))
    }

    fn rename(&mut self, port: Port, link: Name) {
        self.parts[port.part].ends[port.index].link = link;
    }
}

/// In LMNtal, a link with both ends in one membrane leaves its name free for use outside it. This
/// renames such links where the name has more ends than the paper allows.
pub(super) fn localise(draft: &mut Draft, scopes: &Scopes) {
    let mut taken = draft.link_names();
    taken.extend(draft.guard_variables().cloned());
    let mut reused: Vec<_> = draft.ports_by_link().into_iter().collect();
    reused.retain(|(_, ports)| {
        let in_head = ports
            .iter()
            .filter(|port| draft.parts[port.part].in_head)
            .count();
        (in_head > 2 || ports.len() - in_head > 2)
            && !ports.iter().any(|port| scopes.is_negated(port.part))
    });
    reused.sort_by_key(|(_, ports)| (ports[0].part, ports[0].index));
    for (link, ports) in reused {
        let mut numbers = 1..;
        let mut unpaired: Vec<Port> = Vec::new();
        for (index, &port) in ports.iter().enumerate() {
            unpaired.push(port);
            let [ref before @ .., one, other] = unpaired[..] else {
                continue;
            };
            let is_in = |port: &Port, membrane| {
                draft
                    .membranes_around(port.part)
                    .any(|around| around == membrane)
            };
            let home = draft
                .membranes_around(other.part)
                .find(|&membrane| is_in(&one, membrane));
            let mut neighbours = before.last().into_iter().chain(ports.get(index + 1));
            if home.is_some_and(|home| !neighbours.any(|port| is_in(port, home))) {
                let mut names = numbers
                    .by_ref()
                    .map(|number| Name::from(format!("{link}_{number}")));
                let fresh = names.find(|name| taken.insert(name.clone()));
                let fresh = fresh.expect("finitely many names are taken");
                draft.rename(one, fresh.clone());
                draft.rename(other, fresh);
                unpaired.truncate(unpaired.len() - 2);
            }
        }
    }
}

/// Checks every link, and renames the body's pair where a name is used twice on each side.
/// Returns the links that anchor a negation.
pub(super) fn check_and_split(draft: &mut Draft, scopes: &Scopes) -> Result<Vec<Name>, Fault> {
    let by_link = draft.ports_by_link();
    let variables = HashSet::from_iter(draft.guard_variables());
    let (mut renamed, mut anchors) = (Vec::new(), Vec::new());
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
            _ if !draft.is_paper && is_anchor(draft, scopes, ports) => anchors.push(link.clone()),
            [one, other] => same_scope(draft, scopes, one, other)?,
            [a, b, c, d] if in_head(b) && !in_head(c) => {
                same_scope(draft, scopes, a, b)?;
                same_scope(draft, scopes, c, d)?;
                // The last `_` and the number give back `link`, so two of these never clash.
                let fresh = (1..)
                    .map(|number| Name::from(format!("{link}_{number}")))
                    .find(|name| !by_link.contains_key(name) && !variables.contains(name));
                let fresh = fresh.expect("finitely many names are taken");
                renamed.extend([(c, fresh.clone()), (d, fresh)]);
            }
            _ => return Err(too_often(draft, scopes, ports)),
        }
    }
    for (port, link) in renamed {
        draft.rename(port, link);
    }
    Ok(anchors)
}

/// Whether a link has one end in the head and one in the body, in one scope, and the others each
/// under another `<^>` of that scope, with only further `<^>` in between. A scope under a
/// `<^>` has no body, and so no end there.
fn is_anchor(draft: &Draft, scopes: &Scopes, ports: &[Port]) -> bool {
    let in_head = |port: &Port| draft.parts[port.part].in_head;
    let matched = match ports.split_last() {
        Some((kept, matched)) if !in_head(kept) => matched,
        _ if ports.iter().all(|port| scopes.is_negated(port.part)) => ports,
        _ => return false,
    };
    let depth = |&scope: &ScopeId| scopes.outwards(scope).count();
    let ends = ports.iter().map(|port| scopes.of_part[port.part]);
    let home = ends.min_by_key(depth).flatten();
    let mut taken = HashSet::default();
    let takes_a_place = |port: &Port| {
        let scope = scopes.of_part[port.part];
        let nest: Vec<_> = scopes
            .outwards(scope)
            .take_while(|&id| Some(id) != home)
            .collect();
        let outermost = nest.last().copied();
        in_head(port)
            && outermost.map_or(scope, |id| scopes.all[id].outer) == home
            && nest.iter().all(|&id| negates(&scopes.all[id].quantifier))
            && (outermost.is_some() || draft.is_ordinary_atom(port.part))
            && taken.insert(outermost)
    };
    let mut kept = ports[matched.len()..].iter();
    kept.all(|port| scopes.of_part[port.part] == home)
        && matched.iter().all(takes_a_place)
        && taken.contains(&None)
        && taken.len() > 1
}

/// A typed context stands for what hangs on ports of the head, so each of its links needs one.
pub(super) fn check_values_are_attached(draft: &Draft, scopes: &Scopes) -> Result<(), Fault> {
    let mut values = draft.typed_contexts(true).peekable();
    if values.peek().is_none() {
        return Ok(());
    }
    let by_link = draft.ports_by_link();
    for (index, variable, links) in values {
        let is_port = |port: &Port| {
            let part = &draft.parts[port.part];
            part.in_head
                && scopes.of_part[port.part] == scopes.of_part[index]
                && draft.is_ordinary_atom(port.part)
        };
        let is_attached = |end: &End| by_link[&end.link].iter().any(is_port);
        if links == 0 || !draft.ends(index).iter().all(is_attached) {
            let message = format!("{} does not hang on an atom of the head", brief(variable));
            return Err(Fault::new("value-unattached", draft.parts[index].span, message)
                .hint("each link of a typed context leads to an atom of the head, under the same quantifiers"));
        }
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
        return into_negation(draft, draft.end(outside), draft.end(inside));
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

fn into_negation(draft: &Draft, outside: &End, inside: &End) -> Fault {
    if !draft.is_paper {
        return fault("link-into-negation", inside, "leads into a negation from outside it, and is no anchor")
            .related(outside.span, "outside that <^>")
            .hint("an anchor has one end in the head, one in the body in the same scope, and at most one under each <^> of that scope: a(X), <^>b(X) :- c(X)");
    }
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
        ([a, after_a @ ..], [b, after_b @ ..])
            if draft.is_paper && after_a.contains(b) && after_b.contains(a) =>
        {
            let problem = format!(
                "nests two quantifiers in opposite orders, which (EQ) and (RQ) do not cover: {places}"
            );
            fault("link-across-opposite-nesting", second, &problem)
                .hint("(EQ) unrolls the outer quantifier first and renames the inner one, so the ends would never meet")
        }
        _ if second_path.iter().copied().any(negates) => {
            return Err(into_negation(draft, first, second));
        }
        _ if first_path.iter().copied().any(negates) => {
            return Err(into_negation(draft, second, first));
        }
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

/// Applies (E9) to each connector of the head.
pub(super) fn absorb_head_connectors(draft: &mut Draft, scopes: &Scopes) -> Result<(), Fault> {
    let is_connector = |&index: &usize| {
        let part = &draft.parts[index];
        part.in_head
            && matches!(&part.shape, Some(Part::Atom(name, _)) if **name == *Name::CONNECTOR && part.ends.len() == 2)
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
                && scopes.of_part[port.part] == scopes.of_part[part]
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
        draft.remove(part);
    }
    Ok(())
}
