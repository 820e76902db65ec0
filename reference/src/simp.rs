//! Fig. 10.

use crate::{Form, Term};

/// `simp(T)`: the template without its quantified parts.
pub fn simp(term: &Term) -> Term {
    match term.form() {
        Form::Null => term.clone(),
        Form::Atom(..) | Form::Id(_) => term.clone(),
        Form::Membrane(name, t) => Form::Membrane(name.clone(), simp(t)).into(),
        Form::Quantified(..) => Form::Null.into(),
        Form::Parallel(ts) => Term::parallel(ts.iter().map(simp)),
        Form::Context(_) => term.clone(),
    }
}
