//! The difference between the head and the body of a simple rule.

use super::pairing::Pairing;
use super::pattern::Operands;
use super::seats::{Operand, Seat};
use super::sides::{Label, body, head};
use crate::compile::{Scope, Slot, Terminal};
use crate::graph::{Shape, Symbol, Symbols, Value};

/// Its parts are carried out in this order.
#[derive(Clone, Debug, Default)]
pub(crate) struct Patch {
    pub(crate) edits: Vec<Edit>,
    /// The loose ports of the head whose links get new ends.
    pub(crate) cuts: Vec<(Seat, u32)>,
    pub(crate) wires: Vec<[Plug; 2]>,
    pub(crate) removals: Vec<Removal>,
    /// The rules that the body writes into its membranes.
    pub(crate) tokens: Vec<Seat>,
    /// The nodes of the body.
    pub(crate) atoms: Vec<Seat>,
    pub(crate) membranes: Vec<Seat>,
    /// How many more those are than the nodes of the head.
    pub(crate) growth: usize,
}

#[derive(Clone, Copy, Debug)]
#[repr(u8)]
pub(crate) enum Edit {
    /// Gives a unary atom another name.
    Rename(Seat, Operand),
    /// Gives a node another membrane, or another symbol of its shape.
    Move {
        seat: Seat,
        host: Seat,
        symbol: Option<Symbol>,
    },
    Add {
        seat: Seat,
        host: Seat,
        symbol: Symbol,
        shape: Shape,
    },
    AddValue {
        seat: Seat,
        host: Seat,
        value: Operand,
    },
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Plug {
    Port(Seat, u32),
    /// What the cut with this index leaves of its link.
    Cut(u32),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Removal {
    Node(Seat),
    /// The rule set of a membrane.
    Rules(Seat),
    /// What is left in a membrane goes to the site.
    Contents(Seat),
}

impl Patch {
    /// `None` if the body unites or copies contexts or rules, gives rules to the site, or fuses hyperlinks.
    pub(super) fn of(scope: &Scope, operands: &Operands, symbols: &Symbols) -> Option<Self> {
        let label = |value: Operand| match value {
            Operand::Constant(name) if let Some(symbol) = symbols.own_symbol(name) => {
                Label::Atom(symbol)
            }
            _ => Label::Value(value),
        };
        let (head, body) = (head(scope, operands), body(scope, operands, label)?);
        let mut pairing = Pairing {
            head: &head,
            body: &body,
            reused: vec![None; body.len()],
            is_taken: vec![false; head.len()],
        };
        pair_by_contents(scope, &mut pairing)?;
        pairing.complete();

        let mut fresh = (head.len() as u8..).map(Seat);
        let seat = |old: &Option<usize>| old.map(|old| Seat(old as u8)).or_else(|| fresh.next());
        let seats = Vec::from_iter(pairing.reused.iter().filter_map(seat));
        let mut patch = Self {
            tokens: Vec::from_iter(scope.body.held.iter().map(|place| seats[place.0 as usize])),
            growth: body.len().saturating_sub(head.len()),
            ..Self::default()
        };
        for new in 1..body.len() {
            patch.place(&pairing, &seats, new, symbols);
        }
        patch.wire(scope, &pairing, &seats);
        patch.remove(scope, &pairing);
        Some(patch)
    }

    fn place(&mut self, pairing: &Pairing<'_>, seats: &[Seat], new: usize, symbols: &Symbols) {
        let wanted = &pairing.body[new];
        let (seat, host) = (seats[new], seats[wanted.parent]);
        match wanted.label {
            Label::Membrane(_) => self.membranes.push(seat),
            Label::Atom(_) | Label::Value(_) => self.atoms.push(seat),
        }
        let Some(old) = pairing.reused[new].map(|old| &pairing.head[old]) else {
            return self.edits.push(match wanted.label {
                Label::Value(value) => Edit::AddValue { seat, host, value },
                Label::Atom(symbol) | Label::Membrane(symbol) => Edit::Add {
                    seat,
                    host,
                    symbol,
                    shape: symbols.shape(symbol),
                },
            });
        };
        let mut symbol = None;
        match (old.label, wanted.label) {
            (old, wanted) if old == wanted => {}
            (_, Label::Value(value)) => self.edits.push(Edit::Rename(seat, value)),
            (Label::Value(_), Label::Atom(name)) => {
                let name = Operand::Constant(Value::Name(name));
                self.edits.push(Edit::Rename(seat, name));
            }
            (_, Label::Atom(name) | Label::Membrane(name)) => symbol = Some(name),
        }
        if symbol.is_some() || old.parent != host.index() {
            self.edits.push(Edit::Move { seat, host, symbol });
        }
    }

    fn wire(&mut self, scope: &Scope, pairing: &Pairing<'_>, seats: &[Seat]) {
        let is_kept = |terminal| {
            matches!(terminal, Terminal::Built(place, port)
                if pairing.reused[place.0 as usize].is_some_and(|old| pairing.keeps_link((place.0 as usize, port), old)))
        };
        for &(one, other) in &scope.body.wires {
            if is_kept(one) || is_kept(other) {
                continue;
            }
            let plugs = [one, other].map(|terminal| match terminal {
                Terminal::Built(place, port) => Plug::Port(seats[place.0 as usize], port),
                Terminal::Head(end) => {
                    self.cuts.push((Seat::of(end.slot), end.port));
                    Plug::Cut(self.cuts.len() as u32 - 1)
                }
                Terminal::Argument(..) => unreachable!("a simple rule has no arguments"),
            });
            self.wires.push(plugs);
        }
    }

    /// Children go before their parents.
    fn remove(&mut self, scope: &Scope, pairing: &Pairing<'_>) {
        for old in (1..pairing.head.len()).rev() {
            let (seat, var) = (Seat(old as u8), scope.vars.get(old));
            let is_reused = pairing.reused.contains(&Some(old));
            let is_emptied = !is_reused && var.is_some_and(|var| var.open);
            let is_unused = |rule_set| {
                scope
                    .body
                    .rule_sets
                    .iter()
                    .all(|&(used, _)| used != rule_set)
            };
            if (is_reused || is_emptied) && var.and_then(|var| var.rule_set).is_some_and(is_unused)
            {
                self.removals.push(Removal::Rules(seat));
            }
            self.removals
                .extend(is_emptied.then_some(Removal::Contents(seat)));
            self.removals
                .extend((!is_reused).then_some(Removal::Node(seat)));
        }
    }
}

/// A membrane of the body must be the one of the head whose context or rules it gets.
fn pair_by_contents(scope: &Scope, pairing: &mut Pairing<'_>) -> Option<()> {
    let owner = |rule_set| {
        scope
            .slots()
            .find(|&slot| scope[slot].rule_set == Some(rule_set))
    };
    let mut claims = vec![(0, Slot::TOP)];
    for (new, recipe) in scope.body.nodes.iter().enumerate().skip(1) {
        claims.extend(recipe.contexts().iter().map(|&old| (new, old)));
    }
    for &(rule_set, place) in &scope.body.rule_sets {
        let (new, old) = (place.0 as usize, owner(rule_set)?);
        if scope[old].open && !claims.contains(&(new, old)) {
            return None;
        }
        claims.push((new, old));
    }
    for (new, old) in claims {
        if pairing.reused[new] != Some(old.index())
            && (pairing.reused[new].replace(old.index()).is_some()
                || std::mem::replace(&mut pairing.is_taken[old.index()], true))
        {
            return None;
        }
    }
    // The contexts that go to the site leave their membranes of no use.
    for slot in scope.body.nodes[0].contexts() {
        pairing.is_taken[slot.index()] = true;
    }
    let mut open = scope.slots().filter(|&slot| scope[slot].open);
    open.all(|slot| pairing.is_taken[slot.index()])
        .then_some(())
}
