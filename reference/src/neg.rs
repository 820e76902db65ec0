//! Fig. 12.

use qlmntal_spec::{Name, QuantifierKind, Reading};

use crate::{Form, Term, cxt::MembraneIds, hook};

/// `neg(l,{T,$γ})` for a head `T`: what stands under `l<^>`, each part in its own membrane.
pub fn neg(l: &Name, head: &Term, reading: Reading) -> Term {
    let contents = of(
        l,
        &head.with_global_context(),
        &mut MembraneIds::new(reading),
    );
    Form::Membrane(None, hook::of([head]).identified(contents, head)).into()
}

fn of(l: &Name, term: &Term, ids: &mut MembraneIds) -> Term {
    match term.form() {
        Form::Null => term.clone(),
        Form::Atom(..) | Form::Id(_) => Form::Null.into(),
        Form::Membrane(name, t) => {
            let t = of(l, t, ids);
            Form::Membrane(name.clone(), ids.mark(t)).into()
        }
        Form::Quantified(q, t) if q.kind == QuantifierKind::NonExistence && q.label == *l => {
            t.clone()
        }
        Form::Quantified(..) => Form::Null.into(),
        Form::Parallel(ts) => Term::parallel(ts.iter().map(|t| of(l, t, ids))),
        Form::Context(p) => Term::parallel([
            Form::Context(format!("{p}^ct").into()).into(),
            Form::Id(p.clone()).into(),
        ]),
    }
}
