//! Heads cut out of a process. A process grown from a head has copies that lie side by side; here
//! they overlap, and share membranes and twins.

use qlmntal_spec::{Name, tree::Part};

use super::{dice::Dice, head, mutate, shape::Shape, symmetric, tree, units::Seed};

/// A small graph of membranes, or twins of a unit.
pub(super) fn process(shape: &Shape, dice: &mut Dice) -> Vec<Part> {
    if dice.chance(35) {
        return membrane_graph(dice.between(3, 4), dice);
    }
    let mut base = if dice.chance(35) {
        membrane_graph(2, dice)
    } else {
        Vec::new()
    };
    for _ in 0..dice.between(if base.is_empty() { 2 } else { 0 }, 3) {
        let atom = head::random_atom(shape, "Z", dice);
        base.push(if dice.chance(15) {
            Part::Membrane(None, vec![atom])
        } else {
            atom
        });
    }
    let copies = dice.between(2, 3);
    let mut process = Seed::of(&base, dice).multiplied(copies, dice);
    if dice.chance(30) {
        process.push(head::random_atom(shape, "Odd", dice));
        symmetric::cap_free_links(&mut process);
    }
    if dice.chance(15) {
        mutate::rearrange(&mut process, dice);
    }
    process
}

/// Membranes as vertices, some marked, with links between them as edges.
fn membrane_graph(vertices: usize, dice: &mut Dice) -> Vec<Part> {
    let mut contents = vec![Vec::new(); vertices];
    let far_end = *dice.pick(&["a", "b"]);
    for _ in 0..dice.between(vertices - 1, vertices) {
        let (link, from) = (dice.fresh("Z"), dice.below(vertices));
        let to = (from + dice.between(1, vertices - 1)) % vertices;
        contents[from].push(tree::atom("a", [link.clone()]));
        contents[to].push(tree::atom(far_end, [link]));
    }
    let vertex = |mut inner: Vec<Part>| {
        inner.extend(dice.chance(25).then(|| tree::atom("a", [])));
        Part::Membrane(None, inner)
    };
    contents.into_iter().map(vertex).collect()
}

/// One or two quantified excerpts of a non-empty process, and sometimes a plain one. It may be
/// ill-formed.
pub(super) fn head(process: &[Part], shape: &Shape, dice: &mut Dice) -> Vec<Part> {
    let mut head = Vec::new();
    for _ in 0..dice.weighted(&[(4, 1), (1, 2)]) {
        let mut copy = excerpt(process, shape, dice);
        if dice.chance(15) {
            copy.push(quantified(excerpt(process, shape, dice), shape, dice));
        }
        head.push(quantified(copy, shape, dice));
    }
    if dice.chance(25) {
        head.extend(excerpt(process, shape, dice));
    }
    head
}

/// Marks two membranes and lets the head take the marks. Their neighbours are then twins but for
/// what is matched already.
pub(super) fn add_landmarks(process: &mut [Part], head: &mut Vec<Part>, dice: &mut Dice) {
    let membranes = process.iter_mut().filter_map(Part::contents_mut);
    for (contents, name) in membranes.zip(["here", "there"]) {
        let mark = tree::atom(name, []);
        contents.push(mark.clone());
        head.push(Part::Membrane(
            None,
            vec![mark, Part::Context(dice.fresh("p"))],
        ));
    }
}

fn quantified(inner: Vec<Part>, shape: &Shape, dice: &mut Dice) -> Part {
    Part::Quantified(head::random_quantifier(shape, dice), inner)
}

/// One to three top-level items, mostly neighbours, with names of their own.
fn excerpt(process: &[Part], shape: &Shape, dice: &mut Dice) -> Vec<Part> {
    let mut left = process.to_vec();
    dice.shuffle(&mut left);
    let mut chosen = Vec::new();
    for _ in 0..dice.weighted(&[(4, 1), (5, 2), (1, 3)]).min(left.len()) {
        let is_neighbour = |item: &Part| tree::are_linked(&chosen, std::slice::from_ref(item));
        let neighbour = left
            .iter()
            .position(is_neighbour)
            .filter(|_| dice.chance(60));
        chosen.push(left.swap_remove(neighbour.unwrap_or(0)));
    }
    let loose = tree::free_links(&chosen);
    let mut pattern: Vec<Part> = chosen
        .into_iter()
        .map(|item| generalised(item, &loose, shape, dice))
        .collect();
    tree::freshen(&mut pattern, &dice.fresh("_"));
    pattern
}

/// A membrane keeps what ties it to the rest of the excerpt, and little else.
fn generalised(item: Part, loose: &[Name], shape: &Shape, dice: &mut Dice) -> Part {
    let Part::Membrane(name, contents) = item else {
        return item;
    };
    let mut kept = Vec::new();
    let mut needs_context = dice.chance(shape.context);
    for inner in contents {
        let is_tie = matches!(&inner, Part::Atom(_, links) if links.iter().any(|link| !loose.contains(link)));
        if dice.chance(if is_tie { 85 } else { 20 }) {
            kept.push(generalised(inner, loose, shape, dice));
        } else if dice.chance(25) {
            let mut copy = vec![generalised(inner, loose, shape, dice)];
            tree::freshen(&mut copy, &dice.fresh("_"));
            kept.push(quantified(copy, shape, dice));
        } else {
            needs_context = true;
        }
    }
    kept.extend(needs_context.then(|| Part::Context(dice.fresh("p"))));
    Part::Membrane(name, kept)
}
