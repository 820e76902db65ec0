//! Chooses the atoms to write as subterms: `p(X),q(Y,X)` as `p(q(Y))`.

use super::{
    names,
    scene::{Scene, Shape},
};
use crate::{Name, tree::Part};

/// A term is cut at this depth, so that the writer and the parser need little stack.
const MAX_DEPTH: u8 = 32;

pub(super) const CONS: (&str, usize) = (".", 3);
pub(super) const NIL: (&str, usize) = ("[]", 1);

/// For each link, the atom that is written in its place, if any. That atom ends in the link.
pub(super) fn subterms(scene: &Scene) -> Vec<Option<u32>> {
    let mut hosts = hosts(scene);
    unfold_rings(scene, &mut hosts);
    cut_deep_terms(scene, &mut hosts);
    let mut subterms = vec![None; scene.links.len()];
    for node in (0..hosts.len()).filter(|&node| hosts[node].is_some()) {
        if let Some(&link) = scene.ports(node).last() {
            subterms[link as usize] = Some(node as u32);
        }
    }
    subterms
}

/// For each atom, the atom beside it that its last link leads to.
pub(super) fn hosts(scene: &Scene) -> Vec<Option<u32>> {
    // The two ends of a link, combined so that either gives the other.
    let mut both_ends = vec![0; scene.links.len()];
    for node in 0..scene.nodes.len() {
        for &link in scene.ports(node) {
            both_ends[link as usize] ^= node;
        }
    }
    // Of two atoms that end in one link, either could be the subterm.
    let inwardness = |node| {
        let habit = scene
            .notation
            .map(|notation| notation.inwardness(scene, node));
        (looks_like_data(scene, node), habit, node)
    };
    let host = |node: usize| {
        let link = *scene
            .ports(node)
            .last()
            .filter(|&&link| scene.links[link as usize].may_hide)?;
        let other = both_ends[link as usize] ^ node;
        let is_connector = |node| scene.functor(node) == Some((Name::CONNECTOR, 2));
        // A link from an atom to itself cancels out, which leaves `other == node`.
        let beside = other != node && scene.nodes[other].parent == scene.nodes[node].parent;
        let face_to_face = scene.ports(other).last() == Some(&link);
        let is_inner = match (scene.nodes[node].shape, scene.nodes[other].shape) {
            (Shape::Atom(_), Shape::Atom(_)) => {
                !face_to_face || inwardness(node) > inwardness(other)
            }
            (Shape::Pattern(Part::TypedContext(..)) | Shape::Hyperlink(_), Shape::Atom(_)) => {
                scene.ports(node).len() == 1
            }
            _ => false,
        };
        (beside && is_inner && !is_connector(node) && !is_connector(other)).then_some(other as u32)
    };
    (0..scene.nodes.len()).map(host).collect()
}

fn looks_like_data(scene: &Scene, node: usize) -> bool {
    scene
        .functor(node)
        .is_some_and(|(name, arity)| match arity {
            1 => (name, arity) == NIL || names::is_number(name) || names::is_string(name),
            _ => arity == 3 && !names::is_plain(name),
        })
}

/// A ring has no outermost atom, and reads best with all its links named. A cyclic list is cut
/// only once, as in `L=[a,b|L]`.
fn unfold_rings(scene: &Scene, hosts: &mut [Option<u32>]) {
    let mut reached_from = vec![None; hosts.len()];
    for start in 0..hosts.len() as u32 {
        let mut at = Some(start);
        while let Some(node) = at.filter(|&node| reached_from[node as usize].is_none()) {
            reached_from[node as usize] = Some(start);
            at = hosts[node as usize];
        }
        let Some(first) = at.filter(|&node| reached_from[node as usize] == Some(start)) else {
            continue;
        };
        let next = |&node: &u32| hosts[node as usize].filter(|&host| host != first);
        let ring: Vec<_> = std::iter::successors(Some(first), next).collect();
        let is_tail = |&node: &u32| {
            hosts[node as usize]
                .is_some_and(|host| continues_list(scene, host as usize, node as usize))
        };
        let cuts = if ring.iter().all(is_tail) {
            1
        } else {
            ring.len()
        };
        for &node in &ring[..cuts] {
            hosts[node as usize] = None;
        }
    }
}

fn continues_list(scene: &Scene, host: usize, node: usize) -> bool {
    let is_cell = |node| scene.functor(node) == Some(CONS);
    is_cell(node) && is_cell(host) && scene.ports(host)[1] == scene.ports(node)[2]
}

fn cut_deep_terms(scene: &Scene, hosts: &mut [Option<u32>]) {
    let mut depths: Vec<_> = hosts
        .iter()
        .map(|host| host.is_none().then_some(0))
        .collect();
    let mut path = Vec::new();
    for start in 0..hosts.len() {
        let mut at = start;
        while let (None, Some(host)) = (depths[at], hosts[at]) {
            path.push(at);
            at = host as usize;
        }
        let mut depth = depths[at].unwrap_or(0);
        while let Some(node) = path.pop() {
            // The cells of a list are written side by side, so its length is no depth.
            depth += u8::from(!continues_list(scene, at, node));
            if depth > MAX_DEPTH {
                (hosts[node], depth) = (None, 0);
            }
            depths[node] = Some(depth);
            at = node;
        }
    }
}
