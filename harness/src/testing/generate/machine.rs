//! Small state machines. A few tokens move among places, so paths branch, loop and compete for rules.

use itertools::Itertools;
use qlmntal_spec::Program;

use super::dice::Dice;

pub(super) fn generate(dice: &mut Dice) -> Program {
    let groups: &[&[&str]] = match dice.below(4) {
        0 => &[&["a", "b", "c", "d", "e"]],
        1 => &[&["a", "b", "c"], &["x", "y"]],
        2 => &[&["a", "b"], &["x", "y"], &["u", "v"]],
        // Two tokens that cannot be told apart.
        _ => &[&["a", "b", "c"], &["a", "b", "c"]],
    };
    let mut text = groups.iter().map(|places| places[0]).join(", ") + ".";
    for _ in 0..dice.between(3, 9) {
        let (places, others) = (*dice.pick(groups), *dice.pick(groups));
        // Early places are the likelier sources, so that most rules can fire.
        let from = places[dice.below(places.len()).min(dice.below(places.len() + 1))];
        let (to, other) = (dice.pick(places), dice.pick(others));
        text += &match dice.below(8) {
            0 => format!(" {from}, <^>{other} :- {to}."),
            1 if places != others => format!(" {from}, {other} :- {to}, {}.", dice.pick(others)),
            _ => format!(" {from} :- {to}."),
        };
    }
    text.parse().expect("a machine is well-formed")
}
