//! Places the nodes of a process by its shape: a term as a tree, a ring as a ring, and what is not linked
//! in rows. Each membrane is laid out alone and in the order of its nodes, so a step moves little else.

use std::{cmp::Reverse, f64::consts::TAU};

use crate::model::nodes::Nodes;

/// Beyond this many nodes nobody can read a picture.
pub(crate) const MAX_NODES: usize = 400;

const GAP: f64 = 10.0;
const LINK: f64 = 30.0;
const PADDING: f64 = 10.0;
const TITLE: f64 = 14.0;
const ATOM: f64 = 28.0;
const CHARACTER: f64 = 7.6;
const ROUNDS: usize = 80;

/// By its centre, in points, with y downwards.
#[derive(Clone, Copy, Default)]
pub(crate) struct Area {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) width: f64,
    pub(crate) height: f64,
}

pub(crate) struct Layout {
    /// By node. That of the top level is the whole picture, with its corner at the origin.
    pub(crate) areas: Vec<Area>,
    /// Three or more siblings are linked in a cycle.
    pub(crate) has_ring: bool,
}

impl Layout {
    /// `labels` are by node.
    pub(crate) fn new(nodes: &Nodes<'_>, labels: &[String]) -> Self {
        let text_width = |node: usize| {
            CHARACTER
                * labels[node]
                    .chars()
                    .map(|own| if own.is_ascii() { 1.0 } else { 1.7 })
                    .sum::<f64>()
        };
        let atom = |node| Area {
            width: (text_width(node) + 14.0).max(ATOM),
            height: ATOM,
            ..Area::default()
        };
        let mut layout = Self {
            areas: (0..labels.len()).map(atom).collect(),
            has_ring: false,
        };
        let (children, neighbours) = (nodes.children(), neighbours(nodes));
        // An atom that is linked only to other membranes sits at the edge of its own, on their side.
        let is_outlet = |node: usize| {
            nodes.all[node].parent != 0
                && neighbours[node].is_empty()
                && far_ends(nodes, node).next().is_some()
        };
        for membrane in (0..labels.len())
            .rev()
            .filter(|&node| nodes.all[node].is_membrane)
        {
            let (outlets, inside): (Vec<_>, Vec<_>) = children[membrane]
                .iter()
                .partition(|&&node| is_outlet(node));
            let mut groups = groups(&inside, &neighbours);
            // Atoms come first, as in the text.
            groups.sort_by_key(|group| nodes.all[group[0]].is_membrane);
            for group in &groups {
                layout.place_group(nodes, group, &neighbours);
            }
            let (width, height) = layout.place_in_rows(&groups);
            let title = if labels[membrane].is_empty() {
                0.0
            } else {
                TITLE
            };
            let row = outlets
                .iter()
                .map(|&node| layout.areas[node].width + GAP)
                .sum::<f64>()
                - GAP;
            let rows = match (outlets.is_empty(), inside.is_empty()) {
                (true, _) => 0.0,
                (false, true) => ATOM,
                (false, false) => 2.0 * (ATOM + GAP / 2.0),
            };
            let own = &mut layout.areas[membrane];
            own.width = width.max(row).max(text_width(membrane)).max(GAP) + 2.0 * PADDING;
            own.height = (height + rows).max(GAP) + title + 2.0 * PADDING;
            layout.shift(&inside, -width / 2.0, (title - height) / 2.0);
        }
        let top = &mut layout.areas[0];
        (top.x, top.y) = (top.width / 2.0, top.height / 2.0);
        for (index, node) in nodes.all.iter().enumerate().skip(1) {
            let Area { x, y, .. } = layout.areas[node.parent];
            layout.shift(&[index], x, y);
        }
        for (membrane, own) in children.iter().enumerate() {
            let outlets = own.iter().copied().filter(|&node| is_outlet(node));
            layout.place_outlets(
                nodes,
                membrane,
                outlets,
                if labels[membrane].is_empty() {
                    0.0
                } else {
                    TITLE
                },
            );
        }
        layout
    }

    fn place_outlets(
        &mut self,
        nodes: &Nodes<'_>,
        membrane: usize,
        outlets: impl Iterator<Item = usize>,
        title: f64,
    ) {
        let Area {
            x,
            y,
            width,
            height,
        } = self.areas[membrane];
        let aim = |node| {
            let far = far_ends(nodes, node).next().unwrap_or(node);
            let area = self.areas[if nodes.all[far].parent == 0 {
                far
            } else {
                nodes.all[far].parent
            }];
            (area.y > y - height / 2.0, area.x, node)
        };
        let mut aims = Vec::from_iter(outlets.map(aim));
        let reach = (height - title - ATOM) / 2.0 - PADDING;
        aims.iter_mut().for_each(|aim| aim.0 &= reach > 1.0);
        aims.sort_by(|one, other| one.0.cmp(&other.0).then(one.1.total_cmp(&other.1)));
        for row in aims.chunk_by(|one, other| one.0 == other.0) {
            let mut left = x - width / 2.0 + PADDING;
            let mut needed = row
                .iter()
                .map(|&(.., node)| self.areas[node].width + GAP)
                .sum::<f64>()
                - GAP;
            for &(is_below, wanted, node) in row {
                let own = &mut self.areas[node];
                left = (wanted - own.width / 2.0)
                    .min(x + width / 2.0 - PADDING - needed)
                    .max(left);
                (own.x, own.y) = (
                    left + own.width / 2.0,
                    y + title / 2.0 + if is_below { reach } else { -reach },
                );
                (left, needed) = (left + own.width + GAP, needed - own.width - GAP);
            }
        }
    }

    fn shift(&mut self, nodes: &[usize], x: f64, y: f64) {
        for &node in nodes {
            self.areas[node].x += x;
            self.areas[node].y += y;
        }
    }

    fn place_group(&mut self, nodes: &Nodes<'_>, group: &[usize], neighbours: &[Vec<usize>]) {
        let links = group
            .iter()
            .map(|&node| neighbours[node].len())
            .sum::<usize>()
            / 2;
        if links >= group.len() {
            self.has_ring = true;
            return self.relax(group, neighbours);
        }
        // A subterm hangs from its last port, so the root of a term faces another's last port or none.
        let is_root = |&node: &usize| {
            let last = nodes.all[node]
                .links
                .len()
                .checked_sub(1)
                .and_then(|port| nodes.partner((node, port)));
            last.is_none_or(|(other, port)| {
                !group.contains(&other) || port + 1 == nodes.all[other].links.len()
            })
        };
        let root = group
            .iter()
            .copied()
            .filter(is_root)
            .min_by_key(|&node| {
                let own = &nodes.all[node];
                (
                    own.is_membrane,
                    own.links.len(),
                    Reverse(neighbours[node].len()),
                    node,
                )
            })
            .unwrap_or(group[0]);
        self.hang(root, root, (0.0, 0.0), neighbours);
    }

    /// Places a tree below and to the right of a corner, and returns its nodes and its width.
    fn hang(
        &mut self,
        node: usize,
        from: usize,
        (left, top): (f64, f64),
        neighbours: &[Vec<usize>],
    ) -> (Vec<usize>, f64) {
        let (Area { width, height, .. }, mut below, mut centres, mut right) =
            (self.areas[node], Vec::new(), Vec::new(), left);
        for &child in neighbours[node].iter().filter(|&&child| child != from) {
            let (subtree, width) = self.hang(child, node, (right, top + height + LINK), neighbours);
            below.extend(subtree);
            centres.push(self.areas[child].x);
            right += width + GAP;
        }
        let centre = centres
            .first()
            .zip(centres.last())
            .map_or(left, |(first, last)| (first + last) / 2.0);
        let lack = (left + width / 2.0 - centre).max(0.0);
        self.shift(&below, lack, 0.0);
        (self.areas[node].x, self.areas[node].y) = (centre + lack, top + height / 2.0);
        below.push(node);
        (below, (right - GAP).max(centre + width / 2.0) + lack - left)
    }

    /// Starts from a circle, and moves each node to where its distances best fit those along the links.
    fn relax(&mut self, group: &[usize], neighbours: &[Vec<usize>]) {
        let (len, mut areas) = (
            group.len(),
            Vec::from_iter(group.iter().map(|&node| self.areas[node])),
        );
        let radius = |area: &Area| area.width.hypot(area.height) * 0.42;
        let mut distances = vec![vec![f64::INFINITY; len]; len];
        for (one, other) in itertools::iproduct!(0..len, 0..len) {
            if neighbours[group[one]].contains(&group[other]) {
                distances[one][other] = radius(&areas[one]) + radius(&areas[other]) + LINK / 2.0;
            }
        }
        for (via, one, other) in itertools::iproduct!(0..len, 0..len, 0..len) {
            distances[one][other] =
                distances[one][other].min(distances[one][via] + distances[via][other]);
        }
        let circle = areas
            .iter()
            .map(|area| 2.0 * radius(area) + LINK)
            .sum::<f64>()
            / TAU;
        for (index, area) in areas.iter_mut().enumerate() {
            let (sin, cos) = (TAU * index as f64 / len as f64).sin_cos();
            (area.x, area.y) = (circle * sin, -circle * cos);
        }
        for (_, one) in itertools::iproduct!(0..ROUNDS, 0..len) {
            let (mut x, mut y, mut weights) = (0.0, 0.0, 0.0);
            for (other, &distance) in distances[one]
                .iter()
                .enumerate()
                .filter(|&(other, _)| other != one)
            {
                let (dx, dy) = (areas[one].x - areas[other].x, areas[one].y - areas[other].y);
                let (stretch, weight) = (distance / dx.hypot(dy).max(0.01), distance.powi(-2));
                x += weight * (areas[other].x + dx * stretch);
                y += weight * (areas[other].y + dy * stretch);
                weights += weight;
            }
            (areas[one].x, areas[one].y) = (x / weights, y / weights);
        }
        part(&mut areas);
        for (&node, area) in group.iter().zip(areas) {
            self.areas[node] = area;
        }
    }

    /// Returns the width and the height of the rows, which begin at the origin.
    fn place_in_rows(&mut self, groups: &[Vec<usize>]) -> (f64, f64) {
        let bounds = |group: &Vec<usize>| {
            let areas = group.iter().map(|&node| self.areas[node]);
            let edges = areas.map(|own| {
                [
                    own.width / 2.0 - own.x,
                    own.height / 2.0 - own.y,
                    own.x + own.width / 2.0,
                    own.y + own.height / 2.0,
                ]
            });
            edges.fold([f64::MIN; 4], |all, own| {
                std::array::from_fn(|side| all[side].max(own[side]))
            })
        };
        let bounds = Vec::from_iter(groups.iter().map(bounds));
        let room = bounds
            .iter()
            .map(|[left, up, right, down]| (left + right + GAP) * (up + down + GAP))
            .sum::<f64>();
        let (most, mut x, mut y, mut width, mut height) =
            (1.9 * room.sqrt(), 0.0, 0.0, 0.0_f64, 0.0_f64);
        for (group, [left, up, right, down]) in groups.iter().zip(bounds) {
            if x > 0.0 && x + left + right > most {
                (x, y) = (0.0, height + GAP);
            }
            self.shift(group, x + left, y + up);
            (width, height) = (width.max(x + left + right), height.max(y + up + down));
            x += left + right + GAP;
        }
        (width, height)
    }
}

/// The atoms in other membranes that a node is linked to.
fn far_ends<'a>(nodes: &'a Nodes<'_>, node: usize) -> impl Iterator<Item = usize> + 'a {
    let partners =
        (0..nodes.all[node].links.len()).filter_map(move |port| nodes.partner((node, port)));
    partners
        .map(|(far, _)| far)
        .filter(move |&far| nodes.all[far].parent != nodes.all[node].parent)
}

/// Pushes areas apart until none overlaps another.
fn part(areas: &mut [Area]) {
    for round in 0.. {
        let mut is_clear = true;
        for (one, other) in itertools::Itertools::tuple_combinations(0..areas.len()) {
            let (a, b) = (areas[one], areas[other]);
            let (x, y) = (
                (a.width + b.width) / 2.0 + GAP - (a.x - b.x).abs(),
                (a.height + b.height) / 2.0 + GAP - (a.y - b.y).abs(),
            );
            if x.min(y) > 1.0 {
                is_clear = false;
                let (x, y) = if x < y {
                    ((x / 2.0).copysign(a.x - b.x), 0.0)
                } else {
                    (0.0, (y / 2.0).copysign(a.y - b.y))
                };
                (areas[one].x, areas[one].y, areas[other].x, areas[other].y) =
                    (a.x + x, a.y + y, b.x - x, b.y - y);
            }
        }
        if is_clear {
            return;
        }
        // A crowd gets more room, so that this ends.
        for area in areas.iter_mut().filter(|_| round >= 10) {
            (area.x, area.y) = (area.x * 1.05, area.y * 1.05);
        }
    }
}

/// For each node, the siblings that a link joins it to, from it or from inside it, in the order of ports.
fn neighbours(nodes: &Nodes<'_>) -> Vec<Vec<usize>> {
    let inwards = |node: usize| {
        let outwards = std::iter::successors(Some(node), |&node| {
            (node != 0).then(|| nodes.all[node].parent)
        });
        Vec::from_iter(outwards).into_iter().rev()
    };
    let mut neighbours = vec![Vec::new(); nodes.all.len()];
    for (index, node) in nodes.all.iter().enumerate() {
        for (partner, _) in (0..node.links.len()).filter_map(|port| nodes.partner((index, port))) {
            if let Some((own, other)) = inwards(index)
                .zip(inwards(partner))
                .find(|(own, other)| own != other)
                && !neighbours[own].contains(&other)
            {
                neighbours[own].push(other);
            }
        }
    }
    neighbours
}

/// The connected groups, each depth first, which goes round a ring.
fn groups(siblings: &[usize], neighbours: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let (mut groups, mut seen) = (Vec::new(), foldhash::HashSet::default());
    for &first in siblings {
        let (mut group, mut pending) = (Vec::new(), vec![first]);
        while let Some(node) = pending.pop() {
            if seen.insert(node) {
                group.push(node);
                pending.extend(&neighbours[node]);
            }
        }
        groups.extend((!group.is_empty()).then_some(group));
    }
    groups
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use qlmntal_spec::Process;

    use super::*;

    fn areas(text: &str) -> (Vec<Area>, Vec<usize>) {
        let process: Process = text.parse().unwrap();
        let nodes = Nodes::of(&process);
        let mut labels = vec!["name".to_owned(); nodes.all.len()];
        labels[0].clear();
        let layout = Layout::new(&nodes, &labels);
        (
            layout.areas,
            nodes.all.iter().map(|node| node.parent).collect(),
        )
    }

    #[test]
    fn a_ring_is_round_and_a_term_hangs_from_its_root() {
        let (ring, _) = areas("a(A,B), a(D,E), a(B,C), a(F,A), a(C,D), a(E,F)");
        let radii = ring[1..]
            .iter()
            .map(|area| (area.x - ring[0].x).hypot(area.y - ring[0].y));
        let (least, most) = radii.minmax().into_option().unwrap();
        assert!(most < 1.05 * least, "{least} {most}");
        let (term, _) = areas("f(X,Y), g(U,V,X), a(U), b(V), c(Y)");
        let levels = Vec::from_iter(term[1..].iter().map(|area| area.y));
        let [f, g, a, b, c] = levels[..] else {
            panic!("{levels:?}")
        };
        assert!(c < f && f < g && g < a && a == b, "{levels:?}");
    }

    #[test]
    fn a_membrane_holds_its_contents_and_siblings_do_not_overlap() {
        let (areas, parents) = areas(
            "t(A,B,C,D), {e(A),e(E),e(F),{x,y}}, {e(B),e(E),e(G)}, {e(C),e(F),e(G),f(g(h,i),j)}, k(D), {}, z",
        );
        let room = |a: Area, b: Area, sign: f64| {
            [
                (a.width + sign * b.width) / 2.0 - (a.x - b.x).abs(),
                (a.height + sign * b.height) / 2.0 - (a.y - b.y).abs(),
            ]
        };
        for (one, other) in (1..areas.len()).tuple_combinations() {
            assert!(
                room(areas[parents[other]], areas[other], -1.0)
                    .iter()
                    .all(|&room| room > 0.0)
            );
            assert!(
                parents[one] != parents[other]
                    || room(areas[one], areas[other], 1.0)
                        .iter()
                        .any(|&room| room < 0.0)
            );
        }
    }
}
