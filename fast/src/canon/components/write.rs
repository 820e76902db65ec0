//! Writes the components that have changed, and merges them with those that have not.

use super::{COMPONENTS, atoms::Atoms, read::Outline};
use crate::canon::{
    bytes,
    page::{GaveUp, MAX_DEPTH},
};
use crate::graph::{Graph, NodeId};

const NONE: u32 = u32::MAX;

/// A component that is new or has changed.
#[derive(Clone, Copy)]
struct Fresh {
    /// The one before it in the same membrane.
    previous: u32,
    /// A membrane is written once its own components are.
    root: NodeId,
    written: Option<Span>,
}

/// A place in [`Packer::bytes`].
#[derive(Clone, Copy)]
struct Span(u32, u32);

/// What is known of a membrane in one round.
#[derive(Clone, Copy, Default)]
struct Mark {
    round: u64,
    last_fresh: u32,
    is_fresh: bool,
}

#[derive(Default)]
pub(in crate::canon) struct Packer {
    /// Counts the graphs, so that nothing by node or by component needs clearing.
    round: u64,
    /// By node.
    marks: Vec<Mark>,
    /// For each component of the outline, the last round in which it changed.
    changed_in: Vec<u64>,
    /// The roots of those. They are likely to be roots again.
    old_roots: Vec<NodeId>,
    fresh: Vec<Fresh>,
    /// A stack of the fresh components of the membranes that are being written.
    siblings: Vec<Span>,
    atoms: Atoms,
    /// The components so far, and last of all the form.
    bytes: Vec<u8>,
    form_start: usize,
}

impl Packer {
    pub(in crate::canon) fn form(&self) -> &[u8] {
        &self.bytes[self.form_start..]
    }

    /// Whether it gives up depends on the congruence class alone.
    pub(in crate::canon) fn pack(&mut self, graph: &Graph) -> Result<(), GaveUp> {
        if graph.has_crossing_link() {
            return Err(GaveUp);
        }
        self.start(graph, &Outline::default())?;
        graph
            .nodes()
            .try_for_each(|node| self.refresh(graph, node))?;
        self.finish(graph, &Outline::default())
    }

    /// For a graph that differs from the outlined one only in the `touched` nodes. It may give up where
    /// [`Packer::pack`] does not.
    #[inline]
    pub(in crate::canon) fn repack(
        &mut self,
        graph: &Graph,
        outline: &Outline,
        touched: &[NodeId],
    ) -> Result<(), GaveUp> {
        self.start(graph, outline)?;
        for &node in touched {
            self.spoil(outline, node);
            if !graph.is_vacant(node) {
                self.spoil(outline, graph.parent(node));
            }
        }
        for index in 0..self.old_roots.len() {
            self.refresh(graph, self.old_roots[index])?;
        }
        // What is left of a component is linked to an atom that was touched.
        touched
            .iter()
            .try_for_each(|&node| self.refresh(graph, node))?;
        self.finish(graph, outline)
    }

    #[inline]
    fn start(&mut self, graph: &Graph, outline: &Outline) -> Result<(), GaveUp> {
        self.round += 1;
        if self.marks.len() < graph.id_bound() {
            self.marks.resize(graph.id_bound(), Mark::default());
        }
        if self.changed_in.len() < outline.components.len() {
            self.changed_in.resize(outline.components.len(), 0);
        }
        self.old_roots.clear();
        self.fresh.clear();
        self.siblings.clear();
        self.bytes.clear();
        self.atoms.turn_to(graph)
    }

    /// The component that the node was in has changed, and so have those around it.
    #[inline]
    fn spoil(&mut self, outline: &Outline, node: NodeId) {
        let mut index = outline
            .component_of
            .get(node.index())
            .map_or(0, |&index| index as usize);
        while index != 0 && std::mem::replace(&mut self.changed_in[index], self.round) != self.round
        {
            self.old_roots.push(outline.components[index].root);
            index = outline.components[index].parent as usize;
        }
    }

    /// Lists the component that the node is in now as fresh.
    #[inline]
    fn refresh(&mut self, graph: &Graph, root: NodeId) -> Result<(), GaveUp> {
        let written = if graph.is_membrane(root) {
            if std::mem::replace(&mut self.mark(root).is_fresh, true) {
                return Ok(());
            }
            None
        } else if graph.is_vacant(root) || self.atoms.is_written(root) {
            return Ok(());
        } else {
            let start = self.bytes.len() as u32;
            self.atoms.write(graph, root, &mut self.bytes)?;
            Some(Span(start, self.bytes.len() as u32))
        };
        let index = self.fresh.len() as u32;
        let previous = std::mem::replace(&mut self.mark(graph.parent(root)).last_fresh, index);
        self.fresh.push(Fresh {
            previous,
            root,
            written,
        });
        Ok(())
    }

    #[inline]
    fn mark(&mut self, membrane: NodeId) -> &mut Mark {
        let mark = &mut self.marks[membrane.index()];
        if mark.round != self.round {
            *mark = Mark {
                round: self.round,
                last_fresh: NONE,
                is_fresh: false,
            };
        }
        mark
    }

    #[inline]
    fn finish(&mut self, graph: &Graph, outline: &Outline) -> Result<(), GaveUp> {
        // An unchanged component may have moved further in.
        let Span(start, _) = self.membrane(graph, outline, NodeId::TOP, outline.depth)?;
        self.form_start = start as usize;
        self.bytes[self.form_start] = COMPONENTS;
        Ok(())
    }

    fn membrane(
        &mut self,
        graph: &Graph,
        outline: &Outline,
        membrane: NodeId,
        depth: u32,
    ) -> Result<Span, GaveUp> {
        if depth > MAX_DEPTH {
            return Err(GaveUp);
        }
        let (base, mut next) = (self.siblings.len(), self.mark(membrane).last_fresh);
        while let Some(&fresh) = self.fresh.get(next as usize) {
            let span = match fresh.written {
                Some(span) => span,
                None => self.membrane(graph, outline, fresh.root, depth + 1)?,
            };
            self.siblings.push(span);
            next = fresh.previous;
        }
        let Self {
            bytes, siblings, ..
        } = self;
        let range = |Span(start, end)| start as usize..end as usize;
        match &mut siblings[base..] {
            [] | [_] => {}
            [a, b] if precedes(&bytes[range(*b)], &bytes[range(*a)]) => std::mem::swap(a, b),
            [_, _] => {}
            many => many.sort_unstable_by(|&a, &b| bytes[range(a)].iter().cmp(&bytes[range(b)])),
        }

        let (start, mut waiting) = (bytes.len(), &siblings[base..]);
        bytes::write(bytes, graph.symbol(membrane).0 + 1);
        if let Some(&own) = outline.component_of.get(membrane.index()) {
            let (mut index, after) = (own + 1, outline.components[own as usize].after);
            // Unchanged neighbours are copied together.
            let mut kept = 0..0;
            while index < after {
                let component = outline.components[index as usize];
                let old = range(Span(component.start, component.end));
                if self.changed_in[index as usize] != self.round {
                    while let Some(&first) = waiting.first()
                        && precedes(&bytes[range(first)], &outline.form[old.clone()])
                    {
                        append(bytes, &outline.form[std::mem::take(&mut kept)]);
                        bytes.extend_from_within(range(first));
                        waiting = &waiting[1..];
                    }
                    if kept.end != old.start {
                        append(
                            bytes,
                            &outline.form[std::mem::replace(&mut kept, old.clone())],
                        );
                    }
                    kept.end = old.end;
                }
                index = component.after;
            }
            append(bytes, &outline.form[kept]);
        }
        waiting
            .iter()
            .for_each(|&span| bytes.extend_from_within(range(span)));
        bytes.push(0);
        siblings.truncate(base);
        u32::try_from(bytes.len())
            .map(|end| Span(start as u32, end))
            .map_err(|_| GaveUp)
    }
}

/// No component begins with another, and most differ too early to be worth a call.
#[inline]
fn precedes(one: &[u8], other: &[u8]) -> bool {
    let mut pairs = one.iter().zip(other);
    pairs.find(|(a, b)| a != b).is_some_and(|(a, b)| a < b)
}

#[inline]
fn append(bytes: &mut Vec<u8>, more: &[u8]) {
    if !more.is_empty() {
        bytes.extend_from_slice(more);
    }
}
