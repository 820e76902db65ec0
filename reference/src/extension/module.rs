//! Modules: an atom `m.f` brings the rules of `m` to the place where it is written.

use qlmntal_spec as spec;

use super::{Construct, held};
use crate::{Form, Term};

fn calls(atom: &str, module: &spec::tree::Module) -> bool {
    atom.split_once('.')
        .is_some_and(|(name, _)| name == &*module.name)
}

/// Whether a rule is in a module that the top level of the initial process calls.
pub(super) fn is_called_at_top(rule: &spec::Rule) -> bool {
    rule.module()
        .is_some_and(|module| module.top_level.iter().any(|atom| calls(atom, module)))
}

/// An initial process or a body, with the tokens of a module beside the atoms that call it: in the same
/// membrane, and under the same quantifiers.
pub(super) fn supplied(term: &Term, rules: &[spec::Rule]) -> Term {
    if rules.iter().all(|rule| rule.module().is_none()) {
        return term.clone();
    }
    let mut parts = Vec::new();
    for part in term.parts() {
        parts.push(match Construct::of(part) {
            Some(Construct::History(_)) => part.clone(),
            _ => part.map(|inner| supplied(inner, rules)),
        });
    }
    for part in term.parts() {
        let Form::Atom(atom, _) = part.form() else {
            continue;
        };
        let called = rules
            .iter()
            .filter(|rule| rule.module().is_some_and(|module| calls(atom, module)));
        for token in called.filter_map(held::token_of) {
            if !parts.contains(&token) {
                parts.push(token);
            }
        }
    }
    Term::parallel(parts)
}
