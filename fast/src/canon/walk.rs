//! Writes a graph as [tokens](super::token) by walking it from the top level.
//!
//! Ports are ordered and a node has one parent, so from any start all that links and parents lead to
//! comes in a forced order. The only choice is which child of a membrane to start from next. A child
//! whose colour is unique among its unwritten siblings is safe to take, so the walk takes those for as
//! long as there are any, and refines the colours to get more. What is left are [ties](super::ties).

use std::ops::Range;

use super::{
    bags::sort,
    stack::Stack,
    token::Token,
    trail::Trail,
    tree::{Entry, Tree},
};
use crate::graph::{Graph, NodeId, Port};

/// How deep bags and items may nest. It bounds the recursion here and in decoding.
pub(super) const MAX_DEPTH: u32 = 200;
/// The work allowed for each node. Beyond this the search is quicker.
const WORK_PER_NODE: usize = 40;
const MAX_REFINEMENTS: u32 = 16;
/// How many refinements in a row may fail to make the smallest tie smaller.
const PATIENCE: u32 = 2;
/// One start often leads to most of its siblings. With more than these, finding one beats sorting all.
const FEW_CHILDREN: usize = 8;

pub(super) struct GaveUp;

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
    pub(super) tree: Tree,
    pub(super) trail: Trail,
    pub(super) tokens: Stack<u32>,
    /// Enough for the whole graph.
    pub(super) max_tokens: usize,
    /// The membrane that the next `Start` would be in.
    pub(super) current: u32,
    /// A measure of the link-free nodes written.
    pub(super) link_free_count: usize,
    budget: usize,
    unfinished: Vec<Unfinished>,
    /// The unwritten linked children of one membrane.
    pub(super) children: Stack<Entry>,
    /// Tied children, each with the size of its tie.
    pub(super) tied: Vec<(u32, Entry)>,
    /// Tied children that share an item.
    pub(super) rivals: Vec<Entry>,
    /// The places among the tokens of items that await sorting.
    pub(super) items: Vec<Range<usize>>,
    pub(super) scratch: Vec<u32>,
}

impl Walk {
    pub(super) fn run(&mut self, graph: &Graph) -> Result<&[u32], GaveUp> {
        let (size, ports) = (graph.id_bound(), graph.all_partners());
        self.tree.load(graph);
        // A node needs at most `Enter Open Start Close`, a membrane one more `Enter`, a link two tokens.
        self.max_tokens = 5 * size + ports.len();
        self.tokens.reset(self.max_tokens);
        self.trail.atoms.reset(size);
        self.trail.membranes.reset(size);
        self.children.reset(size);
        self.unfinished.clear();
        self.tied.clear();
        self.rivals.clear();
        self.items.clear();
        self.link_free_count = 0;
        self.budget = WORK_PER_NODE * graph.size();

        self.current = NodeId::TOP.0;
        self.tree.nodes[NodeId::TOP.index()].number = 1;
        self.trail.membranes.push(NodeId::TOP.0);
        (self.trail.last_atom, self.trail.last_membrane) = (0, 1);
        self.fill_membranes(ports, 0, 0)?;
        Ok(&self.tokens)
    }

    /// Writes the contents of the trail's membranes from `next` on, and of all that they lead to.
    pub(super) fn fill_membranes(
        &mut self,
        ports: &[Port],
        mut next: usize,
        depth: u32,
    ) -> Result<(), GaveUp> {
        let base = self.unfinished.len();
        // Inside a tie the order of events is arbitrary, so colours must stay as they are.
        let mut refinements = if depth == 0 { MAX_REFINEMENTS } else { 0 };
        let (mut failures, mut last_tie) = (0, usize::MAX);
        loop {
            let mut smallest_tie = usize::MAX;
            let written = self.tokens.len();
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
                let link_free = self.tree.nodes[membrane as usize].link_free_children();
                if !link_free.is_empty() {
                    self.enter(membrane);
                    self.link_free(link_free, depth)?;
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
            } else if self.tokens.len() > written {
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
            self.tree.refine(ports);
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
        ports: &[Port],
        unfinished: &mut Unfinished,
    ) -> Result<Option<usize>, GaveUp> {
        self.gather(unfinished.membrane)?;
        let children = &mut *self.children;
        let (unique, tie) = match children.len() {
            0 => return Ok(None),
            1 => (1, None),
            len if len > FEW_CHILDREN && !unfinished.has_picked => {
                let count = bring_rarest_first(children, &mut self.scratch);
                unfinished.has_picked = count == 1;
                (usize::from(count == 1), Some(count))
            }
            _ => bring_unique_first(children),
        };
        if unique > 0 {
            self.enter(unfinished.membrane);
            let starts = &self.children[..unique];
            self.trail
                .follow(starts, &mut self.tree.nodes, ports, &mut self.tokens);
        }
        Ok(tie)
    }

    /// Fills `children` with a membrane's unwritten linked children and their present colours.
    #[inline]
    pub(super) fn gather(&mut self, membrane: u32) -> Result<(), GaveUp> {
        let nodes = &self.tree.nodes[..];
        let all = &self.tree.entries[nodes[membrane as usize].linked_children()];
        self.children.truncate(0);
        if self.trail.atoms.len() < self.tree.atom_count {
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
    pub(super) fn enter(&mut self, membrane: u32) {
        if std::mem::replace(&mut self.current, membrane) != membrane {
            let number = self.tree.nodes[membrane as usize].number;
            self.tokens.push(Token::Enter(number).code());
        }
    }

    #[inline]
    pub(super) fn spend(&mut self, work: usize) -> Result<(), GaveUp> {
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
