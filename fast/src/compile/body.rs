//! Reads a body into one recipe for each scope, with its connectors already resolved.

use std::collections::BTreeMap;

use hashbrown::HashMap;
use qlmntal_spec::Name;
use qlmntal_spec::tree::Part;

use super::draft::Drafts;
use super::guard::Term;
use super::ids::ScopeId;
use super::names::{Names, ScopeKey, Variable};
use super::recipe::{BodyNode, Place, Side, Terminal};
use super::registers::Registers;
use crate::graph::{Label, Shape};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Occurrence {
    Terminal(Terminal),
    /// One side of a connector. The other side's number differs in the last bit.
    Connector(usize),
}

pub(super) fn read(drafts: &mut Drafts, body: &[Part], names: Names, mut registers: Registers) {
    let (outermost, history) = (names.outermost, registers.history.take());
    let mut reader = Reader {
        drafts,
        body,
        names,
        registers,
        inherited: HashMap::new(),
        links: BTreeMap::new(),
        sides: Vec::new(),
    };
    let top = reader.inherit(outermost, outermost, Place(0));
    reader.template(body, outermost, top);
    reader.template(history.as_slice(), outermost, top);
    reader.wire();
}

struct Reader<'a> {
    drafts: &'a mut Drafts,
    body: &'a [Part],
    names: Names,
    registers: Registers,
    inherited: HashMap<(ScopeId, ScopeId, Place), Place>,
    /// The two occurrences of each link that the body names.
    links: BTreeMap<(ScopeId, Name), Vec<Occurrence>>,
    /// The link at each side of each connector.
    sides: Vec<Name>,
}

impl Reader<'_> {
    #[deny(clippy::wildcard_enum_match_arm)]
    fn template(&mut self, parts: &[Part], scope: ScopeId, parent: Place) {
        for part in parts {
            match part {
                Part::Atom(name, links) if links.len() == 2 && **name == *Name::CONNECTOR => {
                    for link in links {
                        self.occurs(scope, link, Occurrence::Connector(self.sides.len()));
                        self.sides.push(link.clone());
                    }
                }
                Part::Atom(name, links) => {
                    let node = match self.drafts.symbols.number(name, links.len()) {
                        Some(number) => BodyNode::value(parent, Term::Constant(number), 1),
                        None => self.node(Label::Atom(name.clone(), links.len() as u32), parent),
                    };
                    self.add_linked(scope, node, links);
                }
                Part::TypedContext(name, links) => {
                    let value = Term::Register(self.registers.value(self.drafts, scope, name));
                    let node = BodyNode::value(parent, value, links.len());
                    self.add_linked(scope, node, links);
                }
                Part::LinkedContext {
                    name,
                    links,
                    has_bundle,
                } => self.linked_context((name, *has_bundle), links, scope, parent),
                Part::RuleContext(name) => {
                    let variable = Variable::Rules(name.clone());
                    let rule_set = self.registers.find(self.drafts, scope, &variable);
                    self.drafts[scope].body.rule_sets.push((rule_set, parent));
                }
                Part::Fusion(one, other) => {
                    let pair =
                        [one, other].map(|name| self.registers.value(self.drafts, scope, name));
                    self.drafts[scope].body.fusions.push(pair);
                }
                Part::Rule(timing, identity) => {
                    let place =
                        self.add_labelled(scope, Label::Token(*timing, identity.clone()), parent);
                    self.hold(scope, place);
                }
                Part::History(identity, contents) => {
                    let place = self.add_labelled(scope, Label::History(identity.clone()), parent);
                    self.hold(scope, place);
                    self.template(contents, scope, place);
                }
                Part::Membrane(name, contents) => {
                    let place = self.add_labelled(scope, Label::Membrane(name.clone()), parent);
                    self.template(contents, scope, place);
                }
                Part::Stable | Part::Hyperlink(..) => {
                    unreachable!("the checker allows none in a body")
                }
                Part::Context(name) => self.move_context(name, scope, parent),
                Part::Quantified(quantifier, contents) => {
                    let key = ScopeKey::Written(quantifier.clone());
                    let inner = self.names.scope(self.drafts, scope, key);
                    let place = self.inherit(inner, scope, parent);
                    self.names.path.push(quantifier.clone());
                    self.template(contents, inner, place);
                    self.names.path.pop();
                }
                _ => qlmntal_spec::tree::unknown(),
            }
        }
    }

    /// A context that is used once is moved, and any other is copied.
    fn linked_context(
        &mut self,
        (name, has_bundle): (&Name, bool),
        links: &[Name],
        scope: ScopeId,
        parent: Place,
    ) {
        let is_use =
            |part: &&Part| matches!(part, Part::LinkedContext { name: own, .. } if own == name);
        if let Some(arguments) = self.names.arguments.get(&(scope, name.clone())).cloned()
            && Part::all(self.body).filter(is_use).count() == 1
        {
            for (argument, link) in arguments.zip(links) {
                let inside = Terminal::Argument(argument, Side::Inner);
                self.occurs(scope, link, Occurrence::Terminal(inside));
            }
            return self.move_context(name, scope, parent);
        }
        let name = name.clone();
        let variable = Variable::Context { name, has_bundle };
        let node = BodyNode::Copy {
            parent,
            original: self.registers.find(self.drafts, scope, &variable),
            links: links.len() as u32,
        };
        self.add_linked(scope, node, links);
    }

    fn add_linked(&mut self, scope: ScopeId, node: BodyNode, links: &[Name]) {
        let place = self.add(scope, node);
        for (port, link) in (0..).zip(links) {
            let built = Terminal::Built(place, port);
            self.occurs(scope, link, Occurrence::Terminal(built));
        }
    }

    fn hold(&mut self, scope: ScopeId, place: Place) {
        self.drafts.symbols.add_fittings();
        self.drafts[scope].body.held.push(place);
    }

    fn move_context(&mut self, name: &Name, scope: ScopeId, parent: Place) {
        if let BodyNode::Inherited { contexts, .. }
        | BodyNode::Crossed { contexts, .. }
        | BodyNode::Membrane { contexts, .. } =
            &mut self.drafts[scope].body.nodes[parent.0 as usize]
        {
            contexts.push(self.names.contexts[&(scope, name.clone())]);
        }
    }

    fn node(&mut self, label: Label, parent: Place) -> BodyNode {
        let (shape, symbol) = (label.shape(), self.drafts.symbols.intern(label));
        match shape {
            Shape::Atom { arity } => BodyNode::Atom {
                parent,
                symbol,
                arity,
            },
            Shape::Membrane => BodyNode::Membrane {
                parent,
                symbol,
                contexts: Vec::new(),
            },
            Shape::Number => unreachable!("a number is a value"),
        }
    }

    fn add_labelled(&mut self, scope: ScopeId, label: Label, parent: Place) -> Place {
        let node = self.node(label, parent);
        self.add(scope, node)
    }

    fn add(&mut self, scope: ScopeId, node: BodyNode) -> Place {
        let body = &mut self.drafts[scope].body;
        let is_built = !matches!(node, BodyNode::Inherited { .. } | BodyNode::Crossed { .. });
        body.size += usize::from(is_built);
        body.nodes.push(node);
        Place(body.nodes.len() as u32 - 1)
    }

    /// Gives `scope` a place for one of `outer`, in which it is written.
    fn inherit(&mut self, scope: ScopeId, outer: ScopeId, origin: Place) -> Place {
        if let Some(&place) = self.inherited.get(&(scope, outer, origin)) {
            return place;
        }
        let contexts = Vec::new();
        let node = if outer == self.drafts[scope].parent {
            BodyNode::Inherited { origin, contexts }
        } else {
            let frame = self.drafts[scope].add_register();
            self.drafts[scope].frame.cells.push((outer, frame));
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
        let in_head = |key: &(ScopeId, Name)| {
            let on_atom = self.names.links.get(key).map(|&end| Terminal::Head(end));
            let argument = self.names.loose_arguments.get(key);
            let on_argument = argument.map(|&index| Terminal::Argument(index, Side::Outer));
            Vec::from_iter(on_atom.or(on_argument).map(Occurrence::Terminal))
        };
        let entry = self.links.entry((scope, link.clone()));
        entry.or_insert_with_key(in_head).push(occurrence);
    }

    /// Joins the terminals at the two ends of each chain of connectors. A ring has none (D1).
    fn wire(&mut self) {
        while let Some(((scope, _), occurrences)) = self.links.pop_first() {
            let ends = [0, 1].map(|end| self.terminal_beyond(scope, occurrences[end]));
            if let [Some(one), Some(other)] = ends {
                self.drafts[scope].body.wires.push((one, other));
            }
        }
    }

    /// Follows connectors from an occurrence, and uses up the links on the way.
    fn terminal_beyond(&mut self, scope: ScopeId, mut at: Occurrence) -> Option<Terminal> {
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
