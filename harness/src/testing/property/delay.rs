//! Programs whose rules have to wait for other rules. An engine that remembers where a rule failed
//! must notice each kind of change that makes it match.

use qlmntal_spec::{
    Name,
    tree::{Part, RuleTree, Timing, Type},
};

use crate::testing::{
    draft::{Draft, guard, tree},
    generate::dice::Dice,
};

/// Disguises one item of the process, and adds a last rule that undoes it.
pub(crate) fn disguise(draft: &mut Draft, dice: &mut Dice) {
    let mut paths = tree::paths(&draft.process);
    // No rule reaches into a history, and initial rules do not wait.
    let is_spared = |item: &Part| {
        matches!(
            item,
            Part::History(..) | Part::Rule(Timing::Initial | Timing::InitialEverywhere, _)
        )
    };
    paths.retain(|path| {
        !(1..=path.len()).any(|depth| is_spared(tree::item_at(&draft.process, &path[..depth])))
    });
    let Some(path) = dice.pick_any(&paths).cloned() else {
        return;
    };
    let mask = dice.fresh("mask");
    let item = tree::item_at(&draft.process, &path).clone();
    let (disguised, mut undo) = match (dice.below(5), item) {
        (0..=2, Part::Hyperlink(name, link)) => with_spare_end(name, link, mask, dice),
        (0, item) => with_obstacle(item, mask),
        (1, item) => boxed(item, mask),

        (2, Part::Atom(name, links)) if !links.is_empty() => with_gap(name, links, mask, dice),
        (_, item) => renamed(item, mask),
    };
    tree::replace(&mut draft.process, &path, |_| disguised);
    for depth in (1..path.len()).rev() {
        if let Part::Membrane(name, _) = tree::item_at(&draft.process, &path[..depth]) {
            for side in [&mut undo.head, &mut undo.body] {
                side.push(Part::Context(format!("around{depth}").into()));
                *side = vec![Part::Membrane(name.clone(), std::mem::take(side))];
            }
        }
    }
    if draft.rules.iter().any(|rule| !rule.placement.at_top) {
        [&mut undo.head, &mut undo.body]
            .into_iter()
            .for_each(carry_rules);
    }
    draft.rules.push(undo);
}

/// Puts an `@p` beside each `$p`.
fn carry_rules(items: &mut Vec<Part>) {
    items
        .iter_mut()
        .filter_map(Part::contents_mut)
        .for_each(carry_rules);
    let rules = items.iter().find_map(|item| match item {
        Part::Context(name) => Some(Part::RuleContext(name.clone())),
        _ => None,
    });
    items.extend(rules);
}

fn rule(head: Part, body: impl IntoIterator<Item = Part>) -> RuleTree {
    RuleTree::new(vec![head], Vec::new(), Vec::from_iter(body))
}

fn contents() -> Vec<Part> {
    vec![Part::Context("contents".into())]
}

fn ports(count: usize) -> Vec<Name> {
    (0..count).map(|port| format!("X{port}").into()).collect()
}

fn with_obstacle(item: Part, mask: Name) -> (Vec<Part>, RuleTree) {
    let obstacle = Part::Atom(mask, Vec::new());
    (vec![item, obstacle.clone()], rule(obstacle, []))
}

/// Until that goes, the hyperlink has another `num`.
fn with_spare_end(name: Name, link: Name, mask: Name, dice: &mut Dice) -> (Vec<Part>, RuleTree) {
    let (spare, end) = (dice.fresh("Spare"), Name::from("End"));
    let holder = Part::Atom(mask, vec![spare.clone()]);
    let head = vec![
        holder.clone(),
        Part::TypedContext(end.clone(), vec![spare.clone()]),
    ];
    let undo = RuleTree::new(head, vec![guard::is(Type::Hyperlink, &end)], Vec::new());
    let ends = [link, spare].map(|link| Part::Hyperlink(name.clone(), link));
    (Vec::from_iter(ends.into_iter().chain([holder])), undo)
}

fn boxed(item: Part, mask: Name) -> (Vec<Part>, RuleTree) {
    let box_of = |inner| Part::Membrane(Some(mask.clone()), inner);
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
) -> (Vec<Part>, RuleTree) {
    let (port, near) = (dice.below(links.len()), dice.fresh("Gap"));
    let far = std::mem::replace(&mut links[port], near.clone());
    let disguised = vec![Part::Atom(name, links), tree::atom(&mask, [near, far])];
    let connector = tree::atom(Name::CONNECTOR, ports(2));
    (disguised, rule(Part::Atom(mask, ports(2)), [connector]))
}

fn renamed(item: Part, mask: Name) -> (Vec<Part>, RuleTree) {
    match item {
        Part::Atom(name, links) => {
            let any_named = |name| Part::Atom(name, ports(links.len()));
            let undo = rule(any_named(mask.clone()), [any_named(name)]);
            (vec![Part::Atom(mask, links)], undo)
        }
        Part::Membrane(name, inner) => {
            let any_named = |name| Part::Membrane(name, contents());
            let undo = rule(any_named(Some(mask.clone())), [any_named(name)]);
            (vec![Part::Membrane(Some(mask), inner)], undo)
        }
        other => boxed(other, mask),
    }
}
