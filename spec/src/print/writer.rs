//! Writes a [`Scene`].

use std::{
    cell::RefCell,
    fmt::{self, Formatter},
    ops::Range,
};

use foldhash::{HashMap, HashSet};

use super::{
    folding::{self, CONS, NIL},
    names,
    renaming::{Renaming, Sort},
    scene::{Scene, Shape},
};
use crate::{Name, Quantifier, parse::precedence, tree::Part};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    /// Terms, lists and operators.
    Terms,
    /// Every link by name, and id atoms without quotes.
    Derivation,
    /// Nothing but `name(links)` and membranes.
    Flat,
}

impl Style {
    pub fn of(f: &Formatter) -> Self {
        if f.alternate() {
            Self::Derivation
        } else {
            Self::Terms
        }
    }
}

/// Tighter than every infix operator.
const SIGNED: u8 = u8::MAX;

pub(super) struct Writer<'a, 'f> {
    pub scene: &'a Scene<'a>,
    style: Style,
    out: &'a mut Formatter<'f>,
    /// By link; empty if nothing is folded.
    subterms: Vec<Option<u32>>,
    /// By node, without the atoms that are subterms. Node 0 is nobody's child, so it stands for none.
    first_child: Vec<u32>,
    next_sibling: Vec<u32>,
    /// The `n` of `Ln`, by link.
    numbers: Vec<Option<u32>>,
    next_number: u32,
    taken_numbers: HashSet<u32>,
    /// The `n` of `!Hn`.
    hyperlinks: HashMap<Name, usize>,
    /// The membranes that end in `}/`.
    stable: HashSet<usize>,
    /// Replaces the names that a rule binds.
    pub renaming: Option<Renaming>,
    /// The text so far and the place of each node in it, if they are asked for.
    spans: Option<(&'a RefCell<String>, Vec<Range<usize>>)>,
}

impl<'a, 'f> Writer<'a, 'f> {
    pub fn new(scene: &'a Scene<'a>, style: Style, out: &'a mut Formatter<'f>) -> Self {
        let link_names = scene.links.iter().filter_map(|link| link.name);
        let mut writer = Self {
            scene,
            style,
            out,
            subterms: if style == Style::Terms {
                folding::subterms(scene)
            } else {
                Vec::new()
            },
            first_child: vec![0; scene.nodes.len()],
            next_sibling: vec![0; scene.nodes.len()],
            numbers: vec![None; scene.links.len()],
            next_number: 0,
            hyperlinks: HashMap::default(),
            stable: HashSet::default(),
            renaming: None,
            spans: None,
            taken_numbers: link_names
                .filter_map(|name| name.strip_prefix('L')?.parse().ok())
                .collect(),
        };
        // A process has its atoms first and its rules last. Each pass goes backwards and adds to the front.
        let mut ranks = Vec::with_capacity(scene.nodes.len());
        for (index, node) in scene.nodes.iter().enumerate() {
            let last_link = scene.ports(index).last();
            let is_subterm = last_link.and_then(|&link| writer.subterm(link)) == Some(index);
            ranks.push(match node.shape {
                Shape::Side => None,
                _ if is_subterm => None,
                Shape::Pattern(Part::Stable) => {
                    writer.stable.insert(node.parent as usize);
                    None
                }
                _ if !scene.atoms_first => Some(0_u8),
                Shape::History(_) | Shape::Rule(..) => Some(2),
                Shape::Atom(_) | Shape::Hyperlink(_) => Some(0),
                _ => Some(1),
            });
        }
        for rank in [2, 1, 0] {
            for index in (0..ranks.len())
                .rev()
                .filter(|&index| ranks[index] == Some(rank))
            {
                let first = &mut writer.first_child[scene.nodes[index].parent as usize];
                writer.next_sibling[index] = std::mem::replace(first, index as u32);
            }
        }
        writer
    }

    /// Keeps these numbers of links, and notes where each node stands in `text`, which is the output.
    pub fn annotate(&mut self, text: &'a RefCell<String>, numbers: &[Option<u32>]) {
        self.spans = Some((text, vec![0..0; self.scene.nodes.len()]));
        self.taken_numbers.extend(numbers.iter().flatten());
        self.numbers[..numbers.len()].copy_from_slice(numbers);
    }

    pub fn into_annotations(self) -> (Vec<Range<usize>>, Vec<Option<u32>>) {
        (
            self.spans.map(|(_, spans)| spans).unwrap_or_default(),
            self.numbers,
        )
    }

    fn begin(&mut self, node: Option<usize>) {
        if let (Some((text, spans)), Some(node)) = (&mut self.spans, node) {
            spans[node].start = text.borrow().len();
        }
    }

    fn end(&mut self, node: Option<usize>) {
        if let (Some((text, spans)), Some(node)) = (&mut self.spans, node) {
            spans[node].end = text.borrow().len();
        }
    }

    pub fn renamed(&mut self, sort: Sort, name: &str) -> Name {
        match &mut self.renaming {
            Some(renaming) => renaming.get(sort, name),
            None => name.into(),
        }
    }

    /// A process numbers its hyperlinks, as it does its links.
    pub fn hyperlink(&mut self, name: &str) -> String {
        let next = self.hyperlinks.len();
        match self.scene.atoms_first {
            true => format!("!H{}", self.hyperlinks.entry(name.into()).or_insert(next)),
            false => format!("!{name}"),
        }
    }

    pub fn text(&mut self, text: &str) -> fmt::Result {
        self.out.write_str(text)
    }

    /// Walks the tree by its parent and sibling pointers, since it may be a million deep.
    pub fn side(&mut self, side: usize) -> fmt::Result {
        let mut node = self.first_child[side] as usize;
        if node == 0 {
            return self.text("0");
        }
        loop {
            self.open(node)?;
            if self.first_child[node] != 0 {
                node = self.first_child[node] as usize;
                continue;
            }
            self.close(node)?;
            while self.next_sibling[node] == 0 {
                node = self.scene.nodes[node].parent as usize;
                if node == side {
                    return Ok(());
                }
                self.close(node)?;
            }
            self.text(if self.style == Style::Flat { "," } else { ", " })?;
            node = self.next_sibling[node] as usize;
        }
    }

    fn open(&mut self, node: usize) -> fmt::Result {
        self.begin(Some(node));
        match self.scene.nodes[node].shape {
            Shape::Side => Ok(()),
            Shape::Atom(name) => self.outermost_atom(node, name),
            Shape::Context(name) => {
                let name = self.renamed(Sort::Context, name);
                write!(self.out, "${name}")
            }
            Shape::Hyperlink(_) | Shape::Rule(..) | Shape::Pattern(_) => {
                self.leaf(node, self.scene.ports(node))
            }
            Shape::History(identity) => {
                write!(self.out, "'$history'{{({})", identity.text())?;
                self.text(if self.first_child[node] == 0 {
                    ""
                } else {
                    ", "
                })
            }
            Shape::Membrane(name) => {
                if let Some(name) = name {
                    names::write(self.out, name, names::is_plain(name))?;
                }
                self.text("{")
            }
            Shape::Quantified(quantifier) => {
                let label = self.renamed(Sort::Label, &quantifier.label);
                write!(
                    self.out,
                    "{}",
                    Quantifier {
                        label,
                        ..*quantifier
                    }
                )?;
                match self.first_child[node] {
                    0 => self.text("0"),
                    _ if self.holds_several(node) => self.text("("),
                    _ => Ok(()),
                }
            }
        }
    }

    fn close(&mut self, node: usize) -> fmt::Result {
        match self.scene.nodes[node].shape {
            Shape::Membrane(_) if self.stable.contains(&node) => self.text("}/"),
            Shape::Membrane(_) | Shape::History(_) => self.text("}"),
            Shape::Quantified(_) if self.holds_several(node) => self.text(")"),
            _ => Ok(()),
        }?;
        self.end(Some(node));
        Ok(())
    }

    fn holds_several(&self, node: usize) -> bool {
        self.next_sibling[self.first_child[node] as usize] != 0
    }

    fn outermost_atom(&mut self, node: usize, name: &str) -> fmt::Result {
        match *self.scene.ports(node) {
            [left, right] if name == Name::CONNECTOR && self.style != Style::Flat => {
                self.link(left)?;
                self.text("=")?;
                self.link(right)
            }
            [left, right, last]
                if self.style == Style::Terms
                    && (name == CONS.0 || is_infix(name))
                    && self.subterm(last).is_none() =>
            {
                self.link(last)?;
                self.text("=")?;
                self.term(name, &[left, right], 3)
            }
            [] if name == "0" => self.text("'0'"),
            ref links => self.term(name, links, links.len()),
        }
    }

    /// Writes an atom with the links that are spelt out, which in a subterm are all but the last.
    fn term(&mut self, name: &str, links: &[u32], arity: usize) -> fmt::Result {
        let notation = self.style == Style::Terms;
        match *links {
            [] if notation && name == NIL.0 => self.text(name),
            [head, tail] if notation && name == CONS.0 => self.list(head, tail),
            [left, right] if notation && is_infix(name) => {
                self.operand(left, precedence(name))?;
                self.text(name)?;
                self.operand(right, precedence(name) + 1)
            }
            // `-(3)` would read back as one number.
            [only] if self.style != Style::Flat && is_sign(name) && !self.is_number(only) => {
                self.text(name)?;
                self.operand(only, SIGNED)
            }
            _ => {
                let bare = names::is_plain(name)
                    || (self.style != Style::Flat && names::is_number(name))
                    || (self.style == Style::Derivation && names::is_id_atom(name));
                names::write_atom(self.out, name, arity, bare)?;
                for (index, &link) in links.iter().enumerate() {
                    self.text(if index == 0 { "(" } else { "," })?;
                    self.argument(link)?;
                }
                self.text(if links.is_empty() { "" } else { ")" })
            }
        }
    }

    fn list(&mut self, head: u32, mut tail: u32) -> fmt::Result {
        self.text("[")?;
        self.argument(head)?;
        loop {
            match self.written_as(tail) {
                Some((name, &[head, rest])) if name == CONS.0 => {
                    self.text(",")?;
                    // A later cell of a list stands where its element does.
                    self.begin(self.subterm(tail));
                    self.argument(head)?;
                    self.end(self.subterm(tail));
                    tail = rest;
                }
                Some((name, [])) if name == NIL.0 => return self.text("]"),
                _ => {
                    self.text("|")?;
                    self.argument(tail)?;
                    return self.text("]");
                }
            }
        }
    }

    /// Writes an argument of an operator, in parentheses if it binds less tightly than `lowest` or
    /// would run into the operator, as in `a--1`, `-1` and a derivation's `p^id`.
    fn operand(&mut self, link: u32, lowest: u8) -> fmt::Result {
        let needs_parentheses =
            self.written_as(link)
                .is_some_and(|(name, links)| match links.len() {
                    2 if is_infix(name) => precedence(name) < lowest,
                    1 if is_sign(name) => true,
                    _ if names::is_number(name) => name.starts_with('-') || lowest == SIGNED,
                    _ => matches!(name, "id" | "ct") && lowest > precedence("^"),
                });
        self.text(if needs_parentheses { "(" } else { "" })?;
        self.argument(link)?;
        self.text(if needs_parentheses { ")" } else { "" })
    }

    fn argument(&mut self, link: u32) -> fmt::Result {
        let Some(node) = self.subterm(link) else {
            return self.link(link);
        };
        self.begin(Some(node));
        match self.written_as(link) {
            Some((name, links)) => self.term(name, links, links.len() + 1),
            None => self.leaf(node, &[]),
        }?;
        self.end(Some(node));
        Ok(())
    }

    pub fn link(&mut self, link: u32) -> fmt::Result {
        if let Some(name) = self.scene.links[link as usize].name {
            return match &mut self.renaming {
                Some(renaming) => self.out.write_str(&renaming.get(Sort::Link, name)),
                None => self.text(name),
            };
        }
        let number = *self.numbers[link as usize].get_or_insert_with(|| {
            while self.taken_numbers.contains(&self.next_number) {
                self.next_number += 1;
            }
            self.next_number += 1;
            self.next_number - 1
        });
        write!(self.out, "L{number}")
    }

    fn is_number(&self, link: u32) -> bool {
        self.written_as(link)
            .is_some_and(|(name, links)| links.is_empty() && names::is_number(name))
    }

    fn subterm(&self, link: u32) -> Option<usize> {
        Some((*self.subterms.get(link as usize)?)? as usize)
    }

    /// The name and other links of the atom that is written in place of `link`.
    fn written_as(&self, link: u32) -> Option<(&'a str, &'a [u32])> {
        let node = self.subterm(link)?;
        let (name, arity) = self.scene.functor(node)?;
        Some((name, &self.scene.ports(node)[..arity - 1]))
    }
}

fn is_infix(name: &str) -> bool {
    matches!(name, "+" | "-" | "*" | "/" | "^")
}

fn is_sign(name: &str) -> bool {
    matches!(name, "+" | "-")
}
