//! Reads a head into scopes. All occurrences of one quantifier in one scope become one scope (D3).

use hashbrown::HashMap;
use qlmntal_spec::tree::Part;
use qlmntal_spec::{Name, Reading, Rule};

use super::draft::Drafts;
use super::frame::Crossing;
use super::ids::{End, ScopeId, Slot};
use super::names::{Names, ScopeKey, Variable, Written, is_greedy};
use super::scope::{Var, Via};
use crate::graph::Label;

pub(super) fn read(
    drafts: &mut Drafts,
    index: usize,
    rule: &Rule,
    head: &[Part],
    reading: Reading,
) -> Names {
    let outermost = drafts.add_rule(index);
    let reading = match rule.analysis().is_always_repaired {
        true => Reading::Repaired,
        false => reading,
    };
    let names = Names::new(outermost, &rule.analysis().grids);
    let mut reader = Reader {
        drafts,
        reading,
        names,
        imports: HashMap::new(),
    };
    reader.template(head, outermost, Slot::TOP, 0);
    reader.names
}

struct Reader<'a> {
    drafts: &'a mut Drafts,
    reading: Reading,
    names: Names,
    imports: HashMap<(ScopeId, (ScopeId, Slot)), Slot>,
}

impl Reader<'_> {
    #[deny(clippy::wildcard_enum_match_arm)]
    fn template(&mut self, parts: &[Part], scope: ScopeId, host: Slot, depth: usize) {
        self.drafts.depth = self.drafts.depth.max(depth);
        for part in parts {
            let mut binds = |variable| {
                self.names.written.push(Written {
                    variable,
                    scope,
                    host,
                    links: part.links().to_vec(),
                })
            };
            match part {
                Part::Atom(name, links) => self.atom(name, links, scope, host),
                Part::TypedContext(name, _) => binds(Variable::Value(name.clone())),
                Part::LinkedContext {
                    name, has_bundle, ..
                } => binds(Variable::Context {
                    name: name.clone(),
                    has_bundle: *has_bundle,
                }),
                Part::RuleContext(name) => binds(Variable::Rules(name.clone())),
                Part::Stable => self.drafts[scope][host].must_be_stable = true,
                Part::Fusion(..) | Part::Hyperlink(..) | Part::Rule(..) | Part::History(..) => {
                    unreachable!("the checker allows none in a head")
                }
                Part::Membrane(name, contents) => {
                    let symbol = self.drafts.symbols.intern(Label::Membrane(name.clone()));
                    let holds = |is_it: fn(&Part) -> bool| contents.iter().any(is_it);
                    let is_listed = holds(|part| matches!(part, Part::LinkedContext { .. }));
                    let open = is_listed || holds(|part| matches!(part, Part::Context(_)));
                    let var = Var {
                        is_membrane: true,
                        open,
                        is_listed,
                        pinned: open || self.reading == Reading::Repaired,
                        ..Var::new(symbol, host)
                    };
                    let slot = self.add(scope, var);
                    self.template(contents, scope, slot, depth + 1);
                }
                Part::Context(name) => {
                    self.names.contexts.insert((scope, name.clone()), host);
                }
                Part::Quantified(quantifier, contents) => {
                    let written = ScopeKey::Written(quantifier.clone());
                    let shorthand = is_greedy(quantifier.kind);
                    let negation = shorthand.then(|| ScopeKey::Primed(quantifier.label.clone()));
                    // Names are local to a scope, so reading the contents twice is the renaming T'.
                    for key in [written].into_iter().chain(negation) {
                        let inner = self.names.scope(self.drafts, scope, key);
                        let import = self.enter(inner, scope, host);
                        self.names.path.push(quantifier.clone());
                        self.template(contents, inner, import, depth);
                        self.names.path.pop();
                    }
                }
                _ => qlmntal_spec::tree::unknown(),
            }
        }
    }

    fn atom(&mut self, name: &Name, links: &[Name], scope: ScopeId, host: Slot) {
        let label = Label::Atom(name.clone(), links.len() as u32);
        let var = Var {
            links: vec![None; links.len()],
            ..Var::new(self.drafts.symbols.intern(label), host)
        };
        let slot = self.add(scope, var);
        for (port, link) in (0..).zip(links) {
            let (key, end) = ((scope, link.clone()), End { slot, port });
            if let Some(other) = self.names.links.remove(&key) {
                self.drafts[scope][slot].links[port as usize] = Some(other);
                self.drafts[scope][other.slot].links[other.port as usize] = Some(end);
            } else {
                self.names.links.insert(key, end);
            }
        }
    }

    fn add(&mut self, scope: ScopeId, var: Var) -> Slot {
        let vars = &mut self.drafts[scope].vars;
        vars.push(var);
        Slot(vars.len() as u32 - 1)
    }

    /// Notes that `scope` is written in the membrane `host` of `outer`, and returns its slot for that.
    fn enter(&mut self, scope: ScopeId, outer: ScopeId, host: Slot) -> Slot {
        let import = self.import(scope, outer, host);
        if !self.drafts[scope].hosts.contains(&import) {
            self.drafts[scope].hosts.push(import);
        }
        let Some(base) = self.drafts[scope].product().map(|cell| cell.base) else {
            return import;
        };
        if outer != self.drafts[scope].parent || self.drafts[scope].crossing(import).is_some() {
            let (owner, slot) = self.owner(outer, host, base);
            self.drafts[owner][slot].crossed = slot != Slot::TOP;
        }
        let mut cell = self.drafts[scope].parent;
        while cell != base {
            if self.drafts[cell].hosts.is_empty() {
                self.drafts[cell].hosts.push(Slot::TOP);
            }
            cell = self.drafts[cell].parent;
        }
        import
    }

    /// The variable that binds a membrane, or its import in `outermost`.
    fn owner(&self, mut id: ScopeId, mut slot: Slot, outermost: ScopeId) -> (ScopeId, Slot) {
        while id != outermost {
            let scope = &self.drafts[id];
            (id, slot) = match (scope.crossing(slot), scope[slot].origin()) {
                (Some(crossed), _) => crossed,
                (None, Some(origin)) => (scope.parent, origin),
                (None, None) => break,
            };
        }
        (id, slot)
    }

    /// Gives `scope` a slot for a membrane of `outer`, and for each one around that.
    fn import(&mut self, scope: ScopeId, outer: ScopeId, origin: Slot) -> Slot {
        if origin == Slot::TOP {
            return Slot::TOP;
        }
        let key = (scope, self.owner(outer, origin, self.names.outermost));
        if let Some(&slot) = self.imports.get(&key) {
            return slot;
        }
        let Var {
            symbol,
            parent,
            open,
            is_listed,
            ..
        } = self.drafts[outer][origin];
        let parent = self.import(scope, outer, parent);
        let crosses = outer != self.drafts[scope].parent;
        let var = Var {
            // The enclosing scope does not know a membrane that comes from another cell.
            via: Via::Import(if crosses { Slot::TOP } else { origin }),
            is_membrane: true,
            open,
            is_listed,
            ..Var::new(symbol, parent)
        };
        let slot = self.add(scope, var);
        if crosses {
            self.drafts[scope].frame.crossings.push(Crossing {
                source: outer,
                from: origin,
                to: slot,
            });
        }
        self.imports.insert(key, slot);
        slot
    }
}
