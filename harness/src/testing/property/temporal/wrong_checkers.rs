//! The property catches checkers that misread the definitions.

use qlmntal_reference::Budget;
use qlmntal_spec::{Reading, model::Model};

use super::{Checker, ask, holds_for};
use crate::{
    model::temporal::{
        Answer, Claim, Counterexample, Question, Verdict,
        formula::{Node, Operator, Paths},
    },
    testing::{
        generate::{Profile, program},
        property::{self, Fast, Trial},
    },
};

const CASES: u64 = 3_000;

fn with_nodes(mut question: Question, edit: fn(Node) -> Node) -> Question {
    for claim in &mut question.claims {
        if let Claim::Ltl(formula) | Claim::Ctl(formula) = claim {
            formula.0.iter_mut().for_each(|node| *node = edit(*node));
        }
    }
    question
}

fn with_paths(mut answer: Answer, edit: fn(&mut Counterexample)) -> Answer {
    if let Verdict::Fails(Some(path)) = &mut answer.verdicts[0] {
        edit(path);
    }
    answer
}

fn ignoring_fairness_in(
    question: Question,
    is_meant: fn(&Claim) -> bool,
    model: &mut dyn Model,
) -> Answer {
    let fair = if is_meant(&question.claims[0]) {
        Vec::new()
    } else {
        question.fair.clone()
    };
    ask(Question { fair, ..question }, model)
}

const WRONG: [(&str, Checker); 12] = [
    ("LTL ignores fairness", |question, model| {
        ignoring_fairness_in(question, |claim| matches!(claim, Claim::Ltl(_)), model)
    }),
    ("CTL ignores fairness", |question, model| {
        ignoring_fairness_in(question, |claim| matches!(claim, Claim::Ctl(_)), model)
    }),
    (
        "fairness of one rule is that of all",
        |mut question, model| {
            question.fair = question
                .fair
                .first()
                .map_or(Vec::new(), |_| (0..16).collect());
            ask(question, model)
        },
    ),
    ("W is U", |question, model| {
        let edit = |node| match node {
            Node::Temporal(None, Operator::WeakUntil(a, b)) => {
                Node::Temporal(None, Operator::Until(a, b))
            }
            other => other,
        };
        ask(with_nodes(question, edit), model)
    }),
    (
        "R has its operands the other way round",
        |question, model| {
            let edit = |node| match node {
                Node::Temporal(None, Operator::Release(a, b)) => {
                    Node::Temporal(None, Operator::Release(b, a))
                }
                other => other,
            };
            ask(with_nodes(question, edit), model)
        },
    ),
    ("W is U in CTL", |question, model| {
        let edit = |node| match node {
            Node::Temporal(paths @ Some(_), Operator::WeakUntil(a, b)) => {
                Node::Temporal(paths, Operator::Until(a, b))
            }
            other => other,
        };
        ask(with_nodes(question, edit), model)
    }),
    ("R is W in CTL", |question, model| {
        let edit = |node| match node {
            Node::Temporal(paths @ Some(_), Operator::Release(a, b)) => {
                Node::Temporal(paths, Operator::WeakUntil(b, a))
            }
            other => other,
        };
        ask(with_nodes(question, edit), model)
    }),
    ("AF asks for some path", |question, model| {
        let edit = |node| match node {
            Node::Temporal(Some(_), operator @ Operator::Eventually(_)) => {
                Node::Temporal(Some(Paths::Some), operator)
            }
            other => other,
        };
        ask(with_nodes(question, edit), model)
    }),
    (
        "what is not refuted within the limit holds",
        |question, model| {
            let mut answer = ask(question, model);
            if answer.verdicts[0].holds().is_none() {
                answer.verdicts[0] = Verdict::Holds;
            }
            answer
        },
    ),
    ("a path that ends refutes nothing", |question, model| {
        let mut answer = ask(question, model);
        if matches!(&answer.verdicts[0], Verdict::Fails(Some(path)) if path.cycle.iter().any(|hop| hop.rule.is_none()))
        {
            answer.verdicts[0] = Verdict::Holds;
        }
        answer
    }),
    ("a counterexample lacks its cycle", |question, model| {
        with_paths(ask(question, model), |path| path.cycle.clear())
    }),
    (
        "a counterexample names the wrong rule",
        |question, model| {
            with_paths(ask(question, model), |path| {
                path.cycle
                    .iter_mut()
                    .for_each(|hop| hop.rule = hop.rule.map(|_| 0));
            })
        },
    ),
];

fn first_fault(checker: Checker) -> Option<String> {
    (0..CASES).find_map(|index| {
        let program = program(1, index, &[Profile::Machines]);
        match holds_for(
            checker,
            &Trial::new(&program, Reading::Printed, index, &Fast),
            &Budget::default(),
        ) {
            Ok(()) | Err(property::Verdict::NotApplicable) => None,
            Err(property::Verdict::Fails(fault)) => Some(format!("{program}\n{}", fault.detail)),
            Err(other) => panic!("{program}: {other:?}"),
        }
    })
}

#[test]
fn the_real_checker_passes() {
    assert_eq!(first_fault(ask), None);
}

#[test]
fn each_wrong_checker_is_caught() {
    let missed = WRONG
        .iter()
        .filter(|(_, checker)| first_fault(*checker).is_none());
    assert_eq!(Vec::from_iter(missed.map(|(name, _)| *name)), [""; 0]);
}
