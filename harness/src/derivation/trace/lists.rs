//! The lists of conditions in a case, whose items are about different quantifiers or tests.

use super::{Report, written::QuantifierText};
use crate::io::yaml::Place;

/// An item of a list, judged once for each quantifier that it can be about.
pub(super) struct Item<'a> {
    pub(super) place: Place<'a>,
    pub(super) named: Option<&'a QuantifierText>,
    pub(super) has_verdict: bool,
    /// By the number of the quantifier.
    pub(super) verdicts: Vec<(usize, Report)>,
}

/// Gives as many items as possible a quantifier of their own that they are right about. Returns the
/// quantifiers that get a verdict in that way.
pub(super) fn judge(
    report: &mut Report,
    condition: &str,
    kind: &str,
    items: &[Item<'_>],
) -> Vec<usize> {
    let repeats = |at: usize| {
        let named = |item: &Item<'_>| item.named.map(|text| text.value.clone());
        items[at].named.is_some()
            && items[..at]
                .iter()
                .any(|item| named(item) == named(&items[at]))
    };
    let mut order = Vec::from_iter((0..items.len()).filter(|&at| !repeats(at)));
    order.sort_by_key(|&at| items[at].verdicts.len());
    let mut owners = Vec::new();
    order.retain(|&at| !seat(at, items, &mut owners, &mut Vec::new()));
    for (at, item) in items.iter().enumerate() {
        let best = |allowed: &dyn Fn(usize) -> bool| {
            let verdicts = item.verdicts.iter().filter(|(q, _)| allowed(*q));
            verdicts
                .map(|(_, verdict)| verdict)
                .min_by_key(|verdict| verdict.slips.len())
        };
        let Some(mut verdict) = best(&|_| true) else {
            continue;
        };
        if verdict.slips.is_empty() && order.contains(&at) {
            match best(&|q| owners.iter().all(|&(taken, _)| taken != q)) {
                Some(left_over) => verdict = left_over,
                None => {
                    let correction =
                        format!("the other items cover every {kind} that it can be about");
                    report.claim(
                        item.place,
                        condition,
                        "that there is one more",
                        Some(correction),
                    );
                }
            }
        }
        report.add(verdict.clone());
    }
    owners.retain(|&(_, item)| items[item].has_verdict);
    owners.into_iter().map(|(q, _)| q).collect()
}

/// Finds an item a quantifier, if need be by moving the item that owns it to another.
fn seat(
    item: usize,
    items: &[Item<'_>],
    owners: &mut Vec<(usize, usize)>,
    tried: &mut Vec<usize>,
) -> bool {
    for (q, verdict) in &items[item].verdicts {
        if !verdict.slips.is_empty() || tried.contains(q) {
            continue;
        }
        tried.push(*q);
        match owners.iter().position(|(taken, _)| taken == q) {
            None => owners.push((*q, item)),
            Some(at) if seat(owners[at].1, items, owners, tried) => owners[at].1 = item,
            Some(_) => continue,
        }
        return true;
    }
    false
}
