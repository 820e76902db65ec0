//! Programs of plain LMNtal, for an implementation that has no quantifiers. They are texts, to be
//! read with `--like-slim`, and with `--arithmetic` if their flags say so.

use qlmntal_spec::tree::{Condition, Expression, Part, Relation, RuleTree, Type};

use crate::testing::{
    draft::{
        guard,
        source::{Flags, Source},
        tree,
    },
    feature::{Feature::*, Features},
    generate::{Mix, Profile, dice::Dice, symmetric},
    shrink,
};

/// The profiles that keep their point without quantifiers, beside those of the rest of LMNtal.
const PROFILES: &[Profile] = &[
    Profile::Linked,
    Profile::Membranes,
    Profile::Connectors,
    Profile::Symmetric,
    Profile::SeveralRules,
    Profile::Guards,
];

fn features() -> Features {
    Features::ALL - Features::from_iter([Cardinality, Negation, Greedy])
}

/// The program that `case_seed` stands for. Most have a few states, and some have no end of them.
pub(crate) fn draw(case_seed: u64) -> (String, Flags) {
    let mix = Mix {
        features: features(),
        ..Mix::of(&[PROFILES, Profile::LMNTAL].concat())
    };
    let mut dice = Dice::new(case_seed);
    loop {
        let program = mix.draw(dice.seed()).1;
        let mut source = Source::of(&program, Flags::of(&program));
        symmetric::cap_free_links(&mut source.draft.process);
        source.flags.like_slim = true;
        let reread = source.program().map(|own| Source::of(&own, source.flags));
        if let Some(source) = reread.filter(is_plain) {
            return (source.text(), source.flags);
        }
    }
}

/// The smallest plain program found for which `fails` holds under the same flags, as it must for `text`.
pub(crate) fn shrink(
    text: &str,
    flags: Flags,
    mut fails: impl FnMut(&str) -> bool,
    give_up: impl Fn() -> bool,
) -> String {
    let mut smallest = text.to_owned();
    if let Some(program) = flags.read(text) {
        let judge = |program: &_, own: Flags| {
            let source = Source::of(program, own);
            let has_failed = own == flags && is_plain(&source) && fails(&source.text());
            if has_failed {
                smallest = source.text();
            }
            has_failed
        };
        shrink::shrink_under(flags, features(), program, judge, give_up);
    }
    smallest
}

/// Whether it needs nothing that LMNtal lacks.
pub(crate) fn is_lmntal(Source { draft, .. }: &Source) -> bool {
    let is_beyond = |item: &Part| matches!(item, Part::Quantified(..) | Part::History(..));
    !draft.process.is_empty()
        && tree::free_links(&draft.process).is_empty()
        && draft.rules.iter().all(|rule| !rule.head.is_empty())
        && !draft.all().any(is_beyond)
}

/// Whether SLIM's compiler takes it.
fn is_plain(source: &Source) -> bool {
    is_lmntal(source)
        && source.draft.rules.iter().all(is_plain_rule)
        && !has_number_with_link(&source.text())
}

/// Only a value of the head can be asked for as a graph, `=` neither copies a variable nor compares
/// two without a type, and no symbol can stand in a guard.
fn is_plain_rule(rule: &RuleTree) -> bool {
    let matched = guard::matched(&rule.head);
    let is_matched = |value: &Expression| matches!(value, Expression::Variable(name) if matched.contains_key(name));
    let has_type = |value: &Expression| {
        rule.guard
            .iter()
            .any(|test| matches!(test, Condition::Is(_, own) if own == value))
    };
    let is_symbol = |part: Expression| matches!(part, Expression::Constant(name) if Type::of_unary(&name) == Type::Unary);
    let is_plain_test = |condition: &Condition| match condition {
        _ if guard::parts(condition).into_iter().any(is_symbol) => false,
        Condition::Compare(Relation::SameGround, one, other)
            if !has_type(one) && !has_type(other) =>
        {
            false
        }
        Condition::Compare(relation, ..) if relation.operand_type() != Type::Ground => true,
        Condition::Is(kind, _) if *kind != Type::Ground => true,
        Condition::Bind(_, value) => !matches!(value, Expression::Variable(_)),
        _ => condition.expressions().into_iter().all(is_matched),
    };
    rule.guard.iter().all(is_plain_test)
}

/// Whether it has a `-1(X)` or a `2.5(X)`. Of the numbers, only one like `1` can be written so.
fn has_number_with_link(text: &str) -> bool {
    let is_odd = |name: &str| name.parse::<f64>().is_ok() && name.parse::<u64>().is_err();
    let before_links = text
        .split_inclusive('(')
        .filter_map(|piece| piece.strip_suffix('('));
    before_links
        .filter_map(|piece| piece.rsplit([' ', ',', '{', '\n']).next())
        .any(is_odd)
}
