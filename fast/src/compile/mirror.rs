//! Finds the symmetries of a rule that move a scope's root.
//!
//! `{e(X),$p},{e(X),$q} :- {$p},{$q}` matches every edge from both ends, with one result. Over n
//! copies that would be 2^n matches, so the matcher keeps only the one with the earlier root.

use qlmntal_spec::{MembraneId, Process, ProcessBuilder};

use super::draft::{Draft, Drafts};
use super::ids::Slot;
use super::recipe::{BodyNode, Terminal};
use super::scope::{Kind, Var};
use crate::canon;

/// Each test costs a canonical form, and missing a mirror only costs time.
const MAX_TESTS: usize = 8;
const MAX_WORK_OF_TEST: u64 = 1_000_000;

/// The variables to which some symmetry of the scope, head and body alike, takes its root.
pub(super) fn mirrors(drafts: &Drafts, scope: &Draft) -> Vec<Slot> {
    let Some(root) = scope.plan.parts.first().map(|part| part.root) else {
        return Vec::new();
    };
    if scope.kind == Kind::Negation || scope[root].is_nullary() || !is_drawable(drafts, scope) {
        return Vec::new();
    }
    fn outline(var: &Var) -> impl PartialEq + '_ {
        (
            var.symbol,
            var.parent,
            var.open,
            var.children,
            &var.requires,
        )
    }
    let alike = scope
        .outer_slots()
        .filter(|&slot| slot != root && outline(&scope[slot]) == outline(&scope[root]));
    let is_mirror = |&slot: &Slot| {
        let [one, other] = [root, slot].map(|marked| diagram(drafts, scope, marked));
        canon::compare(&one, &other, MAX_WORK_OF_TEST) == Ok(true)
    };
    alike.take(MAX_TESTS).filter(is_mirror).collect()
}

/// A diagram shows no grid or split, and nothing that has a register.
fn is_drawable(drafts: &Drafts, scope: &Draft) -> bool {
    let mut children = drafts.children_of(scope.id);
    scope.width() == scope.vars.len()
        && scope.plan.cell.is_none()
        && scope.plan.leader.is_none()
        && children.all(|child| is_drawable(drafts, child))
}

/// The structure of a scope as a process, with one variable marked.
fn diagram(drafts: &Drafts, scope: &Draft, marked: Slot) -> Process {
    let builder = ProcessBuilder::default();
    let mut diagram = Diagram { drafts, builder };
    let point = diagram.scope(scope, None).head[marked.index()];
    diagram.builder.atom(point, "marked".into(), []);
    let process = diagram.builder.finish();
    process.expect("every link joins two points")
}

/// Each thing is a membrane, and each relation a link between two atoms that name its roles.
struct Diagram<'a> {
    drafts: &'a Drafts,
    builder: ProcessBuilder,
}

struct Drawn {
    scope: MembraneId,
    head: Vec<MembraneId>,
    body: Vec<MembraneId>,
}

impl Diagram<'_> {
    fn scope(&mut self, scope: &Draft, outer: Option<&Drawn>) -> Drawn {
        let own = self.point(
            outer.map_or(MembraneId::TOP, |outer| outer.scope),
            format!("{:?}", scope.kind),
        );
        let mut drawn = Drawn {
            scope: own,
            head: Vec::new(),
            body: Vec::new(),
        };

        for var in &scope.vars {
            let point = match (var.origin(), outer) {
                (Some(origin), Some(outer)) => outer.head[origin.index()],
                (Some(origin), None) => self.point(own, format!("{origin:?}")),
                (None, _) => {
                    let written = (var.symbol, var.open, var.is_listed, var.must_be_stable);
                    let point = self.point(own, format!("head {written:?}"));
                    self.relate((point, "child"), (drawn.head[var.parent.index()], "parent"));
                    point
                }
            };
            drawn.head.push(point);
        }
        for (var, &point) in scope.vars.iter().zip(&drawn.head) {
            let links = var.links.iter().enumerate();
            for (port, end) in links.filter_map(|(port, end)| Some((port, (*end)?))) {
                self.relate((point, port), (drawn.head[end.slot.index()], end.port));
            }
        }
        for host in &scope.hosts {
            self.relate((own, "guest"), (drawn.head[host.index()], "host"));
        }

        self.body(scope, outer, &mut drawn);
        for child in self.drafts.children_of(scope.id) {
            self.scope(child, Some(&drawn));
        }
        drawn
    }

    fn body(&mut self, scope: &Draft, outer: Option<&Drawn>, drawn: &mut Drawn) {
        for node in &scope.body.nodes {
            let point = match (node, outer) {
                (BodyNode::Inherited { origin, .. }, Some(outer)) => outer.body[origin.0 as usize],
                (BodyNode::Inherited { origin, .. }, None) => {
                    self.point(drawn.scope, format!("{origin:?}"))
                }
                (
                    BodyNode::Membrane { parent, symbol, .. }
                    | BodyNode::Atom { parent, symbol, .. },
                    _,
                ) => {
                    let point = self.point(drawn.scope, format!("body {symbol:?}"));
                    self.relate((point, "child"), (drawn.body[parent.0 as usize], "parent"));
                    point
                }
                (BodyNode::Value { parent, value, .. }, _) => {
                    let point = self.point(drawn.scope, format!("body {value:?}"));
                    self.relate((point, "child"), (drawn.body[parent.0 as usize], "parent"));
                    point
                }
                (BodyNode::Crossed { .. } | BodyNode::Copy { .. }, _) => {
                    unreachable!("the scope is drawable")
                }
            };
            for context in node.contexts() {
                self.relate((drawn.head[context.index()], "from"), (point, "to"));
            }
            drawn.body.push(point);
        }
        for &(one, other) in &scope.body.wires {
            let [one, other] = [one, other].map(|terminal| match terminal {
                Terminal::Head(end) => (drawn.head[end.slot.index()], format!("wire {}", end.port)),
                Terminal::Argument(..) => unreachable!("the scope is drawable"),
                Terminal::Built(place, port) => {
                    (drawn.body[place.0 as usize], format!("wire {port}"))
                }
            });
            self.relate(one, other);
        }
    }

    fn point(&mut self, within: MembraneId, name: String) -> MembraneId {
        self.builder.membrane(within, Some(name.into()))
    }

    fn relate(&mut self, one: (MembraneId, impl ToString), other: (MembraneId, impl ToString)) {
        let link = self.builder.link(None);
        self.builder.atom(one.0, one.1.to_string().into(), [link]);
        self.builder
            .atom(other.0, other.1.to_string().into(), [link]);
    }
}
