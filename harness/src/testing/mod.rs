//! Generators, properties, campaigns, the corpus and other implementations.

#[cfg(feature = "cli")]
pub(crate) mod campaign;
#[cfg(feature = "cli")]
pub(crate) mod conform;
pub(crate) mod corpus;
#[cfg(test)]
mod explained_traces;
#[cfg(feature = "cli")]
pub(crate) mod external;
pub mod generate;
#[cfg(feature = "cli")]
pub(crate) mod property;
#[cfg(feature = "cli")]
pub(crate) mod slim;
