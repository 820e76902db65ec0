//! A rule before it is checked: its items in a flat list, each with its place in the text.

use crate::{
    Language, Name, Quantifier, QuantifierKind,
    fault::{Fault, Span},
    limits::{MAX_BOUND, MAX_HEAD_SIZE, MAX_RULE_DEPTH, MAX_RULE_SIZE},
    number,
    tree::{Condition, Expression, Part, Relation, RuleTree},
};

/// One occurrence of a link.
#[derive(Clone)]
pub(crate) struct End {
    pub link: Name,
    pub span: Span,
}

#[derive(Clone)]
pub(super) struct Entry {
    /// It is [bare](Part::bare), and `None` once normalisation has taken it out.
    pub shape: Option<Part>,
    pub ends: Vec<End>,
    pub span: Span,
    /// The membrane or quantifier directly around it, which comes earlier in the list.
    pub parent: Option<usize>,
    pub in_head: bool,
    /// How often it occurs once `<*>` and `<+>` are expanded, each of which doubles what it holds.
    copies: usize,
}

pub(crate) struct Draft {
    pub is_paper: bool,
    pub(super) parts: Vec<Entry>,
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

    /// `shape` is [bare](Part::bare).
    pub fn add(&mut self, mut shape: Part, ends: Vec<End>, span: Span) -> Result<(), Fault> {
        if let Part::Atom(name, _) = &mut shape {
            *name = number::normalised(name.clone(), ends.len());
        }
        let parent = self.open.last().copied();
        let doubles = matches!(&shape, Part::Quantified(own, _) if matches!(own.kind, QuantifierKind::Star | QuantifierKind::Plus));
        let copies = parent.map_or(1, |parent| self.parts[parent].copies) << u8::from(doubles);
        self.grow(copies, span)?;
        self.parts.push(Entry {
            shape: Some(shape),
            ends,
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

    pub(super) fn guard_variables(&self) -> impl Iterator<Item = &Name> {
        self.guard.iter().flat_map(|(test, _)| test.variables())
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
        let is_it = |part: &Entry| match &part.shape {
            Some(Part::Context(name) | Part::LinkedContext { name, .. }) => **name == *context,
            _ => false,
        };
        let Some(index) = self.parts.iter().take(MAX_HEAD_SIZE).position(is_it) else {
            return Ok(false);
        };
        self.open =
            std::iter::successors(self.parts[index].parent, |&outer| self.parts[outer].parent)
                .collect();
        self.open.reverse();
        self.open(Part::Quantified(quantifier, Vec::new()), span)?;
        Ok(true)
    }

    pub fn close_all(&mut self) {
        self.open.clear();
    }

    /// Adds a membrane or a quantifier, which holds everything until [`Self::close`].
    pub fn open(&mut self, shape: Part, span: Span) -> Result<(), Fault> {
        depth(self.open.len() + 1, span)?;
        if let Part::Quantified(quantifier, _) = &shape
            && let QuantifierKind::Cardinality { min, max } = quantifier.kind
            && [min, max.unwrap_or(0)]
                .iter()
                .any(|bound| !(-MAX_BOUND..=MAX_BOUND).contains(bound))
        {
            let message = format!("this bound is past the limit of {MAX_BOUND}");
            return Err(Fault::new("bound-too-large", span, message)
                .hint("for no upper bound, leave it out: <1,>"));
        }
        self.add(shape, Vec::new(), span)?;
        self.open.push(self.size() - 1);
        Ok(())
    }

    pub fn close(&mut self) {
        self.open.pop();
    }

    pub(super) fn remove(&mut self, index: usize) {
        self.parts[index].shape = None;
        self.parts[index].ends.clear();
    }

    pub fn start_body(&mut self) {
        self.in_body = true;
    }

    pub fn add_parts(&mut self, parts: &[Part]) -> Result<(), Fault> {
        let span = Span::default();
        for part in parts {
            let ends = part.links().iter().cloned().map(|link| End { link, span });
            let mut shape = part.bare();
            if shape.contents_mut().is_some() {
                self.open(shape, span)?;
                self.add_parts(part.contents())?;
                self.close();
            } else {
                self.add(shape, ends.collect(), span)?;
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
        // Backwards, so that a membrane or quantifier is complete when its turn comes.
        for (index, part) in self.parts.into_iter().enumerate().rev() {
            let mut inner = std::mem::take(&mut contents[index]);
            inner.reverse();
            let Some(shape) = part.shape else { continue };
            let links = part.ends.into_iter().map(|end| end.link);
            let item = shape.filled(links.collect(), inner);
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
            Some(Part::TypedContext(variable, _)) if part.in_head == in_head => {
                Some((index, &**variable, part.ends.len()))
            }
            _ => None,
        })
    }

    /// The index and each of the two variables of every `><`.
    pub(super) fn fused(&self) -> impl Iterator<Item = (usize, &str)> {
        let parts = self.parts.iter().enumerate();
        let fusions = parts.filter_map(|(index, part)| match &part.shape {
            Some(Part::Fusion(one, other)) => Some([(index, &**one), (index, other)]),
            _ => None,
        });
        fusions.flatten()
    }

    /// Each occurrence of a quantifier, with its index.
    pub(super) fn quantifiers(&self) -> impl Iterator<Item = (usize, &Quantifier)> {
        let parts = self.parts.iter().enumerate();
        parts.filter_map(|(index, part)| match &part.shape {
            Some(Part::Quantified(quantifier, _)) => Some((index, quantifier)),
            _ => None,
        })
    }

    /// The membranes around part `index`, innermost first.
    pub(super) fn membranes_around(&self, index: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.parts[index].parent, |&outer| self.parts[outer].parent)
            .filter(|&outer| matches!(self.parts[outer].shape, Some(Part::Membrane(..))))
    }
}
