//! The files of `corpus/`, compiled into the binary.

pub(crate) struct File {
    /// From `corpus/` on, such as `cases/chosen.yaml`.
    pub(crate) path: &'static str,
    pub(crate) bytes: &'static [u8],
}

/// Every `.yaml` and `.lmn` file, in the order of their paths.
pub(crate) fn files() -> &'static [File] {
    include!(concat!(env!("OUT_DIR"), "/corpus.rs"))
}
