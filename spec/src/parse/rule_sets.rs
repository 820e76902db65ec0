//! Finds the rules inside a statement, and what the membranes around them make of them.

use super::{
    slips,
    tree::{Kind, Node, NodeId, Siblings, Tree},
};
use crate::{
    fault::{Fault, Span},
    tree::{Placement, Timing},
};

pub(super) const CALLBACK: &str = "'$callback'";

/// A name that marks a rule set, less its quotes. Double ones make a unary atom a string.
fn unquoted(written: &str, arity: usize) -> &str {
    let inside = |quote| written.strip_prefix(quote)?.strip_suffix(quote);
    let string = inside('"').filter(|_| arity != 1);
    inside('\'').or(string).unwrap_or(written)
}

/// What a run of items belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    /// The initial process of a program, whose top-level rules are global.
    Program,
    /// A process alone, which holds even those by tokens.
    Process,
    Head,
    Body,
}

/// A rule inside a statement.
pub(super) struct Found<'t> {
    /// An index into [`Tree::rules`].
    pub rule: usize,
    /// `None` if a history only quotes it.
    pub placement: Option<Placement>,
    /// Whether its token stands where it was written.
    pub leaves_token: bool,
    pub module: Option<&'t str>,
}

/// The place of an item.
#[derive(Clone, Copy)]
struct Site<'t> {
    is_top: bool,
    is_argument: bool,
    timing: Timing,
    is_system: bool,
    is_history: bool,
    module: Option<&'t str>,
}

/// Lists the rules among `items`, and takes out of the tree what only marks them.
pub(super) fn find<'t>(
    text: &'t str,
    tree: &mut Tree,
    items: Siblings,
    side: Side,
) -> Result<Vec<Found<'t>>, Fault> {
    let top = Site {
        is_top: true,
        is_argument: false,
        timing: Timing::Step,
        is_system: false,
        is_history: false,
        module: None,
    };
    let mut finder = Finder {
        text,
        tree,
        side,
        found: Vec::new(),
        edits: Vec::new(),
    };
    let mut pending: Vec<_> = tree.ids(items.first).map(|id| (id, top)).collect();
    while let Some((id, site)) = pending.pop() {
        let inside = finder.visit(id, site)?;
        pending.extend(tree.ids(tree[id].first_child).map(|child| (child, inside)));
    }
    let Finder { found, edits, .. } = finder;
    for (id, kind) in edits {
        tree.set_kind(id, kind);
    }
    Ok(found)
}

struct Finder<'a, 't> {
    text: &'t str,
    tree: &'a Tree,
    side: Side,
    found: Vec<Found<'t>>,
    edits: Vec<(NodeId, Kind)>,
}

impl<'t> Finder<'_, 't> {
    /// Returns the site of the node's children.
    fn visit(&mut self, id: NodeId, site: Site<'t>) -> Result<Site<'t>, Fault> {
        let node = &self.tree[id];
        match node.kind {
            Kind::Rule(index) => self.rule(index as usize, node.span, site).map(|()| site),
            Kind::Group | Kind::Quantified(_) => Ok(site),
            Kind::Membrane | Kind::NamedMembrane => self.membrane(id, site),
            _ => Ok(Site {
                is_argument: true,
                ..site
            }),
        }
    }

    fn rule(&mut self, rule: usize, span: Span, site: Site<'t>) -> Result<(), Fault> {
        if self.side == Side::Head {
            return Err(
                Fault::new("rule-in-head", span, "a head cannot hold a rule")
                    .hint("@p matches all the rules of a membrane"),
            );
        }
        if site.is_argument {
            return Err(Fault::new(
                "rule-as-argument",
                span,
                "a rule cannot stand inside a term",
            )
            .hint("put it in a membrane: f({a :- b})"));
        }
        let is_global = matches!(site.timing, Timing::Step | Timing::ZeroStep);
        let at_top = site.is_top && self.side == Side::Program && is_global;
        let placement = Placement {
            timing: site.timing,
            at_top,
            by_token: !at_top && !site.is_system,
            everywhere: site.is_system,
        };
        self.found.push(Found {
            rule,
            placement: (!site.is_history).then_some(placement),
            leaves_token: !at_top && !site.is_history,
            module: site.module,
        });
        Ok(())
    }

    fn membrane(&mut self, id: NodeId, site: Site<'t>) -> Result<Site<'t>, Fault> {
        let node = &self.tree[id];
        let contents = self.tree.ungrouped_ids(node.first_child);
        let is_rule = |id: &NodeId| matches!(self.tree[*id].kind, Kind::Rule(_));
        let (rules, others): (Vec<_>, Vec<_>) = contents.into_iter().partition(is_rule);
        let marked = |name: &str| {
            let marks = others
                .iter()
                .map(|&other| (other, self.marker(&self.tree[other])));
            marks.into_iter().find_map(|(other, marker)| {
                Some((other, marker.filter(|marker| marker.0 == name)?.1))
            })
        };
        let system = marked("system_ruleset").filter(|marker| marker.1.is_none());
        let zero_step = marked(unquoted(CALLBACK, 1)).filter(|marker| marker.1 == Some("zerostep"));
        let ordinary = Site {
            is_top: false,
            is_argument: false,
            timing: Timing::Step,
            is_system: system.is_some(),
            is_history: false,
            module: marked("module")
                .and_then(|marker| marker.1)
                .filter(|_| self.side == Side::Program),
        };
        let (Some(&first_rule), false) = (rules.first(), self.side == Side::Head) else {
            return Ok(ordinary);
        };
        let misplaced = |problem: &str, hint: &str| {
            Err(Fault::new(
                "misplaced-rule-set",
                node.span,
                format!("this rule set {problem}"),
            )
            .hint(hint))
        };
        let is_in_process = self.side != Side::Body;
        let timing = match (
            node.kind,
            unquoted(&self.text[node.span.range()], 1),
            self.tree[first_rule].kind,
        ) {
            (Kind::NamedMembrane, "$history", Kind::Rule(rule))
                if rules.len() == 1 && is_in_process =>
            {
                self.edits.push((id, Kind::History(rule)));
                return Ok(Site {
                    is_history: true,
                    ..ordinary
                });
            }
            (Kind::NamedMembrane, "initial_ruleset", _) => Timing::Initial,
            (Kind::NamedMembrane, "initial_system_ruleset", _) => Timing::InitialEverywhere,
            _ if zero_step.is_some() => Timing::ZeroStep,
            _ if system.is_some() && !is_in_process => {
                return misplaced(
                    "is a system rule set, and stands in a body",
                    "system rules apply from the start, so write them in the initial process",
                );
            }
            _ => return Ok(ordinary),
        };
        // From here on the membrane is only a way to mark its rules, and leaves them in its place.
        let markers = [zero_step, system].map(|marker| {
            marker
                .filter(|_| timing == Timing::ZeroStep)
                .map(|marker| marker.0)
        });
        if site.is_argument || others.iter().any(|&other| !markers.contains(&Some(other))) {
            return misplaced(
                "holds more than rules, or is an argument",
                "its membrane vanishes, so write everything else outside it",
            );
        }
        if (timing != Timing::ZeroStep || system.is_some()) && !(site.is_top && is_in_process) {
            return misplaced(
                "stands inside a membrane or a body",
                "write it at the top level of the initial process",
            );
        }
        self.edits
            .extend(others.into_iter().map(|marker| (marker, Kind::Null)));
        self.edits.push((id, Kind::Group));
        Ok(Site {
            timing,
            is_system: system.is_some(),
            ..site
        })
    }

    /// The name and the argument of an item such as `system_ruleset` or `module(m)`.
    fn marker(&self, node: &Node) -> Option<(&'t str, Option<&'t str>)> {
        let name = |node: &Node, arity| unquoted(&self.text[node.span.range()], arity);
        let mut arguments = self.tree.run(node.first_child);
        match (node.kind, arguments.next(), arguments.next()) {
            (Kind::Atom, None, _) => Some((name(node, 0), None)),
            (Kind::Atom, Some(only), None)
                if only.kind == Kind::Atom && only.first_child.is_none() =>
            {
                Some((name(node, 1), Some(name(only, 1))))
            }
            _ => None,
        }
    }
}

pub(super) fn unknown_callback(span: Span) -> Fault {
    let hint =
        "SLIM's callbacks are C code; only {'$callback'(zerostep). RULES} has a meaning here";
    slips::unsupported("callback", span, "a callback", hint)
}
