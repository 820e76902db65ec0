//! Rules that are symmetric, or nearly so: an engine may match them from one side only.

use qlmntal_spec::{
    Name, Quantifier, QuantifierKind,
    tree::{Part, RuleTree},
};

use super::{dice::Dice, draft, guard, head, mutate, shape::Shape, tree};

const IMAGE: &str = "m";

/// What a link or a variable is called in the image.
pub(super) fn image_of(name: &Name) -> Name {
    format!("{name}{IMAGE}").into()
}

/// `half` beside an image of itself, with some links between the two.
pub(super) fn mirrored(half: RuleTree, shape: &Shape, dice: &mut Dice) -> RuleTree {
    let mut image = half.clone();
    tree::freshen(&mut image.head, IMAGE);
    tree::freshen(&mut image.body, IMAGE);
    for condition in &mut image.guard {
        guard::rename(condition, |name| *name = image_of(name));
    }
    if dice.chance(50) {
        tree::edit_quantifiers(&mut image, |quantifier| {
            quantifier.label = format!("I{}", quantifier.label).into()
        });
    }
    if dice.chance(30) {
        mutate::nudge(&mut image.body, dice);
    }
    let open = tree::free_links(&half.head);
    let mut rule = half;
    rule.head.extend(image.head);
    rule.guard.extend(image.guard);
    rule.body.extend(image.body);
    for link in open {
        let twin = image_of(&link);
        let is_pair = |port: &&mut Name| **port == link || **port == twin;
        let mut in_body: Vec<_> = tree::ports_mut(&mut rule.body)
            .into_iter()
            .filter(is_pair)
            .collect();
        if dice.chance(55) {
            in_body
                .into_iter()
                .for_each(|port| *port = format!("{link}mb").into());
            tree::ports_mut(&mut rule.head)
                .into_iter()
                .filter(is_pair)
                .for_each(|port| *port = link.clone());
        } else if let ([own, other], true) = (&mut in_body[..], dice.chance(30)) {
            std::mem::swap(*own, *other);
        }
    }
    let kind = head::quantifier_kind(shape, dice);
    if kind != QuantifierKind::NonExistence && dice.chance(70) {
        for side in [&mut rule.head, &mut rule.body] {
            let quantifier = Quantifier {
                label: Name::default(),
                kind,
            };
            *side = vec![Part::Quantified(quantifier, std::mem::take(side))];
        }
    }
    draft::mend(&mut rule);
    rule
}
