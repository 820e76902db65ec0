//! Holds the three forms to shuffling, to decoding, and to known counts of congruence classes.

use std::collections::HashSet;

use fastrand::Rng;

use super::hash::HASHES_COLLIDE;
use super::{Allowance, Decoder, Encoder, LISTING};
use crate::graph::{Graph, Label, NodeId, Symbols};
use crate::tuning::Tuning;

/// A graph under construction: nodes by index, 0 being the top level, and links between their ports.
#[derive(Clone, Default)]
struct Sketch {
    nodes: Vec<(usize, Label)>,
    links: Vec<[(usize, u32); 2]>,
}

impl Sketch {
    fn membrane(&mut self, parent: usize) -> usize {
        self.nodes.push((parent, Label::Membrane(None)));
        self.nodes.len()
    }

    fn atom(&mut self, parent: usize, name: &str, arity: u32) -> usize {
        self.nodes.push((parent, Label::Atom(name.into(), arity)));
        self.nodes.len()
    }

    /// An undirected edge between two membranes.
    fn edge(&mut self, a: usize, b: usize) {
        let ends = [a, b].map(|membrane| (self.atom(membrane, "e", 1), 0));
        self.links.push(ends);
    }

    fn undirected(vertices: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut sketch = Self::default();
        for _ in 0..vertices {
            sketch.membrane(0);
        }
        for (a, b) in edges {
            sketch.edge(a + 1, b + 1);
        }
        sketch
    }

    /// Builds the graph with its nodes and each membrane's children in a random order.
    fn build(&self, symbols: &mut Symbols, rng: &mut Rng) -> Graph {
        let mut children = vec![Vec::new(); self.nodes.len() + 1];
        for (index, (parent, _)) in self.nodes.iter().enumerate() {
            children[*parent].push(index + 1);
        }
        let mut graph = Graph::new(symbols);
        let mut ids = vec![NodeId::TOP; children.len()];
        let mut ready = children[0].clone();
        while !ready.is_empty() {
            let node = ready.swap_remove(rng.usize(..ready.len()));
            let (parent, label) = &self.nodes[node - 1];
            ids[node] = graph.add(ids[*parent], symbols.intern(label.clone()), label.shape());
            ready.extend(&children[node]);
        }
        for link in &self.links {
            let [a, b] = link.map(|(node, index)| ids[node].port(index));
            graph.connect(a, b);
        }
        graph
    }
}

struct Checker {
    symbols: Symbols,
    rng: Rng,
    encoder: Encoder,
}

impl Checker {
    fn new() -> Self {
        Self {
            symbols: Symbols::default(),
            rng: Rng::with_seed(1),
            encoder: Encoder::new(Tuning::default()),
        }
    }

    /// The usual form, the one without components, and the one that the search alone gives.
    fn encode(&mut self, graph: &Graph) -> [Vec<u8>; 3] {
        let allowance = &mut Allowance::new(u64::MAX);
        let usual = self.encoder.encode(graph, allowance).unwrap().to_vec();
        if self.encoder.is_packed {
            self.encoder.encode_by_walk(graph, allowance).unwrap();
        }
        let walked = self.encoder.bytes.clone();
        if walked.first() != Some(&LISTING) {
            self.encoder.encode_by_search(graph, allowance).unwrap();
        }
        [usual, walked, self.encoder.bytes.clone()]
    }

    /// All forms, having checked that they survive `shuffles` shuffles and decoding.
    fn forms(&mut self, sketch: &Sketch, shuffles: usize) -> [Vec<u8>; 3] {
        let mut graph = sketch.build(&mut self.symbols, &mut self.rng);
        let forms = self.encode(&graph);
        for _ in 0..shuffles {
            graph = sketch.build(&mut self.symbols, &mut self.rng);
            assert!(self.encode(&graph) == forms, "shuffling changed a form");
        }
        for form in &forms {
            Decoder::default().decode(form, &self.symbols, &mut graph);
            assert_eq!(graph.size(), sketch.nodes.len());
            assert!(self.encode(&graph) == forms, "decoding changed a form");
        }
        forms
    }

    fn assert_classes(&mut self, sketches: impl IntoIterator<Item = Sketch>, expected: usize) {
        let forms: Vec<_> = sketches.into_iter().map(|s| self.forms(&s, 2)).collect();
        for encoder in 0..3 {
            let distinct: HashSet<_> = forms.iter().map(|all| &all[encoder]).collect();
            assert_eq!(distinct.len(), expected);
        }
    }
}

fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).flat_map(|b| (0..b).map(move |a| (a, b)))
}

fn ring(names: impl ExactSizeIterator<Item = &'static str>) -> Sketch {
    let (mut sketch, len) = (Sketch::default(), names.len());
    for name in names {
        let atom = sketch.atom(0, name, 2);
        sketch.links.push([(atom, 1), (atom % len + 1, 0)]);
    }
    sketch
}

#[test]
fn there_are_34_graphs_on_five_vertices() {
    let graph = |bits: u32| {
        let edges = pairs(5).zip(0..).filter(|(_, bit)| bits >> bit & 1 == 1);
        Sketch::undirected(5, edges.map(|(edge, _)| edge))
    };
    Checker::new().assert_classes((0..1 << 10).map(graph), 34);
}

#[test]
fn there_are_108_binary_necklaces_of_ten_beads() {
    let necklace = |bits: usize| ring((0..10).map(|bit| ["a", "b"][bits >> bit & 1]));
    Checker::new().assert_classes((0..1 << 10).map(necklace), 108);
}

#[test]
fn there_are_48_forests_of_six_membranes() {
    let forest = |mut number: usize| {
        let mut sketch = Sketch::default();
        for choices in 1..=6 {
            sketch.membrane(number % choices);
            number /= choices;
        }
        sketch
    };
    Checker::new().assert_classes((0..720).map(forest), 48);
}

/// Refinement cannot tell these two apart, nor the vertices of both side by side.
#[test]
fn strongly_regular_graphs_are_told_apart() {
    let on_torus = |steps: &'static [(usize, usize)], offset: usize| {
        let step = |(a, b): (usize, usize)| ((4 + b / 4 - a / 4) % 4, (b - a) % 4);
        let edges = pairs(16).filter(move |&pair| steps.contains(&step(pair)));
        edges.map(move |(a, b)| (a + offset, b + offset))
    };
    let rook = &[(0, 1), (0, 2), (0, 3), (1, 0), (2, 0), (3, 0)];
    let shrikhande = &[(0, 1), (0, 3), (1, 0), (3, 0), (1, 1), (3, 3)];
    let both = |(a, b)| Sketch::undirected(32, on_torus(a, 0).chain(on_torus(b, 16)));
    let kinds = [rook, shrikhande];
    let sketches = kinds.iter().flat_map(|&a| kinds.map(|b| both((a, b))));
    Checker::new().assert_classes(sketches, 3);
}

/// Copies of a random piece, with each link shifted round them, have much symmetry.
#[test]
fn random_symmetric_graphs_keep_their_forms() {
    let (mut checker, mut rng) = (Checker::new(), Rng::with_seed(2));
    for _ in 0..3000 {
        let (mut sketch, copies) = (Sketch::default(), rng.usize(1..5));
        let shared = [0, sketch.membrane(0)];
        let mut membranes = vec![vec![0; copies], vec![shared[rng.usize(..2)]; copies]];
        for _ in 0..rng.usize(..6) {
            let parents = membranes[rng.usize(..membranes.len())].clone();
            membranes.push(parents.iter().map(|&p| sketch.membrane(p)).collect());
        }
        let mut ports = Vec::new();
        let max_arity = rng.u32(1..4);
        for _ in 0..rng.usize(..14) {
            let (parents, arity) = (
                &membranes[rng.usize(..membranes.len())],
                rng.u32(..=max_arity),
            );
            let atoms: Vec<_> = parents
                .iter()
                .map(|&p| sketch.atom(p, "a", arity))
                .collect();
            ports.extend((0..arity).map(|index| (atoms.clone(), index)));
        }
        if ports.len() % 2 == 1 {
            ports.push(((0..copies).map(|_| sketch.atom(0, "a", 1)).collect(), 0));
        }
        rng.shuffle(&mut ports);
        for [(from, from_port), (to, to_port)] in ports.as_chunks().0 {
            let shift = rng.usize(..copies) * rng.usize(..2);
            let link = |copy| {
                [
                    (from[copy], *from_port),
                    (to[(copy + shift) % copies], *to_port),
                ]
            };
            sketch.links.extend((0..copies).map(link));
        }
        checker.forms(&sketch, 3);
    }
}

/// Refinement leaves all vertices of a regular graph alike, though few are symmetric.
#[test]
fn random_regular_graphs_keep_their_forms() {
    let (mut checker, mut rng) = (Checker::new(), Rng::with_seed(3));
    for _ in 0..300 {
        let (vertices, degree) = (2 * rng.usize(2..8), rng.usize(2..5));
        let mut ends: Vec<usize> = (0..vertices * degree).map(|end| end % vertices).collect();
        rng.shuffle(&mut ends);
        let edges = ends.as_chunks().0.iter().map(|&[a, b]| (a, b));
        checker.forms(&Sketch::undirected(vertices, edges), 2);
    }
}

/// Twisting one edge of a Cai-Fürer-Immerman graph makes another graph, and twisting two does not.
#[test]
fn graphs_built_against_refinement_are_told_apart() {
    let mut rng = Rng::with_seed(4);
    for vertices in [4, 8, 14, 24] {
        let mut matching = Vec::from_iter(0..vertices);
        rng.shuffle(&mut matching);
        let twisted = |twists: usize| {
            let outer = |vertex, side, bit| 10 * vertex + 4 + 2 * side + bit;
            let mut edges = Vec::new();
            for (vertex, bit) in (0..vertices).flat_map(|vertex| [(vertex, 0), (vertex, 1)]) {
                for (other, side) in (0..2).flat_map(|other| (0..3).map(move |side| (other, side)))
                {
                    let bits = [bit, other, bit ^ other];
                    edges.push((
                        10 * vertex + 2 * bit + other,
                        outer(vertex, side, bits[side]),
                    ));
                }
                let far_bit = bit ^ usize::from(vertex < twists);
                edges.push((
                    outer(vertex, 0, bit),
                    outer((vertex + 1) % vertices, 1, far_bit),
                ));
            }
            for pair in matching.chunks(2) {
                edges.extend([0, 1].map(|bit| (outer(pair[0], 2, bit), outer(pair[1], 2, bit))));
            }
            Sketch::undirected(10 * vertices, edges)
        };
        Checker::new().assert_classes((0..4).map(twisted), 2);
    }
}

#[test]
fn a_search_that_is_cut_short_decodes_and_leaves_no_trace() {
    let (mut checker, sketch) = (Checker::new(), Sketch::undirected(20, pairs(20)));
    let forms = checker.forms(&sketch, 0);
    for limit in (0..10).map(|step| step * 1000) {
        let mut graph = sketch.build(&mut checker.symbols, &mut checker.rng);
        let allowance = &mut Allowance::new(limit);
        assert!(checker.encoder.encode(&graph, allowance).is_err());
        Decoder::default().decode(checker.encoder.last(), &checker.symbols, &mut graph);
        assert!(checker.encode(&graph) == forms);
    }
}

#[test]
fn colliding_hashes_cost_only_time() {
    HASHES_COLLIDE.set(true);
    there_are_34_graphs_on_five_vertices();
    there_are_108_binary_necklaces_of_ten_beads();
    there_are_48_forests_of_six_membranes();
    random_symmetric_graphs_keep_their_forms();
    HASHES_COLLIDE.set(false);
}

/// Each of these would overflow the stack or take hours with a recursive or quadratic method.
#[test]
fn large_graphs_keep_their_forms() {
    const N: usize = 20_000;
    let mut nest = Sketch::default();
    (0..N).fold(0, |parent, _| {
        nest.membrane(parent);
        nest.membrane(parent)
    });
    let mut checker = Checker::new();
    for sketch in [
        nest,
        ring((0..N).map(|_| "a")),
        Sketch::undirected(N, []),
        Sketch::undirected(N, (1..N).map(|leaf| (0, leaf))),
        Sketch::undirected(N / 2, (2..N / 2).flat_map(|leaf| [(0, leaf), (1, leaf)])),
        Sketch::undirected(N / 2, (1..N / 2).map(|child| ((child - 1) / 2, child))),
        Sketch::undirected(N / 2, (0..N / 2).map(|a| (a, (a + 1) % (N / 2)))),
        Sketch::undirected(20, pairs(20)),
    ] {
        checker.forms(&sketch, 1);
        // At this rate a million nodes are far within the default limit.
        let graph = sketch.build(&mut checker.symbols, &mut checker.rng);
        let allowance = &mut Allowance::new(30 * N as u64);
        assert!(checker.encoder.encode(&graph, allowance).is_ok());
    }
}
