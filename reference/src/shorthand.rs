//! Table 2: `<*>` and `<+>`. The shorthands of Table 1 are spelt out by the parser.

use qlmntal_spec::{Name, QuantifierKind};

use crate::{
    Budget, Exhausted, Form, Quantifier, Rule, Sort, Term,
    fresh::{Fresh, Renaming},
    hook,
};

/// The rule with `l<*>T` replaced by `l'<0,∞>T, l'<^>T'`, and `l<+>T` by `l'<1,∞>T, l'<^>T'`.
///
/// The body goes without the `l'<^>T'`, which plays no role there (Section 4).
pub fn expand(rule: &Rule, budget: &Budget) -> Result<Rule, Exhausted> {
    let mut fresh = rule.fresh.clone();
    let mut empty_label = Name::from("L");
    if fresh.is_taken(&empty_label) {
        empty_label = fresh.name(Sort::Label, "");
    }
    let mut expansion = Expansion {
        head: &rule.head,
        fresh,
        empty_label,
        renamings: Vec::new(),
        in_head: true,
        budget,
    };
    let head = expansion.term(&rule.head, 0)?;
    expansion.in_head = false;
    let body = expansion.term(&rule.body, 0)?;
    Ok(Rule::new(head, body))
}

struct Expansion<'a> {
    head: &'a Term,
    fresh: Fresh,
    /// Stands in for the empty label, which cannot carry a prime.
    empty_label: Name,
    /// All occurrences of one quantifier share a renaming (D4). A name has only one quantifier
    /// around it at each depth, so one renaming per depth will do.
    renamings: Vec<Renaming>,
    in_head: bool,
    budget: &'a Budget,
}

impl Expansion<'_> {
    fn term(&mut self, term: &Term, depth: usize) -> Result<Term, Exhausted> {
        let expanded = match term.form() {
            Form::Parallel(terms) => {
                let terms = terms.iter().map(|term| self.term(term, depth));
                itertools::process_results(terms, |terms| Term::parallel(terms))?
            }
            Form::Membrane(name, t) => Form::Membrane(name.clone(), self.term(t, depth)?).into(),
            Form::Quantified(q, t) => {
                let t = self.term(t, depth + 1)?;
                match q.kind {
                    QuantifierKind::Star => self.universal(term, q, 0, t, depth)?,
                    QuantifierKind::Plus => self.universal(term, q, 1, t, depth)?,
                    _ => term.with_form(Form::Quantified(q.clone(), t)),
                }
            }
            _ => term.clone(),
        };
        self.budget.admit(expanded)
    }

    fn universal(
        &mut self,
        written: &Term,
        q: &Quantifier,
        min: i64,
        t: Term,
        depth: usize,
    ) -> Result<Term, Exhausted> {
        let primed = |kind, t| {
            let l = if q.label.is_empty() {
                &self.empty_label
            } else {
                &q.label
            };
            Form::Quantified(Quantifier::new(format!("{l}'").into(), kind), t)
        };
        let cardinality = written.with_form(primed(
            QuantifierKind::Cardinality { min, max: None },
            t.clone(),
        ));
        if !self.in_head {
            return Ok(cardinality);
        }
        self.budget.spend(t.size() * self.fresh.cost())?;
        for depth in self.renamings.len()..=depth {
            let kept = hook::of([self.head]).kept(self.head, &|scope| scope.len() <= depth);
            self.renamings.push(kept);
        }
        let renamed = t.rename_all(&mut |space, old| match space.sort() {
            Sort::Label => old.clone(),
            _ => self
                .fresh
                .consistently(&mut self.renamings[depth], space, old),
        });
        let negation = primed(QuantifierKind::NonExistence, renamed);
        Ok(Term::parallel([cardinality, negation.into()]))
    }
}
