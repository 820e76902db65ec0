//! Processes grown from a head, so that the rule is likely to fire, and likely to have a choice.

use std::collections::{BTreeMap, HashMap};

use qlmntal_spec::{
    Name, Quantifier, QuantifierKind, Rule,
    analysis::Analysis,
    tree::{Part, Type},
};

use super::{
    dice::{Dice, mix, mix_text},
    mutate,
    style::Style,
    symmetric::CAP,
    value,
};
use crate::testing::{draft::tree, feature::Feature::*};

/// The most extra copies in one dimension of a grid, where they multiply.
const GRID_SIDE: usize = 10;

/// An instance of a rule's head, with rivals and decoys. An outermost quantifier gets up to
/// `extra_copies` more copies than its lower bound, and `free` is the chance that a loose end is left
/// so. Each `@p` stays, for the caller to fill.
pub(super) fn instance(
    rule: &Rule,
    style: &Style,
    extra_copies: usize,
    free: u32,
    dice: &mut Dice,
) -> Vec<Part> {
    let mut grower = Grower {
        analysis: rule.analysis(),
        style,
        extra_copies,
        links: HashMap::new(),
        ends: BTreeMap::new(),
        dice,
    };
    let (head, whole, mut process) = (&rule.tree().head, grower.new_copy(), Vec::new());
    grower.instantiate(head, whole, &mut process);
    // A negation may look into a shell instead of the match (D5), or take one for what it forbids.
    for item in head.chunks(1) {
        let is_membrane = |part: &Part| matches!(part, Part::Membrane(..));
        if Part::all(item).any(tree::negates)
            && Part::all(item).any(is_membrane)
            && grower.dice.chance(40)
        {
            let (copy, decoy) = (grower.new_copy(), shell(item, grower.dice));
            grower.instantiate(&decoy, copy, &mut process);
        }
    }
    for _ in 0..3 {
        if !grower.dice.chance(style.row.rivals) {
            break;
        }
        grower.add_rival(head, whole, &mut process);
    }
    if grower.dice.chance(20) {
        process.push(match style.has(Membranes) && grower.dice.chance(50) {
            true => Part::Membrane(style.membrane_name(grower.dice), Vec::new()),
            false => style.atom("Z", grower.dice),
        });
    }
    grower.tie_loose_ends(&mut process, free);
    process
}

/// One copy of a scope. Twins have the same `genes`, which decide everything that grows inside.
#[derive(Clone, Copy)]
struct Copy {
    id: u64,
    genes: u64,
    depth: usize,
    /// The id of the innermost copy that is not one of a negation, where anchors belong.
    home: u64,
    /// The id and the genes of the copy around the grid, if this is a copy of one of its quantifiers.
    around: Option<(u64, u64)>,
}

impl Copy {
    fn new(id: u64, genes: u64, depth: usize) -> Self {
        Self {
            id,
            genes,
            depth,
            home: id,
            around: None,
        }
    }
}

struct Grower<'a> {
    analysis: &'a Analysis,
    style: &'a Style,
    extra_copies: usize,
    /// The process's link for each head link of each copy, while it has one end.
    links: HashMap<(u64, Name), Name>,
    /// The genes of each link, which decide what a loose end is tied to.
    ends: BTreeMap<Name, u64>,
    dice: &'a mut Dice,
}

impl Grower<'_> {
    fn new_copy(&mut self) -> Copy {
        Copy::new(self.dice.seed(), self.dice.seed(), 0)
    }

    fn link(&mut self, copy: Copy, link: &Name) -> Name {
        let is_anchor = self.analysis.anchors.contains(link);
        let key = (if is_anchor { copy.home } else { copy.id }, link.clone());
        // Several negations may want the far end of one anchor.
        let name = self.links.remove(&key).unwrap_or_else(|| {
            let name = self.dice.fresh("Z");
            self.links.insert(key, name.clone());
            name
        });
        self.ends.insert(name.clone(), mix_text(copy.genes, link));
        name
    }

    /// Twins mostly have equal values.
    fn value(&mut self, variable: &str, ports: Vec<Name>, copy: Copy) -> Vec<Part> {
        let mut types = self.analysis.types.iter();
        let known = types.find(|(name, _)| &**name == variable);
        // Where the tests may not run at all, only the type that they imply keeps a wrong value out.
        let mut tests = self.analysis.tests.iter();
        let is_tested_here = copy.depth > 0
            || tests.any(|test| {
                test.owner.is_none() && test.condition.variables().any(|name| &**name == variable)
            });
        let known = known.filter(|_| is_tested_here || self.dice.chance(65));
        let kind = known.map_or(Type::Ground, |&(_, kind)| kind);
        let genes = match self.dice.below(10) {
            0 | 1 => self.dice.seed(),
            // The same for all variables of a copy and its negations, so that they are equal.
            2 | 3 => copy.home,
            _ => mix_text(copy.genes, variable),
        };
        let prefix = self.dice.fresh("Z");
        value::value(kind, ports, self.style, &mut Dice::new(genes), |link| {
            format!("{prefix}_{link}").into()
        })
    }

    /// Whether a test or an anchor may keep a negation from seeing these items.
    fn is_conditional(&self, items: &[Part]) -> bool {
        let is_anchor = |link| self.analysis.anchors.contains(link);
        Part::all(items).any(|item| {
            matches!(item, Part::TypedContext(..)) || item.links().iter().any(is_anchor)
        })
    }

    fn instantiate(&mut self, items: &[Part], copy: Copy, out: &mut Vec<Part>) {
        for item in items {
            match item {
                Part::TypedContext(variable, links) => {
                    let links = links.iter().map(|link| self.link(copy, link)).collect();
                    out.extend(self.value(variable, links, copy));
                }
                Part::Membrane(name, inner) => {
                    let mut contents = Vec::new();
                    self.instantiate(inner, copy, &mut contents);
                    out.push(Part::Membrane(name.clone(), contents));
                }
                Part::Context(name) => self.fill_context(name, items, copy, out),
                Part::LinkedContext {
                    name,
                    links,
                    has_bundle,
                } => {
                    self.fill_ports(name, links, copy, out);
                    // A closed context takes only what has all its ends inside.
                    let mut rest = Vec::new();
                    self.fill_context(name, items, copy, &mut rest);
                    if !has_bundle && self.dice.chance(90) {
                        let loose = tree::free_links(&rest).into_iter();
                        rest.extend(loose.map(|link| self.cap(link, copy.genes)));
                    }
                    out.extend(rest);
                }
                Part::Stable => {}
                Part::Quantified(quantifier, inner) => {
                    // A negation inside another matters only where the outer one finds something.
                    let excess = match (tree::is_negation(quantifier), copy.depth) {
                        (true, _) if Part::all(inner).any(tree::negates) => 65,
                        (true, _) if self.is_conditional(inner) => 35,
                        (true, 1..) => 35,
                        _ => 12,
                    };
                    let copies = self.copies(quantifier, copy, excess);
                    // In the place of what is forbidden, there may be something that looks like it.
                    let mut dice = Dice::new(!copy.genes);
                    if copies.is_empty() && tree::is_negation(quantifier) && dice.chance(60) {
                        let empty = |item: &Part| match item {
                            Part::Membrane(name, _) => {
                                Some(Part::Membrane(name.clone(), Vec::new()))
                            }
                            _ => None,
                        };
                        out.extend(inner.iter().filter_map(empty));
                    }
                    for inner_copy in copies {
                        self.instantiate(inner, inner_copy, out);
                    }
                }
                _ => {
                    let mut item = item.clone();
                    for link in item.links_mut() {
                        *link = self.link(copy, link);
                    }
                    out.push(item);
                }
            }
        }
    }

    /// The same copies for every occurrence of the quantifier in the copy `outer`.
    /// `excess` is the chance of one more than planned, which may be one too many.
    fn copies(&self, quantifier: &Quantifier, outer: Copy, excess: u32) -> Vec<Copy> {
        let (tag, least, most) = match quantifier.kind {
            QuantifierKind::Cardinality { min, max } => {
                (mix(min as u64, max.map_or(99, |max| max as u64)), min, max)
            }
            QuantifierKind::Star => (1, 0, None),
            QuantifierKind::Plus => (2, 1, None),
            QuantifierKind::NonExistence => (3, 0, Some(0)),
        };
        let tag = mix_text(tag, &quantifier.label);
        let mut grids = self.analysis.grids.iter();
        let around = grids
            .any(|grid| grid.members.contains(quantifier))
            .then(|| outer.around.unwrap_or((outer.id, outer.genes)));
        let (outer_id, outer_genes) = around.unwrap_or((outer.id, outer.genes));
        let mut dice = Dice::new(mix(outer_genes, tag));
        let least = least.clamp(0, 4) as usize;
        let extra = match (around, outer.depth) {
            (Some(_), _) => self.extra_copies.min(GRID_SIDE),
            (None, 0) => self.extra_copies,
            (None, _) => self.extra_copies.min(2),
        };
        let mut count = least + dice.between(0, extra).max(dice.between(0, extra / 2));
        if let Some(most) = most {
            let most = most.clamp(0, 1000) as usize;
            count = if dice.chance(excess) {
                most.min(count) + 1
            } else {
                most.min(count)
            };
        }
        // The more copies there are, the longer the runs of twins.
        let mut genes = dice.seed();
        (0..count)
            .map(|index| {
                if !dice.chance(self.style.twin) && dice.below(count) < 4 {
                    genes = dice.seed();
                }
                let id = mix(mix(outer_id, tag), index as u64);
                // In a grid, a copy is the same in whichever order its quantifiers are entered.
                let (id, genes) =
                    around.map_or((id, genes), |_| (outer.id ^ id, outer.genes ^ genes));
                Copy {
                    home: if tree::is_negation(quantifier) {
                        outer.home
                    } else {
                        id
                    },
                    around,
                    ..Copy::new(id, genes, outer.depth + 1)
                }
            })
            .collect()
    }

    /// What the listed links of a context lead to: atoms, some in a further membrane, or each other.
    fn fill_ports(&mut self, name: &Name, links: &[Name], copy: Copy, out: &mut Vec<Part>) {
        let mut dice = Dice::new(!mix_text(copy.genes, name));
        let mut links = Vec::from_iter(links.iter().map(|link| self.link(copy, link)));
        links.pop_if(|_| dice.chance(5));
        dice.shuffle(&mut links);
        while let Some(link) = links.pop() {
            let part = match links.pop_if(|_| dice.chance(55)) {
                Some(other) => {
                    tree::atom(dice.pick::<&str>(&[Name::CONNECTOR, "e"]), [link, other])
                }
                None => self.cap(link, dice.seed()),
            };
            out.push(if dice.chance(10) {
                Part::Membrane(None, vec![part])
            } else {
                part
            });
        }
    }

    /// What ends a link.
    fn cap(&self, link: Name, genes: u64) -> Part {
        let mut dice = Dice::new(genes);
        match self
            .style
            .name_for(1, &mut dice)
            .filter(|_| dice.chance(45))
        {
            _ if dice.chance(self.style.weight(Hyperlinks, 25)) => {
                value::unary(Type::Hyperlink, link, self.style, &mut dice)
            }
            name => tree::atom(name.unwrap_or(CAP), [link]),
        }
    }

    /// Nothing, an atom, or one more of the context's `siblings`.
    fn fill_context(&mut self, name: &Name, siblings: &[Part], copy: Copy, out: &mut Vec<Part>) {
        let mut dice = Dice::new(mix_text(copy.genes, name));
        let filling = Copy::new(mix_text(copy.id, name), dice.seed(), copy.depth + 1);
        if dice.chance(40) {
            let sibling = dice.pick(siblings);
            match sibling {
                _ if tree::is_any_context(sibling) => out.push(Part::Membrane(None, Vec::new())),
                Part::Quantified(_, inner) => self.instantiate(inner, filling, out),
                _ => self.instantiate(std::slice::from_ref(sibling), filling, out),
            }
        }
        if dice.chance(30) {
            let atom = self.style.atom("Filling", &mut dice);
            self.instantiate(&[atom], filling, out);
        }
    }

    /// Adds one more of some part of the head, which the rule may match instead, or which a
    /// negation may find.
    fn add_rival(&mut self, head: &[Part], original: Copy, process: &mut Vec<Part>) {
        let Some(path) = self.dice.pick_any(&tree::paths(head)).cloned() else {
            return;
        };
        let mut copy = self.new_copy();
        if self.dice.chance(self.style.twin) {
            copy.genes = original.genes;
        }
        let outermost = &head[path[0]..=path[0]];
        let (part, goes_anywhere) = match self.dice.below(10) {
            0 | 1 => (head.to_vec(), false),
            2..=4 => (outermost.to_vec(), false),
            5 | 6 => (shell(outermost, self.dice), false),
            _ => (tree::unwrapped(tree::item_at(head, &path).clone()), true),
        };
        let mut rival = Vec::new();
        let part = Vec::from_iter(
            part.into_iter()
                .filter(|part| !matches!(part, Part::RuleContext(_))),
        );
        self.instantiate(&part, copy, &mut rival);
        if self.dice.chance(40) {
            mutate::cut_link(&mut rival, self.dice);
        }
        if goes_anywhere {
            mutate::put_anywhere(process, rival, self.dice);
        } else {
            process.extend(rival);
        }
    }

    /// Ties each link that has one end to another such link, to a new atom, or to a hub, or leaves
    /// it free. The same link of twin copies meets the same fate.
    fn tie_loose_ends(&mut self, process: &mut Vec<Part>, free: u32) {
        let fate_of = |link: Name| {
            let genes = self.ends.get(&link).copied();
            let mut fate = Dice::new(genes.unwrap_or_else(|| self.dice.seed()));
            (fate.chance(self.style.joined), link, fate)
        };
        let mut loose = Vec::from_iter(tree::free_links(process).into_iter().map(fate_of));
        self.dice.shuffle(&mut loose);
        loose.sort_by_key(|(is_joined, ..)| !is_joined);
        let pairs = loose
            .partition_point(|(is_joined, ..)| *is_joined)
            .div_ceil(2)
            .min(loose.len() / 2);
        let joined = Vec::from_iter(loose.drain(..2 * pairs).map(|(_, link, _)| link));
        let mut hub = Vec::new();
        for (_, link, mut fate) in loose {
            if !fate.chance(free) {
                let cap = self.cap(link, fate.seed());
                match fate.below(8) {
                    0 | 1 if self.style.has(Membranes) => hub.push(cap),
                    2 if self.style.has(Membranes) => {
                        mutate::put_anywhere(process, vec![cap], self.dice)
                    }
                    _ => process.push(cap),
                }
            }
        }
        process.extend((!hub.is_empty()).then_some(Part::Membrane(None, hub)));
        let partners: HashMap<_, _> = joined
            .chunks_exact(2)
            .map(|pair| (&pair[0], &pair[1]))
            .collect();
        for link in tree::ports_mut(process) {
            if let Some(&partner) = partners.get(link) {
                *link = partner.clone();
            }
        }
    }
}

/// Most membranes of `items`, without their atoms, and with one copy of some quantified parts.
fn shell(items: &[Part], dice: &mut Dice) -> Vec<Part> {
    let part = |item: &Part| match item {
        Part::Membrane(name, inner) if dice.chance(90) => {
            vec![Part::Membrane(name.clone(), shell(inner, dice))]
        }
        Part::Quantified(_, inner) if dice.chance(70) => {
            if dice.chance(25) {
                shell(inner, dice)
            } else {
                inner.clone()
            }
        }
        _ => Vec::new(),
    };
    items.iter().flat_map(part).collect()
}
