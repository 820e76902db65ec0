//! The two things that text is spelt out into: a process, and the draft of a rule.

use foldhash::{HashMap, HashSet};

use super::{notation::Sink, slips};
use crate::{
    Language, LinkId, MembraneId, Name, Process, ProcessBuilder,
    check::{Draft, End},
    fault::{Fault, Span, brief},
    tree::Part,
};

/// Gathers all the process statements of a file.
#[derive(Default)]
pub(super) struct ProcessSink<'t> {
    is_paper: bool,
    builder: ProcessBuilder,
    pub open: Vec<MembraneId>,
    links: HashMap<&'t str, WrittenLink>,
    tokens: HashSet<(MembraneId, Part)>,
}

struct WrittenLink {
    id: LinkId,
    /// Where its ends start.
    first: u32,
    second: Option<u32>,
    /// The innermost membrane that holds its ends so far.
    home: MembraneId,
}

impl ProcessSink<'_> {
    pub fn new(language: &Language) -> Self {
        Self {
            is_paper: language.is_paper,
            ..Self::default()
        }
    }

    /// Call only if nothing was refused, so that every link has its ends.
    pub fn finish(mut self) -> Process {
        // Derivations show local links as they were written, but a large file should not pay for it.
        let keeps_local_names = self.links.len() <= 10_000;
        for (name, link) in self.links {
            if link.second.is_none() || keeps_local_names {
                self.builder.name_link(link.id, name.into());
            }
        }
        self.builder
            .finish()
            .expect("the ends of each link were counted")
    }

    fn membrane(&self) -> MembraneId {
        self.open.last().copied().unwrap_or(MembraneId::TOP)
    }
}

impl<'t> Sink<'t> for ProcessSink<'t> {
    type Link = LinkId;

    fn link(&mut self, name: &'t str, span: Span) -> Result<LinkId, Fault> {
        let (start, here) = (span.start() as u32, self.membrane());
        // Membranes are numbered as they open, so the open ones ascend.
        let has_closed = |home| home != MembraneId::TOP && self.open.binary_search(&home).is_err();
        let mut fresh = || WrittenLink {
            id: self.builder.link(None),
            first: start,
            second: None,
            home: here,
        };
        let link = self.links.entry(name).or_insert_with(&mut fresh);
        // In LMNtal, a link with both ends in one membrane leaves its name free for use outside it.
        if link.second.is_some() && !self.is_paper && has_closed(link.home) {
            *link = fresh();
        }
        if let Some(second) = link.second {
            let end = |start: u32| Span::new(start as usize, start as usize + name.len());
            let message = format!(
                "the link {} occurs more than twice in the process",
                brief(name)
            );
            return Err(Fault::new("link-three-times-in-process", span, message)
                .related(end(link.first), "one end")
                .related(end(second), "the other end")
                .hint(
                    "a link joins two ports, and all process statements share their link names",
                ));
        }
        link.second = Some(start).filter(|&start| start != link.first);
        let around = self.open.partition_point(|&open| open <= link.home);
        link.home = self.open[..around]
            .last()
            .copied()
            .unwrap_or(MembraneId::TOP);
        Ok(link.id)
    }

    fn fresh_link(&mut self, _: Span) -> LinkId {
        self.builder.link(None)
    }

    fn atom(&mut self, name: Name, links: &[LinkId], _: Span) -> Result<(), Fault> {
        self.builder
            .atom(self.membrane(), name, links.iter().copied());
        Ok(())
    }

    fn is_variable(&self, _: &str) -> bool {
        false
    }

    fn leaf(&mut self, leaf: Part, links: &[LinkId], span: Span) -> Result<(), Fault> {
        let membrane = self.membrane();
        match leaf {
            _ if self.is_paper && !leaf.is_in_paper() => return Err(beyond_the_paper(span)),
            // The rules of a membrane are a set.
            Part::Rule(..) if !self.tokens.insert((membrane, leaf.clone())) => {}
            Part::Rule(timing, identity) => self.builder.rule(membrane, timing, identity),
            Part::Hyperlink(name, _) => self.builder.hyperlink(membrane, name, links[0]),
            Part::Context(name) | Part::LinkedContext { name, .. } => {
                return Err(context_in_process(&name, span));
            }
            _ => {
                let message =
                    "this is part of a pattern, and stands in a process, outside any rule";
                return Err(Fault::new("context-in-process", span, message).hint(MEANT_A_RULE));
            }
        }
        Ok(())
    }

    fn bundle(&mut self, context: &str, _: &str, span: Span) -> Result<(), Fault> {
        Err(context_in_process(&context[1..], span))
    }

    fn open(&mut self, part: Part, span: Span) -> Result<(), Fault> {
        let membrane = match part {
            Part::Membrane(name, _) => self.builder.membrane(self.membrane(), name),
            Part::History(identity, _) => self.builder.history(self.membrane(), identity),
            _ => {
                let message = "a quantifier stands in a process, outside any rule";
                return Err(Fault::new("quantifier-in-process", span, message).hint(MEANT_A_RULE));
            }
        };
        self.open.push(membrane);
        Ok(())
    }

    fn close(&mut self) {
        self.open.pop();
    }
}

fn context_in_process(name: &str, span: Span) -> Fault {
    let name = brief(name);
    let message = format!("the context ${name} stands in a process, outside any rule");
    Fault::new("context-in-process", span, message).hint(MEANT_A_RULE)
}

fn beyond_the_paper(span: Span) -> Fault {
    slips::unsupported(
        "typed-context",
        span,
        "a context as an argument",
        "write a link in its place",
    )
}

const MEANT_A_RULE: &str =
    "only rules have these; if this is a rule, look for a missing `:-` or a stray `.`";

/// Gathers one rule or template.
pub(super) struct DraftSink<'t> {
    pub draft: Draft,
    /// The written links that a fresh one could clash with.
    taken: HashSet<&'t str>,
    fresh: usize,
    pub variables: HashSet<&'t str>,
    /// The bundle of each `$p`, and the `$p` of each bundle.
    bundles: HashMap<&'t str, &'t str>,
}

impl<'t> DraftSink<'t> {
    pub fn new(language: &Language, written_links: impl Iterator<Item = &'t str>) -> Self {
        let taken = written_links.filter(|link| link.starts_with('_')).collect();
        Self {
            draft: Draft::new(language),
            variables: HashSet::default(),
            bundles: HashMap::default(),
            taken,
            fresh: 0,
        }
    }
}

impl<'t> Sink<'t> for DraftSink<'t> {
    type Link = End;

    fn link(&mut self, name: &'t str, span: Span) -> Result<End, Fault> {
        Ok(End {
            link: name.into(),
            span,
        })
    }

    fn fresh_link(&mut self, span: Span) -> End {
        loop {
            self.fresh += 1;
            let name = format!("_{}", self.fresh);
            if !self.taken.contains(name.as_str()) {
                return End {
                    link: name.into(),
                    span,
                };
            }
        }
    }

    fn atom(&mut self, name: Name, links: &[End], span: Span) -> Result<(), Fault> {
        self.draft
            .add(Part::Atom(name, Vec::new()), links.to_vec(), span)
    }

    fn is_variable(&self, written: &str) -> bool {
        self.variables.contains(written)
    }

    fn leaf(&mut self, leaf: Part, links: &[End], span: Span) -> Result<(), Fault> {
        match leaf {
            _ if self.draft.is_paper && !leaf.is_in_paper() => Err(beyond_the_paper(span)),
            Part::Fusion(..) if !self.draft.in_body => Err(slips::misplaced_fusion(span)),
            _ => self.draft.add(leaf, links.to_vec(), span),
        }
    }

    fn bundle(&mut self, context: &'t str, bundle: &'t str, span: Span) -> Result<(), Fault> {
        let partners = [(context, bundle), (bundle, context)];
        if !self.is_variable(context)
            && partners
                .iter()
                .all(|&(one, other)| *self.bundles.entry(one).or_insert(other) == other)
        {
            return Ok(());
        }
        Err(slips::unsupported(
            "bundle",
            span,
            "a bundle that is shared, exchanged or typed",
            "each untyped context has one bundle of its own, the same in head and body",
        ))
    }

    fn open(&mut self, part: Part, span: Span) -> Result<(), Fault> {
        self.draft.open(part, span)
    }

    fn close(&mut self) {
        self.draft.close();
    }
}
