//! Why there is no picture.

use std::{io, time::Duration};

const FALLBACK: &str =
    "`draw -o FILE.dot` writes the graph for other tools, at any size and without Graphviz";

#[derive(Debug, thiserror::Error)]
pub(crate) enum PictureError {
    #[error("pictures need Graphviz, and its `dot` command is not on the PATH")]
    NoGraphviz,
    #[error("cannot run Graphviz: {0}")]
    CannotRun(#[from] io::Error),
    #[error("Graphviz failed: {0}")]
    Failed(String),
    #[error("the graph is too tangled to draw: Graphviz did not finish within the limit of {} s", .0.as_secs())]
    TooSlow(Duration),
    #[error(
        "the graph is too large to draw: it has {size} atoms, membranes and links, and the limit is {limit}"
    )]
    LargeProcess { size: usize, limit: usize },
}

impl PictureError {
    pub(crate) fn is_limit(&self) -> bool {
        matches!(self, Self::TooSlow(_) | Self::LargeProcess { .. })
    }

    pub(crate) fn help(&self) -> String {
        let remedy = match self {
            Self::NoGraphviz => {
                "install it with `apt install graphviz` or `brew install graphviz`, or from https://graphviz.org/download/\n"
            }
            _ => "",
        };
        format!("{remedy}{FALLBACK}")
    }
}
