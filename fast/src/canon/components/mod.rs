//! The form of a graph in which no link crosses a membrane.
//!
//! Such a graph is a tree of *components*: a membrane, or atoms that hang together by links. Nothing refers
//! from one component into another, so each has bytes of its own and siblings are sorted by them. A step
//! leaves most components alone, and its successor takes their bytes from the [`Outline`] of the state.
//!
//! ```text
//! form   = COMPONENTS component* 0
//! component = symbol+1 (component* 0 | atoms)
//! atoms  = (payload? link*)*                       breadth first; a link for each port that is still open
//! link   = (2*symbol+1 | 2*number) port?           a new or a known atom; a unary atom's port is left out
//! ```

mod atoms;
mod read;
mod write;

pub(super) use read::Outline;
pub(super) use write::Packer;

/// The first byte of such a form. A walk begins in the top level, and so never enters it first.
pub(super) const COMPONENTS: u8 = super::token::Token::Enter(1).code() as u8;
