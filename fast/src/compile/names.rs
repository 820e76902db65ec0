//! Which scope each quantifier of a rule stands for, and what its other names do.

use std::ops::Range;

use hashbrown::HashMap;
use qlmntal_spec::analysis::Grid;
use qlmntal_spec::{Name, Quantifier, QuantifierKind};

use super::draft::Drafts;
use super::grid::Cell;
use super::ids::{End, ScopeId, Slot};
use super::scope::Kind;

/// `<*>` and `<+>` leave no copy behind.
pub(crate) fn is_greedy(kind: QuantifierKind) -> bool {
    matches!(kind, QuantifierKind::Star | QuantifierKind::Plus)
}

/// What the names of a head stand for, which is what its body needs to know.
#[derive(Default)]
pub(super) struct Names {
    pub(super) outermost: ScopeId,
    /// The links that occur once in the head.
    pub(super) links: HashMap<(ScopeId, Name), End>,
    /// The membrane of each context.
    pub(super) contexts: HashMap<(ScopeId, Name), Slot>,
    /// The listed links that occur once in the head, each with its argument.
    pub(super) loose_arguments: HashMap<(ScopeId, Name), usize>,
    /// The arguments of each context with links.
    pub(super) arguments: HashMap<(ScopeId, Name), Range<usize>>,
    pub(super) written: Vec<Written>,
    /// The quantifiers around what is being read, outermost first.
    pub(super) path: Vec<Quantifier>,
    grids: Vec<Grid>,
    quantifiers: HashMap<(ScopeId, ScopeKey), ScopeId>,
    /// The number of the grid that each cell belongs to.
    grid_of: HashMap<ScopeId, usize>,
    products: HashMap<Vec<ScopeId>, ScopeId>,
}

/// What tells the quantifiers of one scope apart.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum ScopeKey {
    /// A cardinality or a negation as written, or the cardinality in a `<*>` or `<+>`.
    Written(Quantifier),
    /// The one negation that all `<*>` and `<+>` of a label share (D4).
    Primed(Name),
    /// What no match gets past.
    Impossible,
}

impl ScopeKey {
    fn kind(&self) -> Kind {
        let quantifier = match self {
            Self::Written(quantifier) => quantifier,
            Self::Primed(_) => return Kind::Negation,
            Self::Impossible => return Kind::Copies { min: 1, max: 0 },
        };
        match quantifier.kind {
            QuantifierKind::NonExistence => Kind::Negation,
            QuantifierKind::Star => Kind::Copies {
                min: 0,
                max: u64::MAX,
            },
            QuantifierKind::Plus => Kind::Copies {
                min: 1,
                max: u64::MAX,
            },
            QuantifierKind::Cardinality { min, max } => {
                match max.map_or(Ok(u64::MAX), u64::try_from) {
                    Ok(max) => Kind::Copies {
                        min: min.try_into().unwrap_or(0),
                        max,
                    },
                    Err(_) => Kind::Copies { min: 1, max: 0 },
                }
            }
        }
    }
}

impl Names {
    pub(super) fn new(outermost: ScopeId, grids: &[Grid]) -> Self {
        Self {
            outermost,
            grids: grids.to_vec(),
            ..Self::default()
        }
    }

    /// The scope of a quantifier written in `outer`; a new one at its first occurrence.
    pub(super) fn scope(&mut self, drafts: &mut Drafts, outer: ScopeId, key: ScopeKey) -> ScopeId {
        let ScopeKey::Written(quantifier) = &key else {
            return self.child(drafts, outer, key);
        };
        let cell = drafts[outer].plan.cell.clone();
        let grid = match cell {
            Some(_) => Some(self.grid_of[&outer])
                .filter(|&grid| self.grids[grid].members.contains(quantifier)),
            None => self
                .grids
                .iter()
                .position(|grid| grid.around == self.path && grid.members.contains(quantifier)),
        };
        let Some(grid) = grid else {
            return self.child(drafts, outer, key);
        };
        let (base, mut members) =
            cell.map_or((outer, Vec::new()), |cell| (cell.base, cell.members));
        let admits_no_number = matches!(key.kind(), Kind::Copies { min, max } if min > max);
        let member = self.child(drafts, base, key);
        if admits_no_number {
            // (CardCond) fails only in the copies that it is written in, and there may be none.
            drafts[member].kind = Kind::Copies { min: 0, max: 0 };
            self.child(drafts, outer, ScopeKey::Impossible);
        }
        members.push(member);
        members.sort_unstable();
        for &member in &members {
            self.cell(drafts, grid, base, &[member]);
        }
        self.cell(drafts, grid, base, &members)
    }

    fn cell(
        &mut self,
        drafts: &mut Drafts,
        grid: usize,
        base: ScopeId,
        members: &[ScopeId],
    ) -> ScopeId {
        let id = match (members, self.products.get(members)) {
            ([single], _) => *single,
            (_, Some(&product)) => return product,
            _ => {
                let parent = self.cell(drafts, grid, base, &members[1..]);
                let product = drafts.add_scope(
                    Kind::Copies {
                        min: 0,
                        max: u64::MAX,
                    },
                    parent,
                );
                self.products.insert(members.to_vec(), product);
                product
            }
        };
        self.grid_of.insert(id, grid);
        let is_whole = members.len() == self.grids[grid].members.len();
        drafts[id].plan.cell = Some(Cell {
            base,
            members: members.to_vec(),
            is_whole,
        });
        if members.len() > 1 {
            let parent = drafts[id].parent;
            let mut siblings = std::mem::take(&mut drafts[parent].children);
            siblings.sort_by_key(|&sibling| drafts[sibling].plan.cell.as_ref().map(Cell::row));
            drafts[parent].children = siblings;
        }
        id
    }

    fn child(&mut self, drafts: &mut Drafts, outer: ScopeId, key: ScopeKey) -> ScopeId {
        let entry = self.quantifiers.entry((outer, key));
        *entry.or_insert_with_key(|(_, key)| {
            let id = drafts.add_scope(key.kind(), outer);
            if let ScopeKey::Written(quantifier) = key {
                drafts[id].label = quantifier.label.clone();
            }
            id
        })
    }
}

/// What a head binds beyond the paper, and so keeps in a register.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Variable {
    /// `X` or `$x`.
    Value(Name),
    /// `$p[...]`.
    Context { name: Name, has_bundle: bool },
    /// `@p`.
    Rules(Name),
}

/// Where a head has a variable, before its links are known.
pub(super) struct Written {
    pub(super) variable: Variable,
    pub(super) scope: ScopeId,
    pub(super) host: Slot,
    pub(super) links: Vec<Name>,
}
