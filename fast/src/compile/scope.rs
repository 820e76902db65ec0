//! The compiled form of a rule: a tree of scopes, one for the rule and one for each quantifier.

use std::ops::{Index, IndexMut};

use qlmntal_spec::Name;

use super::grid::{Cell, Crossing};
use super::guard::{Anchor, Test, Typed};
use super::ids::{End, ScopeId, Slot};
use super::key::Key;
use super::listed::{Argument, Listed, Outside};
use super::recipe::Body;
use crate::graph::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Rule,
    /// A cardinality quantifier. No number of copies will do if `min > max`.
    Copies {
        min: u64,
        max: u64,
    },
    Negation,
}

/// An atom or membrane of the head, which a match binds to a node.
#[derive(Clone, Debug)]
pub(crate) struct Var {
    pub(crate) symbol: Symbol,
    pub(crate) parent: Slot,
    pub(crate) via: Via,
    pub(crate) is_membrane: bool,
    /// For each port of an atom, the other end if the head has it.
    pub(crate) links: Vec<Option<End>>,
    /// The membrane has a context.
    pub(crate) open: bool,
    /// That context is a `$p[...]`.
    pub(crate) is_listed: bool,
    /// The register that keeps the membrane, if that context can be copied.
    pub(crate) original: Option<Slot>,
    /// The register that keeps its rule set, if it has `@p`.
    pub(crate) rule_set: Option<Slot>,
    pub(crate) must_be_stable: bool,
    /// (NegCond) is sure to put an id atom in the membrane or below it (D5).
    pub(crate) pinned: bool,
    /// The number of the membrane's children that this scope matches.
    pub(crate) children: u32,
    /// The symbols of those children.
    pub(crate) requires: Vec<Symbol>,
    /// The membrane may have no other children.
    pub(crate) exact: bool,
    /// A cell of a grid that does not stand in this scope takes children of the membrane.
    pub(crate) crossed: bool,
    /// An anchor, by its index, that ends at this atom or so many levels inside this membrane.
    pub(crate) lead: Option<(u32, u32)>,
    pub(crate) key: Option<Key>,
    /// The first links that the plan follows from a scanned atom, if they lead beyond its neighbours.
    pub(crate) probe: Vec<Probe>,
    /// The index of the [`Part`] that binds it.
    pub(crate) part: usize,
}

impl Var {
    pub(super) fn new(symbol: Symbol, parent: Slot) -> Self {
        Self {
            symbol,
            parent,
            via: Via::Scan,
            is_membrane: false,
            links: Vec::new(),
            open: false,
            is_listed: false,
            original: None,
            rule_set: None,
            must_be_stable: false,
            pinned: false,
            children: 0,
            requires: Vec::new(),
            exact: false,
            crossed: false,
            lead: None,
            key: None,
            probe: Vec::new(),
            part: usize::MAX,
        }
    }

    /// The slot in the enclosing scope, if this is a membrane that the scope only reaches into.
    pub(crate) fn origin(&self) -> Option<Slot> {
        match self.via {
            Via::Import(origin) => Some(origin),
            _ => None,
        }
    }

    /// Atoms without ports are all alike, so there is nothing to choose among them.
    pub(crate) fn is_nullary(&self) -> bool {
        !self.is_membrane && self.links.is_empty()
    }
}

/// A link that can be followed without binding anything.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Probe {
    /// 0 for the scanned atom, and then those that the earlier probes have met.
    pub(crate) from: usize,
    pub(crate) port: u32,
    /// The symbol and the port at its far end.
    pub(crate) meets: (Symbol, u32),
}

impl Probe {
    pub(crate) const MAX: usize = 7;
}

/// How a [`Var`] gets its node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Via {
    Import(Slot),
    /// By a search among the children of its parent.
    Scan,
    /// By the link at this port of its own.
    Link(u32),
    /// As the parent of this child.
    Child(Slot),
}

/// Variables of one scope that hang together by links and by the scope's own membranes.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    /// The variable that is bound first. Its parent is an import.
    pub(crate) root: Slot,
    /// Where the code goes on once the root is bound. It runs to an [`Op::EndOfPart`].
    pub(crate) start: u32,
    pub(crate) slots: Vec<Slot>,
}

/// One instruction of a match plan. Each succeeds or backtracks.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Op {
    /// Chooses a child of the parent. `scans_left` counts this choice and the later ones of the scope that
    /// are in the same membrane or in an import.
    Scan {
        slot: Slot,
        scans_left: u32,
    },
    TakeNullary(Slot),
    /// As a scan, where the variable's lead leaves one candidate.
    Reach(Slot),
    /// Sees to the rules and the `}/` of a membrane that has just been bound, and fills its registers.
    Inspect(Slot),
    /// Chooses the cuts for the arguments of contexts; with `in_cells`, also those that the
    /// cells of the scope's grids have left open.
    ListLinks {
        in_cells: bool,
    },
    /// Matches the typed context with this index.
    TakeValue(u32),
    /// Runs the test with this index. One that is not `local` reads something from outside its part.
    Test {
        index: u32,
        local: bool,
    },
    /// The anchor with this index must be there.
    CheckAnchor(u32),
    Follow {
        from: End,
        to: End,
    },
    Climb {
        from: Slot,
        to: Slot,
    },
    CheckLink(End, End),
    CheckParent(Slot),
    /// Fails if this node comes before the root: the mirror image of the match is rooted there.
    CheckMirror(Slot),
    /// Records the part's membranes for negations that may take one for another (D5).
    Nest(usize),
    /// If the import is hollow, chooses the membrane that stands for it (D5).
    Relocate(Slot),
    /// Finds in that membrane the empty membranes that the hollow one holds.
    Furnish(Slot),
    EndOfPart,
    /// Some `$p` must lie on the way of this link, to hold the connector that parts it from its far end (D2).
    CheckJoin(End),
    /// Fails early if a later part of this scope has nothing to match.
    CheckSupply,
    /// Fails early if a quantifier cannot reach its lower bound.
    CheckStock(ScopeId),
    Repeat(ScopeId),
    /// Lets the products of a grid find this frame.
    Enrol,
    /// Matches a product once for each copy of its row.
    Product(ScopeId),
    /// Ends a frame of a product.
    EndOfProduct,
    /// Nothing may be left in the crossed membranes, of this frame and its copies, that have no context.
    CheckCrossed,
    /// The membrane has no context, so nothing may be left in it.
    CheckEmpty(Slot),
    /// A negation that nothing still to be matched can change.
    Forbid(ScopeId),
    /// A negation that is decided after the whole head, unless an `early` look settles it.
    Defer {
        negation: ScopeId,
        early: bool,
    },
    End,
}

/// A variable, of a scope or of copies within it, that takes a node out of an imported membrane.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Claim {
    pub(crate) scope: ScopeId,
    pub(crate) slot: Slot,
    pub(crate) symbol: Symbol,
    /// The import, in the scope that lists the claim.
    pub(crate) host: Slot,
}

/// As a [`Claim`], for the typed context with this index.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ValueClaim {
    pub(crate) scope: ScopeId,
    pub(crate) index: usize,
    pub(crate) host: Slot,
}

/// One match of a scope takes `count` nodes with `symbol` out of the import `host`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Need {
    pub(crate) host: Slot,
    pub(crate) symbol: Symbol,
    pub(crate) count: u64,
}

#[derive(Clone, Debug)]
pub(crate) struct Scope {
    pub(crate) id: ScopeId,
    pub(crate) kind: Kind,
    /// That of its quantifier.
    pub(crate) label: Name,
    /// The index of its rule.
    pub(crate) rule: usize,
    /// The enclosing scope; a rule's is itself.
    pub(crate) parent: ScopeId,
    pub(crate) children: Vec<ScopeId>,
    /// Each after its parent.
    pub(crate) vars: Vec<Var>,
    /// The imports in which the quantifier is written. Empty if it is in the body alone.
    pub(crate) hosts: Vec<Slot>,
    pub(crate) body: Body,

    pub(crate) typed: Vec<Typed>,
    /// In the order of their data flow.
    pub(crate) tests: Vec<Test>,
    pub(crate) anchors: Vec<Anchor>,
    pub(crate) listed: Vec<Listed>,
    pub(crate) arguments: Vec<Argument>,
    /// The number of slots that its registers fill.
    registers: u32,
    /// Each slot that is copied from the enclosing scope, and its origin there.
    pub(crate) borrowed: Vec<(Slot, Slot)>,
    pub(crate) cell: Option<Cell>,
    pub(crate) crossings: Vec<Crossing>,

    /// The number of its first variable among those of all scopes.
    pub(crate) first_var: usize,
    /// Each import's slot here and in the enclosing scope.
    pub(crate) imports: Vec<(Slot, Slot)>,
    /// The imports of a negation that may be hollow.
    pub(crate) unpinned: Vec<Slot>,
    pub(crate) parts: Vec<Part>,
    /// The variable that the plan must start from.
    pub(super) first_root: Option<Slot>,
    /// The variables that a symmetry of the rule exchanges with the first root.
    pub(crate) mirrors: Vec<Slot>,
    pub(crate) code: Vec<Op>,
    /// By rising symbol.
    pub(crate) needs: Vec<Need>,
    pub(crate) claims: Vec<Claim>,
    pub(crate) value_claims: Vec<ValueClaim>,
    /// It is a product in the head, or its copies hold one. Their claims are not known.
    pub(crate) has_product: bool,
    /// A match stays one when unmatched nodes are added around it.
    pub(crate) monotone: bool,
    /// A match stays one when unmatched nodes around it are taken away.
    pub(crate) persistent: bool,
    /// A negation of the same pattern stands beside these copies, so none may be left over.
    pub(crate) greedy: bool,
    /// For a group of a [split](super::split): the one before it, whose count it takes, or itself.
    pub(crate) leader: Option<ScopeId>,
}

impl Scope {
    pub(super) fn new(id: ScopeId, kind: Kind, parent: ScopeId, rule: usize) -> Self {
        let top = Var {
            via: Via::Import(Slot::TOP),
            is_membrane: true,
            open: true,
            pinned: true,
            ..Var::new(Symbol::MEMBRANE, Slot::TOP)
        };
        Self {
            id,
            kind,
            label: "".into(),
            rule,
            parent,
            children: Vec::new(),
            vars: vec![top],
            hosts: Vec::new(),
            body: Body::default(),
            typed: Vec::new(),
            tests: Vec::new(),
            anchors: Vec::new(),
            listed: Vec::new(),
            arguments: Vec::new(),
            registers: 0,
            borrowed: Vec::new(),
            cell: None,
            crossings: Vec::new(),
            first_var: 0,
            imports: Vec::new(),
            unpinned: Vec::new(),
            parts: Vec::new(),
            first_root: None,
            mirrors: Vec::new(),
            code: Vec::new(),
            needs: Vec::new(),
            claims: Vec::new(),
            value_claims: Vec::new(),
            has_product: false,
            monotone: false,
            persistent: false,
            greedy: false,
            leader: None,
        }
    }

    pub(crate) fn slots(&self) -> impl DoubleEndedIterator<Item = Slot> + use<> {
        (0..self.vars.len() as u32).map(Slot)
    }

    /// The number of slots in a frame.
    #[inline]
    pub(crate) fn width(&self) -> usize {
        self.vars.len() + self.registers as usize
    }

    /// No variable may be added after this.
    pub(super) fn add_register(&mut self, width: u32) -> Slot {
        self.registers += width;
        Slot(self.width() as u32 - width)
    }

    /// Its cell, if that has several quantifiers.
    pub(crate) fn product(&self) -> Option<&Cell> {
        self.cell.as_ref().filter(|cell| cell.is_product())
    }

    /// The cell and the slot there that an import comes from, unless it is the enclosing scope's.
    pub(super) fn crossing(&self, import: Slot) -> Option<(ScopeId, Slot)> {
        let crossing = self
            .crossings
            .iter()
            .find(|crossing| crossing.to == import)?;
        Some((crossing.source, crossing.from?))
    }

    /// The typed contexts that are matched after all parts, with their indices.
    pub(super) fn late_values(&self) -> impl Iterator<Item = (u32, &Typed)> {
        (0..).zip(&self.typed).filter(|(_, typed)| !typed.is_near)
    }

    /// The ports of its atoms whose links have no other end in the scope.
    pub(crate) fn loose_ends(&self) -> impl Iterator<Item = End> + '_ {
        let ends = self.own_slots().flat_map(|slot| {
            let links = (0..).zip(&self[slot].links);
            links.filter_map(move |(port, link)| link.is_none().then_some(End { slot, port }))
        });
        ends.filter(|&end| {
            !self.typed.iter().any(|typed| typed.holders.contains(&end))
                && !self
                    .arguments
                    .iter()
                    .any(|argument| argument.outside == Outside::Atom(end))
        })
    }

    /// What its contexts hold is known only when its whole grid is matched.
    pub(crate) fn lists_late(&self) -> bool {
        self.cell.is_some() && self.listed.iter().any(|listed| self[listed.host].crossed)
    }

    pub(crate) fn is_import(&self, slot: Slot) -> bool {
        self[slot].origin().is_some()
    }

    pub(crate) fn own_slots(&self) -> impl Iterator<Item = Slot> + '_ {
        self.slots().filter(|&slot| !self.is_import(slot))
    }

    /// The own variables that stand directly in an import.
    pub(crate) fn outer_slots(&self) -> impl Iterator<Item = Slot> + '_ {
        self.own_slots()
            .filter(|&slot| self.is_import(self[slot].parent))
    }

    /// The enclosing scope's slot for an import.
    pub(crate) fn origin(&self, import: Slot) -> Slot {
        self[import].origin().expect("the slot is an import")
    }

    /// The membranes in which the quantifier is written, as slots of the scope around it.
    pub(super) fn outer_hosts(&self) -> impl Iterator<Item = Slot> + '_ {
        self.hosts.iter().map(|&host| self.origin(host))
    }

    /// The number of nodes that one match takes, without its copies and values.
    pub(crate) fn head_size(&self) -> usize {
        self.vars.len() - self.imports.len()
    }

    pub(crate) fn is_copies(&self) -> bool {
        matches!(self.kind, Kind::Copies { .. })
    }

    /// The least and the greatest number of matches that the enclosing scope wants.
    pub(crate) fn bounds(&self) -> (u64, u64) {
        match self.kind {
            Kind::Copies { min, max } => (min, max),
            Kind::Rule => (1, 1),
            Kind::Negation => (0, 0),
        }
    }

    /// The number of a variable among those of all scopes.
    pub(crate) fn var_number(&self, slot: Slot) -> usize {
        self.first_var + slot.index()
    }
}

impl Index<Slot> for Scope {
    type Output = Var;

    #[inline]
    fn index(&self, slot: Slot) -> &Var {
        &self.vars[slot.index()]
    }
}

impl IndexMut<Slot> for Scope {
    fn index_mut(&mut self, slot: Slot) -> &mut Var {
        &mut self.vars[slot.index()]
    }
}
