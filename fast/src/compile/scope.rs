//! The compiled form of a rule: a tree of scopes, one for the rule and one for each quantifier.

use std::ops::{Index, IndexMut};

use qlmntal_spec::Name;

use super::code::Plan;
use super::frame::{Content, FrameLayout, REGISTER_WIDTH, Register};
use super::grid::Cell;
use super::guard::{Key, Typed};
use super::hints::Hints;
use super::ids::{End, ScopeId, Slot};
use super::listed::Outside;
use super::recipe::Body;
use crate::graph::{NodeId, Symbol};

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
#[derive(Clone, Debug, Default)]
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
    pub(crate) original: Option<Register<NodeId>>,
    /// The register that keeps its rule set, if it has `@p`.
    pub(crate) rule_set: Option<Register<NodeId>>,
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
    /// The index of the [part](Plan::parts) that binds it.
    pub(crate) part: usize,
}

impl Var {
    pub(super) fn new(symbol: Symbol, parent: Slot) -> Self {
        Self {
            symbol,
            parent,
            part: usize::MAX,
            ..Self::default()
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
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Via {
    Import(Slot),
    /// By a search among the children of its parent.
    #[default]
    Scan,
    /// By the link at this port of its own.
    Link(u32),
    /// As the parent of this child.
    Child(Slot),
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
    /// Each after its parent.
    pub(crate) vars: Vec<Var>,
    pub(crate) frame: FrameLayout,
    /// For the machine.
    pub(crate) plan: Plan,
    /// For the shortcuts.
    pub(crate) hints: Hints,
    /// For the rewriter.
    pub(crate) body: Body,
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
            vars: vec![top],
            frame: FrameLayout::default(),
            plan: Plan::default(),
            hints: Hints::default(),
            body: Body::default(),
        }
    }

    pub(crate) fn slots(&self) -> impl DoubleEndedIterator<Item = Slot> + use<> {
        (0..self.vars.len() as u32).map(Slot)
    }

    /// The number of slots in a frame.
    #[inline]
    pub(crate) fn width(&self) -> usize {
        self.vars.len() + self.frame.extra_slots as usize
    }

    /// No variable may be added after this.
    pub(super) fn add_slots(&mut self, count: usize) -> Slot {
        self.frame.extra_slots += count as u32;
        Slot((self.width() - count) as u32)
    }

    pub(super) fn add_register<T: Content>(&mut self) -> Register<T> {
        Register::at(self.add_slots(REGISTER_WIDTH))
    }

    /// Its cell, if that has several quantifiers.
    pub(crate) fn product(&self) -> Option<&Cell> {
        self.plan.cell.as_ref().filter(|cell| cell.is_product())
    }

    /// The cell and the slot there that an import comes from, unless it is the enclosing scope's.
    pub(super) fn crossing(&self, import: Slot) -> Option<(ScopeId, Slot)> {
        let crossing = self
            .frame
            .crossings
            .iter()
            .find(|crossing| crossing.to == import)?;
        Some((crossing.source, crossing.from))
    }

    /// The typed contexts that are matched after all parts, with their indices.
    pub(super) fn late_values(&self) -> impl Iterator<Item = (u32, &Typed)> {
        (0..)
            .zip(&self.plan.typed)
            .filter(|(_, typed)| !typed.is_near)
    }

    /// The ports of its atoms whose links have no other end in the scope.
    pub(crate) fn loose_ends(&self) -> impl Iterator<Item = End> + '_ {
        let ends = self.own_slots().flat_map(|slot| {
            let links = (0..).zip(&self[slot].links);
            links.filter_map(move |(port, link)| link.is_none().then_some(End { slot, port }))
        });
        ends.filter(|&end| {
            !self
                .plan
                .typed
                .iter()
                .any(|typed| typed.holders.contains(&end))
                && !self
                    .plan
                    .arguments
                    .iter()
                    .any(|argument| argument.outside == Outside::Atom(end))
        })
    }

    /// What its contexts hold is known only when its whole grid is matched.
    pub(crate) fn lists_late(&self) -> bool {
        self.plan.cell.is_some()
            && self
                .plan
                .listed
                .iter()
                .any(|listed| self[listed.host].crossed)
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

    /// The variable that its plan starts from.
    #[inline]
    pub(crate) fn root(&self) -> Slot {
        self.plan.parts[0].root
    }

    /// The number of nodes that one match takes, without its copies and values.
    pub(crate) fn head_size(&self) -> usize {
        self.vars.len() - self.frame.imports.len()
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
        self.hints.first_var + slot.index()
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
