//! Passes each of the machine's questions to the shortcuts that can answer it.

use super::chance::Chance;
use super::cursor::Cursor;
use super::indexes::{Holders, Indexes};
use super::live::Live;
use super::lookahead::LookAhead;
use super::mirrors;
use super::orbits::{Orbits, PoolCursor};
use super::passes::Passes;
use super::rivals::{Records, Rivals};
use super::verdicts::Verdicts;
use super::walk::is_candidate;
use crate::compile::{Compiled, FrameId, Scope, ScopeId, Slot};
use crate::graph::NodeId;
use crate::matcher::machine::execute::{find_violation, witness};
use crate::matcher::machine::query::{Halt, Mode, Query, Vacancy};
use crate::matcher::machine::questions::Shortcuts;
use crate::matcher::machine::stacks::{Level, Sweep};
use crate::tuning::Tuning;

type Machine<'r> = crate::matcher::machine::stacks::Machine<'r, Cursor>;

pub(crate) struct AllShortcuts {
    tuning: Tuning,
    orbits: Orbits,
    passes: Passes,
    pub(crate) look_ahead: LookAhead,
    verdicts: Verdicts,
    pub(crate) indexes: Indexes,
    pub(crate) live: Live,
    pub(crate) chance: Chance,
}

impl AllShortcuts {
    pub(crate) fn new(rules: &Compiled, tuning: Tuning) -> Self {
        Self {
            tuning,
            orbits: Orbits::new(rules, tuning),
            passes: Passes::default(),
            look_ahead: LookAhead::new(tuning),
            verdicts: Verdicts::new(rules, tuning),
            indexes: Indexes::default(),
            live: Live::new(tuning),
            chance: Chance::default(),
        }
    }

    #[inline]
    pub(crate) fn forget_graph(&mut self) {
        self.verdicts.forget_suspects();
        self.indexes.forget_graph();
    }

    /// The holders of the value that a scan's key asks for, where going by them pays.
    fn holders(
        &mut self,
        machine: &Machine<'_>,
        query: &mut Query<'_>,
        vacancy: Vacancy<'_>,
    ) -> Option<Holders> {
        let listed = machine
            .graph
            .list(vacancy.host, vacancy.scope[vacancy.slot].symbol)
            .len;
        if !self.tuning.indexes || listed <= self.tuning.long_list {
            return None;
        }
        let mut holders = self.indexes.holders(machine, query, vacancy)?;
        if let Some(random) = self.chance.of(query) {
            holders.start_at_random(random);
        }
        query.longest_list = query.longest_list.max(holders.left.into());
        // Several holders may be interchangeable, which only a pool counts. One leaves no choice to tie.
        let most = match query.mode {
            Mode::Thorough if vacancy.scope.is_copies() => 1,
            Mode::Thorough => self.tuning.long_list.max(1),
            Mode::Quick | Mode::Random => listed,
        };
        (holders.left <= most).then_some(holders)
    }

    #[inline]
    fn open(
        &mut self,
        machine: &mut Machine<'_>,
        query: &mut Query<'_>,
        vacancy: Vacancy<'_>,
        scans_left: u32,
    ) -> Cursor {
        let at_random = query.mode == Mode::Random;
        let (cursor, len) = Cursor::unpooled(machine, query, vacancy, &self.live, at_random);
        let pooled = match query.mode {
            Mode::Quick => false,
            Mode::Random => {
                matches!(cursor, Cursor::List(_)) && (2..=self.tuning.long_list).contains(&len)
            }
            Mode::Thorough => self.orbits.would_pay(vacancy, len, scans_left),
        };
        if !pooled {
            return cursor;
        }
        // A tie compares positions in the pools of twin membranes, and a live set may have lost a node of only one.
        let Vacancy { scope, slot, host } = vacancy;
        let is_in_a_copy = scope.is_copies()
            && host != machine.site
            && (!scope.is_import(scope[slot].parent) || machine.rules[scope.parent].is_copies());
        let from = match self.ties(query) && is_in_a_copy {
            true => Cursor::List(machine.graph.list(host, scope[slot].symbol).first),
            false => cursor,
        };
        Cursor::Pool(self.pool(machine, query, vacancy, from))
    }

    /// Pools the candidates of `from`: shuffled in a random query, and otherwise sorted into orbits.
    fn pool(
        &mut self,
        machine: &mut Machine<'_>,
        query: &mut Query<'_>,
        vacancy: Vacancy<'_>,
        mut from: Cursor,
    ) -> PoolCursor {
        let random = self.chance.of(query).map(fastrand::Rng::fork);
        if let Some(pool) = self.orbits.reopen(vacancy).filter(|_| random.is_none()) {
            return pool;
        }
        self.orbits.gather(std::iter::from_fn(|| {
            from.next_unpooled(machine, query, vacancy, &mut self.live, &mut self.chance)
        }));
        match random {
            Some(mut random) => self.orbits.shuffle(&mut random),
            None => machine.work += self.orbits.sort(&machine.graph, machine.site, vacancy),
        }
        self.orbits.open(machine.level(), vacancy)
    }

    #[inline]
    fn advance_sweep(
        &mut self,
        machine: &mut Machine<'_>,
        query: &mut Query<'_>,
        sweep: &mut Sweep<Cursor>,
    ) -> Option<NodeId> {
        let vacancy = machine.root(sweep.owner, &machine.rules[sweep.scope], 0);
        if let Cursor::Pool(cursor) = &mut sweep.cursor {
            self.orbits.raise_to_floor(&machine.graph, cursor);
        }
        loop {
            let root = self.next_candidate(machine, query, vacancy, &mut sweep.cursor)?;
            match sweep.cursor {
                Cursor::Pool(cursor) if self.orbits.enters_too_early(cursor) => {}
                _ => return Some(root),
            }
        }
    }

    /// Are the decisions of this query's sweeps compared within orbits?
    #[inline]
    fn ties(&self, query: &Query<'_>) -> bool {
        query.mode == Mode::Thorough && self.tuning.orbits
    }
}

impl Shortcuts for AllShortcuts {
    type Cursor = Cursor;

    const NO_CANDIDATES: Cursor = Cursor::List(NodeId::NONE);

    #[inline]
    fn candidates(
        &mut self,
        machine: &mut Machine<'_>,
        query: &mut Query<'_>,
        vacancy: Vacancy<'_>,
        scans_left: u32,
    ) -> Cursor {
        if vacancy.scope[vacancy.slot].key.is_some()
            && let Some(holders) = self.holders(machine, query, vacancy)
        {
            return Cursor::Holders(holders);
        }
        let mut cursor = self.open(machine, query, vacancy, scans_left);
        if let Cursor::Pool(cursor) = &mut cursor {
            self.orbits.raise_to_floor(&machine.graph, cursor);
        }
        cursor
    }

    #[inline]
    fn next_candidate(
        &mut self,
        machine: &mut Machine<'_>,
        query: &mut Query<'_>,
        vacancy: Vacancy<'_>,
        cursor: &mut Cursor,
    ) -> Option<NodeId> {
        if let Cursor::Pool(cursor) = cursor {
            query.tried += 1;
            machine.work += 1;
            return self.orbits.advance(&machine.graph, machine.level(), cursor);
        }
        while let Cursor::Holders(holders) = cursor
            && holders.left > 0
        {
            query.tried += 1;
            machine.work += 1;
            let node = self.indexes.next(&machine.graph, vacancy, holders);
            if node.is_some_and(|node| is_candidate(&machine.graph, vacancy, node)) {
                return node;
            }
        }
        cursor.next_unpooled(machine, query, vacancy, &mut self.live, &mut self.chance)
    }

    #[inline]
    fn is_spent(cursor: Cursor) -> bool {
        matches!(cursor, Cursor::List(NodeId::NONE) | Cursor::Live(0))
    }

    #[inline]
    fn roots(
        &mut self,
        machine: &mut Machine<'_>,
        query: &mut Query<'_>,
        copies: &Scope,
    ) -> Option<Cursor> {
        if copies.plan.parts.is_empty() {
            return Some(Cursor::Rootless(None));
        }
        let (owner, (min, _)) = (query.frame, copies.bounds());
        let supplied = self.look_ahead.is_supplied(machine, owner, copies, min);
        supplied.then(|| self.open(machine, query, machine.root(owner, copies, 0), u32::MAX))
    }

    #[inline]
    fn next_root(
        &mut self,
        machine: &mut Machine<'_>,
        query: &mut Query<'_>,
        sweep: &mut Sweep<Cursor>,
    ) -> Option<NodeId> {
        let (copies, missing) = (&machine.rules[sweep.scope], sweep.missing());
        let possible = self
            .look_ahead
            .is_supplied(machine, sweep.owner, copies, missing.max(1))
            && sweep.cursor.most_left() >= missing;
        possible.then(|| self.advance_sweep(machine, query, sweep))?
    }

    /// Most queries for one match end before orbits and rivals would pay, so those wait until the
    /// work is no longer linear.
    #[inline]
    fn gives_up(&self, query: &Query<'_>) -> bool {
        let Tuning {
            quick_tries,
            quick_tries_per_node,
            ..
        } = self.tuning;
        query.mode != Mode::Thorough
            && query.tried > quick_tries + quick_tries_per_node * query.longest_list
    }

    #[inline]
    fn is_mirror_image(&self, machine: &Machine<'_>, query: &Query<'_>, slot: Slot) -> bool {
        let (scope, host) = (query.scope, machine.site);
        let is_pooled = |slot| self.orbits.reopen(Vacancy { scope, slot, host }).is_some();
        self.tuning.mirrors && mirrors::is_image(machine, query, slot, &self.passes, is_pooled)
    }

    #[inline]
    fn can_complete(
        &mut self,
        machine: &mut Machine<'_>,
        query: &mut Query<'_>,
    ) -> Result<bool, Halt> {
        self.look_ahead.can_complete(machine, self, query)
    }

    #[inline]
    fn can_complete_copy(
        &mut self,
        machine: &mut Machine<'_>,
        query: &mut Query<'_>,
        copies: &Scope,
    ) -> Result<bool, Halt> {
        self.look_ahead
            .can_complete_copy(machine, self, query, copies)
    }

    fn in_stock(
        &mut self,
        machine: &mut Machine<'_>,
        query: &mut Query<'_>,
        copies: ScopeId,
    ) -> Result<bool, Halt> {
        let copies = &machine.rules[copies];
        self.look_ahead.in_stock(machine, self, query, copies)
    }

    #[inline]
    fn most_copies(&mut self, machine: &Machine<'_>, query: &Query<'_>, copies: &Scope) -> u64 {
        self.chance.most_copies(machine, query, copies)
    }

    #[inline]
    fn may_add_copy(&self) -> bool {
        !self.orbits.must_stop()
    }

    fn may_pass(
        &mut self,
        machine: &mut Machine<'_>,
        query: &mut Query<'_>,
        sweep: Sweep<Cursor>,
        root: NodeId,
    ) -> Result<bool, Halt> {
        if query.mode != Mode::Thorough {
            return Ok(true);
        }
        self.passes.pass(machine.level(), sweep.id(), root);
        if !(self.tuning.rivals && Rivals::may_doom(machine.rules, sweep.scope)) {
            return Ok(true);
        }
        let mut ahead = sweep;
        let goes_on = self.advance_sweep(machine, query, &mut ahead).is_some();
        Ok(!Rivals::doom_pass(machine, self, sweep, root, goes_on)?)
    }

    fn foresee(
        &mut self,
        machine: &mut Machine<'_>,
        query: &Query<'_>,
        negation: ScopeId,
    ) -> Result<Option<bool>, Halt> {
        let owner = query.frame;
        if self.verdicts.is_cleared(machine, negation, owner) {
            return Ok(Some(true));
        }
        if let Some(violation) = find_violation(machine, self, negation, owner)? {
            let nodes = witness(machine, self, violation);
            let stays_violated = self.tuning.rivals
                && Rivals::after(machine, owner, query.pc, None).leave(machine, self, &nodes)?;
            Ok(stays_violated.then_some(false))
        } else if self.tuning.verdicts && machine.rules[negation].hints.monotone {
            self.verdicts.clear(machine.level(), negation, owner);
            Ok(Some(true))
        } else {
            Ok(None)
        }
    }

    #[inline]
    fn is_known_to_hold(&self, machine: &Machine<'_>, negation: ScopeId, owner: FrameId) -> bool {
        self.verdicts.is_cleared(machine, negation, owner)
    }

    #[inline]
    fn suspect(
        &mut self,
        machine: &Machine<'_>,
        negation: ScopeId,
        owner: FrameId,
    ) -> Option<NodeId> {
        self.verdicts.take_suspect(machine, negation, owner)
    }

    #[inline]
    fn on_begin(&mut self, level: Level) {
        self.orbits.end_tie(level);
    }

    #[inline]
    fn on_return(&mut self, level: Level) {
        self.orbits.return_to(level);
        self.passes.return_to(level);
        self.verdicts.return_to(level);
    }

    #[inline]
    fn on_take(&mut self, level: Level, node: NodeId) {
        self.orbits.touch(level, node);
    }

    #[inline]
    fn on_choose(&mut self, machine: &Machine<'_>, cursor: Cursor) {
        if let Cursor::Pool(cursor) = cursor {
            self.orbits.choose(&machine.graph, machine.level(), cursor);
        }
    }

    #[inline]
    fn on_copy(&mut self, machine: &Machine<'_>, query: &Query<'_>, cursor: &mut Cursor) {
        let (graph, level) = (&machine.graph, machine.level());
        match cursor {
            _ if !self.ties(query) => {}
            Cursor::Pool(cursor) => self.orbits.enter_unit(graph, level, cursor),
            Cursor::Rootless(last) => self.orbits.enter_copy(graph, level, last),
            Cursor::List(_) | Cursor::Live(_) | Cursor::Holders(_) => {}
        }
    }

    #[inline]
    fn on_full(&mut self, level: Level, cursor: Cursor) {
        if let Cursor::Pool(cursor) = cursor {
            self.orbits.fill_sweep(level, cursor);
        }
    }

    #[inline]
    fn on_stop(&mut self, machine: &Machine<'_>, query: &Query<'_>, cursor: Cursor) {
        if self.ties(query) {
            let pool = match cursor {
                Cursor::Pool(cursor) => Some(cursor),
                _ => None,
            };
            self.orbits
                .stop_sweep(&machine.graph, machine.level(), pool);
        }
    }

    fn on_product(&mut self, level: Level) {
        self.orbits.end_tie(level);
    }

    #[inline]
    fn on_hold(&mut self, level: Level, negation: ScopeId, owner: FrameId) {
        self.verdicts.clear(level, negation, owner);
    }

    #[inline]
    fn on_violation(&mut self, machine: &Machine<'_>, query: &Query<'_>) {
        self.verdicts.suspect(machine, query);
    }
}

// A shortcut that runs queries lends all of them to the machine, and reaches its own state through these.

impl Records for AllShortcuts {
    fn records(&mut self) -> (&Passes, Option<&mut Indexes>) {
        (
            &self.passes,
            self.tuning.indexes.then_some(&mut self.indexes),
        )
    }
}

impl AsMut<Live> for AllShortcuts {
    fn as_mut(&mut self) -> &mut Live {
        &mut self.live
    }
}
