//! Telling the atoms of a process apart changes no successor.
//!
//! An engine may count twins instead of trying each. Here every atom gets one more port with a free
//! link of its own, so nothing is a twin, and the rules carry those links along. The reference cannot
//! follow many twins, so this also multiplies the process for as long as the engine's limits allow.
//! An atom that could be a value stays as it is, since a free link would make it none.

use std::collections::HashMap;

use qlmntal_reference::Budget;
use qlmntal_spec::{
    Name, Process, Program, Successor,
    tree::{Part, RuleTree, Type},
};

use super::{
    fingerprint,
    trial::{Check, Trial, Verdict},
};
use crate::testing::{
    draft::{self, Draft, tree},
    external::StepError,
    generate::{dice::Dice, symmetric::Seed},
};

/// Before the name of an atom that has the extra port.
const TAGGED: &str = "tagged ";
/// Before the name of an atom that only ends an extra link.
const STUB: &str = "stub ";
/// The most atoms and membranes of a multiplied process.
const MULTIPLIED_SIZE: usize = 40;
/// A process with more tagged successors is not multiplied further.
const MANY_SUCCESSORS: usize = 40;

pub(super) fn changes_no_successor(trial: &Trial<'_>, _: &Budget) -> Check {
    let mut dice = trial.dice();
    let mut draft = Draft::of(trial.program);
    let values = Values::of(trial.program)?;
    // A free link would also spoil a history, and count among the links that a context lists.
    let minds_links = |item: &Part| match item {
        Part::LinkedContext { links, .. } => !tree::is_linear(item) || !links.is_empty(),
        _ => matches!(item, Part::History(..)),
    };
    if trial.has_rules_to_exhaust() || draft.all().any(minds_links) {
        return Err(Verdict::NotApplicable);
    }
    let mut tagged_rules = draft.rules.clone();
    // Stubs with names of their own also take the symmetry out of a rule.
    let has_distinct_stubs = dice.chance(50);
    for rule in &mut tagged_rules {
        tag_rule(rule, values, has_distinct_stubs, &mut dice);
    }
    let seed = Seed::of(&draft.process, &mut dice);

    for copies in 1..=4 {
        if copies > 1 {
            draft.process = seed.multiplied(copies, &mut dice);
            if tree::size(&draft.process) > MULTIPLIED_SIZE {
                break;
            }
        }
        let mut tagged = Draft {
            process: draft.process.clone(),
            rules: tagged_rules.clone(),
        };
        tag(&mut tagged.process, values, &mut dice);
        let (program, tagged) = (build(&draft)?, build(&tagged)?);
        let step = |program| trial.subject.step(program, trial.reading);
        let (by_tagged, by_plain) = match step(&tagged).and_then(|own| Ok((own, step(&program)?))) {
            Err(StepError::Limit(_)) if copies > 1 => break,
            answers => answers?,
        };
        ensure_alike(&program.process, &by_plain, &by_tagged)?;
        if by_tagged.len() > MANY_SUCCESSORS {
            break;
        }
    }
    Ok(())
}

/// This fails only if the program already has one of the new link names.
fn build(draft: &Draft) -> Check<Program> {
    draft.build().ok_or(Verdict::NotApplicable)
}

/// The unary atoms that the typed contexts of a program can match.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Values {
    None,
    Literals,
    All,
}

impl Values {
    /// No atom can be told apart from what a `ground` may take.
    #[deny(clippy::wildcard_enum_match_arm)]
    fn of(program: &Program) -> Check<Self> {
        let mut types = program.rules.iter().flat_map(|rule| &rule.analysis().types);
        types.try_fold(Self::None, |widest, (_, kind)| match kind {
            Type::Ground => Err(Verdict::NotApplicable),
            Type::Unary => Ok(Self::All),
            Type::Int | Type::Float | Type::String | Type::Hyperlink => {
                Ok(widest.max(Self::Literals))
            }
            _ => qlmntal_spec::tree::unknown(),
        })
    }

    fn include(self, item: &Part) -> bool {
        match item {
            Part::Atom(name, links) if links.len() == 1 => {
                self == Self::All || self == Self::Literals && Type::of_unary(name) != Type::Unary
            }
            _ => false,
        }
    }
}

/// Gives each atom but a connector or a value its extra link, and returns those links with their scopes.
fn tag(items: &mut Vec<Part>, values: Values, dice: &mut Dice) -> Vec<(Name, tree::Scope)> {
    let mut tags = Vec::new();
    tree::edit(items, |item, scope| {
        let stays = tree::is_connector(item) || values.include(item);
        if let (false, Part::Atom(name, links)) = (stays, item) {
            let link = dice.fresh("Tag");
            *name = format!("{TAGGED}{name}").into();
            links.push(link.clone());
            tags.push((link, scope.to_vec()));
        }
    });
    tags
}

fn tag_rule(rule: &mut RuleTree, values: Values, has_distinct_stubs: bool, dice: &mut Dice) {
    let mut tags = tag(&mut rule.head, values, dice);
    tags.extend(tag(&mut rule.body, values, dice));
    for (link, scope) in tags {
        if !tree::is_negated(&scope) {
            let name = format!("{STUB}{}", if has_distinct_stubs { &link } else { "" });
            rule.body
                .extend(tree::in_scope(&scope, vec![tree::atom(&name, [link])]));
        }
    }
}

fn untagged(process: &Process) -> Check<Process> {
    let plain = draft::edited(process, |item| {
        let Part::Atom(name, links) = item else {
            return true;
        };
        let is_stub = name.starts_with(STUB);
        if let Some(plain) = name.strip_prefix(TAGGED) {
            *name = plain.into();
            links.pop();
        }
        !is_stub
    });
    plain.ok_or(Verdict::NotApplicable)
}

/// The canonical form compares, since the reference's congruence is slow among twins.
fn ensure_alike(process: &Process, by_plain: &[Successor], by_tagged: &[Successor]) -> Check {
    let mut candidates = HashMap::<_, Vec<usize>>::new();
    for (index, successor) in by_plain.iter().enumerate() {
        let key = (successor.rule, fingerprint(&successor.process));
        candidates.entry(key).or_default().push(index);
    }
    let mut is_confirmed = vec![false; by_plain.len()];
    for step in by_tagged {
        let (rule, result) = (step.rule, untagged(&step.process)?);
        let alike = candidates.get(&(rule, fingerprint(&result)));
        let is_congruent =
            |index: &&usize| qlmntal_fast::congruent(&by_plain[**index].process, &result);
        let Some(&index) = alike.into_iter().flatten().find(is_congruent) else {
            return Err(Verdict::wrong(format!(
                "from `{process}`, rule {rule} gives `{result}` only when the atoms are told apart"
            )));
        };
        is_confirmed[index] = true;
    }
    match by_plain.iter().zip(is_confirmed).find(|(_, found)| !found) {
        Some((step, _)) => Err(Verdict::wrong(format!(
            "from `{process}`, rule {} gives `{}`, but not when the atoms are told apart",
            step.rule, step.process
        ))),
        None => Ok(()),
    }
}
