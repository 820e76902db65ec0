//! Finds the formulas and guards to which other tools give another meaning, by grouping them otherwise.

use std::{ops::Range, slice};

use itertools::Itertools;
use miette::Report;

use super::{
    formula::Connective,
    meaning::are_equivalent,
    parse::{Joint, Logic, NO_FILE, Row, parse, read},
    scanner::{Doubt, Scanner},
};

const AND: Joint = Joint::Connective(Connective::And);
const OR: Joint = Joint::Connective(Connective::Or);
const IMPLIES: Joint = Joint::Connective(Connective::Implies);
const IFF: Joint = Joint::Connective(Connective::Iff);
const UNTIL: Joint = Joint::Temporal;

/// The side to which the operators of one level group.
#[derive(PartialEq)]
enum Side {
    Left,
    Right,
}

/// Levels, from the tightest to the loosest. Unary operators bind tighter still in every tool.
struct Grammar(&'static [(Side, &'static [Joint])]);

const OURS: Grammar = Grammar(&[
    (Side::Right, &[UNTIL]),
    (Side::Left, &[AND]),
    (Side::Left, &[OR]),
    (Side::Right, &[IMPLIES]),
    (Side::Right, &[IFF]),
]);
/// That of `spin -f` too, but for parentheses that hold only `!`, `&&` and `||`.
const LTL2BA: Grammar = Grammar(&[
    (Side::Left, &[UNTIL]),
    (Side::Left, &[AND, OR, IMPLIES, IFF]),
]);
const SPOT: Grammar = Grammar(&[
    (Side::Right, &[UNTIL]),
    (Side::Left, &[AND]),
    (Side::Left, &[OR]),
    (Side::Right, &[IMPLIES, IFF]),
]);
const SLIM: Grammar = Grammar(&[(Side::Right, &[AND, OR])]);

/// About a formula of LTL that can be parsed.
pub(crate) fn grouping_warning(text: &str, names: &[String]) -> Option<Report> {
    let (_, rows) = read(&mut Scanner::new(NO_FILE, text), Logic::Ltl, names).ok()?;
    let written = Written {
        logic: Logic::Ltl,
        text,
        place: 0..text.len(),
        rows: &rows,
        names,
    };
    let doubt = written.doubt(&[
        ("from the left, as in Spin and LTL2BA,", LTL2BA),
        ("in Spot", SPOT),
    ])?;
    Some(doubt.warning(NO_FILE, text))
}

/// About the guard at this place of a never claim.
pub(super) fn guard_doubt(
    text: &str,
    place: Range<usize>,
    rows: &[Row],
    names: &[String],
) -> Option<Doubt> {
    let written = Written {
        logic: Logic::Boolean,
        text,
        place,
        rows,
        names,
    };
    written.doubt(&[("in SLIM", SLIM)])
}

/// A formula at one place of a text, with the rows whose grouping is in question.
struct Written<'a> {
    logic: Logic,
    text: &'a str,
    place: Range<usize>,
    rows: &'a [Row],
    names: &'a [String],
}

impl Written<'_> {
    fn doubt(&self, tools: &[(&str, Grammar)]) -> Option<Doubt> {
        let mut others = tools.iter().filter_map(|(tool, grammar)| {
            let place = self.first_changed_row(grammar)?;
            Some((place, format!("{tool} it is `{}`", self.spelled(grammar))))
        });
        let (place, first) = others.next()?;
        let readings = others.fold(first, |all, (_, reading)| format!("{all}\n{reading}"));
        Some(Doubt {
            code: "grouping",
            place,
            message: format!(
                "this is read as `{}`, but not by every tool",
                self.spelled(&OURS)
            ),
            hint: format!("{readings}\nwrite the parentheses that you mean"),
        })
    }

    /// None if the whole keeps its meaning, as `<> (p U q U r)` does though its row changes.
    fn first_changed_row(&self, grammar: &Grammar) -> Option<Range<usize>> {
        if self.keeps_its_meaning(grammar) {
            return None;
        }
        self.rows.iter().find_map(|row| {
            let alone = Written {
                place: row.operands[0].start..row.operands[row.joints.len()].end,
                rows: slice::from_ref(row),
                ..*self
            };
            (!alone.keeps_its_meaning(grammar)).then_some(alone.place)
        })
    }

    fn keeps_its_meaning(&self, grammar: &Grammar) -> bool {
        let theirs = self.spelled(grammar);
        let formula = |text| parse(self.logic, text, self.names).ok();
        theirs == self.spelled(&OURS)
            || formula(&self.text[self.place.clone()])
                .zip(formula(&theirs))
                .is_some_and(|(ours, theirs)| are_equivalent(ours, &theirs))
    }

    /// With the parentheses that a grammar implies.
    fn spelled(&self, grammar: &Grammar) -> String {
        let groups = self.rows.iter().flat_map(|row| grammar.groups(row));
        let marks = groups.flat_map(|group| [(group.start, '('), (group.end, ')')]);
        let (mut spelled, mut copied) = (String::new(), self.place.start);
        for (position, mark) in marks.sorted() {
            spelled.push_str(&self.text[copied..position]);
            spelled.push(mark);
            copied = position;
        }
        spelled + &self.text[copied..self.place.end]
    }
}

impl Grammar {
    fn binds_first(&self, left: Joint, right: Joint) -> bool {
        let tighter = self
            .0
            .iter()
            .find(|(_, joints)| joints.contains(&left) || joints.contains(&right));
        tighter.is_some_and(|(side, joints)| {
            joints.contains(&left) && (*side == Side::Left || !joints.contains(&right))
        })
    }

    /// What it puts in parentheses. A run of one associative operator needs none.
    fn groups(&self, row: &Row) -> Vec<Range<usize>> {
        // Each part is a place, with the operator that made it.
        let (mut parts, mut waiting, mut groups) = (Vec::new(), Vec::new(), Vec::new());
        for (index, operand) in row.operands.iter().enumerate() {
            parts.push((operand.clone(), None));
            let next = row.joints.get(index).copied();
            let is_due = |joint: &mut Joint| next.is_none_or(|next| self.binds_first(*joint, next));
            while let Some(joint) = waiting.pop_if(is_due) {
                let pair = parts.split_off(parts.len() - 2);
                parts.push((pair[0].0.start..pair[1].0.end, Some(joint)));
                let is_run = |inner| inner == joint && [AND, OR, IFF].contains(&joint);
                groups.extend(pair.into_iter().filter_map(|(place, inner)| {
                    inner.is_some_and(|inner| !is_run(inner)).then_some(place)
                }));
            }
            waiting.extend(next);
        }
        groups
    }
}
