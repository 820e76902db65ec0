//! The Aldebaran format, which mCRL2 and CADP read.

use std::{
    collections::{HashMap, HashSet},
    io::{self, Write},
};

use itertools::Itertools;
use qlmntal_spec::{Rule, model::Transition};

use crate::model::space::Explored;

/// The keywords of mCRL2, and `i`, which is the hidden action of CADP as `tau` is of mCRL2.
const RESERVED: &str = "i tau sort cons map var eqn act glob proc pbes init struct \
    Bool Pos Nat Int Real List Set Bag FSet FBag true false if div mod in lambda forall exists \
    whr end delta sum dist block allow hide rename comm val mu nu delay yaled nil";

/// Rules are the actions, so two rules between the same states make two lines, unless they have
/// one name. The format labels no state, so a proposition is a loop on each in which it holds.
pub(crate) fn write(out: &mut dyn Write, explored: Explored<'_>) -> io::Result<()> {
    let (space, actions) = (explored.space, actions(&explored.program.rules));
    let mut taken: HashSet<_> = actions.iter().cloned().collect();
    let mark = |name: &String| fresh(format!("is_{}", identifier(name)), &mut taken);
    let marked = Explored {
        propositions: &Vec::from_iter(explored.propositions.iter().map(mark)),
        ..explored
    };
    let loops_at = |id| marked.holding(id).map(move |mark| (id, mark));
    let loops = || (0..space.expanded_count()).flat_map(loops_at);
    let actions_of = |edge: &Transition| {
        let mut own = edge.rules.iter().map(|&rule| &actions[rule]).collect_vec();
        if own.len() > 1 {
            own = own.into_iter().unique().collect();
        }
        own
    };
    let lines = space
        .transitions()
        .map(|edge| actions_of(&edge).len())
        .sum::<usize>()
        + loops().count();
    writeln!(out, "des (0,{lines},{})", space.state_count())?;
    for edge in space.transitions() {
        for action in actions_of(&edge) {
            writeln!(out, "({},\"{action}\",{})", edge.from, edge.to)?;
        }
    }
    loops().try_for_each(|(id, mark)| writeln!(out, "({id},\"{mark}\",{id})"))
}

fn fresh(mut action: String, taken: &mut HashSet<String>) -> String {
    while !taken.insert(action.clone()) {
        action.push('_');
    }
    action
}

/// The action of each rule. A legal name stays, and any other gives way to it by a trailing `_`.
fn actions(rules: &[Rule]) -> Vec<String> {
    let names = rules.iter().map(|rule| {
        rule.name()
            .map(|name| &**name)
            .filter(|name| !name.is_empty())
    });
    let reserved: HashSet<_> = RESERVED.split(' ').collect();
    let mut given: HashMap<&str, String> = (names.clone().flatten())
        .filter(|name| !reserved.contains(name) && identifier(name) == *name)
        .map(|name| (name, name.to_owned()))
        .collect();
    let mut taken: HashSet<_> = given
        .keys()
        .chain(&reserved)
        .map(|&name| name.to_owned())
        .collect();
    let action = |(index, name)| match name {
        Some(name) => given
            .entry(name)
            .or_insert_with(|| fresh(identifier(name), &mut taken))
            .clone(),
        None => fresh(format!("rule_{index}"), &mut taken),
    };
    names.enumerate().map(action).collect()
}

/// `_XX` for each byte that an identifier cannot hold, and `_` before a leading digit.
fn identifier(name: &str) -> String {
    let encode = |(position, byte): (usize, u8)| match byte {
        b'0'..=b'9' if position == 0 => format!("_{}", char::from(byte)),
        b'_' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => char::from(byte).to_string(),
        _ => format!("_{byte:02X}"),
    };
    name.bytes().enumerate().map(encode).collect()
}
