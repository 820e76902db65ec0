//! YAML, reading input, writing files safely, and the JSON of a process.

#[cfg(feature = "cli")]
pub(crate) mod child;
#[cfg(feature = "cli")]
pub(crate) mod cleanup;
#[cfg(feature = "cli")]
pub(crate) mod file;
pub(crate) mod json;
pub(crate) mod reading_name;
#[cfg(feature = "cli")]
pub(crate) mod resident;
pub(crate) mod source;
pub(crate) mod words;
pub(crate) mod yaml;
