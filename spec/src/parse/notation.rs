//! Spells out term, list and operator notation (D7) as atoms and links.

use foldhash::HashMap;

use super::{
    slips,
    tree::{Kind, Node, NodeId, Tree},
};
use crate::{
    Name,
    fault::{Fault, Span, brief},
    tree::Part,
};

/// Receives a process or a template part by part. Each [`Part`] is [bare](Part::bare).
pub(super) trait Sink<'t> {
    type Link: Clone;

    /// One occurrence of a written link.
    fn link(&mut self, name: &'t str, span: Span) -> Result<Self::Link, Fault>;
    /// A new link, which will be used twice.
    fn fresh_link(&mut self, span: Span) -> Self::Link;
    fn atom(&mut self, name: Name, links: &[Self::Link], span: Span) -> Result<(), Fault>;
    /// Whether the guard names this link or `$x`, which makes it a typed context.
    fn is_variable(&self, written: &str) -> bool;
    /// Any other part that holds none.
    fn leaf(&mut self, leaf: Part, links: &[Self::Link], span: Span) -> Result<(), Fault>;
    /// The `*Z` of `$p[|*Z]`, before that context.
    fn bundle(&mut self, context: &'t str, bundle: &'t str, span: Span) -> Result<(), Fault>;
    /// A membrane, a history or a quantifier.
    fn open(&mut self, part: Part, span: Span) -> Result<(), Fault>;
    /// Ends the innermost open membrane or quantifier.
    fn close(&mut self);
}

/// Shares one allocation among all the uses of a spelling.
#[derive(Default)]
pub(super) struct Names<'t>(HashMap<&'t str, Name>);

impl<'t> Names<'t> {
    pub fn get(&mut self, written: &'t str) -> Name {
        self.0
            .entry(written)
            .or_insert_with(|| unquote(written))
            .clone()
    }

    /// As in LMNtal, only a unary atom is a string, and on any other `"a"` is `'a'`. A line end
    /// keeps its double quotes, since single ones cannot hold it.
    pub fn of_atom(&mut self, written: &'t str, arity: usize) -> Name {
        let name = self.get(written);
        match arity != 1 && written.starts_with('"') && !name.contains(['\n', '\r']) {
            true => name[1..name.len() - 1].into(),
            false => name,
        }
    }
}

/// A quoted name loses its quotes. A string keeps them, which tells `"a"` from `a`.
fn unquote(written: &str) -> Name {
    if written.starts_with('\'') {
        return written[1..written.len() - 1].replace("''", "'").into();
    }
    if !written.starts_with('"') {
        return written.into();
    }
    let mut name = String::new();
    let mut characters = written.chars().peekable();
    // As in LMNtal, a string goes on over a line end, which is no part of it.
    while let Some(character) = characters.find(|character| !matches!(character, '\n' | '\r')) {
        let escaped =
            characters.next_if(|next| character == '\\' && "\\\"nrtf\n\r".contains(*next));
        match escaped {
            None => name.push(character),
            Some('n') => name.push('\n'),
            Some('r') => name.push('\r'),
            Some('t') => name.push('\t'),
            Some('f') => name.push('\x0C'),
            Some('\n' | '\r') => {}
            Some(other) => name.push(other),
        }
    }
    name.into()
}

pub(super) struct Speller<'a, 't, S: Sink<'t>> {
    text: &'t str,
    tree: &'a Tree,
    names: &'a mut Names<'t>,
    sink: &'a mut S,
    /// Subterms still to spell out, each with the link to its parent.
    pending: Vec<(&'a Node, S::Link)>,
    links: Vec<S::Link>,
}

impl<'a, 't, S: Sink<'t>> Speller<'a, 't, S> {
    pub fn new(text: &'t str, tree: &'a Tree, names: &'a mut Names<'t>, sink: &'a mut S) -> Self {
        Self {
            text,
            tree,
            names,
            sink,
            pending: Vec::new(),
            links: Vec::new(),
        }
    }

    /// Spells out `first` and its siblings.
    pub fn items(&mut self, first: Option<NodeId>) -> Result<(), Fault> {
        self.tree.run(first).try_for_each(|node| self.item(node))
    }

    pub fn item(&mut self, node: &'a Node) -> Result<(), Fault> {
        match node.kind {
            Kind::Null => Ok(()),
            Kind::Group => self.items(node.first_child),
            Kind::Context => self.leaf(Part::Context(self.written(node)[1..].into()), node),
            Kind::Quantified(index) => {
                let quantifier = self.tree.quantifiers[index as usize].clone();
                self.sink
                    .open(Part::Quantified(quantifier, Vec::new()), node.span)?;
                self.items(node.first_child)?;
                self.sink.close();
                Ok(())
            }
            Kind::Link | Kind::Hyperlink => {
                let message = format!(
                    "the link {} stands alone, outside any atom",
                    brief(self.written(node))
                );
                Err(Fault::new("link-alone", node.span, message).hint(
                    "an atom's name starts with a lower-case letter, or stands in single quotes",
                ))
            }
            Kind::Rules => self.leaf(Part::RuleContext(self.written(node)[1..].into()), node),
            Kind::Stable => self.leaf(Part::Stable, node),
            Kind::Rule(index) => match &self.tree.rule_parts[index as usize] {
                Some(token @ Part::Rule(..)) => self.leaf(token.clone(), node),
                _ => Ok(()),
            },
            Kind::Atom if let Some([one, other]) = self.fused(node) => {
                self.leaf(Part::Fusion(one.into(), other.into()), node)
            }
            // As arguments, these operators are atoms like any other.
            Kind::Atom if node.first_child.is_some() && self.written(node) == "><" => {
                Err(slips::misplaced_fusion(node.span))
            }
            Kind::Atom
                if node.first_child.is_some()
                    && matches!(self.written(node), ">*<" | ">+<" | ">>" | "<<") =>
            {
                Err(slips::fusion_of_attributes(node.span))
            }
            Kind::Negated => Err(Fault::new(
                "test-outside-guard",
                node.span,
                "`\\+` negates only in a guard",
            )
            .hint("a guard stands between :- and |; in a head, <^> says what must be absent")),
            Kind::Equation => self.equation(node),
            _ => self.term(node, None),
        }
    }

    /// One that has no link.
    fn leaf(&mut self, leaf: Part, node: &Node) -> Result<(), Fault> {
        self.sink.leaf(leaf, &[], node.span)
    }

    /// `X=Y` is a connector, `X=f(Y)` is `f(Y,X)`, and `f=g` is `f(L),g(L)`.
    fn equation(&mut self, node: &'a Node) -> Result<(), Fault> {
        let sides: Vec<_> = self
            .tree
            .run(node.first_child)
            .map(|side| self.tree.ungroup(side))
            .collect();
        let (link, term) = match (self.is_link(sides[0]), self.is_link(sides[1])) {
            (true, true) => return self.term(node, None),
            (true, _) => (sides[0], sides[1]),
            (_, true) => (sides[1], sides[0]),
            _ => {
                let link = self.sink.fresh_link(node.span);
                self.term(sides[0], Some(link.clone()))?;
                return self.term(sides[1], Some(link));
            }
        };
        let link = self.sink.link(self.written(link), link.span)?;
        self.term(term, Some(link))
    }

    /// Spells out a term, parents first. `last` is the extra link that a subterm has.
    fn term(&mut self, node: &'a Node, last: Option<S::Link>) -> Result<(), Fault> {
        let base = self.pending.len();
        let (mut node, mut last) = (node, last);
        loop {
            let known = self.pending.len();
            self.root(node, last)?;
            self.pending[known..].reverse();
            let Some((next, link)) = (self.pending.len() > base)
                .then(|| self.pending.pop())
                .flatten()
            else {
                return Ok(());
            };
            (node, last) = (next, Some(link));
        }
    }

    /// Spells out the top of a term, and leaves its subterms pending.
    fn root(&mut self, node: &'a Node, last: Option<S::Link>) -> Result<(), Fault> {
        if let (Some(link), Some(number)) = (&last, self.tree.signed_number(self.text, node)) {
            return self
                .sink
                .atom(number, std::slice::from_ref(link), node.span);
        }
        match node.kind {
            Kind::Null | Kind::Atom | Kind::Signed | Kind::Negated | Kind::Equation => {
                self.arguments(node, last)?;
                let name = self.names.of_atom(self.written(node), self.links.len());
                self.sink.atom(name, &self.links, node.span)
            }
            Kind::List | Kind::ListWithTail => self.list(node, last),
            Kind::Membrane | Kind::NamedMembrane | Kind::History(_) => {
                let part = match node.kind {
                    Kind::History(rule) => self.tree.rule_parts[rule as usize].clone(),
                    _ => None,
                };
                let name =
                    (node.kind == Kind::NamedMembrane).then(|| self.names.get(self.written(node)));
                self.sink
                    .open(part.unwrap_or(Part::Membrane(name, Vec::new())), node.span)?;
                if let Some(link) = last {
                    self.sink.atom(self.names.get("+"), &[link], node.span)?;
                }
                self.items(node.first_child)?;
                self.sink.close();
                Ok(())
            }
            // Only a link that the guard names is left to be spelt out as a term.
            Kind::Link | Kind::Context | Kind::LinkedContext | Kind::Hyperlink => {
                self.variable(node, last)
            }
            Kind::Rules | Kind::Rule(_) | Kind::Stable | Kind::Bundle => Err(Fault::new(
                "rule-as-argument",
                node.span,
                "rules cannot stand inside a term",
            )
            .hint("put them in a membrane: f({@p})")),
            Kind::Quantified(_) => Err(Fault::new(
                "quantifier-as-argument",
                node.span,
                "a quantifier cannot stand inside a term",
            )
            .hint("an atom has a fixed number of links; quantify whole atoms, as in {<+>+X}")),
            Kind::Group => self.tuple(node, last),
        }
    }

    /// A typed context, a context with links, or an end of a hyperlink.
    fn variable(&mut self, node: &'a Node, last: Option<S::Link>) -> Result<(), Fault> {
        let written = self.written(node);
        let bundle = self
            .tree
            .run(node.first_child)
            .find(|child| child.kind == Kind::Bundle);
        let leaf = match (node.kind, bundle) {
            (_, None) if self.sink.is_variable(written) => {
                Part::TypedContext(written.into(), Vec::new())
            }
            (Kind::Hyperlink, _) => Part::Hyperlink(written.into(), Name::default()),
            _ => Part::LinkedContext {
                name: written[1..].into(),
                links: Vec::new(),
                has_bundle: bundle.is_some(),
            },
        };
        if let Some(bundle) = bundle {
            self.sink
                .bundle(written, self.written(bundle), bundle.span)?;
        }
        self.arguments(node, last)?;
        self.sink.leaf(leaf, &self.links, node.span)
    }

    /// The variables of `X >< Y`.
    fn fused(&self, node: &Node) -> Option<[&'t str; 2]> {
        let ends = self
            .tree
            .fused(self.text, node)?
            .map(|end| self.written(end));
        ends.iter()
            .all(|end| self.sink.is_variable(end))
            .then_some(ends)
    }

    /// Puts the links of an atom in `self.links`.
    fn arguments(&mut self, node: &'a Node, last: Option<S::Link>) -> Result<(), Fault> {
        self.links.clear();
        for child in self
            .tree
            .run(node.first_child)
            .filter(|child| child.kind != Kind::Bundle)
        {
            let link = self.argument(child)?;
            self.links.push(link);
        }
        self.links.extend(last);
        Ok(())
    }

    fn is_link(&self, node: &Node) -> bool {
        node.kind == Kind::Link && !self.sink.is_variable(self.written(node))
    }

    /// As in LMNtal, `(a,b,c)` is `','(a,','(b,c))` and `()` is `'()'`.
    fn tuple(&mut self, node: &'a Node, mut last: Option<S::Link>) -> Result<(), Fault> {
        let elements: Vec<_> = self.tree.run(node.first_child).collect();
        let Some((end, front)) = elements.split_last() else {
            return self
                .sink
                .atom(self.names.get("()"), last.as_slice(), node.span);
        };
        for (index, element) in front.iter().enumerate() {
            let first = self.argument(element)?;
            let rest = match index + 1 == front.len() {
                true => self.argument(end)?,
                false => self.sink.fresh_link(element.span),
            };
            let links: Vec<_> = [first, rest.clone()].into_iter().chain(last).collect();
            self.sink.atom(self.names.get(","), &links, element.span)?;
            last = Some(rest);
        }
        Ok(())
    }

    fn list(&mut self, node: &'a Node, mut last: Option<S::Link>) -> Result<(), Fault> {
        for element in self.tree.run(node.first_child) {
            let tail = element.next_sibling.map(|id| &self.tree[id]);
            let tail =
                tail.filter(|next| node.kind == Kind::ListWithTail && next.next_sibling.is_none());
            let head = self.argument(element)?;
            let rest = match tail {
                Some(tail) => self.argument(tail)?,
                None => self.sink.fresh_link(element.span),
            };
            self.links.clear();
            self.links
                .extend([head, rest.clone()].into_iter().chain(last));
            self.sink
                .atom(self.names.get("."), &self.links, element.span)?;
            if tail.is_some() {
                return Ok(());
            }
            last = Some(rest);
        }
        self.sink
            .atom(self.names.get("[]"), last.as_slice(), node.span)
    }

    fn argument(&mut self, node: &'a Node) -> Result<S::Link, Fault> {
        let node = self.tree.ungroup(node);
        if self.is_link(node) {
            return self.sink.link(self.written(node), node.span);
        }
        let link = self.sink.fresh_link(node.span);
        self.pending.push((node, link.clone()));
        Ok(link)
    }

    fn written(&self, node: &Node) -> &'t str {
        &self.text[node.span.range()]
    }
}
