//! The backtracking machine, which knows no shortcut.
//!
//! It detaches each node that it matches, so what is still attached is exactly what the contexts hold.
//! A negation is a query of its own in that remainder; queries nest as deep as the rule does, and no
//! deeper.
//!
//! Read [`query`] for where one search stands, [`stacks`] for the memory, and [`execute`] for the loop,
//! which leaves copies to [`sweep`], grids to [`products`], values to [`guard`], contexts with links to
//! [`arguments`], D2 to [`joins`] and D5 to [`hollow`]. Wherever work could be saved it asks one of the
//! [`questions`], whose default answers save none.

mod arguments;
pub(super) mod arithmetic;
mod checks;
pub(super) mod execute;
pub(super) mod guard;
mod hollow;
mod joins;
mod loose_ends;
mod moves;
mod nests;
mod products;
pub(super) mod query;
pub(super) mod questions;
pub(super) mod stacks;
mod sweep;
#[cfg(test)]
mod tests;
mod values;
