//! A program in a form that is easy to edit, and may be ill-formed on the way.

pub(crate) mod guard;
pub(crate) mod source;
pub(crate) mod tree;

use std::collections::{BTreeMap, HashMap};

use qlmntal_spec::{
    AtomKind, LinkId, MembraneId, Name, Process, ProcessBuilder, Program, Quantifier, Rule,
    tree::{Part, RuleTree},
};

/// The body atom that takes a link which an edit left without its second end.
const KEEPER: &str = "k";

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Draft {
    pub(crate) process: Vec<Part>,
    /// Each guard binds a variable before it reads it. A rule keeps its identity whatever becomes of its text.
    pub(crate) rules: Vec<RuleTree>,
}

impl Draft {
    pub(crate) fn of(program: &Program) -> Self {
        let mut rules = Vec::from_iter(program.rules.iter().map(Rule::resolved));
        rules.iter_mut().for_each(|rule| rule.name = None);
        let process = from_process(&program.process);
        Self { process, rules }
    }

    /// The program, if it is well-formed. Each rule keeps its number, its place and its tokens, so
    /// successors can be compared with those of the original. To print it, use [`source`].
    pub(crate) fn build(&self) -> Option<Program> {
        let rules = self.rules.iter().map(|rule| rule.check().ok());
        Some(Program {
            process: to_process(&self.process)?,
            rules: rules.collect::<Option<_>>()?,
        })
    }

    /// The process, then each head and body.
    pub(crate) fn templates(&self) -> impl Iterator<Item = &Vec<Part>> {
        let sides = self.rules.iter().flat_map(|rule| [&rule.head, &rule.body]);
        std::iter::once(&self.process).chain(sides)
    }

    pub(crate) fn templates_mut(&mut self) -> impl Iterator<Item = &mut Vec<Part>> {
        let rules = self.rules.iter_mut();
        let sides = rules.flat_map(|rule| [&mut rule.head, &mut rule.body]);
        std::iter::once(&mut self.process).chain(sides)
    }

    /// Every item of those, at any depth.
    pub(crate) fn all(&self) -> impl Iterator<Item = &Part> {
        self.templates().flat_map(|items| Part::all(items))
    }

    pub(crate) fn drop_membrane_names(&mut self) {
        for template in self.templates_mut() {
            tree::edit(template, |item, _| {
                if let Part::Membrane(name, _) = item {
                    *name = None;
                }
            });
        }
    }

    /// A copy with `change` made to each rule, and the rule mended.
    pub(crate) fn with_rules(&self, mut change: impl FnMut(&mut RuleTree)) -> Self {
        let mut changed = self.clone();
        for rule in &mut changed.rules {
            change(rule);
            mend(rule);
        }
        changed
    }
}

/// Restores the conditions on links, contexts and values after an edit: the guard and the body
/// lose what the head no longer supplies, and the body gains what it no longer uses.
pub(crate) fn mend(rule: &mut RuleTree) {
    let attached = tree::link_counts(&rule.head);
    tree::retain(&mut rule.head, |item, _| match item {
        Part::TypedContext(_, links) => {
            !links.is_empty() && links.iter().all(|link| attached[link] == 2)
        }
        _ => true,
    });
    let values = guard::mend(&mut rule.guard, &rule.head);
    let has_value = |name: &Name, scope: &[Quantifier]| {
        (values.get(name)).is_some_and(|own| guard::reaches(own, scope))
    };
    tree::retain(&mut rule.body, |item, scope| match item {
        Part::Fusion(one, other) => has_value(one, scope) && has_value(other, scope),
        _ => true,
    });
    mend_linked_and_rule_contexts(rule);
    let (mut contexts, mut open) = (BTreeMap::new(), BTreeMap::new());
    tree::visit(&rule.head, |item, scope| match item {
        _ if tree::is_negated(scope) => {}
        Part::Context(name) => _ = contexts.insert(name.clone(), scope.to_vec()),
        _ => {
            for link in item.links() {
                if open.remove(link).is_none() {
                    open.insert(link.clone(), scope.to_vec());
                }
            }
        }
    });
    let (in_body, mut unattached) = (tree::link_counts(&rule.body), Vec::new());
    tree::retain(&mut rule.body, |item, scope| {
        let claim = |supply: &mut BTreeMap<Name, tree::Scope>, name: &Name| {
            let is_here = |own: &tree::Scope| {
                own.len() == scope.len() && guard::reaches(own, scope) && guard::reaches(scope, own)
            };
            supply.get(name).is_some_and(is_here) && supply.remove(name).is_some()
        };
        let has_no_value = matches!(item, Part::TypedContext(name, _) if !has_value(name, scope));
        let needs_every_link = tree::is_connector(item) || matches!(item, Part::TypedContext(..));
        match item {
            Part::LinkedContext { links, .. } => {
                for link in links.iter().filter(|link| in_body[*link] != 2) {
                    if !claim(&mut open, link) {
                        unattached.push((link.clone(), scope.to_vec()));
                    }
                }
            }
            Part::Atom(_, links) | Part::TypedContext(_, links) => {
                let arity = links.len();
                links.retain(|link| in_body[link] == 2 || claim(&mut open, link));
                if has_no_value || needs_every_link && links.len() < arity {
                    *item = tree::atom(KEEPER, links.clone());
                }
            }
            Part::Context(name) => return claim(&mut contexts, name),
            Part::Quantified(quantifier, _) => return !tree::is_negation(quantifier),
            _ => {}
        }
        true
    });
    let links = open.into_iter().chain(unattached);
    let keepers = links.map(|(link, scope)| (tree::atom(KEEPER, [link]), scope));
    let contexts = contexts
        .into_iter()
        .map(|(name, scope)| (Part::Context(name), scope));
    for (item, scope) in keepers.chain(contexts) {
        rule.body.extend(tree::in_scope(&scope, vec![item]));
    }
}

fn mend_linked_and_rule_contexts(RuleTree { head, body, .. }: &mut RuleTree) {
    let is_such = |item: &Part| matches!(item, Part::LinkedContext { .. } | Part::RuleContext(_));
    let mut matched = Vec::new();
    tree::visit(head, |item, scope| {
        if is_such(item) && !tree::is_negated(scope) {
            matched.push((item, scope.to_vec()));
        }
    });
    tree::retain(body, |item, scope| {
        if !is_such(item) {
            return true;
        }
        let is_linear = tree::is_linear(item);
        let supplied = matched.iter().position(|(context, own)| {
            tree::functor(context) == tree::functor(item)
                && guard::reaches(own, scope)
                && (!is_linear || own.len() == scope.len())
        });
        match supplied {
            Some(index) if is_linear => _ = matched.remove(index),
            Some(_) => {}
            None => *item = tree::atom(KEEPER, item.links().to_vec()),
        }
        supplied.is_some() || !item.links().is_empty()
    });
    for (unused, scope) in matched.iter().filter(|(item, _)| tree::is_linear(item)) {
        let mut unused = (*unused).clone();
        for port in unused.links_mut() {
            *port = format!("{port}k{}", body.len()).into();
        }
        body.extend(tree::in_scope(scope, vec![unused]));
    }
}

/// The process that `items` spell, if they have no context or quantifier and keep the Link Condition.
pub(crate) fn to_process(items: &[Part]) -> Option<Process> {
    fn add<'a>(
        items: &'a [Part],
        parent: MembraneId,
        builder: &mut ProcessBuilder,
        ids: &mut HashMap<&'a Name, LinkId>,
    ) -> Option<()> {
        for item in items {
            let id = |link: &'a Name| {
                *ids.entry(link)
                    .or_insert_with(|| builder.link(Some(link.clone())))
            };
            let links = Vec::from_iter(item.links().iter().map(id));
            match item {
                Part::Atom(name, _) => builder.atom(parent, name.clone(), links),
                Part::Hyperlink(name, _) => builder.hyperlink(parent, name.clone(), links[0]),
                Part::Rule(timing, identity) => builder.rule(parent, *timing, identity.clone()),
                Part::Membrane(name, inner) => {
                    add(inner, builder.membrane(parent, name.clone()), builder, ids)?
                }
                Part::History(identity, inner) => add(
                    inner,
                    builder.history(parent, identity.clone()),
                    builder,
                    ids,
                )?,
                _ => return None,
            }
        }
        Some(())
    }
    let mut builder = ProcessBuilder::default();
    add(items, MembraneId::TOP, &mut builder, &mut HashMap::new())?;
    builder.finish().ok()
}

/// A process after [`tree::retain`], if that keeps the Link Condition.
pub(crate) fn edited(
    process: &Process,
    mut keep: impl FnMut(&mut Part) -> bool,
) -> Option<Process> {
    let mut items = from_process(process);
    tree::retain(&mut items, |item, _| keep(item));
    to_process(&items)
}

pub(crate) fn from_process(process: &Process) -> Vec<Part> {
    let ports = || process.atoms().flat_map(|atom| atom.links);
    let mut ends = vec![0u8; process.link_count()];
    ports().for_each(|link| ends[link.index()] += 1);
    let free_name = |link: LinkId| process.link_name(link).filter(|_| ends[link.index()] == 1);
    let free_names = Vec::from_iter(ports().filter_map(|&link| free_name(link)));
    let mut prefix = String::from("L");
    while free_names.iter().any(|name| name.starts_with(&prefix)) {
        prefix.push('_');
    }
    let name = |&link: &LinkId| {
        free_name(link)
            .cloned()
            .unwrap_or_else(|| format!("{prefix}{}", link.index()).into())
    };

    let mut contents = vec![Vec::new(); process.membranes().len() + 1];
    for atom in process.atoms() {
        contents[atom.membrane.index()].push(match atom.kind {
            AtomKind::Hyperlink => Part::Hyperlink(atom.name.clone(), name(&atom.links[0])),
            AtomKind::Rule(timing, identity) => Part::Rule(timing, identity.clone()),
            _ => Part::Atom(atom.name.clone(), atom.links.iter().map(name).collect()),
        });
    }
    let membranes: Vec<_> = process.membranes().collect();
    for membrane in membranes.iter().rev() {
        let inner = std::mem::take(&mut contents[membrane.id.index()]);
        contents[membrane.parent.index()].push(match membrane.history {
            Some(identity) => Part::History(identity.clone(), inner),
            None => Part::Membrane(membrane.name.cloned(), inner),
        });
    }
    contents.swap_remove(0)
}
