//! The layout of a *frame*, which holds one match of one scope: a slot for each variable, and then registers.

use super::grid::Crossing;
use super::ids::Slot;

#[derive(Clone, Debug, Default)]
pub(crate) struct FrameLayout {
    /// The number of slots after those of the variables.
    pub(super) extra_slots: u32,
    /// Each import's slot here and in the enclosing scope.
    pub(crate) imports: Vec<(Slot, Slot)>,
    /// Each other slot that is copied from the enclosing scope, and its origin there.
    pub(crate) borrowed: Vec<(Slot, Slot)>,
    pub(crate) crossings: Vec<Crossing>,
}
