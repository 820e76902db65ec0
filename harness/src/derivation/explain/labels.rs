//! (EQ) can give two quantifiers with one label the same bounds. Their text would then read as one (D3).

use itertools::Itertools;
use qlmntal_reference::{Form, Quantifier, Term};
use qlmntal_spec::Name;

use super::account::Unrolling;
use crate::derivation::trace::notation;

/// Gives one of each such pair another label, in all lines.
pub(super) fn keep_apart(chain: &mut [Unrolling]) {
    while let Some(old) = chain.iter().find_map(look_alike) {
        let is_free =
            |label: &Name| (chain.iter().flat_map(quantifiers)).all(|q| q.label != *label);
        let mut labels = (1..).map(|number| format!("K{number}").into());
        let label = labels.find(is_free).expect("the numbers never end");
        let new = |q: &Quantifier| {
            let mut q = q.clone();
            if (&q.label, q.kind) == (&old.label, old.kind) {
                q.label.clone_from(&label);
            }
            q
        };
        for line in &mut *chain {
            line.quantifier = new(&line.quantifier);
            line.rule.head = relabelled(&line.rule.head, &new);
            line.rule.body = relabelled(&line.rule.body, &new);
        }
    }
}

fn quantifiers(line: &Unrolling) -> Vec<&Quantifier> {
    let mut found = Vec::new();
    for side in [&line.rule.head, &line.rule.body] {
        side.any(&mut |part| {
            if let Form::Quantified(q, _) = part.form() {
                found.push(q);
            }
            false
        });
    }
    found
}

fn look_alike(line: &Unrolling) -> Option<Quantifier> {
    let distinct = (quantifiers(line).into_iter()).unique_by(|q| (&q.label, q.kind, q.copies));
    distinct
        .duplicates_by(|q| notation::quantifier(q))
        .next()
        .cloned()
}

fn relabelled(term: &Term, new: &dyn Fn(&Quantifier) -> Quantifier) -> Term {
    match term.form() {
        Form::Quantified(q, inner) => Form::Quantified(new(q), relabelled(inner, new)).into(),
        _ => term.map(|part| relabelled(part, new)),
    }
}
