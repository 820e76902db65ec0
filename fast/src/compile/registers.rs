//! Gives values their registers, and reads a guard into the scopes that its tests belong to.
//!
//! A register is some slots of a frame, after those of its variables. What a scope needs of an
//! enclosing one it *borrows*: the slots are copied when its frame is made.

use hashbrown::HashMap;
use qlmntal_spec::extension::{Condition, Expression, Extension, Reserved, Type};
use qlmntal_spec::{Item, Name};

use super::grid::Crossing;
use super::guard::{Check, Term, Test, Tether, Typed};
use super::ids::{End, ScopeId, Slot};
use super::listed::{Gate, Listed, Outside};
use super::names::{Names, Written};
use super::placement::history_symbol;
use super::rule_set::{RuleSet, counts_ends};
use super::scope::Kind;
use crate::graph::Value;

/// The register of each variable, in each scope that uses it.
#[derive(Default)]
pub(super) struct Registers {
    all: HashMap<(u32, Name), Slot>,
    /// The scopes that match or compute each variable. A `<*>` has one, and its negation another.
    homes: HashMap<Name, Vec<ScopeId>>,
    /// What the body must add for a `uniq`.
    pub(super) history: Option<Item>,
}

impl Registers {
    /// Reads the contexts, the guard and the anchoring links of a head that is read.
    pub(super) fn read(set: &mut RuleSet, names: &mut Names, extension: &Extension) -> Self {
        let mut registers = Self::default();
        let types: HashMap<_, _> = extension.types.iter().cloned().collect();
        for typed in std::mem::take(&mut names.typed) {
            registers.add_typed(set, names, &typed, types[&typed.variable]);
        }
        for rest in std::mem::take(&mut names.rests) {
            registers.add_rest(set, names, &rest);
        }
        let root = vec![names.root];
        for test in &extension.tests {
            // The context's own type is at least as narrow.
            if matches!(&test.condition, Condition::Is(_, Expression::Variable(name)) if types.contains_key(name))
            {
                continue;
            }
            for scope in test
                .owner
                .as_ref()
                .map_or(&root, |owner| &registers.homes[owner])
                .clone()
            {
                registers.add_test(set, scope, &test.condition, extension);
            }
        }
        tether(set, names);
        registers
    }

    fn add_typed(&mut self, set: &mut RuleSet, names: &mut Names, typed: &Written, kind: Type) {
        let Written {
            scope: id, host, ..
        } = *typed;
        let holder = |link: &Name| {
            names
                .links
                .remove(&(id.0, link.clone()))
                .expect("a typed context hangs on atoms")
        };
        let holders: Vec<_> = typed.links.iter().map(holder).collect();
        let register = self.define(set, id, &typed.variable);
        let scope = &mut set[id];
        let is_near = kind != Type::Ground && scope[holders[0].slot].parent == host;
        scope.typed.push(Typed {
            kind,
            host,
            holders,
            register,
            is_near,
        });
    }

    /// A context with links, or an `@p`.
    fn add_rest(&mut self, set: &mut RuleSet, names: &mut Names, rest: &Written) {
        let Written {
            scope: id, host, ..
        } = *rest;
        let Some(Reserved::Linked { context, is_open }) = Reserved::of(&rest.variable) else {
            return set[id][host].shelf = Some(self.define(set, id, &rest.variable));
        };
        if !is_open {
            set[id][host].original = Some(self.define(set, id, &rest.variable));
        }
        let scope = &mut set[id];
        let gates = scope.gates.len()..scope.gates.len() + rest.links.len();
        for (gate, link) in gates.clone().zip(&rest.links) {
            let key = (id.0, link.clone());
            let outside = if let Some(end) = names.links.remove(&key) {
                Outside::Atom(end)
            } else if let Some(other) = names.loose_gates.remove(&key) {
                scope.gates[other].outside = Outside::Gate(gate);
                Outside::Gate(other)
            } else {
                names.loose_gates.insert(key, gate);
                Outside::Nothing
            };
            let (context, register) = (scope.listed.len(), scope.add_register(Gate::WIDTH));
            scope.gates.push(Gate {
                context,
                outside,
                register,
            });
        }
        names.contexts.insert((id.0, context.into()), host);
        names.gates.insert((id.0, context.into()), gates.clone());
        if !(is_open && gates.is_empty()) {
            scope.listed.push(Listed {
                host,
                is_open,
                gates,
            });
        }
    }

    /// Gives each value of a `uniq` a variable, and the body a history of these.
    fn add_uniq(
        &mut self,
        set: &mut RuleSet,
        scope: ScopeId,
        values: &[Expression],
        extension: &Extension,
    ) {
        let identity = extension.identity.as_deref().unwrap_or_default();
        let variables =
            Vec::from_iter((0..values.len()).map(|index| Name::from(format!("#{index}"))));
        let mut contents = vec![Item::Atom(Reserved::FIRED.into(), variables.clone())];
        let mut inputs = Vec::new();
        for (variable, value) in variables.iter().zip(values) {
            self.add_test(
                set,
                scope,
                &Condition::Bind(variable.clone(), value.clone()),
                extension,
            );
            inputs.push(self.find(set, scope, variable));
            contents.push(Item::Atom(
                Reserved::Typed(variable).name(),
                vec![variable.clone()],
            ));
        }
        self.history = Some(Item::Membrane(
            Some(Reserved::History(identity).name()),
            contents,
        ));
        let check = Check::Uniq(history_symbol(identity, &mut set.symbols));
        set[scope].tests.push(Test {
            check,
            inputs,
            looks_afar: true,
            size: 1,
        });
    }

    fn add_test(
        &mut self,
        set: &mut RuleSet,
        scope: ScopeId,
        condition: &Condition,
        extension: &Extension,
    ) {
        let mut size = 0;
        let mut term = |expression| self.term(set, scope, expression, &mut size);
        let check = match condition {
            Condition::Is(kind, value) => Check::Is(*kind, term(value)),
            Condition::Compare(relation, left, right) => {
                Check::Compare(*relation, term(left), term(right))
            }
            Condition::Bind(name, value) => {
                let value = term(value);
                Check::Bind(self.define(set, scope, name), value)
            }
            Condition::New(name) => {
                set.symbols.add_fittings();
                let register = self.define(set, scope, name);
                Check::Bind(register, Term::Constant(Value::NewHyperlink(register.0)))
            }
            Condition::Uniq(values) => return self.add_uniq(set, scope, values, extension),
        };
        let inputs = condition
            .inputs()
            .into_iter()
            .map(|name| self.find(set, scope, name))
            .collect();
        set[scope].tests.push(Test {
            check,
            inputs,
            looks_afar: counts_ends(condition),
            size,
        });
    }

    fn term(
        &mut self,
        set: &mut RuleSet,
        scope: ScopeId,
        expression: &Expression,
        size: &mut u64,
    ) -> Term {
        *size += 1;
        match expression {
            Expression::Variable(name) => Term::Register(self.find(set, scope, name)),
            Expression::Constant(name) => Term::Constant(set.symbols.constant(name)),
            Expression::Ends(name) => Term::Ends(self.find(set, scope, name)),
            Expression::Apply(operation, operands) => {
                let first = self.term(set, scope, &operands[0], size);
                match operands.get(1) {
                    Some(second) => Term::Binary(
                        *operation,
                        Box::new([first, self.term(set, scope, second, size)]),
                    ),
                    None => Term::Unary(*operation, Box::new(first)),
                }
            }
        }
    }

    fn define(&mut self, set: &mut RuleSet, scope: ScopeId, variable: &Name) -> Slot {
        let register = set[scope].add_register(Value::WIDTH);
        self.all.insert((scope.0, variable.clone()), register);
        self.homes.entry(variable.clone()).or_default().push(scope);
        register
    }

    /// The register of a variable in a scope that lies inside its home.
    pub(super) fn find(&mut self, set: &mut RuleSet, scope: ScopeId, variable: &Name) -> Slot {
        if let Some(&register) = self.all.get(&(scope.0, variable.clone())) {
            return register;
        }
        let in_grid = |&home: &ScopeId| match (&set[home].cell, &set[scope].cell) {
            (Some(one), Some(other)) => one.base == other.base,
            _ => false,
        };
        let source = self.homes[variable].iter().copied().find(in_grid);
        let origin = self.find(set, source.unwrap_or(set[scope].parent), variable);
        let register = set[scope].add_register(Value::WIDTH);
        for offset in 0..Value::WIDTH {
            let (to, from) = (Slot(register.0 + offset), Slot(origin.0 + offset));
            match source {
                Some(source) => set[scope].crossings.push(Crossing {
                    source,
                    from: Some(from),
                    to,
                }),
                None => set[scope].borrowed.push((to, from)),
            }
        }
        self.all.insert((scope.0, variable.clone()), register);
        register
    }
}

/// Ties each lone link of a negation to the lone link of that name in a scope around it.
fn tether(set: &mut RuleSet, names: &Names) {
    let mut lone: Vec<_> = names.links.iter().collect();
    lone.sort_unstable_by_key(|&(&(scope, _), end)| (scope, end.slot, end.port));
    for ((scope, link), &inner) in lone {
        if let Some(outer) = borrow_end(set, names, ScopeId(*scope), link) {
            set[ScopeId(*scope)].tethers.push(Tether { inner, outer });
        }
    }
    let mut lone: Vec<_> = names.loose_gates.iter().collect();
    lone.sort_unstable_by_key(|&(&(scope, _), gate)| (scope, gate));
    for ((scope, link), &gate) in lone {
        if let Some(outer) = borrow_end(set, names, ScopeId(*scope), link) {
            set[ScopeId(*scope)].gates[gate].outside = Outside::Atom(outer);
        }
    }
}

fn borrow_end(set: &mut RuleSet, names: &Names, scope: ScopeId, link: &Name) -> Option<End> {
    if set[scope].kind != Kind::Negation {
        return None;
    }
    let parent = set[scope].parent;
    let end = match names.links.get(&(parent.0, link.clone())) {
        Some(&end) => end,
        None => borrow_end(set, names, parent, link)?,
    };
    let slot = set[scope].add_register(1);
    set[scope].borrowed.push((slot, end.slot));
    Some(End { slot, ..end })
}
