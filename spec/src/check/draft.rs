//! A rule before it is checked: its items in a flat list, each with its place in the text.

use crate::{
    Language, Name, Quantifier, QuantifierKind,
    fault::{Fault, Span},
    limits::{MAX_BOUND, MAX_HEAD_SIZE, MAX_RULE_DEPTH, MAX_RULE_SIZE},
    number,
    tree::{self, Condition, Expression, Identity, Leaf, Relation, RuleTree},
};

/// One occurrence of a link.
#[derive(Clone)]
pub(crate) struct End {
    pub link: Name,
    pub span: Span,
}

/// A [`tree::Part`] without its contents.
#[derive(Clone)]
pub(crate) enum Shape {
    Atom(Name, Vec<End>),
    Membrane(Option<Name>),
    Context(Name),
    Quantified(Quantifier),
    Leaf(Leaf, Vec<End>),
    History(Identity),
    /// What normalisation took out.
    Removed,
}

#[derive(Clone)]
pub(super) struct Part {
    pub shape: Shape,
    pub span: Span,
    /// The membrane or quantifier directly around it, which comes earlier in the list.
    pub parent: Option<usize>,
    pub in_head: bool,
    /// How often it occurs once `<*>` and `<+>` are expanded, each of which doubles what it holds.
    copies: usize,
}

pub(crate) struct Draft {
    pub is_paper: bool,
    pub(super) parts: Vec<Part>,
    /// As written, so with no `Bind`.
    pub guard: Vec<(Condition, Span)>,
    /// Where the guard names each variable.
    pub places_in_guard: Vec<(Name, Span)>,
    /// The variables that are hyperlinks by the way they are written, each with a place.
    pub hyperlinks: Vec<(Name, Span)>,
    open: Vec<usize>,
    pub in_body: bool,
    expanded_size: usize,
}

/// Refuses a membrane or quantifier that is number `depth` on its path.
pub(crate) fn depth(depth: usize, span: Span) -> Result<(), Fault> {
    if depth <= MAX_RULE_DEPTH {
        return Ok(());
    }
    let message = format!(
        "membranes and quantifiers nest deeper than the limit of {MAX_RULE_DEPTH} for a rule"
    );
    Err(Fault::new("nesting-too-deep", span, message))
}

impl Draft {
    pub fn new(language: &Language) -> Self {
        Self {
            is_paper: language.is_paper,
            parts: Vec::new(),
            guard: Vec::new(),
            places_in_guard: Vec::new(),
            hyperlinks: Vec::new(),
            open: Vec::new(),
            in_body: false,
            expanded_size: 0,
        }
    }

    pub fn size(&self) -> usize {
        self.parts.len()
    }

    pub fn expanded_size(&self) -> usize {
        self.expanded_size
    }

    pub fn add(&mut self, shape: Shape, span: Span) -> Result<(), Fault> {
        let shape = match shape {
            Shape::Atom(name, ends) => Shape::Atom(number::normalised(name, ends.len()), ends),
            other => other,
        };
        let parent = self.open.last().copied();
        let doubles = matches!(
            shape,
            Shape::Quantified(Quantifier {
                kind: QuantifierKind::Star | QuantifierKind::Plus,
                ..
            })
        );
        let copies = parent.map_or(1, |parent| self.parts[parent].copies) << u8::from(doubles);
        self.grow(copies, span)?;
        self.parts.push(Part {
            shape,
            span,
            parent,
            in_head: !self.in_body,
            copies,
        });
        Ok(())
    }

    fn grow(&mut self, size: usize, span: Span) -> Result<(), Fault> {
        self.expanded_size += size;
        if self.expanded_size > MAX_RULE_SIZE {
            let message = format!("this rule has more than the limit of {MAX_RULE_SIZE} items");
            return Err(Fault::new("rule-too-large", span, message).hint(
                "large data belongs in the process, and each <*> or <+> doubles what it holds",
            ));
        }
        Ok(())
    }

    /// Adds a condition to the guard, once the head is complete.
    pub fn add_condition(&mut self, condition: Condition, span: Span) -> Result<(), Fault> {
        if self.guard.len() == MAX_HEAD_SIZE {
            let message = format!("this guard has more than the limit of {MAX_HEAD_SIZE} tests");
            return Err(Fault::new("rule-too-large", span, message));
        }
        // At worst it is doubled as often as any part of the head.
        let head = self.parts.iter().take(MAX_HEAD_SIZE);
        let copies = head.map(|part| part.copies).max().unwrap_or(1);
        let size: usize = condition
            .expressions()
            .into_iter()
            .map(Expression::size)
            .sum();
        self.grow(copies * size, span)?;
        let condition = match condition {
            Condition::Bind(name, value) => {
                Condition::Compare(Relation::SameGround, Expression::Variable(name), value)
            }
            other => other,
        };
        self.guard.push((condition, span));
        Ok(())
    }

    pub(super) fn place_in_guard(&self, variable: &Name) -> Span {
        let mut places = self.places_in_guard.iter();
        places
            .find(|(name, _)| name == variable)
            .map_or_else(Span::default, |place| place.1)
    }

    /// Opens `quantifier` beside the head's context of this name, if it has one, until
    /// [`Self::close_all`].
    pub fn open_beside(
        &mut self,
        context: &str,
        quantifier: Quantifier,
        span: Span,
    ) -> Result<bool, Fault> {
        let is_it = |part: &Part| match &part.shape {
            Shape::Context(name) | Shape::Leaf(Leaf::LinkedContext { name, .. }, _) => {
                **name == *context
            }
            _ => false,
        };
        let Some(index) = self.parts.iter().take(MAX_HEAD_SIZE).position(is_it) else {
            return Ok(false);
        };
        self.open =
            std::iter::successors(self.parts[index].parent, |&outer| self.parts[outer].parent)
                .collect();
        self.open.reverse();
        self.open(Shape::Quantified(quantifier), span)?;
        Ok(true)
    }

    pub fn close_all(&mut self) {
        self.open.clear();
    }

    /// Adds a membrane or a quantifier, which holds everything until [`Self::close`].
    pub fn open(&mut self, shape: Shape, span: Span) -> Result<(), Fault> {
        depth(self.open.len() + 1, span)?;
        if let Shape::Quantified(Quantifier {
            kind: QuantifierKind::Cardinality { min, max },
            ..
        }) = shape
            && [min, max.unwrap_or(0)]
                .iter()
                .any(|bound| !(-MAX_BOUND..=MAX_BOUND).contains(bound))
        {
            let message = format!("this bound is past the limit of {MAX_BOUND}");
            return Err(Fault::new("bound-too-large", span, message)
                .hint("for no upper bound, leave it out: <1,>"));
        }
        self.add(shape, span)?;
        self.open.push(self.size() - 1);
        Ok(())
    }

    pub fn close(&mut self) {
        self.open.pop();
    }

    pub fn start_body(&mut self) {
        self.in_body = true;
    }

    pub fn add_parts(&mut self, parts: &[tree::Part]) -> Result<(), Fault> {
        let span = Span::default();
        for part in parts {
            let ends = part.links().iter().cloned().map(|link| End { link, span });
            let shape = match part {
                tree::Part::Atom(name, _) => Shape::Atom(name.clone(), ends.collect()),
                tree::Part::Context(name) => Shape::Context(name.clone()),
                tree::Part::Membrane(name, _) => Shape::Membrane(name.clone()),
                tree::Part::Quantified(quantifier, _) => Shape::Quantified(quantifier.clone()),
                tree::Part::History(identity, _) => Shape::History(identity.clone()),
                leaf => Shape::Leaf(Leaf::of(leaf).expect("it holds nothing"), ends.collect()),
            };
            if matches!(
                shape,
                Shape::Membrane(_) | Shape::Quantified(_) | Shape::History(_)
            ) {
                self.open(shape, span)?;
                self.add_parts(part.contents())?;
                self.close();
            } else {
                self.add(shape, span)?;
            }
        }
        Ok(())
    }

    /// Gives a lone head the body that rebuilds it.
    pub fn copy_head_to_body(&mut self) {
        let size = self.size();
        self.parts.extend_from_within(..);
        for part in &mut self.parts[size..] {
            part.parent = part.parent.map(|parent| parent + size);
            part.in_head = false;
        }
    }

    /// A global rule without a name.
    pub fn into_tree(self) -> RuleTree {
        let mut contents = vec![Vec::new(); self.size()];
        let (mut head, mut body) = (Vec::new(), Vec::new());
        let links = |ends: Vec<End>| ends.into_iter().map(|end| end.link).collect();
        // Backwards, so that a membrane or quantifier is complete when its turn comes.
        for (index, part) in self.parts.into_iter().enumerate().rev() {
            let mut inner = std::mem::take(&mut contents[index]);
            inner.reverse();
            let item = match part.shape {
                Shape::Atom(name, ends) => tree::Part::Atom(name, links(ends)),
                Shape::Membrane(name) => tree::Part::Membrane(name, inner),
                Shape::Context(name) => tree::Part::Context(name),
                Shape::Quantified(quantifier) => tree::Part::Quantified(quantifier, inner),
                Shape::Leaf(leaf, ends) => leaf.with_links(links(ends)),
                Shape::History(identity) => tree::Part::History(identity, inner),
                Shape::Removed => continue,
            };
            match part.parent {
                Some(parent) => contents[parent].push(item),
                None if part.in_head => head.push(item),
                None => body.push(item),
            }
        }
        head.reverse();
        body.reverse();
        let guard = self.guard.into_iter().map(|(condition, _)| condition);
        RuleTree::new(head, guard.collect(), body)
    }

    /// The index, variable and number of links of each typed context of the head, or of the body.
    pub(super) fn typed_contexts(
        &self,
        in_head: bool,
    ) -> impl Iterator<Item = (usize, &str, usize)> {
        let parts = self.parts.iter().enumerate();
        parts.filter_map(move |(index, part)| match &part.shape {
            Shape::Leaf(Leaf::TypedContext(variable), ends) if part.in_head == in_head => {
                Some((index, &**variable, ends.len()))
            }
            _ => None,
        })
    }

    /// The index and each of the two variables of every `><`.
    pub(super) fn fused(&self) -> impl Iterator<Item = (usize, &str)> {
        let parts = self.parts.iter().enumerate();
        let fusions = parts.filter_map(|(index, part)| match &part.shape {
            Shape::Leaf(Leaf::Fusion(one, other), _) => Some([(index, &**one), (index, other)]),
            _ => None,
        });
        fusions.flatten()
    }

    /// Each occurrence of a quantifier, with its index.
    pub(super) fn quantifiers(&self) -> impl Iterator<Item = (usize, &Quantifier)> {
        let parts = self.parts.iter().enumerate();
        parts.filter_map(|(index, part)| match &part.shape {
            Shape::Quantified(quantifier) => Some((index, quantifier)),
            _ => None,
        })
    }

    /// The membranes around part `index`, innermost first.
    pub(super) fn membranes_around(&self, index: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.parts[index].parent, |&outer| self.parts[outer].parent)
            .filter(|&outer| matches!(self.parts[outer].shape, Shape::Membrane(_)))
    }
}
