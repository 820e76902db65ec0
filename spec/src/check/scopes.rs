//! The scope of an occurrence: the quantifiers around it, outermost first (D6).

use foldhash::HashMap;

use super::Draft;
use crate::{
    Quantifier, QuantifierKind,
    analysis::Grid,
    fault::{Span, brief},
    tree::Part,
};

/// One quantifier of a rule, which may be written in many places (D3), or some of a grid.
pub(super) struct Scope {
    pub quantifier: Quantifier,
    /// The scope that it is first written in, which comes earlier in [`Scopes::all`].
    pub outer: ScopeId,
    /// Where it is first written.
    pub span: Span,
    pub in_head: bool,
    pub in_body: bool,
    pub cell: Option<Cell>,
}

/// Some quantifiers of a grid, which are one scope in whatever order they nest.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Cell {
    /// The scope around the grid.
    pub base: ScopeId,
    pub grid: usize,
    /// Ascending indices into the grid's members.
    pub members: Vec<usize>,
}

/// An index into [`Scopes::all`], or `None` outside every quantifier.
pub(super) type ScopeId = Option<usize>;

#[derive(PartialEq, Eq, Hash)]
enum Identity<'a> {
    Nested(ScopeId, &'a Quantifier),
    Cell(Cell),
}

pub(super) struct Scopes {
    pub all: Vec<Scope>,
    /// The scope that each part of the draft stands in.
    pub of_part: Vec<ScopeId>,
}

impl Scopes {
    pub fn of(draft: &Draft, grids: &[Grid]) -> Self {
        let mut scopes = Self {
            all: Vec::new(),
            of_part: Vec::with_capacity(draft.size()),
        };
        let mut ids = HashMap::default();
        let mut of_contents: Vec<ScopeId> = Vec::with_capacity(draft.size());
        for part in &draft.parts {
            let outer = part.parent.and_then(|parent| of_contents[parent]);
            scopes.of_part.push(outer);
            let Some(Part::Quantified(quantifier, _)) = &part.shape else {
                of_contents.push(outer);
                continue;
            };
            let cell = scopes.cell(outer, quantifier, grids);
            let identity = cell
                .clone()
                .map_or(Identity::Nested(outer, quantifier), Identity::Cell);
            let id = *ids.entry(identity).or_insert_with(|| {
                scopes.all.push(Scope {
                    quantifier: quantifier.clone(),
                    outer,
                    span: part.span,
                    in_head: part.in_head,
                    in_body: false,
                    cell,
                });
                scopes.all.len() - 1
            });
            scopes.all[id].in_body |= !part.in_head;
            of_contents.push(Some(id));
        }
        scopes
    }

    /// The cell that `quantifier` opens where it is written in `outer`, if it belongs to a grid there.
    fn cell(&self, outer: ScopeId, quantifier: &Quantifier, grids: &[Grid]) -> Option<Cell> {
        let mut cell = match outer.and_then(|outer| self.all[outer].cell.clone()) {
            Some(cell) => cell,
            None => Cell {
                base: outer,
                grid: grids.iter().position(|grid| {
                    grid.members.contains(quantifier)
                        && self.path_of(outer).into_iter().eq(&grid.around)
                })?,
                members: Vec::new(),
            },
        };
        let members = &grids[cell.grid].members;
        cell.members
            .push(members.iter().position(|member| member == quantifier)?);
        cell.members.sort_unstable();
        Some(cell)
    }

    /// `scope` and the scopes around it, innermost first.
    pub fn outwards(&self, scope: ScopeId) -> impl Iterator<Item = usize> {
        std::iter::successors(scope, |&id| self.all[id].outer)
    }

    /// Whether `inner` is `outer` or lies inside it.
    pub fn holds(&self, outer: ScopeId, inner: ScopeId) -> bool {
        let Some(outer) = outer else {
            return true;
        };
        self.outwards(inner)
            .any(|id| match (&self.all[outer].cell, &self.all[id].cell) {
                (Some(few), Some(many)) => {
                    few.grid == many.grid
                        && few.members.iter().all(|one| many.members.contains(one))
                }
                _ => id == outer,
            })
    }

    /// The quantifiers around part `index`, outermost first.
    pub fn path(&self, index: usize) -> Vec<&Quantifier> {
        self.path_of(self.of_part[index])
    }

    pub fn path_of(&self, scope: ScopeId) -> Vec<&Quantifier> {
        let mut path: Vec<_> = self
            .outwards(scope)
            .map(|id| &self.all[id].quantifier)
            .collect();
        path.reverse();
        path
    }

    pub fn is_negated(&self, index: usize) -> bool {
        self.path(index).into_iter().any(negates)
    }

    /// The scope of part `index` in words.
    pub fn describe(&self, index: usize) -> String {
        self.describe_scope(self.of_part[index])
    }

    pub fn describe_scope(&self, scope: ScopeId) -> String {
        let path = self.path_of(scope);
        match path.iter().map(ToString::to_string).collect::<String>() {
            path if path.is_empty() => "outside every quantifier".into(),
            path => format!("under {}", brief(&path)),
        }
    }

    /// Advice for two parts that should be in one scope and are not.
    pub fn advice(&self, one: usize, other: usize) -> String {
        let difference = self
            .path(one)
            .into_iter()
            .zip(self.path(other))
            .find(|(a, b)| a != b);
        match difference {
            Some((a, b)) if a.label == b.label => not_the_same(a, b),
            _ => "write the same quantifiers, with the same labels, around both".into(),
        }
    }
}

pub(super) fn negates(quantifier: &Quantifier) -> bool {
    quantifier.kind == QuantifierKind::NonExistence
}

pub(super) fn not_the_same(first: &Quantifier, second: &Quantifier) -> String {
    let (first, second) = (first.to_string(), second.to_string());
    format!(
        "{0} and {1} are different quantifiers, since both label and bounds must agree; to tie them together, write {0} in both places",
        brief(&first),
        brief(&second)
    )
}
