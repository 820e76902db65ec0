//! A canonical order of the nodes of any graph, by individualisation and refinement.
//!
//! Nodes that refinement fixes are set aside, and what is left falls into connected parts. These
//! are ordered one at a time and then sorted, so that equal ones are never permuted. Only a connected part
//! with no fixed node branches, over one cell, skipping nodes that a known automorphism maps to an
//! earlier one, and those whose refinement has a greater hash than the best. Tasks wait on a stack of their own, as they nest as deep as the graph.

use hashbrown::HashSet;

use super::{
    edges::Edges,
    partition::{Partition, Placed, Span},
};

enum Task {
    /// Order a run of cells whose other neighbours are all fixed.
    Split(Span),
    /// Sort the parts that `Labeller::parts` lists from this index on, each being in order.
    Sort(usize),
    /// Compare the order just reached with the best of the innermost branching.
    Judge,
    /// Go on to the next candidate of the innermost branching.
    Advance,
}

/// A choice among the nodes of one cell.
#[derive(Default)]
struct Branching {
    span: Span,
    cell: Span,
    /// The partition of `span` before the choice.
    saved: Vec<Placed>,
    /// The node being tried, as an index into `cell`.
    candidate: usize,
    /// A union-find forest over indices into `cell`. The root of an orbit is its least index.
    orbits: Vec<u32>,
    /// The length of `Labeller::images` when this candidate began.
    images_mark: usize,
    best: Vec<Placed>,
    /// Empty until a candidate with the best trace has been ordered.
    best_code: Vec<u32>,
    best_trace: u32,
    /// It is part of a dive, and so are all its candidates.
    is_in_dive: bool,
}

/// What tells most choices apart, and is the same for those that an automorphism exchanges.
fn outline(span: &Span, cell: &Span) -> [usize; 3] {
    [span.len(), cell.start - span.start, cell.len()]
}

impl Branching {
    fn orbit(&mut self, mut index: usize) -> usize {
        while self.orbits[index] as usize != index {
            self.orbits[index] = self.orbits[self.orbits[index] as usize];
            index = self.orbits[index] as usize;
        }
        index
    }

    fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.orbit(a), self.orbit(b));
        self.orbits[a.max(b)] = a.min(b) as u32;
    }
}

/// Every candidate but the first gets a dive, which takes the first node at each further choice, unless
/// such a choice has been seen to matter. That is mostly enough to find an automorphism, and spares the full search below the candidate.
#[derive(Clone, Copy, Default, PartialEq)]
enum Mode {
    #[default]
    Full,
    Dive,
    DiveThatChose,
}

#[derive(Default)]
pub(super) struct Labeller {
    partition: Partition,
    tasks: Vec<Task>,
    /// The first `depth` are open; the rest keep their buffers.
    branchings: Vec<Branching>,
    depth: usize,
    mode: Mode,
    /// The [`outline`] of each choice whose nodes were not all one orbit.
    uneven: HashSet<[usize; 3]>,
    /// Nodes with their images under the automorphisms found.
    images: Vec<(u32, u32)>,
    /// The parts that await sorting, each with the place of its code while they are sorted.
    parts: Vec<(Span, Span)>,
    /// Where the next node of each part goes, during a split.
    cursors: Vec<usize>,
    /// Each node's part plus one during a split, and otherwise 0.
    part_of: Vec<u32>,
    pending: Vec<u32>,
    moved: Vec<Placed>,
    code: Vec<u32>,
    /// The nodes that tasks have gone over, apart from refinement.
    work: u64,
}

impl Labeller {
    /// Makes a discrete partition that is the same for congruent graphs, up to automorphism, and returns
    /// it with the work done. It stops with some other partition once that is more than `most`.
    pub(super) fn run(&mut self, edges: Edges, most: u64) -> (&Partition, u64) {
        self.partition.reset(edges);
        self.part_of.resize(edges.graph.id_bound(), 0);
        self.images.clear();
        self.uneven.clear();
        self.parts.clear();
        self.tasks.clear();
        (self.depth, self.mode, self.work) = (0, Mode::Full, 0);
        self.tasks
            .push(Task::Split(0..self.partition.order().len()));
        while self.work + self.partition.work() <= most
            && let Some(task) = self.tasks.pop()
        {
            match task {
                Task::Split(span) => self.split(edges, span),
                Task::Sort(first) => self.sort_parts(edges, first),
                Task::Judge => self.judge(edges),
                Task::Advance => {
                    let branching = &self.branchings[self.depth - 1];
                    self.work += branching.span.len() as u64;
                    self.partition
                        .lay_out(branching.span.start, &branching.saved);
                    self.advance(edges);
                }
            }
        }
        (&self.partition, self.work + self.partition.work())
    }

    fn split(&mut self, edges: Edges, span: Span) {
        self.work += span.len() as u64;
        self.find_parts(edges, span.clone());
        if self.cursors.len() == 1 {
            return;
        }
        let first = self.parts.len();
        let mut start = 0;
        for (part, cursor) in self.cursors.iter_mut().enumerate() {
            let end = start + *cursor;
            if part > 0 {
                self.parts
                    .push((span.start + start..span.start + end, 0..0));
            }
            *cursor = std::mem::replace(&mut start, end);
        }
        self.moved.resize(span.len(), (0, 0));
        for &node in &self.partition.order()[span.clone()] {
            let part = std::mem::take(&mut self.part_of[node as usize]);
            let cursor = &mut self.cursors[part as usize];
            self.moved[*cursor] = self.partition.placed(node);
            *cursor += 1;
        }
        let mut start = 0;
        for &end in &self.cursors {
            self.partition
                .lay_out(span.start + start, &self.moved[start..end]);
            start = end;
        }

        if let [(only, _)] = &self.parts[first..] {
            let only = only.clone();
            self.parts.pop();
            self.branch(edges, only);
        } else {
            self.tasks.push(Task::Sort(first));
            let open = self.parts[first..].iter().filter(|part| part.0.len() > 1);
            self.tasks
                .extend(open.map(|part| Task::Split(part.0.clone())));
        }
    }

    /// Fills `part_of`, and `cursors` with the number of fixed nodes and then the size of each part.
    fn find_parts(&mut self, edges: Edges, span: Span) {
        self.cursors.clear();
        self.cursors.push(0);
        for &seed in &self.partition.order()[span] {
            if self.partition.is_fixed(seed) {
                self.cursors[0] += 1;
            } else if self.part_of[seed as usize] == 0 {
                let part = self.cursors.len() as u32;
                let mut size = 0;
                self.part_of[seed as usize] = part;
                self.pending.push(seed);
                while let Some(node) = self.pending.pop() {
                    size += 1;
                    edges.neighbours(node).for_each(|next| {
                        if self.part_of[next as usize] == 0 && !self.partition.is_fixed(next) {
                            self.part_of[next as usize] = part;
                            self.pending.push(next);
                        }
                    });
                }
                self.cursors.push(size);
            }
        }
    }

    fn sort_parts(&mut self, edges: Edges, first: usize) {
        let parts = &mut self.parts[first..];
        let start = parts[0].0.start;
        self.code.clear();
        for (span, code) in parts.iter_mut() {
            code.start = self.code.len();
            describe(edges, &self.partition, span.clone(), &mut self.code);
            code.end = self.code.len();
        }
        let code = |part: &(Span, Span)| &self.code[part.1.clone()];
        let nodes = |part: &(Span, Span)| self.partition.order()[part.0.clone()].iter().copied();
        parts.sort_unstable_by_key(code);
        if self.depth > 0 {
            for pair in parts.windows(2) {
                if code(&pair[0]) == code(&pair[1]) {
                    self.images.extend(nodes(&pair[0]).zip(nodes(&pair[1])));
                }
            }
        }
        self.moved.clear();
        self.moved.extend(parts.iter().flat_map(nodes).zip(0..));
        self.work += self.moved.len() as u64;
        self.partition.lay_out(start, &self.moved);
        self.parts.truncate(first);
    }

    /// Orders a connected `span` in which no node is fixed.
    fn branch(&mut self, edges: Edges, span: Span) {
        let cell = self.partition.cell_to_split(edges, span.clone());
        if self.mode != Mode::Full && !self.uneven.contains(&outline(&span, &cell)) {
            self.mode = Mode::DiveThatChose;
            self.partition.individualise(edges, cell.start);
            self.tasks.push(Task::Split(span));
            return;
        }
        if self.depth == self.branchings.len() {
            self.branchings.push(Branching::default());
        }
        let branching = &mut self.branchings[self.depth];
        self.depth += 1;
        let nodes = self.partition.order()[span.clone()].iter();
        branching.saved.clear();
        branching
            .saved
            .extend(nodes.map(|&node| self.partition.placed(node)));
        branching.orbits.clear();
        branching.orbits.extend(0..cell.len() as u32);
        branching.span = span;
        branching.cell = cell;
        branching.is_in_dive = self.mode != Mode::Full;
        self.try_candidate(edges, 0, Mode::Full);
    }

    fn try_candidate(&mut self, edges: Edges, candidate: usize, mode: Mode) {
        let branching = &mut self.branchings[self.depth - 1];
        branching.candidate = candidate;
        branching.images_mark = self.images.len();
        self.mode = mode;
        let trace = self
            .partition
            .individualise(edges, branching.cell.start + candidate);
        if candidate == 0 || trace < branching.best_trace {
            branching.best_code.clear();
            (branching.best_trace, self.mode) = (trace, Mode::Full);
        } else if trace > branching.best_trace {
            return self.tasks.push(Task::Advance);
        }
        if branching.is_in_dive {
            self.mode = Mode::Dive;
        }
        self.tasks.push(Task::Judge);
        self.tasks.push(Task::Split(branching.span.clone()));
    }

    fn judge(&mut self, edges: Edges) {
        let branching = &mut self.branchings[self.depth - 1];
        let (span, candidate) = (branching.span.clone(), branching.candidate);
        self.work += (span.len() + self.images.len() - branching.images_mark) as u64;
        self.code.clear();
        describe(edges, &self.partition, span.clone(), &mut self.code);
        let nodes = self.partition.order()[span.clone()].iter().copied();
        let is_image = self.code == branching.best_code;
        let is_unfinished = !is_image && self.mode == Mode::DiveThatChose && !branching.is_in_dive;
        if is_image {
            let best = branching.best.iter().map(|&(node, _)| node);
            self.images.extend(best.zip(nodes).filter(|(a, b)| a != b));
        } else if branching.best_code.is_empty()
            || !is_unfinished && self.code < branching.best_code
        {
            branching.best_code.clone_from(&self.code);
            branching.best.clear();
            branching.best.extend(nodes.zip(0..));
        }

        self.partition.lay_out(span.start, &branching.saved);
        let cell = branching.cell.clone();
        for &(node, image) in &self.images[branching.images_mark..] {
            let position = self.partition.position(node);
            if cell.contains(&position) {
                let image = self.partition.position(image);
                branching.join(position - cell.start, image - cell.start);
            }
        }
        // Outer branchings learn little more from the other candidates, which may be very many.
        if candidate > 0 && !is_image {
            self.images.truncate(branching.images_mark);
        }

        if is_unfinished {
            self.try_candidate(edges, candidate, Mode::Full);
        } else {
            self.advance(edges);
        }
    }

    fn advance(&mut self, edges: Edges) {
        let branching = &mut self.branchings[self.depth - 1];
        let mut later = branching.candidate + 1..branching.cell.len();
        if let Some(next) = later.find(|&index| branching.orbit(index) == index) {
            self.try_candidate(edges, next, Mode::Dive);
        } else {
            self.partition
                .lay_out(branching.span.start, &branching.best);
            if (1..branching.cell.len()).any(|index| branching.orbit(index) != 0) {
                self.uneven
                    .insert(outline(&branching.span, &branching.cell));
            }
            self.mode = if branching.is_in_dive {
                Mode::DiveThatChose
            } else {
                Mode::Full
            };
            self.depth -= 1;
        }
    }
}

/// Appends every edge of the nodes in `span`, in a way that does not depend on where `span` lies.
///
/// Neighbours outside it are fixed and lie before it, in a canonical order.
fn describe(edges: Edges, partition: &Partition, span: Span, code: &mut Vec<u32>) {
    let name = |node| match partition.position(node) {
        outside if outside < span.start => outside as u32,
        inside => !((inside - span.start) as u32),
    };
    for &node in &partition.order()[span.clone()] {
        code.extend([edges.symbol(node), name(edges.parent(node))]);
        if let Some(bits) = edges.payload(node) {
            super::bytes::split_payload(bits, |number| code.push(number));
        }
        for end in edges.partners(node) {
            code.extend([name(end.node.0), end.index]);
        }
    }
}
