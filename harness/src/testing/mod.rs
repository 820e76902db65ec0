//! Generators, properties, campaigns, the corpus and other implementations.

#[cfg(feature = "cli")]
pub(crate) mod campaign;
pub(crate) mod census;
#[cfg(feature = "cli")]
pub(crate) mod conform;
pub(crate) mod corpus;
pub(crate) mod draft;
#[cfg(feature = "cli")]
pub(crate) mod external;
pub(crate) mod feature;
pub mod generate;
#[cfg(test)]
mod generated;
#[cfg(feature = "cli")]
pub(crate) mod property;
pub(crate) mod shrink;
#[cfg(feature = "cli")]
pub(crate) mod slim;
