//! Pictures of processes.

mod error;
pub(crate) mod graphviz;
pub(crate) mod labels;
pub(crate) mod layout;
pub(crate) mod process;

pub(crate) use self::error::PictureError;

/// The bytes of a picture or a page, and what its reader should know about it.
pub(crate) struct Picture {
    pub(crate) bytes: Vec<u8>,
    pub(crate) warnings: Vec<String>,
}
