//! A process from step to step, as a reader follows it: what a step leaves alone keeps its place and its
//! link names, and what it removes and makes is known.

mod pairing;

use std::{
    fmt::Write,
    ops::{ControlFlow, Range},
    rc::Rc,
};

use itertools::Itertools;
use qlmntal_spec::{
    MembraneId, Notation, Process, ProcessBuilder,
    model::{Model, Move, PathStep},
    tree::Timing,
};

use self::pairing::Pairing;
use super::{nodes::Nodes, space::Explored};

/// How many parts a summary lists of each kind, and how long each may be.
const MAX_PARTS: usize = 6;
const MAX_PART_CHARS: usize = 48;

/// A process with its text. Its [nodes](Nodes) are known by number.
#[derive(Clone)]
pub(crate) struct Snapshot {
    pub(crate) process: Process,
    pub(crate) text: String,
    /// By node.
    pub(crate) spans: Vec<Range<usize>>,
    link_numbers: Vec<Option<u32>>,
}

/// The net effect of a step. What a rule takes and builds again as it was counts as left alone.
#[derive(Clone)]
pub(crate) struct Change {
    /// Nodes of the snapshot before the step, and of the one after it, in ascending order.
    pub(crate) removed: Vec<usize>,
    pub(crate) made: Vec<usize>,
    /// For each node of the move's result, its number in the snapshot.
    pub(crate) renumbered: Vec<usize>,
    /// Such as `- idle  + waiting`.
    pub(crate) summary: String,
}

impl Snapshot {
    pub(crate) fn new(process: Process, notation: &Notation) -> Self {
        Self::with_links(process, Vec::new(), notation)
    }

    fn with_links(
        process: Process,
        mut link_numbers: Vec<Option<u32>>,
        notation: &Notation,
    ) -> Self {
        let (text, spans) = notation.annotate(&process, &mut link_numbers);
        Self {
            process,
            text,
            spans,
            link_numbers,
        }
    }

    /// Takes a move whose nodes before the step are this snapshot's.
    pub(crate) fn after(&self, step: &Move, notation: &Notation) -> (Self, Change) {
        let (old, new) = (Nodes::of(&self.process), Nodes::of(&step.after));
        let pairing = Pairing::new(&old, &new, step);
        let (mut builder, mut link_numbers) = (ProcessBuilder::default(), Vec::new());
        let (mut membranes, mut links) = (
            vec![MembraneId::TOP; new.all.len()],
            vec![None; new.ends.len()],
        );
        let (order, mut renumbered) = (pairing.order(), vec![0; new.all.len()]);
        let new_membranes = step.after.membranes().collect_vec();
        let new_atoms = step.after.atoms().collect_vec();
        for (number, &index) in order.iter().enumerate().skip(1) {
            let (node, parent) = (&new.all[index], membranes[new.all[index].parent]);
            renumbered[index] = number;
            if node.is_membrane {
                membranes[index] = builder.membrane_like(parent, new_membranes[index - 1]);
                continue;
            }
            let own = Vec::from_iter(node.links.iter().map(|&link| {
                *links[link.index()].get_or_insert_with(|| {
                    link_numbers.push(
                        pairing
                            .old_link(link.index())
                            .and_then(|old| self.link_numbers[old]),
                    );
                    builder.link(step.after.link_name(link).cloned())
                })
            }));
            builder.atom_like(parent, new_atoms[index - 1 - new_membranes.len()], &own);
        }
        // A link that was cut in two leaves its name to the first half.
        let mut taken = foldhash::HashSet::default();
        for number in &mut link_numbers {
            *number = number.filter(|&number| taken.insert(number));
        }
        let process = builder.finish().expect("the links are those of a process");
        let next = Self::with_links(process, link_numbers, notation);
        let (removed, made) = (
            pairing.removed(),
            pairing
                .made()
                .map(|node| renumbered[node])
                .sorted()
                .collect_vec(),
        );
        let sides = [("-", self.excerpt(&removed)), ("+", next.excerpt(&made))];
        let summary = sides
            .iter()
            .filter(|(_, text)| !text.is_empty())
            .map(|(sign, text)| format!("{sign} {text}"))
            .join("  ");
        (
            next,
            Change {
                removed,
                made,
                renumbered,
                summary,
            },
        )
    }

    /// The text of the outermost of these nodes, cut short where it is much.
    pub(crate) fn excerpt(&self, nodes: &[usize]) -> String {
        let mut spans = Vec::from_iter(
            nodes
                .iter()
                .map(|&node| self.spans[node].clone())
                .filter(|span| !span.is_empty()),
        );
        spans.sort_by_key(|span| (span.start, std::cmp::Reverse(span.end)));
        spans.dedup_by(|inner, outer| inner.end <= outer.end);
        let parts = spans.into_iter().map(|span| &self.text[span]);
        let counts = parts.clone().counts();
        let mut shown = parts.unique().take(MAX_PARTS).map(|part| {
            let mut text = String::from_iter(part.chars().take(MAX_PART_CHARS))
                .replace(char::is_control, "\u{fffd}");
            if part.chars().nth(MAX_PART_CHARS).is_some() {
                text.push('…');
            }
            if counts[part] > 1 {
                let _ = write!(text, " ×{}", counts[part]);
            }
            text
        });
        shown.join(", ")
            + if counts.len() > MAX_PARTS {
                ", …"
            } else {
                ""
            }
    }
}

/// A snapshot on a path, and how it came about if that is known.
pub(crate) type Stage = (Snapshot, Option<Change>);

/// Takes the steps of a path through the state space of `model` again, from the process of the program.
pub(crate) fn retrace<'a>(
    model: &'a mut dyn Model,
    Explored { program, space, .. }: Explored<'a>,
    notation: &'a Notation,
    hops: impl Iterator<Item = PathStep> + 'a,
) -> impl Iterator<Item = Rc<Stage>> + 'a {
    // Zero-steps may take another path from another order of the atoms.
    let is_sure =
        (program.rules.iter()).all(|rule| rule.tree().placement.timing != Timing::ZeroStep);
    let mut last = None::<Rc<Stage>>;
    hops.map(move |hop| {
        let followed = match (&last, hop.rule) {
            (None, _) => (model.start().ok()).map(|start| (Snapshot::new(start, notation), None)),
            (Some(last), None) => Some((last.0.clone(), None)),
            (Some(last), Some(rule)) => {
                let (steps, is_whole) = moves(model, &last.0, Some(rule));
                let (is_only, target) = (
                    is_sure && is_whole && steps.len() == 1,
                    space.model_state(hop.state),
                );
                let mut steps = steps.into_iter();
                let step = steps.find(|step| {
                    is_only || model.state(&step.after).is_ok_and(|own| own == target)
                });
                let next = step.map(|step| last.0.after(&step, notation));
                next.map(|(next, change)| (next, Some(change)))
            }
        };
        // Without its marks, the state is still the right one.
        let stage = Rc::new(
            followed.unwrap_or_else(|| (Snapshot::new(space.state(hop.state), notation), None)),
        );
        last = Some(stage.clone());
        stage
    })
}

/// Those by one rule or by all, and whether no limit has cut them short.
pub(crate) fn moves(
    model: &mut dyn Model,
    from: &Snapshot,
    rule: Option<usize>,
) -> (Vec<Move>, bool) {
    let mut steps = Vec::new();
    let listed = model.moves(&from.process, rule, &mut |step| {
        steps.push(step);
        ControlFlow::Continue(())
    });
    (steps, listed.is_ok())
}
