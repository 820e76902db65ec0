//! Reads a body into one recipe for each scope, with its connectors already resolved.

use std::collections::BTreeMap;

use hashbrown::HashMap;
use qlmntal_spec::extension::Reserved;
use qlmntal_spec::{Item, Name};

use super::grid::Crossing;
use super::guard::Term;
use super::ids::ScopeId;
use super::names::{Identity, Names};
use super::recipe::{BodyNode, Place, Side, Terminal};
use super::registers::Registers;
use super::rule_set::RuleSet;
use crate::graph::Label;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Occurrence {
    Terminal(Terminal),
    /// One side of a connector. The other side's number differs in the last bit.
    Connector(usize),
}

pub(super) fn read(set: &mut RuleSet, body: &[Item], names: Names, mut registers: Registers) {
    let (root, history) = (names.root, registers.history.take());
    let mut reader = Reader {
        set,
        body,
        names,
        registers,
        inherited: HashMap::new(),
        links: BTreeMap::new(),
        sides: Vec::new(),
    };
    let top = reader.inherit(root, root, Place(0));
    reader.template(body, root, top);
    reader.template(history.as_slice(), root, top);
    reader.wire();
}

struct Reader<'a> {
    set: &'a mut RuleSet,
    body: &'a [Item],
    names: Names,
    registers: Registers,
    inherited: HashMap<(ScopeId, ScopeId, Place), Place>,
    /// The two occurrences of each link that the body names.
    links: BTreeMap<(u32, Name), Vec<Occurrence>>,
    /// The link at each side of each connector.
    sides: Vec<Name>,
}

impl Reader<'_> {
    fn template(&mut self, items: &[Item], scope: ScopeId, parent: Place) {
        for item in items {
            match item {
                Item::Atom(name, links) if links.len() == 2 && **name == *Name::CONNECTOR => {
                    for link in links {
                        self.occurs(scope, link, Occurrence::Connector(self.sides.len()));
                        self.sides.push(link.clone());
                    }
                }
                Item::Atom(name, links) => self.item(name, links, scope, parent),
                Item::Membrane(name, contents) => {
                    let symbol = self.set.symbols.intern(Label::Membrane(name.clone()));
                    let place = self.add(
                        scope,
                        BodyNode::Membrane {
                            parent,
                            symbol,
                            contexts: Vec::new(),
                        },
                    );
                    if name.as_deref().and_then(Reserved::of).is_some() {
                        self.hold(scope, place);
                    }
                    self.template(contents, scope, place);
                }
                Item::Context(name) => self.move_context(name, scope, parent),
                Item::Quantified(quantifier, contents) => {
                    let inner =
                        self.names
                            .scope(self.set, scope, Identity::Written(quantifier.clone()));
                    let place = self.inherit(inner, scope, parent);
                    self.names.path.push(quantifier.clone());
                    self.template(contents, inner, place);
                    self.names.path.pop();
                }
            }
        }
    }

    /// Anything that is written as an atom.
    fn item(&mut self, name: &Name, links: &[Name], scope: ScopeId, parent: Place) {
        let reserved = Reserved::of(name);
        let node = match reserved {
            Some(Reserved::Rules(_)) => {
                let shelf = self.registers.find(self.set, scope, name);
                return self.set[scope].body.shelves.push((shelf, parent));
            }
            Some(Reserved::Fuse(one, other)) => {
                let pair = [one, other]
                    .map(|variable| self.registers.find(self.set, scope, &variable.into()));
                return self.set[scope].body.fusions.push(pair);
            }
            Some(Reserved::Linked { context, .. }) => {
                let gates = self.names.gates.get(&(scope.0, context.into())).cloned();
                if let Some(gates) = gates.filter(|_| count_uses(self.body, name) == 1) {
                    for (gate, link) in gates.zip(links) {
                        self.occurs(
                            scope,
                            link,
                            Occurrence::Terminal(Terminal::Gate(gate, Side::Inner)),
                        );
                    }
                    return self.move_context(&context.into(), scope, parent);
                }
                let original = self.registers.find(self.set, scope, name);
                BodyNode::Copy {
                    parent,
                    original,
                    links: links.len() as u32,
                }
            }
            _ => self.atom(name, links.len() as u32, scope, parent),
        };
        let place = self.add(scope, node);
        if let Some(Reserved::Rule(..)) = reserved {
            self.hold(scope, place);
        }
        for (port, link) in (0..).zip(links) {
            self.occurs(
                scope,
                link,
                Occurrence::Terminal(Terminal::Built(place, port)),
            );
        }
    }

    fn hold(&mut self, scope: ScopeId, place: Place) {
        self.set.symbols.add_fittings();
        self.set[scope].body.held.push(place);
    }

    fn move_context(&mut self, name: &Name, scope: ScopeId, parent: Place) {
        if let BodyNode::Inherited { contexts, .. }
        | BodyNode::Crossed { contexts, .. }
        | BodyNode::Membrane { contexts, .. } =
            &mut self.set[scope].body.nodes[parent.0 as usize]
        {
            contexts.push(self.names.contexts[&(scope.0, name.clone())]);
        }
    }

    fn atom(&mut self, name: &Name, arity: u32, scope: ScopeId, parent: Place) -> BodyNode {
        let value = match Reserved::variable(name) {
            Some(variable) => Some(Term::Register(self.registers.find(
                self.set,
                scope,
                &variable.into(),
            ))),
            None => self
                .set
                .symbols
                .number(name, arity as usize)
                .map(Term::Constant),
        };
        match value {
            Some(value) => BodyNode::Value {
                parent,
                value,
                links: arity,
            },
            None => {
                let symbol = self.set.symbols.intern(Label::Atom(name.clone(), arity));
                BodyNode::Atom {
                    parent,
                    symbol,
                    arity,
                }
            }
        }
    }

    fn add(&mut self, scope: ScopeId, node: BodyNode) -> Place {
        let body = &mut self.set[scope].body;
        body.size += usize::from(!matches!(
            node,
            BodyNode::Inherited { .. } | BodyNode::Crossed { .. }
        ));
        body.nodes.push(node);
        Place(body.nodes.len() as u32 - 1)
    }

    /// Gives `scope` a place for one of `outer`, in which it is written.
    fn inherit(&mut self, scope: ScopeId, outer: ScopeId, origin: Place) -> Place {
        if let Some(&place) = self.inherited.get(&(scope, outer, origin)) {
            return place;
        }
        let contexts = Vec::new();
        let node = if outer == self.set[scope].parent {
            BodyNode::Inherited { origin, contexts }
        } else {
            let frame = self.set[scope].add_register(1);
            self.set[scope].crossings.push(Crossing {
                source: outer,
                from: None,
                to: frame,
            });
            BodyNode::Crossed {
                frame,
                origin,
                contexts,
            }
        };
        let place = self.add(scope, node);
        self.inherited.insert((scope, outer, origin), place);
        place
    }

    fn occurs(&mut self, scope: ScopeId, link: &Name, occurrence: Occurrence) {
        let entry = self
            .links
            .entry((scope.0, link.clone()))
            .or_insert_with_key(|key| {
                let on_atom = self.names.links.get(key).map(|&end| Terminal::Head(end));
                let on_gate = self
                    .names
                    .loose_gates
                    .get(key)
                    .map(|&gate| Terminal::Gate(gate, Side::Outer));
                Vec::from_iter(on_atom.or(on_gate).map(Occurrence::Terminal))
            });
        entry.push(occurrence);
    }

    /// Joins the terminals at the two ends of each chain of connectors. A ring has none (D1).
    fn wire(&mut self) {
        while let Some(((scope, _), occurrences)) = self.links.pop_first() {
            let ends = [0, 1].map(|end| self.terminal_beyond(scope, occurrences[end]));
            if let [Some(one), Some(other)] = ends {
                self.set[ScopeId(scope)].body.wires.push((one, other));
            }
        }
    }

    /// Follows connectors from an occurrence, and uses up the links on the way.
    fn terminal_beyond(&mut self, scope: u32, mut at: Occurrence) -> Option<Terminal> {
        loop {
            let far_side = match at {
                Occurrence::Terminal(terminal) => return Some(terminal),
                Occurrence::Connector(side) => side ^ 1,
            };
            let occurrences = self.links.remove(&(scope, self.sides[far_side].clone()))?;
            at = occurrences
                .into_iter()
                .find(|&other| other != Occurrence::Connector(far_side))?;
        }
    }
}

fn count_uses(items: &[Item], context: &Name) -> usize {
    let uses = items.iter().map(|item| match item {
        Item::Atom(name, _) => usize::from(name == context),
        Item::Membrane(_, inner) | Item::Quantified(_, inner) => count_uses(inner, context),
        Item::Context(_) => 0,
    });
    uses.sum()
}
