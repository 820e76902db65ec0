//! Generators, properties, campaigns, the corpus and other implementations.

pub(crate) mod campaign;
pub(crate) mod conform;
pub(crate) mod corpus;
#[cfg(test)]
mod explained_traces;
pub(crate) mod external;
pub mod generate;
pub(crate) mod property;
pub(crate) mod slim;
