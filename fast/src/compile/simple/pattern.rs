//! Translates the plan of a simple rule into moves that only read the graph.
//!
//! The machine knows a matched node by its being detached. Here the compiler lists the nodes that could
//! coincide, and the moves compare them.

use hashbrown::HashMap;
use qlmntal_spec::tree::{Operation, Relation, Type};

use super::seats::{Operand, Seat, ValueId};
use crate::compile::{Check, End, Key, Known, Op, Register, Scope, Slot, Term, Via};
use crate::graph::{Symbol, Value};

#[derive(Clone, Debug, Default)]
pub(crate) struct Pattern {
    /// What comes before the first choice.
    pub(crate) opening: Vec<Move>,
    pub(crate) choices: Vec<Choice>,
    /// The number of its seats, the site among them.
    pub(crate) seats: usize,
    /// Its one choice decides all, by the atoms that are linked to it.
    pub(crate) is_solitary: bool,
    /// A test relates two parts, so live sets would keep most of what fails.
    pub(crate) is_join: bool,
}

/// An [`Op::Scan`], with the moves that follow it.
#[derive(Clone, Debug)]
pub(crate) struct Choice {
    pub(crate) seat: Seat,
    pub(crate) host: Seat,
    pub(crate) symbol: Symbol,
    pub(crate) scans_left: u32,
    /// A port at which the atom must hold this hyperlink, whose ends so lead to all candidates.
    pub(crate) key: Option<(u32, ValueId)>,
    pub(crate) moves: Vec<Move>,
}

/// Each succeeds or sends the search back to the last choice. A port is a seat and an index.
#[derive(Clone, Copy, Debug)]
#[repr(u8)]
pub(crate) enum Move {
    /// Binds the first atom of a list, or the one after a nullary atom that is bound.
    Nullary {
        seat: Seat,
        host: Seat,
        symbol: Symbol,
        after: Option<Seat>,
    },
    /// Binds the far end of a link, which must lie in `host` if that is bound.
    Follow {
        from: (Seat, u32),
        to: (Seat, u32),
        symbol: Symbol,
        host: Option<Seat>,
    },
    Climb {
        from: Seat,
        to: Seat,
        symbol: Symbol,
    },
    /// Binds the unary atom at a port, and reads its name.
    Value {
        holder: (Seat, u32),
        seat: Seat,
        kind: Type,
        to: ValueId,
    },
    IsIn(Seat, Seat),
    Linked((Seat, u32), (Seat, u32)),
    /// D2: nothing could hold a connector between these ports.
    Unlinked((Seat, u32), (Seat, u32)),
    /// D2 again: the link at this port leads out of the membrane.
    Leaves((Seat, u32), Seat),
    Differ(Seat, Seat),
    /// As [`Op::CheckMirror`], with the root.
    Mirror(Seat, Seat),
    IsStable(Seat),
    HasNoRules(Seat),
    /// The membrane has so many children, and perhaps a rule set.
    Holds {
        seat: Seat,
        children: u32,
        takes_rules: bool,
    },
    Is(Type, Operand),
    Compare(Relation, Operand, Operand),
    Unary(Operation, ValueId, Operand),
    Binary(Operation, ValueId, Operand, Operand),
    Ends(ValueId, Operand),
}

/// What stands for each register of the scope.
pub(super) type Operands = HashMap<Register<Value>, Operand>;

impl Pattern {
    pub(super) fn of(scope: &Scope, names: &[Option<Value>]) -> Option<(Self, Operands)> {
        let mut writer = Writer {
            scope,
            pattern: Self::default(),
            bound: Vec::new(),
            operands: Operands::new(),
            registers: 0,
        };
        scope.plan.code.iter().try_for_each(|&op| writer.op(op))?;
        writer.part_values_from_variables(names);
        writer.part_loose_ends();
        let mut pattern = writer.pattern;
        pattern.seats = scope.vars.len() + scope.plan.typed.len();
        pattern.is_solitary = matches!(scope.plan.parts[..], [ref part] if !scope[part.root].is_nullary())
            && scope.own_slots().all(|slot| !scope[slot].is_membrane)
            && scope.plan.typed.iter().all(|typed| typed.is_near)
            && scope.plan.tests.iter().all(|test| !test.looks_afar);
        pattern.is_join =
            (scope.plan.code.iter()).any(|op| matches!(op, Op::Test { local: false, .. }));
        Some((pattern, writer.operands))
    }
}

struct Writer<'a> {
    scope: &'a Scope,
    pattern: Pattern,
    bound: Vec<Slot>,
    operands: Operands,
    registers: u8,
}

fn port(end: End) -> (Seat, u32) {
    (Seat::of(end.slot), end.port)
}

impl Writer<'_> {
    fn op(&mut self, op: Op) -> Option<()> {
        let scope = self.scope;
        let host = |slot: Slot| Seat::of(scope[slot].parent);
        match op {
            Op::Scan { slot, scans_left } => {
                self.pattern.choices.push(Choice {
                    seat: Seat::of(slot),
                    host: host(slot),
                    symbol: scope[slot].symbol,
                    scans_left,
                    key: self.key(slot),
                    moves: Vec::new(),
                });
                self.bind(slot);
            }
            Op::TakeNullary(slot) => {
                self.push(Move::Nullary {
                    seat: Seat::of(slot),
                    host: host(slot),
                    symbol: scope[slot].symbol,
                    after: self.alike(slot).last().copied().map(Seat::of),
                });
                self.bound.push(slot);
            }
            Op::Follow { from, to } => {
                let parent = scope[to.slot].parent;
                self.push(Move::Follow {
                    from: port(from),
                    to: port(to),
                    symbol: scope[to.slot].symbol,
                    host: (parent == Slot::TOP || self.bound.contains(&parent))
                        .then(|| Seat::of(parent)),
                });
                self.bind(to.slot);
            }
            Op::Climb { from, to } => {
                self.push(Move::Climb {
                    from: Seat::of(from),
                    to: Seat::of(to),
                    symbol: scope[to].symbol,
                });
                self.bind(to);
            }
            Op::CheckParent(slot) if scope[slot].is_membrane => {
                self.push(Move::IsIn(Seat::of(slot), host(slot)));
            }
            Op::CheckLink(one, other) => self.push(Move::Linked(port(one), port(other))),
            Op::CheckMirror(slot) => {
                self.push(Move::Mirror(Seat::of(slot), Seat::of(scope.root())));
            }
            Op::Inspect(slot) => {
                if scope[slot].must_be_stable {
                    self.push(Move::IsStable(Seat::of(slot)));
                }
                if scope[slot].open && scope[slot].rule_set.is_none() {
                    self.push(Move::HasNoRules(Seat::of(slot)));
                }
            }
            Op::CheckEmpty(slot) => {
                let parents = scope.own_slots().map(|child| scope[child].parent);
                let hosts = parents.chain(scope.plan.typed.iter().map(|typed| typed.host));
                self.push(Move::Holds {
                    seat: Seat::of(slot),
                    children: hosts.filter(|&host| host == slot).count() as u32,
                    takes_rules: scope[slot].rule_set.is_some(),
                });
            }
            Op::TakeValue(index) => {
                let (typed, to) = (&scope.plan.typed[index as usize], self.register()?);
                self.operands.insert(typed.register, Operand::Register(to));
                self.push(Move::Value {
                    holder: port(typed.holders[0]),
                    seat: Seat::of_value(scope, index as usize),
                    kind: typed.kind,
                    to,
                });
            }
            Op::Test { index, .. } => self.test(&scope.plan.tests[index as usize].check)?,
            Op::CheckParent(_) | Op::CheckJoin(_) | Op::CheckSupply | Op::EndOfPart | Op::End => {}
            _ => return None,
        }
        Some(())
    }

    fn key(&self, slot: Slot) -> Option<(u32, ValueId)> {
        let is_hyperlink = |known| {
            (self.scope.plan.typed.iter())
                .any(|typed| (typed.register, typed.kind) == (known, Type::Hyperlink))
        };
        match self.scope[slot].key.as_ref()? {
            Key {
                holder,
                known: Known::Term(Term::Register(known)),
                ..
            } if holder.slot == slot
                && is_hyperlink(*known)
                && let Operand::Register(register) = self.operands[known] =>
            {
                Some((holder.port, register))
            }
            _ => None,
        }
    }

    fn push(&mut self, next: Move) {
        let last = self.pattern.choices.last_mut();
        last.map_or(&mut self.pattern.opening, |choice| &mut choice.moves)
            .push(next);
    }

    /// The bound variables with the symbol and the parent of this one.
    fn alike(&self, slot: Slot) -> Vec<Slot> {
        let kind = |slot: Slot| (self.scope[slot].symbol, self.scope[slot].parent);
        Vec::from_iter((self.bound.iter().copied()).filter(|&other| kind(other) == kind(slot)))
    }

    fn bind(&mut self, slot: Slot) {
        for other in self.alike(slot) {
            // A port has one partner, and the partners that are bound are known to differ.
            let is_led_apart = matches!(self.scope[slot].via, Via::Link(port)
                if self.scope[other].links[port as usize].is_some_and(|end| self.bound.contains(&end.slot)));
            if !is_led_apart {
                self.push(Move::Differ(Seat::of(slot), Seat::of(other)));
            }
        }
        self.bound.push(slot);
    }

    fn part_values_from_variables(&mut self, names: &[Option<Value>]) {
        let scope = self.scope;
        for (index, typed) in scope.plan.typed.iter().enumerate() {
            for slot in scope.own_slots() {
                let var = &scope[slot];
                if matches!(var.links[..], [None])
                    && var.parent == typed.host
                    && names[var.symbol.index()].is_some_and(|name| name.is(typed.kind))
                {
                    self.push(Move::Differ(Seat::of_value(scope, index), Seat::of(slot)));
                }
            }
        }
    }

    /// A *nest* is an unbroken run of membranes without a bare context. No loose link may end in its own.
    fn part_loose_ends(&mut self) {
        let scope = self.scope;
        let nest = |end: End| {
            let outwards =
                std::iter::successors(Some(scope[end.slot].parent), |&at| Some(scope[at].parent));
            outwards
                .take_while(|&at| !scope[at].open || scope[at].is_listed)
                .last()
        };
        let nested = Vec::from_iter(
            scope
                .loose_ends()
                .filter_map(|end| Some((port(end), nest(end)?))),
        );
        let has_bundles = scope.vars.iter().any(|var| var.is_listed);
        for (index, &(end, nest)) in nested.iter().enumerate() {
            if has_bundles {
                self.push(Move::Leaves(end, Seat::of(nest)));
                continue;
            }
            for &(other, _) in nested[..index].iter().filter(|other| other.1 == nest) {
                self.push(Move::Unlinked(end, other));
            }
        }
    }

    fn test(&mut self, check: &Check) -> Option<()> {
        match check {
            Check::Is(kind, term) => {
                let value = self.operand(term)?;
                self.push(Move::Is(*kind, value));
            }
            Check::Compare(relation, left, right) => {
                let (left, right) = (self.operand(left)?, self.operand(right)?);
                self.push(Move::Compare(*relation, left, right));
            }
            Check::Bind(register, term) => {
                let value = self.operand(term)?;
                self.operands.insert(*register, value);
            }
            Check::Uniq(_) => return None,
        }
        Some(())
    }

    /// Adds the moves that compute a term.
    fn operand(&mut self, term: &Term) -> Option<Operand> {
        let to = match term {
            Term::Register(register) => return Some(self.operands[register]),
            Term::Constant(value) => return Some(Operand::Constant(*value)),
            _ => self.register()?,
        };
        let computation = match term {
            Term::Ends(register) => Move::Ends(to, self.operands[register]),
            Term::Unary(operation, only) => Move::Unary(*operation, to, self.operand(only)?),
            Term::Binary(operation, both) => Move::Binary(
                *operation,
                to,
                self.operand(&both[0])?,
                self.operand(&both[1])?,
            ),
            Term::Register(_) | Term::Constant(_) => unreachable!("a leaf needs no register"),
        };
        self.push(computation);
        Some(Operand::Register(to))
    }

    fn register(&mut self) -> Option<ValueId> {
        self.registers = self.registers.checked_add(1)?;
        Some(ValueId(self.registers))
    }
}
