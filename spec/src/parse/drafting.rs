//! Spells out one statement as the draft of a rule.

use foldhash::HashSet;

use super::{
    guard::{self, Absence},
    notation::{Names, Speller},
    sinks::DraftSink,
    tree::{Kind, Node, Siblings, Statement, Tree},
};
use crate::{
    Language, Quantifier, QuantifierKind,
    check::Draft,
    fault::{Fault, brief},
};

pub(super) struct Drafting<'a, 't> {
    pub text: &'t str,
    pub tree: &'a Tree,
    pub names: &'a mut Names<'t>,
    pub language: &'a Language,
}

impl<'a, 't> Drafting<'a, 't> {
    /// A part of a derivation, which may hold parts of a process.
    pub fn template(mut self, items: Siblings) -> Result<Draft, Fault> {
        let mut sink = self.sink([Some(items)]);
        self.spell([Some(items)], &mut sink)?;
        Ok(sink.draft)
    }

    /// A rule, or a head alone.
    pub fn rule(mut self, statement: &Statement) -> Result<Draft, Fault> {
        let parts @ [kept, head, guard, body] = statement.parts();
        let mut sink = self.sink(parts);
        let guard = guard::read(
            self.text,
            self.tree,
            self.names,
            guard.unwrap_or_default().first,
        )?;
        for (variable, span) in guard.variables {
            if sink.variables.insert(variable) {
                sink.draft.places_in_guard.push((variable.into(), span));
            }
        }
        if !self.language.is_paper {
            self.find_hyperlinks(statement, &guard.negations, &mut sink);
        }
        self.spell([kept, head], &mut sink)?;
        self.negations(&guard.negations, &mut sink)?;
        for (condition, span) in guard.conditions {
            sink.draft.add_condition(condition, span)?;
        }
        sink.draft.start_body();
        if body.is_some() {
            self.spell([kept, body], &mut sink)?;
        }
        Ok(sink.draft)
    }

    fn nodes<const N: usize>(
        &self,
        parts: [Option<Siblings>; N],
    ) -> impl Iterator<Item = &'a Node> + use<'a, N> {
        let tree = self.tree;
        parts
            .into_iter()
            .flatten()
            .flat_map(move |part| tree.descendants(part.first))
    }

    fn written(&self, node: &Node) -> &'t str {
        &self.text[node.span.range()]
    }

    fn sink<const N: usize>(&self, parts: [Option<Siblings>; N]) -> DraftSink<'t> {
        let links = self.nodes(parts).filter(|node| node.kind == Kind::Link);
        DraftSink::new(self.language, links.map(|link| self.written(link)))
    }

    fn spell<const N: usize>(
        &mut self,
        parts: [Option<Siblings>; N],
        sink: &mut DraftSink<'t>,
    ) -> Result<(), Fault> {
        let mut speller = Speller::new(self.text, self.tree, self.names, sink);
        parts
            .into_iter()
            .flatten()
            .try_for_each(|part| speller.items(part.first))
    }

    /// A name is a hyperlink if it has a `!`, is twice an argument `$x` of the head, or is fused.
    fn find_hyperlinks(
        &self,
        statement: &Statement,
        negations: &[Vec<Absence<'a>>],
        sink: &mut DraftSink<'t>,
    ) {
        let parts @ [kept, head, _, body] = statement.parts();
        let marked = self
            .nodes(parts)
            .filter(|node| node.kind == Kind::Hyperlink);
        let mut hyperlinks: Vec<_> = marked.collect();

        let absent = negations
            .iter()
            .flatten()
            .flat_map(|absence| &absence.pattern);
        let absent = absent.flat_map(|&node| self.tree.descendants(node.first_child).chain([node]));
        let terms = self
            .nodes([kept, head])
            .chain(absent)
            .filter(|node| node.kind.has_arguments());
        let arguments = terms.flat_map(|term| self.tree.run(term.first_child));
        let mut seen = HashSet::default();
        hyperlinks.extend(
            arguments.filter(|node| node.kind == Kind::Context && !seen.insert(self.written(node))),
        );
        sink.variables
            .extend(hyperlinks.iter().map(|node| self.written(node)));

        // In quotes and between plain links, `><` is an atom like any other, as in the fragment.
        let items = self.tree.items(body.unwrap_or_default().first);
        for node in items.filter(|node| node.kind == Kind::Atom) {
            let Some(ends) = self.tree.fused(self.text, node) else {
                continue;
            };
            if self.written(node) == "><"
                || ends
                    .iter()
                    .any(|end| sink.variables.contains(self.written(end)))
            {
                hyperlinks.extend(ends);
            }
        }
        let mut listed = HashSet::default();
        for node in hyperlinks
            .into_iter()
            .filter(|node| listed.insert(self.written(node)))
        {
            sink.variables.insert(self.written(node));
            sink.draft
                .hyperlinks
                .push((self.written(node).into(), node.span));
        }
    }

    /// `\+($p = ($q, T))` is a `<^>T` beside `$p`, with a label of its own.
    fn negations(
        &mut self,
        negations: &[Vec<Absence<'a>>],
        sink: &mut DraftSink<'t>,
    ) -> Result<(), Fault> {
        let quantifiers = &self.tree.quantifiers;
        let labels = (1..).map(|number| format!("Not{number}"));
        let labels = labels.filter(|label| quantifiers.iter().all(|q| *q.label != **label));
        for (absences, label) in negations.iter().zip(labels) {
            for Absence { context, pattern } in absences {
                let negation = Quantifier {
                    label: label.as_str().into(),
                    kind: QuantifierKind::NonExistence,
                };
                let name = &self.written(context)[1..];
                if !sink.draft.open_beside(name, negation, context.span)? {
                    let message = format!(
                        "the context ${} is in the guard but not in the head",
                        brief(name)
                    );
                    return Err(Fault::new("context-not-in-head", context.span, message)
                        .hint("check its spelling, or match it in a membrane of the head"));
                }
                let mut speller = Speller::new(self.text, self.tree, self.names, sink);
                pattern.iter().try_for_each(|node| speller.item(node))?;
                sink.draft.close_all();
            }
        }
        Ok(())
    }
}
