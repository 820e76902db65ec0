//! Small tables of facts, with rules that join them by value or take several kinds of them at once.

use itertools::Itertools;
use qlmntal_spec::Program;

use super::dice::Dice;

/// Where a fact keeps its value `#`. `%` makes the name of a context.
const SHAPES: [&str; 8] = [
    "a(#)",
    "b(#)",
    "c(#)",
    "e(k,#)",
    "f(g(#))",
    "{id(#),$%}",
    "m{v(#),$%}",
    "a(#)",
];
/// Longer than any stretch of a head that the fast engine looks along at once.
const LONG_SHAPE: &str = "p(q(r(s(u(v(w(x(y(#)))))))))";
const HYPERLINKS: &[&str] = &["!A", "!B", "!C"];
const NUMBERS: &[&str] = &["0", "1", "2", "1"];
const ANY_VALUES: &[&str] = &["0", "1", "x", "y", "h(x)", "a", "1.0"];

pub(super) fn generate(dice: &mut Dice) -> Program {
    let mut shapes = Vec::from_iter((0..dice.between(2, 3)).map(|_| *dice.pick(&SHAPES)));
    if dice.chance(3) {
        shapes = vec![LONG_SHAPE, SHAPES[0]];
    }
    let values = dice.weighted(&[(55, NUMBERS), (30, ANY_VALUES), (15, HYPERLINKS)]);
    let mut facts = Vec::new();
    for &shape in &shapes {
        let most = if shape == LONG_SHAPE {
            1
        } else {
            7 / shapes.len()
        };
        for _ in 0..dice.between(1, most) {
            let rest = *dice.pick(&["", "", ",t"]);
            facts.push(
                shape
                    .replace(",$%", rest)
                    .replace('#', dice.pick::<&str>(values)),
            );
        }
    }
    facts.extend(std::iter::repeat_n("t".to_owned(), dice.below(3)));
    let mut rules = Vec::from_iter((0..dice.between(1, 2)).map(|_| rule(&shapes, values, dice)));
    if values == NUMBERS && dice.chance(40) {
        // A value changes under a join that has filed it.
        let [before, after] =
            ["X", "Y"].map(|variable| shapes[0].replace('#', variable).replace('%', "p"));
        rules.push(format!("{before} :- X<2, Y=X+1 | {after}."));
    }
    let rules = rules.join(" ");
    let text = format!(
        "{}. {rules}",
        facts.iter().map(String::as_str).chain(["go"]).join(",")
    );
    let parsed = qlmntal_spec::Language::FULL.parse("table", &text);
    parsed.expect("a table is well-formed").program
}

fn rule(shapes: &[&str], values: &[&str], dice: &mut Dice) -> String {
    let written = |shape: &str, variable: &str| {
        shape
            .replace('#', variable)
            .replace('%', &variable.to_lowercase())
    };
    let variables = &["X", "Y", "Z"][..dice.between(2, shapes.len())];
    let mut order = shapes.to_vec();
    dice.shuffle(&mut order);
    let head = Vec::from_iter(
        order
            .iter()
            .zip(variables)
            .map(|(shape, variable)| written(shape, variable)),
    );
    let body = Vec::from_iter(order.iter().zip(variables).map(|(shape, variable)| {
        let context = if shape.contains('%') { ",{$%}" } else { "" };
        match dice.below(3) {
            0 => written(shape, variable),
            1 => written(&format!("{}{context}", dice.pick(&SHAPES[..5])), variable),
            _ => written(&format!("ok(#){context}"), variable),
        }
    }));
    let equation = |dice: &mut Dice, one: &str, other: &str| {
        let test = *match values == HYPERLINKS {
            true => dice.pick(&["hlink(#), hlink(%), #==%", "hlink(#), %==#"]),
            false => dice.pick(&["#=:=%", "%=:=#", "#==%", "#=%", "%=:=#+1", "%=:=1, int(#)"]),
        };
        test.replace('#', one).replace('%', other)
    };
    let joins = variables
        .windows(2)
        .map(|pair| equation(dice, pair[0], pair[1]))
        .join(", ");
    let each = |quantifier: &str, items: &[String]| {
        items
            .iter()
            .map(|item| format!("{quantifier}({item})"))
            .join(",")
    };
    let greedy = *dice.pick(&["<*>", "<+>"]);
    match dice.below(7) {
        0..=2 => format!("{} :- {joins} | {}.", head.join(","), body.join(",")),
        3 => format!(
            "{}, <^>{} :- {} | {}.",
            head[0],
            head[1],
            equation(dice, "X", "Y"),
            body[0]
        ),
        4 => format!(
            "{} :- {joins} | {}.",
            each(greedy, &head),
            each(greedy, &body)
        ),
        _ => {
            let token = *dice.pick(&["", "", "t,"]);
            let guard = *dice.pick(&["", "", "X>0 |", "int(X), Y<2 |"]);
            let other = *dice.pick(&["", "", "M<?>go,", "M<1,2>t,", "M<^>stop,"]);
            format!(
                "{other}{greedy}({token}{}) :- {guard} {}.",
                head.join(","),
                each(greedy, &body)
            )
        }
    }
}
