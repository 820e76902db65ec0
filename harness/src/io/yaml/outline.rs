//! Where each value of a YAML text stands, and the limits on how much a text may hold.

use std::collections::HashMap;

use super::{events, loaded};

const MAX_DEPTH: usize = 100;
const MAX_VALUES: usize = 1_000_000;
pub(super) const MAX_TEXT_MIB: usize = 16;

#[derive(Debug)]
pub(super) struct Node {
    /// The line and column, counted from 1.
    pub(super) position: (usize, usize),
    kind: Kind,
    /// A mapping's keys and values alternate.
    children: Vec<Node>,
}

#[derive(Debug, PartialEq)]
pub(super) enum Kind {
    Scalar(String),
    Alias(String),
    Sequence,
    Mapping,
}

/// A place in a document. Asking for one that is not there gives the nearest that is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place<'a> {
    /// What messages point at: the key of a mapping's entry, or else the value.
    pub(super) start: &'a Node,
    value: Option<&'a Node>,
}

impl<'a> Place<'a> {
    pub(super) fn of(node: &'a Node) -> Self {
        let (start, value) = (node, Some(node));
        Self { start, value }
    }

    /// The entry of a mapping.
    pub(crate) fn key(self, key: &str) -> Self {
        let mut entries = self.children(&Kind::Mapping).chunks_exact(2);
        match entries.find(|entry| Self::of(&entry[0]).text() == Some(key)) {
            Some([start, value]) => Self {
                start,
                value: Some(value),
            },
            _ => self.missing(),
        }
    }

    /// The item of a sequence, counted from 0.
    pub(crate) fn item(self, index: usize) -> Self {
        let item = self.children(&Kind::Sequence).get(index);
        item.map_or(self.missing(), Self::of)
    }

    /// The line, counted from 1.
    pub(crate) fn line(self) -> usize {
        self.start.position.0
    }

    pub(crate) fn exists(self) -> bool {
        self.value.is_some()
    }

    pub(crate) fn is_sequence(self) -> bool {
        self.value.is_some_and(|node| node.kind == Kind::Sequence)
    }

    pub(crate) fn text(self) -> Option<&'a str> {
        match &self.value?.kind {
            Kind::Scalar(text) => Some(text),
            _ => None,
        }
    }

    /// Where two documents first differ by more than the spacing inside a scalar.
    pub(super) fn first_difference(self, other: Place<'_>) -> Option<Self> {
        let (own, theirs) = (self.value?, other.value?);
        let is_alike = match (&own.kind, &theirs.kind) {
            (Kind::Scalar(a), Kind::Scalar(b)) => a.split_whitespace().eq(b.split_whitespace()),
            (a, b) => a == b,
        };
        let mut pairs = own.children.iter().zip(&theirs.children);
        pairs
            .find_map(|(a, b)| Self::of(a).first_difference(Place::of(b)))
            .or((!is_alike || own.children.len() != theirs.children.len()).then_some(self))
    }

    fn children(self, kind: &Kind) -> &'a [Node] {
        let node = self.value.filter(|node| node.kind == *kind);
        node.map_or(&[], |node| &node.children)
    }

    fn missing(self) -> Self {
        Self {
            value: None,
            ..self
        }
    }
}

/// A breach of a limit.
pub(super) struct Refusal {
    pub(super) position: (usize, usize),
    pub(super) message: String,
}

/// An amount of data, with every alias counted as a copy of what it names.
#[derive(Clone, Copy, Default)]
struct Size {
    values: usize,
    bytes: usize,
}

struct Unfinished {
    node: Node,
    anchor: Option<String>,
    size_before: Size,
}

#[derive(Default)]
pub(super) struct Builder {
    /// Of each value so far. An alias repeats its own for every value that it stands for.
    pub(super) positions: Vec<(usize, usize)>,
    root: Option<Node>,
    open: Vec<Unfinished>,
    /// `None` until the anchored value ends.
    anchors: HashMap<String, Option<Size>>,
    size: Size,
}

/// The outline of the first document, as far as the text is well formed.
pub(super) fn outline(text: &str) -> Result<Node, Refusal> {
    // Both parsers may read all of a text before they give a value, and serde_yaml is slow in deep
    // brackets. Prefixes that double in cost show a breach early.
    let (mut cost, mut next_check) = (0, 1 << 20);
    for (index, byte) in text.bytes().enumerate() {
        cost += if b"[{".contains(&byte) { 32 } else { 1 };
        if cost > next_check && b"[{, \n".contains(&byte) {
            build(&text[..index])?;
            next_check = 2 * cost;
        }
    }
    let mut builder = build(text)?;
    while !builder.open.is_empty() {
        builder.close();
    }
    Ok(builder.root.unwrap_or(Node {
        position: (1, 1),
        kind: Kind::Scalar(String::new()),
        children: Vec::new(),
    }))
}

/// The limits hold for what each parser sees. If they disagree, serde_yaml is right, since it is
/// the one that reads the data.
fn build(text: &str) -> Result<Builder, Refusal> {
    let placed = events::build(text)?;
    let loaded = loaded::build(text, &placed.positions)?;
    if placed.size.values == loaded.size.values {
        return Ok(placed);
    }
    loaded::refuse_repeated_anchors(text).map(|()| loaded)
}

impl Builder {
    /// A sequence or mapping stays open until [`Self::close`].
    pub(super) fn add(
        &mut self,
        kind: Kind,
        anchor: Option<String>,
        position: (usize, usize),
    ) -> Result<(), Refusal> {
        let refusal = |message| Refusal { position, message };
        let size_before = self.size;
        let (values, bytes) = match &kind {
            Kind::Sequence | Kind::Mapping => (1, 0),
            Kind::Scalar(text) => (1, text.len()),
            Kind::Alias(name) => match self.anchors.get(name) {
                Some(Some(size)) => (size.values, size.bytes),
                Some(None) => {
                    return Err(refusal(format!(
                        "the alias *{name} is inside what it names"
                    )));
                }
                None => {
                    return Err(refusal(format!(
                        "the alias *{name} has no anchor before it"
                    )));
                }
            },
        };
        self.size.values += values;
        self.size.bytes += bytes;
        self.check_limits().map_err(refusal)?;
        self.positions.resize(self.size.values, position);
        if let Some(name) = &anchor
            && self.anchors.insert(name.clone(), None).is_some()
        {
            // serde_yaml can resolve the aliases after a second definition to the wrong value.
            return Err(refusal(format!("the anchor &{name} is defined twice")));
        }
        let is_leaf = !matches!(kind, Kind::Sequence | Kind::Mapping);
        let node = Node {
            position,
            kind,
            children: Vec::new(),
        };
        self.open.push(Unfinished {
            node,
            anchor,
            size_before,
        });
        if is_leaf {
            self.close();
        }
        Ok(())
    }

    fn check_limits(&self) -> Result<(), String> {
        let breach = if self.open.len() > MAX_DEPTH {
            format!("is nested deeper than the limit of {MAX_DEPTH} levels")
        } else if self.size.values > MAX_VALUES {
            format!("holds more than the limit of {MAX_VALUES} values, with aliases expanded")
        } else if self.size.bytes > MAX_TEXT_MIB << 20 {
            format!("holds more than the limit of {MAX_TEXT_MIB} MiB, with aliases expanded")
        } else {
            return Ok(());
        };
        Err(format!("the YAML {breach}"))
    }

    pub(super) fn close(&mut self) {
        let Some(done) = self.open.pop() else { return };
        if let Some(name) = done.anchor {
            let size = Size {
                values: self.size.values - done.size_before.values,
                bytes: self.size.bytes - done.size_before.bytes,
            };
            self.anchors.insert(name, Some(size));
        }
        match self.open.last_mut() {
            Some(parent) => parent.node.children.push(done.node),
            None => _ = self.root.get_or_insert(done.node),
        }
    }
}
