//! Why a head does not match: the first demand, in reading order, that the process cannot meet.

use qlmntal_reference::{
    Budget, Exhausted, Form, Term,
    extension::{Construct, guard::without_tests, held::is_held},
    fits, matches, simp,
};

pub(super) enum Gap {
    /// A part has no partner, once the parts before it have theirs.
    NoPartner {
        part: Term,
        /// The membrane of the head that it stands in.
        membrane: Option<Term>,
        /// Whether it has none even when it is the only demand.
        is_absent: bool,
    },
    /// What hangs on the links of this variable's typed context is no value.
    NoValue(String),
    /// A membrane has no context, and every partner for it holds more than it lists.
    LeftOver(Term),
    /// The head would match if no membrane held rules.
    HoldsRules,
    /// Two links of the head lie on one link, and no context can hold their connector (D2).
    Joined,
}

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
        let bare = without_rules(process);
        if bare.size() < process.size() {
            return Ok(Self::find(head, &bare, budget)?.or(Some(Self::HoldsRules)));
        }
        let head = simp(head);
        let parts = (1..=head.size()).map(|parts| (parts, 0));
        let membranes = (1..=head.size()).map(|exact| (usize::MAX, exact));
        for (parts, exact) in parts.chain(membranes) {
            budget.spend(8 * head.size())?;
            let mut demands = Demands {
                parts,
                exact,
                path: Vec::new(),
                last: Vec::new(),
            };
            if fits(&demands.of(&head), process, budget)? {
                continue;
            }
            let (part, around) = demands.last.split_last().ok_or(Exhausted)?;
            if exact > 0 {
                return Ok(Some(Self::LeftOver(part.clone())));
            }
            if let Some(Construct::TypedContext(variable)) = Construct::of(part) {
                return Ok(Some(Self::NoValue(variable.to_string())));
            }
            let alone = demands
                .last
                .iter()
                .rfold(Form::Null.into(), |inner, outer| opened(outer, inner));
            return Ok(Some(Self::NoPartner {
                part: part.clone(),
                membrane: around.last().cloned(),
                is_absent: !fits(&alone, process, budget)?,
            }));
        }
        Ok(Some(Self::Joined))
    }
}

fn without_rules(term: &Term) -> Term {
    match is_held(term) {
        true => Form::Null.into(),
        false => term.map(without_rules),
    }
}

/// A membrane with other contents and room for more. Anything else stays as it is.
fn opened(part: &Term, contents: Term) -> Term {
    let rest = Term::from(Form::Context("rest".into()));
    part.map(|_| Term::parallel([contents.clone(), rest.clone()]))
}

/// Weakens a head to its first few demands.
struct Demands {
    /// How many more atoms and membranes to keep.
    parts: usize,
    /// How many more membranes without a context to leave without one.
    exact: usize,
    /// The membranes around the part at hand, and that part.
    path: Vec<Term>,
    /// The path of the last demand that was kept.
    last: Vec<Term>,
}

impl Demands {
    fn of(&mut self, term: &Term) -> Term {
        let mut parts = term.parts();
        parts.retain(|part| !matches!(part.form(), Form::Context(_)));
        // Id atoms always have partners, so they go first and take no blame. A typed context goes
        // after the atom that it hangs on.
        parts.sort_by_key(|part| match Construct::of(part) {
            Some(Construct::Anchor(_)) => 0,
            Some(_) => 2,
            None => u8::from(!part.any(&mut |term| matches!(term.form(), Form::Id(_)))),
        });
        Term::parallel(parts.into_iter().filter_map(|part| self.part(part)))
    }

    fn part(&mut self, part: &Term) -> Option<Term> {
        self.parts = self.parts.checked_sub(1)?;
        self.path.push(part.clone());
        if self.parts == 0 {
            self.last = self.path.clone();
        }
        let mut kept = part.clone();
        if let Form::Membrane(_, all) = part.form() {
            let contents = self.of(all);
            let has_context = all
                .parts()
                .iter()
                .any(|part| matches!(part.form(), Form::Context(_)));
            if self.exact > 0 && !has_context {
                self.exact -= 1;
                self.last = self.path.clone();
                kept = part.map(|_| contents.clone());
            } else {
                kept = opened(part, contents);
            }
        }
        self.path.pop();
        Some(kept)
    }
}
