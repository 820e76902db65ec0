//! Gives values their registers, and reads a guard into the scopes that its tests belong to.
//!
//! A register is some slots of a frame, after those of its variables. What a scope needs of an
//! enclosing one it *borrows*: the slots are copied when its frame is made.

use hashbrown::HashMap;
use qlmntal_spec::tree::{Condition, Expression, Identity, Part, Type};
use qlmntal_spec::{Name, Rule};

use super::draft::Drafts;
use super::frame::{Content, Crossing, Register};
use super::guard::{Anchor, Check, Term, Test, Typed};
use super::ids::{End, ScopeId, Slot};
use super::listed::{Argument, Listed, Outside};
use super::names::{Names, Variable, Written};
use super::scope::Kind;
use super::traits::counts_ends;
use crate::graph::{Label, Value};

/// The first slot of the register of each variable, in each scope that uses it.
#[derive(Default)]
pub(super) struct Registers {
    all: HashMap<(ScopeId, Variable), Slot>,
    /// The scopes that match or compute each variable. A `<*>` has one, and its negation another.
    homes: HashMap<Variable, Vec<ScopeId>>,
    /// That of the rule.
    identity: Option<Identity>,
    /// What the body must add for a `uniq`.
    pub(super) history: Option<Part>,
}

impl Registers {
    /// Reads the contexts, the guard and the anchors of a head that is read.
    pub(super) fn read(drafts: &mut Drafts, names: &mut Names, rule: &Rule) -> Self {
        let mut registers = Self {
            identity: rule.tree().identity.clone(),
            ..Self::default()
        };
        let types: HashMap<_, _> = rule.analysis().types.iter().cloned().collect();
        let mut all = std::mem::take(&mut names.written);
        all.sort_by_key(|written| !matches!(written.variable, Variable::Value(_)));
        for written in &all {
            let (id, variable) = (written.scope, &written.variable);
            match variable {
                Variable::Value(name) => registers.add_typed(drafts, names, written, types[name]),
                Variable::Context { name, has_bundle } => {
                    registers.add_listed(drafts, names, written, name, *has_bundle)
                }
                Variable::Rules(_) => {
                    drafts[id][written.host].rule_set = Some(registers.define(drafts, id, variable))
                }
            }
        }
        let outermost = vec![names.outermost];
        for test in &rule.analysis().tests {
            // The context's own type is at least as narrow.
            if matches!(&test.condition, Condition::Is(_, Expression::Variable(name)) if types.contains_key(name))
            {
                continue;
            }
            let homes = |owner: &Name| &registers.homes[&Variable::Value(owner.clone())];
            for scope in test.owner.as_ref().map_or(&outermost, homes).clone() {
                registers.add_test(drafts, scope, &test.condition);
            }
        }
        tie_anchors(drafts, names);
        drafts[names.outermost].frame.values = registers.values_in(names.outermost, rule);
        registers
    }

    fn values_in(&self, scope: ScopeId, rule: &Rule) -> Vec<(Name, Register<Value>)> {
        let typed = rule.analysis().types.iter().map(|(name, _)| name);
        let tests = rule.analysis().tests.iter();
        let mut names =
            Vec::from_iter(typed.chain(tests.filter_map(|test| test.condition.output())));
        names.sort_unstable();
        let with_register = |name: &Name| {
            let first = self.all.get(&(scope, Variable::Value(name.clone())))?;
            Some((name.clone(), Register::at(*first)))
        };
        names.into_iter().filter_map(with_register).collect()
    }

    fn add_typed(&mut self, drafts: &mut Drafts, names: &mut Names, typed: &Written, kind: Type) {
        let (id, host) = (typed.scope, typed.host);
        let holder = |link: &Name| names.links.remove(&(id, link.clone()));
        let holders: Option<Vec<_>> = typed.links.iter().map(holder).collect();
        let holders = holders.expect("a typed context hangs on atoms");
        let register = self.define(drafts, id, &typed.variable);
        let scope = &mut drafts[id];
        let is_near = kind != Type::Ground && scope[holders[0].slot].parent == host;
        scope.plan.typed.push(Typed {
            kind,
            host,
            holders,
            register,
            is_near,
        });
    }

    fn add_listed(
        &mut self,
        drafts: &mut Drafts,
        names: &mut Names,
        rest: &Written,
        name: &Name,
        is_open: bool,
    ) {
        let (id, host) = (rest.scope, rest.host);
        if !is_open {
            drafts[id][host].original = Some(self.define(drafts, id, &rest.variable));
        }
        let scope = &mut drafts[id];
        let arguments = scope.plan.arguments.len()..scope.plan.arguments.len() + rest.links.len();
        for (argument, link) in arguments.clone().zip(&rest.links) {
            let key = (id, link.clone());
            let outside = if let Some(end) = names.links.remove(&key) {
                Outside::Atom(end)
            } else if let Some(other) = names.loose_arguments.remove(&key) {
                scope.plan.arguments[other].outside = Outside::Argument(argument);
                Outside::Argument(other)
            } else {
                names.loose_arguments.insert(key, argument);
                Outside::Nothing
            };
            let (context, cut) = (scope.plan.listed.len(), scope.add_register());
            scope.plan.arguments.push(Argument {
                context,
                outside,
                cut,
            });
        }
        let key = (id, name.clone());
        names.contexts.insert(key.clone(), host);
        names.arguments.insert(key, arguments.clone());
        if !(is_open && arguments.is_empty()) {
            scope.plan.listed.push(Listed {
                host,
                is_open,
                arguments,
            });
        }
    }

    /// Gives each value of a `uniq` a variable, and the body a history of these.
    fn add_uniq(&mut self, drafts: &mut Drafts, scope: ScopeId, values: &[Expression]) {
        let identity = (self.identity.clone()).unwrap_or_else(|| Identity::new("".into()));
        let variables =
            Vec::from_iter((0..values.len()).map(|index| Name::from(format!("#{index}"))));
        let mut contents = vec![Part::Atom(Part::FIRED.into(), variables.clone())];
        let mut inputs = Vec::new();
        for (variable, value) in variables.iter().zip(values) {
            let binding = Condition::Bind(variable.clone(), value.clone());
            self.add_test(drafts, scope, &binding);
            inputs.push(self.value(drafts, scope, variable));
            contents.push(Part::TypedContext(variable.clone(), vec![variable.clone()]));
        }
        self.history = Some(Part::History(identity.clone(), contents));
        let check = Check::Uniq(drafts.symbols.intern(Label::History(identity)));
        drafts[scope].plan.tests.push(Test {
            check,
            inputs,
            looks_afar: true,
            size: 1,
        });
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn add_test(&mut self, drafts: &mut Drafts, scope: ScopeId, condition: &Condition) {
        let mut size = 0;
        let mut term = |expression| self.term(drafts, scope, expression, &mut size);
        let check = match condition {
            Condition::Is(kind, value) => Check::Is(*kind, term(value)),
            Condition::Compare(relation, left, right) => {
                Check::Compare(*relation, term(left), term(right))
            }
            Condition::Bind(name, value) => {
                let (value, variable) = (term(value), Variable::Value(name.clone()));
                Check::Bind(self.define(drafts, scope, &variable), value)
            }
            Condition::New(name) => {
                drafts.symbols.add_fittings();
                let register = self.define(drafts, scope, &Variable::Value(name.clone()));
                let hyperlink = Value::NewHyperlink(register.first.0);
                Check::Bind(register, Term::Constant(hyperlink))
            }
            Condition::Uniq(values) => return self.add_uniq(drafts, scope, values),
            _ => qlmntal_spec::tree::unknown(),
        };
        let inputs = condition.inputs().into_iter();
        let inputs = inputs.map(|name| self.value(drafts, scope, name)).collect();
        drafts[scope].plan.tests.push(Test {
            check,
            inputs,
            looks_afar: counts_ends(condition),
            size,
        });
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn term(
        &mut self,
        drafts: &mut Drafts,
        scope: ScopeId,
        expression: &Expression,
        size: &mut u64,
    ) -> Term {
        *size += 1;
        match expression {
            Expression::Variable(name) => Term::Register(self.value(drafts, scope, name)),
            Expression::Constant(name) => Term::Constant(drafts.symbols.constant(name)),
            Expression::Ends(name) => Term::Ends(self.value(drafts, scope, name)),
            Expression::Apply(operation, operands) => {
                let mut term = |index: usize| self.term(drafts, scope, &operands[index], size);
                match operands.len() {
                    1 => Term::Unary(*operation, Box::new(term(0))),
                    _ => Term::Binary(*operation, Box::new([term(0), term(1)])),
                }
            }
            _ => qlmntal_spec::tree::unknown(),
        }
    }

    fn define<T: Content>(
        &mut self,
        drafts: &mut Drafts,
        scope: ScopeId,
        variable: &Variable,
    ) -> Register<T> {
        let register = drafts[scope].add_register();
        self.all.insert((scope, variable.clone()), register.first);
        self.homes.entry(variable.clone()).or_default().push(scope);
        register
    }

    pub(super) fn value(
        &mut self,
        drafts: &mut Drafts,
        scope: ScopeId,
        name: &Name,
    ) -> Register<Value> {
        self.find(drafts, scope, &Variable::Value(name.clone()))
    }

    /// The register of a variable in a scope that lies inside its home.
    pub(super) fn find<T: Content>(
        &mut self,
        drafts: &mut Drafts,
        scope: ScopeId,
        variable: &Variable,
    ) -> Register<T> {
        if let Some(&first) = self.all.get(&(scope, variable.clone())) {
            return Register::at(first);
        }
        let in_grid = |&home: &ScopeId| match (&drafts[home].plan.cell, &drafts[scope].plan.cell) {
            (Some(one), Some(other)) => one.base == other.base,
            _ => false,
        };
        let source = self.homes[variable].iter().copied().find(in_grid);
        let origin = self.find::<T>(drafts, source.unwrap_or(drafts[scope].parent), variable);
        let register = drafts[scope].add_register();
        let frame = &mut drafts[scope].frame;
        for (to, from) in register.slots().zip(origin.slots()) {
            match source {
                Some(source) => frame.crossings.push(Crossing { source, from, to }),
                None => frame.borrowed.push((to, from)),
            }
        }
        self.all.insert((scope, variable.clone()), register.first);
        register
    }
}

/// Ties each lone link of a negation to the lone link of that name in a scope around it.
fn tie_anchors(drafts: &mut Drafts, names: &Names) {
    let mut lone: Vec<_> = names.links.iter().collect();
    lone.sort_unstable_by_key(|&(&(scope, _), end)| (scope, end.slot, end.port));
    for ((scope, link), &inner) in lone {
        if let Some(outer) = borrow_end(drafts, names, *scope, link) {
            drafts[*scope].plan.anchors.push(Anchor { inner, outer });
        }
    }
    let mut lone: Vec<_> = names.loose_arguments.iter().collect();
    lone.sort_unstable_by_key(|&(&(scope, _), argument)| (scope, argument));
    for ((scope, link), &argument) in lone {
        if let Some(outer) = borrow_end(drafts, names, *scope, link) {
            drafts[*scope].plan.arguments[argument].outside = Outside::Atom(outer);
        }
    }
}

fn borrow_end(drafts: &mut Drafts, names: &Names, scope: ScopeId, link: &Name) -> Option<End> {
    if drafts[scope].kind != Kind::Negation {
        return None;
    }
    let parent = drafts[scope].parent;
    let end = match names.links.get(&(parent, link.clone())) {
        Some(&end) => end,
        None => borrow_end(drafts, names, parent, link)?,
    };
    let slot = drafts[scope].add_slots(1);
    drafts[scope].frame.borrowed.push((slot, end.slot));
    Some(End { slot, ..end })
}
