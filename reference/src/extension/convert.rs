//! Between terms and the syntax of `qlmntal-spec`.

use std::collections::{BTreeMap, BTreeSet};

use qlmntal_spec::{
    self as spec, AtomKind, Diagnostics, Item, LinkId, MembraneId, Name, Process, ProcessBuilder,
    QuantifierKind,
    tree::{Part, RuleTree},
};

use super::{
    Construct, anchor, flow, grid, guard::written_tests, hyperlink::Hyperlink, linked, scope,
};
use crate::{
    Budget, Exhausted, Form, Quantifier, Rule, Term,
    budget::{MAX_NESTING, MAX_SIZE},
};

impl Term {
    /// A process as a term. Links keep their names, and those without one are `_1`, `_2`, ...
    pub fn from_process(process: &Process, budget: &Budget) -> Result<Term, Exhausted> {
        if process.atoms().len() + process.membranes().len() + process.link_count() > MAX_SIZE {
            return Err(Exhausted);
        }
        let names = link_names(process);
        let mut contents = vec![Vec::new(); 1 + process.membranes().len()];
        for atom in process.atoms() {
            let links = atom.links.iter().map(|link| names[link].clone());
            let term = match atom.kind {
                AtomKind::Hyperlink => {
                    Construct::Hyperlink(Hyperlink::Named(atom.name.clone())).on(links)
                }
                AtomKind::Rule(timing, identity) => {
                    Construct::Rule(timing, identity.clone()).on(links)
                }
                _ => Form::Atom(atom.name.clone(), links.collect()).into(),
            };
            contents[atom.membrane.index()].push(term);
        }
        // A membrane comes after its parent, so going backwards finds its own membranes done.
        let mut inner = vec![Vec::new(); contents.len()];
        let mut gather = |id: MembraneId, inner: &mut [Vec<Term>]| {
            let atoms = contents[id.index()].drain(..);
            Term::parallel(atoms.chain(inner[id.index()].drain(..).rev()))
        };
        for membrane in Vec::from_iter(process.membranes()).into_iter().rev() {
            let contents = gather(membrane.id, &mut inner);
            let term = match membrane.history {
                Some(identity) => {
                    Construct::History(identity.clone()).with_form(Form::Membrane(None, contents))
                }
                None => Form::Membrane(membrane.name.cloned(), contents).into(),
            };
            inner[membrane.parent.index()].push(budget.admit(term)?);
        }
        budget.admit(gather(MembraneId::TOP, &mut inner))
    }

    /// A template as a term.
    pub fn from_template(template: &[Item], budget: &Budget) -> Result<Term, Exhausted> {
        Term::from_parts(&Vec::from_iter(template.iter().map(Part::from)), budget)
    }

    #[doc(hidden)]
    pub fn from_parts(parts: &[Part], budget: &Budget) -> Result<Term, Exhausted> {
        from_parts(parts, 0, budget)
    }

    /// The syntax of a part, without what it holds. `None` for a part that has none of its own, such as a
    /// test or an id atom, and for a quantifier.
    #[doc(hidden)]
    pub fn to_part(&self) -> Option<Part> {
        let links = || Vec::from_iter(self.links().into_iter().cloned());
        let Some(construct) = Construct::of(self) else {
            return match self.form() {
                Form::Atom(name, links) => Some(Part::Atom(name.clone(), links.clone())),
                Form::Membrane(name, _) => Some(Part::Membrane(name.clone(), Vec::new())),
                Form::Context(name) => Some(Part::Context(name.clone())),
                Form::Null | Form::Id(_) | Form::Parallel(_) | Form::Quantified(..) => None,
            };
        };
        Some(match construct.clone() {
            Construct::TypedContext(variable) => Part::TypedContext(variable, links()),
            Construct::Ports {
                context: name,
                has_bundle,
            }
            | Construct::LinkedContext {
                context: name,
                has_bundle,
            } => Part::LinkedContext {
                name,
                links: links(),
                has_bundle,
            },
            Construct::RuleContext(name) => Part::RuleContext(name),
            Construct::Stable => Part::Stable,
            Construct::Fusion(one, other) => Part::Fusion(one, other),
            Construct::Hyperlink(hyperlink) => Part::Hyperlink(hyperlink.name(), links().remove(0)),
            Construct::Rule(timing, identity) => Part::Rule(timing, identity),
            Construct::History(identity) => Part::History(identity, Vec::new()),
            Construct::Test(_)
            | Construct::Anchor(_)
            | Construct::Fused(..)
            | Construct::Anchored
            | Construct::Grid
            | Construct::Bindings(_) => return None,
        })
    }

    /// This term as a process.
    ///
    /// # Panics
    /// If it has a context, a quantifier or an id atom, or breaks the Link Condition.
    pub fn to_process(&self) -> Process {
        let mut builder = ProcessBuilder::default();
        build(self, MembraneId::TOP, &mut builder, &mut BTreeMap::new());
        builder.finish().expect("the Link Condition holds")
    }
}

impl Rule {
    /// A well-formed rule as a pair of terms, with its shorthands still in it. The tests of a
    /// guard become parts of the head. A rule alone knows no module, so its body gets the rules of none.
    pub fn from_spec(rule: &spec::Rule, budget: &Budget) -> Result<Rule, Exhausted> {
        let RuleTree {
            head, guard, body, ..
        } = rule.tree();
        let (head, body) = (
            Term::from_parts(head, budget)?,
            Term::from_parts(body, budget)?,
        );
        let ends = scope::ends([&head, &body]);
        let grids = grid::find(&ends);
        let mark =
            |inner: &Term, scope: &[Quantifier]| match grids.iter().any(|grid| grid.ends(scope)) {
                true => Some(Construct::Grid),
                false => anchor::is_anchored(inner, scope, &ends).then_some(Construct::Anchored),
            };
        let [head, body] = [&head, &body].map(|side| scope::marked(side, &[], &mark));
        Ok(Rule::new(
            flow::with_guard(&linked::with_ports(&head), guard, budget)?,
            body,
        ))
    }

    /// An expanded rule as one could write it. Each quantifier gets a plain label of its own,
    /// since unrolling can make the bounds of two equal (D3).
    ///
    /// # Panics
    /// If it has an id atom.
    pub fn to_spec(&self) -> Result<spec::Rule, Diagnostics> {
        let mut quantifiers = Vec::new();
        let head = to_parts(&self.head, &mut quantifiers);
        let body = to_parts(&self.body, &mut quantifiers);
        let tests = written_tests(&self.head).into_iter();
        let guard = tests.map(|test| test.condition.clone()).collect();
        RuleTree::new(head, guard, body).check()
    }
}

/// A name of its own for each link. The free links choose first.
fn link_names(process: &Process) -> BTreeMap<LinkId, Name> {
    let mut ends = BTreeMap::<LinkId, u8>::new();
    for link in process.atoms().flat_map(|atom| atom.links) {
        *ends.entry(*link).or_default() += 1;
    }
    let mut links = Vec::from_iter(ends);
    links.sort_by_key(|&(link, ends)| (ends, process.link_name(link).is_none()));
    let mut taken = BTreeSet::new();
    let mut numbered = (1..).map(|number| Name::from(format!("_{number}")));
    let mut name = |link| {
        let written = process.link_name(link).cloned().into_iter();
        let mut names = written.chain(&mut numbered);
        let name = names.find(|name| taken.insert(name.clone()));
        name.expect("the numbered names never end")
    };
    links.iter().map(|&(link, _)| (link, name(link))).collect()
}

#[deny(clippy::wildcard_enum_match_arm)]
fn from_parts(parts: &[Part], depth: usize, budget: &Budget) -> Result<Term, Exhausted> {
    if depth > MAX_NESTING || parts.len() > MAX_SIZE {
        return Err(Exhausted);
    }
    let inner = |parts| from_parts(parts, depth + 1, budget);
    let terms = parts.iter().map(|part| {
        let leaf = |construct: Construct| construct.on(part.links().to_vec());
        Ok(match part {
            Part::Atom(name, links) => Form::Atom(name.clone(), links.clone()).into(),
            Part::Membrane(name, t) => Form::Membrane(name.clone(), inner(t)?).into(),
            Part::Context(name) => Form::Context(name.clone()).into(),
            Part::Quantified(q, t) => {
                Form::Quantified(Quantifier::new(q.label.clone(), q.kind), inner(t)?).into()
            }
            Part::TypedContext(variable, _) => leaf(Construct::TypedContext(variable.clone())),
            &Part::LinkedContext {
                ref name,
                has_bundle,
                ..
            } => leaf(Construct::LinkedContext {
                context: name.clone(),
                has_bundle,
            }),
            Part::RuleContext(name) => leaf(Construct::RuleContext(name.clone())),
            Part::Stable => leaf(Construct::Stable),
            Part::Fusion(one, other) => leaf(Construct::Fusion(one.clone(), other.clone())),
            Part::Hyperlink(name, _) => leaf(Construct::Hyperlink(Hyperlink::Named(name.clone()))),
            Part::Rule(timing, identity) => leaf(Construct::Rule(*timing, identity.clone())),
            Part::History(identity, t) => {
                Construct::History(identity.clone()).with_form(Form::Membrane(None, inner(t)?))
            }
            _ => qlmntal_spec::tree::unknown(),
        })
    });
    budget.admit(itertools::process_results(terms, |terms| {
        Term::parallel(terms)
    })?)
}

fn to_parts(term: &Term, quantifiers: &mut Vec<Quantifier>) -> Vec<Part> {
    let listed = linked::ports(term);
    let part = |part: &Term| match (part.form(), Construct::of(part)) {
        (_, Some(Construct::Test(_))) => None,
        (Form::Context(p), _) if listed.iter().any(|ports| ports.context == p) => None,
        (Form::Membrane(name, t), _) => {
            Some(Part::Membrane(name.clone(), to_parts(t, quantifiers)))
        }
        (Form::Quantified(q, t), _) => {
            let number = quantifiers.iter().take_while(|known| *known != q).count();
            if number == quantifiers.len() {
                quantifiers.push(q.clone());
            }
            let label = format!("Q{number}").into();
            let kind = q
                .bounds()
                .map_or(q.kind, |now| QuantifierKind::Cardinality {
                    min: now.min,
                    max: now.max,
                });
            Some(Part::Quantified(
                spec::Quantifier { label, kind },
                to_parts(t, quantifiers),
            ))
        }
        _ => part
            .to_part()
            .or_else(|| panic!("{part:?} cannot be written in a rule")),
    };
    term.parts().into_iter().filter_map(part).collect()
}

fn build<'a>(
    term: &'a Term,
    place: MembraneId,
    builder: &mut ProcessBuilder,
    ids: &mut BTreeMap<&'a Name, LinkId>,
) {
    for part in term.parts() {
        let mut id = |x: &'a Name| {
            *ids.entry(x)
                .or_insert_with(|| builder.link(Some(x.clone())))
        };
        match (part.form(), Construct::of(part)) {
            (Form::Atom(name, links), None) => {
                let links = Vec::from_iter(links.iter().map(id));
                builder.atom(place, name.clone(), links);
            }
            (Form::Atom(_, links), Some(Construct::Hyperlink(hyperlink))) => {
                let link = id(&links[0]);
                builder.hyperlink(place, hyperlink.name(), link);
            }
            (_, Some(Construct::Rule(timing, identity))) => {
                builder.rule(place, *timing, identity.clone())
            }
            (Form::Membrane(_, contents), Some(Construct::History(identity))) => {
                build(
                    contents,
                    builder.history(place, identity.clone()),
                    builder,
                    ids,
                );
            }
            (Form::Membrane(name, contents), _) => {
                build(
                    contents,
                    builder.membrane(place, name.clone()),
                    builder,
                    ids,
                );
            }
            other => panic!("{other:?} is not part of a process"),
        }
    }
}
