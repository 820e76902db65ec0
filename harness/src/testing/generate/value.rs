//! Random values for typed contexts, and things that just fail to be one.

use qlmntal_spec::{
    Name,
    tree::{Part, Type},
};

use super::{dice::Dice, style::Style};
use crate::testing::{draft::tree, feature::Feature};

/// Few, so that values are often equal.
const INTS: &[&str] = &["0", "1", "1", "2", "2", "3", "-1"];
#[rustfmt::skip]
const EDGE_INTS: &[&str] = &[
    "-1", "-2", "-3", "-7", "7", "63", "64", "-63", "-64", "4294967296", "9007199254740993",
    "9223372036854775807", "-9223372036854775807", "-9223372036854775808",
];
const FLOATS: &[&str] = &["0.0", "1.0", "1.0", "2.5", "-1.5", "-0.0"];
#[rustfmt::skip]
const EDGE_FLOATS: &[&str] = &[
    "-0.0", "0.1", "-0.5", "5e-324", "1e308", "1e999", "-1e999", "9.223372036854776e18", "-9.223372036854776e18",
];
const STRINGS: &[&str] = &["\"a\"", "\"a\"", "\"1\"", "\"\""];
/// Heads hold `a` and `b` too, so a value may be wanted as an atom.
const SYMBOLS: &[&str] = &["c", "c", "c", "d", "a", "b"];

/// The number of a link that no value has.
const LOOSE_END: usize = 9;

/// The name of a unary atom of this type. No constant is a hyperlink.
#[deny(clippy::wildcard_enum_match_arm)]
pub(super) fn constant(kind: Type, dice: &mut Dice) -> Name {
    let is_edge = dice.chance(18);
    let names = match kind {
        Type::Int if is_edge => EDGE_INTS,
        Type::Int => INTS,
        Type::Float if is_edge => EDGE_FLOATS,
        Type::Float => FLOATS,
        Type::String => STRINGS,
        Type::Unary | Type::Ground | Type::Hyperlink => {
            dice.weighted(&[(12, SYMBOLS), (5, INTS), (1, FLOATS), (1, STRINGS)])
        }
        _ => qlmntal_spec::tree::unknown(),
    };
    (*dice.pick(names)).into()
}

/// One unary atom of this type, or an end of a hyperlink.
pub(super) fn unary(kind: Type, link: Name, style: &Style, dice: &mut Dice) -> Part {
    let could_be_one = matches!(kind, Type::Unary | Type::Ground) && dice.chance(40);
    match style.has(Feature::Hyperlinks) && (kind == Type::Hyperlink || could_be_one) {
        true => Part::Hyperlink(dice.weighted(&[(5, "H"), (3, "K"), (1, "J")]).into(), link),
        false => Part::Atom(constant(kind, dice), vec![link]),
    }
}

/// An operation of `--arithmetic`, with its second operand.
pub(super) fn operation(first: Name, result: Name, dice: &mut Dice) -> Vec<Part> {
    let name = dice.pick(&["+", "+", "-", "*", "/", "mod", "<", ">=", "+.", "/."]);
    let kind = if name.ends_with('.') {
        Type::Float
    } else {
        Type::Int
    };
    let second = dice.fresh("_");
    let operand = Part::Atom(constant(kind, dice), vec![second.clone()]);
    vec![tree::atom(name, [first, second, result]), operand]
}

/// What hangs on `ports`: mostly a value of this type. `inner` gives each further link its name.
pub(super) fn value(
    kind: Type,
    mut ports: Vec<Name>,
    style: &Style,
    dice: &mut Dice,
    mut inner: impl FnMut(usize) -> Name,
) -> Vec<Part> {
    let kind = if dice.chance(5) {
        dice.pick(&Type::ALL).0
    } else {
        kind
    };
    let mut items = match ports.len() {
        1 if kind != Type::Ground || dice.chance(40) => {
            vec![unary(kind, ports.remove(0), style, dice)]
        }
        2 if dice.chance(30) => vec![tree::atom(Name::CONNECTOR, ports)],
        _ => graph(ports, style, dice, &mut inner),
    };
    if dice.chance(5) {
        spoil(&mut items, dice, inner(LOOSE_END));
    }
    items
}

/// One or two atoms that share the ports out, with leaves and cycles.
fn graph(
    ports: Vec<Name>,
    style: &Style,
    dice: &mut Dice,
    inner: &mut impl FnMut(usize) -> Name,
) -> Vec<Part> {
    let mut nodes = vec![Vec::new(); dice.weighted(&[(3, 1), (2, 2)])];
    let last = nodes.len() - 1;
    for (index, port) in ports.into_iter().enumerate() {
        nodes[index.min(last)].push(port);
    }
    // Two atoms without a link between them are no value.
    let joins = dice.weighted(&[(1, 0), (6, last), (3, last + 1)]);
    for link in (0..joins).map(&mut *inner) {
        nodes[0].push(link.clone());
        nodes[last].push(link);
    }
    nodes.retain(|links| !links.is_empty());
    let mut items = Vec::new();
    for (index, mut links) in nodes.into_iter().enumerate() {
        if links.len() == 1 || links.len() == 2 && dice.chance(20) {
            let leaf = inner(joins + index);
            links.push(leaf.clone());
            items.push(unary(Type::Unary, leaf, style, dice));
        }
        if dice.chance(25) {
            links.reverse();
        }
        items.push(tree::atom(dice.weighted(&[(3, "f"), (1, "e")]), links));
    }
    items
}

/// Puts an atom across a membrane, or gives it a loose end, which may become free or meet an atom
/// of the head.
fn spoil(items: &mut [Part], dice: &mut Dice, loose: Name) {
    let chosen = dice.below(items.len());
    match &mut items[chosen] {
        Part::Atom(name, links) if &**name != Name::CONNECTOR && dice.chance(40) => {
            *name = "f".into();
            links.push(loose);
        }
        item => *item = Part::Membrane(None, vec![item.clone()]),
    }
}
