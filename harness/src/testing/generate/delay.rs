//! Programs whose rules have to wait for other rules. An engine that remembers where a rule failed
//! must notice each kind of change that makes it match.

use qlmntal_spec::{
    Item, Name, Template,
    extension::{Reserved, Timing},
};

use super::{
    dice::Dice,
    draft::{Draft, DraftRule},
    tree,
};

/// Disguises one item of the process, and adds a last rule that undoes it.
pub(crate) fn disguise(draft: &mut Draft, dice: &mut Dice) {
    let mut paths = tree::paths(&draft.process);
    // No rule reaches into a history, and initial rules do not wait.
    paths.retain(|path| {
        !(1..=path.len()).any(|depth| {
            match tree::meaning(tree::item_at(&draft.process, &path[..depth])) {
                Some(Reserved::Rule(timing, _)) => {
                    matches!(timing, Timing::Initial | Timing::InitialEverywhere)
                }
                meaning => matches!(meaning, Some(Reserved::History(_))),
            }
        })
    });
    let Some(path) = dice.pick_any(&paths).cloned() else {
        return;
    };
    let mask = dice.fresh("mask");
    let item = tree::item_at(&draft.process, &path).clone();
    let (disguised, mut undo) = match (dice.below(5), item) {
        (0, item) => with_obstacle(item, mask),
        (1, item) => boxed(item, mask),
        (_, item) if tree::meaning(&item).is_some() => boxed(item, mask),
        (2, Item::Atom(name, links)) if !links.is_empty() => with_gap(name, links, mask, dice),
        (_, item) => renamed(item, mask),
    };
    tree::replace(&mut draft.process, &path, |_| disguised);
    for depth in (1..path.len()).rev() {
        if let Item::Membrane(name, _) = tree::item_at(&draft.process, &path[..depth]) {
            for side in undo.sides_mut() {
                side.push(Item::Context(format!("around{depth}").into()));
                *side = vec![Item::Membrane(name.clone(), std::mem::take(side))];
            }
        }
    }
    if draft.rules.iter().any(|rule| !rule.placement.at_top) {
        undo.sides_mut().into_iter().for_each(carry_rules);
    }
    draft.rules.push(undo);
}

/// Puts an `@p` beside each `$p`.
fn carry_rules(items: &mut Template) {
    items
        .iter_mut()
        .filter_map(tree::children_mut)
        .for_each(carry_rules);
    let rules = items.iter().find_map(|item| match item {
        Item::Context(name) => Some(tree::reserved(Reserved::Rules(name), [])),
        _ => None,
    });
    items.extend(rules);
}

fn rule(head: Item, body: impl IntoIterator<Item = Item>) -> DraftRule {
    DraftRule::plain(vec![head], Vec::from_iter(body))
}

fn contents() -> Template {
    vec![Item::Context("contents".into())]
}

fn ports(count: usize) -> Vec<Name> {
    (0..count).map(|port| format!("X{port}").into()).collect()
}

fn with_obstacle(item: Item, mask: Name) -> (Template, DraftRule) {
    let obstacle = Item::Atom(mask, Vec::new());
    (vec![item, obstacle.clone()], rule(obstacle, []))
}

fn boxed(item: Item, mask: Name) -> (Template, DraftRule) {
    let box_of = |inner| Item::Membrane(Some(mask.clone()), inner);
    (
        vec![box_of(vec![item])],
        rule(box_of(contents()), contents()),
    )
}

fn with_gap(
    name: Name,
    mut links: Vec<Name>,
    mask: Name,
    dice: &mut Dice,
) -> (Template, DraftRule) {
    let (port, near) = (dice.below(links.len()), dice.fresh("Gap"));
    let far = std::mem::replace(&mut links[port], near.clone());
    let disguised = vec![Item::Atom(name, links), tree::atom(&mask, [near, far])];
    let connector = tree::atom(Name::CONNECTOR, ports(2));
    (disguised, rule(Item::Atom(mask, ports(2)), [connector]))
}

fn renamed(item: Item, mask: Name) -> (Template, DraftRule) {
    match item {
        Item::Atom(name, links) => {
            let any_named = |name| Item::Atom(name, ports(links.len()));
            let undo = rule(any_named(mask.clone()), [any_named(name)]);
            (vec![Item::Atom(mask, links)], undo)
        }
        Item::Membrane(name, inner) => {
            let any_named = |name| Item::Membrane(name, contents());
            let undo = rule(any_named(Some(mask.clone())), [any_named(name)]);
            (vec![Item::Membrane(Some(mask), inner)], undo)
        }
        other => boxed(other, mask),
    }
}
