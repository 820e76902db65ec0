//! The machine is a whole matcher without any shortcut.

use qlmntal_spec::{Program, Reading};

use super::execute::{begin, end, next_match};
use super::query::{Goal, Mode, Query, Vacancy};
use super::questions::Shortcuts;
use super::stacks::Machine;
use crate::compile::{Compiled, Scope};
use crate::graph::{Graph, NodeId};
use crate::limits::Limits;

/// Walks the graph's own lists, and keeps every default answer.
struct Plain;

impl Shortcuts for Plain {
    type Cursor = NodeId;

    const NO_CANDIDATES: NodeId = NodeId::NONE;

    fn candidates(
        &mut self,
        machine: &mut Machine<'_, NodeId>,
        _: &mut Query<'_>,
        Vacancy { scope, slot, host }: Vacancy<'_>,
        _: u32,
    ) -> NodeId {
        machine.graph.list(host, scope[slot].symbol).first
    }

    fn next_candidate(
        &mut self,
        machine: &mut Machine<'_, NodeId>,
        _: &mut Query<'_>,
        _: Vacancy<'_>,
        next: &mut NodeId,
    ) -> Option<NodeId> {
        while *next != NodeId::NONE {
            let node = std::mem::replace(next, machine.graph.next(*next));
            if machine.graph.is_attached(node) {
                return Some(node);
            }
        }
        None
    }

    fn roots(
        &mut self,
        machine: &mut Machine<'_, NodeId>,
        query: &mut Query<'_>,
        copies: &Scope,
    ) -> Option<NodeId> {
        if copies.plan.parts.is_empty() {
            return Some(NodeId::NONE);
        }
        let vacancy = machine.root(query.frame, copies, 0);
        Some(self.candidates(machine, query, vacancy, u32::MAX))
    }
}

fn count_matches(text: &str) -> usize {
    let program: Program = text.parse().expect("the test's program is well-formed");
    let rules = Compiled::compile(&program.rules, &[], Reading::Printed);
    let graph = Graph::from_process(&program.process, &mut rules.symbols.clone());
    let machine = &mut Machine::new(&rules, &rules.symbols, Limits::default(), graph);
    let goal = Goal::Scope {
        scope: rules.outermost[0],
        owner: None,
    };
    let mut query = begin(machine, &mut Plain, goal, Mode::Thorough);
    let mut count = 0;
    while matches!(next_match(machine, &mut Plain, &mut query), Ok(true)) {
        count += 1;
    }
    end(machine, &mut Plain, query);
    count
}

#[test]
fn the_plain_machine_finds_every_match_however_alike() {
    for (text, matches) in [
        ("a(x),a(x),a(x). a(X),a(Y) :- b(X,Y).", 6),
        ("a(x),a(x),a(x),a(x). <2>a(X) :- <2>b(X).", 6),
        ("a(x),a(x),a(x). <?>a(X) :- <?>b(X).", 8),
        ("a(x),a(x),a(y). <*>a(x) :- <*>b.", 1),
        ("{a},{a},{a,b}. {a,<^>b,$p} :- {$p}.", 2),
        ("go. go :- <1,3>a.", 3),
    ] {
        assert_eq!(count_matches(text), matches, "{text}");
    }
}
