//! What a program must have for each known difference. `docs/slim.md` explains them.

use itertools::Itertools;
use qlmntal_reference::{Budget, extension::steps};
use qlmntal_spec::{
    Process, Program, Reading, Rule,
    model::NoAnswer,
    tree::{Condition, Expression, Number, Operation, Part, Relation, RuleTree, Timing, Type},
};

use super::difference::Kind;
use crate::testing::draft::{self, Draft, guard, tree};

/// A program that shows a difference.
pub(super) struct Witness {
    pub(super) draft: Draft,
    pub(super) rules: Vec<Rule>,
    pub(super) process: Process,
    pub(super) arithmetic: bool,
    /// The first of its states here.
    pub(super) states: Vec<Process>,
}

pub(super) struct Pattern {
    pub(super) name: &'static str,
    pub(super) kinds: &'static [Kind],
    /// The detail must say one of these, if there are any.
    pub(super) symptoms: &'static [&'static str],
    pub(super) fits: fn(&Witness) -> bool,
}

const CRASH: &[Kind] = &[Kind::Crash];
const SPACES: &[Kind] = &[Kind::Counts, Kind::FinalStates];
const CORRUPTION: &[Kind] = &[Kind::Counts, Kind::FinalStates, Kind::Crash, Kind::TimeOut];
const SPACES_OR_NO_END: &[Kind] = &[Kind::Counts, Kind::FinalStates, Kind::TimeOut];
const SEGFAULT: &str = "SIGSEGV";

/// Crashes that name their cause, and programs for which SLIM's answer is arbitrary. There is no need
/// to shrink them.
pub(super) const EVIDENT: &[Pattern] = &[
    Pattern {
        name: "integer-division",
        kinds: CRASH,
        symptoms: &["SIGFPE"],
        fits: |own| own.arithmetic || own.computes(&[Operation::Divide, Operation::Modulo]),
    },
    Pattern {
        name: "long-integer",
        kinds: CRASH,
        symptoms: &["il parser error"],
        fits: |own| {
            own.has_number(
                |number| matches!(number, Number::Int(int) if int.to_string().len() >= 15),
            )
        },
    },
    Pattern {
        name: "infinite-float",
        kinds: CRASH,
        symptoms: &["il parser error"],
        fits: |own| own.has_float(f64::is_infinite),
    },
    Pattern {
        name: "subnormal-float",
        kinds: CRASH,
        symptoms: &["stod"],
        fits: |own| own.has_float(f64::is_subnormal),
    },
    Pattern {
        name: "joined-hyperlinks",
        kinds: CRASH,
        symptoms: &["Two hyperlinks cannot be connected"],
        fits: |_| true,
    },
    Pattern {
        name: "number-alone-in-head",
        kinds: CRASH,
        symptoms: &["cannot find data atoms"],
        fits: |own| own.has_rule(|rule| Part::all(&rule.head).any(is_value)),
    },
    Pattern {
        name: "hyperlink-in-history",
        kinds: &[Kind::Counts, Kind::TimeOut],
        symptoms: &[],
        fits: |own| {
            let is_end = |item: &Part| matches!(item, Part::Hyperlink(..));
            let has_end = |item: &Part| {
                matches!(item, Part::History(..)) && Part::all(item.contents()).any(is_end)
            };
            own.has_state_with(has_end)
        },
    },
];

/// These say something only of a program from which nothing more can be taken.
pub(super) const ONCE_SHRUNK: &[Pattern] = &[
    Pattern {
        name: "value-across-membrane",
        kinds: CORRUPTION,
        symptoms: &[],
        fits: |own| own.has_state(|state| has_link_out(state, &is_value)),
    },
    Pattern {
        name: "connector-across-membrane",
        kinds: CORRUPTION,
        symptoms: &[],
        fits: |own| {
            let mut parts = own.draft.templates();
            parts.any(|part| {
                Part::all(part).any(tree::is_membrane_like)
                    && has_link_out(part, &tree::is_connector)
            }) || own.has_rule(|rule| {
                Part::all(&rule.head).any(tree::is_membrane_like)
                    && has_link_out(&rule.body, &tree::is_connector)
                    || (rule.placement.by_token || rule.placement.everywhere)
                        && rule.body.iter().any(tree::is_connector)
                        && own.has_link_across_membrane()
            })
        },
    },
    Pattern {
        name: "inner-membrane-dissolved",
        kinds: CRASH,
        symptoms: &[SEGFAULT, "mem_encode"],
        fits: |own| {
            let is_nest = |item: &Part| {
                let mut inner = item.contents().iter().map(Part::contents);
                inner.any(|items| items.iter().any(tree::is_any_context))
            };
            own.has_rule(|rule| {
                Part::all(&rule.head).any(is_nest) && !Part::all(&rule.body).any(is_nest)
            }) && own.has_link_across_membrane()
        },
    },
    Pattern {
        name: "fusion-in-membrane",
        kinds: CRASH,
        symptoms: &[SEGFAULT],
        fits: |own| {
            let is_fusion = |item: &Part| matches!(item, Part::Fusion(..));
            let mut items = own.draft.rules.iter().flat_map(|rule| &rule.body);
            items.any(|item| Part::all(item.contents()).any(is_fusion))
        },
    },
    Pattern {
        name: "constant-in-guard",
        kinds: CRASH,
        symptoms: &[SEGFAULT],
        fits: |own| {
            own.tests().any(|test| {
                matches!(
                    test,
                    Condition::Is(_, Expression::Constant(_))
                        | Condition::Bind(_, Expression::Constant(_))
                )
            })
        },
    },
    Pattern {
        name: "number-in-compared-graph",
        kinds: CRASH,
        symptoms: &[SEGFAULT],
        fits: |own| {
            let compares = |test: &Condition| matches!(test, Condition::Compare(relation, ..) if relation.operand_type() == Type::Ground);
            own.tests().any(compares) && own.has_state_with(is_value)
        },
    },
    Pattern {
        name: "graph-across-membrane",
        kinds: &[Kind::Crash, Kind::TimeOut],
        symptoms: &[],
        fits: |own| {
            let mut types = own.rules.iter().flat_map(|rule| &rule.analysis().types);
            types.any(|(_, kind)| *kind == Type::Ground) && own.has_link_across_membrane()
        },
    },
    Pattern {
        name: "head-atom-as-value",
        kinds: &[Kind::Crash, Kind::TimeOut],
        symptoms: &[],
        fits: |own| {
            let is_unary = |item: &Part| matches!(item, Part::Atom(_, links) if links.len() == 1);
            let has_both = |rule: &Rule| {
                !rule.analysis().types.is_empty() && Part::all(&rule.tree().head).any(is_unary)
            };
            own.states.len() == 1 && own.rules.iter().any(has_both)
        },
    },
    Pattern {
        name: "joined-values",
        kinds: SPACES_OR_NO_END,
        symptoms: &[],
        fits: |own| {
            own.has_state(|state| {
                let values = Part::all(state).filter(|item| is_value(item));
                !values.flat_map(Part::links).all_unique()
            })
        },
    },
    Pattern {
        name: "global-system-ruleset",
        kinds: SPACES_OR_NO_END,
        symptoms: &[],
        fits: |own| {
            own.draft
                .process
                .contains(&tree::atom("system_ruleset", []))
        },
    },
    Pattern {
        name: "uniq-rule-held-twice",
        kinds: SPACES_OR_NO_END,
        symptoms: &[],
        fits: |own| {
            let is_rules = |item: &Part| matches!(item, Part::RuleContext(_) | Part::Rule(..));
            own.has_rule(|rule| has_uniq(rule) && rule.placement.by_token)
                && own
                    .rules
                    .iter()
                    .any(|rule| Part::all(&rule.analysis().body).any(is_rules))
        },
    },
    Pattern {
        name: "uniq-in-system-rule",
        kinds: SPACES_OR_NO_END,
        symptoms: &[],
        fits: |own| {
            let is_system = |rule: &RuleTree| {
                rule.placement.everywhere || rule.placement.timing == Timing::InitialEverywhere
            };
            own.has_rule(|rule| has_uniq(rule) && is_system(rule))
        },
    },
    Pattern {
        name: "uniq-of-last-argument",
        kinds: SPACES_OR_NO_END,
        symptoms: &[],
        fits: |own| own.has_rule(has_uniq_of_last_argument),
    },
    Pattern {
        name: "zero-steps-in-another-order",
        kinds: SPACES_OR_NO_END,
        symptoms: &[],
        fits: |own| {
            std::iter::once(&own.process)
                .chain(&own.states)
                .any(|process| {
                    let (process, rules) = (process.clone(), own.rules.clone());
                    let outcome = steps(
                        &Program { process, rules },
                        Reading::Printed,
                        &Budget::default(),
                    );
                    matches!(outcome, Err(NoAnswer::EndsDifferently(..)))
                })
        },
    },
    Pattern {
        name: "several-zero-step-sets",
        kinds: SPACES_OR_NO_END,
        symptoms: &[],
        fits: |own| {
            let rules = own.draft.rules.iter();
            rules
                .filter(|rule| rule.placement.timing != Timing::Step)
                .count()
                > 1
        },
    },
    Pattern {
        name: "link-past-closed-context",
        kinds: SPACES,
        symptoms: &[],
        fits: |own| {
            let is_closed =
                |item: &Part| matches!(item, Part::LinkedContext { has_bundle, .. } if !has_bundle);
            let is_nest = |item: &Part| {
                item.contents().iter().any(is_closed)
                    && item.contents().iter().any(tree::is_membrane_like)
            };
            own.has_rule(|rule| Part::all(&rule.head).any(is_nest))
                && own.has_link_across_membrane()
        },
    },
    Pattern {
        name: "link-out-and-back",
        kinds: SPACES,
        symptoms: &[],
        fits: |own| {
            let has_own_link = |item: &Part| {
                let mut ends = item.contents().iter().flat_map(Part::links);
                !ends.all_unique()
            };
            let mut later = own.states.iter().skip(1).map(draft::from_process);
            later.any(|state| Part::all(&state).any(has_own_link))
                && (own.has_link_across_membrane()
                    || own.has_rule(|rule| has_link_out_of_membrane(&rule.body)))
        },
    },
    Pattern {
        name: "stability-in-zero-steps",
        kinds: SPACES_OR_NO_END,
        symptoms: &[],
        fits: |own| {
            let is_stable = |item: &Part| *item == Part::Stable;
            own.has_rule(|rule| {
                rule.placement.timing != Timing::Step && Part::all(&rule.head).any(is_stable)
            })
        },
    },
    Pattern {
        name: "graph-against-unary",
        kinds: SPACES_OR_NO_END,
        symptoms: &[],
        fits: |own| {
            let is_unary = |value: &Expression| {
                !matches!(value, Expression::Variable(_))
                    || own.tests().any(|test| matches!(test, Condition::Is(kind, typed) if *kind != Type::Ground && typed == value))
            };
            own.tests().any(|test| {
                matches!(test, Condition::Compare(Relation::OtherGround, one, other) if is_unary(one) != is_unary(other))
            })
        },
    },
    Pattern {
        name: "float-without-value",
        kinds: SPACES_OR_NO_END,
        symptoms: &[],
        fits: |own| {
            let divides = own.computes(&[Operation::FloatDivide])
                || own.arithmetic && own.has_name(|name| name == "/.");
            divides && own.has_float(|float| float == 0.0)
                || own.has_float(|float| float.abs() >= 1e154)
        },
    },
    Pattern {
        name: "negative-zero",
        kinds: SPACES_OR_NO_END,
        symptoms: &[],
        fits: |own| own.has_float(|float| float == 0.0 && float.is_sign_negative()),
    },
    Pattern {
        name: "negative-to-float",
        kinds: SPACES_OR_NO_END,
        symptoms: &[],
        fits: |own| {
            own.computes(&[Operation::ToFloat])
                && own.has_number(|number| matches!(number, Number::Int(..0)))
        },
    },
    Pattern {
        name: "long-shift",
        kinds: SPACES_OR_NO_END,
        symptoms: &[],
        fits: |own| {
            own.computes(&[Operation::Shift])
                && own.has_number(
                    |number| matches!(number, Number::Int(int) if int.unsigned_abs() >= 64),
                )
        },
    },
    Pattern {
        name: "float-beyond-integers",
        kinds: SPACES_OR_NO_END,
        symptoms: &[],
        fits: |own| {
            own.computes(&[Operation::ToInt])
                && own.has_float(|float| float.abs() >= i64::MAX as f64)
        },
    },
];

impl Witness {
    fn has_rule(&self, test: impl Fn(&RuleTree) -> bool) -> bool {
        self.draft.rules.iter().any(test)
    }

    fn tests(&self) -> impl Iterator<Item = &Condition> {
        self.draft.rules.iter().flat_map(|rule| &rule.guard)
    }

    fn computes(&self, operations: &[Operation]) -> bool {
        let mut parts = self.tests().flat_map(guard::parts);
        parts.any(|part| matches!(part, Expression::Apply(own, _) if operations.contains(&own)))
    }

    fn has_state(&self, test: impl Fn(&[Part]) -> bool) -> bool {
        (self.states.iter()).any(|state| test(&draft::from_process(state)))
    }

    fn has_state_with(&self, test: impl Fn(&Part) -> bool) -> bool {
        self.has_state(|state| Part::all(state).any(&test))
    }

    fn has_link_across_membrane(&self) -> bool {
        self.has_state(|state| has_link_out(state, &|_| true))
    }

    /// In its text or in a state.
    fn has_name(&self, test: impl Fn(&str) -> bool) -> bool {
        let is_atom = |item: &Part| matches!(item, Part::Atom(name, _) if test(name));
        let is_constant = |part| matches!(part, Expression::Constant(name) if test(&name));
        self.draft.all().any(is_atom)
            || self.tests().flat_map(guard::parts).any(is_constant)
            || self.has_state_with(is_atom)
    }

    fn has_number(&self, test: impl Fn(Number) -> bool) -> bool {
        self.has_name(|name| Number::of(name).is_some_and(&test))
    }

    fn has_float(&self, test: impl Fn(f64) -> bool) -> bool {
        self.has_number(|number| matches!(number, Number::Float(float) if test(float)))
    }
}

fn has_uniq(rule: &RuleTree) -> bool {
    rule.guard.iter().any(guard::is_uniq)
}

/// Whether a value of its `uniq` hangs on the last port of an atom that has others.
fn has_uniq_of_last_argument(rule: &RuleTree) -> bool {
    let tuples = rule.guard.iter().filter(|test| guard::is_uniq(test));
    let names = Vec::from_iter(tuples.flat_map(Condition::inputs));
    let is_last = |link| {
        Part::all(&rule.head).any(|item| matches!(item.links(), [_, .., last] if last == link))
    };
    Part::all(&rule.head).any(|item| match item {
        Part::TypedContext(name, links) => names.contains(&name) && links.iter().any(is_last),
        _ => false,
    })
}

fn has_link_out_of_membrane(items: &[Part]) -> bool {
    items
        .iter()
        .any(|item| has_link_out(item.contents(), &|_| true))
}

/// An atom that SLIM keeps in the port of its neighbour.
fn is_value(item: &Part) -> bool {
    matches!(item, Part::Hyperlink(..))
        || matches!(item, Part::Atom(name, links) if links.len() == 1 && Type::of_unary(name) != Type::Unary)
}

/// Whether such an atom has a link whose other end is not in the same membrane.
fn has_link_out(items: &[Part], is_such: &impl Fn(&Part) -> bool) -> bool {
    let leaves = |link| {
        items
            .iter()
            .flat_map(Part::links)
            .filter(|&own| own == link)
            .count()
            == 1
    };
    items.iter().any(|item| {
        is_such(item) && item.links().iter().any(leaves) || has_link_out(item.contents(), is_such)
    })
}
