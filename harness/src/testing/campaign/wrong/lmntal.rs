//! Plausible misreadings of contexts with links, rules in membranes, rule sets, `uniq` and hyperlinks.

use std::collections::HashMap;

use qlmntal_spec::{
    Program, Reading,
    tree::{Condition, Part, Timing, Type},
};

use super::{Answer, edited, misread};
use crate::testing::{
    draft::{Draft, guard, tree},
    property::{Fast, Subject},
};

caught!(
    Profile::LMNTAL, at most 10;
    contexts_take_rules: "membranes,contexts,local-rules" | "membranes,contexts,rule-sets",
    closed_contexts_are_open: "links,membranes,linked-contexts",
    local_rules_act_outside: "local-rules",
    stability_looks_no_deeper: "membranes,contexts,local-rules",
    zero_step_rules_take_steps: "links,membranes,rule-sets",
    histories_stay_behind: "membranes,local-rules,uniq",
    copies_get_new_hyperlinks: "links,guards,hyperlinks",
    modules_skip_the_top_level: "links,membranes,rule-sets",
    modules_skip_membranes: "links,membranes,rule-sets",
    modules_skip_bodies: "links,membranes,rule-sets",
);

/// A membrane with a `$p` and no `@p` also matches one that has rules.
fn contexts_take_rules(program: &Program, reading: Reading) -> Answer {
    fn carry(items: &mut Vec<Part>, contexts: &mut Vec<Part>, is_head: bool) {
        for inner in items.iter_mut().filter_map(Part::contents_mut) {
            carry(inner, contexts, is_head);
        }
        let has_rules = |item: &Part| matches!(item, Part::RuleContext(_));
        if is_head && !items.iter().any(has_rules) {
            contexts.extend(items.iter().filter(|item| tree::is_context(item)).cloned());
        }
        for item in items.clone().iter().filter(|item| contexts.contains(item)) {
            items.push(Part::RuleContext(format!("of {item}").into()));
        }
    }
    misread(program, reading, |rule| {
        let mut contexts = Vec::new();
        carry(&mut rule.head, &mut contexts, true);
        carry(&mut rule.body, &mut contexts, false);
    })
}

fn closed_contexts_are_open(program: &Program, reading: Reading) -> Answer {
    misread(program, reading, |rule| {
        for side in [&mut rule.head, &mut rule.body] {
            tree::edit(side, |item, _| {
                if let Part::LinkedContext { has_bundle, .. } = item {
                    *has_bundle = true;
                }
            });
        }
    })
}

fn local_rules_act_outside(program: &Program, reading: Reading) -> Answer {
    misread(program, reading, |rule| {
        rule.placement.everywhere |=
            rule.placement.by_token && rule.placement.timing == Timing::Step;
    })
}

/// `}/` overlooks the rules of the membranes inside.
fn stability_looks_no_deeper(program: &Program, reading: Reading) -> Answer {
    let (mut draft, mut asleep) = (Draft::of(program), HashMap::new());
    let children = draft.process.iter_mut().filter_map(Part::contents_mut);
    for inner in children.flatten().filter_map(Part::contents_mut) {
        tree::edit(inner, |item, _| {
            if let Part::Rule(..) = item {
                let atom = tree::atom(&format!("{item:?}"), []);
                asleep.insert(atom.clone(), std::mem::replace(item, atom));
            }
        });
    }
    let asks_for_stability =
        |rule: usize| Part::all(&draft.rules[rule].head).any(|item| *item == Part::Stable);
    let mut successors = Fast.step(program, reading)?;
    for mut step in Fast.step(&draft.build().unwrap(), reading)? {
        if asks_for_stability(step.rule) && successors.iter().all(|right| right.rule != step.rule) {
            step.process = edited(&step.process, |item| {
                if let Some(token) = asleep.get(item) {
                    *item = token.clone();
                }
                true
            });
            successors.push(step);
        }
    }
    Ok(successors)
}

fn zero_step_rules_take_steps(program: &Program, reading: Reading) -> Answer {
    misread(program, reading, |rule| {
        if rule.placement.at_top {
            rule.placement.timing = Timing::Step;
        }
    })
}

/// `@p` takes the rules of a membrane without their histories.
fn histories_stay_behind(program: &Program, reading: Reading) -> Answer {
    let mut successors = Fast.step(program, reading)?;
    for step in &mut successors {
        let rule = &program.rules[step.rule];
        let moves_rules =
            Part::all(&rule.tree().body).any(|item| matches!(item, Part::RuleContext(_)));
        if moves_rules && !rule.tree().guard.iter().any(guard::is_uniq) {
            step.process = edited(&step.process, |item| !matches!(item, Part::History(..)));
        }
    }
    Ok(successors)
}

/// The second use of a hyperlink in a body is a new one.
fn copies_get_new_hyperlinks(program: &Program, reading: Reading) -> Answer {
    let mut rules = program.rules.iter();
    misread(program, reading, |rule| {
        let (types, mut used) = (&rules.next().unwrap().analysis().types, Vec::new());
        tree::edit(&mut rule.body, |item, _| {
            tree::rename_variable(item, |name| {
                if used.contains(name) && types.contains(&(name.clone(), Type::Hyperlink)) {
                    *name = format!("$copy{}", used.len()).into();
                    rule.guard.push(Condition::New(name.clone()));
                }
                used.push(name.clone());
            });
        });
    })
}

fn modules_skip_the_top_level(program: &Program, reading: Reading) -> Answer {
    let mut rules = program.rules.iter();
    misread(program, reading, |rule| {
        rule.placement = rules.next().unwrap().tree().placement
    })
}

fn modules_skip_membranes(program: &Program, reading: Reading) -> Answer {
    let mut written = program.clone();
    written.process = (program.process.before_modules().unwrap_or(&program.process)).clone();
    Fast.step(&written, reading)
}

fn modules_skip_bodies(program: &Program, reading: Reading) -> Answer {
    let mut rules = program.rules.iter();
    misread(program, reading, |rule| {
        rule.body.clone_from(&rules.next().unwrap().tree().body)
    })
}
