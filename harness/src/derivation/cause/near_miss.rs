//! What to say of an atom or membrane of a head that finds no partner.

use itertools::Itertools;
use qlmntal_spec::{Name, tree::Part};

use super::{
    Inquiry, Unanswered, Words,
    weaken::{property_text, room},
};
use crate::{
    io::words::count,
    model::nodes::{Node, Nodes},
};

/// How many names are tried in the place of each membrane's own.
const MAX_NAMES: usize = 8;

impl Inquiry<'_> {
    /// `before` is a match of the parts before it.
    pub(super) fn missing(
        &mut self,
        part: &Part,
        around: &[Part],
        before: Vec<usize>,
    ) -> Result<Words, Unanswered> {
        let path = Vec::from_iter(around.iter().chain([part]).cloned());
        let subject = match around.last().filter(|_| !self.is_brief) {
            Some(membrane) => format!("`{}` in `{membrane}`", alone(part)),
            None => format!("`{}`", alone(part)),
        };
        if self.ask(&nest(&path))?.is_some() {
            let sentence = format!("{subject} finds no partner that goes with the parts before it");
            return Ok((self.with_example(sentence, &before), before));
        }
        if self.is_brief {
            return Ok((format!("{subject} finds no partner."), Vec::new()));
        }
        let nodes = Nodes::of(&self.snapshot.process);
        let hint = match self.other_name(&path, &nodes)? {
            Some(hint) => Some(hint),
            None => self.elsewhere(part, &nodes),
        };
        let (hint, nodes) = hint.map_or(Default::default(), |(hint, nodes)| {
            (format!(" {hint}"), nodes)
        });
        Ok((format!("{subject} finds no partner.{hint}"), nodes))
    }

    /// Would the path match, if one of its membranes had another name?
    fn other_name(
        &mut self,
        path: &[Part],
        nodes: &Nodes<'_>,
    ) -> Result<Option<Words>, Unanswered> {
        let names = nodes.all[1..]
            .iter()
            .filter(|node| node.is_membrane && node.is_in_paper())
            .map(|node| node.name);
        let names = Vec::from_iter(names.unique().take(MAX_NAMES));
        for (level, item) in path.iter().enumerate() {
            let Part::Membrane(own, contents) = item else {
                continue;
            };
            for &name in names.iter().filter(|&&name| name != own.as_ref()) {
                let mut path = path.to_vec();
                path[level] = Part::Membrane(name.cloned(), contents.clone());
                // The rest of what the membrane holds tells which name was meant.
                let first = contents
                    .iter()
                    .find(|item| matches!(item, Part::Atom(..)))
                    .filter(|_| level + 1 == path.len());
                path.extend(first.cloned());
                if let Some(found) = self.ask(&nest(&path))? {
                    let membrane = found[level].node;
                    let has = name.map_or("no name".into(), |name| format!("the name `{name}`"));
                    let wants = own
                        .as_ref()
                        .map_or("none".into(), |name| format!("`{name}`"));
                    let text = self.snapshot.excerpt(&[membrane]);
                    return Ok(Some((
                        format!("`{text}` has {has}, and the head writes {wants}."),
                        vec![membrane],
                    )));
                }
            }
        }
        Ok(None)
    }

    /// Is there one with another number of links, or in another place?
    fn elsewhere(&self, part: &Part, nodes: &Nodes<'_>) -> Option<Words> {
        let (name, arity) = match part {
            Part::Atom(name, links) => (Some(name), Some(links.len())),
            Part::Membrane(name, _) => (name.as_ref(), None),
            _ => return None,
        };
        let is_namesake = |node: &Node<'_>| {
            node.is_in_paper() && node.name == name && node.is_membrane == arity.is_none()
        };
        let namesakes = (1..nodes.all.len()).filter(|&node| is_namesake(&nodes.all[node]));
        let index = namesakes
            .min_by_key(|&node| arity.is_some_and(|arity| nodes.all[node].links.len() != arity))?;
        let (node, text) = (&nodes.all[index], self.snapshot.excerpt(&[index]));
        let hint = match arity {
            Some(arity) if arity != node.links.len() => {
                let name = name.map_or("", |name| name);
                format!(
                    "It has {}, and the `{name}` of the process has {}.",
                    count(arity, "link"),
                    node.links.len()
                )
            }
            _ if node.parent == 0 => format!("The process has `{text}`, but at the top level."),
            _ => format!(
                "The process has `{text}`, but inside `{}`.",
                self.snapshot.excerpt(&[node.parent])
            ),
        };
        Some((hint, vec![index]))
    }
}

/// An atom gets links that read well, and a membrane stays as it is written.
fn alone(part: &Part) -> Part {
    let readable = |(port, link): (usize, &Name)| {
        if link.starts_with('_') {
            format!("L{port}").into()
        } else {
            link.clone()
        }
    };
    match part {
        Part::Atom(name, links) => Part::Atom(
            name.clone(),
            links.iter().enumerate().map(readable).collect(),
        ),
        _ => part.clone(),
    }
}

/// The head of just these, each inside the one before it and with free links.
fn nest(path: &[Part]) -> String {
    let mut contexts = 0;
    let head = path.iter().rfold(Vec::new(), |mut inner, item| match item {
        Part::Membrane(name, _) => {
            inner.extend(room(&mut contexts));
            vec![Part::Membrane(name.clone(), inner)]
        }
        Part::Atom(name, links) => vec![Part::Atom(
            name.clone(),
            (0..links.len())
                .map(|port| format!("L{port}").into())
                .collect(),
        )],
        _ => inner,
    });
    property_text(head, Vec::new())
}
