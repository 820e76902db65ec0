//! Reads one quantifier.

use pest::iterators::Pair;

use super::grammar::Rule;
use crate::{
    Quantifier, QuantifierKind,
    fault::{Fault, Span},
};

pub(super) fn read(pair: Pair<Rule>, span: Span) -> Result<Quantifier, Fault> {
    let mut parts = pair.into_inner().peekable();
    let mut take = |rule| parts.next_if(|part| part.as_rule() == rule);
    let label = take(Rule::label).map_or("", |label| label.as_str()).into();
    let kinds = [
        Rule::non_existence,
        Rule::star,
        Rule::plus,
        Rule::any,
        Rule::bound,
    ];
    let first = kinds
        .into_iter()
        .find_map(&mut take)
        .expect("the grammar gives a quantifier one of these");
    let kind = match first.as_rule() {
        Rule::non_existence => QuantifierKind::NonExistence,
        Rule::star => QuantifierKind::Star,
        Rule::plus => QuantifierKind::Plus,
        Rule::any => QuantifierKind::Cardinality { min: 0, max: None },
        _ => {
            let min = bound(&first).ok_or_else(|| {
                Fault::new(
                    "infinite-lower-bound",
                    span,
                    "no finite process has infinitely many copies",
                )
                .hint("only the upper bound may be ∞")
            })?;
            let max = match take(Rule::comma) {
                Some(_) => take(Rule::bound).as_ref().and_then(bound),
                None => Some(min),
            };
            QuantifierKind::Cardinality { min, max }
        }
    };
    Ok(Quantifier { label, kind })
}

/// `None` is infinity. A number that overflows is past the limit on bounds, which refuses it later.
fn bound(pair: &Pair<Rule>) -> Option<i64> {
    (pair.as_str() != "∞").then(|| pair.as_str().parse().unwrap_or(i64::MAX))
}
