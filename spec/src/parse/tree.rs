//! One statement as written, stored flat: a chain of operators may be a million deep.

use super::slips::Within;
use crate::{Name, Quantifier, fault::Span, number::Number, tree::Part};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Link,
    /// A bare `0`.
    Null,
    /// A name or an operator, with its arguments as children.
    Atom,
    /// A prefix `+`, `-`, `+.` or `-.`, with one child.
    Signed,
    /// An infix `=`.
    Equation,
    Membrane,
    NamedMembrane,
    Group,
    List,
    /// A list whose last child follows `|`.
    ListWithTail,
    Context,
    /// `$p[X,Y]`, with its links as children.
    LinkedContext,
    /// The `*Z` that ends those children. Its span is the `Z`.
    Bundle,
    /// `@p`.
    Rules,
    /// The `}/` of its parent.
    Stable,
    /// `!H`. Its span is the `H`.
    Hyperlink,
    /// With its index in [`Tree::rules`].
    Rule(u32),
    /// A `'$history'{...}` that quotes this rule.
    History(u32),
    /// `\+`, with one child.
    Negated,
    /// With its index in [`Tree::quantifiers`], and one child.
    Quantified(u32),
}

impl Kind {
    /// Whether its children hang on its ports.
    pub fn has_arguments(self) -> bool {
        matches!(
            self,
            Self::Atom
                | Self::Signed
                | Self::Negated
                | Self::Equation
                | Self::List
                | Self::ListWithTail
        )
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct NodeId(std::num::NonZeroU32);

pub(super) struct Node {
    pub kind: Kind,
    /// The name or operator, where there is one.
    pub span: Span,
    pub first_child: Option<NodeId>,
    pub next_sibling: Option<NodeId>,
}

impl Node {
    /// Whether it is a name with no arguments.
    pub fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Null | Kind::Atom) && self.first_child.is_none()
    }
}

/// A run of siblings under construction.
#[derive(Clone, Copy, Default)]
pub(super) struct Siblings {
    pub first: Option<NodeId>,
    last: Option<NodeId>,
}

#[derive(Default)]
pub(super) struct Tree {
    pub nodes: Vec<Node>,
    pub quantifiers: Vec<Quantifier>,
    /// The rules inside brackets.
    pub rules: Vec<Statement>,
    /// For each of those that is checked, its token or its empty history, if it has one.
    pub rule_parts: Vec<Option<Part>>,
}

impl Tree {
    pub fn add(&mut self, kind: Kind, span: Span, first_child: Option<NodeId>) -> NodeId {
        let id = NodeId(std::num::NonZeroU32::MIN.saturating_add(self.nodes.len() as u32));
        self.nodes.push(Node {
            kind,
            span,
            first_child,
            next_sibling: None,
        });
        id
    }

    pub fn infix(&mut self, kind: Kind, left: NodeId, operator: Span, right: NodeId) -> NodeId {
        let mut operands = Siblings::default();
        self.append(&mut operands, left);
        self.append(&mut operands, right);
        self.add(kind, operator, operands.first)
    }

    pub fn append(&mut self, siblings: &mut Siblings, node: NodeId) {
        match siblings.last.replace(node) {
            Some(last) => self.nodes[last.0.get() as usize - 1].next_sibling = Some(node),
            None => siblings.first = Some(node),
        }
    }

    pub fn join(&mut self, siblings: &mut Siblings, more: Siblings) {
        if let Some(first) = more.first {
            self.append(siblings, first);
            siblings.last = more.last;
        }
    }

    /// Looks through parentheses that hold one term.
    pub fn ungroup<'a>(&'a self, mut node: &'a Node) -> &'a Node {
        while node.kind == Kind::Group
            && let Some(only) = node
                .first_child
                .filter(|&child| self[child].next_sibling.is_none())
        {
            node = &self[only];
        }
        node
    }

    /// The number that `- 3` or `+(3)` stands for.
    pub fn signed_number(&self, text: &str, node: &Node) -> Option<Name> {
        let operand = node.first_child.filter(|_| node.kind == Kind::Signed)?;
        let operand = self.ungroup(&self[operand]);
        let sign = &text[node.span.range()];
        let name = (operand.is_name() && sign.len() == 1)
            .then(|| format!("{sign}{}", &text[operand.span.range()]))?;
        Number::of(&name).map(|_| name.into())
    }

    /// The two variables of `X >< Y`, if that is what `node` could be.
    pub fn fused(&self, text: &str, node: &Node) -> Option<[&Node; 2]> {
        if !matches!(&text[node.span.range()], "><" | "'><'" | "\"><\"") {
            return None;
        }
        let ends: [_; 2] = self
            .run(node.first_child)
            .collect::<Vec<_>>()
            .try_into()
            .ok()?;
        let is_name =
            |end: &&Node| matches!(end.kind, Kind::Link | Kind::Context | Kind::Hyperlink);
        ends.iter().all(is_name).then_some(ends)
    }

    pub fn set_kind(&mut self, id: NodeId, kind: Kind) {
        self.nodes[id.0.get() as usize - 1].kind = kind;
    }

    /// `first` and the siblings after it.
    pub fn ids(&self, first: Option<NodeId>) -> impl Iterator<Item = NodeId> {
        std::iter::successors(first, |&id| self[id].next_sibling)
    }

    pub fn run(&self, first: Option<NodeId>) -> impl Iterator<Item = &Node> {
        self.ids(first).map(|id| &self[id])
    }

    /// Like [`Self::ids`], with the contents of parentheses in their place.
    pub fn ungrouped_ids(&self, first: Option<NodeId>) -> Vec<NodeId> {
        let contents = |id| match &self[id] {
            group if group.kind == Kind::Group => self.ungrouped_ids(group.first_child),
            _ => vec![id],
        };
        self.ids(first).flat_map(contents).collect()
    }

    pub fn ungrouped(&self, first: Option<NodeId>) -> Vec<&Node> {
        self.ungrouped_ids(first)
            .into_iter()
            .map(|id| &self[id])
            .collect()
    }

    /// `first`, its siblings and all inside them but for rules, parents first.
    pub fn descendants(&self, first: Option<NodeId>) -> impl Iterator<Item = &Node> {
        let mut pending = Vec::from_iter(first);
        std::iter::from_fn(move || {
            let node = &self[pending.pop()?];
            pending.extend(node.next_sibling.into_iter().chain(node.first_child));
            Some(node)
        })
    }

    /// Those [`Self::descendants`] that are no argument of a term.
    pub fn items(&self, first: Option<NodeId>) -> impl Iterator<Item = &Node> {
        let mut pending = Vec::from_iter(first.map(|id| (id, true)));
        let nodes = std::iter::from_fn(move || {
            let (id, is_item) = pending.pop()?;
            let node = &self[id];
            let holds_items = match node.kind {
                Kind::Group => is_item,
                kind => !kind.has_arguments(),
            };
            pending.extend(node.next_sibling.map(|id| (id, is_item)));
            pending.extend(node.first_child.map(|id| (id, holds_items)));
            Some(is_item.then_some(node))
        });
        nodes.flatten()
    }
}

impl std::ops::Index<NodeId> for Tree {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.0.get() as usize - 1]
    }
}

/// The top of a [`Tree`], or a statement inside brackets.
#[derive(Clone, Copy, Default)]
pub(super) struct Statement {
    pub start: Span,
    pub name: Option<Span>,
    /// What stands before `\`.
    pub kept: Option<Siblings>,
    /// The process, or the head of a rule.
    pub head: Siblings,
    pub neck: Span,
    pub guard: Option<Siblings>,
    /// Present in a rule.
    pub body: Option<Siblings>,
}

impl Statement {
    /// The parts that it has, in the order written.
    pub fn parts(&self) -> [Option<Siblings>; 4] {
        [self.kept, Some(self.head), self.guard, self.body]
    }

    /// The part that is being read.
    pub fn last_part(&mut self) -> &mut Siblings {
        self.body.as_mut().unwrap_or(&mut self.head)
    }

    pub fn within(&self) -> Within {
        match self.body {
            Some(_) => Within::Body,
            None => Within::Statement,
        }
    }
}
