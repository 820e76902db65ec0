//! A program in a form that is easy to edit, and may be ill-formed on the way.

use std::collections::{BTreeMap, HashMap};

use qlmntal_spec::{
    Item, LinkId, MembraneId, Name, Process, ProcessBuilder, Program, Quantifier, Rule, Template,
    extension::{Condition, Placement, Reserved, UncheckedRule},
};

use super::{guard, tree};

/// The body atom that takes a link which an edit left without its second end.
const KEEPER: &str = "k";

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Draft {
    pub(crate) process: Template,
    pub(crate) rules: Vec<DraftRule>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct DraftRule {
    pub(crate) head: Template,
    /// It binds each variable before it reads it.
    pub(crate) guard: Vec<Condition>,
    pub(crate) body: Template,
    pub(crate) placement: Placement,
    /// What its tokens and histories call it, whatever becomes of its text.
    pub(crate) identity: Option<Name>,
}

impl Draft {
    pub(crate) fn of(program: &Program) -> Self {
        Self {
            process: from_process(&program.process),
            rules: program.rules.iter().map(DraftRule::of).collect(),
        }
    }

    /// The program, if it is well-formed. Each rule keeps its number, its place and its tokens, so
    /// successors can be compared with those of the original. To print it, use [`super::source`].
    pub(crate) fn build(&self) -> Option<Program> {
        Some(Program {
            process: to_process(&self.process)?,
            rules: self
                .rules
                .iter()
                .map(DraftRule::build)
                .collect::<Option<_>>()?,
        })
    }

    /// The process, then each head and body.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &Template> {
        let sides = self.rules.iter().flat_map(|rule| [&rule.head, &rule.body]);
        std::iter::once(&self.process).chain(sides)
    }

    pub(crate) fn parts_mut(&mut self) -> impl Iterator<Item = &mut Template> {
        std::iter::once(&mut self.process)
            .chain(self.rules.iter_mut().flat_map(DraftRule::sides_mut))
    }

    pub(crate) fn drop_membrane_names(&mut self) {
        for part in self.parts_mut() {
            tree::edit(part, |item, _| {
                if let (false, Item::Membrane(name, _)) = (tree::is_history(item), item) {
                    *name = None;
                }
            });
        }
    }

    /// A copy with `change` made to each rule, and the rule mended.
    pub(crate) fn with_rules(&self, mut change: impl FnMut(&mut DraftRule)) -> Self {
        let mut changed = self.clone();
        for rule in &mut changed.rules {
            change(rule);
            rule.mend();
        }
        changed
    }
}

impl DraftRule {
    /// A rule without a guard.
    pub(crate) fn plain(head: Template, body: Template) -> Self {
        Self {
            head,
            body,
            ..Self::default()
        }
    }

    pub(crate) fn of(rule: &Rule) -> Self {
        let UncheckedRule { head, guard, body } = rule.into();
        let (placement, identity) = (
            rule.extension().placement,
            rule.extension().identity.clone(),
        );
        Self {
            head,
            guard,
            body,
            placement,
            identity,
        }
    }

    /// The rule, if it is well-formed in the full language.
    pub(crate) fn build(&self) -> Option<Rule> {
        let Self {
            head,
            guard,
            body,
            placement,
            identity,
        } = self.clone();
        let rule = UncheckedRule { head, guard, body }.check(None).ok()?;
        Some(rule.placed(placement, identity))
    }

    pub(crate) fn sides_mut(&mut self) -> [&mut Template; 2] {
        [&mut self.head, &mut self.body]
    }

    pub(crate) fn edit_quantifiers(&mut self, mut change: impl FnMut(&mut Quantifier)) {
        for side in self.sides_mut() {
            tree::edit(side, |item, _| {
                if let Item::Quantified(quantifier, _) = item {
                    change(quantifier);
                }
            });
        }
    }

    /// Restores the conditions on links, contexts and values after an edit: the guard and the body
    /// lose what the head no longer supplies, and the body gains what it no longer uses.
    pub(crate) fn mend(&mut self) {
        let attached = tree::link_counts(&self.head);
        tree::retain(&mut self.head, |item, _| match &*item {
            Item::Atom(_, links) if tree::is_typed(item) => {
                !links.is_empty() && links.iter().all(|link| attached[link] == 2)
            }
            _ => true,
        });
        let values = guard::mend(&mut self.guard, &self.head);
        self.mend_reserved(&values);
        let (mut contexts, mut open) = (BTreeMap::new(), BTreeMap::new());
        tree::visit(&self.head, |item, scope| match item {
            _ if tree::is_negated(scope) => {}
            Item::Context(name) => _ = contexts.insert(name.clone(), scope.to_vec()),
            Item::Atom(_, links) => {
                for link in links {
                    if open.remove(link).is_none() {
                        open.insert(link.clone(), scope.to_vec());
                    }
                }
            }
            Item::Membrane(..) | Item::Quantified(..) => {}
        });
        let (in_body, mut unattached) = (tree::link_counts(&self.body), Vec::new());
        tree::retain(&mut self.body, |item, scope| {
            let claim = |supply: &mut BTreeMap<Name, tree::Scope>, name: &Name| {
                let is_here = |own: &tree::Scope| {
                    own.len() == scope.len()
                        && guard::reaches(own, scope)
                        && guard::reaches(scope, own)
                };
                supply.get(name).is_some_and(is_here) && supply.remove(name).is_some()
            };
            let has_no_value = tree::variable(item).is_some_and(|name| {
                !values
                    .get(name)
                    .is_some_and(|own| guard::reaches(own, scope))
            });
            let needs_every_link = tree::is_connector(item) || tree::is_typed(item);
            let is_context = tree::is_any_context(item);
            match item {
                Item::Atom(_, links) if is_context => {
                    for link in links.iter().filter(|link| in_body[*link] != 2) {
                        if !claim(&mut open, link) {
                            unattached.push((link.clone(), scope.to_vec()));
                        }
                    }
                    true
                }
                Item::Atom(name, links) => {
                    let arity = links.len();
                    links.retain(|link| in_body[link] == 2 || claim(&mut open, link));
                    if has_no_value || needs_every_link && links.len() < arity {
                        *name = KEEPER.into();
                    }
                    true
                }
                Item::Context(name) => claim(&mut contexts, name),
                Item::Membrane(..) => true,
                Item::Quantified(quantifier, _) => !tree::is_negation(quantifier),
            }
        });
        for (link, scope) in open.into_iter().chain(unattached) {
            self.body
                .extend(tree::in_scope(&scope, vec![tree::atom(KEEPER, [link])]));
        }
        for (name, scope) in contexts {
            self.body
                .extend(tree::in_scope(&scope, vec![Item::Context(name)]));
        }
    }

    /// The part of [`mend`](Self::mend) for contexts with links, `@p` and `><`.
    fn mend_reserved(&mut self, values: &BTreeMap<Name, tree::Scope>) {
        let mut matched = Vec::new();
        tree::visit(&self.head, |item, scope| match item {
            Item::Atom(name, links) if tree::is_any_context(item) && !tree::is_negated(scope) => {
                matched.push(((name, links.len()), scope.to_vec(), item));
            }
            _ => {}
        });
        tree::retain(&mut self.body, |item, scope| {
            if let Some(Reserved::Fuse(one, other)) = tree::meaning(item) {
                let has_value = |name| {
                    values
                        .get(name)
                        .is_some_and(|own| guard::reaches(own, scope))
                };
                return has_value(one) && has_value(other);
            }
            let (is_context, is_linear) = (tree::is_any_context(item), tree::is_linear(item));
            let (true, Item::Atom(name, links)) = (is_context, item) else {
                return true;
            };
            let supplied = matched.iter().position(|(functor, own, _)| {
                *functor == (name, links.len())
                    && guard::reaches(own, scope)
                    && (!is_linear || own.len() == scope.len())
            });
            match supplied {
                Some(index) if is_linear => _ = matched.remove(index),
                Some(_) => {}
                None => *name = KEEPER.into(),
            }
            supplied.is_some() || !links.is_empty()
        });
        for (_, scope, unused) in matched.iter().filter(|(.., item)| tree::is_linear(item)) {
            let mut unused = vec![(*unused).clone()];
            for port in tree::ports_mut(&mut unused) {
                *port = format!("{port}k{}", self.body.len()).into();
            }
            self.body.extend(tree::in_scope(scope, unused));
        }
    }
}

/// The process that `items` spell, if they have no context or quantifier and keep the Link Condition.
pub(crate) fn to_process(items: &[Item]) -> Option<Process> {
    fn add<'a>(
        items: &'a [Item],
        parent: MembraneId,
        builder: &mut ProcessBuilder,
        ids: &mut HashMap<&'a Name, LinkId>,
    ) -> Option<()> {
        for item in items {
            match item {
                Item::Atom(name, links) => {
                    let links: Vec<_> = links
                        .iter()
                        .map(|link| {
                            *ids.entry(link)
                                .or_insert_with(|| builder.link(Some(link.clone())))
                        })
                        .collect();
                    builder.atom(parent, name.clone(), links);
                }
                Item::Membrane(name, inner) => {
                    let membrane = builder.membrane(parent, name.clone());
                    add(inner, membrane, builder, ids)?;
                }
                Item::Context(_) | Item::Quantified(..) => return None,
            }
        }
        Some(())
    }
    let mut builder = ProcessBuilder::default();
    add(items, MembraneId::TOP, &mut builder, &mut HashMap::new())?;
    builder.finish().ok()
}

pub(crate) fn from_process(process: &Process) -> Template {
    let mut ends = vec![0u8; process.link_count()];
    for link in process.atoms().flat_map(|atom| atom.links) {
        ends[link.index()] += 1;
    }
    let free_name = |link: LinkId| process.link_name(link).filter(|_| ends[link.index()] == 1);
    let mut prefix = String::from("L");
    while process
        .atoms()
        .flat_map(|atom| atom.links)
        .filter_map(|&link| free_name(link))
        .any(|name| name.starts_with(&prefix))
    {
        prefix.push('_');
    }
    let name = |&link: &LinkId| {
        free_name(link)
            .cloned()
            .unwrap_or_else(|| format!("{prefix}{}", link.index()).into())
    };

    let mut contents = vec![Template::new(); process.membranes().len() + 1];
    for atom in process.atoms() {
        let links = atom.links.iter().map(name).collect();
        contents[atom.membrane.index()].push(Item::Atom(atom.name.clone(), links));
    }
    let membranes: Vec<_> = process.membranes().collect();
    for membrane in membranes.iter().rev() {
        let inner = std::mem::take(&mut contents[membrane.id.index()]);
        contents[membrane.parent.index()].push(Item::Membrane(membrane.name.cloned(), inner));
    }
    contents.swap_remove(0)
}
