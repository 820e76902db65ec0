//! Fig. 11.

use qlmntal_spec::Reading;

use crate::{Form, Term, hook};

/// `cxt({T,$γ})` for a head `T`: its membranes and contexts, with an id atom beside each context.
pub fn cxt(head: &Term, reading: Reading) -> Term {
    let contents = of(&head.with_global_context(), &mut MembraneIds::new(reading));
    Form::Membrane(None, hook::of([head]).identified(contents, head)).into()
}

fn of(term: &Term, ids: &mut MembraneIds) -> Term {
    match term.form() {
        Form::Null => term.clone(),
        Form::Atom(..) | Form::Id(_) => Form::Null.into(),
        Form::Membrane(name, t) => {
            let t = of(t, ids);
            Form::Membrane(name.clone(), ids.mark(t)).into()
        }
        Form::Quantified(..) => Form::Null.into(),
        Form::Parallel(ts) => Term::parallel(ts.iter().map(|t| of(t, ids))),
        Form::Context(p) => Term::parallel([term.clone(), Form::Id(p.clone()).into()]),
    }
}

/// The id atoms `m'1^id`, `m'2^id`, ... that the repaired reading adds (D5). `cxt` and `neg` meet
/// the membranes of a head in the same order, so they number them alike.
pub(crate) struct MembraneIds {
    reading: Reading,
    last: usize,
}

impl MembraneIds {
    pub(crate) fn new(reading: Reading) -> Self {
        Self { reading, last: 0 }
    }

    /// The contents of the next membrane, with its id atom if the reading gives it one.
    pub(crate) fn mark(&mut self, contents: Term) -> Term {
        match self.reading {
            Reading::Printed => contents,
            Reading::Repaired => {
                self.last += 1;
                Term::parallel([contents, Form::Id(format!("m'{}", self.last).into()).into()])
            }
        }
    }
}
