//! The backtracking machine, which knows no shortcut.
//!
//! It detaches each node that it matches, so what is still attached is exactly what the contexts hold.
//! A negation is a search of its own in that remainder; searches nest as deep as the rule does, and no
//! deeper.
//!
//! Read [`search`] for the registers, [`stacks`] for the memory, and [`execute`] for the loop, which
//! leaves copies to [`sweep`], grids to [`weave`], values to [`guard`], contexts with links to
//! [`gates`], D2 to [`joins`] and D5 to [`hollow`]. Wherever work could be saved it asks one of the [`questions`], whose default answers save none.

pub(super) mod arithmetic;
mod checks;
pub(super) mod execute;
pub(super) mod gates;
pub(super) mod guard;
mod hollow;
mod joins;
mod moves;
mod nests;
pub(super) mod questions;
pub(super) mod search;
pub(super) mod stacks;
mod sweep;
#[cfg(test)]
mod tests;
mod values;
mod weave;
