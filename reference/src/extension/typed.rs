//! Typed contexts: the values that one can match.

use std::{collections::BTreeSet, ops::RangeInclusive};

use itertools::Itertools;
use qlmntal_spec::Name;

use super::{Choices, Construct, Value, guard};
use crate::{
    Budget, Exhausted, Form, Match, Term,
    matching::Paired,
    pairing::{Done, Pairing},
};

/// The variable and the links, if this is a typed context.
pub(super) fn as_context(part: &Term) -> Option<(&Name, &[Name])> {
    match (part.form(), Construct::of(part)?) {
        (Form::Atom(_, links), Construct::TypedContext(variable)) => Some((variable, links)),
        _ => None,
    }
}

/// Like [`Match::join`], but on a link of a typed context the connector is its value.
pub(super) fn join(
    matched: &Match,
    y: &Name,
    image: &Name,
    paired: &Paired<'_>,
) -> Result<Option<Match>, Exhausted> {
    if !paired
        .simple
        .any(&mut |part| as_context(part).is_some_and(|(_, links)| links.contains(y)))
    {
        return matched.join(y, image, paired);
    }
    let (parted, _) = matched.parted(y, image);
    Ok((paired.absorbed_size(&parted)? == paired.process.size()).then_some(parted))
}

/// A value has any number of atoms. With two links it may be a bare connector, which is no part of a
/// settled process.
pub(super) fn partners(parts: &[&Term]) -> RangeInclusive<usize> {
    let contexts = || parts.iter().filter_map(|part| as_context(part));
    let wires = contexts().filter(|(_, links)| links.len() == 2).count();
    parts.len() - wires..=contexts().next().map_or(parts.len(), |_| usize::MAX)
}

/// Moves each typed context among the parts of one membrane behind those that it hangs on.
pub(super) fn arrange(parts: &mut Vec<&Term>, budget: &Budget) -> Result<(), Exhausted> {
    let contexts = Vec::from_iter(parts.extract_if(.., |part| as_context(part).is_some()));
    for context in contexts {
        let links = context.links();
        budget.spend(links.len() * parts.iter().map(|part| part.size()).sum::<usize>() / 2)?;
        let holds_a_port = |part: &&Term| links.iter().any(|link| part.has_link(link));
        let last = parts.iter().rposition(holds_a_port);
        parts.insert(last.map_or(0, |last| last + 1), context);
    }
    Ok(())
}

impl<'a> Pairing<'a> {
    /// Gives a typed context each value that lies among the offered parts and passes the tests that
    /// it makes ready, and passes on the parts that are left over.
    pub(super) fn value(
        &mut self,
        (variable, links): (&'a Name, &'a [Name]),
        offered: &[&'a Term],
        then: &mut dyn FnMut(&mut Self, &[&'a Term]) -> Done,
    ) -> Done {
        let budget = self.budget;
        budget.spend(8 + links.len() * self.links.len() / 4)?;
        let image = |x| Some(self.links.iter().find(|(old, _)| *old == x)?.1);
        let known = Vec::from_iter(links.iter().map(image));
        let mut take = |images: &[&'a Name], value: Value, others: &[&'a Term]| {
            self.ports(links.iter().zip(images.iter().copied()), &mut |pairing| {
                let Choices { tests, values, .. } = &mut pairing.foreign;
                let mark = values.len();
                values.push((variable.clone(), value.clone()));
                let done = guard::run_ready(tests, values, Some(mark), budget)?
                    && budget.choosing(|| then(pairing, others))?;
                pairing.foreign.values.truncate(mark);
                Ok(done)
            })
        };
        // A connector can stand only where its link passes, so one of its ends is in this membrane.
        if let [Some(image), _] | [_, Some(image)] = known[..]
            && take(&[image, image], Value::wire(), offered)?
        {
            return Ok(true);
        }
        // A link that leads out of this membrane may not lie on a link of the process yet.
        let choices = |image: &Option<&'a Name>| match image {
            Some(image) => vec![*image],
            None => {
                let atoms = offered.iter().filter(|part| is_atom(part));
                Vec::from_iter(BTreeSet::from_iter(atoms.flat_map(|atom| atom.links())))
            }
        };
        for images in known.iter().map(choices).multi_cartesian_product() {
            if let Some((graph, others)) = graph_behind(&images, offered, budget)?
                && take(&images, Value::new(&graph, &images), &others)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

fn is_atom(part: &Term) -> bool {
    matches!(part.form(), Form::Atom(..)) && part.as_connector().is_none()
}

/// The connected graph of offered atoms whose free links are just `ports`, and the other parts.
fn graph_behind<'a>(
    ports: &[&'a Name],
    offered: &[&'a Term],
    budget: &Budget,
) -> Result<Option<(Term, Vec<&'a Term>)>, Exhausted> {
    let (mut atoms, mut others) = (Vec::new(), offered.to_vec());
    let mut links = Vec::from_iter(ports.first().copied());
    while let Some(link) = links.pop() {
        budget.spend(8 + ports.len() + others.len())?;
        let is_behind = |part: &&Term| is_atom(part) && part.has_link(link);
        if let Some(index) = others.iter().position(is_behind) {
            let atom = others.remove(index);
            links.extend(atom.links().into_iter().filter(|x| !ports.contains(x)));
            atoms.push(atom.clone());
        }
    }
    let graph = budget.admit(Term::parallel(atoms))?;
    let is_value = graph
        .free_links()
        .into_iter()
        .eq(ports.iter().copied().sorted());
    Ok(is_value.then_some((graph, others)))
}
