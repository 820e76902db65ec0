//! Notes for those who may have expected another answer.

use qlmntal_spec::Rule;

use super::output;
use crate::io::words::rule_label;

pub(super) fn leftover_arithmetic() {
    output::note(
        "note: a final state has an operation on numbers, which only a guard computes; --arithmetic computes it anywhere",
    );
}

/// `rule` is one that took a step which SLIM would not take, if any did.
pub(super) fn beyond_slim(rules: &[Rule], rule: Option<usize>) {
    if let Some(rule) = rule {
        output::note(format_args!(
            "note: {} took a step that SLIM would not take, in which a link of the head ends inside its own membrane; --like-slim gives SLIM's answer",
            rule_label(rules, rule)
        ));
    }
}
