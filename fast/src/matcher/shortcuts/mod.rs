//! What saves the machine work. Each shortcut owns its state and knows nothing of the others;
//! [`all`] passes each of the machine's questions to those that can answer it.
//!
//! | Shortcut | Answers |
//! |---|---|
//! | [`orbits`] | Which candidates are interchangeable, so that one stands for all? |
//! | [`mirrors`] | Is this match the image of an earlier one under a symmetry of the rule? |
//! | [`rivals`] | Could the rest of the match still take these nodes? |
//! | [`lookahead`] | Has what is still to be matched any chance? |
//! | [`verdicts`] | Has this negation been decided before? |
//! | [`indexes`] | Which candidates have the value that a test asks for? |
//! | [`live`] | Which nodes are worth trying in this step of a run? |

mod all;
mod chance;
mod cursor;
mod history;
mod indexes;
pub(super) mod live;
mod lookahead;
mod members;
mod mirrors;
mod orbits;
mod passes;
mod rivals;
mod verdicts;
mod walk;

pub(super) use all::AllShortcuts;
pub(crate) use cursor::Cursor;
