//! A body is its head after some edits. Each can act on any part, and whatever it leaves without
//! its other end is [mended](crate::testing::draft::mend).

use qlmntal_spec::{
    Name, Quantifier, Rule,
    tree::{Part, Type},
};

use super::{author::Author, template::Place, value};
use crate::testing::{
    draft::{
        guard,
        tree::{self, Scope},
    },
    feature::Feature::*,
};

/// Atoms that no head holds, so that a successor shows what was rewritten.
const NEW_NAMES: [&str; 3] = ["x", "y", "z"];

/// Gets a part that has been taken out of the body, with its scope, and gives what takes its place.
type Edit<'a> = fn(&mut Author<'a>, Part, &Scope, &mut Vec<Part>) -> Vec<Part>;

impl<'a> Author<'a> {
    pub(super) fn body(&mut self, head: &[Part]) -> Vec<Part> {
        let (row, must_end) = (self.style.row, !self.writing.exhausted.is_empty());
        let renames = must_end || !self.dice.chance(row.keep);
        let mut body = head.to_vec();
        tree::retain(&mut body, |part, _| {
            if let Part::Atom(_, links) = part
                && (must_end || renames && self.dice.chance(90))
            {
                *part = self.body_atom(links.clone());
            }
            *part != Part::Stable
                && !matches!(part, Part::Quantified(own, _) if tree::is_negation(own))
        });
        for _ in 0..self.dice.between(usize::from(!renames), row.edits) {
            self.edit(&mut body);
        }
        let is_crowded =
            self.rules.len() > 1 || self.style.has(Grids) || self.style.has(LocalRules);
        if row.edits > 0
            && self.dice.chance(if is_crowded || body.is_empty() {
                60
            } else {
                30
            })
        {
            self.insert(&mut body);
        }
        if self.style.has(Grids) && self.dice.chance(40) {
            self.transpose(&mut body);
        }
        self.show_values(&mut body, head);
        let loose = tree::free_links(&body);
        tree::retain(&mut body, |part, _| match part {
            Part::TypedContext(_, links) => !links.iter().all(|link| loose.contains(link)),
            Part::Quantified(_, contents) => !contents.is_empty(),
            _ => true,
        });
        body
    }

    pub(super) fn body_atom(&mut self, links: Vec<Name>) -> Part {
        let is_taken = |name: &str| {
            Part::all(&self.writing.exhausted)
                .any(|part| matches!(part, Part::Atom(own, _) if **own == *name))
        };
        let known = self.style.name_for(links.len(), self.dice);
        let known =
            known.filter(|name| !is_taken(name) && self.dice.chance(self.style.row.recycle));
        tree::atom(
            known.unwrap_or_else(|| self.dice.pick::<&str>(&NEW_NAMES)),
            links,
        )
    }

    /// An instance of a rule's head, as a body can hold it.
    pub(super) fn planted(&mut self, rule: &Rule) -> Vec<Part> {
        let mut parts = self.instance(rule, 1, 0);
        tree::retain(&mut parts, |part, _| {
            if let Part::Hyperlink(_, link) = part {
                *part = tree::atom("x", [link.clone()]);
            }
            !matches!(part, Part::RuleContext(_))
        });
        let is_safe = tree::size(&parts) <= 5 && self.writing.exhausted.is_empty();
        if is_safe { parts } else { Vec::new() }
    }

    fn edit(&mut self, body: &mut Vec<Part>) {
        let Some((path, scope)) = self.dice.pick_any(&tree::sites(body)).cloned() else {
            return;
        };
        let (style, part) = (&self.style, tree::item_at(body, &path));
        let has_links = u32::from(!part.links().is_empty());
        let is_value = matches!(part, Part::TypedContext(..));
        let can_be_copied = is_value || tree::is_any_context(part) && !tree::is_linear(part);
        let edits: [(u32, Edit<'a>); 8] = [
            (2, Self::rename),
            (3, |_, _, _, _| Vec::new()),
            (style.weight(Membranes, 2), Self::wrap_or_open),
            (3, Self::relocate),
            (3 * has_links, Self::rewire),
            ((3 + style.row.connectors / 6) * has_links, Self::connect),
            (1 + 8 * u32::from(can_be_copied), Self::copy),
            (10 * u32::from(is_value), Self::revalue),
        ];
        // The edit may add parts anywhere, but only after the others, so the path stays good.
        let mut part = Part::Stable;
        tree::replace(body, &path, |own| vec![std::mem::replace(&mut part, own)]);
        let new = self.dice.weighted(&edits)(self, part, &scope, body);
        tree::replace(body, &path, |_| new);
    }

    /// Adds parts to some membrane or quantifier of their scope, or of one inside it.
    fn put(
        &mut self,
        parts: Vec<Part>,
        scope: &[Quantifier],
        may_descend: bool,
        body: &mut Vec<Part>,
    ) {
        let mut places = tree::containers(body);
        places
            .retain(|(_, own)| own.starts_with(scope) && (may_descend || own.len() == scope.len()));
        match self.dice.pick_any(&places).filter(|_| self.dice.chance(75)) {
            Some((path, _)) => tree::contents_mut(body, path).extend(parts),
            None => body.extend(tree::in_scope(scope, parts)),
        }
    }

    fn rename(&mut self, part: Part, _: &Scope, _: &mut Vec<Part>) -> Vec<Part> {
        vec![match part {
            Part::Membrane(_, contents) => {
                Part::Membrane(self.style.membrane_name(self.dice), contents)
            }
            Part::Atom(_, links) => self.body_atom(links.into_iter().rev().collect()),
            other => other,
        }]
    }

    fn wrap_or_open(&mut self, part: Part, _: &Scope, _: &mut Vec<Part>) -> Vec<Part> {
        match part {
            Part::Membrane(_, contents) if self.dice.chance(80) => contents,
            other => vec![Part::Membrane(
                self.style.membrane_name(self.dice),
                vec![other],
            )],
        }
    }

    fn relocate(&mut self, part: Part, scope: &Scope, body: &mut Vec<Part>) -> Vec<Part> {
        self.put(vec![part], scope, false, body);
        Vec::new()
    }

    /// Exchanges a link with another port of the scope.
    fn rewire(&mut self, mut part: Part, scope: &Scope, body: &mut Vec<Part>) -> Vec<Part> {
        let (links, mut is_done) = (part.links_mut(), false);
        self.dice.shuffle(links);
        tree::edit(body, |other, own| {
            if let Some(port) = other.links_mut().last_mut()
                && !is_done
                && own == scope
                && self.dice.chance(60)
            {
                std::mem::swap(port, &mut links[0]);
                is_done = true;
            }
        });
        vec![part]
    }

    /// Makes a connector of an atom, or of two unary ones, or leads a link through something new.
    fn connect(&mut self, mut part: Part, scope: &Scope, body: &mut Vec<Part>) -> Vec<Part> {
        let (mut ends, mut kept) = (part.links().to_vec(), Vec::new());
        let is_atom = matches!(part, Part::Atom(..)) && self.dice.chance(75);
        tree::edit(body, |other, own| match other {
            Part::Atom(_, links) if is_atom && ends.len() + links.len() == 2 && own == scope => {
                ends.append(links)
            }
            _ => {}
        });
        if !is_atom || ends.len() != 2 {
            let near = self.dice.fresh("Y");
            ends = vec![
                std::mem::replace(&mut part.links_mut()[0], near.clone()),
                near,
            ];
            kept.push(part);
        }
        let joint = match self.dice.chance(65) {
            true => tree::atom(Name::CONNECTOR, ends),
            false => self.body_atom(ends),
        };
        self.put(vec![joint], scope, false, body);
        kept
    }

    fn copy(&mut self, part: Part, scope: &Scope, body: &mut Vec<Part>) -> Vec<Part> {
        let (mut copy, suffix) = (vec![part.clone()], self.dice.fresh("_"));
        for port in tree::ports_mut(&mut copy) {
            *port = format!("{port}{suffix}").into();
        }
        let loose = copy[0].links().to_vec();
        copy.extend((!loose.is_empty()).then(|| self.body_atom(loose)));
        if self.writing.exhausted.is_empty() {
            self.put(copy, scope, true, body);
        }
        vec![part]
    }

    /// Another value, a constant, or with `--arithmetic` a term.
    fn revalue(&mut self, part: Part, scope: &Scope, _: &mut Vec<Part>) -> Vec<Part> {
        let links = part.links().to_vec();
        match self.visible(scope, |other| other.links == links.len()) {
            Some(other) if self.flags.arithmetic && links.len() == 1 => {
                let operand = self.dice.fresh("_");
                let mut term = value::operation(operand.clone(), links[0].clone(), self.dice);
                term.push(Part::TypedContext(other.name, vec![operand]));
                term
            }
            Some(other) if self.dice.chance(80) => vec![Part::TypedContext(other.name, links)],
            _ if links.len() == 1 => {
                vec![Part::Atom(value::constant(Type::Unary, self.dice), links)]
            }
            _ => vec![tree::atom("f", links)],
        }
    }

    /// Adds new parts anywhere.
    fn insert(&mut self, body: &mut Vec<Part>) {
        let (path, scope) = self.dice.pick(&tree::containers(body)).clone();
        let (is_body, room) = (true, self.dice.weighted(&[(3, 1), (1, 2)]));
        let mut parts = self.template(
            room,
            &Place {
                scope,
                is_body,
                membranes: 1,
            },
        );
        self.wire_up(&mut parts);
        tree::contents_mut(body, &path).extend(parts);
    }

    /// Moves what stands under some quantifiers to another order of them.
    fn transpose(&mut self, body: &mut Vec<Part>) {
        let mut scopes = tree::containers(body);
        scopes.retain(|(_, scope)| scope.len() >= 2);
        let Some((path, mut order)) = self.dice.pick_any(&scopes).cloned() else {
            return;
        };
        let cell = std::mem::take(tree::contents_mut(body, &path));
        let from = self.dice.below(order.len() - 1);
        tree::reorder(&mut order[from..], self.dice);
        self.put(cell, &order, false, body);
    }

    /// What the guard computes has to show in the successor.
    fn show_values(&mut self, body: &mut Vec<Part>, head: &[Part]) {
        let matched = guard::matched(head);
        let mut variables = self.writing.variables.clone();
        variables.retain(|variable| !tree::is_negated(&variable.scope));
        for own in variables {
            if !matched.contains_key(&own.name) && self.dice.chance(85) {
                let links = Vec::from_iter((0..own.links).map(|_| self.dice.fresh("_")));
                let shown = vec![
                    self.body_atom(links.clone()),
                    Part::TypedContext(own.name.clone(), links),
                ];
                self.put(shown, &own.scope, true, body);
            }
            let other = self.visible(&own.scope, |other| {
                other.kind == own.kind && other.name != own.name
            });
            if let Some(other) =
                other.filter(|_| own.kind == Type::Hyperlink && self.dice.chance(35))
            {
                self.put(
                    vec![Part::Fusion(own.name, other.name)],
                    &own.scope,
                    true,
                    body,
                );
            }
        }
    }
}
