//! Leads links of a rule into its negations.

use qlmntal_spec::{Name, Quantifier, QuantifierKind, tree::Part};

use super::{dice::Dice, head, shape::Shape, tree};

/// Makes up to three links anchors, of negations that the head has or of new ones.
pub(super) fn add_anchors(head: &mut Vec<Part>, shape: &Shape, dice: &mut Dice) {
    let mut open = tree::open_links(head);
    open.retain(|(_, scope)| !tree::is_negated(scope));
    for _ in 0..dice.weighted(&[(6, 1), (3, 2), (1, 3)]) {
        let Some((anchor, home)) = dice.pick_any(&open) else {
            return;
        };
        let mut negated = tree::open_links(head);
        negated.retain(|(_, scope)| {
            let nest = scope.strip_prefix(&home[..]).unwrap_or_default();
            !nest.is_empty() && nest.iter().all(tree::is_negation)
        });
        match dice.pick_any(&negated) {
            Some((link, _)) if dice.chance(75) => tree::ports_mut(head)
                .into_iter()
                .filter(|port| *port == link)
                .for_each(|port| *port = anchor.clone()),
            _ => add_negation(head, anchor, home, shape, dice),
        }
    }
}

/// Forbids a neighbour at the end of `anchor`, in any membrane of its scope.
fn add_negation(
    head: &mut Vec<Part>,
    anchor: &Name,
    home: &[Quantifier],
    shape: &Shape,
    dice: &mut Dice,
) {
    let negation = |inner, dice: &mut Dice| {
        let (label, kind) = (head::label(dice), QuantifierKind::NonExistence);
        Part::Quantified(Quantifier { label, kind }, inner)
    };
    let mut inner = loop {
        let mut neighbour = vec![head::random_atom(shape, "X", dice)];
        if dice.chance(25) {
            neighbour.push(head::random_atom(shape, "X", dice));
            head::close_links(&mut neighbour, shape.closed, dice);
        }
        if let Some(link) = dice.pick_any(&tree::free_links(&neighbour)) {
            let ports = tree::ports_mut(&mut neighbour).into_iter();
            ports
                .filter(|port| *port == link)
                .for_each(|port| *port = anchor.clone());
            break neighbour;
        }
    };
    if dice.chance(20) {
        inner.extend(dice.chance(70).then(|| Part::Context(dice.fresh("p"))));
        inner = vec![Part::Membrane(None, inner)];
    }
    if dice.chance(15) {
        inner = vec![negation(inner, dice)];
        inner.extend(dice.chance(40).then(|| head::random_atom(shape, "X", dice)));
    }
    let (mut paths, mut places) = (tree::paths(head).into_iter(), Vec::new());
    tree::visit(head, |item, scope| {
        let mut path = paths.next().expect("both walks take parents first");
        path.pop();
        let has_anchor = item.links().contains(anchor);
        if scope == home {
            places.push((if has_anchor { 6 } else { 1 }, path));
        }
    });
    let places = Vec::from_iter(places.iter().map(|(weight, path)| (*weight, &path[..])));
    tree::contents_mut(head, dice.weighted(&places)).push(negation(inner, dice));
}
