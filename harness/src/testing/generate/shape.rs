//! The settings behind the profiles whose processes are grown from heads.

/// The settings of the rule and process generators. Chances are in per cent.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    /// The atoms of heads, by name and arity.
    pub(super) alphabet: &'static [(&'static str, usize)],
    /// The most items in a head.
    pub(super) head_size: usize,
    /// The weights of an atom, a membrane and a quantified template as the next item.
    pub(super) items: [u32; 3],
    /// The weights of a cardinality, `<*>`, `<+>` and `<^>`.
    pub(super) quantifiers: [u32; 4],
    /// The deepest nesting of quantifiers.
    pub(super) quantifier_depth: usize,
    /// The weights of 0, 1, 2 and 3 as the least such nesting.
    pub(super) least_depth: [u32; 4],
    /// That a quantifier repeats an earlier one of its scope.
    pub(super) shared: u32,
    /// That a head membrane has a context.
    pub(super) context: u32,
    /// That a membrane has a name.
    pub(super) named: u32,
    /// That a head link has both its ends in the head.
    pub(super) closed: u32,
    /// That a loose end in the process is tied to another.
    pub(super) joined: u32,
    /// That a loose end in the process stays a free link.
    pub(super) free: u32,
    /// That a link runs through a connector.
    pub(super) connector: u32,
    /// That a copy is grown just like the one before it.
    pub(super) twin: u32,
    /// That the process gains one more part of the head, to compete with the match.
    pub(super) rival: u32,
    /// The most atoms and membranes in the process.
    pub(super) process_size: usize,
}

const MIXED: Shape = Shape {
    alphabet: &[
        ("a", 0),
        ("a", 0),
        ("b", 0),
        ("a", 1),
        ("a", 1),
        ("b", 1),
        ("e", 2),
    ],
    head_size: 6,
    items: [5, 2, 4],
    quantifiers: [3, 3, 2, 2],
    quantifier_depth: 2,
    least_depth: [3, 6, 1, 0],
    shared: 20,
    context: 60,
    named: 5,
    closed: 45,
    joined: 35,
    free: 15,
    connector: 5,
    twin: 45,
    rival: 35,
    process_size: 10,
};

pub(super) const FLAT: Shape = Shape {
    alphabet: &[("a", 0), ("a", 0), ("b", 0), ("b", 0), ("c", 0)],
    items: [5, 0, 5],
    quantifier_depth: 3,
    least_depth: [1, 5, 3, 1],
    connector: 0,
    process_size: 7,
    ..MIXED
};

pub(super) const LINKED: Shape = Shape {
    alphabet: &[("a", 1), ("b", 1), ("e", 2), ("e", 2), ("f", 2), ("t", 3)],
    items: [7, 0, 3],
    closed: 75,
    joined: 55,
    rival: 50,
    process_size: 9,
    ..MIXED
};

pub(super) const MEMBRANES: Shape = Shape {
    head_size: 7,
    items: [3, 6, 2],
    named: 35,
    process_size: 12,
    ..MIXED
};

pub(super) const NESTED: Shape = Shape {
    head_size: 8,
    items: [4, 2, 7],
    quantifiers: [4, 3, 3, 1],
    least_depth: [0, 0, 3, 2],
    quantifier_depth: 3,
    ..MIXED
};

pub(super) const SHARED_LABELS: Shape = Shape {
    alphabet: &[("a", 0), ("a", 1), ("a", 1), ("b", 1), ("b", 1), ("e", 2)],
    head_size: 7,
    items: [4, 3, 7],
    least_depth: [0, 4, 1, 0],
    shared: 75,
    closed: 70,
    process_size: 12,
    ..MIXED
};

pub(super) const NEGATION: Shape = Shape {
    alphabet: &[
        ("a", 0),
        ("a", 0),
        ("a", 0),
        ("b", 0),
        ("a", 1),
        ("a", 1),
        ("e", 2),
    ],
    head_size: 8,
    items: [3, 4, 6],
    quantifiers: [1, 1, 2, 6],
    least_depth: [0, 4, 5, 1],
    quantifier_depth: 3,
    context: 50,
    rival: 50,
    ..MIXED
};

pub(super) const ANONYMOUS: Shape = Shape {
    alphabet: &[("a", 0), ("a", 0), ("a", 0), ("a", 0), ("b", 0), ("a", 1)],
    head_size: 7,
    items: [2, 7, 4],
    quantifiers: [1, 2, 1, 6],
    least_depth: [0, 4, 1, 0],
    shared: 30,
    context: 25,
    named: 3,
    connector: 0,
    process_size: 12,
    ..MIXED
};

pub(super) const COMPETING: Shape = Shape {
    alphabet: &[("a", 0), ("a", 1), ("a", 1), ("e", 2), ("e", 2)],
    head_size: 7,
    items: [6, 1, 5],
    quantifiers: [2, 5, 3, 1],
    least_depth: [0, 4, 1, 0],
    context: 80,
    closed: 60,
    joined: 65,
    rival: 55,
    process_size: 8,
    ..MIXED
};

pub(super) const CONNECTORS: Shape = Shape {
    alphabet: &[("a", 1), ("a", 1), ("b", 1), ("e", 2), ("e", 2)],
    items: [5, 4, 3],
    context: 45,
    closed: 20,
    joined: 55,
    free: 50,
    connector: 45,
    ..MIXED
};

/// The seed of a symmetric process, which is then repeated.
pub(super) const SYMMETRIC: Shape = Shape {
    alphabet: &[("a", 0), ("a", 1), ("a", 1), ("a", 1), ("b", 1), ("e", 2)],
    head_size: 5,
    items: [5, 3, 5],
    context: 80,
    joined: 55,
    free: 0,
    connector: 0,
    twin: 80,
    process_size: 5,
    ..MIXED
};

pub(super) const EXCERPTS: Shape = Shape {
    alphabet: &[("a", 1), ("a", 1), ("a", 1), ("b", 1), ("e", 2), ("a", 0)],
    quantifiers: [8, 6, 2, 1],
    context: 85,
    connector: 0,
    ..MIXED
};

pub(super) const SEVERAL_RULES: Shape = Shape {
    alphabet: &[("a", 0), ("b", 0), ("a", 1), ("b", 1), ("e", 2)],
    head_size: 4,
    least_depth: [1, 1, 0, 0],
    items: [6, 2, 3],
    context: 70,
    process_size: 8,
    ..MIXED
};

pub(super) const GUARDS: Shape = Shape {
    alphabet: &[
        ("a", 1),
        ("a", 1),
        ("a", 1),
        ("b", 1),
        ("e", 2),
        ("e", 2),
        ("a", 0),
    ],
    head_size: 3,
    items: [8, 2, 1],
    least_depth: [1, 0, 0, 0],
    context: 75,
    closed: 15,
    rival: 55,
    process_size: 12,
    ..MIXED
};

pub(super) const QUANTIFIED_GUARDS: Shape = Shape {
    head_size: 4,
    items: [6, 2, 6],
    quantifiers: [3, 4, 2, 3],
    least_depth: [0, 4, 1, 0],
    rival: 35,
    ..GUARDS
};

pub(super) const ANCHORS: Shape = Shape {
    head_size: 4,
    items: [6, 3, 4],
    quantifiers: [3, 2, 2, 4],
    least_depth: [3, 2, 0, 0],
    context: 65,
    joined: 45,
    process_size: 9,
    ..GUARDS
};

pub(super) const GRIDS: Shape = Shape {
    context: 35,
    named: 15,
    joined: 15,
    twin: 65,
    rival: 12,
    process_size: 16,
    ..GUARDS
};

/// The shapes that the profiles without one of their own draw from.
pub(super) const ANY: &[Shape] = &[
    MIXED,
    FLAT,
    LINKED,
    MEMBRANES,
    NESTED,
    SHARED_LABELS,
    NEGATION,
    ANONYMOUS,
    COMPETING,
    CONNECTORS,
];
