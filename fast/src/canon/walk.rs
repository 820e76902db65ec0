//! Writes a graph as [tokens](super::token) by walking it from the top level.
//!
//! Ports are ordered and a node has one parent, so from any start all that links and parents lead to
//! comes in a forced order. The only choice is which child of a membrane to start from next. A child
//! whose colour is unique among its unwritten siblings is safe to take, so the walk takes those for as
//! long as there are any, and refines the colours to get more. What is left are ties.
//!
//! What the walk reaches from one tied sibling is an *item*. Nothing outside an item refers into it, so
//! all items use the same numbers and can be sorted by their tokens. Where several of the siblings lie in
//! one item, each is tried as its start and the least tokens win. Every such trial is made, so the work
//! and depth that decide whether to give up are the same for congruent graphs.

use super::{
    page::{GaveUp, MAX_DEPTH, Page, sort},
    stack::Stack,
    token::Token,
    trail::Trail,
    tree::Entry,
};
use crate::graph::{Graph, NodeId, PortEntry};
use crate::tuning::Tuning;

/// The work allowed for each node. Beyond this the search is quicker.
const WORK_PER_NODE: usize = 40;
const MAX_REFINEMENTS: u32 = 16;
/// How many refinements in a row may fail to make the smallest tie smaller.
const PATIENCE: u32 = 2;
/// The work of writing a node again, where looking at a child is 1.
const TRIAL_WORK: usize = 4;

/// A membrane that has unwritten children.
#[derive(Clone, Copy)]
struct Unfinished {
    membrane: u32,
    /// One child has been picked without sorting.
    has_picked: bool,
}

/// The state of a walk. Its vectors are stacks that nested items share.
#[derive(Default)]
pub(super) struct Walk {
    pub(super) page: Page,
    trail: Trail,
    /// Enough for the whole graph.
    max_tokens: usize,
    /// The membrane that the next `Start` would be in.
    current: u32,
    budget: usize,
    unfinished: Vec<Unfinished>,
    /// The unwritten linked children of one membrane.
    children: Stack<Entry>,
    /// Tied children, each with the size of its tie.
    tied: Vec<(u32, Entry)>,
    /// Tied children that share an item.
    rivals: Vec<Entry>,
    counts: Vec<u32>,
    work_per_node: usize,
    few_children: usize,
}

impl Walk {
    pub(super) fn new(tuning: Tuning) -> Self {
        Self {
            work_per_node: if tuning.walk { WORK_PER_NODE } else { 0 },
            few_children: tuning.few_children,
            ..Self::default()
        }
    }

    pub(super) fn run(&mut self, graph: &Graph) -> Result<&[u32], GaveUp> {
        let (size, ports) = (graph.id_bound(), graph.port_entries());
        self.page.tree.load(graph);
        // A node needs at most `Enter Open Start Close`, a membrane one more `Enter`, a link two tokens.
        // A payload needs three.
        self.trail.has_payloads = graph.has_payloads();
        self.max_tokens = (5 + 3 * usize::from(graph.has_payloads())) * size + ports.len();
        self.page.tokens.reset(self.max_tokens);
        self.trail.atoms.reset(size);
        self.trail.membranes.reset(size);
        self.children.reset(size);
        self.unfinished.clear();
        self.tied.clear();
        self.rivals.clear();
        self.page.items.clear();
        self.page.link_free_count = 0;
        self.budget = self.work_per_node * graph.size();

        self.current = NodeId::TOP.0;
        self.page.tree.nodes[NodeId::TOP.index()].number = 1;
        self.trail.membranes.push(NodeId::TOP.0);
        (self.trail.last_atom, self.trail.last_membrane) = (0, 1);
        self.fill_membranes(ports, 0, 0)?;
        Ok(&self.page.tokens)
    }

    /// Writes the contents of the trail's membranes from `next` on, and of all that they lead to.
    fn fill_membranes(
        &mut self,
        ports: &[PortEntry],
        mut next: usize,
        depth: u32,
    ) -> Result<(), GaveUp> {
        let base = self.unfinished.len();
        // Inside a tie the order of events is arbitrary, so colours must stay as they are.
        let mut refinements = if depth == 0 { MAX_REFINEMENTS } else { 0 };
        let (mut failures, mut last_tie) = (0, usize::MAX);
        loop {
            let mut smallest_tie = usize::MAX;
            let written = self.page.tokens.len();
            let (old, mut kept) = (self.unfinished.len(), base);
            for index in base..old {
                let mut unfinished = self.unfinished[index];
                if let Some(tie) = self.advance(ports, &mut unfinished)? {
                    smallest_tie = smallest_tie.min(tie);
                    self.unfinished[kept] = unfinished;
                    kept += 1;
                }
            }
            self.unfinished.truncate(kept);
            while let Some(&membrane) = self.trail.membranes.get(next) {
                next += 1;
                let link_free = self.page.tree.nodes[membrane as usize].link_free_children();
                if !link_free.is_empty() {
                    self.enter(membrane);
                    self.page.link_free(link_free, depth)?;
                }
                let mut unfinished = Unfinished {
                    membrane,
                    has_picked: false,
                };
                if let Some(tie) = self.advance(ports, &mut unfinished)? {
                    smallest_tie = smallest_tie.min(tie);
                    self.unfinished.push(unfinished);
                }
            }

            if self.unfinished.len() == base {
                return Ok(());
            } else if self.page.tokens.len() > written {
                (failures, last_tie) = (0, usize::MAX);
                continue;
            }
            failures = if smallest_tie < last_tie {
                0
            } else {
                failures + 1
            };
            last_tie = smallest_tie;
            if refinements == 0 || failures == PATIENCE {
                break;
            }
            refinements -= 1;
            self.page.tree.refine(ports);
        }
        for index in base..self.unfinished.len() {
            self.ties(ports, self.unfinished[index].membrane, depth)?;
        }
        self.unfinished.truncate(base);
        Ok(())
    }

    /// Writes children of unique colours. If some may be left, returns the size of the smallest tie.
    #[inline]
    fn advance(
        &mut self,
        ports: &[PortEntry],
        unfinished: &mut Unfinished,
    ) -> Result<Option<usize>, GaveUp> {
        self.gather(unfinished.membrane)?;
        let children = &mut *self.children;
        let (unique, tie) = match children.len() {
            0 => return Ok(None),
            1 => (1, None),
            len if len > self.few_children && !unfinished.has_picked => {
                let count = bring_rarest_first(children, &mut self.counts);
                unfinished.has_picked = count == 1;
                (usize::from(count == 1), Some(count))
            }
            _ => bring_unique_first(children),
        };
        if unique > 0 {
            self.enter(unfinished.membrane);
            let starts = &self.children[..unique];
            self.trail.follow(
                starts,
                &mut self.page.tree.nodes,
                ports,
                &mut self.page.tokens,
            );
        }
        Ok(tie)
    }

    /// Writes all that is left of a membrane's children, the rarest colour first.
    fn ties(&mut self, ports: &[PortEntry], membrane: u32, depth: u32) -> Result<(), GaveUp> {
        self.gather(membrane)?;
        if self.children.is_empty() {
            return Ok(());
        }
        self.enter(membrane);
        self.children.sort_unstable();
        let base = self.tied.len();
        for group in self.children.chunk_by(|a, b| a.colour() == b.colour()) {
            let len = group.len() as u32;
            self.tied.extend(group.iter().map(|&entry| (len, entry)));
        }
        self.tied[base..].sort_unstable();

        let first_item = self.page.items.len();
        for index in base..self.tied.len() {
            let (_, entry) = self.tied[index];
            if self.page.tree.nodes[entry.node() as usize].number == 0 {
                let start = self.page.tokens.len();
                self.least_item(ports, entry, depth + 1)?;
                self.page.items.push(start..self.page.tokens.len());
            }
            let next = self.tied.get(index + 1);
            if next.is_none_or(|(_, next)| next.colour() != entry.colour()) {
                self.page.sort_items(first_item);
            }
        }
        self.tied.truncate(base);
        Ok(())
    }

    /// Writes the item that holds `first`, from whichever of its like siblings gives the least tokens.
    fn least_item(&mut self, ports: &[PortEntry], first: Entry, depth: u32) -> Result<(), GaveUp> {
        let (start, link_free_count) = (self.page.tokens.len(), self.page.link_free_count);
        let (atoms, membranes) = (self.trail.atoms.len(), self.trail.membranes.len());
        self.item(ports, first, depth)?;

        let reached = [
            &self.trail.atoms[atoms..],
            &self.trail.membranes[membranes..],
        ];
        let size =
            reached[0].len() + reached[1].len() + self.page.link_free_count - link_free_count;
        let first_rival = self.rivals.len();
        let nodes = &self.page.tree.nodes;
        let parent = nodes[first.node() as usize].parent;
        for &id in reached.into_iter().flatten() {
            let node = &nodes[id as usize];
            if node.colour == first.colour() && node.parent == parent && id != first.node() {
                self.rivals.push(Entry::new(node.colour, id));
            }
        }
        let rivals = first_rival..self.rivals.len();
        self.spend(rivals.len() * size * TRIAL_WORK)?;

        for index in rivals {
            for (trail, len) in [
                (&mut self.trail.atoms, atoms),
                (&mut self.trail.membranes, membranes),
            ] {
                for &id in &trail[len..] {
                    self.page.tree.nodes[id as usize].number = 0;
                }
                trail.truncate(len);
            }
            self.page.link_free_count = link_free_count;
            let trial = self.page.tokens.len();
            self.page.tokens.make_room(self.max_tokens);
            self.item(ports, self.rivals[index], depth)?;
            let end = self.page.tokens.len();
            if self.page.tokens[trial..] < self.page.tokens[start..trial] {
                self.page.tokens.copy_within(trial.., start);
                self.page.tokens.truncate(start + end - trial);
            } else {
                self.page.tokens.truncate(trial);
            }
        }
        self.rivals.truncate(first_rival);
        Ok(())
    }

    fn item(&mut self, ports: &[PortEntry], start: Entry, depth: u32) -> Result<(), GaveUp> {
        if depth > MAX_DEPTH {
            return Err(GaveUp);
        }
        let outside = (self.trail.last_atom, self.trail.last_membrane, self.current);
        let first_membrane = self.trail.membranes.len();
        self.page.tokens.push(Token::Open.code());
        self.trail.follow(
            &[start],
            &mut self.page.tree.nodes,
            ports,
            &mut self.page.tokens,
        );
        self.fill_membranes(ports, first_membrane, depth)?;
        self.page.tokens.push(Token::Close.code());
        (self.trail.last_atom, self.trail.last_membrane, self.current) = outside;
        Ok(())
    }

    /// Fills `children` with a membrane's unwritten linked children and their present colours.
    #[inline]
    fn gather(&mut self, membrane: u32) -> Result<(), GaveUp> {
        let nodes = &self.page.tree.nodes[..];
        let all = &self.page.tree.entries[nodes[membrane as usize].linked_children()];
        self.children.truncate(0);
        if self.trail.atoms.len() < self.page.tree.atom_count {
            let mut children = self.children.writer();
            for entry in all {
                let node = &nodes[entry.node() as usize];
                children.push_if(node.number == 0, Entry::new(node.colour, entry.node()));
            }
        }
        // Charged either way, as which of several items comes last is arbitrary.
        self.spend(all.len())
    }

    #[inline]
    fn enter(&mut self, membrane: u32) {
        if std::mem::replace(&mut self.current, membrane) != membrane {
            let number = self.page.tree.nodes[membrane as usize].number;
            self.page.tokens.push(Token::Enter(number).code());
        }
    }

    #[inline]
    fn spend(&mut self, work: usize) -> Result<(), GaveUp> {
        self.budget = self.budget.checked_sub(work).ok_or(GaveUp)?;
        Ok(())
    }
}

/// Puts the entries of unique colours first, in order. Returns their number and the smallest tie.
fn bring_unique_first(entries: &mut [Entry]) -> (usize, Option<usize>) {
    sort(entries);
    let (mut unique, mut smallest_tie, mut start) = (0, usize::MAX, 0);
    for end in 1..=entries.len() {
        let first = entries[start];
        if entries
            .get(end)
            .is_none_or(|next| next.colour() != first.colour())
        {
            if end - start == 1 {
                entries[unique] = first;
                unique += 1;
            } else {
                smallest_tie = smallest_tie.min(end - start);
            }
            start = end;
        }
    }
    (unique, (unique < entries.len()).then_some(smallest_tie))
}

/// Puts an entry of the rarest colour first, and returns how many have that colour or more: the table of
/// `counts` may lump colours together.
fn bring_rarest_first(entries: &mut [Entry], counts: &mut Vec<u32>) -> usize {
    let least = entries.iter().copied().fold(entries[0], Entry::min);
    if entries
        .iter()
        .filter(|entry| entry.colour() == least.colour())
        .count()
        == 1
    {
        entries[0] = least;
        return 1;
    }
    counts.clear();
    counts.resize((4 * entries.len()).next_power_of_two(), 0);
    let (mask, counts) = (counts.len() - 1, &mut counts[..]);
    for entry in entries.iter() {
        counts[entry.colour().0 as usize & mask] += 1;
    }
    let mut rarest = (u32::MAX, least);
    for &entry in entries.iter() {
        rarest = rarest.min((counts[entry.colour().0 as usize & mask], entry));
    }
    entries[0] = rarest.1;
    rarest.0 as usize
}
