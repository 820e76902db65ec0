//! Ways to spoil a trace that `explain` has written, line by line.

use std::ops::Range;

use itertools::Itertools;
use qlmntal_reference::{Budget, Term, congruent_terms, settle_term};
use qlmntal_spec::parse_template;

use crate::testing::generate::dice::Dice;

fn key(line: &str) -> &str {
    let rest = line.trim_start_matches([' ', '-']);
    rest.split(':').next().unwrap_or_default()
}

/// A line of a trace with its claim made wrong, or `None` if it claims nothing.
pub(super) fn falsified(lines: &[&str], at: usize, dice: &mut Dice) -> Option<String> {
    let (line, key) = (lines[at], key(lines[at]));
    match key {
        "fused" => Some(line.replace(']', ", \"!Wrong >< !Wrong\"]")),
        "holds" | "blocked" | "matches" if line.ends_with("true") => {
            Some(line.replace("true", "false"))
        }
        "holds" | "blocked" | "matches" => Some(line.replace("false", "true")),
        "quantifier" => Some(line.replacen('"', "\"Wrong", 1)),
        "bounds" => {
            let (start, rest) = line.split_once('[')?;
            let (min, rest) = rest.split_once(',')?;
            Some(format!("{start}[{},{rest}", min.parse::<i64>().ok()? + 1))
        }
        "test" => Some(format!("{}\"unary(wrong)\"", line.split('"').next()?)),
        // A value that is one term gets one more atom around it.
        _ if is_value(lines, at) && !key.contains('[') => {
            let (start, value) = line.strip_suffix('"')?.split_once('"')?;
            Some(format!("{start}\"wrong({value})\""))
        }
        // Any other claim is a term or a rule, which gets one more atom or test somewhere.
        _ => {
            let start = line
                .find(": \"")
                .map(|at| at + 3)
                .or(line.find("- \"").map(|at| at + 3))?;
            let bar = line.match_indices(" | ").filter(|_| !line.contains("γ^ct"));
            let openings = line
                .match_indices("{")
                .chain(line.match_indices(":- "))
                .chain(bar);
            // A rule that a term holds has a text of its own, and so has a rule set.
            let inner = line.find(" :- ").into_iter().chain(line.rfind(" :- "));
            let holds_a_rule = match matches!(key, "expanded" | "unrolled" | "neg")
                || key.starts_with('"') && !key.starts_with("\"@")
            {
                true => !inner.into_iter().all_equal(),
                false => inner.count() > 0,
            };
            let openings = openings.filter(|_| !holds_a_rule);
            let spots = Vec::from_iter(openings.map(|(at, mark)| at + mark.len()).chain([start]));
            let (before, after) = line.split_at(*dice.pick(&spots));
            let is_guard = before.ends_with(":- ") && after.contains(" | ");
            let wrong = if is_guard { "unary(wrong)" } else { "wrong" };
            let comma = if after.starts_with('}') { "" } else { ", " };
            Some(format!("{before}{wrong}{comma}{after}"))
        }
    }
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start_matches([' ', '-']).len()
}

/// The lines of the list item or the entry that starts at `at`.
fn block(lines: &[&str], at: usize) -> Range<usize> {
    let margin = |line: &str| line.len() - line.trim_start().len();
    let inner = lines[at + 1..]
        .iter()
        .take_while(|it| margin(it) > margin(lines[at]));
    at..at + 1 + inner.count()
}

/// The line at `at` and those that it stands under, innermost first.
pub(super) fn outwards(lines: &[&str], at: usize) -> impl Iterator<Item = usize> {
    (0..=at)
        .rev()
        .filter(move |&outer| block(lines, outer).contains(&at))
}

pub(super) fn is_value(lines: &[&str], at: usize) -> bool {
    outwards(lines, at).any(|outer| lines[outer].trim() == "values:")
}

/// The line of a key in the list item that starts at `item`.
fn entry(lines: &[&str], item: usize, name: &str) -> Option<usize> {
    block(lines, item)
        .find(|&at| indent(lines[at]) == indent(lines[item]) && key(lines[at]) == name)
}

/// The lines directly under a key of that item.
fn under(lines: &[&str], item: usize, name: &str) -> Vec<usize> {
    let Some(at) = entry(lines, item, name) else {
        return Vec::new();
    };
    let inner = (at + 1..lines.len()).take_while(|&it| indent(lines[it]) > indent(lines[at]));
    Vec::from_iter(inner.filter(|&it| indent(lines[it]) == indent(lines[at + 1])))
}

/// Lines that a verdict needs, and the line of that verdict.
pub(super) struct Need {
    pub(super) lines: Vec<usize>,
    pub(super) verdict: usize,
}

impl Need {
    /// The trace without those lines, and with the others in their places.
    pub(super) fn left_out(&self, lines: &[&str]) -> String {
        let mut kept = Vec::from_iter(lines.iter().map(|&line| line.to_owned()));
        self.lines.iter().for_each(|&at| kept[at].clear());
        let above = self.lines[0] - 1;
        let next = (above + 1..lines.len()).find(|at| !self.lines.contains(at));
        if lines[above].ends_with(':')
            && next.is_none_or(|it| indent(lines[it]) <= indent(lines[above]))
        {
            match key(lines[above]) {
                "theta" => kept[above] += " {}",
                "zero_steps" | "start" => kept[above] += " []",
                _ => kept[above].clear(),
            }
        }
        kept.join("\n")
    }
}

/// Of every case and every list of zero-steps, at any depth.
pub(super) fn needs(lines: &[&str]) -> Vec<Need> {
    let items = |list: usize| {
        let inner =
            (list + 1..lines.len()).take_while(move |&it| indent(lines[it]) > indent(lines[list]));
        inner.filter(move |&it| {
            indent(lines[it]) == indent(lines[list + 1]) && lines[it].trim_start().starts_with('-')
        })
    };
    let lists = |names: &'static [&str]| {
        (0..lines.len()).filter(move |&at| names.contains(&key(lines[at])))
    };
    let mut needs = Vec::new();
    for list in lists(&["zero_steps", "start"]) {
        let last = items(list).last().map(|last| block(lines, last).collect());
        needs.extend(last.map(|lines| Need {
            lines,
            verdict: list,
        }));
    }
    let cases = Vec::from_iter(lists(&["cases"]).flat_map(items));
    // All that a case says of its match, but for the names of links.
    let signature = |case: usize| {
        let stated = [under(lines, case, "theta"), under(lines, case, "values")].concat();
        let signs = stated
            .into_iter()
            .flat_map(|at| lines[at].split_once(": ").unwrap_or_default().1.chars());
        String::from_iter(signs.filter(char::is_ascii_lowercase).sorted())
    };
    for &case in &cases {
        let conditions = ["tests", "cardcond", "negcond"].map(|name| under(lines, case, name));
        let verdicts = |at: &usize| key(lines[*at]) == "holds";
        let fails = |at: &usize| lines[*at].ends_with("holds: false");
        if let Some(verdict) = entry(lines, case, "result") {
            let is_bound = |key: &str| {
                let name = key.split('[').next().unwrap_or(key);
                let forms = [
                    format!("\"{name} = "),
                    format!(" = {name}\""),
                    format!("new({name})"),
                ];
                conditions[0]
                    .iter()
                    .any(|&at| forms.iter().any(|it| lines[at].contains(it)))
            };
            let values = under(lines, case, "values")
                .into_iter()
                .filter(|&at| !is_bound(key(lines[at])));
            let all = under(lines, case, "theta").into_iter().chain(values);
            // One verdict will do for a test that is written twice.
            let tests = || conditions[0].iter().map(|&at| lines[at]);
            let is_once = |at: &usize| tests().filter(|it| *it == lines[at - 1]).count() < 2;
            let all = all.chain(
                conditions
                    .concat()
                    .into_iter()
                    .filter(verdicts)
                    .filter(is_once),
            );
            needs.extend(all.map(|at| Need {
                lines: vec![at],
                verdict,
            }));
        } else if let Some(verdict) = entry(lines, case, "blocked") {
            let failing = Vec::from_iter(conditions.concat().into_iter().filter(fails));
            needs.push(Need {
                lines: failing,
                verdict,
            });
            let is_only = cases
                .iter()
                .filter(|&&other| signature(other) == signature(case))
                .count()
                == 1;
            // The verdict on the rule is the next one that stands further out.
            let later = (block(lines, case).end..lines.len())
                .filter(|&at| indent(lines[at]) < indent(lines[case]));
            let mut later = later.take_while(|&at| indent(lines[at]) + 4 == indent(lines[case]));
            let verdict = later.find(|&at| key(lines[at]) == "blocked");
            let step = outwards(lines, case).nth(2);
            let rule = |at: usize| {
                outwards(lines, at)
                    .map(|it| lines[it].trim())
                    .find(|it| it.starts_with("- rule"))
            };
            if let Some(verdict) = verdict.filter(|&it| rule(it) == step.and_then(rule))
                && is_only
                && !conditions[1].iter().any(fails)
            {
                needs.push(Need {
                    lines: block(lines, case).collect(),
                    verdict,
                });
            }
        }
    }
    needs
}

/// Where the links of a term or rule stand in a line of a trace.
pub(super) fn links(line: &str) -> Vec<Range<usize>> {
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let starts = line.char_indices().skip_while(|&(_, c)| c != '"');
    let starts = starts
        .filter(|&(at, c)| (c.is_ascii_uppercase() || c == '_') && !line[..at].ends_with(is_word));
    let words = starts.map(|(at, _)| at..line.len() - line[at..].trim_start_matches(is_word).len());
    words
        .filter(|word| !line[word.end..].starts_with(['<', '\'']))
        .collect()
}

/// A line with one end of a link renamed, with one dropped, and with two crossed.
pub(super) fn miswired(line: &str, dice: &mut Dice) -> Vec<String> {
    let links = links(line);
    if links.is_empty() {
        return Vec::new();
    }
    let (a, b) = (dice.pick(&links).clone(), dice.pick(&links).clone());
    let with =
        |range: Range<usize>, new: &str| [&line[..range.start], new, &line[range.end..]].concat();
    let mut lines = vec![with(a.clone(), "Wrong")];
    if line[a.end..].starts_with(')') {
        let kept = line[..a.start].trim_end();
        match kept.strip_suffix(',') {
            Some(kept) => lines.push(with(kept.len()..a.end, "")),
            None if kept.ends_with('(') => lines.push(with(kept.len() - 1..a.end + 1, "")),
            None => {}
        }
    }
    if a.end < b.start {
        lines.push(with(
            a.start..b.end,
            &[&line[b.clone()], &line[a.end..b.start], &line[a]].concat(),
        ));
    }
    lines
}

/// Whether a changed line of an outer case must be wrong, as the reference's congruence alone tells.
/// A change of links can also be harmless, and lead to another match or to the same graph.
pub(super) fn must_be_wrong(lines: &[&str], at: usize, changed: &str) -> Option<bool> {
    let budget = Budget::default();
    let term = |line: &str| {
        let text = line[line.find('"')? + 1..].strip_suffix('"')?;
        Term::from_template(&parse_template(text).ok()?, &budget).ok()
    };
    let (old, new) = (term(lines[at])?, term(changed)?);
    if old.links().len() != new.links().len() {
        return Some(true);
    }
    let is_outer = |line: &str, key: &str| line.get(8..).is_some_and(|rest| rest.starts_with(key));
    if is_outer(changed, "before:") {
        let settled = |term| settle_term(term, &budget).ok();
        return Some(!congruent_terms(&settled(&old)?, &settled(&new)?, &budget).ok()?);
    }
    // With every context stated and no connector, a new name leads nowhere.
    let shows_theta = is_outer(changed, "  $") || is_outer(changed, "    cxt:");
    let has_connector = lines.iter().any(|line| line.contains('='));
    Some(
        changed.contains("Wrong")
            && (is_outer(changed, "result:")
                || is_outer(changed, "after:")
                || shows_theta && !has_connector),
    )
}
