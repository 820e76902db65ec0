//! What the machine keeps about links that the head follows only part of the way.

use crate::compile::Cut;
use crate::graph::{NodeId, Port};

/// Where the head's share of a link of the process ends.
#[derive(Clone, Copy)]
pub(super) struct LooseEnd {
    /// The port from which the head has followed the link.
    pub(super) from: Port,
    /// The membrane up to which it has, through the connectors of contexts with links.
    pub(super) reach: NodeId,
    /// The head has a name for the link there. Otherwise it goes on in a bundle, and needs no connector.
    pub(super) is_named: bool,
}

/// A cut that a choice offers.
#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub(super) cut: Cut,
    /// If its chain ends here without meeting the far port: [`LooseEnd::is_named`].
    pub(super) loose_end: Option<bool>,
}
