//! Why a head does not match, in the words of the search for [causes](cause).

use qlmntal_reference::{
    Budget, Exhausted, Form, Term,
    extension::{Construct, guard::without_tests, held::is_stable_mark},
    fits, matches, simp,
};
use qlmntal_spec::tree::Part;

use crate::derivation::{
    cause,
    setting::{is_list, without},
    trace::notation::written_parts,
};

/// Every part has a partner, so D2 is to blame.
const JOINED: &str = "two links would have to be the two ends of one, and no context on the way between them can hold the connector.";

const UNSTABLE: &str =
    "a membrane that `}/` needs to be stable is not: a rule applies in it or below.";

/// A sentence, if one was found.
pub(super) struct Gap(pub(super) Option<String>);

impl Gap {
    /// `None` if the head matches, whatever its tests say.
    pub(super) fn find(
        head: &Term,
        process: &Term,
        budget: &Budget,
    ) -> Result<Option<Self>, Exhausted> {
        let head = &without_tests(head);
        if matches(head, process, budget, &mut |_| Ok(true))? {
            return Ok(None);
        }
        let is_any_membrane = without(head, is_stable_mark);
        if matches(&is_any_membrane, process, budget, &mut |_| Ok(true))? {
            return Ok(Some(Self(Some(UNSTABLE.into()))));
        }
        if fits(head, process, budget)? && !simp(head).any(&mut is_list) {
            return Ok(Some(Self(Some(JOINED.into()))));
        }
        let is_neg = head.any(&mut is_id);
        let (head, process) = (demands(&simp(head)), writable(process).to_process());
        Ok(Some(Self(cause::unmatched(head, process, is_neg))))
    }
}

fn is_id(part: &Term) -> bool {
    matches!(part.form(), Form::Id(_)) || matches!(Construct::of(part), Some(Construct::Anchor(_)))
}

/// With an atom for each id atom. `}/` is left out, since no rule is at hand to judge it.
fn writable(term: &Term) -> Term {
    match (term.form(), Construct::of(term)) {
        (Form::Id(name), _) => Form::Atom(format!("{name}^id").into(), Vec::new()).into(),
        (Form::Atom(_, links), Some(Construct::Anchor(name))) => {
            Form::Atom(format!("{name}^id").into(), links.clone()).into()
        }
        (Form::Context(name), _) => Form::Context(name.replace(['^', 'γ'], "_").into()).into(),
        (_, Some(Construct::Stable)) => Form::Null.into(),
        _ => term.map(writable),
    }
}

fn demands(head: &Term) -> Vec<Part> {
    let mut parts = written_parts(head);
    // Id atoms always have partners, so they go first and take no blame.
    parts.sort_by_key(|part| !part.any(&mut is_id));
    let demand = |part: &Term| match (writable(part).to_part()?, part.form()) {
        (Part::Membrane(name, _), Form::Membrane(_, inner)) => {
            Some(Part::Membrane(name, demands(inner)))
        }
        (other, _) => Some(other),
    };
    parts.into_iter().filter_map(demand).collect()
}
