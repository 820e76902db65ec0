//! The canonical form: bytes that are equal exactly when two graphs are congruent.
//!
//! The bytes always describe the whole graph, so hashes only guide choices and a collision costs time.
//! If no link crosses a membrane, a graph is written as [`components`], which a successor can take over. A
//! [`walk`] writes most others in a pass or two. Both give up on graphs that are very deep or have much
//! symmetry, and then the [`labeller`] searches for an order of the nodes for a plain [`listing`]. Which of the three it is
//! depends on the congruence class alone. The search can take exponential time, so it draws on an
//! [`Allowance`].

mod allowance;
pub(crate) mod bytes;
mod components;
mod edges;
mod hash;
mod labeller;
mod listing;
mod page;
mod partition;
mod stack;
#[cfg(test)]
mod tests;
mod token;
mod trail;
mod tree;
mod unwalk;
mod walk;

use qlmntal_spec::Process;

use crate::graph::{Graph, NodeId, Symbols};
use crate::limits::{LimitReached, Limits};
use crate::tuning::Tuning;

pub(crate) use allowance::Allowance;
use components::{COMPONENTS, Outline, Packer};

/// The first byte of a listing. No walk begins with it.
const LISTING: u8 = token::Token::Close.code() as u8;

/// A byte with which no form begins.
pub(crate) const COUNTED: u8 = token::Token::Enter(0).code() as u8;

/// Writes canonical forms, and allocates nothing once its buffers have grown.
pub(crate) struct Encoder {
    /// `None` if components are switched off.
    packer: Option<Packer>,
    is_packed: bool,
    walk: walk::Walk,
    labeller: labeller::Labeller,
    listing: listing::Buffers,
    bytes: Vec<u8>,
}

impl Encoder {
    pub(crate) fn new(tuning: Tuning) -> Self {
        Self {
            packer: tuning.components.then(Packer::default),
            is_packed: false,
            walk: walk::Walk::new(tuning),
            labeller: labeller::Labeller::default(),
            listing: listing::Buffers::default(),
            bytes: Vec::new(),
        }
    }

    /// Forms are comparable among graphs that share their [`Symbols`], under one tuning.
    /// No node may be detached.
    pub(crate) fn encode(
        &mut self,
        graph: &Graph,
        allowance: &mut Allowance,
    ) -> Result<&[u8], LimitReached> {
        self.is_packed = self
            .packer
            .as_mut()
            .is_some_and(|packer| packer.pack(graph).is_ok());
        if !self.is_packed {
            self.encode_by_walk(graph, allowance)?;
        }
        Ok(self.last())
    }

    /// As [`Encoder::encode`], for a copy of the graph that `decoder` read last, with a journal of what
    /// has happened to it.
    #[inline]
    pub(crate) fn encode_changed(
        &mut self,
        graph: &Graph,
        decoder: &Decoder,
        allowance: &mut Allowance,
    ) -> Result<&[u8], LimitReached> {
        if let (Some(packer), Some(touched)) = (&mut self.packer, graph.touched())
            && decoder.is_outlined
            && packer.repack(graph, &decoder.outline, touched).is_ok()
        {
            self.is_packed = true;
            debug_assert_eq!(self.last().to_vec(), self.encode(graph, allowance)?);
            return Ok(self.last());
        }
        self.encode(graph, allowance)
    }

    /// The bytes of the last graph. If it reached the limit, they decode but are not canonical.
    #[inline]
    pub(crate) fn last(&self) -> &[u8] {
        match &self.packer {
            Some(packer) if self.is_packed => packer.form(),
            _ => &self.bytes,
        }
    }

    fn encode_by_walk(
        &mut self,
        graph: &Graph,
        allowance: &mut Allowance,
    ) -> Result<(), LimitReached> {
        self.bytes.clear();
        match self.walk.run(graph) {
            Ok(tokens) => bytes::write_all(&mut self.bytes, tokens),
            Err(page::GaveUp) => self.encode_by_search(graph, allowance)?,
        }
        Ok(())
    }

    fn encode_by_search(
        &mut self,
        graph: &Graph,
        allowance: &mut Allowance,
    ) -> Result<(), LimitReached> {
        let edges = edges::Edges::new(graph, &self.walk.page.tree);
        let (partition, work) = self.labeller.run(edges, allowance.most_for(graph));
        self.bytes.clear();
        self.bytes.push(LISTING);
        listing::write(edges, partition, &mut self.listing, &mut self.bytes);
        allowance.spend(graph, work)
    }
}

/// Reads canonical forms. Interchangeable membranes get their contents in the same order.
#[derive(Default)]
pub(crate) struct Decoder {
    outline: Outline,
    is_outlined: bool,
    walk: unwalk::Buffers,
    listed: Vec<NodeId>,
}

impl Decoder {
    /// Makes `graph` the one that an [`Encoder`] wrote as `bytes`.
    pub(crate) fn decode(&mut self, bytes: &[u8], symbols: &Symbols, graph: &mut Graph) {
        graph.clear();
        self.is_outlined = bytes.first() == Some(&COMPONENTS);
        match bytes {
            [COMPONENTS, ..] => self.outline.read(bytes, symbols, graph),
            [LISTING, rest @ ..] => listing::read(rest, symbols, graph, &mut self.listed),
            _ => unwalk::read(bytes, symbols, graph, &mut self.walk),
        }
    }
}

/// Whether two processes are structurally congruent once their connectors have settled (D1).
///
/// It has no limit, and highly regular processes can take very long; see [`congruent_within`].
pub fn congruent(a: &Process, b: &Process) -> bool {
    compare(a, b, u64::MAX).expect("no search lasts for 2^64 units of work")
}

/// As [`congruent`], within [`Limits::max_work`].
pub fn congruent_within(a: &Process, b: &Process, limits: Limits) -> Result<bool, LimitReached> {
    compare(a, b, limits.max_work)
}

pub(crate) fn compare(a: &Process, b: &Process, max_work: u64) -> Result<bool, LimitReached> {
    let mut symbols = Symbols::default();
    let [a, b] = [a, b].map(|process| Graph::from_process(process, &mut symbols));
    let (mut encoder, allowance) = (
        Encoder::new(Tuning::default()),
        &mut Allowance::new(max_work),
    );
    Ok(a.size() == b.size()
        && encoder.encode(&a, allowance)?.to_vec() == encoder.encode(&b, allowance)?)
}
