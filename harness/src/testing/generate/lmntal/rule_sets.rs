//! System, zero-step and initial rules, modules and arithmetic.

use qlmntal_spec::{
    Name,
    tree::{Part, Timing},
};

use super::{Author, Role};
use crate::testing::generate::{mutate, source, tree};

impl Author<'_> {
    pub(super) fn add_rule_sets(&mut self, process: &mut Vec<Part>) {
        if self.flags.arithmetic {
            let first = self.dice.fresh("V");
            let number = *self.dice.pick(&["1", "7", "2.0"]);
            let mut term = vec![tree::atom(number, [first.clone()])];
            let mut result = self.operation_on(first, &mut term);
            if self.dice.chance(40) {
                result = self.operation_on(result, &mut term);
            }
            term.push(Self::atom(0, vec![result]));
            if self.dice.chance(15) {
                mutate::rearrange(&mut term, self.dice);
            }
            return mutate::put_anywhere(process, term, self.dice);
        }
        let mut sets = Vec::new();
        for _ in 0..self.dice.weighted(&[(3, 1), (2, 2)]) {
            match self.dice.below(12) {
                0..3 => {
                    let rule = self.rule_at_work(Timing::Step, false, true, process);
                    let marker = tree::atom(source::SYSTEM, []);
                    sets.push(Part::Membrane(None, vec![marker, self.token(rule)]));
                }
                3..7 => {
                    let everywhere = self.dice.chance(30);
                    let rule = self.rule_at_work(Timing::ZeroStep, true, everywhere, process);
                    self.rules[rule].placement.everywhere = everywhere;
                }
                7 => self.add_local_zero_step_rule(process),
                8 | 9 => {
                    let timing = *self
                        .dice
                        .pick(&[Timing::Initial, Timing::InitialEverywhere]);
                    let rule = self.rule_at_work(timing, false, true, process);
                    sets.push(self.token(rule));
                }
                _ => sets.push(self.module(process)),
            }
        }
        process.extend(sets);
    }

    /// A new rule, with work for it at the top level or, if `is_spread`, anywhere.
    fn rule_at_work(
        &mut self,
        timing: Timing,
        at_top: bool,
        is_spread: bool,
        process: &mut Vec<Part>,
    ) -> usize {
        let role = self.role(timing);
        let rule = self.add_rule(role, at_top);
        if role.stage == 0 || self.dice.chance(50) {
            process.extend(self.witnesses(rule, 2));
        }
        if is_spread && self.dice.chance(75) {
            let mut work = self.witnesses(rule, 2);
            if self.dice.chance(65) {
                work = vec![Part::Membrane(None, work)];
            }
            mutate::put_anywhere(process, work, self.dice);
        }
        rule
    }

    /// A rule that runs to exhaustion mostly has one item in its head, so that no two matches compete.
    fn role(&mut self, timing: Timing) -> Role {
        let later = if timing == Timing::ZeroStep { 80 } else { 30 };
        let stage = usize::from(self.dice.chance(later));
        let size = 1 + usize::from(timing == Timing::Step || self.dice.chance(15));
        Role {
            stage,
            timing,
            size,
        }
    }

    fn add_local_zero_step_rule(&mut self, process: &mut Vec<Part>) {
        let role = self.role(Timing::ZeroStep);
        let rule = self.add_rule(role, false);
        let mut items = vec![self.token(rule)];
        if self.dice.chance(50) {
            items.extend(self.witnesses(rule, 2));
        }
        if let (true, Part::Membrane(_, inner)) =
            (self.dice.chance(60), self.membrane_with_rules(1))
        {
            items.extend(inner);
            return process.push(Part::Membrane(None, items));
        }
        mutate::put_anywhere(process, items, self.dice);
    }

    /// Its rule is called by the process or by a body, and may call itself.
    fn module(&mut self, process: &mut Vec<Part>) -> Part {
        let name = self.dice.fresh("m");
        let call = tree::atom(&format!("{name}.go"), []);
        let caller = self
            .rules
            .iter()
            .position(|rule| rule.placement.at_top && rule.placement.timing == Timing::Step);
        let role = self.role(Timing::Step);
        let rule = self.add_rule(Role { size: 1, ..role }, false);
        let mut work = self.witnesses(rule, 2);
        self.rules[rule].head.push(call.clone());
        if self.dice.chance(30) {
            self.rules[rule].body.push(call.clone());
        }
        match caller.filter(|_| self.dice.chance(50)) {
            Some(caller) => {
                mutate::put_anywhere(&mut self.rules[caller].body, vec![call], self.dice)
            }
            None => work.push(call),
        }
        mutate::put_anywhere(process, work, self.dice);
        let link = self.dice.fresh("V");
        let marker = [source::MODULE, &name].map(|name| tree::atom(name, [link.clone()]));
        Part::Membrane(None, [&marker[..], &[self.token(rule)]].concat())
    }

    /// Adds an operation of `--arithmetic` with this first operand, and returns its result.
    pub(super) fn operation_on(&mut self, first: Name, items: &mut Vec<Part>) -> Name {
        let [second, result] = [(); 2].map(|()| self.dice.fresh("_"));
        let operation = self
            .dice
            .pick(&["+", "+", "-", "*", "/", "mod", "<", ">=", "+.", "/."]);
        let operand = self.dice.pick(if operation.ends_with('.') {
            &["0.5", "2.0", "0.0"]
        } else {
            &["2", "3", "0"]
        });
        items.push(tree::atom(
            operation,
            [first, second.clone(), result.clone()],
        ));
        items.push(tree::atom(operand, [second]));
        result
    }
}
